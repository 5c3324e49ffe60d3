//! Looks at the numbers that were read for columns that are no machines, and rows that are no jobs.
//!
//! Small numbers add up or count by chance, so a name or enough cells must back each doubt.

use super::columns::Columns;
use super::selection::written;
use super::sheet::Sheet;
use super::{cell, names};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::import::draft::Draft;
use crate::import::error::{ReadFault, quoted};
use crate::import::options::{ProblemKind, ReadOptions};
use crate::sorting;

/// Sums of longer numbers are not tried: the numbers are not yet known to be within the limits.
const MAX_SUM_BITS: u64 = 512;

fn column_of(draft: &Draft, column: usize) -> impl Iterator<Item = &Rational> + Clone {
    draft.cells.values.iter().skip(column).step_by(draft.width)
}

/// Whether the parts add up to the total. If `rounded`, a two-hundredth of it may be off.
fn add_up<'a>(parts: impl Iterator<Item = &'a Rational>, total: &Rational, rounded: bool) -> bool {
    let slack = if rounded { total / Rational::from(200) } else { Rational::zero() };
    let (mut sum, most) = (Rational::zero(), total + &slack);
    for part in parts {
        sum += part;
        if sum > most || sum.bits() > MAX_SUM_BITS {
            return false;
        }
    }
    sum >= total - slack
}

/// 0 or 1, if the values count from there.
fn counts_from<'a>(values: impl Iterator<Item = &'a Rational> + Clone) -> Option<i64> {
    [0, 1]
        .into_iter()
        .find(|&first| values.clone().zip(first..).all(|(v, k)| v.to_i64() == Some(k)))
}

/// Whether in every row this column is the sum of the others.
fn sums_columns(draft: &Draft, column: usize, rounded: bool) -> bool {
    let sums = |row: &[Rational]| {
        add_up(row[..column].iter().chain(&row[column + 1..]), &row[column], rounded)
    };
    draft.cells.values.chunks_exact(draft.width).all(sums)
}

/// Leaves out an open shop's column of totals, and refuses any other that may be no machine.
pub(super) fn confirm_machines(
    sheet: &Sheet<'_>,
    columns: &mut Columns,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<(), ReadFault> {
    if columns.kind != ProblemKind::OpenShop || options.columns.is_some() {
        return Ok(());
    }
    if sheet.header.names.len() == 1 && options.decimal.is_none() {
        let mut rows = sheet.rows();
        if let Some(row) = rows.next()?.filter(|row| row.cell(0).contains(',')) {
            let cause = "this can be one number under a header, or two under a title; give --decimal \
                         comma for the first, or --layout matrix for the second";
            return Err(row.fault(0, cause));
        }
    }
    if draft.width < 2 {
        return Ok(());
    }
    let name = |column: usize| sheet.header.names[column].as_str();
    let total = columns.numbers.iter().position(|&column| names::mentions_total(name(column)));
    if let Some(total) = total.filter(|&total| sums_columns(draft, total, true)) {
        draft.remove_column(total);
        columns.numbers.remove(total);
    }
    let names: Vec<&str> = columns.numbers.iter().map(|&column| name(column)).gather();
    let every = written(columns.numbers.iter().copied());
    if !sheet.header.is_named && is_in_pairs(draft) {
        let cause = format!(
            "each row looks like pairs of a machine and a time, which make a job shop, another \
             problem; if every number is a time, give --columns {every}"
        );
        return Err(draft.fault_in(0, cause));
    }
    let suspects = Suspects::new(sheet.header.is_named, &names, draft);
    let doubts: Vec<_> = (0..names.len()).map(|column| suspects.doubt(column)).gather();
    let first = doubts.iter().enumerate().find_map(|(column, doubt)| Some((column, (*doubt)?)));
    let sure = || columns.numbers.iter().zip(&doubts).filter(|(_, d)| d.is_none()).map(|(&c, _)| c);
    let Some((column, doubt)) = first.filter(|_| sure().next().is_some()) else { return Ok(()) };
    let cause = format!(
        "{} {doubt}; give --columns {} to leave it out, or --columns {every} if it is a machine",
        quoted(names[column]),
        written(sure())
    );
    Err(ReadFault::in_cell(sheet.header.place, columns.numbers[column], cause))
}

/// Whether every other number of each row lists the machines, as in a job shop.
fn is_in_pairs(draft: &Draft) -> bool {
    let lists_machines = |row: &[Rational]| {
        let mut machines: Vec<&Rational> = row.iter().step_by(2).gather();
        sorting::sort(&mut machines);
        counts_from(machines.into_iter()).is_some()
    };
    draft.width.is_multiple_of(2)
        && draft.width >= 4
        && draft.jobs() >= 2
        && draft.cells.values.chunks_exact(draft.width).all(lists_machines)
}

/// The columns that were read as machines.
struct Suspects<'a> {
    is_named: bool,
    names: &'a [&'a str],
    draft: &'a Draft,
    /// Whether all are named alike, as `M1, M2` or `A, B` are.
    are_alike: bool,
    /// How many are named like `M1`.
    numbered: usize,
    /// The only one that can be the sum of the others.
    largest: usize,
}

