//! proptest strategies for the five problems.
//!
//! Every instance is valid, and stays valid while it shrinks. Zeros, ties and fractions are all
//! common. Counts are held to what the problem allows and to at most 1,000, and an empty range
//! stands for its start.
//!
//! ```
//! use proptest::prelude::*;
//! use schedcert::rule::NamedRule;
//! use schedcert::search::strategy;
//!
//! proptest!(|(instance in strategy::parallel(1..=4, 0..=8))| {
//!     let assignment = NamedRule::lpt().assign(&instance)?;
//!     prop_assert!(instance.makespan(&assignment)? <= instance.jobs.iter().sum());
//! });
//! ```

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::{Strategy, prop_oneof};

use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{
    Batch, BatchJob, Controllable, ControllableJob, OpenShop, Parallel, Rejection, RejectionJob,
};

const MAX_COUNT: usize = 1_000;

/// A number from 0 to 60: often a small whole one, sometimes a fraction. It shrinks towards 0.
pub fn time() -> impl Strategy<Value = Rational> {
    prop_oneof![
        2 => (0..=3).prop_map(Rational::from),
        3 => (0..=20).prop_map(Rational::from),
        1 => (0..=60i64, 1..=6i64).prop_map(|(top, bottom)| Rational::new(top, bottom)),
    ]
}

/// Identical machines that are all ready at 0.
pub fn parallel(
    machines: RangeInclusive<usize>,
    jobs: RangeInclusive<usize>,
) -> impl Strategy<Value = Parallel> {
    let instance =
        |(machines, jobs)| Parallel { machines, speeds: Vec::new(), ready: Vec::new(), jobs };
    (count(machines, 1), vec(time(), count(jobs, 0))).prop_map(instance)
}

/// Identical machines, each with a ready time.
pub fn parallel_with_ready_times(
    machines: RangeInclusive<usize>,
    jobs: RangeInclusive<usize>,
) -> impl Strategy<Value = Parallel> {
    (vec(time(), count(machines, 1)), vec(time(), count(jobs, 0))).prop_map(|(ready, jobs)| {
        Parallel { machines: ready.len(), speeds: Vec::new(), ready, jobs }
    })
}

/// Compressible jobs. Most unit costs are at most 1, where compression can pay.
pub fn controllable(
    machines: RangeInclusive<usize>,
    jobs: RangeInclusive<usize>,
) -> impl Strategy<Value = Controllable> {
    let unit_cost = prop_oneof![5 => share(12), 1 => time()];
    let job = (time(), share(4), unit_cost)
        .prop_map(|(time, part, cost)| ControllableJob::new(time.clone(), time * part, cost));
    (count(machines, 1), vec(job, count(jobs, 0)))
        .prop_map(|(machines, jobs)| Controllable { machines, jobs })
}

/// A batch machine. Every job fits its own window, but the instance may be infeasible.
pub fn batch(
    capacity: RangeInclusive<usize>,
    jobs: RangeInclusive<usize>,
) -> impl Strategy<Value = Batch> {
    let length = (1..=8i64, 1..=3i64).prop_map(|(top, bottom)| Rational::new(top, bottom));
    let windows = vec((time(), time()), count(jobs, 0));
    (length, count(capacity, 1), windows).prop_map(|(length, capacity, windows)| {
        // Windows are measured in quarters of a batch, so that they often clash.
        let quarter = &length / Rational::from(4);
        let job = |(release, slack): (Rational, Rational)| {
            let (release, slack) = (release * &quarter, slack * &quarter);
            BatchJob::new(release.clone(), release + &length + slack)
        };
        Batch { jobs: windows.into_iter().map(job).gather(), length, capacity }
    })
}

/// Deteriorating jobs, with penalties large enough that some are worth running.
pub fn rejection(jobs: RangeInclusive<usize>) -> impl Strategy<Value = Rejection> {
    let rate = || (0..=4i64, 1..=4i64).prop_map(|(top, bottom)| Rational::new(top, bottom));
    let job = (time(), time(), 1..=8).prop_map(|(time, penalty, factor)| {
        RejectionJob::new(time, penalty * Rational::from(factor))
    });
    (rate(), rate(), time(), vec(job, count(jobs, 0))).prop_map(
        |(deterioration, due_date_cost, tardy_cost, jobs)| Rejection {
            deterioration,
            due_date_cost,
            tardy_cost,
            jobs,
        },
    )
}

/// An open shop with at least one job. Some operations are missing.
pub fn open_shop(
    machines: RangeInclusive<usize>,
    jobs: RangeInclusive<usize>,
) -> impl Strategy<Value = OpenShop> {
    let machines = count(machines, 1);
    // Rows are drawn at full width and cut, so that the width shrinks apart from the times.
    let rows = vec(vec(time(), *machines.end()), count(jobs, 1));
    (machines, rows).prop_map(|(machines, mut times)| {
        times.iter_mut().for_each(|row| row.truncate(machines));
        OpenShop { times }
    })
}

/// One of 0, 1/`parts`, …, 1.
fn share(parts: i64) -> impl Strategy<Value = Rational> {
    (0..=parts).prop_map(move |top| Rational::new(top, parts))
}

fn count(wanted: RangeInclusive<usize>, least: usize) -> RangeInclusive<usize> {
    let start = (*wanted.start()).clamp(least, MAX_COUNT);
    start..=(*wanted.end()).clamp(start, MAX_COUNT)
}
