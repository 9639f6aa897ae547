//! Passwords: which are accepted, how they are hashed, and how guesses are limited.

mod argon;
mod guess;
mod policy;

use md5::{Digest, Md5};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Deserializer};

pub use self::guess::{confirm, sign_in};
pub use self::policy::check_strength;
use crate::http::body::refusal;
use crate::settings::{Passwords, Prehash};
use crate::user::PasswordHash;
use crate::{Result, schema, text};

const MOST_BYTES: usize = 1024;

/// A password exactly as typed: neither trimmed nor normalised.
pub struct Password(SecretString);

impl<'de> Deserialize<'de> for Password {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let typed = String::deserialize(deserializer)?;
        if typed.len() > MOST_BYTES {
            return Err(refusal(text!(
                "It may have at most {MOST_BYTES} bytes.",
                "最多 {MOST_BYTES} 字节。"
            )));
        }
        Ok(Self(typed.into()))
    }
}

schema!(Password, { "type": "string", "format": "password", "maxLength": 1024 });

impl Password {
    fn typed(&self) -> &str {
        self.0.expose_secret()
    }

    /// The MD5 that the client sent instead of the password, if the settings allow that and it looks like one.
    fn as_md5(&self, settings: &Passwords) -> Option<String> {
        let typed = self.typed();
        let looks_like_md5 = typed.len() == 32 && typed.bytes().all(|byte| byte.is_ascii_hexdigit());
        (settings.prehash == Prehash::Md5 && looks_like_md5).then(|| typed.to_ascii_lowercase())
    }
}

fn md5_hex(text: &str) -> String {
    hex::encode(Md5::digest(text))
}

/// Hashes a new password, or refuses it as weak.
pub async fn create(settings: &Passwords, password: &Password) -> Result<PasswordHash> {
    check_strength(settings, password)?;
    hash(settings, password.typed(), password.as_md5(settings)).await
}

/// With `prehash = "md5"` the MD5 is what is hashed, so that either form opens the account.
async fn hash(settings: &Passwords, typed: &str, md5: Option<String>) -> Result<PasswordHash> {
    let of_md5 = settings.prehash == Prehash::Md5;
    let material = if of_md5 { md5.unwrap_or_else(|| md5_hex(typed)) } else { typed.to_owned() };
    Ok(PasswordHash { phc: argon::hash(settings, material).await?, of_md5 })
}

/// If `password` is right, the hash to keep: the stored one, or a new one if the settings have moved on.
/// Without a stored hash it does the same work, so that time does not tell whether an account exists.
async fn verify(
    settings: &Passwords,
    password: &Password,
    stored: Option<&PasswordHash>,
) -> Result<Option<PasswordHash>> {
    let typed = password.typed();
    let wants_md5 = settings.prehash == Prehash::Md5;
    let of_md5 = stored.map_or(wants_md5, |stored| stored.of_md5);
    // Thirty-two hex digits may be an MD5, or a password that looks like one.
    let last_reading = if of_md5 { md5_hex(typed) } else { typed.to_owned() };
    for material in password.as_md5(settings).into_iter().chain([last_reading]) {
        let Some(stored) = stored else {
            argon::hash(settings, material).await?;
            continue;
        };
        if argon::matches(&stored.phc, material.clone()).await? {
            if of_md5 == wants_md5 && !argon::is_below(settings, &stored.phc) {
                return Ok(Some(stored.clone()));
            }
            let (plain, md5) = if of_md5 { (typed, Some(material)) } else { (material.as_str(), None) };
            return hash(settings, plain, md5).await.map(Some);
        }
    }
    Ok(None)
}
