//! Captchas, codes and proofs.

pub mod captcha;
pub mod check_address;
pub mod check_code;
pub mod send_code;
