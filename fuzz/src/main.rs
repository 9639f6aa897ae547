//! Fuzzes the target that `FUZZ_TARGET` names, and first puts its seeds in the folder `corpus`.
#![no_main]

use std::sync::LazyLock;

use menshen_fuzz::{TARGETS, Target};

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("FUZZ_TARGET").unwrap_or_default();
    let names = TARGETS.map(|target| target.name);
    TARGETS
        .into_iter()
        .find(|target| target.name == name)
        .unwrap_or_else(|| panic!("choose one of {names:?}"))
});

fn sow() {
    std::fs::create_dir_all("corpus").unwrap();
    for (index, seed) in (TARGET.seeds)().into_iter().enumerate() {
        std::fs::write(format!("corpus/seed-{index}"), seed).unwrap();
    }
}

libfuzzer_sys::fuzz_target!(init: sow(), |input: &[u8]| {
    (TARGET.run)(input);
});
