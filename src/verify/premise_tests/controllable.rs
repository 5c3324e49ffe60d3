use super::{Random, Runs, symbols};
use crate::certificate::{Claim, Compressed};
use crate::exact::{Rational, Surd};
use crate::problem::{Controllable, ControllableJob, Instance, Objective, Ordinal, loads};
use crate::rule::HConstants;
use crate::solve::{Algorithm, Request, solve};

fn run(instance: &Controllable, request: Request) -> (Vec<Ordinal>, Compressed) {
    let verified = solve(&Instance::Controllable(instance.clone()), &request).unwrap();
    let Claim::Controllable(claim) = verified.claim().clone() else { panic!("another claim") };
    (claim.assignment, claim.solution.unwrap())
}

pub(super) fn observe(random: &mut Random, runs: &mut Runs) {
    let jobs = random.list(1..=5, |random| {
        let time = random.share(12, 2);
        ControllableJob::new(time.clone(), time * random.share(3, 3), random.share(14, 12))
    });
    let instance = Controllable::new(random.count(2..=4), jobs).unwrap();
    let m = Rational::from(instance.machines);
    let lpt_ratio = Rational::new(4, 3) - Rational::new(1, 3) / &m;
    h_bound(&instance, Algorithm::HLpt, &HConstants::lpt(instance.machines), &lpt_ratio, runs);
    h_bound(
        &instance,
        Algorithm::HExact,
        &HConstants::exact(instance.machines),
        &Rational::one(),
        runs,
    );

    let any: Vec<_> =
        instance.jobs.iter().map(|_| Ordinal(random.count(1..=instance.machines))).collect();
    for (case, objective) in
        [("total_cost", Objective::TotalCost), ("budget", Objective::Budget(random.share(4, 2)))]
    {
        let (best, optimal) =
            run(&instance, Request { objective: objective.clone(), ..Algorithm::Optimal.into() });
        let (_, own) = run(
            &instance,
            Request { objective, assignment: Some(any.clone()), ..Request::default() },
        );
        let (makespan, cost) = instance.makespan_and_cost(&best, &optimal.compression).unwrap();
        let time: Rational = instance
            .jobs
            .iter()
            .zip(&optimal.compression)
            .map(|(job, amount)| &job.time - amount)
            .sum();
        runs.observe(
            "any-assignment",
            case,
            &symbols!(m: m, K: own.value, C: own.value, W: time, Copt: makespan, Xopt: cost),
        );
    }
}

fn h_bound(
    instance: &Controllable,
    algorithm: Algorithm,
    constants: &HConstants,
    rho: &Rational,
    runs: &mut Runs,
) {
    let (best, optimal) = run(instance, Algorithm::Optimal.into());
    let loads = loads(
        vec![Surd::default(); instance.machines],
        &constants.times(instance),
        &best,
        |a, b| a + b,
    )
    .unwrap();
    let heavy_machine = (0..loads.len()).max_by_key(|&machine| &loads[machine]).unwrap();
    let (one, m) = (Surd::from(Rational::one()), Rational::from(instance.machines));
    let v = &(&constants.q * &constants.q).reciprocal().unwrap() * rho;
    let w = &one - &(&v * &(&m - Rational::one()));
    let base = symbols!(m: m, rho: rho, q: constants.q);
    let [mut f, mut g, mut h] = [(); 3].map(|()| Surd::default());
    for (job, machine) in instance.jobs.iter().zip(&best) {
        let (a, theta) = (&job.time, constants.share(&job.unit_cost));
        let (u, c) = if job.unit_cost > Rational::one() {
            (0.into(), 1.into())
        } else {
            (job.max_compression.clone(), job.unit_cost.clone())
        };
        let heavy = machine.index() == heavy_machine;
        let (price, cost) = (if heavy { &w } else { &v }, Surd::from(c.clone()));
        let range = if cost <= v {
            "cheap"
        } else if cost <= w {
            "middle"
        } else {
            "dear"
        };
        let case = format!("{}_{range}", if heavy { "heavy" } else { "light" });
        runs.observe("h-bound", &case, &symbols!(base; a: a, u: u, c: c, theta: theta));
        let seen = &Surd::from(a.clone()) - &(&theta * &u);
        f = &(&f + &(&seen * &(rho * Rational::from(usize::from(heavy))))) + &(&theta * &(&c * &u));
        g = &g + &(a - &u + &c * &u).into();
        h = &(&h + &(price * &(a - &u))) + &(price.min(&cost) * &u);
    }
    runs.observe("h-bound", "prices", &base);
    let total = run(instance, algorithm.into()).1.value;
    runs.observe(
        "h-bound",
        "total",
        &symbols!(base; K: total, OPT: optimal.value, F: f, G: g, H: h),
    );
}
