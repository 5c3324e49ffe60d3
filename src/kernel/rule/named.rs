//! [`NamedRule`]: a rule together with what certificates call it.

use std::fmt;
use std::sync::Arc;

use super::file::AsTime;
use super::parallel::{Phase, Threshold, ThresholdRun, earliest_finish};
use super::python::FaultKind;
use super::symbolic::{Oracle, Symbolic, infinitesimal, least_infinitesimal};
use super::table::BuiltIn;
use super::{Decided, Loads, Number, Rule, RuleFile, RuleName, Undecided, longest_first, python};
use crate::exact::{LinearForm, Rational};
use crate::problem::{LoadObjective, MachineModel, Ordinal, Parallel};

/// Why a rule gave no assignment.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct RuleError {
    pub(super) message: String,
    /// For a fault in a rule file.
    pub(super) kind: Option<FaultKind>,
}

impl RuleError {
    pub(super) fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), kind: None }
    }

    pub(crate) fn past_limit(message: String) -> Self {
        Self { message, kind: Some(FaultKind::Limit) }
    }

    pub(crate) fn is_past_limit(&self) -> bool {
        self.kind == Some(FaultKind::Limit)
    }

    /// Whether a rule file does something that is not allowed, whatever the input.
    pub(crate) fn is_refusal(&self) -> bool {
        self.kind == Some(FaultKind::Refused)
    }

    pub(crate) fn is_in_a_file(&self) -> bool {
        self.kind.is_some()
    }
}

/// A built-in rule or your own, ready to be solved, searched, proved and checked.
#[derive(Clone)]
pub struct NamedRule {
    name: RuleName,
    sorts: bool,
    code: Code,
}

/// What a rule runs.
#[derive(Clone)]
pub(super) enum Code {
    EarliestFinish,
    Threshold(Rational),
    /// Any implementation of [`Rule`].
    Other(Arc<dyn AnyRule>),
    File(RuleFile),
}

/// [`Rule::assign`] for each kind of number in use.
pub(super) trait AnyRule: Send + Sync {
    fn exact(&self, ready: &[Rational], jobs: &[Rational]) -> Decided<Vec<usize>>;
    fn symbolic<'a>(&self, ready: &[Symbolic<'a>], jobs: &[Symbolic<'a>]) -> Decided<Vec<usize>>;
}

impl<R: Rule> AnyRule for R {
    fn exact(&self, ready: &[Rational], jobs: &[Rational]) -> Decided<Vec<usize>> {
        self.assign(ready, jobs)
    }
    fn symbolic<'a>(&self, ready: &[Symbolic<'a>], jobs: &[Symbolic<'a>]) -> Decided<Vec<usize>> {
        self.assign(ready, jobs)
    }
}

/// What a rule may know besides the jobs and the machines.
#[derive(Clone, Copy)]
pub(crate) enum Knowledge {
    Total,
    Largest,
    Optimum,
    Memory,
}

/// An input to a rule, in known or unknown times.
pub(crate) struct Input<'a, N> {
    pub(crate) ready: &'a [N],
    /// Empty if all are 1.
    pub(crate) speeds: &'a [Rational],
    /// From longest to shortest if the rule sorts.
    pub(crate) jobs: &'a [N],
    /// For a rule that asks for it.
    pub(crate) optimum: Option<&'a N>,
}

/// What a rule remembers from one job to the next, with holes for this many unknown `times`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Memory {
    pub(crate) phase: Option<Phase>,
    pub(crate) values: python::MemoryCopy,
    pub(crate) times: usize,
}

/// All that a rule may look at when it places one job. `times` fill the holes of `memory`.
pub(crate) struct Sight<'a> {
    pub(crate) job: &'a LinearForm,
    /// In rising order if the rule reads them so.
    pub(crate) loads: &'a [LinearForm],
    pub(crate) total: &'a LinearForm,
    pub(crate) largest: &'a LinearForm,
    pub(crate) memory: &'a Memory,
    pub(crate) times: &'a [LinearForm],
}

