//! The cookie that ties a trip to the browser that began it. Each trip has its own, so tabs do not disturb each other.

use crate::crypto;
use crate::http::{Call, Raw, header};
use crate::providers::APPLE;

/// More would crowd the gateway's limit on headers.
const MOST_TRIPS: usize = 10;

pub(super) fn set(call: &Call, reply: Raw, provider: &str, state: &str, lifetime: i64) -> Raw {
    // Apple comes back with a cross-site POST, which carries no Lax cookie.
    let same_site = if provider == APPLE && is_secure(call) { "None" } else { "Lax" };
    write(
        call,
        reply,
        &format!("{}={}; SameSite={same_site}", name(call, state), value(call, state)),
        lifetime,
    )
}

pub(super) fn is_present(call: &Call, state: &str) -> bool {
    let (wanted, expected) = (name(call, state), value(call, state));
    call.request.cookies().any(|(name, value)| name == wanted && crypto::same(value, &expected))
}

/// Browsers list cookies oldest first.
pub(super) fn drop_oldest(call: &Call, reply: Raw) -> Raw {
    let names: Vec<_> =
        call.request.cookies().map(|(name, _)| name).filter(|name| name.starts_with(prefix(call))).collect();
    names
        .iter()
        .rev()
        .skip(MOST_TRIPS - 1)
        .fold(reply, |reply, name| write(call, reply, &format!("{name}="), 0))
}

fn write(call: &Call, reply: Raw, cookie: &str, lifetime: i64) -> Raw {
    let secure = if is_secure(call) { "; Secure" } else { "" };
    reply.header(header::SET_COOKIE, &format!("{cookie}; Max-Age={lifetime}; Path=/; HttpOnly{secure}"))
}

fn is_secure(call: &Call) -> bool {
    call.url.starts_with("https:")
}

/// `__Host-` keeps a sibling domain from planting its own trip in someone's browser.
fn prefix(call: &Call) -> &'static str {
    if is_secure(call) { "__Host-menshen-trip-" } else { "menshen-trip-" }
}

fn name(call: &Call, state: &str) -> String {
    prefix(call).chars().chain(state.chars().take(12)).collect()
}

fn value(call: &Call, state: &str) -> String {
    call.secrets().hash("oauth browser", &[state])
}
