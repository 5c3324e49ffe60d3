//! Why a file cannot be read, and where.

use std::fmt;

use crate::gather::Gather;

/// Why a file cannot be read. It prints as the place, the cause and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// The line, from 1, unless the cause is an option or the file as a whole.
    pub line: Option<usize>,
    /// The column, from 1: the cell in a table, and the character in any other file.
    pub column: Option<usize>,
    /// What is wrong, and how to mend it.
    pub cause: String,
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(line), Some(column)) = (self.line, self.column) {
            write!(out, "line {line}, column {column}: ")?;
        }
        out.write_str(&self.cause)
    }
}

impl std::error::Error for ReadError {}

/// A [`ReadError`] whose place is still a byte offset, so that readers need not count lines.
#[derive(Debug)]
pub(super) struct ReadFault {
    offset: Option<usize>,
    cell: Option<usize>,
    cause: String,
}

impl ReadFault {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { offset: None, cell: None, cause: cause.into() }
    }

    pub(super) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset: Some(offset), ..Self::new(cause) }
    }

    /// In cell `column`, from 0, of the table row that starts at `row`.
    pub(super) fn in_cell(row: usize, column: usize, cause: impl Into<String>) -> Self {
        Self { cell: Some(column), ..Self::at(row, cause) }
    }

    pub(super) fn with_hint(self, hint: &str) -> Self {
        Self { cause: format!("{}; {hint}", self.cause), ..self }
    }

    pub(super) fn into_cause(self) -> String {
        self.cause
    }

    pub(super) fn locate(self, text: &str) -> ReadError {
        let before = self.offset.map(|offset| &text.as_bytes()[..offset.min(text.len())]);
        let characters = |before: &[u8]| {
            let line = before.iter().rev().take_while(|&&byte| byte != b'\n');
            line.filter(|&&byte| byte & 0xC0 != 0x80).count()
        };
        ReadError {
            line: self.offset.map(|offset| line_number(text, offset)),
            column: self.cell.or(before.map(characters)).map(|column| column + 1),
            cause: printable(&self.cause),
        }
    }
}

pub(super) fn line_number(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

/// Where `part`, a slice of `text`, starts.
pub(super) fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr().wrapping_sub(text.as_ptr().addr()).min(text.len())
}

/// The start of something that the file says, for a message.
pub(super) fn quoted(found: &str) -> String {
    format!("`{}`", shortened(found, 40))
}

/// One line, without control characters or endless numbers.
pub(super) fn printable(message: &str) -> String {
    let words = message.split(|c: char| c == ' ' || c.is_control());
    words.map(|word| shortened(word, 60)).gather::<Vec<_>>().join(" ")
}

fn shortened(text: &str, most: usize) -> String {
    let cut = text.char_indices().nth(most);
    cut.map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
