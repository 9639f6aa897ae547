use serde::Deserialize;

use super::{Checked, Webhook, section};

section!(Legacy {
    without_phone: WithoutPhone = WithoutPhone::Drop,
    hook: Option<Webhook> = None,
});

/// What becomes of an old record that is found by WeChat and has no phone.
#[derive(Clone, Copy, Deserialize, Eq, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum WithoutPhone {
    Drop,
    Keep,
}

impl Legacy {
    pub(super) fn check(&self) -> Checked {
        self.hook.as_ref().map_or(Ok(()), |hook| hook.check(|name| format!("legacy.hook.{name}")))
    }
}
