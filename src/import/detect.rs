//! Recognises a file's layout by its first lines.

use super::benchmark::{self, content_lines};
use super::error::{ReadFault, offset_in};
use super::options::{Layout, ProblemKind, ReadOptions};
use super::{list, literal, spelling, structured, table};

/// From this many jobs on, a second line that counts the rest is no coincidence.
const TELLING_JOBS: usize = 10;

#[inline(never)]
pub(super) fn layout(text: &str, options: &ReadOptions) -> Result<Layout, ReadFault> {
    let start = text.trim_start();
    if start.starts_with("```") {
        let cause = "the file starts with a Markdown code fence; keep only what is inside it";
        return Err(ReadFault::at(offset_in(text, start), cause));
    }
    let code = after_comments(start);
    if code.starts_with(['{', '[']) && structured::json::has_record(code) {
        return Ok(Layout::Json);
    }
    if is_minizinc(code) {
        return Ok(Layout::MiniZinc);
    }
    if benchmark::parallel::is_p_cmax(text) {
        return Ok(Layout::PCmax);
    }
    if benchmark::taillard::is_taillard(text) {
        return Ok(Layout::Taillard);
    }
    if list::is_list(text, options)? {
        return Ok(Layout::List);
    }
    if literal::is_literal(text) {
        return Ok(Layout::Python);
    }
    if is_ron(code) {
        return Ok(Layout::Ron);
    }
    let first = content_lines(text).next().filter(|line| benchmark::is_whole_numbers(line));
    // Numbers alone do not say what they are, so they are a table only if an option or a name does.
    let is_named = table::has_commented_header(text);
    let is_table = is_named
        || options.machine_count().is_some()
        || options.problem.is_some()
        || options.table_option().is_some();
    match first.map(|line| line.split_whitespace().count()) {
        Some(1) => frangioni_or_column(text, is_table, options),
        Some(2) if (is_named || start.starts_with("0 ")) && !is_a_shop(text) => Ok(Layout::Csv),
        Some(2) if is_table && is_rectangle(text) && benchmark::matrix::has_no_sizes(text) => {
            Ok(Layout::Csv)
        }
        Some(2) => benchmark::matrix::plain_or_bounds_header(text),
        _ => Ok(Layout::Csv),
    }
}

/// Whether the text is an open shop under its sizes.
fn is_a_shop(text: &str) -> bool {
    benchmark::matrix::read_plain(text).is_ok()
        || benchmark::matrix::read_after_bounds(text).is_ok()
}

/// Whether every line has as many words as the first.
pub(super) fn is_rectangle(text: &str) -> bool {
    let mut widths = content_lines(text).map(|line| line.split_whitespace().count());
    widths.next().is_some_and(|first| widths.all(|width| width == first))
}

/// Decides what a first line of one whole number is: the number of machines, or a time.
fn frangioni_or_column(
    text: &str,
    is_table: bool,
    options: &ReadOptions,
) -> Result<Layout, ReadFault> {
    let is_column = is_table && is_rectangle(text);
    let Some((machines, jobs)) = benchmark::parallel::frangioni_sizes(text) else {
        return Ok(if is_column { Layout::Csv } else { Layout::Frangioni });
    };
    let is_other = options.problem.is_some_and(|kind| kind != ProblemKind::Parallel);
    match options.machine_count() {
        _ if options.table_option().is_some() => Ok(Layout::Csv),
        Some(given) if given != machines && is_column && jobs < TELLING_JOBS => Ok(Layout::Csv),
        Some(_) if options.machines.is_some() && !is_other => Err(ReadFault::new(
            "this may be machines, jobs and times, or a bare list of times; give --layout \
             frangioni for the first, or --layout list for the second",
        )),
        _ => Ok(Layout::Frangioni),
    }
}

/// Assignments that end in semicolons, with an array that only MiniZinc has or the usual names.
fn is_minizinc(code: &str) -> bool {
    let is_flat = || code.contains("n_jobs") && code.contains(';') && code.matches('[').count() < 2;
    after_comments(split_name(code).1).starts_with('=')
        && (code.contains("array2d") || code.contains("[|") || is_flat())
}

/// `Parallel(`, or `Name(field:`. A header such as `time (min)` is neither.
fn is_ron(code: &str) -> bool {
    let (name, rest) = split_name(code);
    let Some(inside) = after_comments(rest).strip_prefix('(') else {
        return code.starts_with("#![");
    };
    let problems = ProblemKind::ALL.map(ProblemKind::name);
    let (field, after_field) = split_name(after_comments(inside));
    let has_field = !field.is_empty() && after_comments(after_field).starts_with(':');
    if rest.starts_with('(') {
        has_field || problems.contains(&name) || inside.starts_with(['(', '['])
    } else {
        has_field && spelling::nearest(name, &problems).is_some()
    }
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

/// Skips white space and the comments of RON, which nest, and of MiniZinc.
fn after_comments(mut text: &str) -> &str {
    let mut depth = 0_usize;
    loop {
        text = text.trim_start();
        if let Some(rest) = text.strip_prefix("/*") {
            (text, depth) = (rest, depth + 1);
        } else if depth == 0 && (text.starts_with("//") || text.starts_with('%')) {
            text = text.split_once('\n').map_or("", |(_, rest)| rest);
        } else if depth == 0 || text.is_empty() {
            return text;
        } else if let Some(rest) = text.strip_prefix("*/") {
            (text, depth) = (rest, depth - 1);
        } else {
            text = &text[text.chars().next().map_or(0, char::len_utf8)..];
        }
    }
}
