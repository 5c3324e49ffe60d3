//! Whether the jobs at a vertex have a schedule of makespan 1: such a schedule, or weights for a
//! `Pigeonhole` none of whose cases holds the vertex. Both are hints, which the simplex then tries.

use super::explorer::variables_of;
use super::found::value_at;
use crate::check::internal::{MAX_MEAN_WEIGHT, RuleCases};
use crate::exact::Rational;
use crate::problem::Ordinal;

/// The heaviest weight that is tried.
const HEAVIEST: usize = 4;
/// The most placements, and the most lists of weights, that are tried at one vertex.
const TRIES: usize = 2_000;

/// The input at a vertex, in a unit that makes the times whole.
pub(super) struct VertexInput {
    jobs: Vec<Rational>,
    /// The work that each machine can do by time 1.
    rooms: Vec<Rational>,
    /// That of the fastest, were it ready at once.
    most_room: Rational,
    tries: usize,
}

impl VertexInput {
    /// `point` is indexed by variable, and may be scaled as a whole.
    pub(super) fn new(cases: &RuleCases, jobs: usize, point: &[Rational]) -> Self {
        let room = |(ready, speed)| (&point[0] - value_at(ready, point)) * speed;
        Self {
            jobs: point[variables_of(cases) - cases.jobs.len()..][..jobs].to_vec(),
            rooms: cases.ready.iter().zip(cases.model.each_speed()).map(room).collect(),
            most_room: cases.fastest() * &point[0],
            tries: 0,
        }
    }

    /// The machine of each job.
    pub(super) fn schedule(&mut self) -> Option<Vec<Ordinal>> {
        let order = crate::rule::longest_first(&self.jobs);
        let spare = self.rooms.iter().sum::<Rational>() - self.jobs.iter().sum::<Rational>();
        let mut machine_of = vec![Ordinal(1); order.len()];
        self.tries = TRIES;
        self.place(&order, &spare, &mut machine_of).then_some(machine_of)
    }

    /// `spare` is how much room may still be left that no job can use.
    fn place(&mut self, order: &[usize], spare: &Rational, machine_of: &mut [Ordinal]) -> bool {
        let (Some(&job), Some(&shortest)) = (order.first(), order.last()) else { return true };
        for machine in 0..self.rooms.len() {
            let room = self.rooms[machine].clone();
            if self.tries == 0 || room < self.jobs[job] || self.rooms[..machine].contains(&room) {
                continue;
            }
            self.tries -= 1;
            let left = &room - &self.jobs[job];
            let spare = if left < self.jobs[shortest] { spare - &left } else { spare.clone() };
            (self.rooms[machine], machine_of[job]) = (left, Ordinal::from_index(machine));
            let fits = !spare.is_negative() && self.place(&order[1..], &spare, machine_of);
            self.rooms[machine] = room;
            if fits {
                return true;
            }
        }
        false
    }

    /// Weights of the least mean, which have the fewest cases. The jobs must be sorted.
    pub(super) fn pigeonhole(&mut self) -> Option<Vec<u8>> {
        self.tries = TRIES;
        let mut ends = Vec::new();
        (2..=MAX_MEAN_WEIGHT).find(|&mean| self.weigh(mean, &mut ends))?;
        Some((0..ends[0]).map(|job| ends.iter().filter(|end| job < **end).count() as u8).collect())
    }

    /// The first `ends[k]` jobs weigh more than k. Adds ends until some machine must get the
    /// weight `mean`, while no jobs of that weight fit on one.
    fn weigh(&mut self, mean: usize, ends: &mut Vec<usize>) -> bool {
        let lacking = (self.rooms.len() * (mean - 1) + 1).saturating_sub(ends.iter().sum());
        let levels = HEAVIEST.min(mean - 1) - ends.len();
        if lacking == 0 || levels == 0 {
            return lacking == 0;
        }
        let most = ends.last().map_or(self.jobs.len(), |end| *end).min(lacking);
        for end in (lacking.div_ceil(levels)..=most).rev() {
            if self.tries == 0 {
                break;
            }
            self.tries -= 1;
            ends.push(end);
            if !self.some_fit(ends, mean, 1, self.jobs.len(), &self.most_room)
                && self.weigh(mean, ends)
            {
                return true;
            }
            ends.pop();
        }
        false
    }

    /// Whether some of the first `before` jobs fit in `room` with shares of `least` or more, and
    /// the heaviest weight among them, that add up to `total`.
    fn some_fit(
        &self,
        ends: &[usize],
        total: usize,
        least: usize,
        before: usize,
        room: &Rational,
    ) -> bool {
        if total < ends.len() {
            return false;
        }
        (least..=ends.len()).any(|share| {
            let Some(job) = ends[share - 1].min(before).checked_sub(1) else { return false };
            let left = room - &self.jobs[job];
            !left.is_negative()
                && (share == total || self.some_fit(ends, total - share, share, job, &left))
        })
    }
}
