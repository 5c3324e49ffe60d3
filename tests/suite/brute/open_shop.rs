use schedcert::certificate::OpenShopClaim;
use schedcert::exact::Rational;
use schedcert::problem::OpenShop;

use super::Memo;

/// Job, machine, start and end.
type Run = (usize, usize, Rational, Rational);

fn clash(a: &Run, b: &Run) -> bool {
    a.0 == b.0 || a.1 == b.1
}

/// An idle instant, if there is one, is 0 or the end of an operation.
fn is_dense(runs: &[Run]) -> bool {
    let zero = Rational::zero();
    runs.iter().all(|run| {
        let mut instants =
            runs.iter().map(|other| &other.3).chain([&zero]).filter(|time| **time < run.2);
        instants.all(|time| {
            runs.iter().any(|other| clash(run, other) && other.2 <= *time && *time < other.3)
        })
    })
}

fn makespan(runs: &[Run]) -> Rational {
    runs.iter().map(|run| run.3.clone()).max().unwrap_or_default()
}

pub fn load_bound(instance: &OpenShop) -> Rational {
    let load = |machine: usize| instance.times.iter().map(|row| &row[machine]).sum();
    instance
        .times
        .iter()
        .map(|row| row.iter().sum())
        .chain((0..instance.machines()).map(load))
        .max()
        .unwrap()
}

/// The optimum and the longest dense makespan, over all schedules with no needless waiting.
pub fn extremes(instance: &OpenShop) -> Option<(Rational, Rational)> {
    fn extend(
        all: &[(usize, usize, &Rational)],
        runs: &mut Vec<Run>,
        found: &mut (Rational, Rational),
    ) {
        if runs.len() == all.len() {
            let length = makespan(runs);
            if length > found.1 && is_dense(runs) {
                found.1 = length.clone();
            }
            found.0 = length.min(found.0.clone());
        }
        for &(job, machine, time) in all {
            if runs.iter().any(|run| (run.0, run.1) == (job, machine)) {
                continue;
            }
            let start = runs
                .iter()
                .filter(|run| run.0 == job || run.1 == machine)
                .map(|run| run.3.clone())
                .max()
                .unwrap_or_default();
            if runs.last().is_none_or(|last| (&last.2, last.0) < (&start, job)) {
                runs.push((job, machine, start.clone(), start + time));
                extend(all, runs, found);
                runs.pop();
            }
        }
    }
    let all: Vec<_> = instance.operations().collect();
    let mut found = (all.iter().map(|operation| operation.2).sum(), Rational::zero());
    static FOUND: Memo<Option<(Rational, Rational)>> = Memo::new();
    FOUND.get(instance, || {
        (all.len() <= 9).then(|| extend(&all, &mut Vec::new(), &mut found)).map(|()| found)
    })
}

pub fn holds(claim: &OpenShopClaim) -> Option<bool> {
    let (optimum, longest) = extremes(&claim.instance)?;
    let run = |(job, machine, time): (usize, usize, &Rational)| {
        (job, machine, claim.starts[job][machine].clone(), &claim.starts[job][machine] + time)
    };
    let runs: Vec<Run> = claim.instance.operations().map(run).collect();
    let apart = |(index, a): (usize, &Run)| {
        !a.2.is_negative() && runs[..index].iter().all(|b| !clash(a, b) || a.3 <= b.2 || b.3 <= a.2)
    };
    let feasible = runs.iter().enumerate().all(apart) && makespan(&runs) == claim.makespan;
    let bounded = claim.lower_bound <= optimum && optimum <= claim.upper_bound;
    let none_longer = claim.dense_at_most.as_ref().is_none_or(|most| longest <= *most);
    Some(feasible && bounded && none_longer && (!claim.dense || is_dense(&runs)))
}
