//! Telling people from programs.

pub mod picture;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use self::picture::PictureAnswer;
use crate::http::Call;
use crate::settings::CaptchaProvider;
use crate::typed::ShortText;
use crate::{ErrorKind, Result};

/// What a client needs to show a captcha.
#[derive(Serialize, ToSchema)]
#[serde(tag = "provider", rename_all = "lowercase")]
pub enum Challenge {
    Image {
        id: String,
        /// Base64.
        png: String,
    },
}

#[derive(Deserialize, ToSchema)]
pub struct CaptchaAnswer {
    id: Option<ShortText>,
    answer: Option<PictureAnswer>,
}

pub async fn challenge(call: &Call) -> Result<Challenge> {
    match call.settings.captcha.provider {
        CaptchaProvider::Image => picture::show(call).await,
    }
}

/// Spends the captcha, whether or not the answer is right.
pub async fn verify(call: &Call, offered: &CaptchaAnswer) -> Result<()> {
    let solved = match (call.settings.captcha.provider, offered) {
        (CaptchaProvider::Image, CaptchaAnswer { id: Some(id), answer: Some(answer) }) => {
            picture::solves(call, id, answer).await?
        }
        _ => return Err(ErrorKind::CaptchaRequired.field("captcha")),
    };
    if solved { Ok(()) } else { Err(ErrorKind::CaptchaWrong.field("captcha")) }
}
