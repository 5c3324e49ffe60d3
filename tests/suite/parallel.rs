use schedcert::certificate::{Certificate, Claim};
use schedcert::check::{Reason, check};
use schedcert::exact::Rational;
use schedcert::problem::{Instance, Parallel};
use schedcert::report::Summary;
use schedcert::rule::NamedRule;
use schedcert::solve::{Algorithm, Request, solve};
use serde::Deserialize;

use crate::brute::parallel::assign;
use crate::random::seeds;
use crate::support::{confirmed, q, solved};

#[test]
fn every_algorithm_agrees_with_brute_force_and_finds_the_optimum() {
    for mut random in seeds(400) {
        let instance = Instance::Parallel(random.parallel(2..=4, 6));
        let mut any_epsilon = Request::from(Algorithm::Threshold);
        any_epsilon.epsilon = Some(random.share(10, 12) + q("1/12"));
        let requests = [Algorithm::Threshold, Algorithm::List, Algorithm::Lpt, Algorithm::Optimal]
            .map(Request::from);
        for request in requests.into_iter().chain([any_epsilon]) {
            assert!(Summary::of(&solved(&instance, request)).optimum.is_some());
        }
    }
}

#[test]
fn optima_that_need_a_deep_tree_agree_with_brute_force() {
    let mut trees = 0;
    for mut random in seeds(60) {
        let jobs = random.list(9..=9, |random| random.count(20..=90));
        let verified =
            solved(&Instance::Parallel(Parallel::new(3, jobs).unwrap()), Algorithm::Optimal);
        assert_eq!(Summary::of(&verified).ratio, Some(q("1")));
        trees += usize::from(verified.to_ron().unwrap().contains("Branch"));
    }
    assert!(trees > 20, "only {trees} trees");
}

#[test]
fn weights_are_accepted_just_if_the_heaviest_sets_that_fit_weigh_less() {
    let mut accepted = 0;
    for mut random in seeds(600) {
        let instance = random.parallel(1..=3, 5);
        let (machines, jobs) = (instance.machines, instance.jobs.len());
        let speeds = random.list(machines..=machines, |random| random.share(3, 2) + q("1/2"));
        let speeds = random.pick(&[speeds, vec![q("1"); machines]]);
        let instance = instance.with_speeds(speeds.clone()).unwrap();
        let weights = random.list(jobs..=jobs, |random| random.count(0..=3));
        let assignment = NamedRule::lpt().assign(&instance).unwrap();
        let makespan = instance.makespan(&assignment).unwrap();
        let bound = &makespan * (random.share(3, 6) + q("1/2"));

        let heaviest = |(ready, speed): (&Rational, &Rational)| {
            let members = |set: usize| (0..jobs).filter(move |job| set >> job & 1 == 1);
            let work = |set| members(set).map(|job| &instance.jobs[job]).sum::<Rational>();
            let fitting = (0..1 << jobs).filter(|&set| ready + work(set) / speed < bound);
            fitting.map(|set| members(set).map(|job| weights[job]).sum::<usize>()).max()
        };
        let ready = instance.ready_times();
        let Some(most) = ready.iter().zip(&speeds).map(heaviest).sum::<Option<usize>>() else {
            continue;
        };
        let certificate = serde_json::json!({
            "format": 2,
            "claim": {"Parallel": {
                "instance": instance, "rule": null, "assignment": assignment,
                "makespan": makespan, "lower_bound": bound, "upper_bound": makespan,
            }},
            "evidence": {"Parallel": {"best": null, "lower": {"Weights": weights}}},
        });
        let outcome = check(Certificate::deserialize(&certificate).unwrap());
        assert_eq!(outcome.is_ok(), weights.iter().sum::<usize>() > most, "{outcome:?}");
        match outcome {
            Ok(verified) => {
                confirmed(&verified);
                accepted += 1;
            }
            Err(refusal) => assert_eq!(refusal.reason, Reason::BoundNotShown),
        }
    }
    assert!(accepted > 50, "{accepted}");
}

#[test]
fn rules_on_many_machines_match_their_definitions() {
    for mut random in seeds(300) {
        let instance = random.parallel(2..=45, 120);
        for rule in [
            NamedRule::list(),
            NamedRule::lpt(),
            NamedRule::threshold(random.share(10, 12) + q("1/12")),
        ] {
            let found: Vec<usize> =
                rule.assign(&instance).unwrap().iter().map(|machine| machine.index()).collect();
            assert_eq!(Some(found), assign(rule.name(), &instance));
        }
    }
}

#[test]
fn a_stopped_search_gives_an_interval_marked_as_partial() {
    let request = Request::from(Algorithm::Optimal);
    request.control.stop();
    let verified = solved(&Instance::Parallel(Parallel::new(2, [3, 3, 2, 2, 2]).unwrap()), request);
    let summary = Summary::of(&verified);
    assert_eq!(
        (summary.lower_bound, summary.upper_bound, summary.optimum),
        (Some(q("6")), Some(q("7")), None)
    );
    assert!(verified.caption().partial);
}

#[test]
fn a_machine_with_no_job_counts_with_its_ready_time() {
    let instance = Parallel::new(2, [1]).unwrap().with_ready_times([9, 0]).unwrap();
    let verified = solve(&Instance::Parallel(instance), &Algorithm::List.into()).unwrap();
    assert!(
        matches!(verified.claim(), Claim::Parallel(claim) if claim.makespan == q("9") && claim.lower_bound == q("9"))
    );
}
