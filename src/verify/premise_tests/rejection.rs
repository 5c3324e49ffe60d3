use super::{Random, Runs, symbols};
use crate::exact::Rational;
use crate::problem::{Rejection, RejectionJob};
use crate::solve::rejection::shortest_first;
use crate::solve::rejection::states::{Layer, grid};

/// Two ends, the later first, and a cost.
type Plain = ([Rational; 2], Rational);

fn sorted(([a, b], cost): Plain) -> Plain {
    (if a < b { [b, a] } else { [a, b] }, cost)
}

/// Follows one true state through the FPTAS's own layers.
pub(super) fn observe(random: &mut Random, runs: &mut Runs) {
    let jobs = random.list(1..=6, |random| {
        RejectionJob::new(random.share(30, 400) + random.share(1, 2), random.share(30, 4))
    });
    let instance =
        Rejection::new(random.share(3, 3), random.share(4, 2), random.share(8, 4), jobs).unwrap();
    let (epsilon, one) = (random.share(3, 4) + Rational::new(1, 4), Rational::one());
    let delta = &epsilon / Rational::from(2 * instance.jobs.len());
    let (alpha, beta, grid_factor) = (&instance.due_date_cost, &instance.tardy_cost, &one + &delta);
    let base = symbols!(b: instance.deterioration, alpha: alpha, beta: beta, Delta: grid_factor, eps: epsilon, delta: delta);
    runs.observe("fptas-growth", "start", &symbols!(base; P: one, k: Rational::zero()));

    let (mut layer, boxes) = (Layer::first(&instance), grid(&instance, &epsilon));
    let (mut truth, mut kept, mut factor) = (Plain::default(), Plain::default(), one.clone());
    for (done, job) in
        shortest_first(&instance).into_iter().map(|job| &instance.jobs[job]).enumerate()
    {
        runs.observe("fptas-growth", "next", &symbols!(base; P: factor, k: Rational::from(done)));
        let step = symbols!(base; D: factor, a: job.time, e: job.penalty, F: truth.1, G: kept.1);
        let side = random.count(0..=2);
        if side == 2 {
            runs.observe("fptas-step", "rejected", &step);
            (truth.1, kept.1) = (truth.1 + &job.penalty, kept.1 + &job.penalty);
        } else {
            runs.observe(
                "fptas-step",
                "end_time",
                &symbols!(step; u: truth.0[side], v: kept.0[side]),
            );
            let [u, v] = [&truth, &kept].map(|state| instance.end(job, &state.0[side]));
            let [z, w] = [&u, &v].map(|end| (alpha * end).min(beta.clone()));
            runs.observe(
                "fptas-step",
                if z < *beta { "on_time" } else { "tardy" },
                &symbols!(step; u: u, v: v, z: z, w: w),
            );
            (truth.1, kept.1) = (truth.1 + &u + z, kept.1 + &v + w);
            (truth.0[side], kept.0[side]) = (u, v);
        }
        (truth, kept) = (sorted(truth), sorted(kept));

        layer = layer.after(&instance, job, Some(&boxes));
        let stands_in = |state: &Plain| {
            state.1 <= kept.1 && (0..2).all(|side| state.0[side] <= &grid_factor * &kept.0[side])
        };
        let survivor =
            layer.unscaled().filter(stands_in).last().expect("some kept state stands in");
        for side in 0..2 {
            runs.observe(
                "fptas-step",
                "trimmed_end",
                &symbols!(step; u: truth.0[side], v: kept.0[side], x: survivor.0[side]),
            );
        }
        runs.observe(
            "fptas-step",
            "trimmed_cost",
            &symbols!(step; F: truth.1, G: kept.1, H: survivor.1),
        );
        (kept, factor) = (survivor, factor * &grid_factor);
    }
    runs.observe(
        "fptas-growth",
        "end",
        &symbols!(base; P: factor, k: Rational::from(instance.jobs.len())),
    );
}
