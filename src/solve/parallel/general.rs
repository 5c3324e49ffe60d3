//! Optima with speeds, and for machine covering. Every load is a multiple of one `grid` step, so
//! both come down to a bisection on whole numbers: the makespan, or minus the least load.

use super::exchange;
use super::packer::Packer;
use crate::certificate::evidence::{CoveringStep, PackingProof};
use crate::check::internal::{
    Covering, Limit, MAX_TREE_MACHINES, jobs_in_whole_units, needs, taken_room,
};
use crate::exact::Rational;
use crate::problem::{LoadObjective, Ordinal, Parallel};
use crate::rule::{Loads, longest_first};
use crate::solve::Effort;
use crate::solve::bisection::{Answer, Bounds, DecisionProblem};
use crate::solve::control::cost_of_bits;

/// Why no schedule gets past a bound.
pub(super) enum Unbeaten {
    Packing(PackingProof),
    Covering(Vec<CoveringStep>),
}

/// The best schedule found, its value, and a bound that no schedule gets past.
pub(super) struct LoadBounds {
    pub(super) best: Vec<Ordinal>,
    pub(super) reached: Rational,
    pub(super) unbeaten: Rational,
    pub(super) proof: Unbeaten,
}

struct OnGrid<'a> {
    instance: &'a Parallel,
    objective: LoadObjective,
    /// Negative for machine covering, so that fewer steps are always better.
    grid: Rational,
    unit: Rational,
    /// In multiples of `unit`.
    jobs: Vec<Rational>,
    order: Vec<usize>,
}

type GridSchedule = (Rational, Vec<Ordinal>);

#[inline(never)]
pub(super) fn bounds(
    instance: &Parallel,
    objective: LoadObjective,
    start: Option<Vec<Ordinal>>,
    effort: &mut Effort,
) -> LoadBounds {
    let (ready, speeds) = (instance.ready_times(), instance.each_speed());
    let (unit, jobs) = jobs_in_whole_units(&instance.jobs);
    let steps: Vec<Rational> = speeds.iter().map(|speed| &unit / speed).collect();
    let step = Rational::common_unit(ready.iter().chain(&steps));
    let machines = || ready.iter().zip(&speeds);
    let work = machines().map(|(ready, speed)| ready * speed).sum::<Rational>();
    let mean = (work + instance.jobs.iter().sum::<Rational>()) / speeds.iter().sum::<Rational>();
    let (grid, plain_bound, proof) = match objective {
        LoadObjective::Makespan => {
            let longest = instance.jobs.iter().max().cloned().unwrap_or_default();
            let soonest = machines().map(|(ready, speed)| ready + &longest / speed).min();
            let bound = ready.iter().cloned().chain(soonest).fold(mean.clone(), Rational::max);
            (step, bound, Unbeaten::Packing(PackingProof::Simple))
        }
        LoadObjective::MinLoad => {
            (-step, mean.clone(), Unbeaten::Covering(vec![CoveringStep::Short]))
        }
    };
    let lower = (plain_bound / &grid).ceil();
    let order = longest_first(&jobs);
    let mut problem = OnGrid { instance, objective, grid: grid.clone(), unit, jobs, order };
    let shortfalls = machines().map(|(ready, speed)| (ready - &mean) * speed / &problem.unit);
    let greedy = problem.completed(shortfalls.map(|work| work.floor()).collect(), &[]);
    let best = start.into_iter().map(|start| problem.measured(start)).fold(greedy, std::cmp::min);
    let mut bounds = Bounds { best, lower, proof };
    bounds.close_gap(&mut problem, &grid, effort);
    let Bounds { best: (steps, best), lower, proof } = bounds;
    LoadBounds { best, reached: steps * &grid, unbeaten: lower * grid, proof }
}

