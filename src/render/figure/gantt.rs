//! Lays out a Gantt chart.

use super::drawing::{Anchor, Drawing, MARGIN, TEXT_SIZE, WIDTH};
use super::legend::{self, LegendKey};
use super::{axis, bar, style};
use crate::gather::Gather;
use crate::render::chart::{Chart, GanttBar, GanttRow, Kind, Panel};

const NAMES_NOTE: &str = "Job names, after the numbers of the jobs, are not checked.";

#[inline(never)]
pub(super) fn draw(drawing: &mut Drawing, chart: &Chart, job_names: &[String]) {
    let rows = || chart.panels.iter().flat_map(|panel| &panel.rows);
    let (size, pitch, thickness) = match rows().count() {
        ..=8 => (TEXT_SIZE, 12.5, 11.0),
        9..=20 => (TEXT_SIZE, 11.0, 10.0),
        _ => (6.5, 9.0, 8.0),
    };
    let widest = rows().map(|row| drawing.font.width(&row.label, size)).fold(0.0, f64::max);
    let times = axis::even_times(drawing.font, &chart.scale, WIDTH - widest - 60.0, &chart.ticks);
    let times: Vec<_> = chart.ticks.iter().take(chart.decisive).cloned().chain(times).gather();
    let overhang = axis::overhang(drawing, &times);
    let (left, right) = (MARGIN + widest + 5.0, WIDTH - MARGIN - overhang);
    let layout = Layout { chart, job_names, left, right, size, pitch, thickness };

    chart.panels.iter().for_each(|panel| layout.panel(drawing, panel));
    axis::horizontal(drawing, "time", (left, right), &times, |time| layout.x(chart.scale.at(time)));
    legend::draw(drawing, left, &layout.keys());
    let mut bars = rows().flat_map(|row| row.gathered(layout.tiny()));
    if bars.any(|bar| layout.named_label(drawing, &bar).is_some()) {
        drawing.paragraph(left, NAMES_NOTE);
    }
}

struct Layout<'a> {
    chart: &'a Chart,
    job_names: &'a [String],
    left: f64,
    right: f64,
    /// Of the text in and beside the bars.
    size: f64,
    /// From one row to the next.
    pitch: f64,
    /// Of a bar.
    thickness: f64,
}

