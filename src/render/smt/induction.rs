//! A ratio for any number of jobs: the invariant holds at the start, is kept, and gives the bound.
//!
//! The steps are written here from the definition of the problem, and not taken from the checker.

use super::limit_size;
use super::parallel::{free_loads, paces};
use super::paths::{self, PathFollower};
use super::script::SmtScript;
use super::term::{Formula, ZERO, all, any, scaled, sum};
use super::worst_case::{claimed, optimum_and_value, rule_inputs, some_worse};
use crate::certificate::RatioClaim;
use crate::certificate::evidence::Witness;
use crate::check::Verified;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::LoadObjective;
use crate::render::RenderError;
use crate::render::invariant::{Invariant, ModeClauses, NamedInequality, Quantity};
use crate::render::witness::witness_of;
use crate::rule::{Knowledge, Memory, Sight};

pub(super) fn state(
    script: &mut SmtScript,
    verified: &Verified,
    claim: &RatioClaim,
) -> Result<(), RenderError> {
    claimed(script, &claim.ratio);
    script.borrows = Some("the witness's number of jobs");
    let invariant = Invariant::of(verified);
    if let Some(invariant) = &invariant {
        script.borrows = Some("the invariant and the numbers of jobs to try");
        let (optimum, value) = optimum_and_value(claim.model.objective, "claimed-ratio");
        let speeds = claim.model.each_speed();
        Steps { invariant, optimum, value, speeds }.state(script)?;
    }
    let Some((witness, ..)) = witness_of(verified).and_then(Witness::on_machines) else {
        return Ok(());
    };
    match rule_inputs(script, claim, witness.jobs.len()) {
        Ok(inputs) => inputs.lower_side(script, &claim.ratio),
        Err(_) if invariant.is_some() => {
            script.omits("that the ratio is no smaller, as the witness has too many jobs");
        }
        Err(error) => return Err(error),
    }
    Ok(())
}

/// Terms for the quantities of a state.
#[derive(Clone)]
struct StateTerms {
    loads: Vec<String>,
    optimal: Vec<String>,
    last: String,
    total: String,
    largest: String,
    remembered: Vec<String>,
}

impl StateTerms {
    fn named(machines: usize, times: usize) -> Self {
        let numbered = |stem: &str, count| (1..=count).map(|k| format!("{stem}-{k}")).gather();
        Self {
            loads: numbered("load", machines),
            optimal: numbered("optimal", machines),
            last: "last".into(),
            total: "total".into(),
            largest: "largest".into(),
            remembered: numbered("remembered", times),
        }
    }

    fn terms(&self) -> Vec<String> {
        let Self { loads, optimal, last, total, largest, remembered } = self;
        let terms = loads.iter().chain(optimal).chain([last, total, largest]).chain(remembered);
        terms.cloned().gather()
    }

    fn meets_invariant(&self, mode: usize) -> String {
        format!("(invariant-{} {})", mode + 1, self.terms().join(" "))
    }
}

struct Steps<'a> {
    invariant: &'a Invariant<'a>,
    /// Terms for the optimum, and for the load that the rule must not be worse than.
    optimum: &'a str,
    value: &'a str,
    speeds: Vec<Rational>,
}

