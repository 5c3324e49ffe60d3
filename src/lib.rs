//! Turns claims about scheduling algorithms into certificates that anyone can check in exact
//! arithmetic.
//!
//! ```
//! use schedcert::certificate::Certificate;
//! use schedcert::check::check;
//! use schedcert::problem::{Instance, Parallel};
//! use schedcert::report::Summary;
//! use schedcert::solve::{Algorithm, solve};
//! use schedcert::BigRational;
//!
//! // Times are anything that converts to a `Rational`, such as integers or `BigRational`s.
//! let instance = Parallel::new(2, [3, 3, 2, 2, 2])?;
//! let verified = solve(&Instance::Parallel(instance), &Algorithm::Lpt.into())?;
//!
//! let ratio = Summary::of(&verified).ratio.map(BigRational::from);
//! assert_eq!(ratio, Some(BigRational::new(7.into(), 6.into())));
//!
//! // Anyone can check the text again, with no solver.
//! let text = verified.to_ron()?;
//! let again = check(Certificate::from_ron(&text)?)?;
//! assert_eq!(
//!     again.statement(),
//!     "For this instance of 5 jobs on 2 machines, LPT gives makespan 7. \
//!      The optimum is 6, so the ratio is 7/6. \
//!      The problem is the makespan on identical machines (P2 || Cmax)."
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # What must be trusted
//!
//! Only these five modules, which are the folder `src/kernel`. They use no floats, unsafe code,
//! files or threads, and only [`check`] can make a [`Verified`](check::Verified).
//!
//! | Module | Holds |
//! |---|---|
//! | [`exact`] | Rationals and quadratic surds |
//! | [`problem`] | The five problems: instances, feasibility and objectives |
//! | [`rule`] | The rules that claims are about, and the trait for your own |
//! | [`certificate`] | Claims and evidence, to and from RON |
//! | [`check`] | The checker |
//!
//! # The rest
//!
//! A bug here can cost time, but cannot make the checker accept a false claim.
//!
//! | Module | Does | Command |
//! |---|---|---|
//! | [`import`] | Reads instances from people's files | |
//! | [`store`] | Reads and writes certificate files, gzipped or streamed | `check` |
//! | [`solve`] | Finds schedules, optima and their evidence | `solve` |
//! | [`dense`](mod@dense) | Describes a dense open-shop schedule | |
//! | [`report`] | Gives a verified claim's numbers, JSON and plain text | `--json` |
//! | [`prove`] | Finds the exact worst case of a rule | `prove` |
//! | [`search`] | Hunts for the worst instance, and has proptest strategies | `search` |
//! | [`verify`] | Re-derives the papers' claims and families | `verify`, `worst` |
//! | [`render`] | Makes figures, text for papers, SMT-LIB and bundles | `render`, `bundle` |
//!
//! The API is what this documentation shows. Items hidden from it are public only for the program
//! and the web page, and may change.

#![warn(missing_docs)]
// WebAssembly has no clock or files, so it goes without `prove`, `search` and `verify`.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

pub use kernel::{certificate, check, exact, problem, rule};
pub use num_rational::BigRational;
pub use solve::open_shop::dense;

mod gather;
pub mod import;
mod kernel;
mod memory;
#[cfg(not(target_family = "wasm"))]
pub mod prove;
#[cfg(test)]
mod python_tests;
pub mod render;
#[cfg(not(target_family = "wasm"))]
pub mod search;
pub mod solve;
mod sorting;
pub mod store;
#[cfg(not(target_family = "wasm"))]
pub mod verify;

/// A verified claim as numbers, as JSON and as text for a terminal.
pub mod report {
    pub use crate::render::report::{Json, Summary, plain_text};
}
