use schedcert::certificate::Claim;
use schedcert::problem::{Instance, Parallel};
use schedcert::report::Summary;
use schedcert::rule::NamedRule;
use schedcert::solve::{Algorithm, Request, solve};

use crate::brute::parallel::assign;
use crate::random::seeds;
use crate::support::{q, solved};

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
