use super::*;

const OPEN_ID: &str = "0123456789ABCDEF0123456789ABCDEF";

#[tokio::test]
async fn json_jsonp_and_form_replies_all_sign_in() {
    let (stack, qq) = scripted("").await;
    let login = || stack.login_provider("qq", json!({ "code": "c" }));
    qq.says("/oauth2.0/me", format!("callback( {{\"client_id\":\"101\",\"openid\":\"{OPEN_ID}\"}} );\n"));
    for token in [
        r#"{"access_token":"t","expires_in":"7776000"}"#,
        r#"{"access_token":"t","expires_in":7776000}"#,
        "access_token=t&expires_in=7776000",
    ] {
        qq.says("/oauth2.0/token", token);
        login().await.signed_in();
    }
    let users = stack.items_of("user").await;
    assert_eq!(
        (users.len(), &users[0]["identities"]["L"][0]["M"]["open_ids"]["M"]["101"]["S"]),
        (1, &json!(OPEN_ID))
    );

    qq.says(
        "/oauth2.0/me",
        r#"callback( {"error":100016,"error_description":"access token check failed"} );"#,
    );
    login().await.fails("provider_refused");
    qq.says("/oauth2.0/token", r#"callback( {"error":100020,"error_description":"code is reused error"} );"#);
    login().await.fails("provider_refused");
}

#[tokio::test]
async fn another_apps_token_signs_no_one_in() {
    let stack = Stack::with(WITHOUT_BINDING).await;
    let foreign = stack.sdk("qq", "999", json!({})).await;
    stack.login_provider("qq", with(foreign, json!({ "appId": "101" }))).await.fails("provider_refused");
    stack.login_provider("qq", json!({ "openid": OPEN_ID })).await.refuses("code");
    assert_eq!(accounts(&stack).await, 0);
}

#[tokio::test]
async fn the_unionid_is_asked_for_only_when_the_settings_say_so() {
    let apps = "qq.apps = [{ app_id = '101', secret = 'stand-in' }, { app_id = '102', secret = 'stand-in' }]";
    let stack = Stack::with(&format!("{WITHOUT_BINDING}\n{apps}")).await;
    let person = stack.through("qq", "101", json!({ "unionid": false })).await.signed_in();
    stack.reconfigure(&format!("{WITHOUT_BINDING}\n{apps}\nqq.unionid = true"));
    for app in ["101", "102"] {
        assert_eq!(stack.through("qq", app, json!({})).await.signed_in().id, person.id);
    }
}
