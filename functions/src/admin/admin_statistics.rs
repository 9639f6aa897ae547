use menshen_shared::Result;
use menshen_shared::admin::Admin;
use menshen_shared::http::paging::Page;
use menshen_shared::http::{Call, Endpoint, Method};
use menshen_shared::statistics::{self, DayTotals};

pub fn endpoint() -> Endpoint {
    Endpoint::new("admin-statistics").route(
        Method::GET,
        "/v1/admin/statistics",
        "Sign-ups, sign-ins and SMS on each of the last 30 days",
        handle,
    )
}

async fn handle(call: Call, _: Admin) -> Result<Page<DayTotals>> {
    Ok(Page { items: statistics::recent(&call).await?, cursor: None })
}
