//! A verified claim as a figure, as text for a paper, or as a problem for an SMT solver.
//!
//! ```
//! use schedcert::problem::{Instance, Parallel};
//! use schedcert::render::{Format, render};
//! use schedcert::solve::{Algorithm, solve};
//!
//! let instance = Instance::Parallel(Parallel::new(2, [3, 3, 2, 2, 2])?);
//! let verified = solve(&instance, &Algorithm::Lpt.into())?;
//! assert!(render(&verified, Format::Svg)?.contains("LPT: makespan 7"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! To name a certificate's file and its SHA-256 in the text, render a [`CheckedFile`].
//! A [`Bundle`] is everything to attach to a paper.

mod bundle;
mod caption;
mod chart;
// Public only for the program, and no part of the API.
#[doc(hidden)]
pub mod console;
mod escape;
mod figure;
mod file;
mod invariant;
mod label;
// Public only for the program, and no part of the API.
#[doc(hidden)]
pub mod plain;
pub(crate) mod report;
mod smt;
mod terminal;
mod text;
mod witness;

use std::fmt;
use std::str::FromStr;

pub use bundle::{Bundle, BundleError, Written};
pub use file::CheckedFile;
pub use terminal::terminal_chart;

use crate::check::Verified;

/// What a claim can be rendered as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A figure on a white ground.
    Svg,
    /// The same figure as a `tikzpicture`.
    Tikz,
    /// A proposition with its figure and proof, to `\input`. It needs only the package `tikz`.
    Latex,
    /// The same text, to compile or `#include` with Typst 0.13 or later.
    Typst,
    /// The negation of the claim in SMT-LIB 2, so that `unsat` confirms the claim.
    Smt2,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Svg, Self::Tikz, Self::Latex, Self::Typst, Self::Smt2];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Tikz => "tikz",
            Self::Latex => "latex",
            Self::Typst => "typst",
            Self::Smt2 => "smt2",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = RenderError;

    fn from_str(name: &str) -> Result<Self, RenderError> {
        let known = Self::ALL.iter().copied().find(|format| format.name() == name);
        known.ok_or_else(|| RenderError::UnknownFormat(name.into()))
    }
}

/// Why there is no rendering. LaTeX and Typst never fail.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// No format has this name.
    #[error("{0:?} is not svg, tikz, latex, typst or smt2")]
    UnknownFormat(String),
    /// The claim has nothing to draw, for this reason.
    #[error("there is no figure: {0}")]
    NoFigure(&'static str),
    /// The claim cannot be put to an SMT solver, for this reason.
    #[error("there is no SMT-LIB export: {0}")]
    NoExport(&'static str),
}

/// Renders a claim. The same claim always gives the same bytes.
///
/// Figures and text stay small: they show part of a large instance and say so, and they mark with
/// ≈ or … a number that is too long to print.
pub fn render(verified: &Verified, format: Format) -> Result<String, RenderError> {
    render_from(verified, None, format)
}

fn render_from(
    verified: &Verified,
    source: Option<&file::Source>,
    format: Format,
) -> Result<String, RenderError> {
    match format {
        Format::Svg => figure::svg(verified).map(|figure| figure.markup),
        Format::Tikz => figure::tikz(verified).map(|figure| figure.markup),
        Format::Latex => Ok(text::latex(verified, source, None)),
        Format::Typst => Ok(text::typst(verified, source)),
        Format::Smt2 => smt::export(verified),
    }
}
