//! Turning the peak of a cell into an input.

use serde::{Deserialize, Serialize};

use super::simplex::Peak;
use crate::certificate::WorstRatio;
use crate::certificate::evidence::Witness;
use crate::check::internal::{Analysis, FIRST_TIME, RATIO, RuleCases, RuleState, State};
use crate::exact::{LinearForm, Rational};
use crate::gather::Gather;
use crate::problem::{LoadObjective, MachineModel, OpenShop, Ordinal, Parallel};
use crate::rule::{Knowledge, NamedRule};
use crate::solve::open_shop::starts_in_order;

/// The worst case seen so far.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Found {
    /// The value of a case tree's variable: the ratio, or for machine covering 1 − 1/ratio.
    #[serde(rename = "ratio")]
    pub(super) level: Rational,
    pub(super) witness: Witness,
}

/// An input, a schedule to compare the rule with, and what the rule is told of the optimum.
#[derive(Clone)]
pub(super) struct Trial {
    pub(super) instance: Parallel,
    pub(super) best: Vec<Ordinal>,
    pub(super) told: Option<Rational>,
}

impl Trial {
    /// The input with `jobs` jobs at a point, where the optimum is 1.
    pub(super) fn at(cases: &RuleCases, jobs: usize, best: &[Ordinal], point: &[Rational]) -> Self {
        let values = |forms: &[LinearForm]| forms.iter().map(|form| value_at(form, point)).gather();
        let ready = if cases.model.ready_times { values(&cases.ready) } else { Vec::new() };
        Self::new(&cases.rule, &cases.model, ready, values(&cases.jobs[..jobs]), best.to_vec())
    }

    pub(super) fn new(
        rule: &NamedRule,
        model: &MachineModel,
        ready: Vec<Rational>,
        jobs: Vec<Rational>,
        best: Vec<Ordinal>,
    ) -> Self {
        let (machines, speeds) = (model.machines, model.speeds_in_force().to_vec());
        let told = rule.is_told(Knowledge::Optimum).then(Rational::one);
        Self { instance: Parallel { machines, ready, speeds, jobs }, best, told }
    }

    /// Scaled to the smallest whole numbers.
    pub(super) fn in_whole_numbers(mut self) -> Self {
        let Self { instance: Parallel { ready, jobs, .. }, told, .. } = &mut self;
        let unit = Rational::common_unit(ready.iter().chain(&*jobs).chain(&*told));
        ready.iter_mut().chain(jobs).chain(told).for_each(|time| *time = &*time / &unit);
        self
    }

    /// The value of `best`, or what the rule is told.
    pub(super) fn reference(&self, objective: LoadObjective) -> Option<Rational> {
        let of_best = || self.instance.value(objective, &self.best).ok();
        self.told.clone().or_else(of_best).filter(Rational::is_positive)
    }

    /// The [`Found::level`] that it shows.
    pub(super) fn level(&self, rule: &NamedRule, objective: LoadObjective) -> Option<Rational> {
        let assignment = rule.assign_told(&self.instance, self.told.as_ref()).ok()?;
        let share =
            self.instance.value(objective, &assignment).ok()? / self.reference(objective)?;
        Some(match objective {
            LoadObjective::Makespan => share,
            LoadObjective::MinLoad => Rational::one() - share,
        })
    }

    fn without_empty_jobs(&self) -> Self {
        let present =
            self.instance.jobs.iter().zip(&self.best).filter(|(job, _)| job.is_positive());
        let (jobs, best) = present.map(|(job, machine)| (job.clone(), *machine)).unzip();
        Self { instance: Parallel { jobs, ..self.instance.clone() }, best, told: self.told.clone() }
    }

    pub(super) fn into_witness(self) -> Witness {
        Witness::Instance { instance: self.instance, best: self.best, optimum: self.told }
    }
}

