//! `schedcert render`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use schedcert::render::{CheckedFile, Format, console};
use schedcert::store::{self, FileError};
use serde_json::json;

use super::limits::TimeLimit;
use super::output::{Output, is_dash, note, print, print_json, print_with, shown, with_caution};
use super::{CommandResult, Exit, Failure, input, watchdog};

#[derive(clap::Args)]
#[command(after_help = "\
svg and tikz are figures. latex and typst give a proposition with its figure and
proof. smt2 states the negation of the claim, so `unsat` confirms it.

Example:
  schedcert worst threshold --machines 3 --out tight.ron
  schedcert render tight.ron --to svg --out tight.svg")]
pub struct RenderArgs {
    /// The certificate, or `-` for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// What to make of it
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    to: Format,
    /// Write the rendering here, and not to standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Print one JSON object, and nothing else; without --out it holds the rendering
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    allowance: super::check::AllowanceArgs,
    #[command(flatten)]
    time: TimeLimit,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}

pub fn run(args: &RenderArgs) -> CommandResult {
    args.time.start(Exit::BadInput)?;
    let output = Output { out: args.out.clone(), json: args.json, title: None };
    output.validate()?;
    output.spare(&args.certificate)?;
    let (path, out) = (&args.certificate, args.out.as_ref().filter(|out| !is_dash(out)));

    let name = path.file_name().filter(|_| !is_dash(path)).unwrap_or_default().to_string_lossy();
    let checked = input::open(path)
        .map_err(FileError::from)
        .and_then(|file| CheckedFile::check(&args.allowance.checker(), &name, file))
        .map_err(|error| Failure::certificate(path, &error))?;
    let caution = console::caution(checked.verified());
    if let Some(caution) = caution {
        note(format_args!("caution: {}: {caution}", shown(path)));
    }
    let text = checked.render(args.to).map_err(|error| Failure::file(path, error))?;
    watchdog::let_finish();
    if let Some(out) = out {
        store::write_file(out, |file| file.write_all(text.as_bytes()))
            .map_err(|error| Failure::file(out, error))?;
    }
    match (args.json, out) {
        (true, _) => print_json(&with_caution(
            caution,
            json!({
                "file": path.display().to_string(),
                "sha256": checked.sha256(),
                "statement": checked.verified().statement(),
                "format": args.to.name(),
                "out": out.map(|out| out.display().to_string()),
                "rendering": out.is_none().then_some(&text),
            }),
        )),
        (false, Some(out)) => print(format_args!("Wrote {}\n", shown(out))),
        (false, None) => print_with(|out| out.write_all(text.as_bytes())),
    }?;
    Ok(Exit::Proved)
}
