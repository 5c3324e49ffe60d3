//! The strategies give valid and varied instances, also while they shrink.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{TestError, TestRunner};
use schedcert::exact::Rational;
use schedcert::problem::{Instance, Parallel};
use schedcert::report::Summary;
use schedcert::search::strategy;
use schedcert::solve::solve;

fn all_problems(counts: RangeInclusive<usize>) -> [BoxedStrategy<Instance>; 6] {
    let range = || counts.clone();
    [
        strategy::parallel(range(), range()).prop_map(Instance::Parallel).boxed(),
        strategy::parallel_with_ready_times(range(), range()).prop_map(Instance::Parallel).boxed(),
        strategy::controllable(range(), range()).prop_map(Instance::Controllable).boxed(),
        strategy::batch(range(), range()).prop_map(Instance::Batch).boxed(),
        strategy::rejection(range()).prop_map(Instance::Rejection).boxed(),
        strategy::open_shop(range(), range()).prop_map(Instance::OpenShop).boxed(),
    ]
}

fn samples<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

#[test]
fn every_step_of_shrinking_is_valid() {
    let mut runner = TestRunner::deterministic();
    for strategy in all_problems(0..=5) {
        for _ in 0..30 {
            let mut tree = strategy.new_tree(&mut runner).unwrap();
            for step in 0..300 {
                assert_eq!(tree.current().validate(), Ok(()));
                if !(step % 3 == 2 && tree.complicate() || tree.simplify()) {
                    break;
                }
            }
        }
    }
}

#[test]
fn empty_and_zero_ranges_still_give_valid_instances() {
    for counts in [0..=0, RangeInclusive::new(4, 2)] {
        for instance in all_problems(counts).into_iter().flat_map(|strategy| samples(strategy, 5)) {
            assert_eq!(instance.validate(), Ok(()));
        }
    }
    let huge = samples(strategy::parallel(usize::MAX..=usize::MAX, usize::MAX..=usize::MAX), 1);
    assert_eq!((huge[0].machines, huge[0].jobs.len()), (1_000, 1_000));
}

#[test]
fn zeros_ties_and_fractions_are_common() {
    let instances = samples(strategy::parallel(2..=2, 5..=5), 200);
    let count = |has: fn(&[Rational]) -> bool| instances.iter().filter(|i| has(&i.jobs)).count();
    assert!(count(|jobs| jobs.iter().any(Rational::is_zero)) > 40);
    assert!(count(|jobs| (1..5).any(|job| jobs[..job].contains(&jobs[job]))) > 40);
    assert!(count(|jobs| jobs.iter().any(|time| time.to_i64().is_none())) > 40);
}

#[test]
fn every_sample_can_be_solved_and_batches_go_both_ways() {
    let mut feasible = Vec::new();
    for instance in all_problems(2..=4).into_iter().flat_map(|strategy| samples(strategy, 30)) {
        let verified = solve(&instance, &Default::default()).unwrap();
        feasible.push(Summary::of(&verified).feasible);
    }
    assert!(feasible.contains(&Some(true)) && feasible.contains(&Some(false)));
}

#[test]
fn a_failing_property_shrinks_to_the_least_instance() {
    let config = ProptestConfig { failure_persistence: None, ..Default::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRunner::deterministic().new_rng());
    let outcome = runner.run(&strategy::parallel(1..=6, 0..=9), |instance| {
        prop_assert!(instance.machines < 2 || instance.jobs.len() < 3);
        Ok(())
    });
    let Err(TestError::Fail(_, least)) = outcome else { panic!("the property holds") };
    assert_eq!(least, Parallel::new(2, [0, 0, 0]).unwrap());
}
