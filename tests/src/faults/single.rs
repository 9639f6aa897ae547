//! Single faults, and what the client and the table show after them.

use crate::support::aws::Fault;
use crate::support::*;

#[tokio::test]
async fn a_failed_refresh_can_be_retried_with_the_same_token() {
    let stack = Stack::start().await;
    let mut person = stack.refresh(&stack.sign_in(PHONE).await.refresh).await.signed_in();
    for operation in ["BatchGetItem", "PutItem"] {
        stack.aws.fail_next(operation, Fault::Refused);
        let reply = stack.refresh(&person.refresh).await;
        reply.fails("unavailable");
        assert!(!reply.text().contains("DynamoDB"));
        person = stack.refresh(&person.refresh).await.signed_in();
    }
}

#[tokio::test]
async fn a_failed_commit_spends_neither_a_code_nor_an_approval() {
    let stack = Stack::start().await;
    let code = stack.fresh_code(PHONE, "login").await;
    stack.aws.fail_next("TransactWriteItems", Fault::Refused);
    stack.login_code(PHONE, &code).await.fails("unavailable");
    let phone = stack.login_code(PHONE, &code).await.signed_in();

    let qr = stack.post("/v1/qr", json!({})).await.ok();
    stack.qr_confirm(&qr, &phone).await.ok();
    stack.aws.fail_next("TransactWriteItems", Fault::Refused);
    stack.qr_poll(&qr).await.fails("unavailable");
    stack.qr_poll(&qr).await.signed_in();
}

#[tokio::test]
async fn conflicts_and_lost_replies_do_not_reach_the_client() {
    for fault in [Fault::Conflict, Fault::ReplyLost] {
        let stack = Stack::with("codes.sms_per_day = 2\nlimits.attempts_per_ip_minute = 5").await;
        let disturb = |operations: &[&str]| {
            operations.iter().for_each(|operation| stack.aws.fail_next(operation, fault))
        };
        disturb(&["UpdateItem", "TransactWriteItems"]);
        let code = stack.fresh_code(PHONE, "login").await;
        stack.aws.let_pass_then_fail(1, "UpdateItem", fault);
        assert_eq!(stack.login_code(PHONE, &other_than(&code)).await.fails("code_wrong")["triesLeft"], 3);
        disturb(&["PutItem", "TransactWriteItems"]);
        let person = stack.login_code(PHONE, &code).await.signed_in();
        disturb(&["PutItem"]);
        let person = stack.refresh(&person.refresh).await.signed_in();
        stack.aws.assert_all_faults_happened();

        // Nothing was done or counted twice.
        assert_eq!(stack.activity(&person).await, ["register", "login"]);
        stack.send_code(PHONE, "login").await.ok();
        stack.login_code(PHONE, &stack.code(PHONE)).await.signed_in();
    }
}

#[tokio::test]
async fn an_item_from_a_later_release_is_neither_misread_nor_overwritten() {
    let stack = Stack::start().await;
    let person = stack.sign_in(PHONE).await;
    let newer = with(stack.items_of("user").await.remove(0), json!({ "v": { "N": "99" } }));
    stack.dynamodb("PutItem", json!({ "Item": newer })).await;
    stack.patch("/v1/me", json!({ "name": "Ann" })).by(&person).await.fails("internal");
    assert_eq!(stack.items_of("user").await, [newer]);
}
