//! Journeys through every route that can write, under faults and under stale reads.

use std::cell::RefCell;

use menshen_shared::clock::DAY;
use reqwest::Method;

use super::sweep::{Findings, Sweep, Trouble};
use crate::support::authenticator::{Authenticator, totp_code};
use crate::support::providers::{Browser, CHALLENGE};
use crate::support::*;

const OTHER_PHONE: &str = "+8613987654321";
const OTHER_EMAIL: &str = "bob@example.com";
const CLIENT: &str = "oidc.clients = [{ id = 'app', secret = '0123456789abcdef0123456789abcdef', redirect_uris = ['https://app.example/'] }]";

/// Routes that write although they are GETs.
const WRITING_GETS: [&str; 5] = [
    "/v1/captcha",
    "/v1/oauth/{provider}/start",
    "/v1/oauth/{provider}/callback",
    "/oidc/authorize",
    "/oidc/logout",
];

#[tokio::test]
async fn no_journey_depends_on_a_read_that_may_be_stale() {
    let findings = walk_with_stale_reads().await;
    let mut left_out = Vec::new();
    for route in menshen_functions::endpoints().into_iter().flat_map(|endpoint| endpoint.routes) {
        let may_write = ![Method::GET, Method::HEAD, Method::OPTIONS].contains(&route.method)
            || WRITING_GETS.contains(&route.path);
        let walked = findings
            .requests
            .iter()
            .any(|(method, path)| route.matches(&method.parse().unwrap(), path).is_some());
        if may_write && !walked {
            left_out.push(format!("{} {}", route.method, route.path));
        }
    }
    assert!(left_out.is_empty(), "no journey takes {left_out:?}");
}

/// Each journey, with its settings, becomes a test under faults and a part of the walk with stale reads.
macro_rules! journeys {
    ($($journey:ident: $settings:expr,)*) => {
        mod no_fault_loses_or_doubles_anything_in {
            use super::*;

            $(#[tokio::test]
            async fn $journey() {
                let findings = RefCell::default();
                Box::pin(super::$journey(&Sweep::start($settings, Trouble::Faults, &findings).await)).await;
                let Findings { problems, runs, .. } = findings.into_inner();
                assert!(problems.is_empty() && runs > 0, "of {runs} runs:\n{}", problems.join("\n"));
            })*
        }

        async fn walk_with_stale_reads() -> Findings {
            let findings = RefCell::default();
            $(Box::pin($journey(&Sweep::start($settings, Trouble::StaleReads, &findings).await)).await;)*
            findings.into_inner()
        }
    };
}

journeys! {
    codes_and_tokens: "",
    passwords: "captcha = { when = 'always', endpoints = ['check-address'] }",
    self_service: "",
    companies: "",
    providers: "",
    browser_flow: "",
    administration: "",
    recovery: "recovery.mail_to = 'desk@example.com'",
    moving_in: "",
    totp: "",
    passkeys: "",
    openid_connect: CLIENT,
}

impl Sweep<'_> {
    async fn post(&self, path: &str, body: Value, person: &Person) -> Value {
        self.step(self.stack.post(path, body).by(person)).await.ok()
    }

    async fn put(&self, path: &str, body: Value, person: &Person) -> Value {
        self.step(self.stack.put(path, body).by(person)).await.ok()
    }

    async fn delete(&self, path: &str, person: &Person) {
        self.step(self.stack.delete(path).by(person)).await.ok();
    }
}

async fn codes_and_tokens(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let inviter = stack.sign_in(EMAIL).await;
    sweep.step(stack.send_code(PHONE, "login")).await.ok();
    let login = json!({ "phone": PHONE, "code": stack.code(PHONE), "inviteCode": inviter.reply["user"]["inviteCode"] });
    let person = sweep.step(stack.post("/v1/login/code", login)).await.signed_in();
    let person = sweep.step(stack.refresh(&person.refresh)).await.signed_in();
    let qr = sweep.step(stack.post("/v1/qr", json!({}))).await.ok();
    sweep.post("/v1/qr/scan", json!({ "channel": qr["channel"] }), &person).await;
    sweep.step(stack.qr_confirm(&qr, &person)).await.ok();
    let computer = sweep.step(stack.qr_poll(&qr)).await.signed_in();
    sweep.post("/v1/logout", json!({}), &computer).await;
}

