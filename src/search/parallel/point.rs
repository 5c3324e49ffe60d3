//! An instance on parallel machines in whole numbers, with two schedules.

use super::MAX_MACHINES;
use crate::problem::Ordinal;
use crate::rule::longest_first;

pub(super) type TickLoads = [i64; MAX_MACHINES];

#[derive(PartialEq)]
pub(in crate::search) struct ParallelPoint {
    /// For each machine, its ready time times its speed.
    pub(super) ready: Vec<i64>,
    pub(super) jobs: Vec<PlacedJob>,
    /// No move makes a job shorter. Short jobs fill the gaps that a rule leaves, and most climbs
    /// do better without them.
    pub(super) shortest: i64,
    /// All times are over this. It is 1 unless they come from a given instance with fractions.
    pub(super) denominator: i64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct PlacedJob {
    pub(super) time: i64,
    /// Its machine in the best schedule known.
    pub(super) optimal_machine: usize,
    /// Its machine under the rule. A program is not asked twice, as it might answer differently.
    pub(super) assigned: usize,
}

impl Clone for ParallelPoint {
    fn clone(&self) -> Self {
        Self { ready: self.ready.clone(), jobs: self.jobs.clone(), ..*self }
    }

    /// Reuses the memory, which the derived one does not.
    fn clone_from(&mut self, source: &Self) {
        self.ready.clone_from(&source.ready);
        self.jobs.clone_from(&source.jobs);
        (self.shortest, self.denominator) = (source.shortest, source.denominator);
    }
}

impl ParallelPoint {
    /// Gives each job, longest first, a least loaded machine as its optimal machine, for now.
    pub(super) fn new(ready: Vec<i64>, times: &[i64]) -> Self {
        let mut jobs: Vec<_> =
            times.iter().map(|&time| PlacedJob { time, optimal_machine: 0, assigned: 0 }).collect();
        let mut loads = ready.clone();
        for job in longest_first(times) {
            jobs[job].optimal_machine =
                (0..loads.len()).min_by_key(|&machine| loads[machine]).unwrap_or(0);
            loads[jobs[job].optimal_machine] += times[job];
        }
        Self { ready, jobs, shortest: 0, denominator: 1 }
    }

    /// The work on each machine, which is its load if it has speed 1.
    pub(super) fn loads(&self, machine_of: impl Fn(&PlacedJob) -> usize) -> TickLoads {
        let mut loads = [0; MAX_MACHINES];
        loads[..self.ready.len()].copy_from_slice(&self.ready);
        self.jobs.iter().for_each(|job| loads[machine_of(job)] += job.time);
        loads
    }

    pub(super) fn makespan(&self, machine_of: impl Fn(&PlacedJob) -> usize) -> i64 {
        self.loads(machine_of)[..self.ready.len()].iter().copied().max().unwrap_or(0)
    }

    pub(super) fn assignment(&self, machine_of: impl Fn(&PlacedJob) -> usize) -> Vec<Ordinal> {
        self.jobs.iter().map(|job| Ordinal::from_index(machine_of(job))).collect()
    }

    pub(super) fn times(&self) -> impl Iterator<Item = i64> {
        self.ready.iter().copied().chain(self.jobs.iter().map(|job| job.time))
    }

    pub(super) fn times_mut(&mut self) -> impl Iterator<Item = &mut i64> {
        self.ready.iter_mut().chain(self.jobs.iter_mut().map(|job| &mut job.time))
    }
}
