//! Both bounds by knapsack tables, for times that are small whole numbers.

use super::packer::{Packer, measured};
use super::{filling, knapsack, weighing};
use crate::certificate::evidence::PackingProof;
use crate::exact::Rational;
use crate::solve::Effort;
use crate::solve::bisection::Bounds;

/// The effort for one limit: about a twentieth of a second, and about two seconds.
const TO_FILL: u64 = 20_000_000;
const TO_WEIGH: u64 = 600_000_000;

#[inline(never)]
pub(super) fn narrow(
    bounds: &mut Bounds<Packer<Rational>>,
    ready: &[Rational],
    jobs: &[Rational],
    effort: &mut Effort,
) {
    let Some(kinds) = knapsack::kinds(jobs) else { return };
    let rooms = |limit: &Rational| knapsack::rooms(ready, limit, jobs.len());
    let halfway = |low: &Rational, high: &Rational| ((low + high) / Rational::from(2)).floor();
    let shorten = |bounds: &mut Bounds<Packer<Rational>>, effort: &mut Effort| {
        let (mut limit, mut hopeful) = (bounds.lower.clone(), bounds.lower.clone());
        while hopeful < bounds.best.0 && !effort.is_spent() {
            let fill = |effort: &mut _| filling::fill(&kinds, &rooms(&limit)?, effort);
            match effort.attempt(TO_FILL, fill) {
                Some(assignment) => bounds.best = measured(ready, jobs, assignment),
                None => hopeful = limit + Rational::one(),
            }
            limit = halfway(&hopeful, &bounds.best.0);
        }
    };
    shorten(bounds, effort);
    let (mut limit, mut too_hard) = (&bounds.best.0 - Rational::one(), bounds.best.0.clone());
    let mut has_risen = false;
    effort.attempt(2 * TO_WEIGH, |effort| {
        while bounds.lower < too_hard && !effort.is_spent() {
            let weigh = |effort: &mut _| weighing::weigh(&kinds, &rooms(&limit)?, effort);
            match effort.attempt(TO_WEIGH, weigh) {
                Some(weights) => {
                    bounds.lower = limit.clone() + Rational::one();
                    (bounds.proof, has_risen) = (PackingProof::Weights(weights), true);
                }
                None => too_hard = limit.clone(),
            }
            limit = halfway(&bounds.lower, &too_hard);
        }
    });
    if has_risen {
        shorten(bounds, effort);
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::super::{LoadBounds, Unbeaten, certificate};
    use super::*;
    use crate::check::check;
    use crate::check::internal::simple_bound;
    use crate::problem::Parallel;
    use crate::solve::Control;

    /// The bounds from LPT and the tables alone, once the checker has accepted them.
    fn narrowed(ready: &[i64], jobs: &[i64]) -> (i64, i64, bool) {
        let instance = Parallel::new(ready.len(), jobs.to_vec()).unwrap();
        let instance = instance.with_ready_times(ready.to_vec()).unwrap();
        let Parallel { ready, jobs, .. } = &instance;
        let (best, lower) = (Packer::new(ready, jobs, 1).complete(&[]), simple_bound(ready, jobs));
        let mut bounds = Bounds { best, lower: lower.ceil(), proof: PackingProof::Simple };
        narrow(&mut bounds, ready, jobs, &mut Effort::full(&Control::default()));
        let Bounds { best: (reached, best), lower, proof } = bounds;
        let is_weighed = proof != PackingProof::Simple;
        let found = (lower.to_i64().unwrap(), reached.to_i64().unwrap(), is_weighed);
        let (assignment, value) = (best.clone(), reached.clone());
        let bounds = LoadBounds { best, reached, unbeaten: lower, proof: Unbeaten::Packing(proof) };
        let verified = check(certificate(&instance, None, assignment, value, bounds)).unwrap();
        assert_eq!(verified.to_ron().unwrap().contains("format: 2"), is_weighed);
        found
    }

    fn optimum(loads: &[i64], jobs: &[i64]) -> i64 {
        let Some((job, rest)) = jobs.split_first() else { return *loads.iter().max().unwrap() };
        let on = |machine: usize| {
            let mut loads = loads.to_vec();
            loads[machine] += job;
            optimum(&loads, rest)
        };
        (0..loads.len()).map(on).min().unwrap()
    }

    #[test]
    fn the_bounds_hold_the_optimum_and_nearly_always_meet() {
        let (mut random, mut weighed, mut open) = (ChaCha8Rng::seed_from_u64(0), 0, 0);
        for round in 0..30 {
            let ready = [(); 3].map(|()| random.random_range(0..=round % 2 * 9));
            let mut jobs = [(); 7].map(|()| random.random_range(8..=20));
            jobs[0] *= round % 3;
            let (lower, upper, is_weighed) = narrowed(&ready, &jobs);
            assert!((lower..=upper).contains(&optimum(&ready, &jobs)), "{ready:?} {jobs:?}");
            (weighed, open) =
                (weighed + usize::from(is_weighed), open + usize::from(lower < upper));
        }
        assert!(weighed >= 5 && open <= 2, "{weighed} weighed, {open} open");
    }

    #[test]
    fn a_planted_packing_with_no_slack_is_found() {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let cut = |_| {
            let [a, b] = [(); 2].map(|()| random.random_range(0..=300_i64));
            [a.min(b), (a - b).abs(), 300 - a.max(b)]
        };
        let jobs: Vec<i64> = (0..40).flat_map(cut).collect();
        assert_eq!(narrowed(&[0; 40], &jobs), (300, 300, false));
    }
}
