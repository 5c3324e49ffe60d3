//! `schedcert check`.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Instant;

use schedcert::check::{Checker, Scope, Verified};
use schedcert::render::console;
use schedcert::report::Json;
use schedcert::store::{self, FileError};
use serde::Serialize;

use super::limits::RunLimits;
use super::output::{self, escaped, print, print_json};
use super::{CommandResult, Exit, Failure, input, watchdog};

#[derive(clap::Args)]
#[command(after_help = "\
Exits 0 only if at least one certificate was checked and all are valid.

Example:
  schedcert check certificates/batch")]
pub struct CheckArgs {
    /// Files, folders to search for .ron and .ron.gz files, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print one JSON object for each file, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    allowance: AllowanceArgs,
    #[command(flatten)]
    limits: RunLimits,
}

#[derive(clap::Args, Clone, Copy, Default)]
pub struct AllowanceArgs {
    /// Give the checker this many times its usual allowance of work and memory [default: 1]
    #[arg(long, value_name = "FACTOR")]
    allowance: Option<std::num::NonZeroU64>,
}

impl AllowanceArgs {
    pub fn checker(self) -> Checker {
        Checker::default().with_allowance(self.allowance.map_or(1, u64::from))
    }
}

pub type CheckedPath = Result<Verified, FileError>;

/// The JSON of one file.
#[derive(Serialize)]
pub struct FileVerdict<'a> {
    file: String,
    verdict: &'static str,
    error: Option<String>,
    #[serde(flatten)]
    claim: Option<Json<'a>>,
}

impl<'a> FileVerdict<'a> {
    pub fn new(path: &Path, checked: &'a CheckedPath) -> Self {
        let verdict = match checked {
            Ok(_) => "valid",
            Err(FileError::Rejected(_)) => "rejected",
            Err(_) => "unreadable",
        };
        let error = checked.as_ref().err().map(ToString::to_string);
        Self {
            file: path.display().to_string(),
            verdict,
            error,
            claim: checked.as_ref().ok().map(Json::of),
        }
    }
}

pub fn check_path(path: &Path, allowance: AllowanceArgs) -> CheckedPath {
    store::check_file(&allowance.checker(), input::open(path)?)
}

/// The certificates under each folder, by name, and every other path as it is.
pub fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut files = Vec::new();
    for path in paths {
        if output::is_dash(path) || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let before = files.len();
        for entry in walkdir::WalkDir::new(path).follow_links(true).sort_by_file_name() {
            let entry = entry.map_err(Failure::input)?;
            let name = entry.file_name().to_string_lossy().to_lowercase();
            if entry.file_type().is_file() && (name.ends_with(".ron") || name.ends_with(".ron.gz"))
            {
                files.push(entry.into_path());
            }
        }
        if files.len() == before {
            return Err(Failure::file(path, "there is no .ron or .ron.gz file in this folder"));
        }
    }
    Ok(files)
}

pub fn run(args: &CheckArgs) -> CommandResult {
    args.limits.start(Exit::BadInput)?;
    let deadline = args.limits.time.time_limit.and_then(|limit| Instant::now().checked_add(limit));
    let files = files(&args.paths)?;
    // From here on the deadline is kept file by file, so that each still gets its verdict.
    watchdog::let_finish();
    let (mut rejected, mut unreadable, mut cautioned) = (0, 0, 0);
    for path in &files {
        let checked = deadline.map_or_else(
            || check_path(path, args.allowance),
            |deadline| check_until(path, args.allowance, deadline),
        );
        match &checked {
            Ok(verified) => cautioned += usize::from(console::caution(verified).is_some()),
            Err(FileError::Rejected(_)) => rejected += 1,
            Err(_) => unreadable += 1,
        }
        if args.json {
            print_json(&FileVerdict::new(path, &checked))
        } else {
            let caution = checked.as_ref().ok().and_then(console::caution);
            let caution = caution.map(|text| labelled("  caution: ", text)).unwrap_or_default();
            print(in_words(path, &checked) + &caution)
        }?;
    }
    if !args.json && files.len() > 1 {
        let cautions =
            if cautioned > 0 { format!(" ({cautioned} with a caution)") } else { String::new() };
        print(format_args!(
            "\n{} valid{cautions}, {rejected} rejected, {unreadable} unreadable.\n",
            files.len() - rejected - unreadable
        ))?;
    }
    Ok(match (rejected, unreadable) {
        (0, 0) => Exit::Proved,
        (0, _) => Exit::BadInput,
        _ => Exit::Rejected,
    })
}

/// The checker cannot be interrupted, so it runs on a thread that ends with the process.
fn check_until(path: &Path, allowance: AllowanceArgs, deadline: Instant) -> CheckedPath {
    let late = || FileError::Unreadable("not checked within the time limit".into());
    let left = deadline.checked_duration_since(Instant::now()).ok_or_else(late)?;
    let ((sender, receiver), path) = (mpsc::channel(), path.to_owned());
    std::thread::spawn(move || sender.send(check_path(&path, allowance)).ok());
    receiver.recv_timeout(left).unwrap_or_else(|_| Err(late()))
}

fn in_words(path: &Path, checked: &CheckedPath) -> String {
    let name = escaped(&input::name(path));
    match checked {
        Ok(verified) if verified.scope() == Scope::All => {
            let mut text =
                format!("valid: {name}\n{}", output::wrapped(&verified.statement(), "  "));
            let reduction =
                verified.assumes().first().map(|lemma| format!("reduction: {}", lemma.says));
            text.extend(reduction.map(|line| output::wrapped(&line, "  ")));
            for case in verified.cases() {
                let line = |indent, line: String| {
                    console::hanging(indent, "        ", &line, output::width())
                };
                text += &line("  ", format!("case {}: {}", case.name, case.goal));
                let premises = case.premises.iter();
                text.extend(
                    premises.map(|(name, says)| line("    ", format!("given {name}: {says}"))),
                );
            }
            text
        }
        Ok(verified) => {
            let partial = if verified.caption().partial { " (marked as partial)" } else { "" };
            format!("valid: {name}{partial}\n{}", output::statement(verified, "  "))
                + &console::source(verified, output::width())
                + &console::proof_idea(verified, output::width())
        }
        Err(FileError::Rejected(refusal)) => {
            let parts = [
                ("step:   ", &refusal.step),
                ("claimed:", &refusal.claimed),
                ("follows:", &refusal.follows),
            ];
            format!(
                "REJECTED: {name}\n{}",
                parts.map(|(label, text)| labelled(&format!("  {label} "), text)).concat()
            )
        }
        Err(error) => format!("UNREADABLE: {name}\n{}", labelled("  ", &error.to_string())),
    }
}

/// `text` after `label`, going on below itself.
fn labelled(label: &str, text: &str) -> String {
    console::hanging(label, &" ".repeat(label.len()), &escaped(text), output::width())
}
