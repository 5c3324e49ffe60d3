//! The idea of a proof for any number of jobs: what stays true from one job to the next.
//!
//! The evidence lists regions that no run enters, with the optimum scaled to 1. Here each becomes
//! a clause, "this inequality or that one", in named quantities.

use std::collections::BTreeSet;

use crate::certificate::evidence::{Evidence, Induction, RegionFact};
use crate::certificate::{Claim, RatioClaim};
use crate::check::internal::{Mode, System};
use crate::check::{Checker, Verified};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::LoadObjective;
use crate::rule::{Knowledge, NamedRule, Phase};
use crate::sorting;

pub(super) struct Invariant<'a> {
    pub(super) claim: &'a RatioClaim,
    pub(super) induction: &'a Induction,
    pub(super) rule: NamedRule,
    pub(super) bound: &'a Rational,
    /// Whether the rule's loads, and the optimal ones, are numbered in rising order.
    pub(super) sorted: [bool; 2],
    pub(super) modes: Vec<ModeClauses<'a>>,
}

pub(super) struct ModeClauses<'a> {
    pub(super) mode: &'a Mode,
    /// The rule's `memory` as Python prints it, if it has one. This is a stranger's text.
    pub(super) memory: Option<String>,
    /// What else tells the mode from the others, to follow "while".
    pub(super) condition: Option<String>,
    /// In each clause, at least one inequality holds. So an empty one says that no run gets here.
    pub(super) clauses: Vec<Vec<NamedInequality>>,
}

/// A quantity of a state. Numbers count from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quantity {
    Load(usize),
    OptimalLoad(usize),
    LastJob,
    Total,
    Largest,
    Remembered(usize),
    Optimum,
}

/// `small` ≤ `large`, or < if `strict`. The coefficients are positive whole numbers.
#[derive(PartialEq)]
pub(super) struct NamedInequality {
    pub(super) small: Vec<(Rational, Quantity)>,
    pub(super) large: Vec<(Rational, Quantity)>,
    pub(super) strict: bool,
}

impl<'a> Invariant<'a> {
    /// `None` unless the claim is proved by an induction on the jobs.
    pub(super) fn of(verified: &'a Verified) -> Option<Self> {
        let (Claim::Ratio(claim), Evidence::AnyJobs { induction, .. }) =
            (verified.claim(), verified.evidence())
        else {
            return None;
        };
        let (induction, bound) = (induction.as_ref()?, claim.ratio.bounds().1?);
        let rule = Checker::default().rule(&claim.rule).ok()?;
        let sorted = System::new(rule.clone(), &claim.model, bound, None).ok()?.sorted;
        let mut modes: Vec<_> = verified.modes().iter().map(|own| describe(&rule, own)).gather();
        for region in &induction.regions {
            let own = modes.get_mut(region.mode.index())?;
            let quantities = coordinates(&rule, claim.model.machines, own.mode);
            own.clauses.push(region.facts.iter().map(|fact| negation(fact, &quantities)).gather());
        }
        modes.iter_mut().for_each(|own| sorting::sort_by_key(&mut own.clauses, Vec::len));
        Some(Self { claim, induction, rule, bound, sorted, modes })
    }

    /// Jobs longer than this share of the optimum are left to a case tree. It has at most this
    /// many jobs, since a machine of speed s holds fewer than s over that share.
    pub(super) fn head(&self) -> Option<(&'a Rational, usize)> {
        let share = &self.induction.head.as_ref()?.longer_than;
        let speeds = self.claim.model.each_speed().into_iter();
        let jobs: Rational = speeds.map(|speed| (speed / share).ceil() - Rational::one()).sum();
        Some((share, jobs.to_i64()?.try_into().ok()?))
    }

