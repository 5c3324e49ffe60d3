//! The exact search: do the jobs fit within a limit? It writes down its tree as it goes.

use crate::certificate::evidence::{PackingProof, PackingStep};
use crate::check::internal::{Limit, MAX_TREE_MACHINES, Packing};
use crate::exact::Rational;
use crate::problem::Ordinal;
use crate::rule::{Loads, Number, longest_first, makespan};
use crate::solve::Effort;
use crate::solve::bisection::Answer;

/// An assignment after its makespan.
pub(in crate::solve) type Measured<N> = (N, Vec<Ordinal>);

pub(super) fn measured<N: Number + Ord>(
    ready: &[N],
    jobs: &[N],
    assignment: Vec<Ordinal>,
) -> Measured<N> {
    (makespan(ready, jobs, &assignment).expect("the assignment is valid"), assignment)
}

/// An assignment of least makespan, `preferred` if that is one, and the proof. No ready times.
#[inline(never)]
pub(in crate::solve) fn least_makespan<N: Number + Ord>(
    machines: usize,
    jobs: &[N],
    preferred: Option<Vec<Ordinal>>,
    effort: &mut Effort,
) -> Option<(Vec<Ordinal>, PackingProof)> {
    let ready = vec![N::zero(); machines];
    let packer = Packer::new(&ready, jobs, 200);
    let mut best =
        preferred.map_or_else(|| packer.complete(&[]), |given| measured(&ready, jobs, given));
    loop {
        match packer.pack(Limit::Below(best.0.clone()), effort) {
            Answer::Yes(better) => best = better,
            Answer::No(proof) => return Some((best.1, proof)),
            Answer::Unknown => return None,
        }
    }
}

pub(in crate::solve) struct Packer<'a, N> {
    pub(super) ready: &'a [N],
    pub(super) jobs: &'a [N],
    order: Vec<usize>,
    sizes: Vec<N>,
    /// Units of effort for one operation on these numbers.
    unit_cost: usize,
}

impl<'a, N: Number + Ord> Packer<'a, N> {
    pub(super) fn new(ready: &'a [N], jobs: &'a [N], unit_cost: usize) -> Self {
        let order = longest_first(jobs);
        let sizes = order.iter().map(|&job| jobs[job].clone()).collect();
        Self { ready, jobs, order, sizes, unit_cost }
    }

    /// Puts the longest jobs on the machines in `placed`, and the rest by LPT.
    pub(super) fn complete(&self, placed: &[usize]) -> Measured<N> {
        let mut loads = Loads::new(self.ready);
        let mut assignment = vec![Ordinal(1); self.jobs.len()];
        for (rank, size) in self.sizes.iter().enumerate() {
            let machine = placed.get(rank).copied().unwrap_or_else(|| loads.least().unwrap_or(0));
            loads.add(machine, size);
            assignment[self.order[rank]] = Ordinal::from_index(machine);
        }
        measured(self.ready, self.jobs, assignment)
    }

    #[inline(never)]
    pub(super) fn pack(
        &self,
        limit: Limit<N>,
        effort: &mut Effort,
    ) -> Answer<Measured<N>, PackingProof> {
        let machines = self.ready.len();
        let affordable = effort.spend(8 * (self.jobs.len() + machines) * self.unit_cost);
        if affordable && limit.is_plainly_broken(self.ready, self.jobs) {
            return Answer::No(PackingProof::Simple);
        }
        if !affordable || machines > MAX_TREE_MACHINES {
            return Answer::Unknown;
        }
        let longest = self.jobs_that_matter(&limit);
        let mut packing = Packing::new(self.ready, &self.sizes[..longest], limit);
        let (mut open, mut steps) = (vec![None], Vec::new());
        while let Some(placement) = open.pop() {
            packing.enter(placement);
            let first = packing.placed.len();
            if first == longest {
                return Answer::Yes(self.complete(&packing.placed));
            }
            // All the jobs left, then a sample of shorter prefixes, and at the root the k·m + 1 longest.
            let sample = (first + 2..longest).rev().step_by((longest - first).div_ceil(12));
            let crowded = (machines + 1..if first == 0 { longest } else { 0 }).step_by(machines);
            let mut tried = 0;
            let mut counts =
                [longest].into_iter().chain(sample).chain(crowded).inspect(|_| tried += 1);
            match counts.find(|&count| packing.is_full(count)) {
                Some(count) => steps.push(PackingStep::Full(count)),
                None => {
                    steps.push(PackingStep::Branch);
                    open.extend(packing.branches().into_iter().rev().map(Some));
                }
            }
            let too_large = steps.len() + open.len() > Effort::MAX_STEPS;
            if too_large || !effort.spend(8 * machines * tried * self.unit_cost) {
                return Answer::Unknown;
            }
        }
        Answer::No(PackingProof::Tree { longest, steps })
    }

    /// The jobs after these fit on a least loaded machine however the others are placed.
    #[inline(never)]
    fn jobs_that_matter(&self, limit: &Limit<N>) -> usize {
        let share = Rational::one() / Rational::from(self.ready.len());
        let mut before = N::total(self.ready).plus(&N::total(&self.sizes));
        let risky = self.sizes.iter().rposition(|size| {
            before = before.minus(size);
            !limit.allows(&before.times(&share).plus(size))
        });
        risky.map_or(0, |rank| rank + 1)
    }
}
