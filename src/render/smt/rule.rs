//! List, LPT and the threshold rule as terms, written from their definitions.

use super::term::{Formula, all, any, real, scaled, sum};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::rule::RuleName;

pub(super) struct RuleTerms {
    /// For each job and machine, whether the job goes there.
    pub(super) goes_to: Vec<Vec<String>>,
    pub(super) loads: Vec<String>,
}

/// `paces` are 1 over the speeds. If the rule sorts, `times` must be sorted already.
/// `None` for a rule with no encoding here.
pub(super) fn run(
    formula: &mut Formula,
    rule: &RuleName,
    ready: &[String],
    paces: &[Rational],
    times: &[String],
) -> Option<RuleTerms> {
    let mut threshold = match rule {
        RuleName::List | RuleName::Lpt => None,
        RuleName::Threshold(epsilon) => Some(ThresholdTerms::new(formula, epsilon, ready, times)),
        _ => return None,
    };
    let mut run = RuleTerms { goes_to: Vec::new(), loads: ready.to_vec() };
    for (time, job) in times.iter().zip(1..) {
        let end = |(load, pace): (&String, _)| format!("(+ {load} {})", scaled(pace, time));
        let ends: Vec<_> = run.loads.iter().zip(paces).map(end).gather();
        let alike = paces.iter().all(|pace| *pace == paces[0]);
        let compared = if alike { &run.loads } else { &ends };
        let mut goes_to = each(formula, "least", job, first_least(compared));
        if let Some(threshold) = &mut threshold {
            goes_to = threshold.place(formula, job, time, &run.loads, &goes_to);
        }
        let loads = run.loads.iter().zip(&ends).zip(&goes_to);
        let loads = loads.map(|((load, end), here)| format!("(ite {here} {end} {load})"));
        run.loads = each(formula, "load", job, loads);
        run.goes_to.push(goes_to);
    }
    Some(run)
}

/// Names a term for each machine.
fn each(
    formula: &mut Formula,
    stem: &str,
    job: usize,
    terms: impl Iterator<Item = String>,
) -> Vec<String> {
    terms.zip(1..).map(|(term, i)| formula.define(format!("{stem}-{job}-{i}"), term)).gather()
}

/// For each machine, whether it is the first with the least load.
fn first_least(loads: &[String]) -> impl Iterator<Item = String> {
    loads.iter().enumerate().map(|(machine, load)| {
        let earlier = loads[..machine].iter().map(|other| format!("(< {load} {other})"));
        all(earlier.chain(loads[machine + 1..].iter().map(|other| format!("(<= {load} {other})"))))
    })
}

/// How far the threshold rule has got.
struct ThresholdTerms {
    /// The job before made a normal stop.
    just_stopped: String,
    /// Some job has made a normal stop.
    stopped: String,
    /// Some job has made an abnormal stop.
    listing: String,
    /// Where the job before went.
    previous: Vec<String>,
}

impl ThresholdTerms {
    fn new(formula: &mut Formula, epsilon: &Rational, ready: &[String], times: &[String]) -> Self {
        let (one, m) = (Rational::one(), Rational::from(ready.len()));
        let (low, high) = ((&one - epsilon / (&m - &one)) / &m, (one + epsilon) / m);
        formula.define("total", sum(ready.iter().chain(times)));
        formula.define("band-low", format!("(* {} total)", real(&low)));
        formula.define("band-high", format!("(* {} total)", real(&high)));
        let no = || "false".to_string();
        Self { just_stopped: no(), stopped: no(), listing: no(), previous: vec![no(); ready.len()] }
    }

    /// For each machine, whether `job` goes there.
    #[inline(never)]
    fn place(
        &mut self,
        formula: &mut Formula,
        job: usize,
        time: &str,
        loads: &[String],
        least: &[String],
    ) -> Vec<String> {
        let Self { just_stopped, stopped, listing, previous } = &*self;
        let outside = |load: &str| format!("(ite (<= band-low {load} band-high) 0.0 1.0)");
        let now = each(formula, "outside", job, loads.iter().map(|load| outside(load)));
        let fits = loads.iter().enumerate().map(|(machine, load)| {
            let mut then = now.clone();
            then[machine] = outside(&format!("(+ {load} {time})"));
            format!("(<= {} 1.0)", sum(then))
        });
        let fits = each(formula, "fits", job, fits);
        let running = format!("(not {stopped}) (not {listing})");
        let normal =
            formula.define(format!("normal-{job}"), format!("(and {running} {})", any(&fits)));
        let above = all(loads.iter().map(|load| format!("(> (+ {load} {time}) band-high)")));
        let abnormal = format!("(and {running} (not {normal}) {above})");

        let goes_to = (0..loads.len()).map(|i| {
            let first_fit = format!("(and {} (not {}))", fits[i], any(&fits[..i]));
            let rest = format!("(ite {just_stopped} {} {})", least[i], previous[i]);
            format!("(ite {stopped} {rest} (ite {normal} {first_fit} {}))", least[i])
        });
        *self = Self {
            previous: each(formula, "goes", job, goes_to),
            stopped: formula.define(format!("stopped-{job}"), format!("(or {stopped} {normal})")),
            listing: formula.define(format!("listing-{job}"), format!("(or {listing} {abnormal})")),
            just_stopped: normal,
        };
        self.previous.clone()
    }
}
