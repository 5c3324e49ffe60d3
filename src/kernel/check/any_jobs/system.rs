//! A rule that places one job at a time, beside an optimal schedule, as a system of linear steps.
//!
//! The optimum, or the value that the rule is told, is scaled to 1. A *state* has the rule's loads,
//! the optimal schedule's loads, the job before, the total, the largest job and the times in the
//! rule's memory. All else that the run remembers is its *mode*.

use crate::check::refusal::{Checked, require, within_limit};
use crate::check::worst_case::rule_cases::{admit, outcomes};
use crate::exact::{Fact, LinearForm, Rational, allowance};
use crate::problem::{LoadObjective, MachineModel};
use crate::rule::{Followed, Knowledge, Memory, NamedRule, RuleError, Sight, follow};

/// The variable of the next job. Variable 0 is the constant, and variable 1 has no use here.
pub(crate) const JOB: usize = 2;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mode {
    pub(crate) memory: Memory,
    /// For a rule that is told the largest job: whether that has come.
    pub(crate) seen_largest: bool,
}

/// Linear forms for a state. What the rule has no use for is 0.
#[derive(Clone)]
pub(crate) struct RunState {
    loads: Vec<LinearForm>,
    optimal: Vec<LinearForm>,
    last: LinearForm,
    total: LinearForm,
    largest: LinearForm,
    memory: Vec<LinearForm>,
}

impl RunState {
    /// The form with these coefficients on 1 and on the fields in their order.
    pub(crate) fn form(&self, coefficients: &[Rational]) -> LinearForm {
        let Self { loads, optimal, last, total, largest, memory } = self;
        let one = LinearForm::variable(0);
        let parts = [&one].into_iter().chain(loads).chain(optimal).chain([last, total, largest]);
        let mut form = LinearForm::default();
        for (coefficient, part) in coefficients.iter().zip(parts.chain(memory)) {
            if allowance::spend(part.coefficients().len()).is_err() {
                break;
            }
            form.add_multiple(coefficient, part);
        }
        form
    }
}

/// How far a case has got. [`System::split`] takes it on.
#[derive(Clone)]
pub(crate) enum Stage {
    /// Any state of the mode.
    Root,
    /// A job has come, and the rule's comparisons so far came out like this.
    Running { seen_largest: bool, answers: Vec<usize> },
    /// The job is on these machines of the rule and of the optimal schedule, which are not yet sorted.
    Placed { machines: [usize; 2], mode: Mode, state: RunState },
    /// The run goes on in this state, which must therefore lie in no region.
    Next { mode: Mode, state: RunState },
    /// The run breaks the bound, or the rule fails. No run may get here.
    Bad(Option<RuleError>),
}

pub(crate) type RunCase = (Vec<Fact>, Stage);

pub(crate) struct System {
    pub(crate) rule: NamedRule,
    pub(crate) model: MachineModel,
    bound: Rational,
    /// If given, longer jobs are left to a finite case tree.
    short_jobs: Option<Rational>,
    speeds: Vec<Rational>,
    /// Whether the rule's loads, and the optimal ones, are kept in rising order.
    pub(crate) sorted: [bool; 2],
}

impl System {
    pub(crate) fn new(
        rule: NamedRule,
        model: &MachineModel,
        bound: &Rational,
        short_jobs: Option<&Rational>,
    ) -> Checked<Self> {
        admit(&rule, model)?;
        rule.places_one_at_a_time()?;
        require!(
            *bound >= Rational::one(),
            BoundNotShown,
            "the bound",
            bound,
            "no ratio is below 1"
        );
        let MachineModel { machines: _, speeds: _, ready_times, objective } = *model;
        if let Some(time) = short_jobs {
            let applies = rule.sorts()
                && !rule.is_told(Knowledge::Total)
                && objective == LoadObjective::Makespan;
            let needs = "it needs a positive time, the makespan, sorted jobs and no known total";
            require!(applies && time.is_positive(), WrongEvidence, "the head", "it applies", needs);
        }
        // With ready times the two start out equal, so both are sorted or neither is.
        let loads_sorted = rule.reads_sorted_loads(model);
        let sorted = [loads_sorted, !model.has_speeds() && (loads_sorted || !ready_times)];
        let (bound, short_jobs, speeds) = (bound.clone(), short_jobs.cloned(), model.each_speed());
        Ok(Self { rule, model: model.clone(), bound, short_jobs, speeds, sorted })
    }

