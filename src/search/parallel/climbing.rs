//! How instances on parallel machines are drawn, changed, shrunk and certified.

use super::{Assigner, Machines, ParallelPoint, fewest_jobs, moves, optimum};
use crate::check::{Verified, check};
use crate::exact::{Rational, allowance};
use crate::prove::polish;
use crate::rule::NamedRule;
use crate::search::dice::Dice;
use crate::search::landscape::{
    Landscape, Limits, Ratio, Size, edited, lowered, rescaled, rounded, smaller_scales,
};
use crate::search::{SearchError, strategy};
use crate::solve::{Control, Effort, SolveError, check_own, parallel};
use crate::sorting;

/// The allowance for polishing once. It runs a rule file again for each of its comparisons.
const WORK_PER_POLISH: u64 = 1 << 24;

impl Landscape for Machines<'_> {
    type Point = ParallelPoint;

    fn draw_scale(&self, dice: &mut Dice) -> i64 {
        let usual = 5 * self.model.machines as i64 + 4;
        let scale = if dice.one_in(5) {
            usual + dice.between(1, 8 * usual)
        } else {
            dice.between(2, usual)
        };
        if self.gauge.has_equal_speeds() {
            scale
        } else {
            scale * dice.between(1, self.gauge.stretch())
        }
    }

    fn fewest_jobs(&self) -> usize {
        fewest_jobs(&self.model)
    }

    fn start(&self, limits: Limits, dice: &mut Dice) -> Option<ParallelPoint> {
        let (machines, jobs) =
            (self.model.machines..=self.model.machines, limits.jobs..=limits.jobs);
        let drawn = if self.model.ready_times {
            dice.sample(strategy::parallel_with_ready_times(machines, jobs))?
        } else {
            dice.sample(strategy::parallel(machines, jobs))?
        };
        let span = drawn.makespan(&NamedRule::lpt().assign(&drawn).ok()?).ok()?;
        let whole = |times: &[Rational]| -> Vec<i64> {
            times.iter().map(|time| rounded(time, &span, limits.scale)).collect()
        };
        let mean =
            (limits.scale * self.model.machines as i64 / limits.jobs as i64).min(limits.scale);
        let shortest = match dice.below(4) {
            0 => dice.between(0, 1),
            1 => dice.between(1, mean / 2),
            _ => dice.between(mean / 2, mean),
        };
        let times: Vec<_> = whole(&drawn.jobs).into_iter().map(|time| time.max(shortest)).collect();
        let mut point =
            ParallelPoint { shortest, ..ParallelPoint::new(whole(&drawn.ready_times()), &times) };
        moves::Mover::new(&mut point, self, limits, dice).level_all(limits.scale);
        Some(point)
    }

    fn mutate(&self, point: &mut ParallelPoint, limits: Limits, dice: &mut Dice) {
        moves::Mover::new(point, self, limits, dice).random_move();
    }

    fn measure(&self, point: &mut ParallelPoint, floor: f64) -> Result<Option<Ratio>, SearchError> {
        self.measure_within(point, floor, optimum::USUAL_NODES)
    }

    fn size(&self, point: &ParallelPoint) -> Size {
        let scale = point.makespan(|job| job.optimal_machine);
        Size {
            jobs: point.jobs.len(),
            scale,
            total: point.times().sum::<i64>() + point.denominator - 1,
        }
    }

    fn simpler(&self, point: &ParallelPoint) -> Vec<ParallelPoint> {
        let mut simpler = Vec::new();
        simpler.extend((point.denominator > 1).then(|| edited(point, |new| new.denominator = 1)));
        for (gone, job) in point.jobs.iter().enumerate() {
            let without = edited(point, |point| _ = point.jobs.remove(gone));
            let heirs = (0..without.jobs.len())
                .filter(|&heir| without.jobs[heir].optimal_machine == job.optimal_machine);
            let merged = |heir: usize| edited(&without, |point| point.jobs[heir].time += job.time);
            simpler.extend(heirs.map(merged));
            if self.model.ready_times {
                simpler
                    .push(edited(&without, |point| point.ready[job.optimal_machine] += job.time));
            }
            simpler.push(without);
        }
        let scale = self.size(point).scale;
        simpler.extend(smaller_scales(scale, point.times()).into_iter().map(|smaller| {
            edited(point, |new| new.times_mut().for_each(|t| *t = rescaled(*t, scale, smaller)))
        }));
        for (position, time) in point.times().enumerate() {
            simpler.extend(lowered(time).map(|lower| {
                edited(point, |new| new.times_mut().skip(position).take(1).for_each(|t| *t = lower))
            }));
        }
        simpler
    }

    fn polished(&self, point: &ParallelPoint) -> Vec<ParallelPoint> {
        let Assigner::Rule(rule) = self.assigner else { return Vec::new() };
        let (instance, best) = (self.instance(point), point.assignment(|job| job.optimal_machine));
        let peaks = || polish(rule, self.model.objective, &instance, &best);
        let peaks = match self.runs_a_file() {
            true => allowance::metered(1, WORK_PER_POLISH, peaks).ok().flatten(),
            false => peaks(),
        };
        let as_point = |peak| Some(ParallelPoint { denominator: 1, ..self.point(&peak)? });
        peaks.into_iter().flatten().filter_map(as_point).collect()
    }

    fn climbs_per_polish(&self, jobs: usize) -> usize {
        self.cost.min(16) * (1 + (jobs * self.model.machines / 32).pow(2))
    }

    fn certify(&self, point: &ParallelPoint) -> Result<Verified, SolveError> {
        let (mut instance, mut hint) =
            (self.instance(point), point.assignment(|job| job.optimal_machine));
        if matches!(self.assigner, Assigner::Rule(rule) if rule.sorts()) {
            let mut jobs: Vec<_> = instance.jobs.into_iter().zip(hint).collect();
            sorting::sort_by(&mut jobs, |a, b| b.0.cmp(&a.0));
            (instance.jobs, hint) = jobs.into_iter().unzip();
        }
        let hint = Some(hint);
        let effort = &mut Effort::full(&Control::default());
        match self.assigner {
            Assigner::Rule(rule) => check_own(
                parallel::by_rule(&instance, self.model.objective, rule, hint, effort)?,
                Some(rule),
            ),
            Assigner::Program(_) => {
                let assignment = point.assignment(|job| job.assigned);
                Ok(check(parallel::certify(
                    &instance,
                    self.model.objective,
                    None,
                    assignment,
                    hint,
                    effort,
                )?)?)
            }
        }
    }

    fn usual_tries(&self, jobs: usize) -> u64 {
        (48_000_000 / self.cost / (jobs + self.model.machines).max(12)).max(100) as u64
    }

    fn tries_between_looks(&self) -> u64 {
        if self.is_serial() {
            1
        } else if self.runs_a_file() {
            (256 / self.cost as u64).max(1)
        } else {
            64
        }
    }

    fn is_serial(&self) -> bool {
        matches!(self.assigner, Assigner::Program(_))
    }
}
