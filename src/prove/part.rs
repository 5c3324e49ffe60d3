//! Proving one part into a file of its own: a line that sums it up, then its steps.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Seek};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::explorer::{Explorer, Visit};
use super::found::Found;
use super::{Plan, ProveError};
use crate::problem::Ordinal;
use crate::solve::Control;
use crate::store::{parts::write_step, write_file};

/// Steps are kept in memory up to this size, and in a temporary file beyond it.
const SPOOL: usize = 1 << 20;

/// The first line of a part's file.
#[derive(Serialize, Deserialize)]
pub(super) struct Report {
    plan: String,
    part: Ordinal,
    /// The worst case in this part, if that beats the plan's bar.
    pub(super) found: Option<Found>,
    /// A stopped part has no file, so a file always has `true`.
    pub(super) finished: bool,
}

fn path(folder: &Path, part: Ordinal) -> PathBuf {
    folder.join(format!("part-{:04}.steps", part.0))
}

impl Plan {
    /// Proves part number `part` into `folder`, unless it is there already. `false` if `control`
    /// stopped it, which leaves no file.
    pub fn prove_part(
        &self,
        part: usize,
        folder: &Path,
        control: &Control,
    ) -> Result<bool, ProveError> {
        if self.cut_short {
            return Ok(false);
        }
        if !(1..=self.parts()).contains(&part) {
            return Err(ProveError::Usage(format!(
                "there is no part {part}; this proof has {}",
                self.parts()
            )));
        }
        Ok(self.work_on(Ordinal(part), folder, &|| control.is_stopped())?.finished)
    }

    pub(super) fn work_on(
        &self,
        part: Ordinal,
        folder: &Path,
        stop: &dyn Fn() -> bool,
    ) -> Result<Report, ProveError> {
        if let Some((report, _)) = self.open_part(part, folder)? {
            return Ok(report);
        }
        let failed = |error| ProveError::file(&path(folder, part), error);
        let mut explorer =
            Explorer::new(&self.analysis, self.parts[part.index()].clone(), self.bar.clone());
        let mut steps = BufWriter::new(tempfile::spooled_tempfile_in(SPOOL, folder));
        let mut report =
            Report { plan: self.fingerprint.clone(), part, found: None, finished: false };
        for _ in (0_u64..).take_while(|visits| visits % 256 != 0 || !stop()) {
            match explorer.visit()? {
                Some(Visit::Step(step)) => {
                    write_step(&mut steps, &step).map_err(failed)?;
                    continue;
                }
                Some(Visit::Counterexample(found)) => report.found = Some(found),
                None => {}
            }
            report.finished = true;
            break;
        }
        report.found = report.found.or(explorer.into_find());
        if report.finished {
            let write = |out: &mut dyn io::Write| {
                writeln!(out, "{}", ron::to_string(&report).map_err(io::Error::other)?)?;
                let mut steps = steps.into_inner()?;
                steps.rewind()?;
                io::copy(&mut steps, out).map(drop)
            };
            write_file(&path(folder, part), write).map_err(failed)?;
        }
        Ok(report)
    }

    /// A part's report and a reader of its steps; `None` if it has no file.
    pub(super) fn open_part(
        &self,
        part: Ordinal,
        folder: &Path,
    ) -> Result<Option<(Report, impl BufRead + use<>)>, ProveError> {
        let path = path(folder, part);
        let mut steps = match File::open(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            opened => BufReader::new(opened.map_err(|error| ProveError::file(&path, error))?),
        };
        let mut line = String::new();
        io::Read::take(&mut steps, SPOOL as u64)
            .read_line(&mut line)
            .map_err(|error| ProveError::file(&path, error))?;
        match ron::from_str::<Report>(&line) {
            Ok(report) if report.plan == self.fingerprint && report.part == part => {
                Ok(Some((report, steps)))
            }
            _ => Err(ProveError::file(
                &path,
                io::Error::other(
                    "it is not a part of this proof; remove it, or use another folder",
                ),
            )),
        }
    }

    /// Removes this plan's part files, and the folder if that leaves it empty.
    pub fn remove_parts(&self, folder: &Path) {
        for part in (1..=self.parts()).map(Ordinal) {
            std::fs::remove_file(path(folder, part)).ok();
        }
        std::fs::remove_dir(folder).ok();
    }
}
