//! What to run, and whether that makes sense for an instance.

use std::fmt;
use std::str::FromStr;

use super::{Control, SolveError};
use crate::exact::Rational;
use crate::problem::{Instance, LoadObjective, Objective, Ordinal};
use crate::rule::{NamedRule, RuleName};

/// The algorithms of all five problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Parallel: the threshold rule.
    Threshold,
    /// Parallel: the list rule.
    List,
    /// Parallel: longest processing time first.
    Lpt,
    /// Controllable: H(LPT), then AZM.
    HLpt,
    /// Controllable: H with an exact makespan algorithm, then AZM.
    HExact,
    /// Batch: feasibility by forbidden regions.
    ForbiddenRegions,
    /// Batch: the least maximum lateness.
    MinLateness,
    /// Rejection: the approximation scheme.
    Fptas,
    /// Rejection: the exact dynamic programme over end times.
    Dp,
    /// OpenShop: a dense schedule.
    Dense,
    /// OpenShop: the longest dense schedule.
    WorstDense,
    /// All but Batch: an optimal solution.
    Optimal,
}
use Algorithm::*;

const NAMES: [(Algorithm, &str); 12] = [
    (Threshold, "threshold"),
    (List, "list"),
    (Lpt, "lpt"),
    (HLpt, "h-lpt"),
    (HExact, "h-exact"),
    (ForbiddenRegions, "forbidden-regions"),
    (MinLateness, "min-lateness"),
    (Fptas, "fptas"),
    (Dp, "dp"),
    (Dense, "dense"),
    (WorstDense, "worst-dense"),
    (Optimal, "optimal"),
];

impl Algorithm {
    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1)
    }

    /// The assignment rule behind `threshold`, `list` or `lpt`. Only `threshold` takes an
    /// `epsilon`, which is (m − 1)/m unless given.
    pub fn rule(
        self,
        machines: usize,
        epsilon: Option<&Rational>,
    ) -> Result<NamedRule, SolveError> {
        Ok(NamedRule::built_in(self.name(), machines, epsilon)?)
    }

    /// The default comes first.
    fn all_for(instance: &Instance) -> &'static [Self] {
        match instance {
            Instance::Parallel(_) => &[Threshold, List, Lpt, Optimal],
            Instance::Controllable(_) => &[HLpt, HExact, Optimal],
            Instance::Batch(_) => &[ForbiddenRegions, MinLateness],
            Instance::Rejection(_) => &[Fptas, Dp, Optimal],
            Instance::OpenShop(_) => &[Dense, WorstDense, Optimal],
        }
    }
}

/// The names of `choices`, for a message. The list rule brings every built-in rule with it.
fn listed(choices: &[Algorithm]) -> String {
    let mut names: Vec<_> = choices.iter().map(|choice| choice.name()).collect();
    for rule in RuleName::built_in_keys() {
        if choices.contains(&List) && !names.contains(&rule) {
            names.push(rule);
        }
    }
    names.join(", ")
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = SolveError;

    fn from_str(name: &str) -> Result<Self, SolveError> {
        let unknown =
            || SolveError::Usage(format!("choose from {}", listed(&NAMES.map(|entry| entry.0))));
        NAMES.iter().find(|entry| entry.1 == name).map(|entry| entry.0).ok_or_else(unknown)
    }
}

/// An algorithm with its options. The default runs the paper's main algorithm.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// What to run.
    pub algorithm: Option<Algorithm>,
    /// For `threshold`, default (m − 1)/m, and for `fptas`, default 1/10.
    pub epsilon: Option<Rational>,
    /// For Controllable: P1, P2 or P3.
    pub objective: Objective,
    /// For Controllable: the whole frontier, P4, in place of an objective.
    pub frontier: bool,
    /// For Controllable: allow preemption, and solve exactly.
    pub preemptive: bool,
    /// For Controllable: run AZM alone on this assignment. For Parallel: certify it.
    pub assignment: Option<Vec<Ordinal>>,
    /// For Parallel: any rule, in place of `algorithm`.
    pub rule: Option<NamedRule>,
    /// For Parallel: the makespan or the least load.
    pub load_objective: LoadObjective,
    /// When to stop an exact algorithm.
    pub control: Control,
}

impl From<Algorithm> for Request {
    fn from(algorithm: Algorithm) -> Self {
        Self { algorithm: Some(algorithm), ..Self::default() }
    }
}

impl Request {
    /// The algorithm to run, once every option is known to apply.
    pub(super) fn algorithm_for(&self, instance: &Instance) -> Result<Algorithm, SolveError> {
        let (problem, choices) = (instance.problem(), Algorithm::all_for(instance));
        let (given, is_parallel) =
            (self.assignment.is_some(), matches!(instance, Instance::Parallel(_)));
        let beyond_threshold = matches!(instance, Instance::Parallel(own)
            if own.machines == 1 || !own.model(self.load_objective).is_classical() || given || self.rule.is_some());
        let algorithm = self.algorithm.unwrap_or(if beyond_threshold { List } else { choices[0] });
        let has_objective = self.objective != Objective::TotalCost;
        let controls = has_objective || self.frontier || self.preemptive || (given && !is_parallel);
        let names = listed(choices);
        let fault = if !choices.contains(&algorithm) {
            format!("{algorithm} does not solve {problem}; choose from {names}")
        } else if let Some(rule) = self.rule.as_ref().filter(|_| !is_parallel) {
            let name = if rule.is_file() { "a rule file".into() } else { rule.name().key() };
            format!("{name} does not solve {problem}; choose from {names}")
        } else if self.load_objective != LoadObjective::Makespan && !is_parallel {
            format!("--objective {} does not apply to {problem}", self.load_objective.name())
        } else if is_parallel
            && [given, self.rule.is_some(), self.algorithm.is_some()]
                .iter()
                .filter(|set| **set)
                .count()
                > 1
        {
            "give only one of an algorithm, a rule and an assignment".into()
        } else if self.epsilon.is_some() && !matches!(algorithm, Threshold | Fptas) {
            format!("--epsilon does not apply to {algorithm}")
        } else if controls && !matches!(instance, Instance::Controllable(_)) {
            format!(
                "--budget, --deadline, --frontier, --preemptive and --assignment do not apply to {problem}"
            )
        } else if self.frontier && has_objective {
            "--frontier covers every budget and deadline, so it takes neither".into()
        } else if given && (self.preemptive || self.algorithm.is_some()) {
            "--assignment runs AZM alone, so it takes neither --algorithm nor --preemptive".into()
        } else if self.preemptive && self.algorithm.is_some_and(|chosen| chosen != Optimal) {
            format!("--preemptive is always solved exactly, so {algorithm} does not apply")
        } else if self.frontier && !self.preemptive && algorithm == Optimal {
            "--frontier needs one assignment (h-lpt, h-exact or --assignment), or --preemptive"
                .into()
        } else {
            return Ok(algorithm);
        };
        Err(SolveError::Usage(fault))
    }

    /// What to call the algorithm in a caption.
    pub(super) fn label(&self, algorithm: Algorithm) -> &'static str {
        match (self.preemptive, &self.objective) {
            (true, Objective::Deadline(_)) => "azp3",
            (true, _) => "azp",
            _ if self.assignment.is_some() => "azm",
            _ => algorithm.name(),
        }
    }
}
