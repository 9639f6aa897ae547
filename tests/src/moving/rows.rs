//! What a row becomes, and importing it more than once.

use super::{BOB, OTHER_PHONE, md5};
use crate::support::aws::Fault;
use crate::support::moving::{open_id, stand_in_id, union_id};
use crate::support::*;

#[tokio::test]
async fn every_column_reaches_the_account() {
    let stack = Stack::start().await;
    let file = format!(
        "id,Email,mobile,countryCode,verifiedEmail,verifiedMobile,password_hash,昵称,avatar,name,company,title,gender,createdAt,coins\n\
         auth0|7,Ann@Example.com,07400 123456,+44,yes,0,{},安,https://example.com/a.png,Ann Li,\"Li, Inc.\",CTO,女,2019/7/8 13:30,12.50\n",
        md5(PASSWORD)
    );
    let report = stack.import_all(file, &[]).await.report;
    for line in [
        "mobile -> phone",
        "昵称 -> nickname",
        "coins -> metadata.coins",
        "1 imported, 0 already there, 0 refused",
    ] {
        assert!(report.contains(line), "{report}");
    }
    let person = stack.login_password(EMAIL, PASSWORD).await.signed_in();
    let expected = json!({
        "id": "auth0|7", "email": EMAIL, "emailVerified": true, "phone": "+447400123456", "phoneVerified": false,
        "nickname": "安", "avatar": "https://example.com/a.png", "name": "Ann Li", "company": "Li, Inc.", "title": "CTO",
        "gender": 2, "createdAt": 1_562_592_600, "metadata": { "coins": "12.50" },
    });
    assert_eq!(with(person.reply["user"].clone(), expected), person.reply["user"]);
    assert_eq!(person.reply["created"], false);
    stack.refresh(&person.refresh).await.signed_in();
}

#[tokio::test]
async fn provider_ids_sign_their_owners_in() {
    let stack = Stack::start().await;
    let github = u64::from_str_radix(&stand_in_id("github", "id", "dan")[..14], 16).unwrap();
    let file = json!([
        { "id": "1", "wechatUnionId": union_id("ann") },
        { "id": "2", "wechatOpenId:wx-mini": open_id("wx-mini", "bob") },
        { "id": "3", "githubId": github },
    ]);
    stack.import_all(file.to_string(), &[]).await;
    assert_eq!(stack.wechat("wx-app", "ann").await.signed_in().id, "1");
    assert_eq!(stack.wechat("wx-mini", "bob").await.signed_in().id, "2");
    assert_eq!(stack.through("github", "github-web", json!({ "user": "dan" })).await.signed_in().id, "3");
}

#[tokio::test]
async fn no_number_passes_through_a_float() {
    let stack = Stack::start().await;
    let row = r#"{"email": "ann@example.com", "coins": 90071992547409931, "deposit": 0.10, "tags": ["a b", {"n": 1e400}], "zip": "007"}"#;
    stack.import_all(row, &[]).await;
    let reply = stack.login_code(EMAIL, &stack.fresh_code(EMAIL, "login").await).await.text();
    let metadata =
        r#""metadata":{"coins":90071992547409931,"deposit":0.10,"tags":["a b",{"n":1e400}],"zip":"007"}"#;
    assert!(reply.contains(metadata), "{reply}");
    assert!(stack.exported(false).await[0].contains(metadata));
}

