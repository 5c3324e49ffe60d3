//! What each of the two workers tries next.

use super::neighbourhood::Neighbourhoods;
use super::tree::{Growth, OrderingTree};
use super::windows::MAX_OPERATIONS;
use super::{Known, WordShop};
use crate::solve::Effort;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Duty {
    /// Grows one tree just below the best makespan, after a few short ones to learn from.
    Prove,
    /// Changes stretches of the best schedule, and bisects the gap with short trees.
    Explore,
}

pub(super) struct Worker<'a> {
    shop: &'a WordShop,
    role: Duty,
    pub(super) known: Known,
    neighbourhoods: Neighbourhoods,
    /// `None` if there are too many operations for a tree.
    tree: Option<OrderingTree>,
    /// The work that a tree is given, and what is left of it for the present one.
    allowance: u64,
    left: u64,
    /// The bisection has found no answer for this limit within the allowance.
    too_hard: i64,
}

const FIRST_ALLOWANCE: u64 = 20_000;

impl<'a> Worker<'a> {
    pub(super) fn new(shop: &'a WordShop, role: Duty, known: Known) -> Self {
        Self {
            neighbourhoods: Neighbourhoods::new(shop, &known.best, role as u64),
            tree: (shop.times.len() <= MAX_OPERATIONS)
                .then(|| OrderingTree::new(shop.times.clone(), &shop.uses)),
            allowance: FIRST_ALLOWANCE,
            left: 0,
            too_hard: known.upper,
            shop,
            role,
            known,
        }
    }

    pub(super) fn work(&mut self, work: u64) {
        let in_trees = match (&self.tree, self.role) {
            (None, _) => 0,
            (Some(_), Duty::Prove) => work,
            (Some(_), Duty::Explore) => work * 3 / 5,
        };
        self.wander(work - in_trees);
        let mut done = 0;
        while done < in_trees && self.known.is_open() {
            done += self.grow(in_trees - done);
        }
    }

    #[inline(never)]
    fn wander(&mut self, work: u64) {
        let Self { shop, known, neighbourhoods, .. } = self;
        if known.upper < neighbourhoods.makespan {
            neighbourhoods.go_to(shop, &known.best);
        }
        let mut done = 0;
        while done < work && neighbourhoods.makespan > known.lower {
            done += neighbourhoods.step(shop);
        }
        if done > 0 {
            (known.upper, known.best) = (neighbourhoods.makespan, neighbourhoods.starts(shop));
        }
    }

    /// Works on the present tree or starts the next, and returns the work done.
    fn grow(&mut self, work: u64) -> u64 {
        let (known, Some(tree)) = (&mut self.known, &mut self.tree) else { return work };
        if self.role == Duty::Prove && tree.limit >= known.upper {
            tree.tighten(known.upper - 1);
        }
        let outdated = !(known.lower..known.upper).contains(&tree.limit);
        if self.left == 0 || outdated || tree.steps.len() > Effort::MAX_STEPS {
            let mut limit = known.upper - 1;
            if self.role == Duty::Prove {
                let is_short = self.allowance < 10 * FIRST_ALLOWANCE;
                self.allowance = if is_short {
                    self.allowance * 3 / 2
                } else {
                    self.allowance.saturating_mul(6)
                };
            } else {
                self.too_hard = self.too_hard.min(if outdated { known.upper } else { tree.limit });
                if self.too_hard > known.lower {
                    limit = known.lower.midpoint(self.too_hard - 1);
                } else {
                    (self.too_hard, self.allowance) =
                        (known.upper, self.allowance.saturating_add(self.allowance / 2));
                }
            }
            self.left = self.allowance;
            tree.restart(limit, &[]);
        }
        // Probing doubles the search and quarters the tree, which the checker must walk.
        let probes = if self.role == Duty::Prove && self.allowance > 1_000_000 { 8 } else { 1 };
        let before = tree.rules.work;
        match tree.advance(work.min(self.left), probes, &known.best) {
            Growth::Schedule(starts) => {
                (known.upper, known.best) = (self.shop.makespan(&starts), starts)
            }
            Growth::Closed => {
                (known.lower, known.steps) = (tree.limit + 1, std::mem::take(&mut tree.steps))
            }
            Growth::Paused => {}
        }
        let done = tree.rules.work - before + 1;
        self.left = self.left.saturating_sub(done);
        done
    }
}