/// A position in the loads, and the memory after the job with its times.
pub(super) type Placed = (usize, Memory, Vec<LinearForm>);

pub(super) type Assigned = Result<Vec<Ordinal>, RuleError>;

impl NamedRule {
    /// The list rule.
    pub fn list() -> Self {
        Self::from_table(BuiltIn::List)
    }

    /// Longest processing time first.
    pub fn lpt() -> Self {
        Self::from_table(BuiltIn::Lpt)
    }

    /// The threshold rule. It needs 0 < `epsilon` < 1; the paper takes (m − 1)/m.
    pub fn threshold(epsilon: impl Into<Rational>) -> Self {
        Self::from_table(BuiltIn::Threshold(epsilon.into()))
    }

    /// The built-in rule that the command line calls `key`. One that takes an ε gets `epsilon`,
    /// or else (m − 1)/m.
    #[doc(hidden)]
    pub fn built_in(
        key: &str,
        machines: usize,
        epsilon: Option<&Rational>,
    ) -> Result<Self, RuleError> {
        let known = RuleName::built_in_keys().join(", ");
        match BuiltIn::called(key, machines, epsilon).map(Self::from_table) {
            None => Err(RuleError::new(format!("{key} is not one of {known}"))),
            Some(rule) if epsilon.is_some() && rule.name.epsilon().is_none() => {
                Err(RuleError::new(format!("--epsilon does not apply to {key}")))
            }
            Some(rule) => Ok(rule),
        }
    }

    /// Your own rule.
    pub fn custom(rule: impl Rule) -> Self {
        let (name, sorts) = (RuleName::Custom(rule.name()), rule.longest_first());
        Self { name, sorts, code: Code::Other(Arc::new(rule)) }
    }

    /// A rule in Python, as `docs/rule-files.md` describes. Each of `settings` is the name of a
    /// parameter and the text of its value.
    pub fn from_source(source: &str, settings: &[(&str, &str)]) -> Result<Self, RuleError> {
        let settings = settings.iter().map(|&(name, value)| (name.into(), value.into()));
        RuleFile::new(source, settings.collect()).map(Self::from_file)
    }

    fn from_file(file: RuleFile) -> Self {
        Self { name: RuleName::File(file.clone()), sorts: file.sorts(), code: Code::File(file) }
    }

    /// The rule of that name, unless it is a custom one.
    pub(crate) fn named(name: &RuleName) -> Option<Self> {
        if let RuleName::File(file) = name {
            return Some(Self::from_file(file.clone()));
        }
        name.row().map(|row| Self { name: name.clone(), sorts: row.sorts, code: row.code })
    }

    fn from_table(rule: BuiltIn) -> Self {
        let row = rule.row();
        Self { name: rule.name(), sorts: row.sorts, code: row.code }
    }

    /// What certificates call the rule.
    pub fn name(&self) -> &RuleName {
        &self.name
    }

    pub(crate) fn sorts(&self) -> bool {
        self.sorts
    }

    pub(crate) fn is_file(&self) -> bool {
        matches!(self.code, Code::File(_))
    }

    pub(crate) fn is_told(&self, what: Knowledge) -> bool {
        match &self.code {
            Code::File(file) => file.asks_for(match what {
                Knowledge::Total => "total",
                Knowledge::Largest => "largest",
                Knowledge::Optimum => "optimum",
                Knowledge::Memory => "memory",
            }),
            Code::Threshold(_) => matches!(what, Knowledge::Total),
            Code::EarliestFinish | Code::Other(_) => false,
        }
    }

    /// Whether the loads that it ends with do not depend on how the machines are numbered.
    pub(crate) fn reads_sorted_loads(&self, model: &MachineModel) -> bool {
        match &self.code {
            Code::EarliestFinish => !model.has_speeds(),
            Code::File(file) => file.asks_for("sorted_loads"),
            Code::Threshold(_) | Code::Other(_) => false,
        }
    }

