//! From scratch, the search reaches known worst cases and shrinks them.

use schedcert::certificate::{Certificate, Claim};
use schedcert::check::{Checker, Reason, check};
use schedcert::exact::{Rational, Surd};
use schedcert::report::Summary;
use schedcert::rule::NamedRule;
use schedcert::search::{Ending, Search};
use schedcert::solve::Algorithm::{Dense, Fptas, HExact, HLpt, List, Lpt, Threshold};

use crate::multifit::Multifit;
use crate::{find, number, sorted_times};

#[test]
fn it_stops_at_each_proved_bound() {
    let cases = [
        (Search::algorithm(List, 1), "1"),
        (Search::algorithm(List, 6), "11/6"),
        (Search::algorithm(Threshold, 5).with_ready_times(), "9/5"),
        (Search::algorithm(Lpt, 4), "5/4"),
        (Search::algorithm(Lpt, 4).with_ready_times(), "11/8"),
        (Search::algorithm(Dense, 1), "1"),
        (Search::algorithm(Dense, 3), "5/3"),
        (Search::algorithm(HLpt, 1), "1"),
    ];
    for (request, ratio) in cases {
        let finding = find(&request.with_tries(200_000));
        assert_eq!((&finding.ratio, finding.ending), (&number(ratio), Ending::ReachedProvedBound));
        assert!(finding.tried < 200_000);
    }
}

#[test]
fn it_shrinks_to_the_fewest_jobs_and_smallest_numbers() {
    for seed in 0..3 {
        let found =
            |algorithm| find(&Search::algorithm(algorithm, 3).with_seed(seed).with_tries(100_000));
        assert_eq!(sorted_times(&found(Lpt)), [5, 5, 4, 4, 3, 3, 3]);
        assert_eq!(sorted_times(&found(List)), [3, 2, 2, 1, 1]);
    }
}

#[test]
fn with_few_jobs_it_finds_the_worst_case_of_that_size() {
    let cases = [(List, 3, 4, "3/2"), (Lpt, 3, 6, "7/6"), (Lpt, 3, 3, "1"), (Dense, 3, 2, "3/2")];
    for (algorithm, machines, jobs, ratio) in cases {
        let finding =
            find(&Search::algorithm(algorithm, machines).with_jobs(jobs).with_tries(20_000));
        assert_eq!((finding.ratio, finding.ending), (number(ratio), Ending::OutOfTries));
    }
}

#[test]
fn threshold_with_another_epsilon_has_no_proved_bound_and_nears_its_supremum() {
    let request = Search::algorithm(Threshold, 2).with_epsilon(number("1/3")).with_jobs(4);
    let finding = find(&request.with_target(number("1.399")).with_tries(1_000_000));
    assert_eq!((finding.proved_bound, finding.ending), (None, Ending::ReachedTarget));
    assert!(finding.ratio < number("7/5"));
}

#[test]
fn a_dense_find_is_certified_as_dense() {
    let finding = find(&Search::algorithm(Dense, 2).with_tries(10_000));
    let Claim::OpenShop(claim) = finding.verified.claim() else { panic!("not an open shop") };
    assert!(claim.dense);
    assert_eq!((&claim.makespan, &claim.lower_bound), (&number("3"), &number("2")));
}

#[test]
fn h_exact_takes_the_worst_of_its_optimal_assignments() {
    // A job that H counts as 0 may share a machine with the other job.
    let finding = find(&Search::algorithm(HExact, 2).with_jobs(2).with_tries(10_000));
    assert_eq!(finding.ratio, number("5/4"));
    assert_eq!(finding.proved_bound, Some(number("4/3").into()));
}

#[test]
fn h_lpt_and_the_fptas_lose_something_but_keep_their_bounds() {
    let fptas = Search::algorithm(Fptas, 2).with_epsilon(1).with_jobs(4);
    for request in [Search::algorithm(HLpt, 2), fptas] {
        let finding = find(&request.with_tries(8_000));
        assert!(finding.ratio > Rational::one());
        assert!(Some(Surd::from(finding.ratio)) < finding.proved_bound);
    }
}

#[test]
fn every_find_is_a_certificate_of_its_ratio() {
    for algorithm in [Threshold, List, Lpt, HLpt, HExact, Fptas, Dense] {
        for seed in 0..10 {
            let request = Search::algorithm(algorithm, 2).with_seed(seed).with_tries(1 + 20 * seed);
            let finding = find(&request);
            let text = finding.verified.to_ron().unwrap();
            let again = check(Certificate::from_ron(&text).unwrap()).unwrap();
            assert_eq!(Summary::of(&again).ratio, Some(finding.ratio));
        }
    }
}

#[test]
fn a_custom_rule_is_searched_and_its_certificate_needs_the_rule() {
    let rule = NamedRule::custom(Multifit { rounds: 7 });
    let request = Search::rule(rule.clone(), 3).with_target(number("15/13"));
    let finding = find(&request.with_tries(100_000));
    assert!(finding.ratio >= number("15/13"));
    assert_eq!((finding.proved_bound, finding.ending), (None, Ending::ReachedTarget));

    let certificate = Certificate::from_ron(&finding.verified.to_ron().unwrap()).unwrap();
    assert_eq!(check(certificate.clone()).unwrap_err().reason, Reason::UnknownRule);
    Checker::default().with_rule(rule).check(certificate).unwrap();
}
