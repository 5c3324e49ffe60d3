//! The frontier of makespan against cost, proved along each segment.
//!
//! Each vertex is reached by a compression, so each point between two is reached by a mixture.
//! Prices give a half-plane that holds every solution and has the segment on its edge.

use std::collections::BTreeMap;

use super::controllable::check_assignment;
use super::prices::{HalfPlane, Priced};
use super::refusal::{Checked, feasible, require, same, summable, unused};
use super::{Lemma, lemma};
use crate::certificate::FrontierClaim;
use crate::certificate::evidence::{PackingProof, VertexProof};
use crate::exact::{Rational, allowance};
use crate::problem::{Controllable, Ordinal};

type Point = (Rational, Rational);

pub(super) fn check(
    claim: &FrontierClaim,
    least_makespan: Option<&PackingProof>,
    proofs: &[VertexProof],
) -> Checked<Vec<Lemma>> {
    let FrontierClaim { instance, method, assignment, vertices } = claim;
    instance.validate()?;
    let (assumes, machine_of) = match assignment {
        Some(assignment) => (
            check_assignment(instance, method.as_ref(), assignment, least_makespan)?,
            assignment.iter().copied().map(Some).collect(),
        ),
        None => {
            unused("the method", method.is_none() && least_makespan.is_none())?;
            (vec![lemma::MCNAUGHTON], vec![None; instance.jobs.len()])
        }
    };
    check_shape(vertices)?;
    require!(
        proofs.len() == vertices.len(),
        WrongEvidence,
        "the vertex proofs",
        vertices.len(),
        proofs.len()
    );

    summable(
        "compress",
        proofs.iter().flat_map(|proof| &proof.compress).map(|(_, amount)| amount),
    )?;
    let priced = Priced::new(instance, &machine_of).for_many_prices()?;
    let mut current = Compression::new(instance, &machine_of);
    for (index, (vertex, proof)) in vertices.iter().zip(proofs).enumerate() {
        let mut check_vertex = || {
            proof.compress.iter().try_for_each(|(job, amount)| current.set(*job, amount))?;
            allowance::spend(current.lengths.len())?;
            same("the makespan", &vertex.0, &current.makespan())?;
            same("the cost", &vertex.1, &current.cost)?;
            check_edge(&priced.half_plane(&proof.prices)?, vertex, vertices.get(index + 1))
        };
        check_vertex().map_err(|refusal| refusal.within(format!("vertex {}", index + 1)))?;
    }
    Ok(assumes)
}

/// The line starts at cost 0 and gets strictly steeper as the makespan falls.
fn check_shape(vertices: &[Point]) -> Checked<()> {
    let free = vertices.first().is_some_and(|(_, cost)| cost.is_zero());
    require!(free, NotAVertex, "vertex 1", "the frontier starts here", "it must start at cost 0");
    let mut slope = Rational::zero();
    for (index, pair) in vertices.windows(2).enumerate() {
        allowance::spend(1)?;
        let (saved, paid) = (&pair[0].0 - &pair[1].0, &pair[1].1 - &pair[0].1);
        let steeper = saved.is_positive() && paid > &slope * &saved;
        let follows = "the line does not get steeper there, towards a smaller makespan";
        require!(steeper, NotAVertex, format!("vertex {}", index + 1), "it is a vertex", follows);
        slope = paid / saved;
    }
    Ok(())
}

/// The half-plane's edge holds the segment to `next`, or is upright at the last vertex.
fn check_edge(plane: &HalfPlane, vertex: &Point, next: Option<&Point>) -> Checked<()> {
    let HalfPlane { per_makespan, per_cost, least } = plane;
    let on_edge = |(makespan, cost): &Point| per_makespan * makespan + per_cost * cost == *least;
    let (claimed, shown) = match next {
        Some(next) => ("no solution lies below the segment", on_edge(next)),
        None => ("no makespan is smaller", per_cost.is_zero()),
    };
    let shown = shown && per_makespan.is_positive() && on_edge(vertex);
    let follows = || format!("{per_makespan}·makespan + {per_cost}·cost ≥ {least}");
    require!(shown, BoundNotShown, "the prices", claimed, follows());
    Ok(())
}

/// A compression that is changed job by job.
struct Compression<'a> {
    instance: &'a Controllable,
    amounts: Vec<Rational>,
    /// A job's machine, or with preemption a row of its own.
    row_of: Vec<usize>,
    lengths: BTreeMap<usize, Rational>,
    cost: Rational,
}

impl<'a> Compression<'a> {
    fn new(instance: &'a Controllable, machine_of: &[Option<Ordinal>]) -> Self {
        let rows = machine_of.iter().enumerate().map(|(job, own)| own.map_or(job, Ordinal::index));
        let row_of: Vec<usize> = rows.collect();
        let mut lengths = BTreeMap::<usize, Rational>::new();
        for (job, row) in instance.jobs.iter().zip(&row_of) {
            *lengths.entry(*row).or_default() += &job.time;
        }
        let amounts = vec![Rational::zero(); row_of.len()];
        Self { instance, amounts, row_of, lengths, cost: Rational::zero() }
    }

    fn set(&mut self, job: Ordinal, amount: &Rational) -> Checked<()> {
        feasible("the compression", self.instance.allows(job, amount))?;
        allowance::spend(1)?;
        let change = amount - std::mem::replace(&mut self.amounts[job.index()], amount.clone());
        self.cost += &change * &self.instance.jobs[job.index()].unit_cost;
        *self.lengths.entry(self.row_of[job.index()]).or_default() -= change;
        Ok(())
    }

    /// The longest row, or the mean load if that is more, which needs preemption.
    fn makespan(&self) -> Rational {
        let mean = self.lengths.values().sum::<Rational>() / Rational::from(self.instance.machines);
        self.lengths.values().fold(&mean, Ord::max).clone()
    }
}
