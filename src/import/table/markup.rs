//! Tables that are typeset and not saved: LaTeX, Markdown, and columns aligned with spaces.

use std::ops::Range;

use super::cell;
use super::rows::Separator;
use crate::import::error::{ReadFault, offset_in};

/// How many lines are searched for a sign of Markdown, or of LaTeX rows with no environment.
const TOP_LINES: usize = 100;
const BARS: [char; 3] = ['|', '│', '┆'];

/// The markup of a table, if it has one, and the part of the text with its rows.
#[inline(never)]
pub(super) fn find(text: &str) -> Result<Option<(Separator, Range<usize>)>, ReadFault> {
    if let Some(body) = environment(text)? {
        return Ok(Some((Separator::Latex, body)));
    }
    let top = || text.lines().map(str::trim).filter(|line| !line.is_empty()).take(TOP_LINES);
    let is_latex_row = |line: &str| {
        let row = line.split_once("\\\\").filter(|(_, end)| !end.starts_with(char::is_alphabetic));
        let mut cells = row.map_or(line, |cut| cut.0).split('&').skip(1).peekable();
        let is_number = |cell: &str| cell.len() < 200 && cell::is_number(&plain(cell));
        cells.peek().is_some() && cells.all(is_number)
    };
    // In `R&1,5` the ampersand belongs to a name, and the header above it has none.
    let starts_as_latex = top().take(1).any(is_latex_row) || text.contains("\\\\");
    if starts_as_latex && top().any(is_latex_row) {
        return Ok(Some((Separator::Latex, 0..text.len())));
    }
    let is_markdown = top()
        .any(|line| is_rule(line) && (line.contains(['|', '+']) || !line.is_ascii()))
        && top().any(|line| line.contains(BARS));
    Ok(is_markdown.then_some((Separator::Markdown, 0..text.len())))
}

/// What is between `\begin{tabular}{…}` and `\end{tabular}`, or the like.
fn environment(text: &str) -> Result<Option<Range<usize>>, ReadFault> {
    let mut tables = text.match_indices("\\begin{").filter_map(|(place, opening)| {
        let after = &text[place + opening.len()..];
        let name = &after[..after.bytes().take(20).position(|byte| byte == b'}')?];
        let has_columns = ["tabular", "array", "longtable"].iter().any(|n| name.starts_with(n));
        (has_columns || name.contains("matrix")).then_some((place, name, has_columns))
    });
    let Some((place, name, has_columns)) = tables.next() else { return Ok(None) };
    if let Some((second, ..)) = tables.next() {
        return Err(ReadFault::at(second, "this is a second table; keep only the one to read"));
    }
    let mut rest = after_option(&text[offset_in(text, name) + name.len() + 1..]);
    let has_width = matches!(name, "tabular*" | "tabularx" | "tabulary");
    for _ in 0..usize::from(has_columns) + usize::from(has_width) {
        rest = group(rest).map_or(rest, |(_, rest)| rest);
    }
    let unclosed = || ReadFault::at(place, "the table has no \\end; is the file cut off?");
    let start = offset_in(text, rest);
    Ok(Some(start..start + rest.find("\\end{").ok_or_else(unclosed)?))
}

/// A line that is drawn, such as `|---|:-:|` or `+==+`.
fn is_rule(line: &str) -> bool {
    let is_box = |c: char| ('\u{2500}'..='\u{257F}').contains(&c);
    let is_stroke = |c: char| "-=".contains(c) || (is_box(c) && !BARS.contains(&c));
    line.chars().all(|c| "-=|+: \t\r".contains(c) || is_box(c))
        && (line.contains("--") || line.contains(":-") || line.matches(is_stroke).count() > 1)
}

/// The line that pandas prints under a series.
pub(super) fn ends_series(line: &str) -> bool {
    line.starts_with("dtype: ") || (line.starts_with("Name: ") && line.contains(", dtype: "))
}

/// The first row of the text, and the rest.
pub(super) fn first_row(text: &str, separator: Separator) -> (&str, &str) {
    if separator != Separator::Latex {
        return text.split_once('\n').unwrap_or((text, ""));
    }
    let (mut position, bytes) = (0, text.as_bytes());
    while position < bytes.len() {
        position += match bytes[position..] {
            [b'\\', b'\\', ..] => return (&text[..position], after_option(&text[position + 2..])),
            [b'\\', ..] => 2,
            [b'%', ..] => text[position..].find('\n').unwrap_or(text.len()),
            _ => 1,
        };
    }
    (text, "")
}