    /// Any state of `mode`: coordinate k is variable `JOB` + k. No variable is negative, so a time
    /// in memory is that variable minus a later one.
    pub(crate) fn current(&self, mode: &Mode) -> RunState {
        let mut unknowns = (JOB + 1..).map(LinearForm::variable);
        let mut take = |count| unknowns.by_ref().take(count).collect::<Vec<_>>();
        let (loads, optimal) = (take(self.model.machines), take(self.model.machines));
        let used = [
            self.rule.sorts(),
            self.rule.is_told(Knowledge::Total),
            self.rule.is_told(Knowledge::Largest),
        ];
        let [last, total, largest] =
            used.map(|used| take(1).pop().filter(|_| used).unwrap_or_default());
        let (plus, minus) = (take(mode.memory.times), take(mode.memory.times));
        let memory = plus.iter().zip(&minus).map(|(plus, minus)| plus.minus(minus)).collect();
        RunState { loads, optimal, last, total, largest, memory }
    }

    /// The number of coordinates of a state of `mode`, with the constant.
    pub(crate) fn width(&self, mode: &Mode) -> usize {
        2 * self.model.machines + 4 + mode.memory.times
    }

    /// What holds in every state of every run.
    pub(crate) fn domain(&self, state: &RunState) -> Vec<Fact> {
        let (work, optimal_work) = (self.work(&state.loads), self.work(&state.optimal));
        let mut facts =
            vec![Fact::at_most(&work, &optimal_work), Fact::at_most(&optimal_work, &work)];
        for (loads, _) in
            [&state.loads, &state.optimal].into_iter().zip(self.sorted).filter(|x| x.1)
        {
            facts.extend(loads.windows(2).map(|pair| Fact::at_most(&pair[0], &pair[1])));
        }
        facts.extend(
            self.rule.is_told(Knowledge::Total).then(|| Fact::at_most(&work, &state.total)),
        );
        if self.model.objective == LoadObjective::Makespan {
            facts.extend(state.optimal.iter().map(|load| Fact::at_most_constant(load, 1)));
            facts.push(Fact::at_most_constant(&state.total, self.speeds.iter().sum::<Rational>()));
            let fastest = self.speeds.iter().max().cloned().unwrap_or_default();
            let jobs = [&state.last, &state.largest];
            facts.extend(jobs.map(|job| Fact::at_most_constant(job, fastest.clone())));
        }
        facts
    }

    /// The states before the first job. In them `last` may be any time, such as the first job's.
    pub(crate) fn start(&self) -> RunCase {
        let state = self.current(&Mode::default());
        let mut facts = self.domain(&state);
        for (load, optimal) in state.loads.iter().zip(&state.optimal) {
            facts.extend([Fact::at_most(load, optimal), Fact::at_most(optimal, load)]);
            facts.extend((!self.model.ready_times).then(|| Fact::at_most_constant(load, 0)));
        }
        (facts, Stage::Next { mode: Mode::default(), state })
    }

    /// Cases that together cover the one at `stage`, for a run that is in the state `now` of `mode`.
    /// `None` at the two stages that end a step.
    pub(crate) fn split(
        &self,
        mode: &Mode,
        now: &RunState,
        stage: Stage,
    ) -> Checked<Option<Vec<RunCase>>> {
        Ok(Some(match stage {
            Stage::Root => self.endings(mode, now).chain(self.arrivals(mode, now)).collect(),
            Stage::Running { seen_largest, answers } => {
                self.run(mode, now, seen_largest, &answers)?
            }
            Stage::Placed { machines, mode, state } => self.after_placing(machines, &mode, &state),
            Stage::Next { .. } | Stage::Bad(_) => return Ok(None),
        }))
    }

    /// The input ends here, and for each machine in turn its load breaks the bound.
    fn endings(&self, mode: &Mode, now: &RunState) -> impl Iterator<Item = RunCase> {
        let may_end = self.short_jobs.is_none()
            && (mode.seen_largest || !self.rule.is_told(Knowledge::Largest));
        let one = LinearForm::variable(0);
        let ending = move |load: &LinearForm| {
            let mut facts = match self.model.objective {
                LoadObjective::Makespan => vec![Fact::below(&one.times(&self.bound), load)],
                LoadObjective::MinLoad => {
                    let covered = now.optimal.iter().map(|optimal| Fact::at_most(&one, optimal));
                    covered.chain([Fact::below(&load.times(&self.bound), &one)]).collect()
                }
            };
            let all_placed = || Fact::at_most(&now.total, &self.work(&now.loads));
            facts.extend(self.rule.is_told(Knowledge::Total).then(all_placed));
            (facts, Stage::Bad(None))
        };
        now.loads.iter().filter(move |_| may_end).map(ending)
    }