impl<'a> Suspects<'a> {
    fn new(is_named: bool, names: &'a [&'a str], draft: &'a Draft) -> Self {
        let numbered = names.iter().filter(|name| names::is_numbered_machine(name)).count();
        let largest =
            (0..draft.width).max_by_key(|&column| &draft.cells.values[column]).unwrap_or(0);
        let are_alike = is_named && names::are_a_series(names);
        Self { is_named, names, draft, are_alike, numbered, largest }
    }

    #[inline(never)]
    fn doubt(&self, column: usize) -> Option<&'static str> {
        let (name, jobs) = (self.names[column], self.draft.jobs());
        if self.are_alike || (self.is_named && names::is_numbered_machine(name)) {
            return None;
        }
        let is_odd = self.is_named && self.numbered > 1;
        let is_aside = self.is_named && names::is_attribute(name);
        let least_rows =
            match (is_odd || is_aside, column, counts_from(column_of(self.draft, column))) {
                (_, _, None) => usize::MAX,
                (true, ..) => 2,
                (_, 0, Some(0)) => 3,
                (_, 0, _) => 4,
                _ => 6,
            };
        let sums = || {
            let are_others_used =
                |row: &[Rational]| row.iter().filter(|v| !v.is_zero()).count() > 2;
            let rows = self.draft.cells.values.chunks_exact(self.draft.width);
            let telling: std::collections::HashSet<_> = rows
                .take(1000)
                .filter(|row| are_others_used(row))
                .map(|row| row[column].to_i64())
                .gather();
            let least = if is_odd || is_aside { 1 } else { 3 };
            telling.len().max(usize::from(telling.contains(&None)) * jobs) >= least
                && sums_columns(self.draft, column, false)
        };
        if jobs >= least_rows {
            Some("counts the rows")
        } else if column == self.largest && sums() {
            Some("is the sum of the other columns")
        } else if is_aside {
            Some("does not sound like a machine")
        } else {
            is_odd.then_some("is not named as the machines are")
        }
    }
}

/// Refuses a row that may be a total, a header or a count. `labelled` has the rows, from 0, with a
/// label such as `Total`, each with that label's column and whether it says nothing else.
pub(super) fn confirm_jobs(
    sheet: &Sheet<'_>,
    draft: &Draft,
    labelled: &[(usize, usize, bool)],
    options: &ReadOptions,
) -> Result<(), ReadFault> {
    let (jobs, last) = (draft.jobs(), draft.jobs() - 1);
    if options.job_rows.is_some() {
        return Ok(());
    }
    let remedy = |left_out: &dyn Fn(usize) -> bool| {
        let (some, all) = (written((0..jobs).filter(|&job| !left_out(job))), written(0..jobs));
        let without = if some.is_empty() {
            "remove it".into()
        } else {
            format!("give --job-rows {some} to leave it out")
        };
        format!("{without}, or --job-rows {all} if it is a job")
    };
    let mut block = 0;
    for &(job, column, is_plain) in labelled {
        let sums = |rows: std::ops::Range<usize>| sums_rows(draft, rows, job, true);
        if (is_plain && job == last) || sums(block..job) || (job == 0 && sums(1..jobs)) {
            let which = if job == last { "the last" } else { "this" };
            let remedy = remedy(&|job| labelled.binary_search_by_key(&job, |row| row.0).is_ok());
            let cause = format!("{which} row looks like a total, not a job; {remedy}");
            let place = draft.place_of_job(job);
            return Err(if sheet.places_rows() {
                ReadFault::in_cell(place, column, cause)
            } else {
                ReadFault::at(place, cause)
            });
        }
        block = if is_plain { job + 1 } else { block };
    }
    if !sheet.is_literal && ends_in_a_sum(draft) {
        let cause =
            format!("the last row is the sum of those above; {}", remedy(&|job| job == last));
        return Err(draft.fault_in(last * draft.width, cause));
    }
    match first_row_doubt(sheet, draft, options) {
        Some((rows, doubt)) => {
            Err(draft.fault_in(0, format!("{doubt}; {}", remedy(&|job| job < rows))))
        }
        None => Ok(()),
    }
}

