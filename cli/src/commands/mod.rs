//! One file per command.

pub mod config;
pub mod dev;
pub mod doctor;
pub mod export;
pub mod import;
pub mod keys;
