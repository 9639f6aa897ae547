//! Outside services that vouch for a person.

pub mod captcha;
