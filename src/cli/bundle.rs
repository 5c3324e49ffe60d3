//! `schedcert bundle`.

use std::path::{Path, PathBuf};

use schedcert::render::Bundle;
use schedcert::store::FileError;
use serde_json::json;

use super::limits::TimeLimit;
use super::output::{escaped, is_dash, note, print, print_json, shown, with_caution};
use super::{CommandResult, Exit, Failure, check, input, watchdog};

#[derive(clap::Args)]
#[command(after_help = "\
Writes the certificates, their figures, rules and SMT-LIB files, appendix.tex,
main.tex, a BibTeX entry, SHA256SUMS and a README.txt for referees. It replaces
only the unchanged files of an earlier bundle.

Example:
  schedcert worst threshold --machines 3 --out tight.ron
  schedcert bundle tight.ron --out supplement")]
pub struct BundleArgs {
    /// Files, folders to search for .ron and .ron.gz files, or `-` for standard input
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// The folder to write, which is made if need be
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Lay it out for arXiv, with all but the TeX under anc/
    #[arg(long)]
    arxiv: bool,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    allowance: super::check::AllowanceArgs,
    #[command(flatten)]
    time: TimeLimit,
}

pub fn run(args: &BundleArgs) -> CommandResult {
    args.time.start(Exit::BadInput)?;
    if is_dash(&args.out) || (args.out.exists() && !args.out.is_dir()) {
        return Err(Failure::input(format!("{}: --out needs a folder", args.out.display())));
    }
    let (mut bundle, mut added) = (Bundle::new(args.allowance.checker()), Vec::new());
    for path in check::files(&args.certificates)? {
        let name = add(&mut bundle, &path).map_err(|error| Failure::certificate(&path, &error))?;
        if let Some(caution) = bundle.last_caution() {
            note(format_args!("caution: {}: {caution}", shown(&path)));
        }
        let name = if args.arxiv { format!("anc/{name}") } else { name };
        let entry = json!({ "file": path.display().to_string(), "bundled_as": name });
        added.push(with_caution(bundle.last_caution(), entry));
    }
    watchdog::let_finish();
    let write = if args.arxiv { Bundle::write_for_arxiv } else { Bundle::write };
    let written = watchdog::uninterrupted(|| write(bundle, &args.out)).map_err(Failure::input)?;
    let out = args.out.display().to_string();
    if args.json {
        let (files, left_over) = (written.files, written.left_over);
        print_json(
            &json!({ "out": out, "certificates": added, "files": files, "left_over": left_over }),
        )?;
        return Ok(Exit::Proved);
    }
    let lines = |names: &[String]| {
        names.iter().map(|name| format!("  {}\n", escaped(name))).collect::<String>()
    };
    print(format_args!(
        "Wrote {} files in {}:\n{}",
        written.files.len(),
        shown(&args.out),
        lines(&written.files)
    ))?;
    if !written.left_over.is_empty() {
        print(format_args!(
            "Left over from an earlier bundle, and no part of this one:\n{}",
            lines(&written.left_over)
        ))?;
    }
    Ok(Exit::Proved)
}

fn add(bundle: &mut Bundle, path: &Path) -> Result<String, FileError> {
    if !is_dash(path) && path.is_file() {
        bundle.add_file(path)
    } else {
        bundle.add("", input::open(path)?)
    }
}
