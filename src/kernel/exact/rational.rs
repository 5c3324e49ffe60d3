//! [`Rational`]: a `BigRational` that stays in two machine words while it can.

use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::iter::Sum;
use std::num::NonZeroI64;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;

use super::big::{self, Counted};

const INLINE: bool = !cfg!(feature = "plain-bigrational");

/// An exact fraction of any size. It converts to and from [`BigRational`] without loss.
///
/// Like the integer types, it panics on division by zero.
#[derive(Clone)]
pub struct Rational(Repr);

/// Always in lowest terms with a positive denominator, and `Small` whenever it fits.
#[derive(Clone)]
enum Repr {
    Small(i64, NonZeroI64),
    Big(Arc<Counted>),
}
use Repr::{Big, Small};

impl Rational {
    /// `numerator / denominator`, which must not divide by zero.
    pub fn new(numerator: i64, denominator: i64) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    /// 0.
    #[inline]
    pub fn zero() -> Self {
        Self::from(0)
    }

    /// 1.
    #[inline]
    pub fn one() -> Self {
        Self::from(1)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// The value, if it is a whole number that fits an `i64`.
    #[inline(always)]
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            Small(top, bottom) => (bottom.get() == 1).then_some(*top),
            Big(value) => {
                value.0.is_integer().then(|| i64::try_from(value.0.numer()).ok()).flatten()
            }
        }
    }

    /// The largest whole number that is not above this one.
    pub fn floor(&self) -> Self {
        match &self.0 {
            Small(top, bottom) => Self::from(top.div_euclid(bottom.get())),
            Big(value) => Self::from(big::quotient(value.0.numer(), value.0.denom())),
        }
    }

    /// The smallest whole number that is not below this one.
    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    /// The largest `g` of which all `values` are whole multiples; 1 if they are all 0.
    pub(crate) fn common_unit<'a>(values: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut unit = Self::zero();
        for value in values {
            if !unit.plainly_divides(value) {
                unit = unit.general_gcd(value);
            }
        }
        if unit.is_zero() { Self::one() } else { unit }
    }

    /// The largest number of which both are whole multiples.
    #[inline]
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if self.plainly_divides(other) { self.clone() } else { self.general_gcd(other) }
    }

    /// Whether this is 1/k and `other` is a whole multiple of it, both in machine words.
    #[inline]
    pub(crate) fn plainly_divides(&self, other: &Self) -> bool {
        matches!((self.small(), other.small()), (Some((1, k)), Some((_, d))) if d == 1 || k % d == 0)
    }

    fn general_gcd(&self, other: &Self) -> Self {
        if let Some((a, b, c, d)) = self.both_small(other) {
            let bottom = if b == d { b } else { b * (d / gcd(d, b)) };
            return Self::from_reduced_words(gcd(a, c), bottom);
        }
        let (x, y) = (self.big(), other.big());
        let bottom = x.denom() * (y.denom() / big::gcd(x.denom(), y.denom()));
        Self::from_reduced(BigRational::new_raw(big::gcd(x.numer(), y.numer()), bottom))
    }

    /// The length in bits of the longer of numerator and denominator.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Small(top, bottom) => {
                u64::from(64 - (top.unsigned_abs() | bottom.get().unsigned_abs()).leading_zeros())
            }
            Big(value) => value.0.numer().bits().max(value.0.denom().bits()),
        }
    }

    #[inline]
    pub(crate) fn sign(&self) -> Ordering {
        match &self.0 {
            Small(top, _) => top.cmp(&0),
            Big(value) => value.0.numer().sign().cmp(&Sign::NoSign),
        }
    }

    /// Numerator and denominator, while they are stored inline.
    #[inline]
    pub(super) fn small(&self) -> Option<(i64, i64)> {
        match &self.0 {
            Small(top, bottom) => Some((*top, bottom.get())),
            Big(_) => None,
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Small(a, b) => Cow::Owned(BigRational::new_raw((*a).into(), b.get().into())),
            Big(value) => Cow::Borrowed(&value.0),
        }
    }

    /// Widened, so that a sum of two products of parts cannot overflow.
    #[inline]
    fn both_small(&self, other: &Self) -> Option<(i128, i128, i128, i128)> {
        let ((a, b), (c, d)) = (self.small()?, other.small()?);
        Some((a.into(), b.into(), c.into(), d.into()))
    }

    #[inline]
    fn whole_words(&self, other: &Self, op: impl Fn(i64, i64) -> Option<i64>) -> Option<Self> {
        match (self.small()?, other.small()?) {
            ((a, 1), (c, 1)) => op(a, c).map(Self::from),
            _ => None,
        }
    }

    /// Whether `op` could be done in place, on two whole words.
    #[inline]
    fn update_whole(&mut self, other: &Self, op: impl Fn(i64, i64) -> Option<i64>) -> bool {
        let (Small(a, b), Some((c, 1))) = (&mut self.0, other.small()) else { return false };
        op(*a, c).filter(|_| b.get() == 1).map(|result| *a = result).is_some()
    }

    #[inline]
    fn from_reduced_words(top: i128, bottom: i128) -> Self {
        match (i64::try_from(top), i64::try_from(bottom).ok().and_then(NonZeroI64::new)) {
            (Ok(top), Some(bottom)) if INLINE => Self(Small(top, bottom)),
            _ => Self(Big(Arc::new(Counted::new(BigRational::new_raw(top.into(), bottom.into()))))),
        }
    }

    fn from_reduced(value: BigRational) -> Self {
        match (i64::try_from(value.numer()), i64::try_from(value.denom())) {
            (Ok(top), Ok(bottom)) if INLINE => Self::from_reduced_words(top.into(), bottom.into()),
            _ => Self(Big(Arc::new(Counted::new(value)))),
        }
    }

    #[inline(never)]
    fn cross_compare(&self, other: &Self) -> Ordering {
        match self.both_small(other) {
            Some((a, b, c, d)) => (a * d).cmp(&(c * b)),
            None => big::compare(&self.big(), &other.big()),
        }
    }

    /// The sum, or with `minus` the difference.
    fn sum(&self, other: &Self, minus: bool) -> Self {
        let Some((a, b, c, d)) = self.both_small(other) else {
            return Self::from_reduced(big::sum(&self.big(), &other.big(), minus));
        };
        // Only a factor that the denominators share can cancel (Knuth, TAOCP 4.5.1).
        let shared = gcd(b, d);
        let (b_rest, d_rest) = (divide(b, shared), divide(d, shared));
        let top = if minus { a * d_rest - c * b_rest } else { a * d_rest + c * b_rest };
        let cancels = gcd(top, shared);
        Self::from_reduced_words(divide(top, cancels), b_rest * divide(d, cancels))
    }

    fn product(&self, other: &Self) -> Self {
        let Some((a, b, c, d)) = self.both_small(other) else {
            return Self::from_reduced(big::product(&self.big(), &other.big()));
        };
        let (ad, cb) = (gcd(a, d), gcd(c, b));
        Self::from_reduced_words(divide(a, ad) * divide(c, cb), divide(b, cb) * divide(d, ad))
    }

    fn reciprocal(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        match self.small() {
            Some((a, b)) => Self::from_reduced_words((b * a.signum()).into(), i128::from(a).abs()),
            None => Self::from_reduced(self.big().recip()),
        }
    }
}

