//! Clients in the settings.

use menshen_shared::settings::Settings;

use super::*;

#[test]
fn a_bad_client_is_refused_by_its_key() {
    let uris = [
        "/callback",
        "localhost:3000/callback",
        "http://app.example/callback",
        "http://localhost.example/",
        "https://app.example/#callback",
        "https://*.example/callback",
        "https://app.example/a b",
        "javascript://app/%0aalert(1)",
    ];
    let uris = uris
        .iter()
        .flat_map(|uri| [("redirect_uris", json!([uri])), ("post_logout_redirect_uris", json!([uri]))]);
    let others = [
        ("id", json!("")),
        ("id", json!("a b")),
        ("id", json!("first")),
        ("id", json!("menshen")),
        ("id", json!("orders")),
        ("name", json!("two\nlines")),
        ("secret", json!("hush-hush")),
        ("redirect_uris", json!([])),
        ("redirect_uri", json!("https://app.example/")),
        ("scopes", json!(["email"])),
        ("scopes", json!(["openid", "admin"])),
        ("device", json!("toaster")),
        ("audience", json!("")),
    ];
    let uris_of_apps = ["https://app.example/in?a=1", "http://[::1]/", "com.example.app:/in", "myapp://in"];
    let parse = |change: Value| {
        let first = json!({ "id": "first", "secret": SECRET, "audience": "orders" });
        let second = with(json!({ "id": "second", "redirect_uris": uris_of_apps }), change);
        Settings::parse(&toml::to_string(&json!({ "oidc": { "clients": [first, second] } })).unwrap())
    };
    parse(json!({})).unwrap();
    for (key, value) in uris.chain(others) {
        let refusal =
            parse(json!({ key: value })).err().unwrap_or_else(|| panic!("{value} passed")).to_string();
        assert!(
            refusal.contains(&format!("`oidc.clients[1].{key}")) && !refusal.contains("hush"),
            "{refusal}"
        );
    }
}

#[tokio::test]
async fn a_client_gets_no_more_than_the_settings_allow_it_now() {
    let (stack, browser) = start().await;
    let (spa, wiki) = (browser.tokens(&SPA, &[]).await, browser.tokens(&WIKI, &[]).await);
    let only_spa = |scopes: &str| {
        stack.reconfigure(&format!(
            "oidc.clients = [{{ id = 'spa', redirect_uris = ['{}'], scopes = [{scopes}] }}]",
            SPA.redirect_uri
        ));
    };
    only_spa("'openid', 'offline_access'");
    userinfo(&stack, &wiki).await.refused(401, "invalid_token");
    WIKI.refresh(&stack, &wiki).await.refused(401, "invalid_client");
    assert_eq!(userinfo(&stack, &spa).await.standard(), json!({ "sub": browser.user_id }));
    assert_eq!(SPA.refresh(&stack, &spa).await.standard()["scope"], "openid offline_access");
    assert_eq!(browser.tokens(&SPA, &[]).await["scope"], "openid offline_access");
    only_spa("'openid'");
    SPA.refresh(&stack, &spa).await.refused(400, "invalid_grant");
}
