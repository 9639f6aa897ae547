//! The hosted pages as HTTP. `tests/browser` uses them as people do.

use crate::cookies::{jar, sign_in_browser};
use crate::support::*;

/// The URLs of the files that a page loads from us.
fn assets(html: &str) -> Vec<String> {
    html.split('"').filter(|value| value.starts_with("/assets/")).map(str::to_owned).collect()
}

#[tokio::test]
async fn every_page_has_its_files_and_a_strict_policy() {
    let stack = Stack::with("pages.companies = true").await;
    let jar = jar(&sign_in_browser(&stack).await);
    let routes = menshen_functions::pages::site::endpoint().routes;
    for path in routes.iter().map(|route| route.path).filter(|path| *path != "/" && !path.contains('{')) {
        let page = stack.get(&format!("{path}?prompt=login")).header("cookie", &jar).await;
        assert_eq!((page.status, page.header("cache-control")), (200, Some("no-store")), "{path}");
        let policy = page.header("content-security-policy").unwrap();
        assert!(policy.contains("frame-ancestors 'none'") && !policy.contains("unsafe"), "{policy}");
        assert!(assets(&page.text()).iter().any(|url| url.contains(".js?")), "{path}");
        for url in assets(&page.text()) {
            let file = stack.get(&url).await;
            assert_eq!(
                (file.status, file.header("cache-control")),
                (200, Some("public, max-age=31536000")),
                "{url}"
            );
        }
    }
    assert_eq!(stack.get("/assets/style.css?v=old").await.header("cache-control"), Some("public, max-age=0"));
    stack.get("/assets/..%2FCargo.toml").await.fails("not_found");
}

#[tokio::test]
async fn the_sign_in_page_weighs_under_60_kb() {
    let stack = Stack::start().await;
    let mut weight = 0;
    for url in assets(&stack.get("/login").await.text()).into_iter().chain(["/login".to_owned()]) {
        let reply = stack.get(&url).header("accept-encoding", "gzip, deflate, br").await;
        assert!(reply.header("content-encoding") == Some("gzip") && reply.bytes.starts_with(&[0x1f, 0x8b]));
        weight += reply.bytes.len();
    }
    assert!(weight < 60_000, "{weight}");
}

#[tokio::test]
async fn return_to_leads_only_here_or_to_a_listed_origin() {
    let stack = Stack::with("app.origins = ['https://app.example.com']").await;
    let jar = jar(&sign_in_browser(&stack).await);
    let doubled = format!("{}//other.example/", stack.url());
    for (wanted, location) in [
        ("/oidc/authorize?a=1&b=%2F", "/oidc/authorize?a=1&b=%2F"),
        ("https://app.example.com/home#top", "https://app.example.com/home#top"),
        ("https://app.example.com.other.example/", "/account"),
        ("https://app.example.com@other.example/", "/account"),
        ("//other.example", "/account"),
        ("/\\other.example", "/account"),
        ("javascript:alert(1)", "/account"),
        ("/.//other.example/", &doubled),
    ] {
        let url = reqwest::Url::parse_with_params(stack.url(), [("returnTo", wanted)]).unwrap();
        let reply = stack.get(&format!("/login?{}", url.query().unwrap())).header("cookie", &jar).await;
        assert_eq!(reply.header("location"), Some(location), "{wanted}");
    }
    assert_eq!(stack.get("/account").await.header("location"), Some("/login?returnTo=%2Faccount"));
}

#[tokio::test]
async fn the_settings_give_the_pages_their_look_and_their_parts() {
    let stack = Stack::with(
        "app = { name = '<b>门神</b>', language = 'zh-CN' }
         pages = { color = '#FC0', logo = 'https://example.com/logo.png', terms = 'https://example.com/terms', \
                   tabs = ['code'], sign_up = 'off' }",
    )
    .await;
    let page = stack.get("/login").await.text();
    for part in ["<html lang=\"zh-CN\">", "门神", "https://example.com/logo.png", "https://example.com/terms"]
    {
        assert!(page.contains(part), "{part}");
    }
    for absent in ["<b>门神", "/register/first", "data-tab=\"qr\""] {
        assert!(!page.contains(absent), "{absent}");
    }
    assert_eq!(stack.get("/register/first").await.header("location"), Some("/login"));
    assert!(stack.get("/assets/style.css").await.text().contains("--brand: #ffcc00; --on-brand: #000000;"));
}
