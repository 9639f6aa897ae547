//! The pause before an address may be sent to again.

use serde::{Deserialize, Serialize};

use super::expiring_item;

#[derive(Deserialize, Serialize)]
pub struct Wait {
    pub id: String,
    pub expires_at: i64,
}

expiring_item!(Wait, "wait");
