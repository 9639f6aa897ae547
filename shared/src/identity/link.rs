//! What a signed-in person does with identities.

use super::{Shown, join_to, owner_of};
use crate::activity::{Activity, ActivityKind};
use crate::http::Call;
use crate::legacy;
use crate::session::Caller;
use crate::store::Transaction;
use crate::{ErrorKind, Result, limit, text};

pub async fn link(call: &Call, caller: &mut Caller, mut shown: Shown) -> Result<()> {
    join_to(call, &mut caller.account, shown.person).await?;
    legacy::settle(call, &mut caller.account, None, &mut shown.spend).await?;
    caller.commit(call, ActivityKind::IdentityLinked, shown.spend).await
}

pub async fn unlink(call: &Call, caller: &mut Caller, provider: &str) -> Result<()> {
    let account = &mut caller.account;
    if account.identity(provider).is_none() {
        return Err(ErrorKind::NotFound.saying(text!("This provider is not linked.", "尚未绑定此平台。")));
    }
    account.identities.retain(|identity| identity.provider != provider);
    account.require_way_in(&call.settings)?;
    account.void_codes();
    caller.commit(call, ActivityKind::IdentityUnlinked, Transaction::new()).await
}

/// Lets someone without a password or an address show that it is still them. Returns what spends the credential.
pub async fn confirm(call: &Call, caller: &mut Caller, mut shown: Shown) -> Result<Transaction> {
    if owner_of(call, &mut shown.person).await?.is_none_or(|owner| owner.id != caller.account.id) {
        let entry = Activity::new(call, &caller.account.id, ActivityKind::ReauthFailed)?;
        limit::record_failure(call, None, Some(entry.by(shown.person.identity.method()))).await;
        let reason = text!("This identity is not linked to your account.", "该第三方身份未绑定当前账号。");
        return Err(ErrorKind::CredentialsWrong.saying(reason));
    }
    caller.account.take_identity(call, &shown.person)?;
    Ok(shown.spend)
}
