//! Passkeys and two-step sign-in.

pub mod login_mfa;
pub mod login_passkey;
pub mod passkeys;
pub mod totp;
