//! A verified claim as lines for a terminal.

use std::borrow::Borrow;
use std::fmt::Display;

use super::Summary;
use crate::certificate::evidence::Witness;
use crate::certificate::{
    BatchAnswer, BatchClaim, Claim, Compressed, CoveringClaim, OpenShopClaim, ParallelClaim,
};
use crate::check::Verified;
use crate::dense::LastJob;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{AcceptedJob, ControllableJob, Ordinal, Parallel, Piece, Rejection};
use crate::render::console::{PIPE_WIDTH, hanging};
use crate::render::label::{has_speeds, rounded};
use crate::render::witness::witness_of;
use crate::solve::approximate;

/// Longer lists are cut short; the certificate and the JSON have them whole.
const MOST_ITEMS: usize = 20;
/// A longer number, of more than 10,000 digits, is only given rounded.
const PRINTABLE_BITS: u64 = 33_220;
/// A longer fraction is also given as a decimal.
const READABLE_BITS: u64 = 16;

/// The schedule, instance or witness of a claim, a labelled line for each part.
pub fn plain_text(verified: &Verified) -> String {
    details(verified, PIPE_WIDTH)
}

/// The same, with lists wrapped to `columns`.
#[doc(hidden)]
pub fn details(verified: &Verified, columns: usize) -> String {
    let mut lines = Lines::default();
    match verified.claim() {
        Claim::Parallel(ParallelClaim { instance, assignment, .. })
        | Claim::Covering(CoveringClaim { instance, assignment, .. }) => {
            lines.instance("", instance);
            lines.assignment(assignment);
        }
        Claim::Controllable(claim) => {
            let job = |job: &ControllableJob| {
                let [a, u, c] = [&job.time, &job.max_compression, &job.unit_cost].map(shown);
                format!("({a}, {u}, {c})")
            };
            lines.list("jobs (a, u, c)", claim.instance.jobs.iter().map(job));
            lines.assignment(&claim.assignment);
            lines.compression(claim.solution.as_ref());
        }
        Claim::Preemptive(claim) => {
            lines.compression(claim.solution.as_ref());
            let piece =
                |p: &Piece| format!("job {} from {} to {}", p.job, shown(&p.start), shown(&p.end));
            for own in claim.pieces.chunk_by(|a, b| a.machine == b.machine).take(MOST_ITEMS) {
                lines.list(format!("machine {}", own[0].machine), own.iter().map(piece));
            }
        }
        Claim::Frontier(claim) => {
            claim.assignment.iter().for_each(|assignment| lines.assignment(assignment));
            lines.list("(makespan, cost)", claim.vertices.iter().map(pair));
        }
        Claim::Batch(claim) => lines.batch(claim),
        Claim::Rejection(claim) => {
            let Rejection { deterioration, due_date_cost, tardy_cost, jobs } = &claim.instance;
            lines.list("b, α, β", [deterioration, due_date_cost, tardy_cost].map(shown));
            lines.list("jobs (a, e)", jobs.iter().map(|job| pair(&(&job.time, &job.penalty))));
            let job = |job: &AcceptedJob| format!("job {} due {}", job.job, shown(&job.due_date));
            for (index, jobs) in claim.schedule.machines.iter().enumerate() {
                lines.list(format!("machine {}", index + 1), jobs.iter().map(job));
            }
            lines.list("rejected", &claim.schedule.rejected);
        }
        Claim::OpenShop(claim) => lines.open_shop(claim),
        Claim::WorstCase(_) | Claim::Ratio(_) => match witness_of(verified) {
            Some(Witness::Instance { instance, .. }) => lines.instance("witness ", instance),
            Some(Witness::Segment { from, limit, .. }) => {
                lines.instance("from ", from);
                lines.instance("towards ", limit);
            }
            Some(Witness::Shop { instance, .. }) => {
                for (row, job) in instance.times.iter().zip(1..) {
                    lines.list(format!("witness job {job}"), row.iter().map(shown));
                }
            }
            None => {}
        },
        Claim::Theorem(_) => {
            verified.cases().iter().for_each(|case| lines.list(case.name, [case.goal]))
        }
    }
    if let Some((.., Some(told))) = witness_of(verified).and_then(Witness::on_machines) {
        lines.list("told optimum", [shown(told)]);
    }
    let Summary { value, lower_bound, upper_bound, ratio, .. } = Summary::of(verified);
    let named = [
        ("value", value),
        ("lower bound", lower_bound),
        ("upper bound", upper_bound),
        ("ratio", ratio),
    ];
    let long = |value: &Rational| *value != value.floor() && value.bits() > READABLE_BITS;
    let rounded = named.iter().filter_map(|(name, value)| {
        Some((name, approximate(value.as_ref().filter(|value| long(value))?)))
    });
    let rounded: Vec<String> = rounded
        .filter(|(_, value)| (1e-3..1e15).contains(&value.abs()))
        .map(|(name, value)| format!("{name} ≈ {value:.6}"))
        .gather();
    if !rounded.is_empty() {
        lines.list("rounded", rounded);
    }
    let width = lines.0.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
    let rest = " ".repeat(width.min(columns / 2) + 4);
    let line = |(label, text): &(String, String)| {
        hanging(&format!("  {label:width$}  "), &rest, text, columns)
    };
    lines.0.iter().map(line).gather()
}