fn sums_rows(draft: &Draft, rows: std::ops::Range<usize>, total: usize, rounded: bool) -> bool {
    let totals = &draft.cells.values[total * draft.width..][..draft.width];
    let sums = |(column, total)| {
        add_up(column_of(draft, column).skip(rows.start).take(rows.len()), total, rounded)
    };
    rows.len() > 1 && !totals.iter().all(Rational::is_zero) && totals.iter().enumerate().all(sums)
}

fn ends_in_a_sum(draft: &Draft) -> bool {
    let above = draft.jobs() - 1;
    if let Some((label, others)) = draft.job_names.split_last() {
        let are_numbers = others.iter().all(|name| cell::is_number(name));
        let is_blank = label.is_empty() && !others.iter().any(String::is_empty);
        if is_blank || (are_numbers && !cell::is_number(label)) {
            return sums_rows(draft, 0..above, above, true);
        }
        // `f` or `J6` goes on as the others began, where a word may be `Total` in some language.
        if label.chars().count() == 1 || label.contains(|c: char| c.is_ascii_digit()) || above < 4 {
            return false;
        }
    }
    let (values, totals) = draft.cells.values.split_at(above * draft.width);
    let is_large = |least: i64| totals.iter().any(|total| *total >= Rational::from(least));
    let is_telling = match draft.width {
        1 => above >= 4 || (above == 3 && is_large(20)),
        _ => values.len() >= 6 || is_large(10),
    };
    // Worst cases are built so: equal jobs and one as long as them all, or each as long as the rest.
    let is_built = || {
        let mut rows = values.chunks_exact(draft.width);
        rows.all(|row| row == &values[..draft.width])
            || sums_rows(draft, 0..above - 1, above - 1, false)
    };
    is_telling && sums_rows(draft, 0..above, above, false) && !is_built()
}

/// Why the first rows of a table with no header may be no jobs, and how many they are.
fn first_row_doubt(
    sheet: &Sheet<'_>,
    draft: &Draft,
    options: &ReadOptions,
) -> Option<(usize, &'static str)> {
    let (jobs, first) = (draft.jobs(), &draft.cells.values[..draft.width]);
    if sheet.header.is_named || sheet.is_literal || jobs < 2 {
        return None;
    }
    let label = draft.job_names.first();
    if label.is_some_and(|label| names::instance_field(label).is_some()) {
        return Some((1, "the first row looks like a size, which an option must give"));
    }
    let has_commas = sheet.header.separator == super::rows::Separator::Byte(b',');
    let is_header = match (counts_from(first.iter()), draft.width) {
        (None, _) => false,
        (Some(0), 1) => label.is_none(),
        (_, 1) => false,
        (Some(0), _) if has_commas => true,
        (_, width) => {
            width >= 5 || label.is_some_and(|label| label.len() > 1 && !names::is_job_label(label))
        }
    };
    if is_header {
        return Some((1, "the first row looks like a header that numbers the columns"));
    }
    let is = |row: usize, count: usize| draft.cells.values[row] == Rational::from(count);
    if draft.width > 1 || label.is_some() || jobs < 6 {
        None
    } else if is(0, jobs - 1) {
        Some((1, "the first row may be the number of jobs"))
    } else {
        let has_sizes =
            is(0, jobs - 2) && options.machine_count().is_some_and(|count| is(1, count));
        has_sizes.then_some((2, "the top may be the numbers of jobs and machines"))
    }
}
