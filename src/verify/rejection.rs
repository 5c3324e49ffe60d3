//! Wang and Luo: the dynamic programme, the FPTAS, and the grid that must go on below 1.

use super::{Rederivation, Rederived, VerifyError, ratio_in_words, shown};
use crate::check::{Summary, check};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Instance, Rejection, RejectionJob};
use crate::solve::rejection::{certify, states};
use crate::solve::{Algorithm, Control, Request, solve};

/// Times and penalties on which trimming loses the optimum for each ε below.
const TRIMMED: [(i64, i64); 5] = [(600, 1803), (601, 9000), (603, 9000), (608, 613), (612, 9000)];

fn jobs(unit: Rational, data: &[(i64, i64)]) -> Vec<RejectionJob> {
    data.iter()
        .map(|&(a, e)| RejectionJob::new(&unit * Rational::from(a), &unit * Rational::from(e)))
        .gather()
}

pub(super) fn findings() -> Result<Vec<Rederivation>, VerifyError> {
    let half = || Rational::new(1, 2);
    let example = Rejection::new(
        half(),
        half(),
        3,
        jobs(1.into(), &[(2, 9), (3, 4), (5, 30), (7, 25), (4, 20)]),
    )?;
    let mut findings = Vec::new();
    let exact = [
        (Algorithm::Dp, "The dynamic programme is exact"),
        (Algorithm::Optimal, "Slip: called NP-hard, but O(n⁴)"),
    ];
    for (algorithm, claim) in exact {
        let verified = solve(&Instance::Rejection(example.clone()), &algorithm.into())?;
        let Summary { value, optimum, .. } = Summary::of(&verified);
        let (result, agrees) = (
            format!("optimum {}", shown(optimum.as_ref())),
            value == optimum && optimum == Some(40.into()),
        );
        findings.push(Rederivation::new(
            format!("example-{algorithm}"),
            claim,
            result,
            agrees,
            &verified,
        ));
    }
    findings.push(Rederivation::of_theorem("fptas-step", "Lemma 2: a job costs a factor Δ"));
    findings.push(Rederivation::of_theorem("fptas-growth", "Theorem 1: Δⁿ ≤ 1 + ε"));
    findings.extend([1, 2, 4, 10].map(trimmed));
    findings.push(grid_below_one());
    findings.into_iter().gather()
}

fn trimmed(inverse: i64) -> Rederived {
    let epsilon = Rational::new(1, inverse);
    let request = Request { epsilon: Some(epsilon.clone()), ..Algorithm::Fptas.into() };
    let verified =
        solve(&Instance::Rejection(Rejection::new(1, 0, 0, jobs(1.into(), &TRIMMED))?), &request)?;
    let summary = Summary::of(&verified);
    let loss = summary.ratio.clone().map(|ratio| ratio - Rational::one());
    let agrees = loss.is_some_and(|loss| loss.is_positive() && loss <= epsilon);
    let claim = format!("The FPTAS is within 1 + ε, ε = {epsilon}");
    Rederivation::new(
        format!("fptas-1-in-{inverse}"),
        claim,
        ratio_in_words(&summary),
        agrees,
        &verified,
    )
}

/// No job here can end as late as 1, so the printed grid has one box for all states.
#[inline(never)]
fn grid_below_one() -> Rederived {
    let data = [(1, 2), (1, 2), (2, 50), (2, 50), (2, 50), (2, 50)];
    let instance = Rejection::new(1, 0, 0, jobs(Rational::new(1, 200), &data))?;
    let latest =
        instance.jobs.iter().fold(Rational::zero(), |start, job| instance.end(job, &start));
    let one_box = |_: &Rational| ();
    let schedule = states::cheapest(&instance, Some(&one_box), usize::MAX, &Control::default())?;
    let verified = check(certify(&instance, schedule, None, &Control::default())?)?;
    let summary = Summary::of(&verified);
    let agrees = latest < Rational::one() && summary.ratio > Some(Rational::new(11, 10));
    Rederivation::new(
        "erratum-grid-below-1",
        "Slip: the printed grid misses ε = 1/10",
        ratio_in_words(&summary),
        agrees,
        &verified,
    )
}
