//! Linear forms over numbered variables, and inequalities between them.

use std::borrow::Borrow;

use super::Rational;

/// Σ cᵢ·xᵢ, as the list of the cᵢ. Those past the end of the list are 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct LinearForm(Vec<Rational>);

impl From<Vec<Rational>> for LinearForm {
    fn from(coefficients: Vec<Rational>) -> Self {
        Self(coefficients)
    }
}

impl LinearForm {
    /// `value` times variable 0.
    pub(crate) fn constant(value: impl Into<Rational>) -> Self {
        Self(vec![value.into()])
    }

    pub(crate) fn total<'a>(forms: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut sum = Self::default();
        forms.into_iter().for_each(|form| sum.update(form, |own, added| *own += added));
        sum
    }

    pub(crate) fn coefficient(&self, variable: usize) -> Rational {
        self.0.get(variable).cloned().unwrap_or_default()
    }

    pub(crate) fn variable(index: usize) -> Self {
        Self((0..=index).map(|position| usize::from(position == index).into()).collect())
    }

    pub(crate) fn coefficients(&self) -> &[Rational] {
        &self.0
    }

    /// Adds `factor` times `other`.
    pub(crate) fn add_multiple(&mut self, factor: &Rational, other: &Self) {
        self.update(other, |own, added| *own += factor * added);
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.updated(other, |own, added| *own += added)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.updated(other, |own, taken| *own -= taken)
    }

    pub(crate) fn times(&self, factor: &Rational) -> Self {
        Self(self.0.iter().map(|coefficient| coefficient * factor).collect())
    }

    /// Calls `change` on each pair of coefficients where that of `other` is not 0.
    fn update(&mut self, other: &Self, change: impl Fn(&mut Rational, &Rational)) {
        if self.0.len() < other.0.len() {
            self.0.resize_with(other.0.len(), Rational::zero);
        }
        for (own, given) in self.0.iter_mut().zip(&other.0).filter(|pair| !pair.1.is_zero()) {
            change(own, given);
        }
    }

    fn updated(&self, other: &Self, change: impl Fn(&mut Rational, &Rational)) -> Self {
        let mut copy = Self(Vec::with_capacity(self.0.len().max(other.0.len())));
        copy.0.extend_from_slice(&self.0);
        copy.update(other, change);
        copy
    }
}

/// `form` > 0 if `strict`, else `form` ≥ 0. Variable 0 is the constant 1, and none is negative.
#[derive(Clone, Debug)]
pub(crate) struct Fact {
    pub(crate) form: LinearForm,
    pub(crate) strict: bool,
}

impl Fact {
    pub(crate) fn at_most(small: &LinearForm, large: &LinearForm) -> Self {
        Self { form: large.minus(small), strict: false }
    }

    pub(crate) fn below(small: &LinearForm, large: &LinearForm) -> Self {
        Self { form: large.minus(small), strict: true }
    }

    /// Holds exactly where this one does not.
    pub(crate) fn negated(&self) -> Self {
        Self { form: self.form.times(&Rational::from(-1)), strict: !self.strict }
    }

    /// What it means that `forms[position]` is the first least.
    pub(crate) fn first_least<F: Borrow<LinearForm>>(
        forms: &[F],
        position: usize,
    ) -> impl Iterator<Item = Self> {
        let others = forms.iter().enumerate().filter(move |(other, _)| *other != position);
        others.map(move |(other, form)| Self {
            form: form.borrow().minus(forms[position].borrow()),
            strict: other < position,
        })
    }

    /// Whether `other` follows because none of its coefficients is smaller.
    pub(crate) fn plainly_implies(&self, other: &Self) -> bool {
        let (own, wanted, zero) = (&self.form.0, &other.form.0, Rational::zero());
        let order = |i| own.get(i).unwrap_or(&zero).cmp(wanted.get(i).unwrap_or(&zero));
        (self.strict || !other.strict || order(0).is_lt())
            && (0..own.len().max(wanted.len())).all(|i| order(i).is_le())
    }
}
