//! Menshen's command line, and the local stack that `menshen dev` and the tests run.

pub mod commands;
pub mod import;
pub mod local;
pub mod settings_file;
pub mod target;
