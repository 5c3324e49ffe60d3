//! Making a find small: the fewest jobs first, then the smallest numbers.

use std::time::Duration;

use super::SearchError;
use super::climb::Aim;
use super::dice::Dice;
use super::hunt::Hunt;
use super::landscape::{Landscape, Limits, MAX_SCALE, Score, Scored, edited};
use crate::exact::Rational;
use crate::solve::Control;

/// How long shrinking may go on after the search is told to stop.
const GRACE: Duration = Duration::from_millis(500);

pub(super) struct Shrinker<'a, L> {
    pub(super) landscape: &'a L,
    /// A counterexample to this need only stay one. Any other find keeps its ratio.
    pub(super) bound: Option<&'a Rational>,
    /// For each attempt at a smaller size.
    pub(super) tries: u64,
    pub(super) seed: u64,
    pub(super) control: &'a Control,
}

impl<L: Landscape> Shrinker<'_, L> {
    /// Simple edits get stuck, so between them it wanders, and hunts afresh within tighter limits.
    #[inline(never)]
    pub(super) fn run(&self, mut best: Scored<L::Point>) -> Result<Scored<L::Point>, SearchError> {
        let is_stopped = self.control.stopped_for(GRACE);
        let tighter: [fn(Limits) -> Limits; 3] = [
            |now| Limits { jobs: now.jobs - 1, ..now },
            |now| Limits { jobs: now.jobs - 1, scale: MAX_SCALE },
            |now| Limits { scale: now.scale - 1, ..now },
        ];
        let mut hunts = 0;
        self.simplify(&mut best, &is_stopped)?;
        self.wander(&mut best, &is_stopped)?;
        self.simplify(&mut best, &is_stopped)?;
        for tighten in tighter {
            loop {
                let limits = tighten(Limits { jobs: best.size.jobs, scale: best.size.scale });
                if limits.jobs < self.landscape.fewest_jobs() || limits.scale == 0 || is_stopped() {
                    break;
                }
                hunts += 1;
                let aim = self.aim(&best);
                let hunt = Hunt {
                    landscape: self.landscape,
                    start: None,
                    limits,
                    aim: &aim,
                    tries: self.tries,
                    seed: [self.seed, hunts],
                    is_stopped: &is_stopped,
                    progress: &|_, _| {},
                };
                let smaller = hunt.run()?.best.filter(|found| aim.is_met_by(&found.ratio));
                let Some(smaller) = smaller else { break };
                best = smaller;
                self.simplify(&mut best, &is_stopped)?;
            }
        }
        Ok(best)
    }

    fn aim(&self, best: &Scored<L::Point>) -> Aim {
        let Score::Finite(ratio) = &best.ratio else { return Aim::default() };
        match self.bound.filter(|&bound| ratio > bound) {
            Some(bound) => Aim { above: Some(bound.clone()), at_least: None },
            None => Aim { above: None, at_least: Some(ratio.clone().into()) },
        }
    }

    /// Walks at random among the points that would do, never to more jobs or a larger scale.
    fn wander(
        &self,
        best: &mut Scored<L::Point>,
        is_stopped: &impl Fn() -> bool,
    ) -> Result<(), SearchError> {
        let (mut here, mut dice) = (best.point.clone(), Dice::new([self.seed, u64::MAX, 0]));
        for _ in (0..self.tries / 2).take_while(|_| !is_stopped()) {
            let limits = Limits { jobs: best.size.jobs, scale: best.size.scale };
            let next = edited(&here, |point| self.landscape.mutate(point, limits, &mut dice));
            let scored = Scored::of(self.landscape, next, limits)?;
            if let Some(new) = scored.filter(|new| self.would_do(new, best)) {
                here.clone_from(&new.point);
                if new.size < best.size {
                    *best = new;
                }
            }
        }
        Ok(())
    }

    fn would_do(&self, new: &Scored<L::Point>, best: &Scored<L::Point>) -> bool {
        self.aim(best).is_met_by(&new.ratio)
    }

    /// Goes round the simple edits until none of them helps.
    fn simplify(
        &self,
        best: &mut Scored<L::Point>,
        is_stopped: &impl Fn() -> bool,
    ) -> Result<(), SearchError> {
        let mut edits = self.landscape.simpler(&best.point);
        let (mut position, mut failures) = (0, 0);
        for _ in 0..self.tries.max(2_000) {
            if failures >= edits.len() || is_stopped() {
                break;
            }
            position %= edits.len();
            let limits = Limits { jobs: best.size.jobs, scale: MAX_SCALE };
            let scored = Scored::of(self.landscape, edits[position].clone(), limits)?;
            match scored.filter(|new| new.size < best.size && self.would_do(new, best)) {
                Some(smaller) => {
                    (edits, failures) = (self.landscape.simpler(&smaller.point), 0);
                    *best = smaller;
                }
                None => (position, failures) = (position + 1, failures + 1),
            }
        }
        let Scored { ratio, size, .. } = best;
        self.control.report(|| format!("shrinking: ratio {ratio} with {} jobs", size.jobs));
        Ok(())
    }
}