/// A short item stays on one line.
fn unbroken(item: &str) -> String {
    if item.len() <= 32 { item.replace(' ', "\u{a0}") } else { item.into() }
}

fn shown(value: &Rational) -> String {
    if value.bits() > PRINTABLE_BITS { rounded(value) } else { value.to_string() }
}

fn pair((a, b): &(impl Borrow<Rational>, impl Borrow<Rational>)) -> String {
    format!("({}, {})", shown(a.borrow()), shown(b.borrow()))
}

#[derive(Default)]
struct Lines(Vec<(String, String)>);

impl Lines {
    #[inline(never)]
    fn list(
        &mut self,
        label: impl Into<String>,
        items: impl IntoIterator<Item = impl Display, IntoIter: ExactSizeIterator>,
    ) {
        let mut items = items.into_iter();
        let mut shown: Vec<String> =
            items.by_ref().take(MOST_ITEMS).map(|item| unbroken(&item.to_string())).gather();
        shown.extend(
            Some(items.len()).filter(|more| *more > 0).map(|more| format!("and {more} more")),
        );
        self.0
            .push((label.into(), if shown.is_empty() { "none".into() } else { shown.join(", ") }));
    }

    fn instance(&mut self, prefix: &str, instance: &Parallel) {
        if instance.ready.iter().any(|time| time.is_positive()) {
            self.list(format!("{prefix}ready"), instance.ready.iter().map(shown));
        }
        if has_speeds(instance) {
            self.list(format!("{prefix}speeds"), instance.speeds.iter().map(shown));
        }
        self.list(format!("{prefix}times"), instance.jobs.iter().map(shown));
    }

    fn assignment(&mut self, assignment: &[Ordinal]) {
        self.list("machine of each job", assignment);
    }

    fn compression(&mut self, solution: Option<&Compressed>) {
        solution
            .iter()
            .for_each(|solution| self.list("compression", solution.compression.iter().map(shown)));
    }

    fn batch(&mut self, claim: &BatchClaim) {
        if !claim.regions.is_empty() {
            self.list("forbidden", claim.regions.iter().map(pair));
        }
        if let BatchAnswer::Feasible(batches) | BatchAnswer::LeastLateness { batches, .. } =
            &claim.answer
        {
            batches
                .iter()
                .take(MOST_ITEMS)
                .for_each(|run| self.list(format!("jobs at {}", shown(&run.start)), &run.jobs));
            self.more(batches.len(), "batches");
        }
    }

    #[inline(never)]
    fn open_shop(&mut self, claim: &OpenShopClaim) {
        for (job, (starts, times)) in
            claim.starts.iter().zip(&claim.instance.times).enumerate().take(MOST_ITEMS)
        {
            let runs = starts.iter().zip(times).map(|(start, time)| {
                if time.is_zero() {
                    "none".into()
                } else {
                    format!("{}–{}", shown(start), shown(&(start + time)))
                }
            });
            self.list(format!("job {}, by machine", job + 1), runs);
        }
        self.more(claim.starts.len(), "jobs");
        if let Some(last) = LastJob::of_feasible(&claim.instance, &claim.starts) {
            self.list(format!("gaps of critical job {}", last.job), last.gaps.iter().map(pair));
        }
    }

    fn more(&mut self, count: usize, what: &str) {
        if count > MOST_ITEMS {
            self.0.push(("…".into(), format!("and {} more {what}", count - MOST_ITEMS)));
        }
    }
}
