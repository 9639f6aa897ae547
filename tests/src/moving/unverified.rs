//! Imported addresses that nobody has proved.

use super::md5;
use crate::support::*;

/// Google vouches only for addresses that it hosts.
const EMAIL: &str = "ann@gmail.com";

/// An account whose phone and e-mail are both unverified, and whoever knows its password.
async fn on_trust() -> (Stack, Person) {
    let stack = Stack::start().await;
    let file = format!(
        "id,email,emailVerified,phone,phoneVerified,password\n7,{EMAIL},no,{PHONE},no,{}\n",
        md5(PASSWORD)
    );
    stack.import_all(file, &[]).await;
    stack.login_password(PHONE, PASSWORD).await.signed_in();
    let holder = stack.login_password(EMAIL, PASSWORD).await.signed_in();
    assert_eq!(holder.reply["user"]["emailVerified"], false);
    (stack, holder)
}

async fn assert_taken_over(stack: &Stack, holder: &Person, owner: &Person) {
    assert_eq!((owner.id.as_str(), &owner.reply["user"]["emailVerified"]), ("7", &json!(true)));
    stack.me(owner).await.ok();
    stack.me(holder).await.fails("token_invalid");
    stack.refresh(&holder.refresh).await.fails("token_invalid");
    for address in [EMAIL, PHONE] {
        stack.login_password(address, PASSWORD).await.fails("credentials_wrong");
    }
    assert_ne!(stack.sign_in(PHONE).await.id, "7");
}

#[tokio::test]
async fn beside_a_verified_address_or_an_identity_it_is_left_unclaimed() {
    let stack = Stack::start().await;
    let file = format!(
        "email,emailVerified,phone,githubId,password\n{EMAIL},no,{PHONE},,{0}\n{EMAIL},no,,42,{0}\n",
        md5(PASSWORD)
    );
    stack.import_all(file, &[]).await;
    assert_eq!(stack.login_password(PHONE, PASSWORD).await.signed_in().reply["user"]["email"], EMAIL);
    stack.login_password(EMAIL, PASSWORD).await.fails("credentials_wrong");
    assert_eq!(stack.sign_in(EMAIL).await.reply["created"], true);
}

#[tokio::test]
async fn a_code_drops_the_old_password_and_sign_ins() {
    let (stack, holder) = on_trust().await;
    assert_taken_over(&stack, &holder, &stack.sign_in(EMAIL).await).await;
}

#[tokio::test]
async fn a_proof_does_so_only_once_it_is_used() {
    let (stack, holder) = on_trust().await;
    let proof = stack.proof(EMAIL, "login").await;
    stack.me(&holder).await.ok();
    let owner = stack.post("/v1/login/code", json!({ "proof": proof })).await.signed_in();
    assert_taken_over(&stack, &holder, &owner).await;
}

#[tokio::test]
async fn a_reset_does_so() {
    let (stack, holder) = on_trust().await;
    let proof = stack.proof(EMAIL, "reset").await;
    stack.post("/v1/password/reset", json!({ "proof": proof, "password": NEW_PASSWORD })).await.ok();
    assert_taken_over(&stack, &holder, &stack.login_password(EMAIL, NEW_PASSWORD).await.signed_in()).await;
}

#[tokio::test]
async fn a_provider_that_vouches_for_the_address_does_so() {
    let (stack, holder) = on_trust().await;
    let owner = stack.through("google", "google-web", json!({ "email": EMAIL })).await.signed_in();
    assert_taken_over(&stack, &holder, &owner).await;
}

#[tokio::test]
async fn proving_it_while_signed_in_keeps_the_password() {
    let (stack, holder) = on_trust().await;
    stack.send_code(EMAIL, "reauth").by(&holder).await.fails("forbidden");
    let proof = stack.proof_by(&holder, EMAIL, "bind").await;
    assert_eq!(
        stack.put("/v1/me/email", json!({ "proof": proof })).by(&holder).await.ok()["user"]["emailVerified"],
        true
    );
    stack.sign_in(EMAIL).await;
    stack.me(&holder).await.ok();
    stack.login_password(EMAIL, PASSWORD).await.signed_in();
    stack.login_password(PHONE, PASSWORD).await.fails("credentials_wrong");
}

#[tokio::test]
async fn linking_an_identity_lets_the_addresses_go() {
    let (stack, holder) = on_trust().await;
    stack.post("/v1/me/identities/wechat", stack.wechat_code("wx-app", "ann").await).by(&holder).await.ok();
    assert_ne!(stack.sign_in(EMAIL).await.id, "7");
    assert_eq!(stack.wechat("wx-app", "ann").await.signed_in().id, "7");
}
