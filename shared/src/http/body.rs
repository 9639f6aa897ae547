//! Reading bodies and queries into types whose fields state their own limits.
//!
//! Request types must not use `#[serde(flatten)]`, which loses the name of a wrong field. A handler
//! takes several extractors instead, and each reads its part of the body.

use std::fmt::{self, Display};
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use utoipa::ToSchema;

use super::{Call, Docs, Extract};
use crate::language::Text;
use crate::{Error, Result, text};

pub const LARGEST_BODY: usize = 64 * 1024;

/// Serde's errors carry one string, so a reason in two languages travels in it behind this mark.
const MARK: char = '\u{1f}';

/// Fields of the JSON body.
pub struct Body<T>(pub T);

impl<T: DeserializeOwned + ToSchema + Send> Extract for Body<T> {
    async fn extract(call: &Call) -> Result<Self> {
        call.parse().map(Self)
    }

    fn describe(docs: &mut Docs) {
        docs.body::<T>();
    }
}

/// Parameters of the query string.
pub struct Query<T>(pub T);

impl<T: DeserializeOwned + ToSchema + Send> Extract for Query<T> {
    async fn extract(call: &Call) -> Result<Self> {
        form(call.request.query.as_bytes()).map(Self)
    }

    fn describe(docs: &mut Docs) {
        docs.query::<T>();
    }
}

/// Fields of a form-encoded body.
pub struct Form<T>(pub T);

impl<T: DeserializeOwned + ToSchema + Send> Extract for Form<T> {
    async fn extract(call: &Call) -> Result<Self> {
        form(&call.request.body).map(Self)
    }

    fn describe(docs: &mut Docs) {
        docs.form::<T>();
    }
}

/// Reads a query string or a form. As in JSON, an empty value means absent.
pub fn form<T: DeserializeOwned>(encoded: &[u8]) -> Result<T> {
    use url::form_urlencoded::{Serializer, parse};
    let filled = Serializer::new(String::new())
        .extend_pairs(parse(encoded).filter(|(_, value)| !value.is_empty()))
        .finish();
    serde_path_to_error::deserialize(serde_urlencoded::Deserializer::new(parse(filled.as_bytes())))
        .map_err(field_error)
}

pub(super) fn read(bytes: &[u8]) -> Result<Value> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if bytes.trim_ascii().is_empty() {
        return Ok(Value::Object(serde_json::Map::new()));
    }
    // The parser stops at 128 levels of nesting, and its syntax errors quote nothing.
    let mut json: Value = serde_json::from_slice(bytes).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        Error::invalid(
            "body",
            text!(
                "The body is not valid JSON: {error}.",
                "请求体不是有效的 JSON（第 {line} 行第 {column} 列）。"
            ),
        )
    })?;
    if !json.is_object() {
        return Err(Error::invalid(
            "body",
            text!("The body must be a JSON object.", "请求体必须是 JSON 对象。"),
        ));
    }
    drop_empty_strings(&mut json);
    Ok(json)
}

fn drop_empty_strings(json: &mut Value) {
    if let Value::Object(fields) = json {
        fields.retain(|_, value| value.as_str() != Some(""));
        fields.values_mut().for_each(drop_empty_strings);
    }
}

pub(super) fn fields<T: DeserializeOwned>(json: &Value) -> Result<T> {
    serde_path_to_error::deserialize(json).map_err(field_error)
}

fn field_error<E: Display>(error: serde_path_to_error::Error<E>) -> Error {
    let (path, message) = (error.path().to_string(), error.inner().to_string());
    if let Some(name) = message.strip_prefix("missing field `").and_then(|rest| rest.strip_suffix('`')) {
        return Error::missing(format!("{path}.{name}").trim_start_matches('.'));
    }
    if let Some(name) = message.strip_prefix("duplicate field `").and_then(|rest| rest.strip_suffix('`')) {
        return Error::invalid(name, text!("{name} is given twice.", "{name} 重复。"));
    }
    // An element of a list is reported as the list.
    let field = path.split('[').next().unwrap_or(&path);
    let Text { english, chinese } = reason_of(&message);
    Error::invalid(field, text!("{field} is not valid. {english}", "{field} 无效：{chinese}"))
}

/// The error with which a field's type refuses a value.
pub fn refusal<E: de::Error>(reason: Text) -> E {
    E::custom(format_args!("{MARK}{}{MARK}{}", reason.english, reason.chinese))
}

/// Why serde refused a value, without the value, which may be a secret.
pub(crate) fn reason_of(message: &str) -> Text {
    if let Some((english, chinese)) = message.strip_prefix(MARK).and_then(|both| both.split_once(MARK)) {
        return Text { english: english.to_owned(), chinese: chinese.to_owned() };
    }
    match message.rsplit_once(", expected ") {
        Some((_, known)) if message.starts_with("unknown field") => {
            text!("Unknown key. Expected {known}.", "未知的键。")
        }
        Some((_, "i64" | "u32" | "u64" | "usize")) => {
            text!("Expected a whole number in range.", "应为范围内的整数。")
        }
        Some((_, expected)) => text!("Expected {expected}.", "类型或取值不正确。"),
        None => text!("It has the wrong form.", "格式不正确。"),
    }
}

/// For an optional nested object, which serde would also accept as an array.
pub fn object<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    struct Object<T>(PhantomData<T>);

    impl<'de, T: Deserialize<'de>> Visitor<'de> for Object<T> {
        type Value = Option<T>;

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("an object")
        }

        fn visit_unit<E>(self) -> Result<Self::Value, E> {
            Ok(None)
        }

        fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
            T::deserialize(MapAccessDeserializer::new(map)).map(Some)
        }
    }

    deserializer.deserialize_any(Object(PhantomData))
}

/// For a field of a PATCH: absent is `None`, and `null`, which clears it, is `Some(None)`.
pub fn clearable<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<Option<T>>, D::Error> {
    Option::deserialize(deserializer).map(Some)
}
