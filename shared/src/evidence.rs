//! The two ways of showing that one controls an address: a code, or a proof.

use serde::Deserialize;
use utoipa::ToSchema;

use crate::account::Account;
use crate::address::{Address, AddressFields};
use crate::code::{self, Code};
use crate::gate::Gate;
use crate::http::{Call, Docs, Extract};
use crate::purpose::Scope;
use crate::store::Transaction;
use crate::typed::Token;
use crate::{Error, ErrorKind, Result, proof};

/// An address that the caller controls.
pub struct Proven {
    pub address: Address,
    /// The account that has the address.
    pub owner: Option<Account>,
    /// Spends the code or proof. It belongs in the transaction of the change that it allows.
    pub spend: Transaction,
}

impl Proven {
    /// Someone who is not signed in takes the address from an owner who held it only on trust.
    pub(crate) fn new(
        scope: Scope<'_>,
        address: Address,
        mut owner: Option<Account>,
        spend: Transaction,
    ) -> Self {
        if let Some(owner) = owner.as_mut().filter(|_| scope.caller.is_none()) {
            owner.yield_to(&address);
        }
        Self { address, owner, spend }
    }

    pub fn require_unclaimed(&self) -> Result<()> {
        if self.owner.is_some() {
            Err(ErrorKind::AlreadyRegistered.field(self.address.field()))
        } else {
            Ok(())
        }
    }
}

pub enum Evidence {
    Code(Address, Code),
    Proof(Token),
}

#[derive(Deserialize, ToSchema)]
struct Fields {
    /// The code that was sent to `phone` or `email`.
    code: Option<Code>,
    /// Instead of an address and a code.
    proof: Option<Token>,
}

impl Evidence {
    pub async fn check(&self, call: &Call, gate: &Gate, scope: Scope<'_>) -> Result<Proven> {
        match self {
            Self::Code(address, code) => code::check(call, gate, scope, address, code).await,
            Self::Proof(token) => proof::check(call, gate, scope, token).await,
        }
    }
}

impl Extract for Option<Evidence> {
    async fn extract(call: &Call) -> Result<Self> {
        Ok(match call.parse()? {
            Fields { proof: Some(proof), .. } => Some(Evidence::Proof(proof)),
            Fields { code: Some(code), .. } => Some(Evidence::Code(Address::extract(call).await?, code)),
            _ => None,
        })
    }

    fn describe(docs: &mut Docs) {
        docs.body::<AddressFields>();
        docs.body::<Fields>();
    }
}

impl Extract for Evidence {
    async fn extract(call: &Call) -> Result<Self> {
        if let Some(evidence) = Option::<Self>::extract(call).await? {
            return Ok(evidence);
        }
        let address = call.parse::<AddressFields>()?;
        if address.is_empty() {
            return Err(Error::missing("proof"));
        }
        Err(address.exactly_one(call).err().unwrap_or_else(|| Error::missing("code")))
    }

    fn describe(docs: &mut Docs) {
        Option::<Self>::describe(docs);
    }
}
