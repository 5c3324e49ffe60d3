//! Claims and their evidence, to and from RON text. `docs/certificates.md` defines the format.
//!
//! A [`Certificate`] proves nothing until [`check`](crate::check::check) accepts it.

mod claim;
pub(crate) mod evidence;
mod machines;
mod text;

use serde::{Deserialize, Serialize};

pub use claim::*;
use evidence::{Evidence, Witness};
pub(crate) use machines::ScheduleClaim;
pub use text::FormatError;

use crate::problem::Instance;
use crate::rule::RuleName;

/// The format of a certificate that uses nothing newer.
pub const FORMAT: u32 = 1;
/// The format of one with a rule file, speeds, weights, machine covering, any number of jobs or a
/// shortcut.
pub(crate) const NEWEST_FORMAT: u32 = 2;

/// A claim with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    #[serde(deserialize_with = "text::known_format")]
    format: u32,
    /// Words for people. Never checked, and never part of what is proved.
    #[serde(default, skip_serializing_if = "is_default")]
    pub caption: Caption,
    /// What is to be proved.
    pub claim: Claim,
    pub(crate) evidence: Evidence,
}

impl Certificate {
    pub(crate) fn new(claim: Claim, evidence: Evidence) -> Self {
        let certificate = Self { format: FORMAT, caption: Caption::default(), claim, evidence };
        Self { format: certificate.oldest_format(), ..certificate }
    }

    /// The first format that can say all that this does.
    fn oldest_format(&self) -> u32 {
        let witness = self.evidence.witness().and_then(Witness::on_machines);
        let is_new = match &self.claim {
            Claim::Covering(_) | Claim::Ratio(_) => true,
            Claim::Parallel(claim) => {
                !claim.instance.speeds.is_empty() || self.evidence.has_weights()
            }
            Claim::WorstCase(_) => {
                self.evidence.has_shortcut()
                    || witness
                        .is_some_and(|(a, b, ..)| !a.speeds.is_empty() || !b.speeds.is_empty())
            }
            Claim::Controllable(_)
            | Claim::Preemptive(_)
            | Claim::Frontier(_)
            | Claim::Batch(_)
            | Claim::Rejection(_)
            | Claim::OpenShop(_)
            | Claim::Theorem(_) => false,
        };
        let has_file = matches!(self.claim.rule(), Some(RuleName::File(_)));
        if is_new || has_file { NEWEST_FORMAT } else { FORMAT }
    }

    /// The instance that the claim is about, or the witness of a worst case. Not yet validated.
    pub fn instance(&self) -> Option<Instance> {
        match self.evidence.witness() {
            Some(witness) => Some(match witness.clone() {
                Witness::Instance { instance, .. } | Witness::Segment { from: instance, .. } => {
                    Instance::Parallel(instance)
                }
                Witness::Shop { instance, .. } => Instance::OpenShop(instance),
            }),
            None => self.claim.instance(),
        }
    }
}

/// The unchecked part of a certificate.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Caption {
    /// A heading for figures and text.
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// The algorithm that found the answer, where the claim does not name one.
    #[serde(skip_serializing_if = "is_default")]
    pub found_by: String,
    /// Whether the run was stopped before it proved all that was asked of it.
    #[serde(skip_serializing_if = "is_default")]
    pub partial: bool,
    /// Labels for the jobs, in order.
    #[serde(skip_serializing_if = "is_default")]
    pub job_names: Vec<String>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