impl Found {
    /// An input of ratio 1 or more. `None` if there are too few jobs for any input to have a ratio.
    pub(super) fn trivial(analysis: &Analysis) -> Option<Self> {
        let cases = match analysis {
            Analysis::Rule(cases) => cases,
            Analysis::Dense(cases) => {
                let instance = OpenShop { times: vec![vec![Rational::one(); cases.machines]] };
                let starts = vec![(0..cases.machines).map(Rational::from).gather()];
                let witness = Witness::Shop { instance, starts };
                return Some(Self { level: Rational::one(), witness });
            }
        };
        let (model, speeds) = (&cases.model, cases.model.each_speed());
        let (ready, jobs, best) = match model.objective {
            LoadObjective::Makespan => {
                let fastest = (0..speeds.len()).rev().max_by_key(|&machine| &speeds[machine])?;
                (Vec::new(), vec![speeds[fastest].clone()], vec![Ordinal::from_index(fastest)])
            }
            LoadObjective::MinLoad if model.ready_times => {
                (vec![Rational::one(); model.machines], Vec::new(), Vec::new())
            }
            LoadObjective::MinLoad if cases.jobs.len() < model.machines => return None,
            LoadObjective::MinLoad => {
                (Vec::new(), speeds, (1..=model.machines).map(Ordinal).gather())
            }
        };
        let witness =
            Trial::new(&cases.rule, model, ready, jobs, best).in_whole_numbers().into_witness();
        Some(Self { level: analysis.level_of(&Rational::one()), witness })
    }

    /// `state` must be one that cannot be split.
    pub(super) fn at(analysis: &Analysis, state: &State, peak: &Peak) -> Self {
        let level = peak.limit[RATIO].clone();
        let witness = match (analysis, state) {
            (Analysis::Rule(cases), State::Rule(RuleState::Placing { machine_of, .. })) => {
                let best: Vec<Ordinal> = machine_of.iter().flatten().copied().gather();
                return Self::of_rule(cases, &best, peak);
            }
            // Density holds in the limit too, and operations that never started can be left out.
            (Analysis::Dense(cases), State::Dense(state)) => {
                let time = |op| {
                    if state.started.contains(&op) {
                        peak.limit[FIRST_TIME + op].clone()
                    } else {
                        Rational::zero()
                    }
                };
                let times: Vec<Rational> = (0..cases.times.len()).map(time).gather();
                let unit = Rational::common_unit(&times);
                let rows = times
                    .chunks(cases.machines)
                    .map(|row| row.iter().map(|time| time / &unit).gather());
                let instance = OpenShop { times: rows.gather() };
                let present = state.started.iter().filter(|&&op| times[op].is_positive());
                let order: Vec<usize> = present
                    .map(|&op| times[..op].iter().filter(|time| time.is_positive()).count())
                    .gather();
                Witness::Shop { starts: starts_in_order(&instance, &order), instance }
            }
            _ => unreachable!("only a finished case has a peak"),
        };
        Self { level, witness }
    }

    /// The peak of a cell in which `best` is the optimal schedule.
    pub(super) fn of_rule(cases: &RuleCases, best: &[Ordinal], peak: &Peak) -> Self {
        let level = peak.limit[RATIO].clone();
        let [limit, from] =
            [&peak.limit, &peak.inside].map(|point| Trial::at(cases, best.len(), best, point));
        let reaches = |trial: &Trial| {
            trial.level(&cases.rule, cases.model.objective).as_ref() == Some(&level)
        };
        let attaining = [&limit, &from].into_iter().find(|trial| reaches(trial)).cloned();
        let witness = match attaining {
            Some(trial) => {
                let whole = trial.in_whole_numbers();
                Some(whole.without_empty_jobs()).filter(reaches).unwrap_or(whole).into_witness()
            }
            None if peak.inside[RATIO] == level => from.in_whole_numbers().into_witness(),
            None => Witness::Segment {
                from: from.instance,
                limit: limit.instance,
                best: from.best,
                optimum: from.told,
            },
        };
        Self { level, witness }
    }

    pub(super) fn is_attained(&self) -> bool {
        !matches!(self.witness, Witness::Segment { .. })
    }

    /// `None` if the ratio is not finite.
    pub(super) fn ratio(&self, objective: LoadObjective) -> Option<Rational> {
        match objective {
            LoadObjective::Makespan => Some(self.level.clone()),
            LoadObjective::MinLoad => {
                let least_load = Some(Rational::one() - &self.level).filter(Rational::is_positive);
                least_load.map(|load| Rational::one() / load)
            }
        }
    }

    /// What the witness alone shows.
    pub(super) fn lower_side(&self, objective: LoadObjective) -> WorstRatio {
        self.ratio(objective).map_or(WorstRatio::Unbounded, WorstRatio::AtLeast)
    }

    /// The worse of the two; this one if they are equal.
    pub(super) fn or_worse(self, other: Self) -> Self {
        if (&other.level, other.is_attained()) > (&self.level, self.is_attained()) {
            other
        } else {
            self
        }
    }
}

pub(super) fn value_at(form: &LinearForm, point: &[Rational]) -> Rational {
    form.coefficients().iter().zip(point).map(|(coefficient, value)| coefficient * value).sum()
}
