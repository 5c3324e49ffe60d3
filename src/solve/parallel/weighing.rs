//! Weights under which the jobs are heavier than all that the machines can take.
//!
//! They are the dual of the configuration LP: give each machine a mixture of
//! sets of jobs that fit it, so that the least length is left over. The simplex runs in floats, and
//! the weights are rounded and tested in whole numbers.

use super::knapsack::{Knapsack, LengthClass};
use crate::solve::Effort;

/// The most rows of the LP, whose inverse is dense.
const MAX_ROWS: usize = 1500;
const TINY: f64 = 1e-8;

/// A weight for each job that shows that they do not fit `rooms`, if one is found.
#[inline(never)]
pub(super) fn weigh(
    kinds: &[LengthClass],
    rooms: &[usize],
    effort: &mut Effort,
) -> Option<Vec<u32>> {
    let mut sorted = rooms.to_vec();
    sorted.sort_unstable();
    let machines: Vec<_> = sorted.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
    let widest = *sorted.last()?;
    if kinds.len() + machines.len() > MAX_ROWS || kinds.last()?.length > widest {
        return None;
    }
    let shares: Vec<f64> = kinds.iter().map(|k| k.length as f64 / widest.max(1) as f64).collect();
    let counts = kinds.iter().map(|kind| kind.jobs.len()).chain(machines.iter().map(|m| m.1));
    let mut simplex = Simplex::new(&shares, counts);
    let mut columns = plain_columns(&shares, machines.len());
    let (plain, mut knapsack) = (columns.len(), Knapsack::default());
    loop {
        let weight =
            |(dual, share): (&f64, &f64)| (dual.clamp(0.0, *share) * Knapsack::FULL) as i32;
        let weights: Vec<i32> = simplex.duals.iter().zip(&shares).map(weight).collect();
        knapsack.restart(widest);
        // Each kind offers the best set in which it is the longest.
        for (index, kind) in kinds.iter().enumerate() {
            knapsack.add(index, kind.length, weights[index], kind.jobs.len() - 1);
            let mut best = (TINY, None);
            for (&(room, _), row) in machines.iter().zip(kinds.len()..) {
                let Some(rest) = room.checked_sub(kind.length) else { continue };
                let weight = f64::from(knapsack.heaviest(rest) + weights[index]) / Knapsack::FULL;
                if weight + simplex.duals[row] > best.0 {
                    best = (weight + simplex.duals[row], Some((rest, row)));
                }
            }
            if let Some((rest, row)) = best.1 {
                let rows = [vec![row, index], knapsack.choice(rest)].concat();
                let entries = rows.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as f64));
                columns.push(Column { cost: 0.0, entries: entries.collect() });
            }
            effort.spend(simplex.duals.len());
            if kind.jobs.len().saturating_mul(kind.length) <= widest {
                knapsack.add(index, kind.length, weights[index], 1);
            }
        }
        let times = |count: usize, weight: i32| count as i64 * i64::from(weight);
        let all: i64 = kinds.iter().zip(&weights).map(|(k, &w)| times(k.jobs.len(), w)).sum();
        if all > machines.iter().map(|&(room, count)| times(count, knapsack.heaviest(room))).sum() {
            let mut of_job = vec![0; kinds.iter().map(|kind| kind.jobs.len()).sum()];
            for (kind, weight) in kinds.iter().zip(weights) {
                kind.jobs.iter().for_each(|&job| of_job[job] = weight.unsigned_abs());
            }
            return Some(of_job);
        }
        if !knapsack.charge(effort) || !simplex.improve(&columns, effort) {
            return None;
        }
        let stale = (columns.len() - plain).saturating_sub(4 * simplex.duals.len());
        columns.drain(plain..plain + stale);
    }
}

struct Column {
    cost: f64,
    entries: Vec<(usize, f64)>,
}

