//! An open shop as MiniZinc data: the numbers of jobs and machines, and one two-dimensional array.

use super::Words;
use crate::check::count;
use crate::import::draft::Draft;
use crate::import::error::{ReadFault, quoted};
use crate::import::table::names;
use crate::import::{room, spelling};

#[inline(never)]
pub(in crate::import) fn read(text: &str) -> Result<Draft, ReadFault> {
    room::ensure(text.len())?;
    let text = without_comments(text);
    let mut words = Words::new(&text);
    let (mut jobs, mut machines, mut array) = (None, None, None);
    for statement in text.split(';').map(str::trim).filter(|statement| !statement.is_empty()) {
        let Some((name, value)) = statement.split_once('=') else {
            let cause = format!("expected `name = value;`, but found {}", quoted(statement));
            return Err(words.fault(statement, cause));
        };
        let (slot, what) = match (name.trim(), names::instance_field(name.trim())) {
            _ if value.contains('[') => (&mut array, "array"),
            (_, Some("jobs")) => (&mut jobs, "number of jobs"),
            (_, Some("machines")) => (&mut machines, "number of machines"),
            (other, _) => {
                let cause = spelling::unknown("name", other, &["n_jobs", "n_machines"]);
                return Err(words.fault(statement, cause));
            }
        };
        if slot.replace(value.trim()).is_some() {
            let other = if what == "array" { ", and a job shop is another problem" } else { "" };
            return Err(
                words.fault(statement, format!("a second {what}; an open shop has one{other}"))
            );
        }
    }
    // An array in bars shows its own sizes.
    let rows = || {
        array.unwrap_or_default().split('|').skip(1).filter(|row| row.contains(char::is_numeric))
    };
    if let (None, None, Some(first), Some(array)) = (jobs, machines, rows().next(), array) {
        let machines = first.trim().trim_end_matches(',').split(',').count();
        return read_array(&mut words, array, rows().count(), machines);
    }
    let (jobs, machines) = (words.jobs(jobs)?, words.machines(machines)?);
    let array = array.ok_or_else(|| words.cut_off("before the array of times"))?;
    read_array(&mut words, array, jobs, machines)
}

/// Reads `array2d(rows, columns, [1, 2, 3, 4])` or `[| 1, 2 | 3, 4 |]`.
fn read_array(
    words: &mut Words<'_>,
    array: &str,
    jobs: usize,
    machines: usize,
) -> Result<Draft, ReadFault> {
    let (head, rest) = array.split_once('[').unwrap_or_default();
    let (list, tail) = rest.split_once(']').ok_or_else(|| words.cut_off("inside the array"))?;
    if tail.trim() != if head.is_empty() { "" } else { ")" } {
        return Err(words.fault(tail, "expected the end of the array, and a semicolon"));
    }
    let index_sets = head.split_once('(').map_or("", |(_, sets)| sets).split(',').map(str::trim);
    for (set, (size, noun)) in index_sets.zip([(jobs, "job"), (machines, "machine")]) {
        let swapped = noun == "machine" && set.eq_ignore_ascii_case("jobs");
        if swapped || range_length(set).is_some_and(|length| length != size) {
            let cause = format!(
                "the index set {} is not {}",
                quoted(set),
                count(size, noun, &format!("{noun}s"))
            );
            return Err(words.fault(set, cause).with_hint("the array needs a row per job"));
        }
    }
    let (mut draft, has_rows) = (Draft::open_shop(machines), list.contains('|'));
    for row in list.split('|').map(str::trim).filter(|row| !row.is_empty()) {
        let before = draft.cells.values.len();
        for word in row.strip_suffix(',').unwrap_or(row).split(',') {
            words.push_time(word.trim(), &mut draft)?;
        }
        let found = draft.cells.values.len() - before;
        if has_rows && found != machines {
            let times = count(found, "time", "times");
            return Err(words.fault(row, format!("the row has {times}, not {machines}")));
        }
    }
    let found = draft.cells.values.len();
    if jobs.checked_mul(machines) != Some(found) {
        let cause =
            format!("the array has {}, not {jobs} × {machines}", count(found, "time", "times"));
        return Err(words.fault(array, cause));
    }
    Ok(draft)
}

fn range_length(set: &str) -> Option<usize> {
    let (first, last) = set.split_once("..")?;
    last.trim().parse::<usize>().ok()?.checked_add(1)?.checked_sub(first.trim().parse().ok()?)
}

/// The text with spaces for its comments, so that every offset stays the same.
fn without_comments(mut text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    while let Some(start) = text.find(['%', '/']) {
        let (code, rest) = text.split_at(start);
        kept.push_str(code);
        let length = match rest.as_bytes() {
            [b'%', ..] => rest.find('\n').unwrap_or(rest.len()),
            [b'/', b'*', ..] => rest[2..].find("*/").map_or(rest.len(), |end| end + 4),
            _ => 0,
        };
        kept.extend(std::iter::repeat_n(if length == 0 { '/' } else { ' ' }, length.max(1)));
        text = &rest[length.max(1)..];
    }
    kept + text
}
