//! A batch machine: feasibility, forbidden regions, critical times and least lateness.
//!
//! A schedule is a start for each job. Jobs with the same start form a batch.

use super::limit_size;
use super::script::SmtScript;
use super::term::{Formula, all, any, is_largest, pairs, sum};
use crate::certificate::{BatchAnswer, BatchClaim};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Batch, BatchRun};
use crate::render::RenderError;

pub(super) fn state(script: &mut SmtScript, claim: &BatchClaim) -> Result<(), RenderError> {
    let BatchClaim { instance, answer, regions, critical_times } = claim;
    let jobs = instance.jobs.len();
    limit_size(&[jobs, jobs + regions.len() + critical_times.len()])?;
    script.constant("length", &instance.length);
    script.constant("capacity", &instance.capacity.into());
    script.constants("release", instance.jobs.iter().map(|job| &job.release));
    script.constants("deadline", instance.jobs.iter().map(|job| &job.deadline));
    let starts: Vec<_> = (1..=jobs).map(|job| format!("start-{job}")).gather();
    let lateness: Vec<_> =
        (1..=jobs).map(|job| format!("(- (+ start-{job} length) deadline-{job})")).gather();
    let on_time = all(lateness.iter().map(|late| format!("(<= {late} 0.0)")));

    let mut any_schedule = Formula::default();
    starts.iter().for_each(|start| drop(any_schedule.unknown(start)));
    constrain(&mut any_schedule, &starts);
    let feasible = any_schedule.and(&on_time);
    match answer {
        BatchAnswer::Feasible(batches) => {
            let own = given(script, instance, batches, &starts).and(&on_time);
            script.covers(
                "meets-deadlines",
                "the claim's batches meet every deadline",
                own.holds(),
            );
        }
        BatchAnswer::Infeasible => {
            script.covers("all-fail", "no schedule meets every deadline", feasible.fails());
        }
        BatchAnswer::LeastLateness { lateness: claimed, batches } => {
            let claimed = script.constant("claimed-lateness", claimed);
            let own =
                given(script, instance, batches, &starts).and(is_largest(&claimed, &lateness));
            let says = "the claim's batches are feasible and have the claimed maximum lateness";
            script.covers("has-lateness", says, own.holds());
            let better =
                any_schedule.and(all(lateness.iter().map(|late| format!("(< {late} {claimed})"))));
            script.covers("none-better", "no schedule has a smaller one", better.fails());
        }
    }

    if !regions.is_empty() {
        let from = script.constants("claimed-region-from", regions.iter().map(|region| &region.0));
        let to = script.constants("claimed-region-to", regions.iter().map(|region| &region.1));
        let inside = from.iter().zip(&to).flat_map(|(from, to)| {
            starts.iter().map(move |start| format!("(< {from} {start} {to})"))
        });
        let says = "no feasible schedule starts a batch in a listed region";
        script.covers("regions-forbidden", says, feasible.and(any(inside)).fails());
    }
    if !critical_times.is_empty() {
        let times =
            script.constants("claimed-critical", critical_times.iter().map(|entry| &entry.time));
        let passed = critical_times.iter().zip(&times).map(|(entry, time)| {
            let own =
                instance.jobs.iter().zip(&starts).filter(|(job, _)| {
                    entry.release <= job.release && job.deadline <= entry.deadline
                });
            all(own.map(|(_, start)| format!("(< {time} {start})")))
        });
        let says =
            "no feasible schedule starts all the jobs of a listed pair after its critical time";
        script.covers("critical-times-hold", says, feasible.and(any(passed)).fails());
        script.omits("that packing backwards gives exactly these critical times");
    }
    Ok(())
}

fn given(
    script: &mut SmtScript,
    instance: &Batch,
    batches: &[BatchRun],
    starts: &[String],
) -> Formula {
    let mut times = vec![Rational::zero(); instance.jobs.len()];
    for run in batches {
        run.jobs.iter().for_each(|job| times[job.index()] = run.start.clone());
    }
    let mut formula = Formula::default();
    for (start, time) in starts.iter().zip(&times) {
        formula.define(start, script.number(time));
    }
    constrain(&mut formula, starts);
    formula
}

/// Everything but the deadlines.
fn constrain(formula: &mut Formula, starts: &[String]) {
    for (start, job) in starts.iter().zip(1..) {
        formula.require(format!("(<= release-{job} {start})"));
        let together = starts.iter().map(|other| format!("(ite (= {start} {other}) 1.0 0.0)"));
        formula.require(format!("(<= {} capacity)", sum(together)));
    }
    formula.require_all(
        pairs(starts).map(|(a, b)| {
            format!("(or (= {a} {b}) (<= (+ {a} length) {b}) (<= (+ {b} length) {a}))")
        }),
    );
}
