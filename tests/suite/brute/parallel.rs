use schedcert::certificate::ParallelClaim;
use schedcert::exact::Rational;
use schedcert::problem::Parallel;
use schedcert::rule::RuleName;

use super::{indices, tuples};

pub fn holds(claim: &ParallelClaim) -> Option<bool> {
    let (instance, assignment) = (&claim.instance, indices(&claim.assignment));
    let by_rule = claim
        .rule
        .as_ref()
        .map_or(Some(true), |rule| Some(assign(rule, instance)? == assignment))?;
    let optimum = optimum(instance)?;
    let bounded = claim.lower_bound <= optimum && optimum <= claim.upper_bound;
    Some(by_rule && bounded && makespan(instance, &assignment) == claim.makespan)
}

pub fn makespan(instance: &Parallel, assignment: &[usize]) -> Rational {
    let mut loads = instance.ready_times();
    instance.jobs.iter().zip(assignment).for_each(|(job, &machine)| loads[machine] += job);
    loads.into_iter().max().unwrap()
}

pub fn optimum(instance: &Parallel) -> Option<Rational> {
    tuples(instance.machines, instance.jobs.len())?
        .map(|assignment| makespan(instance, &assignment))
        .min()
}

pub fn least<T: Ord>(loads: &[T]) -> usize {
    (0..loads.len()).min_by_key(|&machine| &loads[machine]).unwrap()
}

/// The rules as their definitions read, with no shortcuts.
pub fn assign(rule: &RuleName, instance: &Parallel) -> Option<Vec<usize>> {
    let (jobs, mut loads) = (&instance.jobs, instance.ready_times());
    let mut order: Vec<usize> = (0..jobs.len()).collect();
    let mut band = None;
    match rule {
        RuleName::List => {}
        RuleName::Lpt => order.sort_by_key(|&job| -&jobs[job]),
        RuleName::Threshold(epsilon) => {
            let (one, m) = (Rational::one(), Rational::from(instance.machines));
            let mean = jobs.iter().chain(&loads).sum::<Rational>() / &m;
            band = Some((&one - epsilon / (m - &one)) * &mean..=(one + epsilon) * mean);
        }
        _ => return None,
    }
    let (mut assignment, mut rest) = (vec![0; jobs.len()], None);
    for job in order {
        let with_job = |machine: usize| &loads[machine] + &jobs[job];
        let stops = |&machine: &usize| {
            let after = (0..loads.len())
                .map(|other| if other == machine { with_job(other) } else { loads[other].clone() });
            band.as_ref().is_some_and(|band| {
                after.filter(|load| band.contains(load)).count() + 1 >= loads.len()
            })
        };
        let normal = (0..loads.len()).find(stops);
        let abnormal = band
            .as_ref()
            .is_some_and(|band| (0..loads.len()).all(|machine| with_job(machine) > *band.end()));
        assignment[job] = rest.or(normal).unwrap_or(least(&loads));
        loads[assignment[job]] += &jobs[job];
        rest = rest.or(normal.map(|_| least(&loads)));
        band = band.filter(|_| normal.is_none() && !abnormal);
    }
    Some(assignment)
}
