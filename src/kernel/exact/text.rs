//! The text form of a [`Rational`]: `7`, `-5/3`, `0.25` or `1.5e-3`.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::Rational;

/// The most digits that a numerator or denominator may have, exponent included.
pub const MAX_DIGITS: usize = 100_000;

/// Why a text is not a number.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// Not a whole number, a decimal or a fraction. Holds the start of the text.
    #[error("{0:?} is not a number; write it like 7, 0.25 or 5/3")]
    Malformed(String),
    /// A fraction over 0.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// Past [`MAX_DIGITS`].
    #[error("a number is past the limit of {MAX_DIGITS} digits")]
    TooLong,
}

impl Rational {
    /// Bits that are sure to fit in [`MAX_DIGITS`] digits.
    pub(crate) const MAX_BITS: u64 = MAX_DIGITS as u64 * 33_219 / 10_000;
}

impl FromStr for Rational {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(whole.into());
        }
        let (negative, unsigned) = split_sign(text);
        let value = match unsigned.split_once('/') {
            Some((top, bottom)) => {
                let (top, bottom) = (whole(top, text)?, whole(bottom, text)?);
                if bottom.is_zero() {
                    return Err(NumberError::ZeroDenominator);
                }
                top / bottom
            }
            None => decimal(unsigned, text)?,
        };
        Ok(if negative { -value } else { value })
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn whole(digits: &str, text: &str) -> Result<Rational, NumberError> {
    let malformed = || NumberError::Malformed(text.chars().take(40).collect());
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(malformed());
    }
    if digits.len() > MAX_DIGITS {
        return Err(NumberError::TooLong);
    }
    let small = digits.parse::<i64>().map(Rational::from);
    small.or_else(|_| digits.parse::<BigInt>().map(Rational::from)).map_err(|_| malformed())
}

fn decimal(unsigned: &str, text: &str) -> Result<Rational, NumberError> {
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole(&[before, after].concat(), text)?;
    let (shrinks, exponent) = split_sign(exponent);
    let exponent = whole(exponent, text)?.to_i64().filter(|&size| size <= MAX_DIGITS as i64);
    let exponent = exponent.ok_or(NumberError::TooLong)? * if shrinks { -1 } else { 1 };
    let shift = exponent - after.len() as i64;
    if (before.len() as i64 + exponent).max(1 - shift) > MAX_DIGITS as i64 {
        return Err(NumberError::TooLong);
    }
    let places = shift.unsigned_abs() as u32;
    let power = 10_i64.checked_pow(places).map(Rational::from);
    let power = power.unwrap_or_else(|| BigInt::from(10).pow(places).into());
    Ok(if shift < 0 { digits / power } else { digits * power })
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.small() {
            Some((top, 1)) => top.fmt(out),
            _ => self.big().fmt(out),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Some((top @ 0.., bottom)) = self.small() else { return serializer.collect_str(self) };
        // The common case, without the formatter or an allocation.
        let mut text = [b'/'; 40];
        let end = if bottom == 1 { text.len() } else { digits_at_end(&mut text, bottom) - 1 };
        let start = digits_at_end(&mut text[..end], top);
        serializer.serialize_str(std::str::from_utf8(&text[start..]).map_err(ser::Error::custom)?)
    }
}

/// Ends `text` with `number`, which is not negative, and returns where its at most 19 digits start.
fn digits_at_end(text: &mut [u8], mut number: i64) -> usize {
    let mut start = text.len();
    loop {
        start -= 1;
        (text[start], number) = (b'0' + (number % 10) as u8, number / 10);
        if number == 0 {
            return start;
        }
    }
}

impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Quoted;
        impl de::Visitor<'_> for Quoted {
            type Value = Rational;
            fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.write_str("a number in quotes, such as \"5/3\"")
            }
            fn visit_str<E: de::Error>(self, text: &str) -> Result<Rational, E> {
                if let Ok(whole) = text.parse::<i64>() {
                    return Ok(whole.into());
                }
                // A few bytes of exponent would stand for a number of any size.
                if text.contains(['e', 'E']) {
                    return Err(E::invalid_value(de::Unexpected::Other("an exponent"), &self));
                }
                text.parse().map_err(E::custom)
            }
        }
        deserializer.deserialize_str(Quoted)
    }
}
