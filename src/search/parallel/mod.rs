//! Parallel machines, for a rule or a program.
//!
//! A point carries an optimal schedule. Most moves keep that schedule's machines full, so the mean
//! load shows at once that it is still optimal.

mod climbing;
mod fault;
mod gauge;
mod moves;
mod optimum;
mod point;

use super::dice::Dice;
use super::landscape::{Landscape, Limits, MAX_SCALE, Ratio, Scored, highest_useful_optimum};
use super::program::Session;
use super::{SearchError, usage};
use crate::exact::{Rational, allowance};
use crate::problem::{LoadObjective, MachineModel, Parallel};
use crate::rule::{Knowledge, NamedRule};
use crate::solve::{Effort, parallel};
use gauge::{Gauge, exactly};
pub(super) use point::ParallelPoint;

pub(super) const MAX_MACHINES: usize = 32;
pub(super) const MAX_JOBS: usize = 128;

/// The allowance that a rule file takes for one job, in about the time that LPT does.
const WORK_LIKE_LPT: u64 = 16;

/// Who assigns the jobs.
pub(super) enum Assigner<'a> {
    Rule(&'a NamedRule),
    Program(Session),
}

pub(super) struct Machines<'a> {
    assigner: Assigner<'a>,
    /// It lists speeds only if one is not 1.
    model: MachineModel,
    gauge: Gauge,
    tells_optimum: bool,
    /// A guess at how much slower than LPT the assigner is.
    cost: usize,
}

/// No instance with fewer has a positive optimum.
pub(super) fn fewest_jobs(model: &MachineModel) -> usize {
    if model.objective == LoadObjective::MinLoad && !model.ready_times { model.machines } else { 1 }
}

impl<'a> Machines<'a> {
    pub(super) fn new(assigner: Assigner<'a>, model: &MachineModel) -> Result<Self, SearchError> {
        let model = MachineModel { speeds: model.speeds_in_force().to_vec(), ..model.clone() };
        let Some(gauge) = Gauge::new(&model) else {
            let limit = "their inverses must be whole multiples, up to 2^62, of one number";
            return usage(format!("the speeds have too many digits for a search: {limit}"));
        };
        let (cost, tells_optimum) = match assigner {
            Assigner::Program(_) => (64, false),
            Assigner::Rule(rule) if rule.name().is_built_in() && model.is_classical() => (1, false),
            Assigner::Rule(rule) => (4, rule.is_told(Knowledge::Optimum)),
        };
        Ok(Self { assigner, model, gauge, tells_optimum, cost })
    }

    fn runs_a_file(&self) -> bool {
        matches!(self.assigner, Assigner::Rule(rule) if rule.is_file())
    }

    /// Counts the steps of a rule file on one instance, so that a slow one gets fewer tries.
    pub(super) fn weigh_rule(&mut self, jobs: usize) -> Result<(), SearchError> {
        let limits = Limits { jobs, scale: 8 * jobs as i64 };
        let sample = self.runs_a_file().then(|| self.start(limits, &mut Dice::new([0; 3])));
        let Some(mut sample) = sample.flatten() else { return Ok(()) };
        self.measure(&mut sample, 1.0)?;
        let per_cost = WORK_LIKE_LPT * (jobs + self.model.machines) as u64;
        let mut overruns =
            |work| allowance::metered(1, work, || self.measure(&mut sample, 1.0)).is_err();
        self.cost = (2..20)
            .map(|bits| 1 << bits)
            .find(|&cost| !overruns(per_cost * cost as u64))
            .unwrap_or(1 << 20);
        Ok(())
    }

    /// Measures the user's own instance, on these machines.
    pub(super) fn measure_given(
        &self,
        given: &Parallel,
    ) -> Result<Scored<ParallelPoint>, SearchError> {
        let refused = |cause| SearchError::Usage(format!("the instance to start from {cause}"));
        let too_long = || refused("has too many digits: in whole numbers, loads may reach 2^40");
        let mut point = self.point(given).ok_or_else(too_long)?;
        let (instance, objective) = (self.instance(&point), self.model.objective);
        let solved = parallel::optimal(&instance, objective, &mut Effort::small());
        let best = solved.claim.schedule().map_or(&[][..], |schedule| schedule.assignment);
        for (job, machine) in point.jobs.iter_mut().zip(best) {
            job.optimal_machine = machine.index();
        }
        let nodes = optimum::PATIENT_NODES;
        let too_hard = || refused("has an optimum that is too hard to find; drop some jobs");
        self.optimum(&mut point, None, nodes).ok_or_else(too_hard)?;
        let ratio = self.measure_within(&mut point, 1.0, nodes)?;
        let ratio = ratio.ok_or_else(|| refused("has the optimum 0, so it has no ratio"))?.exact();
        let size = Some(self.size(&point)).filter(|size| size.scale <= MAX_SCALE);
        Ok(Scored { point, ratio, size: size.ok_or_else(too_long)? })
    }

