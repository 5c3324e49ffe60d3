//! A lower bound on the makespan by weighing: the jobs are heavier than all that the machines can
//! take. Any weights will do, since a knapsack table finds what a machine can take.

use super::refusal::{Checked, require};
use crate::exact::{Rational, allowance};

/// The most room of a machine, in whole units.
const MAX_ROOM: usize = 1_000_000;

/// Checks that no assignment keeps every load within `limit`. All the numbers are whole.
pub(super) fn check(
    ready: &[Rational],
    jobs: &[Rational],
    limit: &Rational,
    weights: &[u32],
) -> Checked<()> {
    require!(
        weights.len() == jobs.len(),
        WrongEvidence,
        "the number of weights",
        weights.len(),
        jobs.len()
    );
    let mut rooms = Vec::new();
    for ready in ready {
        allowance::spend(1)?;
        let room = limit - ready;
        let (step, most) =
            ("the room of a machine under `Weights`", format_args!("the limit is {MAX_ROOM}"));
        require!(room <= MAX_ROOM.into(), PastLimit, step, room, most);
        rooms.push(clipped(&room));
    }
    let widest = rooms.iter().copied().max().unwrap_or(0);

    // For each room, the greatest weight of a set of the jobs so far that fits it. Rooms are taken
    // from the top, so that no set has a job twice. `MAX_JOBS` weights cannot overflow.
    let mut heaviest = vec![0_u64; widest + 1];
    for (job, &weight) in jobs.iter().zip(weights) {
        allowance::spend(heaviest.len())?;
        let time = clipped(job);
        for room in (time..heaviest.len()).rev() {
            heaviest[room] = heaviest[room].max(heaviest[room - time] + u64::from(weight));
        }
    }
    let total: u128 = weights.iter().copied().map(u128::from).sum();
    let most: u128 = rooms.iter().map(|&room| u128::from(heaviest[room])).sum();
    let claimed = format!("the machines cannot take the weight {total}");
    require!(total > most, BoundNotShown, "`Weights`", claimed, format!("they may take {most}"));
    Ok(())
}

/// A whole number, moved into the range of `usize`.
fn clipped(whole: &Rational) -> usize {
    let fitting = whole.to_i64().and_then(|whole| usize::try_from(whole).ok());
    fitting.unwrap_or(if whole.is_negative() { 0 } else { usize::MAX })
}
