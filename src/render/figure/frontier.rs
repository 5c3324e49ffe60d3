//! The frontier of compression cost against makespan.

use super::drawing::{Anchor, Drawing, MARGIN, PagePoint, Primitive, TEXT_SIZE, WIDTH};
use super::{axis, style};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::render::chart::Scale;
use crate::render::label::short;

const HEIGHT: f64 = 80.0;
/// Keeps the ends of the line off the axes.
const INSET: f64 = 12.0;
/// With more vertices than this, none gets a dot or a label.
const MOST_DOTS: usize = 30;

#[inline(never)]
pub(super) fn draw(drawing: &mut Drawing, title: &str, vertices: &[(Rational, Rational)]) {
    let (Some(slowest), Some(fastest)) = (vertices.first(), vertices.last()) else { return };
    let (across, up) = (Scale::new(&fastest.0, &slowest.0), Scale::up_to(&fastest.1));
    let (few, font) = (vertices.len() <= MOST_DOTS, drawing.font);
    let label = |(time, cost): &(Rational, Rational)| format!("({}, {})", short(time), short(cost));
    let ends = [fastest.0.clone(), slowest.0.clone()];
    let makespans = match vertices.len() {
        1 => ends[..1].to_vec(),
        _ => axis::even_times(font, &across, WIDTH / 2.0, &ends),
    };
    let costs = up.round_times(|_| 2.0 * TEXT_SIZE / HEIGHT, std::slice::from_ref(&fastest.1));

    let left = MARGIN + 2.0 * axis::overhang(drawing, &costs) + 5.0;
    let first_x = left + axis::overhang(drawing, &makespans).max(INSET);
    let last_x = WIDTH - MARGIN - font.width(&label(slowest), TEXT_SIZE) - 4.0;
    drawing.paragraph(left, title);
    drawing.text((left, drawing.height + 7.0), Anchor::Start, TEXT_SIZE, "compression cost");
    let top = drawing.height + 14.0;
    let bottom = top + HEIGHT;
    let x = |makespan: &Rational| first_x + across.at(makespan) * (last_x - first_x);
    let y = |cost: &Rational| bottom - INSET - up.at(cost) * (HEIGHT - 2.0 * INSET);

    let cost_ticks = axis::spaced_ticks(&costs, y, |_| TEXT_SIZE + 1.0);
    let mut points: Vec<PagePoint> =
        vertices.iter().map(|(time, cost)| (x(time), y(cost))).gather();
    if few {
        // The line falls to the right, so a label is clear of it above and to the right of its
        // vertex, or below and to the left.
        let mut taken: Vec<(PagePoint, f64)> = Vec::new();
        for (vertex, &(x, y)) in vertices.iter().zip(&points) {
            let text = label(vertex);
            let width = font.width(&text, TEXT_SIZE);
            let is_free = |at: &PagePoint| {
                let is_clear = |(other, length): &(PagePoint, f64)| {
                    at.0 + width < other.0
                        || other.0 + length < at.0
                        || (other.1 - at.1).abs() > TEXT_SIZE
                };
                left < at.0 && at.0 + width <= WIDTH && taken.iter().all(is_clear)
            };
            if let Some(at) = [(x + 3.0, y - 6.0), (x - width, y + 7.0)].into_iter().find(is_free) {
                drawing.text(at, Anchor::Start, TEXT_SIZE, &text);
                taken.push((at, width));
            }
        }
    } else {
        points.dedup_by(|next, kept| (kept.0 - next.0) + (kept.1 - next.1) < 1.0);
        points.push((x(&fastest.0), y(&fastest.1)));
    }
    if points.len() > 1 {
        drawing.lines(vec![points.clone()], style::CURVE);
    }
    for &centre in points.iter().filter(|_| few) {
        drawing.shapes.push(Primitive::Dot { centre, radius: 2.0, fill: style::BLUE });
    }

    drawing.line((left, top), (left, bottom), style::AXIS);
    for (y, label) in cost_ticks {
        drawing.line((left - 2.5, y), (left, y), style::AXIS);
        drawing.text((left - 4.5, y), Anchor::End, TEXT_SIZE, &label);
    }
    drawing.height = bottom;
    axis::horizontal(drawing, "makespan", (left, WIDTH - MARGIN), &makespans, x);
    drawing.height += 10.0 + MARGIN;
}
