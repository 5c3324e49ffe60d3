//! The cases of a rule on parallel machines, with the optimum scaled to 1.
//!
//! They split on the number of jobs, then on each comparison that the rule makes, then on the
//! machine that gives the rule's value, and then on where an optimal schedule puts each job.

use super::cases::{Case, FIRST_TIME, RuleState, State};
use super::shortcuts::Shortcut;
use crate::check::refusal::{Checked, within_limit};
use crate::check::tree::placements;
use crate::exact::{Fact, LinearForm, Rational};
use crate::problem::{LoadObjective, MachineModel, Ordinal};
use crate::rule::{Followed, Input, Knowledge, NamedRule, follow};

const MAX_MACHINES: usize = 16;
pub(crate) const MAX_JOBS: usize = 32;
const MAX_PARAMETER_BITS: usize = 128;
const MAX_COMPARISONS: usize = 1_000;

pub(crate) struct RuleCases {
    pub(crate) rule: NamedRule,
    pub(crate) model: MachineModel,
    /// Variables if there are ready times, else zeros.
    pub(crate) ready: Vec<LinearForm>,
    /// As the rule sees them: by falling time if it sorts.
    pub(crate) jobs: Vec<LinearForm>,
    /// For the head of a proof for any number of jobs: every job is longer than this, and only the
    /// last job's machine is asked about.
    pub(crate) longer_than: Option<Rational>,
    /// Only `shorten` sets it, once it has seen that it applies.
    pub(super) shortcut: Option<Shortcut>,
    pub(super) speeds: Vec<Rational>,
}

pub(super) fn case(facts: Vec<Fact>, state: RuleState) -> Case {
    Case { facts, state: State::Rule(state) }
}

/// Checks that the rule applies to the model, and that both are small enough for a proof.
pub(crate) fn admit(rule: &NamedRule, model: &MachineModel) -> Checked<()> {
    within_limit("the machines of a case tree", model.machines, MAX_MACHINES)?;
    model.validate()?;
    rule.applies_to(model)?;
    let parameters = rule.name().epsilon().map(|epsilon| ("ε", epsilon)).into_iter();
    parameters.chain(model.speeds.iter().map(|speed| ("a speed", speed))).try_for_each(
        |(name, x)| {
            let what = format!("the bits of {name} in a case tree");
            within_limit(&what, x.bits() as usize, MAX_PARAMETER_BITS)
        },
    )
}

/// Each outcome of the question which of `forms` is the first least, and the answers with it.
pub(crate) fn outcomes(
    forms: &[LinearForm],
    answers: &[usize],
) -> Checked<Vec<(Vec<Fact>, Vec<usize>)>> {
    within_limit("the comparisons of one run", answers.len() + 1, MAX_COMPARISONS)?;
    let outcome = |least| (Fact::first_least(forms, least).collect(), [answers, &[least]].concat());
    Ok((0..forms.len()).map(outcome).collect())
}

impl RuleCases {
    pub(crate) fn new(rule: NamedRule, model: &MachineModel, jobs: usize) -> Checked<Self> {
        admit(&rule, model)?;
        within_limit("the jobs of a case tree", jobs, MAX_JOBS)?;
        let MachineModel { machines, speeds: _, ready_times, objective: _ } = *model;
        let mut unknowns = (FIRST_TIME..).map(LinearForm::variable);
        let mut ready: Vec<_> =
            unknowns.by_ref().take(if ready_times { machines } else { 0 }).collect();
        ready.resize(machines, LinearForm::default());
        let (jobs, speeds) = (unknowns.take(jobs).collect(), model.each_speed());
        Ok(Self {
            rule,
            model: model.clone(),
            ready,
            jobs,
            longer_than: None,
            shortcut: None,
            speeds,
        })
    }

    pub(super) fn root(&self) -> Case {
        case(Vec::new(), RuleState::Start)
    }

