//! A drawing as SVG.

use super::drawing::{Anchor, Drawing, PagePoint, Primitive, WIDTH, rounded};
use super::style::{BLACK, Colour, Pen};
use crate::gather::Gather;
use crate::render::escape::xml;

/// Pixels to a point, so that the labels read on a screen.
const ZOOM: f64 = 2.0;

pub(super) fn write(drawing: &Drawing) -> String {
    let height = drawing.height.ceil();
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="Helvetica, Arial, 'Liberation Sans', sans-serif">"#,
            WIDTH * ZOOM,
            height * ZOOM
        ),
        format!("<title>{}</title>", xml(&drawing.statement)),
    ];
    let caption = |caption: &String| format!("<desc>Caption, not checked: {}</desc>", xml(caption));
    lines.extend(drawing.caption.as_ref().map(caption));
    // The figure brings its own paper, so that it reads on a dark page too.
    lines.push(format!(r##"<rect width="{WIDTH}" height="{height}" fill="#ffffff"/>"##));
    lines.extend(drawing.shapes.iter().map(element));
    lines.join("\n") + "\n</svg>\n"
}

fn element(shape: &Primitive) -> String {
    match shape {
        Primitive::Rectangle { from, to, fill, outline } => {
            let [x, y, width, height] = [from.0, from.1, to.0 - from.0, to.1 - from.1].map(rounded);
            let (fill, stroke) = (paint(*fill), outline.map(stroke).unwrap_or_default());
            format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}"{fill}{stroke}/>"#)
        }
        Primitive::Lines { lines, pen } => {
            let point = |&(x, y): &PagePoint| format!("{} {}", rounded(x), rounded(y));
            let line = |points: &Vec<PagePoint>| {
                format!("M{}", points.iter().map(point).gather::<Vec<_>>().join("L"))
            };
            let path: String = lines.iter().map(line).gather();
            format!(r#"<path d="{path}"{}{}/>"#, paint(None), stroke(*pen))
        }
        Primitive::Dot { centre, radius, fill } => {
            let (x, y) = (rounded(centre.0), rounded(centre.1));
            format!(r#"<circle cx="{x}" cy="{y}" r="{radius}"{}/>"#, paint(Some(*fill)))
        }
        Primitive::Text { at, anchor, size, colour, text } => {
            let anchor = match anchor {
                Anchor::Start => "",
                Anchor::Middle => r#" text-anchor="middle""#,
                Anchor::End => r#" text-anchor="end""#,
            };
            let fill = if *colour == BLACK { String::new() } else { paint(Some(*colour)) };
            let (x, y, text) = (rounded(at.0), rounded(at.1), xml(text));
            format!(r#"<text x="{x}" y="{y}" font-size="{size}"{anchor}{fill}>{text}</text>"#)
        }
    }
}

fn paint(fill: Option<Colour>) -> String {
    fill.map_or(r#" fill="none""#.into(), |colour| format!(r##" fill="#{colour:06x}""##))
}

fn stroke(Pen { colour, width, dash }: Pen) -> String {
    let dash = dash.map(|dash| format!(r#" stroke-dasharray="{dash}""#)).unwrap_or_default();
    format!(r##" stroke="#{colour:06x}" stroke-width="{width}"{dash}"##)
}
