//! CSV and TSV as people save them: a header, then a row per job.

mod cell;
mod columns;
mod decimals;
mod header;
mod names;
mod rows;

use super::draft::Draft;
use super::error::{Fault, line_number, quoted};
use super::options::ReadOptions;
use columns::Columns;
use decimals::CellReader;
use header::Header;
use rows::{Row, Rows};

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, Fault> {
    let header = Header::find(text)?;
    let body = rows::with_plain_quotes(text, header.body, header.separator)?;
    let rows = || Rows::new(&body, header.body, header.separator);
    if rows().next().is_none() {
        return Err(Fault::at(header.place, "there are no jobs under the header"));
    }
    let columns = Columns::choose(&header, rows(), options)?;
    let mut draft = Draft::new(columns.kind);
    draft.width = columns.numbers.len();
    draft.table_columns.clone_from(&columns.numbers);

    let mut cells = CellReader::new(options.decimal);
    let (mut rows, mut total) = (rows(), None);
    while let Some(row) = rows.next() {
        refuse_stray_cells(&row, &header, &columns)?;
        for &column in &columns.numbers {
            let value =
                cells.read(row.cell(column), draft.cells.values.len()).map_err(|cause| {
                    let name = quoted(&header.names[column]);
                    Fault::in_cell(row.place, column, format!("under {name}, {cause}"))
                })?;
            draft.push(value, row.place)?;
        }
        draft.job_names.extend(columns.job_name.map(|column| row.cell(column).to_owned()));
        let mut labels = columns.others.iter().take_while(|&&column| column < row.len());
        let label = labels.find(|&&column| names::is_total(row.cell(column)));
        total = label.map(|&column| (row.place, column));
    }
    if let Some((row, column)) = total {
        let cause = "the last row looks like a total, not a job; remove it, or rename the job";
        return Err(Fault::in_cell(row, column, cause));
    }
    let mark = cells.settle(&mut draft, header.separator)?;
    for (job, name) in draft.job_names.iter_mut().enumerate().filter(|job| job.1.is_empty()) {
        *name = (job + 1).to_string();
    }

    draft.notes.push(header.describe_separator().to_owned());
    draft.notes.extend(mark.map(|mark| format!("decimal {mark}")));
    if !text[..header.place].trim().is_empty() {
        let line = line_number(text, header.place);
        draft.notes.push(format!("ignored the text above the header on line {line}"));
    }
    draft.notes.extend(columns.describe(&header));
    Ok(draft)
}

/// A value with no header may be half of a number, so it is never ignored.
fn refuse_stray_cells(row: &Row<'_>, header: &Header, columns: &Columns) -> Result<(), Fault> {
    let unnamed = |column: usize| header.names.get(column).is_none_or(String::is_empty);
    let stray = |&column: &usize| {
        unnamed(column) && !row.cell(column).is_empty() && !(column == 0 && columns.has_corner)
    };
    let Some(column) = (0..row.len()).find(stray) else { return Ok(()) };
    let cause =
        format!("{} is in a column with no header; name the column", quoted(row.cell(column)));
    let commas = ", or put quotes around a cell that has a comma in it";
    Err(Fault::in_cell(
        row.place,
        column,
        cause + if header.separator == b',' { commas } else { "" },
    ))
}
