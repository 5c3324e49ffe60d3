//! Tight packings that moves between two machines do not find. Machines are filled one at a time,
//! as fully as a knapsack table allows. A job that ends up beside waste, or is left over, is more
//! urgent in the next round.

use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::knapsack::{Knapsack, LengthClass};
use crate::problem::Ordinal;
use crate::solve::Effort;

const MAX_ROUNDS: usize = 1000;

/// An assignment that keeps to `rooms`, if one is found before the effort is spent.
#[inline(never)]
pub(super) fn fill(
    kinds: &[LengthClass],
    rooms: &[usize],
    effort: &mut Effort,
) -> Option<Vec<Ordinal>> {
    let (mut random, mut knapsack) = (ChaCha8Rng::seed_from_u64(1), Knapsack::default());
    let widest = *rooms.iter().max()?.max(&1) as f64;
    let total: usize = kinds.iter().map(|kind| kind.length * kind.jobs.len()).sum();
    let slack = rooms.iter().sum::<usize>().checked_sub(total)? as f64 / rooms.len() as f64;
    // From 0 to 1. A long job is the harder to place, so it starts higher.
    let mut urgency: Vec<f64> =
        kinds.iter().map(|kind| kind.length as f64 / widest / 2.0).collect();
    let mut assignment = vec![Ordinal(1); kinds.iter().map(|kind| kind.jobs.len()).sum()];
    let mut order: Vec<usize> = (0..rooms.len()).collect();
    for _ in 0..MAX_ROUNDS {
        // The first machine takes the longest job, and rooms may differ.
        order.shuffle(&mut random);
        let mut left: Vec<_> = kinds.iter().map(|k| k.jobs.len() * k.length.min(1)).collect();
        // Urgent jobs may be worth a few times the waste that a machine can afford.
        let bonus = ((1.0 + slack) * random.random_range(0.5..8.0) / widest).min(1.0);
        let mut next = urgency.clone();
        let mut correct = |kind: usize, towards: f64, pace: f64| {
            let share = random.random_range(0.0..pace) / kinds[kind].jobs.len() as f64;
            next[kind] += share * (towards - next[kind]);
        };
        for &machine in &order {
            let room = rooms[machine];
            let fits = |&kind: &usize| left[kind] > 0 && kinds[kind].length <= room;
            let Some(longest) = (0..kinds.len()).rfind(fits) else { continue };
            let rest = room - kinds[longest].length;
            knapsack.restart(rest);
            for (index, kind) in kinds.iter().enumerate().take_while(|(_, k)| k.length <= rest) {
                let weight =
                    (1.0 + bonus * urgency[index]) * kind.length as f64 / widest * Knapsack::FULL;
                let count = left[index] - usize::from(index == longest);
                knapsack.add(index, kind.length, weight as i32, count);
            }
            if !knapsack.charge(effort) || !effort.spend(kinds.len()) {
                return None;
            }
            let mut chosen = knapsack.choice(rest);
            chosen.push(longest);
            let used: usize = chosen.iter().map(|&kind| kinds[kind].length).sum();
            for kind in chosen {
                left[kind] -= 1;
                assignment[kinds[kind].jobs[left[kind]]] = Ordinal::from_index(machine);
                match (room - used) as f64 > slack {
                    true => correct(kind, 1.0, 0.2),
                    false => correct(kind, kinds[kind].length as f64 / widest / 2.0, 0.02),
                }
            }
        }
        if left.iter().all(|&count| count == 0) {
            return Some(assignment);
        }
        (0..kinds.len()).filter(|&kind| left[kind] > 0).for_each(|kind| correct(kind, 1.0, 0.2));
        urgency = next;
        effort.spend(kinds.len() + rooms.len()).then_some(())?;
    }
    None
}
