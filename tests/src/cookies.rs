//! The API's cookie mode, and its guard against other sites.

use crate::support::*;

const APP: &str = "https://app.example.com";

/// The `Cookie` header that a browser would send after `reply`.
pub fn jar(reply: &Reply) -> String {
    set_cookies(reply).map(|line| line.split(';').next().unwrap()).collect::<Vec<_>>().join("; ")
}

pub fn set_cookies(reply: &Reply) -> impl Iterator<Item = &str> {
    reply.headers.get_all("set-cookie").iter().map(|line| line.to_str().unwrap())
}

pub fn from_page(request: Request, jar: &str) -> Request {
    request.header("x-menshen-cookies", "1").header("sec-fetch-site", "same-origin").header("cookie", jar)
}

pub async fn sign_in_browser(stack: &Stack) -> Reply {
    let code = stack.fresh_code(EMAIL, "login").await;
    from_page(stack.login_code(EMAIL, &code), "").await
}

#[tokio::test]
async fn tokens_go_into_cookies_instead_of_the_body() {
    let stack = Stack::with("app.url = 'https://id.example.com'").await;
    let reply = sign_in_browser(&stack).await;
    let data = reply.ok();
    assert_eq!(data["user"]["email"], EMAIL);
    assert!(data.get("accessToken").is_none() && data.get("refreshToken").is_none());
    assert_eq!(set_cookies(&reply).count(), 2);
    for line in set_cookies(&reply) {
        assert!(
            line.starts_with("__Host-") && line.ends_with("; Path=/; HttpOnly; SameSite=Lax; Secure"),
            "{line}"
        );
    }
    from_page(stack.get("/v1/me"), &jar(&reply)).await.ok();
    from_page(stack.get("/v1/me"), &jar(&reply).replace("__Host-", "")).await.fails("token_invalid");
}

#[tokio::test]
async fn cookies_refresh_and_sign_out() {
    let stack = Stack::start().await;
    let first = jar(&sign_in_browser(&stack).await);
    stack.advance(3600);
    from_page(stack.get("/v1/me"), &first).await.fails("token_expired");
    let second = jar(&from_page(stack.post("/v1/token/refresh", json!({})), &first).await);
    from_page(stack.get("/v1/me"), &second).await.ok();

    stack.advance(3600);
    let out = from_page(stack.post("/v1/logout", json!({})), &second).await;
    out.ok();
    assert_eq!(jar(&out), "menshen-access=; menshen-refresh=");
    for dead in [second.as_str(), ""] {
        from_page(stack.post("/v1/token/refresh", json!({})), dead).await.fails("token_invalid");
    }
}

#[tokio::test]
async fn without_the_header_cookies_are_neither_read_nor_set() {
    let stack = Stack::start().await;
    let jar = jar(&sign_in_browser(&stack).await);
    stack.get("/v1/me").header("cookie", &jar).await.fails("token_invalid");
    stack.post("/v1/logout", json!({})).header("cookie", &jar).await.fails("token_invalid");
    stack.post("/v1/token/refresh", json!({})).header("cookie", &jar).await.refuses("refreshToken");
    let reply = stack.login_code(EMAIL, &stack.fresh_code(EMAIL, "login").await).await;
    reply.signed_in();
    assert_eq!(set_cookies(&reply).count(), 0);
}

#[tokio::test]
async fn another_origin_cannot_use_cookie_mode_and_a_listed_one_only_reads_and_signs_out() {
    let stack = Stack::with(&format!("app.origins = ['{APP}']")).await;
    let jar = jar(&sign_in_browser(&stack).await);
    let from = |origin: &str, request: Request| {
        request.header("x-menshen-cookies", "1").header("origin", origin).header("cookie", &jar)
    };
    let rename = || stack.patch("/v1/me", json!({ "name": "Ann" }));
    for origin in ["https://other.example.com", "null", APP] {
        from(origin, rename()).await.fails("forbidden");
        from(origin, rename()).header("sec-fetch-site", "same-site").await.fails("forbidden");
        from(origin, stack.login_password(EMAIL, PASSWORD)).await.fails("forbidden");
    }
    from("https://other.example.com", stack.get("/v1/me")).await.fails("forbidden");
    let read = from(APP, stack.get("/v1/me")).await;
    assert_eq!(read.ok()["user"]["name"], Value::Null);
    assert_eq!(read.header("access-control-allow-credentials"), Some("true"));
    let planted = stack.sign_in(PHONE).await.refresh;
    from(APP, stack.refresh(&planted)).await.fails("forbidden");
    from(stack.url(), rename()).await.ok();
    from(APP, stack.post("/v1/logout", json!({}))).await.ok();
}

#[tokio::test]
async fn metadata_stays_exact_when_the_tokens_are_taken_out() {
    let (stack, coins) = (Stack::start().await, r#""coins":12345678901234567890.10"#);
    stack.import_all(format!(r#"{{"email":"{EMAIL}",{coins}}}"#), &[]).await;
    let code = stack.fresh_code(EMAIL, "login").await;
    let reply = from_page(stack.login_code(EMAIL, &code), "").await.text();
    assert!(reply.contains(coins) && !reply.contains("accessToken"), "{reply}");
}
