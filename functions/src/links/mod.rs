//! Proving an e-mail address with a link.

pub mod check_link;
pub mod confirm_link;
pub(crate) mod page;
pub mod send_link;
