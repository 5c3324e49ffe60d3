//! Bounds, stops, seeds, threads and rules that fail.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use schedcert::rule::{Decided, NamedRule, Number, Rule};
use schedcert::search::{Ending, Search, SearchError, search};
use schedcert::solve::Algorithm::{Dense, Fptas, HExact, HLpt, List, Lpt, Optimal};
use schedcert::solve::Control;

use crate::{find, number, sorted_times};

#[test]
fn a_counterexample_shrinks_for_as_long_as_it_is_one() {
    let finding = find(&Search::algorithm(List, 4).with_bound(number("1.4")).with_tries(50_000));
    assert_eq!(finding.ending, Ending::Refuted);
    assert_eq!(sorted_times(&finding), [2, 1, 1, 1, 1]);
}

#[test]
fn a_ratio_that_equals_the_bound_does_not_refute_it() {
    let request = Search::algorithm(List, 3).with_jobs(4).with_bound(number("3/2"));
    let finding = find(&request.with_tries(5_000));
    assert_eq!((&finding.ratio, finding.ending), (&number("3/2"), Ending::OutOfTries));
    assert_eq!(
        finding.notes()[0],
        "No counterexample to the bound 3/2 among 5000 instances of at most 4 jobs. \
         That is not a proof."
    );
}

#[test]
fn the_result_is_the_same_at_any_thread_count() {
    let requests = [
        Search::algorithm(Lpt, 3).with_tries(30_000),
        Search::algorithm(Lpt, 5).with_jobs(8).with_tries(10_000),
        Search::algorithm(Dense, 4).with_bound(number("3/2")).with_tries(20_000),
        Search::algorithm(HExact, 3).with_tries(2_000),
    ];
    for request in requests {
        let [one, five] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let finding = pool.install(|| find(&request));
            (finding.tried, finding.verified.to_ron().unwrap())
        });
        assert_eq!(one, five);
    }
}

#[test]
fn another_seed_takes_another_path() {
    let tried = |seed| find(&Search::algorithm(List, 4).with_seed(seed).with_tries(50_000)).tried;
    assert_eq!(tried(1), tried(1));
    assert_ne!(tried(1), tried(2));
}

#[test]
fn a_search_with_no_time_still_certifies_an_instance() {
    for algorithm in [Lpt, HLpt, Fptas] {
        let control = Control::default().with_time_limit(Duration::ZERO);
        let finding = search(&Search::algorithm(algorithm, 2).with_jobs(2), &control).unwrap();
        assert_eq!((finding.ending, finding.tried), (Ending::Stopped, 1));
    }
}

#[test]
fn a_stop_keeps_the_ratio_that_progress_has_shown() {
    let (switch, lines) = (Control::default(), Arc::new(Mutex::new(Vec::new())));
    let (stop, heard) = (switch.clone(), lines.clone());
    let control = switch.with_progress(move |line| {
        heard.lock().unwrap().push(line.to_string());
        if line.starts_with("best ratio so far: 3/2 = 1.5;") {
            stop.stop();
        }
    });
    let request = Search::algorithm(List, 3).with_jobs(4).with_tries(u64::MAX);
    let finding = search(&request, &control).unwrap();
    assert_eq!((finding.ratio, finding.ending), (number("3/2"), Ending::Stopped));
    assert_eq!(lines.lock().unwrap().last().unwrap(), "shrinking: ratio 3/2 with 4 jobs");
}

#[test]
fn a_rule_that_gives_no_assignment_is_named_with_the_instance() {
    struct ForgetsTheThirdJob;
    impl Rule for ForgetsTheThirdJob {
        fn name(&self) -> String {
            "forgetful".into()
        }

        fn assign<N: Number>(&self, _: &[N], jobs: &[N]) -> Decided<Vec<usize>> {
            Ok(vec![0; jobs.len().min(2)])
        }
    }
    let request = Search::rule(NamedRule::custom(ForgetsTheThirdJob), 2).with_jobs(3);
    let error = search(&request, &Control::default()).unwrap_err();
    let SearchError::NoAssignment { instance, cause, .. } = error else { panic!("{error}") };
    assert_eq!(cause, "the custom rule \"forgetful\" does not put 3 jobs on 2 machines");
    assert_eq!(instance.jobs.len(), 3);
}

#[test]
fn requests_that_make_no_sense_are_refused() {
    let refusal = |request| search(&request, &Control::default()).unwrap_err().to_string();
    assert_eq!(refusal(Search::algorithm(Optimal, 2)), "optimal is exact, so it has no worst case");
    assert_eq!(
        refusal(Search::rule(NamedRule::lpt(), 2).with_epsilon(1)),
        "--epsilon does not apply to LPT"
    );
}
