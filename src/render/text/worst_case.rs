//! A worst-case ratio: the bound by cases or by induction, and the input that shows it tight.

use super::document::{Block, Document, MOST_ITEMS, Span, in_words, math, prose};
use super::{open_shop, parallel, rule};
use crate::certificate::evidence::{CaseStep, Evidence, InductionStep, Witness};
use crate::certificate::{Claim, RatioClaim, WorstCaseClaim, WorstRatio};
use crate::check::Verified;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::LoadObjective;
use crate::render::invariant::{Invariant, ModeClauses, multiple, reference};
use crate::render::label::{clipped, count, number};
use crate::render::witness::{RuleWitness, witness_of};
use crate::rule::RuleName;

const REFUTED: &str = "each a linear system refuted by Farkas multipliers";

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
    if rule.epsilon().is_some() && Invariant::of(verified).is_some_and(|own| own.clauses() > 0) {
        rule::define_stops(document);
    }
    let witness = RuleWitness::of(verified);
    if let Some(RuleWitness { instance, from, assignment, best_is_optimal, .. }) = &witness {
        let input = match from {
            Some(_) => {
                "in the limit of the inputs in the proof. On the limiting input itself the rule may choose differently"
            }
            None => "for the input in the proof",
        };
        let second = if *best_is_optimal { "an optimal one" } else { "another" };
        let undrawn = parallel::undrawn(instance);
        document.illustrate(&match assignment {
            Some(_) => format!("The rule's schedule and {second}, {input}.{undrawn}"),
            None => format!("A schedule to compare with the rule's, {input}.{undrawn}"),
        });
    }

    document.start_proof("");
    if let Some(invariant) = Invariant::of(verified) {
        induction(document, &invariant);
    } else if ratio.bounds().1.is_some() {
        rule_cases(document, verified, claim, base);
    }
    witness.iter().for_each(|witness| rule_witness(document, witness, ratio));
}

