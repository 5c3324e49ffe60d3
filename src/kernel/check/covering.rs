//! Upper bounds on the least load: jobs that cannot lift every machine above a given load.

use super::packing::{MAX_TREE_MACHINES, jobs_in_whole_units, work_until};
use super::refusal::{Checked, require, within_limit};
use super::{Lemma, lemma, tree};
use crate::certificate::evidence::CoveringStep;
use crate::exact::Rational;
use crate::exact::allowance::{self, Overrun};
use crate::problem::Parallel;

/// Checks that no assignment has every load above `bound`.
pub(super) fn check(
    instance: &Parallel,
    bound: &Rational,
    steps: &[CoveringStep],
) -> Checked<Vec<Lemma>> {
    let Parallel { machines: _, ready: _, speeds: _, jobs } = instance;
    let (unit, mut sizes) = jobs_in_whole_units(jobs);
    sizes.sort_by(|a, b| b.cmp(a));
    let mut covering = Covering::new(&sizes, needs(instance, &unit, bound)?);
    let shown = tree::replay(None, steps, |placement, step| {
        allowance::spend(16 * instance.machines)?;
        covering.enter(placement);
        if *step == CoveringStep::Short {
            require!(
                covering.is_short(),
                BoundNotShown,
                "`Short`",
                "the jobs are too few",
                "they may do"
            );
            return Ok(Vec::new());
        }
        within_limit("the machines of a covering tree", instance.machines, MAX_TREE_MACHINES)?;
        let branches = covering.branches();
        let follows = "no job is left, or no machine needs one";
        require!(!branches.is_empty(), BadStep, "`Branch`", "a job is still to be placed", follows);
        Ok(branches.into_iter().map(Some).collect())
    });
    shown.map_err(|refusal| refusal.within(format!("the upper bound {bound}")))?;
    Ok((steps.len() > 1).then_some(lemma::COVERING_EXCHANGE).into_iter().collect())
}

/// The whole units of work that each machine needs to get above `bound`; 0 or less if it is there.
pub(crate) fn needs(
    instance: &Parallel,
    unit: &Rational,
    bound: &Rational,
) -> Result<Vec<Rational>, Overrun> {
    Ok(work_until(instance, unit, bound)?
        .into_iter()
        .map(|work| work.floor() + Rational::one())
        .collect())
}

/// The longest jobs placed on machines, one by one.
pub(crate) struct Covering<'a> {
    /// From longest to shortest.
    sizes: &'a [Rational],
    /// `rests[k]` is the total of all but the k longest.
    rests: Vec<Rational>,
    pub(crate) needs: Vec<Rational>,
    /// The machine of each job placed so far.
    pub(crate) placed: Vec<usize>,
}

impl<'a> Covering<'a> {
    pub(crate) fn new(sizes: &'a [Rational], needs: Vec<Rational>) -> Self {
        let mut rests = vec![Rational::zero(); sizes.len() + 1];
        for (rank, size) in sizes.iter().enumerate().rev() {
            rests[rank] = &rests[rank + 1] + size;
        }
        Self { sizes, rests, needs, placed: Vec::new() }
    }

    /// Takes back the jobs of this rank and later, then puts that one on this machine. `None` is
    /// the root.
    pub(crate) fn enter(&mut self, placement: Option<(usize, usize)>) {
        let Some((rank, machine)) = placement else { return };
        for (&machine, size) in self.placed.iter().zip(self.sizes).skip(rank) {
            self.needs[machine] += size;
        }
        self.placed.truncate(rank);
        self.placed.push(machine);
        self.needs[machine] -= &self.sizes[rank];
    }

    /// Where the next job may go: one machine for each need that is left, the greatest first.
    pub(crate) fn branches(&self) -> Vec<(usize, usize)> {
        let rank = self.placed.len();
        let mut machines = if rank < self.sizes.len() { self.needy() } else { Vec::new() };
        machines.dedup_by_key(|machine| &self.needs[*machine]);
        machines.into_iter().map(|machine| (rank, machine)).collect()
    }

    /// For some k: the next k jobs serve at most k machines, and the jobs after them are too little
    /// for the others, even if those are the least needy.
    pub(crate) fn is_short(&self) -> bool {
        let mut wanted = Rational::zero();
        self.needy().into_iter().enumerate().rev().any(|(served, machine)| {
            wanted += &self.needs[machine];
            self.rests.get(self.placed.len() + served).is_none_or(|rest| *rest < wanted)
        })
    }

    fn needy(&self) -> Vec<usize> {
        let mut machines: Vec<usize> =
            (0..self.needs.len()).filter(|&i| self.needs[i].is_positive()).collect();
        machines.sort_by(|&a, &b| self.needs[b].cmp(&self.needs[a]));
        machines
    }
}
