//! Certificates to RON text. Only reading has to be trusted.

use crate::certificate::{Certificate, FormatError};
use crate::check::Verified;
use crate::exact::{MAX_DIGITS, NumberError};
use crate::rule::RuleName;

const WIDTH: usize = 100;
const CONTINUATION: &str = "\n            ";

impl Certificate {
    /// Writes the certificate. Fails only where it could not be read back.
    pub fn to_ron(&self) -> Result<String, FormatError> {
        self.check_format()?;
        let style = ron::ser::PrettyConfig::new().new_line("\n").depth_limit(2);
        let failed = |error: ron::Error| FormatError(error.to_string());
        let mut text = ron::ser::to_string_pretty(erased(self), style).map_err(failed)?;
        if let Some(RuleName::File(file)) = self.claim.rule() {
            // Each line of the source gets a line of its own.
            let quoted = file
                .lines()
                .iter()
                .map(|line| ron::to_string(erased(line)))
                .collect::<Result<Vec<_>, _>>();
            let quoted = quoted.map_err(failed)?;
            let spread =
                format!("source: [{CONTINUATION}{}]", quoted.join(&format!(",{CONTINUATION}")));
            text = text.replacen(&format!("source: [{}]", quoted.join(", ")), &spread, 1);
        }
        let text = wrapped(&text);
        let too_long = |digits: &str| digits.len() > MAX_DIGITS;
        let mut long_lines = text.lines().filter(|line| too_long(line));
        if long_lines.any(|line| line.split(|c: char| !c.is_ascii_digit()).any(too_long)) {
            return Err(FormatError(NumberError::TooLong.to_string()));
        }
        Ok(text)
    }
}

impl Verified {
    /// The certificate as RON text. Fails if it was checked as a stream, and so was not kept.
    pub fn to_ron(&self) -> Result<String, FormatError> {
        let streamed = || FormatError("the case tree was checked as a stream and not kept".into());
        self.whole_certificate().ok_or_else(streamed)?.to_ron()
    }
}

/// Hides the type of `value`, so that RON's writer is compiled once and not for every field.
pub(crate) fn erased(value: &dyn erased_serde::Serialize) -> &dyn erased_serde::Serialize {
    value
}

/// Breaks each long line after its last comma among those least deep in brackets.
fn wrapped(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len() + rest.len() / 6 + 16);
    text.push_str("Certificate");
    let mut width = WIDTH;
    while let Some(end) = line_end(rest, width) {
        let broken = !rest[end..].starts_with('\n');
        text.extend([&rest[..end], if broken { CONTINUATION } else { "\n" }]);
        (rest, width) = (&rest[end + 1..], WIDTH - if broken { CONTINUATION.len() } else { 0 });
    }
    text.extend([rest, "\n"]);
    text
}

/// The position of the line break, or of the space that becomes one.
fn line_end(text: &str, width: usize) -> Option<usize> {
    let (mut depth, mut quoted, mut escaped) = (0_i32, false, false);
    let mut best: Option<(i32, usize)> = None;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if at >= width && best.is_some() => break,
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => quoted = !quoted,
            _ if quoted => {}
            b'(' | b'[' => depth += 1,
            b')' | b']' => depth -= 1,
            b'\n' => return Some(at),
            b' ' if text[..at].ends_with(',') && best.is_none_or(|best| depth <= best.0) => {
                best = Some((depth, at))
            }
            _ => {}
        }
    }
    best.map(|(_, space)| space)
}
