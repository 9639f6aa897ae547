//! E-mail links, among mail scanners and strangers.

use reqwest::Method;

use crate::support::aws::Fault;
use crate::support::*;

/// Sends the page's form as a browser does.
fn press(stack: &Stack, link: &SentLink, number: impl std::fmt::Display) -> Request {
    let form = stack
        .request(Method::POST, "/v1/links/confirm")
        .header("content-type", "application/x-www-form-urlencoded");
    form.body(format!("token={}&number={number}", link.token))
}

#[tokio::test]
async fn opening_a_link_spends_and_sends_nothing_and_the_button_confirms_once() {
    let stack = Stack::start().await;
    stack.register(EMAIL).await;
    let link = stack.link(EMAIL, "reset").await;
    let before = (stack.items().await, stack.letters(EMAIL).len());
    assert_eq!(stack.request(Method::HEAD, &link.path).await.status, 200);
    for _ in 0..3 {
        let page = stack.get(&link.path).await;
        assert!(page.status == 200 && page.text().contains(&format!("value=\"{}\"", link.token)));
        assert!(page.header("content-security-policy").unwrap().starts_with("default-src 'none';"));
        assert!(!page.text().contains("<script") && !page.text().contains("http-equiv"));
    }
    assert_eq!((stack.items().await, stack.letters(EMAIL).len()), before);
    assert_eq!(stack.check_link(&link).await.ok(), json!({ "status": "waiting" }));

    for _ in 0..2 {
        let page = press(&stack, &link, link.number).await;
        assert!(page.status == 200 && page.text().contains("<h1>Confirmed</h1>"), "{}", page.text());
    }
    stack.confirm_link(&link, link.number).await.fails("code_expired");
    assert_eq!(stack.items_of("proof").await.len(), 1);
}

#[tokio::test]
async fn a_poll_gives_the_same_proof_until_it_is_spent() {
    let stack = Stack::start().await;
    let link = stack.link(EMAIL, "login").await;
    let proof = stack.follow(&link).await;
    assert_eq!(stack.check_link(&link).await.ok(), json!({ "status": "confirmed", "proof": proof }));
    stack.post("/v1/register/personal", json!({ "proof": proof })).await.fails("proof_invalid");
    stack.post("/v1/login/code", json!({ "proof": proof })).await.signed_in();
    assert_eq!(stack.check_link(&link).await.outcome(), "expired");
}

#[tokio::test]
async fn a_second_wrong_number_kills_the_link_and_a_malformed_one_costs_nothing() {
    let stack = Stack::start().await;
    let link = stack.link(EMAIL, "register").await;
    for malformed in ["", "x", "123"] {
        assert!(press(&stack, &link, malformed).await.text().contains("Enter the two digits"));
    }
    stack.confirm_link(&link, 7).await.refuses("number");
    let page = press(&stack, &link, link.wrong_number()).await;
    assert!(page.status == 400 && page.text().contains("one more try") && page.text().contains("<form"));
    stack.confirm_link(&link, link.wrong_number()).await.fails("code_exhausted");
    stack.confirm_link(&link, link.number).await.fails("code_expired");
    assert!(!stack.get(&link.path).await.text().contains("<form"));
    assert_eq!(stack.check_link(&link).await.ok(), json!({ "status": "expired" }));

    let link = stack.link(EMAIL, "register").await;
    assert_eq!(stack.confirm_link(&link, link.wrong_number()).await.fails("code_wrong")["triesLeft"], 1);
    stack.follow(&link).await;
}

#[tokio::test]
async fn parallel_guesses_get_no_extra_tries() {
    let stack = Stack::start().await;
    let link = stack.link(EMAIL, "register").await;
    let replies = parallel((0..10).map(|_| stack.confirm_link(&link, link.wrong_number()))).await;
    assert_eq!(
        ["code_wrong", "code_exhausted", "code_expired"].map(|error| count(&replies, error)),
        [1, 1, 8]
    );
}

