//! `BigRational` arithmetic that avoids the library's slow gcds and its recursive comparison, and
//! that charges its work and memory to the [`allowance`].

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;

use super::allowance;

/// A number, and its bytes of memory, which are counted while it lives.
pub(super) struct Counted(pub(super) BigRational, i64);

impl Counted {
    pub(super) fn new(value: BigRational) -> Self {
        let words = (value.numer().bits() + value.denom().bits()) / 64;
        // With the three blocks that hold it.
        let bytes = 160 + 8 * words as i64;
        allowance::hold(bytes);
        allowance::charge(8 + words);
        Self(value, bytes)
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        allowance::hold(-self.1);
    }
}

/// Lehmer's method. Each step is one of Euclid's or a matrix of determinant ±1, so keeps the gcd.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) == 1 {
        return BigInt::from(1);
    }
    let (mut long, mut short) = (a.magnitude().clone(), b.magnitude().clone());
    loop {
        if let (Ok(a), Ok(b)) = (u128::try_from(&long), u128::try_from(&short)) {
            return a.gcd(&b).into();
        }
        if long < short {
            std::mem::swap(&mut long, &mut short);
        }
        if short.bits() == 0 {
            return long.into();
        }
        let (words, excess) = (short.bits() / 64, (long.bits() - short.bits()) / 64);
        allowance::charge(short.bits().min(400) / 2 + words * (6 + excess));
        (long, short) = match leading_steps(&long, &short) {
            Some(rows) => rows.map(|[a, b]| distance(&long * a, &short * b)).into(),
            None => (&long % &short, short),
        };
    }
}

/// The sizes of the entries of the matrix of Euclid's steps on the leading 126 bits, if that is
/// sure to gain something. The two entries of a row have opposite signs.
fn leading_steps(long: &BigUint, short: &BigUint) -> Option<[[u64; 2]; 2]> {
    let leading = |value: &BigUint| u128::try_from(value >> (long.bits() - 126)).ok();
    let (mut x, mut y, mut rows) = (leading(long)?, leading(short)?, [[1_u128, 0], [0, 1]]);
    while y >> 66 > 0 && (x % y) >> 66 > 0 {
        let quotient = x / y;
        (x, y) = (y, x % y);
        rows = [rows[1], [0, 1].map(|side| rows[0][side] + quotient * rows[1][side])];
    }
    (rows[1][0] > 0).then(|| rows.map(|row| row.map(|entry| entry as u64)))
}

fn distance(a: BigUint, b: BigUint) -> BigUint {
    if a < b { b - a } else { a - b }
}

fn times(a: &BigInt, b: &BigInt) -> BigInt {
    let [first, second] = [a, b].map(|number| 1 + number.bits() / 64);
    let (short, long) = (first.min(second), first.max(second));
    // The library multiplies long numbers in less than quadratic time.
    allowance::charge(long * if short > 64 { 8 * short.isqrt() } else { short } / 2);
    a * b
}

/// Rounds down.
pub(super) fn quotient(a: &BigInt, b: &BigInt) -> BigInt {
    allowance::charge((1 + a.bits().saturating_sub(b.bits()) / 64) * (b.bits() / 64));
    a.div_floor(b)
}

/// x + y, or with `minus` x − y.
pub(super) fn sum(x: &BigRational, y: &BigRational, minus: bool) -> BigRational {
    if x.is_integer() && y.is_integer() {
        let (a, b) = (x.numer(), y.numer());
        return BigRational::from_integer(if minus { a - b } else { a + b });
    }
    let shared = if x.denom() == y.denom() { x.denom().clone() } else { gcd(x.denom(), y.denom()) };
    let (x_rest, y_rest) = (quotient(x.denom(), &shared), quotient(y.denom(), &shared));
    let (a, b) = (times(x.numer(), &y_rest), times(y.numer(), &x_rest));
    let top = if minus { a - b } else { a + b };
    let cancels = gcd(&top, &shared);
    BigRational::new_raw(quotient(&top, &cancels), times(&x_rest, &quotient(y.denom(), &cancels)))
}

pub(super) fn product(x: &BigRational, y: &BigRational) -> BigRational {
    if x.is_integer() && y.is_integer() {
        return BigRational::from_integer(times(x.numer(), y.numer()));
    }
    if std::ptr::eq(x, y) {
        return BigRational::new_raw(times(x.numer(), x.numer()), times(x.denom(), x.denom()));
    }
    let (first, second) = (gcd(x.numer(), y.denom()), gcd(y.numer(), x.denom()));
    let top = times(&quotient(x.numer(), &first), &quotient(y.numer(), &second));
    BigRational::new_raw(top, times(&quotient(x.denom(), &second), &quotient(y.denom(), &first)))
}

pub(super) fn compare(x: &BigRational, y: &BigRational) -> Ordering {
    if x.denom() == y.denom() {
        allowance::charge((x.numer().bits().min(y.numer().bits()) + x.denom().bits()) / 512);
        return x.numer().cmp(y.numer());
    }
    times(x.numer(), y.denom()).cmp(&times(y.numer(), x.denom()))
}
