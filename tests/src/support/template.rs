//! Reading `template.yaml`.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde_json::Value;

/// A tag becomes an object: `!Ref Table` is `{"!Ref": "Table"}`.
pub static TEMPLATE: LazyLock<Value> = LazyLock::new(|| {
    let yaml: serde_norway::Value = serde_norway::from_str(&super::read("template.yaml")).unwrap();
    serde_json::to_value(yaml).unwrap()
});

/// Each function's binary and properties.
pub fn functions() -> impl Iterator<Item = (&'static str, &'static Value)> {
    let resources = TEMPLATE["Resources"].as_object().unwrap().values();
    resources.filter(|resource| resource["Type"] == "AWS::Serverless::Function").map(|function| {
        (function["Metadata"]["BuildProperties"]["Binary"].as_str().unwrap(), &function["Properties"])
    })
}

/// The actions that a function may take, or `None` if there is no such function.
/// An action on the table's index is named with ` index` after it.
pub fn permitted(binary: &str) -> Option<BTreeSet<String>> {
    let (_, function) = functions().find(|(name, _)| *name == binary)?;
    let statements = one_or_many(&function["Policies"]).flat_map(|policy| match policy["!Ref"].as_str() {
        Some(name) => one_or_many(&TEMPLATE["Resources"][name]["Properties"]["PolicyDocument"]["Statement"]),
        None => one_or_many(&policy["Statement"]),
    });
    let mut actions = BTreeSet::new();
    for statement in statements.filter(|statement| statement["Effect"] == "Allow") {
        for resource in one_or_many(&statement["Resource"]) {
            let suffix = if resource.to_string().contains("/index/") { " index" } else { "" };
            actions.extend(one_or_many(&statement["Action"]).map(|action| super::text(action) + suffix));
        }
    }
    Some(actions)
}

fn one_or_many(value: &Value) -> std::slice::Iter<'_, Value> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter()
}
