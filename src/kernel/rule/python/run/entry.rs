//! The way into a run: the top level, the function that it defines, and what that returns.

use std::rc::Rc;

use super::super::fault::{At, Res, stop};
use super::super::syntax::Function;
use super::super::{Time, Told};
use super::Interpreter;
use super::calls::Arguments;
use super::stored::{MemoryCopy, Stored};
use super::value::{Value, Variables};
use crate::exact::LinearForm;

/// Of `assign` or `place`. Each default is copied.
const MAX_ARGUMENTS: usize = 100;
const FOR_ASSIGN: &[&str] = &["jobs", "loads", "speeds", "total", "largest", "optimum"];
const FOR_PLACE: &[&str] =
    &["job", "loads", "sorted_loads", "speeds", "total", "largest", "optimum", "memory"];

/// What the top level of a file defines.
#[derive(Debug)]
pub(in super::super) struct Entry {
    pub places: bool,
    pub longest_first: bool,
    /// What the function asks to be told.
    pub told: Vec<&'static str>,
    /// The other arguments, each with its default if that is plain data.
    pub defaults: Vec<(String, Option<Stored>)>,
    /// The parameters that are set.
    pub settings: Vec<(String, Stored)>,
    /// Where the function is: among the globals, and in the source.
    slot: usize,
    pub at: At,
}

fn time(time: &Time) -> Value {
    match time {
        Time::Known(number) => Value::Fraction(number.clone()),
        Time::Unknown(form) => Value::Time(Rc::new(form.clone())),
    }
}