async fn passwords(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    sweep.step(stack.get("/v1/captcha")).await.ok();
    let check = async || {
        stack.post("/v1/addresses/check", json!({ "email": EMAIL, "captcha": stack.solved_captcha().await }))
    };
    sweep.step_with(check).await.ok();
    let begun = sweep
        .step(stack.post("/v1/register/first", json!({ "email": EMAIL, "password": PASSWORD })))
        .await
        .ok();
    let next = json!({ "registration": begun["registration"], "emailCode": stack.fresh_code(EMAIL, "register").await });
    let person = sweep.step(stack.put("/v1/register/next", next)).await.signed_in();
    sweep.put("/v1/register/finish", json!({ "name": "Ann" }), &person).await;
    sweep.step(stack.login_password(EMAIL, PASSWORD)).await.signed_in();
    sweep.post("/v1/me/reauth", json!({ "password": PASSWORD }), &person).await;
    let proof = stack.proof_by(&person, EMAIL, "reauth").await;
    sweep.put("/v1/me/password", json!({ "proof": proof, "password": NEW_PASSWORD }), &person).await;
    let code = stack.fresh_code(EMAIL, "reset").await;
    let proof = sweep.step(stack.check_code(EMAIL, "reset", &code)).await.ok()["proof"].take();
    sweep.step(stack.post("/v1/password/reset", json!({ "proof": proof, "password": PASSWORD }))).await.ok();
}

async fn self_service(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let proof = stack.proof(PHONE, "register").await;
    let person = sweep.step(stack.post("/v1/register/personal", json!({ "proof": proof }))).await.signed_in();
    sweep.step(stack.patch("/v1/me", json!({ "name": "Ann" })).by(&person)).await.ok();
    let other = stack.sign_in(PHONE).await;
    sweep.delete(&format!("/v1/me/sessions/{}", text(&other.claims()["sid"])), &person).await;
    for (to, bound, unbound) in [(EMAIL, "email", "phone"), (OTHER_PHONE, "phone", "email")] {
        let proof = stack.proof_by(&person, to, "bind").await;
        sweep.put(&format!("/v1/me/{bound}"), json!({ "proof": proof }), &person).await;
        sweep.delete(&format!("/v1/me/{unbound}"), &person).await;
    }
    sweep.delete("/v1/me", &person).await;
}

async fn companies(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let admin = stack.admin().await;
    sweep.step(stack.send_link(EMAIL, "register")).await.ok();
    let link = stack.link(EMAIL, "register").await;
    sweep.step(stack.confirm_link(&link, link.number)).await.ok();
    sweep.step(stack.check_link(&link)).await.ok();
    let company = sweep
        .step(stack.post("/v1/register/company", stack.company_form(EMAIL, PHONE).await))
        .await
        .signed_in();
    let review = format!("/v1/admin/certifications/{}", company.id);
    sweep.post(&format!("{review}/reject"), json!({ "reason": "blurred" }), &admin).await;
    sweep.put("/v1/me/certification", certification(), &company).await;
    sweep.post(&format!("{review}/approve"), json!({}), &admin).await;
}

