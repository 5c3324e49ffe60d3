//! Choosing the shortcut of a case tree, and a good incumbent to start it from.
//!
//! A greedy rule's tree is the smaller, the higher the ratio to beat. So bad inputs are sought from
//! above, where a search that starts at the ratio 1 would wade through mild ones.

use super::ProveError;
use super::explorer::{Explored, Explorer, Incumbent, variables};
use super::found::Found;
use super::simplex::{Programme, Row, Vertex};
use crate::certificate::evidence::CaseStep;
use crate::check::internal::{Analysis, Case, RATIO, Shortcut};
use crate::exact::{Fact, Rational};
use crate::solve::Control;

/// A rule counts as greedy only if this many steps show it.
const GREEDY_VISITS: usize = 20_000;
const VISITS_PER_CEILING: usize = 2_000;
const HALVINGS: usize = 8;
const VISITS_PER_HALVING: usize = 5_000;

/// Gives `analysis` the strongest shortcut that applies, and returns its step.
pub(super) fn take(analysis: &mut Analysis, control: &Control) -> Option<CaseStep> {
    // Dense schedules have none, and `shorten` passes over any step for them.
    let Analysis::Rule(_) = analysis else { return None };
    let is_greedy = |analysis: &Analysis| {
        let choosing = greedy_cases(analysis)?.into_iter().next()?;
        let explored = aim_at(&Rational::one(), analysis, choosing, GREEDY_VISITS, control);
        matches!(explored, Ok(Explored::Closed(_))).then_some(())
    };
    if analysis.shorten(&[CaseStep::Greedy]).is_ok() && is_greedy(analysis).is_some() {
        return Some(CaseStep::Greedy);
    }
    analysis.shorten(&[CaseStep::Critical]).is_ok().then_some(CaseStep::Critical)
}

/// After `Greedy`: that the rule is not, no jobs, one job, and so on.
fn greedy_cases(analysis: &Analysis) -> Option<Vec<Case>> {
    matches!(analysis, Analysis::Rule(cases) if cases.shortcut() == Some(Shortcut::Greedy))
        .then(|| analysis.split(&analysis.root().state, None).ok())?
}

fn aim_at(
    ratio: &Rational,
    analysis: &Analysis,
    case: Case,
    mut visits: usize,
    control: &Control,
) -> Result<Explored, ProveError> {
    let explorer = Explorer::new(analysis, case, Incumbent::Bound(ratio.clone()));
    explorer.skimming().explore(&mut visits, control)
}

/// For each number of jobs, looks for an input at the most that the averages allow.
pub(super) fn try_ceilings(
    analysis: &Analysis,
    mut worst: Found,
    control: &Control,
) -> Result<Found, ProveError> {
    for case in greedy_cases(analysis).into_iter().flatten().skip(2) {
        let mut programme = Programme::new(variables(analysis));
        programme.cutoffs.push(Row::new(&Fact::ratio_beats(&worst.level, true)));
        programme.facts.extend(case.facts.iter().map(Row::new));
        let Ok(vertex) = Vertex::origin(variables(analysis)).restored(&programme, 0) else {
            continue;
        };
        let ceiling = &vertex.peak(&programme).limit[RATIO];
        let aim = ceiling - (ceiling - Rational::one()) / Rational::from(1024);
        if let Explored::Beaten(found) = aim_at(&aim, analysis, case, VISITS_PER_CEILING, control)?
        {
            worst = worst.or_worse(*found);
        }
    }
    Ok(worst)
}

/// Looks for a worse input than `worst` by halving the way from its ratio to 2.
pub(super) fn bisect(
    analysis: &Analysis,
    mut worst: Found,
    control: &Control,
) -> Result<Found, ProveError> {
    let (mut low, mut high) = (worst.level.clone(), Rational::from(2));
    for _ in 0..greedy_cases(analysis).map_or(0, |_| HALVINGS) {
        if low >= high {
            break;
        }
        let aim = (&low + &high) / Rational::from(2);
        match aim_at(&aim, analysis, analysis.root(), VISITS_PER_HALVING, control)? {
            Explored::Closed(_) => high = aim,
            Explored::Beaten(found) => (low, worst) = (found.level.clone(), worst.or_worse(*found)),
            Explored::Spent => low = aim,
        }
    }
    Ok(worst)
}