impl Layout<'_> {
    fn x(&self, share: f64) -> f64 {
        self.left + share.clamp(0.0, 1.0) * (self.right - self.left)
    }

    /// Narrower bars have no room for a label.
    fn tiny(&self) -> f64 {
        self.size * 1.2 / (self.right - self.left)
    }

    /// Upright lines go behind the bars, so that they never cross a label.
    #[inline(never)]
    fn panel(&self, drawing: &mut Drawing, panel: &Panel) {
        drawing.paragraph(self.left, &panel.title);
        let top = drawing.height + 2.0;
        // Bars may hide all of a limit but its ends.
        let margin = if panel.limit.is_some() { 8.0 } else { 2.0 };
        let bottom = top + 2.0 * margin + self.pitch * panel.rows.len() as f64;
        let upright = |share: f64| vec![(self.x(share), top), (self.x(share), bottom)];
        for (from, to) in panel.shading.iter().flat_map(|shading| visible(&shading.spans)) {
            drawing.fill((self.x(from), top), (self.x(to), bottom), style::SHADE);
            if self.x(to) - self.x(from) > 3.0 {
                drawing.lines(vec![upright(from), upright(to)], style::GUIDE);
            }
        }
        drawing.lines(vec![upright(0.0)], style::THIN);
        drawing.lines(panel.end.into_iter().map(upright).gather(), style::END);
        drawing.lines(panel.limit.iter().map(|(at, _)| upright(*at)).gather(), style::LIMIT);
        for (index, row) in panel.rows.iter().enumerate() {
            self.row(drawing, row, top + margin + self.pitch * (index as f64 + 0.5));
        }
        drawing.height = bottom + 1.0;
        drawing.panels += 1;
        drawing.shows_all &= panel.left_out.is_none() && !panel.cuts_notes;
        let left_out = panel.left_out.iter().map(|note| format!("({note})"));
        for note in left_out.chain(panel.notes.iter().cloned()) {
            drawing.paragraph(self.left, &note);
        }
        drawing.height += if panel.notes.is_empty() { 2.0 } else { 4.0 };
    }

    /// A window goes behind its job.
    fn row(&self, drawing: &mut Drawing, row: &GanttRow, y: f64) {
        drawing.text((self.left - 4.0, y), Anchor::End, self.size, &row.label);
        let half = self.thickness / if row.window.is_some() { 3.0 } else { 2.0 };
        if let Some((from, to, overloaded)) = row.window {
            let pen = if overloaded { style::OVERLOADED } else { style::WINDOW };
            legend::window(drawing, (self.x(from), self.x(to)), y, self.thickness / 2.0, pen);
        }
        for bar in row.gathered(self.tiny()) {
            let (from, to) = (self.x(bar.from), self.x(bar.to));
            let label = self
                .named_label(drawing, &bar)
                .or_else(|| self.first_fit(drawing, &bar, bar.labels()));
            drawing.shows_all &= bar.is_told_by(label.as_deref());
            let label = label.as_deref().map(|text| (text, self.size));
            bar::draw(drawing, bar.look(), ((from, y - half), (to, y + half)), label);
            // A due date that the bar would hide.
            if let Some((_, due, _)) = row.window.filter(|own| bar.from < own.1 && own.1 < bar.to) {
                let due = self.x(due);
                legend::window(drawing, (due, due), y, self.thickness / 2.0, style::WINDOW);
            }
        }
    }

    fn first_fit(&self, drawing: &Drawing, bar: &GanttBar, labels: Vec<String>) -> Option<String> {
        let room = self.x(bar.to) - self.x(bar.from);
        labels.into_iter().find(|label| drawing.font.width(label, self.size) + 1.0 <= room + 1.5)
    }

    fn named_label(&self, drawing: &Drawing, bar: &GanttBar) -> Option<String> {
        self.first_fit(drawing, bar, bar.named_labels(self.job_names))
    }

    #[inline(never)]
    fn keys(&self) -> Vec<(LegendKey, String)> {
        let panels = || self.chart.panels.iter();
        let windows = || panels().flat_map(|panel| &panel.rows).filter_map(|row| row.window);
        let name = |kind: Kind| match kind {
            Kind::Job => self.chart.job_key,
            Kind::Critical => "critical job (ends last)",
            kind => kind.name(),
        };
        let kinds = self.chart.kinds(|row| row.gathered(self.tiny()));
        let mut keys: Vec<_> =
            kinds.iter().map(|&kind| (LegendKey::Swatch(kind), name(kind).into())).gather();
        if windows().any(|(_, _, overloaded)| !overloaded) {
            keys.push((LegendKey::Window(style::WINDOW), self.chart.window_key().into()));
        }
        if windows().any(|(_, _, overloaded)| overloaded) {
            keys.push((LegendKey::Window(style::OVERLOADED), "jobs with no room left".into()));
        }
        let shading = panels().find_map(|panel| panel.shading.as_ref());
        keys.extend(shading.map(|shading| (LegendKey::Shade, shading.name.clone())));
        let limit = panels().find_map(|panel| panel.limit.as_ref());
        keys.extend(limit.map(|(_, name)| (LegendKey::Limit, name.clone())));
        keys
    }
}

/// Joins spans that are too close to tell apart.
fn visible(spans: &[(f64, f64)]) -> Vec<(f64, f64)> {
    const GRAIN: f64 = 0.002;
    let mut spans = spans.to_vec();
    spans.dedup_by(|next, kept| {
        let joins = next.1 - kept.1 < GRAIN;
        if joins {
            kept.1 = next.1;
        }
        joins
    });
    spans
}
