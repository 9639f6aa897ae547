//! Other systems' password hashes. Those in `tests/fixtures/hashes.tsv` were made with Python's hashlib,
//! passlib, bcrypt, argon2-cffi and Werkzeug.

use super::{BOB, md5};
use crate::support::*;

/// Each row is a scheme, a hash, a salt and the password. Every hash goes in with and without its scheme's name.
async fn assert_hashes_work(rows: &[[&str; 4]]) {
    let (named, by_shape) = (Stack::start().await, Stack::start().await);
    let email = |index: usize| format!("user{index}@example.com");
    for (stack, is_named) in [(&named, true), (&by_shape, false)] {
        let lines = rows.iter().enumerate().map(|(index, [scheme, hash, salt, _])| {
            let scheme = if is_named || !salt.is_empty() { scheme } else { "" };
            format!("{index:03}\t{}\t{scheme}\t{hash}\t{salt}\n", email(index))
        });
        let file =
            format!("id\temail\tpasswordScheme\tpasswordHash\tpasswordSalt\n{}", lines.collect::<String>());
        assert_eq!(stack.import_all(file, &[]).await.counts[0], rows.len() as u64);
    }
    let imported = by_shape.accounts().await;
    assert_eq!(named.accounts().await, imported);
    let table = json!(by_shape.items().await).to_string();
    for (index, [scheme, hash, ..]) in rows.iter().enumerate() {
        assert_eq!(imported[index]["password"]["scheme"], *scheme);
        assert!(!table.contains(hash), "a {scheme} hash is not sealed");
    }

    for (index, [.., password]) in rows.iter().enumerate() {
        by_shape.login_password(&email(index), &format!("!{password}")).await.fails("credentials_wrong");
    }
    assert_eq!(by_shape.accounts().await, imported);
    for _ in ["imported", "upgraded"] {
        for (index, [scheme, .., password]) in rows.iter().enumerate() {
            assert_eq!(
                by_shape.login_password(&email(index), password).await.outcome(),
                "signedIn",
                "{scheme} {index}"
            );
        }
        for account in by_shape.accounts().await {
            assert!(text(&account["password"]["phc"]).starts_with("$argon2id$v=19$m=19456,t=2,p=1$"));
        }
    }
}

#[tokio::test]
async fn every_scheme_opens_its_account_and_becomes_argon2id() {
    let fixture = read("tests/fixtures/hashes.tsv");
    let rows = fixture.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>().try_into().unwrap());
    assert_hashes_work(&rows.collect::<Vec<_>>()).await;
}

#[tokio::test]
#[ignore = "needs MENSHEN_PUBLIC_DATA"]
async fn public_data_hashes_all_work() {
    let rows = public_data("hashes.tsv");
    assert_eq!(rows.len(), 84);
    assert_hashes_work(&rows.iter().map(|row| [&*row[0], &row[1], "", &row[2]]).collect::<Vec<_>>()).await;
}

#[tokio::test]
async fn a_hash_that_could_never_be_checked_is_refused_with_its_reason() {
    let stack = Stack::start().await;
    let (digest, costly) = (md5(PASSWORD), format!("$2b$20${}", ".".repeat(53)));
    let file = format!(
        "email,password_hash,passwordScheme\n{EMAIL},{digest},md5_hex\n{BOB},{digest}00,md5_hex\n\
         c@example.com,{digest},whirlpool\nd@example.com,{costly},\ne@example.com,my plain secret,\n"
    );
    let complaints = stack.import(file, &[]).await.complaints;
    let expected = [
        "row 3, column password_hash: it is not a whole md5_hex hash, which looks like 32 hex digits",
        "row 4, column passwordScheme: no such scheme is known",
        "row 5, column password_hash: it is too costly to check at sign-in: its cost is 20, and the limit is 14",
        "row 6, column password_hash: it has the shape of no known password hash",
    ];
    assert_eq!(complaints.len(), expected.len());
    for (complaint, expected) in complaints.iter().zip(expected) {
        assert!(complaint.starts_with(expected) && !complaint.contains("plain secret"), "{complaint}");
    }
    stack.login_password(EMAIL, PASSWORD).await.signed_in();
}

#[tokio::test]
async fn one_scheme_can_be_named_for_the_whole_file() {
    let stack = Stack::start().await;
    let file = format!("email,password,salt\n{EMAIL},{},pepper\n", md5(&format!("{PASSWORD}pepper")));
    assert!(
        stack.import(&file, &[]).await.complaints[0]
            .starts_with("row 2, column salt: a salt needs its position")
    );
    stack.import_all(&file, &["--password-scheme", "md5_password_salt"]).await;
    assert_eq!(stack.login_password(EMAIL, PASSWORD).await.signed_in().reply["user"]["metadata"], json!({}));
}

#[tokio::test]
async fn an_imported_md5_is_itself_a_password_only_where_clients_send_md5() {
    let file = format!("email,passwordHash\n{EMAIL},{0}\n{BOB},{0}\n", md5(PASSWORD));
    let plain = Stack::start().await;
    plain.import_all(&file, &[]).await;
    plain.login_password(EMAIL, &md5(PASSWORD)).await.fails("credentials_wrong");

    let stack = Stack::with("passwords.prehash = 'md5'").await;
    stack.import_all(&file, &[]).await;
    stack.login_password(EMAIL, &md5(NEW_PASSWORD)).await.fails("credentials_wrong");
    let (typed, hashed) = (PASSWORD.to_owned(), md5(PASSWORD).to_uppercase());
    for (email, forms) in [(EMAIL, [&typed, &hashed]), (BOB, [&hashed, &typed])] {
        for form in forms {
            stack.login_password(email, form).await.signed_in();
        }
    }
}

#[tokio::test]
async fn someone_who_came_in_by_code_changes_the_password_with_the_old_one() {
    let stack = Stack::start().await;
    stack.import_all(format!("email,passwordHash\n{EMAIL},{}\n", md5(PASSWORD)), &[]).await;
    let person = stack.sign_in(EMAIL).await;
    let change = |current| {
        stack.put("/v1/me/password", json!({ "current": current, "password": NEW_PASSWORD })).by(&person)
    };
    change("not it").await.fails("credentials_wrong");
    change(PASSWORD).await.ok();
    stack.login_password(EMAIL, PASSWORD).await.fails("credentials_wrong");
    stack.login_password(EMAIL, NEW_PASSWORD).await.signed_in();
}

#[tokio::test]
async fn the_hash_of_no_password_opens_nothing() {
    let file = format!(
        "email,password,passwordScheme,salt\n{EMAIL},{},,\n{BOB},{},md5_salt_password,s\n",
        md5(""),
        md5("s")
    );
    for settings in ["", "passwords.prehash = 'md5'"] {
        let stack = Stack::with(settings).await;
        stack.import_all(&file, &[]).await;
        for email in [EMAIL, BOB] {
            stack.login_password(email, "").await.fails("invalid_request");
            stack.login_password(email, &md5("")).await.fails("credentials_wrong");
        }
    }
}
