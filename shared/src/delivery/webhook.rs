//! Events to a URL, signed as Standard Webhooks specifies.

use aws_lc_rs::hmac;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use reqwest::RequestBuilder;

use crate::app::App;
use crate::event::Event;
use crate::settings::Webhook;
use crate::{Error, Result};

/// The outer error says that the receiver cannot be reached, the inner one that it refused this event.
pub async fn post(app: &App, webhook: &Webhook, event: &Event) -> Result<Result<()>> {
    // reqwest's own message holds the URL, which may hold a secret.
    let failed = |error: reqwest::Error| {
        Error::unavailable(if error.is_timeout() { "timed out" } else { "no connection" })
    };
    let status = signed(app, webhook, event)?.send().await.map_err(failed)?.status();
    Ok(if status.is_success() {
        Ok(())
    } else {
        Err(Error::unavailable(format!("HTTP {}", status.as_u16())))
    })
}

pub fn signed(app: &App, webhook: &Webhook, event: &Event) -> Result<RequestBuilder> {
    let (body, now) = (event.body()?, app.clock.now());
    let signatures: Vec<_> = webhook.keys().map(|key| sign(&key, &event.id, now, &body)).collect();
    let request = app
        .wire
        .post(&webhook.url)?
        .header("content-type", "application/json")
        .header("webhook-id", &event.id)
        .header("webhook-timestamp", now)
        .header("webhook-signature", signatures.join(" "));
    Ok(request.body(body))
}

fn sign(key: &[u8], id: &str, time: i64, body: &str) -> String {
    let tag = hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, key), format!("{id}.{time}.{body}").as_bytes());
    format!("v1,{}", STANDARD.encode(tag))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_signature_matches_the_vector_of_standard_webhooks() {
        let key = STANDARD.decode("MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw").unwrap();
        let signature = sign(&key, "msg_p5jXN8AQM9LWM0D4loKWxJek", 1_614_265_330, r#"{"test": 2432232314}"#);
        assert_eq!(signature, "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
    }
}
