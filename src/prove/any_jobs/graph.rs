//! Every mode and step of a system, found in the order in which the checker finds them.

use std::collections::BTreeMap;

use super::solver::Feasible;
use crate::certificate::evidence::InductionStep;
use crate::check::internal::{
    JOB, MAX_MEMORY_TIMES, MAX_MODES, Mode, RunCase, RunState, Stage, System,
};
use crate::exact::{Fact, LinearForm, Rational};
use crate::gather::Gather;
use crate::prove::ProveError;
use crate::rule::RuleError;
use crate::solve::Control;

/// The most steps and bad cases, over all modes.
const MAX_EDGES: usize = 100_000;

pub(super) struct Graph {
    pub(super) modes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The states before the first job, which are of mode 0.
    pub(super) start: Feasible,
}

pub(super) struct Node {
    mode: Mode,
    pub(super) now: RunState,
    /// The coordinates of a state, with the constant.
    pub(super) width: usize,
    pub(super) variables: usize,
    pub(super) domain: Feasible,
    /// Its tree in a certificate, with a hole for each edge.
    pub(super) outline: Vec<Outline>,
    /// The edges that lead here, and those that leave.
    pub(super) entries: Vec<usize>,
    pub(super) exits: Vec<usize>,
}

pub(super) enum Outline {
    Step(InductionStep),
    Edge(usize),
}

/// A case of a mode's tree that the domain alone does not close.
pub(super) struct Edge {
    pub(super) from: usize,
    /// The facts beyond the domain.
    pub(super) guard: Vec<Fact>,
    pub(super) feasible: Feasible,
    /// Where the optimal schedule puts the job. `None` if the input ends here.
    pub(super) optimal: Option<usize>,
    pub(super) end: End,
}

pub(super) enum End {
    Next(usize, RunState),
    Bad(Option<RuleError>),
}

impl Graph {
    /// `None` if `control` stops it.
    pub(super) fn new(system: &System, control: &Control) -> Result<Option<Self>, ProveError> {
        let first = Node::new(system, Mode::default());
        let start = Feasible::everything(first.variables).and(&system.start().0);
        let start = start.unwrap_or_else(|_| unreachable!("empty machines are a start"));
        let mut graph = Self { modes: vec![first], edges: Vec::new(), start };
        let mut numbers = BTreeMap::from([(Mode::default(), 0)]);
        let mut index = 0;
        while let Some(node) = graph.modes.get(index) {
            let root = (Vec::new(), Stage::Root);
            let mut open = vec![(node.domain.clone(), Vec::new(), None, root)];
            while let Some((parent, guard, optimal, case)) = open.pop() {
                if control.is_stopped() {
                    return Ok(None);
                }
                let (facts, stage): RunCase = case;
                let feasible = match parent.and(&facts) {
                    Ok(feasible) => feasible,
                    Err(refutation) => {
                        let mut steps = Vec::new();
                        refutation.write(&mut steps);
                        graph.modes[index].outline.extend(steps.into_iter().map(Outline::Step));
                        continue;
                    }
                };
                let guard = [guard, facts].concat();
                let end = match stage {
                    Stage::Bad(fault) => End::Bad(fault),
                    Stage::Next { mode, state } => {
                        let next = *numbers.entry(mode.clone()).or_insert(graph.modes.len());
                        if next == graph.modes.len() {
                            graph.add_mode(system, mode)?;
                        }
                        graph.modes[next].entries.push(graph.edges.len());
                        End::Next(next, state)
                    }
                    Stage::Root | Stage::Running { .. } | Stage::Placed { .. } => {
                        let Node { mode, now, outline, .. } = &mut graph.modes[index];
                        let has_job = !matches!(stage, Stage::Root);
                        let placed = if let Stage::Placed { machines, .. } = &stage {
                            Some(machines[1])
                        } else {
                            None
                        };
                        let cases = system.split(mode, now, stage)?.unwrap_or_default();
                        outline.push(Outline::Step(InductionStep::Split));
                        // A rule that fails has one case for each optimal machine.
                        open.extend(cases.into_iter().enumerate().rev().map(|(position, case)| {
                            (
                                feasible.clone(),
                                guard.clone(),
                                placed.or(has_job.then_some(position)),
                                case,
                            )
                        }));
                        continue;
                    }
                };
                graph.modes[index].outline.push(Outline::Edge(graph.edges.len()));
                graph.modes[index].exits.push(graph.edges.len());
                graph.edges.push(Edge { from: index, guard, feasible, optimal, end });
                if graph.edges.len() > MAX_EDGES {
                    return Err(needs_jobs(format!("has more than {MAX_EDGES} kinds of step")));
                }
            }
            index += 1;
        }
        Ok(Some(graph))
    }

    fn add_mode(&mut self, system: &System, mode: Mode) -> Result<(), ProveError> {
        let such_as: String = mode.memory.values.to_string().chars().take(120).gather();
        if self.modes.len() == MAX_MODES || mode.memory.times > MAX_MEMORY_TIMES {
            return Err(needs_jobs(format!(
                "has a `memory` that keeps taking new shapes, such as {such_as}. It may hold at most \
                 {MAX_MEMORY_TIMES} jobs or loads, and all else in it may take at most {MAX_MODES} \
                 values, so a count of jobs must stop or wrap around"
            )));
        }
        self.modes.push(Node::new(system, mode));
        Ok(())
    }
}

fn needs_jobs(cause: String) -> ProveError {
    ProveError::Usage(format!(
        "this rule {cause}. So a proof for any number of jobs is out of reach; give --jobs"
    ))
}

impl Node {
    fn new(system: &System, mode: Mode) -> Self {
        let (now, width) = (system.current(&mode), system.width(&mode));
        let variables = JOB + width + mode.memory.times;
        let domain = Feasible::everything(variables).and(&system.domain(&now));
        let domain = domain.unwrap_or_else(|_| unreachable!("zeros are in the domain"));
        let (outline, entries, exits) = (Vec::new(), Vec::new(), Vec::new());
        Self { mode, now, width, variables, domain, outline, entries, exits }
    }

    /// A form in this mode's variables, without the job, as coefficients on the coordinates.
    pub(super) fn coordinates(&self, form: &LinearForm) -> Vec<Rational> {
        let variables = [0].into_iter().chain(JOB + 1..JOB + self.width);
        variables.map(|variable| form.coefficient(variable)).gather()
    }
}
