//! What a browser may do with a page.

use menshen_shared::http::{Raw, header};
use menshen_shared::settings::Settings;

pub fn protect(page: Raw, settings: &Settings) -> Raw {
    page.header(header::CONTENT_SECURITY_POLICY, &content_security_policy(settings))
        .header(header::X_FRAME_OPTIONS, "DENY")
        .header(header::REFERRER_POLICY, "strict-origin")
}

fn content_security_policy(_settings: &Settings) -> String {
    // Avatars and the logo may be on any host.
    let always = "default-src 'none'; img-src 'self' data: https: http:; base-uri 'none'; form-action 'self'; \
                  frame-ancestors 'none'";
    // Trusted types make the browser refuse any string that a script tries to use as markup.
    format!(
        "{always}; script-src 'self'; style-src 'self'; connect-src 'self'; require-trusted-types-for 'script'"
    )
}
