//! Accounts that come from another system or table, or leave for one.

mod arrival;
mod cell;
mod column;
pub mod date;
pub mod record;
mod row;
mod value;

pub use self::arrival::{Arrival, Origin, Outcome, column_of};
pub use self::cell::Cell;
pub use self::column::{Column, Destination};
pub use self::row::{Conventions, Fields, Refusal};
