//! The longest dense schedule of an instance.

use std::cmp::Reverse;

use super::dispatch::Dispatcher;
use super::{Timing, makespan, timing_in_order};
use crate::certificate::evidence::DenseStep;
use crate::check::internal::{DenseRun, MAX_TREE_OPERATIONS, Shop};
use crate::exact::Rational;
use crate::solve::Effort;

/// The longest schedule found and, where trees apply, a bound on all of them with its tree.
#[inline(never)]
pub(super) fn search(
    shop: &Shop,
    effort: &mut Effort,
) -> (Timing, Option<(Rational, Vec<DenseStep>)>) {
    let mut dispatcher = Dispatcher::new(shop);
    let mut best = dispatcher.run();
    let (mut longest, ceiling) = (makespan(shop, &best), DenseRun::new(shop).latest_end(shop));
    let keep = |timing: Timing| {
        let length = makespan(shop, &timing);
        if length > longest {
            (longest, best) = (length, timing);
        }
        longest < ceiling
    };
    let allowance = 2_000 * (shop.times.len().min(1_000) as u64).pow(2);
    effort.attempt(allowance, |effort| {
        dispatcher.wander(|timing| Reverse(makespan(shop, timing)), keep, effort)
    });
    if shop.times.len() > MAX_TREE_OPERATIONS {
        return (best, None);
    }
    let (mut open, mut steps) = (vec![DenseRun::new(shop)], Vec::new());
    while let Some(run) = open.pop() {
        if steps.len() > Effort::MAX_STEPS || !effort.spend(50 * shop.times.len()) {
            return (best, Some((ceiling, vec![DenseStep::Short])));
        }
        let latest = run.latest_end(shop);
        if latest > longest && !run.waiting.is_empty() {
            steps.push(DenseStep::Branch);
            open.extend(run.branches(shop).into_iter().rev());
            continue;
        }
        if latest > longest {
            (longest, best) = (latest, timing_in_order(shop, &run.started));
            effort.control.report(|| format!("longest so far: {}", &longest * &shop.unit));
        }
        steps.push(DenseStep::Short);
    }
    (best, Some((longest, steps)))
}
