//! Journeys that call services outside AWS, or an old system.

use super::*;
use crate::support::providers::{Browser, CHALLENGE};

pub async fn providers(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let wechat = async || stack.post("/v1/login/wechat", stack.wechat_code("wx-mini", "ann").await);
    let pending = sweep.step_with(wechat).await.pending();
    let press = async || {
        let sdk = stack.sdk("wechat", "wx-mini", json!({ "user": "ann", "phone": PHONE })).await;
        let button =
            json!({ "appId": "wx-mini", "pendingIdentity": pending, "code": sdk["phoneButton"]["code"] });
        stack.post("/v1/login/wechat/phone", button)
    };
    let proof = sweep.step_with(press).await.ok()["proof"].take();
    let person = sweep
        .step(stack.post("/v1/login/code", json!({ "proof": proof, "pendingIdentity": pending })))
        .await
        .signed_in();
    sweep.step_with(wechat).await.signed_in();
    let shown = async |user| stack.sdk("github", "github-web", json!({ "user": user })).await;
    sweep.step_with(async || stack.login_provider("github", shown("bob").await)).await.signed_in();
    sweep
        .step_with(async || stack.post("/v1/me/identities/github", shown("ann").await).by(&person))
        .await
        .ok();
    sweep.delete("/v1/me/identities/github", &person).await;
}

pub async fn browser_flow(sweep: &Sweep<'_>) {
    let (stack, browser) = (&sweep.stack, Browser::default());
    drop(
        sweep.step(stack.get(&format!("/v1/oauth/github/start?returnTo=/done&challenge={CHALLENGE}"))).await,
    );
    let started = browser.start(stack, "github", "/done").await;
    let posted = async || {
        let mut callback = browser.agree(&started).await;
        let form = callback.query().unwrap().to_owned();
        callback.set_query(None);
        browser.request(Method::POST, &callback).form(&form)
    };
    sweep.step_with(posted).await.sent_on("result");
    let visited = async || browser.request(Method::GET, &browser.agree(&started).await);
    let result = sweep.step_with(visited).await.sent_on("result");
    sweep.step(stack.exchange(&result)).await.signed_in();
}

pub async fn moving_in(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    stack.import_all(format!("id,phone,coins\n7,{PHONE},1200.10\n"), &["--legacy"]).await;
    let code = stack.fresh_code(PHONE, "login").await;
    let person = sweep.step(stack.login_code(PHONE, &code)).await.signed_in();
    assert!(stack.me(&person).await.text().contains("1200.10"));
}

pub async fn moving_in_by_hook(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let _hook = stack.hook_up(json!({ "id": 7, "phone": PHONE, "coins": 1200 })).await;
    let code = stack.fresh_code(PHONE, "login").await;
    let person = sweep.step(stack.login_code(PHONE, &code)).await.signed_in();
    assert_eq!(person.reply["user"]["metadata"]["coins"], 1200);
    sweep.assert_disturbed("/");
}

pub async fn more_providers(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    for (provider, app, field) in [
        ("wechat", "wx-website", "code"),
        ("qq", "101", "code"),
        ("qq", "101", "accessToken"),
        ("google", "google-web", "code"),
        ("apple", "com.example.app", "code"),
        ("apple", "com.example.app", "idToken"),
    ] {
        let login = async || {
            let sdk = stack.sdk(provider, app, json!({ "user": format!("{provider}-{field}") })).await;
            stack.login_provider(provider, json!({ "appId": app, field: sdk[field] }))
        };
        sweep.step_with(login).await.signed_in();
    }
    sweep.assert_disturbed("/wechat/sns/userinfo");
}

pub async fn senders_and_captchas(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    for (provider, settings) in [
        (
            "tencent",
            "tencent_captcha = { secret_id = 'a', secret = 'stand-in', app_id = 1, app_secret = 'stand-in' }
            tencent_sms = { secret_id = 'a', secret = 'stand-in', app_id = '1', sign_name = 'n', templates = { 86 = '1' } }",
        ),
        (
            "turnstile",
            "turnstile = { site_key = 'a', secret = 'stand-in' }
            aliyun_sms = { access_key_id = 'a', secret = 'stand-in', sign_name = 'n', templates = { 86 = 'SMS_1' } }",
        ),
    ] {
        stack.reconfigure(&format!("captcha = {{ when = 'always', provider = '{provider}' }}\n{settings}"));
        let send = async || {
            let pass = format!("pass-{}", stack.cloud.clock().micros());
            let captcha = json!({ "ticket": pass, "randstr": "@r", "token": pass });
            stack.post("/v1/codes", json!({ "phone": PHONE, "purpose": "login", "captcha": captcha }))
        };
        sweep.step_with(send).await.ok();
    }
    sweep.assert_disturbed("/aliyun/sms");
}
