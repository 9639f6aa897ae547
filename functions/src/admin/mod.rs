//! Administration.

pub mod admin_certifications;
