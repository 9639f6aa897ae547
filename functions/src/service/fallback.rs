use menshen_shared::http::{Call, Endpoint, Method, Raw, Route, preflight};
use menshen_shared::{ErrorKind, Result};

/// Answering preflights here, not in the gateway, lets `app.origins` change without a deployment.
pub fn endpoint() -> Endpoint {
    Endpoint::new("fallback").route(
        Method::OPTIONS,
        Route::DEFAULT,
        "CORS preflights and unknown routes",
        handle,
    )
}

async fn handle(call: Call) -> Result<Raw> {
    if call.request.method == Method::OPTIONS {
        Ok(preflight(&call))
    } else {
        Err(ErrorKind::NotFound.into())
    }
}