fn of_dense(document: &mut Document, verified: &Verified, claim: &WorstCaseClaim) {
    let WorstCaseClaim { machines, jobs, supremum, .. } = claim;
    let (ratio, jobs) = (supremum.worst_ratio(), count(*jobs, "job", "jobs"));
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
        suppose(document, "schedule", "B");
        split(document, verified, "the order in which its operations start and end");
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

fn trunk(verified: &Verified) -> &[CaseStep] {
    if let Evidence::WorstCase { trunk, .. } = verified.evidence() { trunk } else { &[] }
}

fn suppose(document: &mut Document, thing: &str, base: &str) {
    let by = document.by("scaling");
    document.add(&format!(
        "Suppose that some {thing} breaks the bound, and scale it to ${base} = 1${by}."
    ));
}

fn split(document: &mut Document, verified: &Verified, splits: &str) {
    let cases = count(closed(trunk(verified)) + verified.cases_in_parts(), "case", "cases");
    document.add(&format!("Splitting on {splits} gives {cases}, {REFUTED}."));
}

/// The case tree for a bounded number of jobs, with its shortcuts.
fn rule_cases(document: &mut Document, verified: &Verified, claim: &RatioClaim, base: &str) {
    let (RatioClaim { rule, model, .. }, steps) = (claim, trunk(verified));
    suppose(document, "input", base);
    let is_greedy = matches!(steps.first(), Some(CaseStep::Greedy));
    let is_critical = is_greedy || matches!(steps.first(), Some(CaseStep::Critical));
    if is_critical {
        let by = document.by("critical_job");
        document.add(&format!("We may assume that the job placed last also ends last{by}."));
    }
    if is_greedy {
        document.add(
            "The checker shows that the rule always puts a job where it ends first, so \
             Lemma\u{a0}@greedy@ bounds the end of the last job.",
        );
    }
    let run = match (is_greedy && !model.has_speeds(), is_critical) {
        (true, _) => "which load is least at each step".into(),
        (false, true) => "each comparison that the rule makes".into(),
        (false, false) => format!(
            "each comparison that the rule makes, on the machine that gives ${}$",
            parallel::symbol(model.objective)
        ),
    };
    let other = reference(is_told(rule), model.objective, "$V$");
    split(
        document,
        verified,
        &format!("the number of jobs, on {run}, and on where {other} puts the jobs"),
    );
    // The steps of the parts are not at hand.
    let sorts = rule.sorts() && (is_critical || matches!(rule, RuleName::File(_)));
    let may_weigh =
        sorts && model.objective == LoadObjective::Makespan && verified.cases_in_parts() > 0;
    if may_weigh || steps.iter().any(|step| matches!(step, CaseStep::Pigeonhole(_))) {
        document.add(
            "A split may also use the pigeonhole principle: the certificate gives weights to the \
             longest jobs, and some machine of that schedule holds at least $1/m$ of their total weight.",
        );
    }
}

fn closed(steps: &[CaseStep]) -> usize {
    steps.iter().filter(|step| matches!(step, CaseStep::Close(_))).count()
}

#[inline(never)]
fn induction(document: &mut Document, invariant: &Invariant) {
    let (base, model) = (invariant.base(), &invariant.claim.model);
    let times = |factor: &Rational| format!("${}$", multiple(&number(factor), base));
    let bound = times(invariant.bound);
    let outcome = match (invariant.head(), invariant.claim.model.objective) {
        (Some((share, jobs)), _) => {
            let (share, by) = (times(share), document.by("head_and_tail"));
            document.add(&format!(
                "Take the job that ends last, and drop those placed after it{by}. If it is longer than \
                 {share}, then so are all jobs that remain, and there are at most {jobs}; the checker splits \
                 those inputs into linear cases and finds that this job ends by {bound}. It remains to treat a shorter last job."
            ));
            format!("a job of time at most {share} ends by {bound}")
        }
        (None, LoadObjective::Makespan) => format!("no final load is above {bound}"),
        (None, LoadObjective::MinLoad) => {
            format!("no final load is below {}", times(&(Rational::one() / invariant.bound)))
        }
    };
    let other = reference(is_told(&invariant.claim.rule), model.objective, "$V$");
    let [own, compared] = invariant
        .sorted
        .map(|sorted| if sorted { "the $i$th least load" } else { "the load of machine $i$" });
    let compared = if own == compared { "the same" } else { compared };
    let same_work = match model.has_speeds() {
        true => "$sum s_i*L_i = sum s_i*O_i$ for the speeds $s_i$",
        false => "$sum L_i = sum O_i$",
    };
    document.add(&format!(
        "For the whole input, take {other}. Counting only the jobs placed so far, let $L_i$ be {own} \
         under the rule, and $O_i$ {compared} in that schedule, so {same_work}."
    ));
    let limits = match model.objective {
        LoadObjective::Makespan => format!("$O_i <= {base}$"),
        LoadObjective::MinLoad => format!("$O_i >= {base}$ at the end"),
    };
    if invariant.clauses() == 0 {
        document.add(&format!(
            "From this, from {limits} and from the rule's choice, the checker derives that {outcome}."
        ));
    } else {
        let symbols = invariant.symbols().into_iter();
        let symbols = symbols.filter(|symbol| !["OPT", "L_i", "O_i"].contains(&symbol.0));
        let symbols =
            symbols.map(|(name, says)| format!("${name}$ {}", says.replace("whole ", "")));
        let symbols = in_words(symbols.gather());
        if !symbols.is_empty() {
            document.add(&format!("Let {}.", symbols.replacen("$ ", "$ be ", 1)));
        }
        if !model.ready_times && invariant.symbols().iter().any(|symbol| symbol.0 == "T") {
            document.add("Both sums end at $T$.");
        }
        document.add("At every step:");
        clauses(document, invariant, base);
        document.add(&format!(
            "The checker shows that this holds at the start, that each job preserves it, and that with \
             {limits} it implies that {outcome}."
        ));
    }
    let own = invariant.induction;
    let steps = own.modes.iter().flatten().chain(&own.start);
    let cases = steps.filter(|step| matches!(step, InductionStep::Close(_))).count()
        + own.head.as_ref().map_or(0, |head| closed(&head.steps));
    document.add(&format!("This takes {}, {REFUTED}.", count(cases, "case", "cases")));
}

/// An item for each mode, or for each clause if there is nothing to tell modes apart.
#[inline(never)]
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
        let lines: Vec<_> = lines.gather();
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
