use menshen_shared::Result;
use menshen_shared::address::Address;
use menshen_shared::gate::Gate;
use menshen_shared::http::{Body, Call, Endpoint, Method, WarmUp};
use menshen_shared::identity::Pending;
use menshen_shared::password::{self, Password};
use menshen_shared::signin::SignIn;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("login-password")
        .route(Method::POST, "/v1/login/password", "Sign in with a password", handle)
        .warming(&[WarmUp::PHONE_NUMBERS, WarmUp::SIGNING_KEY])
}

#[derive(Deserialize, ToSchema)]
struct Request {
    password: Password,
}

async fn handle(
    call: Call,
    gate: Gate,
    address: Address,
    pending: Pending,
    Body(request): Body<Request>,
) -> Result<SignIn> {
    password::sign_in(&call, &gate, &address, &request.password, &pending).await
}
