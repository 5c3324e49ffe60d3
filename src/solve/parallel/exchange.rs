//! A local search that shortens a schedule by repacking two machines at a time.

use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::exact::Rational;
use crate::problem::Ordinal;
use crate::solve::Effort;

/// The most jobs that one repacking moves.
const POOL: usize = 8;

/// A shorter assignment, if one is found. The times are whole, of any sign; the search needs them to fit words.
pub(super) fn shorten(
    ready: &[Rational],
    jobs: &[Rational],
    start: &[Ordinal],
    floor: &Rational,
    effort: &mut Effort,
) -> Option<Vec<Ordinal>> {
    if ready.len() < 2 || !effort.spend(8 * (jobs.len() + ready.len())) {
        return None;
    }
    let sizes = ready.iter().chain(jobs).map(|time| time.clone().max(-time));
    (sizes.sum::<Rational>() * Rational::from(4)).to_i64()?;
    let words = |times: &[Rational]| times.iter().map(Rational::to_i64).collect::<Option<Vec<_>>>();
    let mut search = LocalSearch::new(words(ready)?, words(jobs)?, start, effort.seed());
    let (floor, mut best) = (floor.to_i64()?, None);
    let mut reached = search.makespan();
    while reached > floor {
        // Aiming well below the makespan saves creeping down one unit at a time.
        let stride = search.random.random_range(0..=(reached - floor).ilog2());
        let target = reached - ((reached - floor) >> stride).max(1);
        let went_on = search.descend(target, effort);
        if search.makespan() < reached {
            (reached, best) = (search.makespan(), Some(search.assignment()));
        }
        if !went_on || !effort.spend(search.times.len() + ready.len()) {
            break;
        }
    }
    best
}

struct LocalSearch {
    times: Vec<i64>,
    loads: Vec<i64>,
    jobs_of: Vec<Vec<usize>>,
    random: ChaCha8Rng,
}

impl LocalSearch {
    fn new(mut loads: Vec<i64>, times: Vec<i64>, start: &[Ordinal], seed: u64) -> Self {
        let mut jobs_of = vec![Vec::new(); loads.len()];
        for (job, machine) in start.iter().enumerate() {
            jobs_of[machine.index()].push(job);
            loads[machine.index()] += times[job];
        }
        Self { times, loads, jobs_of, random: ChaCha8Rng::seed_from_u64(seed) }
    }

    fn makespan(&self) -> i64 {
        self.loads.iter().copied().max().unwrap_or(0)
    }

    fn assignment(&self) -> Vec<Ordinal> {
        let mut assignment = vec![Ordinal(1); self.times.len()];
        for (machine, jobs) in self.jobs_of.iter().enumerate() {
            jobs.iter().for_each(|&job| assignment[job] = Ordinal::from_index(machine));
        }
        assignment
    }

    /// Works on the machines above `target` for a while. `false` once the effort is spent.
    #[inline(never)]
    fn descend(&mut self, target: i64, effort: &mut Effort) -> bool {
        let machines = self.loads.len();
        let mut over: Vec<usize> = (0..machines).filter(|&i| self.loads[i] > target).collect();
        for round in 0..100 * machines {
            let Some(&overloaded) = over.get(round / 2 % over.len().max(1)) else { break };
            let first =
                if round % 2 == 0 { overloaded } else { self.random.random_range(0..machines) };
            let second = (first + self.random.random_range(1..machines)) % machines;
            let work =
                self.repack(first, second, target, round % (20 * machines) == 20 * machines - 2);
            over.retain(|&machine| machine != first && machine != second);
            over.extend(
                [first, second].into_iter().filter(|&machine| self.loads[machine] > target),
            );
            if !effort.spend(work + over.len()) {
                return false;
            }
        }
        true
    }

    /// Shares some of two machines' jobs so that the least load is above `target`, choosing at
    /// random among equals. A `kick` must change something, even for the worse.
    fn repack(&mut self, first: usize, second: usize, target: i64, kick: bool) -> usize {
        let (mut pool, mut current) = (Vec::with_capacity(POOL), 0);
        for machine in [first, second] {
            let jobs = &mut self.jobs_of[machine];
            let count = jobs.len().min(if machine == first { POOL / 2 } else { POOL - pool.len() });
            let _ = jobs.partial_shuffle(&mut self.random, count);
            pool.extend(jobs.drain(jobs.len() - count..));
            self.loads[machine] -=
                pool[pool.len() - count..].iter().map(|&job| self.times[job]).sum::<i64>();
            current = if machine == first { (1 << count) - 1 } else { current };
        }
        let (all, mut sums) = ((1_usize << pool.len()) - 1, [0; 1 << POOL]);
        for set in 1..=all {
            sums[set] = sums[set & (set - 1)] + self.times[pool[set.trailing_zeros() as usize]];
        }
        let excess = |set: usize| {
            (self.loads[first] + sums[set] - target).max(0)
                + (self.loads[second] + sums[all ^ set] - target).max(0)
        };
        let shuffle = self.random.random_range(0..=all);
        let sets = (0..=all)
            .map(|set| set ^ shuffle)
            .filter(|&set| !kick || (set != current && set != all ^ current));
        let chosen = sets.min_by_key(|&set| excess(set)).unwrap_or(current);
        for (position, &job) in pool.iter().enumerate() {
            let machine = if chosen >> position & 1 == 1 { first } else { second };
            self.jobs_of[machine].push(job);
            self.loads[machine] += self.times[job];
        }
        100 + all
    }
}
