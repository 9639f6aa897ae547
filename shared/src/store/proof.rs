//! The record behind a proof token.

use serde::{Deserialize, Serialize};

use super::claim::Stamp;
use super::expiring_item;
use crate::address::Address;

#[derive(Clone, Deserialize, Serialize)]
pub struct Proof {
    /// A keyed hash of the token and the scope, so that the token finds nothing in another scope.
    pub id: String,
    pub address: Address,
    pub stamp: Option<Stamp>,
    pub expires_at: i64,
}

expiring_item!(Proof, "proof");
