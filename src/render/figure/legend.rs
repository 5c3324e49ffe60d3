//! The key below a chart.

use super::bar;
use super::drawing::{Anchor, Drawing, MARGIN, TEXT_SIZE, WIDTH};
use super::style::{self, Pen};
use crate::gather::Gather;
use crate::render::chart::Kind;

const SWATCH: f64 = 11.0;
/// The room that is kept for the name of the axis.
const AXIS_NAME: f64 = 45.0;
const LINE: f64 = 11.0;

pub(super) enum LegendKey {
    Swatch(Kind),
    Window(Pen),
    Shade,
    Limit,
}

pub(super) fn draw(drawing: &mut Drawing, left: f64, keys: &[(LegendKey, String)]) {
    let (mut x, mut y) = (left, drawing.height + 6.0);
    for (key, name) in keys {
        let width = SWATCH + 3.0 + drawing.font.width(name, TEXT_SIZE);
        if x > left && x + width > WIDTH - AXIS_NAME {
            (x, y) = (left, y + LINE);
        }
        let (from, to) = ((x, y - 3.5), (x + SWATCH, y + 3.5));
        let upright = |x| vec![(x, from.1), (x, to.1)];
        match key {
            LegendKey::Swatch(kind) => bar::draw(drawing, *kind, (from, to), None),
            LegendKey::Window(pen) => window(drawing, (from.0, to.0), y, 3.0, *pen),
            LegendKey::Shade => {
                drawing.fill(from, to, style::SHADE);
                drawing.lines(vec![upright(from.0), upright(to.0)], style::GUIDE);
            }
            LegendKey::Limit => drawing.line((from.0, y), (to.0, y), style::LIMIT),
        }
        drawing.text((x + SWATCH + 3.0, y), Anchor::Start, TEXT_SIZE, name);
        x += width + 4.0;
    }
    drawing.height = y + 4.0 + MARGIN;
}

/// A line with a stop at each end.
pub(super) fn window(drawing: &mut Drawing, (from, to): (f64, f64), y: f64, rise: f64, pen: Pen) {
    let stop = |x| vec![(x, y - rise), (x, y + rise)];
    let line = (from < to).then(|| vec![(from, y), (to, y)]);
    drawing.lines([stop(from), stop(to)].into_iter().chain(line).gather(), pen);
}
