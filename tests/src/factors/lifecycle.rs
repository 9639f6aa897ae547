//! Factors through the rest of an account's life.

use super::*;

#[tokio::test]
async fn my_export_names_the_factors_and_deletion_removes_them() {
    let (stack, person, device) = with_passkey().await;
    stack.enable_totp(&person).await;
    let export = stack.get("/v1/me/export").by(&person).await.ok();
    assert_eq!(export["passkeys"], stack.get("/v1/me/passkeys").by(&person).await.ok()["items"]);
    assert_eq!(export["passkeys"][0]["id"], device.id);
    assert_eq!(export["totp"], json!({ "enabled": true, "recoveryCodesLeft": 10 }));

    stack.delete("/v1/me").by(&person).await.ok();
    let table = json!(stack.items().await).to_string();
    assert!(!table.contains(&device.id) && !table.contains(&text(&device.handle)));
    stack.login_passkey(&device).await.fails("credentials_wrong");
}

#[tokio::test]
async fn a_passkey_can_be_the_last_way_in() {
    let (stack, person, device) = with_passkey().await;
    stack.delete("/v1/me/email").by(&person).await.ok();
    stack.delete(&format!("/v1/me/passkeys/{}", device.id)).by(&person).await.fails("last_credential");
    stack.login_passkey(&device).await.signed_in();
}

#[tokio::test]
async fn factors_move_to_a_deployment_with_another_root_secret() {
    let (stack, person, mut device) = with_passkey().await;
    let app = stack.enable_totp(&person).await;
    answering(&stack, json!({ "recoveryCode": app.recovery_codes[0] })).await.signed_in();
    let (lines, copy) = (stack.exported(false).await, Stack::start().await);
    assert_eq!(copy.import_all(&lines[0], &[]).await.counts, [1, 0, 0]);
    assert_eq!(copy.exported(false).await, lines);
    assert_eq!(stack.import_all(&lines[0], &[]).await.counts, [0, 1, 0]);
    assert_eq!(copy.items_of("user").await[0].get("factors"), None);

    answering(&copy, json!({ "code": app.next_code(&copy) })).await.signed_in();
    answering(&copy, json!({ "recoveryCode": app.recovery_codes[0] })).await.fails("code_wrong");
    answering(&copy, json!({ "recoveryCode": app.recovery_codes[1] })).await.signed_in();
    device.origin = Authenticator::new(&copy).origin;
    let moved = copy.login_passkey(&device).await.signed_in();
    assert_eq!(copy.add_passkey(&moved).await.handle, device.handle);
}

#[tokio::test]
async fn a_line_whose_factors_would_not_work_is_refused() {
    let (stack, person, _) = with_passkey().await;
    stack.enable_totp(&person).await;
    let (line, copy) = (stack.accounts().await.remove(0), Stack::start().await);
    for (pointer, value) in [
        ("/factors", Value::Null),
        ("/has_totp", json!(false)),
        ("/passkey_handle", json!("AAAA")),
        ("/factors/totp/seed", json!("short")),
        ("/factors/passkeys/0/public_key", json!("AAAA")),
    ] {
        let mut edited = line.clone();
        *edited.pointer_mut(pointer).unwrap() = value;
        let complaints = copy.import(edited.to_string(), &[]).await.complaints.concat();
        assert!(complaints.starts_with("row 1, column factors: "), "{pointer}: {complaints}");
    }
    // A staged record has no place for them.
    assert_eq!(copy.import(line.to_string(), &["--legacy"]).await.counts, [0, 0, 1]);
}

#[tokio::test]
async fn an_account_held_on_trust_proves_an_address_before_it_gets_a_factor() {
    let stack = Stack::start().await;
    let hash = hex::encode(<md5::Md5 as md5::Digest>::digest(PASSWORD));
    stack
        .import_all(json!({ "email": EMAIL, "emailVerified": false, "passwordHash": hash }).to_string(), &[])
        .await;
    let person = stack.login_password(EMAIL, PASSWORD).await.signed_in();
    for path in ["/v1/me/totp", "/v1/me/passkeys/options"] {
        stack.post(path, json!({})).by(&person).await.fails("forbidden");
    }
}

#[tokio::test]
async fn an_approved_recovery_clears_the_app_and_the_passkeys() {
    let stack = Stack::with("recovery.wait_hours = 0").await;
    let (admin, (person, _)) = (stack.admin().await, enrolled(&stack).await);
    let device = stack.add_passkey(&person).await;
    let case = text(&stack.ask_recovery(EMAIL, PHONE).await.await.ok()["case"]);
    first_step(&stack).await;
    let approve =
        stack.post(&format!("/v1/admin/recoveries/{case}/approve"), json!({ "reason": "Seen the papers" }));
    approve.by(&admin).await.ok();
    assert_eq!(stack.sign_in(PHONE).await.id, person.id);
    stack.login_passkey(&device).await.fails("credentials_wrong");
    assert_eq!(stack.items_of("factors").await, [] as [Value; 0]);
}

#[tokio::test]
async fn a_ban_stops_a_passkey_and_a_second_step_under_way() {
    let (stack, person, device) = with_passkey().await;
    let (admin, app) = (stack.admin().await, stack.enable_totp(&person).await);
    let token = first_step(&stack).await;
    stack.ban(&admin, "account", &person.id).await.ok();
    stack.second_step(&token, json!({ "code": app.next_code(&stack) })).await.fails("code_expired");
    stack.login_passkey(&device).await.fails("banned");
}