/// Hands over the cells of a row for as long as `take` wants more.
#[inline(never)]
pub(super) fn split_row(line: &str, separator: Separator, take: &mut dyn FnMut(&str) -> bool) {
    let line = line.trim();
    match separator {
        Separator::Latex => {
            let uncommented = line.replace("\\%", "％").replace("\\&", "＆");
            let lines = uncommented.lines().map(|line| line.split('%').next().unwrap_or(line));
            let row = lines.fold(String::new(), |row, line| row + line + " ");
            _ = row.split('&').all(|cell| take(&plain(cell).replace('＆', "&").replace('％', "%")));
        }
        _ if is_rule(line) => {}
        Separator::Markdown => {
            let inner = line.strip_prefix(BARS).unwrap_or(line);
            let mut cells = inner.strip_suffix(BARS).unwrap_or(inner).split(BARS);
            _ = cells.all(|cell| match cell.trim().trim_matches(['*', '`']) {
                formula if formula.starts_with('$') => take(&plain(formula)),
                cell => take(cell),
            });
        }
        _ if line.starts_with("# ") || ends_series(line) => {}
        Separator::Gaps => {
            _ = line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).all(take);
        }
        _ => _ = words(line).all(take),
    }
}

/// The words of a line. Quotes hold one together, and a unit in brackets goes with its name.
fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        line = line.trim_start();
        if let Some((word, rest)) = line.strip_prefix('"').and_then(|rest| rest.split_once('"')) {
            line = rest;
            return Some(word);
        }
        let word_end =
            |from| line[from..].find(char::is_whitespace).map_or(line.len(), |n| from + n);
        let end = word_end(0);
        let word;
        (word, line) =
            line.split_at(if line[end..].starts_with(" (") { word_end(end + 1) } else { end });
        Some(word).filter(|word| !word.is_empty())
    })
}

/// A LaTeX cell without its styling. A command that may change a number stays, and fails later.
fn plain(mut cell: &str) -> String {
    const STYLES: &str = "hline toprule midrule bottomrule addlinespace textbf textit textrm \
        texttt text emph mathbf mathrm mathit boldsymbol bm bf it rm bfseries num displaystyle \
        centering small quad endhead";
    let mut kept = String::new();
    while let Some(start) = cell.find(['\\', '$', '{', '}', '~']) {
        kept.push_str(&cell[..start]);
        let (symbol, after) = cell[start..].split_at(1);
        cell = after;
        if symbol != "\\" {
            kept.extend((symbol == "~").then_some(' '));
            continue;
        }
        let name;
        (name, cell) = cell.split_at(cell.bytes().take_while(u8::is_ascii_alphabetic).count());
        match name {
            "" => cell = cell.strip_prefix([',', ';', '!', '(', ')']).unwrap_or(cell),
            "cline" | "cmidrule" | "rowcolor" | "cellcolor" | "label" => {
                cell = cell.split_once('}').map_or("", |(_, rest)| rest);
            }
            "multicolumn" if cell.starts_with("{1}") => {
                cell = group(&cell[3..]).map_or(cell, |(_, rest)| rest);
            }
            "frac" | "tfrac" | "dfrac" | "nicefrac" | "sfrac" => {
                let parts = argument(cell).and_then(|(top, rest)| Some((top, argument(rest)?)));
                let Some((top, (bottom, rest))) = parts else { return format!("{kept}\\{name}") };
                // Whatever follows must not join the denominator.
                kept = format!("{} {}/{} ", kept.trim_end(), top.trim(), bottom.trim());
                return (kept + &rest.replace(['$', '}'], "").replace("\\)", "")).trim().to_owned();
            }
            _ if STYLES.split(' ').any(|style| style == name) => {}
            _ => kept.extend(["\\", name]),
        }
    }
    (kept + cell).trim().to_owned()
}

/// An argument in braces or of one digit, and what follows it.
fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    group(text).or_else(|| text.starts_with(|c: char| c.is_ascii_digit()).then(|| text.split_at(1)))
}

/// What is in the braces that the text starts with, and what follows them.
fn group(text: &str) -> Option<(&str, &str)> {
    let (inside, mut depth) = (text.trim_start().strip_prefix('{')?, 1_usize);
    let end = inside.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// The text without an option such as `[2pt]` at its start.
fn after_option(text: &str) -> &str {
    let end = text.bytes().take(20).position(|byte| byte == b']').filter(|_| text.starts_with('['));
    end.map_or(text, |end| &text[end + 1..])
}
