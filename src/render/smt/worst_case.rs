//! The worst ratio over all inputs of a size, with the ratio's denominator scaled to 1.

use super::open_shop::{FIRST_IDLE_INSTANT, ShopTerms};
use super::parallel::{assigned_loads, free_loads, paces};
use super::paths::{self, Paths};
use super::script::SmtScript;
use super::term::{Formula, ZERO, all, any};
use super::{limit_size, rule};
use crate::certificate::{RatioClaim, WorstCaseClaim, WorstRatio};
use crate::exact::LinearForm;
use crate::gather::Gather;
use crate::problem::{LoadObjective, Ordinal};
use crate::render::RenderError;
use crate::rule::{Input, NamedRule, RuleName};

pub(super) const SCALING: &str =
    "a ratio does not change with the unit of time, so its denominator is at most 1";
const PADDING: &str = "an input with fewer jobs is one whose last jobs take no time";

/// The inputs with a schedule that reaches `optimum`, and the loads that the ratio is about.
pub(super) struct Inputs {
    pub(super) formula: Formula,
    pub(super) times: Vec<String>,
    ends: Vec<String>,
    objective: LoadObjective,
    /// Those of the inputs on which a rule file may fail, if it has such a path.
    failing: Option<Formula>,
}

/// The optimum and the rule's value at which the ratio is `ratio` and its denominator is 1.
pub(super) fn optimum_and_value(objective: LoadObjective, ratio: &str) -> (&str, &str) {
    objective.ratio_terms("1.0", ratio)
}

/// One of `loads` is worse than `value`; or as bad, if not `strictly`.
pub(super) fn some_worse(
    objective: LoadObjective,
    loads: &[String],
    value: &str,
    strictly: bool,
) -> String {
    let relation = if strictly { ">" } else { ">=" };
    any(loads.iter().map(|load| {
        let (top, bottom) = objective.ratio_terms(load.as_str(), value);
        format!("({relation} {top} {bottom})")
    }))
}

impl Inputs {
    /// Those whose ratio is above `ratio`; or at least that, if not `strictly`.
    pub(super) fn past(&self, ratio: &str, strictly: bool) -> Formula {
        let (optimum, value) = optimum_and_value(self.objective, ratio);
        let mut formula = self.formula.and(some_worse(self.objective, &self.ends, value, strictly));
        formula.define("optimum", optimum);
        formula
    }

    pub(super) fn never_fail(&self, script: &mut SmtScript) {
        if let Some(mut failing) = self.failing.clone() {
            failing.define("optimum", "1.0");
            let says = "the rule fails on none of these inputs with a positive optimum";
            script.covers("never-fails", says, failing.fails());
        }
    }

    fn upper_side(&self, script: &mut SmtScript, ratio: &WorstRatio) {
        if let WorstRatio::Approached(_) = ratio {
            let says = "no input reaches the claimed ratio";
            script.covers("none-reaches", says, self.past("claimed-ratio", false).fails());
        } else if ratio.bounds().1.is_some() {
            let says = "no input has a ratio above the claimed one";
            script.covers("none-worse", says, self.past("claimed-ratio", true).fails());
        }
        if ratio.bounds().1.is_some() {
            self.never_fail(script);
        }
    }

    pub(super) fn lower_side(&self, script: &mut SmtScript, ratio: &WorstRatio) {
        let (part, says, range) = match ratio {
            WorstRatio::AtMost(_) => return,
            WorstRatio::Attained(_) => {
                let reaches = self.past("claimed-ratio", false).holds();
                return script.covers(
                    "ratio-reached",
                    "some input reaches the claimed ratio",
                    reaches,
                );
            }
            WorstRatio::Unbounded => ("unbounded", "some input beats any ratio", ""),
            WorstRatio::Between(lower, upper) if lower != upper => {
                let says = "some input beats any ratio below the claimed lower bound";
                ("ratio-approached", says, " claimed-lower")
            }
            WorstRatio::AtLeast(_) | WorstRatio::Approached(_) | WorstRatio::Between(..) => {
                ("ratio-approached", "some input beats any smaller ratio", " claimed-ratio")
            }
        };
        script.alternates = true;
        let closer = self.past("below", true).holds();
        let formula = format!("(forall ((below Real)) (=> (< 0.0 below{range})\n  {closer}))");
        script.covers(part, says, formula);
    }
}

/// Defines `claimed-ratio`, and `claimed-lower` if there are two bounds.
pub(super) fn claimed(script: &mut SmtScript, ratio: &WorstRatio) {
    script.assumes(SCALING);
    let (lower, upper) = ratio.bounds();
    if let Some(value) = upper.or(lower) {
        script.constant("claimed-ratio", value);
    }
    if let Some(lower) = lower.filter(|_| upper.is_some() && lower != upper) {
        script.constant("claimed-lower", lower);
    }
}

pub(super) fn of_rule(script: &mut SmtScript, claim: &RatioClaim) -> Result<(), RenderError> {
    claimed(script, &claim.ratio);
    let inputs = rule_inputs(script, claim, claim.jobs.unwrap_or_default())?;
    inputs.upper_side(script, &claim.ratio);
    inputs.lower_side(script, &claim.ratio);
    Ok(())
}

