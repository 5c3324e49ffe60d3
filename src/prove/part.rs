//! Proving one part into a file of its own: a line that sums it up, then its steps.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::PoisonError;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::explorer::{Incumbent, VISITS_PER_POLL, Visit};
use super::found::Found;
use super::{Plan, ProveError};
use crate::certificate::WorstRatio;
use crate::certificate::evidence::CaseStep;
use crate::gather::Gather;
use crate::problem::Ordinal;
use crate::solve::Control;
use crate::sorting;
use crate::store::parts::{closes, write_step};
use crate::store::{Durability, write_with};

/// Steps are kept in memory up to this size, and in a temporary file beyond it.
const SPOOL: usize = 1 << 20;
/// A part with more bytes than this takes longer to prove again than to sync.
const WORTH_SYNCING: u64 = 1 << 18;

/// The first line of a part's file.
#[derive(Serialize, Deserialize)]
pub(super) struct Report {
    plan: String,
    part: Ordinal,
    /// The worst case in this part, if that beats the plan's incumbent.
    pub(super) found: Option<Found>,
    /// A stopped part has no file, so a file always has `true`.
    pub(super) finished: bool,
    /// Of the steps and `found`. Version 0.1.0 wrote none.
    #[serde(default)]
    sha256: Option<String>,
}

impl Report {
    fn checksum(&self, mut steps: impl Read) -> io::Result<String> {
        let mut hash = Sha256::new();
        io::copy(&mut steps, &mut hash)?;
        hash.update(ron::to_string(&self.found).map_err(io::Error::other)?);
        Ok(format!("{:x}", hash.finalize()))
    }
}

/// What a folder holds for one part.
pub(super) enum PartFile {
    Sound(Box<Report>),
    Missing,
    Damaged,
}

/// A part's first line, and a reader of its steps.
pub(super) fn open(path: &Path) -> io::Result<(Vec<u8>, BufReader<File>)> {
    let (mut line, mut steps) = (Vec::new(), BufReader::new(File::open(path)?));
    steps.by_ref().take(SPOOL as u64).read_until(b'\n', &mut line)?;
    Ok((line, steps))
}

pub(super) fn path(folder: &Path, part: Ordinal) -> PathBuf {
    folder.join(format!("part-{:04}.steps", part.0))
}

/// The fingerprint in the first readable part of `folder`.
pub(super) fn plan_in(folder: &Path) -> Option<String> {
    let is_part = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "steps");
    let paths = std::fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path());
    paths
        .filter(|path| is_part(path) && path.is_file())
        .find_map(|path| Some(ron::de::from_bytes::<Report>(&open(&path).ok()?.0).ok()?.plan))
}

impl Plan {
    /// Proves part number `part` into `folder`, unless it is there already and sound. `false` if
    /// `control` stopped it, which leaves no file.
    pub fn prove_part(
        &self,
        part: usize,
        folder: &Path,
        control: &Control,
    ) -> Result<bool, ProveError> {
        let plan = self.for_folder(folder, control)?;
        if plan.cut_short {
            return Ok(false);
        }
        if !(1..=plan.parts()).contains(&part) {
            return Err(ProveError::Usage(format!(
                "there is no part {part}; this proof has {}",
                plan.parts()
            )));
        }
        Ok(plan
            .work_on(Ordinal(part), folder, Durability::Synced, &|| control.is_stopped())?
            .finished)
    }

