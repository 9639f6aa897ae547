use menshen_shared::http::{Body, Call, Endpoint, Method, WarmUp, cookies};
use menshen_shared::signin::SignIn;
use menshen_shared::token::refresh;
use menshen_shared::typed::Token;
use menshen_shared::{Error, Result};
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("refresh")
        .route(Method::POST, "/v1/token/refresh", "Exchange a refresh token for new tokens", handle)
        .warming(&[WarmUp::SIGNING_KEY])
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Request {
    /// Required, except in cookie mode.
    refresh_token: Option<Token>,
}

async fn handle(call: Call, Body(request): Body<Request>) -> Result<SignIn> {
    let token = request.refresh_token.as_deref().or_else(|| cookies::refresh_token(&call));
    refresh::exchange(&call, token.ok_or_else(|| Error::missing("refreshToken"))?).await
}
