//! Whether a certificate's file may look like another claim than the one that the parser reads.
//!
//! Comments, text far to the right and much else can hide or fake a line. So there is no list of
//! tricks here: a text is plain if it is what this program would write.

use super::ron_writer::first_lines;
use crate::certificate::Certificate;

/// How much of a text is compared. Nobody reads further by eye.
const COMPARED: usize = 1 << 18;

/// Whether `text` is `certificate` as this program writes it, but for the kind of line end.
pub(super) fn is_plain(text: &str, certificate: &Certificate) -> bool {
    let (written, is_whole) = first_lines("Certificate", certificate, COMPARED);
    let mut lines = text.trim_start_matches('\u{feff}').trim_end().lines();
    written.lines().all(|line| lines.next() == Some(line)) && (!is_whole || lines.next().is_none())
}

/// Whether a gzip file that starts with these bytes has more in its header than a plain name.
pub(super) fn has_remarks(start: &[u8]) -> bool {
    const NAME: u8 = 8;
    const EXTRA_OR_COMMENT: u8 = 4 | 16;
    let (flags, rest) = (start.get(3).unwrap_or(&0), start.get(10..).unwrap_or_default());
    let name_ends = rest.iter().find(|byte| byte.is_ascii_control()) == Some(&0);
    flags & EXTRA_OR_COMMENT != 0 || (flags & NAME != 0 && !name_ends)
}
