use schedcert::certificate::{Certificate, Claim, Method};
use schedcert::check::check;
use schedcert::exact::{Rational, Surd};
use schedcert::problem::{Controllable, ControllableJob, Instance, Objective, Ordinal};
use schedcert::report::Summary;
use schedcert::rule::HConstants;
use schedcert::solve::{Algorithm, Request, solve};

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

/// The assignment of H(LPT) must be that of its definition, on surds.
fn assert_is_h(instance: Controllable) {
    let constants = HConstants::lpt(instance.machines);
    let time = |job: &ControllableJob| {
        &Surd::from(job.time.clone()) - &(&constants.share(&job.unit_cost) * &job.max_compression)
    };
    let times: Vec<Surd> = instance.jobs.iter().map(time).collect();
    let mut order: Vec<usize> = (0..times.len()).collect();
    order.sort_by(|&a, &b| times[b].cmp(&times[a]));
    let mut loads = vec![Surd::default(); instance.machines];
    let mut expected = vec![Ordinal(0); times.len()];
    for job in order {
        let machine = crate::brute::parallel::least(&loads);
        (loads[machine], expected[job]) = (&loads[machine] + &times[job], Ordinal(machine + 1));
    }
    let mut request = Request::from(Algorithm::HLpt);
    request.frontier = true;
    let verified = solve(&Instance::Controllable(instance), &request).unwrap();
    let Claim::Frontier(claim) = verified.claim() else { panic!("another claim") };
    assert_eq!(claim.assignment, Some(expected), "{:?}", claim.instance);
}

#[test]
fn h_on_many_jobs_follows_its_definition() {
    for mut random in seeds(150) {
        // The larger factors overflow two words, then one.
        let factor = q(random.pick(&["1", "1", "1/7", "1e9", "1e16", "1e30", "1e-30"]));
        let steps = random.pick(&[10, 60, 1_000_000_007]);
        let jobs = random.list(13..=24, |random| {
            let time = random.time() * &factor;
            ControllableJob::new(
                time.clone(),
                time * random.share(3, 3),
                random.share(steps, steps),
            )
        });
        assert_is_h(Controllable::new(random.count(1..=9), jobs).unwrap());
    }
}

/// One job has the time u − θu, and another u − x, where x/u is ever closer to θ.
#[test]
fn h_tells_apart_times_that_are_as_close_as_their_size_allows() {
    for (machines, cost) in [(2, "2/5"), (3, "2/5"), (7, "1/3"), (100, "1/50")] {
        let share = HConstants::lpt(machines).share(&q(cost));
        assert_eq!(share.to_rational(), None);
        let (mut below, mut above) = ((0, 1), (1, 1));
        for _ in 0..70 {
            let (x, u) = (below.0 + above.0, below.1 + above.1);
            *if Surd::from(Rational::new(x, u)) < share { &mut below } else { &mut above } = (x, u);
            let mut jobs = vec![ControllableJob::new(0, 0, 0); 13];
            jobs[0] = ControllableJob::new(u, u, q(cost));
            jobs[1] = ControllableJob::new(u - x, 0, 0);
            assert_is_h(Controllable::new(machines, jobs).unwrap());
        }
    }
}

#[test]
fn h_keeps_its_guarantee() {
    for mut random in seeds(300) {
        let instance = random.controllable(5);
        let m = instance.machines;
        for (algorithm, constants) in
            [(Algorithm::HLpt, HConstants::lpt(m)), (Algorithm::HExact, HConstants::exact(m))]
        {
            let verified =
                solve(&Instance::Controllable(instance.clone()), &algorithm.into()).unwrap();
            assert!(
                Surd::from(Summary::of(&verified).ratio.unwrap_or(q("1"))) <= constants.ratio()
            );
        }
    }
    assert_eq!(HConstants::exact(2).ratio().to_rational(), Some(&q("4/3")));
    assert_eq!(HConstants::lpt(2).ratio().to_rational(), None);
}
