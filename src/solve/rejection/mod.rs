//! Rejection: the FPTAS, the paper's dynamic programme, and the exact O(n⁴) algorithm.

mod ceiling;
mod positions;
mod quick;
pub(crate) mod states;
mod wide;

use super::{Algorithm, Control, SolveError};
use crate::certificate::evidence::Evidence;
use crate::certificate::{Certificate, Claim, RejectionClaim};
use crate::exact::Rational;
use crate::problem::{AcceptedJob, Ordinal, Rejection, RejectionSchedule};
use crate::sorting;
pub(crate) use positions::Optimum;

/// With fewer jobs the FPTAS has too few states for shortcuts to pay.
const JOBS_FOR_SHORTCUTS: usize = 8;

pub(crate) fn optimal(instance: &Rejection, control: &Control) -> Result<Certificate, SolveError> {
    certify(instance, None, None, control)
}

/// The FPTAS for this ε, or with `None` the dynamic programme with no trimming. Past the limit on
/// states the exact algorithm answers in their place. The caption names the one that did.
pub(crate) fn by_states(
    instance: &Rejection,
    epsilon: Option<Rational>,
    control: &Control,
) -> Result<Certificate, SolveError> {
    by_states_within(states::MAX_STATES, instance, epsilon, control)
}

#[inline(never)]
fn by_states_within(
    max_states: usize,
    instance: &Rejection,
    epsilon: Option<Rational>,
    control: &Control,
) -> Result<Certificate, SolveError> {
    let optimum = Optimum::find(instance, control)?;
    let schedule = match &epsilon {
        Some(epsilon) if instance.jobs.len() >= JOBS_FOR_SHORTCUTS => {
            quick::fptas(instance, epsilon, &optimum.cost, max_states, control)?
        }
        _ => {
            let grid = epsilon.as_ref().map(|epsilon| states::grid(instance, epsilon));
            states::cheapest(instance, grid.as_ref(), max_states, control)?
        }
    };
    let found_by = match (&schedule, &epsilon) {
        (None, _) => Algorithm::Optimal,
        (Some(_), Some(_)) => Algorithm::Fptas,
        (Some(_), None) => Algorithm::Dp,
    };
    let mut certificate = certify_against(optimum, instance, schedule, epsilon)?;
    if certificate.caption.partial {
        return Err(SolveError::stopped());
    }
    certificate.caption.found_by = found_by.name().into();
    Ok(certificate)
}

/// Certifies `schedule`, or an optimal one, against the optimum.
pub(crate) fn certify(
    instance: &Rejection,
    schedule: Option<RejectionSchedule>,
    epsilon: Option<Rational>,
    control: &Control,
) -> Result<Certificate, SolveError> {
    certify_against(Optimum::find(instance, control)?, instance, schedule, epsilon)
}

fn certify_against(
    Optimum { schedule: best, cost: upper_bound, lower: lower_bound, tree }: Optimum,
    instance: &Rejection,
    schedule: Option<RejectionSchedule>,
    epsilon: Option<Rational>,
) -> Result<Certificate, SolveError> {
    let partial = lower_bound < upper_bound;
    if partial && schedule.is_some() {
        return Err(SolveError::stopped());
    }
    let schedule = schedule.unwrap_or_else(|| best.clone());
    let cost = instance.cost(&schedule)?;
    let evidence = Evidence::Rejection { best: (cost > upper_bound).then_some(best), tree };
    let claim = RejectionClaim {
        instance: instance.clone(),
        schedule,
        cost,
        lower_bound,
        upper_bound,
        epsilon,
    };
    let mut certificate = Certificate::new(Claim::Rejection(claim), evidence);
    certificate.caption.partial = partial;
    Ok(certificate)
}

/// Jobs by rising time, ties in input order.
pub(crate) fn shortest_first(instance: &Rejection) -> Vec<usize> {
    let mut order: Vec<usize> = (0..instance.jobs.len()).collect();
    sorting::sort_by_key(&mut order, |&job| &instance.jobs[job].time);
    order
}

/// Runs each job on its machine, or rejects it if it has none, with the best due dates.
fn schedule(instance: &Rejection, machine_of: &[Option<usize>]) -> RejectionSchedule {
    let (mut schedule, mut ends) =
        (RejectionSchedule::default(), [Rational::zero(), Rational::zero()]);
    for index in shortest_first(instance) {
        let job = Ordinal::from_index(index);
        let Some(machine) = machine_of[index] else {
            schedule.rejected.push(job);
            continue;
        };
        ends[machine] = instance.end(&instance.jobs[index], &ends[machine]);
        let on_time = &instance.due_date_cost * &ends[machine] <= instance.tardy_cost;
        let due_date = if on_time { ends[machine].clone() } else { Rational::zero() };
        schedule.machines[machine].push(AcceptedJob { job, due_date });
    }
    sorting::sort(&mut schedule.rejected);
    schedule
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::check::check;
    use crate::problem::RejectionJob;

    #[test]
    fn shortcuts_never_change_the_schedule_of_the_fptas() {
        let (mut random, control, mut lossy) =
            (ChaCha8Rng::seed_from_u64(1), Control::default(), 0);
        for round in 0..400 {
            let mut draw = |low: i64, high: i64| random.random_range(low..=high);
            // Times that are nearly equal share boxes, so trimming loses something.
            let (shortest, per) = ([0, 900, 980][round % 3], draw(1, 3));
            let jobs = (0..draw(1, 10))
                .map(|_| [draw(shortest, 1_000), draw(0, 6_000)].map(|x| Rational::new(x, per)))
                .map(|[time, penalty]| RejectionJob::new(time, penalty))
                .collect();
            let [growth, due] = [(); 2].map(|()| Rational::new(draw(0, 4), draw(1, 5)));
            // A rate with many digits makes numbers of many words.
            let growth = growth + Rational::new((round % 4).min(1) as i64, 1 << (round % 4 * 18));
            let instance = Rejection::new(growth, due, draw(0, 1_500), jobs).unwrap();
            let epsilon = Rational::new(1, draw(1, 3));
            let optimum = Optimum::find(&instance, &control).unwrap().cost;
            let plain = states::fptas(&instance, &epsilon, &control).unwrap();
            let quick = quick::fptas(&instance, &epsilon, &optimum, usize::MAX, &control);
            assert_eq!(quick.unwrap(), plain, "{instance:?}, ε = {epsilon}");
            lossy += usize::from(instance.cost(&plain.unwrap()).unwrap() > optimum);
        }
        assert!(lossy > 10, "trimming lost something only {lossy} times");
    }

    #[test]
    fn only_past_the_limit_on_states_does_the_exact_algorithm_answer_and_it_is_named() {
        let jobs =
            [(2, 9), (3, 4), (5, 30), (7, 25), (4, 20)].map(|(a, e)| RejectionJob::new(a, e));
        let half = || Rational::new(1, 2);
        let instance = Rejection::new(half(), half(), 3, jobs.to_vec()).unwrap();
        for (max_states, epsilon, name) in [
            (2, Some(half()), "optimal"),
            (2, None, "optimal"),
            (81, Some(half()), "fptas"),
            (81, None, "dp"),
        ] {
            let found = by_states_within(max_states, &instance, epsilon, &Control::default());
            let verified = check(found.unwrap()).unwrap();
            assert_eq!(verified.caption().found_by, name);
            assert!(matches!(verified.claim(), Claim::Rejection(claim) if claim.cost == 40.into()));
        }
    }
}
