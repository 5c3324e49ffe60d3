//! Splits a table into rows of trimmed cells.

use std::borrow::Cow;
use std::io;
use std::ops::RangeInclusive;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::grid::CellGrid;
use super::markup;
use crate::import::error::{ReadFault, offset_in};
use crate::import::room;

/// Several times what a spreadsheet holds.
pub(super) const MAX_COLUMNS: usize = 100_000;
/// The memory that a byte of a row can take, if it is a cell of its own in a list that doubles.
const ROW_COST: usize = 24;

/// What stands between cells.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::import) enum Separator {
    Byte(u8),
    /// Two or more spaces.
    Gaps,
    Spaces,
    Markdown,
    Latex,
}

/// The rows of a table, but for empty ones and `# ` comments.
pub(super) struct Rows<'a> {
    splitter: Splitter<'a>,
    record: StringRecord,
    /// The offset of each cell, where the cells of a row are not on one line of the file.
    places: Vec<usize>,
    /// The numbers of the rows to give, if not all.
    chosen: Option<&'a [RangeInclusive<usize>]>,
    /// How many rows were met, given or not.
    pub(super) met: usize,
}

enum Splitter<'a> {
    Csv { text: &'a str, start: usize, reader: Box<Reader<MeteredText<'a>>> },
    Lines { text: &'a str, start: usize, rest: &'a str, separator: Separator },
    Grid { grid: &'a CellGrid, next: usize },
}

pub(super) struct TableRow<'a> {
    /// The offsets in the file of this row and of what follows it.
    pub(super) place: usize,
    pub(super) end: usize,
    record: &'a StringRecord,
    places: &'a [usize],
}

impl<'a> Rows<'a> {
    /// The rows of `text`, which is the part of the file from offset `start` on.
    pub(super) fn new(text: &'a str, start: usize, separator: Separator) -> Self {
        let Separator::Byte(byte) = separator else {
            return Self::from(Splitter::Lines { text, start, rest: text, separator });
        };
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(byte);
        let source = MeteredText { rest: text.as_bytes(), in_row: 0, granted: 0 };
        Self::from(Splitter::Csv { text, start, reader: Box::new(builder.from_reader(source)) })
    }

    pub(super) fn of_grid(grid: &'a CellGrid, first: usize) -> Self {
        Self::from(Splitter::Grid { grid, next: first })
    }

    fn from(splitter: Splitter<'a>) -> Self {
        Self { splitter, record: StringRecord::new(), places: Vec::new(), chosen: None, met: 0 }
    }

    pub(super) fn only(self, chosen: Option<&'a [RangeInclusive<usize>]>) -> Self {
        Self { chosen, ..self }
    }

