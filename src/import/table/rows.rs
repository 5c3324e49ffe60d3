//! Splits a table into rows of trimmed cells.

use std::borrow::Cow;

use csv::{Reader, ReaderBuilder, StringRecord};

use crate::import::error::Fault;

/// The rows of a text, but for empty ones and `# ` comments.
pub(super) struct Rows<'a> {
    text: &'a str,
    start: usize,
    reader: Reader<&'a [u8]>,
    record: StringRecord,
}

pub(super) struct Row<'a> {
    /// The offsets in the file of this row and of what follows it.
    pub(super) place: usize,
    pub(super) end: usize,
    record: &'a StringRecord,
}

impl<'a> Rows<'a> {
    /// The rows of `text`, which is the part of the file from offset `start` on.
    pub(super) fn new(text: &'a str, start: usize, separator: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(separator);
        let reader = builder.from_reader(text.as_bytes());
        Self { text, start, reader, record: StringRecord::new() }
    }

    pub(super) fn next(&mut self) -> Option<Row<'_>> {
        loop {
            let before = self.reader.position().byte() as usize;
            // Rows of any length, split from valid text in memory, leave the reader no way to fail.
            if !self.reader.read_record(&mut self.record).unwrap_or(false) {
                return None;
            }
            let rest = self.text.as_bytes().get(before..).unwrap_or_default();
            let line_ends = rest.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
            let mut cells = self.record.iter().map(str::trim);
            let is_comment = rest[line_ends..].starts_with(b"# ")
                && !self.record.iter().any(super::cell::is_number);
            if !is_comment && cells.any(|cell| !cell.is_empty()) {
                let place = self.start + before + line_ends;
                let end = self.start + self.reader.position().byte() as usize;
                return Some(Row { place, end, record: &self.record });
            }
        }
    }
}

impl Row<'_> {
    pub(super) fn len(&self) -> usize {
        self.record.len()
    }

    /// Empty past the end of the row.
    #[inline]
    pub(super) fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", str::trim)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(str::trim)
    }
}

/// The text from `start` on, mended where the csv crate would misread its quotes.
///
/// The crate sees a quote only at the very start of a cell, so spaces in front of one are moved
/// behind it. And it lets a quote that is never closed swallow all the rows below.
pub(super) fn with_plain_quotes(
    text: &str,
    start: usize,
    separator: u8,
) -> Result<Cow<'_, str>, Fault> {
    let body = text.get(start..).unwrap_or_default();
    let (mut mended, mut position) = (Cow::Borrowed(body), 0);
    while let Some(found) = body[position..].find('"') {
        let quote = position + found;
        position = quote + 1;
        let before = body[..quote].trim_end_matches(' ');
        if !before.bytes().next_back().is_none_or(|byte| byte == separator || byte == b'\n') {
            continue;
        }
        if before.len() < quote {
            let moved = format!("\"{}", &body[before.len()..quote]);
            mended.to_mut().replace_range(before.len()..=quote, &moved);
        }
        let closed = after_closing_quote(body, position).filter(|&end| {
            let next = body[end..].trim_start_matches(' ').bytes().next();
            let ends_cell = next.is_none_or(|byte| [separator, b'\r', b'\n'].contains(&byte));
            ends_cell || !body[quote..end].contains('\n')
        });
        let cause = "this quote is not closed; close it, or check whether the file is cut off";
        position = closed.ok_or_else(|| Fault::at(start + quote, cause))?;
    }
    Ok(mended)
}

fn after_closing_quote(text: &str, mut position: usize) -> Option<usize> {
    loop {
        position += text[position..].find('"')? + 1;
        if !text[position..].starts_with('"') {
            return Some(position);
        }
        position += 1;
    }
}
