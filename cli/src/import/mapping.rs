//! Where each of a file's columns goes: by its header, unless `--map` says otherwise.

use anyhow::{Context, Result};
use menshen_shared::migration::{Column, Destination};

use super::refused::REASON;

#[derive(Clone, Default)]
pub struct Mapping(Vec<(String, Destination)>);

impl Mapping {
    pub fn parse(rules: &[String]) -> Result<Self> {
        let rule = |rule: &String| {
            let (header, target) =
                rule.rsplit_once('=').with_context(|| format!("--map {rule}: write HEADER=COLUMN"))?;
            let (header, target) = (header.trim(), target.trim());
            let destination = match (target, target.strip_prefix("metadata.")) {
                ("" | "skip", _) => Destination::Nowhere,
                ("metadata", _) => Destination::Metadata(header.to_owned()),
                (_, Some(name)) => Destination::Metadata(name.to_owned()),
                _ => Column::recognise(target).map(Destination::Column).with_context(|| {
                    format!(
                        "--map {rule}: choose metadata, metadata.NAME, skip or one of {}",
                        Column::NAMES.join(", ")
                    )
                })?,
            };
            Ok((header.to_owned(), destination))
        };
        rules.iter().map(rule).collect::<Result<_>>().map(Self)
    }

    pub fn destination(&self, header: &str) -> Destination {
        match self.0.iter().rfind(|(named, _)| named.eq_ignore_ascii_case(header)) {
            Some((_, destination)) => destination.clone(),
            None if header == REASON => Destination::Nowhere,
            None => Destination::of(header),
        }
    }

    /// The headers that `--map` names.
    pub fn named(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(header, _)| header.as_str())
    }
}