pub(super) fn of_dense(script: &mut SmtScript, claim: &WorstCaseClaim) -> Result<(), RenderError> {
    let ratio = claim.supremum.worst_ratio();
    claimed(script, &ratio);
    script.assumes(PADDING);
    let (formula, ends) = dense_inputs(script, claim.machines, claim.jobs)?;
    let objective = LoadObjective::Makespan;
    let inputs = Inputs { formula, times: Vec::new(), ends, objective, failing: None };
    inputs.upper_side(script, &ratio);
    inputs.lower_side(script, &ratio);
    Ok(())
}

/// The inputs of the claim's model that have at most this many jobs.
pub(super) fn rule_inputs(
    script: &mut SmtScript,
    claim: &RatioClaim,
    jobs: usize,
) -> Result<Inputs, RenderError> {
    let RatioClaim { rule, model, .. } = claim;
    limit_size(&[jobs, model.machines, model.machines])?;
    let (mut formula, paces, objective) = (Formula::default(), paces(model), model.objective);
    let ready = (1..=model.machines).map(|machine| match model.ready_times {
        true => formula.unknown(format!("ready-{machine}")),
        false => ZERO.into(),
    });
    let ready: Vec<_> = ready.gather();
    let times: Vec<_> = (1..=jobs).map(|job| formula.unknown(format!("time-{job}"))).gather();
    if rule.sorts() {
        script.assumes("the rule sorts its jobs, so they are given from longest to shortest");
        formula.require_all(times.windows(2).map(|pair| format!("(>= {} {})", pair[0], pair[1])));
    }
    let optimal = free_loads(&mut formula, &ready, &paces, &times);
    formula.require(format!("(not {})", some_worse(objective, &optimal, "optimum", true)));
    if let Some(run) = rule::run(&mut formula, rule, &ready, &paces, &times) {
        script.assumes(PADDING);
        return Ok(Inputs { formula, times, ends: run.loads, objective, failing: None });
    }
    let code = NamedRule::named(rule).ok_or(RenderError::NoExport(match rule {
        RuleName::Custom(_) => "the certificate does not hold the custom rule's code",
        _ => "it has no encoding of this rule",
    }))?;
    script.assumes(paths::origin(rule));
    let runs = runs_by_size(&code, claim, &ready, &times)?;
    let of_any_size = |leaf: &dyn Fn(Option<&Vec<_>>) -> Option<String>| {
        let sizes = runs.iter().enumerate().filter_map(|(size, paths)| {
            let absent = times[size..].iter().map(|time| format!("(= {time} {ZERO})"));
            Some(all(absent.chain([paths.formula(leaf)?])))
        });
        Some(sizes.gather::<Vec<_>>()).filter(|sizes| !sizes.is_empty()).map(any)
    };
    let failing = of_any_size(&|run| run.is_none().then(|| "true".into()));
    let failing = failing.map(|paths| formula.and(paths));
    let ends: Vec<_> = (1..=ready.len()).map(|i| formula.unknown(format!("load-{i}"))).gather();
    let ends_so = of_any_size(&|run| {
        let own = assigned_loads(&ready, &paces, &times, run?);
        Some(all(ends.iter().zip(own).map(|(end, load)| format!("(= {end} {load})"))))
    });
    formula.require(any(ends_so));
    Ok(Inputs { formula, times, ends, objective, failing })
}

/// The rule's paths on no job, on one job, and so on. Even a job of no time can change them.
fn runs_by_size(
    rule: &NamedRule,
    claim: &RatioClaim,
    ready: &[String],
    times: &[String],
) -> Result<Vec<Paths<Vec<Ordinal>>>, RenderError> {
    let mut explorer = paths::PathFollower::new("optimum");
    let mut form = |name: &String| match name.as_str() {
        ZERO => LinearForm::default(),
        _ => explorer.variable(name),
    };
    let [ready, jobs] = [ready, times].map(|names| names.iter().map(&mut form).gather::<Vec<_>>());
    let (speeds, optimum) = (claim.model.speeds_in_force(), LinearForm::variable(0));
    let of_size = |size: usize| {
        explorer.paths(ready.len() + size, &|oracle| {
            let input =
                Input { ready: &ready, speeds, jobs: &jobs[..size], optimum: Some(&optimum) };
            rule.assign_unknown(input, oracle)
        })
    };
    (0..=jobs.len()).map(of_size).gather()
}

/// Dense schedules of shops in which no job or machine has more work than 1, and their ends.
fn dense_inputs(
    script: &mut SmtScript,
    machines: usize,
    jobs: usize,
) -> Result<(Formula, Vec<String>), RenderError> {
    limit_size(&[machines, jobs, machines + jobs, machines + jobs])?;
    script.assumes(FIRST_IDLE_INSTANT);
    let shop =
        ShopTerms::new((0..jobs).flat_map(|job| (0..machines).map(move |machine| (job, machine))));
    let mut inputs = Formula::default();
    for operation in &shop.operations {
        let time = inputs.unknown(&operation.time);
        // A time of 0 is no operation. At the start 0 it is in nobody's way.
        inputs.require(format!("(or (> {time} {ZERO}) (= {} {ZERO}))", operation.start));
    }
    inputs.require_all(shop.loads().iter().map(|load| format!("(<= {load} 1.0)")));
    let mut inputs = shop.any_schedule(inputs);
    shop.require_dense(&mut inputs);
    Ok((inputs, shop.ends()))
}
