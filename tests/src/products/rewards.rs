//! A walking-rewards app with a WeChat mini-program.

use menshen_shared::clock::DAY;

use crate::support::*;

const REVIEWER: &str = "+8613800000000";

async fn rewards() -> Stack {
    Stack::example("rewards").await
}

#[tokio::test]
async fn a_test_number_gets_a_fixed_code_with_no_sms_and_no_daily_limit() {
    let stack = rewards().await;
    for _ in 0..8 {
        stack.send_code("138 0000 0000", "login").await.ok();
        stack.login_code(REVIEWER, "246810").await.signed_in();
        stack.advance(60);
    }
    assert!(stack.aws.calls("Publish").is_empty());
}

#[tokio::test]
async fn sms_sign_in_makes_the_account_and_its_code_lives_half_an_hour() {
    let stack = rewards().await;
    let code = stack.fresh_code(PHONE, "login").await;
    stack.advance(1799);
    let device = json!({ "code": code, "device": { "kind": "mobile" } });
    let first = stack.post("/v1/login/code", address(PHONE, device)).await.signed_in();
    assert_eq!(
        (&first.reply["created"], &first.reply["refreshExpiresIn"]),
        (&json!(true), &json!(365 * DAY))
    );
    let second = stack.sign_in(PHONE).await;
    assert_eq!((&second.reply["created"], &second.id), (&json!(false), &first.id));
}

#[tokio::test]
async fn signing_in_again_on_one_device_piles_up_nothing_and_is_recorded() {
    let stack = rewards().await;
    let device = json!({ "kind": "mobile", "id": "phone-1" });
    let old = stack.sign_in_on(PHONE, device.clone()).await;
    stack.advance(60);
    let new = stack.sign_in_on(PHONE, device.clone()).await;
    assert_eq!(stack.items_of("session#").await.len(), 1);
    stack.me(&old).await.fails("token_invalid");
    stack.refresh(&old.refresh).await.fails("token_invalid");

    stack.post("/v1/logout", json!({})).by(&new).await.ok();
    stack.advance(60);
    let person = stack.sign_in_on(PHONE, device).await;
    assert_eq!(stack.activity(&person).await, ["register", "login", "login", "logout", "login"]);
}
