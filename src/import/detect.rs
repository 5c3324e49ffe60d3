//! Recognises a file's layout by its first lines.

use super::benchmark::{self, content_lines};
use super::error::{Fault, offset_in};
use super::options::{Layout, ProblemKind};
use super::spelling;

pub(super) fn layout(text: &str) -> Result<Layout, Fault> {
    let start = text.trim_start();
    if start.starts_with("```") {
        let cause = "the file starts with a Markdown code fence; remove the two ``` lines";
        return Err(Fault::at(offset_in(text, start), cause));
    }
    let code = after_comments(start);
    if code.starts_with('{') || code.strip_prefix('[').is_some_and(opens_json_list) {
        return Ok(Layout::Json);
    }
    if is_ron(code) {
        return Ok(Layout::Ron);
    }
    if after_comments(split_name(code).1).starts_with('=') && code.contains("n_jobs") {
        return Ok(Layout::MiniZinc);
    }
    if benchmark::parallel::is_p_cmax(text) {
        return Ok(Layout::PCmax);
    }
    if benchmark::taillard::is_taillard(text) {
        return Ok(Layout::Taillard);
    }
    let first = content_lines(text).next().filter(|line| benchmark::is_whole_numbers(line));
    match first.map(|line| line.split_whitespace().count()) {
        Some(1) => Ok(Layout::Frangioni),
        Some(2) => benchmark::matrix::plain_or_bounds_header(text),
        _ => Ok(Layout::Csv),
    }
}

/// Tells `[[` and `[{` from a title such as `[draft]`.
fn opens_json_list(rest: &str) -> bool {
    !rest.trim_start().starts_with(char::is_alphabetic)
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
