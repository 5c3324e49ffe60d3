//! Many fractions over one denominator, which spares a gcd for each. All arithmetic on machine
//! words is checked, and gives way to [`Rational`]'s own if it would overflow.

use num_integer::Integer;

use super::Rational;

/// The least common denominator of `values` and their numerators over it, if all fit words.
pub(crate) fn over_one_denominator<'a>(
    values: impl Iterator<Item = &'a Rational> + Clone,
) -> Option<(i64, Vec<i64>)> {
    let (mut common, mut tops) = (1, Vec::with_capacity(values.size_hint().0));
    for value in values.clone() {
        common = common_multiple(common, value.small()?.1)?;
    }
    for value in values {
        let (top, bottom) = value.small()?;
        tops.push(top.checked_mul(if bottom == 1 { common } else { common / bottom })?);
    }
    Some((common, tops))
}

/// The least one, of two positive numbers.
#[inline]
fn common_multiple(a: i64, b: i64) -> Option<i64> {
    if b == 1 || a % b == 0 { Some(a) } else { a.checked_mul(b / a.gcd(&b)) }
}

/// A sum of products. It is `top / bottom + rest`, where the fraction need not be reduced.
pub(crate) struct SumOfProducts {
    top: i64,
    bottom: i64,
    rest: Rational,
}

impl SumOfProducts {
    pub(crate) fn new() -> Self {
        Self { top: 0, bottom: 1, rest: Rational::zero() }
    }

    /// Adds x·y.
    pub(crate) fn add(&mut self, x: &Rational, y: &Rational) {
        match self.fraction_with(x, y) {
            Some(fraction) => (self.top, self.bottom) = fraction,
            None => self.rest += x * y,
        }
    }

    fn fraction_with(&self, x: &Rational, y: &Rational) -> Option<(i64, i64)> {
        let ((a, b), (c, d)) = (x.small()?, y.small()?);
        let (top, bottom) = (a.checked_mul(c)?, b.checked_mul(d)?);
        let common = common_multiple(self.bottom, bottom)?;
        let scale = if common == self.bottom { 1 } else { common / self.bottom };
        let sum = self.top.checked_mul(scale)?.checked_add(top.checked_mul(common / bottom)?)?;
        Some((sum, common))
    }

    pub(crate) fn value(&self) -> Rational {
        Rational::new(self.top, self.bottom) + &self.rest
    }
}