#[inline]
fn gcd(a: i128, b: i128) -> i128 {
    if a == 1 || b == 1 {
        return 1;
    }
    match (u64::try_from(a.unsigned_abs()), u64::try_from(b.unsigned_abs())) {
        (Ok(a), Ok(b)) => word_gcd(a.max(b), a.min(b)).into(),
        _ => a.gcd(&b),
    }
}

/// One step of Euclid's, then Stein's method in a form that has no branch to mispredict.
fn word_gcd(large: u64, small: u64) -> u64 {
    let Some(rest @ 1..) = large.checked_rem(small) else {
        return if small == 0 { large } else { small };
    };
    let odd_part = |number: u64| number >> number.trailing_zeros();
    let (mut a, mut b) = (odd_part(small), odd_part(rest));
    while a != b {
        (a, b) = (a.min(b), odd_part(a.abs_diff(b)));
    }
    a << (small | rest).trailing_zeros()
}

/// Exact division by a positive number, on one word where that is enough.
#[inline]
fn divide(a: i128, by: i128) -> i128 {
    match (i64::try_from(a), i64::try_from(by)) {
        (_, Ok(1)) => a,
        (Ok(a), Ok(by)) => (a / by).into(),
        _ => a / by,
    }
}

#[inline]
fn exact_quotient(a: i64, by: i64) -> Option<i64> {
    if by == 1 { Some(a) } else { a.checked_div(by).filter(|_| a % by == 0) }
}

