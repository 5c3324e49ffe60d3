//! A small chart in plain text.

use super::chart::{Chart, GanttBar, GanttRow, Kind, Panel, Picture, Scale};
use super::console::PIPE_WIDTH;
use super::figure::spaced_ticks;
use super::label::{clipped, short, subscript_digit};
use super::plain::{LongWords, wrapped};
use crate::check::Verified;
use crate::exact::Rational;
use crate::gather::Gather;

const MOST_ROWS: usize = 7;
const FRONTIER_LINES: usize = 10;
const AXIS_NAME: &str = " time";

/// A Gantt chart or frontier of about 25 lines at most, each of at most 80 columns, indented by two
/// spaces and with no colour. `None` if the claim has nothing to draw.
pub fn terminal_chart(verified: &Verified) -> Option<String> {
    chart(verified, PIPE_WIDTH)
}

/// The same in lines of at most `width` columns.
pub fn chart(verified: &Verified, width: usize) -> Option<String> {
    let width = width.saturating_sub(2).max(30);
    let lines = match Picture::of(verified, MOST_ROWS).ok()? {
        Picture::Gantt(chart) => gantt(&chart, width),
        Picture::Frontier(vertices) => frontier(vertices, width)?,
    };
    let line = |line: &String| {
        let line: String =
            line.trim_end().chars().map(|c| subscript_digit(c).unwrap_or(c)).gather();
        format!("  {}\n", clipped(&line, width))
    };
    Some(lines.iter().map(line).gather())
}

fn fill(kind: Kind) -> char {
    match kind {
        Kind::Job | Kind::Batch => '=',
        Kind::Run => ':',
        Kind::Critical => '#',
        Kind::Gap => '.',
        Kind::NotReady => '/',
        Kind::Tardy | Kind::Late => '!',
    }
}

/// The columns of a chart: a margin for the names of the rows, and then the axis.
#[derive(Clone, Copy)]
struct Grid {
    width: usize,
    margin: usize,
    axis: usize,
}

/// A line of the chart, to write into at any column of the axis.
struct Cells(Grid, Vec<char>);

impl Grid {
    fn new(width: usize, margin: usize) -> Self {
        Self { width, margin, axis: width.saturating_sub(margin + 1 + AXIS_NAME.len()).max(10) }
    }

    fn column(self, share: f64) -> usize {
        (share.clamp(0.0, 1.0) * self.axis as f64).round() as usize
    }

    /// Narrower bars have no room for their brackets and a label.
    fn tiny(self) -> f64 {
        3.0 / self.axis as f64
    }

    fn cells(self) -> Cells {
        Cells(self, vec![' '; self.width])
    }

    fn wrapped(self, text: &str) -> Vec<String> {
        wrapped(text, LongWords::Break, |line| line.chars().count() <= self.width)
    }

    /// A line with evenly spaced ticks if there are any, and their labels.
    fn axis(self, scale: &Scale, fallback: &[Rational], name: &str) -> [String; 2] {
        let (mut line, mut labels) = (self.cells(), self.cells());
        line.write(0, std::iter::repeat_n('-', self.axis + 1).chain(name.chars()));
        let room = |label: &str| label.chars().count() as f64 + 2.0;
        let times = scale.round_times(|label| (room(label) + 1.0) / self.axis as f64, fallback);
        for (at, label) in spaced_ticks(&times, |time| self.column(scale.at(time)) as f64, room) {
            let (at, length) = (at as usize, label.chars().count());
            let start = (self.margin + at).saturating_sub(length / 2);
            line.write(at, ['+']);
            labels.write(start.min(self.width.saturating_sub(length)), label.chars());
        }
        [line.after(""), String::from_iter(labels.1)]
    }
}

impl Cells {
    fn write(&mut self, at: usize, text: impl IntoIterator<Item = char>) {
        self.1.iter_mut().skip(at).zip(text).for_each(|(cell, character)| *cell = character);
    }

    fn paint(&mut self, (from, to): (f64, f64), character: char) {
        let (from, to) = (self.0.column(from), self.0.column(to));
        self.write(from, std::iter::repeat_n(character, to.saturating_sub(from)));
    }

    fn after(&self, label: &str) -> String {
        format!("{label:margin$}{}", String::from_iter(&self.1), margin = self.0.margin)
    }

    fn bar(&mut self, bar: &GanttBar) {
        let (from, to, kind) = (self.0.column(bar.from), self.0.column(bar.to), bar.look());
        self.paint((bar.from, bar.to), fill(kind));
        if to < from + 2 || matches!(kind, Kind::Gap | Kind::NotReady) {
            return;
        }
        self.write(from, ['[']);
        self.write(to - 1, [']']);
        let room = to - from - 2;
        let labels = bar.labels().into_iter().flat_map(|label| [format!(" {label} "), label]);
        if let Some(label) = labels.into_iter().find(|label| label.chars().count() <= room) {
            self.write(from + 1 + (room - label.chars().count()) / 2, label.chars());
        }
    }
}

