//! An open-shop schedule, its density, and bounds on the optimum.

use super::refusal::{Checked, feasible, require, same, unused};
use super::{Lemma, Reason, Refusal, lemma, longest_dense, ordering};
use crate::certificate::OpenShopClaim;
use crate::certificate::evidence::{DenseStep, OrderingProof};
use crate::exact::Rational;
use crate::problem::{OpenShop, Starts};

pub(super) fn check(
    claim: &OpenShopClaim,
    best: Option<&Starts>,
    lower: &OrderingProof,
    dense_tree: &[DenseStep],
) -> Checked<Vec<Lemma>> {
    let OpenShopClaim {
        instance,
        starts,
        makespan,
        dense,
        lower_bound,
        upper_bound,
        dense_at_most,
    } = claim;
    instance.validate()?;
    same("the makespan", makespan, &feasible("the schedule", instance.makespan(starts))?)?;
    let load_bound = instance.load_bound();
    if *dense {
        check_dense(instance, starts)?;
        let most = (Rational::from(2) - Rational::one() / Rational::from(instance.machines()))
            * &load_bound;
        require!(
            *makespan <= most,
            BoundNotShown,
            "the makespan",
            format!("at most {most}"),
            makespan
        );
    }
    let best = best.map(|best| feasible("the best schedule", instance.makespan(best)));
    same("the upper bound", upper_bound, best.transpose()?.as_ref().unwrap_or(makespan))?;
    match dense_at_most {
        Some(most) => longest_dense::check(instance, most, dense_tree)?,
        None => unused("the tree of dense schedules", dense_tree.is_empty())?,
    }
    let mut assumes: Vec<_> = dense_at_most.iter().map(|_| lemma::DENSE_STARTS).collect();
    match lower {
        OrderingProof::Simple => {
            let step = "the lower bound";
            require!(*lower_bound <= load_bound, BoundNotShown, step, lower_bound, load_bound);
        }
        OrderingProof::Tree(steps) => {
            ordering::check(instance, lower_bound, steps)?;
            assumes.extend([lemma::LEFT_SHIFT, lemma::TIME_REVERSAL]);
        }
    }
    Ok(assumes)
}

pub(super) fn check_dense(instance: &OpenShop, starts: &Starts) -> Checked<()> {
    instance
        .check_dense(starts)
        .map_err(|cause| Refusal::new(Reason::NotDense, "the schedule", "it is dense", cause))
}
