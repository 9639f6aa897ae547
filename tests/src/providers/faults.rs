//! A provider that is slow, down or answers nonsense.

use std::process::Stdio;

use tokio::io::{AsyncBufReadExt, BufReader};

use super::*;
use crate::support::providers::Browser;
use crate::support::scripted::SILENCE;

/// Each provider, and the first call that a sign-in makes there.
const FIRST_CALLS: [(&str, &str); 4] = [
    ("wechat", "/sns/jscode2session"),
    ("qq", "/oauth2.0/token"),
    ("github", "/login/oauth/access_token"),
    ("corp", "/.well-known/openid-configuration"),
];

fn login(client: &Client, provider: &str) -> Request {
    client.login_provider(
        provider,
        json!({ "appId": (provider == "wechat").then_some("wx-mini"), "code": "code-7d1a" }),
    )
}

#[tokio::test]
async fn nonsense_is_unavailable_and_makes_nothing() {
    let (stack, provider) = scripted("").await;
    let (huge, long_id) = (
        json!({ "openid": "o", "pad": "x".repeat(300_000) }).to_string(),
        json!({ "openid": "o".repeat(3000) }).to_string(),
    );
    let echo = json!({ "errcode": SCRIPTED_SECRET, "error": SCRIPTED_SECRET }).to_string();
    for (status, body) in [
        (502, "<h1>Bad Gateway</h1>"),
        (302, ""),
        (200, "{}"),
        (200, "[]"),
        (200, r#"{"openid":""}"#),
        (200, &huge),
        (200, &long_id),
        (200, &echo),
    ] {
        for (name, path) in FIRST_CALLS {
            provider.says_in_turn(path, status, &[body]);
            let reply = login(&stack, name).await;
            reply.fails("unavailable");
            assert!(!reply.text().contains(SCRIPTED_SECRET));
        }
    }
    assert_eq!(accounts(&stack).await, 0);
}

#[tokio::test]
async fn a_silent_provider_is_given_up_on_and_not_asked_again() {
    let (stack, provider) = scripted("").await;
    FIRST_CALLS.iter().for_each(|(_, path)| provider.says(path, SILENCE));
    assert_eq!(count(&parallel(FIRST_CALLS.map(|(name, _)| login(&stack, name))).await, "unavailable"), 4);
    assert_eq!(provider.heard("/").len(), 4);
}

#[tokio::test]
async fn wechats_error_codes_get_fitting_errors() {
    let (stack, wechat) = scripted("").await;
    for (code, outcome) in [
        (40029, "provider_refused"),
        (45011, "rate_limited"),
        (40226, "forbidden"),
        (-1, "unavailable"),
        (40125, "unavailable"),
    ] {
        wechat.says("/sns/jscode2session", json!({ "errcode": code, "errmsg": "rid: 1", "openid": "o1" }));
        login(&stack, "wechat").await.fails(outcome);
    }
}

#[tokio::test]
async fn a_throttled_profile_does_not_pass_for_one_without_a_unionid() {
    let (stack, wechat) = scripted("").await;
    wechat.says("/sns/oauth2/access_token", json!({ "openid": "o1", "access_token": "t" }));
    wechat.says_in_turn("/sns/userinfo", 429, &[r#"{"message":"Slow down"}"#]);
    stack.login_provider("wechat", json!({ "appId": "wx-app", "code": "c" })).await.fails("unavailable");
    assert_eq!(accounts(&stack).await, 0);
}

#[tokio::test]
async fn a_browser_is_sent_back_with_the_error() {
    let ((stack, github), browser) = (scripted("").await, Browser::default());
    github.says_in_turn("/login/oauth/access_token", 503, &[""]);
    let state = browser.start(&stack, "github", "/done").await.sent_on("state");
    let callback = format!("{}/v1/oauth/github/callback?code=c&state={state}", stack.url());
    assert_eq!(browser.visit(&callback.parse().unwrap()).await.sent_on("error"), "unavailable");
}

#[tokio::test]
async fn the_log_names_the_cause_without_the_secret_or_the_code() {
    // It takes each connection, and hangs up.
    let listener = menshen::local::listen(0).await.unwrap();
    let (url, data) = (format!("http://{}", listener.local_addr().unwrap()), tempfile::tempdir().unwrap());
    tokio::spawn(async move { while listener.accept().await.is_ok() {} });
    let (config, app) = (
        data.path().join("settings.toml"),
        format!("app_id = 'wx-mini', secret = '{SCRIPTED_SECRET}', kind = 'mini'"),
    );
    std::fs::write(&config, format!("wechat = {{ api_url = '{url}', apps = [{{ {app} }}] }}")).unwrap();
    let mut command = process::command("menshen");
    command.args(["dev", "--port", "0", "--data"]).arg(data.path()).arg("--config").arg(&config);
    let mut dev = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let ready = BufReader::new(dev.stdout.take().unwrap()).lines().next_line().await.unwrap().unwrap();

    login(&Client::new(ready.rsplit(' ').next().unwrap(), None), "wechat").await.fails("unavailable");
    dev.kill().await.unwrap();
    let log = String::from_utf8(dev.wait_with_output().await.unwrap().stderr).unwrap();
    assert!(
        log.contains("WeChat: no connection") && !log.contains(SCRIPTED_SECRET) && !log.contains("code-7d1a"),
        "{log}"
    );
}