#[tokio::test]
async fn map_overrides_the_headers() {
    let stack = Stack::start().await;
    let file = format!("login,name,title,notes,gold\n{EMAIL},ann99,Dr,secret,5\n");
    assert!(stack.try_import(&file, &[]).await.unwrap_err().contains("--map"));
    for (rule, cause) in
        [("logn=email", "no header"), ("login=emial", "choose metadata"), ("login", "HEADER=COLUMN")]
    {
        assert!(stack.try_import(&file, &["--map", rule]).await.unwrap_err().contains(cause), "{rule}");
    }
    let slip = stack.try_import(&file, &["--map", "login=email", "--map", "nots=skip"]).await.unwrap_err();
    assert!(slip.contains("the column nots"), "{slip}");

    let rules = ["login=email", "name=nickname", "title=metadata", "notes=skip", "gold=metadata.coins"];
    stack.import_all(&file, &rules.map(|rule| ["--map", rule]).concat()).await;
    let user = &stack.sign_in(EMAIL).await.reply["user"];
    assert_eq!(
        json!([user["nickname"], user["name"], user["metadata"]]),
        json!(["ann99", null, { "coins": "5", "title": "Dr" }])
    );
}

#[tokio::test]
async fn a_dry_run_foresees_the_outcome_and_writes_nothing() {
    let stack = Stack::start().await;
    stack.sign_in(BOB).await;
    let (before, file) = (stack.items().await, format!("email\n{EMAIL}\n{BOB}\nnonsense\n{EMAIL}\n"));
    let foreseen = stack.import(&file, &["--dry-run"]).await;
    assert_eq!((foreseen.counts, &foreseen.refused), ([1, 1, 2], &None));
    assert_eq!(stack.items().await, before);
    let real = stack.import(&file, &[]).await;
    assert_eq!((real.counts, real.complaints), (foreseen.counts, foreseen.complaints));
}

#[tokio::test]
async fn a_run_that_broke_off_is_finished_by_running_it_again() {
    let stack = Stack::start().await;
    let file = (0..60).fold("email\n".to_owned(), |file, index| format!("{file}user{index}@example.com\n"));
    stack.aws.fail_next("TransactWriteItems", Fault::ReplyLost);
    stack.aws.fail_next("TransactWriteItems", Fault::Conflict);
    stack.aws.fail_next("TransactWriteItems", Fault::Refused);
    let error = stack.try_import(&file, &["--parallel", "4"]).await.unwrap_err();
    assert!(error.contains("run the same command again") && error.contains("AccessDenied"), "{error}");
    assert!(stack.accounts().await.len() < 60);

    let (one, other) = tokio::join!(stack.import_all(&file, &[]), stack.import_all(&file, &[]));
    assert_eq!([one.counts[0] + one.counts[1], other.counts[0] + other.counts[1]], [60, 60]);
    assert_eq!((stack.accounts().await.len(), stack.items_of("claim").await.len()), (60, 60));
}

#[tokio::test]
async fn running_it_again_undoes_nothing_that_people_have_changed() {
    let stack = Stack::start().await;
    let file = format!("id,email,passwordHash\n7,{EMAIL},{0}\n,{BOB},{0}\n", md5(PASSWORD));
    stack.import_all(&file, &[]).await;
    for email in [EMAIL, BOB] {
        let proof = stack.proof(email, "reset").await;
        stack.post("/v1/password/reset", json!({ "proof": proof, "password": NEW_PASSWORD })).await.ok();
    }
    let before = stack.accounts().await;
    assert_eq!(stack.import_all(&file, &[]).await.counts, [0, 2, 0]);
    assert_eq!(stack.accounts().await, before);
}

#[tokio::test]
async fn a_row_takes_nothing_from_an_account_that_is_there() {
    let stack = Stack::start().await;
    stack.import_all(format!("id,mobile,coins\n7,{PHONE},1\n"), &[]).await;
    let before = stack.accounts().await;
    for (row, column) in [
        (format!("7,{OTHER_PHONE},1"), "id"),
        (format!("7,{PHONE},2"), "id"),
        (format!("8,{PHONE},1"), "mobile"),
    ] {
        let complaints = stack.import(format!("id,mobile,coins\n{row}\n"), &[]).await.complaints;
        assert!(
            complaints[0].starts_with(&format!("row 2, column {column}: the account 7 has")),
            "{complaints:?}"
        );
    }
    assert_eq!(stack.accounts().await, before);
}
