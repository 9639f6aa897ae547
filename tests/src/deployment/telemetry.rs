//! What the real binaries write for CloudWatch, and the alarms that read it.

use crate::support::process::{Dev, Function};
use crate::support::template::TEMPLATE;
use crate::support::*;

/// The log of a binary that has had its example event with each of `bodies`.
async fn log_of(dev: &Dev, binary: &str, bodies: &[Value]) -> Vec<Value> {
    let mut function = Function::start(binary, dev).await;
    let event: Value = serde_json::from_str(&read(&format!("events/{binary}.json"))).unwrap();
    for body in bodies {
        function.invoke(&with(event.clone(), json!({ "body": body.to_string() }))).await;
    }
    function.log().await
}

/// `name label=value` for each metric, read as CloudWatch reads the embedded format.
fn metrics(log: &[Value]) -> Vec<String> {
    let embedded = log.iter().filter(|line| line["_aws"].is_object());
    let describe = |line: &Value| {
        assert!(line["_aws"]["Timestamp"].as_i64().unwrap() > 1_700_000_000_000);
        let directive = &line["_aws"]["CloudWatchMetrics"][0];
        assert_eq!(directive["Namespace"], "Menshen");
        assert_eq!(directive["Dimensions"][0], json!([]), "alarms read the total");
        let label = directive["Dimensions"][1][0].as_str().map(|dimension| text(&line[dimension]));
        let name = text(&directive["Metrics"][0]["Name"]);
        format!("{name} {}={}", label.unwrap_or_default(), line[&name])
    };
    embedded.map(describe).collect()
}

#[tokio::test]
async fn binaries_log_json_with_the_request_id_and_count_sends_sign_ins_and_refusals() {
    let data = tempfile::tempdir().unwrap();
    let settings = data.path().join("five.toml");
    std::fs::write(&settings, "limits.sms_per_day = 5").unwrap();
    let dev = Dev::start(data.path(), &["--config", settings.to_str().unwrap()]).await;

    let sends = [PHONE, EMAIL, PHONE].map(|to| address(to, json!({ "purpose": "login" })));
    let sending = log_of(&dev, "send-code", &sends).await;
    let expected = [
        "SmsBudgetPercent =0",
        "Sends sms=1",
        "Sends email=1",
        "SmsBudgetPercent =20",
        "Refusals rate_limited=1",
    ];
    assert_eq!(metrics(&sending), expected);
    assert_eq!(TEMPLATE["Resources"]["SmsBudgetAlarm"]["Properties"]["MetricName"], "SmsBudgetPercent");

    let code = dev.code(PHONE).await;
    let guesses = [other_than(&code), code].map(|code| address(PHONE, json!({ "code": code })));
    let signing_in = log_of(&dev, "login-code", &guesses).await;
    assert_eq!(metrics(&signing_in), ["Refusals code_wrong=1", "SignIns sms=1"]);
    let requests: Vec<Value> = signing_in
        .iter()
        .filter(|line| line["status"].is_number())
        .map(|line| json!([line["level"], line["span"]["request_id"], line["status"]]))
        .collect();
    assert_eq!(requests, [400, 200].map(|status| json!(["INFO", "example-login-code", status])));

    let everything = json!([sending, signing_in]).to_string();
    assert!(!everything.contains(&PHONE[3..]) && !everything.contains(EMAIL));
}
