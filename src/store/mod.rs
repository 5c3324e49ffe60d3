//! Certificates in files: gzip, size limits, streamed case trees, text that went through mail, and
//! writes that are whole or not at all.
//!
//! It only carries text to and from the checker, and cannot make a false claim pass.

mod appearance;
mod gzip;
mod mail;
pub(crate) mod parts;
mod ron_writer;
mod scan;
mod text;
mod write;

use std::borrow::Cow;
use std::io::{self, Read, Seek};

pub(crate) use write::{Durability, write_with};
pub use write::{abandon_writes, destination, write_file, write_text};

use crate::certificate::{Certificate, FormatError};
use crate::check::{Checker, Reason, Refusal, Verified};
use crate::memory::{self, OutOfMemory};
use gzip::decompressed;
use scan::Scan;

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

impl From<OutOfMemory> for FileError {
    fn from(error: OutOfMemory) -> Self {
        Self::Unreadable(error.to_string())
    }
}

/// A certificate, and what was learnt in reading it.
struct Parsed {
    certificate: Certificate,
    longest_bits: u64,
    was_restored: bool,
    may_mislead: bool,
}

impl Parsed {
    fn check(self, checker: &Checker) -> Result<Verified, FileError> {
        memory::ensure_to_check(&self.certificate, self.longest_bits)?;
        let mut verified = checker.check(self.certificate)?;
        verified.text_may_mislead = self.may_mislead;
        Ok(verified)
    }
}

impl From<FormatError> for FileError {
    fn from(error: FormatError) -> Self {
        Self::Unreadable(error.to_string())
    }
}

/// Reads and checks one certificate, plain or gzipped. A text that does not parse as it stands is
/// first freed of what mail does to it, such as wrapping and quoting.
pub fn check_file(
    checker: &Checker,
    mut file: impl Read + Seek + Send,
) -> Result<Verified, FileError> {
    check_rereadable(checker, &mut file)
}

pub(crate) trait Rereadable: Read + Seek + Send {}

impl<R: Read + Seek + Send> Rereadable for R {}

fn check_rereadable(checker: &Checker, file: &mut dyn Rereadable) -> Result<Verified, FileError> {
    let mut has_remarks = false;
    let streamed = parts::check_stream(checker, decompressed(file, &mut has_remarks)?)?;
    let mut verified = match streamed {
        Some(verified) => verified,
        None => check_whole(checker, file, &mut has_remarks)?,
    };
    verified.text_may_mislead |= has_remarks;
    Ok(verified)
}

fn check_whole(
    checker: &Checker,
    file: &mut dyn Rereadable,
    has_remarks: &mut bool,
) -> Result<Verified, FileError> {
    file.rewind()?;
    let parsed = parse(&read_all(decompressed(file, has_remarks)?)?)?;
    let was_restored = parsed.was_restored;
    match parsed.check(checker) {
        Err(rejected @ FileError::Rejected(_)) if !was_restored => {
            file.rewind()?;
            Err(second_opinion(checker, &decode(&read_bytes(file)?)?).unwrap_or(rejected))
        }
        checked => checked,
    }
}

/// For a text that parses and is rejected: another verdict, if its strings show damage. It keeps
/// its meaning, so it is never valid, but it is rejected only if it would be without the damage.
fn second_opinion(checker: &Checker, text: &str) -> Option<FileError> {
    if let Err(short) = ensure_to_restore(text) {
        return Some(short.into());
    }
    let damage = match mail::restore(text)? {
        Ok(restored) => {
            let damage = restored.altered?;
            let checked = parse_restored(&restored.text)
                .and_then(|parsed| parsed.map_or(Ok(()), |own| own.check(checker).map(drop)));
            if let Err(error) = checked {
                return Some(error);
            }
            damage
        }
        Err(damage) if damage.is_a_second_certificate() => return None,
        Err(damage) => damage,
    };
    Some(FileError::Unreadable(damage.to_string()))
}

/// All of a plain or gzipped input, up to [`MAX_BYTES`].
pub fn read_bytes(mut input: impl Read + Send) -> io::Result<Vec<u8>> {
    read_all(decompressed(&mut input, &mut false)?)
}

