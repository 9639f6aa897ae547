use super::*;

const PATH: &str = "/v1/login/wechat/phone";

/// Bob signs in to the mini-program, and presses the button. Gives the fields for its code, and for `encryptedData`.
async fn press(stack: &Stack, phone: &str) -> (Value, Value) {
    let sdk = stack.sdk("wechat", "wx-mini", json!({ "user": "bob", "phone": phone })).await;
    let pending = stack.post("/v1/login/wechat", sdk.clone()).await.pending();
    let (base, button) = (json!({ "appId": "wx-mini", "pendingIdentity": pending }), &sdk["phoneButton"]);
    let encrypted = json!({ "encryptedData": button["encryptedData"], "iv": button["iv"] });
    (with(base.clone(), json!({ "code": button["code"] })), with(base, encrypted))
}

#[tokio::test]
async fn the_buttons_code_works_once_and_only_for_whoever_pressed_it() {
    let stack = Stack::start().await;
    let (by_code, _) = press(&stack, "+85291234567").await;
    stack.post(PATH, with(by_code.clone(), json!({ "pendingIdentity": null }))).await.fails("token_invalid");
    stack.post(PATH, with(by_code.clone(), json!({ "appId": "wx-app" }))).await.refuses("appId");
    stack.post(PATH, with(by_code.clone(), json!({ "purpose": "reset" }))).await.refuses("purpose");
    assert_eq!(stack.post(PATH, by_code.clone()).await.ok()["phone"], "+85291234567");
    stack.post(PATH, by_code).await.fails("provider_refused");

    let anns = json!({ "pendingIdentity": stack.wechat("wx-mini", "ann").await.pending() });
    stack.post(PATH, with(press(&stack, PHONE).await.0, anns)).await.fails("provider_refused");
    assert_eq!(stack.cloud.stand_ins().calls("/wechat/cgi-bin/stable_token"), 1);
}

#[tokio::test]
async fn the_proof_serves_a_sign_up_when_asked_to() {
    let stack = Stack::with("accounts.auto_register = false").await;
    let (by_code, _) = press(&stack, PHONE).await;
    let proven = stack.post(PATH, with(by_code.clone(), json!({ "purpose": "register" }))).await.ok();
    let form = json!({ "proof": proven["proof"], "pendingIdentity": by_code["pendingIdentity"] });
    let person = stack.post("/v1/register/personal", form).await.signed_in();
    assert_eq!(stack.wechat("wx-app", "bob").await.signed_in().id, person.id);
}

#[tokio::test]
async fn a_refused_token_is_fetched_again_once_and_never_by_force() {
    let (stack, wechat) = scripted("").await;
    let person = stack.sign_in(EMAIL).await;
    let ask = || stack.post(PATH, json!({ "appId": "wx-mini", "code": "c" })).by(&person);
    let info = |app_id| {
        let info = json!({ "purePhoneNumber": "13912345678", "countryCode": "86", "watermark": { "appid": app_id } });
        json!({ "errcode": 0, "phone_info": info }).to_string()
    };
    let (number, expired) = ("/wxa/business/getuserphonenumber", r#"{"errcode":42001}"#);
    let tokens =
        [r#"{"access_token":"old","expires_in":7200}"#, r#"{"access_token":"new","expires_in":"300"}"#];
    wechat.says_in_turn("/cgi-bin/stable_token", 200, &tokens);
    wechat.says_in_turn(number, 200, &[expired, &info("wx-mini"), &info("wx-other"), expired]);

    let proven = ask().await.ok();
    assert_eq!(proven["phone"], PHONE);
    stack.post("/v1/login/code", json!({ "proof": proven["proof"] })).await.fails("proof_invalid");
    ask().await.fails("provider_refused");
    assert_eq!(wechat.heard("/cgi-bin/stable_token").len(), 2);
    assert!(wechat.heard(number)[2].contains("access_token=new"));
    ask().await.fails("unavailable");
    assert_eq!((wechat.heard("/cgi-bin/stable_token").len(), wechat.heard(number).len()), (3, 5));
    assert!(
        wechat.heard("/cgi-bin/stable_token").iter().all(|call| call.contains(r#""force_refresh":false"#))
    );
}

#[tokio::test]
async fn encrypted_data_is_off_by_default() {
    let stack = Stack::start().await;
    assert_eq!(
        stack.post(PATH, press(&stack, PHONE).await.1).await.fails("forbidden")["field"],
        "encryptedData"
    );
}

#[tokio::test]
async fn encrypted_data_proves_only_a_phone_that_has_no_account() {
    let stack = Stack::with("wechat.encrypted_phone = true").await;
    let (_, encrypted) = press(&stack, PHONE).await;
    let early = stack.post(PATH, encrypted.clone()).await.ok();
    stack.sign_in(PHONE).await;
    stack.post("/v1/login/code", json!({ "proof": text(&early["proof"]) })).await.fails("proof_invalid");
    assert_eq!(stack.post(PATH, encrypted).await.ok(), json!({ "phone": PHONE }));

    let proven = stack.post(PATH, press(&stack, OTHER_PHONE).await.1).await.ok();
    assert_eq!(
        stack.post("/v1/login/code", json!({ "proof": proven["proof"] })).await.ok()["user"]["phone"],
        OTHER_PHONE
    );
}

#[tokio::test]
async fn every_failure_to_decrypt_looks_the_same() {
    let stack = Stack::with("wechat.encrypted_phone = true").await;
    let (_, encrypted) = press(&stack, PHONE).await;
    let other_key = stack.sdk("wechat", "wx-mini", json!({ "phone": PHONE })).await["phoneButton"].take();
    let mut replies = std::collections::BTreeSet::new();
    for damage in [
        json!({ "iv": "AAAAAAAAAAAAAAAAAAAAAA==" }),
        json!({ "iv": "short" }),
        json!({ "encryptedData": "AAAA" }),
        json!({ "encryptedData": other_key["encryptedData"], "iv": other_key["iv"] }),
    ] {
        let reply = stack.post(PATH, with(encrypted.clone(), damage)).await;
        reply.fails("provider_refused");
        replies.insert(reply.text());
    }
    assert_eq!(replies.len(), 1);
}
