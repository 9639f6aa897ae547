//! Bans. An account's is a field of the account, a device's or an address's is an item that requests look
//! up by its key, and those of IP ranges are gathered in buckets.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::user::User;
use super::{Item, Key, List};

const LIST: &str = "bans";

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

#[derive(Clone, Copy, Debug, Deserialize, Eq, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum BanKind {
    Account,
    Address,
    Device,
    Ip,
}

/// A ban of any kind, as administrators list it.
#[derive(Clone, Deserialize, Serialize)]
pub struct BanEntry {
    pub kind: BanKind,
    /// An account's id, or else a keyed hash of the value.
    pub id: String,
    pub value: String,
    pub ban: Ban,
}

impl BanEntry {
    pub fn of_account(user: &User) -> Option<Self> {
        let ban = user.ban.clone()?;
        Some(Self { kind: BanKind::Account, id: user.id.clone(), value: user.id.clone(), ban })
    }

    pub fn key_of(kind: BanKind, id: &str) -> Key {
        match kind {
            // In the account's partition, so that it is deleted with the account.
            BanKind::Account => Key::new(User::partition(id), "ban"),
            _ => Key::single("ban", id),
        }
    }

    pub fn list() -> List {
        List::Indexed(LIST.to_owned())
    }
}

impl Item for BanEntry {
    fn key(&self) -> Key {
        Self::key_of(self.kind, &self.id)
    }

    fn expires_at(&self) -> Option<i64> {
        self.ban.until
    }

    fn listed_at(&self) -> Option<Key> {
        Some(Key::new(LIST, format!("{:012}{}", self.ban.created_at, self.id)))
    }
}

/// The banned ranges that some networks must be checked against.
#[derive(Clone, Deserialize, Serialize)]
pub struct RangeBucket {
    pub id: String,
    /// Each range, and when its ban ends.
    pub ranges: BTreeMap<String, Option<i64>>,
}

impl RangeBucket {
    pub fn key_of(id: &str) -> Key {
        Key::single("ranges", id)
    }
}

impl Item for RangeBucket {
    fn key(&self) -> Key {
        Self::key_of(&self.id)
    }
}
