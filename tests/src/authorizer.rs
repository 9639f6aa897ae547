//! The Lambda authorizer for other APIs.

use menshen_functions::authorizer::authorize;

use crate::support::aws::Fault;
use crate::support::*;

pub fn event(token: &str) -> Value {
    let mut event: Value = serde_json::from_str(&read("events/authorizer.json")).unwrap();
    event["headers"]["authorization"] = format!("Bearer {token}").into();
    event
}

pub async fn ask(stack: &Stack, event: Value) -> menshen_shared::Result<Value> {
    let answer = authorize(stack.cloud.start_app("authorizer", stack.url()).await.unwrap(), event).await;
    stack.aws.assert_all_permitted();
    answer
}

async fn assert_unauthorized(stack: &Stack, event: Value) {
    assert_eq!(
        ask(stack, event).await.unwrap(),
        json!({ "isAuthorized": false, "errorMessage": "Unauthorized" })
    );
}

#[tokio::test]
async fn a_token_passes_until_its_sign_in_ends() {
    let stack = Stack::start().await;
    let (leaving, staying) = (stack.sign_in(PHONE).await, stack.sign_in(PHONE).await);
    let context = json!({ "sub": leaving.id, "sid": leaving.claims()["sid"], "roles": [], "amr": ["sms"] });
    let answer = ask(&stack, event(&leaving.access)).await.unwrap();
    assert_eq!(answer, json!({ "isAuthorized": true, "context": context }));

    stack.post("/v1/logout", json!({})).by(&leaving).await.ok();
    assert_unauthorized(&stack, event(&leaving.access)).await;
    assert_eq!(ask(&stack, event(&staying.access)).await.unwrap()["isAuthorized"], true);
    stack.advance(staying.reply["expiresIn"].as_i64().unwrap());
    assert_unauthorized(&stack, event(&staying.access)).await;
}

#[tokio::test]
async fn a_ban_of_the_account_or_its_device_acts_at_once() {
    let stack = Stack::start().await;
    let admin = stack.admin().await;
    let (person, on_tablet) =
        (stack.sign_in(PHONE).await, stack.sign_in_on(EMAIL, json!({ "id": "tablet" })).await);
    for (person, kind, value) in [(&person, "account", person.id.as_str()), (&on_tablet, "device", "tablet")]
    {
        assert_eq!(ask(&stack, event(&person.access)).await.unwrap()["isAuthorized"], true);
        stack.ban(&admin, kind, value).await.ok();
        assert_eq!(ask(&stack, event(&person.access)).await.unwrap(), json!({ "isAuthorized": false }));
    }
}

#[tokio::test]
async fn only_this_services_access_tokens_pass() {
    let stack = Stack::start().await;
    let (person, stranger) = (stack.sign_in(PHONE).await, Stack::start().await.sign_in(PHONE).await);
    for token in ["", "门神", &person.refresh, &stranger.access] {
        assert_unauthorized(&stack, event(token)).await;
    }
    assert_unauthorized(&stack, with(event(""), json!({ "headers": {} }))).await;
}

#[tokio::test]
async fn what_cannot_be_decided_is_an_error_and_not_a_sign_out() {
    let stack = Stack::start().await;
    let event = event(&stack.sign_in(PHONE).await.access);
    let older_format = ask(&stack, with(event.clone(), json!({ "version": "1.0" }))).await;
    assert!(older_format.unwrap_err().to_string().contains("payload format 2.0"));

    let app = stack.cloud.start_app("authorizer", stack.url()).await.unwrap();
    stack.aws.fail_next("BatchGetItem", Fault::Refused);
    assert!(authorize(app.clone(), event.clone()).await.is_err());
    assert_eq!(authorize(app, event).await.unwrap()["isAuthorized"], true);
}
