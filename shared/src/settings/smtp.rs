use std::net::IpAddr;

use secrecy::SecretString;
use serde::Deserialize;

use super::{Checked, require, section};

section!(
    /// With a host, mail goes there instead of to SES.
    Smtp {
        host: Option<String> = None,
        port: Option<u16> = None,
        security: SmtpSecurity = SmtpSecurity::Tls,
        username: Option<String> = None,
        password: Option<SecretString> = None,
    }
);

#[derive(Clone, Copy, Deserialize, Eq, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum SmtpSecurity {
    Tls,
    StartTls,
    None,
}

impl Smtp {
    pub fn port(&self) -> u16 {
        self.port.unwrap_or(match self.security {
            SmtpSecurity::Tls => 465,
            SmtpSecurity::StartTls => 587,
            SmtpSecurity::None => 25,
        })
    }

    pub(super) fn check(&self) -> Checked {
        let Some(host) = &self.host else {
            let unused = self.port.is_none() && self.username.is_none() && self.password.is_none();
            return require(unused, "smtp.host", "is required with the other smtp keys");
        };
        let bare = !host.is_empty() && host.chars().all(|c| c.is_ascii_alphanumeric() || "-.".contains(c));
        require(bare, "smtp.host", "must be a bare host name, such as smtp.example.com")?;
        require(self.port != Some(0), "smtp.port", "must be from 1 to 65535")?;
        let local = host == "localhost" || host.parse::<IpAddr>().is_ok_and(|ip| ip.is_loopback());
        let private = local || self.security != SmtpSecurity::None;
        require(private, "smtp.security", "\"none\" is only for a server on this machine: mail holds codes")?;
        require(
            self.username.is_some() || self.password.is_none(),
            "smtp.username",
            "is required with a password",
        )?;
        require(
            self.password.is_some() || self.username.is_none(),
            "smtp.password",
            "is required with a username",
        )
    }
}