    /// A job comes. If the largest is still awaited, this one is shorter or it is not.
    fn arrivals(&self, mode: &Mode, now: &RunState) -> Vec<RunCase> {
        let (job, told_largest) =
            (LinearForm::variable(JOB), self.rule.is_told(Knowledge::Largest));
        let work = self.work(&now.loads).plus(&job);
        let mut facts = Vec::new();
        facts.extend(self.rule.sorts().then(|| Fact::at_most(&job, &now.last)));
        facts.extend(self.rule.is_told(Knowledge::Total).then(|| Fact::at_most(&work, &now.total)));
        facts.extend(told_largest.then(|| Fact::at_most(&job, &now.largest)));
        let running = |seen_largest, fact: Option<Fact>| {
            let facts = facts.iter().cloned().chain(fact).collect();
            (facts, Stage::Running { seen_largest, answers: Vec::new() })
        };
        if !told_largest || mode.seen_largest {
            return vec![running(mode.seen_largest, None)];
        }
        let shorter = Fact::below(&job, &now.largest);
        vec![running(false, Some(shorter.clone())), running(true, Some(shorter.negated()))]
    }

    /// The outcomes of the rule's next comparison. After the last, each optimal machine of the job.
    fn run(
        &self,
        mode: &Mode,
        now: &RunState,
        seen_largest: bool,
        answers: &[usize],
    ) -> Checked<Vec<RunCase>> {
        let (job, RunState { loads, total, largest, memory: times, .. }) =
            (&LinearForm::variable(JOB), now);
        let sight = Sight { job, loads, total, largest, memory: &mode.memory, times };
        let placed = match follow(answers, true, |oracle| {
            self.rule.place(&self.model, sight, oracle)
        }) {
            Followed::Asks(forms) => {
                let running = |(facts, answers)| (facts, Stage::Running { seen_largest, answers });
                return Ok(outcomes(&forms, answers)?.into_iter().map(running).collect());
            }
            Followed::Ends(Err(fault)) if fault.is_past_limit() => return Err(fault.into()),
            Followed::Ends(placed) => placed,
        };
        // Each case gets a copy of them, before the tighter limit on a mode's applies.
        let times = placed.as_ref().map_or(0, |(_, memory, _)| memory.times);
        within_limit("the times in the rule's memory", times, 4 * super::MAX_MEMORY_TIMES)?;
        let grown = |loads: &[LinearForm], machine: usize| {
            let mut loads = loads.to_vec();
            loads[machine].add_multiple(&(Rational::one() / &self.speeds[machine]), job);
            loads
        };
        let with_optimal = |best: usize| {
            let optimal = grown(&now.optimal, best);
            let packs = self.model.objective == LoadObjective::Makespan;
            let facts =
                packs.then(|| Fact::at_most_constant(&optimal[best], 1)).into_iter().collect();
            let (machine, memory, times) = match placed.clone() {
                Ok(placed) => placed,
                Err(fault) => return (facts, Stage::Bad(Some(fault))),
            };
            let last = if self.rule.sorts() { job.clone() } else { LinearForm::default() };
            let state = RunState {
                loads: grown(loads, machine),
                optimal,
                last,
                memory: times,
                ..now.clone()
            };
            let mode = Mode { memory, seen_largest };
            (facts, Stage::Placed { machines: [machine, best], mode, state })
        };
        Ok((0..loads.len()).map(with_optimal).collect())
    }

    /// A short job breaks the bound; or the run goes on, with the two grown loads at each rank.
    fn after_placing(&self, machines: [usize; 2], mode: &Mode, state: &RunState) -> Vec<RunCase> {
        let mut cases = Vec::new();
        if let Some(time) = &self.short_jobs {
            let short = Fact::at_most_constant(&LinearForm::variable(JOB), time.clone());
            let within = Fact::at_most_constant(&state.loads[machines[0]], self.bound.clone());
            cases.push((vec![short, within.negated()], Stage::Bad(None)));
        }
        for (facts, loads) in ranks(&state.loads, machines[0], self.sorted[0]) {
            for (more, optimal) in ranks(&state.optimal, machines[1], self.sorted[1]) {
                let state = RunState { loads: loads.clone(), optimal, ..state.clone() };
                cases.push((
                    [facts.clone(), more].concat(),
                    Stage::Next { mode: mode.clone(), state },
                ));
            }
        }
        cases
    }

    fn work(&self, loads: &[LinearForm]) -> LinearForm {
        let mut work = LinearForm::default();
        loads.iter().zip(&self.speeds).for_each(|(load, speed)| work.add_multiple(speed, load));
        work
    }
}

/// The ways in which `loads` are in order again after number `grown` has grown, if they are kept so.
fn ranks(loads: &[LinearForm], grown: usize, sorted: bool) -> Vec<(Vec<Fact>, Vec<LinearForm>)> {
    if !sorted {
        return vec![(Vec::new(), loads.to_vec())];
    }
    let at_rank = |rank: usize| {
        let passes = (rank > grown).then(|| Fact::below(&loads[rank], &loads[grown]));
        let stops = loads.get(rank + 1).map(|next| Fact::at_most(&loads[grown], next));
        let mut moved = loads.to_vec();
        moved[grown..=rank].rotate_left(1);
        (passes.into_iter().chain(stops).collect(), moved)
    };
    (grown..loads.len()).map(at_rank).collect()
}
