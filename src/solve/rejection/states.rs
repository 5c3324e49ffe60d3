//! Wang and Luo's dynamic programme over (end of one machine, end of the other, cost), with or
//! without trimming. Mirrored and dominated states are dropped too, which loses nothing.

use std::cell::LazyCell;
use std::collections::{BTreeMap, HashSet};
use std::hash::Hash;

use num_bigint::BigInt;

use super::outlook::{Outlook, quotient};
use super::{schedule, shortest_first};
use crate::exact::Rational;
use crate::problem::{Rejection, RejectionJob, RejectionSchedule};
use crate::solve::{Control, SolveError, approximate};

const MAX_STATES: usize = 1_000_000;
/// Up to this many states, one pass keeps them all.
const FEW_STATES: usize = 1_000;

pub(crate) fn fptas(
    instance: &Rejection,
    epsilon: &Rational,
    control: &Control,
) -> Result<RejectionSchedule, SolveError> {
    if !epsilon.is_positive() || *epsilon > Rational::one() {
        return Err(SolveError::Usage(format!("the FPTAS needs 0 < ε ≤ 1, not {epsilon}")));
    }
    // Trimming loses at most a factor 1/(1 − ε/2).
    let to_spare = (Rational::one() + epsilon) * (Rational::one() - epsilon / Rational::from(2));
    cheapest(instance, Some(grid(instance, epsilon)), &to_spare, control)
}

/// A grid on the leading binary digits of a whole number, whose boxes span a factor of at most
/// 1 + ε/(2n). Since times are scaled to whole numbers, it goes on below 1, and 0 has its own box.
pub(crate) fn grid(
    instance: &Rejection,
    epsilon: &Rational,
) -> impl Fn(&Rational) -> (u64, Rational) + use<> {
    let boxes_per_doubling = (Rational::from(2 * instance.jobs.len().max(1)) / epsilon).ceil();
    let digits = 1 + (boxes_per_doubling - Rational::one()).bits();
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

/// The cheapest schedule that survives. `box_of` sees end times scaled to whole numbers.
///
/// Where the states are many, a first pass keeps only the most promising and a second drops those
/// that cannot beat the first's schedule by the factor `to_spare`, which trimming leaves of the
/// guarantee. If that drops the state that the guarantee follows, the first schedule meets it.
pub(crate) fn cheapest<Key: Hash + Eq>(
    instance: &Rejection,
    box_of: Option<impl Fn(&Rational) -> Key>,
    to_spare: &Rational,
    control: &Control,
) -> Result<RejectionSchedule, SolveError> {
    let (outlook, mut crowded) = (LazyCell::new(|| Outlook::new(instance)), false);
    let narrow = |layer: &mut Layer, done: usize| {
        if layer.states.len() > FEW_STATES {
            let prospects = layer.prospects(&outlook, done);
            let mut sorted = prospects.clone();
            let cut = *sorted.select_nth_unstable_by(FEW_STATES / 2, f64::total_cmp).1;
            layer.keep(prospects.iter().map(|prospect| prospect.total_cmp(&cut).is_le()));
            layer.states.truncate(FEW_STATES);
            crowded = true;
        }
    };
    let first = pass(instance, box_of.as_ref(), narrow, control)?.expect("a state is always kept");
    if !crowded {
        return Ok(first);
    }
    let cost = instance.cost(&first)?;
    // The margins are far wider than the rounding. In doubt, as with NaN, a state is kept.
    let hopeless = Some(approximate(&(&cost / to_spare)) * (1.0 + 1e-9))
        .filter(|cost| *cost > 1e-200)
        .unwrap_or(f64::INFINITY);
    let prune = |layer: &mut Layer, done: usize| {
        let prospects = layer.prospects(&outlook, done);
        layer.keep(prospects.iter().map(|prospect| !prospect.is_finite() || *prospect <= hopeless));
    };
    let second = pass(instance, box_of.as_ref(), prune, control)?;
    Ok(second.filter(|second| instance.cost(second).is_ok_and(|own| own < cost)).unwrap_or(first))
}

/// `thin` sees each layer with the number of jobs done. `None` if it leaves no state.
fn pass<Key: Hash + Eq>(
    instance: &Rejection,
    box_of: Option<&impl Fn(&Rational) -> Key>,
    mut thin: impl FnMut(&mut Layer, usize),
    control: &Control,
) -> Result<Option<RejectionSchedule>, SolveError> {
    let order = shortest_first(instance);
    let (mut layer, mut origins) = (Layer::first(instance), Vec::new());
    for &job in &order {
        if control.is_stopped() {
            let advice = "the algorithm `optimal` is exact, and quicker on large instances";
            return Err(SolveError::PastLimit(format!("stopped before the last job; {advice}")));
        }
        if layer.states.len() > MAX_STATES {
            let advice = "use the algorithm `optimal`, or a larger ε";
            return Err(SolveError::PastLimit(format!(
                "past the limit of {MAX_STATES} states; {advice}"
            )));
        }
        layer = layer.after(instance, &instance.jobs[job], box_of);
        thin(&mut layer, origins.len() + 1);
        origins.push(layer.states.iter().map(|state| state.origin).collect::<Vec<_>>());
        control.report(|| {
            format!("job {} of {}: {} states", origins.len(), order.len(), layer.states.len())
        });
    }
    if layer.states.is_empty() {
        return Ok(None);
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
struct State {
    cost: Rational,
    /// The later end first.
    ends: [Rational; 2],
    /// Whether `ends[0]` belongs to the second machine.
    mirrored: bool,
    /// The state it came from, and the machine that took the job.
    origin: (u32, Option<u8>),
}

/// The states after some jobs. Times are multiplied by `scale`, and costs by `scale`·`per_end`,
/// which keeps both whole.
pub(crate) struct Layer {
    states: Vec<State>,
    scale: Rational,
    per_end: Rational,
}

fn denominator(value: &Rational) -> Rational {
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
            states: vec![State::default()],
            scale,
            per_end: denominator(&instance.due_date_cost),
        }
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
                let (machine, other) = ((side == 1) != state.mirrored, ends[1 - side].clone());
                let (mirrored, ends) =
                    if end >= other { (machine, [end, other]) } else { (!machine, [other, end]) };
                next.push(State { cost, ends, mirrored, origin: (from, Some(machine.into())) });
            }
            next.push(State {
                cost: cost + &penalty,
                ends,
                mirrored: state.mirrored,
                origin: (from, None),
            });
        }
        Self { states: survivors(next, box_of), scale, per_end }
    }

    /// For each state, about the least that a schedule through it can cost.
    fn prospects(&self, outlook: &Outlook, done: usize) -> Vec<f64> {
        let cost_scale = &self.scale * &self.per_end;
        let prospect = |state: &State| {
            let ends = state.ends.each_ref().map(|end| quotient(end, &self.scale));
            quotient(&state.cost, &cost_scale) + outlook.least_cost(done, ends)
        };
        self.states.iter().map(prospect).collect()
    }

    fn keep(&mut self, mut wanted: impl Iterator<Item = bool>) {
        self.states.retain(|_| wanted.next() == Some(true));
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
fn survivors<Key: Hash + Eq>(
    mut states: Vec<State>,
    box_of: Option<&impl Fn(&Rational) -> Key>,
) -> Vec<State> {
    states.sort_unstable();
    // The best pairs of ends among cheaper states: as one end rises the other falls.
    let mut staircase = BTreeMap::<Rational, Rational>::new();
    let mut boxes = HashSet::new();
    states.retain(|State { ends: [late, early], .. }| {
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
