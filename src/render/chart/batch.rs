//! A batch machine: its batches, each job in its window, and the forbidden regions.

use super::{Chart, GanttBar, GanttRow, Kind, Panel, Scale, Shading, left_out};
use crate::certificate::evidence::Pair;
use crate::certificate::{BatchAnswer, BatchClaim};
use crate::gather::Gather;
use crate::problem::{BatchJob, BatchRun};
use crate::render::label::{count, indexed, short};
use crate::sorting;

#[inline(never)]
pub(super) fn chart(
    claim: &BatchClaim,
    overload: Option<&Pair>,
    most_rows: usize,
) -> Option<Chart> {
    let BatchClaim { instance, answer, regions, .. } = claim;
    let (title, runs, overload) = match answer {
        BatchAnswer::Feasible(runs) => {
            let batches = count(runs.len(), "batch meets", "batches meet");
            (format!("{batches} every deadline"), runs.as_slice(), None)
        }
        BatchAnswer::Infeasible => ("No schedule meets every deadline".into(), &[][..], overload),
        BatchAnswer::LeastLateness { lateness, batches } => {
            (format!("Optimum: maximum lateness {}", short(lateness)), batches.as_slice(), None)
        }
    };
    let overloaded = |job: &BatchJob| {
        overload.is_some_and(|pair| pair.release <= job.release && job.deadline <= pair.deadline)
    };
    let mut run_of = vec![None; instance.jobs.len()];
    for run in runs {
        run.jobs.iter().for_each(|job| run_of[job.index()] = Some(run));
    }
    let shown = shown_jobs(&instance.jobs, overloaded, most_rows);
    let left_out = left_out(shown.len(), instance.jobs.len(), "jobs");

    // The axis spans the jobs that are shown, and so may leave out some batches and regions.
    let end = |run: &BatchRun| &run.start + &instance.length;
    let own_runs = shown.iter().filter_map(|&job| run_of[job]);
    let windows = shown.iter().map(|&job| &instance.jobs[job]);
    let whole_regions = regions.iter().filter(|_| left_out.is_none()).cloned();
    let spans = whole_regions
        .chain(own_runs.map(|run| (run.start.clone(), end(run))))
        .chain(windows.map(|job| (job.release.clone(), job.deadline.clone())));
    let ticks: Vec<_> = spans.flat_map(|(from, to)| [from, to]).gather();
    let (first, last) = (ticks.iter().min()?, ticks.iter().max()?);
    let scale = Scale::new(first, last);

    let span = |run: &BatchRun| (scale.at(&run.start), scale.at(&end(run)));
    let mut on_axis: Vec<_> =
        runs.iter().filter(|run| run.start < *last && end(run) > *first).gather();
    sorting::sort_by_key(&mut on_axis, |run| &run.start);
    let mut machine = GanttRow::new("Machine");
    for run in on_axis {
        let (from, to) = span(run);
        machine.push(GanttBar::new(Kind::Batch, from, to).with_texts(labels(run)));
    }
    let job_row = |&index: &usize| {
        let (job, mut row) = (&instance.jobs[index], GanttRow::new(indexed('J', index)));
        row.window = Some((scale.at(&job.release), scale.at(&job.deadline), overloaded(job)));
        if let Some(run) = run_of[index] {
            let (kind, (from, to)) =
                (if end(run) > job.deadline { Kind::Late } else { Kind::Job }, span(run));
            row.push(GanttBar::new(kind, from, to));
        }
        row
    };
    let machine = (!runs.is_empty()).then_some(machine);
    let rows = machine.into_iter().chain(shown.iter().map(job_row)).gather();

    let on_axis = regions.iter().filter(|(from, to)| from < last && to > first);
    let spans: Vec<_> = on_axis.map(|(from, to)| (scale.at(from), scale.at(to))).gather();
    let shading = (!spans.is_empty()).then(|| Shading { name: "no batch can start".into(), spans });
    let ticks = if left_out.is_none() { ticks } else { Vec::new() };
    let has_due_dates = matches!(answer, BatchAnswer::LeastLateness { .. });
    let panel = Panel { title, has_due_dates, rows, left_out, shading, ..Panel::default() };
    let decisive = if regions.len() <= 3 { 2 * regions.len() } else { 0 };
    Some(Chart { scale, panels: vec![panel], ticks, decisive, job_key: "job" })
}

/// The overloaded jobs, and then those released closest to them, or else earliest.
fn shown_jobs(
    jobs: &[BatchJob],
    overloaded: impl Fn(&BatchJob) -> bool,
    most: usize,
) -> Vec<usize> {
    let mut shown: Vec<_> = (0..jobs.len()).gather();
    if shown.len() > most {
        let focus = jobs
            .iter()
            .find(|job| overloaded(job))
            .map(|job| job.release.clone())
            .unwrap_or_default();
        shown.sort_by_cached_key(|&index| {
            let offset = &jobs[index].release - &focus;
            (!overloaded(&jobs[index]), (-&offset).max(offset))
        });
        shown.truncate(most);
        sorting::sort(&mut shown);
    }
    shown
}

fn labels(run: &BatchRun) -> Vec<String> {
    let jobs =
        || run.jobs.iter().map(|job| indexed('J', job.index())).gather::<Vec<_>>().join(", ");
    let listed = (run.jobs.len() <= 12).then(jobs);
    listed.into_iter().chain([count(run.jobs.len(), "job", "jobs")]).gather()
}
