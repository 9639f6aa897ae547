//! Events on their way out.

use serde::{Deserialize, Serialize};

use super::expiring_item;

/// Written only to appear on the table's stream. Nothing reads it from the table.
#[derive(Clone, Deserialize, Serialize)]
pub struct Announcement {
    pub id: String,
    /// The event, which may outlive the account that it names.
    pub sealed: String,
    pub expires_at: i64,
}

expiring_item!(Announcement, "event");
