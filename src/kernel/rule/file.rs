//! [`RuleFile`]: a rule written in Python, and how the interpreter is put to work on an input.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::named::{Input, Memory, Placed, RuleError, Sight};
use super::python::{self, Fault, Interruption, ParsedRule, Run, Time, Told};
use super::symbolic::Oracle;
use super::{Number, Undecided};
use crate::exact::{LinearForm, Rational, allowance};

/// A longer list is compared in stretches, each with the first least so far.
const MOST_AT_ONCE: usize = 16;
/// The units of allowance that a step of the interpreter takes.
const WORK_PER_STEP: u64 = 4;

/// The source of a rule, with the parameters that override its defaults. It is always well formed.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "FileText", into = "FileText")]
pub struct RuleFile {
    text: FileText,
    pub(super) program: Arc<ParsedRule>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct FileText {
    /// Line by line, so that no string holds a line break.
    source: Vec<String>,
    set: Vec<(String, String)>,
}

impl RuleFile {
    pub(super) fn new(source: &str, set: Vec<(String, String)>) -> Result<Self, RuleError> {
        let source = source.strip_prefix('\u{feff}').unwrap_or(source).replace("\r\n", "\n");
        FileText { source: source.split('\n').map(String::from).collect(), set }.try_into()
    }

    /// Whether it has a word that can make a set. CPython may take a set's members in another order.
    pub(crate) fn may_use_sets(&self) -> bool {
        let source = self.source();
        let mut words = source.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        source.replace("{}", "").contains('{')
            || words.any(|w| ["set", "keys", "items"].contains(&w))
    }

    /// The text of the file.
    pub fn source(&self) -> String {
        self.text.source.join("\n")
    }

    /// The name and value of each parameter, as text to show.
    #[doc(hidden)]
    pub fn parameters(&self) -> &[(String, String)] {
        self.program.parameters()
    }

    /// Whether it defines `place`, and not `assign`.
    pub(crate) fn places(&self) -> bool {
        self.program.places()
    }

    pub(crate) fn sorts(&self) -> bool {
        self.program.longest_first()
    }

    /// Whether its function has this argument.
    pub(crate) fn asks_for(&self, argument: &str) -> bool {
        self.program.asks_for(argument)
    }

    /// The machine of each job. A rule is never called with no jobs.
    pub(super) fn assign<N: Number + AsTime>(
        &self,
        input: Input<N>,
        oracle: Oracle,
    ) -> Result<Vec<usize>, RuleError> {
        let Input { ready, speeds, jobs, optimum } = input;
        if jobs.is_empty() {
            return Ok(Vec::new());
        }
        let speed = |machine| speeds.get(machine).cloned().unwrap_or_else(Rational::one);
        let speeds: &Vec<Rational> = &(0..ready.len()).map(speed).collect();
        let total = self.asks_for("total").then(|| {
            let add = |sum: N, (load, speed): (&N, _)| sum.plus(&load.times(speed));
            ready.iter().zip(speeds).fold(N::total(jobs), add).time()
        });
        let mut largest = &jobs[0];
        for job in jobs.iter().skip(1).filter(|_| self.asks_for("largest") && !self.sorts()) {
            largest = if job.at_most(largest)? { largest } else { job };
        }
        let (largest, optimum) = (largest.time(), optimum.map(N::time));
        let (total, largest, optimum) = (total.as_ref(), Some(&largest), optimum.as_ref());

        let mut oracle = InStretches(oracle);
        let mut run = Run::new(&self.program, &mut oracle, jobs.len() + ready.len())?;
        if !self.places() {
            let [loads, jobs] =
                [ready, jobs].map(|times| times.iter().map(N::time).collect::<Vec<_>>());
            let machines =
                run.assign(&jobs, &Told { loads: &loads, speeds, total, largest, optimum });
            return charged(&run, 0, machines);
        }
        charged(&run, 0, Ok(()))?;
        let (mut machines, mut loads) = (Vec::with_capacity(jobs.len()), ready.to_vec());
        let (sorted, mut order) =
            (self.asks_for("sorted_loads"), (0..ready.len()).collect::<Vec<_>>());
        for rank in (0..ready.len()).rev().filter(|_| sorted) {
            move_up(&mut order[rank..], &loads)?;
        }
        for job in jobs {
            if let Some(&last) = machines.last().filter(|_| sorted) {
                let rank = order.iter().position(|&machine| machine == last).unwrap_or(0);
                move_up(&mut order[rank..], &loads)?;
            }
            let seen: Vec<Time> = order.iter().map(|&machine| loads[machine].time()).collect();
            let (before, told) =
                (run.steps(), Told { loads: &seen, speeds, total, largest, optimum });
            let position = run.place(&job.time(), &told);
            let machine = order[charged(&run, before, position)?];
            allowance::spend(8 * ready.len()).map_err(Undecided::from)?;
            loads[machine] = loads[machine].plus(&job.times(&(Rational::one() / &speeds[machine])));
            machines.push(machine);
        }
        Ok(machines)
    }

