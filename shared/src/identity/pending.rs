//! Forced phone binding: an unknown identity waits, and is linked by the phone sign-in or sign-up that follows.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Person, join_to};
use crate::account::Account;
use crate::address::Address;
use crate::clock::MINUTE;
use crate::http::{Call, Docs, Extract};
use crate::session::Method;
use crate::signin::{self, SignIn};
use crate::store::claim::Claim;
use crate::store::identity::PendingIdentity;
use crate::store::{Stored, Transaction};
use crate::typed::Token;
use crate::{Error, ErrorKind, Result, crypto, text};

const LIFETIME: i64 = 15 * MINUTE;
const FIELD: &str = "pendingIdentity";

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PhoneRequired {
    /// Pass it on to phone sign-in or sign-up. It works once.
    pending_identity: String,
    expires_in: i64,
    profile: ProviderProfile,
}

#[derive(Serialize, ToSchema)]
struct ProviderProfile {
    provider: String,
    nickname: Option<String>,
    avatar: Option<String>,
}

/// Commits `spend`, and gives a token for the person in its place.
pub(super) async fn hold(call: &Call, person: Person, mut spend: Transaction) -> Result<PhoneRequired> {
    let token = crypto::random_token()?;
    let pending = PendingIdentity { id: id_of(call, &token), person, expires_at: call.now + LIFETIME };
    call.store.commit(spend.create(&pending)).await?;
    let Person { identity, nickname, avatar, .. } = pending.person;
    let profile = ProviderProfile { provider: identity.provider, nickname, avatar };
    Ok(PhoneRequired { pending_identity: token, expires_in: LIFETIME, profile })
}

fn id_of(call: &Call, token: &str) -> String {
    call.secrets().hash("pending identity", &[token])
}

/// The body's `pendingIdentity`, if it has one.
#[derive(Default, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Pending {
    /// From a sign-in that ended in `phoneRequired`. It goes only with a phone.
    pending_identity: Option<Token>,
}

impl Extract for Pending {
    async fn extract(call: &Call) -> Result<Self> {
        call.parse()
    }

    fn describe(docs: &mut Docs) {
        docs.body::<Self>();
    }
}

impl Pending {
    pub async fn load(&self, call: &Call) -> Result<Option<Stored<PendingIdentity>>> {
        let Some(token) = &self.pending_identity else { return Ok(None) };
        let pending = call.store.get(PendingIdentity::key_of(&id_of(call, token))).await?;
        let reason = || {
            text!(
                "The sign-in through the provider has expired. Start again.",
                "第三方登录已失效，请重新授权。"
            )
        };
        pending.map(Some).ok_or_else(|| ErrorKind::ProofInvalid.saying(reason()).field(FIELD))
    }

    async fn load_for(&self, call: &Call, address: &Address) -> Result<Option<Stored<PendingIdentity>>> {
        if self.pending_identity.is_some() && !matches!(address, Address::Phone(_)) {
            return Err(Error::invalid(
                FIELD,
                text!("This sign-in must be finished with a phone.", "请使用手机号完成此次登录。"),
            ));
        }
        self.load(call).await
    }

    /// Refuses, before an SMS is paid for, what [`Self::complete`] would refuse afterwards.
    pub async fn check_before_sending(
        &self,
        call: &Call,
        address: &Address,
        claim: Option<Claim>,
    ) -> Result<()> {
        // A conflict would tell someone who has not proved the phone that it has an account.
        let Some(pending) = self.load_for(call, address).await?.filter(|_| call.settings.accounts.reveal)
        else {
            return Ok(());
        };
        let owner = Account::behind(&call.store, claim).await?;
        owner.map_or(Ok(()), |owner| owner.require_room_for(&pending.person.identity))
    }

    /// Completes a sign-in with `address`. The identity is linked in the same transaction.
    pub async fn complete(
        &self,
        call: &Call,
        address: &Address,
        mut account: Account,
        method: Method,
        mut spend: Transaction,
    ) -> Result<SignIn> {
        if let Some(pending) = self.load_for(call, address).await? {
            spend.delete(&pending);
            join_to(call, &mut account, pending.item.person).await?;
        }
        signin::complete(call, account, method, spend).await
    }
}
