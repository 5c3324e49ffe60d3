//! Tables with a column per job, as papers print them.

use super::grid::CellGrid;
use super::rows::{Rows, Separator, TableRow};
use super::{cell, names};
use crate::gather::Gather;
use crate::import::error::ReadFault;
use crate::import::options::{ProblemKind, ReadOptions, RowKind};

/// How many rows are looked at.
const TOP_ROWS: usize = 100;

/// What matters of a row.
struct RowProfile {
    label: String,
    width: usize,
    /// Whether all that follows the label is numbers.
    has_numbers: bool,
    /// Whether what follows the label names fields or machines, as an upright header does.
    is_upright: bool,
    /// Whether what follows the label is `1, 2, 3` or `J1, J2, J3`.
    numbers_jobs: bool,
}

impl RowProfile {
    #[inline(never)]
    fn of(row: &TableRow<'_>) -> Self {
        let width = row.width();
        let rest: Vec<&str> = row.cells().take(width).skip(1).gather();
        let is_heading = |name: &&str| {
            names::is_spelt_field(name)
                || names::is_machine_label(name)
                || names::is_job_name(name)
                || names::is_machine_column(name)
        };
        Self {
            label: row.cell(0).chars().take(100).gather(),
            width,
            has_numbers: width > 1 && rest.iter().all(|cell| cell::is_meant_as_number(cell)),
            is_upright: rest.iter().any(is_heading)
                || rest.iter().all(|name| names::field(name).is_some()),
            numbers_jobs: names::count_from(0, &rest)
                || names::count_from(1, &rest)
                || rest.iter().all(|name| names::is_job_label(name)),
        }
    }

    fn is_field_or_machine(&self) -> bool {
        names::field(&self.label).is_some() || names::is_machine_label(&self.label)
    }
}

/// The table turned upright if it is sideways, and whether it then has a header.
#[inline(never)]
pub(super) fn find(
    text: &str,
    start: usize,
    separators: &[Separator],
    options: &ReadOptions,
) -> Result<Option<(CellGrid, bool)>, ReadFault> {
    if options.rows.is_some_and(|rows| rows != RowKind::Fields) {
        return Ok(None);
    }
    for &separator in separators {
        let rows = || Rows::new(&text[start..], start, separator);
        let (mut outlines, mut top_rows) = (Vec::new(), rows());
        // A row that cannot be split is reported when the table is read upright.
        while let (true, Ok(Some(row))) = (outlines.len() < TOP_ROWS, top_rows.next()) {
            outlines.push(RowProfile::of(&row));
        }
        let Some((first, has_top)) = extent(&outlines) else { continue };
        let (top, body) =
            (has_top.then(|| &outlines[first]), &outlines[first + usize::from(has_top)..]);
        let is_named = !cell::is_number(&body[0].label) || has_top;
        let is_one_row = !is_named && outlines.len() == 1 && options.columns.is_none();
        let is_list = is_one_row && options.problem != Some(ProblemKind::OpenShop);
        if options.rows.is_some()
            || is_list
            || has_fields(top, body, options)
            || has_machines(top, body)
        {
            return Ok(Some((turned(text, rows(), first, has_top)?, is_named)));
        }
        // A comma may be part of a number, but any other separator that gives numbers is the one.
        if has_top || separator != Separator::Byte(b',') {
            break;
        }
    }
    match options.rows {
        Some(_) => {
            Err(ReadFault::new("--rows fields needs rows of numbers, each perhaps after a name"))
        }
        None => Ok(None),
    }
}

/// The first row below any title, and whether it names the jobs.
fn extent(rows: &[RowProfile]) -> Option<(usize, bool)> {
    let numbers = rows.iter().rposition(|row| !row.has_numbers).map_or(0, |last| last + 1);
    let first = rows.get(numbers)?;
    if numbers > 0 && rows[numbers - 1].width > 1 && rows[numbers - 1].width + 1 >= first.width {
        return Some((numbers - 1, true));
    }
    let is_top = numbers + 1 < rows.len()
        && !first.is_field_or_machine()
        && !cell::is_number(&first.label)
        && (first.numbers_jobs || first.label.is_empty() || names::is_job_name(&first.label));
    Some((numbers, is_top))
}

/// Whether the rows are labelled as fields, and not as jobs that happen to be `a` or `release`.
#[inline(never)]
fn has_fields(top: Option<&RowProfile>, body: &[RowProfile], options: &ReadOptions) -> bool {
    let labels = || body.iter().map(|row| row.label.as_str());
    let spelt: Vec<_> =
        labels().filter(|l| names::is_spelt_field(l)).filter_map(names::field).gather();
    let fields: Vec<_> = labels().filter_map(names::field).gather();
    if options.problem == Some(ProblemKind::OpenShop) || top.is_some_and(|top| top.is_upright) {
        return false;
    }
    let is_whole = |kind: &ProblemKind| {
        let due = kind.job_fields();
        due.len() == body.len() && due.iter().all(|field| fields.contains(field))
    };
    let are_letters = labels().all(|label| label.chars().all(char::is_lowercase))
        && labels().any(|label| label != "a");
    spelt.contains(&"time")
        || spelt.len() > 1
        || (ProblemKind::ALL.iter().any(is_whole) && (are_letters || !spelt.is_empty()))
}

/// Whether the rows are labelled as machines.
fn has_machines(top: Option<&RowProfile>, body: &[RowProfile]) -> bool {
    let is_machine = |row: &RowProfile| names::is_machine_label(&row.label);
    let jobs = || body.iter().filter(|row| !names::mentions_total(&row.label));
    let Some(top) = top else { return body.iter().all(is_machine) };
    let labels: Vec<&str> = jobs().map(|row| row.label.as_str()).gather();
    let are_names = !labels.iter().any(|label| cell::is_number(label))
        || names::count_from(0, &labels)
        || names::count_from(1, &labels);
    let is_corner = names::is_machine_column(&top.label) && are_names;
    !top.is_upright
        && !labels.is_empty()
        && (is_corner || (top.numbers_jobs && jobs().all(is_machine)))
}

fn turned(
    text: &str,
    mut rows: Rows<'_>,
    first: usize,
    has_top: bool,
) -> Result<CellGrid, ReadFault> {
    let (mut grid, mut index) = (CellGrid::default(), 0);
    while let Some(row) = rows.next()? {
        index += 1;
        if index <= first {
            continue;
        }
        let mut place = row.place;
        for (column, cell) in row.cells().take(row.width()).enumerate() {
            let rest = text.get(place..row.end).unwrap_or_default();
            let found = rest.split_once(cell).map(|(before, _)| before.len());
            place += found.unwrap_or(0);
            let is_corner = has_top && index == first + 1 && column == 0;
            grid.push(if is_corner { "job" } else { cell }, place)?;
            place += found.map_or(0, |_| cell.len());
        }
        grid.end_row(row.place)
            .map_err(|fault| fault.with_hint("if each row is a job, give --rows jobs"))?;
    }
    grid.turn();
    Ok(grid)
}
