//! Certificates from RON text.

use serde::{Deserialize, Deserializer, de};

use super::{Certificate, FORMAT, NEWEST_FORMAT};

/// Why a text is not a certificate, or a certificate cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FormatError(pub(crate) String);

impl Certificate {
    /// Reads a certificate. This does not check it.
    pub fn from_ron(text: &str) -> Result<Self, FormatError> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let certificate: Self = ron::from_str(text).map_err(|error| {
            let place = error.span.start;
            let cause: String = error.code.to_string().chars().take(300).collect();
            FormatError(format!("line {}, column {}: {cause}", place.line, place.col))
        })?;
        certificate.check_format().map(|()| certificate)
    }

    pub(crate) fn check_format(&self) -> Result<(), FormatError> {
        let (stated, needed) = (self.format, self.oldest_format());
        if stated < needed {
            return Err(FormatError(format!("it says format {stated}, but uses format {needed}")));
        }
        Ok(())
    }
}

pub(super) fn known_format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        known @ FORMAT..=NEWEST_FORMAT => Ok(known),
        other => Err(de::Error::custom(format!(
            "this is format {other}, and this version of schedcert reads format {FORMAT} and format {NEWEST_FORMAT}; upgrade it"
        ))),
    }
}
