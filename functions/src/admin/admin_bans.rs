use menshen_shared::admin::Admin;
use menshen_shared::ban::Ban;
use menshen_shared::ban::manage::{self, BanView, Target};
use menshen_shared::http::paging::{Page, Paging};
use menshen_shared::http::{Body, Call, Done, Endpoint, Method};
use menshen_shared::{Result, limited_text};
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("admin-bans")
        .route(Method::GET, "/v1/admin/bans", "List the bans in force", list)
        .route(Method::POST, "/v1/admin/bans", "Ban an account, an address, a device or an IP range", impose)
        .route(Method::POST, "/v1/admin/bans/lift", "Lift a ban", lift)
}

limited_text!(BanReason, 500);

#[derive(Deserialize, ToSchema)]
struct Terms {
    reason: BanReason,
    /// When the ban ends. Without it, it does not.
    until: Option<i64>,
}

async fn list(call: Call, _: Admin, paging: Paging) -> Result<Page<BanView>> {
    manage::list(&call, &paging).await
}

async fn impose(call: Call, admin: Admin, Body(terms): Body<Terms>, target: Target) -> Result<BanView> {
    let ban = Ban { reason: terms.reason.into(), created_at: call.now, until: terms.until };
    manage::impose(&call, &admin, target, ban).await
}

async fn lift(call: Call, admin: Admin, target: Target) -> Result<Done> {
    manage::lift(&call, &admin, target).await.map(|()| Done {})
}
