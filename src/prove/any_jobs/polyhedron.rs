//! Sets of states, given by facts on the coordinates of a state.

use super::graph::Node;
use super::solver::Spent;
use crate::certificate::evidence::RegionFact;
use crate::check::internal::{JOB, RunState};
use crate::exact::{Fact, LinearForm, Rational};
use crate::solve::{Effort, approximate};
use crate::sorting;

pub(super) type Polyhedron = Vec<RegionFact>;

/// What it means that `state` lies in the polyhedron.
pub(super) fn at<'a>(
    facts: &'a [RegionFact],
    state: &'a RunState,
) -> impl Iterator<Item = Fact> + 'a {
    facts.iter().map(|fact| fact.at(state))
}

/// In the smallest whole numbers.
pub(super) fn reduced(mut coefficients: Vec<Rational>, strict: bool) -> RegionFact {
    let unit = Rational::common_unit(&coefficients);
    coefficients.iter_mut().for_each(|coefficient| *coefficient = &*coefficient / &unit);
    RegionFact { coefficients, strict }
}

/// A measure of how unlikely a fact is to be part of a simple invariant.
pub(super) fn complexity(fact: &RegionFact) -> i64 {
    fact.coefficients.iter().map(|value| approximate(value).abs()).sum::<f64>().min(1e12) as i64
}

/// The states of `node` in which some job satisfies `facts`, by Fourier–Motzkin elimination, and
/// without the facts that the domain and the others imply.
pub(super) fn without_job(
    node: &mut Node,
    facts: Vec<Fact>,
    effort: &mut Effort,
) -> Result<Polyhedron, Spent> {
    let not_negative = Fact { form: LinearForm::variable(JOB), strict: false };
    let on_job = |fact: &Fact| fact.form.coefficient(JOB);
    let lower = || facts.iter().chain([&not_negative]).filter(|fact| on_job(fact).is_positive());
    let pairs = facts.iter().filter(|fact| on_job(fact).is_negative()).flat_map(|upper| {
        lower().map(move |lower| Fact {
            form: upper.form.times(&on_job(lower)).minus(&lower.form.times(&on_job(upper))),
            strict: upper.strict || lower.strict,
        })
    });
    let mut polyhedron = Polyhedron::new();
    for fact in facts.iter().filter(|fact| on_job(fact).is_zero()).cloned().chain(pairs) {
        let fact = reduced(node.coordinates(&fact.form), fact.strict);
        if !polyhedron.contains(&fact) {
            polyhedron.push(fact);
        }
    }
    sorting::sort_by_key(&mut polyhedron, complexity);
    for index in (0..polyhedron.len()).rev() {
        let fact = polyhedron.remove(index);
        let violated = at(&polyhedron, &node.now).chain([fact.at(&node.now).negated()]);
        if node.domain.refute(violated, &[], effort)?.is_none() {
            polyhedron.insert(index, fact);
        }
    }
    Ok(polyhedron)
}
