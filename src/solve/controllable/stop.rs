//! Where the walk stops for P1, P2 and P3, and the prices that prove it right.

use std::collections::BTreeMap;

use super::walk::{ByCost, Walk};
use crate::certificate::Compressed;
use crate::certificate::evidence::Prices;
use crate::exact::Rational;
use crate::problem::{Controllable, Objective, Ordinal};

/// The best compression when the jobs with no machine may be preempted; `None` if the deadline
/// cannot be met.
pub(crate) fn best_compression(
    instance: &Controllable,
    objective: &Objective,
    machine_of: &[Option<Ordinal>],
) -> (Option<Compressed>, Prices) {
    compress_by_cost(&ByCost::new(instance), objective, machine_of)
}

/// The same for one of several walks on an instance.
pub(super) fn compress_by_cost(
    by_cost: &ByCost,
    objective: &Objective,
    machine_of: &[Option<Ordinal>],
) -> (Option<Compressed>, Prices) {
    let mut walk = Walk::new(by_cost, machine_of);
    walk.approach(objective);
    finish(walk, by_cost.instance, objective)
}

fn finish(
    mut walk: Walk,
    instance: &Controllable,
    objective: &Objective,
) -> (Option<Compressed>, Prices) {
    let prices = match objective {
        Objective::TotalCost => while_it_pays(&mut walk, instance.machines),
        Objective::Budget(budget) => within_budget(&mut walk, budget),
        Objective::Deadline(deadline) => down_to(&mut walk, deadline),
    };
    let value = objective.value(walk.makespan.clone(), walk.cost.clone()).ok();
    let compression = || (0..instance.jobs.len()).map(|job| walk.compression(job)).collect();
    (value.map(|value| Compressed { compression: compression(), value }), prices)
}

/// The prices on both sides of the last vertex are mixed so that makespan and cost weigh the same.
fn while_it_pays(walk: &mut Walk, machines: usize) -> Prices {
    let one = Rational::one();
    let (mut slope, mut prices) = (Rational::zero(), Prices::with_cost(1));
    loop {
        match walk.next_leg() {
            Ok(leg) if leg.slope < one => {
                walk.advance(&leg, &leg.length);
                (slope, prices) = (leg.slope, leg.prices);
            }
            Ok(leg) => {
                let share = (&one - &slope) / (leg.slope - slope);
                return mixture([(&prices, one - &share), (&leg.prices, share)]);
            }
            Err(wall) => {
                let weight = Rational::from(if wall.total.is_zero() { 1 } else { machines });
                return mixture([(&prices, one.clone()), (&wall, (one - slope) / weight)]);
            }
        }
    }
}

/// Free compression is taken even with a budget of 0, so nothing is divided by a slope of 0.
fn within_budget(walk: &mut Walk, budget: &Rational) -> Prices {
    loop {
        let leg = match walk.next_leg() {
            Ok(leg) => leg,
            Err(wall) => return wall,
        };
        let money = budget - &walk.cost;
        if &leg.slope * &leg.length > money {
            walk.advance(&leg, &(money / &leg.slope));
            return leg.prices;
        }
        walk.advance(&leg, &leg.length);
    }
}

fn down_to(walk: &mut Walk, deadline: &Rational) -> Prices {
    let mut prices = Prices::with_cost(1);
    while walk.makespan > *deadline {
        let leg = match walk.next_leg() {
            Ok(leg) => leg,
            Err(wall) => return wall,
        };
        walk.advance(&leg, (&leg.length).min(&(&walk.makespan - deadline)));
        prices = leg.prices;
    }
    prices
}

fn mixture(parts: [(&Prices, Rational); 2]) -> Prices {
    let scalar = |pick: fn(&Prices) -> &Rational| {
        parts.iter().map(|(prices, share)| pick(prices) * share).sum()
    };
    let list = |pick: fn(&Prices) -> &[(Ordinal, Rational)]| {
        let mut sums = BTreeMap::<Ordinal, Rational>::new();
        for (prices, share) in &parts {
            pick(prices)
                .iter()
                .for_each(|(row, price)| *sums.entry(*row).or_default() += price * share);
        }
        sums.into_iter().filter(|(_, price)| price.is_positive()).collect()
    };
    Prices {
        cost: scalar(|p| &p.cost),
        total: scalar(|p| &p.total),
        machines: list(|p| &p.machines),
        jobs: list(|p| &p.jobs),
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::problem::ControllableJob;

    #[test]
    fn the_shortcut_changes_neither_compression_nor_prices() {
        let (mut random, mut jumps) = (ChaCha8Rng::seed_from_u64(0), [0; 3]);
        for round in 0..360 {
            let (machines, kind) = (random.random_range(1..=6), round % 3);
            let (top, bottom) = ([3, 40][round % 2], [1, 1, 1, 6, 35][round % 5]);
            let steps = random.random_range(1..=12) * machines as i64;
            let job = |_| {
                let time = Rational::new(random.random_range(0..=top), bottom);
                let most = &time * Rational::new(random.random_range(0..=4), 4);
                ControllableJob::new(time, most, Rational::new(random.random_range(0..=9), steps))
            };
            let instance = Controllable::new(machines, (0..60).map(job).collect()).unwrap();
            // Every job has a machine, or some have, or none.
            let machine = |_| {
                let machine = Ordinal(random.random_range(1..=machines));
                (random.random_range(0..2) >= kind).then_some(machine)
            };
            let machine_of: Vec<_> = (0..60).map(machine).collect();
            let amount = Rational::new(random.random_range(0..=30 * top), bottom * machines as i64);
            let by_cost = ByCost::new(&instance);
            let (budget, deadline) =
                (Objective::Budget(amount.clone()), Objective::Deadline(amount));
            for objective in [Objective::TotalCost, budget, deadline] {
                let [on_foot, mut ahead] = [(); 2].map(|()| Walk::new(&by_cost, &machine_of));
                ahead.approach(&objective);
                jumps[kind] += usize::from(ahead.makespan < on_foot.makespan);
                let [slow, quick] =
                    [on_foot, ahead].map(|walk| finish(walk, &instance, &objective));
                assert_eq!(slow, quick, "{instance:?} {machine_of:?} {objective:?}");
            }
        }
        assert!(jumps.iter().all(|&count| count > 100), "{jumps:?}");
    }
}
