//! Tables with no header, or with one in a comment as numpy writes it.

use super::header::Header;
use super::rows::{Rows, Separator};
use super::{cell, markup, names};
use crate::import::error::{ReadFault, offset_in, quoted};
use crate::import::options::{DecimalMark, Layout, ReadOptions};

/// The separator that splits the first row into numbers, perhaps after a label, and how many
/// cells that gives.
fn shape(text: &str, separators: &[Separator]) -> Option<(Separator, usize)> {
    let split = |&separator: &Separator| {
        let mut rows = Rows::new(text, 0, separator);
        let row = rows.next().ok()??;
        let is_one = |cell: &str| {
            cell::is_number(cell) && (separator != Separator::Byte(b',') || !cell.contains(' '))
        };
        let width = row.width();
        let fits = row.cells().take(width).skip(usize::from(width > 1)).all(is_one);
        let splits = row.len() > 1 && (separator != Separator::Gaps);
        fits.then_some((splits, separator, width))
    };
    let shapes: Vec<_> = separators.iter().filter_map(split).collect();
    let best = shapes.iter().find(|shape| shape.0).or(shapes.first());
    best.map(|&(_, separator, width)| (separator, width))
}

/// The text from its first line that is neither blank nor a comment, and the comment above that.
fn after_comments(mut text: &str) -> (&str, Option<&str>) {
    let mut comment = None;
    while let Some(rest) = text.trim_start().strip_prefix('#') {
        let line;
        (line, text) = rest.split_once('\n').unwrap_or((rest, &rest[rest.len()..]));
        comment = Some(line.trim());
    }
    (text, comment)
}

/// The header in `# time` or `# M1,M2` right above numbers, if it is one and not just a remark.
pub(super) fn commented_header(text: &str, separators: &[Separator]) -> Option<Header> {
    let (body, comment) = after_comments(text);
    let (comment, (separator, width)) = (comment?, shape(body, separators)?);
    let starts_with_number = cell::is_meant_as_number(body.trim_start().get(..2).unwrap_or(""));
    let is_csv =
        width > 1 && starts_with_number && matches!(separator, Separator::Byte(b',' | b';'));
    let header_with = |separator, has_any_names: bool| {
        let mut rows = Rows::new(comment, offset_in(text, comment), separator);
        let header = Header::of_row(&rows.next().ok()??, separator);
        let is_known = |name: &String| {
            names::field(name).is_some()
                || names::is_job_name(name)
                || names::is_numbered_machine(name)
        };
        let has_words = !header.names.iter().any(|name| cell::is_number(name));
        let names_times = !header.names.iter().all(|name| names::is_job_name(name));
        let is_header =
            has_words && names_times && (has_any_names || header.names.iter().all(is_known));
        (header.names.len() == width && is_header).then_some(header)
    };
    let header = header_with(separator, is_csv)
        .or_else(|| separators.iter().find_map(|&s| header_with(s, false)))?;
    Some(Header { separator, body: offset_in(text, body), ..header })
}

/// Stands in for the header that the table lacks.
#[inline(never)]
pub(super) fn header(
    text: &str,
    start: usize,
    separators: &[Separator],
    options: &ReadOptions,
) -> Result<Header, ReadFault> {
    let mut separators = separators.to_vec();
    if options.decimal == Some(DecimalMark::Comma) {
        separators.retain(|&separator| separator != Separator::Byte(b','));
    }
    let mut body = after_comments(&text[start..]).0;
    if options.layout == Some(Layout::Matrix) {
        let title = body
            .split_inclusive('\n')
            .take_while(|line| !line.contains(|c: char| c.is_ascii_digit()));
        body = &body[title.map(str::len).sum()..];
    }
    let place = offset_in(text, body);
    let Some((separator, width)) = shape(body, &separators) else {
        let first = body.trim_start().lines().next().unwrap_or(body);
        let cause = format!(
            "{} starts no known layout and is not a header; a table needs a row of column names \
             such as `time` or `M1,M2` with a row per job under it, and --layout reads the file \
             as another layout",
            quoted(first)
        );
        return Err(ReadFault::at(offset_in(text, first), cause));
    };
    let mut rows = Rows::new(body, place, separator);
    let top = rows.next()?.map(|row| Header::of_row(&row, separator));
    let mut unnamed = Header::unnamed(separator, width, place);
    let Some(mut top) = top else { return Ok(unnamed) };
    unnamed.place = top.place;
    // pandas prints `0 1 2` over rows that start with their index.
    let is_indexed = rows.next()?.is_some_and(|row| row.width() == width + 1 && row.cell(0) == "0");
    if is_indexed && separator == Separator::Spaces && names::count_from(0, &top.names) {
        top.names.insert(0, String::new());
        return Ok(top);
    }
    if width == 2 && body.trim_end().lines().next_back().is_some_and(markup::ends_series) {
        unnamed.names[0].clear();
    }
    Ok(unnamed)
}
