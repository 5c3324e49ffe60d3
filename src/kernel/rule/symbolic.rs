//! Times that are linear forms in unknowns, and the script that answers their comparisons.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};

use super::file::AsTime;
use super::number::Sealed;
use super::python::Time;
use super::{Decided, Number, Undecided};
use crate::exact::{Fact, LinearForm, Rational, allowance};

/// Says which of two or more forms is the first least, or `None` if that is not settled.
pub(crate) type Oracle<'a> = &'a dyn Fn(&[&LinearForm]) -> Option<usize>;

/// Where a run gets to once its answers are used up.
pub(crate) enum Followed<T> {
    /// It asks which of these, two or more, is the first least.
    Asks(Vec<LinearForm>),
    Ends(T),
}

/// Runs `run`, giving its comparisons the outcomes in `answers`. With `skip_settled`, one whose
/// outcome plainly follows from the signs of the unknowns or from an earlier one takes no answer.
pub(crate) fn follow<T>(
    answers: &[usize],
    skip_settled: bool,
    run: impl FnOnce(Oracle) -> T,
) -> Followed<T> {
    let (answers, open) = (Cell::new(answers), OnceCell::new());
    let known = RefCell::new(vec![Fact { form: LinearForm::default(), strict: false }]);
    let outcome = run(&|forms| {
        allowance::spend(forms.len() * (64 + known.borrow().len())).ok()?;
        let implied = |fact| known.borrow().iter().rev().any(|own| own.plainly_implies(&fact));
        let settled = |&position: &usize| Fact::first_least(forms, position).all(implied);
        if let Some(position) = (0..forms.len()).filter(|_| skip_settled).find(settled) {
            return Some(position);
        }
        let Some((&position, rest)) = answers.get().split_first() else {
            open.get_or_init(|| forms.iter().copied().cloned().collect());
            return None;
        };
        answers.set(rest);
        if skip_settled {
            known.borrow_mut().extend(Fact::first_least(forms, position));
        }
        Some(position)
    });
    open.into_inner().map_or(Followed::Ends(outcome), Followed::Asks)
}

/// The form of `at` + δ·`slope`, for an infinitesimal δ > 0.
pub(crate) fn infinitesimal(at: &Rational, slope: &Rational) -> LinearForm {
    LinearForm::from(vec![at.clone(), slope.clone()])
}

/// The [`Oracle`] for such forms: the order that they have for every small enough δ.
pub(crate) fn least_infinitesimal(forms: &[&LinearForm]) -> Option<usize> {
    allowance::spend(forms.len()).ok()?;
    (0..forms.len()).min_by_key(|&position| [0, 1].map(|part| forms[position].coefficient(part)))
}

#[derive(Clone)]
pub(super) struct Symbolic<'a> {
    form: Cow<'a, LinearForm>,
    /// `None` only for a number built from 0 alone.
    oracle: Option<Oracle<'a>>,
}

impl<'a> Symbolic<'a> {
    pub(super) fn new(form: &'a LinearForm, oracle: Oracle<'a>) -> Self {
        Self { form: Cow::Borrowed(form), oracle: Some(oracle) }
    }

    pub(super) fn all(forms: &'a [LinearForm], oracle: Oracle<'a>) -> Vec<Self> {
        forms.iter().map(|form| Self::new(form, oracle)).collect()
    }
}

impl AsTime for Symbolic<'_> {
    fn time(&self) -> Time {
        Time::Unknown(self.form.as_ref().clone())
    }
}

impl Sealed for Symbolic<'_> {}

impl Number for Symbolic<'_> {
    fn zero() -> Self {
        Self { form: Cow::default(), oracle: None }
    }

    fn plus(&self, other: &Self) -> Self {
        Self { form: Cow::Owned(self.form.plus(&other.form)), oracle: self.oracle.or(other.oracle) }
    }

    fn minus(&self, other: &Self) -> Self {
        let form = Cow::Owned(self.form.minus(&other.form));
        Self { form, oracle: self.oracle.or(other.oracle) }
    }

    fn times(&self, factor: &Rational) -> Self {
        Self { form: Cow::Owned(self.form.times(factor)), oracle: self.oracle }
    }

    fn at_most(&self, other: &Self) -> Decided<bool> {
        let Some(oracle) = self.oracle.or(other.oracle) else { return Ok(true) };
        Ok(oracle(&[&self.form, &other.form]).ok_or(Undecided(()))? == 0)
    }

    fn total(values: &[Self]) -> Self {
        let form = Cow::Owned(LinearForm::total(values.iter().map(|value| value.form.as_ref())));
        Self { form, oracle: values.iter().find_map(|value| value.oracle) }
    }

    fn first_least<'a>(values: impl IntoIterator<Item = &'a Self>) -> Decided<usize>
    where
        Self: 'a,
    {
        let mut oracle = None;
        let values = values.into_iter().inspect(|value| oracle = oracle.or(value.oracle));
        let forms: Vec<&LinearForm> = values.map(|value| value.form.as_ref()).collect();
        match oracle {
            Some(oracle) if forms.len() > 1 => oracle(&forms).ok_or(Undecided(())),
            _ => Ok(0),
        }
    }
}
