use schedcert::certificate::{Certificate, Claim};
use schedcert::check::check;
use schedcert::dense::{LastJob, level, reshape};
use schedcert::exact::Rational;
use schedcert::problem::{Instance, OpenShop, Ordinal, Starts};
use schedcert::report::Summary;
use schedcert::solve::{Algorithm, Request, solve};
use schedcert::verify::{Family, FamilyOptions};

use crate::random::{Random, seeds};
use crate::support::{instance, q, solved};

fn starts(claim: &Claim) -> (OpenShop, Starts) {
    let Claim::OpenShop(claim) = claim else { panic!("not an open shop") };
    (claim.instance.clone(), claim.starts.clone())
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    for mut random in seeds(150) {
        let instance = Instance::OpenShop(random.open_shop());
        let optimal = Summary::of(&solved(&instance, Algorithm::Optimal));
        assert_eq!(optimal.value, optimal.optimum);
        assert!(
            matches!(solved(&instance, Algorithm::Dense).claim(), Claim::OpenShop(claim) if claim.dense)
        );
        let longest = solved(&instance, Algorithm::WorstDense);
        assert!(
            matches!(longest.claim(), Claim::OpenShop(claim) if claim.dense && claim.dense_at_most.as_ref() == Some(&claim.makespan))
        );
    }
}

/// With every job and machine about equally long, the load bound is often not reached.
#[test]
fn optima_above_the_load_bound_agree_with_brute_force() {
    let mut trees = 0;
    for mut random in seeds(60) {
        let [a, b, c, d] = [(); 4].map(|()| random.count(8..=15));
        let times =
            [[a, b, 30 - a - b], [c, d, 30 - c - d], [30 - a - c, 30 - b - d, a + b + c + d - 30]];
        let verified =
            solved(&Instance::OpenShop(OpenShop::new(times).unwrap()), Algorithm::Optimal);
        trees += usize::from(Summary::of(&verified).optimum.unwrap() > q("30"));
    }
    assert!(trees > 20, "only {trees} trees");
}

/// A sum of permutation matrices, so that every job and machine has the same load.
fn balanced(size: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let mut times = vec![vec![0; size]; size];
    for _ in 0..2 * size {
        let (time, mut machines) = (random.count(1..=60), (0..size).collect::<Vec<_>>());
        for row in &mut times {
            row[machines.swap_remove(random.count(0..=machines.len() - 1))] += time;
        }
    }
    times
}

fn certificate(shop: OpenShop, algorithm: Algorithm) -> String {
    solve(&Instance::OpenShop(shop), &algorithm.into()).unwrap().to_ron().unwrap()
}

/// These shops are past brute force, so only the checker confirms them.
fn optimum(shop: OpenShop, algorithm: Algorithm) -> Option<Rational> {
    let certificate = Certificate::from_ron(&certificate(shop, algorithm)).unwrap();
    Summary::of(&check(certificate).unwrap()).optimum
}

/// Long numbers go to a search of their own, which uses the checker's rules.
#[test]
fn the_search_on_words_agrees_with_the_search_on_long_numbers() {
    let (scale, mut hard) = (Rational::from(1_u64 << 52), 0);
    for mut random in seeds(8) {
        let times = balanced(5, &mut random);
        let shop = OpenShop::new(times).unwrap();
        // `dense` has only the short search that comes first.
        hard += usize::from(optimum(shop.clone(), Algorithm::Dense).is_none());
        let mut long = shop.clone();
        long.times.iter_mut().flatten().for_each(|time| *time = &*time * &scale);
        *long.times[0].iter_mut().find(|time| time.is_positive()).unwrap() += Rational::one();
        let expected = (optimum(long, Algorithm::Optimal).unwrap() / &scale).floor();
        assert_eq!(optimum(shop, Algorithm::Optimal), Some(expected));
    }
    assert!(hard >= 4, "only {hard} needed the search on words");
}

