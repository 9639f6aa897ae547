//! Signing in through WeChat, QQ, GitHub, Google, Apple and other OpenID providers.

pub mod identities;
pub mod login_provider;
pub mod oauth_callback;
pub mod oauth_exchange;
pub mod oauth_start;
pub mod wechat;
pub mod wechat_phone;
