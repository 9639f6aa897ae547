//! Invite codes: every account has one, and a new account may have to give one.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::account::Account;
use crate::event::{Event, EventKind};
use crate::http::paging::{Page, Paging};
use crate::http::{Call, Docs, Extract};
use crate::settings::InviteMode;
use crate::store::Transaction;
use crate::store::claim::ClaimName;
use crate::store::invite::Invitee;
use crate::typed::{self, ShortText};
use crate::{ErrorKind, Result, crypto, schema, text};

const FIELD: &str = "inviteCode";
/// Without 0, 1, I, L and O, which are taken for each other.
const ALPHABET: &[u8; 31] = b"23456789ABCDEFGHJKMNPQRSTUVWXYZ";
const LENGTH: usize = 8;

/// A code in its one form, however it was typed.
#[derive(Clone, Eq, PartialEq, Serialize)]
pub struct InviteCode(String);

impl InviteCode {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl<'de> Deserialize<'de> for InviteCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        ShortText::deserialize(deserializer).map(|code| Self(typed::compact(&code)))
    }
}

schema!(InviteCode, { "type": "string", "maxLength": 100, "description": "Letter case, spaces and dashes do not matter." });

/// A code for an account. One that is taken fails the commit, and the request runs again with another.
pub fn new_code() -> Result<String> {
    let letter = |index: u32| ALPHABET.get(index as usize).copied().map(char::from);
    let letters = (0..LENGTH).map(|_| crypto::random_below(ALPHABET.len() as u32).map(letter));
    letters.filter_map(Result::transpose).collect()
}

pub fn claim(code: &str) -> ClaimName {
    ClaimName::new("invite", code)
}

/// The body's `inviteCode`. A route that can make an account takes this, and [`admit`] applies the rule.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Invitation {
    /// Counts only if the request makes an account.
    pub invite_code: Option<InviteCode>,
}

impl Extract for Invitation {
    async fn extract(call: &Call) -> Result<Self> {
        call.parse()
    }

    fn describe(docs: &mut Docs) {
        docs.body::<Self>();
    }
}

/// Whether an account has yet to pass `accounts.invite`.
#[derive(Clone)]
pub enum Admission {
    /// It exists already, here or in a system that its owner moves from.
    Granted,
    /// It is signing up, and may have given a code at an earlier step.
    Wanted(Option<InviteCode>),
}

/// Holds a sign-up to `accounts.invite` and records the inviter. Every sign-in passes through this.
pub async fn admit(call: &Call, account: &mut Account, spend: &mut Transaction) -> Result<()> {
    if account.invite_code.is_none() {
        account.invite_code = Some(new_code()?);
    }
    let Admission::Wanted(earlier) = account.admission.clone() else { return Ok(()) };
    let code = Invitation::extract(call).await?.invite_code.or(earlier);
    if let Some(inviter) = inviter(call, code.as_ref()).await? {
        // Unedited, so this only checks that the inviter is still there.
        inviter.save(spend);
        account.invited_by = Some(inviter.id.clone());
        let data =
            json!({ "userId": account.id, "invitedBy": inviter.id, "inviteCode": inviter.invite_code });
        spend.put(&Event::new(call, EventKind::UserInvited, &data)?.announcement(call)?);
    }
    account.admission = Admission::Granted;
    Ok(())
}

/// The account whose code this is, or an error if a sign-up with this code, or with none, is refused.
pub async fn inviter(call: &Call, code: Option<&InviteCode>) -> Result<Option<Account>> {
    let accounts = &call.settings.accounts;
    match (accounts.invite, code) {
        (InviteMode::Off, _) | (InviteMode::Optional, None) => Ok(None),
        (InviteMode::Required, None) => {
            let reason = text!("Signing up needs an invite code.", "注册需要邀请码。");
            Err(ErrorKind::InviteInvalid.saying(reason).field(FIELD))
        }
        (_, Some(code)) if accounts.invite_codes.iter().any(|own| crypto::same(&own.0, &code.0)) => Ok(None),
        (_, Some(code)) => {
            let inviter = Account::owning(&call.store, claim(&code.0)).await?;
            let inviter = inviter.filter(|inviter| inviter.ban_at(call.now).is_none());
            inviter.map(Some).ok_or_else(|| ErrorKind::InviteInvalid.field(FIELD))
        }
    }
}

/// All that an inviter learns about someone who joined.
#[derive(Serialize, ToSchema)]
pub struct InviteeView {
    nickname: Option<String>,
    time: i64,
}

pub async fn joined(call: &Call, inviter_id: &str, paging: &Paging) -> Result<Page<InviteeView>> {
    let page = paging.read::<Invitee>(call, &Invitee::list(inviter_id), |_| true).await?;
    let accounts =
        Account::load_all(&call.store, page.items.iter().map(|entry| entry.user_id.as_str()).collect())
            .await?;
    let view =
        |account: &Account| InviteeView { nickname: account.shown_nickname(), time: account.created_at };
    Ok(Page { items: accounts.iter().map(view).collect(), cursor: page.cursor })
}
