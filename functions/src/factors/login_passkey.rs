use menshen_shared::Result;
use menshen_shared::factors::passkey::{self, Assertion, Options};
use menshen_shared::gate::Gate;
use menshen_shared::http::{Body, Call, Endpoint, Method};
use menshen_shared::signin::SignIn;

pub fn endpoint() -> Endpoint {
    Endpoint::new("login-passkey")
        .route(Method::POST, "/v1/login/passkey/options", "Get a challenge for any passkey", options)
        .route(Method::POST, "/v1/login/passkey", "Sign in with a passkey", sign_in)
}

async fn options(call: Call) -> Result<Options> {
    passkey::options_to_sign_in(&call)
}

async fn sign_in(call: Call, gate: Gate, Body(assertion): Body<Assertion>) -> Result<SignIn> {
    passkey::sign_in(&call, &gate, &assertion).await
}
