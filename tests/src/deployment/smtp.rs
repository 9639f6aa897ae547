//! Mail by SMTP, to a server on loopback. The rehearsal adds TLS.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use menshen_shared::settings::Settings;
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::task::JoinHandle;

use crate::support::*;

/// Settings for a server that takes one connection and refuses the command `refused`, and the lines it hears.
pub async fn server(security: &str, refused: &'static str) -> (String, JoinHandle<Vec<String>>) {
    let listener = menshen::local::listen(0).await.unwrap();
    let port = listener.local_addr().unwrap().port();
    let hearing = tokio::spawn(async move {
        let (reader, mut writer) = listener.accept().await.unwrap().0.into_split();
        let (mut lines, mut heard, mut in_mail) = (BufReader::new(reader).lines(), Vec::new(), false);
        writer.write_all(b"220 ready\r\n").await.unwrap();
        while let Ok(Some(line)) = lines.next_line().await {
            let command = line.split(' ').next().unwrap();
            let reply = match command {
                _ if in_mail && line != "." => "",
                _ if command == refused => "550 not for ann@example.com\r\n",
                "EHLO" => "250-hello\r\n250 AUTH PLAIN\r\n",
                "AUTH" => "235 welcome\r\n",
                "DATA" => "354 go on\r\n",
                _ => "250 ok\r\n",
            };
            in_mail = reply.is_empty() || command == "DATA";
            heard.push(line);
            drop(writer.write_all(reply.as_bytes()).await);
        }
        heard
    });
    let keys = format!("port = {port}, security = '{security}', username = 'door', password = 'hush'");
    (format!("smtp = {{ host = '127.0.0.1', {keys} }}\n"), hearing)
}

#[tokio::test]
async fn a_code_goes_by_smtp_instead_of_ses_and_signs_in() {
    let (settings, heard) = server("none", "").await;
    let stack = Stack::with(&format!("{settings}app.name = '门神, \"Inc\" <x>'")).await;
    stack.send_code("ann@例子.com", "login").await.ok();
    let heard = heard.await.unwrap();
    let login = format!("AUTH PLAIN {}", STANDARD.encode("\0door\0hush"));
    assert_eq!(heard[1..4], [&login, "MAIL FROM:<no-reply@example.com>", "RCPT TO:<ann@xn--fsqu00a.com>"]);
    let mail = heard.join("\n");
    let from = format!("From: =?utf-8?B?{}?= <no-reply@example.com>", STANDARD.encode("门神, \"Inc\" <x>"));
    assert!(mail.is_ascii() && heard.contains(&from), "{mail}");
    for header in ["From", "To", "Subject", "Date", "Message-ID"] {
        assert_eq!(mail.matches(&format!("\n{header}: ")).count(), 1, "{mail}");
    }
    let unfolded = mail.replace("=\n", "");
    let code = &unfolded.split_once("code is ").unwrap().1[..6];
    stack.login_code("ann@例子.com", code).await.signed_in();
    assert!(stack.aws.calls("SendEmail").is_empty());
}

#[tokio::test]
async fn a_refused_mail_is_an_error_that_starts_no_wait() {
    for refused in ["AUTH", "RCPT", "."] {
        let stack =
            Stack::with(&format!("{}codes.resend_after = 600", server("none", refused).await.0)).await;
        stack.send_code(EMAIL, "login").await.fails("unavailable");
        stack.reconfigure(&format!("{}codes.resend_after = 600", server("none", "").await.0));
        stack.send_code(EMAIL, "login").await.ok();
    }
}

#[tokio::test]
async fn a_server_that_offers_no_tls_hears_no_password_and_no_mail() {
    let (settings, heard) = server("starttls", "").await;
    Stack::with(&settings).await.send_code(EMAIL, "login").await.fails("unavailable");
    assert_eq!(heard.await.unwrap(), ["EHLO [127.0.0.1]"]);
}

#[test]
fn incomplete_or_unsafe_settings_are_named() {
    for (keys, named) in [
        ("host = 'smtp.example.com', security = 'none'", "smtp.security"),
        ("host = 'smtp.example.com:465'", "smtp.host"),
        ("host = 'smtp.example.com', username = 'door'", "smtp.password"),
        ("host = 'smtp.example.com', port = 70000", "smtp.port"),
        ("username = 'door', password = 'hush'", "smtp.host"),
    ] {
        let error = Settings::parse(&format!("smtp = {{ {keys} }}")).err().unwrap().to_string();
        assert!(error.contains(&format!("`{named}`")), "{error}");
    }
}
