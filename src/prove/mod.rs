//! The exact worst-case ratio of a rule over all inputs of a size, or any number of jobs, with a certificate.
//!
//! ```
//! use schedcert::prove::{Goal, prove};
//! use schedcert::rule::NamedRule;
//!
//! let proof = prove(&Goal::rule(NamedRule::lpt(), 2, 5), &Default::default())?;
//! assert!(proof.verified().statement().contains("exactly 7/6"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod any_jobs;
mod explorer;
mod found;
mod goal;
mod merge;
mod packing;
mod part;
mod plan;
mod polish;
mod proof;
mod shortcut;
mod simplex;
#[cfg(test)]
mod tests;

use std::io;
use std::path::{Path, PathBuf};

pub use goal::Goal;
pub use plan::Plan;
pub(crate) use polish::polish;
pub use proof::{Outcome, Proof};

use crate::check::{Reason, Refusal};
use crate::solve::{Control, SolveError};

/// Why there is no proof, counterexample or partial result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ProveError {
    /// The goal is not valid, or is past a limit.
    #[error("{0}")]
    Usage(String),
    /// A part's file or folder could not be used.
    #[error("{}: {error}", path.display())]
    #[non_exhaustive]
    File {
        /// Which.
        path: PathBuf,
        /// Why.
        error: io::Error,
    },
    /// These parts, to be merged, have not been proved.
    #[error("{} of the parts are missing, first of all part {}", .0.len(), .0.first().unwrap_or(&0))]
    MissingParts(Vec<usize>),
    /// The files of these parts, to be merged, are cut off or damaged.
    #[error(
        "{} cut off or damaged{}; prove the parts again, and the sound ones are skipped",
        damaged(files),
        also_missing(missing)
    )]
    #[non_exhaustive]
    DamagedParts {
        /// Which.
        files: Vec<PathBuf>,
        /// The parts that have no file at all.
        missing: Vec<usize>,
    },
    /// The checker refused the merged certificate.
    #[error("the checker refused the proof {0}")]
    Refused(Refusal),
    /// A counterexample could not be certified.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

fn damaged(files: &[PathBuf]) -> String {
    let names: Vec<_> = files.iter().map(|file| file.to_string_lossy()).collect();
    format!("{} {}", names.join(", "), if files.len() == 1 { "is" } else { "are" })
}

fn also_missing(parts: &[usize]) -> String {
    match parts {
        [] => String::new(),
        _ => format!(", and {}", ProveError::MissingParts(parts.into())),
    }
}

impl ProveError {
    fn file(path: &Path, error: io::Error) -> Self {
        Self::File { path: path.into(), error }
    }
}

impl From<Refusal> for ProveError {
    fn from(refusal: Refusal) -> Self {
        let Refusal { step, claimed, follows, .. } = &refusal;
        match refusal.reason {
            Reason::PastLimit | Reason::InvalidInstance => {
                Self::Usage(format!("{step}: {claimed}; {follows}"))
            }
            Reason::NotTheRule => Self::Usage(follows.clone()),
            _ => Self::Refused(refusal),
        }
    }
}

/// Settles the goal on all the threads of the current rayon pool. The result is the same at any
/// thread count. To resume after a stop, or to use several machines, see [`Plan`].
pub fn prove(goal: &Goal, control: &Control) -> Result<Proof, ProveError> {
    if let (None, Some(rule)) = (goal.jobs, &goal.rule) {
        return any_jobs::prove(goal, rule, control);
    }
    let plan = Plan::new(goal, control)?;
    if let Some(proof) = plan.run_if_quick(control)? {
        return Ok(proof);
    }
    let folder =
        tempfile::tempdir().map_err(|error| ProveError::file(&std::env::temp_dir(), error))?;
    plan.run(folder.path(), control)
}
