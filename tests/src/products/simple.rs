//! A small e-mail-only site.

use base64::Engine;

use crate::support::*;

const SEVEN_CHARACTERS: &str = "k9#mQ2x";

async fn simple() -> Stack {
    Stack::example("simple").await
}

async fn send(stack: &Stack, to: &str, purpose: &str) -> Request {
    stack.post(
        "/v1/codes",
        address(to, json!({ "purpose": purpose, "captcha": stack.solved_captcha().await })),
    )
}

async fn login(stack: &Stack, password: &str) -> Reply {
    stack
        .post(
            "/v1/login/password",
            json!({ "email": EMAIL, "password": password, "captcha": stack.solved_captcha().await }),
        )
        .await
}

async fn sign_up(stack: &Stack) -> Person {
    send(stack, EMAIL, "register").await.await.ok();
    assert_eq!(stack.code(EMAIL).len(), 6);
    let code: u32 = stack.code(EMAIL).parse().unwrap();
    let form =
        json!({ "email": EMAIL, "code": code, "password": SEVEN_CHARACTERS, "profile": { "name": "Ann" } });
    let person = stack.post("/v1/register/personal", form).await.signed_in();
    stack.advance(60);
    person
}

#[tokio::test]
async fn the_captcha_is_a_png_and_its_answer_may_be_an_array_of_digits() {
    let stack = simple().await;
    let shown = stack.get("/v1/captcha").await.ok();
    assert_eq!(shown["provider"], "image");
    let picture = base64::engine::general_purpose::STANDARD.decode(text(&shown["png"])).unwrap();
    assert_eq!(
        png::Decoder::new(std::io::Cursor::new(picture)).read_info().unwrap().info().size(),
        (200, 80)
    );

    let mut captcha = stack.solved_captcha().await;
    captcha["answer"] = text(&captcha["answer"]).chars().map(|digit| digit.to_digit(10)).collect();
    stack.post("/v1/codes", json!({ "email": EMAIL, "purpose": "register", "captcha": captcha })).await.ok();
}

#[tokio::test]
async fn people_sign_up_and_sign_in_by_password_or_code_but_never_by_sms() {
    let stack = simple().await;
    stack.send_code(EMAIL, "register").await.fails("captcha_required");
    let person = sign_up(&stack).await;
    assert_eq!(person.reply["user"]["name"], "Ann");
    assert_eq!(login(&stack, SEVEN_CHARACTERS).await.signed_in().id, person.id);
    send(&stack, EMAIL, "login").await.await.ok();
    assert_eq!(stack.login_code(EMAIL, &stack.code(EMAIL)).await.signed_in().id, person.id);
    send(&stack, PHONE, "register").await.await.fails("forbidden");
}

#[tokio::test]
async fn the_password_changes_with_the_old_one_or_with_a_mailed_code() {
    let stack = simple().await;
    let person = sign_up(&stack).await;
    stack
        .put("/v1/me/password", json!({ "current": SEVEN_CHARACTERS, "password": PASSWORD }))
        .by(&person)
        .await
        .ok();
    login(&stack, PASSWORD).await.signed_in();
    assert!(stack.letters(EMAIL)[0].text.starts_with("The password of your"));

    send(&stack, EMAIL, "reauth").await.by(&person).await.ok();
    let proof = stack.check_code(EMAIL, "reauth", &stack.code(EMAIL)).by(&person).await.ok()["proof"].take();
    stack.put("/v1/me/password", json!({ "proof": proof, "password": NEW_PASSWORD })).by(&person).await.ok();
    login(&stack, PASSWORD).await.fails("credentials_wrong");
    login(&stack, NEW_PASSWORD).await.signed_in();
}

#[tokio::test]
async fn the_activity_log_tells_what_happened_and_when() {
    let stack = simple().await;
    let signed_up_at = stack.now();
    let person = sign_up(&stack).await;
    stack
        .put("/v1/me/password", json!({ "current": SEVEN_CHARACTERS, "password": PASSWORD }))
        .by(&person)
        .await
        .ok();
    stack.post("/v1/logout", json!({})).by(&person).await.ok();
    stack.me(&person).await.fails("token_invalid");
    login(&stack, NEW_PASSWORD).await.fails("credentials_wrong");
    let person = login(&stack, PASSWORD).await.signed_in();

    assert_eq!(
        stack.activity(&person).await,
        ["register", "login", "password_changed", "logout", "login_failed", "login"]
    );
    let entries = stack.get("/v1/me/activity").by(&person).await.ok()["items"].take();
    assert_eq!(
        (&entries[0]["text"], &entries[5]["time"]),
        (&json!("Signed in (password)"), &json!(signed_up_at))
    );
    let in_chinese = stack.get("/v1/me/activity").by(&person).header("accept-language", "zh-CN").await.ok();
    assert_eq!(in_chinese["items"][0]["text"], "登录（密码）");
}

#[tokio::test]
async fn github_signs_in_to_the_account_that_has_its_verified_address() {
    let (stack, browser) = (simple().await, providers::Browser::default());
    let person = sign_up(&stack).await;
    let started = browser.start(&stack, "github", "/").await;
    let callback = browser.answer(&started, &format!("decision=allow&email={EMAIL}")).await.location();
    let result = browser.visit(&callback).await.sent_on("result");
    assert_eq!(stack.exchange(&result).await.signed_in().id, person.id);
}
