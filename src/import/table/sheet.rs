//! A table in any syntax, as a header and rows.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::grid::CellGrid;
use super::header::{self, Header};
use super::rows::{self, Rows, Separator};
use super::{headless, markup, selection, sideways};
use crate::import::error::{ReadFault, line_number};
use crate::import::options::{Layout, ReadOptions, RowKind};

pub(in crate::import) struct Sheet<'a> {
    pub(super) header: Header,
    body: SheetBody<'a>,
    job_rows: Option<Vec<RangeInclusive<usize>>>,
    /// Whether it is a value in a program, under which nobody writes a sum.
    pub(super) is_literal: bool,
    /// What the file is, if not CSV.
    pub(super) description: Option<&'static str>,
    pub(super) notes: Vec<String>,
}

enum SheetBody<'a> {
    Text(Cow<'a, str>),
    Grid(CellGrid),
}

impl<'a> Sheet<'a> {
    pub(super) fn of_text(file: &'a str, options: &ReadOptions) -> Result<Self, ReadFault> {
        let markup = markup::find(file)?;
        let (text, start, separators) = match (&markup, header::separator_line(file)) {
            (Some((separator, body)), _) => (&file[..body.end], body.start, vec![*separator]),
            (None, Some((separator, end))) => (file, end, vec![separator]),
            // R heads a matrix with `[,1] [,2]`.
            _ if file.trim_start().starts_with("[,1]") => (file, 0, vec![Separator::Spaces]),
            _ => (file, 0, header::SEPARATORS.to_vec()),
        };
        header::refuse_wide_lines(text, &separators)?;
        let mut sheet = match sideways::find(text, start, &separators, options)? {
            Some((grid, is_named)) => {
                let mut sheet = Self::of_grid(grid, is_named, options)?;
                sheet.notes.push("read sideways, with a column per job".into());
                sheet
            }
            None => Self::upright(text, start, &separators, options)?,
        };
        sheet.description = match markup {
            Some((Separator::Latex, _)) => Some("LaTeX table"),
            Some(_) => Some("Markdown table"),
            None if !sheet.header.is_named => Some(Layout::Matrix.description()),
            None if matches!(sheet.header.separator, Separator::Byte(_)) => None,
            None => Some("table"),
        };
        Ok(sheet)
    }

    #[inline(never)]
    fn upright(
        text: &'a str,
        start: usize,
        separators: &[Separator],
        options: &ReadOptions,
    ) -> Result<Self, ReadFault> {
        let named = match options.layout {
            Some(Layout::Matrix) => None,
            _ => Header::find(text, start, separators)?,
        };
        let header =
            named.map_or_else(|| headless::header(text, start, separators, options), Ok)?;
        let mut notes = Vec::from_iter(header.describe_separator().map(str::to_owned));
        let above = text[start.min(header.place)..header.place].trim().trim_end_matches('#');
        if header.is_named && !above.is_empty() && header.separator != Separator::Latex {
            let line = line_number(text, header.place);
            notes.push(format!("ignored the text above the header on line {line}"));
        }
        let body = SheetBody::Text(match header.separator {
            Separator::Byte(byte) => rows::with_plain_quotes(text, header.body, byte)?,
            _ => text[header.body..].into(),
        });
        let job_rows = selection::rows(options)?;
        Ok(Self { header, body, job_rows, is_literal: false, description: None, notes })
    }

    /// A grid whose first row is a header if `is_named`.
    pub(super) fn of_grid(
        grid: CellGrid,
        is_named: bool,
        options: &ReadOptions,
    ) -> Result<Self, ReadFault> {
        let mut header = Header::unnamed(Separator::Spaces, grid.width()?, 0);
        if let Some(row) = Rows::of_grid(&grid, 0).next()? {
            header = if is_named { Header::of_row(&row, header.separator) } else { header };
            header.place = row.place;
        }
        let (body, job_rows) = (SheetBody::Grid(grid), selection::rows(options)?);
        Ok(Self { header, body, job_rows, is_literal: false, description: None, notes: Vec::new() })
    }

    /// The same for a value in a program, which `--rows fields` turns.
    pub(in crate::import) fn of_literal(
        mut grid: CellGrid,
        [has_header, has_labels]: [bool; 2],
        is_sideways: bool,
        options: &ReadOptions,
    ) -> Result<Self, ReadFault> {
        let is_sideways = options.rows.map_or(is_sideways, |rows| rows == RowKind::Fields);
        if is_sideways {
            grid.turn();
        }
        let is_named = if is_sideways { has_labels } else { has_header };
        Ok(Self { is_literal: true, ..Self::of_grid(grid, is_named, options)? })
    }

    /// The rows under the header that `--job-rows` leaves.
    pub(super) fn rows(&self) -> Rows<'_> {
        let rows = match &self.body {
            SheetBody::Text(text) => Rows::new(text, self.header.body, self.header.separator),
            SheetBody::Grid(grid) => Rows::of_grid(grid, usize::from(self.header.is_named)),
        };
        rows.only(self.job_rows.as_deref())
    }

    /// Whether a cell's place is that of its row, and so needs its column beside it.
    pub(super) fn places_rows(&self) -> bool {
        matches!(self.body, SheetBody::Text(_))
    }

    /// Checks `--job-rows` against the rows that there were, and says what it left out.
    pub(super) fn confirm_rows(
        &self,
        met: usize,
        read: usize,
    ) -> Result<Option<String>, ReadFault> {
        let last = self.job_rows.iter().flatten().map(|run| *run.end()).max();
        match last {
            Some(last) if last > met => {
                Err(ReadFault::new(format!("--job-rows names row {last}, but the last is {met}")))
            }
            _ => Ok((read < met).then(|| format!("read {read} of {met} rows"))),
        }
    }
}
