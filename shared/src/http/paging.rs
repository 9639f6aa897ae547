//! `?limit=&cursor=` in, `{items, cursor?}` out.

use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

use super::docs::schema_from;
use super::{Call, Docs, Extract, Query};
use crate::store::{Item, List, Position};
use crate::typed::Token;
use crate::{Error, Result, text};

const DEFAULT_LIMIT: usize = 20;
const LARGEST_LIMIT: usize = 100;

#[derive(Deserialize, ToSchema)]
pub struct Paging {
    #[schema(minimum = 1, maximum = 100, default = 20)]
    limit: Option<usize>,
    /// From the previous page.
    cursor: Option<Token>,
}

#[derive(Serialize)]
pub struct Page<T> {
    pub items: Vec<T>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cursor: Option<String>,
}

// The derive would refer to `T` by a name that it does not define.
impl<T: ToSchema> PartialSchema for Page<T> {
    fn schema() -> RefOr<Schema> {
        let cursor = json!({ "type": "string", "description": "Absent on the last page." });
        let properties = json!({ "items": { "type": "array", "items": T::schema() }, "cursor": cursor });
        schema_from(json!({ "type": "object", "required": ["items"], "properties": properties }))
    }
}

impl<T: ToSchema> ToSchema for Page<T> {
    fn schemas(named: &mut Vec<(String, RefOr<Schema>)>) {
        T::schemas(named);
    }
}

impl Extract for Paging {
    async fn extract(call: &Call) -> Result<Self> {
        let Query(paging) = Query::<Self>::extract(call).await?;
        if !(1..=LARGEST_LIMIT).contains(&paging.limit()) {
            let reason =
                text!("limit must be from 1 to {LARGEST_LIMIT}.", "limit 应在 1 到 {LARGEST_LIMIT} 之间。");
            return Err(Error::invalid("limit", reason));
        }
        Ok(paging)
    }

    fn describe(docs: &mut Docs) {
        docs.query::<Self>();
    }
}

impl Paging {
    pub fn limit(&self) -> usize {
        self.limit.unwrap_or(DEFAULT_LIMIT)
    }

    /// One page of the items of `list` that are `wanted`.
    pub async fn read<T: Item>(
        &self,
        call: &Call,
        list: &List,
        wanted: impl Fn(&T) -> bool,
    ) -> Result<Page<T>> {
        // Sealed for this list, a cursor shows no key and opens no other list.
        let usage = format!("cursor {list:?}");
        let open = |cursor: &str| {
            let position = call.secrets().unseal(&usage, cursor);
            position.and_then(|json| serde_json::from_slice::<Position>(&json).ok()).ok_or_else(|| {
                Error::invalid("cursor", text!("This cursor is not from this list.", "cursor 不属于此列表。"))
            })
        };
        let seal = |next: Position| {
            call.secrets().seal(&usage, &serde_json::to_vec(&next).map_err(Error::internal)?)
        };
        let from = self.cursor.as_deref().map(open).transpose()?;
        let found = call.store.page(list, from, self.limit(), wanted).await?;
        let items = found.items.into_iter().map(|stored| stored.item).collect();
        Ok(Page { items, cursor: found.next.map(seal).transpose()? })
    }
}

impl<T> Page<T> {
    pub fn map<U>(self, view: impl Fn(T) -> U) -> Page<U> {
        Page { items: self.items.into_iter().map(view).collect(), cursor: self.cursor }
    }
}