    /// `None` if the step does not apply in this state.
    pub(super) fn split(
        &self,
        state: &RuleState,
        place: Option<Ordinal>,
    ) -> Checked<Option<Vec<Case>>> {
        Ok(Some(match (state, place) {
            (RuleState::Start, None) if self.shortcut == Some(Shortcut::Greedy) => {
                self.greedy_cases()
            }
            (RuleState::Choosing { answers }, None) => self.choices(answers)?,
            (RuleState::Listing { jobs, next, loads }, None) => self.listings(*jobs, *next, loads),
            (RuleState::Start, None) => {
                (0..=self.jobs.len()).map(|count| self.with_jobs(count)).collect()
            }
            (RuleState::Running { jobs, answers }, None) => self.next_outcomes(*jobs, answers)?,
            (RuleState::Placing { jobs, machine_of, fault }, Some(job))
                if machine_of.get(job.index()) == Some(&None) =>
            {
                // Of identical machines with no ready times, one empty one stands for them all.
                let alike = !self.model.ready_times && !self.model.has_speeds();
                let placed = placements(machine_of, job.index(), self.ready.len(), alike);
                let case = |(machine, machine_of): (usize, Vec<_>)| {
                    let facts = self.optimal_after(machine, &machine_of);
                    case(
                        facts,
                        RuleState::Placing { jobs: *jobs, machine_of, fault: fault.clone() },
                    )
                };
                placed.into_iter().enumerate().map(case).collect()
            }
            _ => return Ok(None),
        }))
    }

    pub(crate) fn fastest(&self) -> Rational {
        self.speeds.iter().max().cloned().unwrap_or_default()
    }

    /// What is known of `count` jobs before the rule runs.
    pub(crate) fn with_jobs(&self, count: usize) -> Case {
        let (jobs, m) = (&self.jobs[..count], self.ready.len());
        let fastest = self.fastest();
        let fits = |work: &LinearForm| Fact::at_most_constant(work, fastest.clone());
        let packs = match self.model.objective {
            LoadObjective::Makespan => true,
            LoadObjective::MinLoad => false,
        };
        let mut facts = Vec::new();
        if packs {
            let capacity: Rational = self.speeds.iter().sum();
            facts.push(Fact::at_most_constant(&self.work(0..m, &vec![None; count]), capacity));
            let ready = self.ready.iter().filter(|_| self.model.ready_times);
            facts.extend(ready.map(|time| Fact::at_most_constant(time, 1)));
            facts.extend(jobs.iter().map(fits));
        } else if self.rule.is_told(Knowledge::Optimum) {
            // Any other rule is followed on inputs of optimum 0 too, where it must not fail either.
            facts.extend(self.coverable(None, &vec![None; count]));
        }
        if self.rule.sorts() {
            facts.extend(jobs.windows(2).map(|pair| Fact::at_most(&pair[1], &pair[0])));
            // Of the k·m + 1 longest jobs, some machine has k + 1.
            let crowded = (1..).map_while(|k| jobs.get(k * m - k..=k * m).filter(|_| packs));
            facts.extend(crowded.map(|shortest| fits(&LinearForm::total(shortest))));
        }
        if let Some(time) = &self.longer_than {
            facts.extend(
                jobs.iter().map(|job| Fact::below(&LinearForm::constant(time.clone()), job)),
            );
        }
        case(facts, RuleState::Running { jobs: count, answers: Vec::new() })
    }

