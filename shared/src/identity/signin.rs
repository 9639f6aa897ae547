//! From a provider's word to an account.

use futures_util::future::join;

use super::{Person, Shown, owner_of, pending};
use crate::Result;
use crate::account::Account;
use crate::address::Address;
use crate::ban;
use crate::gate::Gate;
use crate::http::Call;
use crate::legacy::{self, Newcomer};
use crate::signin::{self, SignIn};

/// Three round trips for a known identity.
pub async fn sign_in(call: &Call, gate: &Gate, shown: Result<Shown>) -> Result<SignIn> {
    let recognising = async {
        let mut shown = shown?;
        owner_of(call, &mut shown.person).await.map(|owner| (shown, owner))
    };
    // A refused code counts as an attempt too.
    let (admitted, recognised) = join(gate.admit(call, None), recognising).await;
    let (Shown { person, mut spend }, owner) = admitted.and(recognised)?;
    let mut account = match owner {
        Some(owner) => owner,
        None => match legacy::recognise(call, &person, &mut spend).await? {
            Newcomer::Known(account) => *account,
            Newcomer::Unknown
                if !call.settings.accounts.require_phone.contains(&person.identity.provider) =>
            {
                account_for(call, &person).await?
            }
            _ => return pending::hold(call, person, spend).await.map(SignIn::PhoneRequired),
        },
    };
    account.take_identity(call, &person)?;
    signin::complete(call, account, person.identity.method(), spend).await
}

/// The account that has the address which the provider vouches for, or else a new one.
async fn account_for(call: &Call, person: &Person) -> Result<Account> {
    let Some(address) = person.email.clone().map(Address::Email) else { return Account::create(call) };
    ban::check_address(call, Some(&address)).await?;
    if let Some(mut owner) = Account::owning(&call.store, &address).await? {
        owner.yield_to(&address);
        return Ok(owner);
    }
    let mut account = Account::create(call)?;
    account.set_address(address, true);
    Ok(account)
}
