//! With preemption: P1P and P2P by AZP, P3P by AZP3, and McNaughton's schedule.

use super::best_compression;
use crate::certificate::evidence::{Evidence, Prices};
use crate::certificate::{Certificate, Claim, Compressed, PreemptiveClaim};
use crate::exact::Rational;
use crate::problem::{Controllable, ControllableJob, Objective, Ordinal, Piece};

pub(crate) fn preemptive(instance: &Controllable, objective: &Objective) -> Certificate {
    let (solution, prices) = match objective {
        Objective::Deadline(deadline) => azp3(instance, deadline),
        Objective::TotalCost | Objective::Budget(_) => {
            best_compression(instance, objective, &vec![None; instance.jobs.len()])
        }
    };
    let pieces = solution
        .as_ref()
        .map(|solution| wrap_around(instance, &solution.compression))
        .unwrap_or_default();
    let claim = PreemptiveClaim {
        instance: instance.clone(),
        objective: objective.clone(),
        solution,
        pieces,
    };
    Certificate::new(Claim::Preemptive(claim), Evidence::Preemptive { prices })
}

/// Cuts each job down to the deadline, then buys the cheapest compression until the total fits.
#[inline(never)]
fn azp3(instance: &Controllable, deadline: &Rational) -> (Option<Compressed>, Prices) {
    let jobs = &instance.jobs;
    let forced = |job: &ControllableJob| (&job.time - deadline).max(Rational::zero());
    if let Some(job) = jobs.iter().position(|job| forced(job) > job.max_compression) {
        return (
            None,
            Prices {
                jobs: vec![(Ordinal::from_index(job), Rational::one())],
                ..Prices::with_cost(0)
            },
        );
    }
    let mut compression: Vec<Rational> = jobs.iter().map(forced).collect();
    let mut excess = times(instance, &compression).sum::<Rational>()
        - deadline * Rational::from(instance.machines);
    let mut by_cost: Vec<usize> = (0..jobs.len()).collect();
    by_cost.sort_by_cached_key(|&job| jobs[job].unit_cost.clone());
    let mut prices = Prices::with_cost(1);
    for job in by_cost {
        if excess.is_positive() {
            let bought = excess.clone().min(&jobs[job].max_compression - &compression[job]);
            compression[job] += &bought;
            excess -= bought;
            prices.total = jobs[job].unit_cost.clone();
        }
    }
    if excess.is_positive() {
        return (None, Prices { total: Rational::one(), ..Prices::with_cost(0) });
    }
    let dear = jobs
        .iter()
        .enumerate()
        .filter(|(_, job)| job.time > *deadline && job.unit_cost > prices.total);
    prices.jobs = dear
        .map(|(index, job)| (Ordinal::from_index(index), &job.unit_cost - &prices.total))
        .collect();
    let value = jobs.iter().zip(&compression).map(|(job, amount)| &job.unit_cost * amount).sum();
    (Some(Compressed { compression, value }), prices)
}

pub(super) fn times<'a>(
    instance: &'a Controllable,
    compression: &'a [Rational],
) -> impl Iterator<Item = Rational> + 'a {
    instance.jobs.iter().zip(compression).map(|(job, amount)| &job.time - amount)
}

/// Fills the machines in turn up to the makespan, and carries a cut job over to the next.
fn wrap_around(instance: &Controllable, compression: &[Rational]) -> Vec<Piece> {
    let mean = times(instance, compression).sum::<Rational>() / Rational::from(instance.machines);
    let makespan = times(instance, compression).fold(mean, Rational::max);
    let (mut pieces, mut machine, mut start) = (Vec::new(), Ordinal(1), Rational::zero());
    for (job, mut left) in times(instance, compression).enumerate() {
        while left.is_positive() {
            let end = (&start + &left).min(makespan.clone());
            left -= &end - &start;
            pieces.push(Piece { job: Ordinal::from_index(job), machine, start, end: end.clone() });
            (machine, start) = if end == makespan {
                (Ordinal(machine.0 + 1), Rational::zero())
            } else {
                (machine, end)
            };
        }
    }
    pieces
}