fn read_all(text: Box<dyn io::BufRead + Send + '_>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    text.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    bytes.shrink_to_fit();
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Reads a certificate without checking it. `None` if the bytes neither begin like one nor hold one.
pub fn as_certificate(bytes: &[u8]) -> Option<Result<Certificate, FileError>> {
    // A large instance need not be decoded twice.
    let is_plainly_other = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_alphanumeric())
            && !text.bytes().take(1024).any(|byte| byte == 0)
            && !text.contains("Certificate")
    };
    if std::str::from_utf8(bytes).is_ok_and(is_plainly_other) {
        return None;
    }
    let text = decode(bytes).ok()?;
    let parsed = || from_text(&text).map(|parsed| parsed.certificate);
    if begins_like_certificate(&text) == Some(true) {
        Some(parsed())
    } else {
        text.contains("Certificate").then(parsed).filter(Result::is_ok)
    }
}

fn begins_like_certificate(text: &str) -> Option<bool> {
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
    let start =
        lines.next().filter(|line| line.starts_with("Certificate") || line.starts_with('('))?;
    let rest = start.trim_start_matches("Certificate").trim_start().strip_prefix('(')?.trim_start();
    let first_field = if rest.is_empty() { lines.next()? } else { rest };
    Some(start.starts_with('C') || first_field.starts_with("format"))
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, FileError> {
    match std::str::from_utf8(bytes).ok().filter(|_| !bytes.contains(&0)) {
        // It has no mark to take off at either end, and need not be read again.
        Some(text) if text.starts_with("Certificate") && text.ends_with('\n') => {
            return Ok(text.into());
        }
        Some(_) => {}
        // Any other text is copied, and may grow.
        None => memory::ensure(bytes.len().saturating_mul(6))?,
    }
    crate::import::decode(bytes).map_err(|error| FileError::Unreadable(error.to_string()))
}

fn parse(bytes: &[u8]) -> Result<Parsed, FileError> {
    let text = decode(bytes)?;
    from_text(&text).map_err(|error| match text.trim() {
        "" => FileError::Unreadable("it is empty".into()),
        _ if begins_like_certificate(&text) == Some(true) => error,
        _ if crate::import::read_instance(bytes, &Default::default()).is_ok() => {
            FileError::Unreadable(
                "this is an instance, not a certificate; `schedcert solve --out` makes one".into(),
            )
        }
        _ if error.to_string().contains("`Certificate`") && !text.contains("evidence") => {
            FileError::Unreadable(
                "this is not a certificate, which would begin with `Certificate(`".into(),
            )
        }
        _ => error,
    })
}

fn from_text(text: &str) -> Result<Parsed, FileError> {
    let scan = Scan::of(text);
    scan.in_proportion(text.len())?;
    let as_it_stands = match scan.parse(text)? {
        Ok(certificate) => {
            let longest_bits = scan.longest_bits();
            let may_mislead = !appearance::is_plain(text, &certificate);
            return Ok(Parsed { certificate, longest_bits, was_restored: false, may_mislead });
        }
        Err(error) => error.to_string(),
    };
    ensure_to_restore(text)?;
    let message = match mail::restore(text) {
        Some(Ok(restored)) => match parse_restored(&restored.text)? {
            Ok(parsed) => return Ok(parsed),
            Err(error) => on_true_line(&error.to_string(), as_it_stands),
        },
        Some(Err(damage)) => damage.to_string(),
        None => as_it_stands,
    };
    Err(FileError::Unreadable(message))
}

fn ensure_to_restore(text: &str) -> Result<(), OutOfMemory> {
    memory::ensure(text.len().saturating_mul(6))
}

fn parse_restored(text: &str) -> Result<Result<Parsed, FormatError>, FileError> {
    let scan = Scan::of(text);
    let (longest_bits, was_restored, may_mislead) = (scan.longest_bits(), true, true);
    Ok(scan.parse(text)?.map(|certificate| Parsed {
        certificate,
        longest_bits,
        was_restored,
        may_mislead,
    }))
}

/// The parser's message on a restored text has the true line, but not the true column. The first
/// message has both, and is kept if it is about the same fault.
fn on_true_line(restored: &str, as_it_stands: String) -> String {
    match restored.split_once(": ") {
        Some((place, cause)) if !as_it_stands.ends_with(cause) => {
            format!("{}: {cause}", place.split(',').next().unwrap_or(place))
        }
        _ => as_it_stands,
    }
}

fn too_large() -> io::Error {
    io::Error::other(format!("the text is past the limit of {} MiB", MAX_BYTES >> 20))
}
