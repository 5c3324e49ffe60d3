//! Growing a case tree, depth first, against an incumbent that rises as worse cases turn up.
//!
//! Multipliers that close a case against one incumbent close it against any higher one. So one pass
//! both finds the supremum and proves it, and parts need not know of each other.

use std::rc::Rc;

use super::ProveError;
use super::found::{Found, Trial};
use super::packing::VertexInput;
use super::simplex::{Constraint, Farkas, Programme, Row, Vertex, whole_multipliers};
use crate::certificate::evidence::CaseStep;
use crate::check::internal::{Analysis, Case, FIRST_TIME, RuleCases, RuleState, State};
use crate::check::{Reason, Refusal};
use crate::exact::Fact;
use crate::exact::{LinearForm, Rational};
use crate::problem::Ordinal;
use crate::rule::RuleError;
use crate::solve::{Control, SolveError};

pub(super) const VISITS_PER_POLL: usize = 16;
/// On one branch. After these, jobs are placed one by one.
const MOST_PIGEONHOLES: usize = 64;

/// What the ratio must beat for a case to stay open.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there is one for each part")]
pub(super) enum Incumbent {
    /// A bound to settle. The first input that beats it ends the work.
    Bound(Rational),
    Worst(Found),
}

impl Incumbent {
    /// The cutoff: the constraint that the ratio beats this.
    fn row(&self, analysis: &Analysis) -> Row {
        Row::new(&match self {
            // Every input beats a bound below 1, and a plan settles that without a tree.
            Self::Bound(bound) if !bound.is_positive() => Fact::ratio_beats(bound, true),
            Self::Bound(bound) => analysis.supposition(bound, true),
            Self::Worst(found) => Fact::ratio_beats(&found.level, found.is_attained()),
        })
    }
}

/// What one case came to.
pub(super) enum Visit {
    Step(CaseStep),
    /// The case beats a fixed bound.
    Counterexample(Found),
}

/// What a whole tree came to.
pub(super) enum Explored {
    Closed(Vec<CaseStep>),
    Beaten(Box<Found>),
    Spent,
}

struct Open {
    inherited: usize,
    pigeonholes: usize,
    case: Case,
    parent: Rc<Vertex>,
}

pub(super) struct Explorer<'a> {
    analysis: &'a Analysis,
    programme: Programme,
    incumbent: Incumbent,
    open: Vec<Open>,
    hints: bool,
    skims: bool,
}

/// A fault in a rule's file names its own place. Any other limit needs its name.
fn in_words(Refusal { step, claimed, follows, .. }: &Refusal) -> String {
    if step == "the rule" {
        follows.clone()
    } else {
        format!("{step} are {claimed}, and {follows}")
    }
}

pub(super) fn variables(analysis: &Analysis) -> usize {
    match analysis {
        Analysis::Rule(cases) => variables_of(cases),
        Analysis::Dense(cases) => FIRST_TIME + cases.times.len(),
    }
}

pub(super) fn variables_of(cases: &RuleCases) -> usize {
    cases.jobs.last().map_or(0, |job| job.coefficients().len())
}

impl<'a> Explorer<'a> {
    /// `case` holds all the facts in force, but for the cutoff.
    pub(super) fn new(analysis: &'a Analysis, case: Case, incumbent: Incumbent) -> Self {
        let variables = match analysis {
            // The first case after `Greedy` has a job, the largest job and the loads.
            Analysis::Rule(cases) if cases.shortcut().is_some() => {
                variables_of(cases).max(FIRST_TIME + 2 + cases.ready.len())
            }
            _ => variables(analysis),
        };
        let mut programme = Programme::new(variables);
        programme.cutoffs.push(incumbent.row(analysis));
        let root =
            Open { inherited: 0, pigeonholes: 0, case, parent: Rc::new(Vertex::origin(variables)) };
        Self { analysis, programme, incumbent, open: vec![root], hints: false, skims: false }
    }

    /// Whether to look at the input at each vertex for a better step. Only for the makespan.
    pub(super) fn with_hints(self, hints: bool) -> Self {
        Self { hints, ..self }
    }

