use serde::Deserialize;

use super::{Checked, between, section, web_url};

section!(Accounts {
    auto_register: bool = true,
    reveal: bool = true,
    require_phone: Vec<String> = vec!["wechat".to_owned(), "qq".to_owned()],
    default_avatar: Option<String> = None,
});

impl Accounts {
    pub(super) fn check(&self) -> Checked {
        web_url("accounts.default_avatar", self.default_avatar.as_deref())
    }
}

section!(Activity { retention_days: i64 = 180 });

impl Activity {
    pub(super) fn check(&self) -> Checked {
        between("activity.retention_days", self.retention_days, 1..=3650)
    }
}

/// OWASP's floor for Argon2id.
const LEAST_MEMORY_KIB: u32 = 19 * 1024;
const FEWEST_PASSES: u32 = 2;

section!(Passwords {
    min_length: usize = 8,
    prehash: Prehash = Prehash::None,
    memory_kib: u32 = LEAST_MEMORY_KIB,
    passes: u32 = FEWEST_PASSES,
});

#[derive(Clone, Copy, Deserialize, Eq, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Prehash {
    None,
    Md5,
}

impl Passwords {
    pub(super) fn check(&self) -> Checked {
        between("passwords.min_length", self.min_length, 6..=128)?;
        between("passwords.memory_kib", self.memory_kib, LEAST_MEMORY_KIB..=256 * 1024)?;
        between("passwords.passes", self.passes, FEWEST_PASSES..=10)
    }
}
