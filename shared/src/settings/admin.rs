use super::{Checked, between, section};

section!(Admin { audit_days: i64 = 365, require_totp: bool = false });

impl Admin {
    pub(super) fn check(&self) -> Checked {
        between("admin.audit_days", self.audit_days, 1..=3650)
    }
}
