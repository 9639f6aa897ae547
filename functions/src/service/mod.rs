//! Documents, and what no other endpoint takes.

pub mod avatar;
pub mod fallback;
pub mod interests;
pub mod jwks;
pub mod openapi;
