//! Certificates in files: gzip, size limits, streamed case trees, and writes that are whole or
//! not at all. It only carries text to and from the checker, and cannot make a false claim pass.

pub(crate) mod parts;
mod write;

use std::io::{self, BufRead, BufReader, Read, Seek};

pub use write::{write_file, write_text};

use crate::certificate::{Certificate, FormatError};
use crate::check::{Checker, Reason, Refusal, Verified};

/// The most text, after decompression, that is held in memory. A case tree in the layout that
/// `prove` writes is streamed, and may be of any size.
pub const MAX_BYTES: usize = 256 << 20;

/// Why a file gave no verified claim.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// It could not be read, is not a certificate, or is past a limit.
    #[error("{0}")]
    Unreadable(String),
    /// It is a certificate, and the checker refuses it.
    #[error(transparent)]
    Rejected(Refusal),
}

impl From<Refusal> for FileError {
    fn from(refusal: Refusal) -> Self {
        match refusal.reason {
            Reason::PastLimit => Self::Unreadable(format!("past a limit {refusal}")),
            _ => Self::Rejected(refusal),
        }
    }
}

impl From<io::Error> for FileError {
    fn from(error: io::Error) -> Self {
        Self::Unreadable(error.to_string())
    }
}

impl From<FormatError> for FileError {
    fn from(error: FormatError) -> Self {
        Self::Unreadable(error.to_string())
    }
}

/// Reads and checks one certificate, plain or gzipped.
pub fn check_file(
    checker: &Checker,
    mut file: impl Read + Seek + Send,
) -> Result<Verified, FileError> {
    if let Some(verified) = parts::check_stream(checker, decompressed(&mut file)?)? {
        return Ok(verified);
    }
    file.rewind()?;
    let certificate = parse(&read_bytes(file)?)?;
    Ok(checker.check(certificate)?)
}

/// All of a plain or gzipped input, up to [`MAX_BYTES`].
pub fn read_bytes(input: impl Read + Send) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    decompressed(input)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Reads a certificate without checking it. `None` if the bytes do not begin like one.
pub fn as_certificate(bytes: &[u8]) -> Option<Result<Certificate, FileError>> {
    let text = crate::import::decode(bytes).ok()?;
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
    let start =
        lines.next().filter(|line| line.starts_with("Certificate") || line.starts_with('('))?;
    let rest = start.trim_start_matches("Certificate").trim_start().strip_prefix('(')?.trim_start();
    let first_field = if rest.is_empty() { lines.next()? } else { rest };
    (start.starts_with('C') || first_field.starts_with("format"))
        .then(|| Ok(Certificate::from_ron(&text)?))
}

fn parse(bytes: &[u8]) -> Result<Certificate, FileError> {
    let text =
        crate::import::decode(bytes).map_err(|error| FileError::Unreadable(error.to_string()))?;
    Certificate::from_ron(&text).map_err(|error| match text.trim() {
        "" => FileError::Unreadable("it is empty".into()),
        _ if crate::import::read_instance(bytes, &Default::default()).is_ok() => {
            FileError::Unreadable(
                "this is an instance, not a certificate; `schedcert solve --out` makes one".into(),
            )
        }
        _ => error.into(),
    })
}

fn too_large() -> io::Error {
    io::Error::other(format!("the text is past the limit of {} MiB", MAX_BYTES >> 20))
}

fn decompressed<'a>(input: impl Read + Send + 'a) -> io::Result<Box<dyn BufRead + Send + 'a>> {
    let mut input = BufReader::with_capacity(1 << 16, input);
    Ok(if input.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
        Box::new(BufReader::with_capacity(1 << 16, flate2::bufread::MultiGzDecoder::new(input)))
    } else {
        Box::new(input)
    })
}
