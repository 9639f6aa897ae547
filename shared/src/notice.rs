//! Telling people about a change to their account, after it has committed.

use std::time::Duration;

use futures_util::future::join_all;

use crate::address::Address;
use crate::delivery::{self, Message};
use crate::http::Call;
use crate::language::Text;
use crate::user::User;
use crate::{Error, Result, limit, sending, text};

/// So that a slow service cannot take a request that has succeeded past its deadline.
const PATIENCE: Duration = Duration::from_secs(5);

/// Tells `addresses` that `what` ("password", say) of `user` has changed.
pub async fn changed(call: &Call, user: &User, addresses: impl IntoIterator<Item = Address>, what: Text) {
    let (app, Text { english, chinese }) = (&call.settings.app.name, what);
    let subject =
        text!("The {english} of your {app} account has changed", "您的 {app} 账号的{chinese}已变更");
    let body = text!(
        "The {english} of your {app} account has changed. If this was not you, recover your account now.",
        "【{app}】您账号的{chinese}已变更。如非本人操作，请立即找回账号。",
    );
    send(call, addresses, &Message::new(user.profile.locale.unwrap_or(call.language), subject, body)).await;
}

pub async fn password_changed(call: &Call, user: &User) {
    changed(call, user, user.addresses(), text!("password", "密码")).await;
}

/// It cannot fail: the change has happened, and an error would tell the client that it has not.
pub async fn send(call: &Call, addresses: impl IntoIterator<Item = Address>, message: &Message) {
    send_all(call, addresses, message, true).await;
}

/// For a notice that has a limit of its own, and that no one may silence by using up a daily count.
pub async fn send_uncounted(call: &Call, addresses: impl IntoIterator<Item = Address>, message: &Message) {
    send_all(call, addresses, message, false).await;
}

async fn send_all(
    call: &Call,
    addresses: impl IntoIterator<Item = Address>,
    message: &Message,
    counted: bool,
) {
    let sends = addresses.into_iter().map(|to| async move {
        let sent = tokio::time::timeout(PATIENCE, send_one(call, to, message, counted)).await;
        sent.map_err(Error::unavailable).flatten()
    });
    for error in join_all(sends).await.into_iter().filter_map(Result::err) {
        tracing::warn!(cause = %error, "a notice was not sent");
    }
}

async fn send_one(call: &Call, to: Address, message: &Message, counted: bool) -> Result<()> {
    let mut counters = vec![limit::notices_to(call, &to)];
    if let Address::Phone(phone) = &to {
        if sending::is_test_number(call, &to) || sending::require_textable(call, phone).is_err() {
            return Ok(());
        }
        counters.push(limit::service_sms(call)?);
    }
    counters.retain(|_| counted);
    limit::reserve(call, &counters).await?;
    let sent = delivery::send(&call.app, &call.settings, &to, message).await;
    if sent.is_err() {
        limit::give_back(call, &counters).await;
    }
    sent
}
