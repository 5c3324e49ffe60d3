//! Whether a certificate's text can look like another claim than the one that the parser reads.

use crate::certificate::Caption;

/// After this many blank columns, text is off most screens.
const FAR: usize = 100;

/// Whether `text`, which parses and has this caption, holds a comment, a raw string, a line break
/// in a string, an unusual blank, or anything far to the right. What this program writes has none.
pub(super) fn may_mislead(text: &str, caption: &Caption) -> bool {
    let is_unusual =
        |byte: u8| (byte < b' ' && byte != b'\n') | (byte > b'~') | (byte == b'#') | (byte == b'*');
    // Most texts are cleared by searches that look at many bytes at once.
    let needs_reading = text.bytes().fold(false, |found, byte| found | is_unusual(byte))
        || text.contains("//")
        || text.contains(&" ".repeat(32))
        || [&caption.title, &caption.found_by]
            .into_iter()
            .chain(&caption.job_names)
            .any(|own| own.contains('\n'));
    needs_reading && !is_plain(text.trim_start_matches('\u{feff}'))
}

fn is_plain(text: &str) -> bool {
    let (mut in_string, mut escaped, mut blanks, mut before) = (false, false, 0, ' ');
    for c in text.lines().flat_map(|line| line.chars().chain(['\n'])) {
        blanks = match c {
            '\t' => blanks + 8,
            _ if c.is_whitespace() && c != '\n' => blanks + 1,
            _ => 0,
        };
        let belongs = match c {
            _ if in_string => !c.is_control() && !matches!(c, '\u{2028}' | '\u{2029}'),
            '"' => !before.is_ascii_alphabetic(),
            _ => c.is_ascii_alphanumeric() || " \t\n_:,.+-()[]".contains(c),
        };
        if !belongs || blanks >= FAR {
            return false;
        }
        in_string ^= c == '"' && !escaped;
        (escaped, before) = (c == '\\' && !escaped, c);
    }
    true
}