impl Steps<'_> {
    fn state(&self, script: &mut SmtScript) -> Result<(), RenderError> {
        let Invariant { claim, modes, sorted, .. } = self.invariant;
        let machines = self.speeds.len();
        let inequalities = modes.iter().flat_map(|own| &own.clauses).flatten();
        limit_size(&[inequalities.count() + 10 * modes.len(), machines])?;
        script.assumes("induction on the jobs, with a mode for each content of the rule's memory");
        script.assumes(paths::origin(&claim.rule));
        if sorted.contains(&true) {
            script
                .assumes("where the order of the machines does not matter, loads are kept sorted");
        }
        for (own, number) in modes.iter().zip(1..) {
            let state = StateTerms::named(machines, own.mode.memory.times);
            let clause = |any_of: &Vec<NamedInequality>| {
                any(any_of.iter().map(|own| self.inequality(own, &state)))
            };
            let mut body = Formula::default();
            body.require_all(self.given(&state));
            body.require_all(own.clauses.iter().map(clause));
            script.predicate(&format!("invariant-{number}"), &state.terms(), &body.holds());
        }
        script.covers("holds-at-start", "the invariant holds before the first job", self.start());

        let (mut kept, mut bounded) = (Vec::new(), Vec::new());
        let mut terms = 0;
        for (index, own) in modes.iter().enumerate() {
            let (breaks, too_late) = self.step(index, own)?;
            terms += breaks.len() / 16;
            limit_size(&[terms])?;
            kept.push(breaks);
            bounded.extend(match self.invariant.head() {
                Some(_) => Some(too_late),
                None => self.ending(index, own),
            });
        }
        script.covers("is-kept", "every job keeps it, and the rule never fails", all(kept));
        let Some((share, jobs)) = self.invariant.head() else {
            let says = "at the end of an input it leaves no ratio above the claimed one";
            script.covers("gives-bound", says, all(bounded));
            return Ok(());
        };
        let says =
            format!("with it, a job of at most {share} of the optimum ends within the bound");
        script.covers("gives-bound", says, all(bounded));
        script.assumes(format!(
            "the longer jobs come first, there are at most {jobs}, and the rule places them as if \
             no more came"
        ));
        let mut head = rule_inputs(script, claim, jobs)?;
        let long = scaled(share, "optimum");
        head.formula
            .require_all(head.times.iter().map(|p| format!("(or (= {p} {ZERO}) (> {p} {long}))")));
        let says = "so do the jobs of an input that has only longer ones";
        script.covers("head-within-bound", says, head.past("claimed-ratio", true).fails());
        Ok(())
    }

    fn inequality(&self, inequality: &NamedInequality, state: &StateTerms) -> String {
        let name = |quantity: Quantity| match quantity {
            Quantity::Load(machine) => state.loads[machine].as_str(),
            Quantity::OptimalLoad(machine) => &state.optimal[machine],
            Quantity::LastJob => &state.last,
            Quantity::Total => &state.total,
            Quantity::Largest => &state.largest,
            Quantity::Remembered(time) => &state.remembered[time],
            Quantity::Optimum => self.optimum,
        };
        let [small, large] = [&inequality.small, &inequality.large]
            .map(|terms| sum(terms.iter().map(|(size, own)| scaled(size, name(*own)))));
        format!("({} {small} {large})", if inequality.strict { "<" } else { "<=" })
    }

    fn work(&self, loads: &[String]) -> String {
        sum(loads.iter().zip(&self.speeds).map(|(load, speed)| scaled(speed, load)))
    }

    /// What the definitions say of the start. It is part of the invariant, and so shown to be kept.
    fn given(&self, state: &StateTerms) -> Vec<String> {
        let Invariant { claim, rule, sorted, .. } = self.invariant;
        let mut facts =
            vec![format!("(= {} {})", self.work(&state.loads), self.work(&state.optimal))];
        for (loads, _) in [&state.loads, &state.optimal].into_iter().zip(sorted).filter(|x| *x.1) {
            facts.extend(loads.windows(2).map(|pair| format!("(<= {} {})", pair[0], pair[1])));
        }
        let at_most = |small: &str, large: &str| format!("(<= {small} {large})");
        facts.extend(
            rule.is_told(Knowledge::Total).then(|| at_most(&self.work(&state.loads), &state.total)),
        );
        if claim.model.objective == LoadObjective::Makespan {
            let fastest = self.speeds.iter().max().cloned().unwrap_or_default();
            facts.extend(state.optimal.iter().map(|load| at_most(load, self.optimum)));
            facts.push(at_most(&state.total, &scaled(&self.speeds.iter().sum(), self.optimum)));
            let jobs = [&state.last, &state.largest];
            facts.extend(jobs.map(|job| at_most(job, &scaled(&fastest, self.optimum))));
        }
        facts
    }

    /// Any state of a mode. A time in memory may be negative, and so is a difference.
    fn any_state(&self, memory: &Memory) -> (Formula, StateTerms) {
        let (mut formula, state) =
            (Formula::default(), StateTerms::named(self.speeds.len(), memory.times));
        for name in StateTerms::named(self.speeds.len(), 0).terms() {
            formula.unknown(name);
        }
        for name in &state.remembered {
            let [plus, minus] =
                ["plus", "minus"].map(|part| formula.unknown(format!("{name}-{part}")));
            formula.define(name, format!("(- {plus} {minus})"));
        }
        (formula, state)
    }

    fn start(&self) -> String {
        let (mut formula, state) = self.any_state(&Memory::default());
        formula.require_all(self.given(&state));
        for (load, optimal) in state.loads.iter().zip(&state.optimal) {
            let zero = if self.invariant.claim.model.ready_times { "" } else { " 0.0" };
            formula.require(format!("(= {load} {optimal}{zero})"));
        }
        formula.and(format!("(not {})", state.meets_invariant(0))).fails()
    }

    /// No input ends in this mode with a ratio above the bound. `None` if none can end there.
    fn ending(&self, index: usize, own: &ModeClauses) -> Option<String> {
        let Invariant { claim, rule, .. } = self.invariant;
        if rule.is_told(Knowledge::Largest) && !own.mode.seen_largest {
            return None;
        }
        let (objective, (mut formula, state)) =
            (claim.model.objective, self.any_state(&own.mode.memory));
        formula.require(state.meets_invariant(index));
        let all_placed = format!("(= {} {})", self.work(&state.loads), state.total);
        formula.require_all(rule.is_told(Knowledge::Total).then_some(all_placed));
        formula.require(format!(
            "(not {})",
            some_worse(objective, &state.optimal, self.optimum, true)
        ));
        Some(formula.and(some_worse(objective, &state.loads, self.value, true)).fails())
    }

    /// A job comes, and goes to `machine`. The loads are those after it, and not yet sorted.
    fn arrival(&self, index: usize, memory: &Memory) -> (Formula, StateTerms, StateTerms) {
        let Invariant { claim, rule, .. } = self.invariant;
        let (mut formula, now) = self.any_state(memory);
        let ([job, machine], paces) =
            (["job", "machine"].map(|name| formula.unknown(name)), paces(&claim.model));
        formula.require(now.meets_invariant(index));
        let work = format!("(+ {} {job})", self.work(&now.loads));
        let limits = [
            (rule.sorts(), &job, &now.last),
            (rule.is_told(Knowledge::Total), &work, &now.total),
            (rule.is_told(Knowledge::Largest), &job, &now.largest),
        ];
        let limits = limits.into_iter().filter(|limit| limit.0);
        formula.require_all(limits.map(|(_, small, large)| format!("(<= {small} {large})")));
        let optimal = free_loads(&mut formula, &now.optimal, &paces, std::slice::from_ref(&job));
        if claim.model.objective == LoadObjective::Makespan {
            formula.require_all(optimal.iter().map(|load| format!("(<= {load} {})", self.optimum)));
        }
        let loads = now.loads.iter().zip(&paces).zip(1..).map(|((load, pace), i)| {
            let grown =
                format!("(ite (= {machine} {i}.0) (+ {load} {}) {load})", scaled(pace, &job));
            formula.define(format!("grown-{i}"), grown)
        });
        let next = StateTerms { loads: loads.gather(), optimal, last: job, ..now.clone() };
        (formula, now, next)
    }

    /// That no job breaks the invariant, and that no short job ends past the bound.
    #[inline(never)]
    fn step(&self, index: usize, own: &ModeClauses) -> Result<(String, String), RenderError> {
        let Invariant { claim, rule, sorted, modes, .. } = self.invariant;
        let memory = &own.mode.memory;
        let (mut formula, now, grown) = self.arrival(index, memory);

        let mut explorer = PathFollower::new(self.optimum);
        let [job, total, largest] = ["job", "total", "largest"].map(|name| explorer.variable(name));
        let loads: Vec<_> = now.loads.iter().map(|name| explorer.variable(name)).gather();
        let remembered = now.remembered.iter().map(|name| {
            let plus = explorer.variable(&format!("{name}-plus"));
            plus.minus(&explorer.variable(&format!("{name}-minus")))
        });
        let times: Vec<_> = remembered.gather();
        let paths = explorer.paths(now.terms().len(), &|oracle| {
            let (job, total, largest) = (&job, &total, &largest);
            let sight = Sight { job, loads: &loads, total, largest, memory, times: &times };
            rule.place(&claim.model, sight, oracle)
        })?;
        let chosen =
            |machine: usize, rest: String| format!("(and (= machine {}.0) {rest})", machine + 1);

        let late = paths.formula(&|end| {
            let machine = end?.0;
            Some(chosen(machine, format!("(> {} {})", grown.loads[machine], self.value)))
        });
        let share = self.invariant.head().map(|head| head.0.clone()).unwrap_or_default();
        let late = formula.and(format!("(<= job {})", scaled(&share, self.optimum))).and(any(late));

        let next = StateTerms {
            loads: in_order(&mut formula, "next-load", &grown.loads, sorted[0]),
            optimal: in_order(&mut formula, "next-optimal", &grown.optimal, sorted[1]),
            ..grown
        };
        let breaks = paths.formula(&|end| {
            let Some((machine, memory, times)) = end else { return Some("true".into()) };
            let remembered = times.iter().map(|time| explorer.term(time)).gather();
            let next = StateTerms { remembered, ..next.clone() };
            // A mode that the proof does not list must be out of reach.
            let meets = |seen_largest: bool| {
                let same = |own: &ModeClauses| {
                    own.mode.memory == *memory && own.mode.seen_largest == seen_largest
                };
                modes
                    .iter()
                    .position(same)
                    .map_or("false".into(), |mode| next.meets_invariant(mode))
            };
            let holds = match rule.is_told(Knowledge::Largest) && !own.mode.seen_largest {
                true => format!("(ite (< job largest) {} {})", meets(false), meets(true)),
                false => meets(own.mode.seen_largest),
            };
            Some(chosen(*machine, format!("(not {holds})")))
        });
        Ok((formula.and(any(breaks)).fails(), late.fails()))
    }
}

/// Sorted loads of which one has grown are in order again after one pass from left to right.
fn in_order(formula: &mut Formula, stem: &str, loads: &[String], sorted: bool) -> Vec<String> {
    let mut loads = loads.to_vec();
    for right in (1..loads.len()).filter(|_| sorted) {
        let (a, b) = (loads[right - 1].clone(), loads[right].clone());
        loads[right - 1] =
            formula.define(format!("{stem}-{right}"), format!("(ite (<= {a} {b}) {a} {b})"));
        loads[right] =
            formula.define(format!("{stem}-above-{right}"), format!("(ite (<= {a} {b}) {b} {a})"));
    }
    loads
}
