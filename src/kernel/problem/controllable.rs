//! Identical machines and jobs that can be shortened at a price.

use serde::{Deserialize, Serialize};

use super::validity::{Numbers, at_most, feasible, machine_count, one_at_a_time};
use super::{Infeasible, InvalidInstance, MAX_JOBS, Ordinal, loads};
use crate::exact::{Rational, SumOfProducts, allowance};

/// Compressible jobs on identical machines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Controllable {
    /// How many machines there are.
    #[cfg_attr(
        target_pointer_width = "32",
        serde(deserialize_with = "crate::problem::narrow::count")
    )]
    pub machines: usize,
    /// The jobs.
    pub jobs: Vec<ControllableJob>,
}

/// A job that can be shortened.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ControllableJob {
    /// The normal time a.
    pub time: Rational,
    /// The most that it can be shortened, u ≤ a.
    pub max_compression: Rational,
    /// The price c of one unit of compression.
    pub unit_cost: Rational,
}

/// Which trade-off between makespan and compression cost is wanted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Objective {
    /// P1: the least makespan plus cost.
    #[default]
    TotalCost,
    /// P2: the least makespan within this cost.
    Budget(Rational),
    /// P3: the least cost within this makespan.
    Deadline(Rational),
}

/// One uninterrupted stretch of a job in a preemptive schedule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Piece {
    /// The job.
    pub job: Ordinal,
    /// Where it runs.
    pub machine: Ordinal,
    /// When the stretch starts.
    pub start: Rational,
    /// When it ends.
    pub end: Rational,
}

impl ControllableJob {
    /// A job with normal time a, largest compression u and unit cost c.
    pub fn new(a: impl Into<Rational>, u: impl Into<Rational>, c: impl Into<Rational>) -> Self {
        Self { time: a.into(), max_compression: u.into(), unit_cost: c.into() }
    }
}

impl Objective {
    /// Checks that the budget or deadline is not negative.
    pub fn validate(&self) -> Result<(), InvalidInstance> {
        match self {
            Self::TotalCost => Ok(()),
            Self::Budget(budget) => Numbers::new(0).admit("budget", budget),
            Self::Deadline(deadline) => Numbers::new(0).admit("deadline", deadline),
        }
    }

    /// The objective of a solution with this makespan and compression cost.
    pub fn value(&self, makespan: Rational, cost: Rational) -> Result<Rational, Infeasible> {
        Ok(match self {
            Self::TotalCost => makespan + cost,
            Self::Budget(budget) => {
                feasible!(cost <= *budget, "the cost {cost} is over the budget {budget}");
                makespan
            }
            Self::Deadline(deadline) => {
                feasible!(makespan <= *deadline, "the makespan {makespan} is past {deadline}");
                cost
            }
        })
    }
}

impl Controllable {
    /// A validated instance.
    pub fn new(machines: usize, jobs: Vec<ControllableJob>) -> Result<Self, InvalidInstance> {
        let instance = Self { machines, jobs };
        instance.validate().map(|()| instance)
    }

    /// Checks that the instance is well formed and within the limits.
    pub fn validate(&self) -> Result<(), InvalidInstance> {
        machine_count(self.machines)?;
        at_most("jobs", self.jobs.len(), MAX_JOBS)?;
        let mut numbers = Numbers::new(self.machines);
        let mut admit = |ControllableJob { time, max_compression, unit_cost }: &ControllableJob| {
            numbers.admit("time", time)?;
            numbers.admit("max_compression", max_compression)?;
            if max_compression > time {
                let cause = format!("{max_compression} is more than the job's time, {time}");
                return Err(InvalidInstance::new("max_compression", cause));
            }
            numbers.admit("unit_cost", unit_cost)
        };
        self.jobs.iter().enumerate().try_for_each(|(j, job)| admit(job).map_err(|e| e.of_job(j)))
    }

    /// The makespan and compression cost of a solution without preemption.
    pub fn makespan_and_cost(
        &self,
        assignment: &[Ordinal],
        compression: &[Rational],
    ) -> Result<(Rational, Rational), Infeasible> {
        let (times, cost) = self.compress(compression)?;
        let loads = loads(vec![Rational::zero(); self.machines], &times, assignment, |a, b| a + b)?;
        Ok((loads.into_iter().max().unwrap_or_default(), cost))
    }

    /// The makespan and compression cost of a solution with preemption.
    pub fn preemptive_makespan_and_cost(
        &self,
        pieces: &[Piece],
        compression: &[Rational],
    ) -> Result<(Rational, Rational), Infeasible> {
        let (times, cost) = self.compress(compression)?;
        let mut of_job = vec![Vec::new(); times.len()];
        let mut of_machine = vec![Vec::new(); self.machines];
        for Piece { job, machine, start, end } in pieces {
            feasible!(job.index() < times.len(), "there is no job {job}");
            feasible!(machine.index() < self.machines, "there is no machine {machine}");
            feasible!(!start.is_negative() && start < end, "job {job} runs from {start} to {end}");
            of_job[job.index()].push((start, end));
            of_machine[machine.index()].push((start, end));
        }
        for (job, (stretches, time)) in of_job.iter_mut().zip(&times).enumerate() {
            allowance::spend(1)?;
            let done: Rational = stretches.iter().map(|&(start, end)| end - start).sum();
            feasible!(done == *time, "job {} runs for {done} but needs {time}", job + 1);
            one_at_a_time("job", job, stretches)?;
        }
        for (machine, stretches) in of_machine.iter_mut().enumerate() {
            one_at_a_time("machine", machine, stretches)?;
        }
        Ok((pieces.iter().map(|piece| &piece.end).max().cloned().unwrap_or_default(), cost))
    }

    /// Checks that `assignment` gives each job a machine.
    pub(crate) fn admits(&self, assignment: &[Ordinal]) -> Result<(), Infeasible> {
        loads(vec![(); self.machines], &vec![(); self.jobs.len()], assignment, |(), ()| ())
            .map(drop)
    }

    /// Checks that `job` exists and can be compressed by `amount`.
    #[inline]
    pub(crate) fn allows(&self, job: Ordinal, amount: &Rational) -> Result<(), Infeasible> {
        feasible!(job.index() < self.jobs.len(), "there is no job {job}");
        let most = &self.jobs[job.index()].max_compression;
        let allowed = !amount.is_negative() && amount <= most;
        feasible!(allowed, "job {job} is compressed by {amount}, outside 0 to {most}");
        Ok(())
    }

    /// The compressed times and what they cost.
    fn compress(&self, compression: &[Rational]) -> Result<(Vec<Rational>, Rational), Infeasible> {
        let (given, count) = (compression.len(), self.jobs.len());
        feasible!(given == count, "the compression has {given} entries for {count} jobs");
        let (mut times, mut cost) = (Vec::with_capacity(count), SumOfProducts::new());
        for (index, (job, amount)) in self.jobs.iter().zip(compression).enumerate() {
            self.allows(Ordinal::from_index(index), amount)?;
            times.push(&job.time - amount);
            cost.add(&job.unit_cost, amount);
        }
        Ok((times, cost.value()))
    }
}
