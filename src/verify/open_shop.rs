//! Volchkova: dense open-shop schedules.

use super::{Family, FamilyOptions, Rederivation, Rederived, VerifyError, ratio_in_words};
use crate::check::Summary;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::Instance;
use crate::prove::Goal;
use crate::solve::{Algorithm, solve};

pub(super) fn findings() -> Result<Vec<Rederivation>, VerifyError> {
    let mut findings = vec![
        Rederivation::of_theorem("dense-no-gap", "No gap: within 2 − 1/m"),
        Rederivation::of_theorem("dense-one-gap", "Theorem, one gap: within 2 − 1/m"),
        Rederivation::of_theorem("conjecture-algebra", "Any gaps: the algebra of our proof"),
    ];
    let tight = |m| {
        let claim = format!("2 − 1/m is reached, m = {m}");
        Rederivation::of_family(
            format!("dense-m{m}"),
            claim,
            Family::Dense,
            &FamilyOptions::machines(m),
        )
    };
    findings.extend((2..=6).map(tight));
    findings.push(longest_dense());
    let (claim, goal) = ("Worst dense schedule, m = 2, n ≤ 3", Goal::dense(2, 3));
    findings.push(Rederivation::of_worst_case(
        "dense-2x3",
        claim,
        &goal,
        Rational::new(3, 2),
        true,
    ));
    findings.into_iter().gather()
}

/// Given only the tight instance, the search must find its bad schedule.
fn longest_dense() -> Rederived {
    let tight = Family::Dense.regenerate(&FamilyOptions::machines(3))?;
    let instance: Instance = tight.verified.claim().instance().expect("a family has an instance");
    let verified = solve(&instance, &Algorithm::WorstDense.into())?;
    let summary = Summary::of(&verified);
    let agrees = summary.ratio == Some(tight.published) && !verified.caption().partial;
    Rederivation::new(
        "longest-dense-m3",
        "Its longest dense schedule, m = 3",
        ratio_in_words(&summary),
        agrees,
        &verified,
    )
}
