//! A worst-case ratio: the bound by cases or by induction, and the input that shows it tight.

use super::document::{Block, Document, MOST_ITEMS, Span, in_words, math, prose};
use super::{open_shop, parallel, rule};
use crate::certificate::evidence::{CaseStep, Evidence, InductionStep, Witness};
use crate::certificate::{Claim, RatioClaim, WorstCaseClaim, WorstRatio};
use crate::check::Verified;
use crate::exact::Rational;
use crate::problem::LoadObjective;
use crate::render::invariant::{Invariant, ModeClauses, multiple};
use crate::render::label::{clipped, count, number};
use crate::render::witness::{RuleWitness, witness_of};
use crate::rule::RuleName;

const REFUTED: &str = "each a system of linear inequalities that the certificate refutes";

pub(super) fn describe(document: &mut Document, verified: &Verified) {
    match (verified.claim().rule_ratio(), verified.claim()) {
        (Some(claim), _) => of_rule(document, verified, &claim),
        (None, Claim::WorstCase(claim)) => of_dense(document, verified, claim),
        (None, _) => {}
    }
}

/// The claim about `top` over `bottom`, as the rest of a sentence that has named the `things`.
fn conclusion(ratio: &WorstRatio, (top, bottom): (&str, &str), things: &str) -> String {
    let bound = |relation: &str, factor| {
        format!("${top} {relation} {}$", multiple(&number(factor), bottom))
    };
    let every = format!("For every {things}");
    let no_factor = |range: &str| {
        format!("There is no $R{range}$ such that ${top} <= R*{bottom}$ for every {things}.")
    };
    match ratio {
        WorstRatio::AtMost(upper) => format!("{every}, {}.", bound("<=", upper)),
        WorstRatio::Attained(both) => {
            format!("{every}, {}, and this ratio is attained.", bound("<=", both))
        }
        WorstRatio::Approached(both) => {
            format!("{every}, {} unless both are 0. No smaller factor will do.", bound("<", both))
        }
        WorstRatio::Between(lower, upper) if lower == upper => {
            format!("{every}, {}. No smaller factor will do.", bound("<=", upper))
        }
        WorstRatio::Between(lower, upper) => {
            format!("{every}, {}. No factor below {} will do.", bound("<=", upper), math(lower))
        }
        WorstRatio::AtLeast(lower) => no_factor(&format!(" < {}", number(lower))),
        WorstRatio::Unbounded => no_factor(""),
    }
}

/// Whether the rule is told a value in place of the optimum. The text calls that $V$.
fn is_told(rule: &RuleName) -> bool {
    matches!(rule, RuleName::File(file) if file.asks_for("optimum"))
}

fn of_rule(document: &mut Document, verified: &Verified, claim: &RatioClaim) {
    let RatioClaim { rule, model, jobs, ratio } = claim;
    let (noun, symbol) = (model.objective.noun(), parallel::symbol(model.objective));
    let size = jobs.map_or("any number of jobs".into(), |jobs| {
        format!("at most {}", count(jobs, "job", "jobs"))
    });
    let base = if is_told(rule) { "V" } else { "OPT" };
    let (best, side) = match model.objective {
        LoadObjective::Makespan => ("least", "most"),
        LoadObjective::MinLoad => ("largest", "least"),
    };
    let optimum = match is_told(rule) {
        true => String::new(),
        false => format!(", and $OPT$ the {best} possible"),
    };
    let told = format!("a value $V > 0$ such that some schedule has a {noun} of at {side} $V$");
    let ready = if model.ready_times { ", with any ready times" } else { "" };
    let such = if is_told(rule) { " and every such $V$" } else { "" };
    let inputs = match jobs {
        Some(_) => format!("input of {size}{such}"),
        None => format!("input, of {size}{}", such.replacen(' ', ", ", 1)),
    };
    let says = format!(
        "Consider {}{ready}. Let ${symbol}$ be the {noun} that {} gives{optimum}.{} {}",
        parallel::machines(model),
        rule::name(rule),
        rule::knowledge(rule, &told),
        conclusion(ratio, model.objective.ratio_terms(symbol, base), &inputs)
    );
    let title = format!("{}, $m = {}$, {size}", rule::title(Some(rule)), model.machines);
    document.propose(&title, &says);
    parallel::define_load(document, model);
    if model.ready_times && matches!(rule, RuleName::File(file) if file.asks_for("total")) {
        document.add("A ready time counts as work, at its machine's speed.");
    }
    rule::define(document, rule);
    let witness = RuleWitness::of(verified);
    if let Some(RuleWitness { from, assignment, best_is_optimal, .. }) = &witness {
        let input = match from {
            Some(_) => {
                "for the input $I_0$, with the choices that the rule makes for small $delta > 0$"
            }
            None => "for the input in the proof",
        };
        let second = if *best_is_optimal { "an optimal one" } else { "another" };
        document.illustrate(&match assignment {
            Some(_) => format!("The rule's schedule and {second}, {input}."),
            None => format!("A schedule to compare with the rule's, {input}."),
        });
    }

    document.start_proof("");
    if let Some(invariant) = Invariant::of(verified) {
        induction(document, &invariant, base);
    } else if ratio.bounds().1.is_some() {
        let run = match first_step(verified) {
            Some(CaseStep::Greedy) => {
                "whether the rule puts a job where it ends first, on the number of jobs up to the \
                 one that ends last, on where each ends first"
                    .into()
            }
            Some(CaseStep::Critical) => {
                "the number of jobs up to the one that ends last, on each comparison that the rule makes"
                    .into()
            }
            _ => format!(
                "the number of jobs, on each comparison that the rule makes, on the machine that \
                 gives ${symbol}$"
            ),
        };
        let splits = format!("{run}, and on where {} puts the jobs", reference(rule));
        case_analysis(document, verified, "input", &splits);
    }
    witness.iter().for_each(|witness| rule_witness(document, witness, ratio));
}

