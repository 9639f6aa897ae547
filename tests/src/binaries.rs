//! The real programs: `menshen dev`, and Lambda binaries that use its stack.

use crate::support::process::{Dev, Function, command};
use crate::support::*;

/// Sends the binary its event from `events/`, with another body and token, and gives the reply's `data`.
async fn invoke(dev: &Dev, binary: &str, body: Value, token: &str) -> Value {
    let mut event: Value = serde_json::from_str(&read(&format!("events/{binary}.json"))).unwrap();
    event["body"] = body.to_string().into();
    event["headers"]["authorization"] = token.into();
    // The function is killed as soon as it has replied, as Lambda freezes it.
    let response = Function::start(binary, dev).await.invoke(&event).await;
    assert_eq!(response["statusCode"], 200, "{binary}: {response}");
    assert_eq!(response["headers"]["x-request-id"], event["requestContext"]["requestId"]);
    serde_json::from_str::<Value>(&text(&response["body"])).unwrap()["data"].take()
}

#[tokio::test]
async fn lambda_binaries_complete_code_password_and_qr_sign_ins() {
    let data = tempfile::tempdir().unwrap();
    let dev = Dev::start(data.path(), &[]).await;
    for to in [EMAIL, PHONE] {
        invoke(&dev, "send-code", address(to, json!({ "purpose": "login" })), "").await;
    }
    invoke(&dev, "login-code", address(EMAIL, json!({ "code": dev.code(EMAIL).await })), "").await;
    let by_code = Person::from(
        &invoke(&dev, "login-code", address(PHONE, json!({ "code": dev.code(PHONE).await })), "").await,
    );
    assert_eq!(by_code.claims()["iss"], dev.client.url());

    dev.client.put("/v1/me/password", json!({ "password": PASSWORD })).by(&by_code).await.ok();
    let by_password = Person::from(
        &invoke(&dev, "login-password", address(PHONE, json!({ "password": PASSWORD })), "").await,
    );

    let qr = dev.client.post("/v1/qr", json!({})).await.ok();
    invoke(&dev, "qr-confirm", json!({ "channel": qr["channel"] }), &by_password.access).await;
    let by_qr = Person::from(&invoke(&dev, "qr-poll", json!({ "pollToken": qr["pollToken"] }), "").await);
    assert_eq!(dev.client.me(&by_qr).await.ok()["user"]["id"], by_code.id);
}

#[tokio::test]
async fn a_binary_without_its_environment_names_what_is_missing() {
    let output = command("send-code").output().await.unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stdout).contains("MENSHEN_TABLE is not set"));
}

#[tokio::test]
async fn dev_prints_messages_and_keeps_its_data_and_keys() {
    let data = tempfile::tempdir().unwrap();
    let mut dev = Dev::start(&data.path().join("new"), &[]).await;
    dev.client.send_code(PHONE, "login").await.ok();
    let code = dev.code(PHONE).await;
    while !dev.terminal.next_line().await.unwrap().unwrap().contains(&format!("code is {code}")) {}
    assert!(dev.client.get("/dev/").await.text().contains(&code));
    let person = dev.client.login_code(PHONE, &code).await.signed_in();
    dev.kill().await;

    let dev = Dev::start(&data.path().join("new"), &[]).await;
    assert_eq!(dev.client.me(&person).await.ok()["user"]["phone"], PHONE);
    dev.client.refresh(&person.refresh).await.signed_in();
}

#[tokio::test]
async fn dev_stops_at_a_bad_setting_and_names_it() {
    let data = tempfile::tempdir().unwrap();
    let file = data.path().join("settings.toml");
    std::fs::write(&file, "[codes]\nlenght = 4\n").unwrap();
    let output = command("menshen")
        .current_dir(data.path())
        .args(["dev", "--port", "0", "--config"])
        .arg(file)
        .output()
        .await
        .unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("`codes.lenght`"));
}
