//! The numbers that follow from a verified claim: its optimum, its ratio and its feasibility.

use serde::Serialize;

use super::Verified;
use crate::certificate::{BatchAnswer, Claim, Overall, WorstRatio};
use crate::exact::Rational;
use crate::rule::RuleName;

/// The numbers of a verified claim. What does not apply, or is not proved, is `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// Whether the algorithm has a solution. For a controllable deadline this speaks of its
    /// assignment, and `instance_feasible` of all assignments.
    pub feasible: Option<bool>,
    /// Whether the instance has any solution.
    pub instance_feasible: Option<bool>,
    /// The objective reached.
    pub value: Option<Rational>,
    /// The optimum is at least this.
    pub lower_bound: Option<Rational>,
    /// The optimum is at most this.
    pub upper_bound: Option<Rational>,
    /// The optimum, where the bounds meet.
    pub optimum: Option<Rational>,
    /// `value` over a positive `optimum`, or for machine covering the other way up; for a worst
    /// case, the supremum.
    pub ratio: Option<Rational>,
    /// Whether the bounds, optimum and ratio speak of one given assignment, not of the instance.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub of_assignment_only: bool,
    /// For a worst case: the supremum is at least this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ratio_at_least: Option<Rational>,
    /// For a worst case: the supremum is at most this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ratio_at_most: Option<Rational>,
    /// For a worst case: whether some input reaches the supremum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attained: Option<bool>,
    /// For a worst case: whether the ratios are to the value that the rule is told, which may be
    /// worse than the optimum.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub to_told_value: bool,
    /// Whether it is proved that no finite ratio holds.
    pub unbounded: bool,
}

impl Summary {
    /// Reads the numbers off a verified claim.
    pub fn of(verified: &Verified) -> Self {
        let exact = |value: Option<&Rational>| Self::bounded(value, value, value);
        match verified.claim() {
            Claim::Parallel(c) => {
                Self::bounded(Some(&c.makespan), Some(&c.lower_bound), Some(&c.upper_bound))
            }
            Claim::OpenShop(c) => {
                Self::bounded(Some(&c.makespan), Some(&c.lower_bound), Some(&c.upper_bound))
            }
            Claim::Rejection(c) => {
                Self::bounded(Some(&c.cost), Some(&c.lower_bound), Some(&c.upper_bound))
            }
            Claim::Controllable(claim) => {
                let value = claim.solution.as_ref().map(|solution| &solution.value);
                match &claim.overall {
                    None if claim.method.is_some() => Self::bounded(value, None, value),
                    None => Self { of_assignment_only: true, ..exact(value) },
                    Some(Overall::Infeasible) => Self::decided(false),
                    Some(Overall::Bounds { lower, upper }) => {
                        Self::bounded(value, Some(lower), upper.as_ref())
                    }
                }
            }
            Claim::Preemptive(claim) => {
                claim.solution.as_ref().map_or(Self::decided(false), |s| exact(Some(&s.value)))
            }
            Claim::Frontier(_) => Self::decided(true),
            Claim::Batch(claim) => match &claim.answer {
                BatchAnswer::Feasible(_) => Self::decided(true),
                BatchAnswer::Infeasible => Self::decided(false),
                BatchAnswer::LeastLateness { lateness, .. } => {
                    let on_time = Some(!lateness.is_positive());
                    Self { instance_feasible: on_time, ..exact(Some(lateness)) }
                }
            },
            Claim::WorstCase(c) => Self::worst(&c.supremum.worst_ratio(), verified.claim().rule()),
            Claim::Ratio(claim) => Self::worst(&claim.ratio, Some(&claim.rule)),
            Claim::Covering(claim) => {
                let (value, lower) = (&claim.least_load, &claim.lower_bound);
                let bounded = Self::bounded(Some(value), Some(lower), Some(&claim.upper_bound));
                let optimum = bounded.optimum.as_ref().filter(|_| value.is_positive());
                let ratio = optimum.map(|optimum| optimum / value);
                Self { ratio, unbounded: value.is_zero() && lower.is_positive(), ..bounded }
            }
            Claim::Theorem(_) => Self::default(),
        }
    }

    fn worst(ratio: &WorstRatio, rule: Option<&RuleName>) -> Self {
        let (lower, upper) = ratio.bounds();
        Self {
            to_told_value: matches!(rule, Some(RuleName::File(file)) if file.asks_for("optimum")),
            ratio: lower.filter(|_| lower == upper).cloned(),
            ratio_at_least: lower.cloned(),
            ratio_at_most: upper.cloned(),
            attained: match ratio {
                WorstRatio::Attained(_) => Some(true),
                WorstRatio::Approached(_) => Some(false),
                WorstRatio::AtMost(_)
                | WorstRatio::AtLeast(_)
                | WorstRatio::Between(..)
                | WorstRatio::Unbounded => None,
            },
            unbounded: *ratio == WorstRatio::Unbounded,
            ..Self::default()
        }
    }

    fn decided(feasible: bool) -> Self {
        Self { feasible: Some(feasible), instance_feasible: Some(feasible), ..Self::default() }
    }

    pub(crate) fn bounded(
        value: Option<&Rational>,
        lower: Option<&Rational>,
        upper: Option<&Rational>,
    ) -> Self {
        let optimum = lower.filter(|_| lower == upper);
        Self {
            feasible: Some(value.is_some()),
            instance_feasible: value.or(upper).map(|_| true),
            value: value.cloned(),
            lower_bound: lower.cloned(),
            upper_bound: upper.cloned(),
            optimum: optimum.cloned(),
            ratio: value
                .zip(optimum.filter(|optimum| optimum.is_positive()))
                .map(|(value, optimum)| value / optimum),
            ..Self::default()
        }
    }
}
