//! [`Surd`]: exact numbers a + b·√d.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Sub};

use super::Rational;

/// A number a + b·√d with rational a, b and d.
///
/// Irrational surds that meet in one operation must come from the same [`Surd::sqrt`];
/// mixing two roots panics.
#[derive(Clone, Debug, Default)]
pub struct Surd {
    rational: Rational,
    coefficient: Rational,
    /// Positive and not a square, unless `coefficient` is 0.
    radicand: Rational,
}

impl Surd {
    /// √`radicand`, or `None` if it is negative.
    pub fn sqrt(radicand: &Rational) -> Option<Self> {
        if radicand.is_negative() {
            return None;
        }
        let exact = radicand.big();
        let root = Rational::from(exact.numer().sqrt()) / Rational::from(exact.denom().sqrt());
        Some(if &root * &root == *radicand {
            root.into()
        } else {
            Self { rational: 0.into(), coefficient: 1.into(), radicand: radicand.clone() }
        })
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<&Rational> {
        self.coefficient.is_zero().then_some(&self.rational)
    }

    /// 1 over this number, or `None` if it is 0.
    pub fn reciprocal(&self) -> Option<Self> {
        let norm = self.norm();
        (!norm.is_zero()).then(|| Self {
            rational: &self.rational / &norm,
            coefficient: -&self.coefficient / &norm,
            radicand: self.radicand.clone(),
        })
    }

    /// For a number σ ≥ 0, a fraction p/q with q > 0 such that x + yσ and x + y·p/q have the same
    /// sign for all whole x and y with |y| ≤ `reach`. `None` if it does not fit.
    ///
    /// It is σ itself, or the first convergent of σ with q > `reach`. Then σ lies strictly between
    /// that and the convergent before, and every fraction between those has a denominator above q.
    /// So −x/y is on the same side of σ as of p/q.
    pub(crate) fn stand_in(&self, reach: i128) -> Option<(i128, i128)> {
        let (mut before, mut last, mut rest) = ((0, 1), (1, 0), Some(self.clone()));
        while let Some(number) = rest.filter(|_| last.1 <= reach) {
            let whole = number.floor();
            let term = i128::from(whole.to_i64()?);
            let next = |last: i128, before: i128| last.checked_mul(term)?.checked_add(before);
            (before, last) = (last, (next(last.0, before.0)?, next(last.1, before.1)?));
            rest = (&number - &whole.into()).reciprocal();
        }
        Some(last)
    }

    fn floor(&self) -> Rational {
        let Self { rational, coefficient, radicand } = self;
        let square = (coefficient * coefficient * radicand).floor();
        // This is within 1 of |b|·√d, so `floor` starts no lower than the answer.
        let root = Rational::from(square.big().numer().sqrt());
        let near = if coefficient.is_negative() { rational - root } else { rational + root };
        let mut floor = near.floor() + Rational::one();
        while Self::from(floor.clone()) > *self {
            floor -= Rational::one();
        }
        floor
    }

    /// a² − b²d, which is 0 only for 0 because d is not a square.
    fn norm(&self) -> Rational {
        &self.rational * &self.rational - &self.coefficient * &self.coefficient * &self.radicand
    }

    fn shared_radicand(&self, other: &Self) -> Rational {
        if self.coefficient.is_zero() {
            return other.radicand.clone();
        }
        assert!(other.coefficient.is_zero() || self.radicand == other.radicand, "different roots");
        self.radicand.clone()
    }
}

impl From<Rational> for Surd {
    fn from(rational: Rational) -> Self {
        Self { rational, ..Self::default() }
    }
}

impl Add for &Surd {
    type Output = Surd;
    fn add(self, other: &Surd) -> Surd {
        Surd {
            rational: &self.rational + &other.rational,
            coefficient: &self.coefficient + &other.coefficient,
            radicand: self.shared_radicand(other),
        }
    }
}

impl Sub for &Surd {
    type Output = Surd;
    fn sub(self, other: &Surd) -> Surd {
        Surd {
            rational: &self.rational - &other.rational,
            coefficient: &self.coefficient - &other.coefficient,
            radicand: self.shared_radicand(other),
        }
    }
}

impl Mul for &Surd {
    type Output = Surd;
    fn mul(self, other: &Surd) -> Surd {
        let radicand = self.shared_radicand(other);
        let squared = &self.coefficient * &other.coefficient * &radicand;
        Surd {
            rational: &self.rational * &other.rational + squared,
            coefficient: &self.rational * &other.coefficient + &self.coefficient * &other.rational,
            radicand,
        }
    }
}

impl Mul<&Rational> for &Surd {
    type Output = Surd;
    fn mul(self, factor: &Rational) -> Surd {
        let (rational, coefficient) = (&self.rational * factor, &self.coefficient * factor);
        Surd { rational, coefficient, radicand: self.radicand.clone() }
    }
}

impl Ord for Surd {
    fn cmp(&self, other: &Self) -> Ordering {
        self.shared_radicand(other);
        let (rational, root) =
            (self.rational.cmp(&other.rational), self.coefficient.cmp(&other.coefficient));
        if rational != root.reverse() || root.is_eq() {
            return rational.then(root);
        }
        // Opposite signs: the part with the larger square decides.
        let Self { rational: a, coefficient: b, radicand } = self - other;
        if &a * &a > &b * &b * radicand { rational } else { root }
    }
}

impl PartialOrd for Surd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Surd {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Surd {}

impl fmt::Display for Surd {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rational, coefficient, radicand } = self;
        match coefficient.sign() {
            Ordering::Equal => write!(out, "{rational}"),
            Ordering::Greater => write!(out, "{rational} + {coefficient}·√({radicand})"),
            Ordering::Less => write!(out, "{rational} - {}·√({radicand})", -coefficient),
        }
    }
}
