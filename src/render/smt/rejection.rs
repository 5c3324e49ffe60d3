//! Rejection: a schedule's cost, and the optimum over all orders, idle times and due dates.

use super::limit_size;
use super::script::SmtScript;
use super::term::{Formula, ZERO, apart, pairs, sum};
use crate::certificate::RejectionClaim;
use crate::gather::Gather;
use crate::problem::RejectionSchedule;
use crate::render::RenderError;

#[inline(never)]
pub(super) fn state(script: &mut SmtScript, claim: &RejectionClaim) -> Result<(), RenderError> {
    let RejectionClaim { instance, schedule, cost, lower_bound, upper_bound, epsilon } = claim;
    limit_size(&[instance.jobs.len(), instance.jobs.len()])?;
    script.constant("deterioration", &instance.deterioration);
    script.constant("due-date-cost", &instance.due_date_cost);
    script.constant("tardy-cost", &instance.tardy_cost);
    script.constants("time", instance.jobs.iter().map(|job| &job.time));
    script.constants("penalty", instance.jobs.iter().map(|job| &job.penalty));
    script.constant("claimed-cost", cost);
    script.constant("claimed-lower", lower_bound);
    script.constant("claimed-upper", upper_bound);

    let own = given(script, schedule).and("(= cost claimed-cost)");
    script.covers("has-cost", "the claim's schedule has the claimed cost", own.holds());
    let schedules = any_schedule(instance.jobs.len());
    let cheaper = schedules.and("(< cost claimed-lower)");
    script.covers("none-better", "no schedule costs less than the lower bound", cheaper.fails());
    let reached = match cost == upper_bound {
        true => "(<= claimed-cost claimed-upper)".into(),
        false => schedules.and("(<= cost claimed-upper)").holds(),
    };
    script.covers("upper-reached", "some schedule costs at most the upper bound", reached);
    if let Some(epsilon) = epsilon {
        script.constant("claimed-epsilon", epsilon);
        let within = "(<= claimed-cost (+ claimed-lower (* claimed-epsilon claimed-lower)))".into();
        script.covers(
            "within-epsilon",
            "the cost is at most 1 + epsilon times the lower bound",
            within,
        );
    }
    Ok(())
}

/// Names the end of a job that is run, and returns it with the job's cost.
fn run(formula: &mut Formula, job: usize, start: &str, due: &str) -> (String, String) {
    let end = format!("(+ {start} time-{job} (* deterioration {start}))");
    let end = formula.define(format!("end-{job}"), end);
    let cost = format!("(+ {end} (* due-date-cost {due}) (ite (> {end} {due}) tardy-cost {ZERO}))");
    (end, cost)
}

fn given(script: &mut SmtScript, schedule: &RejectionSchedule) -> Formula {
    let mut formula = Formula::default();
    let mut costs: Vec<_> = schedule.rejected.iter().map(|job| format!("penalty-{job}")).gather();
    for machine in &schedule.machines {
        let mut start = ZERO.to_string();
        for accepted in machine {
            let due = script.number(&accepted.due_date);
            let (end, cost) = run(&mut formula, accepted.job.0, &start, &due);
            formula.require(format!("(>= {due} {ZERO})"));
            costs.push(cost);
            start = end;
        }
    }
    formula.define("cost", sum(costs));
    formula
}

fn any_schedule(count: usize) -> Formula {
    let (mut formula, mut jobs, mut costs) = (Formula::default(), Vec::new(), Vec::new());
    for job in 1..=count {
        let [rejected, first] =
            ["rejected", "on-first"].map(|stem| formula.choice(format!("{stem}-{job}")));
        let [start, due, paid] =
            ["start", "due", "paid"].map(|stem| formula.unknown(format!("{stem}-{job}")));
        let (end, cost) = run(&mut formula, job, &start, &due);
        formula.require(format!("(>= {paid} (ite {rejected} penalty-{job} {cost}))"));
        costs.push(paid);
        jobs.push((rejected, first, start, end));
    }
    formula.require_all(pairs(&jobs).map(|(a, b)| {
        format!("(or {} {} (xor {} {}) {})", a.0, b.0, a.1, b.1, apart((&a.2, &a.3), (&b.2, &b.3)))
    }));
    formula.define("cost", sum(costs));
    formula
}
