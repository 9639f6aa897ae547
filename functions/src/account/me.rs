use menshen_shared::Result;
use menshen_shared::http::{Body, Call, Endpoint, Method};
use menshen_shared::session::Caller;
use menshen_shared::user::{ProfileChanges, UserReply};

pub fn endpoint() -> Endpoint {
    Endpoint::new("me").route(Method::GET, "/v1/me", "Read my account", read).route(
        Method::PATCH,
        "/v1/me",
        "Change my profile",
        update,
    )
}

async fn read(call: Call, caller: Caller) -> Result<UserReply> {
    Ok(UserReply::of(&call, &caller.account))
}

async fn update(call: Call, caller: Caller, Body(changes): Body<ProfileChanges>) -> Result<UserReply> {
    changes.save(&call, caller).await
}
