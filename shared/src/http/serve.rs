//! What happens round every handler.

use std::sync::Arc;
use std::time::Duration;

use http::{HeaderValue, header};
use tracing::Instrument;

use super::body::LARGEST_BODY;
use super::{Call, Endpoint, Incoming, Reply, Response, Route, cookies, cors, reply};
use crate::app::App;
use crate::backoff::Backoff;
use crate::{Error, ErrorKind, Result, metric};

/// Below the functions' timeout, so that a client gets `unavailable` from us, not an error from the gateway.
const DEADLINE: Duration = Duration::from_secs(20);
const RERUN_BUDGET: Duration = Duration::from_secs(10);

pub async fn serve(app: Arc<App>, endpoint: &Endpoint, request: Incoming) -> Response {
    let span = tracing::info_span!("request", request_id = request.id, endpoint = endpoint.name);
    answer(app, endpoint, request).instrument(span).await
}

/// Runs a request as an administrator without a token. It is for the command line, whose user holds the table.
pub async fn serve_operator(
    app: Arc<App>,
    endpoint: &Endpoint,
    request: Incoming,
    operator: &str,
) -> Result<Response> {
    let call = Call::begin(app, endpoint.name, request).await;
    call.set_operator(operator);
    dispatch(&call, endpoint).await
}

async fn answer(app: Arc<App>, endpoint: &Endpoint, request: Incoming) -> Response {
    let call = Call::begin(app, endpoint.name, request).await;
    let outcome = tokio::time::timeout(DEADLINE, dispatch(&call, endpoint)).await;
    let outcome = outcome.unwrap_or_else(|_| Err(Error::unavailable("the request ran out of time")));
    log(&outcome);
    let mut response = outcome.unwrap_or_else(|error| {
        let own = endpoint.failure.and_then(|failure| failure(&call, &error).and_then(Reply::respond).ok());
        own.unwrap_or_else(|| reply::failure(&error, call.language))
    });
    cookies::settle(&call, &mut response);
    cors::allow(&call, &mut response);
    let headers = response.headers_mut();
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    if let Ok(id) = HeaderValue::from_str(&call.request.id) {
        headers.insert("x-request-id", id);
    }
    response
}

async fn dispatch(call: &Call, endpoint: &Endpoint) -> Result<Response> {
    let Incoming { method, path, body, .. } = &call.request;
    if body.len() > LARGEST_BODY {
        return Err(ErrorKind::TooLarge.field("body"));
    }
    cookies::admit(call)?;
    let matching = endpoint.routes.iter().filter_map(|route| Some((route, route.matches(method, path)?)));
    let (route, parameters) = matching.min_by_key(|(route, _)| route.rank()).ok_or(ErrorKind::NotFound)?;
    call.set_parameters(parameters);
    run_until_settled(call, route).await
}

async fn run_until_settled(call: &Call, route: &Route) -> Result<Response> {
    let mut backoff = Backoff::within(RERUN_BUDGET);
    loop {
        match route.run(call.clone()).await {
            Err(error) if error.is_stale() && backoff.pause().await => {}
            outcome => return outcome,
        }
    }
}

fn log(outcome: &Result<Response>) {
    match outcome {
        Ok(response) => tracing::info!(status = response.status().as_u16()),
        Err(error) => {
            let (status, name) = (error.kind().status(), error.kind().name());
            if status >= 500 {
                tracing::error!(status, error = name, cause = error.cause());
            } else {
                tracing::info!(status, error = name, cause = error.cause());
                metric::count("Refusals", "Error", name);
            }
        }
    }
}
