//! Whether a certificate's file may look like another claim than the one that the parser reads.
//!
//! Comments, text far to the right and much else can hide or fake a line. So there is no list of
//! tricks here: a text is plain if it is what this program would write.

use flate2::GzHeader;

use super::ron_writer::first_lines;
use crate::certificate::{Caption, Certificate};
use crate::memory;

/// Writing a long text again is slow, so past this many bytes bare lines need not be compared.
const ALWAYS_COMPARED: usize = 1 << 18;
/// The deepest indentation of a long list.
const MOST_BLANKS: usize = 12;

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
    !is_padded(&certificate.caption)
        && (agrees(ALWAYS_COMPARED) || (has_room() && agrees(text.len())))
}

/// Whether a line has only names, numbers and brackets, and so no room for a comment or a string.
fn is_bare(line: &str) -> bool {
    let (mut in_number, mut blanks) = (false, 0);
    let fits = |byte| {
        in_number ^= byte == b'"';
        blanks = if byte == b' ' { blanks + 1 } else { 0 };
        match byte {
            b'"' | b'0'..=b'9' => true,
            b'/' | b'-' => in_number,
            b' ' => !in_number && blanks <= MOST_BLANKS,
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'(' | b')' | b'[' | b']' | b',' | b':' => {
                !in_number
            }
            _ => false,
        }
    };
    line.bytes().all(fits) && !in_number && blanks < line.len()
}

/// Where lines wrap, blanks can set a caption's words like lines of the claim.
fn is_padded(caption: &Caption) -> bool {
    let mut texts = [&caption.title, &caption.found_by].into_iter().chain(&caption.job_names);
    texts.any(|text| {
        text.split(|c: char| !c.is_whitespace()).any(|blanks| blanks.len() > MOST_BLANKS)
    })
}

/// Whether a gzip header holds more than a plain name, which a reader might take for the text.
pub(super) fn has_remarks(header: &GzHeader) -> bool {
    let is_odd = |byte: &u8| byte.is_ascii_control() || b":\"".contains(byte);
    header.comment().or(header.extra()).is_some()
        || header.filename().is_some_and(|name| name.iter().any(is_odd))
}