    fn next_outcomes(&self, jobs: usize, answers: &[usize]) -> Checked<Vec<Case>> {
        let (speeds, optimum) = (self.model.speeds_in_force(), Some(&LinearForm::variable(0)));
        let input = Input { ready: &self.ready, speeds, jobs: &self.jobs[..jobs], optimum };
        let skip_settled = self.rule.is_file();
        let run = follow(answers, skip_settled, |oracle| self.rule.assign_unknown(input, oracle));
        let placing = |facts, count, fault| {
            case(facts, RuleState::Placing { jobs, machine_of: vec![None; count], fault })
        };
        let machine_of: Vec<_> = match run {
            Followed::Asks(forms) => {
                let running = |(facts, answers)| case(facts, RuleState::Running { jobs, answers });
                return Ok(outcomes(&forms, answers)?.into_iter().map(running).collect());
            }
            // No input may get here. Only a rule that is told the optimum can rely on it for that.
            Followed::Ends(Err(fault)) if self.rule.is_file() && !fault.is_past_limit() => {
                let to_place = if self.rule.is_told(Knowledge::Optimum) { jobs } else { 0 };
                return Ok(vec![placing(Vec::new(), to_place, Some(fault))]);
            }
            Followed::Ends(assignment) => assignment?.into_iter().map(Some).collect(),
        };
        let gives_the_value = |machine| {
            let load = self.load(machine, &machine_of);
            let facts = match self.model.objective {
                LoadObjective::Makespan => vec![Fact::reaches_ratio(&load)],
                LoadObjective::MinLoad => {
                    let shortfall = Fact::reaches_ratio(&LinearForm::variable(0).minus(&load));
                    [shortfall].into_iter().chain(self.coverable(None, &vec![None; jobs])).collect()
                }
            };
            placing(facts, jobs, None)
        };
        // With no job a ready time is the makespan. A shortcut must cover that; a head need not,
        // since its bound is at least 1.
        let only_last = self.longer_than.is_some() || (self.shortcut.is_some() && jobs > 0);
        let asked_about = |&machine: &usize| {
            !only_last || machine_of.last() == Some(&Some(Ordinal::from_index(machine)))
        };
        Ok((0..self.ready.len()).filter(asked_about).map(gives_the_value).collect())
    }

    /// What an optimum of 1 says once one more job is on `machine`.
    pub(crate) fn optimal_after(
        &self,
        machine: usize,
        machine_of: &[Option<Ordinal>],
    ) -> Vec<Fact> {
        match self.model.objective {
            LoadObjective::Makespan => {
                vec![Fact::at_most_constant(&self.load(machine, machine_of), 1)]
            }
            LoadObjective::MinLoad => self.coverable(Some(machine), machine_of),
        }
    }

    /// The jobs with no machine yet can lift each machine but `except` to 1, and all of them at once.
    fn coverable(&self, except: Option<usize>, machine_of: &[Option<Ordinal>]) -> Vec<Fact> {
        let others: Vec<usize> = (0..self.ready.len()).filter(|&i| Some(i) != except).collect();
        let covers = |machines: &[usize]| {
            let capacity: Rational = machines.iter().map(|&i| &self.speeds[i]).sum();
            let work = self.work(machines.iter().copied(), machine_of);
            Fact::at_most(&LinearForm::constant(capacity), &work)
        };
        let together = Some(others.as_slice()).filter(|all| all.len() > 1);
        others.chunks(1).chain(together).map(covers).collect()
    }

    /// The work on `machines`, ready times included, plus the jobs that have no machine.
    pub(super) fn work(
        &self,
        machines: impl Iterator<Item = usize>,
        machine_of: &[Option<Ordinal>],
    ) -> LinearForm {
        let mut work = self.jobs_on(None, machine_of);
        machines.for_each(|i| work.add_multiple(&self.speeds[i], &self.load(i, machine_of)));
        work
    }

    fn load(&self, machine: usize, machine_of: &[Option<Ordinal>]) -> LinearForm {
        let work = self.jobs_on(Some(Ordinal::from_index(machine)), machine_of);
        let mut load = self.ready[machine].clone();
        load.add_multiple(&(Rational::one() / &self.speeds[machine]), &work);
        load
    }

    fn jobs_on(&self, machine: Option<Ordinal>, machine_of: &[Option<Ordinal>]) -> LinearForm {
        let jobs = self.jobs.iter().zip(machine_of).filter(|(_, own)| **own == machine);
        LinearForm::total(jobs.map(|(job, _)| job))
    }
}
