//! One request, and all that a rule may ask about it.

use std::any::Any;
use std::collections::HashMap;
use std::net::IpAddr;
use std::ops::Deref;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use http::{HeaderMap, Method};
use serde::de::DeserializeOwned;
use serde_json::Value;
use url::{Position, Url};

use super::{body, client};
use crate::app::App;
use crate::crypto::Secrets;
use crate::device::Device;
use crate::language::Language;
use crate::settings::Settings;
use crate::store::Store;
use crate::{Error, Result, crypto};

const LONGEST_USER_AGENT: usize = 300;

/// A request as the gateway hands it over.
#[derive(Default)]
pub struct Incoming {
    pub id: String,
    pub method: Method,
    pub path: String,
    pub query: String,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
    pub source_ip: Option<IpAddr>,
    /// The domain that the gateway was reached at, which a client cannot forge.
    pub domain: String,
}

impl Incoming {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    /// Names and values, in the browser's order. Another app's cookie that is not text spoils only itself.
    pub fn cookies(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self
            .headers
            .get_all("cookie")
            .iter()
            .flat_map(|line| line.as_bytes().split(|byte| *byte == b';'));
        pairs.filter_map(|pair| str::from_utf8(pair).ok()?.trim().split_once('='))
    }
}

#[derive(Clone)]
pub struct Call(Arc<CallState>);

pub struct CallState {
    pub app: Arc<App>,
    pub settings: Arc<Settings>,
    pub store: Store,
    /// Unix seconds, fixed for the whole request.
    pub now: i64,
    pub endpoint: &'static str,
    pub language: Language,
    pub ip: IpAddr,
    /// The service's public URL without a trailing slash, which is also the tokens' issuer.
    pub url: String,
    pub request: Incoming,
    parameters: OnceLock<HashMap<&'static str, String>>,
    json: OnceLock<Result<Value>>,
    device: OnceLock<Device>,
    operator: OnceLock<String>,
    /// Set once the reply may depend on a cookie that came without the mode's header.
    pub(super) for_navigation: OnceLock<()>,
    done: Mutex<HashMap<String, Box<dyn Any + Send>>>,
}

impl Deref for Call {
    type Target = CallState;

    fn deref(&self) -> &CallState {
        &self.0
    }
}

impl Call {
    pub(super) async fn begin(app: Arc<App>, endpoint: &'static str, request: Incoming) -> Self {
        let now = app.clock.now();
        let settings = app.settings(now).await;
        let url = match settings.app.url.as_ref().or(app.environment.url.as_ref()) {
            Some(url) => url.trim_end_matches('/').to_owned(),
            None => format!("https://{}", request.domain),
        };
        Self(Arc::new(CallState {
            store: app.store(now),
            language: request
                .header("accept-language")
                .and_then(Language::preferred)
                .unwrap_or(settings.app.language),
            ip: client::address(&request, &settings.proxy),
            parameters: OnceLock::new(),
            json: OnceLock::new(),
            device: OnceLock::new(),
            operator: OnceLock::new(),
            for_navigation: OnceLock::new(),
            done: Mutex::default(),
            app,
            settings,
            now,
            endpoint,
            url,
            request,
        }))
    }

    /// A call that no request made, for work on the table's stream or at the command line.
    pub async fn unattended(app: Arc<App>, name: &'static str) -> Self {
        Self::begin(app, name, Incoming::default()).await
    }

    /// Whoever is at the command line, where access to the table stands in for a token.
    pub fn operator(&self) -> Option<&str> {
        self.operator.get().map(String::as_str)
    }

    pub(super) fn set_operator(&self, name: &str) {
        self.operator.get_or_init(|| name.to_owned());
    }

    /// A new id that sorts by its time.
    pub fn timed_id(&self) -> Result<String> {
        Ok(format!("{:014x}{}", self.app.clock.micros(), hex::encode(crypto::random_bytes::<5>()?)))
    }

    pub fn secrets(&self) -> &Secrets {
        &self.app.secrets
    }

    /// The body's fields that `T` names. Several types may each read their part of one body.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        body::fields(self.json.get_or_init(|| body::read(&self.request.body)).as_ref().map_err(Error::clone)?)
    }

    /// The decoded segment of the path that the route calls `{name}`.
    pub fn parameter(&self, name: &str) -> &str {
        self.parameters.get().and_then(|parameters| parameters.get(name)).map_or("", String::as_str)
    }

    pub(super) fn set_parameters(&self, parameters: HashMap<&'static str, String>) {
        self.parameters.get_or_init(|| parameters);
    }

    /// The device that the body names, or else the caller's, or else an unnamed browser.
    pub fn device(&self) -> Device {
        self.device.get().cloned().unwrap_or_default()
    }

    /// The first device set is the one that stays.
    pub fn set_device(&self, device: &Device) {
        self.device.get_or_init(|| device.clone());
    }

    pub fn user_agent(&self) -> Option<String> {
        self.request.header("user-agent").map(|agent| agent.chars().take(LONGEST_USER_AGENT).collect())
    }

    /// `wanted` as a full URL, if a browser may be sent there: to this service, or to one of `app.origins`.
    pub fn return_address(&self, wanted: &str) -> Option<Url> {
        let own = Url::parse(&self.url).ok()?;
        let url = own.join(wanted).ok()?;
        let origin = &url[..Position::BeforePath];
        (origin == &own[..Position::BeforePath] || self.settings.app.allows_origin(origin)).then_some(url)
    }

    /// Does `work` once, however often the request is run again after [`Error::stale`].
    /// It is for what cannot be repeated: counting an attempt, or spending a captcha or a provider's code.
    pub async fn once<T>(&self, name: &str, work: impl Future<Output = Result<T>>) -> Result<T>
    where
        T: Clone + Send + 'static,
    {
        let done = || self.done.lock().unwrap_or_else(PoisonError::into_inner);
        let earlier = done().get(name).and_then(|outcome| outcome.downcast_ref::<Result<T>>().cloned());
        if let Some(outcome) = earlier {
            return outcome;
        }
        let outcome = work.await;
        if !outcome.as_ref().is_err_and(Error::is_stale) {
            done().insert(name.to_owned(), Box::new(outcome.clone()));
        }
        outcome
    }
}
