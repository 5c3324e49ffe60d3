//! Certificates as RON text.

use serde::{Deserialize, Deserializer, de};

use super::{Certificate, FORMAT};

/// Lines are broken at the first comma past this column.
const WIDTH: usize = 92;

/// Why a text is not a certificate, or a certificate cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FormatError(pub(crate) String);

impl Certificate {
    /// Reads a certificate. This does not check it.
    pub fn from_ron(text: &str) -> Result<Self, FormatError> {
        ron::from_str(text.strip_prefix('\u{feff}').unwrap_or(text)).map_err(|error| {
            let place = error.span.start;
            let cause: String = error.code.to_string().chars().take(300).collect();
            FormatError(format!("line {}, column {}: {cause}", place.line, place.col))
        })
    }

    /// Writes the certificate. Fails only on a number too long to be read back.
    pub fn to_ron(&self) -> Result<String, FormatError> {
        let style = ron::ser::PrettyConfig::new().new_line("\n").depth_limit(2);
        let text = ron::ser::to_string_pretty(self, style);
        Ok(wrapped(&text.map_err(|error| FormatError(error.to_string()))?))
    }
}

fn wrapped(body: &str) -> String {
    let mut text = String::with_capacity(body.len() + body.len() / 6 + 16);
    text.push_str("Certificate");
    let (mut copied, mut line_start, mut quoted, mut escaped) = (0, 0, false, false);
    let mut previous = 0;
    for (at, byte) in body.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => quoted = !quoted,
            b'\n' => line_start = at,
            b' ' if !quoted && previous == b',' && at - line_start > WIDTH => {
                text.extend([&body[copied..at], "\n           "]);
                (copied, line_start) = (at, at - 12);
            }
            _ => {}
        }
        previous = byte;
    }
    text.extend([&body[copied..], "\n"]);
    text
}

pub(super) fn known_format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        FORMAT => Ok(FORMAT),
        other => Err(de::Error::custom(format!(
            "this is format {other}, and this version of schedcert reads format {FORMAT}"
        ))),
    }
}
