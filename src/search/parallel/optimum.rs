//! The optimum of a small instance, in machine words and without evidence.

use std::cmp::Reverse;

use super::gauge::Gauge;
use super::point::{ParallelPoint, TickLoads};
use crate::problem::LoadObjective;

/// An instance that takes more is passed over.
pub(super) const USUAL_NODES: u32 = 2_000;
/// For an instance that the user gave.
pub(super) const PATIENT_NODES: u32 = 10_000_000;

/// For the makespan on identical machines. Gives each job its machine in an optimal schedule, and
/// returns the optimum. `None` if that is above `useful`, or too hard to find.
pub(super) fn optimise(point: &mut ParallelPoint, useful: i64, nodes: u32) -> Option<i64> {
    let (machines, total) = (point.ready.len() as i64, point.times().sum::<i64>());
    let longest = point.jobs.iter().map(|job| job.time).max().unwrap_or(0);
    let (earliest, latest) = (point.ready.iter().min()?, point.ready.iter().max()?);
    let lower = ((total + machines - 1) / machines).max(earliest + longest).max(*latest);
    if lower > useful {
        return None;
    }
    let mut upper = point.makespan(|job| job.optimal_machine);
    if upper == lower {
        return Some(upper);
    }
    let mut packer = WordPacker::new(point, nodes);
    while upper > lower {
        let limit = useful.min(upper - 1);
        packer.rooms.iter_mut().zip(&point.ready).for_each(|(room, ready)| *room = limit - ready);
        if !packer.fits(0, machines * limit - total)? {
            break;
        }
        packer.hand_over(point);
        upper = point.makespan(|job| job.optimal_machine);
    }
    (upper <= useful).then_some(upper)
}

/// The same in ticks, for any speeds and either objective. `None` if the optimum is not as good as
/// `useful`, or too hard to find.
pub(super) fn optimise_in(
    gauge: &Gauge,
    point: &mut ParallelPoint,
    useful: i128,
    nodes: u32,
) -> Option<i128> {
    let (mut packer, covers) =
        (WordPacker::new(point, nodes), gauge.objective == LoadObjective::MinLoad);
    let total: i64 = packer.times.iter().sum();
    loop {
        let reached = gauge.value(point, |job| job.optimal_machine);
        let aim = if covers { useful.max(reached + 1) } else { useful.min(reached - 1) };
        if aim < 0 {
            return Some(reached);
        }
        for (machine, &ready) in point.ready.iter().enumerate() {
            let room = gauge.work_at(machine, aim) - i128::from(ready);
            packer.rooms[machine] = room.min(i128::from(total) + 1) as i64;
        }
        let rooms = &packer.rooms[..packer.machines];
        let improves = if covers {
            packer.covers(0, total)?
        } else {
            let spare = rooms.iter().sum::<i64>() - total;
            rooms.iter().all(|&room| room >= 0) && packer.fits(0, spare)?
        };
        if !improves {
            return (if covers { reached >= useful } else { reached <= useful }).then_some(reached);
        }
        packer.hand_over(point);
    }
}

struct WordPacker {
    /// The jobs and their times, from longest to shortest.
    order: Vec<usize>,
    times: Vec<i64>,
    placed: Vec<usize>,
    machines: usize,
    /// What each machine can still take, or for covering still needs.
    rooms: TickLoads,
    nodes_left: u32,
}

impl WordPacker {
    fn new(point: &ParallelPoint, nodes_left: u32) -> Self {
        let mut order: Vec<usize> = (0..point.jobs.len()).collect();
        order.sort_by_key(|&job| Reverse(point.jobs[job].time));
        Self {
            times: order.iter().map(|&job| point.jobs[job].time).collect(),
            placed: vec![0; order.len()],
            order,
            machines: point.ready.len(),
            rooms: TickLoads::default(),
            nodes_left,
        }
    }

    fn hand_over(&self, point: &mut ParallelPoint) {
        for (&job, &machine) in self.order.iter().zip(&self.placed) {
            point.jobs[job].optimal_machine = machine;
        }
    }

    /// Whether the jobs from `rank` on, `left` in all, meet every need. `None` if it gives up.
    fn covers(&mut self, rank: usize, left: i64) -> Option<bool> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        let needs = self.rooms[..self.machines].iter().filter(|&&need| need > 0);
        let (needy, missing) = needs.fold((0, 0), |(count, sum), need| (count + 1, sum + need));
        if needy == 0 || missing > left || needy > self.times.len() - rank {
            return Some(needy == 0);
        }
        let time = self.times[rank];
        for machine in 0..self.machines {
            let need = self.rooms[machine];
            if need <= 0 || self.rooms[..machine].contains(&need) {
                continue;
            }
            (self.rooms[machine], self.placed[rank]) = (need - time, machine);
            if self.covers(rank + 1, left - time)? {
                return Some(true);
            }
            self.rooms[machine] = need;
        }
        Some(false)
    }

    /// Whether the jobs from `rank` on fit, leaving `spare` room in all. `None` if it gives up.
    fn fits(&mut self, rank: usize, spare: i64) -> Option<bool> {
        let Some(&time) = self.times.get(rank) else { return Some(true) };
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        let shortest = self.times.last()?;
        let wasted = self.rooms[..self.machines].iter().filter(|&room| room < shortest);
        if wasted.sum::<i64>() > spare {
            return Some(false);
        }
        for machine in 0..self.machines {
            let room = self.rooms[machine];
            if room < time || self.rooms[..machine].contains(&room) {
                continue;
            }
            (self.rooms[machine], self.placed[rank]) = (room - time, machine);
            if self.fits(rank + 1, spare)? {
                return Some(true);
            }
            self.rooms[machine] = room;
            // A job that fills a machine has no better place.
            if room == time {
                break;
            }
        }
        Some(false)
    }
}
