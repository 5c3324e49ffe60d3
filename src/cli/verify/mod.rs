//! `schedcert verify`.

mod coq;

use std::path::PathBuf;

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use schedcert::check::Scope;
use schedcert::render::console::hanging;
use schedcert::store;
use schedcert::verify::Paper;
use serde::Serialize;

use super::check::{FileVerdict, check_path};
use super::output::{about_file, columns, is_dash, print, print_json, wrapped};
use super::{CommandResult, Exit, Failure};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  schedcert verify batch open-shop --out my-certificates")]
pub struct VerifyArgs {
    /// parallel, controllable, batch, rejection or open-shop [default: all]
    #[arg(value_name = "PAPER")]
    papers: Vec<Paper>,
    /// The folder for the certificates
    #[arg(long, value_name = "DIR", default_value = "certificates")]
    out: PathBuf,
    /// Compile the Coq proofs too, and print what each theorem assumes; needs `coqc`
    #[arg(long)]
    coq: bool,
    /// With --coq, put the compiled .vo files beside the sources, as `coqchk` needs them
    #[arg(long, requires = "coq")]
    keep_compiled: bool,
    /// Print one JSON object for each claim that was checked, and nothing else
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct ClaimJson<'a> {
    paper: &'static str,
    claim: &'a str,
    result: &'a str,
    agrees: bool,
    #[serde(flatten)]
    verdict: FileVerdict<'a>,
}

pub fn run(args: &VerifyArgs) -> CommandResult {
    if is_dash(&args.out) {
        return Err(Failure::input("--out needs a folder, not standard output"));
    }
    let wanted = |paper: &&Paper| args.papers.is_empty() || args.papers.contains(paper);
    let papers: Vec<Paper> = Paper::ALL.iter().filter(wanted).copied().collect();
    let mut proofs = (papers.iter())
        .map(|&paper| coq::WrittenProof::new(paper, &args.out))
        .collect::<Result<Vec<_>, _>>()?;
    if args.coq {
        coq::compile_all(&mut proofs, args.keep_compiled)?;
    }
    let (mut claims, mut faults) = (0, 0);
    for (paper, proof) in papers.iter().zip(&proofs) {
        let folder = args.out.join(paper.name());
        std::fs::create_dir_all(&folder).map_err(|error| Failure::file(&folder, error))?;
        let mut table = Vec::new();
        let findings = paper.rederive().map_err(Failure::rejected)?;
        // Side by side, so that the waits for the disk overlap.
        findings.par_iter().try_for_each(|finding| {
            let path = folder.join(format!("{}.ron", finding.name));
            store::write_text(&path, &finding.certificate)
                .map_err(|error| Failure::file(&path, error))
        })?;
        for finding in findings {
            let file = format!("{}.ron", finding.name);
            let path = folder.join(&file);
            let checked = check_path(&path, Default::default());
            let scope = match checked.as_ref().map(|verified| verified.scope()) {
                Ok(_) if !finding.agrees => "DISAGREES".into(),
                Ok(Scope::Instance) => "one instance".into(),
                Ok(Scope::Size) => "all inputs of this size".into(),
                Ok(Scope::Machines) => "any number of jobs".into(),
                Ok(Scope::All) => "given its premises".into(),
                Ok(other) => format!("{other:?}"),
                Err(error) => format!("REJECTED {error}"),
            };
            claims += 1;
            faults += usize::from(checked.is_err() || !finding.agrees);
            if args.json {
                let verdict = FileVerdict::new(&path, &checked);
                print_json(&ClaimJson {
                    paper: paper.name(),
                    claim: &finding.claim,
                    result: &finding.result,
                    agrees: finding.agrees,
                    verdict,
                })?;
            }
            table.push((finding.credit, [finding.claim, finding.result, scope, file]));
        }
        if args.json {
            proof.print_json()?;
        } else {
            let heading = wrapped(paper.heading(), "")
                + &about_file(&folder, &format!("Certificates in {}:", folder.display()));
            print(format_args!("{heading}{}\n{}\n", aligned(&table), proof.table()))?;
        }
    }
    let theorems: usize = proofs.iter().map(coq::WrittenProof::theorem_count).sum();
    faults += proofs.iter().map(coq::WrittenProof::refused_count).sum::<usize>();
    if faults > 0 {
        let all = claims + if args.coq { theorems } else { 0 };
        return Err(Failure::rejected(format!("{faults} of {all} claims were not confirmed")));
    }
    if !args.json {
        print(format_args!("{claims} certificates written, read back and checked.\n"))?;
        let fate = if args.coq {
            "written, compiled and checked."
        } else {
            "written. This run did not compile them; `verify --coq` does."
        };
        print(wrapped(&format!("{theorems} Coq theorems {fate}"), ""))?;
    }
    Ok(Exit::Proved)
}

/// Whose result it is if not the paper's; and the claim, result, scope and file.
type CreditedRow = (Option<&'static str>, [String; 4]);

/// The paper's own rows come first. A row takes one line where the terminal has room, or else two.
fn aligned(table: &[CreditedRow]) -> String {
    let widest =
        |column: usize| table.iter().map(|row| row.1[column].chars().count()).max().unwrap_or(0);
    let ([a, b, c, d], columns) = ([0, 1, 2, 3].map(widest), columns());
    let (mut rows, mut text, mut credited) = (Vec::from_iter(table), String::new(), None);
    rows.sort_by_key(|row| row.0);
    for (credit, [claim, result, scope, file]) in rows {
        if let Some(name) = credit.filter(|_| *credit != credited) {
            text += &wrapped(&format!("For comparison, from {name}:"), "");
        }
        credited = *credit;
        if a + b + c + d + 8 <= columns {
            text += &format!("  {claim:a$}  {result:b$}  {scope:c$}  {file}\n");
            continue;
        }
        text += &match a + b + 4 <= columns {
            true => format!("  {claim:a$}  {result}\n"),
            false => hanging("  ", "    ", &format!("{claim}: {result}"), columns),
        };
        text += &hanging("      ", "      ", &format!("{file}, {scope}"), columns);
    }
    text
}