impl Interpreter<'_> {
    /// Runs the top level, and returns its variables.
    fn top_level(&mut self) -> Res<Vec<Value>> {
        let slots = vec![Value::Unbound; self.module.globals.len()];
        let scope = self.add(Variables { slots, parent: None });
        self.block(&self.module.body, &scope)?;
        Ok(scope.read().slots.clone())
    }

    /// The value of the module's last variable. The counts of `steps` and `cells` carry on.
    pub fn constant(mut self, steps: &mut u64, cells: &mut u64) -> Res<Stored> {
        self.steps = *steps;
        let value = self.top_level()?.pop().unwrap_or_default();
        *steps = self.steps;
        Ok(Stored::of(&value, true, cells)?.0)
    }

    pub fn find_entry(mut self) -> Res<Entry> {
        let globals = self.top_level()?;
        let global = |name: &str| {
            let slot = self.module.globals.iter().position(|global| global == name)?;
            (!matches!(globals[slot], Value::Unbound)).then(|| (slot, &globals[slot]))
        };
        let choice = "`def assign(jobs, loads):` or `def place(job, loads):`";
        let (places, slot, closure) = match (global("assign"), global("place")) {
            (Some((slot, Value::Function(closure))), None) => (false, slot, closure.read()),
            (None, Some((slot, Value::Function(closure)))) => (true, slot, closure.read()),
            (Some(_), Some(_)) => {
                return Err(stop!(Refused, "define {choice}, not both; rename the helper"));
            }
            _ => return Err(stop!(Refused, "the file must define {choice}")),
        };
        let longest_first = match global("LONGEST_FIRST") {
            None => false,
            Some((_, Value::Bool(truth))) => *truth,
            Some(_) => return Err(stop!(Refused, "`LONGEST_FIRST` must be True or False")),
        };
        let Function { at, parameters, has_rest, .. } = &self.module.functions[closure.code];
        if parameters.len() > MAX_ARGUMENTS {
            return Err(stop!(Limit, "this is past the limit of {MAX_ARGUMENTS} arguments").at(*at));
        }
        let (mut told, mut defaults, mut cells) = (Vec::new(), Vec::new(), 0);
        let (known, others) =
            if places { (FOR_PLACE, FOR_ASSIGN) } else { (FOR_ASSIGN, FOR_PLACE) };
        for (parameter, default) in parameters.iter().zip(&closure.defaults) {
            let name = parameter.name.as_str();
            if let Some(&known) = known.iter().find(|known| **known == name) {
                told.push(known);
            } else if matches!(default, Value::Unbound) || others.contains(&name) {
                let function = if places { "place" } else { "assign" };
                let advice =
                    format!("ask for {}, or give another name a default", known.join(", "));
                return Err(stop!(Refused, "`{function}` cannot be told `{name}`; {advice}")
                    .at(parameter.at));
            } else {
                defaults.push((
                    name.into(),
                    Stored::of(default, true, &mut cells).ok().map(|copy| copy.0),
                ));
            }
        }
        if *has_rest {
            return Err(
                stop!(Refused, "name each argument that the rule needs, without `*`").at(*at)
            );
        }
        if told.contains(&"loads") && told.contains(&"sorted_loads") {
            return Err(stop!(Refused, "ask for `loads` or `sorted_loads`, not both").at(*at));
        }
        Ok(Entry { places, longest_first, told, defaults, settings: Vec::new(), slot, at: *at })
    }

    /// Runs the top level, and applies the settings.
    pub fn start(&mut self, entry: &Entry) -> Res<()> {
        self.rule = self.top_level()?.swap_remove(entry.slot);
        let mut settings = Vec::new();
        for (_, setting) in &entry.settings {
            settings.push(self.restore(setting, &[])?);
        }
        self.settings = settings;
        self.heap.seal();
        if entry.told.contains(&"memory") {
            self.memory = Value::Dict(self.table());
        }
        Ok(())
    }

    /// Calls the rule, and returns the machine of each job.
    pub fn decide(&mut self, entry: &Entry, jobs: &[Time], told: &Told) -> Res<Vec<usize>> {
        let mut named = Vec::with_capacity(entry.told.len() + entry.settings.len());
        for &name in &entry.told {
            named.push((name, self.tell(name, jobs, told)?));
        }
        let settings = entry.settings.iter().map(|setting| setting.0.as_str());
        named.extend(settings.zip(self.settings.iter().cloned()));
        let answer = self.call(&self.rule.clone(), Arguments { positional: Vec::new(), named });
        let machines =
            answer.and_then(|answer| self.vet(entry, &answer, jobs.len(), told.loads.len()));
        match self.memory {
            Value::None => self.heap.forget_calls(),
            _ => self.heap.close_scopes(),
        }
        machines
    }

    fn tell(&mut self, name: &str, jobs: &[Time], told: &Told) -> Res<Value> {
        let items: Vec<Value> = match name {
            "memory" => return Ok(self.memory.clone()),
            "jobs" => jobs.iter().map(time).collect(),
            "loads" | "sorted_loads" => told.loads.iter().map(time).collect(),
            "speeds" => told.speeds.iter().cloned().map(Value::Fraction).collect(),
            _ => {
                let single = match name {
                    "job" => jobs.first(),
                    "total" => told.total,
                    "largest" => told.largest,
                    "optimum" => told.optimum,
                    _ => None,
                };
                return single
                    .map(time)
                    .ok_or_else(|| stop!(Refused, "`{name}` is not known here"));
            }
        };
        self.charge(items.len())?;
        Ok(self.list(items))
    }

    fn vet(
        &mut self,
        entry: &Entry,
        answer: &Value,
        jobs: usize,
        machines: usize,
    ) -> Res<Vec<usize>> {
        let last = machines.saturating_sub(1);
        let machine = |value: &Value| {
            let Some(number) = value.number().filter(|_| value.is_whole()) else {
                return Err(stop!(
                    Raised,
                    "the rule returns {} as a machine; return an int from 0 to {last}",
                    value.kind()
                ));
            };
            let index = number.to_i64().and_then(|index| usize::try_from(index).ok());
            index.filter(|&index| index < machines).ok_or_else(|| {
                let shown = number.to_i64().map_or("a huge number".into(), |n| n.to_string());
                stop!(Raised, "the rule returns {shown} as a machine; they count from 0 to {last}")
            })
        };
        match answer {
            _ if entry.places => Ok(vec![machine(answer)?]),
            Value::List(_) | Value::Tuple(_) | Value::Range(_) | Value::Iterator(_) => {
                let items = self.collect(answer)?;
                if items.len() != jobs {
                    let advice = "return the machine of each job, in the order of `jobs`";
                    return Err(stop!(
                        Raised,
                        "the rule returns {} items for {jobs} jobs; {advice}",
                        items.len()
                    ));
                }
                items.iter().map(machine).collect()
            }
            _ => Err(stop!(
                Raised,
                "the rule returns {}; return a list with the machine of each job",
                answer.kind()
            )),
        }
    }

    pub fn memory(&self) -> Res<(MemoryCopy, Vec<LinearForm>)> {
        if matches!(self.memory, Value::None) {
            return Ok(Default::default());
        }
        Stored::of(&self.memory, false, &mut 0).map(|(stored, times)| (MemoryCopy(stored), times))
    }

    /// Begins anew from this content of `memory`, with a fresh allowance of steps.
    pub fn set_memory(&mut self, mode: &MemoryCopy, times: &[LinearForm]) -> Res<()> {
        self.heap.forget_calls();
        (self.began, self.checkpoint) = (self.steps, self.steps + super::SWEEP_STEPS);
        if !matches!(self.memory, Value::None) {
            self.memory = self.restore(&mode.0, times)?;
        }
        Ok(())
    }
}
