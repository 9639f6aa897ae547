use super::*;

const TENCENT: &str = "captcha = { when = 'always', provider = 'tencent' }
    tencent_captcha = { secret_id = 'AKID', secret = 'stand-in', app_id = 190000001, app_secret = 'stand-in', MORE }";
const TURNSTILE: &str = "captcha = { when = 'always', provider = 'turnstile' }
    turnstile = { site_key = 'site', secret = 'stand-in', MORE }";

fn send(stack: &Stack, captcha: Value) -> Request {
    stack.post("/v1/codes", json!({ "phone": PHONE, "purpose": "login", "captcha": captcha }))
}

fn ticket(ticket: &str) -> Value {
    json!({ "ticket": ticket, "randstr": "@r" })
}

#[tokio::test]
async fn a_tencent_ticket_passes_once_and_a_made_up_one_is_not_even_sent() {
    let stack =
        Stack::with(&TENCENT.replace("MORE", "mini_app_id = 190000002, mini_app_secret = 'stand-in'")).await;
    let challenge = stack.get("/v1/captcha").await.ok();
    assert_eq!((&challenge["provider"], &challenge["siteKey"]), (&json!("tencent"), &json!("190000001")));
    assert!(
        Client::new(&text(&challenge["scriptUrl"]), None).get("").await.text().contains("TencentCaptcha")
    );
    send(&stack, ticket("trerror_1001_190000001_1700000000")).await.fails("captcha_wrong");
    send(&stack, json!({ "id": "1", "answer": "12345" })).await.fails("captcha_required");
    assert_eq!(stack.cloud.stand_ins().calls("/tencent/captcha"), 0);
    send(&stack, ticket("forged")).await.fails("captcha_wrong");
    send(&stack, ticket("pass-1")).await.ok();
    send(&stack, ticket("pass-1")).await.fails("captcha_wrong");
    send(&stack, json!({ "ticket": "pass-from-a-mini-program" })).await.ok();
    assert_eq!(stack.letters(PHONE).len(), 2);
}

#[tokio::test]
async fn only_tencents_code_1_passes_and_an_outage_waves_no_one_through() {
    let (stack, tencent) = scripted(&TENCENT.replace("MORE", "api_url = 'URL'")).await;
    for (response, outcome) in [
        (json!({ "CaptchaCode": 0 }), "captcha_wrong"),
        (json!({ "CaptchaCode": 1, "EvilLevel": 100 }), "captcha_wrong"),
        (json!({ "CaptchaCode": 100 }), "unavailable"),
        (json!({ "Error": { "Code": "InternalError" } }), "unavailable"),
        (json!({}), "unavailable"),
    ] {
        tencent.says("/", json!({ "Response": response }));
        send(&stack, ticket("t")).await.fails(outcome);
    }
    let sent: Value = serde_json::from_str(&tencent.heard("/")[0][2..]).unwrap();
    let fields = json!({ "CaptchaType": 9, "Ticket": "t", "Randstr": "@r", "UserIp": "127.0.0.1" });
    assert_eq!(sent, with(fields, json!({ "CaptchaAppId": 190_000_001, "AppSecretKey": "stand-in" })));
    assert!(stack.letters(PHONE).is_empty());
}

#[tokio::test]
async fn a_turnstile_token_passes_once() {
    let stack = Stack::with(&TURNSTILE.replace("MORE", "hostnames = ['127.0.0.1']")).await;
    assert_eq!(stack.get("/v1/captcha").await.ok()["siteKey"], "site");
    send(&stack, Value::Null).await.fails("captcha_required");
    for (token, outcome) in [("forged", "captcha_wrong"), ("pass-1", "ok"), ("pass-1", "captcha_wrong")] {
        assert_eq!(send(&stack, json!({ "token": token })).await.outcome(), outcome);
    }
}

#[tokio::test]
async fn turnstile_must_name_our_host_and_action_and_an_outage_waves_no_one_through() {
    let (stack, cloudflare) =
        scripted(&TURNSTILE.replace("MORE", "api_url = 'URL', hostnames = ['a.example'], action = 'login'"))
            .await;
    for (reply, outcome) in [
        (r#"{"success":true,"hostname":"b.example","action":"login"}"#, "captcha_wrong"),
        (r#"{"success":true,"hostname":"a.example","action":"comment"}"#, "captcha_wrong"),
        (r#"{"success":false,"error-codes":["internal-error"]}"#, "unavailable"),
        (r#"{"success":false,"error-codes":["invalid-input-secret"]}"#, "unavailable"),
        ("<h1>Bad Gateway</h1>", "unavailable"),
        (r#"{"success":true,"hostname":"a.example","action":"login"}"#, "ok"),
    ] {
        cloudflare.says("/turnstile/v0/siteverify", reply);
        assert_eq!(send(&stack, json!({ "token": "t" })).await.outcome(), outcome, "{reply}");
    }
    assert_eq!(stack.letters(PHONE).len(), 1);
}
