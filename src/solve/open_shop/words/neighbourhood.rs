//! Better schedules, by ordering a stretch of one afresh and keeping the rest.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::WordShop;
use super::tree::{Growth, OrderingTree};
use super::windows::{HEAD, MAX_OPERATIONS, TAIL};

const WORK_PER_STRETCH: u64 = 100_000;

pub(super) struct Neighbourhoods {
    /// The operations of the schedule at hand, in the order of their starts.
    order: Vec<usize>,
    pub(super) makespan: i64,
    /// How many operations a stretch has. It grows while stretches are searched to the end.
    size: f64,
    random: ChaCha8Rng,
}

impl Neighbourhoods {
    pub(super) fn new(shop: &WordShop, starts: &[i64], seed: u64) -> Self {
        let random = ChaCha8Rng::seed_from_u64(seed);
        let mut new = Self { order: Vec::new(), makespan: 0, size: 30.0, random };
        new.go_to(shop, starts);
        new
    }

    pub(super) fn go_to(&mut self, shop: &WordShop, starts: &[i64]) {
        (self.order, self.makespan) = (by_rising(starts), shop.makespan(starts));
    }

    pub(super) fn starts(&self, shop: &WordShop) -> Vec<i64> {
        shop.waits(&self.order, HEAD).0
    }

    /// Looks for a shorter schedule in one stretch, or else for another as long. Returns the work.
    #[inline(never)]
    pub(super) fn step(&mut self, shop: &WordShop) -> u64 {
        let count = self.order.len();
        // Anywhere between its earliest and its latest starts, the schedule has the same orders.
        let (heads, tails) = (shop.waits(&self.order, HEAD).0, shop.waits(&self.order, TAIL).0);
        let share = self.random.random_range(0..=4);
        let middle = |own: usize| {
            let latest = self.makespan - tails[own] - shop.times[own];
            (4 - share) * heads[own] + share * latest + 2 * shop.times[own]
        };
        let middles: Vec<i64> = (0..count).map(middle).collect();
        self.order = by_rising(&middles);

        let size = (self.size as usize).min(count);
        let from = self
            .random
            .random_range(0..=count - size / 2)
            .saturating_sub(size / 4)
            .min(count - size);
        let (stretch, around) =
            (from..from + size, [&self.order[..from], &self.order[from + size..]]);
        let taken = [HEAD, TAIL].map(|side| shop.waits(around[side], side).1);
        let free = self.order[stretch.clone()].to_vec();
        let uses: Vec<[usize; 2]> = free.iter().map(|&own| shop.uses[own]).collect();
        let waits: Vec<[i64; 2]> = uses
            .iter()
            .map(|&[job, machine]| {
                [HEAD, TAIL].map(|side| taken[side][job].max(taken[side][machine]))
            })
            .collect();
        let fixed = taken[HEAD].iter().zip(&taken[TAIL]).map(|(head, tail)| head + tail).max();

        let mut tree = OrderingTree::new(free.iter().map(|&own| shop.times[own]).collect(), &uses);
        let mut guide: Vec<i64> = free.iter().map(|&own| middles[own]).collect();
        for limit in [self.makespan - 1, self.makespan] {
            if fixed.is_some_and(|fixed| fixed > limit) {
                continue;
            }
            if limit == self.makespan {
                guide.iter_mut().for_each(|start| *start = self.random.random_range(0..1 << 20));
            }
            tree.restart(limit, &waits);
            match tree.advance(WORK_PER_STRETCH, 1, &guide) {
                Growth::Schedule(starts) => {
                    for (place, own) in stretch.zip(by_rising(&starts)) {
                        self.order[place] = free[own];
                    }
                    self.makespan = shop.waits(&self.order, HEAD).1.into_iter().max().unwrap_or(0);
                    self.size = (self.size * 1.01).min(count.min(MAX_OPERATIONS) as f64);
                    break;
                }
                Growth::Closed => {}
                Growth::Paused => self.size = (self.size * 0.98).max(8.0),
            }
        }
        tree.rules.work + (10 * count + size * size / 4) as u64
    }
}

/// The positions of `keys`, by rising key.
fn by_rising(keys: &[i64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by_key(|&own| keys[own]);
    order
}
