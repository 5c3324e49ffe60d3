//! From exact times to shares of an axis.

use crate::exact::Rational;
use crate::gather::Gather;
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

    /// Evenly spaced times with short exact labels, each of which needs `room` as a share of the
    /// axis. Whole numbers are preferred. If there are none, the origin and `fallback`.
    pub(in crate::render) fn round_times(
        &self,
        room: impl Fn(&str) -> f64,
        fallback: &[Rational],
    ) -> Vec<Rational> {
        let steps = (0..18).flat_map(|power| {
            [1, 2, 5].map(|digit| Rational::new(digit * 10_i64.pow(power), 1_000_000))
        });
        let finest = |step: &Rational| if *step < Rational::one() { 0.21 } else { 0.07 };
        let on_axis = |time: &Rational| self.share(&(time - &self.origin)) < 1.0 + 1e-9;
        let times = |step: Rational| {
            let first = (&self.origin / &step).ceil();
            let times = (0..15).map(|count| (&first + Rational::from(count)) * &step);
            let times: Vec<_> = times.filter(on_axis).gather();
            let fits = |label: String| !label.starts_with('≈') && room(&label) <= self.share(&step);
            times.iter().map(short).all(fits).then_some(times)
        };
        let mut steps = steps.filter(|step| (finest(step)..=1.0).contains(&self.share(step)));
        steps
            .find_map(times)
            .unwrap_or_else(|| [&self.origin].into_iter().chain(fallback).cloned().gather())
    }
}
