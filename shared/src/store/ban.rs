//! Bans.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

#[derive(Clone, Debug, Deserialize, Eq, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Ban {
    /// For administrators. Whoever is banned is not shown it.
    pub reason: String,
    pub created_at: i64,
    /// Absent if the ban has no end.
    pub until: Option<i64>,
}

impl Ban {
    pub fn holds_at(&self, now: i64) -> bool {
        self.until.is_none_or(|until| until > now)
    }
}
