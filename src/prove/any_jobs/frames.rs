//! The search for regions, by IC3 (Bradley 2011).
//!
//! A region of level i cannot be reached within i jobs. Frame i is the states outside all regions
//! of level i or more, and frame 0 is the start. Once no region has some level, those above it hold
//! for any number of jobs. Regions do not depend on the bound, so they outlast a change of it.

use std::rc::Rc;

use super::graph::{End, Graph};
use super::polyhedron::{Polyhedron, at, complexity, reduced, without_job};
use super::runs::{Samples, input_along};
use super::solver::{Excluded, Refutation, Spent};
use crate::certificate::evidence::RegionFact;
use crate::check::internal::{JOB, System};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::prove::found::Trial;
use crate::rule::RuleError;
use crate::solve::Effort;
use crate::sorting;

/// No longer input is looked for, which bounds the recursion.
const MAX_DEPTH: usize = 200;

/// A region that the search has found.
#[derive(Clone)]
pub(super) struct Learnt {
    pub(super) mode: usize,
    pub(super) facts: Polyhedron,
    level: usize,
    excluded: Rc<Excluded>,
}

/// What the search has learnt of a rule.
#[derive(Clone, Default)]
pub(super) struct Frames {
    lemmas: Vec<Learnt>,
    depth: usize,
}

/// Why there is no invariant.
pub(super) enum Setback {
    Spent,
    /// A run gets to a bad case: with this input, unless it could not be rebuilt, and this fault.
    Reached(Option<Box<Trial>>, Option<RuleError>),
}

impl From<Spent> for Setback {
    fn from(_: Spent) -> Self {
        Self::Spent
    }
}

pub(super) struct RegionSearch<'a> {
    pub(super) system: &'a System,
    pub(super) graph: &'a mut Graph,
    pub(super) samples: &'a Samples,
    pub(super) frames: &'a mut Frames,
    pub(super) effort: &'a mut Effort,
}

/// The multipliers that each leaf of some refutations gives the facts of a polyhedron.
type Uses = Vec<Vec<(usize, Rational)>>;

fn record(uses: &mut Uses, refutation: &Refutation, first: usize, count: usize) {
    refutation.visit_leaves(&mut |multipliers| {
        let own = multipliers.iter().filter(|(fact, _)| (first..first + count).contains(fact));
        uses.push(own.map(|(fact, multiplier)| (fact - first, multiplier.clone())).gather());
    });
}