    /// Checks that [`Self::place`] applies.
    pub(crate) fn places_one_at_a_time(&self) -> Result<(), RuleError> {
        match &self.code {
            Code::EarliestFinish | Code::Threshold(_) => Ok(()),
            Code::File(file) if file.places() => Ok(()),
            Code::File(_) | Code::Other(_) => Err(self.sees_all_jobs()),
        }
    }

    fn sees_all_jobs(&self) -> RuleError {
        let needs = "a proof for any number of jobs needs a rule that defines `place`";
        RuleError::new(format!("{} sees all the jobs at once, and {needs}; give --jobs", self.name))
    }

    /// Checks that the rule is defined in this model.
    pub(crate) fn applies_to(&self, model: &MachineModel) -> Result<(), RuleError> {
        let MachineModel { machines, speeds: _, ready_times: _, objective } = model;
        let fault = match &self.code {
            Code::Threshold(_) | Code::Other(_) if model.has_speeds() => "does not apply to speeds",
            Code::Threshold(_) if *objective != LoadObjective::Makespan => {
                "does not apply to min-load"
            }
            Code::Threshold(_) if *machines < 2 => "needs at least 2 machines",
            Code::Threshold(e) if !e.is_positive() || *e >= Rational::one() => "needs 0 < ε < 1",
            Code::File(file) if model.has_speeds() && file.asks_for("sorted_loads") => {
                "asks for `sorted_loads`, which does not apply to speeds; ask for `loads`"
            }
            Code::EarliestFinish | Code::Threshold(_) | Code::Other(_) | Code::File(_) => {
                return Ok(());
            }
        };
        Err(RuleError::new(format!("{} {fault}", self.name)))
    }

    /// The machine that the rule gives each job. Fails for a rule that asks for the optimum, which
    /// `solve` can supply.
    pub fn assign(&self, instance: &Parallel) -> Result<Vec<Ordinal>, RuleError> {
        self.assign_told(instance, None)
    }

    pub(crate) fn assign_told(&self, instance: &Parallel, optimum: Option<&Rational>) -> Assigned {
        self.applies_to(&instance.model(LoadObjective::Makespan))?;
        let (ready, speeds) = (&instance.ready_times(), instance.speeds_in_force()?);
        self.in_its_order(&instance.jobs, |jobs| {
            let input = Input { ready, speeds, jobs, optimum };
            match &self.code {
                Code::File(file) => self.run_file(file, input, &|_| None),
                _ => self.run(input, |rule| rule.exact(ready, jobs)),
            }
        })
    }

    /// The assignment that the rule gives `limit` + δ·(`from` − `limit`) for every small δ > 0. The
    /// two must differ only in their times.
    pub(crate) fn assign_near(
        &self,
        from: &Parallel,
        limit: &Parallel,
        optimum: Option<&Rational>,
    ) -> Assigned {
        let moving = |from: &[Rational], limit: &[Rational]| -> Vec<_> {
            from.iter().zip(limit).map(|(from, at)| (at.clone(), from - at)).collect()
        };
        let forms = |times: &[(Rational, Rational)]| -> Vec<_> {
            times.iter().map(|(at, slope)| infinitesimal(at, slope)).collect()
        };
        let ready = &forms(&moving(&from.ready_times(), &limit.ready_times()));
        let speeds = limit.speeds_in_force()?;
        let optimum = optimum.map(|value| LinearForm::constant(value.clone()));
        self.in_its_order(&moving(&from.jobs, &limit.jobs), |jobs| {
            self.assign_unknown(
                Input { ready, speeds, jobs: &forms(jobs), optimum: optimum.as_ref() },
                &least_infinitesimal,
            )
        })
    }

    /// Runs the rule on unknown times. It must apply to their model.
    pub(crate) fn assign_unknown(&self, input: Input<LinearForm>, oracle: Oracle) -> Assigned {
        let Input { ready, speeds, jobs, optimum } = input;
        let (ready, jobs) = (&Symbolic::all(ready, oracle), &Symbolic::all(jobs, oracle));
        let optimum = optimum.map(|optimum| Symbolic::new(optimum, oracle));
        let input = Input { ready, speeds, jobs, optimum: optimum.as_ref() };
        match &self.code {
            Code::File(file) => self.run_file(file, input, oracle),
            _ => self.run(input, |rule| rule.symbolic(ready, jobs)),
        }
    }

