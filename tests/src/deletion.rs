//! Deleting one's account.

use menshen_shared::clock::MINUTE;

use crate::support::aws::Fault;
use crate::support::*;

/// The items in which any of `names` appears.
async fn naming(stack: &Stack, names: &[&str]) -> Vec<Value> {
    let mut items = stack.items().await;
    items.retain(|item| names.iter().any(|name| item.to_string().contains(name)));
    items
}

#[tokio::test]
async fn a_thousand_entries_and_150_sign_ins_leave_nothing_that_names_the_account() {
    let stack = Stack::start().await;
    let inviter = stack.sign_in("inviter@example.com").await;
    let person =
        stack.company_at(EMAIL, PHONE, json!({ "inviteCode": inviter.reply["user"]["inviteCode"] })).await;
    let code = &person.reply["user"]["inviteCode"];
    let friend = stack.join("friend@example.com", code).await.await.signed_in();
    stack.multiply(&person, "activity#", 1000).await;
    stack.multiply(&person, "session#", 150).await;

    stack.delete("/v1/me").by(&person).await.ok();
    assert_eq!(naming(&stack, &[&person.id, EMAIL, PHONE, &text(code), CREDIT_CODE]).await, [] as [Value; 0]);
    assert_eq!(stack.me(&friend).await.ok()["user"]["invitedBy"], Value::Null);
    assert_eq!(stack.activity(&inviter).await, ["register", "login"]);
    stack.join("late@example.com", code).await.await.fails("invite_invalid");
}

#[tokio::test]
async fn it_takes_a_fresh_credential_and_the_phone_then_starts_anew() {
    let stack = Stack::start().await;
    let old = stack.register(PHONE).await;
    stack.patch("/v1/me", json!({ "name": "Ann" })).by(&old).await.ok();
    stack.advance(10 * MINUTE);
    stack.delete("/v1/me").by(&old).await.fails("reauth_required");
    stack.post("/v1/me/reauth", json!({ "password": PASSWORD })).by(&old).await.ok();
    let proof = stack.proof(PHONE, "reset").await;
    stack.delete("/v1/me").by(&old).await.ok();
    stack.me(&old).await.fails("token_invalid");
    stack.refresh(&old.refresh).await.fails("token_invalid");

    let new = stack.sign_in(PHONE).await;
    assert!(
        new.id != old.id && new.reply["user"]["name"].is_null() && new.reply["user"]["hasPassword"] == false
    );
    assert_eq!(stack.activity(&new).await, ["register", "login"]);
    stack
        .post("/v1/password/reset", json!({ "proof": proof, "password": NEW_PASSWORD }))
        .await
        .fails("proof_invalid");
}

#[tokio::test]
async fn a_deletion_that_breaks_off_has_freed_the_address_and_is_finished_later() {
    let stack = Stack::start().await;
    let person = stack.sign_in(PHONE).await;
    stack.multiply(&person, "activity#", 250).await;
    stack.aws.let_pass_then_fail(2, "TransactWriteItems", Fault::Refused);
    stack.delete("/v1/me").by(&person).await.ok();
    stack.aws.assert_all_faults_happened();
    stack.me(&person).await.fails("token_invalid");
    assert_ne!(stack.sign_in(PHONE).await.id, person.id);
    assert!(naming(&stack, &[&person.id]).await.len() > 100);

    let store = stack.cloud.start_app(aws::TESTS, stack.url()).await.unwrap().store(stack.now());
    menshen_shared::deletion::finish(&store, &person.id).await.unwrap();
    assert_eq!(naming(&stack, &[&person.id]).await, [] as [Value; 0]);
}
