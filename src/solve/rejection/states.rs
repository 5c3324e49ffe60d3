//! Wang and Luo's dynamic programme over (end of one machine, end of the other, cost), with or
//! without trimming. Mirrored and dominated states are dropped too, which loses nothing.

use std::collections::{BTreeMap, HashSet};
use std::hash::Hash;

use num_bigint::BigInt;

use super::{schedule, shortest_first};
use crate::exact::Rational;
use crate::memory::{self, WIDE_NUMBER};
use crate::problem::{Rejection, RejectionJob, RejectionSchedule};
use crate::solve::{Control, SolveError};

pub(super) const MAX_STATES: usize = 1_000_000;

/// The ε of the FPTAS: `given` if it is in range, or else the default.
pub(crate) fn epsilon(given: Option<&Rational>) -> Result<Rational, SolveError> {
    match given {
        None => Ok(Rational::new(1, 10)),
        Some(epsilon) if epsilon.is_positive() && *epsilon <= Rational::one() => {
            Ok(epsilon.clone())
        }
        Some(epsilon) => {
            Err(SolveError::Usage(format!("the FPTAS needs 0 < ε ≤ 1, not {epsilon}")))
        }
    }
}

/// `None` past the limit on states.
pub(crate) fn fptas(
    instance: &Rejection,
    epsilon: &Rational,
    control: &Control,
) -> Result<Option<RejectionSchedule>, SolveError> {
    cheapest(instance, Some(&grid(instance, epsilon)), MAX_STATES, control)
}

/// A grid on the leading binary digits of a whole number, whose boxes span a factor of at most
/// 1 + ε/(2n). Since times are scaled to whole numbers, it goes on below 1, and 0 has its own box.
pub(crate) fn grid(
    instance: &Rejection,
    epsilon: &Rational,
) -> impl Fn(&Rational) -> (u64, Rational) + use<> {
    let digits = grid_digits(instance, epsilon);
    move |end| {
        let dropped = end.bits().saturating_sub(digits);
        (
            dropped,
            end.to_i64().map_or_else(
                || (end.big().numer() >> dropped).into(),
                |word| Rational::from(word >> dropped),
            ),
        )
    }
}

pub(super) fn grid_digits(instance: &Rejection, epsilon: &Rational) -> u64 {
    let boxes_per_doubling = (Rational::from(2 * instance.jobs.len().max(1)) / epsilon).ceil();
    1 + (boxes_per_doubling - Rational::one()).bits()
}

/// The cheapest schedule that survives, or `None` if a job meets more than `max_states` states.
/// `box_of` sees end times scaled to whole numbers.
pub(crate) fn cheapest<Key: Hash + Eq>(
    instance: &Rejection,
    box_of: Option<&impl Fn(&Rational) -> Key>,
    max_states: usize,
    control: &Control,
) -> Result<Option<RejectionSchedule>, SolveError> {
    let mut layer = Layer::first(instance);
    job_by_job(instance, max_states, control, |job| {
        memory::ensure(layer.bytes_of_next(instance, job))?;
        layer = std::mem::take(&mut layer).after(instance, job, box_of);
        Ok(layer.states.iter().map(|state| state.origin).collect())
    })
}

/// The state that one came from, and the machine that took the job.
pub(super) type Predecessor = (u32, Option<u8>);

/// Gives `add` each job, and follows the origins that it returns back from the first last state.
pub(super) fn job_by_job(
    instance: &Rejection,
    max_states: usize,
    control: &Control,
    mut add: impl FnMut(&RejectionJob) -> Result<Vec<Predecessor>, SolveError>,
) -> Result<Option<RejectionSchedule>, SolveError> {
    let (order, mut origins, mut states) = (shortest_first(instance), Vec::new(), 1);
    for &job in &order {
        if control.is_stopped() {
            let advice = "the algorithm `optimal` is exact, and quicker on large instances";
            return Err(SolveError::PastLimit(format!("stopped before the last job; {advice}")));
        }
        if states > max_states {
            return Ok(None);
        }
        let layer = add(&instance.jobs[job])?;
        states = layer.len();
        origins.push(layer);
        control.report(|| format!("job {} of {}: {states} states", origins.len(), order.len()));
    }
    let (mut machine_of, mut state) = (vec![None; order.len()], 0);
    for (&job, origins) in order.iter().zip(&origins).rev() {
        let (from, machine) = origins[state];
        (state, machine_of[job]) = (from as usize, machine.map(usize::from));
    }
    Ok(Some(schedule(instance, &machine_of)))
}

/// Ordered by cost first.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PartialSchedule<N = Rational> {
    pub(super) cost: N,
    /// The later end first.
    pub(super) ends: [N; 2],
    /// Whether `ends[0]` belongs to the second machine.
    pub(super) mirrored: bool,
    pub(super) origin: Predecessor,
}

