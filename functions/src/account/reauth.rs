use menshen_shared::evidence::Evidence;
use menshen_shared::gate::Gate;
use menshen_shared::http::{Body, Call, Done, Endpoint, Method};
use menshen_shared::password::{self, Password};
use menshen_shared::purpose::{Purpose, Scope};
use menshen_shared::session::Caller;
use menshen_shared::store::Transaction;
use menshen_shared::{Error, Result};
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("reauth").route(
        Method::POST,
        "/v1/me/reauth",
        "Show a credential, to allow sensitive changes for ten minutes",
        handle,
    )
}

#[derive(Deserialize, ToSchema)]
struct Request {
    password: Option<Password>,
}

async fn handle(
    call: Call,
    caller: Caller,
    gate: Gate,
    evidence: Option<Evidence>,
    Body(request): Body<Request>,
) -> Result<Done> {
    let spend = match (evidence, request.password) {
        (Some(evidence), _) => evidence.check(&call, &gate, Scope::of(Purpose::Reauth, &caller)).await?.spend,
        (None, Some(password)) => {
            password::confirm(&call, &gate, &caller, &password, "password").await?;
            Transaction::new()
        }
        (None, None) => return Err(Error::missing("password")),
    };
    caller.freshen(&call, spend).await?;
    Ok(Done {})
}
