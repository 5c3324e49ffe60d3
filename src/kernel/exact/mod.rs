//! Exact numbers: rationals, quadratic surds, linear forms and polynomials.

pub(crate) mod allowance;
mod big;
mod linear;
mod polynomial;
mod rational;
mod surd;
mod text;
mod words;

pub(crate) use linear::{Fact, LinearForm};
pub(crate) use polynomial::{Inequality, Polynomial, PolynomialError, Relation};
pub use rational::Rational;
pub use surd::Surd;
pub use text::{MAX_DIGITS, NumberError};
pub(crate) use words::{SumOfProducts, over_one_denominator};