    fn instance(&self, point: &ParallelPoint) -> Parallel {
        let MachineModel { machines, speeds, ready_times, objective: _ } = &self.model;
        let time = |work: i64| match point.denominator {
            1 => work.into(),
            denominator => Rational::new(work, denominator),
        };
        let ready = if *ready_times { point.ready.as_slice() } else { &[] };
        let mut ready: Vec<Rational> = ready.iter().copied().map(time).collect();
        ready.iter_mut().zip(speeds).for_each(|(ready, speed)| *ready = &*ready / speed);
        let jobs = point.jobs.iter().map(|job| time(job.time)).collect();
        Parallel { machines: *machines, speeds: speeds.clone(), ready, jobs }
    }

    /// The reverse. `None` if the numbers are too long.
    fn point(&self, instance: &Parallel) -> Option<ParallelPoint> {
        let ready = instance.ready_times().into_iter().zip(self.model.each_speed());
        let ready: Vec<Rational> = ready.map(|(ready, speed)| ready * speed).collect();
        let one = Rational::one();
        let unit = Rational::common_unit(ready.iter().chain(&instance.jobs).chain([&one]));
        let whole = |time: &Rational| (time / &unit).to_i64().filter(|&time| time <= MAX_SCALE);
        let all = |times: &[Rational]| times.iter().map(whole).collect::<Option<Vec<_>>>();
        let point = ParallelPoint::new(all(&ready)?, &all(&instance.jobs)?);
        Some(ParallelPoint { denominator: whole(&one)?, ..point })
    }

    fn time(&self, point: &ParallelPoint, ticks: i128) -> Rational {
        self.gauge.time(ticks) / Rational::from(point.denominator)
    }

    /// The optimum in ticks. Given a value and a floor, perhaps `None` if the ratio is below that.
    fn optimum(
        &self,
        point: &mut ParallelPoint,
        against: Option<(i128, f64)>,
        nodes: u32,
    ) -> Option<i128> {
        let objective = self.model.objective;
        if objective == LoadObjective::Makespan && self.gauge.has_equal_speeds() {
            let useful = |(value, floor)| highest_useful_optimum(value as i64, floor);
            return optimum::optimise(point, against.map_or(i64::MAX, useful), nodes)
                .map(i128::from);
        }
        // Ticks have more digits than a float, so each bound errs on the safe side.
        let useful = match (objective, against.map(|(value, floor)| (value as f64, floor.max(1.0))))
        {
            (LoadObjective::Makespan, Some((value, floor))) => {
                (value / floor * (1.0 + 1e-9)) as i128
            }
            (LoadObjective::MinLoad, Some((value, floor))) => {
                (value * floor * (1.0 - 1e-9)) as i128
            }
            (LoadObjective::Makespan, None) => i128::MAX,
            (LoadObjective::MinLoad, None) => 0,
        };
        optimum::optimise_in(&self.gauge, point, useful.min(i128::MAX / 2), nodes)
    }

    fn measure_within(
        &self,
        point: &mut ParallelPoint,
        floor: f64,
        nodes: u32,
    ) -> Result<Option<Ratio>, SearchError> {
        let known = if self.tells_optimum { self.optimum(point, None, nodes) } else { None };
        if self.tells_optimum && known.is_none() {
            return Ok(None);
        }
        let (instance, objective) = (self.instance(point), self.model.objective);
        let answer = match &self.assigner {
            Assigner::Rule(rule) => {
                let told = known.map(|ticks| self.time(point, ticks));
                rule.assign_told(&instance, told.as_ref()).map_err(|error| error.to_string())
            }
            Assigner::Program(session) => session.assign(&instance, objective),
        };
        let answer =
            answer.map_err(|cause| SearchError::NoAssignment { instance, objective, cause })?;
        for (job, machine) in point.jobs.iter_mut().zip(answer) {
            job.assigned = machine.index();
        }
        let value = self.gauge.value(point, |job| job.assigned);
        let optimum = known.or_else(|| self.optimum(point, Some((value, floor)), nodes));
        Ok(optimum.and_then(|optimum| match objective {
            LoadObjective::Makespan => Ratio::new(exactly(value), exactly(optimum)),
            LoadObjective::MinLoad => Ratio::inverse(exactly(value), exactly(optimum)),
        }))
    }
}
