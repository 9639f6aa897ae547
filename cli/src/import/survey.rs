//! A first pass over the file, for what no single row tells: the order of its dates, and which rows collide.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hash, RandomState};
use std::ops::ControlFlow;

use anyhow::Result;
use menshen_shared::migration::date::{DateOrder, Dates};
use menshen_shared::migration::{Column, Refusal, column_of};
use menshen_shared::user::User;

use super::file::{Row, Source};
use super::reading::Reader;

#[derive(Default)]
pub struct Survey {
    pub rows: u64,
    /// Rows that are an earlier one again, cell for cell.
    repeats: HashSet<u64>,
    /// Rows that share an id, an address or an identity with another. Neither is preferred.
    collisions: HashMap<u64, (Option<Column>, u64)>,
    day_first: bool,
    month_first: bool,
}

impl Survey {
    pub fn of(source: &Source, reader: &mut Reader, on_row: impl Fn()) -> Result<Self> {
        let (mut survey, mut seen) = (Self::default(), Seen::default());
        source.each_row(|row| {
            survey.rows += 1;
            let mut clue = None;
            let account = reader
                .account_with(&row, |fields| clue = fields.remove(&Column::CreatedAt).and_then(Dates::clue));
            survey.day_first |= clue == Some(DateOrder::DayFirst);
            survey.month_first |= clue == Some(DateOrder::MonthFirst);
            if let Ok((user, _)) = account {
                survey.compare(&mut seen, &row, &user);
            }
            on_row();
            ControlFlow::Continue(())
        })?;
        Ok(survey)
    }

    fn compare(&mut self, seen: &mut Seen, row: &Row, user: &User) {
        let cells: Vec<_> =
            row.cells.iter().flatten().map(|(header, cell)| (header, cell.written().trim())).collect();
        if seen.earlier(("row", cells), row.number).is_some() {
            self.repeats.insert(row.number);
            return;
        }
        let same_id =
            Some(&user.id).filter(|id| !id.is_empty()).and_then(|id| seen.earlier(("id", id), row.number));
        let same_claims = user.claims().into_iter().filter_map(|name| {
            seen.earlier(("claim", name.as_str()), row.number).map(|other| (column_of(user, &name), other))
        });
        for (column, other) in same_id.map(|other| (Some(Column::Id), other)).into_iter().chain(same_claims) {
            self.collisions.entry(other).or_insert((column.clone(), row.number));
            self.collisions.entry(row.number).or_insert((column, other));
        }
    }

    /// The order that the file's dates prove, unless they contradict each other.
    pub fn date_order(&self) -> Option<DateOrder> {
        match (self.day_first, self.month_first) {
            (true, false) => Some(DateOrder::DayFirst),
            (false, true) => Some(DateOrder::MonthFirst),
            _ => None,
        }
    }

    pub fn is_repeat(&self, row: &Row) -> bool {
        self.repeats.contains(&row.number)
    }

    pub fn check(&self, row: &Row, reader: &Reader) -> Result<(), Refusal> {
        let Some((column, other)) = self.collisions.get(&row.number) else { return Ok(()) };
        let column = column.as_ref().map(|column| reader.header_of(column));
        Err(Refusal { column, cause: format!("row {other} has the same value, and only one account may") })
    }
}

/// Values by 128-bit fingerprint, so that memory does not depend on their length.
#[derive(Default)]
struct Seen {
    hashers: [RandomState; 2],
    first_rows: HashMap<[u64; 2], u64>,
}

impl Seen {
    /// The row that had `value` first, unless that is this one.
    fn earlier(&mut self, value: impl Hash, row: u64) -> Option<u64> {
        match self.first_rows.entry(self.hashers.each_ref().map(|hasher| hasher.hash_one(&value))) {
            Entry::Occupied(first) => Some(*first.get()),
            Entry::Vacant(free) => {
                free.insert(row);
                None
            }
        }
    }
}
