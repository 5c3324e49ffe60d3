//! A lower bound, in floats, on what the jobs still to come will cost. It only guides the dynamic
//! programme; the checker compares that programme's result with the exact optimum.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::shortest_first;
use crate::exact::Rational;
use crate::problem::Rejection;
use crate::solve::approximate;

/// A due date costs min(αC, β), which is bounded in two ways: by its value at a low guess of C,
/// and by the straight line under it up to the latest possible end.
pub(super) struct Outlook([Bound; 2]);

impl Outlook {
    pub(super) fn new(instance: &Rejection) -> Self {
        let jobs = shortest_first(instance).into_iter().map(|job| &instance.jobs[job]);
        let latest = jobs.fold(Rational::zero(), |start, job| instance.end(job, &start));
        let line = (&instance.due_date_cost * &latest).min(instance.tardy_cost.clone());
        let slope = if latest.is_zero() { latest } else { line / latest };
        Self([
            Bound::new(instance, 1.0, approximate(&instance.tardy_cost)),
            Bound::new(instance, 1.0 + approximate(&slope), 0.0),
        ])
    }

    /// For machines that are free at `ends`, after the first `done` jobs.
    pub(super) fn least_cost(&self, done: usize, ends: [f64; 2]) -> f64 {
        self.0[0].least_cost(done, ends).max(self.0[1].least_cost(done, ends))
    }
}

/// Charges `per_end` for each unit of an end time, and up to `tardy_cost` for each due date.
struct Bound {
    per_end: f64,
    growth: f64,
    due_date_cost: f64,
    tardy_cost: f64,
    /// By rising time.
    times: Vec<f64>,
    /// `rest[done][k]`: the least that the jobs after the first `done` add in end times and
    /// penalties, if k of them are run on machines that are free at 0.
    rest: Vec<Vec<f64>>,
}

impl Bound {
    fn new(instance: &Rejection, per_end: f64, tardy_cost: f64) -> Self {
        let jobs: Vec<_> =
            shortest_first(instance).into_iter().map(|job| &instance.jobs[job]).collect();
        let (unit, all_tardy) = instance.position_weights([jobs.len(); 2], jobs.len());
        let weights: Vec<f64> = all_tardy
            .iter()
            .map(|(weight, _)| approximate(&(weight * &unit)).min(f64::MAX))
            .collect();
        let mut rest = vec![vec![0.0]];
        for job in jobs.iter().rev() {
            let (time, penalty, later) =
                (approximate(&job.time), approximate(&job.penalty), &rest[rest.len() - 1]);
            let rejected = later.iter().map(|cost| cost + penalty).chain([f64::INFINITY]);
            let accepted = [f64::INFINITY].into_iter().chain(
                later.iter().zip(&weights).map(|(cost, weight)| cost + per_end * time * weight),
            );
            rest.push(rejected.zip(accepted).map(|(a, b): (f64, f64)| a.min(b)).collect());
        }
        rest.reverse();
        Self {
            per_end,
            growth: approximate(&instance.growth()),
            due_date_cost: approximate(&instance.due_date_cost),
            tardy_cost,
            times: jobs.iter().map(|job| approximate(&job.time)).collect(),
            rest,
        }
    }

    /// Each job that is run also inherits its machine's present end, grown once for every job up
    /// to it, and pays for a due date no less than the shortest job left would in its place.
    fn least_cost(&self, done: usize, ends: [f64; 2]) -> f64 {
        let shortest = self.times.get(done).copied().unwrap_or(0.0);
        let (mut inherited, mut earliest) = (ends, ends);
        let (mut least, mut extra) = (f64::INFINITY, 0.0);
        for cost in &self.rest[done] {
            least = least.min(cost + extra);
            let [a, b] = [inherited, earliest].map(|pair| usize::from(pair[1] < pair[0]));
            inherited[a] *= self.growth;
            earliest[b] = earliest[b] * self.growth + shortest;
            extra += self.per_end * inherited[a]
                + (self.due_date_cost * earliest[b]).min(self.tardy_cost);
        }
        least
    }
}

/// `top / bottom` for whole numbers that may be too large for floats themselves.
pub(super) fn quotient(top: &Rational, bottom: &Rational) -> f64 {
    match (top.to_i64(), bottom.to_i64()) {
        (Some(top), Some(bottom)) => top as f64 / bottom as f64,
        _ => {
            let (top, bottom) = (top.big(), bottom.big());
            BigRational::new_raw(top.numer() * bottom.denom(), top.denom() * bottom.numer())
                .to_f64()
                .unwrap_or(f64::NAN)
        }
    }
}
