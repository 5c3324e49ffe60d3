//! Quick climbs towards bad inputs, at sizes that the finite prover would take long to cover.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;

use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{MachineModel, Ordinal};
use crate::prove::found::Trial;
use crate::rule::NamedRule;

/// Each machine of the optimal schedule is full, and cut into this many shares.
const SHARES: i64 = 120;
pub(super) const MOVES: usize = 200;

/// A job or a ready time: its machine in the optimal schedule, and its shares of that.
#[derive(Clone, Copy)]
struct Slice {
    machine: usize,
    shares: i64,
    is_job: bool,
}

/// An input of `jobs` jobs after one climb. A move hands shares to another slice of the same
/// machine, or changes the order, so the optimum stays 1. It stops at an input that the rule fails on.
#[inline(never)]
pub(super) fn climb(
    rule: &NamedRule,
    model: &MachineModel,
    jobs: usize,
    random: &mut ChaCha8Rng,
) -> Trial {
    let (m, evenly) = (model.machines, random.random_bool(0.5));
    let mut machines: Vec<usize> = (0..m).gather();
    machines.shuffle(random);
    // An uneven start leaves one job a machine to itself.
    let shared = if evenly || m == 1 { m } else { m - 1 };
    let machine_of = |job: usize| machines[if job < m { job } else { job % shared }];
    let jobs = (0..jobs).map(|job| (machine_of(job), true));
    let ready = (0..m).filter(|_| model.ready_times).map(|machine| (machine, false));
    let mut slices: Vec<Slice> =
        jobs.chain(ready).map(|(machine, is_job)| Slice { machine, shares: 0, is_job }).gather();
    for machine in 0..m {
        let mut own: Vec<_> = slices.iter_mut().filter(|slice| slice.machine == machine).gather();
        let count = own.len() as i64;
        own.iter_mut().zip(0..).for_each(|(slice, rank)| slice.shares = (SHARES + rank) / count);
    }
    slices.shuffle(random);

    let speeds = model.each_speed();
    let trial = |slices: &[Slice]| {
        let mut ready = vec![Rational::zero(); if model.ready_times { m } else { 0 }];
        slices
            .iter()
            .filter(|slice| !slice.is_job)
            .for_each(|slice| ready[slice.machine] = slice.shares.into());
        let job = |slice: &Slice| {
            (
                &speeds[slice.machine] * Rational::from(slice.shares),
                Ordinal::from_index(slice.machine),
            )
        };
        let (jobs, best) = slices.iter().filter(|slice| slice.is_job).map(job).unzip();
        let trial = Trial::new(rule, model, ready, jobs, best);
        Trial { told: trial.told.as_ref().map(|_| SHARES.into()), ..trial }
    };
    let Some(mut level) = trial(&slices).level(rule, model.objective) else {
        return trial(&slices);
    };
    for _ in 0..MOVES {
        let (mut next, one) = (slices.clone(), random.random_range(0..slices.len()));
        let mates: Vec<usize> = (0..next.len())
            .filter(|&other| other != one && next[other].machine == next[one].machine)
            .gather();
        if mates.is_empty() || (!rule.sorts() && random.random_bool(0.4)) {
            let slice = next.remove(one);
            next.insert(random.random_range(0..slices.len()), slice);
        } else {
            let most = SHARES >> random.random_range(1..6);
            let amount = random.random_range(1..=most).min(next[one].shares);
            next[one].shares -= amount;
            next[mates[random.random_range(0..mates.len())]].shares += amount;
        }
        match trial(&next).level(rule, model.objective) {
            Some(higher) if higher >= level => (slices, level) = (next, higher),
            Some(_) => {}
            None => return trial(&next),
        }
    }
    trial(&slices)
}
