//! Moving an instance to the worst one that takes the same branch of a rule.

use super::explorer::variables;
use super::found::{in_whole_numbers, instance_at, value_at};
use super::simplex::{Programme, Row, Vertex};
use crate::certificate::Subject;
use crate::check::Checker;
use crate::check::worst_case::cases::{Analysis, Fact, RATIO, State};
use crate::check::worst_case::rule_cases::RuleState;
use crate::exact::Rational;
use crate::problem::{Ordinal, Parallel};
use crate::rule::{NamedRule, longest_first};

/// Keeps every comparison of `rule`, the machine that ends last and the assignment `best`, and
/// maximises the ratio. Returns the limit point, which may fall on the other side of a tie, and a
/// point at or near it that does not. Ready times vary if `instance` lists them. `None` if the
/// instance is all zeros or too large for a case tree.
pub(crate) fn polish(
    rule: &NamedRule,
    instance: &Parallel,
    best: &[Ordinal],
) -> Option<[Parallel; 2]> {
    let subject =
        Subject::Rule { rule: rule.name().clone(), ready_times: !instance.ready.is_empty() };
    let (checker, jobs) = (Checker::default().with_rule(rule.clone()), instance.jobs.len());
    let analysis = Analysis::new(&checker, &subject, instance.machines, jobs).ok()?;
    let Analysis::Rule(cases) = &analysis else { return None };

    let order = if rule.sorts() { longest_first(&instance.jobs) } else { (0..jobs).collect() };
    let reference = instance.makespan(best).ok().filter(Rational::is_positive)?;
    let reached = instance.makespan(&rule.assign(instance).ok()?).ok()?;
    let times = instance.ready.iter().chain(order.iter().map(|&job| &instance.jobs[job]));
    let point: Vec<Rational> = [&reference, &reached].into_iter().chain(times).cloned().collect();
    let holds = |fact: &Fact| {
        let value = value_at(&fact.form, &point);
        value.is_positive() || (value.is_zero() && !fact.strict)
    };

    let mut programme = Programme::new(variables(&analysis));
    let mut case = cases.with_jobs(jobs);
    while !matches!(case.state, State::Rule(RuleState::Placing(_))) {
        programme.facts.extend(case.facts.iter().map(Row::new));
        case = analysis
            .split(&case.state, None)
            .ok()?
            .into_iter()
            .find(|case| case.facts.iter().all(holds))?;
    }
    let machine_of: Vec<_> = order.iter().map(|&job| Some(best[job])).collect();
    let fits = (0..instance.machines)
        .map(|machine| Fact::at_most_constant(&cases.load(machine, &machine_of), 1));
    programme.facts.extend(case.facts.into_iter().chain(fits).map(|fact| Row::new(&fact)));

    let mut peak = Vertex::origin(point.len()).restored(&programme, 0).ok()?.peak(&programme);
    if peak.inside[RATIO] < peak.limit[RATIO] {
        let near = |(inside, limit): (&Rational, &Rational)| {
            limit + (inside - limit) / Rational::from(256)
        };
        peak.inside = peak.inside.iter().zip(&peak.limit).map(near).collect();
    }
    Some(
        [&peak.limit, &peak.inside].map(|point| in_whole_numbers(&instance_at(cases, jobs, point))),
    )
}
