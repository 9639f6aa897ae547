//! Sign-ins, and who is calling.

use futures_util::future::join;

use crate::account::Account;
use crate::activity::{self, Activity, ActivityKind};
use crate::address::Address;
use crate::clock::MINUTE;
use crate::http::{Access, Call, Docs, Extract};
pub use crate::store::session::{Method, Session};
use crate::store::{Stored, Transaction};
use crate::token::access;
use crate::user::User;
use crate::{ErrorKind, Result, crypto};

/// How long a shown credential allows sensitive changes.
const FRESH_FOR: i64 = 10 * MINUTE;

impl From<&Address> for Method {
    fn from(address: &Address) -> Self {
        match address {
            Address::Phone(_) => Self::Sms,
            Address::Email(_) => Self::Email,
        }
    }
}

impl Session {
    pub fn begin(call: &Call, user: &User, method: Method) -> Result<Self> {
        let device = call.device();
        let slot = match &device.id {
            Some(id) => call.secrets().hash_bytes("device", &[&user.id, id]).into_iter().take(8).collect(),
            None => crypto::random_bytes::<8>()?.to_vec(),
        };
        Ok(Self {
            id: format!("{}-{}", hex::encode(slot), call.timed_id()?),
            user_id: user.id.clone(),
            epoch: user.session_epoch,
            methods: vec![method],
            ip: call.ip.to_string(),
            created_at: call.now,
            last_used_at: call.now,
            authenticated_at: (method != Method::Qr).then_some(call.now),
            salt: crypto::encode(crypto::random_bytes::<16>()?),
            generation: 0,
            rotated_at: Vec::new(),
            expires_at: call.now + call.settings.tokens.lifetimes(device.kind).refresh,
            device,
        })
    }

    pub fn is_live_for(&self, user: &User) -> bool {
        self.epoch == user.session_epoch || user.surviving_session.as_ref() == Some(&self.id)
    }
}

/// A live sign-in and its account. As a handler's argument, it makes the route need a token.
pub struct Caller {
    pub account: Account,
    pub session: Stored<Session>,
}

impl Caller {
    /// Whoever the request's access token names.
    pub async fn of(call: &Call) -> Result<Self> {
        let claims = access::presented(call).await?;
        Self::load(call, &claims.sub, &claims.sid).await
    }

    /// One round trip. Every use of a sign-in comes through here, so whatever ends one acts at once.
    pub async fn load(call: &Call, user_id: &str, session_id: &str) -> Result<Self> {
        let session = call.store.get::<Session>(Session::key_of(user_id, session_id));
        let (account, session) = join(Account::load(&call.store, user_id), session).await;
        let (account, session) = account?.zip(session?).ok_or(ErrorKind::TokenInvalid)?;
        if session.id != session_id || !session.is_live_for(&account) {
            return Err(ErrorKind::TokenInvalid.into());
        }
        account.require_unbanned(call.now)?;
        call.set_device(&session.device);
        Ok(Self { account, session })
    }

    pub fn require_fresh(&self, now: i64) -> Result<()> {
        let fresh = self.session.authenticated_at.is_some_and(|time| now - time < FRESH_FOR);
        if fresh { Ok(()) } else { Err(ErrorKind::ReauthRequired.into()) }
    }

    /// Records that a credential has just been shown, together with `spend`.
    pub async fn freshen(&self, call: &Call, mut spend: Transaction) -> Result<()> {
        spend.replace(
            &self.session,
            &Session { authenticated_at: Some(call.now), ..self.session.item.clone() },
        );
        activity::commit(call, &self.account, ActivityKind::Reauth, spend).await
    }

    /// Commits the edited account with `transaction`, unless this sign-in has ended meanwhile.
    pub async fn commit(&self, call: &Call, kind: ActivityKind, mut transaction: Transaction) -> Result<()> {
        transaction.check(&self.session);
        activity::commit(call, &self.account, kind, transaction).await
    }

    pub async fn end(&self, call: &Call, reason: ActivityKind) -> Result<()> {
        let entry = Activity::new(call, &self.account.id, reason)?;
        call.store.commit(Transaction::new().delete(&self.session).put(&entry)).await.map(drop)
    }

    pub async fn end_all(mut self, call: &Call) -> Result<()> {
        self.account.end_sessions(None);
        self.commit(call, ActivityKind::Logout, Transaction::new()).await
    }
}

impl Extract for Caller {
    async fn extract(call: &Call) -> Result<Self> {
        Self::of(call).await
    }

    fn describe(docs: &mut Docs) {
        docs.needs(Access::SignedIn);
    }
}

/// A caller who has shown a credential in the last ten minutes.
pub struct Fresh(pub Caller);

impl Extract for Fresh {
    async fn extract(call: &Call) -> Result<Self> {
        let caller = Caller::of(call).await?;
        caller.require_fresh(call.now).map(|()| Self(caller))
    }

    fn describe(docs: &mut Docs) {
        docs.needs(Access::Fresh);
    }
}

/// Marks a route that needs a token for some of its uses. The handler decides, and calls [`Caller::of`].
pub struct SometimesSignedIn;

impl Extract for SometimesSignedIn {
    async fn extract(_: &Call) -> Result<Self> {
        Ok(Self)
    }

    fn describe(docs: &mut Docs) {
        docs.needs(Access::Optional);
    }
}
