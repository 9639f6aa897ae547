//! The check before any request that a stranger can use to guess, send or store something.

use futures_util::future::{join, join4};
use serde::Deserialize;
use utoipa::ToSchema;

use crate::address::Address;
use crate::device::NamedDevice;
use crate::http::{Call, Docs, Extract, body};
use crate::providers::captcha::{self, CaptchaAnswer};
use crate::purpose::Purpose;
use crate::settings::CaptchaWhen;
use crate::{ErrorKind, Result, ban, limit};

#[derive(Deserialize, ToSchema)]
struct Fields {
    /// Needed after the error `captcha_required`. Each one works once.
    #[serde(default, deserialize_with = "body::object")]
    captcha: Option<CaptchaAnswer>,
}

/// Takes the body's `device` and `captcha`. It is an argument, not a layer, so that a handler can
/// [`admit`](Self::admit) the request side by side with its first read.
pub struct Gate {
    captcha: Option<CaptchaAnswer>,
}

impl Extract for Gate {
    async fn extract(call: &Call) -> Result<Self> {
        NamedDevice::extract(call).await?;
        Ok(Self { captcha: call.parse::<Fields>()?.captcha })
    }

    fn describe(docs: &mut Docs) {
        NamedDevice::describe(docs);
        docs.body::<Fields>();
    }
}

impl Gate {
    /// For a route without a body.
    pub fn without_captcha() -> Self {
        Self { captcha: None }
    }

    /// Refuses whoever is banned, counts the attempt and demands a captcha where one is due, in one round trip.
    /// `address` is the one that a stranger is aiming at, if any.
    pub async fn admit(&self, call: &Call, address: Option<&Address>) -> Result<()> {
        call.once("gate", self.check(call, address)).await
    }

    /// For a send to `address` or a guess at its code. A signed-in person's do not count as aimed at it.
    pub async fn admit_at(&self, call: &Call, address: &Address, signed_in: bool) -> Result<()> {
        let (aimed_at, own) = if signed_in { (None, Some(address)) } else { (Some(address), None) };
        let (admitted, unbanned) = join(self.admit(call, aimed_at), ban::check_address(call, own)).await;
        admitted.and(unbanned)
    }

    async fn check(&self, call: &Call, address: Option<&Address>) -> Result<()> {
        let when = call.settings.captcha.when_at(call.endpoint);
        let offered = self.captcha.as_ref().filter(|_| when != CaptchaWhen::Never);
        let solving = async {
            let Some(answer) = offered else { return Ok(()) };
            captcha::verify(call, answer).await
        };
        let demanding = async {
            match when {
                CaptchaWhen::Always if offered.is_none() => Ok(true),
                CaptchaWhen::Risky if offered.is_none() => is_risky(call, address).await,
                _ => Ok(false),
            }
        };
        let bans = join(ban::check_origin(call), ban::check_address(call, address));
        let ((origin, aimed_at), counted, solved, demanded) =
            join4(bans, limit::reserve(call, &[limit::attempts(call)]), solving, demanding).await;
        counted.and(origin).and(aimed_at).and(solved)?;
        if demanded? { Err(ErrorKind::CaptchaRequired.field("captcha")) } else { Ok(()) }
    }
}

/// Whether the network, the device or the address has had a few sends and failures lately.
async fn is_risky(call: &Call, address: Option<&Address>) -> Result<bool> {
    let failures = limit::failures(call, address);
    // In the same order as the failures.
    let sends = [limit::sends_from_ip(call)]
        .into_iter()
        .chain(limit::sends_from_device(call))
        .chain(address.map(|address| limit::sends_to(call, address, Purpose::Login)));
    let counters: Vec<_> = failures.iter().cloned().chain(sends).collect();
    let tallies = call.store.tallies(&counters).await?;
    let totals = tallies.iter().zip(tallies.iter().skip(failures.len())).map(|(failed, sent)| failed + sent);
    Ok(totals.zip(&failures).any(|(total, counter)| total >= counter.most.into()))
}
