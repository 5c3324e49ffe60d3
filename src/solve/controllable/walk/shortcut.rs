//! A jump to a point of the walk shortly before its stop, which spares the legs up to there.
//!
//! The compression at a point depends only on its makespan, so the walk goes on from there exactly
//! as if it had come on foot.

use super::Walk;
use crate::exact::{Rational, SumOfProducts};
use crate::problem::Objective;

/// With fewer jobs to compress, walking is as quick.
const MANY_JOBS: usize = 24;

impl Walk<'_> {
    /// For a walk that has not started, and is to stop at the optimum of `objective`.
    pub(in crate::solve::controllable) fn approach(&mut self, objective: &Objective) {
        match self.by_cost {
            _ if self.queues.len() < MANY_JOBS => return,
            None => self.lower_all_machines(objective),
            Some(by_cost) => self.lower_the_mean(by_cost, objective),
        }
        self.measure();
    }

    /// Every row is cut down to the makespan, cheapest job first. The makespans tried are those at
    /// which a job of the longest row is used up.
    fn lower_all_machines(&mut self, objective: &Objective) {
        let jobs = &self.instance.jobs;
        // For each entry of `queues`, the length of its row once that job is used up.
        let mut ends = Vec::with_capacity(self.queues.len());
        for row in &self.rows {
            let mut length = row.length.clone();
            for &job in &self.queues[row.queue.clone()] {
                length -= &self.spare[job];
                ends.push(length.clone());
            }
        }
        // For each critical row: the entry that the next leg shortens. `None` if there is no leg.
        let current = |makespan: &Rational| -> Option<Vec<(usize, usize)>> {
            let critical = self.rows.iter().enumerate().filter(|(_, row)| row.length >= *makespan);
            let entries = critical.map(|(index, row)| {
                let done = ends[row.queue.clone()].partition_point(|end| end >= makespan);
                Some((index, row.queue.clone().nth(done)?))
            });
            entries.collect()
        };
        let cost = |makespan: &Rational, entries: &[(usize, usize)]| {
            let mut cost = SumOfProducts::new();
            for &(row, entry) in entries {
                for &job in &self.queues[self.rows[row].queue.start..=entry] {
                    cost.add(&jobs[job].unit_cost, &jobs[job].max_compression);
                }
                cost.add(&jobs[self.queues[entry]].unit_cost, &(&ends[entry] - makespan));
            }
            cost.value()
        };
        let is_passed = |makespan: &Rational| {
            let Some(entries) = current(makespan) else { return false };
            let slope = || entries.iter().map(|entry| &jobs[self.queues[entry.1]].unit_cost).sum();
            goes_on(objective, makespan, &slope, &|| cost(makespan, &entries))
        };
        let Some(longest) = self.rows.iter().find(|row| row.length == self.makespan) else {
            return;
        };
        let candidates = &ends[longest.queue.clone()];
        let Some(makespan) = candidates[..candidates.partition_point(is_passed)].last() else {
            return;
        };
        let entries = current(makespan).unwrap_or_default();
        self.cost = cost(makespan, &entries);
        for (row, entry) in entries {
            let row = &mut self.rows[row];
            for &job in &self.queues[row.queue.start..entry] {
                self.spare[job] = Rational::zero();
            }
            self.spare[self.queues[entry]] = makespan - &ends[entry];
            (row.length, row.queue.start) = (makespan.clone(), entry);
        }
    }

    /// While the mean load is above every row, the cheapest jobs of all are used up in turn.
    fn lower_the_mean(&mut self, by_cost: &[usize], objective: &Objective) {
        let (jobs, machines) = (&self.instance.jobs, Rational::from(self.instance.machines));
        let Some(longest) = self.rows.iter().map(|row| &row.length).max() else { return };
        // For each job, the total time before it is compressed.
        let mut total = self.total_time.clone();
        let totals = by_cost.iter().map(|&job| {
            let after = &total - &self.spare[job];
            (job, std::mem::replace(&mut total, after))
        });
        let totals: Vec<_> = totals.collect();
        let cost_before = |next: usize| {
            let mut cost = SumOfProducts::new();
            for &job in by_cost.iter().take_while(|&&job| job != next) {
                cost.add(&jobs[job].unit_cost, &jobs[job].max_compression);
            }
            cost.value()
        };
        let passed = totals.partition_point(|&(job, ref total)| {
            let (mean, slope) = (total / &machines, || &jobs[job].unit_cost * &machines);
            mean > *longest && goes_on(objective, &mean, &slope, &|| cost_before(job))
        });
        let Some((&next, used_up)) = by_cost[..passed].split_last() else { return };
        self.cost = cost_before(next);
        for &job in used_up {
            self.rows[self.row_of[job]].length -= std::mem::take(&mut self.spare[job]);
        }
    }
}

/// Whether the walk goes past a point, given the slope of the leg that starts there.
fn goes_on(
    objective: &Objective,
    makespan: &Rational,
    slope: &dyn Fn() -> Rational,
    cost: &dyn Fn() -> Rational,
) -> bool {
    match objective {
        Objective::TotalCost => slope() < Rational::one(),
        Objective::Budget(budget) => cost() < *budget,
        Objective::Deadline(deadline) => makespan > deadline,
    }
}
