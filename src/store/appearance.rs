//! Whether a certificate's file may look like another claim than the one that the parser reads.
//!
//! Comments, text far to the right and much else can hide or fake a line. So there is no list of
//! tricks here: a text is plain if it is what this program would write.

use flate2::GzHeader;

use super::ron_writer::first_lines;
use crate::certificate::{Caption, Certificate};
use crate::memory;
use crate::rule::RuleName;

/// Writing a long text again is slow, so past this many bytes bare lines need not be compared.
const ALWAYS_COMPARED: usize = 1 << 18;
/// The deepest indentation of a long list.
const MOST_BLANKS: usize = 12;
/// Two rows of a terminal.
const LONGEST_WORDS: usize = 160;

/// Whether `text` is `certificate` as this program writes it, but for the kind of line end.
pub(super) fn is_plain(text: &str, certificate: &Certificate) -> bool {
    let text = text.trim_start_matches('\u{feff}').trim_end();
    let agrees = |compared| {
        let (written, is_whole) = first_lines("Certificate", certificate, compared);
        let mut lines = text.lines();
        written.lines().all(|line| lines.next() == Some(line))
            && lines.all(|line| !is_whole && is_bare(line))
    };
    // An escape is up to six times as long as its character.
    let has_room = || memory::ensure(text.len().saturating_mul(6)).is_ok();
    !has_sprawling_words(certificate)
        && (agrees(ALWAYS_COMPARED)
            || (text.len() > ALWAYS_COMPARED && has_room() && agrees(text.len())))
}

/// Whether a line has only names, numbers and brackets, and so no room for a comment or a string.
fn is_bare(line: &str) -> bool {
    let (mut in_number, mut blanks, mut previous) = (false, 0, b' ');
    let fits = |byte| {
        let follows_digit = std::mem::replace(&mut previous, byte).is_ascii_digit();
        in_number ^= byte == b'"';
        blanks = if byte == b' ' { blanks + 1 } else { 0 };
        match byte {
            b'"' | b'0'..=b'9' => true,
            b'/' | b'-' => in_number,
            b' ' => !in_number && blanks <= MOST_BLANKS,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => !in_number && !follows_digit,
            b'(' | b')' | b'[' | b']' | b',' | b':' => !in_number,
            _ => false,
        }
    };
    line.bytes().all(fits) && !in_number && blanks < line.len()
}

/// Where lines wrap, the author's own words can be set like lines of the claim.
fn has_sprawling_words(certificate: &Certificate) -> bool {
    let Caption { title, found_by, job_names, .. } = &certificate.caption;
    let has_long_source = match certificate.claim.rule() {
        Some(RuleName::File(file)) => file.source().lines().any(is_long),
        _ => false,
    };
    has_long_source || [title, found_by].into_iter().chain(job_names).any(|text| sprawls(text))
}

fn is_long(words: &str) -> bool {
    words.chars().nth(LONGEST_WORDS).is_some()
}

fn sprawls(words: &str) -> bool {
    let mut gaps = words.split(|c: char| !c.is_whitespace());
    is_long(words) || gaps.any(|gap| gap.chars().count() > MOST_BLANKS)
}

/// Whether a gzip header holds more than a plain name, which a reader might take for the text.
pub(super) fn has_remarks(header: &GzHeader) -> bool {
    let name = String::from_utf8_lossy(header.filename().unwrap_or_default());
    header.comment().or(header.extra()).is_some()
        || sprawls(&name)
        || name.contains(|c: char| c.is_control() || ":\"".contains(c))
}
