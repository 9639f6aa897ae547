//! Reading a settings file as editors save it.

use std::path::Path;

use anyhow::{Context, Result};
use encoding_rs::{Encoding, UTF_8};
use menshen_shared::settings::Settings;

/// The settings for a data directory: the file that was named, or else the last that was pushed there.
pub fn for_directory(directory: &Path, named: Option<&Path>) -> Result<String> {
    let pushed = directory.join(crate::local::data::SETTINGS_FILE);
    named.or(pushed.exists().then_some(&pushed)).map_or(Ok(String::new()), read)
}

/// The file's text, once it is known to hold valid settings.
pub fn read(path: &Path) -> Result<String> {
    let named = || format!("cannot use {}", path.display());
    let bytes = std::fs::read(path).with_context(named)?;
    let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or((UTF_8, 0));
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(bytes.get(mark_length..).unwrap_or_default())
        .filter(|text| !text.contains('\0'))
        .context("it is not UTF-8 text; save it as UTF-8")
        .with_context(named)?
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    Settings::parse(&text).with_context(named)?;
    Ok(text)
}
