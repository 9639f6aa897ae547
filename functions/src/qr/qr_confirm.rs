use menshen_shared::http::{Body, Call, Done, Endpoint, Method};
use menshen_shared::session::Caller;
use menshen_shared::typed::Token;
use menshen_shared::{Result, qr};
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("qr-confirm").route(Method::POST, "/v1/qr/confirm", "Approve or deny a QR sign-in", handle)
}

#[derive(Deserialize, ToSchema)]
struct Request {
    /// The channel, or the whole content of the QR code.
    #[serde(alias = "content")]
    channel: Token,
    #[schema(default = true)]
    approve: Option<bool>,
}

async fn handle(call: Call, caller: Caller, Body(request): Body<Request>) -> Result<Done> {
    qr::answer(&call, &caller, &request.channel, request.approve.unwrap_or(true)).await?;
    Ok(Done {})
}
