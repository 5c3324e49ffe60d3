//! How each kind of bar looks. Any two kinds in one figure differ in lightness, hatching or
//! outline as well as in hue, for print in grey.

use super::drawing::{Anchor, Drawing, PagePoint, Primitive};
use super::style::{BLACK, BLUE, Colour, PALE_BLUE, Pen, SKY, THIN, VERMILION, WHITE};
use crate::gather::Gather;
use crate::render::chart::Kind;

enum Hatch {
    None,
    Upright(Colour),
    Slanted(Colour),
}

fn look(kind: Kind) -> (Colour, Hatch, Pen) {
    match kind {
        Kind::Job => (SKY, Hatch::None, THIN),
        Kind::Batch => (0x5FA8D3, Hatch::None, THIN),
        Kind::Run => (PALE_BLUE, Hatch::Upright(0x6FB1DA), THIN),
        Kind::Critical => (BLUE, Hatch::None, THIN),
        Kind::Gap => (WHITE, Hatch::Slanted(VERMILION), THIN),
        Kind::NotReady => (0xD0D0D0, Hatch::Slanted(0x444444), THIN),
        Kind::Tardy | Kind::Late => (0xF2BC55, Hatch::Slanted(0x8A4B00), THIN),
    }
}

/// Draws a bar, and in its middle a label of the given size.
pub(super) fn draw(
    drawing: &mut Drawing,
    kind: Kind,
    (from, to): (PagePoint, PagePoint),
    label: Option<(&str, f64)>,
) {
    let (fill, hatch, outline) = look(kind);
    let middle = ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0);
    let hatching = match hatch {
        Hatch::None => None,
        Hatch::Upright(colour) => Some((upright_lines(from, to), colour)),
        Hatch::Slanted(colour) => Some((slanted_lines(from, to), colour)),
    };
    let plain_fill = hatching.is_none().then_some(fill);
    if let Some((lines, colour)) = hatching {
        drawing.fill(from, to, fill);
        drawing.lines(lines, Pen::solid(colour, 0.35));
        if let Some((text, size)) = label {
            let half = (drawing.font.width(text, size) / 2.0 + 1.0).min(middle.0 - from.0);
            let rise = (0.62 * size).min(middle.1 - from.1);
            drawing.fill(
                (middle.0 - half, middle.1 - rise),
                (middle.0 + half, middle.1 + rise),
                fill,
            );
        }
    }
    drawing.shapes.push(Primitive::Rectangle {
        from,
        to,
        fill: plain_fill,
        outline: Some(outline),
    });
    if let Some((text, size)) = label {
        let colour = if fill == BLUE { WHITE } else { BLACK };
        drawing.coloured_text(middle, Anchor::Middle, size, colour, text);
    }
}

fn upright_lines(from: PagePoint, to: PagePoint) -> Vec<Vec<PagePoint>> {
    let count = ((to.0 - from.0) / 2.5).round();
    let xs = (1..count as usize).map(|line| from.0 + (to.0 - from.0) * line as f64 / count);
    xs.map(|x| vec![(x, from.1), (x, to.1)]).gather()
}

/// Lines x + y = constant, cut to the rectangle.
fn slanted_lines(from: PagePoint, to: PagePoint) -> Vec<Vec<PagePoint>> {
    let sums = (0..).map(|line| from.0 + from.1 + 2.0 + 3.5 * f64::from(line));
    let line = |sum: f64| {
        let (left, right) = ((sum - to.1).max(from.0), (sum - from.1).min(to.0));
        vec![(left, sum - left), (right, sum - right)]
    };
    sums.take_while(|sum| *sum < to.0 + to.1).map(line).gather()
}
