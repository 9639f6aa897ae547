//! One file per command.

pub mod dev;
pub mod export;
pub mod import;
