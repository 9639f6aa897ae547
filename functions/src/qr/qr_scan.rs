use menshen_shared::Result;
use menshen_shared::http::{Body, Call, Endpoint, Method};
use menshen_shared::qr::{self, Asker};
use menshen_shared::session::Caller;
use menshen_shared::typed::Token;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("qr-scan").route(Method::POST, "/v1/qr/scan", "See who is asking behind a QR code", handle)
}

#[derive(Deserialize, ToSchema)]
struct Request {
    /// The channel, or the whole content of the QR code.
    #[serde(alias = "content")]
    channel: Token,
}

async fn handle(call: Call, caller: Caller, Body(request): Body<Request>) -> Result<Asker> {
    qr::scan(&call, &caller, &request.channel).await
}
