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
