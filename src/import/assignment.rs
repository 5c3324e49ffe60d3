//! A machine for each job, as a list or as a column of a table.

use super::benchmark::content_lines;
use super::encoding::Decoded;
use super::error::{ReadError, ReadFault, offset_in, quoted};
use super::number::{NumberReader, as_count};
use super::room;
use super::table::{cell, names};
use crate::problem::{MAX_JOBS, Ordinal};

/// Reads the number of each job's machine, counted from 1.
///
/// They may be a list such as `1,1,2` or `array([1., 1., 2.])`, a column with or without a
/// header, or the column `machine` of a table whose rows are in the order of the jobs.
///
/// # Errors
///
/// If an entry is not a whole number, or it is unclear which column holds the machines.
#[doc(hidden)]
pub fn read_assignment(bytes: &[u8]) -> Result<Vec<Ordinal>, ReadError> {
    let decoded = Decoded::new(bytes, None)?;
    read_text(&decoded.text).map_err(|fault| fault.locate(&decoded.text))
}

#[inline(never)]
fn read_text(text: &str) -> Result<Vec<Ordinal>, ReadFault> {
    let (mut machines, mut numbers) = (Vec::new(), NumberReader::default());
    let mut add = |word: &str| {
        let number = numbers.read(word.strip_prefix(['M', 'm']).unwrap_or(word));
        let fault = |cause| {
            ReadFault::at(offset_in(text, word), format!("entry {}: {cause}", machines.len() + 1))
        };
        let Ok(machine) = number.and_then(|number| as_count(&number)) else {
            return Err(fault(format!("{} is not a machine's number", quoted(word))));
        };
        if machines.len() == MAX_JOBS {
            return Err(fault(format!("this is past the limit of {MAX_JOBS} jobs")));
        }
        room::push(&mut machines, Ordinal(machine))
    };
    let body = in_brackets(text).unwrap_or(text);
    let mut lines = content_lines(body).peekable();
    let is_header = |line: &&str| {
        let is_name = |word: &str| !cell::is_number(word) && !names::is_machine_label(word);
        *line == ",0" || (words(line).next().is_some() && words(line).all(is_name))
    };
    let header = lines.next_if(is_header);
    match header {
        Some(header) if lines.peek().is_none() => words(header).try_for_each(add)?,
        Some(header) if cells(header).nth(1).is_some() => {
            read_column(text, header, lines, &mut add)?;
        }
        _ => lines.flat_map(words).try_for_each(add)?,
    }
    Ok(machines)
}

/// The inside of the one list in `x = [1, 2]`, `{"assignment": [1, 2]}` or `c(1, 2)`.
fn in_brackets(text: &str) -> Option<&str> {
    let code = &text[offset_in(text, content_lines(text).next()?)..];
    let (open, close) = if code.contains('[') { ('[', ']') } else { ('(', ')') };
    let ((before, rest), digit) = (code.split_once(open)?, |c: char| c.is_ascii_digit());
    let (inside, after) = rest.split_once(close)?;
    let after = after.split("dtype").next().unwrap_or(after);
    (!before.contains(digit) && !after.contains(digit) && !inside.contains(open)).then_some(inside)
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '[' | ']' | '"'))
        .filter(|word| !word.is_empty())
}

/// The cells of a line. A separator in quotes does not count.
fn cells(line: &str) -> impl Iterator<Item = &str> {
    let (separator, mut is_quoted) =
        (['\t', ';', ','].into_iter().find(|&c| line.contains(c)), false);
    let is_separator = move |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && separator.map_or(c == ' ', |separator| c == separator)
    };
    let cells = line.split(is_separator).map(|cell| cell.trim().trim_matches('"'));
    cells.filter(move |cell| separator.is_some() || !cell.is_empty())
}

fn read_column<'a>(
    text: &str,
    header: &str,
    lines: impl Iterator<Item = &'a str>,
    add: &mut impl FnMut(&str) -> Result<(), ReadFault>,
) -> Result<(), ReadFault> {
    let holds_machines = |name: &str| {
        names::is_machine_column(name) || name == "0" || names::stem(name).starts_with("assign")
    };
    let fault = |line, cause: &str| ReadFault::at(offset_in(text, line), cause);
    let column = cells(header).position(holds_machines);
    let column = column.ok_or_else(|| fault(header, "no column is called `machine`"))?;
    let (width, job) = (cells(header).count(), cells(header).position(names::is_job_name));
    let mut previous = None;
    for line in lines {
        if cells(line).count() != width {
            return Err(fault(line, "the row does not have as many cells as the header"));
        }
        let name = job.and_then(|job| cells(line).nth(job));
        let number = name.and_then(|name| name.trim_start_matches(['J', 'j']).parse::<u64>().ok());
        if number.is_some() && number <= previous {
            return Err(fault(line, "the rows are not in the order of the jobs; sort them"));
        }
        previous = number;
        add(cells(line).nth(column).unwrap_or(line))?;
    }
    Ok(())
}
