use menshen_shared::Result;
use menshen_shared::gate::Gate;
use menshen_shared::http::{Call, Endpoint, Method};
use menshen_shared::providers::captcha::{self, Challenge};

pub fn endpoint() -> Endpoint {
    Endpoint::new("captcha").route(Method::GET, "/v1/captcha", "Get a captcha to show", handle)
}

async fn handle(call: Call) -> Result<Challenge> {
    Gate::without_captcha().admit(&call, None).await?;
    captcha::challenge(&call).await
}
