//! Leaving with every account, and coming back with them.

use super::{BOB, OTHER_PHONE, md5};
use crate::support::*;

/// Accounts of every kind, in a table whose root secret the copy will not have.
async fn lived_in() -> (Stack, Person) {
    let stack = Stack::start().await;
    let ann = stack.register(EMAIL).await;
    let profile = json!({ "nickname": "=安\n\"x\"", "interests": ["tea"], "avatar": null });
    stack.patch("/v1/me", profile).by(&ann).await.ok();
    stack.wechat_user("ann", PHONE).await;
    let code = stack.fresh_code(OTHER_PHONE, "login").await;
    let invited = json!({ "code": code, "inviteCode": ann.reply["user"]["inviteCode"] });
    stack.post("/v1/login/code", address(OTHER_PHONE, invited)).await.signed_in();
    let rows = format!(
        r#"{{"email": "{BOB}", "emailVerified": false, "password": "{}", "coins": 1.10}}"#,
        md5(PASSWORD)
    );
    stack.import_all(rows, &[]).await;
    (stack, ann)
}

#[tokio::test]
async fn export_import_and_export_again_give_the_same_accounts() {
    let (stack, ann) = lived_in().await;
    let lines = stack.exported(false).await;
    assert_eq!(lines.len(), 4);
    assert!(lines.concat().contains(&md5(PASSWORD)), "an export holds hashes that another system can use");

    let copy = Stack::start().await;
    assert_eq!(copy.import_all(lines.join("\n"), &[]).await.counts, [4, 0, 0]);
    assert_eq!(copy.exported(false).await, lines);
    for table in [&stack, &copy] {
        assert_eq!(table.import_all(lines.join("\n"), &[]).await.counts, [0, 4, 0]);
    }
    assert!(!json!(copy.items().await).to_string().contains(&md5(PASSWORD)));

    let moved = copy.login_password(EMAIL, PASSWORD).await.signed_in();
    assert_eq!(moved.reply["user"], stack.me(&ann).await.ok()["user"]);
    assert_eq!(copy.get("/v1/me/invites").by(&moved).await.ok()["items"].as_array().unwrap().len(), 1);
    assert_eq!(copy.wechat("wx-app", "ann").await.signed_in().reply["user"]["phone"], PHONE);
    copy.login_password(BOB, PASSWORD).await.signed_in();
}

#[tokio::test]
async fn an_edited_line_is_held_to_the_same_rules() {
    let stack = Stack::start().await;
    stack.register(EMAIL).await;
    let line = stack.accounts().await.remove(0);
    let greedy = text(&line["password"]["phc"]).replace("m=19456", "m=4000000");
    let copy = Stack::start().await;
    for (key, value) in [
        ("menshenAccount", json!(99)),
        ("wings", json!(2)),
        ("id", json!("")),
        ("roles", json!("admin")),
        ("metadata", json!([1])),
        ("email", json!({ "address": "Ann@Example.com", "verified": true })),
        ("phone", json!({ "address": "13912345678", "verified": true })),
        ("password", json!({ "phc": greedy, "of_md5": false })),
        ("password", json!({ "scheme": "bcrypt", "hash": "short" })),
    ] {
        let complaints =
            copy.import(with(line.clone(), json!({ key: value })).to_string(), &[]).await.complaints;
        assert!(complaints.concat().starts_with(&format!("row 1, column {key}: ")), "{key}: {complaints:?}");
    }
    assert!(copy.exported(false).await.is_empty());
    assert_eq!(copy.import_all("", &[]).await.counts, [0, 0, 0]);
}

#[tokio::test]
async fn an_export_goes_on_past_the_first_page() {
    let stack = Stack::start().await;
    let notes = "n".repeat(16_000);
    let file = (0..80)
        .fold("email,notes\n".to_owned(), |file, index| format!("{file}user{index}@example.com,{notes}\n"));
    stack.import_all(file, &[]).await;
    assert_eq!(stack.exported(false).await.len(), 80);
    assert!(stack.aws.calls("Scan").len() > 1);
}

#[tokio::test]
async fn roles_bans_and_certifications_come_back_with_their_lists() {
    let stack = Stack::start().await;
    let (admin, _company, bob) = (stack.admin().await, stack.company().await, stack.register(BOB).await);
    stack.ban(&admin, "account", &bob.id).await.ok();
    let lines = stack.exported(false).await;

    let copy = Stack::start().await;
    copy.import_all(lines.join("\n"), &[]).await;
    assert_eq!(copy.exported(false).await, lines);
    copy.login_password(BOB, PASSWORD).await.fails("banned");
    let moved = copy.sign_in(&text(&admin.reply["user"]["email"])).await;
    for (list, length) in [("users", 3), ("bans", 1), ("certifications", 1)] {
        assert_eq!(copy.list(&moved, &format!("/v1/admin/{list}?")).await.len(), length, "{list}");
    }
}