    /// Only looks for bad inputs, and its steps prove nothing: with sorted jobs it takes the last
    /// case first, which is the machine that has waited longest, and gives up a case in which it
    /// would have to place the jobs one by one.
    pub(super) fn skimming(self) -> Self {
        let skims = matches!(self.analysis, Analysis::Rule(cases) if cases.allows_pigeonhole());
        Self { hints: true, skims, ..self }
    }

    pub(super) fn has_new_incumbent(&self) -> bool {
        self.programme.cutoffs.len() > 1
    }

    /// The worst case seen, if it beats the incumbent that the explorer started from.
    pub(super) fn into_find(self) -> Option<Found> {
        match (self.has_new_incumbent(), self.incumbent) {
            (true, Incumbent::Worst(found)) => Some(found),
            _ => None,
        }
    }

    /// The cases still open, each with only the facts that it adds.
    pub(super) fn into_open(self) -> impl Iterator<Item = Case> {
        self.open.into_iter().rev().map(|open| open.case)
    }

    /// Visits cases until none is open, one beats a fixed bound, or `visits` are used up.
    pub(super) fn explore(
        &mut self,
        visits: &mut usize,
        control: &Control,
    ) -> Result<Explored, ProveError> {
        let mut steps = Vec::new();
        while *visits > 0 && (steps.len() % VISITS_PER_POLL != 0 || !control.is_stopped()) {
            *visits -= 1;
            match self.visit()? {
                Some(Visit::Step(step)) => steps.push(step),
                Some(Visit::Counterexample(found)) => return Ok(Explored::Beaten(found.into())),
                None => return Ok(Explored::Closed(steps)),
            }
        }
        Ok(Explored::Spent)
    }

    /// Deals with the first open case. `None` when there is none.
    pub(super) fn visit(&mut self) -> Result<Option<Visit>, ProveError> {
        let Some(Open { inherited, pigeonholes, case, parent }) = self.open.pop() else {
            return Ok(None);
        };
        self.programme.facts.truncate(inherited);
        self.programme.facts.extend(case.facts.iter().map(Row::new));
        let (vertex, step) = loop {
            let vertex = match parent.restored(&self.programme, inherited) {
                Ok(vertex) => vertex,
                Err(farkas) => return Ok(Some(Visit::Step(self.close(farkas)))),
            };
            let found = match (self.hint(&case.state, &vertex, pigeonholes), &case.state) {
                (Some(Visit::Step(step)), _) => break (Rc::new(vertex), step),
                (Some(Visit::Counterexample(found)), _) => found,
                (None, State::Rule(RuleState::NotGreedy)) => {
                    return Err(ProveError::Usage("the rule is not greedy".into()));
                }
                (None, state) if let Some(step) = self.next_split(state, &vertex) => {
                    break (Rc::new(vertex), step);
                }
                (None, State::Rule(RuleState::Placing { jobs, fault: Some(fault), .. })) => {
                    return Err(self.failure(fault.clone(), *jobs, &vertex));
                }
                (None, state) => Found::at(self.analysis, state, &vertex.peak(&self.programme)),
            };
            if matches!(self.incumbent, Incumbent::Bound(_)) {
                return Ok(Some(Visit::Counterexample(found)));
            }
            self.incumbent = Incumbent::Worst(found);
            self.programme.cutoffs.push(self.incumbent.row(self.analysis));
        };
        let inherited = self.programme.facts.len();
        let (cases, pigeonholes) = match &step {
            CaseStep::Pigeonhole(weights) => {
                (self.analysis.pigeonhole(&case.state, weights), pigeonholes + 1)
            }
            CaseStep::Place(_) if self.skims => (Ok(Vec::new()), pigeonholes),
            CaseStep::Place(job) => (self.analysis.split(&case.state, Some(*job)), pigeonholes),
            _ => (self.analysis.split(&case.state, None), pigeonholes),
        };
        let mut cases = match (cases, &case.state) {
            (Err(refusal), State::Rule(RuleState::Running { jobs, .. }))
                if refusal.reason == Reason::PastLimit =>
            {
                return Err(self.failure(
                    RuleError::past_limit(in_words(&refusal)),
                    *jobs,
                    &vertex,
                ));
            }
            (cases, _) => cases?,
        };
        if !self.skims {
            cases.reverse();
        }
        let cases = cases.into_iter();
        self.open.extend(cases.map(|case| Open {
            inherited,
            pigeonholes,
            case,
            parent: vertex.clone(),
        }));
        Ok(Some(Visit::Step(step)))
    }

