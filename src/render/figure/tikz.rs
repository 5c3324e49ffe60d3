//! A drawing as a `tikzpicture` that needs no TikZ library.

use std::collections::BTreeSet;

use super::drawing::{Anchor, Drawing, PagePoint, Primitive, TEXT_SIZE, WIDTH, rounded};
use super::style::{Colour, Pen};
use crate::gather::Gather;
use crate::render::escape::{comment, tex};

#[inline(never)]
pub(super) fn write(drawing: &Drawing) -> String {
    let mut palette = Palette::default();
    let commands: Vec<_> = drawing.shapes.iter().map(|shape| palette.command(shape)).gather();
    let mut text = comment("% ", "% ", &drawing.statement);
    if let Some(caption) = &drawing.caption {
        let mark = "% Caption, not checked: ";
        text += &comment(mark, mark, caption);
    }
    text += "\\begin{tikzpicture}[inner sep=0pt, outer sep=0pt]\n";
    // The labels are the document's \footnotesize, and all else grows with them as far as the line allows.
    text += &format!(
        "\\footnotesize\\pgfmathsetmacro\\scunit{{\\csname f@size\\endcsname/{TEXT_SIZE}}}\n\
         \\pgfmathsetmacro\\scfit{{min(1, (\\linewidth - 1pt)/({WIDTH}*\\scunit))}}\n\
         \\begin{{scope}}[x=\\scunit pt, y=-\\scunit pt, scale=\\scfit, transform shape, font=\\footnotesize]\n"
    );
    for colour in &palette.0 {
        text += &format!("\\definecolor{{sc{colour:06X}}}{{HTML}}{{{colour:06X}}}\n");
    }
    text += &format!("\\path (0,0) rectangle {};\n", point(&(WIDTH, drawing.height)));
    text + &commands.join("\n") + "\n\\end{scope}\n\\end{tikzpicture}\n"
}

fn point(&(x, y): &PagePoint) -> String {
    format!("({},{})", rounded(x), rounded(y))
}

/// The colours in use.
#[derive(Default)]
struct Palette(BTreeSet<Colour>);

impl Palette {
    fn name(&mut self, colour: Colour) -> String {
        self.0.insert(colour);
        format!("sc{colour:06X}")
    }

    fn stroke(&mut self, Pen { colour, width, dash }: Pen) -> String {
        let dash = dash.map(|dash| format!(", dash pattern=on {dash}pt off {dash}pt"));
        format!("draw={}, line width={width}pt{}", self.name(colour), dash.unwrap_or_default())
    }

    fn command(&mut self, shape: &Primitive) -> String {
        match shape {
            Primitive::Rectangle { from, to, fill, outline } => {
                let fill = fill.map(|fill| format!("fill={}", self.name(fill)));
                let options: Vec<_> =
                    fill.into_iter().chain(outline.map(|pen| self.stroke(pen))).gather();
                format!("\\path[{}] {} rectangle {};", options.join(", "), point(from), point(to))
            }
            Primitive::Lines { lines, pen } => {
                let mut steps = Vec::new();
                for line in lines {
                    let joint = |index| if index == 0 { " " } else { "--" };
                    steps.extend(
                        line.iter().enumerate().map(|(i, at)| joint(i).to_owned() + &point(at)),
                    );
                }
                let rows: Vec<_> = steps.chunks(6).map(<[_]>::concat).gather();
                format!("\\path[{}]{};", self.stroke(*pen), rows.join("\n"))
            }
            Primitive::Dot { centre, radius, fill } => {
                format!("\\fill[{}] {} circle[radius={radius}pt];", self.name(*fill), point(centre))
            }
            Primitive::Text { at, anchor, size, colour, text } => {
                let anchor = match anchor {
                    Anchor::Start => "base west",
                    Anchor::Middle => "base",
                    Anchor::End => "base east",
                };
                let (colour, at, text) = (self.name(*colour), point(at), tex(text));
                let scale =
                    (*size != TEXT_SIZE).then(|| format!(", scale={}", rounded(size / TEXT_SIZE)));
                let scale = scale.unwrap_or_default();
                format!(
                    "\\node[anchor={anchor}, text={colour}{scale}, overlay] at {at} {{{text}}};"
                )
            }
        }
    }
}
