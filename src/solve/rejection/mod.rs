//! Rejection: the FPTAS, the paper's dynamic programme, and the exact O(n⁴) algorithm.

mod outlook;
mod positions;
pub(crate) mod states;

use super::{Control, SolveError};
use crate::certificate::evidence::Evidence;
use crate::certificate::{Certificate, Claim, RejectionClaim};
use crate::exact::Rational;
use crate::problem::{AcceptedJob, Ordinal, Rejection, RejectionSchedule};
pub(crate) use positions::Optimum;

pub(crate) fn optimal(instance: &Rejection, control: &Control) -> Result<Certificate, SolveError> {
    certify(instance, None, None, control)
}

/// The FPTAS for this ε, or with `None` the dynamic programme with no trimming.
pub(crate) fn by_states(
    instance: &Rejection,
    epsilon: Option<Rational>,
    control: &Control,
) -> Result<Certificate, SolveError> {
    let schedule = match &epsilon {
        Some(epsilon) => states::fptas(instance, epsilon, control)?,
        None => states::cheapest(instance, None::<fn(&Rational)>, &Rational::one(), control)?,
    };
    certify(instance, Some(schedule), epsilon, control)
}

/// Certifies `schedule`, or an optimal one, against the optimum.
pub(crate) fn certify(
    instance: &Rejection,
    schedule: Option<RejectionSchedule>,
    epsilon: Option<Rational>,
    control: &Control,
) -> Result<Certificate, SolveError> {
    let Optimum { schedule: best, cost: upper_bound, lower: lower_bound, tree } =
        Optimum::find(instance, control)?;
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
    order.sort_by_key(|&job| &instance.jobs[job].time);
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
    schedule.rejected.sort();
    schedule
}
