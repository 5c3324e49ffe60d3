//! Showing that some facts cannot hold in a state that lies outside given regions.

use std::rc::Rc;

use crate::certificate::evidence::InductionStep;
use crate::exact::{Fact, Rational};
use crate::gather::Gather;
use crate::problem::Ordinal;
use crate::prove::simplex::{Programme, Row, Vertex, whole_multipliers};
use crate::solve::Effort;

/// The effort of one call of the simplex method.
pub(super) const SOLVE_COST: usize = 1_000;

/// The effort is spent.
pub(super) struct Spent;

/// A region at the current state of its mode, ready for the simplex method.
pub(super) struct Excluded {
    pub(super) id: usize,
    rows: Vec<Row>,
    negations: Vec<Row>,
}

impl Excluded {
    pub(super) fn new(id: usize, facts: &[Fact]) -> Rc<Self> {
        let negations = facts.iter().map(|fact| Row::new(&fact.negated())).gather();
        Rc::new(Self { id, rows: facts.iter().map(Row::new).gather(), negations })
    }
}

/// Why some facts cannot hold. Facts are numbered from 0, in the order in which they came.
pub(super) enum Refutation {
    Farkas(Vec<(usize, Rational)>),
    /// A case for the negation of each fact of the region with this id.
    Outside(usize, Vec<Refutation>),
}

impl Refutation {
    pub(super) fn visit_leaves(&self, visit: &mut impl FnMut(&[(usize, Rational)])) {
        match self {
            Self::Farkas(multipliers) => visit(multipliers),
            Self::Outside(_, cases) => cases.iter().for_each(|case| case.visit_leaves(visit)),
        }
    }

    pub(super) fn visit_regions(&self, visit: &mut impl FnMut(usize)) {
        if let Self::Outside(id, cases) = self {
            visit(*id);
            cases.iter().for_each(|case| case.visit_regions(visit));
        }
    }

    fn uses(&self, fact: usize) -> bool {
        match self {
            Self::Farkas(multipliers) => multipliers.iter().any(|(own, _)| *own == fact),
            Self::Outside(_, cases) => cases.iter().any(|case| case.uses(fact)),
        }
    }

    /// Numbers the facts as if this unused one had never come.
    fn forget(&mut self, fact: usize) {
        match self {
            Self::Farkas(multipliers) => {
                multipliers.iter_mut().for_each(|(own, _)| *own -= usize::from(*own > fact));
            }
            Self::Outside(_, cases) => cases.iter_mut().for_each(|case| case.forget(fact)),
        }
    }

    /// A region's id must be its position in the certificate.
    pub(super) fn write(self, steps: &mut Vec<InductionStep>) {
        match self {
            Self::Farkas(multipliers) => {
                let numbered =
                    multipliers.into_iter().map(|(fact, x)| (Ordinal::from_index(fact), x));
                steps.push(InductionStep::Close(whole_multipliers(numbered)));
            }
            Self::Outside(id, cases) => {
                steps.push(InductionStep::Outside(Ordinal::from_index(id)));
                cases.into_iter().for_each(|case| case.write(steps));
            }
        }
    }
}

/// Facts that can hold together, and a point where they do.
#[derive(Clone)]
pub(super) struct Feasible {
    pub(super) programme: Programme,
    pub(super) vertex: Vertex,
}

impl Feasible {
    pub(super) fn everything(variables: usize) -> Self {
        Self { programme: Programme::new(variables), vertex: Vertex::origin(variables) }
    }

    pub(super) fn len(&self) -> usize {
        self.programme.facts.len()
    }

    /// These facts and `more`, or why they cannot hold together.
    pub(super) fn and(&self, more: &[Fact]) -> Result<Self, Refutation> {
        let mut programme = self.programme.clone();
        programme.facts.extend(more.iter().map(Row::new));
        match self.vertex.restored(&programme, self.len()) {
            Ok(vertex) => Ok(Self { programme, vertex }),
            Err(farkas) => Err(Refutation::Farkas(programme.of_facts(farkas).gather())),
        }
    }

    /// Why these facts and `more` cannot hold outside all of `regions`; `None` if they can.
    pub(super) fn refute(
        &mut self,
        more: impl IntoIterator<Item = Fact>,
        regions: &[Rc<Excluded>],
        effort: &mut Effort,
    ) -> Result<Option<Refutation>, Spent> {
        let kept = self.len();
        self.programme.facts.extend(more.into_iter().map(|fact| Row::new(&fact)));
        let outcome = refute(&mut self.programme, &self.vertex, kept, regions, effort);
        self.programme.facts.truncate(kept);
        outcome
    }
}

fn refute(
    programme: &mut Programme,
    start: &Vertex,
    kept: usize,
    regions: &[Rc<Excluded>],
    effort: &mut Effort,
) -> Result<Option<Refutation>, Spent> {
    if !effort.spend(SOLVE_COST) {
        return Err(Spent);
    }
    let vertex = match start.restored(programme, kept) {
        Ok(vertex) => vertex,
        Err(farkas) => return Ok(Some(Refutation::Farkas(programme.of_facts(farkas).gather()))),
    };
    let holding =
        regions.iter().filter(|region| region.rows.iter().all(|row| vertex.satisfies(row)));
    let Some(region) = holding.min_by_key(|region| region.rows.len()) else { return Ok(None) };
    let (added, mut cases) = (programme.facts.len(), Vec::new());
    for negation in &region.negations {
        programme.facts.push(negation.clone());
        let case = refute(programme, &vertex, added, regions, effort);
        programme.facts.truncate(added);
        let Some(mut case) = case? else { return Ok(None) };
        if !case.uses(added) {
            case.forget(added);
            return Ok(Some(case));
        }
        cases.push(case);
    }
    Ok(Some(Refutation::Outside(region.id, cases)))
}
