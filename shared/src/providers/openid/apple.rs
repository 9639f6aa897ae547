//! What Sign in with Apple does unlike other OpenID providers.

use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use secrecy::ExposeSecret;
use serde_json::{Value, json};

use crate::clock::MINUTE;
use crate::providers::wire::Fields;
use crate::settings::Apple;
use crate::{Error, Result};

pub const ISSUER: &str = "https://appleid.apple.com";

/// The PKCS #8 key in the text of a `.p8` file, whatever became of its line ends.
pub fn private_key(file: &str) -> Option<Vec<u8>> {
    let body = file.split("-----").nth(2).unwrap_or(file).replace("\\n", "");
    let der = STANDARD.decode(body.split_whitespace().collect::<String>()).ok()?;
    EcdsaKeyPair::from_pkcs8(&ECDSA_P256_SHA256_FIXED_SIGNING, &der).is_ok().then_some(der)
}

/// Apple has no fixed client secret: we sign one for each request.
pub(super) fn client_secret(settings: &Apple, client_id: &str, now: i64) -> Result<String> {
    let key = private_key(settings.secret.expose_secret());
    let key =
        key.ok_or_else(|| Error::unavailable("Apple: exchanging a code needs the setting apple.secret"))?;
    let mut header = Header::new(Algorithm::ES256);
    header.kid = Some(settings.key_id.clone());
    let claims = json!({ "iss": settings.team_id, "sub": client_id, "aud": ISSUER, "iat": now, "exp": now + 5 * MINUTE });
    jsonwebtoken::encode(&header, &claims, &EncodingKey::from_ec_der(&key)).map_err(Error::internal)
}

/// The name in the callback's `user`, which comes unsigned and only at the first consent.
pub fn name_in(user: &str) -> Option<String> {
    let user: Value = serde_json::from_str(user).ok()?;
    let [first, last] = ["firstName", "lastName"]
        .map(|part| user.get("name").and_then(|name| name.text(part)).unwrap_or_default());
    let is_chinese = last.chars().any(|c| ('\u{4e00}'..='\u{9fff}').contains(&c));
    Some(if is_chinese { format!("{last}{first}") } else { format!("{first} {last}") })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_reads_alike_however_it_was_pasted() {
        let pair = EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap();
        let der = pair.to_pkcs8v1().unwrap().as_ref().to_vec();
        let encoded = STANDARD.encode(&der);
        let (first, rest) = encoded.split_at(64);
        for end in ["\n", "\r\n", "\\n", " ", "\n    "] {
            let file = format!(
                "\u{feff}-----BEGIN PRIVATE KEY-----{end}{first}{end}{rest}{end}-----END PRIVATE KEY-----{end}"
            );
            assert_eq!(private_key(&file).as_ref(), Some(&der), "{end:?}");
        }
        assert_eq!(private_key(&encoded), Some(der));
        assert_eq!(private_key(first), None);
    }

    #[test]
    fn a_chinese_name_has_the_family_name_first() {
        assert_eq!(name_in(r#"{"name":{"firstName":"小明","lastName":"王"}}"#).unwrap(), "王小明");
        assert_eq!(name_in(r#"{"name":{"firstName":"Ann","lastName":"Lee"}}"#).unwrap(), "Ann Lee");
    }
}
