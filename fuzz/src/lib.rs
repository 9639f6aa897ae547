//! Fuzz targets, which `fuzz/run` drives. Each panics where a rule is broken.

mod files;
mod hashes;
mod replies;
mod service;
mod tokens;

pub struct Target {
    pub name: &'static str,
    /// Good inputs to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
    /// Returns whether Menshen accepted the input.
    pub run: fn(&[u8]) -> bool,
}

pub const TARGETS: [Target; 6] = [
    Target { name: "hashes", seeds: hashes::seeds, run: hashes::read },
    Target { name: "hash-checks", seeds: hashes::seeds, run: hashes::read_and_check },
    Target { name: "tokens", seeds: tokens::seeds, run: tokens::present },
    Target { name: "replies", seeds: replies::seeds, run: replies::hear },
    Target { name: "files", seeds: files::seeds, run: files::import },
    Target { name: "sheets", seeds: files::sheet_seeds, run: files::import_sheet },
];

/// A seed for a target whose first byte picks one of its cases.
fn case(index: usize, rest: &str) -> Vec<u8> {
    [&[u8::try_from(index).unwrap()], rest.as_bytes()].concat()
}

#[cfg(test)]
mod tests {
    use super::TARGETS;

    /// A target that refused everything would find nothing.
    #[test]
    fn every_seed_is_accepted_and_junk_is_not() {
        for target in TARGETS {
            for seed in (target.seeds)() {
                assert!((target.run)(&seed), "{}: {}", target.name, seed.escape_ascii());
            }
            assert!(!(target.run)(b"\0junk"), "{}", target.name);
        }
    }
}
