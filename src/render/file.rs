//! A certificate's file, hashed while the checker reads it.

use std::io::{self, Read, Seek, SeekFrom};

use sha2::{Digest, Sha256};

use super::text::{self, Defined};
use super::{Format, RenderError, render_from};
use crate::check::{Checker, Verified};
use crate::store::{self, FileError};

/// A verified claim, with the name and SHA-256 of the very bytes that were checked.
#[derive(Clone, Debug)]
pub struct CheckedFile {
    verified: Verified,
    source: Source,
}

/// How a text refers to its certificate.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) sha256: String,
}

impl CheckedFile {
    /// Checks a plain or gzipped certificate, as a stream where [`store::check_file`] can.
    /// `name` is what the text will call the file, and may be empty.
    pub fn check(
        checker: &Checker,
        name: &str,
        mut file: impl Read + Seek + Send,
    ) -> Result<Self, FileError> {
        Self::check_rereadable(checker, name, &mut file)
    }

    fn check_rereadable(
        checker: &Checker,
        name: &str,
        file: &mut dyn store::Rereadable,
    ) -> Result<Self, FileError> {
        file.rewind()?;
        let mut input = Hashing::new(file);
        let verified = store::check_file(checker, &mut input)?;
        if input.read(&mut [0])? > 0 {
            return Err(FileError::Unreadable("the file grew while it was being checked".into()));
        }
        Ok(Self { verified, source: Source { name: name.into(), sha256: input.finish() } })
    }

    /// What the file proves.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// The SHA-256 of the file in hexadecimal, as `sha256sum` prints it.
    pub fn sha256(&self) -> &str {
        &self.source.sha256
    }

    /// Like [`render`](super::render), but LaTeX and Typst also give the file's name and SHA-256.
    pub fn render(&self, format: Format) -> Result<String, RenderError> {
        render_from(&self.verified, Some(&self.source), format)
    }

    /// LaTeX that refers to what the appendix has `defined` before.
    pub(super) fn latex_after(&self, defined: &mut Defined) -> String {
        text::latex(&self.verified, Some(&self.source), Some(defined))
    }
}

/// Hashes what has been read since the last rewind.
pub(super) struct Hashing<R> {
    input: R,
    hash: Sha256,
}

impl<R> Hashing<R> {
    pub(super) fn new(input: R) -> Self {
        Self { input, hash: Sha256::new() }
    }

    pub(super) fn finish(self) -> String {
        format!("{:x}", self.hash.finalize())
    }
}

impl<R: Read> Read for Hashing<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.hash.update(&buffer[..count]);
        Ok(count)
    }
}

impl<R: Seek> Seek for Hashing<R> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        if position != SeekFrom::Start(0) {
            return Err(io::Error::other("a file that is being hashed can only be rewound"));
        }
        self.hash.reset();
        self.input.seek(position)
    }
}

pub(super) fn sha256(text: &str) -> String {
    format!("{:x}", Sha256::digest(text))
}