#[inline(never)]
fn gantt(chart: &Chart, width: usize) -> Vec<String> {
    let rows = || chart.panels.iter().flat_map(|panel| &panel.rows);
    let grid = Grid::new(width, rows().map(|row| row.label.chars().count() + 1).max().unwrap_or(0));
    let mut lines: Vec<_> = chart.panels.iter().flat_map(|own| panel(own, grid)).gather();
    lines.extend(grid.axis(&chart.scale, &chart.ticks, AXIS_NAME));

    let kinds = chart.kinds(|row| row.gathered(grid.tiny())).into_iter();
    let special = kinds.filter(|kind| !matches!(kind, Kind::Job | Kind::Batch));
    let mut keys: Vec<_> =
        special.map(|kind| format!("{0}{0} {1}", fill(kind), kind.name())).gather();
    let windows = || rows().filter_map(|row| row.window);
    keys.extend(windows().any(|window| !window.2).then(|| format!("-- {}", chart.window_key())));
    keys.extend(windows().any(|window| window.2).then(|| "** jobs with no room left".into()));
    let shading = chart.panels.iter().find_map(|panel| panel.shading.as_ref());
    keys.extend(shading.map(|shading| format!("^^ {}", shading.name)));
    let limit = chart.panels.iter().find_map(|panel| panel.limit.as_ref());
    keys.extend(limit.map(|(_, name)| format!("' {name}")));
    let keys: Vec<_> = keys.iter().map(|key| key.replace(' ', "\u{a0}")).gather();
    lines.extend(grid.wrapped(&keys.join("   ")));
    lines
}

/// The notes of a panel are left to the lists above the chart.
#[inline(never)]
fn panel(panel: &Panel, grid: Grid) -> Vec<String> {
    let mut lines = grid.wrapped(&panel.title);
    lines.extend(panel.rows.iter().map(|own| row(own, grid).after(&own.label)));
    if panel.shading.is_some() || panel.limit.is_some() {
        let mut marks = grid.cells();
        let spans = panel.shading.iter().flat_map(|shading| &shading.spans);
        spans.for_each(|span| marks.paint(*span, '^'));
        panel.limit.iter().for_each(|(at, _)| marks.write(grid.column(*at), ['\'']));
        lines.push(marks.after(""));
    }
    let left_out = panel.left_out.as_ref();
    lines.extend(left_out.map(|note| format!("({note})")));
    lines
}

fn row(row: &GanttRow, grid: Grid) -> Cells {
    let mut cells = grid.cells();
    if let Some((from, to, overloaded)) = row.window {
        cells.paint((from, to), if overloaded { '*' } else { '-' });
    }
    row.gathered(grid.tiny()).iter().for_each(|own| cells.bar(own));
    cells
}

fn frontier(vertices: &[(Rational, Rational)], width: usize) -> Option<Vec<String>> {
    let (slowest, fastest) = (vertices.first()?, vertices.get(1..)?.last()?);
    let (across, up) = (Scale::new(&fastest.0, &slowest.0), Scale::up_to(&fastest.1));
    let points: Vec<_> =
        vertices.iter().map(|(time, cost)| (across.at(time), up.at(cost))).gather();
    let level = |share: f64| (share.clamp(0.0, 1.0) * FRONTIER_LINES as f64).round() as usize;
    let mut labels = vec![String::new(); FRONTIER_LINES + 1];
    for (index, (point, (_, cost))) in points.iter().zip(vertices).enumerate() {
        let label = &mut labels[level(point.1)];
        if label.is_empty() || index + 1 == vertices.len() {
            *label = short(cost);
        }
    }
    let grid = Grid::new(width, labels.iter().map(|label| label.chars().count() + 1).max()?);
    let mut rows: Vec<_> = labels.iter().map(|_| grid.cells()).gather();
    for (right, left) in points.iter().zip(&points[1..]) {
        for at in grid.column(left.0) + 1..grid.column(right.0) {
            let along = (at as f64 / grid.axis as f64 - left.0) / (right.0 - left.0);
            rows[level(left.1 + along * (right.1 - left.1))].write(at, ['.']);
        }
    }
    points.iter().for_each(|&(x, y)| rows[level(y)].write(grid.column(x), ['o']));
    let mut lines = vec!["Compression cost against makespan".to_string()];
    lines.extend(rows.iter().zip(&labels).rev().map(|(cells, label)| cells.after(label)));
    lines.extend(grid.axis(&across, std::slice::from_ref(&slowest.0), ""));
    Some(lines)
}
