//! A signed-in person's own account.

pub mod activity;
pub mod bind_address;
pub mod certification;
pub mod export;
pub mod invites;
pub mod me;
pub mod password_set;
pub mod reauth;
pub mod sessions;
