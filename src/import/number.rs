//! Exact numbers from text, with a bound on what a file's exponents stand for.

use super::error::ReadFault;
use super::room::Headroom;
use crate::exact::{NumberError, Rational};

/// Exponents up to this size make numbers that cost no more than a few machine words.
const SMALL_EXPONENT: usize = 40;
/// The most that the other exponents of one file may add up to.
const MAX_EXPONENT_DIGITS: usize = 1_000_000;

/// No number within the limits is longer, so no more need be copied or cleaned.
pub(super) const MAX_LENGTH: usize = 1 << 20;
/// The memory of a number that is too long for a machine word, beside its digits.
const LONG_NUMBER: usize = 192;

/// Reads the numbers of one file.
#[derive(Default)]
pub(super) struct NumberReader {
    exponent_digits: usize,
    headroom: Headroom,
}

impl NumberReader {
    /// Reads `7`, `0.25`, `1.5E-3` or `5/3`. The error is the cause.
    #[inline]
    pub(super) fn read(&mut self, text: &str) -> Result<Rational, String> {
        short_decimal(text).map_or_else(|| self.read_any(text), Ok)
    }

    fn read_any(&mut self, text: &str) -> Result<Rational, String> {
        if text.len() > MAX_LENGTH {
            return Err(NumberError::TooLong.to_string());
        }
        let value: Rational = text.parse().map_err(|error: NumberError| error.to_string())?;
        self.headroom
            .take(LONG_NUMBER + value.bits() as usize / 2)
            .map_err(ReadFault::into_cause)?;
        let exponent = text.split_once(['e', 'E']).map(|(_, exponent)| exponent);
        let size = exponent.and_then(|exponent| exponent.trim_start_matches('-').parse().ok());
        self.exponent_digits += size.filter(|&size: &usize| size > SMALL_EXPONENT).unwrap_or(0);
        if self.exponent_digits > MAX_EXPONENT_DIGITS {
            return Err(format!(
                "the exponents up to here are past the limit of {MAX_EXPONENT_DIGITS} digits in \
                 all; divide the numbers by a common factor"
            ));
        }
        Ok(value)
    }
}

/// The usual number, digits with at most one point or slash, read without allocating.
#[inline]
fn short_decimal(text: &str) -> Option<Rational> {
    if text.is_empty() || text.len() > 18 || text == "." {
        return None;
    }
    let (mut digits, mut places) = (0_i64, None);
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' if places.is_none() => places = Some((text.len() - position - 1) as u32),
            b'/' if places.is_none() && position > 0 => return over(digits, &text[position + 1..]),
            _ => return None,
        }
    }
    Some(places.map_or_else(|| digits.into(), |places| Rational::new(digits, 10_i64.pow(places))))
}

fn over(top: i64, bottom: &str) -> Option<Rational> {
    let bottom = bottom.parse().ok().filter(|&value| value > 0 && !bottom.starts_with('+'))?;
    Some(Rational::new(top, bottom))
}

/// A number of jobs or machines. The error is the cause.
pub(super) fn as_count(value: &Rational) -> Result<usize, String> {
    if let Some(count) = value.to_i64().and_then(|count| usize::try_from(count).ok()) {
        return Ok(count);
    }
    if value.is_negative() || value.floor() != *value {
        return Err(format!("{value} is not a count; write a whole number such as 3"));
    }
    Err(format!("{value} is past the limit for a count"))
}
