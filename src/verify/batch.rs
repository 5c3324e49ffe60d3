//! Liu: the worked example with its table, and the instance that one jump gets wrong.

use super::{Rederivation, Rederived, VerifyError, shown};
use crate::certificate::{BatchAnswer, Claim};
use crate::check::{Summary, check};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Batch, BatchJob, Instance};
use crate::solve::batch::forbidden_regions;
use crate::solve::{Algorithm, solve};
use crate::sorting;

const EXAMPLE: [(i64, i64); 6] = [(0, 5), (1, 7), (2, 12), (3, 10), (4, 11), (5, 8)];
const OVERLAPPING: [(i64, i64); 3] = [(0, 4), (1, 5), (2, 6)];

/// The paper's Table 2, with its blanks filled in: for each release, the critical times of the
/// deadlines 12, 11, 10, 8, 7 and 5.
const TABLE: [(i64, &[i64]); 6] = [
    (5, &[9, 8, 7, 5]),
    (4, &[9, 8, 7, 5]),
    (3, &[9, 8, 7, 5]),
    (2, &[6, 8, 7, 5]),
    (1, &[6, 5, 7, 5, 2]),
    (0, &[6, 5, 2, 5, 2, 2]),
];

fn instance(capacity: usize, windows: &[(i64, i64)]) -> Result<Batch, VerifyError> {
    Ok(Batch::new(3, capacity, windows.iter().map(|&(r, d)| BatchJob::new(r, d)).gather())?)
}

#[inline(never)]
pub(super) fn findings() -> Result<Vec<Rederivation>, VerifyError> {
    let late = runs_late_with_one_jump(3, 3, &OVERLAPPING);
    let findings = [
        example(),
        lateness("example-lateness", "Example 1: least lateness", &EXAMPLE, 0),
        infeasible(
            "infeasible",
            "Theorem 1: Example 1 with capacity 1",
            instance(1, &EXAMPLE)?,
            true,
        ),
        infeasible(
            "erratum-single-jump",
            "Slip: one jump gives a late schedule",
            instance(3, &OVERLAPPING)?,
            late,
        ),
        lateness("single-jump-lateness", "That instance's least lateness", &OVERLAPPING, 1),
    ];
    findings.into_iter().gather()
}

#[inline(never)]
fn example() -> Rederived {
    let verified = check(forbidden_regions(&instance(3, &EXAMPLE)?, true))?;
    let Claim::Batch(claim) = verified.claim() else { unreachable!("a batch instance") };
    let whole = |value: &Rational| value.to_i64().unwrap_or(i64::MIN);
    let table = TABLE.iter().flat_map(|&(release, times)| {
        [12, 11, 10, 8, 7, 5].into_iter().zip(times).map(move |(d, &c)| [release, d, c])
    });
    let same_table = claim
        .critical_times
        .iter()
        .map(|entry| [&entry.release, &entry.deadline, &entry.time].map(whole))
        .eq(table);
    let same_regions =
        claim.regions.iter().map(|(from, to)| (whole(from), whole(to))).eq([(-1, 1), (2, 5)]);
    let same_batches = matches!(&claim.answer, BatchAnswer::Feasible(runs) if runs
        .iter()
        .map(|run| (whole(&run.start), run.jobs.iter().map(|job| job.0).gather()))
        .eq([(1, vec![1, 2]), (5, vec![4, 5, 6]), (8, vec![3])]));
    let result =
        format!("{} regions, {} critical times", claim.regions.len(), claim.critical_times.len());
    Rederivation::new(
        "example",
        "Example 1 and its Table 2",
        result,
        same_table && same_regions && same_batches,
        &verified,
    )
}

fn infeasible(name: &str, claim: &str, instance: Batch, as_claimed: bool) -> Rederived {
    let verified = solve(&Instance::Batch(instance), &Algorithm::ForbiddenRegions.into())?;
    let infeasible = Summary::of(&verified).feasible == Some(false);
    Rederivation::new(
        name,
        claim,
        if infeasible { "infeasible" } else { "feasible" },
        infeasible && as_claimed,
        &verified,
    )
}

fn lateness(name: &str, claim: &str, windows: &[(i64, i64)], known: i64) -> Rederived {
    let verified = solve(&Instance::Batch(instance(3, windows)?), &Algorithm::MinLateness.into())?;
    let optimum = Summary::of(&verified).optimum;
    Rederivation::new(
        name,
        claim,
        format!("optimum {}", shown(optimum.as_ref())),
        optimum == Some(known.into()),
        &verified,
    )
}

/// Algorithm 2 read literally: a time leaves the first region found to hold it, once. Whether it
/// then misses infeasibility and returns a late schedule. The releases must be distinct and rising.
fn runs_late_with_one_jump(length: i64, capacity: usize, jobs: &[(i64, i64)]) -> bool {
    let holding = |regions: &[(i64, i64)], time: i64| {
        regions.iter().copied().find(|&(from, to)| from < time && time < to)
    };
    let mut regions = Vec::new();
    let mut packed: Vec<(usize, i64)> = jobs.iter().map(|&(_, deadline)| (0, deadline)).gather();
    for &(release, deadline) in jobs.iter().rev() {
        for ((count, critical), _) in
            packed.iter_mut().zip(jobs).filter(|(_, job)| job.1 >= deadline)
        {
            *critical -= if *count % capacity == 0 { length } else { 0 };
            *count += 1;
            *critical = holding(&regions, *critical).map_or(*critical, |(from, _)| from);
        }
        let least = packed
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(_, critical)| *critical)
            .min()
            .unwrap_or(i64::MAX);
        if least < release {
            return false;
        }
        regions.extend((least < release + length).then_some((least - length, release)));
    }
    let (mut left, mut time) = (jobs.to_vec(), 0);
    while let Some(next_release) = left.iter().map(|job| job.0).min() {
        time = time.max(next_release);
        time = holding(&regions, time).map_or(time, |(_, to)| to);
        sorting::sort_by_key(&mut left, |&(release, deadline)| (release > time, deadline));
        let size = left.iter().take(capacity).take_while(|job| job.0 <= time).count();
        time += length;
        if left.drain(..size).any(|(_, deadline)| deadline < time) {
            return true;
        }
    }
    false
}
