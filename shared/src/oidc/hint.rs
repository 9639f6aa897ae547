//! `id_token_hint`. An ID token may hold an address, and signs its person out, so no URL that we make has one.

use url::form_urlencoded::parse;

use super::refusal::if_live;
use super::tokens::IdClaims;
use crate::http::Call;
use crate::{Result, limited_text, token};

const PARAMETER: &str = "id_token_hint";
const SEALED_AS: &str = "hinted user";

limited_text!(
    /// Longer than our other tokens, because it may hold a profile.
    Hint,
    8192
);

/// Whom an ID token of ours names, or the value that [`sealed_in`] put in its place.
pub(super) async fn user_in(call: &Call, hint: &str) -> Result<Option<String>> {
    if let Some(user_id) = call.secrets().unseal(SEALED_AS, hint) {
        return Ok(String::from_utf8(user_id).ok());
    }
    Ok(if_live(token::signed_claims::<IdClaims>(call, hint).await)?.map(|claims| claims.user_id().to_owned()))
}

/// The parameters of an authorization request, fit for a URL.
pub async fn sealed_in(call: &Call, encoded: &[u8]) -> Result<Vec<(String, String)>> {
    let mut parameters: Vec<(String, String)> = parse(encoded).into_owned().collect();
    for (_, hint) in parameters.iter_mut().filter(|(name, value)| name == PARAMETER && !value.is_empty()) {
        *hint = match user_in(call, hint.trim()).await? {
            Some(user_id) => call.secrets().seal(SEALED_AS, user_id.as_bytes())?,
            None => "unverified".to_owned(),
        };
    }
    Ok(parameters)
}