impl RegionSearch<'_> {
    /// Regions that no run enters, and that keep every run from the bad cases.
    pub(super) fn invariant(&mut self) -> Result<Vec<Learnt>, Setback> {
        self.frames.depth = self.frames.depth.max(1);
        while self.frames.depth <= MAX_DEPTH {
            let depth = self.frames.depth;
            for index in 0..self.graph.edges.len() {
                let from = self.graph.edges[index].from;
                let regions = self.frame(from, depth);
                let edge = &mut self.graph.edges[index];
                if matches!(edge.end, End::Bad(_))
                    && edge.feasible.refute([], &regions, self.effort)?.is_none()
                {
                    let bad =
                        without_job(&mut self.graph.modes[from], edge.guard.clone(), self.effort)?;
                    self.block(from, bad, depth, &mut vec![(index, Polyhedron::new())])?;
                }
            }
            for level in 1..=depth {
                for index in 0..self.frames.lemmas.len() {
                    let Learnt { mode, facts, level: own, .. } = self.frames.lemmas[index].clone();
                    if own == level && self.blocked(mode, &facts, level + 1)?.is_ok() {
                        self.frames.lemmas[index].level += 1;
                    }
                }
                if self.frames.lemmas.iter().all(|lemma| lemma.level != level) {
                    return Ok(self
                        .frames
                        .lemmas
                        .iter()
                        .filter(|lemma| lemma.level > level)
                        .cloned()
                        .gather());
                }
            }
            self.frames.depth += 1;
            let regions = self.frames.lemmas.len();
            self.effort.control.report(|| {
                format!("looking for an invariant: {regions} regions hold for {depth} jobs")
            });
        }
        Err(Setback::Spent)
    }

    fn frame(&self, mode: usize, level: usize) -> Vec<Rc<Excluded>> {
        let own =
            self.frames.lemmas.iter().filter(|lemma| lemma.mode == mode && lemma.level >= level);
        own.map(|lemma| lemma.excluded.clone()).gather()
    }

    fn excluded(&self, mode: usize, facts: &[RegionFact]) -> Rc<Excluded> {
        Excluded::new(0, &at(facts, &self.graph.modes[mode].now).gather::<Vec<_>>())
    }

    /// Shows that no run of `level` jobs gets into `facts`. Each state in it leads to a bad case by
    /// `path`, which lists the edges backwards, each with the polyhedron that it enters.
    fn block(
        &mut self,
        mode: usize,
        facts: Polyhedron,
        level: usize,
        path: &mut Vec<(usize, Polyhedron)>,
    ) -> Result<(), Setback> {
        if let Some(start) = self.start_inside(mode, &facts) {
            return Err(self.reached(start, Vec::new(), path));
        }
        if let Some(sample) = self.samples.inside(mode, &facts) {
            let (start, known) = self.samples.history(sample);
            return Err(self.reached(start, known, path));
        }
        let (regions, node) = (self.frame(mode, level), &mut self.graph.modes[mode]);
        if level == 0 || node.domain.refute(at(&facts, &node.now), &regions, self.effort)?.is_some()
        {
            return Ok(());
        }
        let uses = loop {
            let index = match self.blocked(mode, &facts, level)? {
                Ok(uses) => break uses,
                Err(index) => index,
            };
            let edge = &self.graph.edges[index];
            let End::Next(_, next) = &edge.end else { unreachable!("only a step enters a mode") };
            let (from, enters) =
                (edge.from, edge.guard.iter().cloned().chain(at(&facts, next)).gather());
            let before = without_job(&mut self.graph.modes[from], enters, self.effort)?;
            path.push((index, facts.clone()));
            self.block(from, before, level - 1, path)?;
            path.pop();
        };
        let facts = self.generalised(mode, facts, uses, level)?;
        Ok(self.store(mode, facts, level)?)
    }

    /// The coordinates of a start that lies in `facts`.
    fn start_inside(&self, mode: usize, facts: &[RegionFact]) -> Option<Vec<Rational>> {
        let node = Some(&self.graph.modes[mode]).filter(|_| mode == 0)?;
        let inside = self.graph.start.and(&at(facts, &node.now).gather::<Vec<_>>()).ok()?;
        let point = inside.vertex.point(&inside.programme);
        Some([&point[..1], &point[JOB + 1..JOB + node.width]].concat())
    }

    fn reached(
        &self,
        start: Vec<Rational>,
        known: Vec<(usize, Rational)>,
        path: &mut [(usize, Polyhedron)],
    ) -> Setback {
        let End::Bad(fault) = &self.graph.edges[path[0].0].end else {
            unreachable!("a path ends badly")
        };
        path.reverse();
        Setback::Reached(
            input_along(self.system, self.graph, start, known, path).map(Box::new),
            fault.clone(),
        )
    }

    /// Whether no step leads into `facts` from outside them in frame `level` − 1. If one does, its edge.
    fn blocked(
        &mut self,
        mode: usize,
        facts: &[RegionFact],
        level: usize,
    ) -> Result<Result<Uses, usize>, Spent> {
        let (itself, mut uses) = (self.excluded(mode, facts), Uses::new());
        for position in 0..self.graph.modes[mode].entries.len() {
            let index = self.graph.modes[mode].entries[position];
            let from = self.graph.edges[index].from;
            let mut regions = self.frame(from, level - 1);
            regions.extend((from == mode).then(|| itself.clone()));
            let Graph { edges, start, .. } = &mut *self.graph;
            let edge = &mut edges[index];
            let End::Next(_, next) = &edge.end else { continue };
            let (first, refutation) = match (level, from) {
                (1, 0) => {
                    let enters = edge.guard.iter().cloned().chain(at(facts, next));
                    (start.len() + edge.guard.len(), start.refute(enters, &[], self.effort)?)
                }
                (1, _) => continue,
                _ => (
                    edge.feasible.len(),
                    edge.feasible.refute(at(facts, next), &regions, self.effort)?,
                ),
            };
            let Some(refutation) = refutation else {
                // The edge that failed last is the likeliest to fail next.
                self.graph.modes[mode].entries[..=position].rotate_right(1);
                return Ok(Err(index));
            };
            record(&mut uses, &refutation, first, facts.len());
        }
        Ok(Ok(uses))
    }

    /// Adds the uses that keep the start out of `facts`; `false` if it is inside.
    fn excludes_start(
        &mut self,
        mode: usize,
        facts: &[RegionFact],
        uses: &mut Uses,
    ) -> Result<bool, Spent> {
        if mode != 0 {
            return Ok(true);
        }
        let Graph { modes, start, .. } = &mut *self.graph;
        let refutation = start.refute(at(facts, &modes[0].now), &[], self.effort)?;
        refutation.iter().for_each(|refutation| record(uses, refutation, start.len(), facts.len()));
        Ok(refutation.is_some())
    }

    /// How `facts` are used if they would do as a region of this level.
    fn would_do(
        &mut self,
        mode: usize,
        facts: &[RegionFact],
        level: usize,
    ) -> Result<Option<Uses>, Spent> {
        let mut uses = Uses::new();
        if self.samples.inside(mode, facts).is_some()
            || !self.excludes_start(mode, facts, &mut uses)?
        {
            return Ok(None);
        }
        Ok(self.blocked(mode, facts, level)?.ok().map(|more| [uses, more].concat()))
    }

    /// A larger region that is still blocked: with fewer facts, or with the sums of facts that the
    /// refutations really used.
    fn generalised(
        &mut self,
        mode: usize,
        facts: Polyhedron,
        mut uses: Uses,
        level: usize,
    ) -> Result<Polyhedron, Spent> {
        self.excludes_start(mode, &facts, &mut uses)?;
        let (facts, uses) = self.with_fewer_facts(mode, facts, uses, level)?;
        let mut sums = Polyhedron::new();
        for multipliers in uses.iter().filter(|multipliers| !multipliers.is_empty()) {
            let sum = |part: usize| {
                multipliers.iter().map(|(fact, x)| x * &facts[*fact].coefficients[part]).sum()
            };
            let strict = multipliers.iter().any(|(fact, _)| facts[*fact].strict);
            let sum = reduced((0..self.graph.modes[mode].width).map(sum).gather(), strict);
            if !sums.contains(&sum) {
                sums.push(sum);
            }
        }
        if sums.iter().all(|sum| facts.contains(sum)) {
            return Ok(facts);
        }
        let Some(uses) = self.would_do(mode, &sums, level)? else { return Ok(facts) };
        let sums = self.with_fewer_facts(mode, sums, uses, level)?.0;
        let weight = |facts: &Polyhedron| facts.iter().map(complexity).sum::<i64>();
        let is_simpler = sums.len() <= facts.len() && weight(&sums) <= 2 * weight(&facts);
        Ok(if is_simpler { sums } else { facts })
    }

    /// Drops each fact that it can, the most complex first.
    fn with_fewer_facts(
        &mut self,
        mode: usize,
        mut facts: Polyhedron,
        mut uses: Uses,
        level: usize,
    ) -> Result<(Polyhedron, Uses), Spent> {
        let mut candidates = facts.clone();
        sorting::sort_by_key(&mut candidates, |fact| std::cmp::Reverse(complexity(fact)));
        for candidate in candidates {
            let Some(index) = facts.iter().position(|fact| *fact == candidate) else { continue };
            let fewer = [&facts[..index], &facts[index + 1..]].concat();
            let is_used = uses.iter().flatten().any(|(fact, _)| *fact == index);
            if !is_used && self.samples.inside(mode, &fewer).is_none() {
                uses.iter_mut().flatten().for_each(|(fact, _)| *fact -= usize::from(*fact > index));
                facts = fewer;
            } else if let Some(found) = self.would_do(mode, &fewer, level)? {
                (facts, uses) = (fewer, found);
            }
        }
        Ok((facts, uses))
    }

    /// Keeps a region at the highest level at which it is blocked, in place of those inside it.
    fn store(&mut self, mode: usize, facts: Polyhedron, mut level: usize) -> Result<(), Spent> {
        while level < self.frames.depth && self.blocked(mode, &facts, level + 1)?.is_ok() {
            level += 1;
        }
        let excluded = self.excluded(mode, &facts);
        self.frames.lemmas.push(Learnt { mode, facts, level, excluded: excluded.clone() });
        for index in (0..self.frames.lemmas.len() - 1).rev() {
            let (old, node) = (&self.frames.lemmas[index], &mut self.graph.modes[mode]);
            if old.mode == mode
                && old.level <= level
                && node
                    .domain
                    .refute(
                        at(&old.facts, &node.now),
                        std::slice::from_ref(&excluded),
                        self.effort,
                    )?
                    .is_some()
            {
                self.frames.lemmas.remove(index);
            }
        }
        Ok(())
    }
}
