use menshen_shared::Result;
use menshen_shared::http::{Call, Endpoint, Form, Method, Raw};
use menshen_shared::oidc::refusal::{self, refusal};
use menshen_shared::oidc::{USERINFO, inspect};
use menshen_shared::token::access;
use menshen_shared::typed::Token;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("oidc-userinfo")
        .failing(refusal::to_bearer)
        .route(Method::GET, USERINFO, "The claims that a client's access token opens", read)
        .route(
            Method::POST,
            USERINFO,
            "The same claims, with the token in the header or the body",
            read_posted,
        )
}

#[derive(Deserialize, ToSchema)]
struct Request {
    /// Instead of the `Authorization` header.
    access_token: Option<Token>,
}

async fn read(call: Call) -> Result<Raw> {
    Raw::json(&inspect::userinfo(&call, access::bearer(&call)?).await?)
}

async fn read_posted(call: Call, Form(request): Form<Request>) -> Result<Raw> {
    let Some(token) = request.access_token else { return read(call).await };
    if access::bearer(&call).is_ok() {
        return Err(refusal("invalid_request", "Send the token in the header or in the body, not in both."));
    }
    Raw::json(&inspect::userinfo(&call, &token).await?)
}
