//! Twenty requests at once.

use std::collections::BTreeSet;

use crate::support::*;

async fn twenty(request: impl Fn() -> Request) -> Vec<Reply> {
    parallel((0..20).map(|_| request())).await
}

#[tokio::test(flavor = "multi_thread")]
async fn one_code_gives_one_sign_in() {
    let stack = Stack::start().await;
    for sessions in [1, 2] {
        let code = stack.fresh_code(PHONE, "login").await;
        let replies = twenty(|| stack.login_code(PHONE, &code)).await;
        assert_eq!((count(&replies, "signedIn"), count(&replies, "code_expired")), (1, 19));
        assert_eq!(stack.items_of("session#").await.len(), sessions);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn wrong_codes_get_four_tries_in_all() {
    let stack = Stack::start().await;
    let code = stack.fresh_code(PHONE, "login").await;
    let replies = twenty(|| stack.login_code(PHONE, &other_than(&code))).await;
    assert_eq!(
        ["code_wrong", "code_exhausted", "code_expired"].map(|outcome| count(&replies, outcome)),
        [3, 1, 16]
    );
    stack.login_code(PHONE, &code).await.fails("code_expired");
}

#[tokio::test(flavor = "multi_thread")]
async fn wrong_passwords_get_no_extra_tries() {
    let stack = Stack::with("limits.wrong_passwords_per_5_minutes = 4").await;
    stack.register(EMAIL).await;
    let replies = twenty(|| stack.login_password(EMAIL, "a guess")).await;
    assert_eq!((count(&replies, "credentials_wrong"), count(&replies, "rate_limited")), (4, 16));
}

#[tokio::test(flavor = "multi_thread")]
async fn one_approval_gives_one_sign_in() {
    let stack = Stack::start().await;
    let qr = stack.post("/v1/qr", json!({})).await.ok();
    stack.qr_confirm(&qr, &stack.sign_in(PHONE).await).await.ok();
    let replies = twenty(|| stack.qr_poll(&qr)).await;
    assert_eq!((count(&replies, "signedIn"), count(&replies, "expired")), (1, 19));
    assert_eq!(stack.items_of("session#").await.len(), 2);
}

#[tokio::test(flavor = "multi_thread")]
async fn one_address_gives_one_account() {
    let stack = Stack::start().await;
    for (to, purpose, path, losers) in [
        (PHONE, "register", "/v1/register/personal", "already_registered"),
        (EMAIL, "login", "/v1/login/code", "signedIn"),
    ] {
        let mut requests = Vec::new();
        for _ in 0..20 {
            requests.push(stack.post(path, json!({ "proof": stack.proof(to, purpose).await })));
        }
        let (winners, others): (Vec<_>, Vec<_>) =
            parallel(requests).await.into_iter().partition(|reply| reply.json["data"]["created"] == true);
        assert_eq!((winners.len(), count(&others, losers)), (1, 19));
    }
    assert_eq!(stack.items_of("user").await.len(), 2);
}

#[tokio::test(flavor = "multi_thread")]
async fn one_refresh_token_on_two_instances_signs_no_one_out() {
    let stack = Stack::start().await;
    let (other, person) = (stack.another_instance().await, stack.sign_in(PHONE).await);
    let replies =
        parallel((0..10).flat_map(|_| [stack.refresh(&person.refresh), other.refresh(&person.refresh)]))
            .await;
    let successors: BTreeSet<String> = replies.iter().map(|reply| reply.signed_in().refresh).collect();
    assert_eq!(successors.len(), 1);
    stack.advance(60);
    stack.me(&stack.refresh(successors.first().unwrap()).await.signed_in()).await.ok();
}

#[tokio::test(flavor = "multi_thread")]
async fn parallel_sends_keep_to_the_wait_and_the_cap() {
    for (settings, allowed) in [("codes.resend_after = 60", 1), ("codes.sms_per_day = 3", 3)] {
        let stack = Stack::with(settings).await;
        let replies = twenty(|| stack.send_code(PHONE, "login")).await;
        assert_eq!((count(&replies, "ok"), count(&replies, "rate_limited")), (allowed, 20 - allowed));
        assert_eq!(stack.letters(PHONE).len(), allowed);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn parallel_edits_lose_nothing() {
    let stack = Stack::start().await;
    let person = stack.sign_in(PHONE).await;
    let fields = ["nickname", "name", "company", "title"];
    assert_eq!(
        count(
            &parallel(fields.map(|field| stack.patch("/v1/me", json!({ field: field })).by(&person))).await,
            "ok"
        ),
        4
    );
    let user = stack.me(&person).await.ok()["user"].take();
    assert!(fields.iter().all(|field| user[field] == *field));
}
