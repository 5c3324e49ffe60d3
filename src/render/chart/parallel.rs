//! Parallel machines: ready times, jobs in the order that the rule took them, and the band.

use super::{Chart, GanttBar, Kind, MachineRows, Panel, Scale, Shading, Standing};
use crate::certificate::ScheduleClaim;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{LoadObjective, Ordinal, Parallel};
use crate::render::label::{self, has_speeds, short};
use crate::render::witness::RuleWitness;
use crate::rule::{RuleName, ThresholdRun, longest_first};

pub(super) fn chart(claim: ScheduleClaim, best: Option<&[Ordinal]>, most_rows: usize) -> Chart {
    let ScheduleClaim { instance, objective, rule, assignment, value, lower_bound, upper_bound } =
        claim;
    let (reached, maximised) = (claim.reached(), objective == LoadObjective::MinLoad);
    let unbeaten = if maximised { upper_bound } else { lower_bound };
    let standing = Standing { measure: objective.noun(), value, reached, unbeaten, maximised };
    let title = standing.title(&label::rule(rule));
    let mut schedules = vec![TitledSchedule { title, rule, assignment, value }];
    schedules.extend(best.filter(|_| standing.has_rival()).map(|assignment| TitledSchedule {
        title: standing.rival_title(),
        rule: None,
        assignment,
        value: reached,
    }));
    let mut chart = compare(instance, objective, &schedules, unbeaten, most_rows);
    if let Some(panel) = chart.panels.last_mut() {
        panel.limit = standing.limit(&chart.scale);
        chart.ticks.extend(panel.limit.as_ref().map(|_| unbeaten.clone()));
    }
    chart
}

pub(super) fn witness(witness: &RuleWitness, most_rows: usize) -> Option<Chart> {
    let RuleWitness { rule, objective, instance, from, assignment, best, best_is_optimal, told } =
        witness;
    let reached = assignment.as_ref().and_then(|assignment| witness.value(assignment));
    let reference = witness.value(best)?;
    let place = if from.is_some() { ", in the limit" } else { "" };
    let title = |name: &str, value| format!("{name}{place}: {} {}", objective.noun(), short(value));
    let mut schedules = Vec::new();
    if let (Some(assignment), Some(value)) = (assignment, &reached) {
        let told = told.map(|told| format!(", told {}", short(told))).unwrap_or_default();
        let title = title(&(label::rule(Some(rule)) + &told), value);
        schedules.push(TitledSchedule { title, rule: Some(rule), assignment, value });
    }
    let title = title(if *best_is_optimal { "Optimum" } else { "Schedule to compare" }, &reference);
    schedules.push(TitledSchedule { title, rule: None, assignment: best, value: &reference });
    Some(compare(instance, *objective, &schedules, &reference, most_rows))
}

struct TitledSchedule<'a> {
    title: String,
    rule: Option<&'a RuleName>,
    assignment: &'a [Ordinal],
    /// Its makespan or least load.
    value: &'a Rational,
}

/// The axis holds every load, and reaches at least to `bound`.
fn compare(
    instance: &Parallel,
    objective: LoadObjective,
    schedules: &[TitledSchedule],
    bound: &Rational,
    most_rows: usize,
) -> Chart {
    let band = match schedules.first().and_then(|schedule| schedule.rule) {
        Some(RuleName::Threshold(epsilon)) => {
            Some(ThresholdRun::band(epsilon, &instance.ready_times(), &instance.jobs))
        }
        _ => None,
    };
    let mut ticks: Vec<_> = schedules.iter().map(|schedule| schedule.value.clone()).gather();
    ticks.extend(band.iter().flat_map(|(low, high)| [low.clone(), high.clone()]));
    let covers = objective == LoadObjective::MinLoad;
    let ends = schedules.iter().filter(|_| covers);
    let ends = ends.filter_map(|schedule| instance.makespan(schedule.assignment).ok());
    let end = ends.chain(ticks.iter().chain([bound]).cloned()).max().unwrap_or_default();
    let scale = Scale::up_to(&end);
    let panel = |(index, schedule)| {
        let critical = (index == 0 && schedules.len() > 1 && !covers)
            .then(|| critical_job(instance, schedule, &scale));
        panel(instance, schedule, critical.flatten(), covers, &scale, most_rows)
    };
    let mut panels: Vec<_> = schedules.iter().enumerate().map(panel).gather();
    if let (Some(panel), Some((low, high))) = (panels.first_mut(), &band) {
        let name = format!("band [{}, {}]", short(low), short(high));
        panel.shading = Some(Shading { name, spans: vec![(scale.at(low), scale.at(high))] });
    }
    let job_key = if has_speeds(instance) { "job (time at speed 1)" } else { "job (time)" };
    Chart { scale, panels, ticks, decisive: usize::MAX, job_key }
}

