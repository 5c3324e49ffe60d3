//! Moving an instance to the worst one that takes the same branch of a rule.

use super::explorer::variables;
use super::found::{Trial, value_at};
use super::simplex::{Peak, Programme, Row, Vertex};
use crate::check::internal::{Analysis, RATIO, RuleState, State};
use crate::exact::{Fact, Rational};
use crate::problem::{LoadObjective, MachineModel, Ordinal, Parallel};
use crate::rule::{Knowledge, NamedRule, longest_first};

/// Keeps every comparison of `rule`, the machine that gives its value and the assignment `best`,
/// and maximises the ratio. Returns the limit point, which may fall on the other side of a tie, and
/// a point at or near it that does not. Ready times vary if `instance` lists them. `None` if the
/// instance has no ratio or is too large for a case tree.
pub(crate) fn polish(
    rule: &NamedRule,
    objective: LoadObjective,
    instance: &Parallel,
    best: &[Ordinal],
) -> Option<[Parallel; 2]> {
    let model =
        MachineModel { ready_times: !instance.ready.is_empty(), ..instance.model(objective) };
    let analysis = Analysis::of_rule(rule.clone(), &model, instance.jobs.len()).ok()?;
    let Analysis::Rule(cases) = &analysis else { return None };
    let told = instance.value(objective, best).ok().filter(|_| rule.is_told(Knowledge::Optimum));
    let trial = Trial { instance: instance.clone(), best: best.to_vec(), told };
    let (best, mut peak) = peak_of_cell(&analysis, &trial)?;
    if peak.inside[RATIO] < peak.limit[RATIO] {
        let near = |(inside, limit): (&Rational, &Rational)| {
            limit + (inside - limit) / Rational::from(256)
        };
        peak.inside = peak.inside.iter().zip(&peak.limit).map(near).collect();
    }
    let at = |point: &Vec<Rational>| Trial::at(cases, best.len(), &best, point).in_whole_numbers();
    Some([at(&peak.limit).instance, at(&peak.inside).instance])
}

/// The peak of the cell that holds `trial`, and its `best` in the order that the rule takes.
/// `analysis` must be for as many jobs as the trial has.
pub(super) fn peak_of_cell(analysis: &Analysis, trial: &Trial) -> Option<(Vec<Ordinal>, Peak)> {
    let Analysis::Rule(cases) = analysis else { return None };
    let (instance, objective) = (&trial.instance, cases.model.objective);
    let jobs = instance.jobs.len();
    let order =
        if cases.rule.sorts() { longest_first(&instance.jobs) } else { (0..jobs).collect() };
    let reference = trial.reference(objective)?;
    let level = trial.level(&cases.rule, objective)? * &reference;
    let ready = if cases.model.ready_times { instance.ready_times() } else { Vec::new() };
    let times = ready.into_iter().chain(order.iter().map(|&job| instance.jobs[job].clone()));
    let point: Vec<Rational> = [reference, level].into_iter().chain(times).collect();

    let mut programme = Programme::new(variables(analysis));
    let mut case = cases.with_jobs(jobs);
    while !matches!(case.state, State::Rule(RuleState::Placing { .. })) {
        programme.facts.extend(case.facts.iter().map(Row::new));
        let mut next = analysis.split(&case.state, None).ok()?.into_iter();
        case = next.find(|case| case.facts.iter().all(|fact| holds(fact, &point)))?;
    }
    if let State::Rule(RuleState::Placing { fault: Some(_), .. }) = case.state {
        return None;
    }
    let best: Vec<Ordinal> = order.iter().map(|&job| trial.best[job]).collect();
    let machine_of: Vec<_> = best.iter().copied().map(Some).collect();
    let optimal =
        (0..instance.machines).flat_map(|machine| cases.optimal_after(machine, &machine_of));
    programme.facts.extend(case.facts.into_iter().chain(optimal).map(|fact| Row::new(&fact)));
    Some((best, Vertex::origin(point.len()).restored(&programme, 0).ok()?.peak(&programme)))
}

pub(super) fn holds(fact: &Fact, point: &[Rational]) -> bool {
    let value = value_at(&fact.form, point);
    value.is_positive() || (value.is_zero() && !fact.strict)
}
