//! Runs the administration routes in this process, so that a terminal and the API cannot differ.

use std::io::Write;

use anyhow::{Context, Result};
use menshen_shared::http::{self, Incoming, Method};
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::target::Target;

pub struct Console<'a> {
    pub target: &'a Target,
    /// For the audit record.
    pub operator: String,
}

#[derive(Deserialize)]
struct Envelope {
    data: Box<RawValue>,
}

#[derive(Deserialize)]
struct Page {
    items: Vec<Box<RawValue>>,
    cursor: Option<String>,
}

#[derive(Deserialize)]
pub struct Found {
    pub id: String,
    pub roles: Vec<String>,
}

impl Found {
    pub fn path(&self) -> String {
        format!("users/{}", escaped(&self.id))
    }
}

impl Console<'_> {
    /// The reply's `data`, as text, so that numbers in metadata stay as written. `route` follows `/v1/admin/`.
    pub async fn call(&self, method: Method, route: &str, body: impl ToString) -> Result<Box<RawValue>> {
        let (path, query) = route.split_once('?').unwrap_or((route, ""));
        let path = format!("/v1/admin/{path}");
        let endpoint = menshen_functions::endpoints().into_iter().find(|endpoint| {
            let mut routes = endpoint.routes.iter().filter(|route| route.path != http::Route::DEFAULT);
            routes.any(|route| route.matches(&method, &path).is_some())
        });
        let endpoint = endpoint.context("an argument is empty")?;
        let body = body.to_string().into_bytes();
        let request = Incoming { method, path, query: query.to_owned(), body, ..Incoming::default() };
        let response =
            http::serve_operator(self.target.app.clone(), &endpoint, request, &self.operator).await?;
        Ok(serde_json::from_slice::<Envelope>(response.body())?.data)
    }

    pub async fn post(&self, route: &str, body: Value) -> Result<Box<RawValue>> {
        self.call(Method::POST, route, body).await
    }

    pub async fn find(&self, account: &str) -> Result<Found> {
        #[derive(Deserialize)]
        struct Reply {
            user: Found,
        }
        Ok(serde_json::from_str::<Reply>(self.post("users/find", json!({ "query": account })).await?.get())?
            .user)
    }

    /// Prints at most `most` items of a list, one a line.
    pub async fn list(&self, route: &str, filter: &str, most: usize, output: &mut impl Write) -> Result<()> {
        let (mut cursor, mut left) = (String::new(), most);
        while left > 0 {
            let route = format!("{route}?limit={}&cursor={cursor}&{filter}", left.min(100));
            let page: Page = serde_json::from_str(self.call(Method::GET, &route, "").await?.get())?;
            left = left.saturating_sub(page.items.len());
            for item in page.items {
                writeln!(output, "{item}")?;
            }
            let Some(next) = page.cursor else { break };
            cursor = next;
        }
        Ok(())
    }
}

/// For a segment of a path, or a value in a query.
pub fn escaped(text: &str) -> String {
    url::form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>().replace('+', "%20")
}
