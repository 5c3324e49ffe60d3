//! Loads on machines of any speeds, in whole numbers.
//!
//! A point counts *work*: a machine's jobs, and its ready time times its speed. One unit of work
//! adds a whole number of *ticks* to a machine's load, and on identical machines just one.

use super::point::{ParallelPoint, PlacedJob};
use crate::exact::Rational;
use crate::problem::{LoadObjective, MachineModel};
use crate::search::landscape::MAX_SCALE;

/// Keeps a load in ticks within 128 bits.
const MAX_TICKS_PER_WORK: i64 = 1 << 62;
/// The most that speeds widen the numbers of a climb.
const MAX_STRETCH: i128 = 1 << 24;

pub(super) struct Gauge {
    pub(super) objective: LoadObjective,
    /// The length of a tick.
    tick: Rational,
    /// For each machine, and for the fastest and the slowest.
    per_work: Vec<i128>,
    fastest: i128,
    slowest: i128,
}

impl Gauge {
    /// `None` if the speeds have too many digits.
    pub(super) fn new(model: &MachineModel) -> Option<Self> {
        let paces: Vec<_> = model.each_speed().iter().map(|s| Rational::one() / s).collect();
        let tick = Rational::common_unit(&paces);
        let ticks = |pace: &Rational| (pace / &tick).to_i64().filter(|&n| n <= MAX_TICKS_PER_WORK);
        let per_work: Vec<i128> =
            paces.iter().map(|pace| ticks(pace).map(i128::from)).collect::<Option<_>>()?;
        let (fastest, slowest) = (*per_work.iter().min()?, *per_work.iter().max()?);
        Some(Self { objective: model.objective, tick, per_work, fastest, slowest })
    }

    pub(super) fn has_equal_speeds(&self) -> bool {
        self.slowest == 1
    }

    /// How many times larger the numbers may have to be than on identical machines.
    pub(super) fn stretch(&self) -> i64 {
        (self.slowest / self.fastest + 1).max(self.slowest.min(8)).min(MAX_STRETCH) as i64
    }

    /// The makespan or the least load, in ticks.
    pub(super) fn value(
        &self,
        point: &ParallelPoint,
        machine_of: impl Fn(&PlacedJob) -> usize,
    ) -> i128 {
        if self.has_equal_speeds() && self.objective == LoadObjective::Makespan {
            return point.makespan(machine_of).into();
        }
        let work = point.loads(machine_of);
        let loads = work.iter().zip(&self.per_work).map(|(&work, ticks)| i128::from(work) * ticks);
        let value = match self.objective {
            LoadObjective::Makespan => loads.max(),
            LoadObjective::MinLoad => loads.min(),
        };
        value.unwrap_or(0)
    }

    pub(super) fn time(&self, ticks: i128) -> Rational {
        exactly(ticks) * &self.tick
    }

    /// The most work within a makespan of `ticks`, or the least that reaches a load of `ticks`.
    pub(super) fn work_at(&self, machine: usize, ticks: i128) -> i128 {
        self.rounded(ticks, self.per_work[machine])
    }

    /// The value of the best schedule known, as work on the fastest machine.
    pub(super) fn level(&self, point: &ParallelPoint) -> i64 {
        let ticks = self.value(point, |job| job.optimal_machine);
        if self.has_equal_speeds() {
            return ticks as i64;
        }
        self.rounded(ticks, self.fastest).min(MAX_SCALE.into()) as i64
    }

    /// The work that brings `machine` to such a level.
    pub(super) fn work_at_level(&self, machine: usize, level: i64) -> i64 {
        if self.has_equal_speeds() {
            return level;
        }
        self.work_at(machine, i128::from(level) * self.fastest) as i64
    }

    fn rounded(&self, ticks: i128, per_work: i128) -> i128 {
        match self.objective {
            LoadObjective::Makespan => ticks / per_work,
            LoadObjective::MinLoad => (ticks + per_work - 1) / per_work,
        }
    }
}

pub(super) fn exactly(ticks: i128) -> Rational {
    i64::try_from(ticks).map_or_else(|_| num_bigint::BigInt::from(ticks).into(), Rational::from)
}