    /// What a reader calls the value that the rule is measured against. JSON always says `OPT`.
    pub(super) fn base(&self) -> &'static str {
        if self.rule.is_told(Knowledge::Optimum) { "V" } else { "OPT" }
    }

    pub(super) fn clauses(&self) -> usize {
        self.induction.regions.len()
    }

    /// Each symbol in use, and what it stands for.
    pub(super) fn symbols(&self) -> Vec<(&'static str, String)> {
        let inequalities = self.modes.iter().flat_map(|own| &own.clauses).flatten();
        let terms = inequalities.flat_map(|own| own.small.iter().chain(&own.large));
        let family = |(_, quantity): &(Rational, Quantity)| match quantity {
            Quantity::Load(_) => Quantity::Load(0),
            Quantity::OptimalLoad(_) => Quantity::OptimalLoad(0),
            Quantity::Remembered(_) => Quantity::Remembered(0),
            single => *single,
        };
        let used: BTreeSet<_> = terms.map(family).chain([Quantity::Optimum]).gather();
        let load = |sorted| if sorted { "the i-th least load" } else { "the load of machine i" };
        let told = self.rule.is_told(Knowledge::Optimum);
        let schedule = reference(told, self.claim.model.objective, "OPT");
        let meaning = |quantity| match quantity {
            Quantity::Load(_) => ("L_i", format!("{} so far under the rule", load(self.sorted[0]))),
            Quantity::OptimalLoad(_) => {
                ("O_i", format!("{} so far in {schedule}", load(self.sorted[1])))
            }
            Quantity::LastJob => ("q", "the latest job, or at the start the first".into()),
            Quantity::Total if self.claim.model.ready_times => {
                ("T", "the total work of the whole input, ready times included".into())
            }
            Quantity::Total => ("T", "the total work of the whole input".into()),
            Quantity::Largest => ("P", "the largest job of the whole input".into()),
            Quantity::Remembered(_) => ("t_k", "a time in the rule's memory".into()),
            Quantity::Optimum if told => ("OPT", "the value that the rule is told".into()),
            Quantity::Optimum => ("OPT", "the optimum of the whole input".into()),
        };
        used.into_iter().map(meaning).gather()
    }

    /// Why the bound follows. `formula` sets a formula, and `number` a number in one.
    pub(super) fn argument(
        &self,
        number: fn(&Rational) -> String,
        formula: impl Fn(&str) -> String,
    ) -> String {
        let times_optimum = |factor: &Rational| formula(&multiple(&number(factor), "OPT"));
        let kept = "The invariant holds at the start, and every job keeps it.";
        let Some((share, jobs)) = self.head() else {
            let follows = match self.claim.model.objective {
                LoadObjective::Makespan => format!("above {}", times_optimum(self.bound)),
                LoadObjective::MinLoad => {
                    format!("below {}", times_optimum(&(Rational::one() / self.bound)))
                }
            };
            return match self.clauses() {
                0 => format!("The total work alone leaves no final load {follows}."),
                _ if self.rule.is_told(Knowledge::Optimum) => format!(
                    "{kept} With the total work and the loads of a schedule to compare, it leaves no final load {follows}."
                ),
                _ => format!(
                    "{kept} With the total work and the optimal loads, it leaves no final load {follows}."
                ),
            };
        };
        let (bound, share) = (times_optimum(self.bound), times_optimum(share));
        let (kept, reason) = match self.clauses() {
            0 => (String::new(), "the total work"),
            _ => (format!(" {kept}"), "it and the total work"),
        };
        format!(
            "The jobs longer than {share} come first, and there are at most {jobs}; a case analysis \
             shows that they end by {bound}.{kept} Every other job is short enough to do so too, given {reason}."
        )
    }
}

/// The schedule that a rule's is compared with. `value` is the symbol of what the rule is told.
pub(super) fn reference(is_told: bool, objective: LoadObjective, value: &str) -> String {
    match (is_told, objective) {
        (false, _) => "an optimal schedule".into(),
        (true, LoadObjective::Makespan) => format!("a fixed schedule of makespan at most {value}"),
        (true, LoadObjective::MinLoad) => format!("a fixed schedule with no load below {value}"),
    }
}

/// `factor` times `symbol`, as a formula.
pub(super) fn multiple(factor: &str, symbol: &str) -> String {
    match factor {
        "1" => symbol.into(),
        _ if factor.contains('/') => format!("({factor})*{symbol}"),
        _ => format!("{factor}*{symbol}"),
    }
}