#[test]
fn a_shop_too_large_for_a_tree_reaches_its_load_bound() {
    let mut hard = 0;
    for mut random in seeds(4) {
        let times = random.list(13..=13, |random| random.list(13..=13, |own| own.count(1..=99)));
        let shop = OpenShop::new(times).unwrap();
        hard += usize::from(optimum(shop.clone(), Algorithm::Dense).is_none());
        assert_eq!(optimum(shop.clone(), Algorithm::Optimal), Some(shop.load_bound()));
    }
    assert!(hard >= 2, "only {hard} needed the search on words");
}

#[test]
fn an_optimum_has_the_same_certificate_on_any_number_of_threads() {
    let shop = OpenShop::new(balanced(6, &mut seeds(1).next().unwrap())).unwrap();
    assert_eq!(optimum(shop.clone(), Algorithm::Dense), None);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| certificate(shop.clone(), Algorithm::Optimal))
    });
    assert_eq!(one, three);
}

#[test]
fn a_stopped_search_for_the_longest_dense_schedule_is_partial() {
    let request = Request::from(Algorithm::WorstDense);
    request.control.stop();
    assert!(
        solved(&instance("OpenShop(times: [[3, 2, 1], [1, 4, 2], [2, 1, 3]])"), request)
            .caption()
            .partial
    );
}

#[test]
fn reshaping_keeps_density_and_the_makespan_and_raises_no_bound() {
    let mut changed = 0;
    for mut random in seeds(600) {
        let (jobs, machines) = (random.count(2..=6), random.count(2..=5));
        let shop =
            OpenShop::new(random.list(jobs..=jobs, |random| {
                random.list(machines..=machines, |random| random.time())
            }))
            .unwrap();
        let request = Request::from(Algorithm::WorstDense);
        if jobs * machines > 9 {
            request.control.stop();
        }
        let (shop, before) = starts(solve(&Instance::OpenShop(shop), &request).unwrap().claim());
        let (reshaped, after) = reshape(&shop, &before).unwrap();
        assert_eq!(reshaped.check_dense(&after), Ok(()));
        assert_eq!(reshaped.makespan(&after), shop.makespan(&before));
        let length = |row: &Vec<Rational>| row.iter().sum::<Rational>();
        assert!(
            reshaped
                .times
                .iter()
                .map(length)
                .zip(shop.times.iter().map(length))
                .all(|(new, old)| new <= old)
        );
        assert!(
            (1..=machines)
                .map(Ordinal)
                .all(|machine| level(&reshaped, &[machine]) <= level(&shop, &[machine]))
        );
        if let Some(last) = LastJob::of(&shop, &before) {
            let (job, machine) = (last.job.index(), last.last_machine.index());
            let runs = |j: usize, i: usize| (&after[j][i], &after[j][i] + &reshaped.times[j][i]);
            for (j, _, _) in reshaped.operations().filter(|&(j, i, _)| j != job && i == machine) {
                let mut own = reshaped
                    .operations()
                    .filter(|operation| operation.0 == job)
                    .map(|(_, i, _)| runs(job, i));
                assert!(
                    own.all(
                        |(start, end)| end <= *runs(j, machine).0 || runs(j, machine).1 <= *start
                    )
                );
            }
            assert!(
                [last.length, last.last_machine_load, last.longest_job, last.mean_load]
                    .iter()
                    .all(|bound| *bound <= shop.load_bound())
            );
        }
        changed += usize::from(reshaped != shop);
    }
    assert!(changed > 200, "only {changed} changed");
}

#[test]
fn the_last_job_has_its_gaps() {
    let shop = OpenShop::new([[0, 3], [1, 1]]).unwrap();
    let last = LastJob::of(&shop, &vec![vec![q("0"), q("0")], vec![q("0"), q("3")]]).unwrap();
    assert_eq!(
        (last.job, last.last_machine, last.gaps),
        (Ordinal(2), Ordinal(2), vec![(q("1"), q("3"))])
    );
}

#[test]
fn the_potential_is_one_throughout_the_tight_family() {
    for m in 2..=5 {
        let (shop, starts) =
            starts(Family::Dense.regenerate(&FamilyOptions::machines(m)).unwrap().verified.claim());
        assert_eq!(schedcert::dense::potential(&shop, &starts).unwrap(), vec![q("1"); 2 * m - 1]);
    }
}
