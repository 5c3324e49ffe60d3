//! Li, Tang and Tang: the threshold rule, beside the classical rules that it is measured against.

use super::{Family, FamilyOptions, Rederivation, Rederived, VerifyError};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::MachineModel;
use crate::prove::Goal;
use crate::rule::NamedRule;

#[inline(never)]
pub(super) fn findings() -> Result<Vec<Rederivation>, VerifyError> {
    let family = |family: Family, claim: &str, m: usize| {
        Rederivation::of_family(
            format!("{family}-m{m}"),
            format!("{claim}, m = {m}"),
            family,
            &FamilyOptions::machines(m),
        )
    };
    let threshold = |top, bottom| NamedRule::threshold(Rational::new(top, bottom));
    let mut findings = vec![
        Rederivation::of_theorem("threshold-normal-stop", "Lemma 1: a normal stop is within 1 + ε"),
        Rederivation::of_theorem("threshold-bound", "Theorem 1: threshold is within 2 − 1/m"),
    ];
    findings.extend([2, 3].map(threshold_for_any_jobs));
    findings.extend((2..=6).map(|m| family(Family::Threshold, "Theorem 2: 2 − 1/m is reached", m)));
    findings.push(Rederivation::of_theorem("list-bound", "List is within 2 − 1/m"));
    findings.extend((2..=3).map(|m| family(Family::List, "List reaches 2 − 1/m", m)));
    findings.extend((2..=3).map(|m| family(Family::Lpt, "LPT reaches 4/3 − 1/(3m)", m)));
    findings.extend((2..=3).map(|m| family(Family::LptReady, "LPT, ready times: 3/2 − 1/(2m)", m)));
    let worst_cases = [
        (
            "threshold-3x2",
            "Worst threshold, ready times, m = 3, n ≤ 2",
            Goal::rule_with_ready_times(threshold(2, 3), 3, 2),
            (5, 3),
            true,
        ),
        (
            "threshold-2x4",
            "Worst threshold, ε = 1/3, m = 2, n ≤ 4",
            Goal::rule(threshold(1, 3), 2, 4),
            (7, 5),
            false,
        ),
        ("list-2x3", "Worst list, m = 2, n ≤ 3", Goal::rule(NamedRule::list(), 2, 3), (3, 2), true),
        ("lpt-2x5", "Worst LPT, m = 2, n ≤ 5", Goal::rule(NamedRule::lpt(), 2, 5), (7, 6), true),
    ];
    for (name, claim, goal, (top, bottom), attained) in worst_cases {
        findings.push(Rederivation::of_worst_case(
            name,
            claim,
            &goal,
            Rational::new(top, bottom),
            attained,
        ));
    }
    let credited =
        |finding: Rederivation| Rederivation { credit: credit(&finding.name), ..finding };
    findings.into_iter().map(|found| found.map(credited)).gather()
}

/// Who found the classical bound that a certificate is about.
fn credit(name: &str) -> Option<&'static str> {
    let sources =
        [("lpt-ready", "Lee (1991)"), ("lpt", "Graham (1969)"), ("list", "Graham (1966)")];
    sources.into_iter().find(|(rule, _)| name.contains(rule)).map(|(_, source)| source)
}

/// Theorem 1 on `m` machines, by running the rule and with no premise.
fn threshold_for_any_jobs(m: u8) -> Rederived {
    let epsilon = Rational::new(i64::from(m) - 1, i64::from(m));
    let published = Rational::one() + &epsilon;
    let model = MachineModel::identical(m.into()).with_ready_times();
    Rederivation::of_goal(
        format!("any-jobs-threshold-m{m}"),
        &format!("Theorem 1 for any number of jobs, m = {m}"),
        &Goal::any_jobs(NamedRule::threshold(epsilon), model),
        published,
        true,
    )
}
