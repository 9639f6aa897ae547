//! A signed-in person's own account.

pub mod activity;
pub mod me;
pub mod password_set;
pub mod reauth;
