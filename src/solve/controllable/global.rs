//! The best assignment: branch on each job's machine, and bound by letting the rest be preempted.

use super::preemptive::times;
use super::{ByCost, compress_by_cost, placed};
use crate::certificate::evidence::{PricedStep, Solution};
use crate::certificate::{Compressed, Overall};
use crate::check::internal::{Floor, MAX_TREE_JOBS, placements};
use crate::exact::Rational;
use crate::problem::{Objective, Ordinal, Parallel};
use crate::rule::{NamedRule, longest_first};
use crate::solve::Effort;
use crate::solve::control::cost_of_bits;

/// A leaf with its prices takes about ten times the text of a step in the other trees.
const MAX_STEPS: usize = Effort::MAX_STEPS / 10;

/// The best assignment found, and a tree that bounds all of them.
pub(super) struct Global {
    pub(super) assignment: Vec<Ordinal>,
    solution: Option<Compressed>,
    lower: Floor,
    tree: Vec<PricedStep>,
}

fn floor(solution: Option<&Compressed>) -> Floor {
    solution.map_or(Floor::Infeasible, |solution| Floor::AtLeast(solution.value.clone()))
}

impl Global {
    /// It starts from an assignment with its best compression, and perhaps from a `hint`.
    pub(super) fn search(
        by_cost: &ByCost,
        objective: &Objective,
        (assignment, solution): (Vec<Ordinal>, Option<Compressed>),
        hint: Option<Vec<Ordinal>>,
        effort: &mut Effort,
    ) -> Self {
        let instance = by_cost.instance;
        let root = vec![None; instance.jobs.len()];
        let (relaxed, prices) = compress_by_cost(by_cost, objective, &root);
        let (lower, tree) = (floor(relaxed.as_ref()), vec![PricedStep::Close(prices)]);
        let mut global = Self { assignment, solution, lower, tree };
        let relaxed_times: Vec<Rational> =
            relaxed.iter().flat_map(|r| times(instance, &r.compression)).collect();
        let balanced = Parallel {
            machines: instance.machines,
            speeds: Vec::new(),
            ready: Vec::new(),
            jobs: relaxed_times,
        };
        let rounded = relaxed.and_then(|_| NamedRule::lpt().assign(&balanced).ok());
        for assignment in hint.into_iter().chain(rounded) {
            let (solution, _) = compress_by_cost(by_cost, objective, &placed(&assignment));
            global.consider(assignment, solution);
        }
        if !global.is_settled()
            && balanced.jobs.len() <= MAX_TREE_JOBS
            && let Some(tree) =
                global.branch(by_cost, objective, &longest_first(&balanced.jobs), effort)
        {
            (global.lower, global.tree) = (floor(global.solution.as_ref()), tree);
        }
        global
    }

    /// A leaf closed against an earlier, higher incumbent also holds against the final one.
    #[inline(never)]
    fn branch(
        &mut self,
        by_cost: &ByCost,
        objective: &Objective,
        order: &[usize],
        effort: &mut Effort,
    ) -> Option<Vec<PricedStep>> {
        let instance = by_cost.instance;
        let bits = instance.jobs.iter().map(|job| job.time.bits().max(job.unit_cost.bits())).max();
        let work = 300 * order.len() * cost_of_bits(bits.unwrap_or(0)).pow(2);
        let (mut open, mut steps) = (vec![vec![None; order.len()]], Vec::new());
        while let Some(machine_of) = open.pop() {
            if steps.len() > MAX_STEPS || !effort.spend(work) {
                return None;
            }
            let (solution, prices) = compress_by_cost(by_cost, objective, &machine_of);
            let promising = floor(solution.as_ref()) < floor(self.solution.as_ref());
            match order.iter().find(|&&job| machine_of[job].is_none()) {
                Some(&job) if promising => {
                    steps.push(PricedStep::Place(Ordinal::from_index(job)));
                    open.extend(
                        placements(&machine_of, job, instance.machines, true).into_iter().rev(),
                    );
                    continue;
                }
                None if promising => {
                    self.consider(machine_of.into_iter().flatten().collect(), solution);
                    effort
                        .control
                        .report(|| format!("best so far: {}", floor(self.solution.as_ref())));
                }
                _ => {}
            }
            if self.is_settled() {
                return None;
            }
            steps.push(PricedStep::Close(prices));
        }
        Some(steps)
    }

    fn consider(&mut self, assignment: Vec<Ordinal>, solution: Option<Compressed>) {
        if floor(solution.as_ref()) < floor(self.solution.as_ref()) {
            (self.assignment, self.solution) = (assignment, solution);
        }
    }

    pub(super) fn is_settled(&self) -> bool {
        self.lower == floor(self.solution.as_ref())
    }

    pub(super) fn overall(&self) -> Overall {
        let upper = self.solution.as_ref().map(|solution| solution.value.clone());
        match &self.lower {
            Floor::AtLeast(lower) => Overall::Bounds { lower: lower.clone(), upper },
            Floor::Infeasible => Overall::Infeasible,
        }
    }

    /// The best solution, unless the claim's `own` is as good, and the tree.
    pub(super) fn into_evidence(
        self,
        own: Option<&Compressed>,
    ) -> (Option<Solution>, Vec<PricedStep>) {
        let better = self.solution.filter(|best| floor(Some(best)) < floor(own));
        (
            better.map(|best| Solution {
                assignment: self.assignment,
                compression: best.compression,
            }),
            self.tree,
        )
    }
}
