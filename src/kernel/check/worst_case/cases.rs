//! Cases of a worst-case tree: their variables, their facts, and how far a run has got in them.

use crate::exact::{Fact, LinearForm, Rational};
use crate::problem::Ordinal;
use crate::rule::RuleError;

/// Variable 0 is the constant 1, which is also the optimum. Variable 1 is the ratio, or for machine
/// covering how far the least load falls short of 1. Both rise with the ratio.
pub(crate) const RATIO: usize = 1;
/// The unknown times are the variables from here on.
pub(crate) const FIRST_TIME: usize = 2;

impl Fact {
    pub(crate) fn at_most_constant(form: &LinearForm, constant: impl Into<Rational>) -> Self {
        Self::at_most(form, &LinearForm::constant(constant))
    }

    pub(crate) fn ratio_beats(level: &Rational, strict: bool) -> Self {
        Self {
            form: LinearForm::variable(RATIO).minus(&LinearForm::constant(level.clone())),
            strict,
        }
    }

    pub(super) fn reaches_ratio(form: &LinearForm) -> Self {
        Self::at_most(&LinearForm::variable(RATIO), form)
    }
}

/// What a case adds to the facts of its parent, and how far the run has got in it.
#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) facts: Vec<Fact>,
    pub(crate) state: State,
}

#[derive(Clone)]
pub(crate) enum State {
    Rule(RuleState),
    Dense(DenseState),
}

#[derive(Clone)]
pub(crate) enum RuleState {
    Start,
    /// The rule runs on this many jobs, and its comparisons so far came out like this.
    Running {
        jobs: usize,
        answers: Vec<usize>,
    },
    /// The rule is done with this many jobs, or has failed. Some have their optimal machine.
    Placing {
        jobs: usize,
        machine_of: Vec<Option<Ordinal>>,
        fault: Option<RuleError>,
    },
    /// The rule places one job on any loads, and its comparisons so far came out like this.
    Choosing {
        answers: Vec<usize>,
    },
    /// There it has failed, or the job would end sooner elsewhere. No step but `Close` applies.
    NotGreedy,
    /// A greedy rule runs on this many jobs, and those before `next` have made these loads.
    Listing {
        jobs: usize,
        next: usize,
        loads: Vec<LinearForm>,
    },
}

#[derive(Clone, Default)]
pub(crate) struct DenseState {
    pub(super) now: LinearForm,
    /// Operations with their ends.
    pub(super) running: Vec<(usize, LinearForm)>,
    pub(super) waiting: Vec<usize>,
    /// The operations started, in order.
    pub(crate) started: Vec<usize>,
    /// Machines numbered below this have made their choice for `now`.
    pub(super) turn: usize,
}
