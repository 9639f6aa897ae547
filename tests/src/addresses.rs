//! One address is one account, however it is typed.

use crate::support::*;

#[tokio::test]
async fn ways_of_writing_a_number_reach_one_account() {
    let stack = Stack::start().await;
    for (e164, spellings) in [
        ("+61412345678", ["+61 0412 345 678", "+61 412 345 678"]),
        ("+46701234567", ["+46701234567", "0046701234567"]),
    ] {
        let person = stack.sign_in(e164).await;
        for typed in spellings {
            stack.send_code(typed, "login").await.ok();
            let user = stack.login_code(typed, &stack.code(e164)).await.ok()["user"].take();
            assert_eq!((text(&user["id"]), text(&user["phone"])), (person.id.clone(), e164.to_owned()));
        }
    }
}

#[tokio::test]
async fn a_country_code_may_be_written_in_four_ways() {
    let stack = Stack::start().await;
    for country in [json!(44), json!("44"), json!("+44"), json!("0044")] {
        stack
            .post("/v1/codes", json!({ "phone": "07911 123456", "countryCode": country, "purpose": "login" }))
            .await
            .ok();
    }
    assert_eq!(stack.letters("+447911123456").len(), 4);
    stack
        .post("/v1/codes", json!({ "phone": "07911 123456", "countryCode": 999, "purpose": "login" }))
        .await
        .refuses("countryCode");
}

#[tokio::test]
async fn letter_case_makes_no_second_account() {
    let stack = Stack::start().await;
    stack.send_code("Ann@Example.com", "register").await.ok();
    let form = json!({ "email": "Ann@Example.com", "code": stack.code(EMAIL), "password": PASSWORD });
    let person = stack.post("/v1/register/personal", form).await.signed_in();
    assert_eq!(person.reply["user"]["email"], EMAIL);
    stack.send_code(EMAIL, "register").await.fails("already_registered");
    stack
        .post(
            "/v1/password/reset",
            json!({ "proof": stack.proof(EMAIL, "reset").await, "password": NEW_PASSWORD }),
        )
        .await
        .ok();
    assert_eq!(stack.login_password("ANN@example.COM", NEW_PASSWORD).await.signed_in().id, person.id);
}

#[tokio::test]
async fn an_account_needs_no_email() {
    let stack = Stack::start().await;
    let (first, second) = (stack.sign_in(PHONE).await, stack.sign_in("+8613912345679").await);
    assert!(first.id != second.id && first.reply["user"]["email"].is_null());
    assert_eq!(stack.sign_in(PHONE).await.id, first.id);
}

#[tokio::test]
async fn a_mailbox_that_ses_cannot_reach_is_refused_with_the_reason() {
    let reply = Stack::start().await.send_code("安@example.com", "login").await;
    reply.refuses("email");
    assert!(text(&reply.json["msg"]).contains("non-ASCII characters before the @"));
}

#[tokio::test]
#[ignore = "needs MENSHEN_PUBLIC_DATA"]
async fn public_data_phones_reach_their_e164_form() {
    let (stack, rows) = (Stack::start().await, public_data("phones.tsv"));
    assert_eq!(rows.len(), 244);
    for row in rows {
        let reply = stack
            .post("/v1/codes", json!({ "phone": row[2], "countryCode": row[1], "purpose": "login" }))
            .await;
        assert_eq!(reply.outcome(), "ok", "{row:?}");
        assert_eq!(stack.cloud.inbox().letters(None)[0].to, row[3], "{row:?}");
    }
}

#[tokio::test]
#[ignore = "needs MENSHEN_PUBLIC_DATA"]
async fn public_data_emails_get_their_verdicts() {
    let (stack, rows) = (Stack::start().await, public_data("emails.tsv"));
    assert_eq!(rows.len(), 76);
    for row in rows {
        let reply = stack.post("/v1/codes", json!({ "email": row[0], "purpose": "login" })).await;
        if row[1] == "reject" {
            assert_eq!(reply.json["data"]["field"], "email", "{row:?}");
        } else if !row[0].split('@').next().unwrap().is_ascii() {
            assert!(text(&reply.json["msg"]).contains("non-ASCII"), "{row:?}");
        } else {
            let normal = row[2].to_lowercase();
            assert_eq!(stack.login_code(&row[0], &stack.code(&normal)).await.ok()["user"]["email"], normal);
        }
    }
}
