//! The real programs as processes: `menshen`, and Lambda binaries behind a Runtime API on loopback.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::{Arc, LazyLock};

use axum::Router;
use axum::extract::State;
use axum::routing::{get, post};
use menshen::local::{self, Server};
use serde_json::Value;
use tokio::io::{AsyncBufReadExt, BufReader, Lines};
use tokio::process::{Child, ChildStdout, Command};
use tokio::sync::{Mutex, mpsc};

use super::{Client, text};

/// The binaries that tests run. Linking all of them would take minutes.
const BINARIES: &[&str] = &["login-code", "login-password", "menshen", "qr-confirm", "qr-poll", "send-code"];

/// Cargo builds no other package's binaries for a test, so the test asks for them.
static BUILT: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.current_dir(super::path("")).args([
        "build",
        "--workspace",
        "--message-format=json-render-diagnostics",
    ]);
    cargo.args(BINARIES.iter().flat_map(|name| ["--bin", name])).stderr(Stdio::piped());
    // Build scripts watch these, and would run again if they saw this package's values.
    for (name, _) in std::env::vars()
        .filter(|(name, _)| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_"))
    {
        cargo.env_remove(name);
    }
    let output = cargo.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let messages =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().map(Result::unwrap);
    messages
        .filter_map(|message| {
            Some((message["target"]["name"].as_str()?.to_owned(), message["executable"].as_str()?.into()))
        })
        .collect()
});

/// One of [`BINARIES`], with an empty environment, so that it cannot find a real AWS account.
pub fn command(binary: &str) -> Command {
    let mut command = Command::new(&BUILT[binary]);
    command.env_clear().env("AWS_EC2_METADATA_DISABLED", "true").stdin(Stdio::null()).kill_on_drop(true);
    command
}

/// A running `menshen dev`.
pub struct Dev {
    pub client: Client,
    pub data: PathBuf,
    pub terminal: Lines<BufReader<ChildStdout>>,
    process: Child,
}

impl Dev {
    pub async fn start(data: &Path, more_arguments: &[&str]) -> Self {
        let mut command = command("menshen");
        command.args(["dev", "--port", "0", "--data"]).arg(data).args(more_arguments);
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut terminal = BufReader::new(process.stdout.take().unwrap()).lines();
        let ready = terminal.next_line().await.unwrap().expect("menshen dev did not start");
        let client = Client::new(ready.rsplit(' ').next().unwrap(), None);
        Self { client, data: data.to_owned(), terminal, process }
    }

    /// The last code that `to` was sent, from the inbox's JSON.
    pub async fn code(&self, to: &str) -> String {
        text(&self.client.get(&format!("/dev/messages?to={to}")).await.json[0]["code"])
    }

    /// Ends it with no chance to tidy up.
    pub async fn kill(mut self) {
        self.process.kill().await.unwrap();
    }
}

/// A Lambda binary, started with the `lambda.env` of a running `menshen dev`.
pub struct Function {
    events: mpsc::Sender<String>,
    replies: mpsc::Receiver<String>,
    process: Child,
    _runtime_api: Server,
}

type Queues = Arc<(Mutex<mpsc::Receiver<String>>, mpsc::Sender<String>)>;

impl Function {
    pub async fn start(binary: &str, dev: &Dev) -> Self {
        let variables = std::fs::read_to_string(dev.data.join("lambda.env")).unwrap();
        Self::with(binary, variables.lines().map(|line| line.split_once('=').unwrap())).await
    }

    /// The binary in an environment of the test's choosing.
    pub async fn with(binary: &str, variables: impl IntoIterator<Item = (&str, &str)>) -> Self {
        let ((events, waiting), (answered, replies)) = (mpsc::channel(1), mpsc::channel(1));
        let next = |State(queues): State<Queues>| async move {
            let headers =
                [("lambda-runtime-aws-request-id", "1"), ("lambda-runtime-deadline-ms", "9999999999999")];
            (headers, queues.0.lock().await.recv().await.unwrap_or_default())
        };
        let answer =
            |State(queues): State<Queues>, reply: String| async move { queues.1.send(reply).await.unwrap() };
        let router = Router::new()
            .route("/2018-06-01/runtime/invocation/next", get(next))
            .route("/2018-06-01/runtime/invocation/{id}/{outcome}", post(answer))
            .with_state(Arc::new((Mutex::new(waiting), answered)));
        let runtime_api = Server::start(local::listen(0).await.unwrap(), router).unwrap();

        let process = command(binary)
            .envs(variables)
            .env("AWS_LAMBDA_RUNTIME_API", runtime_api.url.trim_start_matches("http://"))
            .env("AWS_LAMBDA_FUNCTION_NAME", binary)
            .env("AWS_LAMBDA_FUNCTION_VERSION", "1")
            .env("AWS_LAMBDA_FUNCTION_MEMORY_SIZE", "256")
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Self { events, replies, process, _runtime_api: runtime_api }
    }

    /// What the function returns for `event`.
    pub async fn invoke(&mut self, event: &Value) -> Value {
        self.events.send(event.to_string()).await.unwrap();
        tokio::select! {
            reply = self.replies.recv() => serde_json::from_str(&reply.unwrap()).unwrap(),
            status = self.process.wait() => panic!("the function ended with {status:?}"),
        }
    }

    /// Ends the function, and gives the lines that it has logged, each of which must be JSON.
    pub async fn log(mut self) -> Vec<Value> {
        self.process.start_kill().unwrap();
        let output = String::from_utf8(self.process.wait_with_output().await.unwrap().stdout).unwrap();
        output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
