//! Outside services that vouch for a person.

pub mod aliyun;
pub mod captcha;
mod github;
pub mod openid;
mod provider;
pub mod qq;
pub mod signing;
pub mod tencent;
pub mod wechat;
pub mod wire;

pub use self::provider::{
    APPLE, Authorization, BUILT_IN, GITHUB, GOOGLE, Grant, Offered, Place, Provider, QQ, WECHAT, is_set_up,
    label, offered,
};