    /// Places one job of unknown time. The rule must apply to `model`.
    pub(crate) fn place(
        &self,
        model: &MachineModel,
        sight: Sight,
        oracle: Oracle,
    ) -> Result<Placed, RuleError> {
        let (job, loads) = (Symbolic::new(sight.job, oracle), Symbolic::all(sight.loads, oracle));
        let (machine, phase) = match &self.code {
            Code::EarliestFinish if self.reads_sorted_loads(model) => (0, None),
            Code::EarliestFinish => (earliest_finish(&loads, &model.speeds, &[job])?[0], None),
            Code::Threshold(epsilon) => {
                let rule =
                    Threshold::new(epsilon, loads.len(), &Symbolic::new(sight.total, oracle));
                let mut phase =
                    sight.memory.phase.clone().map_or_else(|| rule.start(&loads), Ok)?;
                (rule.place(&mut phase, &mut Loads::new(&loads), &job)?, Some(phase))
            }
            Code::File(file) => return file.place(&model.each_speed(), sight, oracle),
            Code::Other(_) => return Err(self.sees_all_jobs()),
        };
        Ok((machine, Memory { phase, ..Memory::default() }, Vec::new()))
    }

    fn run_file<N: Number + AsTime>(
        &self,
        file: &RuleFile,
        input: Input<N>,
        oracle: Oracle,
    ) -> Assigned {
        if input.optimum.is_none() && self.is_told(Knowledge::Optimum) {
            return Err(RuleError::new("this rule asks for the optimum, which is not known"));
        }
        Ok(Ordinal::from_indices(&file.assign(input, oracle)?))
    }

    /// Gives `assign` the jobs, sorted if the rule sorts, and puts its answer back in input order.
    pub(crate) fn in_its_order<N: Ord + Clone>(
        &self,
        jobs: &[N],
        assign: impl FnOnce(&[N]) -> Assigned,
    ) -> Assigned {
        if !self.sorts {
            return assign(jobs);
        }
        let order = longest_first(jobs);
        let sorted: Vec<N> = order.iter().map(|&job| jobs[job].clone()).collect();
        let mut assignment = vec![Ordinal(0); jobs.len()];
        for (&job, machine) in order.iter().zip(assign(&sorted)?) {
            assignment[job] = machine;
        }
        Ok(assignment)
    }

    pub(super) fn run<N: Number>(
        &self,
        input: Input<N>,
        other: impl FnOnce(&dyn AnyRule) -> Decided<Vec<usize>>,
    ) -> Assigned {
        let Input { ready, speeds, jobs, optimum: _ } = input;
        let outcome = match &self.code {
            Code::EarliestFinish => earliest_finish(ready, speeds, jobs),
            Code::Threshold(e) => ThresholdRun::new(e, ready, jobs).map(|run| run.machines),
            Code::Other(rule) => other(rule.as_ref()),
            Code::File(_) => Err(Undecided(())),
        };
        let (machines, jobs) = (ready.len(), jobs.len());
        let valid = |found: &Vec<usize>| found.len() == jobs && found.iter().all(|&i| i < machines);
        outcome.ok().filter(valid).map(|found| Ordinal::from_indices(&found)).ok_or_else(|| {
            RuleError::new(format!("{} does not put {jobs} jobs on {machines} machines", self.name))
        })
    }
}

impl From<crate::problem::Infeasible> for RuleError {
    fn from(error: crate::problem::Infeasible) -> Self {
        Self::new(error)
    }
}

impl From<Undecided> for RuleError {
    fn from(_: Undecided) -> Self {
        Self::new("a comparison is not settled")
    }
}

impl fmt::Debug for NamedRule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}", self.name)
    }
}
