//! Claims about parallel machines in their general form, to which the narrower ones convert.

use super::{
    Claim, CoveringClaim, ParallelClaim, RatioClaim, Subject, Supremum, WorstCaseClaim, WorstRatio,
};
use crate::exact::Rational;
use crate::problem::{LoadObjective, MachineModel, Ordinal, Parallel};
use crate::rule::RuleName;

/// A [`ParallelClaim`] or a [`CoveringClaim`].
#[derive(Clone, Copy)]
pub(crate) struct ScheduleClaim<'a> {
    pub(crate) instance: &'a Parallel,
    pub(crate) objective: LoadObjective,
    pub(crate) rule: Option<&'a RuleName>,
    pub(crate) assignment: &'a [Ordinal],
    pub(crate) value: &'a Rational,
    pub(crate) lower_bound: &'a Rational,
    pub(crate) upper_bound: &'a Rational,
}

impl<'a> From<&'a ParallelClaim> for ScheduleClaim<'a> {
    fn from(claim: &'a ParallelClaim) -> Self {
        let ParallelClaim { instance, rule, assignment, makespan, lower_bound, upper_bound } =
            claim;
        let (objective, rule) = (LoadObjective::Makespan, rule.as_ref());
        Self { instance, objective, rule, assignment, value: makespan, lower_bound, upper_bound }
    }
}

impl<'a> From<&'a CoveringClaim> for ScheduleClaim<'a> {
    fn from(claim: &'a CoveringClaim) -> Self {
        let CoveringClaim { instance, rule, assignment, least_load, lower_bound, upper_bound } =
            claim;
        let (objective, rule) = (LoadObjective::MinLoad, rule.as_ref());
        Self { instance, objective, rule, assignment, value: least_load, lower_bound, upper_bound }
    }
}

impl ScheduleClaim<'_> {
    /// The bound on the optimum that some schedule reaches.
    pub(crate) fn reached(&self) -> &Rational {
        match self.objective {
            LoadObjective::Makespan => self.upper_bound,
            LoadObjective::MinLoad => self.lower_bound,
        }
    }

    pub(crate) fn model(&self) -> MachineModel {
        self.instance.model(self.objective)
    }
}

impl Claim {
    /// The claim, if it is about one schedule on parallel machines.
    pub(crate) fn schedule(&self) -> Option<ScheduleClaim<'_>> {
        match self {
            Self::Parallel(claim) => Some(claim.into()),
            Self::Covering(claim) => Some(claim.into()),
            _ => None,
        }
    }

    /// The claim, if it is about the worst ratio of a rule.
    pub(crate) fn rule_ratio(&self) -> Option<RatioClaim> {
        match self {
            Self::Ratio(claim) => Some(claim.clone()),
            Self::WorstCase(WorstCaseClaim {
                subject: Subject::Rule { rule, ready_times },
                machines,
                jobs,
                supremum,
            }) => Some(RatioClaim {
                rule: rule.clone(),
                model: MachineModel {
                    ready_times: *ready_times,
                    ..MachineModel::identical(*machines)
                },
                jobs: Some(*jobs),
                ratio: supremum.worst_ratio(),
            }),
            _ => None,
        }
    }

    /// The rule that the claim names.
    pub(crate) fn rule(&self) -> Option<&RuleName> {
        match self {
            Self::Ratio(RatioClaim { rule, .. })
            | Self::WorstCase(WorstCaseClaim { subject: Subject::Rule { rule, .. }, .. }) => {
                Some(rule)
            }
            Self::Parallel(ParallelClaim { rule, .. })
            | Self::Covering(CoveringClaim { rule, .. }) => rule.as_ref(),
            Self::WorstCase(WorstCaseClaim { subject: Subject::Dense, .. })
            | Self::Controllable(_)
            | Self::Preemptive(_)
            | Self::Frontier(_)
            | Self::Batch(_)
            | Self::Rejection(_)
            | Self::OpenShop(_)
            | Self::Theorem(_) => None,
        }
    }

    /// What the claim says of a worst ratio.
    pub(crate) fn worst_ratio(&self) -> Option<WorstRatio> {
        match self {
            Self::Ratio(claim) => Some(claim.ratio.clone()),
            Self::WorstCase(claim) => Some(claim.supremum.worst_ratio()),
            _ => None,
        }
    }
}

impl Supremum {
    pub(crate) fn worst_ratio(&self) -> WorstRatio {
        match self.clone() {
            Self::AtMost(ratio) => WorstRatio::AtMost(ratio),
            Self::AtLeast(ratio) => WorstRatio::AtLeast(ratio),
            Self::Attained(ratio) => WorstRatio::Attained(ratio),
            Self::Approached(ratio) => WorstRatio::Approached(ratio),
        }
    }
}

impl WorstRatio {
    /// The finite lower and upper bounds that are claimed.
    pub(crate) fn bounds(&self) -> (Option<&Rational>, Option<&Rational>) {
        match self {
            Self::AtMost(upper) => (None, Some(upper)),
            Self::AtLeast(lower) => (Some(lower), None),
            Self::Attained(ratio) | Self::Approached(ratio) => (Some(ratio), Some(ratio)),
            Self::Between(lower, upper) => (Some(lower), Some(upper)),
            Self::Unbounded => (None, None),
        }
    }
}
