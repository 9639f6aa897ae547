use std::process::ExitCode;

use clap::Parser;
use menshen::commands::{dev, export, import};

/// Menshen, a sign-in and sign-up service for AWS.
#[derive(Parser)]
#[command(name = "menshen", version)]
enum Command {
    /// Run the whole service on 127.0.0.1, with an inbox in place of SMS and mail
    Dev(dev::Arguments),
    /// Write every account to standard output, as JSON Lines that import reads back
    Export(export::Arguments),
    /// Read accounts, or old records to stage, from a file
    Import(import::Arguments),
}

#[tokio::main]
async fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Dev(arguments) => dev::run(arguments).await,
        Command::Export(arguments) => export::run(arguments).await,
        Command::Import(arguments) => import::run(arguments).await,
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("menshen: {error:#}");
            ExitCode::FAILURE
        }
    }
}
