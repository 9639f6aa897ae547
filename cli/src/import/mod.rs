//! Importing a file: one pass to survey it, and one that streams its rows into the table side by side.

mod file;
pub mod mapping;
mod reading;
pub mod refused;
mod survey;

use std::ops::ControlFlow;
use std::pin::pin;
use std::sync::Arc;

use anyhow::{Context, Result};
use futures_util::{StreamExt, stream};
use indicatif::ProgressBar;
use menshen_shared::migration::{Arrival, Origin, Outcome, Refusal};
use menshen_shared::user::User;
use tokio::sync::mpsc;

pub use self::file::{Row, Source};
pub use self::reading::Reader;
pub use self::survey::Survey;
use crate::target::Target;

pub struct Import {
    pub source: Source,
    pub reader: Reader,
    pub survey: Survey,
    pub dry_run: bool,
    /// How many rows are on their way to the table at once.
    pub parallel: usize,
}

#[derive(Debug, Default, Eq, PartialEq)]
pub struct Tally {
    pub added: u64,
    pub already_there: u64,
    pub refused: u64,
}

/// What a row holds: nothing new if it repeats another.
type Reading = Result<Option<(User, Origin)>, Refusal>;

impl Import {
    /// Hands each refused row to `refuse`, in the file's order. It stops only if the table or the file fails.
    pub async fn run(
        self,
        target: &Target,
        progress: &ProgressBar,
        mut refuse: impl FnMut(&Row, &Refusal),
    ) -> Result<Tally> {
        let Self { source, mut reader, survey, dry_run, parallel } = self;
        let names = Arc::new(reader.clone());
        let (sender, mut receiver) = mpsc::channel(parallel);
        let reading = tokio::task::spawn_blocking(move || {
            source.each_row(|row| {
                let reading = match survey.is_repeat(&row) {
                    true => Ok(None),
                    false => {
                        reader.account(&row).and_then(|read| survey.check(&row, &reader).map(|()| Some(read)))
                    }
                };
                sender.blocking_send((row, reading)).map_or(ControlFlow::Break(()), ControlFlow::Continue)
            })
        });
        let placing = stream::poll_fn(move |context| receiver.poll_recv(context)).map(|(row, reading)| {
            let placing = tokio::spawn(place(target.app.clone(), names.clone(), reading, dry_run));
            async move { (row, placing.await) }
        });
        let (mut placed, mut tally) = (pin!(placing.buffered(parallel)), Tally::default());
        while let Some((row, outcome)) = placed.next().await {
            match outcome?.with_context(|| {
                format!("stopped at row {}; run the same command again to finish", row.number)
            })? {
                Ok(true) => tally.added += 1,
                Ok(false) => tally.already_there += 1,
                Err(refusal) => {
                    tally.refused += 1;
                    refuse(&row, &refusal);
                }
            }
            progress.inc(1);
        }
        reading.await?.map(|()| tally)
    }
}

/// Whether the row was new, or why it is refused. The outer error is the table's.
async fn place(
    app: Arc<menshen_shared::app::App>,
    names: Arc<Reader>,
    reading: Reading,
    dry_run: bool,
) -> menshen_shared::Result<Result<bool, Refusal>> {
    let Ok(Some((user, origin))) = reading else { return Ok(reading.map(|_| false)) };
    let store = app.store(app.clock.now());
    let arrival = Arrival::new(&app.secrets, user, origin, store.now())?;
    let outcome = if dry_run {
        arrival.foresee(&store, &app.secrets).await?
    } else {
        arrival.add(&store, &app.secrets).await?
    };
    Ok(match outcome {
        Outcome::Added => Ok(true),
        Outcome::AlreadyThere => Ok(false),
        Outcome::Taken(column, holder) => {
            let kind = if origin == Origin::Staged { "staged record" } else { "account" };
            let cause = format!(
                "the {kind} {holder} has this value and differs from this row; import changes nothing that is there"
            );
            Err(Refusal { column: column.map(|column| names.header_of(&column)), cause })
        }
    })
}
