//! The checker of `schedcert check` as a WebAssembly module. An instance checks one file, which it
//! reads from the worker, and answers with JSON. `../messages.d.ts` has the other side's types.

#![deny(unsafe_code)]

mod host;

use std::io::{self, Read, Seek};

use schedcert::certificate::Claim;
use schedcert::check::{Checker, ProvedCase, Verified};
use schedcert::render::{self, Format, console};
use schedcert::store::{self, FileError};
use serde::Serialize;
use sha2::{Digest, Sha256};

/// The columns of the invariant of a proof for any number of jobs.
const WIDTH: usize = 90;
/// A rejected file is read again for its claim only if its text has at most this many bytes.
const MOST_REREAD: usize = 8 << 20;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Report {
    Hash { sha256: String },
    Panic { message: String },
    Valid(Box<Proved>),
    Rejected { step: String, claimed: String, follows: String, claim: Option<Box<Claim>> },
    Unreadable { error: String },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Proved {
    statement: String,
    caution: Option<&'static str>,
    lemmas: Vec<(&'static str, &'static str)>,
    cases: Vec<ProvedCase>,
    rule_source: Option<String>,
    witness: String,
    proof_idea: String,
    figure: Result<String, String>,
    title: String,
    found_by: String,
    partial: bool,
}

impl Proved {
    fn of(verified: &Verified) -> Self {
        let caption = verified.caption();
        Self {
            statement: verified.statement(),
            caution: console::caution(verified),
            lemmas: verified.assumes().iter().map(|lemma| (lemma.name, lemma.says)).collect(),
            cases: verified.cases(),
            rule_source: verified.rule_source(),
            witness: match verified.claim() {
                Claim::WorstCase(_) | Claim::Ratio(_) => console::details(verified, WIDTH),
                _ => String::new(),
            },
            proof_idea: console::proof_idea(verified, WIDTH),
            figure: render::render(verified, Format::Svg).map_err(|why| why.to_string()),
            title: caption.title.clone(),
            found_by: caption.found_by.clone(),
            partial: caption.partial,
        }
    }
}

fn send(report: &Report) {
    host::report(&serde_json::to_string(report).expect("a report has only text and lists"));
}

/// The hash comes first, so that a file has one even if its check is stopped.
fn hash_and_check(checker: &Checker) -> Result<Verified, FileError> {
    let (mut file, mut hash) = (host::File::default(), Sha256::new());
    io::copy(&mut file, &mut hash)?;
    send(&Report::Hash { sha256: format!("{:x}", hash.finalize()) });
    file.rewind()?;
    store::check_file(checker, file)
}

/// What a rejected file claims. It stays data: only a verified claim is ever put as a statement.
fn unproved_claim() -> Option<Box<Claim>> {
    let bytes = store::read_bytes(host::File::default().take(MOST_REREAD as u64)).ok()?;
    let certificate = (bytes.len() < MOST_REREAD).then(|| store::as_certificate(&bytes))??;
    Some(certificate.ok()?.claim.into())
}

/// Checks the worker's file with this many times the usual allowance.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
pub extern "C" fn check(allowance: u32) {
    std::panic::set_hook(Box::new(|panic| send(&Report::Panic { message: panic.to_string() })));
    send(&match hash_and_check(&Checker::default().with_allowance(allowance.into())) {
        Ok(verified) => Report::Valid(Proved::of(&verified).into()),
        Err(FileError::Rejected(refusal)) => Report::Rejected {
            step: refusal.step.clone(),
            claimed: refusal.claimed.clone(),
            follows: refusal.follows.clone(),
            claim: unproved_claim(),
        },
        Err(error) => Report::Unreadable { error: error.to_string() },
    });
}
