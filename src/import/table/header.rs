//! Finds a table's separator and header, below any title.

use super::rows::{MAX_COLUMNS, Rows, Separator, TableRow, too_wide};
use super::{cell, headless, names};
use crate::import::error::{ReadFault, offset_in};

/// Likeliest first among those that split the header, as a comma can also be part of a number.
pub(super) const SEPARATORS: [Separator; 6] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b','),
    Separator::Byte(b'|'),
    Separator::Gaps,
    Separator::Spaces,
];
/// How many rows, not counting empty ones, are searched for the header.
const MAX_TITLE_ROWS: usize = 100;

pub(super) struct Header {
    pub(super) separator: Separator,
    /// If not, the file has no header, and the names are made up.
    pub(super) is_named: bool,
    /// The cells, up to the last that is not empty.
    pub(super) names: Vec<String>,
    /// The offsets of the header and of what follows it.
    pub(super) place: usize,
    pub(super) body: usize,
}

impl Header {
    pub(super) fn of_row(row: &TableRow<'_>, separator: Separator) -> Self {
        let names = row.cells().take(row.width()).map(unquoted).collect();
        Self { separator, is_named: true, names, place: row.place, body: row.end }
    }

    pub(super) fn unnamed(separator: Separator, width: usize, place: usize) -> Self {
        let names = (1..=width).map(|column| format!("column {column}")).collect();
        Self { separator, is_named: false, names, place, body: place }
    }

    #[inline(never)]
    pub(super) fn find(
        text: &str,
        start: usize,
        separators: &[Separator],
    ) -> Result<Option<Self>, ReadFault> {
        if let Some(header) = headless::commented_header(text, separators) {
            return Ok(Some(header));
        }
        let is_aligned =
            |separator: &&Separator| [Separator::Gaps, Separator::Spaces].contains(separator);
        let mut best: Option<Self> = None;
        for &separator in separators.iter().filter(|separator| !is_aligned(separator)) {
            let rank = |header: &Self| (header.known_fields(), header.names.len() > 1);
            let found = Self::with_separator(text, start, separator)?;
            if found.as_ref().map(rank) > best.as_ref().map(rank) {
                best = found;
            }
        }
        if let Some(header) = best.take_if(|best| best.names.len() > 1) {
            // R quotes the names of its rows, and gives them no header.
            let is_from_r = text[header.body..].trim_start().starts_with("\"1\"");
            let has_labels = is_from_r && header.lacks_a_corner(text)? == Some(true);
            return Ok(Some(if has_labels { header.with_corner() } else { header }));
        }
        // A row such as `5.5;7` or `NaN,7` is one word only because it was split at something else.
        let is_unsplit = |name: &String| {
            name.split('(').next().is_some_and(|name| name.contains(['\t', ';', ',', '|']))
        };
        best.take_if(|best| best.names.iter().any(is_unsplit));
        // Spaces also stand within names and numbers, so they separate only if every row agrees.
        let is_field = best.as_ref().is_some_and(|best| best.known_fields() > 0);
        for &separator in separators.iter().filter(is_aligned) {
            let Ok(Some(header)) = Self::with_separator(text, start, separator) else { continue };
            let is_indented = text[..header.place].ends_with(' ');
            let may_group = text[header.body..].trim_start().starts_with('1') && !is_indented;
            match header.lacks_a_corner(text)? {
                Some(true) if !(is_field && may_group) => return Ok(Some(header.with_corner())),
                Some(false) if !is_field && header.names.len() > 1 => return Ok(Some(header)),
                _ => {}
            }
        }
        Ok(best)
    }

    /// Whether the top rows start with a label that has no header, or else fit the header.
    /// `None` if they do neither.
    fn lacks_a_corner(&self, text: &str) -> Result<Option<bool>, ReadFault> {
        let mut rows = Rows::new(&text[self.body..], self.body, self.separator);
        let (mut labels, mut fitting) = (Vec::new(), 0);
        while let Some(row) = rows.next()?.filter(|_| labels.len() + fitting < MAX_TITLE_ROWS) {
            match row.width().checked_sub(self.names.len()) {
                Some(1) if fitting == 0 => {
                    labels.push(row.cell(0).chars().take(40).collect::<String>())
                }
                Some(0) if labels.is_empty() => fitting += 1,
                // The faulty row is reported when it is read.
                _ if fitting > 0 => break,
                _ => return Ok(None),
            }
        }
        labels.retain(|label| cell::is_number(label));
        let are_labels = names::count_from(0, &labels) || names::count_from(1, &labels);
        Ok((are_labels || labels.is_empty()).then_some(fitting == 0))
    }

    fn with_corner(mut self) -> Self {
        self.names.insert(0, String::new());
        self
    }

    /// Of the rows of words above the numbers, the one with the most fields, or else the widest.
    fn with_separator(
        text: &str,
        start: usize,
        separator: Separator,
    ) -> Result<Option<Self>, ReadFault> {
        let mut rows = Rows::new(&text[start..], start, separator);
        let (mut best, mut above): (Option<Self>, Option<Self>) = (None, None);
        for _ in 0..MAX_TITLE_ROWS {
            let Some(row) = rows.next()? else { break };
            let this = Self::of_row(&row, separator);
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
        let counts = names::count_from(0, machines) || names::count_from(1, machines);
        (corner.is_empty() || names::is_job_name(corner)) && (counts || machines.is_empty())
    }

    pub(super) fn describe_separator(&self) -> Option<&'static str> {
        Some(match self.separator {
            Separator::Markdown | Separator::Latex => return None,
            _ if self.names.len() == 1 => "one column",
            Separator::Byte(b'\t') => "separated by tabs",
            Separator::Byte(b';') => "separated by semicolons",
            Separator::Byte(b',') => "separated by commas",
            Separator::Byte(_) => "separated by bars",
            Separator::Gaps | Separator::Spaces => "separated by spaces",
        })
    }
}

/// Refuses too many cells before any line is split, which takes memory for each.
pub(super) fn refuse_wide_lines(text: &str, separators: &[Separator]) -> Result<(), ReadFault> {
    let separates = |&byte: &u8| separators.contains(&Separator::Byte(byte));
    let cells = |line: &str| line.bytes().filter(separates).take(MAX_COLUMNS + 1).count();
    let wide = text.lines().find(|line| line.len() > MAX_COLUMNS && cells(line) > MAX_COLUMNS);
    wide.map_or(Ok(()), |line| Err(too_wide(offset_in(text, line))))
}

/// A name without the quotes that a space in front of them hid from the csv crate.
fn unquoted(name: &str) -> String {
    let inner = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(name).trim().to_owned()
}

/// The separator that a first line such as `sep=;` gives Excel, and where that line ends.
pub(super) fn separator_line(text: &str) -> Option<(Separator, usize)> {
    let line = text.lines().next()?;
    match line.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
        &[byte] => {
            Some((Separator::Byte(byte), line.len())).filter(|found| SEPARATORS.contains(&found.0))
        }
        _ => None,
    }
}
