//! Administration.

pub mod admin_audit;
pub mod admin_bans;
pub mod admin_certifications;
pub mod admin_recoveries;
pub mod admin_statistics;
pub mod admin_users;
