//! Parallel machines: a schedule's value, the rule that gives it, and bounds on the optimum.

use super::script::SmtScript;
use super::term::{Formula, all, any, is_largest, scaled, sum};
use super::{limit_size, rule};
use crate::certificate::ScheduleClaim;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{LoadObjective, MachineModel, Ordinal};
use crate::render::RenderError;
use crate::rule::RuleName;
use crate::sorting;

pub(super) fn state(script: &mut SmtScript, claim: ScheduleClaim) -> Result<(), RenderError> {
    let ScheduleClaim { instance, objective, rule, assignment, value, lower_bound, upper_bound } =
        claim;
    let (machines, paces) = (instance.machines, paces(&claim.model()));
    limit_size(&[instance.jobs.len(), machines, if rule.is_some() { machines } else { 1 }])?;
    let pace_bits: u64 = paces.iter().map(Rational::bits).sum();
    limit_size(&[instance.jobs.len(), pace_bits as usize / 64])?;
    let ready = script.constants("ready", &instance.ready_times());
    let times = script.constants("time", &instance.jobs);
    let covers = objective == LoadObjective::MinLoad;
    let claimed =
        script.constant(if covers { "claimed-least-load" } else { "claimed-makespan" }, value);
    script.constant("claimed-lower", lower_bound);
    script.constant("claimed-upper", upper_bound);

    let own = assigned_loads(&ready, &paces, &times, assignment);
    let says = format!("the claim's assignment has the claimed {}", objective.noun());
    if covers {
        let negated: Vec<_> = own.iter().map(|load| format!("(- {load})")).gather();
        script.covers("has-least-load", says, is_largest(&format!("(- {claimed})"), &negated));
    } else {
        script.covers("has-makespan", says, is_largest(&claimed, &own));
    }
    if let Some(rule) = rule {
        let mut order: Vec<usize> = (0..times.len()).gather();
        if rule.sorts() {
            sorting::sort_by(&mut order, |&a, &b| instance.jobs[b].cmp(&instance.jobs[a]));
            script.assumes("the order of the jobs from longest to shortest, ties in input order");
        }
        let sorted: Vec<_> = order.iter().map(|&job| times[job].clone()).gather();
        let mut formula = Formula::default();
        if let Some(run) = rule::run(&mut formula, rule, &ready, &paces, &sorted) {
            let chosen = order.iter().zip(&run.goes_to);
            formula.require(all(chosen.map(|(&job, to)| &to[assignment[job].index()])));
            script.covers("rule-gives-it", "the rule gives that assignment", formula.holds());
        } else if let RuleName::Custom(_) = rule {
            script.omits("that the custom rule gives the assignment");
        } else if let RuleName::File(_) = rule {
            script.omits("that the rule gives the assignment; to see that, run its file in Python");
        } else {
            script
                .omits("that the rule gives the assignment, as this export has no encoding of it");
        }
    }

    let mut schedule = Formula::default();
    let loads = free_loads(&mut schedule, &ready, &paces, &times);
    let each = |bound: &str| all(loads.iter().map(|load| format!("({bound} {load})")));
    let (beats, unbeaten, reaches, part, reached) = match covers {
        true => (
            "< claimed-upper",
            "no assignment has every load above the upper bound",
            "<= claimed-lower",
            "lower-reached",
            "some assignment has every load at least the lower bound",
        ),
        false => (
            "> claimed-lower",
            "no assignment ends before the lower bound",
            ">= claimed-upper",
            "upper-reached",
            "some assignment ends by the upper bound",
        ),
    };
    script.covers("none-better", unbeaten, schedule.and(each(beats)).fails());
    let formula = match objective.reaches(value, claim.reached()) {
        true => format!("({reaches} {claimed})"),
        false => schedule.and(each(reaches)).holds(),
    };
    script.covers(part, reached, formula);
    Ok(())
}

/// For each machine, 1 over its speed.
pub(super) fn paces(model: &MachineModel) -> Vec<Rational> {
    model.each_speed().iter().map(|speed| Rational::one() / speed).gather()
}

/// The loads under `assignment`. With no `paces`, all are 1.
pub(super) fn assigned_loads(
    ready: &[String],
    paces: &[Rational],
    times: &[String],
    assignment: &[Ordinal],
) -> Vec<String> {
    let mut work = vec![Vec::new(); ready.len()];
    for (time, machine) in times.iter().zip(assignment) {
        work[machine.index()].push(time.clone());
    }
    loads(ready, paces, work)
}

/// Each machine's ready time, plus its `work` divided by its speed.
fn loads(ready: &[String], paces: &[Rational], work: Vec<Vec<String>>) -> Vec<String> {
    let load = |(machine, work): (usize, Vec<String>)| {
        let pace = paces.get(machine).cloned().unwrap_or_else(Rational::one);
        sum([ready[machine].clone()].into_iter().chain(work.iter().map(|time| scaled(&pace, time))))
    };
    work.into_iter().enumerate().map(load).gather()
}

/// The loads under any assignment. `work-j-i` is how much of job j is on machine i: these add up
/// to the job's time, and one of them is all of it.
pub(super) fn free_loads(
    formula: &mut Formula,
    ready: &[String],
    paces: &[Rational],
    times: &[String],
) -> Vec<String> {
    let mut shares = vec![Vec::new(); ready.len()];
    for (time, job) in times.iter().zip(1..) {
        let work: Vec<_> =
            (1..=ready.len()).map(|i| formula.unknown(format!("work-{job}-{i}"))).gather();
        formula.require(format!("(= {} {time})", sum(&work)));
        formula.require(any(work.iter().map(|work| format!("(>= {work} {time})"))));
        shares.iter_mut().zip(work).for_each(|(own, work)| own.push(work));
    }
    loads(ready, paces, shares)
}