fn of_dense(document: &mut Document, verified: &Verified, claim: &WorstCaseClaim) {
    let WorstCaseClaim { machines, jobs, supremum, .. } = claim;
    let (ratio, jobs) = (WorstRatio::from(supremum), count(*jobs, "job", "jobs"));
    let says = format!(
        "In an open shop with $m = {machines}$ machines ($O {machines} || C_max$), let $B$ be the larger of \
         the longest job and the heaviest machine load, and let $C_max$ be the makespan. {}",
        conclusion(&ratio, ("C_max", "B"), &format!("dense schedule of at most {jobs}"))
    );
    document.propose(&format!("Dense schedules, $m = {machines}$, at most {jobs}"), &says);
    open_shop::define_dense(document);
    document.illustrate(&format!("The dense schedule in the proof. {}", open_shop::EXTRA_ROW));
    document.start_proof("");
    if ratio.bounds().1.is_some() {
        case_analysis(
            document,
            verified,
            "schedule",
            "the order in which its operations start and end",
        );
    }
    if let Some(Witness::Shop { instance, starts }) = witness_of(verified) {
        let makespan = number(&instance.makespan(starts).unwrap_or_default());
        document.add(&format!(
            "The shop of #times# has $B = {}$, and a dense schedule with $C_max = {makespan}$ (§).",
            number(&instance.load_bound())
        ));
        open_shop::times(document, instance);
        open_shop::start_times(document, instance, starts);
    }
}

fn first_step(verified: &Verified) -> Option<&CaseStep> {
    if let Evidence::WorstCase { trunk, .. } = verified.evidence() { trunk.first() } else { None }
}

fn case_analysis(document: &mut Document, verified: &Verified, thing: &str, splits: &str) {
    let Evidence::WorstCase { trunk, .. } = verified.evidence() else { return };
    let cases = count(closed(trunk) + verified.cases_in_parts(), "case", "cases");
    document.add(&format!(
        "Suppose that some {thing} breaks the bound. Splitting on {splits} gives {cases}, {REFUTED} with multipliers."
    ));
}

fn closed(steps: &[CaseStep]) -> usize {
    steps.iter().filter(|step| matches!(step, CaseStep::Close(_))).count()
}

/// The schedule that the rule's is compared with.
fn reference(rule: &RuleName) -> &'static str {
    if is_told(rule) { "a schedule that reaches $V$" } else { "an optimal schedule" }
}