fn describe<'a>(rule: &NamedRule, mode: &'a Mode) -> ModeClauses<'a> {
    let machines = |set: &BTreeSet<usize>| {
        let numbers: Vec<_> = set.iter().map(|machine| (machine + 1).to_string()).gather();
        match numbers.len() {
            0 => "no machine".into(),
            1 => format!("only machine {}", numbers[0]),
            _ => format!("machines {}", numbers.join(", ")),
        }
    };
    let condition = match &mode.memory.phase {
        Some(Phase::Filling(outside)) => {
            Some(format!("the rule has not stopped, with {} outside the band", machines(outside)))
        }
        Some(Phase::Rest(machine)) => {
            Some(format!("machine {} takes the rest, after a normal stop", machine + 1))
        }
        Some(Phase::List) => {
            Some("each job goes to a least loaded machine, after an abnormal stop".into())
        }
        None if rule.name().epsilon().is_some() => Some("no job has come".into()),
        None if !rule.is_told(Knowledge::Largest) => None,
        None if mode.seen_largest => Some("the largest job has come".into()),
        None => Some("the largest job is still to come".into()),
    };
    let memory = rule.is_told(Knowledge::Memory).then(|| mode.memory.values.to_string());
    ModeClauses { mode, memory, condition, clauses: Vec::new() }
}

/// What each coefficient of a region stands on. What the rule has no use for is 0 in every state.
fn coordinates(rule: &NamedRule, machines: usize, mode: &Mode) -> Vec<Option<Quantity>> {
    let loads = (0..machines).map(Quantity::Load).chain((0..machines).map(Quantity::OptimalLoad));
    let optional = [
        rule.sorts().then_some(Quantity::LastJob),
        rule.is_told(Knowledge::Total).then_some(Quantity::Total),
        rule.is_told(Knowledge::Largest).then_some(Quantity::Largest),
    ];
    let remembered = (0..mode.memory.times).map(Quantity::Remembered).map(Some);
    let always = [Quantity::Optimum].into_iter().chain(loads).map(Some);
    always.chain(optional).chain(remembered).gather()
}

fn negation(fact: &RegionFact, quantities: &[Option<Quantity>]) -> NamedInequality {
    let terms = fact.coefficients.iter().zip(quantities).filter(|term| !term.0.is_zero());
    let mut terms: Vec<_> = terms.filter_map(|(size, own)| Some((size, (*own)?))).gather();
    sorting::sort_by_key(&mut terms, |term| term.1);
    let sizes: Vec<_> = terms.iter().map(|term| (-term.0).max(term.0.clone())).gather();
    let unit = Rational::common_unit(&sizes);
    let side = |positive: bool| {
        let own = terms.iter().zip(&sizes).filter(|(term, _)| term.0.is_positive() == positive);
        own.map(|(term, size)| (size / &unit, term.1)).gather()
    };
    NamedInequality { small: side(true), large: side(false), strict: !fact.strict }
}

impl Quantity {
    pub(super) fn symbol(self) -> String {
        match self {
            Self::Load(machine) => format!("L_{}", machine + 1),
            Self::OptimalLoad(machine) => format!("O_{}", machine + 1),
            Self::LastJob => "q".into(),
            Self::Total => "T".into(),
            Self::Largest => "P".into(),
            Self::Remembered(time) => format!("t_{}", time + 1),
            Self::Optimum => "OPT".into(),
        }
    }
}

impl NamedInequality {
    /// Such as `3*L_2 <= 4*OPT`.
    pub(super) fn formula(&self, number: fn(&Rational) -> String) -> String {
        let side = |terms: &[(Rational, Quantity)]| {
            let terms = terms.iter().map(|(size, own)| multiple(&number(size), &own.symbol()));
            terms.reduce(|sum, term| format!("{sum} + {term}")).unwrap_or_else(|| "0".into())
        };
        let relation = if self.strict { "<" } else { "<=" };
        format!("{} {relation} {}", side(&self.small), side(&self.large))
    }
}
