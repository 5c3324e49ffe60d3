//! The exact algorithm. With the numbers of tardy jobs fixed, each position has a weight and a
//! table chooses whom to reject in O(n²). Whole ranges of those numbers are ruled out at once.

use super::{schedule, shortest_first};
use crate::certificate::evidence::TardyStep;
use crate::check::internal::TardyRange;
use crate::exact::Rational;
use crate::problem::{Ordinal, Rejection, RejectionSchedule};
use crate::solve::{Control, SolveError};

/// The cheapest schedule found, and a tree that proves `lower`. They meet unless it was stopped.
pub(crate) struct Optimum {
    pub(super) schedule: RejectionSchedule,
    pub(crate) cost: Rational,
    pub(super) lower: Rational,
    pub(super) tree: Vec<TardyStep>,
}

impl Optimum {
    pub(crate) fn find(instance: &Rejection, control: &Control) -> Result<Self, SolveError> {
        let mut longest_first = shortest_first(instance);
        longest_first.reverse();
        let (all, reject_all) =
            (TardyRange::all(instance), schedule(instance, &vec![None; instance.jobs.len()]));
        let (cost, lower) = (instance.cost(&reject_all)?, all.lower_bound(instance, &[])?);
        let mut best =
            Self { schedule: reject_all, cost, lower, tree: vec![TardyStep::Close(Vec::new())] };
        let (mut open, mut tree) = (vec![all], Vec::new());
        while let Some(range) = open.pop() {
            let Some(table) = ChoiceTable::fill(instance, &longest_first, range.most, control)
            else {
                return Ok(best);
            };
            if tree.is_empty() {
                (best.lower, best.tree) =
                    (table.cost.clone(), vec![TardyStep::Close(table.prices(instance))]);
            }
            let found = schedule(instance, &table.machines(instance));
            let cost = instance.cost(&found)?;
            if cost < best.cost {
                (best.schedule, best.cost) = (found, cost);
            }
            let tardy = &instance.tardy_cost * Rational::from(range.fewest[0] + range.fewest[1]);
            let widths = [0, 1].map(|machine| range.most[machine] - range.fewest[machine]);
            let wider = usize::from(widths[1] > widths[0]);
            match range.halves(wider, instance).filter(|_| tardy + &table.cost < best.cost) {
                Some(halves) => {
                    tree.push(TardyStep::Halve(Ordinal::from_index(wider)));
                    open.extend(halves.into_iter().rev());
                }
                None => tree.push(TardyStep::Close(table.prices(instance))),
            }
        }
        Ok(Self { lower: best.cost.clone(), tree, ..best })
    }
}

/// The best choice of jobs for given position weights.
struct ChoiceTable {
    unit: Rational,
    /// Rising multiples of `unit`, each with its machine.
    weights: Vec<(Rational, usize)>,
    /// The k-th longest accepted job takes the k-th weight.
    accepted: Vec<usize>,
    cost: Rational,
}

impl ChoiceTable {
    #[inline(never)]
    fn fill(
        instance: &Rejection,
        longest_first: &[usize],
        tardy: [usize; 2],
        control: &Control,
    ) -> Option<Self> {
        let (unit, weights) = instance.position_weights(tardy, instance.jobs.len());
        // `gains[k]`: the least of (cost − all penalties) with k of the jobs so far accepted.
        let (mut gains, mut takes) = (vec![Rational::zero()], Vec::new());
        for job in longest_first.iter().map(|&job| &instance.jobs[job]) {
            if control.is_stopped() {
                return None;
            }
            let penalty = &job.penalty / &unit;
            let changes =
                weights.iter().take(gains.len()).map(|(weight, _)| &job.time * weight - &penalty);
            let changes: Vec<Rational> = changes.take_while(Rational::is_negative).collect();
            let mut taken = vec![false; changes.len()];
            for (count, change) in changes.iter().enumerate().rev() {
                let gain = &gains[count] + change;
                taken[count] = gains.get(count + 1).is_none_or(|known| gain < *known);
                match gains.get_mut(count + 1) {
                    None => gains.push(gain),
                    Some(known) if taken[count] => *known = gain,
                    Some(_) => {}
                }
            }
            takes.push(taken);
        }
        let (mut count, gain) = gains.iter().enumerate().min_by_key(|(_, gain)| *gain)?;
        let cost = gain * &unit + instance.jobs.iter().map(|job| &job.penalty).sum::<Rational>();
        let mut accepted = vec![0; count];
        for (&job, taken) in longest_first.iter().zip(&takes).rev() {
            if count > 0 && taken.get(count - 1) == Some(&true) {
                count -= 1;
                accepted[count] = job;
            }
        }
        Some(Self { unit, weights, accepted, cost })
    }

    fn machines(&self, instance: &Rejection) -> Vec<Option<usize>> {
        let mut machine_of = vec![None; instance.jobs.len()];
        for (&job, (_, machine)) in self.accepted.iter().zip(&self.weights) {
            machine_of[job] = Some(*machine);
        }
        machine_of
    }

    /// The least prices at which no rejected job wants a position, and no accepted job wants its
    /// neighbour's.
    fn prices(&self, instance: &Rejection) -> Vec<Rational> {
        let rejected: Vec<_> = instance
            .jobs
            .iter()
            .zip(self.machines(instance))
            .filter(|(_, own)| own.is_none())
            .map(|(job, _)| (&job.time, &job.penalty / &self.unit))
            .collect();
        let outbid = |(weight, _): &(Rational, usize)| {
            rejected
                .iter()
                .map(|(time, penalty)| penalty - *time * weight)
                .fold(Rational::zero(), Rational::max)
        };
        let count = self.accepted.len();
        let mut prices: Vec<Rational> = self.weights[..count].iter().map(outbid).collect();
        let backwards = (1..count).rev().map(|own| (own, own - 1));
        for (own, other) in backwards.chain((1..count).map(|other| (other - 1, other))) {
            let saving = (&self.weights[own].0 - &self.weights[other].0)
                * &instance.jobs[self.accepted[own]].time;
            prices[other] = (&prices[own] + saving).max(prices[other].clone());
        }
        while prices.pop_if(|price| price.is_zero()).is_some() {}
        prices.into_iter().map(|price| price * &self.unit).collect()
    }
}
