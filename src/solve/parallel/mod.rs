//! Parallel machines: a rule's schedule, and certified bounds on the optimum.

mod exchange;
mod filling;
mod general;
mod knapsack;
mod packer;
mod tables;
mod weighing;

pub(super) use packer::least_makespan;

use super::bisection::{Answer, Bounds, DecisionProblem};
use super::control::cost_of_bits;
use super::{Effort, SolveError};
use crate::certificate::evidence::{Evidence, PackingProof};
use crate::certificate::{Certificate, Claim, CoveringClaim, ParallelClaim};
use crate::check::internal::{Limit, in_whole_units, simple_bound};
use crate::exact::Rational;
use crate::problem::{LoadObjective, Ordinal, Parallel};
use crate::rule::{Knowledge, NamedRule, RuleName};
use general::{LoadBounds, Unbeaten};
use packer::Packer;

/// The effort that trees get first, so that an easy instance has a certificate of format 1.
const BEFORE_TABLES: u64 = 30_000_000;

/// `hint` is an assignment that may be better. A rule that asks for the optimum gets it, so then
/// `effort` must be enough to find it.
pub(crate) fn by_rule(
    instance: &Parallel,
    objective: LoadObjective,
    rule: &NamedRule,
    hint: Option<Vec<Ordinal>>,
    effort: &mut Effort,
) -> Result<Certificate, SolveError> {
    rule.applies_to(&instance.model(objective))?;
    let name = Some(rule.name().clone());
    let run = |optimum| {
        rule.assign_told(instance, optimum)
            .map_err(|fault| SolveError::rule_failed(fault, instance, optimum))
    };
    if !rule.is_told(Knowledge::Optimum) {
        return certify(instance, objective, name, run(None)?, hint, effort);
    }
    hint.iter().try_for_each(|hint| instance.value(objective, hint).map(drop))?;
    let bounds = bound(instance, objective, hint, effort);
    if bounds.reached != bounds.unbeaten {
        let cause = "this rule asks for the optimum, which was not proved in time; give a longer --time-limit";
        return Err(SolveError::PastLimit(cause.into()));
    }
    let assignment = run(Some(&bounds.reached))?;
    let value = instance.value(objective, &assignment)?;
    Ok(certificate(instance, name, assignment, value, bounds))
}

pub(crate) fn certify(
    instance: &Parallel,
    objective: LoadObjective,
    rule: Option<RuleName>,
    assignment: Vec<Ordinal>,
    hint: Option<Vec<Ordinal>>,
    effort: &mut Effort,
) -> Result<Certificate, SolveError> {
    let value = instance.value(objective, &assignment)?;
    let start = match hint {
        Some(hint) if !objective.reaches(&value, &instance.value(objective, &hint)?) => hint,
        _ => assignment.clone(),
    };
    let bounds = bound(instance, objective, Some(start), effort);
    Ok(certificate(instance, rule, assignment, value, bounds))
}

pub(crate) fn optimal(
    instance: &Parallel,
    objective: LoadObjective,
    effort: &mut Effort,
) -> Certificate {
    let bounds = bound(instance, objective, None, effort);
    let partial = bounds.reached != bounds.unbeaten;
    let mut certificate =
        certificate(instance, None, bounds.best.clone(), bounds.reached.clone(), bounds);
    certificate.caption.partial = partial;
    certificate
}

fn certificate(
    instance: &Parallel,
    rule: Option<RuleName>,
    assignment: Vec<Ordinal>,
    value: Rational,
    LoadBounds { best, reached, unbeaten, proof }: LoadBounds,
) -> Certificate {
    let (instance, best) = (instance.clone(), (reached != value).then_some(best));
    match proof {
        Unbeaten::Packing(lower) => {
            let (makespan, lower_bound, upper_bound) = (value, unbeaten, reached);
            let claim =
                ParallelClaim { instance, rule, assignment, makespan, lower_bound, upper_bound };
            Certificate::new(Claim::Parallel(claim), Evidence::Parallel { best, lower })
        }
        Unbeaten::Covering(upper) => {
            let (least_load, lower_bound, upper_bound) = (value, reached, unbeaten);
            let claim =
                CoveringClaim { instance, rule, assignment, least_load, lower_bound, upper_bound };
            Certificate::new(Claim::Covering(claim), Evidence::Covering { best, upper })
        }
    }
}

fn bound(
    instance: &Parallel,
    objective: LoadObjective,
    start: Option<Vec<Ordinal>>,
    effort: &mut Effort,
) -> LoadBounds {
    if !instance.model(objective).is_classical() {
        return general::bounds(instance, objective, start, effort);
    }
    let (unit, ready, jobs) = in_whole_units(instance);
    let floor = simple_bound(&ready, &jobs).ceil();
    let start = start.map(|assignment| packer::measured(&ready, &jobs, assignment));
    let ((upper, best), lower, proof) = match start {
        Some(start) if start.0 == floor => (start, floor, PackingProof::Simple),
        start => {
            let mut packer = Packer::new(&ready, &jobs, cost_of_bits(floor.bits()));
            let best = start.into_iter().fold(packer.complete(&[]), std::cmp::min);
            let mut bounds = Bounds { best, lower: floor, proof: PackingProof::Simple };
            effort.attempt(BEFORE_TABLES, |effort| bounds.close_gap(&mut packer, &unit, effort));
            if bounds.lower < bounds.best.0 && !effort.is_spent() {
                tables::narrow(&mut bounds, &ready, &jobs, effort);
                bounds.close_gap(&mut packer, &unit, effort);
            }
            (bounds.best, bounds.lower, bounds.proof)
        }
    };
    LoadBounds {
        best,
        unbeaten: lower * &unit,
        reached: upper * unit,
        proof: Unbeaten::Packing(proof),
    }
}

impl DecisionProblem for Packer<'_, Rational> {
    type Schedule = packer::Measured<Rational>;
    type Proof = PackingProof;

    fn makespan(&self, schedule: &Self::Schedule) -> Rational {
        schedule.0.clone()
    }

    fn decide(
        &mut self,
        limit: &Rational,
        _: &Self::Schedule,
        effort: &mut Effort,
    ) -> Answer<Self::Schedule, PackingProof> {
        self.pack(Limit::AtMost(limit.clone()), effort)
    }

    fn improve(&mut self, best: &mut Self::Schedule, floor: &Rational, effort: &mut Effort) {
        if let Some(better) = exchange::shorten(self.ready, self.jobs, &best.1, floor, effort) {
            *best = packer::measured(self.ready, self.jobs, better);
        }
    }
}