    /// One call of `place` on unknown times, with the optimum 1.
    pub(super) fn place(
        &self,
        speeds: &[Rational],
        sight: Sight,
        oracle: Oracle,
    ) -> Result<Placed, RuleError> {
        let unknown = |form: &LinearForm| Time::Unknown(form.clone());
        let [job, total, largest, optimum] =
            [sight.job, sight.total, sight.largest, &LinearForm::variable(0)].map(unknown);
        let loads: Vec<Time> = sight.loads.iter().map(unknown).collect();
        let (total, largest, optimum) = (Some(&total), Some(&largest), Some(&optimum));
        let mut oracle = InStretches(oracle);
        let mut run = Run::new(&self.program, &mut oracle, 1 + loads.len())?;
        run.set_memory(&sight.memory.values, sight.times)?;
        let machine = run.place(&job, &Told { loads: &loads, speeds, total, largest, optimum });
        let (machine, (values, times)) = (charged(&run, 0, machine)?, run.memory()?);
        Ok((machine, Memory { phase: None, values, times: times.len() }, times))
    }
}

/// Passes `outcome` on, once the steps after the first `before` are paid for.
fn charged<T>(run: &Run, before: u64, outcome: Result<T, Interruption>) -> Result<T, RuleError> {
    allowance::charge((run.steps() - before).saturating_mul(WORK_PER_STEP));
    let paid = allowance::spend(0);
    let outcome = outcome?;
    Ok(paid.map(|()| outcome).map_err(Undecided::from)?)
}

/// Moves the first machine of `order` up to its place by load, ties to the lowest number.
fn move_up<N: Number>(order: &mut [usize], loads: &[N]) -> Result<(), Undecided> {
    for rank in 1..order.len() {
        allowance::spend(1)?;
        let (low, high) = (order[rank - 1].min(order[rank]), order[rank - 1].max(order[rank]));
        let first = if loads[low].at_most(&loads[high])? { low } else { high };
        if first == order[rank - 1] {
            break;
        }
        order.swap(rank - 1, rank);
    }
    Ok(())
}

/// A number that the interpreter can hold.
pub(super) trait AsTime {
    fn time(&self) -> Time;
}

impl AsTime for Rational {
    fn time(&self) -> Time {
        Time::Known(self.clone())
    }
}

struct InStretches<'a>(Oracle<'a>);

impl python::TimeOracle for InStretches<'_> {
    fn first_least(&mut self, forms: &[&LinearForm]) -> Option<usize> {
        let mut least = 0;
        for from in (1..forms.len()).step_by(MOST_AT_ONCE - 1) {
            let stretch = &forms[from..forms.len().min(from + MOST_AT_ONCE - 1)];
            let winner = (self.0)(&[&forms[least..=least], stretch].concat())?;
            least = if winner == 0 { least } else { from + winner - 1 };
        }
        Some(least)
    }
}

impl TryFrom<FileText> for RuleFile {
    type Error = RuleError;

    fn try_from(text: FileText) -> Result<Self, RuleError> {
        let settings = text.set.iter().flat_map(|(name, value)| [name, value]);
        if text.source.iter().chain(settings).any(|line| line.contains(['\n', '\r'])) {
            return Err(RuleError::new("a line of the rule's source has a line break inside it"));
        }
        let program = ParsedRule::parse(&text.source.join("\n"), &text.set)?;
        Ok(Self { text, program: Arc::new(program) })
    }
}

impl From<RuleFile> for FileText {
    fn from(file: RuleFile) -> Self {
        file.text
    }
}

impl From<Fault> for RuleError {
    fn from(fault: Fault) -> Self {
        Self { message: fault.to_string(), kind: Some(fault.kind) }
    }
}

impl From<Interruption> for RuleError {
    fn from(halt: Interruption) -> Self {
        match halt {
            Interruption::Fault(fault) => fault.into(),
            Interruption::Undecided => Undecided(()).into(),
        }
    }
}

impl PartialEq for RuleFile {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for RuleFile {}

impl fmt::Debug for RuleFile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(out)
    }
}
