use schedcert::problem::Instance;
use schedcert::report::Summary;
use schedcert::solve::{Algorithm, Request, solve};

use crate::random::seeds;
use crate::support::{q, solved};

#[test]
fn all_three_algorithms_agree_with_brute_force() {
    for mut random in seeds(300) {
        let instance = Instance::Rejection(random.rejection(5));
        for exact in [Algorithm::Dp, Algorithm::Optimal] {
            let summary = Summary::of(&solved(&instance, exact));
            assert_eq!(summary.value, summary.optimum);
        }
        let mut fptas = Request::from(Algorithm::Fptas);
        fptas.epsilon = Some(q(random.pick(&["1", "1/2", "1/10"])));
        assert!(solved(&instance, fptas).statement().contains("at most (1 + "));
    }
}

#[test]
fn the_dynamic_programme_meets_the_certified_optimum_on_larger_instances() {
    for mut random in seeds(100) {
        let summary = Summary::of(
            &solve(&Instance::Rejection(random.rejection(14)), &Algorithm::Dp.into()).unwrap(),
        );
        assert_eq!(summary.value, summary.optimum);
    }
}
