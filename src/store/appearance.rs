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
/// One blank more than the deepest indentation of a long list.
const TOO_WIDE_GAP: &str = "             ";
/// Two rows of a terminal.
const LONGEST_WORDS: usize = 160;

/// Whether `text` is `certificate` as this program writes it, but for the kind of line end.
pub(super) fn is_plain(text: &str, certificate: &Certificate) -> bool {
    let text = text.trim_start_matches('\u{feff}').trim_end();
    let agrees = |compared| {
        let (written, is_whole) = first_lines("Certificate", certificate, compared);
        let rest = written.lines().try_fold(text, after_line);
        rest.is_some_and(|rest| rest.is_empty() || (!is_whole && is_bare(rest)))
    };
    // An escape is up to six times as long as its character.
    let has_room = || memory::ensure(text.len().saturating_mul(6)).is_ok();
    !has_sprawling_words(certificate)
        && (agrees(ALWAYS_COMPARED)
            || (text.len() > ALWAYS_COMPARED && has_room() && agrees(text.len())))
}

/// What follows the first line of `text`, if that is `line`.
fn after_line<'a>(text: &'a str, line: &str) -> Option<&'a str> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    (first.strip_suffix('\r').unwrap_or(first) == line).then_some(rest)
}

/// Whether lines have only names, numbers and brackets, and so no room for a comment or a string.
fn is_bare(lines: &str) -> bool {
    let (mut in_number, mut previous, mut misplaced) = (0, GAP, 0);
    for byte in lines.bytes() {
        let (kind, may_not_follow) = &BYTES[usize::from(byte)];
        in_number ^= usize::from(byte == b'"');
        misplaced |= may_not_follow[in_number] & previous;
        previous = *kind;
    }
    misplaced == 0 && in_number == 0 && !lines.contains(TOO_WIDE_GAP)
}

// The kinds of byte, each a bit.
const DIGIT: u8 = 1;
const GAP: u8 = 2;
const RETURN: u8 = 4;
const OTHER: u8 = 8;
const ANY: u8 = DIGIT | GAP | RETURN | OTHER;

/// A byte's kind, and the kinds that it may not follow, outside quotes and inside.
const fn rule_for(byte: u8) -> (u8, [u8; 2]) {
    match byte {
        b'0'..=b'9' => (DIGIT, [RETURN, RETURN]),
        b'"' => (OTHER, [RETURN, RETURN]),
        b'/' | b'-' => (OTHER, [ANY, RETURN]),
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => (OTHER, [DIGIT | RETURN, ANY]),
        b'(' | b')' | b'[' | b']' | b',' | b':' => (OTHER, [RETURN, ANY]),
        b' ' => (GAP, [RETURN, ANY]),
        b'\r' => (RETURN, [GAP | RETURN, ANY]),
        b'\n' => (GAP, [GAP, ANY]),
        _ => (OTHER, [ANY, ANY]),
    }
}

/// [`rule_for`] as a table, which is much quicker than its branches.
static BYTES: [(u8, [u8; 2]); 256] = {
    let (mut table, mut byte) = ([(0, [0; 2]); 256], 0);
    while byte < table.len() {
        table[byte] = rule_for(byte as u8);
        byte += 1;
    }
    table
};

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
    is_long(words) || gaps.any(|gap| gap.chars().count() >= TOO_WIDE_GAP.len())
}

/// Whether a gzip header holds more than a plain name, which a reader might take for the text.
pub(super) fn has_remarks(header: &GzHeader) -> bool {
    let name = String::from_utf8_lossy(header.filename().unwrap_or_default());
    header.comment().or(header.extra()).is_some()
        || sprawls(&name)
        || name.contains(|c: char| c.is_control() || ":\"".contains(c))
}

#[cfg(test)]
mod tests {
    use super::is_bare;

    #[test]
    fn bare_lines_have_no_room_for_words() {
        let deepest = format!("{}Place(1),", " ".repeat(12));
        for bare in ["\"-1/2\", 3,\n  (job: 4),", "1,\r\n2,", &deepest] {
            assert!(is_bare(bare), "{bare:?}");
        }
        let hiding = ["1, // 2", "\"a\"", "\"1 2\"", "\"1\n2\"", "\"1", "0x1", "1_0", "1,\t2", "é"];
        let spread = ["1,\n\n2", "1,\r\n\r\n2", "1,\n \n2", "\n1", "1,\r2", &format!(" {deepest}")];
        for other in hiding.into_iter().chain(spread) {
            assert!(!is_bare(other), "{other:?}");
        }
    }
}
