//! Records of the old system: those that wait for their owner, and what is left of those that have moved.

use serde::{Deserialize, Serialize};

use super::claim::ClaimName;
use super::user::User;
use super::{Item, Key};

#[derive(Clone, Deserialize, Serialize)]
pub struct OldRecord {
    /// The old system's id.
    pub id: String,
    /// Absent once the record has moved or been dropped. The item stays, so that this happens only once.
    pub account: Option<User>,
}

impl OldRecord {
    pub const KIND: &str = "legacy";

    pub fn key_of(id: &str) -> Key {
        Key::single(Self::KIND, id)
    }
}

impl Item for OldRecord {
    fn key(&self) -> Key {
        Self::key_of(&self.id)
    }
}

/// Finds a staged record by an address or an identity.
#[derive(Clone, Deserialize, Serialize)]
pub struct OldName {
    pub name: ClaimName,
    pub record_id: String,
}

impl OldName {
    pub fn key_of(name: &ClaimName) -> Key {
        Key::single("legacyname", name.as_str())
    }
}

impl Item for OldName {
    fn key(&self) -> Key {
        Self::key_of(&self.name)
    }
}
