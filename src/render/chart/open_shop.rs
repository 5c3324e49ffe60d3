//! Open shops: a row for each machine, and one that follows the last job through its gaps.

use super::{Chart, GanttBar, GanttRow, Kind, MachineRows, Panel, Scale, Standing};
use crate::certificate::OpenShopClaim;
use crate::dense::LastJob;
use crate::gather::Gather;
use crate::problem::{OpenShop, Starts};
use crate::render::label::{indexed, short};
use crate::sorting;

pub(super) fn chart(claim: &OpenShopClaim, best: Option<&Starts>, most_rows: usize) -> Chart {
    let OpenShopClaim { instance, starts, makespan, dense, lower_bound, upper_bound, .. } = claim;
    let standing = Standing::new("makespan", makespan, lower_bound, upper_bound);
    let name = match dense {
        true if claim.dense_at_most.as_ref() == Some(makespan) => "Longest dense schedule",
        true => "Dense schedule",
        false => "Schedule",
    };
    let scale = Scale::up_to(makespan);
    let shop = ShopChart {
        instance,
        last: LastJob::of_feasible(instance, starts),
        scale: &scale,
        most_rows,
    };
    let mut panels = vec![shop.with_last_job(standing.title(name), starts)];
    let mut ticks = vec![makespan.clone()];
    if let Some(best) = best.filter(|_| standing.has_rival()) {
        panels.push(ShopChart { last: None, ..shop }.panel(standing.rival_title(), best));
        ticks.push(upper_bound.clone());
    }
    if let Some(panel) = panels.last_mut() {
        panel.limit = standing.limit(&scale);
        ticks.extend(panel.limit.as_ref().map(|_| lower_bound.clone()));
    }
    Chart { scale, panels, ticks, decisive: usize::MAX, job_key: "job (time)" }
}

pub(super) fn witness(instance: &OpenShop, starts: &Starts, most_rows: usize) -> Option<Chart> {
    let (makespan, bound) = (instance.makespan(starts).ok()?, instance.load_bound());
    let scale = Scale::up_to(&makespan);
    let shop = ShopChart {
        instance,
        last: LastJob::of_feasible(instance, starts),
        scale: &scale,
        most_rows,
    };
    let title = format!("Dense schedule: makespan {}", short(&makespan));
    let name = format!("longest job or heaviest machine, {}", short(&bound));
    let panel =
        Panel { limit: Some((scale.at(&bound), name)), ..shop.with_last_job(title, starts) };
    Some(Chart {
        scale,
        panels: vec![panel],
        ticks: vec![makespan, bound],
        decisive: usize::MAX,
        job_key: "job (time)",
    })
}

struct ShopChart<'a> {
    instance: &'a OpenShop,
    last: Option<LastJob>,
    scale: &'a Scale,
    most_rows: usize,
}

impl ShopChart<'_> {
    /// `(from, to, job, machine)` for the operations that `wanted` picks, by rising time.
    fn spans(
        &self,
        starts: &Starts,
        wanted: impl Fn(usize) -> bool,
    ) -> Vec<(f64, f64, usize, usize)> {
        let span = |(job, machine, time): (usize, usize, _)| {
            let from = self.scale.at(&starts[job][machine]);
            (from, from + self.scale.share(time), job, machine)
        };
        let picked = self.instance.operations().filter(|&(job, ..)| wanted(job));
        let mut spans: Vec<_> = picked.map(span).gather();
        sorting::sort_by(&mut spans, |a, b| a.0.total_cmp(&b.0));
        spans
    }

    fn panel(&self, title: String, starts: &Starts) -> Panel {
        let spans = self.spans(starts, |_| true);
        let mut ends = vec![0.0; self.instance.machines()];
        spans.iter().for_each(|&(_, to, _, machine)| ends[machine] = to);
        let mut machines = MachineRows::new(&ends, self.most_rows);
        for (from, to, job, machine) in spans {
            if let Some(row) = machines.row(machine) {
                let is_last = self.last.as_ref().is_some_and(|last| last.job.index() == job);
                let bar = GanttBar::new(if is_last { Kind::Critical } else { Kind::Job }, from, to);
                row.push(bar.of_job(job, &self.instance.times[job][machine]));
            }
        }
        machines.into_panel(title, ends.into_iter().fold(0.0, f64::max))
    }

    fn with_last_job(&self, title: String, starts: &Starts) -> Panel {
        let mut panel = self.panel(title, starts);
        let Some(last) = &self.last else { return panel };
        let mut row = GanttRow::new(indexed('J', last.job.index()));
        let gaps = last.gaps.iter().map(|(from, to)| (self.scale.at(from), self.scale.at(to)));
        let mut spans: Vec<_> = gaps.map(|(from, to)| (from, to, None)).gather();
        let runs = self.spans(starts, |job| job == last.job.index());
        spans.extend(runs.into_iter().map(|(from, to, _, machine)| (from, to, Some(machine))));
        sorting::sort_by(&mut spans, |a, b| a.0.total_cmp(&b.0));
        for (from, to, machine) in spans {
            row.push(match machine {
                Some(machine) => {
                    GanttBar::new(Kind::Critical, from, to).with_texts(vec![indexed('M', machine)])
                }
                None => GanttBar::new(Kind::Gap, from, to),
            });
        }
        panel.rows.push(row);
        panel
    }
}
