//! Certificates to RON text. Only reading has to be trusted.

use super::ron_writer::to_text;
use crate::certificate::{Certificate, FormatError};
use crate::check::Verified;
use crate::exact::{MAX_DIGITS, NumberError};

impl Certificate {
    /// Writes the certificate. Fails only where it could not be read back.
    pub fn to_ron(&self) -> Result<String, FormatError> {
        self.check_format()?;
        let text = to_text("Certificate", self).map_err(|_| {
            FormatError("it holds a value that the format has no way to write".into())
        })?;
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
