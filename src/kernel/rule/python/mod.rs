//! Rule files: a subset of Python with exact numbers, as `docs/rule-language.md` defines it.
//!
//! `read` turns the text into the tree of `syntax`, and `run` walks that tree. One interpreter
//! serves known numbers and unknown times. It learns about the latter only from a [`TimeOracle`].
//!
//! If a run on unknown times ends without a [`Fault`], then every run on numbers that agree with
//! the oracle's answers gives the same result, limits apart. So does CPython with exact numbers
//! and sets in rising order, unless it fails in code that is skipped here.

mod fault;
mod read;
mod run;
mod syntax;
mod words;

pub(crate) use fault::{Fault, FaultKind, Interruption};
pub(crate) use run::MemoryCopy;

use crate::exact::{LinearForm, Rational};
use fault::{Res, Stop, stop};
use run::{Entry, Interpreter, Stored};
use syntax::Module;

/// What [`ParsedRule::parameters`] shows for a default that is not plain data, or is too large.
const AS_WRITTEN: &str = "<as in the file>";

/// A processing time or a load.
#[derive(Clone, Debug)]
pub(crate) enum Time {
    /// To the rule, a `Fraction`.
    Known(Rational),
    Unknown(LinearForm),
}

/// Answers every comparison of unknown times.
pub(crate) trait TimeOracle {
    /// The position of the first least of two or more forms, or `None` if that is not settled.
    fn first_least(&mut self, forms: &[&LinearForm]) -> Option<usize>;
}

/// The oracle of a run on known numbers, which asks nothing.
pub(crate) struct NoOracle;

impl TimeOracle for NoOracle {
    fn first_least(&mut self, _: &[&LinearForm]) -> Option<usize> {
        None
    }
}

/// What a rule may ask for, besides the jobs.
#[derive(Clone, Copy)]
pub(crate) struct Told<'a> {
    /// One for each machine. They serve as `sorted_loads` too, so the caller sorts them for that.
    pub(crate) loads: &'a [Time],
    pub(crate) speeds: &'a [Rational],
    pub(crate) total: Option<&'a Time>,
    pub(crate) largest: Option<&'a Time>,
    pub(crate) optimum: Option<&'a Time>,
}

/// A rule file with its settings, ready to run.
#[derive(Debug)]
pub(crate) struct ParsedRule {
    source: String,
    module: Module,
    entry: Entry,
    parameters: Vec<(String, String)>,
}

impl ParsedRule {
    /// Reads a file, and runs its top level. Each setting is a parameter's name and the text of a
    /// constant.
    pub(crate) fn parse(source: &str, settings: &[(String, String)]) -> Result<Self, Fault> {
        let source = source.strip_prefix('\u{feff}').unwrap_or(source).replace("\r\n", "\n");
        let read = || {
            let module = read::parse(&source)?;
            let mut entry = Interpreter::new(&module, &mut NoOracle, 0).find_entry()?;
            let parameters = apply(settings, &mut entry)?;
            Ok((module, entry, parameters))
        };
        let (module, entry, parameters) = read().map_err(|stop: Stop| stop.fault(&source))?;
        Ok(Self { source, module, entry, parameters })
    }

    /// Whether the file defines `place`, not `assign`.
    pub(crate) fn places(&self) -> bool {
        self.entry.places
    }

    /// Whether the function names this argument, such as `total` or `memory`.
    pub(crate) fn asks_for(&self, argument: &str) -> bool {
        self.entry.told.contains(&argument)
    }

    pub(crate) fn longest_first(&self) -> bool {
        self.entry.longest_first
    }

    /// Every parameter with its value in force, in the file's order. As settings, they give the
    /// same program again.
    pub(crate) fn parameters(&self) -> &[(String, String)] {
        &self.parameters
    }
}

