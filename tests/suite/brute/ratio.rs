//! Real inputs cannot be enumerated. An upper bound on a ratio passes if no small input beats it,
//! and a lower bound if one reaches it.

use schedcert::certificate::{RatioClaim, WorstRatio};
use schedcert::exact::Rational;
use schedcert::problem::{LoadObjective, MachineModel, Parallel};
use schedcert::rule::RuleName;

use super::{Memo, grid, parallel};

/// The worst that small inputs show, from best to worst.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Seen {
    Ratio(Rational),
    Unbounded,
    Failure,
}

pub fn worst(rule: &RuleName, model: &MachineModel, jobs: usize) -> Option<Seen> {
    static SEEN: Memo<Option<Seen>> = Memo::new();
    SEEN.get((rule, model, jobs), || enumerate(rule, model, jobs))
}

fn enumerate(rule: &RuleName, model: &MachineModel, jobs: usize) -> Option<Seen> {
    let (ready, mut worst) = (if model.ready_times { model.machines } else { 0 }, None);
    let assign = parallel::rule(rule, model.objective)?;
    for count in 0..=jobs {
        for times in grid(ready + count)? {
            let instance = Parallel::new(model.machines, times[ready..].to_vec()).ok()?;
            let instance = instance.with_ready_times(times[..ready].to_vec()).ok()?;
            let instance = instance.with_speeds(model.speeds.clone()).ok()?;
            let optimum = parallel::best_value(&instance, model.objective)?;
            let value =
                assign(&instance).map(|own| parallel::value(&instance, model.objective, &own));
            worst = worst.max(match (value, model.objective) {
                _ if optimum.is_zero() => None,
                (None, _) => Some(Seen::Failure),
                (Some(value), LoadObjective::Makespan) => Some(Seen::Ratio(value / optimum)),
                (Some(value), _) if value.is_zero() => Some(Seen::Unbounded),
                (Some(value), _) => Some(Seen::Ratio(optimum / value)),
            });
        }
    }
    worst
}

pub fn holds(claim: &RatioClaim) -> Option<bool> {
    let seen = worst(&claim.rule, &claim.model, claim.jobs.unwrap_or(5))?;
    let [lower, upper] = match &claim.ratio {
        WorstRatio::AtMost(upper) => [None, Some(upper)],
        WorstRatio::AtLeast(lower) => [Some(lower), None],
        WorstRatio::Attained(ratio) | WorstRatio::Approached(ratio) => [Some(ratio); 2],
        WorstRatio::Between(lower, upper) => [Some(lower), Some(upper)],
        _ => [None; 2],
    }
    .map(|bound| bound.cloned().map(Seen::Ratio));
    match &claim.ratio {
        WorstRatio::Unbounded => (seen == Seen::Unbounded).then_some(true),
        WorstRatio::Approached(_) => Some(Some(seen) < upper),
        _ if upper.is_some_and(|upper| seen > upper) => Some(false),
        _ => (Some(seen) >= lower).then_some(true),
    }
}
