//! One thing that an administrator did.

use serde::{Deserialize, Serialize};

use super::{Item, Key, List};

const KIND: &str = "audit";
const PREFIX: &str = "audit#";

#[derive(Clone, Deserialize, Serialize)]
pub struct AuditEntry {
    /// Starts with the time, so that entries sort by it.
    pub id: String,
    /// A keyed hash of what was acted on.
    pub subject_hash: String,
    /// Who did what. The entry outlives the accounts in it, so a copy of the table must not show them.
    pub sealed: String,
    pub expires_at: i64,
}

impl AuditEntry {
    pub fn all() -> List {
        List::Indexed(KIND.to_owned())
    }

    pub fn about(subject_hash: &str) -> List {
        List::Within { partition: format!("{PREFIX}{subject_hash}"), prefix: PREFIX }
    }
}

impl Item for AuditEntry {
    fn key(&self) -> Key {
        Key::new(format!("{PREFIX}{}", self.subject_hash), format!("{PREFIX}{}", self.id))
    }

    fn expires_at(&self) -> Option<i64> {
        Some(self.expires_at)
    }

    fn listed_at(&self) -> Option<Key> {
        Some(Key::new(KIND, &self.id))
    }
}
