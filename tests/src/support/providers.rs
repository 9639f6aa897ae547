//! The steps that people take at the providers' stand-ins.

use std::collections::BTreeMap;
use std::sync::Mutex;

use reqwest::{Method, Url};

use super::{Client, Person, Reply, Request, Stack, Value, address, json, text, with};

/// The pair from RFC 7636.
pub const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
pub const CHALLENGE: &str = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

impl Stack {
    /// What the provider's SDK hands the app `app_id` for the person `who`, such as `{ "user": "ann" }`.
    pub async fn sdk(&self, provider: &str, app_id: &str, who: Value) -> Value {
        self.post(&format!("/dev/providers/{provider}"), with(who, json!({ "appId": app_id }))).await.json
    }

    /// `{appId, code}` for `user` in one of our WeChat apps.
    pub async fn wechat_code(&self, app_id: &str, user: &str) -> Value {
        self.sdk("wechat", app_id, json!({ "user": user })).await
    }

    pub async fn wechat(&self, app_id: &str, user: &str) -> Reply {
        self.post("/v1/login/wechat", self.wechat_code(app_id, user).await).await
    }

    /// Signs in with the SDK's token, or else with its code.
    pub async fn through(&self, provider: &str, app_id: &str, who: Value) -> Reply {
        self.login_provider(provider, self.sdk(provider, app_id, who).await).await
    }

    /// Finishes a sign-in that ended in `phoneRequired`.
    pub async fn bind_phone(&self, pending: &str, phone: &str) -> Reply {
        let code = self.fresh_code(phone, "login").await;
        self.post("/v1/login/code", address(phone, json!({ "code": code, "pendingIdentity": pending }))).await
    }

    /// An account with a mini-program identity and a phone.
    pub async fn wechat_user(&self, user: &str, phone: &str) -> Person {
        self.bind_phone(&self.wechat("wx-mini", user).await.pending(), phone).await.signed_in()
    }
}

impl Client {
    pub fn login_provider(&self, provider: &str, shown: Value) -> Request {
        self.post(&format!("/v1/login/provider/{provider}"), shown)
    }

    pub fn exchange(&self, result: &str) -> Request {
        self.post("/v1/oauth/exchange", json!({ "result": result, "verifier": VERIFIER }))
    }
}

impl Reply {
    /// Asserts `phoneRequired`, and gives the pending identity.
    #[track_caller]
    pub fn pending(&self) -> String {
        assert_eq!(self.outcome(), "phoneRequired", "{}", self.text());
        text(&self.ok()["pendingIdentity"])
    }

    #[track_caller]
    pub fn location(&self) -> Url {
        assert!(matches!(self.status, 302 | 303), "{} {}", self.status, self.text());
        self.header("location").unwrap().parse().unwrap()
    }

    /// A parameter of the URL that this redirects to.
    #[track_caller]
    pub fn sent_on(&self, name: &str) -> String {
        parameter(&self.location(), name).unwrap_or_else(|| panic!("{} has no {name}", self.location()))
    }
}

pub fn parameter(url: &Url, name: &str) -> Option<String> {
    url.query_pairs().find(|(found, _)| found == name).map(|(_, value)| value.into_owned())
}

/// A cookie jar that follows no redirect by itself.
#[derive(Default)]
pub struct Browser {
    pub cookies: Mutex<BTreeMap<String, String>>,
}

impl Browser {
    pub fn request(&self, method: Method, url: &Url) -> Request {
        let cookies: Vec<_> =
            self.cookies.lock().unwrap().iter().map(|(name, value)| format!("{name}={value}")).collect();
        Client::new(url.as_str(), None).request(method, "").header("cookie", &cookies.join("; "))
    }

    pub async fn visit(&self, url: &Url) -> Reply {
        let reply = self.request(Method::GET, url).await;
        for cookie in reply.headers.get_all("set-cookie").iter().map(|cookie| cookie.to_str().unwrap()) {
            let (name, value) = cookie.split(';').next().unwrap().split_once('=').unwrap();
            let mut cookies = self.cookies.lock().unwrap();
            if cookie.contains("Max-Age=0") {
                cookies.remove(name);
            } else {
                cookies.insert(name.to_owned(), value.to_owned());
            }
        }
        reply
    }

    pub async fn start(&self, stack: &Stack, provider: &str, return_to: &str) -> Reply {
        let url = format!("{}/v1/oauth/{provider}/start", stack.url());
        self.visit(
            &Url::parse_with_params(&url, [("returnTo", return_to), ("challenge", CHALLENGE)]).unwrap(),
        )
        .await
    }

    /// Answers the provider's page with `form`, such as `decision=allow&user=ann`.
    pub async fn answer(&self, started: &Reply, form: &str) -> Reply {
        let mut page = started.location();
        page.set_query(Some(&format!("{}&{form}", page.query().unwrap())));
        self.visit(&page).await
    }

    /// The callback's URL after ann has agreed.
    pub async fn agree(&self, started: &Reply) -> Url {
        self.answer(started, "decision=allow&user=ann").await.location()
    }

    /// Ann's whole trip, up to its result.
    pub async fn result(&self, stack: &Stack, provider: &str) -> String {
        let started = self.start(stack, provider, "/done").await;
        self.visit(&self.agree(&started).await).await.sent_on("result")
    }
}
