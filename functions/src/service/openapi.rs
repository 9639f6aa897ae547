use menshen_shared::Result;
use menshen_shared::http::{Call, Endpoint, Method, Raw};

pub fn endpoint() -> Endpoint {
    Endpoint::new("openapi").route(Method::GET, "/openapi.json", "This API's OpenAPI document", handle)
}

async fn handle(call: Call) -> Result<Raw> {
    Raw::json(&crate::openapi::document(&crate::endpoints(), &call.url))
}
