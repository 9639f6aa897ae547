use menshen_shared::Result;
use menshen_shared::http::{Body, Call, Endpoint, Method};
use menshen_shared::link::{self, LinkStatus};
use menshen_shared::typed::Token;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("check-link").route(
        Method::POST,
        "/v1/links/check",
        "Ask whether a link was confirmed",
        handle,
    )
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Request {
    poll_token: Token,
}

async fn handle(call: Call, Body(request): Body<Request>) -> Result<LinkStatus> {
    link::poll(&call, &request.poll_token).await
}
