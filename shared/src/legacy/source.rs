//! Finding an old record: among those staged in the table, or else in the old system itself.

use futures_util::future::try_join_all;
use serde_json::json;

use super::hook;
use crate::Result;
use crate::address::Address;
use crate::event::{Event, EventKind};
use crate::http::Call;
use crate::identity::Identity;
use crate::store::claim::ClaimName;
use crate::store::legacy::{OldName, OldRecord};
use crate::store::{Stored, Transaction};
use crate::user::User;

#[derive(Clone)]
pub(super) enum Query {
    Address(Address),
    Wechat(Identity),
}

impl Query {
    pub fn names(&self) -> Vec<ClaimName> {
        match self {
            Self::Address(address) => vec![address.into()],
            Self::Wechat(identity) => identity.claims(),
        }
    }
}

/// An old record that has not moved yet.
pub(super) struct Found {
    /// Its id is the old system's.
    pub old: User,
    staged: Option<Stored<OldRecord>>,
}

impl Found {
    /// Deletes the record when `transaction` commits. Of parallel requests, one succeeds.
    pub fn retire(&self, call: &Call, transaction: &mut Transaction) -> Result<()> {
        let id = &self.old.id;
        transaction.replace(self.staged.as_ref(), &OldRecord { id: id.clone(), account: None });
        if self.staged.is_none() {
            let deletion = Event::derived(EventKind::LegacyDelete, id, call.now, &json!({ "id": id }))?;
            transaction.put(&deletion.announcement(call)?);
            return Ok(());
        }
        for name in self.old.claims() {
            transaction.remove(OldName::key_of(&name));
        }
        Ok(())
    }
}

/// Reads beside other work what [`find`] will need, so that a sign-in takes no extra round trip for it.
pub async fn look_ahead(call: &Call, address: &Address) {
    // An error is kept, and comes out where it matters.
    drop(staged_id(call, address.into()).await);
}

async fn staged_id(call: &Call, name: ClaimName) -> Result<Option<String>> {
    let reading =
        async { Ok(call.store.get::<OldName>(OldName::key_of(&name)).await?.map(|old| old.item.record_id)) };
    call.once(&format!("staged {}", name.as_str()), reading).await
}

pub(super) async fn find(call: &Call, query: &Query) -> Result<Option<Found>> {
    let ids = try_join_all(query.names().into_iter().map(|name| staged_id(call, name))).await?;
    // A unionid comes after the openids, and is the surer name.
    let (id, asked) = match ids.into_iter().flatten().next_back() {
        Some(id) => (id, None),
        None => match hook::look_up(call, query).await? {
            Some(old) => (old.id.clone(), Some(old)),
            None => return Ok(None),
        },
    };
    // The old system goes on answering with a record that has moved, until it has deleted it.
    Ok(match call.store.get::<OldRecord>(OldRecord::key_of(&id)).await? {
        Some(stored) => stored.account.clone().map(|old| Found { old, staged: Some(stored) }),
        None => asked.map(|old| Found { old, staged: None }),
    })
}
