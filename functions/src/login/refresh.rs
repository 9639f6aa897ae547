use menshen_shared::Result;
use menshen_shared::http::{Body, Call, Endpoint, Method};
use menshen_shared::signin::SignIn;
use menshen_shared::token::refresh;
use menshen_shared::typed::Token;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("refresh").route(
        Method::POST,
        "/v1/token/refresh",
        "Exchange a refresh token for new tokens",
        handle,
    )
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Request {
    refresh_token: Token,
}

async fn handle(call: Call, Body(request): Body<Request>) -> Result<SignIn> {
    refresh::exchange(&call, &request.refresh_token).await
}
