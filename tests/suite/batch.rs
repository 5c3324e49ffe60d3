use schedcert::certificate::Claim;
use schedcert::problem::{Batch, BatchJob, Instance};
use schedcert::report::Summary;
use schedcert::solve::{Algorithm, solve};

use crate::random::seeds;
use crate::support::{instance, q, solved};

#[test]
fn feasibility_regions_and_lateness_agree_with_brute_force() {
    let (mut feasible, mut regions) = (0, 0);
    for mut random in seeds(600) {
        let instance = Instance::Batch(random.batch());
        let decided = solved(&instance, Algorithm::ForbiddenRegions);
        let lateness = Summary::of(&solved(&instance, Algorithm::MinLateness)).optimum.unwrap();
        assert_eq!(Summary::of(&decided).feasible, Some(!lateness.is_positive()));
        feasible += usize::from(!lateness.is_positive());
        regions +=
            usize::from(matches!(decided.claim(), Claim::Batch(claim) if claim.regions.len() > 1));
    }
    assert!(
        (100..500).contains(&feasible) && regions > 20,
        "{feasible} feasible, {regions} with several regions"
    );
}

#[test]
fn large_instances_are_feasible_exactly_when_the_least_lateness_allows() {
    for mut random in seeds(200) {
        let capacity = random.count(1..=4);
        let jobs = random.list(60..=60, |random| {
            let release = random.count(0..=500 / capacity);
            BatchJob::new(release, release + random.count(5..=60))
        });
        let instance = Instance::Batch(Batch::new(5, capacity, jobs).unwrap());
        let [decided, least] = [Algorithm::ForbiddenRegions, Algorithm::MinLateness]
            .map(|a| Summary::of(&solve(&instance, &a.into()).unwrap()));
        assert_eq!(decided.feasible, least.instance_feasible);
    }
}

#[test]
fn regions_that_only_touch_leave_their_common_point_free() {
    let touching = instance(
        "Batch(length: 2, capacity: 1, jobs: [(release: 2, deadline: 4), (release: 4, deadline: 6)])",
    );
    let verified = solved(&touching, Algorithm::ForbiddenRegions);
    let expected = [(q("0"), q("2")), (q("2"), q("4"))];
    assert!(matches!(verified.claim(), Claim::Batch(claim) if claim.regions == expected));
}

#[test]
fn the_least_lateness_can_be_negative() {
    let early = instance("Batch(length: 0.5, capacity: 1, jobs: [(release: 0, deadline: 4)])");
    assert_eq!(Summary::of(&solved(&early, Algorithm::MinLateness)).optimum, Some(q("-7/2")));
}
