use super::*;

#[tokio::test]
async fn the_qr_code_enrols_an_app_and_nothing_changes_before_its_first_code() {
    let stack = Stack::with("app.name = '门神: A&B'").await;
    let person = stack.register(EMAIL).await;
    let begun = stack.post("/v1/me/totp", json!({})).by(&person).await.ok();
    let (secret, issuer) = (text(&begun["secret"]), "%E9%97%A8%E7%A5%9E%20%20A%26B");
    let uri = format!("otpauth://totp/{issuer}:ann%40example%2Ecom?secret={secret}&issuer={issuer}");
    assert_eq!((scan_qr_code(&text(&begun["png"])), text(&begun["uri"])), (uri.clone(), uri));

    let app = TotpApp { secret, recovery_codes: Vec::new() };
    let confirm =
        |code| stack.put("/v1/me/totp", json!({ "enrolment": begun["enrolment"], "code": code })).by(&person);
    confirm(app.wrong_code(&stack)).await.fails("code_wrong");
    let other = stack.login_password(EMAIL, PASSWORD).await.signed_in();
    assert_eq!(other.reply["user"]["hasTotp"], false);

    let code = app.next_code(&stack);
    let recovery_codes = confirm(code.clone()).await.ok()["recoveryCodes"].clone();
    assert_eq!(
        stack.get("/v1/me/totp").by(&person).await.ok(),
        json!({ "enabled": true, "recoveryCodesLeft": 10 })
    );
    assert_eq!(stack.me(&person).await.ok()["user"]["hasTotp"], true);
    stack.me(&other).await.fails("token_invalid");
    confirm(code.clone()).await.fails("proof_invalid");
    answering(&stack, json!({ "code": code })).await.fails("code_wrong");

    let table = json!(stack.items().await).to_string();
    for secret in recovery_codes.as_array().unwrap().iter().map(text).chain([app.secret]) {
        assert!(!table.contains(&secret) && !table.contains(&secret.replace('-', "")));
    }
}

#[tokio::test]
async fn an_enrolment_is_for_one_sign_in_and_half_an_hour() {
    let stack = Stack::with("tokens.web_access = 7200").await;
    let (person, other) = (stack.register(EMAIL).await, stack.sign_in(EMAIL).await);
    let begun = stack.post("/v1/me/totp", json!({})).by(&person).await.ok();
    let confirm = |by| {
        let code = totp_code(&text(&begun["secret"]), stack.now());
        stack.put("/v1/me/totp", json!({ "enrolment": begun["enrolment"], "code": code })).by(by)
    };
    confirm(&other).await.fails("proof_invalid");
    stack.advance(1800);
    confirm(&person).await.fails("proof_invalid");
}

#[tokio::test]
async fn changing_a_factor_needs_a_fresh_credential() {
    let (stack, person, device) = with_passkey().await;
    stack.enable_totp(&person).await;
    stack.advance(600);
    for request in [
        stack.post("/v1/me/totp", json!({})),
        stack.delete("/v1/me/totp"),
        stack.post("/v1/me/totp/recovery-codes", json!({})),
        stack.post("/v1/me/passkeys/options", json!({})),
        stack.delete(&format!("/v1/me/passkeys/{}", device.id)),
    ] {
        request.by(&person).await.fails("reauth_required");
    }
}

#[tokio::test]
async fn a_new_app_replaces_the_old_one_and_turning_it_off_leaves_nothing() {
    let stack = Stack::start().await;
    let (person, old) = enrolled(&stack).await;
    let new = stack.enable_totp(&person).await;
    answering(&stack, json!({ "code": old.next_code(&stack) })).await.fails("code_wrong");
    answering(&stack, json!({ "recoveryCode": old.recovery_codes[0] })).await.fails("code_wrong");
    answering(&stack, json!({ "code": new.next_code(&stack) })).await.signed_in();

    let waiting = first_step(&stack).await;
    stack.delete("/v1/me/totp").by(&person).await.ok();
    stack.second_step(&waiting, json!({ "code": new.next_code(&stack) })).await.fails("code_expired");
    stack.login_password(EMAIL, PASSWORD).await.signed_in();
    assert_eq!(stack.items_of("factors").await, [] as [Value; 0]);
    stack.delete("/v1/me/totp").by(&person).await.fails("not_found");
    stack.post("/v1/me/totp/recovery-codes", json!({})).by(&person).await.fails("not_found");
    let changes = stack.activity(&person).await.into_iter().filter(|kind| kind.starts_with("totp"));
    assert_eq!(Vec::from_iter(changes), ["totp_enabled", "totp_enabled", "totp_disabled"]);
}

#[tokio::test]
async fn a_recovery_code_works_once_and_until_the_set_is_renewed() {
    let stack = Stack::start().await;
    let (person, app) = enrolled(&stack).await;
    let using = |code: &str| answering(&stack, json!({ "recoveryCode": code }));
    let signed_in = using(&app.recovery_codes[3].to_uppercase().replace('-', " ")).await.signed_in();
    assert_eq!(signed_in.claims()["amr"], json!(["pwd", "recovery"]));
    assert_eq!(using(&app.recovery_codes[3]).await.fails("code_wrong")["field"], "recoveryCode");
    using("too short").await.refuses("recoveryCode");
    assert_eq!(stack.get("/v1/me/totp").by(&person).await.ok()["recoveryCodesLeft"], 9);

    let renewed = stack.post("/v1/me/totp/recovery-codes", json!({})).by(&person).await.ok();
    using(&app.recovery_codes[4]).await.fails("code_wrong");
    using(&text(&renewed["recoveryCodes"][9])).await.signed_in();
}

#[tokio::test]
async fn the_owner_is_told_of_every_change_of_a_factor() {
    let (stack, person, device) = with_passkey().await;
    let app = stack.enable_totp(&person).await;
    answering(&stack, json!({ "recoveryCode": app.recovery_codes[0] })).await.signed_in();
    stack.post("/v1/me/totp/recovery-codes", json!({})).by(&person).await.ok();
    stack.delete("/v1/me/totp").by(&person).await.ok();
    stack.delete(&format!("/v1/me/passkeys/{}", device.id)).by(&person).await.ok();
    let notices = stack.letters(EMAIL).into_iter().rev().filter(|letter| letter.code.is_none());
    assert_eq!(
        Vec::from_iter(notices.filter_map(|letter| letter.subject)),
        [
            "Menshen: A passkey was added",
            "Menshen: An authenticator app was set up",
            "Menshen: A recovery code was used to sign in",
            "Menshen: The recovery codes were replaced",
            "Menshen: Two-step sign-in was turned off",
            "Menshen: A passkey was removed",
        ]
    );
}
