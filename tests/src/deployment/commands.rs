//! `menshen config` and `menshen keys`, and the file that `menshen dev` writes for `sam local`.

use std::path::Path;

use menshen::commands::config;
use menshen::local::containers::check_bridge;
use menshen::target::Place;

use crate::support::aws::Fault;
use crate::support::process::{Dev, Function, command};
use crate::support::template::TEMPLATE;
use crate::support::*;

/// Standard output, or standard error if the command fails.
async fn menshen(folder: &Path, arguments: &str) -> Result<String, String> {
    let output = command("menshen").current_dir(folder).args(arguments.split(' ')).output().await.unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[tokio::test]
async fn pushed_settings_are_used_and_kept_and_bad_ones_are_not() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, data) = (folder.path(), folder.path().join(".menshen"));
    let large = format!("#{}", "x".repeat(65_536));
    for (name, document) in
        [("good", "codes.length = 8"), ("bad", "codes.length = 9"), ("large", &large), ("empty", "")]
    {
        std::fs::write(folder.join(name), document).unwrap();
    }
    menshen(folder, "config check good").await.unwrap();
    assert!(menshen(folder, "config check bad").await.unwrap_err().contains("`codes.length`"));
    assert!(!data.exists());

    let dev = Dev::start(&data, &[]).await;
    menshen(folder, "config push good").await.unwrap();
    for (file, cause) in [("bad", "`codes.length`"), ("large", "at most 65536"), ("absent", "absent")] {
        let error = menshen(folder, &format!("config push {file}")).await.unwrap_err();
        assert!(error.contains("nothing was pushed") && error.contains(cause), "{error}");
    }
    assert_eq!(dev.client.send_code(PHONE, "login").await.ok()["length"], 8);
    dev.kill().await;
    assert!(menshen(folder, "config show").await.unwrap().contains("length = 8"));

    menshen(folder, "config push empty").await.unwrap();
    assert_eq!(Dev::start(&data, &[]).await.client.send_code(EMAIL, "login").await.ok()["length"], 6);
}

#[tokio::test]
async fn a_failed_push_leaves_the_old_settings_in_force() {
    let stack = Stack::start().await;
    let mut place = Place::cloud(stack.cloud.clone()).unwrap();
    config::push(&place, "codes.length = 4").await.unwrap();

    stack.aws.fail_next("PutSecretValue", Fault::Refused);
    let refused = config::push(&place, "codes.length = 8").await.unwrap_err();
    assert!(format!("{refused:#}").contains("AccessDeniedException"), "{refused:#}");
    place.outputs.insert("Release".to_owned(), "0.0.1".to_owned());
    let older_stack = config::push(&place, "codes.length = 8").await.unwrap_err();
    assert!(older_stack.to_string().contains("the stack runs release 0.0.1"));
    assert_eq!(stack.fresh_code(PHONE, "login").await.len(), 4);
}

#[tokio::test]
async fn keys_rotate_publishes_a_second_key_and_signs_no_one_out() {
    let folder = tempfile::tempdir().unwrap();
    let dev = Dev::start(&folder.path().join(".menshen"), &[]).await;
    dev.client.send_code(PHONE, "login").await.ok();
    let person = dev.client.login_code(PHONE, &dev.code(PHONE).await).await.signed_in();
    assert!(menshen(folder.path(), "keys rotate --after 5").await.unwrap_err().contains("--after"));
    let said = menshen(folder.path(), "keys rotate").await.unwrap();
    let keys = dev.client.get("/.well-known/jwks.json").await.json;
    assert!(said.contains(&text(&keys["keys"][1]["kid"])) && said.contains("7800 s"), "{said}");
    dev.client.me(&person).await.ok();
    assert!(menshen(folder.path(), "doctor").await.unwrap().contains("opens the signing keys"));

    dev.kill().await;
    std::fs::write(folder.path().join(".menshen/root-secret"), "x".repeat(64)).unwrap();
    assert!(menshen(folder.path(), "doctor").await.unwrap_err().contains("problems found: 1"));
    assert!(
        menshen(folder.path(), "keys rotate").await.unwrap_err().contains("does not open the signing key")
    );
}

fn sam_variables(dev: &Dev) -> serde_json::Map<String, Value> {
    let file: Value = serde_json::from_slice(&std::fs::read(dev.data.join("sam-env.json")).unwrap()).unwrap();
    file["Parameters"].as_object().unwrap().clone()
}

#[tokio::test]
async fn the_file_for_sam_local_overrides_exactly_the_templates_variables_and_is_enough() {
    let data = tempfile::tempdir().unwrap();
    let on_desktop = sam_variables(&Dev::start(&data.path().join("desktop"), &[]).await);
    assert!(text(&on_desktop["MENSHEN_AWS_ENDPOINT"]).starts_with("http://host.docker.internal:"));

    let dev = Dev::start(data.path(), &["--bridge", "127.0.0.1"]).await;
    let variables = sam_variables(&dev);
    let declared = TEMPLATE["Globals"]["Function"]["Environment"]["Variables"].as_object().unwrap();
    let names =
        |all: &serde_json::Map<String, Value>| all.keys().cloned().collect::<std::collections::BTreeSet<_>>();
    assert_eq!(names(&variables), names(declared));

    let from_sam =
        [("AWS_REGION", "eu-west-1"), ("AWS_ACCESS_KEY_ID", "any"), ("AWS_SECRET_ACCESS_KEY", "any")];
    // Should the file's endpoint be ignored, the SDK goes nowhere.
    let nowhere = [("AWS_ENDPOINT_URL", "http://127.0.0.1:9")];
    let from_file = variables.iter().map(|(name, value)| (name.as_str(), value.as_str().unwrap()));
    let mut function = Function::with("send-code", from_file.chain(from_sam).chain(nowhere)).await;
    let reply = function.invoke(&serde_json::from_str(&read("events/send-code.json")).unwrap()).await;
    assert_eq!(reply["statusCode"], 200, "{reply}");
    assert_eq!(dev.client.get("/dev/messages").await.json.as_array().unwrap().len(), 1);
}

#[test]
fn the_bridge_is_never_every_interface_or_a_public_address() {
    for (ip, allowed) in [("172.17.0.1", true), ("0.0.0.0", false), ("203.0.113.7", false)] {
        assert_eq!(check_bridge(ip.parse().unwrap()).is_ok(), allowed, "{ip}");
    }
}
