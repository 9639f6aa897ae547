//! A provider that says exactly what a test tells it to, for what the stand-ins never do.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::State;
use axum::http::{StatusCode, Uri};
use axum::response::Html;
use menshen::local::{self, Server};

/// As a body, makes the call wait for ever.
pub const SILENCE: &str = "(silence)";

pub struct Scripted {
    script: Arc<Mutex<Script>>,
    server: Server,
}

#[derive(Default)]
struct Script {
    answers: HashMap<String, (u16, Vec<String>)>,
    heard: Vec<String>,
}

impl Scripted {
    pub async fn start() -> Self {
        let script = Arc::<Mutex<Script>>::default();
        let router = Router::new().fallback(answer).with_state(script.clone());
        Self { script, server: Server::start(local::listen(0).await.unwrap(), router).unwrap() }
    }

    pub fn url(&self) -> &str {
        &self.server.url
    }

    pub fn says(&self, path: &str, body: impl ToString) {
        self.says_in_turn(path, 200, &[&body.to_string()]);
    }

    /// The last body is repeated.
    pub fn says_in_turn(&self, path: &str, status: u16, bodies: &[&str]) {
        let bodies = bodies.iter().map(ToString::to_string).collect();
        self.script.lock().unwrap().answers.insert(path.to_owned(), (status, bodies));
    }

    /// The URL and body of each call of `path`.
    pub fn heard(&self, path: &str) -> Vec<String> {
        self.script.lock().unwrap().heard.iter().filter(|call| call.starts_with(path)).cloned().collect()
    }
}

/// Everything is labelled as HTML, as QQ does it.
async fn answer(
    State(script): State<Arc<Mutex<Script>>>,
    uri: Uri,
    body: String,
) -> (StatusCode, Html<String>) {
    let (status, body) = {
        let mut script = script.lock().unwrap();
        script.heard.push(format!("{uri} {body}"));
        match script.answers.get_mut(uri.path()) {
            Some((status, bodies)) if bodies.len() > 1 => (*status, bodies.remove(0)),
            Some((status, bodies)) => (*status, bodies[0].clone()),
            None => (404, String::new()),
        }
    };
    if body == SILENCE {
        std::future::pending::<()>().await;
    }
    (StatusCode::from_u16(status).unwrap(), Html(body))
}
