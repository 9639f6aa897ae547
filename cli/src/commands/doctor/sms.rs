//! Whether SMS can go out through SNS.

use aws_sdk_sns::Client;
use menshen_shared::settings::Settings;

use super::{Report, is_in_china};
use crate::target::Place;

const SPEND_LIMIT: &str = "MonthlySpendLimit";
/// In dollars. An account has this limit until it asks for more.
const FIRST_LIMIT: f64 = 1.0;

pub async fn examine(place: &Place, settings: &Settings, report: &mut Report) {
    if !settings.texts_through_sns() {
        return report.fine("No SMS goes through SNS");
    }
    if is_in_china(place) {
        let mend =
            "Give every country in sms.countries a Tencent or Aliyun template, or set sms.enabled = false.";
        return report.problem("SNS sends no SMS in AWS China", mend);
    }
    let sns = Client::new(&place.aws);
    let sandbox = sns.get_sms_sandbox_account_status().send().await;
    match report.answer("sns:GetSMSSandboxAccountStatus", sandbox) {
        Some(status) if status.is_in_sandbox => report.problem(
            "SNS is in its SMS sandbox, and texts only verified numbers",
            "Ask to exit the sandbox under Text messaging in the SNS console, in this region.",
        ),
        Some(_) => report.fine("SNS is out of its SMS sandbox"),
        None => {}
    }
    let request = sns.get_sms_attributes().attributes(SPEND_LIMIT);
    let Some(reply) = report.answer("sns:GetSMSAttributes", request.send().await) else { return };
    let limit = reply.attributes().and_then(|attributes| attributes.get(SPEND_LIMIT)?.parse::<f64>().ok());
    match limit.unwrap_or(FIRST_LIMIT) {
        limit if limit > FIRST_LIMIT => report.fine(format!("SNS may spend ${limit} a month on SMS")),
        limit => report.problem(
            format!("SNS stops texting at ${limit} a month"),
            format!("Have the quota raised in Service Quotas, then `aws sns set-sms-attributes --attributes {SPEND_LIMIT}=100`."),
        ),
    }
}
