//! The bytes choose a certificate and a few changes to its structure. What is accepted must be true.
#![no_main]

#[path = "../../suite/brute/mod.rs"]
mod brute;
mod judge;
#[path = "../../suite/mutate.rs"]
mod mutate;

use std::sync::LazyLock;

use schedcert::certificate::Certificate;
use schedcert::check::check;
use serde_json::Value;

/// The small certificates in the folder that `scripts/fuzz` fills.
static SEEDS: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let folder = std::env::var("SCHEDCERT_FUZZ_SEEDS").expect("run this through scripts/fuzz");
    let mut paths: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let texts = paths
        .iter()
        .filter_map(|path| std::fs::read_to_string(path).ok())
        .filter(|text| text.len() < 4_000);
    texts.map(|text| serde_json::to_value(Certificate::from_ron(&text).unwrap()).unwrap()).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices =
        bytes.chunks_exact(2).map(|pair| usize::from(u16::from_le_bytes([pair[0], pair[1]])));
    let mut pick = |below: usize| choices.next().unwrap_or(0) % below;
    let (mut changed, donor) = (SEEDS[pick(SEEDS.len())].clone(), &SEEDS[pick(SEEDS.len())]);
    for _ in 0..=pick(4) {
        mutate::mutate(&mut changed, donor, &mut pick);
    }
    if let Some(Ok(verified)) = mutate::through_ron(&changed).map(check) {
        judge::confirm(&verified);
    }
});