    /// A large part is synced whatever `durability` says.
    pub(super) fn work_on(
        &self,
        part: Ordinal,
        folder: &Path,
        durability: Durability,
        stop: &dyn Fn() -> bool,
    ) -> Result<Report, ProveError> {
        let path = path(folder, part);
        let failed = |error| ProveError::file(&path, error);
        let mut report = Report {
            plan: self.fingerprint().into(),
            part,
            found: None,
            finished: false,
            sha256: None,
        };
        if stop() && !path.exists() {
            return Ok(report);
        }
        match self.inspect(part, folder)? {
            PartFile::Sound(report) => return Ok(*report),
            PartFile::Missing => {}
            PartFile::Damaged => {
                std::fs::remove_file(&path).map_err(failed)?;
                self.discarded.lock().unwrap_or_else(PoisonError::into_inner).push(path.clone());
            }
        }
        let mut steps = BufWriter::new(tempfile::spooled_tempfile_in(SPOOL, folder));
        let write = &mut |step: &CaseStep| write_step(&mut steps, step).map_err(failed);
        (report.finished, report.found) = self.grow(part, write, stop)?;
        if report.finished {
            let write = || {
                let mut steps = steps.into_inner()?;
                let is_large = steps.stream_position()? > WORTH_SYNCING;
                steps.rewind()?;
                report.sha256 = Some(report.checksum(&mut steps)?);
                steps.rewind()?;
                let fill = |out: &mut dyn io::Write| {
                    writeln!(out, "{}", ron::to_string(&report).map_err(io::Error::other)?)?;
                    io::copy(&mut steps, out).map(drop)
                };
                let durability = if is_large { Durability::Synced } else { durability };
                write_with(&path, durability, Box::new(fill))
            };
            write().map_err(failed)?;
        }
        Ok(report)
    }

    /// Hands each step of a part to `write`. Returns whether that was all, and what it found.
    fn grow(
        &self,
        part: Ordinal,
        write: &mut dyn FnMut(&CaseStep) -> Result<(), ProveError>,
        stop: &dyn Fn() -> bool,
    ) -> Result<(bool, Option<Found>), ProveError> {
        if let Some(quick) = self.quick_part(part) {
            return quick.steps.iter().try_for_each(write).map(|()| (true, quick.found.clone()));
        }
        let mut explorer = self.tree.explorer(&self.parts[part.index()], &self.incumbent);
        for _ in (0..VISITS_PER_POLL).cycle().take_while(|visits| *visits != 0 || !stop()) {
            match explorer.visit()? {
                Some(Visit::Step(step)) => write(&step)?,
                Some(Visit::Counterexample(found)) => return Ok((true, Some(found))),
                None => return Ok((true, explorer.into_find())),
            }
        }
        Ok((false, explorer.into_find()))
    }

    /// Reads a part's file to its end. A file of another proof is an error, and is left alone.
    pub(super) fn inspect(&self, part: Ordinal, folder: &Path) -> Result<PartFile, ProveError> {
        let path = path(folder, part);
        let failed = |error| ProveError::file(&path, error);
        let (line, steps) = match open(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(PartFile::Missing),
            opened => opened.map_err(failed)?,
        };
        let Ok(report) = ron::de::from_bytes::<Report>(&line) else { return Ok(PartFile::Damaged) };
        if report.plan != self.fingerprint() || report.part != part {
            let cause = "it is not a part of this proof; remove it, or use another folder";
            return Err(failed(io::Error::other(cause)));
        }
        let is_sound = report.finished
            && match (&report.sha256, &report.found) {
                (Some(sha256), _) => *sha256 == report.checksum(steps).map_err(failed)?,
                // The steps before a counterexample are never used.
                (None, Some(_)) if self.goal.bound.is_some() => true,
                (None, found) => {
                    let ratio = match (found, &self.incumbent) {
                        (Some(found), _) | (None, Incumbent::Worst(found)) => &found.level,
                        (None, Incumbent::Bound(bound)) => bound,
                    };
                    let head = self.head(WorstRatio::AtMost(ratio.clone()), None);
                    closes(&self.goal.checker(), head, part, steps)
                }
            };
        Ok(if is_sound { PartFile::Sound(Box::new(report)) } else { PartFile::Damaged })
    }

    /// The part files that were found cut off or damaged, and were removed to be proved again.
    #[doc(hidden)]
    pub fn discarded_parts(&self) -> Vec<PathBuf> {
        let own =
            |plan: &Self| plan.discarded.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let mut files: Vec<_> = self.in_use().flat_map(own).gather();
        sorting::sort(&mut files);
        files
    }

    /// Removes this plan's part files, and the folder if that leaves it empty.
    pub fn remove_parts(&self, folder: &Path) {
        for part in self.in_use().flat_map(|plan| 1..=plan.parts()).map(Ordinal) {
            std::fs::remove_file(path(folder, part)).ok();
        }
        std::fs::remove_dir(folder).ok();
    }
}