    pub(super) fn next(&mut self) -> Result<Option<TableRow<'_>>, ReadFault> {
        while let Some((place, end, has_hash)) = self.split()? {
            if self.record.len() > MAX_COLUMNS {
                return Err(too_wide(place));
            }
            let is_comment = has_hash && !self.record.iter().any(super::cell::is_number);
            let is_grid = matches!(self.splitter, Splitter::Grid { .. });
            if is_comment || (!is_grid && self.record.iter().all(|cell| cell.trim().is_empty())) {
                continue;
            }
            self.met += 1;
            if self.chosen.is_none_or(|chosen| chosen.iter().any(|run| run.contains(&self.met))) {
                let (record, places) = (&self.record, &self.places);
                return Ok(Some(TableRow { place, end, record, places }));
            }
        }
        Ok(None)
    }

    /// Fills the record. Gives its offsets, and whether it starts as a comment does.
    #[inline(never)]
    fn split(&mut self) -> Result<Option<(usize, usize, bool)>, ReadFault> {
        let record = &mut self.record;
        match &mut self.splitter {
            Splitter::Csv { text, start, reader } => {
                let before = reader.position().byte() as usize;
                reader.get_mut().in_row = 0;
                if !reader.read_record(record).map_err(|error| ReadFault::new(error.to_string()))? {
                    return Ok(None);
                }
                let rest = text.as_bytes().get(before..).unwrap_or_default();
                let ends = rest.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
                let end = *start + reader.position().byte() as usize;
                Ok(Some((*start + before + ends, end, rest[ends..].starts_with(b"# "))))
            }
            Splitter::Lines { rest: "", .. } => Ok(None),
            Splitter::Lines { text, start, rest, separator } => {
                let line;
                (line, *rest) = markup::first_row(rest, *separator);
                room::ensure(line.len().saturating_mul(8))?;
                record.clear();
                let place = *start + offset_in(text, line.trim_start());
                markup::split_row(line, *separator, &mut |cell| {
                    record.push_field(cell);
                    record.len() <= MAX_COLUMNS
                });
                Ok(Some((place, *start + text.len() - rest.len(), false)))
            }
            Splitter::Grid { grid, next } if *next >= grid.height() => Ok(None),
            Splitter::Grid { grid, next } => {
                record.clear();
                self.places.clear();
                let cells = || grid.row(*next).take(MAX_COLUMNS + 1);
                room::ensure(cells().map(|(cell, _)| 4 * cell.len()).sum())?;
                for (cell, place) in cells() {
                    record.push_field(cell);
                    self.places.push(place);
                }
                *next += 1;
                let place = self.places.first().copied().unwrap_or(0);
                Ok(Some((place, place, false)))
            }
        }
    }
}

/// Text for the csv crate, which is cut off when a row outgrows the memory.
struct MeteredText<'a> {
    rest: &'a [u8],
    in_row: usize,
    granted: usize,
}

impl io::Read for MeteredText<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.rest.read(buffer)?;
        self.in_row += length;
        if self.in_row > self.granted {
            self.granted = 2 * self.in_row;
            room::ensure(self.granted.saturating_mul(ROW_COST))
                .map_err(|fault| io::Error::other(fault.into_cause()))?;
        }
        Ok(length)
    }
}

pub(super) fn too_wide(row: usize) -> ReadFault {
    ReadFault::at(row, format!("the row is past the limit of {MAX_COLUMNS} cells"))
}

impl TableRow<'_> {
    pub(super) fn len(&self) -> usize {
        self.record.len()
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        (0..self.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// Empty past the end of the row.
    #[inline]
    pub(super) fn cell(&self, column: usize) -> &str {
        self.record.get(column).map_or("", str::trim)
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(str::trim)
    }

    /// The offset of the cell where that is known, and else of the row.
    #[inline]
    pub(super) fn place_of(&self, column: usize) -> usize {
        self.places.get(column).copied().unwrap_or(self.place)
    }

    pub(super) fn fault(&self, column: usize, cause: impl Into<String>) -> ReadFault {
        match self.places.get(column) {
            Some(&place) => ReadFault::at(place, cause),
            None => ReadFault::in_cell(self.place, column, cause),
        }
    }
}

/// The text from `start` on, mended where the csv crate would misread its quotes.
///
/// The crate sees a quote only at the very start of a cell, so spaces in front of one are moved
/// behind it. And it lets a quote that is never closed swallow all the rows below.
#[inline(never)]
pub(super) fn with_plain_quotes(
    text: &str,
    start: usize,
    separator: u8,
) -> Result<Cow<'_, str>, ReadFault> {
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
            room::ensure(2 * (quote - before.len()))?;
            let moved = format!("\"{}", &body[before.len()..quote]);
            if matches!(mended, Cow::Borrowed(_)) {
                room::ensure(body.len())?;
            }
            mended.to_mut().replace_range(before.len()..=quote, &moved);
        }
        let closed = after_closing_quote(body, position).filter(|&end| {
            let next = body[end..].trim_start_matches(' ').bytes().next();
            let ends_cell = next.is_none_or(|byte| [separator, b'\r', b'\n'].contains(&byte));
            ends_cell || !body[quote..end].contains('\n')
        });
        let cause = "this quote is not closed; close it, or check whether the file is cut off";
        position = closed.ok_or_else(|| ReadFault::at(start + quote, cause))?;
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
