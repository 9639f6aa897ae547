use menshen_shared::Result;
use menshen_shared::address::{Email, TypedEmail};
use menshen_shared::gate::Gate;
use menshen_shared::http::{Body, Call, Endpoint, Method};
use menshen_shared::link::{self, SentLink};
use menshen_shared::purpose::Purpose;
use menshen_shared::session::SometimesSignedIn;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("send-link").route(Method::POST, "/v1/links", "Send a link by e-mail", handle)
}

#[derive(Deserialize, ToSchema)]
struct Request {
    email: TypedEmail,
    purpose: Purpose,
}

async fn handle(
    call: Call,
    _: SometimesSignedIn,
    gate: Gate,
    Body(request): Body<Request>,
) -> Result<SentLink> {
    link::send(&call, &gate, Email::parse(&request.email)?, request.purpose).await
}
