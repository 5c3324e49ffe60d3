//! Random choices that are the same on every platform.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

pub(super) struct Dice(ChaCha8Rng);

impl Dice {
    /// Different keys give unrelated choices.
    pub(super) fn new(key: [u64; 3]) -> Self {
        let mut seed = [0; 32];
        for (bytes, word) in seed.chunks_mut(8).zip(key) {
            bytes.copy_from_slice(&word.to_le_bytes());
        }
        Self(ChaCha8Rng::from_seed(seed))
    }

    /// One of 0 to `count` − 1, or 0 if there is none. For small counts only.
    pub(super) fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.random::<u32>()) * count as u64) >> 32) as usize
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    /// One of `low` to `high`, or `low` if there is none.
    pub(super) fn between(&mut self, low: i64, high: i64) -> i64 {
        self.0.random_range(low..=high.max(low))
    }

    /// One of 1 to `most`, with every number of binary digits equally likely.
    pub(super) fn any_magnitude(&mut self, most: i64) -> i64 {
        let digits = self.below(most.max(1).ilog2() as usize + 1);
        self.between(1 << digits, most.min((2 << digits) - 1))
    }

    /// A step up or down of at most `most`, and usually a short one.
    pub(super) fn step(&mut self, most: i64) -> i64 {
        let length = if self.one_in(3) { 1 } else { self.any_magnitude(most) };
        if self.one_in(2) { length } else { -length }
    }

    /// A positive number that is above k with probability 2⁻ᵏ.
    pub(super) fn exponential(&mut self) -> f64 {
        let bits = self.0.random::<u32>();
        f64::from(bits.leading_zeros()) + f64::from(bits & 0xff) / 256.0
    }

    pub(super) fn sample<S: Strategy>(&mut self, strategy: S) -> Option<S::Value> {
        let source = TestRng::from_seed(RngAlgorithm::ChaCha, &self.0.random::<[u8; 32]>());
        let mut runner = TestRunner::new_with_rng(Config::default(), source);
        strategy.new_tree(&mut runner).ok().map(|tree| tree.current())
    }
}
