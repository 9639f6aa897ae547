//! Bans.

pub use crate::store::ban::Ban;
use crate::user::User;
use crate::{Error, ErrorKind, Result};

impl User {
    pub fn ban_at(&self, now: i64) -> Option<&Ban> {
        self.ban.as_ref().filter(|ban| ban.holds_at(now))
    }

    pub fn require_unbanned(&self, now: i64) -> Result<()> {
        self.ban_at(now).map_or(Ok(()), |ban| Err(Error::from(ErrorKind::Banned).with("until", ban.until)))
    }
}
