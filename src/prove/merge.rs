//! Running all the parts of a plan, and joining them into one checked certificate.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::iter::{IntoParallelIterator, ParallelBridge, ParallelIterator};

use super::explorer::Incumbent;
use super::found::Found;
use super::part::{self, PartFile, Report};
use super::{Plan, Proof, ProveError};
use crate::certificate::evidence::{Evidence, Witness};
use crate::certificate::{Certificate, WorstRatio};
use crate::exact::Rational;
use crate::problem::Ordinal;
use crate::solve::Control;
use crate::sorting;
use crate::store::parts::write_step;
use crate::store::{self, Durability};

impl Plan {
    /// Settles the goal with no files, if that takes only a moment. Otherwise [`Plan::run`] goes on
    /// from where this stopped, and gives the same certificate.
    #[doc(hidden)]
    pub fn run_if_quick(&self, control: &Control) -> Result<Option<Proof>, ProveError> {
        let Some(quick) = self.all_quick(control)? else { return Ok(None) };
        control.mark_result();
        let finds = quick.iter().filter_map(|part| part.found.clone()).collect();
        let write_steps = |part: Ordinal, mut out: &mut dyn Write| {
            quick[part.index()].steps.iter().try_for_each(|step| write_step(&mut out, step))
        };
        self.certify(finds, true, &write_steps).map(Some)
    }

    /// Proves the parts that `folder` lacks or holds damaged, on the current rayon pool, and merges
    /// them.
    pub fn run(&self, folder: &Path, control: &Control) -> Result<Proof, ProveError> {
        self.for_folder(folder, control)?.run_own(folder, control)
    }

    fn run_own(&self, folder: &Path, control: &Control) -> Result<Proof, ProveError> {
        if self.cut_short {
            control.mark_result();
            return self.conclude(Vec::new(), folder);
        }
        std::fs::create_dir_all(folder).map_err(|error| ProveError::file(folder, error))?;
        let (refuted_in, done) = (AtomicUsize::new(usize::MAX), AtomicUsize::new(0));
        let work = |part: usize| {
            // Earlier parts still finish, so that the first counterexample is always the same one.
            let report = self.work_on(Ordinal(part), folder, Durability::Cached, &|| {
                control.is_stopped() || refuted_in.load(Relaxed) < part
            });
            if report
                .as_ref()
                .map_or(true, |report| self.goal.bound.is_some() && report.found.is_some())
            {
                refuted_in.fetch_min(part, Relaxed);
            }
            if report.as_ref().is_ok_and(|report| report.finished) {
                let done = done.fetch_add(1, Relaxed) + 1;
                control.report(|| format!("{done} of {} parts proved", self.parts()));
            }
            (part, report)
        };
        let mut reports: Vec<_> = (1..=self.parts()).par_bridge().map(work).collect();
        sorting::sort_by_key(&mut reports, |(part, _)| *part);
        let reports = reports.into_iter().map(|(_, report)| report).collect::<Result<_, _>>()?;
        control.mark_result();
        control.report(|| "checking".into());
        self.conclude(reports, folder)
    }

    /// Joins the parts in `folder` and checks the whole. A part may be missing or damaged only if
    /// another refutes the bound.
    pub fn merge(&self, folder: &Path) -> Result<Proof, ProveError> {
        self.for_folder(folder, &Control::default())?.merge_own(folder)
    }

    fn merge_own(&self, folder: &Path) -> Result<Proof, ProveError> {
        if self.cut_short {
            return self.conclude(Vec::new(), folder);
        }
        let inspect = |part| self.inspect(Ordinal(part), folder);
        let files: Vec<_> = (1..=self.parts()).into_par_iter().map(inspect).collect();
        let (mut reports, mut missing, mut damaged) = (Vec::new(), Vec::new(), Vec::new());
        for (part, file) in (1..).zip(files) {
            match file? {
                PartFile::Sound(report) => reports.push(*report),
                PartFile::Missing => missing.push(part),
                PartFile::Damaged => damaged.push(part::path(folder, Ordinal(part))),
            }
        }
        let refuted =
            self.goal.bound.is_some() && reports.iter().any(|report| report.found.is_some());
        if refuted || reports.len() == self.parts() {
            self.conclude(reports, folder)
        } else if damaged.is_empty() {
            Err(ProveError::MissingParts(missing))
        } else {
            Err(ProveError::DamagedParts { files: damaged, missing })
        }
    }

    fn conclude(&self, reports: Vec<Report>, folder: &Path) -> Result<Proof, ProveError> {
        let finished = !self.cut_short && reports.iter().all(|report| report.finished);
        let finds = reports.into_iter().filter_map(|report| report.found).collect();
        self.certify(finds, finished, &|part, out| {
            io::copy(&mut part::open(&part::path(folder, part))?.1, out).map(drop)
        })
    }

    fn certify(
        &self,
        finds: Vec<Found>,
        finished: bool,
        write_steps: &dyn Fn(Ordinal, &mut dyn Write) -> io::Result<()>,
    ) -> Result<Proof, ProveError> {
        let (goal, mut finds) = (&self.goal, finds.into_iter());
        let (ratio, witness) = match &self.incumbent {
            Incumbent::Bound(bound) if *bound < Rational::one() => {
                return goal.refutation(self.trivial.clone());
            }
            Incumbent::Bound(bound) => match finds.next() {
                Some(found) => return goal.refutation(found),
                None if finished => (WorstRatio::AtMost(bound.clone()), None),
                None => return goal.whole(goal.lower_side(self.trivial.clone())),
            },
            Incumbent::Worst(start) => {
                let worst = finds.fold(start.clone(), Found::or_worse);
                let Some(ratio) = worst.ratio(goal.model.objective).filter(|_| finished) else {
                    return goal.whole(goal.lower_side(worst));
                };
                let kind =
                    if worst.is_attained() { WorstRatio::Attained } else { WorstRatio::Approached };
                (kind(ratio), Some(worst.witness))
            }
        };
        let head = self.head(ratio, witness);
        goal.checked(|out| store::parts::write(out, &head, self.parts(), write_steps))
    }

    /// The certificate without its parts.
    pub(super) fn head(&self, ratio: WorstRatio, witness: Option<Witness>) -> Certificate {
        let evidence =
            Evidence::WorstCase { witness, trunk: self.trunk.clone(), parts: Vec::new() };
        let mut head = self.goal.certificate(ratio, evidence);
        head.caption.title.clone_from(&self.goal.title);
        head
    }
}
