//! Nowicki: AZM, AZP, H(A), the two families, and the two slips that an instance can show.

use super::{Family, FamilyOptions, Rederivation, Rederived, VerifyError, ratio_in_words, shown};
use crate::certificate::Claim;
use crate::check::Summary;
use crate::exact::{Rational, Surd};
use crate::gather::Gather;
use crate::problem::{Controllable, ControllableJob, Instance, Objective, Ordinal};
use crate::rule::HConstants;
use crate::solve::{Algorithm, Request, solve};

fn q(top: i64, bottom: i64) -> Rational {
    Rational::new(top, bottom)
}

fn instance(jobs: &[(i64, i64, Rational)]) -> Result<Instance, VerifyError> {
    let jobs = jobs.iter().map(|(a, u, c)| ControllableJob::new(*a, *u, c.clone()));
    Ok(Instance::Controllable(Controllable::new(2, jobs.gather())?))
}

#[inline(never)]
pub(super) fn findings() -> Result<Vec<Rederivation>, VerifyError> {
    let example = instance(&[(6, 3, q(1, 5)), (4, 2, q(1, 2)), (5, 4, q(2, 5)), (3, 1, q(1, 10))])?;
    let free = instance(&[(4, 2, q(0, 1)), (3, 1, q(1, 2))])?;
    let azm = |machines: &[usize], objective| Request {
        assignment: Some(machines.iter().copied().map(Ordinal).gather()),
        objective,
        ..Request::default()
    };
    let halves = |objective| azm(&[1, 1, 2, 2], objective);
    let azp = |objective| Request { preemptive: true, objective, ..Request::default() };
    let whole = |request| Request { frontier: true, ..request };
    let (p1, p2, p3) =
        (Objective::TotalCost, Objective::Budget(q(1, 1)), Objective::Deadline(q(6, 1)));

    let mut findings = vec![
        value("azm-p1", "AZM is optimal for P1", &example, &halves(p1.clone()), Some(q(15, 2))),
        value("azm-p2", "AZM is optimal for P2", &example, &halves(p2.clone()), Some(q(20, 3))),
        value("azm-p3", "AZM is optimal for P3", &example, &halves(p3.clone()), Some(q(8, 5))),
        value(
            "azm-p3-infeasible",
            "AZM detects a missed deadline",
            &example,
            &halves(Objective::Deadline(q(4, 1))),
            None,
        ),
        frontier(
            "azm-frontier",
            "AZM traces an assignment's frontier",
            &example,
            &whole(halves(p1.clone())),
            &[(10, 1, 0, 1), (8, 1, 2, 5), (7, 1, 7, 10), (5, 1, 5, 2)],
        ),
        value(
            "optimum-p1",
            "The best P1 over all assignments",
            &example,
            &Algorithm::Optimal.into(),
            Some(q(73, 10)),
        ),
        frontier(
            "azp-frontier",
            "AZP gives the preemptive frontier",
            &example,
            &whole(azp(p1.clone())),
            &[(9, 1, 0, 1), (17, 2, 1, 10), (7, 1, 7, 10), (5, 1, 23, 10), (4, 1, 33, 10)],
        ),
        value("azp-p1", "AZP solves P1P", &example, &azp(p1.clone()), Some(q(73, 10))),
        value("azp-p2", "AZP solves P2P", &example, &azp(p2.clone()), Some(q(53, 8))),
        value("azp3", "AZP3 solves P3P", &example, &azp(p3), Some(q(3, 2))),
        Rederivation::of_theorem("h-bound", "Theorem: H(A) is within r"),
        h_lpt(&example),
    ];
    for k in 2..=4 {
        let (m, claim) = (k * k + 1, format!("H(exact) reaches (k + 1)/2, k = {k}"));
        findings.push(Rederivation::of_family(
            format!("h-exact-m{m}"),
            claim,
            Family::HExact,
            &FamilyOptions::machines(m),
        ));
    }
    findings
        .push(Rederivation::of_theorem("any-assignment", "(7), (8): any assignment is within m"));
    for (problem, budget, claim) in
        [("p1", None, "L1 nears m = 3"), ("p2", Some(q(1, 1)), "L2 reaches m = 3")]
    {
        let options = FamilyOptions { budget, ..FamilyOptions::machines(3) };
        findings.push(Rederivation::of_family(
            format!("no-compression-{problem}"),
            claim,
            Family::NoCompression,
            &options,
        ));
    }
    findings.extend([
        value(
            "erratum-zero-cost",
            "Slip: line 14′ divides by cost 0",
            &free,
            &azm(&[1, 2], p2),
            Some(q(2, 1)),
        ),
        frontier(
            "erratum-flat-frontier",
            "Slip: AZP's (4, 0) is not efficient",
            &free,
            &whole(azp(p1)),
            &[(3, 1, 0, 1), (2, 1, 1, 2)],
        ),
    ]);
    findings.into_iter().gather()
}

/// `known` is `None` where the deadline cannot be met.
fn value(
    name: &str,
    claim: &str,
    instance: &Instance,
    request: &Request,
    known: Option<Rational>,
) -> Rederived {
    let verified = solve(instance, request)?;
    let summary = Summary::of(&verified);
    let result = if summary.feasible == Some(true) {
        format!("optimum {}", shown(summary.optimum.as_ref()))
    } else {
        "infeasible".into()
    };
    let agrees = summary.optimum == known && summary.feasible == Some(known.is_some());
    Rederivation::new(name, claim, result, agrees, &verified)
}

/// `known` lists makespan and cost, each as numerator and denominator.
fn frontier(
    name: &str,
    claim: &str,
    instance: &Instance,
    request: &Request,
    known: &[(i64, i64, i64, i64)],
) -> Rederived {
    let verified = solve(instance, request)?;
    let Claim::Frontier(found) = verified.claim() else { unreachable!("a frontier was asked for") };
    let agrees =
        found.vertices.iter().cloned().eq(known.iter().map(|&(a, b, c, d)| (q(a, b), q(c, d))));
    let result = format!("{} vertices from ({}, 0)", found.vertices.len(), found.vertices[0].0);
    Rederivation::new(name, claim, result, agrees, &verified)
}

fn h_lpt(instance: &Instance) -> Rederived {
    let verified = solve(instance, &Algorithm::HLpt.into())?;
    let summary = Summary::of(&verified);
    let within =
        summary.ratio.clone().is_some_and(|ratio| Surd::from(ratio) <= HConstants::lpt(2).ratio());
    Rederivation::new(
        "h-lpt",
        "H(LPT) is within r on the example",
        ratio_in_words(&summary),
        within,
        &verified,
    )
}
