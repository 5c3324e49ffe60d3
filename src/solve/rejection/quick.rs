//! The FPTAS of [`states`] with the same result, sooner: in machine words, under a [`Ceiling`].

use super::ceiling::Ceiling;
use super::shortest_first;
use super::states::{self, Layer, PartialSchedule, denominator, job_by_job, survivors};
use super::wide::Wide;
use crate::exact::Rational;
use crate::memory;
use crate::problem::{Rejection, RejectionSchedule};
use crate::solve::{Control, SolveError};

/// The ceilings that are tried lie above the optimum by ε over these.
const SHARES: [i64; 3] = [256, 16, 1];

/// `None` past the limit on states.
type Cheapest = Result<Option<RejectionSchedule>, SolveError>;

struct Trimmer<'a> {
    instance: &'a Rejection,
    max_states: usize,
    control: &'a Control,
    digits: u32,
    /// The factors of [`Layer::after`].
    finer: u64,
    growth: u64,
    per_end: u64,
    per_due_date: u64,
}

#[inline(never)]
pub(super) fn fptas(
    instance: &Rejection,
    epsilon: &Rational,
    optimum: &Rational,
    max_states: usize,
    control: &Control,
) -> Cheapest {
    let words = longest_number(instance).bits().div_ceil(64);
    let trimmer = Trimmer::new(instance, epsilon, max_states, control).filter(|_| words <= 16);
    let Some(trimmer) = trimmer else {
        let grid = states::grid(instance, epsilon);
        return states::cheapest(instance, Some(&grid), max_states, control);
    };
    let run = |ceiling: Option<&Ceiling>| match words {
        ..=2 => trimmer.run::<2>(ceiling),
        3..=4 => trimmer.run::<4>(ceiling),
        5..=8 => trimmer.run::<8>(ceiling),
        _ => trimmer.run::<16>(ceiling),
    };
    let delta = epsilon / Rational::from(2 * instance.jobs.len().max(1));
    let costs = SHARES.map(|share| optimum + optimum * epsilon / Rational::from(share));
    for ceiling in costs.into_iter().map_while(|cost| Ceiling::new(instance, &delta, cost)) {
        let Some(schedule) = run(Some(&ceiling))? else { return Ok(None) };
        if instance.cost(&schedule)? <= ceiling.cost {
            return Ok(Some(schedule));
        }
    }
    run(None)
}

/// A whole number that no end and no cost of any layer exceeds.
fn longest_number(instance: &Rejection) -> Rational {
    let Layer { mut scale, per_end, .. } = Layer::first(instance);
    let (mut end, mut cost) = (Rational::zero(), Rational::zero());
    for job in shortest_first(instance).into_iter().map(|job| &instance.jobs[job]) {
        end = instance.end(job, &end);
        cost += &end + &end * &instance.due_date_cost + &instance.tardy_cost + &job.penalty;
        scale = scale * denominator(&instance.deterioration);
    }
    (cost * scale * per_end).ceil()
}

impl<'a> Trimmer<'a> {
    /// `None` unless each factor, and a box of the grid, fits a word.
    fn new(
        instance: &'a Rejection,
        epsilon: &Rational,
        max_states: usize,
        control: &'a Control,
    ) -> Option<Self> {
        let word = |whole: Rational| u64::try_from(whole.to_i64()?).ok();
        let [finer, per_end] = [&instance.deterioration, &instance.due_date_cost].map(denominator);
        let digits = u32::try_from(states::grid_digits(instance, epsilon)).ok();
        Some(Self {
            instance,
            max_states,
            control,
            digits: digits.filter(|&digits| digits <= 64)?,
            growth: word(instance.growth() * &finer)?,
            per_due_date: word(&instance.due_date_cost * &per_end)?,
            finer: word(finer)?,
            per_end: word(per_end)?,
        })
    }

    /// If the schedule costs more than `ceiling`, it is not that of the plain run.
    #[inline(never)]
    fn run<const WORDS: usize>(&self, ceiling: Option<&Ceiling>) -> Cheapest {
        let Self { instance, finer, growth, per_end, per_due_date, .. } = *self;
        let (mut scale, mut left) = (Layer::first(instance).scale, instance.jobs.len());
        let zero = Wide::<WORDS>::ZERO;
        let mut states = vec![PartialSchedule {
            cost: zero,
            ends: [zero; 2],
            mirrored: false,
            origin: (0, None),
        }];
        job_by_job(instance, self.max_states, self.control, |job| {
            (scale, left) = (&scale * Rational::from(finer), left - 1);
            let cost_scale = &scale * Rational::from(per_end);
            let time = Wide::new(&(&job.time * &scale));
            let [penalty, tardy] =
                [&job.penalty, &instance.tardy_cost].map(|cost| Wide::new(&(cost * &cost_scale)));
            // Each state has three after it, each with its place in two tables.
            memory::ensure(states.len().saturating_mul(3 * (128 + 5 * size_of::<Wide<WORDS>>())))?;
            let mut next = Vec::with_capacity(3 * states.len());
            for (state, from) in states.iter().zip(0..) {
                let ends = state.ends.map(|end| end.times(finer));
                for side in [1, 0] {
                    let end = state.ends[side].times_plus(growth, time);
                    let own = end.times_plus(per_end, end.times(per_due_date).min(tardy));
                    let cost = state.cost.times_plus(finer, own);
                    next.push(state.with_end(from, side, end, ends[1 - side], cost));
                }
                let cost = state.cost.times_plus(finer, penalty);
                next.push(PartialSchedule {
                    cost,
                    ends,
                    mirrored: state.mirrored,
                    origin: (from, None),
                });
            }
            states = survivors(next, Some(&|end: &Wide<WORDS>| end.leading(self.digits)));
            if let Some(ceiling) = ceiling {
                let [time, cost] = [&scale, &cost_scale].map(|scale| ceiling.converter(scale));
                // The cheapest state stays, so that there is one.
                let (mut is_promising, mut is_first) = (ceiling.test(left), true);
                states.retain(|state| {
                    let ends = state.ends.map(|end| time(end.leading(64)));
                    std::mem::take(&mut is_first)
                        || is_promising(ends, cost(state.cost.leading(64)))
                });
            }
            Ok(states.iter().map(|state| state.origin).collect())
        })
    }
}
