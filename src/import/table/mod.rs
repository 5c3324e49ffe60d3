//! Tables as people save, print and typeset them.

pub(super) mod cell;
mod columns;
pub(super) mod decimals;
mod doubts;
mod grid;
mod header;
mod headless;
mod long;
mod markup;
pub(super) mod names;
mod rows;
mod selection;
mod sheet;
mod sideways;

pub(super) use grid::CellGrid;
pub(super) use rows::Separator;
pub(super) use sheet::Sheet;

use super::draft::Draft;
use super::error::{ReadFault, quoted};
use super::options::ReadOptions;
use super::room::{self, Headroom};
use columns::Columns;
use decimals::CellReader;
use header::Header;
use rows::TableRow;

/// How many rows labelled as totals are looked into.
const MAX_TOTALS: usize = 20;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadFault> {
    read_sheet(&Sheet::of_text(text, options)?, options)
}

/// Whether the text is numbers under a header in a comment.
pub(super) fn has_commented_header(text: &str) -> bool {
    text.trim_start().starts_with('#')
        && headless::commented_header(text, &header::SEPARATORS).is_some()
}

pub(super) fn read_sheet(sheet: &Sheet<'_>, options: &ReadOptions) -> Result<Draft, ReadFault> {
    let mut rows = sheet.rows();
    if rows.next()?.is_none() || sheet.header.names.is_empty() {
        sheet.confirm_rows(rows.met, 0)?;
        return Err(ReadFault::at(sheet.header.place, "there are no jobs under the header"));
    }
    let mut draft = match long::find(sheet, options)? {
        Some(columns) => long::read(sheet, columns, options)?,
        None => read_jobs(sheet, options)?,
    };
    draft.description = sheet.description;
    // The decimal mark is told right after the separator.
    let mark = draft.notes.iter().position(|note| note.starts_with("decimal "));
    let mut notes = sheet.notes.clone();
    if let Some(mark) = mark {
        notes.insert(notes.len().min(1), draft.notes.remove(mark));
    }
    draft.notes.splice(0..0, notes);
    Ok(draft)
}

/// Reads a table with a row per job.
#[inline(never)]
fn read_jobs(sheet: &Sheet<'_>, options: &ReadOptions) -> Result<Draft, ReadFault> {
    let (header, mut columns) = (&sheet.header, Columns::choose(sheet, options)?);
    let mut draft = Draft::new(columns.kind);
    draft.width = columns.numbers.len();
    if sheet.places_rows() {
        draft.table_columns.clone_from(&columns.numbers);
    }
    let (mut cells, mut headroom) = (CellReader::new(options.decimal), Headroom::default());
    let (mut rows, mut totals) = (sheet.rows(), Vec::new());
    while let Some(row) = rows.next()? {
        refuse_stray_cells(&row, header)?;
        let mut labels = columns.others.iter().take_while(|&&column| column < row.len());
        let total = labels.find(|&&column| names::mentions_total(row.cell(column)));
        if let Some(&column) = total {
            totals.truncate(MAX_TOTALS);
            totals.push((draft.jobs(), column, names::is_summary(row.cell(column))));
        }
        for &column in &columns.numbers {
            let value =
                cells.read(row.cell(column), draft.cells.values.len()).map_err(|cause| {
                    let fault = row
                        .fault(column, format!("under {}, {cause}", quoted(&header.names[column])));
                    let is_blank = columns.job_name.is_some_and(|label| row.cell(label).is_empty());
                    let hint = "if the row is no job, leave it out with --job-rows";
                    if total.is_some() || is_blank { fault.with_hint(hint) } else { fault }
                })?;
            draft.push(value, row.place_of(column))?;
        }
        if let Some(name) = columns.job_name.map(|column| row.cell(column)) {
            headroom.take(name.len() + room::BLOCK)?;
            room::push(&mut draft.job_names, name.to_owned())?;
        }
    }
    draft.notes.extend(sheet.confirm_rows(rows.met, draft.jobs())?);
    cells.decide_decimal_mark(&mut draft, header.separator)?;
    doubts::confirm_jobs(sheet, &draft, &totals, options)?;
    doubts::confirm_machines(sheet, &mut columns, &mut draft, options)?;
    for (job, name) in draft.job_names.iter_mut().enumerate().filter(|job| job.1.is_empty()) {
        headroom.take(room::BLOCK)?;
        *name = (job + 1).to_string();
    }
    draft.notes.extend(columns.describe(header));
    Ok(draft)
}

/// A value with no header may be half of a number, so it is never ignored.
fn refuse_stray_cells(row: &TableRow<'_>, header: &Header) -> Result<(), ReadFault> {
    let unnamed = |column: usize| header.names.get(column).is_none_or(String::is_empty);
    // The first column needs no header, as it holds the rows' labels.
    let Some(column) = (1..row.len()).find(|&c| unnamed(c) && !row.cell(c).is_empty()) else {
        return Ok(());
    };
    let remedy = match (header.is_named, header.separator) {
        (false, _) => {
            let cause = "this row is longer than the first; if every number is a job's time, give \
                         --layout list";
            return Err(row.fault(column, cause));
        }
        (_, Separator::Byte(b',')) => ", or put quotes around a cell that has a comma in it",
        _ => "",
    };
    let found = quoted(row.cell(column));
    Err(row
        .fault(column, format!("{found} is in a column with no header; name the column{remedy}")))
}
