use super::*;

#[tokio::test]
async fn only_a_primary_verified_address_is_taken() {
    let stack = Stack::start().await;
    for (who, email) in [
        (json!({ "user": "hidden", "email": "hidden@example.com" }), json!("hidden@example.com")),
        (
            json!({ "user": "public", "email": "Public@Example.com", "emailPublic": true }),
            json!("public@example.com"),
        ),
        (
            json!({ "user": "unsure", "email": EMAIL, "emailPublic": true, "emailVerified": false }),
            Value::Null,
        ),
    ] {
        let user = &stack.through("github", "github-web", who.clone()).await.signed_in().reply["user"];
        assert_eq!(
            (&user["email"], &user["emailVerified"], &user["nickname"]),
            (&email, &json!(!email.is_null()), &who["user"])
        );
    }
}

#[tokio::test]
async fn people_without_an_address_each_have_their_own_account() {
    let stack = Stack::start().await;
    let mut ids = std::collections::BTreeSet::from([stack.sign_in(PHONE).await.id]);
    for user in ["ann", "bob", "ann", "bob"] {
        let person = stack.through("github", "github-web", json!({ "user": user })).await.signed_in();
        assert_eq!(person.reply["user"]["email"], Value::Null);
        ids.insert(person.id);
    }
    ids.insert(stack.sign_in(PHONE).await.id);
    assert_eq!(ids.len(), 3);
}

#[tokio::test]
async fn a_used_code_and_a_bare_access_token_are_refused() {
    let stack = Stack::start().await;
    let code = stack.sdk("github", "github-web", json!({})).await;
    stack.login_provider("github", code.clone()).await.signed_in();
    stack.login_provider("github", code).await.fails("provider_refused");
    stack.login_provider("github", json!({ "accessToken": "gho_1" })).await.refuses("accessToken");
}

#[tokio::test]
async fn the_number_is_the_identity_and_an_unreadable_address_list_stops_the_sign_in() {
    let (stack, github) = scripted("").await;
    let login = || stack.login_provider("github", json!({ "code": "c" }));
    github.says("/login/oauth/access_token", "access_token=t&scope=&token_type=bearer");
    github.says("/user", json!({ "id": 9_007_199_254_740_993_u64, "login": "ann" }));
    github.says_in_turn("/user/emails", 403, &[r#"{"message":"API rate limit exceeded"}"#]);
    login().await.fails("unavailable");
    github.says_in_turn("/user/emails", 404, &[r#"{"message":"Not Found"}"#]);
    let person = login().await.signed_in();
    github.says("/user", json!({ "id": 9_007_199_254_740_993_u64, "login": "renamed" }));
    assert_eq!(login().await.signed_in().id, person.id);
    github.says("/user", json!({ "id": 9_007_199_254_740_992_u64, "login": "ann" }));
    assert_ne!(login().await.signed_in().id, person.id);
}
