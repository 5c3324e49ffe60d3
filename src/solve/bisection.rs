//! Closing the gap between a schedule and a lower bound, for makespans that are whole numbers.

use super::Effort;
use crate::exact::Rational;

/// The answer to "is there a schedule of at most this makespan?".
pub(super) enum Answer<Schedule, Proof> {
    Yes(Schedule),
    No(Proof),
    Unknown,
}

/// A problem with an exact search and a heuristic.
pub(super) trait DecisionProblem {
    type Schedule;
    type Proof;

    fn makespan(&self, schedule: &Self::Schedule) -> Rational;

    /// `guide` is the best schedule known.
    fn decide(
        &mut self,
        limit: &Rational,
        guide: &Self::Schedule,
        effort: &mut Effort,
    ) -> Answer<Self::Schedule, Self::Proof>;

    /// Tries to shorten `best`, which cannot get below `floor`.
    fn improve(&mut self, best: &mut Self::Schedule, floor: &Rational, effort: &mut Effort);
}

/// A schedule, and a proof that none is below `lower`.
pub(super) struct Bounds<P: DecisionProblem> {
    pub(super) best: P::Schedule,
    pub(super) lower: Rational,
    pub(super) proof: P::Proof,
}

impl<P: DecisionProblem> Bounds<P> {
    /// Works on both sides with growing effort, until they meet or it is spent.
    /// Progress is reported in multiples of `unit`.
    #[inline(never)]
    pub(super) fn close_gap(&mut self, problem: &mut P, unit: &Rational, effort: &mut Effort) {
        let mut allowance: u64 = 100_000;
        while self.is_open(problem) && !effort.is_spent() {
            effort.attempt(allowance / 4, |effort| {
                problem.improve(&mut self.best, &self.lower, effort)
            });
            effort.attempt(allowance, |effort| {
                while self.is_open(problem)
                    && self.ask(problem, &(problem.makespan(&self.best) - Rational::one()), effort)
                {
                }
            });
            // The bisection settles for the highest bound that is cheap to prove.
            let mut too_hard = problem.makespan(&self.best) - Rational::one();
            for _ in 0..24 {
                too_hard = too_hard.min(problem.makespan(&self.best));
                if too_hard <= self.lower {
                    break;
                }
                let limit = ((&self.lower + &too_hard) / Rational::from(2)).floor();
                if !effort.attempt(allowance / 16, |effort| self.ask(problem, &limit, effort)) {
                    too_hard = limit;
                }
            }
            allowance = allowance.saturating_mul(3);
            let (lower, upper) = (&self.lower * unit, problem.makespan(&self.best) * unit);
            let (lower, upper) = ((&lower).min(&upper), (&lower).max(&upper));
            effort.control.report(|| format!("the optimum is between {lower} and {upper}"));
        }
    }

    fn is_open(&self, problem: &P) -> bool {
        self.lower < problem.makespan(&self.best)
    }

    /// Whether the question was settled.
    fn ask(&mut self, problem: &mut P, limit: &Rational, effort: &mut Effort) -> bool {
        match problem.decide(limit, &self.best, effort) {
            Answer::Yes(schedule) => self.best = schedule,
            Answer::No(proof) => (self.lower, self.proof) = (limit + Rational::one(), proof),
            Answer::Unknown => return false,
        }
        true
    }
}