async fn providers(sweep: &Sweep<'_>) {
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

async fn browser_flow(sweep: &Sweep<'_>) {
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

async fn administration(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let admin = stack.admin().await;
    let id = text(&sweep.post("/v1/admin/users", json!({ "phone": PHONE }), &admin).await["user"]["id"]);
    stack.bind(&stack.sign_in(PHONE).await, EMAIL).await;
    let user = format!("/v1/admin/users/{id}");
    sweep.post("/v1/admin/users/find", json!({ "query": PHONE }), &admin).await;
    sweep.step(stack.patch(&user, json!({ "metadata": { "coins": 5 } })).by(&admin)).await.ok();
    for (kind, value) in [("account", id.as_str()), ("ip", "192.0.2.0/24")] {
        sweep.step(stack.ban(&admin, kind, value)).await.ok();
        sweep.step(stack.unban(&admin, kind, value)).await.ok();
    }
    sweep.post("/v1/admin/addresses/clear-counts", json!({ "phone": PHONE }), &admin).await;
    sweep.post("/v1/admin/addresses/release", json!({ "email": EMAIL }), &admin).await;
    sweep.delete(&format!("{user}/sessions"), &admin).await;
    sweep.delete(&user, &admin).await;
}

async fn recovery(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let (admin, owner) = (stack.admin().await, stack.sign_in(EMAIL).await);
    let open = async |lost| {
        let case = text(&stack.ask_recovery(lost, OTHER_EMAIL).await.await.ok()["case"]);
        // An administrator learns of a case from the queue, which is read from the index.
        sweep.step(stack.get("/v1/admin/recoveries").by(&admin)).await.ok();
        case
    };
    sweep.step(stack.ask_recovery(EMAIL, OTHER_EMAIL).await).await.ok();
    let link = stack.letters(EMAIL).remove(0).link.unwrap();
    drop(
        sweep
            .step(stack.request(Method::POST, "/v1/recovery/cancel").form(link.split_once('?').unwrap().1))
            .await,
    );
    open(EMAIL).await;
    sweep.delete("/v1/me/recovery", &owner).await;
    sweep
        .post(
            &format!("/v1/admin/recoveries/{}/reject", open(EMAIL).await),
            json!({ "reason": "no papers" }),
            &admin,
        )
        .await;
    stack.sign_in(PHONE).await;
    let case = open(PHONE).await;
    stack.advance(3 * DAY);
    let admin = stack.refresh(&admin.refresh).await.signed_in();
    sweep.post(&format!("/v1/admin/recoveries/{case}/approve"), json!({}), &admin).await;
}

async fn moving_in(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    stack.import_all(format!("id,phone,coins\n7,{PHONE},1200.10\n"), &["--legacy"]).await;
    let code = stack.fresh_code(PHONE, "login").await;
    let person = sweep.step(stack.login_code(PHONE, &code)).await.signed_in();
    assert!(stack.me(&person).await.text().contains("1200.10"));
}

async fn totp(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let person = stack.sign_in(PHONE).await;
    let begun = sweep.post("/v1/me/totp", json!({}), &person).await;
    let code = || totp_code(&text(&begun["secret"]), stack.now());
    sweep.put("/v1/me/totp", json!({ "enrolment": begun["enrolment"], "code": code() }), &person).await;
    let spare = sweep.post("/v1/me/totp/recovery-codes", json!({}), &person).await["recoveryCodes"][0].take();
    stack.advance(30);
    for answer in [json!({ "code": code() }), json!({ "recoveryCode": spare })] {
        let token =
            sweep.step(stack.login_code(PHONE, &stack.fresh_code(PHONE, "login").await)).await.mfa_token();
        sweep.step(stack.second_step(&token, answer)).await.signed_in();
    }
    sweep.delete("/v1/me/totp", &person).await;
}

async fn passkeys(sweep: &Sweep<'_>) {
    let (stack, mut device) = (&sweep.stack, Authenticator::new(&sweep.stack));
    let person = stack.sign_in(PHONE).await;
    let options = sweep.post("/v1/me/passkeys/options", json!({}), &person).await;
    let passkey = format!(
        "/v1/me/passkeys/{}",
        text(&sweep.post("/v1/me/passkeys", device.create(&options), &person).await["id"])
    );
    let options = sweep.step(stack.post("/v1/login/passkey/options", json!({}))).await.ok();
    sweep.step(stack.post("/v1/login/passkey", device.get(&options))).await.signed_in();
    sweep.post("/v1/me/reauth/options", json!({}), &person).await;
    sweep.step(stack.patch(&passkey, json!({ "name": "Laptop" })).by(&person)).await.ok();
    sweep.delete(&passkey, &person).await;
}

async fn openid_connect(sweep: &Sweep<'_>) {
    let stack = &sweep.stack;
    let browser = async || format!("menshen-refresh={}", stack.sign_in(EMAIL).await.refresh);
    let ask =
        "client_id=app&redirect_uri=https://app.example/&response_type=code&scope=openid+offline_access";
    let call = async |path: &str, fields: String| {
        let form = format!("client_id=app&client_secret=0123456789abcdef0123456789abcdef&{fields}");
        sweep.step(stack.request(Method::POST, path).form(&form)).await.json
    };
    let cookies = browser().await;
    drop(
        sweep.step(stack.request(Method::POST, "/oidc/authorize").form(ask).header("cookie", &cookies)).await,
    );
    let code = sweep
        .step(stack.get(&format!("/oidc/authorize?{ask}")).header("cookie", &cookies))
        .await
        .sent_on("code");
    let tokens = call(
        "/oidc/token",
        format!("grant_type=authorization_code&code={code}&redirect_uri=https://app.example/"),
    )
    .await;
    let tokens = call(
        "/oidc/token",
        format!("grant_type=refresh_token&refresh_token={}", text(&tokens["refresh_token"])),
    )
    .await;
    let access = text(&tokens["access_token"]);
    drop(
        sweep
            .step(
                stack
                    .request(Method::POST, "/oidc/userinfo")
                    .header("authorization", &format!("Bearer {access}")),
            )
            .await,
    );
    call("/oidc/introspect", format!("token={access}")).await;
    call("/oidc/revoke", format!("token={access}")).await;
    let hint = format!("id_token_hint={}", text(&tokens["id_token"]));
    drop(sweep.step(stack.get(&format!("/oidc/logout?{hint}")).header("cookie", &cookies)).await);
    drop(
        sweep
            .step(stack.request(Method::POST, "/oidc/logout").form(&hint).header("cookie", &browser().await))
            .await,
    );
}
