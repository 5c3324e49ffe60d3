//! Shapes on a page, in points, with y running down.

use super::style::{BLACK, Colour, Pen};
use crate::render::escape::{code_point, tex_glyph};
use crate::render::plain::{LongWords, wrapped};

/// Fits the text of LaTeX's `article` class.
pub(in crate::render) const WIDTH: f64 = 340.0;
pub(super) const MARGIN: f64 = 4.0;
pub(super) const TEXT_SIZE: f64 = 8.0;

pub(super) type PagePoint = (f64, f64);

/// Who will set the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::render) enum Font {
    Screen,
    Tex,
}

impl Font {
    /// A little more than the width of `text` in Helvetica or Computer Modern.
    pub(in crate::render) fn width(self, text: &str, size: f64) -> f64 {
        let ems = |character: char| match character {
            _ if self == Self::Tex && tex_glyph(character).is_none() => {
                0.75 * code_point(character).len() as f64
            }
            ' ' | '\u{a0}' | '.' | ',' | ':' | ';' | '\'' | 'i' | 'j' | 'l' | '[' | ']' => 0.36,
            '(' | ')' | 'f' | 'r' | 't' | 'I' => 0.45,
            '₀'..='₉' => 0.47,
            'm' | 'w' | 'M' => 1.0,
            '0'..='9' | 'J' | '/' | 'a' | 'c' | 'e' | 'o' | 's' => 0.575,
            'a'..='z' => 0.63,
            'W' => 1.15,
            '!'..='~' | '−' | '×' | '≈' => 0.9,
            _ => 1.1,
        };
        text.chars().map(ems).sum::<f64>() * size
    }
}

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Primitive {
    Rectangle {
        from: PagePoint,
        to: PagePoint,
        fill: Option<Colour>,
        outline: Option<Pen>,
    },
    Lines {
        lines: Vec<Vec<PagePoint>>,
        pen: Pen,
    },
    Dot {
        centre: PagePoint,
        radius: f64,
        fill: Colour,
    },
    /// `at` is on the baseline.
    Text {
        at: PagePoint,
        anchor: Anchor,
        size: f64,
        colour: Colour,
        text: String,
    },
}

pub(super) struct Drawing {
    pub(super) font: Font,
    pub(super) statement: String,
    pub(super) caption: Option<String>,
    pub(super) shapes: Vec<Primitive>,
    /// How far down the page is in use.
    pub(super) height: f64,
    pub(super) shows_all: bool,
    pub(super) panels: usize,
}

impl Drawing {
    pub(super) fn new(font: Font, statement: String, caption: Option<String>) -> Self {
        Self {
            font,
            statement,
            caption,
            shapes: Vec::new(),
            height: MARGIN,
            shows_all: true,
            panels: 0,
        }
    }

    pub(super) fn fill(&mut self, from: PagePoint, to: PagePoint, colour: Colour) {
        self.shapes.push(Primitive::Rectangle { from, to, fill: Some(colour), outline: None });
    }

    pub(super) fn lines(&mut self, lines: Vec<Vec<PagePoint>>, pen: Pen) {
        if !lines.is_empty() {
            self.shapes.push(Primitive::Lines { lines, pen });
        }
    }

    pub(super) fn line(&mut self, from: PagePoint, to: PagePoint, pen: Pen) {
        self.lines(vec![vec![from, to]], pen);
    }

    /// Black text whose digits are centred on the height of `at`.
    pub(super) fn text(&mut self, at: PagePoint, anchor: Anchor, size: f64, text: &str) {
        self.coloured_text(at, anchor, size, BLACK, text);
    }

    pub(super) fn coloured_text(
        &mut self,
        (x, y): PagePoint,
        anchor: Anchor,
        size: f64,
        colour: Colour,
        text: &str,
    ) {
        let at = (x, y + 0.33 * size);
        self.shapes.push(Primitive::Text { at, anchor, size, colour, text: text.into() });
    }

    /// Adds a heading or a note below all else, on as many lines as it needs.
    pub(super) fn paragraph(&mut self, left: f64, text: &str) {
        let font = self.font;
        for line in wrapped(text, LongWords::Break, |line| {
            left + font.width(line, TEXT_SIZE) <= WIDTH - MARGIN
        }) {
            self.text((left, self.height + 5.0), Anchor::Start, TEXT_SIZE, &line);
            self.height += 10.5;
        }
    }
}

/// A coordinate to a hundredth of a point, with no trailing zeros.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}
