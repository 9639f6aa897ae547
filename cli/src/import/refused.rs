//! The file of refused rows, which can be mended and imported in its turn.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use menshen_shared::migration::{Cell, Refusal};

use super::file::Row;
use crate::local::data;

/// The column that says why, which import skips.
pub const REASON: &str = "refusedBecause";
/// Stands before a value that a spreadsheet has spoilt, which would pass for plain text in CSV.
const SPOILT: &str = "SPOILT: ";
/// A spreadsheet that is set to another delimiter starts a cell after each of these, quotes or not.
const CELL_BREAKS: [char; 4] = [';', '\t', '\r', '\n'];

/// CSV for a table and JSON Lines for JSON. It is made at the first refusal.
pub struct RefusedRows {
    path: PathBuf,
    headers: Vec<Arc<str>>,
    file: Option<BufWriter<File>>,
}

impl RefusedRows {
    /// `headers` is empty for JSON.
    pub fn new(path: PathBuf, headers: &[Arc<str>]) -> Self {
        Self { path, headers: headers.to_vec(), file: None }
    }

    pub fn beside(input: &Path, headers: &[Arc<str>]) -> PathBuf {
        input.with_extension(if headers.is_empty() { "refused.jsonl" } else { "refused.csv" })
    }

    pub fn add(&mut self, row: &Row, refusal: &Refusal) -> io::Result<()> {
        let mut reason = refusal.in_row(row.number);
        if row.cells.is_err() {
            reason.push_str("; mend this row in the original file");
        }
        let line = if self.headers.is_empty() {
            // No line end can stand inside a JSON string.
            let written = row.json.as_ref().map(|json| json.replace(['\r', '\n'], " "));
            written.unwrap_or_else(|| serde_json::json!({ REASON: reason }).to_string()) + "\n"
        } else {
            let cells = row.cells.iter().flatten().filter(|(header, _)| &**header != REASON);
            let cells: Vec<String> = cells.map(|(_, cell)| marked(cell)).collect();
            csv_line(&reason, cells.iter().map(String::as_str))?
        };
        self.file()?.write_all(line.as_bytes())
    }

    /// The file's path, if it has any rows.
    pub fn finish(self) -> io::Result<Option<PathBuf>> {
        self.file.map(|mut file| file.flush().map(|()| self.path)).transpose()
    }

    fn file(&mut self) -> io::Result<&mut BufWriter<File>> {
        if let Some(file) = self.file.take() {
            return Ok(self.file.insert(file));
        }
        let mut file = BufWriter::new(data::create_private(&self.path)?);
        if !self.headers.is_empty() {
            // Without the mark, Excel reads the file in a local code page.
            let headers = self.headers.iter().map(|header| &**header).filter(|header| *header != REASON);
            write!(file, "\u{feff}{}", csv_line(REASON, headers)?)?;
        }
        Ok(self.file.insert(file))
    }
}

fn marked(cell: &Cell) -> String {
    let mark = if matches!(cell, Cell::Damaged { .. }) { SPOILT } else { "" };
    format!("{mark}{}", cell.written())
}

fn csv_line<'a>(first: &'a str, rest: impl Iterator<Item = &'a str>) -> io::Result<String> {
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    let guard = |part: &str| if needs_guard(part) { format!("'{part}") } else { part.to_owned() };
    let guarded = |text: &str| text.split_inclusive(CELL_BREAKS).map(guard).collect::<String>();
    writer.write_record([first].into_iter().chain(rest).map(guarded))?;
    let bytes = writer.into_inner().map_err(csv::IntoInnerError::into_error)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Whether a spreadsheet would run `text` as a formula. Text that has a guard of its own gets another.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
}

/// A cell of a file of refused rows, as it was in the original.
pub fn unguarded(cell: Cell) -> Cell {
    let parts = cell.written().split_inclusive(CELL_BREAKS);
    let original: String =
        parts.map(|part| part.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(part)).collect();
    if let Some(written) = original.strip_prefix(SPOILT) {
        return Cell::Damaged {
            written: written.to_owned(),
            cause: "put the true value in place of the spoilt one",
        };
    }
    if original == cell.written() { cell } else { Cell::Text(original) }
}
