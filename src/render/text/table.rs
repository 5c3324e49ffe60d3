//! Numbered tables, and the short lists that stand in for them.

use super::document::{Block, Document, MOST_ITEMS, Span, prose};
use crate::gather::Gather;
use crate::render::figure::{Font, WIDTH};

/// The size of the text in a table and the space around a cell, in points.
const CELL: (f64, f64) = (9.0, 12.0);
/// The room that a table keeps for the labels of its rows.
const LABELS: f64 = 75.0;
/// The data of more jobs than this go in a table.
const MOST_TUPLES: usize = 6;

/// What the text calls a table, as in `#jobs#`, and its caption.
pub(super) type Heading<'a> = (&'a str, &'a str);

pub(super) struct Table {
    /// The name and the caption. A table that only continues the one before has neither.
    pub(super) heading: Option<(String, Vec<Span>)>,
    /// Rows of cells. The first row is the head.
    pub(super) rows: Vec<Vec<Vec<Span>>>,
    /// Whether the columns after the first hold single numbers, and so align on the right.
    pub(super) is_numeric: bool,
}

/// Such as "$(2, 9)$, $(3, 4)$", if that is short enough for a sentence.
pub(super) fn tuples(count: usize, cells: impl Fn(usize) -> Vec<String>) -> Option<String> {
    let tuple = |index| format!("$({})$", cells(index).join(", "));
    let all = (1..=MOST_TUPLES).contains(&count).then(|| (0..count).map(tuple).gather::<Vec<_>>());
    all.map(|all| all.join(", ")).filter(|text| text.len() <= 120)
}

impl Document {
    /// A table with a column for each of `count` numbered things. Three or more in a row for
    /// which `same` holds share a column.
    pub(super) fn numbered_table(
        &mut self,
        heading: Heading,
        labels: &[impl AsRef<str>],
        count: usize,
        same: impl Fn(usize, usize) -> bool,
        cells: impl Fn(usize) -> Vec<String>,
    ) {
        let (mut columns, mut next) = (Vec::new(), 0);
        while next < count && columns.len() < MOST_ITEMS {
            let (head, taken) =
                match (next + 1..count).take_while(|&other| same(next, other)).count() {
                    0 | 1 => ((next + 1).to_string(), 1),
                    more => (format!("{}–{}", next + 1, next + 1 + more), 1 + more),
                };
            columns.push([head].into_iter().chain(cells(next)).gather());
            next += taken;
        }
        self.table(heading, labels, columns, count - next);
    }

    /// Breaks the table into pieces that each fit the page. `left_out` counts missing columns.
    pub(super) fn table(
        &mut self,
        (name, caption): Heading,
        labels: &[impl AsRef<str>],
        columns: Vec<Vec<String>>,
        left_out: usize,
    ) {
        let width = |column: &Vec<String>| {
            column.iter().map(|cell| Font::Tex.width(cell, CELL.0) + CELL.1).fold(0.0, f64::max)
        };
        let mut caption = prose(caption);
        if left_out > 0 {
            caption.push(Span::Text(format!(" The certificate has the other {left_out}.")));
        }
        let (mut heading, mut rest) = (Some((name.into(), caption)), columns.as_slice());
        while heading.is_some() || !rest.is_empty() {
            let mut used = LABELS;
            let fitting = rest.iter().take_while(|column| {
                used += width(column);
                used <= WIDTH
            });
            let piece;
            (piece, rest) = rest.split_at(fitting.count().max(1).min(rest.len()));
            let rows = labels.iter().enumerate().map(|(row, label)| {
                let cells = piece.iter().map(|column| column.get(row).cloned().unwrap_or_default());
                let cells = cells.map(|cell| vec![Span::Text(cell)]);
                [prose(label.as_ref())].into_iter().chain(cells).gather()
            });
            let table = Table { heading: heading.take(), rows: rows.gather(), is_numeric: true };
            self.blocks.push(Block::Table(table));
        }
    }

    /// A table with a row for each step of a proof. The cells are prose.
    pub(super) fn steps(&mut self, (name, caption): Heading, head: &[&str], rows: &[Vec<String>]) {
        let head = head.iter().map(|cell| prose(cell)).gather();
        let rows = rows.iter().map(|row| row.iter().map(|cell| prose(cell)).gather());
        self.blocks.push(Block::Table(Table {
            heading: Some((name.into(), prose(caption))),
            rows: [head].into_iter().chain(rows).gather(),
            is_numeric: false,
        }));
    }
}
