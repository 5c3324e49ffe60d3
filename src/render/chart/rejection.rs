//! Rejection: two machines with their tardy jobs, and below them the due dates and the penalties.

use super::{Chart, GanttRow, Kind, Panel, Scale, Standing};
use crate::certificate::RejectionClaim;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Rejection, RejectionSchedule};
use crate::render::label::{indexed, short};
use crate::sorting;

/// A note names at most this many jobs.
const MOST_NOTED: usize = 10;

#[inline(never)]
pub(super) fn chart(claim: &RejectionClaim, best: Option<&RejectionSchedule>) -> Chart {
    let RejectionClaim { instance, schedule, cost, lower_bound, upper_bound, .. } = claim;
    let standing = Standing::new("cost", cost, lower_bound, upper_bound);
    let rival = best.filter(|_| standing.has_rival()).map(|best| (standing.rival_title(), best));
    let schedules = [(standing.title("Schedule"), schedule)].into_iter().chain(rival);
    let schedules: Vec<_> =
        schedules.map(|(title, own)| (title, own, lanes(instance, own))).gather();

    let all_lanes = schedules.iter().flat_map(|(.., lanes)| lanes);
    let ticks: Vec<_> = all_lanes.map(|lane| lane.end.clone()).gather();
    let scale = Scale::up_to(ticks.iter().max().unwrap_or(&Rational::zero()));
    let row = |(machine, lane): (usize, &Lane)| {
        let mut row = GanttRow::new(indexed('M', machine));
        lane.jobs.iter().for_each(|(kind, job, length)| row.append(&scale, *kind, *job, length));
        row
    };
    let panel = |(title, schedule, lanes): &(String, &RejectionSchedule, Vec<Lane>)| Panel {
        title: title.clone(),
        rows: lanes.iter().enumerate().map(row).gather(),
        notes: notes(instance, schedule),
        cuts_notes: instance.jobs.len() > MOST_NOTED,
        ..Panel::default()
    };
    let panels = schedules.iter().map(panel).gather();
    Chart { scale, panels, ticks, decisive: 0, job_key: "job (time after deterioration)" }
}

struct Lane {
    jobs: Vec<(Kind, usize, Rational)>,
    end: Rational,
}

fn lanes(instance: &Rejection, schedule: &RejectionSchedule) -> Vec<Lane> {
    let mut lanes = Vec::new();
    for accepted in &schedule.machines {
        let mut lane = Lane { jobs: Vec::new(), end: Rational::zero() };
        for run in accepted {
            let end = instance.end(&instance.jobs[run.job.index()], &lane.end);
            let kind = if end > run.due_date { Kind::Tardy } else { Kind::Job };
            lane.jobs.push((kind, run.job.index(), &end - &lane.end));
            lane.end = end;
        }
        lanes.push(lane);
    }
    lanes
}

#[inline(never)]
fn notes(instance: &Rejection, schedule: &RejectionSchedule) -> Vec<String> {
    let mut accepted: Vec<_> = schedule.machines.iter().flatten().gather();
    sorting::sort_by_key(&mut accepted, |run| run.job);
    let due_dates = accepted.iter().take(MOST_NOTED).map(|run| {
        format!("{}\u{a0}=\u{a0}{}", indexed('d', run.job.index()), short(&run.due_date))
    });
    let penalties = schedule.rejected.iter().take(MOST_NOTED).map(|job| {
        let penalty = short(&instance.jobs[job.index()].penalty);
        format!("{}\u{a0}(penalty\u{a0}{penalty})", indexed('J', job.index()))
    });
    let notes = [("due dates", due_dates.gather::<Vec<_>>()), ("rejected", penalties.gather())];
    let notes = notes.into_iter().filter(|(_, items)| !items.is_empty());
    let cut =
        (instance.jobs.len() > MOST_NOTED).then(|| format!("(a list stops at {MOST_NOTED} jobs)"));
    notes.map(|(name, items)| format!("{name}: {}", items.join(", "))).chain(cut).gather()
}
