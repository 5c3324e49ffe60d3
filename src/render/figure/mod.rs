//! Figures: one drawing, written as SVG or as TikZ.

mod axis;
mod bar;
mod drawing;
mod frontier;
mod gantt;
mod legend;
mod style;
mod svg;
mod tikz;

pub(super) use axis::spaced_ticks;
pub(super) use drawing::{Font, WIDTH};

use super::chart::Picture;
use super::{RenderError, caption, label};
use crate::certificate::Claim;
use crate::check::Verified;
use drawing::Drawing;

/// Two panels of this many rows still fit a page.
const MOST_ROWS: usize = 20;

/// A figure in the markup of an output.
pub(super) struct Figure {
    pub(super) markup: String,
    /// In points, at its natural size.
    pub(super) height: f64,
    /// Whether it leaves out no row and labels every job.
    pub(super) shows_all: bool,
    /// Whether a second schedule stands below the claim's.
    pub(super) is_pair: bool,
}

pub(super) fn svg(verified: &Verified) -> Result<Figure, RenderError> {
    Ok(draw(verified, Font::Screen)?.written(svg::write))
}

pub(super) fn tikz(verified: &Verified) -> Result<Figure, RenderError> {
    Ok(draw(verified, Font::Tex)?.written(tikz::write))
}

impl Drawing {
    fn written(&self, write: fn(&Self) -> String) -> Figure {
        Figure {
            markup: write(self),
            height: self.height,
            shows_all: self.shows_all,
            is_pair: self.panels > 1,
        }
    }
}

fn draw(verified: &Verified, font: Font) -> Result<Drawing, RenderError> {
    let mut drawing = Drawing::new(font, label::statement(verified), caption::title(verified));
    match Picture::of(verified, MOST_ROWS)? {
        Picture::Gantt(chart) => gantt::draw(&mut drawing, &chart, &verified.caption().job_names),
        Picture::Frontier(vertices) => {
            let preemptive =
                matches!(verified.claim(), Claim::Frontier(claim) if claim.assignment.is_none());
            let whose = if preemptive { "with preemption" } else { "of this assignment" };
            frontier::draw(&mut drawing, &format!("Efficient frontier {whose}"), vertices);
        }
    }
    Ok(drawing)
}
