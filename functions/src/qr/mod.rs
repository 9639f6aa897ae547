//! QR sign-in.

pub mod qr_confirm;
pub mod qr_create;
pub mod qr_poll;
pub mod qr_scan;
