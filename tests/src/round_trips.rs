//! Time and cost on Lambda are mostly table calls in sequence. These are the budgets of a warm request.

use crate::support::*;

async fn assert_trips(stack: &Stack, budget: usize, request: Request) -> Reply {
    let (trips, reply) = stack.aws.round_trips(request).await;
    reply.ok();
    assert_eq!(trips, budget);
    reply
}

/// With a device and the captcha rules on, which is when there is most to read.
#[tokio::test]
async fn codes_keep_their_budgets() {
    let stack = Stack::with(
        "captcha = { when = 'risky', risky_after = 50, endpoints = ['send-code', 'login-code'] }",
    )
    .await;
    let device = json!({ "device": { "id": "phone-1" } });
    let person = stack.sign_in(EMAIL).await;
    let send = |purpose| {
        stack.post("/v1/codes", address(PHONE, with(json!({ "purpose": purpose }), device.clone())))
    };
    for created in [true, false] {
        assert_trips(&stack, 2, send("login")).await.ok();
        let login = address(PHONE, with(json!({ "code": stack.code(PHONE) }), device.clone()));
        assert_eq!(
            assert_trips(&stack, 3, stack.post("/v1/login/code", login)).await.ok()["created"],
            created
        );
    }
    let proof = stack.proof(PHONE, "login").await;
    assert_trips(&stack, 3, stack.post("/v1/login/code", json!({ "proof": proof }))).await.signed_in();
    // The first token that a function sees makes it read the keys.
    stack.send_code(EMAIL, "reauth").by(&person).await.ok();
    assert_trips(&stack, 2, stack.send_code(EMAIL, "reauth").by(&person)).await.ok();
    let captcha = stack.solved_captcha().await;
    assert_trips(
        &stack,
        2,
        stack.post("/v1/codes", address(EMAIL, json!({ "purpose": "login", "captcha": captcha }))),
    )
    .await
    .ok();
}

#[tokio::test]
async fn passwords_and_tokens_keep_their_budgets() {
    let stack = Stack::with("captcha.when = 'risky'").await;
    let person = stack.register(EMAIL).await;
    stack.login_password(EMAIL, PASSWORD).await.ok();
    let person = stack.refresh(&person.refresh).await.signed_in();
    stack.me(&person).await.ok();

    assert_trips(&stack, 3, stack.login_password(EMAIL, PASSWORD)).await.signed_in();
    assert_trips(&stack, 2, stack.refresh(&person.refresh)).await.signed_in();
    assert_trips(&stack, 1, stack.me(&person)).await.ok();
}

#[tokio::test]
async fn qr_polls_keep_their_budgets() {
    let stack = Stack::start().await;
    let person = stack.sign_in(PHONE).await;
    let qr = stack.post("/v1/qr", json!({})).await.ok();
    stack.qr_poll(&qr).await.ok();

    assert_eq!(assert_trips(&stack, 1, stack.qr_poll(&qr)).await.outcome(), "waiting");
    stack.qr_confirm(&qr, &person).await.ok();
    assert_trips(&stack, 3, stack.qr_poll(&qr)).await.signed_in();
}
