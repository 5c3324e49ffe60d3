//! Whether a claim is true, by enumeration. This shares no algorithm with the crate.

mod batch;
mod controllable;
mod open_shop;
pub mod parallel;
pub mod ratio;
mod rejection;

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Mutex;

use schedcert::certificate::{Claim, Subject, Supremum, WorstCaseClaim};
use schedcert::exact::Rational;
use schedcert::problem::{MachineModel, OpenShop, Ordinal};

/// The most schedules that one claim may take.
const MAX_CASES: usize = 100_000;

/// `None` if the claim is too large to enumerate, or is a theorem.
pub fn holds(claim: &Claim) -> Option<bool> {
    match claim {
        Claim::Parallel(claim) => parallel::holds(claim),
        Claim::Covering(claim) => parallel::covering_holds(claim),
        Claim::Ratio(claim) => ratio::holds(claim),
        Claim::Controllable(claim) => controllable::holds(claim),
        Claim::Preemptive(claim) => controllable::preemptive_holds(claim),
        Claim::Frontier(claim) => controllable::frontier_holds(claim),
        Claim::Batch(claim) => batch::holds(claim),
        Claim::Rejection(claim) => rejection::holds(claim),
        Claim::OpenShop(claim) => open_shop::holds(claim),
        Claim::WorstCase(claim) => worst_case_holds(claim),
        _ => None,
    }
}

/// The results of an enumeration. Many claims differ only in their bounds, and share one.
struct Memo<T>(Mutex<BTreeMap<String, T>>);

impl<T: Clone> Memo<T> {
    const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    fn get(&self, question: impl Debug, enumerate: impl FnOnce() -> T) -> T {
        let key = format!("{question:?}");
        let known = self.0.lock().unwrap().get(&key).cloned();
        known.unwrap_or_else(|| {
            let answer = enumerate();
            self.0.lock().unwrap().insert(key, answer.clone());
            answer
        })
    }
}

/// Every list of `length` numbers below `base`.
fn tuples(base: usize, length: usize) -> Option<impl Iterator<Item = Vec<usize>>> {
    let count = base
        .checked_pow(length.try_into().ok()?)
        .filter(|count| *count <= MAX_CASES && base < 100)?;
    Some(
        (0..count).map(move |code| {
            (0..length).map(|place| code / base.pow(place as u32) % base).collect()
        }),
    )
}

fn indices(assignment: &[Ordinal]) -> Vec<usize> {
    assignment.iter().map(|machine| machine.0 - 1).collect()
}

/// A few thousand lists of `unknowns` small whole numbers: all that there are up to some size.
fn grid(unknowns: usize) -> Option<impl Iterator<Item = Vec<usize>>> {
    tuples(
        (2..=7_usize).rev().find(|base| base.saturating_pow(unknowns as u32) <= 2_500)?,
        unknowns,
    )
}

/// The worst ratio over inputs of small whole numbers.
pub fn worst_on_grid(subject: &Subject, machines: usize, jobs: usize) -> Option<Rational> {
    if let Subject::Rule { rule, ready_times } = subject {
        let mut model = MachineModel::identical(machines);
        model.ready_times = *ready_times;
        return match ratio::worst(rule, &model, jobs)? {
            ratio::Seen::Ratio(ratio) => Some(ratio),
            // Above the m that any schedule keeps to.
            ratio::Seen::Unbounded | ratio::Seen::Failure => Some(u32::MAX.into()),
        };
    }
    let mut worst = None;
    for times in grid(machines * jobs)? {
        let instance = OpenShop::new(times.chunks(machines).map(<[_]>::to_vec)).ok()?;
        let (longest, bound) =
            (open_shop::extremes(&instance)?.1, open_shop::load_bound(&instance));
        worst = worst.max(bound.is_positive().then(|| longest / bound));
    }
    worst
}

/// Real inputs cannot be enumerated. An upper bound passes if no small input beats it, and a
/// lower bound if one reaches it.
fn worst_case_holds(claim: &WorstCaseClaim) -> Option<bool> {
    let seen = worst_on_grid(&claim.subject, claim.machines, claim.jobs)?;
    match &claim.supremum {
        Supremum::AtMost(bound) => Some(seen <= *bound),
        Supremum::Approached(ratio) => Some(seen < *ratio),
        Supremum::AtLeast(ratio) => (seen >= *ratio).then_some(true),
        Supremum::Attained(ratio) => (seen >= *ratio).then_some(seen == *ratio),
        _ => None,
    }
}
