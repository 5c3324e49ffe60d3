//! The exact search over orders of operations, for numbers of any length. It branches where windows are tight and where
//! earlier attempts failed, so each restart grows a smaller tree.

use super::dispatch::Dispatcher;
use super::{Timing, makespan};
use crate::certificate::evidence::{OrderingProof, OrderingStep};
use crate::check::internal::{MAX_TREE_OPERATIONS, Orders, Shop, Windows};
use crate::exact::Rational;
use crate::problem::Ordinal;
use crate::solve::bisection::{Answer, DecisionProblem};
use crate::solve::control::cost_of_bits;
use crate::solve::{Effort, approximate};

pub(super) struct Orderer<'a> {
    shop: &'a Shop,
    dispatcher: Dispatcher<'a>,
    /// How often each job or machine has been late, and each operation's order has led to that.
    late: Vec<f64>,
    blamed: Vec<f64>,
}

impl<'a> Orderer<'a> {
    pub(super) fn new(shop: &'a Shop) -> Self {
        let (late, blamed) = (vec![1.0; shop.resources.len()], vec![1.0; shop.times.len()]);
        Self { shop, dispatcher: Dispatcher::new(shop), late, blamed }
    }

    /// The pair to order next; `None` if starting everything at its head is a schedule.
    #[inline(never)]
    fn pair(&self, orders: &Orders, windows: &Windows, limit: &Rational) -> Option<(usize, usize)> {
        let Windows { heads, tails } = windows;
        let ends: Vec<Rational> =
            heads.iter().zip(&self.shop.times).map(|(head, time)| head + time).collect();
        let scale = if limit.bits() < 62 { Rational::one() } else { limit.clone() };
        let slacks: Vec<f64> = ends
            .iter()
            .zip(tails)
            .map(|(end, tail)| approximate(&((limit - end - tail + Rational::one()) / &scale)))
            .collect();
        let (mut best, mut overlap) = (None, false);
        for (resource, members) in self.shop.resources.iter().enumerate() {
            for (position, &a) in members.iter().enumerate() {
                for &b in members[..position].iter().filter(|&&b| orders.is_open(a, b)) {
                    overlap |= heads[a] < ends[b] && heads[b] < ends[a];
                    let score = (slacks[a] + slacks[b])
                        / (self.late[resource] + self.blamed[a] + self.blamed[b]);
                    if best.is_none_or(|(least, _)| score < least) {
                        best = Some((score, (a, b)));
                    }
                }
            }
        }
        best.filter(|_| overlap).map(|(_, pair)| pair)
    }
}

impl DecisionProblem for Orderer<'_> {
    type Schedule = Timing;
    type Proof = OrderingProof;

    fn makespan(&self, timing: &Timing) -> Rational {
        makespan(self.shop, timing)
    }

    fn decide(
        &mut self,
        limit: &Rational,
        guide: &Timing,
        effort: &mut Effort,
    ) -> Answer<Timing, OrderingProof> {
        if self.shop.times.len() > MAX_TREE_OPERATIONS {
            return Answer::Unknown;
        }
        let pairs: usize = self.shop.resources.iter().map(|members| members.len().pow(2)).sum();
        let work = 20 * pairs * cost_of_bits(limit.bits());
        let (mut open, mut steps) = (vec![(self.shop.no_orders(), None)], Vec::new());
        while let Some((mut orders, cause)) = open.pop() {
            if steps.len() > Effort::MAX_STEPS || !effort.spend(work) {
                return Answer::Unknown;
            }
            let windows = match self.shop.propagate(&mut orders, limit) {
                Ok(windows) => windows,
                Err(resource) => {
                    self.late[resource] += 1.0;
                    cause
                        .into_iter()
                        .flatten()
                        .for_each(|operation: usize| self.blamed[operation] += 1.0);
                    steps.push(OrderingStep::Late);
                    continue;
                }
            };
            let Some((a, b)) = self.pair(&orders, &windows, limit) else {
                return Answer::Yes(windows.heads);
            };
            let (a, b) = if guide[a] < guide[b] { (a, b) } else { (b, a) };
            steps.push(OrderingStep::Order(Ordinal::from_index(a), Ordinal::from_index(b)));
            open.extend(
                orders.both_ways(a, b).into_iter().rev().map(|orders| (orders, Some([a, b]))),
            );
        }
        Answer::No(OrderingProof::Tree(steps))
    }

    fn improve(&mut self, best: &mut Timing, floor: &Rational, effort: &mut Effort) {
        let shop = self.shop;
        let overrun = |timing: &Timing| -> Rational {
            let ends = timing.iter().zip(&shop.times).map(|(start, time)| start + time - floor);
            ends.filter(Rational::is_positive).sum()
        };
        let mut shortest = makespan(shop, best);
        let keep = |timing: Timing| {
            let length = makespan(shop, &timing);
            if length < shortest {
                (shortest, *best) = (length, timing);
            }
            shortest > *floor
        };
        self.dispatcher.wander(overrun, keep, effort);
    }
}
