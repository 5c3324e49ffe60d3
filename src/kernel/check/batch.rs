//! Batches: forbidden regions, infeasibility and least lateness, all by packing backwards.

use std::collections::BTreeMap;

use super::refusal::{
    Checked, feasible, needed, refuse, require, same, summable, unused, within_volume,
};
use super::{Lemma, lemma};
use crate::certificate::evidence::Pair;
use crate::certificate::{BatchAnswer, BatchClaim};
use crate::exact::{Rational, allowance};
use crate::problem::Batch;

pub(super) fn check(
    claim: &BatchClaim,
    pairs: &[Pair],
    overload: Option<&Pair>,
) -> Checked<Vec<Lemma>> {
    let BatchClaim { instance, answer, regions, critical_times } = claim;
    instance.validate()?;
    match answer {
        BatchAnswer::Feasible(batches) => {
            claimed_regions(claim, pairs)?;
            unused("the overloaded pair", overload.is_none())?;
            let step = "the batches";
            let late = feasible(step, instance.max_lateness(batches))?.unwrap_or_default();
            let follows = format!("a job is late by {late}");
            require!(!late.is_positive(), Infeasible, step, "every deadline is met", follows);
        }
        BatchAnswer::Infeasible => claimed_regions(claim, pairs)?.check_overload(overload)?,
        BatchAnswer::LeastLateness { lateness, batches } => {
            unused("the regions", regions.is_empty() && critical_times.is_empty())?;
            let Some(reached) = feasible("the batches", instance.max_lateness(batches))? else {
                return refuse!(InvalidInstance, "the lateness", lateness, "there are no jobs");
            };
            same("the lateness", lateness, &reached)?;
            // The least lateness is a multiple of the unit, so rule out the one before.
            let unit = instance.unit();
            let shift = ((lateness / &unit).ceil() - Rational::one()) * unit;
            within_volume("the deadlines, shifted by the lateness", instance.jobs.len(), &shift)?;
            let tighter = instance.with_deadlines_shifted(&shift);
            Regions::derive(&tighter, pairs)?.check_overload(overload)?;
            return Ok(vec![lemma::BACKWARD_PACKING, lemma::LEFT_SHIFT]);
        }
    }
    Ok(vec![lemma::BACKWARD_PACKING])
}

/// The regions that `pairs` give, if they and the critical times are those of the claim.
fn claimed_regions(claim: &BatchClaim, pairs: &[Pair]) -> Checked<Regions> {
    let BatchClaim { instance, answer: _, regions, critical_times } = claim;
    let derived = Regions::derive(instance, pairs)?;
    let merged = derived.merged();
    let agreed = regions.iter().zip(&merged).take_while(|(a, b)| a == b).count();
    let from_there = |all: &[_]| format!("{:?}", &all[agreed..all.len().min(agreed + 4)]);
    require!(
        *regions == merged,
        WrongValue,
        "the regions",
        from_there(regions),
        from_there(&merged)
    );
    summable("critical_times", critical_times.iter().map(|entry| &entry.time))?;
    for entry in critical_times {
        let pair = Pair { release: entry.release.clone(), deadline: entry.deadline.clone() };
        let step = format!("the critical time of ({}, {})", pair.release, pair.deadline);
        same(&step, &entry.time, &derived.critical_time(&pair)?)?;
    }
    Ok(derived)
}

/// Forbidden regions, in whole multiples of the instance's unit.
struct Regions {
    unit: Rational,
    length: Rational,
    capacity: usize,
    /// Release and deadline, by falling release.
    windows: Vec<(Rational, Rational)>,
    /// Disjoint open intervals, from each start to its end.
    forbidden: BTreeMap<Rational, Rational>,
}

impl Regions {
    /// With critical time c, a batch that started in (c − p, r) would hold none of the pair's jobs
    /// and yet keep them all waiting until after c.
    fn derive(instance: &Batch, pairs: &[Pair]) -> Checked<Self> {
        let (unit, length, windows) = instance.in_whole_units();
        summable(
            "regions",
            [&unit]
                .into_iter()
                .chain(pairs.iter().flat_map(|pair| [&pair.release, &pair.deadline])),
        )?;
        let mut regions =
            Self { unit, length, capacity: instance.capacity, windows, forbidden: BTreeMap::new() };
        for (index, pair) in pairs.iter().enumerate() {
            let step = || format!("region {}", index + 1);
            let critical = regions.critical_time(pair).map_err(|refusal| refusal.within(step()))?;
            let from = critical - &instance.length;
            let follows = || format!("({from}, {}) is empty", pair.release);
            require!(from < pair.release, BadStep, step(), "the pair forbids some time", follows());
            regions.insert(from / &regions.unit, &pair.release / &regions.unit);
        }
        Ok(regions)
    }

    fn check_overload(&self, pair: Option<&Pair>) -> Checked<()> {
        let pair = needed("the overloaded pair", pair)?;
        let critical = self.critical_time(pair)?;
        let claimed = format!("its critical time is below {}", pair.release);
        require!(critical < pair.release, BoundNotShown, "the overloaded pair", claimed, critical);
        Ok(())
    }

    /// The latest start for the first of the pair's jobs.
    fn critical_time(&self, pair: &Pair) -> Checked<Rational> {
        let step = || format!("the pair ({}, {})", pair.release, pair.deadline);
        let (release, deadline) = (&pair.release / &self.unit, &pair.deadline / &self.unit);
        let whole = release == release.floor() && deadline == deadline.floor();
        require!(
            whole,
            BadStep,
            step(),
            "it is on the grid of the data",
            format!("that has steps of {}", self.unit)
        );
        let released = &self.windows[..self.windows.partition_point(|window| window.0 >= release)];
        let count = released.iter().filter(|window| window.1 <= deadline).count();
        allowance::spend((released.len() + count / self.capacity + self.forbidden.len()) / 4)?;
        require!(count > 0, BadStep, step(), "it has jobs", "it has none");
        let mut earlier = self.forbidden.range(..&deadline).rev().peekable();
        let mut start = deadline.clone();
        for _ in 0..count.div_ceil(self.capacity) {
            allowance::spend(0)?;
            start -= &self.length;
            while earlier.next_if(|&(from, _)| *from >= start).is_some() {}
            if let Some((from, _)) = earlier.peek().filter(|&&(_, to)| start < *to) {
                start = (*from).clone();
            }
        }
        Ok(start * &self.unit)
    }

    /// Regions that only touch stay apart, because their common point is free.
    fn insert(&mut self, mut from: Rational, mut to: Rational) {
        while let Some((start, end)) =
            self.forbidden.range(..&to).next_back().filter(|(_, end)| from < **end)
        {
            let start = start.clone();
            to = to.max(end.clone());
            self.forbidden.remove(&start);
            from = from.min(start);
        }
        self.forbidden.insert(from, to);
    }

    fn merged(&self) -> Vec<(Rational, Rational)> {
        self.forbidden.iter().map(|(from, to)| (from * &self.unit, to * &self.unit)).collect()
    }
}
