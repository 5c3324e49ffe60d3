//! What a search found, and what may be said of it.

use std::cmp::Ordering;

use serde::Serialize;

use crate::check::{Verdict, Verified, count};
use crate::exact::{Rational, Surd};

const UNCHECKED: &str = "The certificate does not cover that bound";

/// The worst instance that a search found, shrunk and certified.
///
/// Only [`verified`](Self::verified) is proved, and it speaks of that one instance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The instance, its schedule and its optimum.
    pub verified: Verified,
    /// The ratio that it certifies. If that is [`unbounded`](Self::unbounded), some huge number.
    pub ratio: Rational,
    /// Whether no finite ratio holds: the least load is 0, and the optimum is not.
    pub unbounded: bool,
    /// How many instances the climbs tried, counting repeats. Shrinking is not counted.
    pub tried: u64,
    /// The most jobs that an instance could have.
    pub max_jobs: usize,
    /// Why the search ended.
    pub ending: Ending,
    /// The bound that it set out to refute, if any.
    pub bound: Option<Rational>,
    /// The checker's word that the instance refutes that bound, if it does.
    pub(super) verdict: Option<Verdict>,
    /// What a theorem says that no ratio exceeds, if one applies. It is not checked here.
    pub proved_bound: Option<Surd>,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Ending {
    /// The instance is a counterexample to the bound.
    Refuted,
    /// The ratio is the proved bound, so there is no worse instance.
    ReachedProvedBound,
    /// The ratio is at least the target.
    ReachedTarget,
    /// All the tries were used.
    OutOfTries,
    /// The time limit passed, or the search was told to stop.
    Stopped,
    /// No finite ratio holds on the instance, so there is no worse one.
    Unbounded,
}

impl Finding {
    /// How the search went, in a few sentences.
    pub fn notes(&self) -> Vec<String> {
        let tried = format!(
            "{} of at most {}",
            count(usize::try_from(self.tried).unwrap_or(usize::MAX), "instance", "instances"),
            count(self.max_jobs, "job", "jobs")
        );
        let stopped = (self.ending == Ending::Stopped).then(|| "Stopped early.".to_string());
        let outcome = match (&self.verdict, &self.bound, self.ending) {
            (Some(verdict), ..) => format!("{verdict} Tried {tried}."),
            (None, _, Ending::Unbounded) => format!("No instance can be worse. Tried {tried}."),
            (None, Some(bound), _) => {
                format!(
                    "No counterexample to the bound {bound} among {tried}. That is not a proof."
                )
            }
            (None, None, Ending::ReachedProvedBound) => format!("Tried {tried}."),
            (None, None, _) => format!("This is the worst of {tried}. Worse ones may exist."),
        };
        let comparison = self.proved_bound.as_ref().map(|proved| {
            let ratio = Surd::from(self.ratio.clone());
            let side = match ratio.cmp(proved) {
                Ordering::Equal => {
                    return format!("The ratio reaches the known bound {proved}. {UNCHECKED}.");
                }
                Ordering::Less => "below",
                Ordering::Greater => "ABOVE",
            };
            let (found, most) = (decimal(&ratio), decimal(proved));
            format!("The ratio ({found}) is {side} the known bound {proved} ({most}). {UNCHECKED}.")
        });
        stopped.into_iter().chain([outcome]).chain(comparison).collect()
    }
}

/// Up to five places, and an ellipsis if there are more.
pub(super) fn decimal(value: &Surd) -> String {
    const PARTS: i64 = 100_000;
    let parts = floor_in_parts(value, PARTS);
    let digits = format!("{}.{:05}", parts / PARTS, parts % PARTS);
    if *value == Rational::new(parts, PARTS).into() {
        digits.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        digits + "…"
    }
}

/// ⌊`value`·`parts`⌋, for a value from 0 to below 1024.
pub(super) fn floor_in_parts(value: &Surd, parts: i64) -> i64 {
    let scaled = value * &Rational::from(parts);
    (0..parts.ilog2() + 11).rev().fold(0, |floor, bit| {
        let higher = floor | 1 << bit;
        if Surd::from(Rational::from(higher)) <= scaled { higher } else { floor }
    })
}