macro_rules! operator {
    ($trait:ident $method:ident |$x:ident, $y:ident| $body:expr) => {
        impl<Other: Borrow<Rational>> $trait<Other> for &Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: Other) -> Rational {
                let ($x, $y): (&Rational, &Rational) = (self, other.borrow());
                $body
            }
        }
        impl<Other: Borrow<Rational>> $trait<Other> for Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: Other) -> Rational {
                (&self).$method(other)
            }
        }
    };
}
operator!(Add add |x, y| x.whole_words(y, i64::checked_add).unwrap_or_else(|| x.sum(y, false)));
operator!(Sub sub |x, y| x.whole_words(y, i64::checked_sub).unwrap_or_else(|| x.sum(y, true)));
operator!(Mul mul |x, y| x.whole_words(y, i64::checked_mul).unwrap_or_else(|| x.product(y)));
operator!(Div div |x, y| x.whole_words(y, exact_quotient).unwrap_or_else(|| x.product(&y.reciprocal())));

impl<Other: Borrow<Rational>> AddAssign<Other> for Rational {
    #[inline]
    fn add_assign(&mut self, other: Other) {
        if !self.update_whole(other.borrow(), i64::checked_add) {
            *self = &*self + other;
        }
    }
}

impl<Other: Borrow<Rational>> SubAssign<Other> for Rational {
    #[inline]
    fn sub_assign(&mut self, other: Other) {
        if !self.update_whole(other.borrow(), i64::checked_sub) {
            *self = &*self - other;
        }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    #[inline]
    fn neg(self) -> Rational {
        match &self.0 {
            Small(top, bottom) => {
                Rational::from_reduced_words(-i128::from(*top), bottom.get().into())
            }
            Big(value) => Rational::from_reduced(-&value.0),
        }
    }
}

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -&self
    }
}

impl<Term: Borrow<Rational>> Sum<Term> for Rational {
    fn sum<I: Iterator<Item = Term>>(terms: I) -> Self {
        let mut total = Self::zero();
        terms.for_each(|term| total += term);
        total
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a, b), Small(c, d)) if b == d => a.cmp(c),
            _ => self.cross_compare(other),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rational {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Big(x), Big(y)) => x.0.numer() == y.0.numer() && x.0.denom() == y.0.denom(),
            _ => self.small() == other.small(),
        }
    }
}

impl Eq for Rational {}

impl std::hash::Hash for Rational {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match &self.0 {
            Small(top, bottom) => (top, bottom).hash(state),
            Big(value) => (value.0.numer(), value.0.denom()).hash(state),
        }
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::zero()
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            #[inline]
            fn from(value: $integer) -> Self {
                Self::from_reduced_words(value as i128, 1)
            }
        }
    )*};
}
from_integer!(i32, i64, u32, u64, usize);

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Self::from_reduced(BigRational::from_integer(value))
    }
}

impl From<BigRational> for Rational {
    /// Reduces again, because `Ratio::new_raw` and serde can make unreduced values.
    fn from(value: BigRational) -> Self {
        let (top, bottom) = value.into_raw();
        Self::from(top) / Self::from(bottom)
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        value.big().into_owned()
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        Self::from(&value)
    }
}