/// Puts the settings into `entry`, and returns every parameter with its value.
fn apply(settings: &[(String, String)], entry: &mut Entry) -> Res<Vec<(String, String)>> {
    let names: Vec<&str> = entry.defaults.iter().map(|default| default.0.as_str()).collect();
    if let Some((name, _)) = settings.iter().find(|setting| !names.contains(&setting.0.as_str())) {
        let known = match names.join(", ") {
            none if none.is_empty() => "an argument with a default would be one".into(),
            names => format!("it has {names}"),
        };
        return Err(stop!(Refused, "the rule has no parameter `{}`; {known}", name.escape_debug()));
    }
    let (mut parameters, mut steps, mut cells) = (Vec::new(), 0, 0);
    for (name, default) in &entry.defaults {
        let mut shown = default.as_ref().map_or(AS_WRITTEN.into(), Stored::to_string);
        let mut given = settings.iter().filter(|setting| setting.0 == *name);
        if let Some((_, text)) = given.next().filter(|setting| setting.1 != shown) {
            let value = constant(text, &mut steps, &mut cells).map_err(|stop| {
                let Fault { kind, message, .. } = stop.fault("");
                let advice = "a setting is like 3, 4/3, True, [1, 2] or \"text\" with its quotes";
                Stop::new(kind, format_args!("`{name}` cannot be set so ({advice}): {message}"))
            })?;
            shown = value.to_string();
            entry.settings.push((name.clone(), value));
        }
        if given.next().is_some() {
            return Err(stop!(Refused, "`{name}` is set twice"));
        }
        parameters.push((name.clone(), shown));
    }
    Ok(parameters)
}

/// The value of a setting. All settings share one allowance of `steps` and of `cells`.
fn constant(text: &str, steps: &mut u64, cells: &mut u64) -> Res<Stored> {
    let module =
        read::parse(&format!("from fractions import Fraction\nfrom math import inf\n_ = {text}"))?;
    if module.body.len() != 3 || module.globals.len() != 3 {
        return Err(stop!(Refused, "it must be one expression"));
    }
    Interpreter::new(&module, &mut NoOracle, 0).constant(steps, cells)
}

/// A program at work on one instance. After an [`Interruption`], only [`Run::set_memory`] makes it
/// fit to go on.
pub(crate) struct Run<'a> {
    program: &'a ParsedRule,
    interpreter: Interpreter<'a>,
}

impl<'a> Run<'a> {
    /// Runs the top level. `size` is the number of jobs and machines; the limits grow with it.
    pub(crate) fn new(
        program: &'a ParsedRule,
        oracle: &'a mut dyn TimeOracle,
        size: usize,
    ) -> Result<Self, Interruption> {
        let mut interpreter = Interpreter::new(&program.module, oracle, size);
        interpreter.start(&program.entry).map_err(|stop| stop.halt(&program.source))?;
        Ok(Self { program, interpreter })
    }

    /// The machine of each job, for a program that defines `assign`.
    pub(crate) fn assign(
        &mut self,
        jobs: &[Time],
        told: &Told,
    ) -> Result<Vec<usize>, Interruption> {
        self.decide(false, jobs, told)
    }

    /// The machine of one job, for a program that defines `place`.
    pub(crate) fn place(&mut self, job: &Time, told: &Told) -> Result<usize, Interruption> {
        self.decide(true, std::slice::from_ref(job), told).map(|machines| machines[0])
    }

    fn decide(
        &mut self,
        places: bool,
        jobs: &[Time],
        told: &Told,
    ) -> Result<Vec<usize>, Interruption> {
        let ParsedRule { entry, source, .. } = self.program;
        let machines = match places == entry.places {
            true => self.interpreter.decide(entry, jobs, told),
            false => {
                Err(stop!(Refused, "this needs `{}`", if places { "place" } else { "assign" }))
            }
        };
        machines.map_err(|stop| stop.at(entry.at).halt(source))
    }

    /// The steps taken since [`Run::new`].
    pub(crate) fn steps(&self) -> u64 {
        self.interpreter.steps
    }

    /// A copy of `memory`, and the time in each of its holes. Each occurrence has a hole of its own.
    pub(crate) fn memory(&self) -> Result<(MemoryCopy, Vec<LinearForm>), Fault> {
        self.interpreter.memory().map_err(|stop| self.fault(stop))
    }

    /// Replaces `memory`, and renews the allowance of steps. It fails if a hole has no time.
    pub(crate) fn set_memory(
        &mut self,
        mode: &MemoryCopy,
        times: &[LinearForm],
    ) -> Result<(), Fault> {
        self.interpreter.set_memory(mode, times).map_err(|stop| self.fault(stop))
    }

    fn fault(&self, stop: Stop) -> Fault {
        stop.at(self.program.entry.at).fault(&self.program.source)
    }
}
