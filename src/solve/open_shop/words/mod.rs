//! The search for an optimum where the times fit machine words.
//!
//! Two workers take turns of equal work, side by side, and pool what they know after each turn. So
//! the result is the same on any number of threads.

mod neighbourhood;
mod tree;
mod windows;
mod worker;

use super::orderer::Orderer;
use crate::certificate::evidence::{OrderingProof, OrderingStep};
use crate::check::internal::Shop;
use crate::exact::Rational;
use crate::problem::Ordinal;
use crate::solve::Effort;
use crate::solve::bisection::Bounds;
use tree::Step;
use windows::HEAD;
use worker::{Duty, Worker};

/// What a unit of the workers' work costs in units of [`Effort`].
const EFFORT_PER_WORK: u64 = 5;

/// Whether sums of a few makespans fit a word.
pub(super) fn fits(shop: &Shop) -> bool {
    shop.times.iter().sum::<Rational>().bits() < 58
}

/// Works on both `bounds` of a shop that [`fits`], until they meet or the effort is spent.
#[inline(never)]
pub(super) fn close_gap(shop: &Shop, bounds: &mut Bounds<Orderer>, effort: &mut Effort) {
    let word = |number: &Rational| number.to_i64().expect("a time of a shop that fits");
    let words = WordShop {
        times: shop.times.iter().map(word).collect(),
        uses: shop.uses.clone(),
        resources: shop.resources.len(),
    };
    let best: Vec<i64> = bounds.best.iter().map(word).collect();
    let known =
        Known { upper: words.makespan(&best), best, lower: word(&bounds.lower), steps: Vec::new() };
    if !known.is_open() {
        return;
    }
    let [mut one, mut other] =
        [Duty::Prove, Duty::Explore].map(|role| Worker::new(&words, role, known.clone()));
    let mut turn: u64 = 20_000;
    while one.known.is_open() && effort.spend((2 * turn * EFFORT_PER_WORK) as usize) {
        rayon::join(|| one.work(turn), || other.work(turn));
        one.known.learn(&other.known);
        other.known.learn(&one.known);
        turn = (turn + turn / 8).min(1_000_000);
        let [lower, upper] =
            [one.known.lower, one.known.upper].map(|bound| Rational::from(bound) * &shop.unit);
        effort.control.report(|| format!("the optimum is between {lower} and {upper}"));
    }
    let Known { best, lower, steps, .. } = one.known;
    bounds.best = best.into_iter().map(Rational::from).collect();
    if !steps.is_empty() {
        let ordinal = |operation: u8| Ordinal::from_index(operation.into());
        let step = |step: Step| {
            step.map_or(OrderingStep::Late, |[a, b]| OrderingStep::Order(ordinal(a), ordinal(b)))
        };
        (bounds.lower, bounds.proof) =
            (lower.into(), OrderingProof::Tree(steps.into_iter().map(step).collect()));
    }
}

struct WordShop {
    times: Vec<i64>,
    uses: Vec<[usize; 2]>,
    resources: usize,
}

impl WordShop {
    fn makespan(&self, starts: &[i64]) -> i64 {
        starts.iter().zip(&self.times).map(|(start, time)| start + time).max().unwrap_or(0)
    }

    /// The head or tail that `order` gives each operation, and the time it takes of each resource.
    fn waits(&self, order: &[usize], side: usize) -> (Vec<i64>, Vec<i64>) {
        let (mut waits, mut taken) = (vec![0; self.times.len()], vec![0; self.resources]);
        for place in 0..order.len() {
            let operation = order[if side == HEAD { place } else { order.len() - 1 - place }];
            let [job, machine] = self.uses[operation];
            waits[operation] = taken[job].max(taken[machine]);
            taken[job] = waits[operation] + self.times[operation];
            taken[machine] = taken[job];
        }
        (waits, taken)
    }
}

/// A schedule, and a bound below which there is none.
#[derive(Clone)]
struct Known {
    best: Vec<i64>,
    upper: i64,
    lower: i64,
    /// The tree that shows `lower`; empty while that is the bound given at the start.
    steps: Vec<Step>,
}

impl Known {
    fn is_open(&self) -> bool {
        self.lower < self.upper
    }

    fn learn(&mut self, other: &Self) {
        if other.upper < self.upper {
            (self.upper, self.best) = (other.upper, other.best.clone());
        }
        if other.lower > self.lower {
            (self.lower, self.steps) = (other.lower, other.steps.clone());
        }
    }
}
