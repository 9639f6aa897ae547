//! A picture captcha that has been shown. Its answer is derived from its id, and is not stored.

use serde::{Deserialize, Serialize};

use super::expiring_item;

#[derive(Deserialize, Serialize)]
pub struct ShownCaptcha {
    pub id: String,
    pub expires_at: i64,
}

expiring_item!(ShownCaptcha, "captcha");
