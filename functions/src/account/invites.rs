use menshen_shared::Result;
use menshen_shared::http::paging::{Page, Paging};
use menshen_shared::http::{Call, Endpoint, Method};
use menshen_shared::invite::{self, InviteeView};
use menshen_shared::session::Caller;

pub fn endpoint() -> Endpoint {
    Endpoint::new("invites").route(Method::GET, "/v1/me/invites", "List who joined with my code", handle)
}

async fn handle(call: Call, caller: Caller, paging: Paging) -> Result<Page<InviteeView>> {
    invite::joined(&call, &caller.account.id, &paging).await
}
