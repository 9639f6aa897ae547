//! From a row of the file to the account that it describes.

use std::collections::HashMap;
use std::sync::Arc;

use menshen_shared::migration::{Column, Conventions, Destination, Fields, Origin, Refusal, record};
use menshen_shared::providers::WECHAT;
use menshen_shared::user::User;

use super::file::{Row, SURPLUS};
use super::mapping::Mapping;

/// A JSON file may have new keys in every row. Beyond this many, they are neither printed nor remembered.
const MOST_HEADERS: usize = 500;

#[derive(Clone)]
pub struct Reader {
    pub conventions: Conventions,
    mapping: Mapping,
    legacy: bool,
    /// In the order in which they were met.
    headers: Vec<Arc<str>>,
    destinations: HashMap<Arc<str>, Destination>,
}

impl Reader {
    pub fn new(mapping: Mapping, conventions: Conventions, legacy: bool, headers: &[Arc<str>]) -> Self {
        let mut reader =
            Self { conventions, mapping, legacy, headers: Vec::new(), destinations: HashMap::new() };
        for header in headers {
            reader.destination(header);
        }
        reader
    }

    pub fn account(&mut self, row: &Row) -> Result<(User, Origin), Refusal> {
        self.account_with(row, |_| {})
    }

    /// `prepare` sees the row's fields before they are judged.
    pub fn account_with(
        &mut self,
        row: &Row,
        prepare: impl FnOnce(&mut Fields<'_>),
    ) -> Result<(User, Origin), Refusal> {
        let cells = row.cells.as_ref().map_err(Refusal::of_row)?;
        let (user, origin) = if row.json.is_some() && cells.iter().any(|(key, _)| &**key == record::MARK) {
            (record::read(cells.iter().map(|(key, cell)| (&**key, cell)))?, Origin::Export)
        } else {
            let mut fields = Fields::default();
            for (header, cell) in cells {
                if &**header != SURPLUS {
                    fields.add(header, self.destination(header), cell)?;
                } else if !cell.is_blank() {
                    return Err(Refusal::of_row(
                        "a value stands under no header; one that holds the delimiter needs quotes",
                    ));
                }
            }
            prepare(&mut fields);
            (fields.account(&self.conventions)?, Origin::Row)
        };
        if !self.legacy {
            return Ok((user, origin));
        }
        if user.claimed_addresses().next().is_none() && user.identity(WECHAT).is_none() {
            return Err(Refusal::of_row(
                "an old record needs a phone, an e-mail address or a WeChat id to be found by",
            ));
        }
        if user.factors.is_some() {
            return Err(Refusal::at(
                "factors",
                "an old record cannot keep them; import the line without --legacy",
            ));
        }
        Ok((user, Origin::Staged))
    }

    /// Each header that has been met, with where it goes.
    pub fn columns(&self) -> impl Iterator<Item = (&str, &Destination)> {
        self.headers.iter().filter_map(|header| Some((&**header, self.destinations.get(header)?)))
    }

    /// The file's name for a column.
    pub fn header_of(&self, column: &Column) -> String {
        let found = self
            .columns()
            .find(|(_, destination)| matches!(destination, Destination::Column(known) if known == column));
        found.map_or_else(|| column.to_string(), |(header, _)| header.to_owned())
    }

    /// A header that `--map` names and the file does not have, which is most likely a slip.
    pub fn unmet(&self) -> Option<&str> {
        self.mapping
            .named()
            .find(|named| !self.headers.iter().any(|header| header.eq_ignore_ascii_case(named)))
    }

    fn destination(&mut self, header: &Arc<str>) -> Destination {
        if let Some(destination) = self.destinations.get(header) {
            return destination.clone();
        }
        let destination = self.mapping.destination(header);
        if self.headers.len() < MOST_HEADERS {
            self.headers.push(header.clone());
            self.destinations.insert(header.clone(), destination.clone());
        }
        destination
    }
}
