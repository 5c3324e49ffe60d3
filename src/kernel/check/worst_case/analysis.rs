//! The two kinds of case analysis behind one door.

use super::cases::{Case, State};
use super::dense_cases::DenseCases;
use super::rule_cases::RuleCases;
use crate::certificate::evidence::CaseStep;
use crate::check::Lemma;
use crate::check::refusal::{Checked, refuse, require};
use crate::exact::{Fact, Rational};
use crate::problem::{LoadObjective, MachineModel, Ordinal};
use crate::rule::NamedRule;

pub(crate) enum Analysis {
    Rule(Box<RuleCases>),
    Dense(DenseCases),
}

fn check_size(machines: usize, jobs: usize) -> Checked<()> {
    let claimed = format!("{machines} machines and {jobs} jobs");
    require!(machines > 0 && jobs > 0, InvalidInstance, "the size", claimed, "neither may be 0");
    Ok(())
}

impl Analysis {
    pub(crate) fn of_rule(rule: NamedRule, model: &MachineModel, jobs: usize) -> Checked<Self> {
        check_size(model.machines, jobs)?;
        RuleCases::new(rule, model, jobs).map(|cases| Self::Rule(cases.into()))
    }

    pub(crate) fn of_dense(machines: usize, jobs: usize) -> Checked<Self> {
        check_size(machines, jobs)?;
        DenseCases::new(machines, jobs).map(Self::Dense)
    }

    /// Takes up the shortcut that `steps` start with, if any. Returns its lemmas and the tree.
    pub(crate) fn shorten<'a>(
        &mut self,
        steps: &'a [CaseStep],
    ) -> Checked<(&'static [Lemma], &'a [CaseStep])> {
        match self {
            Self::Rule(cases) => cases.shorten(steps),
            Self::Dense(_) => Ok((&[], steps)),
        }
    }

    /// That the ratio is above `bound`, or with `strict` unset at least `bound`.
    pub(crate) fn supposition(&self, bound: &Rational, strict: bool) -> Fact {
        Fact::ratio_beats(&self.level_of(bound), strict)
    }

    /// The value of variable 1 at this ratio. For machine covering the ratio must be positive.
    pub(crate) fn level_of(&self, ratio: &Rational) -> Rational {
        let objective = match self {
            Self::Rule(cases) => cases.model.objective,
            Self::Dense(_) => LoadObjective::Makespan,
        };
        match objective {
            LoadObjective::Makespan => ratio.clone(),
            LoadObjective::MinLoad => Rational::one() - Rational::one() / ratio,
        }
    }

    pub(crate) fn root(&self) -> Case {
        match self {
            Self::Rule(cases) => cases.root(),
            Self::Dense(cases) => cases.root(),
        }
    }

    /// Cases that together cover the one in `state`.
    pub(crate) fn split(&self, state: &State, place: Option<Ordinal>) -> Checked<Vec<Case>> {
        let cases = match (self, state) {
            (Self::Rule(cases), State::Rule(state)) => cases.split(state, place)?,
            (Self::Dense(cases), State::Dense(state)) if place.is_none() => cases.split(state),
            _ => None,
        };
        applied(place.map_or("`Split`", |_| "`Place`"), cases)
    }

    /// Cases that together cover the one in `state`, by these weights on the longest jobs.
    pub(crate) fn pigeonhole(&self, state: &State, weights: &[u8]) -> Checked<Vec<Case>> {
        let cases = match (self, state) {
            (Self::Rule(cases), State::Rule(state)) => cases.pigeonhole_cases(state, weights)?,
            _ => None,
        };
        applied("`Pigeonhole`", cases)
    }
}

fn applied(step: &str, cases: Option<Vec<Case>>) -> Checked<Vec<Case>> {
    cases.map_or_else(|| refuse!(BadStep, step, "it applies here", "it does not"), Ok)
}
