use menshen_shared::Result;
use menshen_shared::http::{Call, Endpoint, Form, Method, Raw};
use menshen_shared::oidc::refusal::{self, refusal};
use menshen_shared::oidc::{INTROSPECT, inspect};
use menshen_shared::settings::Client;

use super::TokenRequest;

pub fn endpoint() -> Endpoint {
    Endpoint::new("oidc-introspect").failing(refusal::to_client).route(
        Method::POST,
        INTROSPECT,
        "Tell a confidential client whether a token is live",
        handle,
    )
}

async fn handle(call: Call, client: Client, Form(request): Form<TokenRequest>) -> Result<Raw> {
    if !client.is_confidential() {
        return Err(refusal("invalid_client", "Only a client with a secret may introspect."));
    }
    Raw::json(&inspect::introspect(&call, &client, &request.token).await?)
}
