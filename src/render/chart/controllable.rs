//! Controllable times. The bars are the compressed jobs, and a note gives the compression.

use super::{Chart, GanttBar, Kind, MachineRows, Panel, Scale, Standing};
use crate::certificate::evidence::Solution;
use crate::certificate::{Compressed, ControllableClaim, Overall, PreemptiveClaim};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Controllable, Objective, Ordinal};
use crate::render::label::{self, indexed, short};
use crate::sorting;

/// A note names at most this many jobs.
const MOST_NOTED: usize = 6;

#[inline(never)]
pub(super) fn chart(
    claim: &ControllableClaim,
    best: Option<&Solution>,
    most_rows: usize,
) -> Option<Chart> {
    let ControllableClaim { instance, objective, method, assignment, solution, overall } = claim;
    let (name, measure) = (label::method(method.as_ref()), measure(objective));
    let value = solution.as_ref().map(|solution| &solution.value);
    let bounds = match overall {
        Some(Overall::Bounds { lower, upper: Some(upper) }) => Some((lower, upper)),
        Some(Overall::Bounds { upper: None, .. } | Overall::Infeasible) | None => None,
    };
    let standing =
        bounds.map(|(lower, upper)| Standing::new(measure, value.unwrap_or(upper), lower, upper));
    let title = match (value, &standing) {
        (None, _) => format!("{name}, fully compressed, misses the deadline"),
        (Some(_), Some(standing)) => standing.title(name),
        (Some(value), None) => format!("{name}, best compressed: {measure} {}", short(value)),
    };
    let fully = || instance.jobs.iter().map(|job| job.max_compression.clone()).gather();
    let compression = solution.as_ref().map_or_else(fully, |solution| solution.compression.clone());
    let mut plans = vec![CompressedSchedule::assigned(instance, title, assignment, &compression)?];
    if let Some((best, standing)) = best.zip(standing)
        && (value.is_none() || standing.has_rival())
    {
        let title = standing.rival_title();
        plans.push(CompressedSchedule::assigned(
            instance,
            title,
            &best.assignment,
            &best.compression,
        )?);
    }
    let mut chart = axes(objective, &plans);
    for plan in &plans {
        let jobs = || instance.jobs.iter().zip(plan.compression).zip(plan.machine_of);
        let mut loads = vec![0.0; instance.machines];
        for ((job, cut), machine) in jobs() {
            loads[machine.index()] += chart.scale.share(&(&job.time - cut));
        }
        let mut machines = MachineRows::new(&loads, most_rows);
        for (index, ((job, cut), machine)) in jobs().enumerate() {
            if let Some(row) = machines.row(machine.index()) {
                row.append(&chart.scale, Kind::Job, index, &(&job.time - cut));
            }
        }
        chart.panels.push(plan.finish(machines, objective, &chart.scale));
    }
    Some(chart)
}

pub(super) fn preemptive(claim: &PreemptiveClaim, most_rows: usize) -> Option<Chart> {
    let PreemptiveClaim { instance, objective, solution, pieces } = claim;
    let Compressed { compression, value } = solution.as_ref()?;
    let plan = CompressedSchedule {
        title: format!("Optimum with preemption: {} {}", measure(objective), short(value)),
        machine_of: &[],
        compression,
        makespan: pieces.iter().map(|piece| &piece.end).max().cloned().unwrap_or_default(),
    };
    let mut chart = axes(objective, std::slice::from_ref(&plan));
    chart.job_key = "piece of a job (its length)";
    let mut pieces: Vec<_> = pieces.iter().gather();
    sorting::sort_by_key(&mut pieces, |piece| &piece.start);
    let mut ends = vec![0.0; instance.machines];
    pieces.iter().for_each(|piece| ends[piece.machine.index()] = chart.scale.at(&piece.end));
    let mut machines = MachineRows::new(&ends, most_rows);
    for piece in pieces {
        if let Some(row) = machines.row(piece.machine.index()) {
            let bar =
                GanttBar::new(Kind::Job, chart.scale.at(&piece.start), chart.scale.at(&piece.end));
            row.push(bar.of_job(piece.job.index(), &(&piece.end - &piece.start)));
        }
    }
    chart.panels.push(plan.finish(machines, objective, &chart.scale));
    Some(chart)
}

fn measure(objective: &Objective) -> &'static str {
    match objective {
        Objective::TotalCost => "total cost",
        Objective::Budget(_) => "makespan",
        Objective::Deadline(_) => "compression cost",
    }
}

/// A chart with no panels yet, wide enough for every plan.
fn axes(objective: &Objective, plans: &[CompressedSchedule]) -> Chart {
    let mut ticks: Vec<_> = plans.iter().map(|plan| plan.makespan.clone()).gather();
    if let Objective::Deadline(deadline) = objective {
        ticks.push(deadline.clone());
    }
    let scale = Scale::up_to(ticks.iter().max().unwrap_or(&Rational::zero()));
    Chart {
        scale,
        panels: Vec::new(),
        ticks,
        decisive: usize::MAX,
        job_key: "job (time after compression)",
    }
}

struct CompressedSchedule<'a> {
    title: String,
    /// Empty with preemption.
    machine_of: &'a [Ordinal],
    compression: &'a [Rational],
    makespan: Rational,
}

impl<'a> CompressedSchedule<'a> {
    fn assigned(
        instance: &Controllable,
        title: String,
        machine_of: &'a [Ordinal],
        compression: &'a [Rational],
    ) -> Option<Self> {
        let (makespan, _) = instance.makespan_and_cost(machine_of, compression).ok()?;
        Some(Self { title, machine_of, compression, makespan })
    }

    /// Adds the compression and the deadline to rows that hold the jobs.
    fn finish(&self, machines: MachineRows, objective: &Objective, scale: &Scale) -> Panel {
        let mut cuts = self.compression.iter().enumerate().filter(|(_, cut)| cut.is_positive());
        let noted = cuts.by_ref().take(MOST_NOTED);
        let mut noted: Vec<_> = noted
            .map(|(job, cut)| format!("{}\u{a0}=\u{a0}{}", indexed('x', job), short(cut)))
            .gather();
        noted.extend(
            Some(cuts.count()).filter(|more| *more > 0).map(|more| format!("and {more} more")),
        );
        let notes = (!noted.is_empty()).then(|| format!("compression: {}", noted.join(", ")));
        let (end, notes) = (scale.at(&self.makespan), notes.into_iter().gather());
        let limit = match objective {
            Objective::Deadline(time) => {
                Some((scale.at(time), format!("deadline {}", short(time))))
            }
            Objective::TotalCost | Objective::Budget(_) => None,
        };
        Panel { limit, notes, ..machines.into_panel(self.title.clone(), end) }
    }
}
