//! From an invariant to the evidence for it.

use std::rc::Rc;

use super::frames::Learnt;
use super::graph::{End, Graph, Outline};
use super::polyhedron::at;
use super::solver::{Excluded, Refutation, Spent};
use crate::certificate::evidence::{Induction, InductionStep, Region};
use crate::gather::Gather;
use crate::problem::Ordinal;
use crate::solve::Effort;
use crate::sorting;

/// The evidence, with no head. It keeps only the regions that the bad cases need.
#[inline(never)]
pub(super) fn evidence(
    graph: &mut Graph,
    mut lemmas: Vec<Learnt>,
    effort: &mut Effort,
) -> Result<Induction, Spent> {
    sorting::sort_by_key(&mut lemmas, |lemma| (lemma.mode, lemma.facts.len()));
    loop {
        let (before, needed) = (lemmas.len(), needed(graph, &lemmas, effort)?);
        lemmas = lemmas
            .into_iter()
            .zip(needed)
            .filter_map(|(lemma, needed)| needed.then_some(lemma))
            .gather();
        if lemmas.len() == before {
            break;
        }
    }
    let regions = by_mode(graph, &lemmas);
    let of_mode = |mode: usize| lemmas.iter().filter(move |lemma| lemma.mode == mode);
    let mut start = vec![InductionStep::Split];
    for lemma in of_mode(0) {
        graph
            .start
            .refute(at(&lemma.facts, &graph.modes[0].now), &[], effort)?
            .ok_or(Spent)?
            .write(&mut start);
    }
    let mut modes = Vec::new();
    for mode in 0..graph.modes.len() {
        let mut steps = Vec::new();
        for position in 0..graph.modes[mode].outline.len() {
            let edge = match &graph.modes[mode].outline[position] {
                Outline::Step(step) => {
                    steps.push(step.clone());
                    continue;
                }
                Outline::Edge(edge) => *edge,
            };
            let targets: Vec<Option<&Learnt>> = match graph.edges[edge].end {
                End::Bad(_) => vec![None],
                End::Next(to, _) => {
                    steps.push(InductionStep::Split);
                    of_mode(to).map(Some).gather()
                }
            };
            for target in targets {
                refuted(graph, edge, target, &regions, effort)?.write(&mut steps);
            }
        }
        modes.push(steps);
    }
    let region =
        |lemma: Learnt| Region { mode: Ordinal::from_index(lemma.mode), facts: lemma.facts };
    Ok(Induction { head: None, regions: lemmas.into_iter().map(region).gather(), start, modes })
}

type ExcludedByMode = Vec<Vec<Rc<Excluded>>>;

fn by_mode(graph: &Graph, lemmas: &[Learnt]) -> ExcludedByMode {
    let mut regions = vec![Vec::new(); graph.modes.len()];
    for (id, Learnt { mode, facts, .. }) in lemmas.iter().enumerate() {
        regions[*mode]
            .push(Excluded::new(id, &at(facts, &graph.modes[*mode].now).gather::<Vec<_>>()));
    }
    regions
}

/// Why a bad edge cannot be taken, or why a step cannot end in `target`.
fn refuted(
    graph: &mut Graph,
    edge: usize,
    target: Option<&Learnt>,
    regions: &ExcludedByMode,
    effort: &mut Effort,
) -> Result<Refutation, Spent> {
    let edge = &mut graph.edges[edge];
    let facts = match (&edge.end, target) {
        (End::Next(_, next), Some(lemma)) => at(&lemma.facts, next).gather(),
        _ => Vec::new(),
    };
    edge.feasible.refute(facts, &regions[edge.from], effort)?.ok_or(Spent)
}

/// Which regions the bad cases use, or those use in turn.
fn needed(graph: &mut Graph, lemmas: &[Learnt], effort: &mut Effort) -> Result<Vec<bool>, Spent> {
    let (regions, mut needed) = (by_mode(graph, lemmas), vec![false; lemmas.len()]);
    let bad = (0..graph.edges.len()).filter(|&edge| matches!(graph.edges[edge].end, End::Bad(_)));
    let mut open: Vec<(usize, Option<&Learnt>)> = bad.map(|edge| (edge, None)).gather();
    while let Some((edge, target)) = open.pop() {
        refuted(graph, edge, target, &regions, effort)?.visit_regions(&mut |id| {
            if !std::mem::replace(&mut needed[id], true) {
                open.extend(
                    graph.modes[lemmas[id].mode]
                        .entries
                        .iter()
                        .map(|&edge| (edge, Some(&lemmas[id]))),
                );
            }
        });
    }
    Ok(needed)
}
