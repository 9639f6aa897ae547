//! A research portal on the web.

use crate::support::*;

async fn portal() -> Stack {
    Stack::example("portal").await
}

async fn post_solved(stack: &Stack, path: &str, body: Value) -> Reply {
    stack.post(path, with(body, json!({ "captcha": stack.solved_captcha().await }))).await
}

async fn send(stack: &Stack, to: &str, purpose: &str) -> Reply {
    post_solved(stack, "/v1/codes", address(to, json!({ "purpose": purpose }))).await
}

async fn login_code(stack: &Stack, code: &str) -> Reply {
    post_solved(
        stack,
        "/v1/login/code",
        json!({ "phone": "139 1234 5678", "countryCode": "+86", "code": code }),
    )
    .await
}

async fn first_step(stack: &Stack) -> Value {
    let form = json!({ "email": EMAIL, "phone": PHONE, "password": PASSWORD });
    post_solved(stack, "/v1/register/first", form).await.ok()["registration"].take()
}

async fn member(stack: &Stack) -> Person {
    let registration = first_step(stack).await;
    send(stack, PHONE, "register").await.ok();
    send(stack, EMAIL, "register").await.ok();
    let codes = json!({ "registration": registration, "phoneCode": stack.code(PHONE), "emailCode": stack.code(EMAIL) });
    let person = stack.put("/v1/register/next", codes).await.signed_in();
    stack.advance(60);
    person
}

#[tokio::test]
async fn password_sign_in_takes_one_address_behind_the_captcha() {
    let stack = portal().await;
    let person = member(&stack).await;
    stack.login_password(EMAIL, PASSWORD).await.fails("captcha_required");
    for to in [EMAIL, PHONE] {
        let reply =
            post_solved(&stack, "/v1/login/password", address(to, json!({ "password": PASSWORD }))).await;
        assert_eq!(reply.signed_in().id, person.id);
    }
    let both = json!({ "email": EMAIL, "phone": PHONE, "password": PASSWORD });
    post_solved(&stack, "/v1/login/password", both).await.refuses("phone");
}

#[tokio::test]
async fn sending_tells_an_unknown_address_and_counts_the_wait_down() {
    let stack = portal().await;
    send(&stack, PHONE, "login").await.fails("not_registered");
    assert!(stack.letters(PHONE).is_empty());
    member(&stack).await;
    for to in [PHONE, EMAIL] {
        assert_eq!(
            send(&stack, to, "login").await.ok(),
            json!({ "expiresIn": 600, "resendIn": 60, "length": 4 })
        );
        assert_eq!(stack.code(to).len(), 4);
        stack.advance(45);
        assert_eq!(send(&stack, to, "login").await.fails("rate_limited")["retryIn"], 15);
        stack.advance(15);
        send(&stack, to, "login").await.ok();
    }
}

#[tokio::test]
async fn code_sign_in_has_three_refusals_and_a_right_code_works_once() {
    let stack = portal().await;
    let person = member(&stack).await;
    login_code(&stack, "1234").await.fails("code_expired");

    send(&stack, PHONE, "login").await.ok();
    let code = stack.code(PHONE);
    stack.login_code(PHONE, &code).await.fails("captcha_required");
    for tries_left in [3, 2, 1] {
        assert_eq!(login_code(&stack, &other_than(&code)).await.fails("code_wrong")["triesLeft"], tries_left);
    }
    login_code(&stack, &other_than(&code)).await.fails("code_exhausted");
    login_code(&stack, &code).await.fails("code_expired");

    stack.advance(60);
    send(&stack, PHONE, "login").await.ok();
    assert_eq!(login_code(&stack, &stack.code(PHONE)).await.signed_in().id, person.id);
    login_code(&stack, &stack.code(PHONE)).await.fails("code_expired");
}

#[tokio::test]
async fn a_phone_signs_a_computer_in_by_qr_code() {
    let stack = portal().await;
    let phone = member(&stack).await;
    let qr = stack.post("/v1/qr", json!({})).await.ok();
    assert_eq!(qr["content"], format!("portal|{}", text(&qr["channel"])));
    assert_eq!(stack.qr_poll(&qr).await.outcome(), "waiting");
    stack.post("/v1/qr/scan", json!({ "channel": qr["content"] })).by(&phone).await.ok();
    assert_eq!(stack.qr_poll(&qr).await.outcome(), "scanned");
    stack.qr_confirm(&qr, &phone).await.ok();
    let computer = stack.qr_poll(&qr).await.signed_in();
    assert_eq!(computer.id, phone.id);
    assert_ne!(computer.claims()["sid"], phone.claims()["sid"]);
    assert_eq!(stack.qr_poll(&qr).await.outcome(), "expired");

    let late = stack.post("/v1/qr", json!({})).await.ok();
    stack.advance(60);
    assert_eq!(stack.qr_poll(&late).await.outcome(), "expired");
    stack.qr_confirm(&late, &phone).await.fails("not_found");
}

#[tokio::test]
async fn the_product_hears_of_every_sign_in() {
    let back_end = receiver::Receiver::start().await;
    let stack = Stack::example_with("portal", &back_end.settings()).await;
    let mut stream = stack.stream().await;
    let person = member(&stack).await;
    post_solved(&stack, "/v1/login/password", json!({ "email": EMAIL, "password": PASSWORD })).await.ok();
    let qr = stack.post("/v1/qr", json!({})).await.ok();
    stack.qr_confirm(&qr, &person).await.ok();
    stack.qr_poll(&qr).await.signed_in();
    stream.drain().await;

    let events = back_end.events("user.signed_in");
    let mut methods: Vec<_> = events.iter().map(|event| text(&event["data"]["method"])).collect();
    methods.sort();
    assert_eq!(methods, ["pwd", "qr", "sms"]);
    assert!(events.iter().all(|event| event["data"]["userId"] == person.id));
}

#[tokio::test]
async fn sign_up_takes_three_steps_and_one_code_is_enough() {
    let stack = portal().await;
    let registration = first_step(&stack).await;
    assert!(stack.items_of("user").await.is_empty());
    send(&stack, EMAIL, "register").await.ok();
    let next = json!({ "registration": registration, "emailCode": stack.code(EMAIL) });
    let person = stack.put("/v1/register/next", next).await.signed_in();
    let user = &person.reply["user"];
    assert_eq!(
        json!([user["emailVerified"], user["phone"], user["phoneVerified"]]),
        json!([true, PHONE, false])
    );
    assert_eq!(person.reply["todo"], json!(["bindPhone", "profile", "interests"]));

    let profile = json!({ "name": "李安", "company": "Institute", "title": "Analyst", "gender": 2 });
    let user = stack.put("/v1/register/finish", profile.clone()).by(&person).await.ok()["user"].take();
    assert_eq!(with(user.clone(), profile), user);
    assert_eq!(stack.me(&person).await.ok()["todo"], json!(["bindPhone", "interests"]));
}

#[tokio::test]
async fn the_captcha_is_tencents_and_each_ticket_opens_one_door() {
    let stack = portal().await;
    member(&stack).await;
    assert_eq!(stack.get("/v1/captcha").await.ok()["provider"], "tencent");
    let login = json!({ "email": EMAIL, "password": PASSWORD, "captcha": stack.solved_captcha().await });
    stack.post("/v1/login/password", login.clone()).await.signed_in();
    stack.post("/v1/login/password", login).await.fails("captcha_wrong");
}