/// `base` is the symbol of what the rule's value is compared with.
fn induction(document: &mut Document, invariant: &Invariant, base: &str) {
    let times = |factor: &Rational| format!("${}$", multiple(&number(factor), base));
    let (bound, other) = (times(invariant.bound), reference(&invariant.claim.rule));
    let outcome = match (invariant.head(), invariant.claim.model.objective) {
        (Some((share, jobs)), _) => {
            let (share, by) = (times(share), document.by("head_and_tail"));
            document.add(&format!(
                "Take the job that ends last, and drop those after it{by}. If it is longer than \
                 {share}, then so are all jobs, and there are at most {jobs}; the checker goes through \
                 those inputs and finds that it ends by {bound}. It remains to treat shorter jobs."
            ));
            format!("a job of time at most {share} ends by {bound}")
        }
        (None, LoadObjective::Makespan) => format!("no final load is above {bound}"),
        (None, LoadObjective::MinLoad) => {
            format!("no final load is below {}", times(&(Rational::one() / invariant.bound)))
        }
    };
    if invariant.clauses() == 0 {
        document.add(&format!(
            "At every step, the rule has placed the same work as {other}. From this the checker \
             derives that {outcome}."
        ));
    } else {
        let symbols = invariant.symbols().into_iter().filter(|symbol| symbol.0 != "OPT");
        let symbols = symbols.map(|(name, says)| {
            let says = says.replace("i-th", "$i$th").replace("machine i", "machine $i$");
            format!(
                "${name}$ {}",
                says.replace("OPT", "$V$").replace("so far under", "under").replace("whole ", "")
            )
        });
        let symbols = in_words(symbols.collect());
        if !symbols.is_empty() {
            document.add(&format!("Let {}.", symbols.replacen("$ ", "$ be ", 1)));
        }
        document.add("At every step:");
        clauses(document, invariant, base);
        document.add(&format!(
            "The checker shows that this holds at the start, that each job preserves it, and that with \
             the loads of {other} it implies that {outcome}."
        ));
    }
    let own = invariant.induction;
    let steps = own.modes.iter().flatten().chain(&own.start);
    let cases = steps.filter(|step| matches!(step, InductionStep::Close(_))).count()
        + own.head.as_ref().map_or(0, |head| closed(&head.steps));
    document.add(&format!("This takes {}, {REFUTED}.", count(cases, "case", "cases")));
}

/// An item for each mode, or for each clause if there is nothing to tell modes apart.
fn clauses(document: &mut Document, invariant: &Invariant, base: &str) {
    let (mut items, mut room) = (Vec::new(), MOST_ITEMS);
    for ModeClauses { memory, condition, clauses, .. } in &invariant.modes {
        let lines = clauses.iter().take(room).map(|clause| {
            let cases = clause
                .iter()
                .take(MOST_ITEMS)
                .map(|own| format!("${}$", own.formula(number).replace("OPT", base)));
            let cases = cases.chain((clause.len() > MOST_ITEMS).then(|| "…".into()));
            cases
                .reduce(|line, own| format!("{line} or {own}"))
                .unwrap_or("this never happens".into())
        });
        let lines: Vec<_> = lines.collect();
        room -= lines.len();
        if memory.is_none() && condition.is_none() {
            items.extend(lines.iter().map(|line| prose(&format!("{line}."))));
        } else if !lines.is_empty() {
            let mut spans = prose("While ");
            if let Some(memory) = memory {
                spans.extend(prose("`memory` is "));
                spans.push(Span::Code(clipped(memory, 200)));
                spans.extend(condition.as_ref().map(|_| Span::Text(" and ".into())));
            }
            spans.extend(prose(&format!(
                "{}: {}.",
                condition.as_deref().unwrap_or(""),
                lines.join("; ")
            )));
            items.push(spans);
        }
    }
    if invariant.clauses() > MOST_ITEMS {
        items.push(prose(&format!(
            "The certificate has {} more.",
            invariant.clauses() - MOST_ITEMS
        )));
    }
    document.blocks.push(Block::List(items));
}

fn rule_witness(document: &mut Document, witness: &RuleWitness, ratio: &WorstRatio) {
    let RuleWitness { objective, instance, from, assignment, best, told, .. } = witness;
    let take = if ratio.bounds().1.is_some() { "For the lower bound, take" } else { "Take" };
    let told = told.map(|told| format!(" Let $V = {}$.", number(told))).unwrap_or_default();
    let (noun, data) = (objective.noun(), parallel::data(instance, "jobs"));
    if let Some(from) = from {
        document.add(&format!(
            "{take} the inputs $(1 - delta)*I_0 + delta*I_1$ as $delta$ falls to 0, where $I_0$ has \
             {data}, and $I_1$ has {}.{told}",
            parallel::data(from, "other")
        ));
    } else {
        document.add(&format!("{take} {data}.{told}"));
    }
    parallel::tables(document, instance, "jobs");
    from.iter().for_each(|from| parallel::tables(document, from, "other"));
    let value =
        |assignment| witness.value(assignment).map(|value| math(&value)).unwrap_or_default();
    let verb = if from.is_some() { "tends to" } else { "is" };
    document.add(&match assignment {
        Some(own) => {
            format!(
                "The rule's {noun} {verb} {}, and another schedule's {verb} {} (§).",
                value(own),
                value(best)
            )
        }
        None => format!(
            "The checker runs the rule there. The {noun} of another schedule {verb} {} (§).",
            value(best)
        ),
    });
    if let Some(assignment) = assignment {
        parallel::jobs_by_machine(document, "Under the rule", instance, assignment);
    }
    parallel::jobs_by_machine(document, "In the other schedule", instance, best);
}
