//! A quick look at a certificate's text, which says how much memory parsing it can take.
//!
//! It takes strings and comments for data, so it can only overestimate.

use super::FileError;
use crate::certificate::{Certificate, FormatError};
use crate::memory::{self, WIDE_NUMBER};

/// A list takes about 100 bytes however short it is. What this program writes has at most one in
/// every 8 bytes.
const BYTES_PER_LIST: usize = 7;
const FREE_LISTS: usize = 500_000;
/// The fewest digits of a number that may not fit a machine word.
const WIDE_DIGITS: usize = 19;

pub(super) struct Scan {
    lists: usize,
    bytes: usize,
    most_digits: usize,
}

impl Scan {
    pub(super) fn of(text: &str) -> Self {
        let text = text.as_bytes();
        let [lists, places, commas, after_quote, after_digit] = marks(text);
        // An entry counts twice its size, since lists grow by doubling. `Place` is as large as a
        // step with prices.
        let mut bytes =
            text.len() as u64 + 128 * lists + 112 * places + 64 * commas + 16 * after_quote
                - 48 * after_digit;
        let (mut at, mut most_digits) = (0, 0);
        // No wide number fits between two of the places that this looks at.
        while at < text.len() {
            let is_digit = |byte: &&u8| matches!(byte, b'0'..=b'9' | b'.');
            let ahead = text[at..].iter().take_while(is_digit).count();
            let digits = ahead + text[..at].iter().rev().take_while(is_digit).count();
            if digits >= WIDE_DIGITS {
                bytes += WIDE_NUMBER as u64;
                most_digits = most_digits.max(digits);
            }
            at += ahead + WIDE_DIGITS;
        }
        // An error may quote a word of any length, twice over.
        let bytes = bytes.max(4 * text.len() as u64).try_into().unwrap_or(usize::MAX);
        Self { lists: lists as usize, bytes, most_digits }
    }

    /// Refuses a text of this length that would take memory out of proportion to it.
    pub(super) fn in_proportion(&self, length: usize) -> Result<(), FileError> {
        let (lists, most) = (self.lists, FREE_LISTS + length / BYTES_PER_LIST);
        if lists <= most {
            return Ok(());
        }
        Err(FileError::Unreadable(format!(
            "it has {lists} lists, which is past the limit of {most} for a text of its length"
        )))
    }

    /// Parses the text that was scanned, if there is memory for that.
    pub(super) fn parse(&self, text: &str) -> Result<Result<Certificate, FormatError>, FileError> {
        memory::ensure(self.bytes)?;
        Ok(Certificate::from_ron(text))
    }

    /// The most bits of a number in the text, or 0 if all fit a machine word.
    pub(super) fn longest_bits(&self) -> u64 {
        self.most_digits as u64 * 10 / 3
    }
}

/// After the first byte: how many are `[`, `P` and `,`, and how many commas follow a quote and a
/// digit. A stretch is counted in single bytes and with no branch, so that many go at once.
fn marks(text: &[u8]) -> [u64; 5] {
    const STRETCH: usize = 224;
    let (mut totals, rest) = ([0; 5], text.get(1..).unwrap_or_default());
    for (befores, bytes) in text.chunks(STRETCH).zip(rest.chunks(STRETCH)) {
        let [mut lists, mut places, mut commas, mut after_quote, mut after_digit] = [0_u8; 5];
        for (&before, &byte) in befores.iter().zip(bytes) {
            let count =
                |counter: &mut u8, found: bool| *counter = counter.wrapping_add(found.into());
            count(&mut lists, byte == b'[');
            count(&mut places, byte == b'P');
            count(&mut commas, byte == b',');
            count(&mut after_quote, (byte == b',') & (before == b'"'));
            count(&mut after_digit, (byte == b',') & before.is_ascii_digit());
        }
        let counts = [lists, places, commas, after_quote, after_digit];
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total += u64::from(count));
    }
    totals
}

#[cfg(test)]
mod tests {
    #[test]
    fn marks_are_counted_across_stretches() {
        assert_eq!(super::marks(&[b','; 1001]), [0, 0, 1000, 0, 0]);
        let text = " [Place(1), \"2\", 3,]".repeat(333);
        assert_eq!(super::marks(text.as_bytes()), [333, 333, 999, 333, 333]);
    }
}
