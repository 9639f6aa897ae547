//! The data directory: the table, the root secret and `lambda.env`.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use dynoxide::Database;
use menshen_shared::crypto;

const TABLE_FILE: &str = "table.sqlite";
const SECRET_FILE: &str = "root-secret";
pub const LAMBDA_ENV_FILE: &str = "lambda.env";

/// The table and the root secret, both made on first use.
pub(super) fn open(directory: &Path) -> Result<(Database, String)> {
    let open = || -> Result<_> {
        fs::create_dir_all(directory)?;
        let (table, secret) = (directory.join(TABLE_FILE), directory.join(SECRET_FILE));
        if !secret.exists() {
            ensure!(
                !table.exists(),
                "it has a table but no {SECRET_FILE}, without which its keys do not open"
            );
            write_private(&secret, &crypto::random_token()?)?;
        }
        let database = Database::new(table.to_str().context("its path is not UTF-8")?)?;
        Ok((database, fs::read_to_string(secret)?.trim().to_owned()))
    };
    open().with_context(|| format!("cannot use the data directory {}", directory.display()))
}

pub fn write_lambda_env(directory: &Path, variables: &[(&str, String)]) -> Result<()> {
    let lines: Vec<String> = variables.iter().map(|(name, value)| format!("{name}={value}\n")).collect();
    let path = directory.join(LAMBDA_ENV_FILE);
    write_private(&path, &lines.concat()).with_context(|| format!("cannot write {}", path.display()))
}

/// Writes a file that only its owner reads, and that is never seen half written.
pub fn write_private(path: &Path, content: &str) -> std::io::Result<()> {
    let draft = path.with_extension("new");
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create(true).truncate(true).open(&draft)?;
    file.write_all(content.as_bytes())?;
    file.sync_all()?;
    fs::rename(draft, path)
}
