//! Access tokens: RS256, because API Gateway's JWT authorizer takes nothing else.

use jsonwebtoken::{Algorithm, Validation};
use serde::{Deserialize, Serialize};

use crate::http::{Call, cookies};
use crate::session::{Method, Session};
use crate::user::User;
use crate::{ErrorKind, Result};

#[derive(Clone, Deserialize, Serialize)]
pub struct Claims {
    pub iss: String,
    pub aud: String,
    pub sub: String,
    pub sid: String,
    pub iat: i64,
    pub exp: i64,
    pub amr: Vec<Method>,
    pub roles: Vec<String>,
}

pub async fn issue(call: &Call, user: &User, session: &Session, lifetime: i64) -> Result<String> {
    let claims = Claims {
        iss: call.url.clone(),
        aud: call.settings.tokens.audience.clone(),
        sub: user.id.clone(),
        sid: session.id.clone(),
        iat: call.now,
        exp: call.now + lifetime,
        amr: session.methods.clone(),
        roles: user.roles.clone(),
    };
    call.app.keys.load_or_create(&call.store, call.secrets()).await?.sign(call.secrets(), &claims, call.now)
}

/// The claims of the request's token. That does not yet mean that its sign-in is live.
pub async fn presented(call: &Call) -> Result<Claims> {
    let header = call.request.header("authorization").or_else(|| cookies::access_token(call));
    let header = header.ok_or(ErrorKind::TokenInvalid)?.trim();
    let token = match header.split_once(' ') {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => token.trim(),
        _ => header,
    };
    verify(call, token).await
}

/// The issuer is not compared: the keys belong to this deployment alone, under whichever of its names.
pub async fn verify(call: &Call, token: &str) -> Result<Claims> {
    let key_id = jsonwebtoken::decode_header(token)
        .ok()
        .and_then(|header| header.kid)
        .ok_or(ErrorKind::TokenInvalid)?;
    let keys = call.app.keys.load(&call.store).await?;
    let key = keys.and_then(|keys| keys.verifier(&key_id)).ok_or(ErrorKind::TokenInvalid)?;
    let mut validation = Validation::new(Algorithm::RS256);
    validation.set_audience(&[&call.settings.tokens.audience]);
    // The library would ask the system's clock.
    validation.validate_exp = false;
    let claims =
        jsonwebtoken::decode::<Claims>(token, &key, &validation).map_err(|_| ErrorKind::TokenInvalid)?.claims;
    if claims.exp <= call.now { Err(ErrorKind::TokenExpired.into()) } else { Ok(claims) }
}
