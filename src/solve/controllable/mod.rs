//! Controllable times: H(A), AZM, frontiers, preemption and global optima.

mod global;
mod preemptive;
mod stop;
mod walk;

pub(crate) use preemptive::preemptive;
pub(crate) use stop::best_compression;

use super::parallel::least_makespan;
use super::{Effort, SolveError};
use crate::certificate::evidence::{Evidence, PackingProof, Prices, VertexProof};
use crate::certificate::{
    Certificate, Claim, Compressed, ControllableClaim, FrontierClaim, Method,
};
use crate::check::internal::times_to_balance;
use crate::exact::Rational;
use crate::problem::{Controllable, Objective, Ordinal};
use crate::rule::HConstants;
use global::Global;
use stop::compress_by_cost;
use walk::{ByCost, Walk};

/// An assignment, how it was chosen, and the proof of that where one is needed.
pub(crate) struct Chosen {
    method: Option<Method>,
    assignment: Vec<Ordinal>,
    least_makespan: Option<PackingProof>,
}

impl Chosen {
    pub(crate) fn given(
        instance: &Controllable,
        assignment: &[Ordinal],
    ) -> Result<Self, SolveError> {
        instance.admits(assignment)?;
        Ok(Self { method: None, assignment: assignment.to_vec(), least_makespan: None })
    }

    /// An exact method takes `preferred` if that is one of its optimal assignments.
    pub(crate) fn by(
        instance: &Controllable,
        method: Method,
        preferred: Option<Vec<Ordinal>>,
        effort: &mut Effort,
    ) -> Result<Self, SolveError> {
        let Some(times) = times_to_balance(instance, &method) else {
            let assignment = HConstants::lpt_assignment(instance)?;
            return Ok(Self { method: Some(method), assignment, least_makespan: None });
        };
        let stopped = || {
            SolveError::PastLimit(
                "stopped before an assignment of least makespan was proved; try h-lpt".into(),
            )
        };
        let (assignment, proof) =
            least_makespan(instance.machines, &times, preferred, effort).ok_or_else(stopped)?;
        Ok(Self { method: Some(method), assignment, least_makespan: Some(proof) })
    }
}

pub(crate) fn placed(assignment: &[Ordinal]) -> Vec<Option<Ordinal>> {
    assignment.iter().copied().map(Some).collect()
}

/// AZM on the assignment. Unless that was simply given, also bounds on the overall optimum, for
/// which `hint` is an assignment that may be better.
pub(crate) fn compress(
    instance: &Controllable,
    objective: &Objective,
    chosen: Chosen,
    hint: Option<Vec<Ordinal>>,
    effort: &mut Effort,
) -> Certificate {
    let by_cost = ByCost::new(instance);
    let own = compress_by_cost(&by_cost, objective, &placed(&chosen.assignment));
    let global = chosen.method.is_some().then(|| {
        let start = (chosen.assignment.clone(), own.0.clone());
        Global::search(&by_cost, objective, start, hint, effort)
    });
    certificate(instance, objective, chosen, own, global)
}

pub(crate) fn optimal(
    instance: &Controllable,
    objective: &Objective,
    effort: &mut Effort,
) -> Result<Certificate, SolveError> {
    let (by_cost, start) = (ByCost::new(instance), HConstants::lpt_assignment(instance)?);
    let compress =
        |assignment: &[Ordinal]| compress_by_cost(&by_cost, objective, &placed(assignment));
    let (solution, _) = compress(&start);
    let global = Global::search(&by_cost, objective, (start, solution), None, effort);
    let (chosen, partial) = (Chosen::given(instance, &global.assignment)?, !global.is_settled());
    let own = compress(&chosen.assignment);
    let mut certificate = certificate(instance, objective, chosen, own, Some(global));
    certificate.caption.partial = partial;
    Ok(certificate)
}

fn certificate(
    instance: &Controllable,
    objective: &Objective,
    chosen: Chosen,
    (solution, prices): (Option<Compressed>, Prices),
    global: Option<Global>,
) -> Certificate {
    let Chosen { method, assignment, least_makespan } = chosen;
    let overall = global.as_ref().map(Global::overall);
    let (best, tree) =
        global.map(|global| global.into_evidence(solution.as_ref())).unwrap_or_default();
    let (instance, objective) = (instance.clone(), objective.clone());
    let claim = ControllableClaim { instance, objective, method, assignment, solution, overall };
    Certificate::new(
        Claim::Controllable(claim),
        Evidence::Controllable { least_makespan, prices, best, tree },
    )
}

/// The frontier of an assignment by AZM, or with `None` that of the preemptive problem by AZP.
pub(crate) fn frontier(instance: &Controllable, chosen: Option<Chosen>) -> Certificate {
    let (method, assignment, least_makespan) = match chosen {
        Some(Chosen { method, assignment, least_makespan }) => {
            (method, Some(assignment), least_makespan)
        }
        None => (None, None, None),
    };
    let machine_of = assignment.as_deref().map_or_else(|| vec![None; instance.jobs.len()], placed);
    let by_cost = ByCost::new(instance);
    let mut walk = Walk::new(&by_cost, &machine_of);
    let (mut vertices, mut proofs, mut slope) = (Vec::new(), Vec::new(), Rational::zero());
    loop {
        let next = walk.next_leg();
        // Free compression, and legs that go straight on, make no vertex.
        if next.as_ref().map_or(true, |leg| leg.slope > slope) {
            let prices = next.as_ref().map_or_else(Clone::clone, |leg| leg.prices.clone());
            vertices.push((walk.makespan.clone(), walk.cost.clone()));
            proofs.push(VertexProof { compress: walk.take_changes(), prices });
        }
        let Ok(leg) = next else { break };
        walk.advance(&leg, &leg.length);
        slope = leg.slope;
    }
    let claim = FrontierClaim { instance: instance.clone(), method, assignment, vertices };
    Certificate::new(
        Claim::Frontier(claim),
        Evidence::Frontier { least_makespan, vertices: proofs },
    )
}
