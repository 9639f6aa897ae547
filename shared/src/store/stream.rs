//! The table's stream, as Lambda hands it over.

use serde::Deserialize;

use super::schema::{EXPIRES, REVISION, SORT};
use super::{Item, Store, read_number, read_string};
use crate::Result;

/// One write to one item.
#[derive(Deserialize)]
pub struct Change {
    dynamodb: Images,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Images {
    approximate_creation_date_time: f64,
    keys: serde_dynamo::Item,
    old_image: Option<serde_dynamo::Item>,
    new_image: Option<serde_dynamo::Item>,
}

impl Change {
    /// The kind of item: its sort key, up to any `#`.
    pub fn kind(&self) -> &str {
        match self.dynamodb.keys.get(SORT) {
            Some(serde_dynamo::AttributeValue::S(sort)) => sort.split('#').next().unwrap_or(sort),
            _ => "",
        }
    }

    pub fn time(&self) -> i64 {
        self.dynamodb.approximate_creation_date_time as i64
    }

    /// Names the write that made the item what it now is, or what it was when it was removed.
    pub fn revision(&self) -> String {
        let image = self.dynamodb.new_image.as_ref().or(self.dynamodb.old_image.as_ref());
        image
            .and_then(|image| read_string(&image.clone().into(), REVISION).map(str::to_owned))
            .unwrap_or_default()
    }

    /// For a counter: when its window ends, and how much this write added.
    pub fn counted(&self) -> Option<(i64, i64)> {
        let number = |image: &Option<serde_dynamo::Item>, name| read_number(&image.clone()?.into(), name);
        let Images { old_image, new_image, .. } = &self.dynamodb;
        let added = number(new_image, "tally")? - number(old_image, "tally").unwrap_or(0);
        Some((number(new_image, EXPIRES)?, added))
    }

    pub fn before<T: Item>(&self, store: &Store) -> Result<Option<T>> {
        decode(store, self.dynamodb.old_image.as_ref())
    }

    pub fn after<T: Item>(&self, store: &Store) -> Result<Option<T>> {
        decode(store, self.dynamodb.new_image.as_ref())
    }
}

/// An item that has expired since it was written still counts: the stream may be hours behind.
fn decode<T: Item>(store: &Store, image: Option<&serde_dynamo::Item>) -> Result<Option<T>> {
    let Some(image) = image else { return Ok(None) };
    Ok(store.at(0).decode::<T>(image.clone().into())?.map(|stored| stored.item))
}
