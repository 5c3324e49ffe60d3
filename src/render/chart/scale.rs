//! From exact times to shares of an axis.

use crate::exact::Rational;
use crate::render::label::{binary_parts, short};

pub(in crate::render) struct Scale {
    origin: Rational,
    span: (f64, i64),
}

impl Scale {
    /// An axis of no length is given the length 1.
    pub(in crate::render) fn new(origin: &Rational, end: &Rational) -> Self {
        let span = if end > origin { binary_parts(&(end - origin)) } else { (1.0, 0) };
        Self { origin: origin.clone(), span }
    }

    pub(in crate::render) fn up_to(end: &Rational) -> Self {
        Self::new(&Rational::zero(), end)
    }

    pub(in crate::render) fn starts_at_zero(&self) -> bool {
        self.origin.is_zero()
    }

    /// The share of the axis that `length` takes. Neither need fit a float.
    pub(super) fn share(&self, length: &Rational) -> f64 {
        let (mantissa, exponent) = binary_parts(length);
        mantissa / self.span.0 * 2_f64.powi((exponent - self.span.1).clamp(-500, 500) as i32)
    }

    /// Where `time` lies, from 0 to 1.
    pub(in crate::render) fn at(&self, time: &Rational) -> f64 {
        let share = if self.origin.is_zero() {
            self.share(time)
        } else {
            self.share(&(time - &self.origin))
        };
        share.clamp(0.0, 1.0)
    }

    /// Evenly spaced times, if they have short exact labels. Whole numbers are preferred.
    pub(in crate::render) fn round_times(&self) -> Vec<Rational> {
        let steps = (0..18).flat_map(|power| {
            [1, 2, 5].map(|digit| Rational::new(digit * 10_i64.pow(power), 1_000_000))
        });
        let finest = |step: &Rational| if *step < Rational::one() { 0.21 } else { 0.07 };
        let mut steps = steps.filter(|step| (finest(step)..=1.0).contains(&self.share(step)));
        let Some(step) = steps.next() else { return Vec::new() };
        let first = (&self.origin / &step).ceil();
        let times = (0..15).map(|count| (&first + Rational::from(count)) * &step);
        let on_axis = |time: &Rational| self.share(&(time - &self.origin)) < 1.0 + 1e-9;
        times.filter(|time| on_axis(time) && !short(time).starts_with('≈')).collect()
    }
}
