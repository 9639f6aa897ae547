//! Lazy migration: a person's record in the old system moves over at their first sign-in, exactly once.
//!
//! The account, the end of the record and the event commit together. A record that cannot move stays as it is.

mod carry;
mod hook;
mod source;

use futures_util::future::join_all;

use self::carry::{carry, discard, may_go_to, phone_of};
pub use self::source::look_ahead;
use self::source::{Found, Query, find};
use crate::account::Account;
use crate::activity::{Activity, ActivityKind};
use crate::address::Address;
use crate::http::Call;
use crate::identity::{self, Person};
use crate::providers::WECHAT;
use crate::session::Method;
use crate::settings::WithoutPhone;
use crate::store::Transaction;
use crate::user::User;
use crate::{Error, Result};

/// Moves in the records that the account's addresses and WeChat identity find, when `spend` commits.
/// It looks when the account is new or has gained one of those, and at the address that `method` has just proved.
pub async fn settle(
    call: &Call,
    account: &mut Account,
    method: Option<Method>,
    spend: &mut Transaction,
) -> Result<()> {
    let has_grown = account.as_read().is_none_or(|read| {
        account.addresses().any(|address| !read.holds(&address))
            || (account.identity(WECHAT).is_some() && read.identity(WECHAT).is_none())
    });
    let addresses = account.claimed_addresses();
    let proved = addresses.filter(|address| has_grown || method == Some(address.into())).map(Query::Address);
    let queries: Vec<Query> =
        proved.chain(account.identity(WECHAT).filter(|_| has_grown).cloned().map(Query::Wechat)).collect();

    let mut seen = Vec::new();
    for (query, found) in queries.iter().zip(join_all(queries.iter().map(|query| find(call, query))).await) {
        let found = match found {
            // Nothing is lost by letting an existing account in: its next sign-in asks again.
            Err(error) if !has_grown => {
                tracing::warn!(cause = %error, "signing in without looking for an old record");
                None
            }
            found => found?,
        };
        let Some(found) = found.filter(|found| !seen.contains(&found.old.id)) else { continue };
        seen.push(found.old.id.clone());
        let by_wechat_alone = matches!(query, Query::Wechat(_)) && phone_of(&found.old).is_none();
        if by_wechat_alone && is_to_be_dropped(call, &found.old) {
            discard(call, &found, spend)?;
        } else if (!by_wechat_alone || phone_of(account).is_some())
            && may_go_to(call, &found.old, account).await?
        {
            carry(call, &found, account, spend).await?;
        }
    }
    Ok(())
}

fn is_to_be_dropped(call: &Call, old: &User) -> bool {
    old.phone.is_none() && call.settings.legacy.without_phone == WithoutPhone::Drop
}

/// What the old system knows of someone whose identity has no account here.
pub enum Newcomer {
    Unknown,
    /// A new account with their record's phone, which [`settle`] will fill.
    Known(Box<Account>),
    /// Their record's phone has an account or another record, so they must prove it first.
    Doubtful,
}

pub async fn recognise(call: &Call, person: &Person, spend: &mut Transaction) -> Result<Newcomer> {
    if person.identity.provider != WECHAT {
        return Ok(Newcomer::Unknown);
    }
    let found = find(call, &Query::Wechat(person.identity.clone())).await?;
    let newcomer = match found.as_ref().map(|found| (found, phone_of(&found.old))) {
        Some((found, Some(phone))) => {
            let by_phone = find(call, &Query::Address(phone.clone())).await?;
            if by_phone.is_none_or(|other| other.old.id == found.old.id)
                && call.store.claim(&phone).await?.is_none()
            {
                return Ok(Newcomer::Known(Box::new(Account::create(call)?.with(&phone))));
            }
            Newcomer::Doubtful
        }
        Some((found, None)) if is_to_be_dropped(call, &found.old) => {
            // Otherwise the account is made at once, and `settle` drops the record.
            if call.settings.accounts.require_phone.contains(&person.identity.provider) {
                discard(call, found, spend)?;
            }
            Newcomer::Unknown
        }
        _ => Newcomer::Unknown,
    };
    // A parallel request may have moved the person in since their identity was looked up.
    match identity::owner_of(call, &mut person.clone()).await? {
        Some(_) => Err(Error::stale()),
        None => Ok(newcomer),
    }
}

/// Whether any old record has this address.
pub async fn knows(call: &Call, address: &Address) -> Result<bool> {
    Ok(find(call, &Query::Address(address.clone())).await?.is_some())
}

/// A new account for an unclaimed address, if a record waits to fill it.
async fn awaited(call: &Call, address: &Address) -> Result<Option<(Account, Found)>> {
    let Some(found) = find(call, &Query::Address(address.clone())).await? else { return Ok(None) };
    let account = Account::create(call)?.with(address);
    Ok(may_go_to(call, &found.old, &account).await?.then_some((account, found)))
}

/// Whether an unclaimed address counts as registered, because proving it would move a record over.
pub async fn awaits(call: &Call, address: &Address) -> Result<bool> {
    Ok(awaited(call, address).await?.is_some())
}

/// The account that a password sign-in would make, with the old system's hash to check the password against.
pub async fn password_account(call: &Call, address: &Address) -> Result<Option<Account>> {
    let Some((mut account, Found { old, .. })) = awaited(call, address).await? else { return Ok(None) };
    account.set_address(address.clone(), !old.on_trust);
    (account.on_trust, account.password) = (old.on_trust, old.password);
    Ok(Some(account))
}

/// Moves over the record of an address that has been proved without a sign-in to follow.
pub async fn move_in(call: &Call, address: &Address, spend: &mut Transaction) -> Result<Option<Account>> {
    let Some((mut account, _)) = awaited(call, address).await? else { return Ok(None) };
    settle(call, &mut account, None, spend).await?;
    spend.put(&Activity::new(call, &account.id, ActivityKind::Register)?);
    Ok(Some(account))
}