impl<N: Ord> PartialSchedule<N> {
    /// What follows this state, number `from`, if the job ends at `end` on `side`.
    pub(super) fn with_end(&self, from: u32, side: usize, end: N, other: N, cost: N) -> Self {
        let machine = (side == 1) != self.mirrored;
        let (mirrored, ends) =
            if end >= other { (machine, [end, other]) } else { (!machine, [other, end]) };
        Self { cost, ends, mirrored, origin: (from, Some(machine.into())) }
    }
}

/// The states after some jobs. Times are multiplied by `scale`, and costs by `scale`·`per_end`,
/// which keeps both whole.
#[derive(Default)]
pub(crate) struct Layer {
    states: Vec<PartialSchedule>,
    pub(super) scale: Rational,
    pub(super) per_end: Rational,
}

pub(super) fn denominator(value: &Rational) -> Rational {
    BigInt::clone(value.big().denom()).into()
}

impl Layer {
    pub(crate) fn first(instance: &Rejection) -> Self {
        let data = instance
            .jobs
            .iter()
            .flat_map(|job| [&job.time, &job.penalty])
            .chain([&instance.tardy_cost]);
        let scale = Rational::one() / Rational::common_unit(data);
        Self {
            states: vec![PartialSchedule::default()],
            scale,
            per_end: denominator(&instance.due_date_cost),
        }
    }

    /// Each state has three after it, each with three numbers and its place in two tables.
    fn bytes_of_next(&self, instance: &Rejection, job: &RejectionJob) -> usize {
        let numbers = self.states.iter().flat_map(|state| [&state.cost, &state.ends[0]]);
        let added = [&job.time, &job.penalty, &instance.tardy_cost].map(|x| x * &self.scale);
        let longest = numbers.chain(&added).map(Rational::bits).max().unwrap_or(0);
        let factors = instance.growth().bits() + instance.due_date_cost.bits();
        let bits = (longest + factors) as usize + 2;
        let wide = if bits < 63 { 0 } else { WIDE_NUMBER + bits / 8 };
        self.states.len().saturating_mul(3 * (128 + 3 * wide))
    }

    pub(crate) fn after<Key: Hash + Eq>(
        self,
        instance: &Rejection,
        job: &RejectionJob,
        box_of: Option<&impl Fn(&Rational) -> Key>,
    ) -> Self {
        let (finer, per_end) = (denominator(&instance.deterioration), self.per_end);
        let (growth, scale) = (instance.growth() * &finer, self.scale * &finer);
        let (time, per_due_date) = (&job.time * &scale, &instance.due_date_cost * &per_end);
        let [penalty, tardy] =
            [&job.penalty, &instance.tardy_cost].map(|cost| cost * &scale * &per_end);
        let mut next = Vec::with_capacity(3 * self.states.len());
        for (state, from) in self.states.iter().zip(0..) {
            let (cost, ends) =
                (&state.cost * &finer, [&state.ends[0] * &finer, &state.ends[1] * &finer]);
            for side in [1, 0] {
                let end = &state.ends[side] * &growth + &time;
                let cost = &cost + &end * &per_end + (&end * &per_due_date).min(tardy.clone());
                next.push(state.with_end(from, side, end, ends[1 - side].clone(), cost));
            }
            next.push(PartialSchedule {
                cost: cost + &penalty,
                ends,
                mirrored: state.mirrored,
                origin: (from, None),
            });
        }
        Self { states: survivors(next, box_of), scale, per_end }
    }

    /// The ends and cost of each state, in the instance's own units.
    #[cfg(test)]
    pub(crate) fn unscaled(&self) -> impl Iterator<Item = ([Rational; 2], Rational)> {
        self.states.iter().map(|state| {
            (
                state.ends.each_ref().map(|end| end / &self.scale),
                &state.cost / &self.scale / &self.per_end,
            )
        })
    }
}

/// By rising cost: the states that no other beats in every way, and of those the first in each box.
pub(super) fn survivors<N: Ord + Clone, Key: Hash + Eq>(
    mut states: Vec<PartialSchedule<N>>,
    box_of: Option<&impl Fn(&N) -> Key>,
) -> Vec<PartialSchedule<N>> {
    states.sort_unstable();
    // The best pairs of ends among cheaper states: as one end rises the other falls.
    let mut staircase = BTreeMap::<N, N>::new();
    let mut boxes = HashSet::new();
    states.retain(|PartialSchedule { ends: [late, early], .. }| {
        if staircase.range(..=late).next_back().is_some_and(|(_, known)| known <= early) {
            return false;
        }
        while let Some((beaten, _)) =
            staircase.range(late..).next().filter(|(_, known)| *known >= early)
        {
            staircase.remove(&beaten.clone());
        }
        staircase.insert(late.clone(), early.clone());
        box_of.is_none_or(|box_of| boxes.insert((box_of(late), box_of(early))))
    });
    states
}
