//! H(A): the times from which Nowicki's algorithm chooses its assignment.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::named::Assigned;
use super::{Input, NamedRule, Number, Undecided, longest_first};
use crate::exact::{Rational, Surd, over_one_denominator};
use crate::problem::{Controllable, ControllableJob, Ordinal};

/// For up to this many jobs, surds take less time than finding whole numbers to stand for them.
const FEW_JOBS: usize = 12;

/// The constants of H(A) on m machines, for a makespan algorithm A of ratio ρ.
#[derive(Clone, Debug)]
pub struct HConstants {
    /// q = ρ + √(ρ(m − 1)).
    pub(crate) q: Surd,
    /// w = v + α, where v = ρ/q² and α = 1 − m·v.
    w: Surd,
    /// 1/α, or 0 on one machine, where α = 0 and there is no assignment to choose.
    slope: Surd,
}

impl HConstants {
    /// For A = LPT, with ρ = 4/3 − 1/(3m).
    pub fn lpt(machines: usize) -> Self {
        let m = Rational::from(machines.max(1));
        Self::new(&m, &((Rational::from(4) * &m - Rational::one()) / (Rational::from(3) * &m)))
    }

    /// For an exact A, with ρ = 1.
    pub fn exact(machines: usize) -> Self {
        Self::new(&machines.max(1).into(), &Rational::one())
    }

    fn new(m: &Rational, rho: &Rational) -> Self {
        let root = Surd::sqrt(&(rho * (m - Rational::one()))).unwrap_or_default();
        let q = &Surd::from(rho.clone()) + &root;
        let v = &(&q * &q).reciprocal().unwrap_or_default() * rho;
        let alpha = &Surd::from(Rational::one()) - &(&v * m);
        Self { q, w: &v + &alpha, slope: alpha.reciprocal().unwrap_or_default() }
    }

    /// The guarantee for P1: r = q²/(2q − 1).
    pub fn ratio(&self) -> Surd {
        let below = &(&self.q + &self.q) - &Rational::one().into();
        &(&self.q * &self.q) * &below.reciprocal().unwrap_or_default()
    }

    /// θ = (w − c)/α, clipped to [0, 1]: the share of a job's compression that A counts on.
    pub fn share(&self, unit_cost: &Rational) -> Surd {
        let share = &(&self.w - &unit_cost.clone().into()) * &self.slope;
        share.clamp(Surd::zero(), Rational::one().into())
    }

    /// The times a − θu that A sees.
    pub(crate) fn times(&self, instance: &Controllable) -> Vec<Surd> {
        let time = |job: &ControllableJob| {
            &Surd::from(job.time.clone()) - &(&self.share(&job.unit_cost) * &job.max_compression)
        };
        instance.jobs.iter().map(time).collect()
    }

    /// Whole numbers that compare as [`Self::times`] do, and so do sums of different jobs. `None`
    /// if they do not fit machine words.
    ///
    /// Write σ for 1/α, and C/D for a unit cost. Since v = (1 − α)/m, a job has
    /// m·D·θ = (m − 1)·D + (D − m·C)·σ before clipping. Let a and u be whole, in a common unit. Then
    /// the clipping, and every comparison of m·D times such sums, asks for the sign of some x + yσ,
    /// where x and y are whole and |y| ≤ Σ (u + 1)·|D − m·C|. So a fraction p/q can stand in for σ.
    fn whole_times(&self, instance: &Controllable) -> Option<Vec<i128>> {
        let Controllable { machines, jobs } = instance;
        let lengths = jobs.iter().flat_map(|job| [&job.time, &job.max_compression]);
        let (_, lengths) = over_one_denominator(lengths)?;
        let (d, costs) = over_one_denominator(jobs.iter().map(|job| &job.unit_cost))?;
        let (m, d) = (i128::from(u32::try_from(*machines).ok()?), i128::from(d));
        // Each job's a, u and D − m·C. A product of two words cannot overflow.
        let jobs = lengths.as_chunks().0.iter().zip(&costs);
        let jobs = jobs.map(|(&[a, u], &c)| (i128::from(a), i128::from(u), d - m * i128::from(c)));
        let mut reach = 0_i128;
        for (_, u, y) in jobs.clone() {
            reach = reach.checked_add((u.abs() + 1).checked_mul(y.abs())?)?;
        }
        let (p, q) = self.slope.stand_in(reach)?;
        let (one, base) = (q.checked_mul(m * d)?, q.checked_mul((m - 1) * d)?);
        let time = |(a, u, y): (i128, i128, i128)| {
            let share = base.checked_add(y.checked_mul(p)?)?.clamp(0, one);
            a.checked_mul(one)?.checked_sub(u.checked_mul(share)?)
        };
        jobs.map(time).collect()
    }

    /// The assignment of H(LPT).
    pub(crate) fn lpt_assignment(instance: &Controllable) -> Assigned {
        let constants = Self::lpt(instance.machines);
        if instance.jobs.len() > FEW_JOBS
            && let Some(times) = constants.whole_times(instance)
            && let Some(assignment) = lpt_on_words(instance.machines, &times)
        {
            return Ok(assignment);
        }
        let times = constants.times(instance);
        let ready = vec![Surd::zero(); instance.machines];
        let lpt = NamedRule::lpt();
        lpt.in_its_order(&times, |jobs| {
            lpt.run(Input { ready: &ready, speeds: &[], jobs, optimum: None }, |_| {
                Err(Undecided(()))
            })
        })
    }
}

/// Each job, longest first, goes to the first machine of least load. `None` if a load overflows.
fn lpt_on_words(machines: usize, times: &[i128]) -> Option<Vec<Ordinal>> {
    let mut loads: BinaryHeap<_> = (1..=machines).map(|i| Reverse((0_i128, Ordinal(i)))).collect();
    let mut assignment = vec![Ordinal(0); times.len()];
    for job in longest_first(times) {
        let Reverse((load, machine)) = &mut *loads.peek_mut()?;
        (*load, assignment[job]) = (load.checked_add(times[job])?, *machine);
    }
    Some(assignment)
}