/// Leaving a job over, leaving a place or a machine empty, and giving a job the place of one that
/// is a little longer. The last makes weights rise with length, which steadies the search.
fn plain_columns(shares: &[f64], rooms: usize) -> Vec<Column> {
    let mut columns = Vec::new();
    for (row, &cost) in shares.iter().enumerate() {
        columns.push(Column { cost, entries: vec![(row, 1.0)] });
        let shorter = row.checked_sub(1).map(|shorter| (shorter, 1.0));
        columns.push(Column {
            cost: 0.0,
            entries: shorter.into_iter().chain([(row, -1.0)]).collect(),
        });
    }
    let empty = |row| Column { cost: 0.0, entries: vec![(row, 1.0)] };
    columns.extend((shares.len()..shares.len() + rooms).map(empty));
    columns
}

/// The revised simplex, with a row for each kind of job and then for each room.
struct Simplex {
    /// The inverse of the basis, column by column.
    inverse: Vec<Vec<f64>>,
    values: Vec<f64>,
    duals: Vec<f64>,
    /// The length that is left over.
    objective: f64,
}

impl Simplex {
    /// It starts with every job left over and every machine empty.
    fn new(shares: &[f64], counts: impl Iterator<Item = usize>) -> Self {
        // Counts that differ a little keep it from circling.
        let nudged = |(row, count)| count as f64 - 1e-6 * (1.0 + (row as f64 * 0.618_034).fract());
        let values: Vec<f64> = counts.enumerate().map(nudged).collect();
        let (rows, mut duals) = (values.len(), shares.to_vec());
        duals.resize(rows, 0.0);
        let mut inverse = vec![vec![0.0; rows]; rows];
        inverse.iter_mut().enumerate().for_each(|(row, column)| column[row] = 1.0);
        let objective = duals.iter().zip(&values).map(|(dual, value)| dual * value).sum();
        Self { inverse, values, duals, objective }
    }

    /// Takes some steps. `false` if there is none, nothing is left over, or the effort is spent.
    fn improve(&mut self, columns: &[Column], effort: &mut Effort) -> bool {
        for step in 0..4 + self.duals.len() / 8 {
            let mut best = (TINY, None);
            for column in columns {
                let worth: f64 = column.entries.iter().map(|&(row, a)| a * self.duals[row]).sum();
                if worth - column.cost > best.0 {
                    best = (worth - column.cost, Some(column));
                }
            }
            let (gain, Some(column)) = best else { return step > 0 };
            let Some(work) = self.pivot(column, gain) else { return false };
            if !effort.spend(work + columns.len()) || self.objective < TINY {
                return false;
            }
        }
        true
    }

    /// Brings `column` into the basis, and returns the work that took.
    fn pivot(&mut self, column: &Column, gain: f64) -> Option<usize> {
        let rows = self.values.len();
        let mut direction = vec![0.0; rows];
        for &(row, entry) in &column.entries {
            add_multiple(&mut direction, entry, &self.inverse[row]);
        }
        // Of rows that nearly tie, this takes the largest pivot.
        let ratio = |row: usize| (self.values[row].max(0.0) + 1e-11) / direction[row];
        let falling = (0..rows).filter(|&row| direction[row] > 1e-7);
        let leaving = falling.min_by(|&a, &b| ratio(a).total_cmp(&ratio(b)))?;
        let pivot = direction[leaving];
        direction[leaving] -= 1.0;
        let distance = self.values[leaving] / pivot;
        add_multiple(&mut self.values, -distance, &direction);
        self.objective -= gain * distance;
        let mut changed = column.entries.len() + 16;
        for (inverse, dual) in self.inverse.iter_mut().zip(&mut self.duals) {
            let factor = inverse[leaving] / pivot;
            if factor.abs() > 1e-13 {
                add_multiple(inverse, -factor, &direction);
                *dual -= gain * factor;
                changed += 1;
            }
        }
        Some(changed * (1 + rows / 16))
    }
}

fn add_multiple(sum: &mut [f64], factor: f64, terms: &[f64]) {
    sum.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
}
