//! Finds a table's separator and header, below any title.

use super::rows::Rows;
use super::{cell, names};
use crate::import::error::{Fault, offset_in, quoted};

/// Likeliest first among those that split the header, as a comma can also be part of a number.
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// How many rows, not counting empty ones, are searched for the header.
const MAX_TITLE_ROWS: usize = 100;
/// Several times what a spreadsheet holds.
const MAX_COLUMNS: usize = 100_000;

pub(super) struct Header {
    pub(super) separator: u8,
    /// The cells, up to the last that is not empty.
    pub(super) names: Vec<String>,
    /// The offsets of the header and of what follows it.
    pub(super) place: usize,
    pub(super) body: usize,
}

impl Header {
    pub(super) fn find(text: &str) -> Result<Self, Fault> {
        let (separators, start) = match separator_line(text) {
            Some((separator, end)) => (vec![separator], end),
            None => (SEPARATORS.to_vec(), 0),
        };
        // Before any line is split, which takes memory for each cell.
        let cells = |line: &str| line.bytes().filter(|byte| separators.contains(byte)).count();
        if let Some(line) =
            text.lines().find(|line| line.len() > MAX_COLUMNS && cells(line) > MAX_COLUMNS)
        {
            return Err(too_wide(offset_in(text, line)));
        }
        let mut best: Option<Self> = None;
        for separator in separators {
            let rank = |header: &Self| (header.known_fields(), header.names.len() > 1);
            let found = Self::with_separator(text, start, separator)?;
            if found.as_ref().map(rank) > best.as_ref().map(rank) {
                best = found;
            }
        }
        best.ok_or_else(|| {
            let first = text.trim_start().lines().next().unwrap_or_default();
            let cause = format!(
                "{} starts no known layout and is not a header; a table needs a row of column \
                 names such as `time` or `M1,M2` with a row per job under it, and --layout reads \
                 the file as another layout",
                quoted(first)
            );
            Fault::at(offset_in(text, first), cause)
        })
    }

    /// Of the rows of words above the numbers, the one with the most fields, or else the widest.
    fn with_separator(text: &str, start: usize, separator: u8) -> Result<Option<Self>, Fault> {
        let mut rows = Rows::new(&text[start..], start, separator);
        let (mut best, mut above): (Option<Self>, Option<Self>) = (None, None);
        for _ in 0..MAX_TITLE_ROWS {
            let Some(row) = rows.next() else { break };
            if row.len() > MAX_COLUMNS {
                return Err(too_wide(row.place));
            }
            let width = (0..row.len()).rfind(|&column| !row.cell(column).is_empty());
            let names = row.cells().take(width.map_or(0, |last| last + 1)).map(unquoted).collect();
            let this = Self { separator, names, place: row.place, body: row.end };
            let numbers = row.cells().filter(|cell| cell::is_number(cell)).count();
            let has_data = row.cells().any(cell::is_meant_as_number);
            // A full row of words right under a header is a faulty job, not a second header.
            let heads_this = |above: &Self| {
                let touches = text[above.body..row.place].trim_start_matches('\n').is_empty()
                    && text[above.place..row.place].matches('\n').count() == 1;
                has_data || (touches && this.names.len() > 1 && above.filled() == this.filled())
            };
            let rank = |header: &Self| (header.known_fields(), header.filled());
            let candidate = above.take().filter(|row| row.known_fields() > 0 || heads_this(row));
            if candidate.as_ref().map(rank) > best.as_ref().map(rank) {
                best = candidate;
            }
            let has_fields = best.as_ref().is_some_and(|best| best.known_fields() > 0);
            let is_wide = best.as_ref().is_some_and(|best| best.filled() >= this.filled());
            if numbers == 0 || (best.is_none() && this.numbers_its_machines()) {
                above = Some(this);
            } else if has_fields || is_wide || numbers > 1 || numbers == this.filled() {
                break;
            }
        }
        Ok(best.or(above.filter(|last| last.known_fields() > 0)))
    }

    fn known_fields(&self) -> usize {
        self.names.iter().filter(|name| names::field(name).is_some()).count()
    }

    fn filled(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }

    /// Whether this is like `job,1,2,3`.
    fn numbers_its_machines(&self) -> bool {
        let Some((corner, machines)) = self.names.split_first() else { return false };
        let counts_from =
            |first| (first..).zip(machines).all(|(k, name)| name.parse() == Ok::<usize, _>(k));
        (corner.is_empty() || names::is_job_name(corner)) && (counts_from(0) || counts_from(1))
    }

    pub(super) fn describe_separator(&self) -> &'static str {
        match self.separator {
            _ if self.names.len() == 1 => "one column",
            b'\t' => "separated by tabs",
            b';' => "separated by semicolons",
            b',' => "separated by commas",
            _ => "separated by bars",
        }
    }
}

fn too_wide(row: usize) -> Fault {
    Fault::at(row, format!("the row is past the limit of {MAX_COLUMNS} cells"))
}

/// A name without the quotes that a space in front of them hid from the csv crate.
fn unquoted(name: &str) -> String {
    let inner = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(name).trim().to_owned()
}

/// The separator that a first line such as `sep=;` gives Excel, and where that line ends.
fn separator_line(text: &str) -> Option<(u8, usize)> {
    let line = text.lines().next()?;
    match line.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
        [separator] if SEPARATORS.contains(separator) => Some((*separator, line.len())),
        _ => None,
    }
}
