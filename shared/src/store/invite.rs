//! Someone who joined with an account's invite code. It lies in the inviter's partition.

use serde::{Deserialize, Serialize};

use super::user::User;
use super::{Item, Key, List};

const PREFIX: &str = "invitee#";

#[derive(Clone, Deserialize, Serialize)]
pub struct Invitee {
    pub inviter_id: String,
    pub user_id: String,
    pub joined_at: i64,
}

impl Invitee {
    /// The entry for `user`, if they were invited.
    pub fn of(user: &User) -> Option<Self> {
        Some(Self {
            inviter_id: user.invited_by.clone()?,
            user_id: user.id.clone(),
            joined_at: user.created_at,
        })
    }

    pub fn list(inviter_id: &str) -> List {
        List::Within { partition: User::partition(inviter_id), prefix: PREFIX }
    }
}

impl Item for Invitee {
    fn key(&self) -> Key {
        Key::new(
            User::partition(&self.inviter_id),
            format!("{PREFIX}{:012}#{}", self.joined_at, self.user_id),
        )
    }
}
