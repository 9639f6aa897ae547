//! `menshen dev` killed under load.

use std::cell::RefCell;

use futures_util::future::join_all;
use tokio::sync::Notify;

use crate::support::process::Dev;
use crate::support::*;

const CLIENTS: usize = 50;
const SIGN_UPS_BEFORE_THE_KILL: usize = 75;

#[tokio::test]
async fn every_acknowledged_sign_up_survives_a_kill() {
    let data = tempfile::tempdir().unwrap();
    let settings = data.path().join("settings.toml");
    std::fs::write(
        &settings,
        "captcha.when = 'never'\nlimits = { sends_per_ip_hour = 9999, attempts_per_ip_minute = 9999 }",
    )
    .unwrap();
    let arguments = ["--config", settings.to_str().unwrap()];
    let dev = Dev::start(data.path(), &arguments).await;
    let (client, acknowledged, enough) = (dev.client.clone(), RefCell::new(Vec::new()), Notify::new());
    let sign_up_forever = async |index: usize| {
        for round in 0.. {
            let email = format!("client{index}.{round}@example.com");
            // Under this load a call may time out, which acknowledges nothing.
            if client.send_code(&email, "login").await.status == 503 {
                continue;
            }
            let code = text(&client.get(&format!("/dev/messages?to={email}")).await.json[0]["code"]);
            let reply = client.login_code(&email, &code).await;
            if reply.status != 503 {
                acknowledged.borrow_mut().push((email, reply.signed_in()));
            }
            if acknowledged.borrow().len() >= SIGN_UPS_BEFORE_THE_KILL {
                enough.notify_one();
            }
        }
    };
    // Kept until after the kill, so that their requests are still under way.
    let mut clients = Box::pin(join_all((0..CLIENTS).map(&sign_up_forever)));
    tokio::select! {
        _ = &mut clients => unreachable!(),
        () = enough.notified() => dev.kill().await,
    }
    drop(clients);

    let dev = Dev::start(data.path(), &arguments).await;
    for (email, person) in acknowledged.take() {
        assert_eq!(dev.client.me(&person).await.ok()["user"]["email"], email);
        assert_eq!(
            dev.client.post("/v1/addresses/check", json!({ "email": email })).await.ok()["registered"],
            true
        );
    }
}
