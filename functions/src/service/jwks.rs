use menshen_shared::Result;
use menshen_shared::clock::MINUTE;
use menshen_shared::http::{Call, Endpoint, Method, Raw};
use serde_json::json;

const JWKS: &str = "/.well-known/jwks.json";
const CACHED_FOR: i64 = 5 * MINUTE;

pub fn endpoint() -> Endpoint {
    Endpoint::new("jwks").route(Method::GET, JWKS, "The public keys that verify access tokens", keys).route(
        Method::GET,
        "/.well-known/openid-configuration",
        "Where to find the keys, given the issuer",
        discovery,
    )
}

async fn keys(call: Call) -> Result<Raw> {
    let keys = call.app.keys.load_or_create(&call.store, call.secrets()).await?;
    Ok(Raw::json(&keys.jwks())?.cached_for(CACHED_FOR))
}

async fn discovery(call: Call) -> Result<Raw> {
    let document = json!({
        "issuer": call.url,
        "jwks_uri": format!("{}{JWKS}", call.url),
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
    });
    Ok(Raw::json(&document)?.cached_for(CACHED_FOR))
}
