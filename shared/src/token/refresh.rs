//! Refresh tokens. Each is a keyed hash of its sign-in and its number, so none is stored, any can be
//! made again for a client that lost the reply, and an old one can be told from a forged one.

use crate::activity::ActivityKind;
use crate::http::Call;
use crate::session::{Caller, Session};
use crate::signin::{self, SignIn};
use crate::store::Transaction;
use crate::{ErrorKind, Result, crypto};

/// How long a token is still served after its successor was used: tabs race each other.
const GRACE: i64 = 10;
const MOST_ROTATIONS_KEPT: usize = 32;

pub fn current(call: &Call, session: &Session) -> String {
    numbered(call, session, session.generation)
}

fn numbered(call: &Call, session: &Session, number: u64) -> String {
    let named = format!("{}.{}.{number}", crypto::encode(&session.user_id), session.id);
    format!("{named}.{}", call.secrets().hash("refresh", &[&named, &session.salt]))
}

/// Gives new tokens. Only the current token rotates; one that is still honoured gets the current one.
pub async fn exchange(call: &Call, token: &str) -> Result<SignIn> {
    let (caller, is_current) = holder(call, token).await?;
    let mut session = caller.session.item.clone();
    let mut transaction = Transaction::new();
    if is_current {
        rotate(call, &mut session);
        transaction.replace(&caller.session, &session);
    }
    let tokens = signin::tokens(call, &caller.account, &session).await?;
    call.store.commit(&transaction).await?;
    Ok(tokens)
}

fn rotate(call: &Call, session: &mut Session) {
    session.generation += 1;
    session.rotated_at.retain(|time| call.now - time <= GRACE);
    session.rotated_at.insert(0, call.now);
    session.rotated_at.truncate(MOST_ROTATIONS_KEPT);
    session.last_used_at = call.now;
    session.ip = call.ip.to_string();
    session.expires_at = call.now + call.settings.tokens.lifetimes(session.device.kind).refresh;
}

/// The live sign-in of `token`, and whether the token is its current one.
/// A token that is too old ends the sign-in, because two parties must hold its tokens.
pub async fn holder(call: &Call, token: &str) -> Result<(Caller, bool)> {
    let (caller, age) = recognise(call, token).await?;
    if is_honoured(&caller.session, age, call.now) {
        return Ok((caller, age == 0));
    }
    caller.end(call, ActivityKind::TokenReused).await?;
    Err(ErrorKind::TokenInvalid.into())
}

/// As [`holder`], for a request that may change nothing.
pub(crate) async fn peek(call: &Call, token: &str) -> Result<Caller> {
    let (caller, age) = recognise(call, token).await?;
    if is_honoured(&caller.session, age, call.now) { Ok(caller) } else { Err(ErrorKind::TokenInvalid.into()) }
}

/// The live sign-in that made `token`, and how many rotations ago.
async fn recognise(call: &Call, token: &str) -> Result<(Caller, u64)> {
    let (user_id, session_id, number) = parse(token).ok_or(ErrorKind::TokenInvalid)?;
    let caller = Caller::load(call, &user_id, session_id).await?;
    let genuine = crypto::same(token, numbered(call, &caller.session, number));
    let age =
        caller.session.generation.checked_sub(number).filter(|_| genuine).ok_or(ErrorKind::TokenInvalid)?;
    Ok((caller, age))
}

fn is_honoured(session: &Session, age: u64, now: i64) -> bool {
    age <= 1 || in_grace(session, age, now)
}

/// A token's successor was used by the rotation that made it two behind.
fn in_grace(session: &Session, age: u64, now: i64) -> bool {
    let superseded_at = usize::try_from(age - 2).ok().and_then(|index| session.rotated_at.get(index));
    superseded_at.is_some_and(|time| now - time <= GRACE)
}

fn parse(token: &str) -> Option<(String, &str, u64)> {
    let [user_id, session_id, number, _hash] = token.split('.').collect::<Vec<_>>().try_into().ok()?;
    let user_id = String::from_utf8(crypto::decode(user_id)?).ok()?;
    // Longer ones would not fit in a key.
    (user_id.len() <= 256 && session_id.len() <= 64).then_some((user_id, session_id, number.parse().ok()?))
}