#[tokio::test]
async fn neither_token_does_the_others_job_and_the_table_holds_neither() {
    let stack = Stack::start().await;
    let link = stack.link(EMAIL, "login").await;
    for token in [&link.poll_token, "x", &"x".repeat(2000), &format!("{}0", link.token)] {
        stack
            .post("/v1/links/confirm", json!({ "token": token, "number": link.number }))
            .await
            .fails("code_expired");
    }
    let proof = stack.follow(&link).await;
    assert_eq!(stack.post("/v1/links/check", json!({ "pollToken": link.token })).await.outcome(), "expired");
    let table = json!(stack.items().await).to_string();
    assert!(
        [&link.token, &link.poll_token, &proof]
            .iter()
            .all(|secret| !table.contains(secret.rsplit('.').next().unwrap()))
    );
}

#[tokio::test]
async fn a_link_ends_with_its_time_a_newer_link_or_a_password_change() {
    let stack = Stack::start().await;
    let person = stack.register(EMAIL).await;
    let (old, new) = (stack.link(EMAIL, "reset").await, stack.link(EMAIL, "reset").await);
    stack.confirm_link(&old, old.number).await.fails("code_expired");
    stack.advance(599);
    assert_eq!(stack.check_link(&new).await.outcome(), "waiting");
    stack.advance(1);
    stack.confirm_link(&new, new.number).await.fails("code_expired");

    let waiting = stack.link(EMAIL, "reset").await;
    let proof = stack.follow(&stack.link(EMAIL, "login").await).await;
    stack
        .put("/v1/me/password", json!({ "current": PASSWORD, "password": NEW_PASSWORD }))
        .by(&person)
        .await
        .ok();
    stack.confirm_link(&waiting, waiting.number).await.fails("code_expired");
    stack.post("/v1/login/code", json!({ "proof": proof })).await.fails("proof_invalid");
}

#[tokio::test]
async fn bind_and_reauth_links_work_only_for_the_sign_in_that_asked() {
    let stack = Stack::start().await;
    let (asker, other) = (stack.sign_in(PHONE).await, stack.sign_in(PHONE).await);
    stack.send_link(EMAIL, "bind").await.fails("token_invalid");
    stack.send_link(EMAIL, "reauth").by(&asker).await.fails("forbidden");
    for (purpose, method, path) in
        [("bind", Method::PUT, "/v1/me/email"), ("reauth", Method::POST, "/v1/me/reauth")]
    {
        let proof =
            stack.follow(&stack.link_from(stack.send_link(EMAIL, purpose).by(&asker), EMAIL).await).await;
        let spend = || stack.request(method.clone(), path).json(&json!({ "proof": proof }));
        spend().by(&other).await.fails("proof_invalid");
        spend().by(&asker).await.ok();
    }
}

#[tokio::test]
async fn links_share_the_limits_of_codes_and_a_failed_send_costs_nothing() {
    let stack = Stack::with("codes.resend_after = 60").await;
    stack.aws.fail_next("SendEmail", Fault::Refused);
    stack.send_link(EMAIL, "register").await.fails("unavailable");
    stack.send_link(EMAIL, "register").await.ok();
    stack.send_link(EMAIL, "login").await.fails("rate_limited");
    stack.send_code(EMAIL, "login").await.fails("rate_limited");
    stack.send_link("ben@example.com", "reset").await.fails("not_registered");
    stack.post("/v1/links", json!({ "phone": PHONE, "purpose": "login" })).await.refuses("email");
}

#[tokio::test]
async fn the_mail_and_the_page_follow_the_language_and_keep_text_as_text() {
    let stack = Stack::with("app.name = '<b>\"Gate\"</b>'").await;
    let link =
        stack.link_from(stack.send_link(EMAIL, "register").header("accept-language", "zh-CN"), EMAIL).await;
    assert!(stack.letters(EMAIL)[0].subject.as_ref().unwrap().starts_with("请确认"));
    let page = stack.get(&link.path).header("accept-language", "zh-CN").await.text();
    assert!(page.contains("lang=\"zh-CN\"") && page.contains("确认邮箱") && !page.contains("<b>"), "{page}");
    for path in ["/v1/links/confirm", "/v1/links/confirm?token=%22%3E%3Cb%3E"] {
        let page = stack.get(path).await.text();
        assert!(page.contains("no longer valid") && !page.contains("<b>"));
    }
}
