//! The five papers' claims and worst-case families, re-derived as certificates.
//!
//! Every result is computed first and only then compared with the published one.

mod batch;
mod controllable;
mod coq;
mod family;
mod open_shop;
mod parallel;
#[cfg(test)]
mod premise_tests;
mod rejection;
mod theorem;

use std::fmt::{self, Display};
use std::str::FromStr;

pub use coq::{CoqError, CoqProof, CoqTheorem};
pub use family::{Family, FamilyOptions, Regenerated};

use crate::certificate::Certificate;
use crate::check::{Summary, Verified, check};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::InvalidInstance;
use crate::prove::{Goal, ProveError, prove};
use crate::solve::SolveError;

/// The papers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Paper {
    /// Li, Tang and Tang: the threshold rule with machine ready times.
    Parallel,
    /// Nowicki: controllable processing times.
    Controllable,
    /// Liu: equal-length jobs on a batch machine.
    Batch,
    /// Wang and Luo: an FPTAS with rejection.
    Rejection,
    /// Volchkova: dense open-shop schedules.
    OpenShop,
}

/// One claim of a paper, and what came of re-deriving it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rederivation {
    /// The certificate's file name, without `.ron`.
    pub name: String,
    /// What is published or known, in a few words.
    pub claim: String,
    /// Whose result it is, if it is not the paper's own.
    #[doc(hidden)]
    pub credit: Option<&'static str>,
    /// What was computed, in a few words.
    pub result: String,
    /// Whether the two agree.
    pub agrees: bool,
    /// The certificate as RON text. The checker has accepted it.
    pub certificate: String,
}

/// The name that [`Rederivation`] had in version 0.1.0.
pub type Finding = Rederivation;

/// Why a paper's claims could not be re-derived. Any of these is a bug.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct VerifyError(String);

macro_rules! from_errors {
    ($($error:ty),*) => {$(
        impl From<$error> for VerifyError {
            fn from(error: $error) -> Self {
                Self(error.to_string())
            }
        }
    )*};
}
from_errors!(
    SolveError,
    ProveError,
    InvalidInstance,
    crate::check::Refusal,
    crate::certificate::FormatError,
    std::io::Error
);

impl Paper {
    /// All of them.
    pub const ALL: &[Self] =
        &[Self::Parallel, Self::Controllable, Self::Batch, Self::Rejection, Self::OpenShop];

    /// The name of the paper's folder, and what the command line calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Parallel => "parallel",
            Self::Controllable => "controllable",
            Self::Batch => "batch",
            Self::Rejection => "rejection",
            Self::OpenShop => "open-shop",
        }
    }

    /// Authors, year and subject.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Parallel => "Li, Tang and Tang (2008): threshold scheduling with ready times",
            Self::Controllable => "Nowicki (1992): controllable processing times",
            Self::Batch => "Liu (2009): equal-length jobs on a batch machine",
            Self::Rejection => "Wang and Luo (2015): deteriorating jobs and rejection",
            Self::OpenShop => "Volchkova: dense open-shop schedules",
        }
    }

    /// The paper's theorems for all inputs, as Coq source.
    #[doc(hidden)]
    pub fn coq_proof(self) -> CoqProof {
        coq::proof_of(self)
    }

    /// Re-derives the paper's claims. The same bytes come out every time.
    pub fn rederive(self) -> Result<Vec<Rederivation>, VerifyError> {
        match self {
            Self::Parallel => parallel::findings(),
            Self::Controllable => controllable::findings(),
            Self::Batch => batch::findings(),
            Self::Rejection => rejection::findings(),
            Self::OpenShop => open_shop::findings(),
        }
    }
}

impl Display for Paper {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Paper {
    type Err = SolveError;

    fn from_str(name: &str) -> Result<Self, SolveError> {
        by_name(Self::ALL, name)
    }
}

fn by_name<T: Copy + Display>(all: &[T], name: &str) -> Result<T, SolveError> {
    let names: Vec<String> = all.iter().map(T::to_string).gather();
    let found = names.iter().position(|own| own == name);
    found
        .map(|index| all[index])
        .ok_or_else(|| SolveError::Usage(format!("choose from {}", names.join(", "))))
}

type Rederived = Result<Rederivation, VerifyError>;

impl Rederivation {
    fn new(
        name: impl Display,
        claim: impl Display,
        result: impl Display,
        agrees: bool,
        verified: &Verified,
    ) -> Rederived {
        let mut titled = verified.clone();
        titled.caption_mut().title = claim.to_string();
        // A published certificate keeps its bytes, and so its title.
        let claim = claim.to_string().replace("Slip:", "Erratum:");
        let (name, result) = (name.to_string(), result.to_string());
        Ok(Self { name, claim, credit: None, result, agrees, certificate: titled.to_ron()? })
    }

    fn of_family(
        name: impl Display,
        claim: impl Display,
        family: Family,
        options: &FamilyOptions,
    ) -> Rederived {
        let Regenerated { verified, published } = family.regenerate(options)?;
        let summary = Summary::of(&verified);
        Self::new(
            name,
            claim,
            ratio_in_words(&summary),
            summary.ratio == Some(published),
            &verified,
        )
    }

    fn of_theorem(name: &str, claim: &str) -> Rederived {
        let certificate: Certificate = theorem::certificate(name).map_err(VerifyError)?;
        Self::new(
            format!("theorem-{name}"),
            claim,
            "only the algebra is checked",
            true,
            &check(certificate)?,
        )
    }

    fn of_worst_case(
        name: &str,
        claim: &str,
        goal: &Goal,
        known: Rational,
        attained: bool,
    ) -> Rederived {
        Self::of_goal(format!("worst-case-{name}"), claim, goal, known, attained)
    }

    fn of_goal(
        name: String,
        claim: &str,
        goal: &Goal,
        known: Rational,
        attained: bool,
    ) -> Rederived {
        let mut proof = prove(goal, &Default::default())?;
        let (summary, mut text) = (Summary::of(proof.verified()), Vec::new());
        proof.write_to(&mut text)?;
        let reached = if summary.attained == Some(true) { "attained" } else { "not attained" };
        Ok(Self {
            name,
            claim: claim.into(),
            credit: None,
            result: format!("{}, {reached}", shown(summary.ratio.as_ref())),
            agrees: (summary.ratio, summary.attained) == (Some(known), Some(attained)),
            certificate: String::from_utf8_lossy(&text).into(),
        })
    }
}

fn shown(value: Option<&Rational>) -> String {
    value.map_or("unknown".into(), Rational::to_string)
}

fn ratio_in_words(summary: &Summary) -> String {
    format!("ratio {}", shown(summary.ratio.as_ref()))
}
