use menshen_shared::Result;
use menshen_shared::device::NamedDevice;
use menshen_shared::gate::Gate;
use menshen_shared::http::{Call, Endpoint, Method};
use menshen_shared::qr::{self, Created};

pub fn endpoint() -> Endpoint {
    Endpoint::new("qr-create").route(Method::POST, "/v1/qr", "Make a QR code for a phone to approve", handle)
}

async fn handle(call: Call, NamedDevice(device): NamedDevice) -> Result<Created> {
    Gate::without_captcha().admit(&call, None).await?;
    qr::create(&call, device).await
}
