use schedcert::certificate::{Certificate, Claim, Method};
use schedcert::check::check;
use schedcert::exact::Surd;
use schedcert::problem::{Instance, Objective, Ordinal};
use schedcert::report::Summary;
use schedcert::rule::HConstants;
use schedcert::solve::{Algorithm, Request};

use crate::random::{Random, seeds};
use crate::support::{committed, q, solved};

/// P1, P2, P3 and P4 on top of `request`.
fn variants(random: &mut Random, request: &Request) -> [Request; 4] {
    let mut all = [(); 4].map(|()| request.clone());
    all[1].objective = Objective::Budget(random.time() / q("4"));
    all[2].objective = Objective::Deadline(random.time());
    all[3].frontier = true;
    all
}

#[test]
fn azm_agrees_with_brute_force() {
    let mut missed_deadlines = 0;
    for mut random in seeds(400) {
        let instance = random.controllable(6);
        let mut azm = Request::default();
        azm.assignment = Some(
            instance.jobs.iter().map(|_| Ordinal(random.count(1..=instance.machines))).collect(),
        );
        for request in variants(&mut random, &azm) {
            let summary = Summary::of(&solved(&Instance::Controllable(instance.clone()), request));
            missed_deadlines += usize::from(summary.feasible == Some(false));
        }
    }
    assert!((40..360).contains(&missed_deadlines), "{missed_deadlines}");
}

#[test]
fn azp_and_azp3_agree_with_brute_force() {
    let mut preemptive = Request::default();
    preemptive.preemptive = true;
    for mut random in seeds(400) {
        let instance = Instance::Controllable(random.controllable(5));
        for request in variants(&mut random, &preemptive) {
            assert!(!solved(&instance, request).caption().partial);
        }
    }
}

#[test]
fn h_and_the_global_optimum_agree_with_brute_force() {
    for mut random in seeds(150) {
        let instance = Instance::Controllable(random.controllable(5));
        for algorithm in [Algorithm::HLpt, Algorithm::HExact, Algorithm::Optimal] {
            let count = if algorithm == Algorithm::Optimal { 3 } else { 4 };
            for request in variants(&mut random, &algorithm.into()).into_iter().take(count) {
                let summary = Summary::of(&solved(&instance, request));
                assert_eq!(summary.lower_bound, summary.upper_bound);
                assert!(algorithm != Algorithm::Optimal || summary.value == summary.optimum);
            }
        }
    }
}

#[test]
fn a_claim_about_h_with_no_overall_bounds_reports_no_optimum() {
    let mut certificate = Certificate::from_ron(&committed("controllable/azm-p1")).unwrap();
    let Claim::Controllable(claim) = &mut certificate.claim else { panic!("another claim") };
    (claim.method, claim.assignment) = (Some(Method::HLpt), [1, 2, 1, 2].map(Ordinal).into());
    claim.solution.as_mut().unwrap().compression = ["3", "2", "4", "1"].map(q).into();
    claim.solution.as_mut().unwrap().value = q("73/10");
    let text =
        certificate.to_ron().unwrap().replace(r#""3/5"), (2, "2/5""#, r#""1/2"), (2, "1/2""#);
    let summary = Summary::of(&check(Certificate::from_ron(&text).unwrap()).unwrap());
    assert_eq!((summary.value, summary.optimum, summary.ratio), (Some(q("73/10")), None, None));
}

#[test]
fn h_keeps_its_guarantee() {
    for mut random in seeds(300) {
        let instance = random.controllable(5);
        let m = instance.machines;
        for (algorithm, constants) in
            [(Algorithm::HLpt, HConstants::lpt(m)), (Algorithm::HExact, HConstants::exact(m))]
        {
            let verified = schedcert::solve::solve(
                &Instance::Controllable(instance.clone()),
                &algorithm.into(),
            )
            .unwrap();
            assert!(
                Surd::from(Summary::of(&verified).ratio.unwrap_or(q("1"))) <= constants.ratio()
            );
        }
    }
    assert_eq!(HConstants::exact(2).ratio().to_rational(), Some(&q("4/3")));
    assert_eq!(HConstants::lpt(2).ratio().to_rational(), None);
}
