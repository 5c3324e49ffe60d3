//! Open shops: a dense schedule, the longest dense schedule, and certified optima.

pub mod dense;
mod dispatch;
mod longest;
mod orderer;
mod words;

use super::bisection::Bounds;
use super::{Control, Effort};
use crate::certificate::evidence::{DenseStep, Evidence, OrderingProof};
use crate::certificate::{Certificate, Claim, OpenShopClaim};
use crate::check::internal::Shop;
use crate::exact::Rational;
use crate::problem::{OpenShop, Starts};
use dispatch::Dispatcher;
use orderer::Orderer;

/// The start of each operation of a [`Shop`], in its whole units.
type Timing = Vec<Rational>;

/// Whenever it can, a free machine takes its first free job, and a free job its first free machine.
pub(crate) fn dense(instance: &OpenShop) -> Certificate {
    let shop = Shop::new(instance);
    certify(
        instance,
        starts(instance, &shop, &Dispatcher::new(&shop).run()),
        None,
        &mut Effort::small(),
    )
}

/// `starts` must be feasible; `hint` is a feasible schedule that may be better.
pub(crate) fn certify(
    instance: &OpenShop,
    starts: Starts,
    hint: Option<&Starts>,
    effort: &mut Effort,
) -> Certificate {
    let optimum = ShopBounds::bound(instance, Some(hint.unwrap_or(&starts)), effort);
    optimum.certificate(instance, starts, None)
}

pub(crate) fn optimal(instance: &OpenShop, effort: &mut Effort) -> Certificate {
    let optimum = ShopBounds::bound(instance, None, effort);
    let (starts, partial) = (optimum.best.clone(), optimum.lower_bound < optimum.upper_bound);
    let mut certificate = optimum.certificate(instance, starts, None);
    certificate.caption.partial = partial;
    certificate
}

pub(crate) fn worst_dense(instance: &OpenShop, control: &Control) -> Certificate {
    let shop = Shop::new(instance);
    // The optimum goes first, so that a time limit falls on the search that was asked for.
    let optimum = Effort::full(control)
        .attempt(500_000_000, |effort| ShopBounds::bound(instance, None, effort));
    let (timing, proof) = longest::search(&shop, &mut Effort::full(control));
    let partial = proof.as_ref().is_none_or(|(most, _)| *most > makespan(&shop, &timing));
    let proof = proof.map(|(most, tree)| (most * &shop.unit, tree));
    let mut certificate = optimum.certificate(instance, starts(instance, &shop, &timing), proof);
    certificate.caption.partial = partial;
    certificate
}

/// Starts each operation, numbered row by row without the zeros, as early as `order` allows.
pub(crate) fn starts_in_order(instance: &OpenShop, order: &[usize]) -> Starts {
    let shop = Shop::new(instance);
    starts(instance, &shop, &timing_in_order(&shop, order))
}

struct ShopBounds {
    best: Starts,
    lower_bound: Rational,
    upper_bound: Rational,
    lower: OrderingProof,
}

impl ShopBounds {
    fn bound(instance: &OpenShop, known: Option<&Starts>, effort: &mut Effort) -> Self {
        let shop = Shop::new(instance);
        let best = known.map_or_else(
            || Dispatcher::new(&shop).run(),
            |known| left_shifted(instance, &shop, known),
        );
        let mut bounds = Bounds {
            best,
            lower: instance.load_bound() / &shop.unit,
            proof: OrderingProof::Simple,
        };
        // Most small shops close at once, and very large ones gain most from dense schedules.
        // Long numbers have only this search.
        let (fits, orderer) = (words::fits(&shop), &mut Orderer::new(&shop));
        let share =
            if fits { Effort::SMALL.max(10 * (shop.times.len() as u64).pow(2)) } else { u64::MAX };
        effort.attempt(share, |effort| bounds.close_gap(orderer, &shop.unit, effort));
        if fits && !effort.is_spent() {
            words::close_gap(&shop, &mut bounds, effort);
        }
        Self {
            best: starts(instance, &shop, &bounds.best),
            lower_bound: bounds.lower * &shop.unit,
            upper_bound: makespan(&shop, &bounds.best) * &shop.unit,
            lower: bounds.proof,
        }
    }

    fn certificate(
        self,
        instance: &OpenShop,
        starts: Starts,
        longest: Option<(Rational, Vec<DenseStep>)>,
    ) -> Certificate {
        let Self { best, lower_bound, upper_bound, lower } = self;
        let ends = instance.operations().map(|(job, machine, time)| &starts[job][machine] + time);
        let makespan = ends.max().unwrap_or_default();
        let (dense, (dense_at_most, dense_tree)) =
            (instance.check_dense(&starts).is_ok(), longest.unzip());
        let best = (upper_bound < makespan).then_some(best);
        let upper_bound = upper_bound.min(makespan.clone());
        let claim = OpenShopClaim {
            instance: instance.clone(),
            starts,
            makespan,
            dense,
            lower_bound,
            upper_bound,
            dense_at_most,
        };
        Certificate::new(
            Claim::OpenShop(claim),
            Evidence::OpenShop { best, lower, dense_tree: dense_tree.unwrap_or_default() },
        )
    }
}

fn makespan(shop: &Shop, timing: &Timing) -> Rational {
    timing.iter().zip(&shop.times).map(|(start, time)| start + time).max().unwrap_or_default()
}

fn starts(instance: &OpenShop, shop: &Shop, timing: &Timing) -> Starts {
    let mut starts = vec![vec![Rational::zero(); instance.machines()]; instance.times.len()];
    for ((job, machine, _), start) in instance.operations().zip(timing) {
        starts[job][machine] = start * &shop.unit;
    }
    starts
}

/// The same order of operations with no needless waiting, which puts it on the grid.
fn left_shifted(instance: &OpenShop, shop: &Shop, starts: &Starts) -> Timing {
    let mut order: Vec<_> = instance
        .operations()
        .map(|(job, machine, _)| starts[job][machine].clone())
        .zip(0..)
        .collect();
    order.sort();
    timing_in_order(shop, &order.into_iter().map(|(_, operation)| operation).collect::<Vec<_>>())
}

fn timing_in_order(shop: &Shop, order: &[usize]) -> Timing {
    let mut free_at = vec![Rational::zero(); shop.resources.len()];
    let mut timing = vec![Rational::zero(); shop.times.len()];
    for &operation in order {
        let [job, machine] = shop.uses[operation];
        timing[operation] = (&free_at[job]).max(&free_at[machine]).clone();
        free_at[job] = &timing[operation] + &shop.times[operation];
        free_at[machine] = free_at[job].clone();
    }
    timing
}