/// The order of the jobs on a machine is free, unless a rule made the schedule.
fn order(instance: &Parallel, schedule: &TitledSchedule) -> Vec<usize> {
    match schedule.rule.is_none_or(RuleName::sorts) {
        true => longest_first(&instance.jobs),
        false => (0..instance.jobs.len()).gather(),
    }
}

/// How long the job runs, at the speed of its machine.
fn duration(instance: &Parallel, schedule: &TitledSchedule, job: usize) -> Rational {
    let (time, machine) = (&instance.jobs[job], schedule.assignment[job].index());
    instance.speeds.get(machine).map_or_else(|| time.clone(), |speed| time / speed)
}

fn loads(instance: &Parallel, schedule: &TitledSchedule, scale: &Scale) -> Vec<f64> {
    let mut loads: Vec<f64> = instance.ready.iter().map(|time| scale.share(time)).gather();
    loads.resize(instance.machines, 0.0);
    for (job, machine) in schedule.assignment.iter().enumerate() {
        loads[machine.index()] += scale.share(&duration(instance, schedule, job));
    }
    loads
}

/// The job that ends at the makespan, where there is just one and it is long enough to see.
fn critical_job(instance: &Parallel, schedule: &TitledSchedule, scale: &Scale) -> Option<usize> {
    let (loads, end) = (loads(instance, schedule, scale), scale.at(schedule.value));
    let mut latest = (0..loads.len()).filter(|&machine| loads[machine] > end - 1e-6);
    let machine = latest.next().filter(|_| latest.next().is_none())?;
    let on_machine = |&job: &usize| schedule.assignment[job].index() == machine;
    let job = order(instance, schedule).into_iter().rfind(on_machine)?;
    (scale.share(&duration(instance, schedule, job)) > 0.01).then_some(job)
}

fn panel(
    instance: &Parallel,
    schedule: &TitledSchedule,
    critical: Option<usize>,
    covers: bool,
    scale: &Scale,
    most_rows: usize,
) -> Panel {
    let mut weights = loads(instance, schedule, scale);
    weights.iter_mut().filter(|_| covers).for_each(|load| *load = -*load);
    let mut machines = MachineRows::new(&weights, most_rows);
    let speeds = if has_speeds(instance) { instance.speeds.as_slice() } else { &[] };
    for (machine, speed) in speeds.iter().enumerate() {
        if let Some(row) = machines.row(machine) {
            row.label += &format!(", speed {}", short(speed));
        }
    }
    for (machine, ready) in instance.ready.iter().enumerate() {
        if let Some(row) = machines.row(machine).filter(|_| ready.is_positive()) {
            row.push(
                GanttBar::new(Kind::NotReady, 0.0, scale.at(ready)).with_texts(vec![short(ready)]),
            );
        }
    }
    for job in order(instance, schedule) {
        if let Some(row) = machines.row(schedule.assignment[job].index()) {
            let kind = if critical == Some(job) { Kind::Critical } else { Kind::Job };
            let share = scale.share(&duration(instance, schedule, job));
            row.append_share(share, kind, job, &instance.jobs[job]);
        }
    }
    machines.into_panel(schedule.title.clone(), scale.at(schedule.value))
}
