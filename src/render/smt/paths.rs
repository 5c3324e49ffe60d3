//! A rule's code as a formula: every way in which its comparisons can come out.

use super::term::{all, any, scaled, sum};
use super::{TOO_LARGE, limit_size};
use crate::exact::allowance::{self, WORK_PER_PART};
use crate::exact::{Fact, LinearForm};
use crate::gather::Gather;
use crate::render::RenderError;
use crate::rule::{Followed, Oracle, RuleError, RuleName, follow};

/// The most comparisons on one path.
const DEEPEST: usize = 200;

/// Where the paths come from, for the head of the file.
pub(super) fn origin(rule: &RuleName) -> &'static str {
    match rule {
        RuleName::File(_) => {
            "the paths through the rule come from schedcert's interpreter, which the checker uses too"
        }
        _ => "the paths through the rule come from schedcert's code, which the checker uses too",
    }
}

pub(super) enum Paths<T> {
    /// Each outcome of a comparison: when it occurs, and what follows.
    Asks(Vec<(String, Paths<T>)>),
    /// `None` if the rule fails.
    Ends(Option<T>),
}

impl<T> Paths<T> {
    /// "The run takes a path at whose end `leaf` holds." `None` stands for false.
    pub(super) fn formula(&self, leaf: &dyn Fn(Option<&T>) -> Option<String>) -> Option<String> {
        let outcomes = match self {
            Self::Ends(end) => return leaf(end.as_ref()),
            Self::Asks(outcomes) => outcomes,
        };
        let taken = |(guard, rest): &(String, Self)| {
            Some(format!("(and {guard}\n    {})", rest.formula(leaf)?))
        };
        let taken: Vec<_> = outcomes.iter().filter_map(taken).gather();
        (!taken.is_empty()).then(|| any(taken))
    }
}

type RuleCall<'a, T> = &'a dyn Fn(Oracle) -> Result<T, RuleError>;

/// Follows a rule over named variables, none of them negative, within one limit on the size.
pub(super) struct PathFollower {
    names: Vec<String>,
    terms: usize,
}

impl PathFollower {
    /// Variable 0 is `optimum`, which is positive.
    pub(super) fn new(optimum: &str) -> Self {
        Self { names: vec![optimum.into()], terms: 0 }
    }

    pub(super) fn variable(&mut self, name: &str) -> LinearForm {
        self.names.push(name.into());
        LinearForm::variable(self.names.len() - 1)
    }

    pub(super) fn term(&self, form: &LinearForm) -> String {
        let terms = form.coefficients().iter().zip(&self.names).filter(|term| !term.0.is_zero());
        sum(terms.map(|(size, name)| scaled(size, name)))
    }

    /// The end of each path will take about `leaf_terms` terms.
    pub(super) fn paths<T>(
        &mut self,
        leaf_terms: usize,
        run: RuleCall<T>,
    ) -> Result<Paths<T>, RenderError> {
        let explore = || self.explore(&mut Vec::new(), leaf_terms, run);
        allowance::metered(1, 16 * WORK_PER_PART, explore).unwrap_or(Err(TOO_LARGE))
    }

    fn explore<T>(
        &mut self,
        answers: &mut Vec<usize>,
        leaf_terms: usize,
        run: RuleCall<T>,
    ) -> Result<Paths<T>, RenderError> {
        limit_size(&[self.terms])?;
        let forms = match follow(answers, true, run) {
            Followed::Ends(Err(fault)) if fault.is_past_limit() => return Err(TOO_LARGE),
            Followed::Ends(end) => {
                self.terms += leaf_terms;
                return Ok(Paths::Ends(end.ok()));
            }
            Followed::Asks(_) if answers.len() == DEEPEST => return Err(TOO_LARGE),
            Followed::Asks(forms) => forms,
        };
        let mut outcomes = Vec::new();
        for least in 0..forms.len() {
            let guard = all(Fact::first_least(&forms, least).map(|Fact { form, strict }| {
                let sizes = form.coefficients().iter().filter(|size| !size.is_zero());
                self.terms += sizes.map(|size| 1 + size.bits() as usize / 64).sum::<usize>();
                format!("({} {} 0.0)", if strict { ">" } else { ">=" }, self.term(&form))
            }));
            answers.push(least);
            outcomes.push((guard, self.explore(answers, leaf_terms, run)?));
            answers.pop();
        }
        Ok(Paths::Asks(outcomes))
    }
}
