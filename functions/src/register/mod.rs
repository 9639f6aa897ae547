//! Signing up.

pub mod register_company;
pub mod register_finish;
pub mod register_first;
pub mod register_next;
pub mod register_personal;
