//! Proofs: tokens that say "the bearer controls this address, for this purpose".

use futures_util::future::{join, join3};
use serde::Serialize;
use utoipa::ToSchema;

use crate::account::Account;
use crate::clock::MINUTE;
use crate::evidence::Proven;
use crate::gate::Gate;
use crate::http::Call;
use crate::legacy;
use crate::purpose::Scope;
use crate::store::Transaction;
use crate::store::proof::Proof;
pub use crate::store::proof::Trust;
use crate::user::User;
use crate::{ErrorKind, Result, ban, crypto};

pub(crate) const LIFETIME: i64 = 30 * MINUTE;
pub(crate) const USAGE: &str = "proof";

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct IssuedProof {
    pub proof: String,
    pub expires_in: i64,
}

/// Spends what proved the address, and gives a proof in its place.
pub async fn issue(call: &Call, scope: Scope<'_>, proven: Proven) -> Result<IssuedProof> {
    issue_with(call, scope, proven, Trust::Full).await
}

pub async fn issue_with(
    call: &Call,
    scope: Scope<'_>,
    mut proven: Proven,
    trust: Trust,
) -> Result<IssuedProof> {
    let token = crypto::random_token()?;
    proven.spend.create(&Proof {
        id: scope.hash(call, USAGE, &token),
        stamp: scope.holder(proven.owner.as_deref()).map(User::stamp),
        address: proven.address,
        trust,
        expires_at: call.now + LIFETIME,
    });
    call.store.commit(&proven.spend).await?;
    Ok(IssuedProof { proof: token, expires_in: LIFETIME })
}

/// Checks a proof in two round trips. It is spent only when [`Proven::spend`] is committed.
pub async fn check(call: &Call, gate: &Gate, scope: Scope<'_>, token: &str) -> Result<Proven> {
    let invalid = || ErrorKind::ProofInvalid.field("proof");
    let key = Proof::key_of(&scope.hash(call, USAGE, token));
    let (admitted, proof) = join(gate.admit(call, None), call.store.get::<Proof>(key)).await;
    let proof = admitted.and(proof)?.ok_or_else(invalid)?;
    let owner = async {
        match proof.stamp.as_ref().filter(|_| scope.caller.is_none()) {
            // The stamp names the owner, which saves reading the claim.
            Some(stamp) => Account::load(&call.store, &stamp.user_id)
                .await
                .map(|owner| owner.filter(|owner| owner.has_claimed(&proof.address))),
            None => Account::owning(&call.store, &proof.address).await,
        }
    };
    let (owner, unbanned, ()) = join3(
        owner,
        ban::check_address(call, Some(&proof.address)),
        legacy::look_ahead(call, &proof.address),
    )
    .await;
    let owner = unbanned.and(owner)?;
    let trusted =
        proof.trust == Trust::Full || (owner.is_none() && !legacy::knows(call, &proof.address).await?);
    if !trusted || !scope.honours(proof.stamp.as_ref(), owner.as_deref()) {
        return Err(invalid());
    }
    let mut spend = Transaction::new();
    spend.delete(&proof);
    Ok(Proven::new(scope, proof.item.address, owner, spend))
}