    /// Once the rule is done, and before any job is placed: a `Pigeonhole` that cuts off the vertex, or
    /// the worst input that shares an optimal schedule with it.
    #[inline(never)]
    fn hint(&mut self, state: &State, vertex: &Vertex, pigeonholes: usize) -> Option<Visit> {
        let (
            Analysis::Rule(cases),
            State::Rule(RuleState::Placing { jobs, machine_of, fault: None }),
        ) = (self.analysis, state)
        else {
            return None;
        };
        if !self.hints || machine_of.iter().any(Option::is_some) {
            return None;
        }
        let mut packing = VertexInput::new(cases, *jobs, &vertex.whole_point());
        if let Some(weights) = (cases.allows_pigeonhole() && pigeonholes < MOST_PIGEONHOLES)
            .then(|| packing.pigeonhole())
            .flatten()
        {
            return Some(Visit::Step(CaseStep::Pigeonhole(weights)));
        }
        let (best, kept) = (packing.schedule()?, self.programme.facts.len());
        let machine_of: Vec<_> = best.iter().copied().map(Some).collect();
        let optimal = (0..cases.ready.len()).flat_map(|i| cases.optimal_after(i, &machine_of));
        self.programme.facts.extend(optimal.map(|fact| Row::new(&fact)));
        let peak = vertex.restored(&self.programme, kept).map(|at| at.peak(&self.programme));
        self.programme.facts.truncate(kept);
        Some(Visit::Counterexample(Found::of_rule(cases, &best, &peak.ok()?)))
    }

    /// `None` for a finished case. Where a job is to be placed, it is the longest here.
    fn next_split(&self, state: &State, vertex: &Vertex) -> Option<CaseStep> {
        match (self.analysis, state) {
            (Analysis::Rule(cases), State::Rule(RuleState::Placing { machine_of, .. })) => {
                let first = variables(self.analysis) - cases.jobs.len();
                let free = (0..machine_of.len()).filter(|&job| machine_of[job].is_none());
                let longest = free.min_by(|a, b| vertex.compare(first + b, first + a));
                longest.map(|job| CaseStep::Place(Ordinal::from_index(job)))
            }
            (Analysis::Dense(cases), State::Dense(state))
                if state.started.last() == Some(&(cases.times.len() - 1)) =>
            {
                None
            }
            _ => Some(CaseStep::Split),
        }
    }

    /// In a certificate every cutoff is fact 1, and the others follow it.
    fn close(&self, farkas: Farkas) -> CaseStep {
        let numbered = farkas.into_iter().filter_map(|(constraint, multiplier)| {
            let (number, row) = match constraint {
                Constraint::Sign(_) => return None,
                Constraint::Cutoff(index) => (1, &self.programme.cutoffs[index]),
                Constraint::Fact(index) => (index + 2, &self.programme.facts[index]),
            };
            Some((Ordinal(number), multiplier * &row.scale))
        });
        CaseStep::Close(whole_multipliers(numbered))
    }

    /// The error for a rule that fails in the current case, with an input: of positive times if
    /// there is one.
    fn failure(&mut self, fault: RuleError, jobs: usize, vertex: &Vertex) -> ProveError {
        let Analysis::Rule(cases) = self.analysis else { return SolveError::from(fault).into() };
        let (kept, mut point) = (self.programme.facts.len(), vertex.point(&self.programme));
        let positive = |job| Row::new(&Fact::below(&LinearForm::default(), job));
        self.programme.facts.extend(cases.jobs[..jobs].iter().map(positive));
        if let Ok(vertex) = vertex.restored(&self.programme, kept) {
            point = vertex.point(&self.programme);
        }
        let Trial { instance, told, .. } = Trial::at(cases, jobs, &[], &point).in_whole_numbers();
        SolveError::rule_failed(fault, &instance, told.as_ref()).into()
    }
}
