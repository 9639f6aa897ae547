//! The device that a request says it comes from.

use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;

use crate::http::body::{self, refusal};
use crate::http::{Call, Docs, Extract};
use crate::typed::ShortText;
use crate::{Result, limited_text, text};

#[derive(Clone, Debug, Default, Deserialize, Eq, PartialEq, Serialize, ToSchema)]
pub struct Device {
    pub kind: DeviceKind,
    pub id: Option<String>,
    pub os: Option<String>,
    pub name: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum DeviceKind {
    Mobile,
    Desktop,
    #[default]
    Web,
}

impl<'de> Deserialize<'de> for DeviceKind {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match String::deserialize(deserializer)?.trim().to_ascii_lowercase().as_str() {
            "mobile" => Ok(Self::Mobile),
            "desktop" | "pc" => Ok(Self::Desktop),
            "web" => Ok(Self::Web),
            _ => Err(refusal(text!("Use mobile, desktop or web.", "应为 mobile、desktop 或 web。"))),
        }
    }
}

limited_text!(DeviceId, 200);

#[derive(Deserialize, ToSchema)]
struct DeviceInput {
    /// Decides how long the sign-in lasts. `pc` means desktop; the default is web.
    kind: Option<DeviceKind>,
    /// A new sign-in with the same id replaces the old one.
    id: Option<DeviceId>,
    os: Option<ShortText>,
    name: Option<ShortText>,
}

#[derive(Deserialize, ToSchema)]
struct Fields {
    #[serde(default, deserialize_with = "body::object")]
    device: Option<DeviceInput>,
}

/// The body's `device`, if it has one. Extracting it also makes it [`Call::device`].
pub struct NamedDevice(pub Option<Device>);

impl Extract for NamedDevice {
    async fn extract(call: &Call) -> Result<Self> {
        let device = call.parse::<Fields>()?.device.map(|input| Device {
            kind: input.kind.unwrap_or_default(),
            id: input.id.map(String::from),
            os: input.os.map(String::from),
            name: input.name.map(String::from),
        });
        if let Some(device) = &device {
            call.set_device(device);
        }
        Ok(Self(device))
    }

    fn describe(docs: &mut Docs) {
        docs.body::<Fields>();
    }
}
