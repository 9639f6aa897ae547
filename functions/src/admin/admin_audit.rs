use menshen_shared::Result;
use menshen_shared::admin::Admin;
use menshen_shared::admin::audit::{self, Deed};
use menshen_shared::http::paging::{Page, Paging};
use menshen_shared::http::{Call, Endpoint, Method, Query};
use menshen_shared::typed::LongText;
use serde::Deserialize;
use utoipa::ToSchema;

pub fn endpoint() -> Endpoint {
    Endpoint::new("admin-audit").route(Method::GET, "/v1/admin/audit", "List what administrators did", handle)
}

#[derive(Deserialize, ToSchema)]
struct Filter {
    /// Only what was done to the account with this id, even if it has been deleted.
    user: Option<LongText>,
}

async fn handle(call: Call, _: Admin, Query(filter): Query<Filter>, paging: Paging) -> Result<Page<Deed>> {
    audit::list(&call, &paging, filter.user.as_deref()).await
}
