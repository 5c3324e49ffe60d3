//! Axes whose labels never collide.

use super::drawing::{Anchor, Drawing, Font, MARGIN, TEXT_SIZE, WIDTH};
use super::style::AXIS;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::render::chart::Scale;
use crate::render::label::short;

/// Each of `times` in turn that has room beside those before it, with its place and label.
/// `room` is the space that a label needs along the axis.
pub(in crate::render) fn spaced_ticks<'a>(
    times: impl IntoIterator<Item = &'a Rational>,
    place: impl Fn(&Rational) -> f64,
    room: impl Fn(&str) -> f64,
) -> Vec<(f64, String)> {
    let mut ticks: Vec<(f64, String)> = Vec::new();
    for time in times {
        let (at, label) = (place(time), short(time));
        let is_clear =
            |(other, text): &(f64, String)| (at - other).abs() >= (room(&label) + room(text)) / 2.0;
        if ticks.iter().all(is_clear) {
            ticks.push((at, label));
        }
    }
    ticks
}

/// Half the width of the widest label, which must fit beyond an end of the axis.
pub(super) fn overhang<'a>(
    drawing: &Drawing,
    times: impl IntoIterator<Item = &'a Rational>,
) -> f64 {
    let widths = times.into_iter().map(|time| drawing.font.width(&short(time), TEXT_SIZE));
    widths.fold(8.0, f64::max) / 2.0
}

/// Evenly spaced times whose labels fit an axis of this `length`, or else `fallback`.
pub(super) fn even_times(
    font: Font,
    scale: &Scale,
    length: f64,
    fallback: &[Rational],
) -> Vec<Rational> {
    scale.round_times(|label| (font.width(label, TEXT_SIZE) + 5.0) / length, fallback)
}

/// Draws an axis below all else, with its `name` at the right end of the line after it.
pub(super) fn horizontal<'a>(
    drawing: &mut Drawing,
    name: &str,
    (left, right): (f64, f64),
    times: impl IntoIterator<Item = &'a Rational>,
    place: impl Fn(&Rational) -> f64,
) {
    let (y, font) = (drawing.height, drawing.font);
    let mut ticks = spaced_ticks(times, place, |label| font.width(label, TEXT_SIZE) + 5.0);
    ticks.retain(|(x, label)| {
        let half = font.width(label, TEXT_SIZE) / 2.0;
        x - half >= 0.0 && x + half <= WIDTH - MARGIN / 2.0
    });
    let marks = ticks.iter().map(|&(x, _)| vec![(x, y), (x, y + 2.5)]);
    drawing.lines(marks.chain([vec![(left, y), (right, y)]]).gather(), AXIS);
    for (x, label) in &ticks {
        drawing.text((*x, y + 8.0), Anchor::Middle, TEXT_SIZE, label);
    }
    drawing.text((right, y + 19.0), Anchor::End, TEXT_SIZE, name);
    drawing.height += 13.0;
}
