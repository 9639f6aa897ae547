use super::*;
use crate::support::aws::Fault;

fn send(stack: &Stack, to: &str, pending: &str) -> Request {
    stack.post("/v1/codes", address(to, json!({ "purpose": "login", "pendingIdentity": pending })))
}

#[tokio::test]
async fn an_unknown_identity_makes_nothing_until_a_phone_follows() {
    let stack = Stack::start().await;
    let reply = stack
        .through("wechat", "wx-app", json!({ "user": "小明", "avatar": "https://example.com/a.png" }))
        .await;
    assert_eq!(
        reply.ok()["profile"],
        json!({ "provider": "wechat", "nickname": "小明", "avatar": "https://example.com/a.png" })
    );
    assert_eq!(accounts(&stack).await, 0);
    assert!(!json!(stack.items().await).to_string().contains(&reply.pending()));

    let user = &stack.bind_phone(&reply.pending(), PHONE).await.signed_in().reply["user"];
    assert_eq!((&user["nickname"], &user["avatar"]), (&json!("小明"), &json!("https://example.com/a.png")));
    assert_eq!(providers_of(user), ["wechat"]);
}

#[tokio::test]
async fn the_providers_profile_fills_only_what_the_account_lacks() {
    let stack = Stack::start().await;
    let person = stack.register(PHONE).await;
    stack.patch("/v1/me", json!({ "nickname": "Mine" })).by(&person).await.ok();
    let pending =
        stack.through("qq", "101", json!({ "avatar": "https://example.com/q.png" })).await.pending();
    let login = json!({ "phone": PHONE, "password": PASSWORD, "pendingIdentity": pending });
    stack
        .post("/v1/login/password", with(login.clone(), json!({ "password": NEW_PASSWORD })))
        .await
        .fails("credentials_wrong");
    stack.through("qq", "101", json!({})).await.pending();
    let user = &stack.post("/v1/login/password", login).await.signed_in().reply["user"];
    assert_eq!((&user["nickname"], &user["avatar"]), (&json!("Mine"), &json!("https://example.com/q.png")));
}

#[tokio::test]
async fn a_pending_identity_works_once_for_fifteen_minutes_and_only_with_a_phone() {
    let stack = Stack::start().await;
    let (pending, late) =
        (stack.wechat("wx-mini", "ann").await.pending(), stack.wechat("wx-mini", "bob").await.pending());
    send(&stack, EMAIL, &pending).await.refuses("pendingIdentity");
    stack.bind_phone(&pending, EMAIL).await.refuses("pendingIdentity");
    stack.advance(899);
    stack.bind_phone(&pending, PHONE).await.signed_in();
    assert_eq!(
        stack.bind_phone(&pending, OTHER_PHONE).await.fails("proof_invalid")["field"],
        "pendingIdentity"
    );
    stack.advance(1);
    send(&stack, OTHER_PHONE, &late).await.fails("proof_invalid");
    stack.bind_phone(&late, OTHER_PHONE).await.fails("proof_invalid");
    assert_eq!(accounts(&stack).await, 1);
}

#[tokio::test]
async fn a_pending_identity_in_the_url_is_ignored() {
    let stack = Stack::start().await;
    let (pending, code) =
        (stack.wechat("wx-mini", "ann").await.pending(), stack.fresh_code(PHONE, "login").await);
    let reply = stack
        .post(&format!("/v1/login/code?pendingIdentity={pending}"), json!({ "phone": PHONE, "code": code }))
        .await;
    assert_eq!(reply.ok()["user"]["identities"], json!([]));
}

#[tokio::test]
async fn a_conflict_is_told_only_to_the_phones_owner_when_accounts_are_not_revealed() {
    let stack = Stack::with("accounts.reveal = false").await;
    stack.wechat_user("ann", PHONE).await;
    let pending = stack.wechat("wx-mini", "bob").await.pending();
    assert_eq!(send(&stack, PHONE, &pending).await.ok(), send(&stack, OTHER_PHONE, &pending).await.ok());
    stack.bind_phone(&pending, PHONE).await.fails("already_linked");
    stack.login_code(PHONE, &stack.code(PHONE)).await.signed_in();
    stack.bind_phone(&pending, OTHER_PHONE).await.signed_in();
}

#[tokio::test]
async fn a_failed_commit_spends_neither_the_code_nor_the_identity() {
    let stack = Stack::start().await;
    let (pending, code) =
        (stack.wechat("wx-mini", "ann").await.pending(), stack.fresh_code(PHONE, "login").await);
    let login = json!({ "phone": PHONE, "code": code, "pendingIdentity": pending });
    stack.aws.fail_next("TransactWriteItems", Fault::Refused);
    stack.post("/v1/login/code", login.clone()).await.fails("unavailable");
    assert_eq!(accounts(&stack).await, 0);
    assert_eq!(providers_of(&stack.post("/v1/login/code", login).await.ok()["user"]), ["wechat"]);
}

#[tokio::test]
async fn one_identity_pending_twice_goes_to_one_phone() {
    let stack = Stack::start().await;
    let mut requests = Vec::new();
    for phone in [PHONE, OTHER_PHONE] {
        let (pending, code) =
            (stack.wechat("wx-mini", "ann").await.pending(), stack.fresh_code(phone, "login").await);
        requests.push(
            stack.post("/v1/login/code", json!({ "phone": phone, "code": code, "pendingIdentity": pending })),
        );
    }
    let replies = parallel(requests).await;
    assert_eq!(
        (count(&replies, "signedIn"), count(&replies, "already_linked"), accounts(&stack).await),
        (1, 1, 1)
    );
}
