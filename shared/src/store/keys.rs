//! The keys that sign access tokens.

use serde::{Deserialize, Serialize};

use super::{Item, Key};

#[derive(Clone, Deserialize, Serialize)]
pub struct KeySet {
    /// Oldest first.
    pub keys: Vec<SigningKey>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct SigningKey {
    pub id: String,
    pub modulus: String,
    pub exponent: String,
    /// PKCS #8, sealed.
    pub private: String,
    /// A key is published before it signs, so that verifiers know it in time.
    pub signs_from: i64,
}

impl KeySet {
    pub fn key_of() -> Key {
        Key::single("keys", "signing")
    }
}

impl Item for KeySet {
    fn key(&self) -> Key {
        Self::key_of()
    }
}