impl OnGrid<'_> {
    fn measured(&self, assignment: Vec<Ordinal>) -> GridSchedule {
        let value = self.instance.value(self.objective, &assignment);
        (value.expect("the assignment is valid") / &self.grid, assignment)
    }

    /// Puts the longest jobs on the machines in `placed`, and each other where `levels` is lowest.
    fn completed(&self, levels: Vec<Rational>, placed: &[usize]) -> GridSchedule {
        let (mut loads, mut assignment) = (Loads::new(&levels), vec![Ordinal(1); self.jobs.len()]);
        for (rank, &job) in self.order.iter().enumerate() {
            let machine = placed.get(rank).copied().unwrap_or_else(|| loads.least().unwrap_or(0));
            loads.add(machine, &self.jobs[job]);
            assignment[job] = Ordinal::from_index(machine);
        }
        self.measured(assignment)
    }

    /// A schedule is within `limit` steps if its jobs, or for covering minus its jobs, leave all
    /// these numbers at 0 or below.
    fn excesses(&self, limit: &Rational) -> Vec<Rational> {
        let bound = (limit + Rational::one()) * &self.grid;
        let excesses = match self.objective {
            LoadObjective::Makespan => taken_room(self.instance, &self.unit, &bound),
            LoadObjective::MinLoad => needs(self.instance, &self.unit, &bound),
        };
        excesses.expect("a solver has no allowance to overrun")
    }

    fn cover(&self, needs: Vec<Rational>, effort: &mut Effort) -> Answer<GridSchedule, Unbeaten> {
        let sizes: Vec<Rational> = self.order.iter().map(|&job| self.jobs[job].clone()).collect();
        let work = 24 * needs.len() * cost_of_bits(sizes.first().map_or(0, Rational::bits));
        let levels = needs.iter().map(|need| -need).collect();
        let mut covering = Covering::new(&sizes, needs);
        let (mut open, mut steps) = (vec![None], Vec::new());
        while let Some(placement) = open.pop() {
            covering.enter(placement);
            if !covering.needs.iter().any(Rational::is_positive) {
                return Answer::Yes(self.completed(levels, &covering.placed));
            }
            if covering.is_short() {
                steps.push(CoveringStep::Short);
            } else if self.instance.machines > MAX_TREE_MACHINES {
                return Answer::Unknown;
            } else {
                steps.push(CoveringStep::Branch);
                open.extend(covering.branches().into_iter().rev().map(Some));
            }
            if steps.len() + open.len() > Effort::MAX_STEPS || !effort.spend(work) {
                return Answer::Unknown;
            }
        }
        Answer::No(Unbeaten::Covering(steps))
    }
}

impl DecisionProblem for OnGrid<'_> {
    type Schedule = GridSchedule;
    type Proof = Unbeaten;

    fn makespan(&self, schedule: &GridSchedule) -> Rational {
        schedule.0.clone()
    }

    fn decide(
        &mut self,
        limit: &Rational,
        _: &GridSchedule,
        effort: &mut Effort,
    ) -> Answer<GridSchedule, Unbeaten> {
        let cost = cost_of_bits(limit.bits());
        if !effort.spend(16 * (self.jobs.len() + self.instance.machines) * cost) {
            return Answer::Unknown;
        }
        let excesses = self.excesses(limit);
        if self.objective == LoadObjective::MinLoad {
            return self.cover(excesses, effort);
        }
        match Packer::new(&excesses, &self.jobs, cost).pack(Limit::AtMost(Rational::zero()), effort)
        {
            Answer::Yes((_, assignment)) => Answer::Yes(self.measured(assignment)),
            Answer::No(proof) => Answer::No(Unbeaten::Packing(proof)),
            Answer::Unknown => Answer::Unknown,
        }
    }

    fn improve(&mut self, best: &mut GridSchedule, floor: &Rational, effort: &mut Effort) {
        let sign = Rational::from(if self.grid.is_positive() { 1 } else { -1 });
        let jobs: Vec<Rational> = self.jobs.iter().map(|job| job * &sign).collect();
        let mut stride = Rational::from(2);
        while best.0 > *floor && effort.spend(16 * (jobs.len() + self.instance.machines)) {
            let target = &best.0 - ((&best.0 - floor) / &stride).ceil();
            let excesses = self.excesses(&target);
            let allowed = 200_000 + 200 * jobs.len() as u64;
            let found = effort.attempt(allowed, |effort| {
                exchange::shorten(&excesses, &jobs, &best.1, &Rational::zero(), effort)
            });
            match found.map(|found| self.measured(found)) {
                Some(better) if better.0 < best.0 => *best = better,
                _ if stride >= &best.0 - floor => return,
                _ => stride = stride * Rational::from(4),
            }
        }
    }
}
