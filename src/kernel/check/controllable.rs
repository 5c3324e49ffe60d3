//! Controllable times: a best compression, where its assignment came from, and the optimum.

use super::packing::{self, Limit};
use super::parallel::same_assignment;
use super::prices::{Floor, Priced};
use super::refusal::{Checked, feasible, needed, require, same, summable, unused, within_limit};
use super::{Lemma, lemma, tree};
use crate::certificate::evidence::{PackingProof, PricedStep, Prices, Solution};
use crate::certificate::{ControllableClaim, Method, Overall, PreemptiveClaim};
use crate::exact::{Rational, Surd};
use crate::problem::{Controllable, Objective, Ordinal};
use crate::rule::{HConstants, Number, makespan};

pub(crate) const MAX_TREE_JOBS: usize = 200;

pub(super) fn check(
    claim: &ControllableClaim,
    least_makespan: Option<&PackingProof>,
    prices: &Prices,
    best: Option<&Solution>,
    steps: &[PricedStep],
) -> Checked<Vec<Lemma>> {
    let ControllableClaim { instance, objective, method, assignment, solution, overall } = claim;
    instance.validate()?;
    objective.validate()?;
    let mut assumes = check_assignment(instance, method.as_ref(), assignment, least_makespan)?;
    assumes.extend((steps.len() > 1).then_some(lemma::RELABELLING));
    let value = |step, assignment, compression: &[Rational]| {
        summable("compression", compression)?;
        let (makespan, cost) = feasible(step, instance.makespan_and_cost(assignment, compression))?;
        feasible(step, objective.value(makespan, cost))
    };

    let own = solution.as_ref().map(|solution| solution.value.clone());
    if let Some(solution) = solution {
        same(
            "the value",
            &solution.value,
            &value("the compression", assignment, &solution.compression)?,
        )?;
    }
    let machine_of: Vec<_> = assignment.iter().copied().map(Some).collect();
    let floor = own.clone().map_or(Floor::Infeasible, Floor::AtLeast);
    Priced::new(instance, &machine_of).prove(prices, objective, &floor)?;

    if let Some(Overall::Bounds { upper: Some(upper), .. }) = overall {
        let best = best.map(|best| value("the best solution", &best.assignment, &best.compression));
        same("the upper bound", upper, &needed("the best solution", best.transpose()?.or(own))?)?;
    } else {
        unused("the best solution", best.is_none())?;
    }
    match overall {
        None => unused("the tree", steps.is_empty())?,
        Some(Overall::Infeasible) => check_tree(instance, objective, &Floor::Infeasible, steps)?,
        Some(Overall::Bounds { lower, .. }) => {
            check_tree(instance, objective, &Floor::AtLeast(lower.clone()), steps)?;
        }
    }
    Ok(assumes)
}

/// Checks that `assignment` is one, and that `method` can give it.
pub(super) fn check_assignment(
    instance: &Controllable,
    method: Option<&Method>,
    assignment: &[Ordinal],
    least_makespan: Option<&PackingProof>,
) -> Checked<Vec<Lemma>> {
    feasible("the assignment", instance.admits(assignment))?;
    if method == Some(&Method::HLpt) {
        same_assignment(assignment, &HConstants::lpt_assignment(instance)?)?;
    }
    let Some(times) = method.and_then(|method| times_to_balance(instance, method)) else {
        return unused("the proof of least makespan", least_makespan.is_none())
            .map(|()| Vec::new());
    };
    let ready = vec![Surd::zero(); instance.machines];
    let reached = feasible("the assignment", makespan(&ready, &times, assignment))?;
    let proof = needed("the proof of least makespan", least_makespan)?;
    let shown = packing::check(&ready, &times, &Limit::Below(reached), proof);
    shown.map_err(|refusal| refusal.within("the least makespan"))
}

/// The times on which `method` takes an assignment of least makespan, if it does.
pub(crate) fn times_to_balance(instance: &Controllable, method: &Method) -> Option<Vec<Surd>> {
    match method {
        Method::HLpt => None,
        Method::HExact => Some(HConstants::exact(instance.machines).times(instance)),
        Method::NoCompression => {
            Some(instance.jobs.iter().map(|job| job.time.clone().into()).collect())
        }
    }
}

/// Checks that every assignment has `floor` as a lower bound.
fn check_tree(
    instance: &Controllable,
    objective: &Objective,
    floor: &Floor,
    steps: &[PricedStep],
) -> Checked<()> {
    tree::replay(vec![None; instance.jobs.len()], steps, |machine_of, step| match step {
        PricedStep::Close(prices) => {
            Priced::new(instance, &machine_of).prove(prices, objective, floor).map(|()| Vec::new())
        }
        PricedStep::Place(job) => {
            within_limit("the jobs of an assignment tree", machine_of.len(), MAX_TREE_JOBS)?;
            let free = machine_of.get(job.index()) == Some(&None);
            require!(
                free,
                BadStep,
                "`Place`",
                format!("job {job} has no machine yet"),
                "no such job is free"
            );
            Ok(tree::placements(&machine_of, job.index(), instance.machines, true))
        }
    })
}

pub(super) fn check_preemptive(claim: &PreemptiveClaim, prices: &Prices) -> Checked<Vec<Lemma>> {
    let PreemptiveClaim { instance, objective, solution, pieces } = claim;
    instance.validate()?;
    objective.validate()?;
    let mut floor = Floor::Infeasible;
    if let Some(solution) = solution {
        summable(
            "pieces",
            pieces.iter().flat_map(|piece| [&piece.start, &piece.end]).chain(&solution.compression),
        )?;
        let reached = instance.preemptive_makespan_and_cost(pieces, &solution.compression);
        let (makespan, cost) = feasible("the schedule", reached)?;
        same(
            "the value",
            &solution.value,
            &feasible("the schedule", objective.value(makespan, cost))?,
        )?;
        let started: std::collections::BTreeSet<_> = pieces.iter().map(|piece| piece.job).collect();
        let (breaks, most) = (pieces.len() - started.len(), instance.machines - 1);
        require!(breaks <= most, WrongValue, "the preemptions", format!("at most {most}"), breaks);
        floor = Floor::AtLeast(solution.value.clone());
    } else {
        unused("the schedule", pieces.is_empty())?;
    }
    Priced::new(instance, &vec![None; instance.jobs.len()]).prove(prices, objective, &floor)?;
    Ok(Vec::new())
}
