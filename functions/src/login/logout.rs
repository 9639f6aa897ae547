use menshen_shared::Result;
use menshen_shared::activity::ActivityKind;
use menshen_shared::http::{Body, Call, Done, Endpoint, Method, cookies};
use menshen_shared::session::{Caller, SometimesSignedIn};
use menshen_shared::token::refresh;
use menshen_shared::typed::Token;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("logout").route(Method::POST, "/v1/logout", "Sign out here, or everywhere", handle)
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Request {
    /// Instead of an access token.
    refresh_token: Option<Token>,
    everywhere: Option<bool>,
}

async fn handle(call: Call, _: SometimesSignedIn, Body(request): Body<Request>) -> Result<Done> {
    let caller = match request.refresh_token.as_deref().or_else(|| cookies::refresh_token(&call)) {
        Some(token) => refresh::holder(&call, token).await?.caller,
        None => Caller::of(&call).await?,
    };
    if request.everywhere == Some(true) {
        caller.end_all(&call).await?;
    } else {
        caller.end(&call, ActivityKind::Logout).await?;
    }
    Ok(Done {})
}
