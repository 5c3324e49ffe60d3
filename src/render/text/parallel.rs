//! One schedule on parallel machines, and the words for machines and jobs that ratios share.

use super::document::{Document, MOST_ITEMS, MOST_ROWS, in_words, listed, math, multiples};
use super::table::Heading;
use super::{rule, standing};
use crate::certificate::evidence::{CoveringStep, PackingProof, PackingStep};
use crate::certificate::{CoveringClaim, ParallelClaim, ScheduleClaim};
use crate::check::internal::{needs, simple_bound, taken_room};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{LoadObjective, MachineModel, Ordinal, Parallel};
use crate::render::label::{count, has_speeds, noun, number};

/// More times than this go in a table.
const MOST_IN_A_SENTENCE: usize = 12;

/// The problem in three-field notation.
fn notation(model: &MachineModel) -> String {
    let (kind, ready) =
        (if model.has_speeds() { 'Q' } else { 'P' }, if model.ready_times { ", r_i" } else { "" });
    format!("{kind} {}{ready} || {}", model.machines, symbol(model.objective))
}

pub(super) fn symbol(objective: LoadObjective) -> &'static str {
    match objective {
        LoadObjective::Makespan => "C_max",
        LoadObjective::MinLoad => "C_min",
    }
}

/// Such as "$m = 2$ identical machines", and the problem's notation.
pub(super) fn machines(model: &MachineModel) -> String {
    let (m, noun) = (model.machines, noun(model.machines, "machine", "machines"));
    let machines = match model.speeds_in_force() {
        [] => format!("$m = {m}$ identical {noun}"),
        speeds => format!("$m = {m}$ uniform {noun} of speeds {}", listed(speeds.iter().map(math))),
    };
    let aim = match model.objective {
        LoadObjective::Makespan => "",
        LoadObjective::MinLoad => ", where the least load of a machine is to be maximised",
    };
    format!("{machines}{aim} (${}$)", notation(model))
}

/// What a load is, where that is not simply the sum of a machine's jobs.
pub(super) fn define_load(document: &mut Document, model: &MachineModel) {
    let load = match (model.ready_times, model.has_speeds()) {
        (false, false) => return,
        (true, false) => "its ready time plus the times of its jobs",
        (false, true) => "the total time of its jobs divided by its speed",
        (true, true) => "its ready time, plus the total time of its jobs divided by its speed",
    };
    document.say(&format!("The load of a machine is {load}."));
    if model.ready_times && model.objective == LoadObjective::Makespan {
        document.add("The makespan is the largest load, even if that machine has no job.");
    }
}

fn has_ready_times(instance: &Parallel) -> bool {
    instance.ready.iter().any(Rational::is_positive)
}

/// The jobs and ready times, or pointers to what [`tables`] adds under this `name`.
pub(super) fn data(instance: &Parallel, name: &str) -> String {
    let times = |all: &[Rational]| listed(all.iter().map(math));
    let jobs = match instance.jobs.len() {
        0 => "no jobs".into(),
        1 => format!("one job of time {}", times(&instance.jobs)),
        2..=MOST_IN_A_SENTENCE => format!("jobs of times {}", times(&instance.jobs)),
        many => format!("the {many} jobs of #{name}#"),
    };
    match instance.ready.len() {
        _ if !has_ready_times(instance) => jobs,
        ..=MOST_IN_A_SENTENCE => {
            format!("{jobs} and machine ready times {}", times(&instance.ready))
        }
        _ => format!("{jobs} and the machine ready times of #{name}-ready#"),
    }
}

pub(super) fn tables(document: &mut Document, instance: &Parallel, name: &str) {
    let mut table = |heading: Heading, labels: [&str; 2], times: &[Rational]| {
        let same = |a: usize, b: usize| times[a] == times[b];
        if times.len() > MOST_IN_A_SENTENCE {
            document
                .numbered_table(heading, &labels, times.len(), same, |at| vec![number(&times[at])]);
        }
    };
    table((name, "The jobs, in input order."), ["job", "time"], &instance.jobs);
    if has_ready_times(instance) {
        let heading = (&*format!("{name}-ready"), "The ready times of the machines.");
        table(heading, ["machine", "ready time"], &instance.ready);
    }
}

/// The proposition, and its proof up to the bound that no schedule beats.
pub(super) fn describe(document: &mut Document, claim: ScheduleClaim, best: Option<&[Ordinal]>) {
    let ScheduleClaim { instance, objective, rule, assignment, value, lower_bound, upper_bound } =
        claim;
    let (model, noun, symbol) = (claim.model(), objective.noun(), symbol(objective));
    let jobs = count(instance.jobs.len(), "job", "jobs");
    let title = format!("{}, $m = {}$, {jobs}", rule::title(rule), model.machines);
    let source = match rule {
        Some(rule) => format!("{} gives", rule::name(rule)),
        None => format!("the schedule {} has", document.place()),
    };
    let standing = standing((symbol, value), (lower_bound, upper_bound), (objective, noun));
    let knows = rule.map(|rule| rule::knowledge(rule, "the optimum")).unwrap_or_default();
    let says = format!(
        "Consider {}, with {}. Then {source} the {noun} ${symbol} = {}$. {standing}{knows}",
        machines(&model),
        data(instance, "jobs"),
        number(value)
    );
    document.propose(&title, &says);
    tables(document, instance, "jobs");
    define_load(document, &model);
    rule.into_iter().for_each(|rule| rule::define(document, rule));
    let rival = best.filter(|_| claim.reached() != value);
    let first = rule.map_or("The schedule".into(), |rule| {
        format!("The schedule of {}", rule::short_name(rule))
    });
    let caption = caption(&first, rival.is_some(), lower_bound == upper_bound);
    document.illustrate(&format!("{caption}{}", undrawn(instance)));

    let reruns = if rule.is_some() { "runs the rule and " } else { "" };
    let see = if rival.is_some() { "" } else { document.see() };
    document.start_proof(&format!("The checker {reruns}adds up the loads{see}."));
    jobs_by_machine(document, "In this schedule", instance, assignment);
    if let Some(best) = rival {
        document.add(&format!("The lower schedule of § has the {noun} {}.", math(claim.reached())));
        jobs_by_machine(document, "In it", instance, best);
    }
}

/// A sentence for a caption, after a space, if the figure leaves out jobs.
pub(super) fn undrawn(instance: &Parallel) -> &'static str {
    match instance.jobs.iter().any(Rational::is_zero) {
        true => " Jobs of time 0 change no load, and are not drawn.",
        false => "",
    }
}

/// The caption of a figure of `first`, perhaps above a better schedule.
pub(super) fn caption(first: &str, has_rival: bool, rival_is_optimal: bool) -> String {
    match (has_rival, rival_is_optimal) {
        (false, _) => format!("{first}."),
        (true, true) => format!("{first}, above an optimal one."),
        (true, false) => format!("{first}, above a better one."),
    }
}

pub(super) fn none_fuller(document: &mut Document, claim: &CoveringClaim, steps: &[CoveringStep]) {
    let (bound, by) = (math(&claim.upper_bound), document.by("covering_exchange"));
    let unit = Rational::common_unit(&claim.instance.jobs);
    let needs = needs(&claim.instance, &unit, &claim.upper_bound).unwrap_or_default();
    let needs: Vec<_> = needs.into_iter().map(|need| need.max(Rational::zero()) * &unit).gather();
    document.add(&format!(
        "All processing times are {}. To get above {bound}, the machines therefore need work of at \
         least {}.",
        multiples(&unit),
        each_machine(&needs)
    ));
    let (needed, total) = (needs.iter().sum::<Rational>(), claim.instance.jobs.iter().sum());
    document.add(&match steps.iter().filter(|step| **step == CoveringStep::Short).count() {
        _ if needed > total => {
            format!("That makes {}, but the jobs total only {}.", math(&needed), math(&total))
        }
        0 | 1 => {
            "For some $k$, the $k$ longest jobs serve at most $k$ machines, and the other jobs \
                  total less than the other machines need."
                .into()
        }
        cases => format!(
            "Branching on the machine of each job in turn, longest first, gives {cases} cases{by}. \
             In each, for some $k$, the $k$ longest jobs left serve at most $k$ machines, and the \
             other jobs left total less than the other machines still need."
        ),
    });
}

fn each_machine(values: &[Rational]) -> String {
    let each = values.iter().map(math);
    match values {
        [only] => math(only),
        [first, rest @ ..] if rest.iter().all(|own| own == first) => {
            format!("{} each", math(first))
        }
        _ if values.len() <= MOST_ITEMS => format!("{} respectively", in_words(each.gather())),
        _ => format!("{} respectively", listed(each)),
    }
}

#[inline(never)]
pub(super) fn none_shorter(document: &mut Document, claim: &ParallelClaim, lower: &PackingProof) {
    let ParallelClaim { instance, lower_bound, .. } = claim;
    let (bound, by) = (math(lower_bound), document.by("packing_exchange"));
    document.add(&match lower {
        PackingProof::Simple if has_speeds(instance) => bound_with_speeds(instance, lower_bound),
        PackingProof::Simple => plain_bound(instance, lower_bound),
        PackingProof::Tree { longest, steps } => format!(
            "Branching on the machine of each of the {longest} longest jobs in turn gives {}{by}. \
             In each, the jobs left are too many or too long to end before {bound}.",
            count(packing_cases(steps), "case", "cases")
        ),
        PackingProof::Weights(weights) => {
            let weights: Vec<_> = weights.iter().map(|&weight| Rational::from(weight)).gather();
            let (total, each) = (math(&weights.iter().sum()), weights.iter().map(math));
            let given = match weights.len() {
                2..=MOST_IN_A_SENTENCE => format!("Give the jobs the weights {}", listed(each)),
                _ => "The certificate gives each job a weight".into(),
            };
            format!(
                "{given}; the total is {total}. For each machine, the checker solves a knapsack \
                 problem to find the most weight that it can finish before time {bound}. These \
                 maxima add up to less than {total}, so no schedule ends before {bound}."
            )
        }
    });
}

pub(super) fn packing_cases(steps: &[PackingStep]) -> usize {
    steps.iter().filter(|step| **step != PackingStep::Branch).count().max(1)
}

fn bound_with_speeds(instance: &Parallel, claimed: &Rational) -> String {
    let (unit, bound) = (Rational::common_unit(&instance.jobs), math(claimed));
    if instance.ready_times().iter().any(|ready| ready >= claimed) {
        return format!("No schedule ends before {bound}, since some machine is not ready sooner.");
    }
    let taken = taken_room(instance, &unit, claimed).unwrap_or_default();
    let rooms: Vec<_> = taken.iter().map(|taken| -taken * &unit).gather();
    let total: Rational = instance.jobs.iter().sum();
    let need = match rooms.iter().sum::<Rational>() < total {
        true => format!("the total of {}", math(&total)),
        false => "the longest job".into(),
    };
    format!(
        "All processing times are {}. To end before {bound}, the machines can therefore take work of at \
         most {}, which is too little for {need}.",
        multiples(&unit),
        each_machine(&rooms)
    )
}

fn plain_bound(instance: &Parallel, claimed: &Rational) -> String {
    let total: Rational = instance.ready.iter().chain(&instance.jobs).sum();
    let bound = simple_bound(&instance.ready_times(), &instance.jobs);
    let value = math(&bound);
    let reason = if bound == &total / Rational::from(instance.machines) {
        let total = math(&total);
        format!(
            "In every schedule the loads add up to {total}, so the largest is at least {value}."
        )
    } else if instance.ready.contains(&bound) {
        format!("No schedule ends before the latest ready time, which is {value}.")
    } else {
        format!("On no machine can the longest job end before {value}.")
    };
    if bound >= *claimed {
        return reason;
    }
    let unit = multiples(&Rational::common_unit(instance.ready.iter().chain(&instance.jobs)));
    format!("{reason} All loads are {unit}, so no schedule ends before {}.", math(claimed))
}

/// Lists the jobs of each machine, if they are few and the figure has no room to.
pub(super) fn jobs_by_machine(
    document: &mut Document,
    lead: &str,
    instance: &Parallel,
    assignment: &[Ordinal],
) {
    let too_many = instance.jobs.len() > MOST_ITEMS || instance.machines > MOST_ROWS;
    if document.shows_all || too_many || assignment.is_empty() {
        return;
    }
    let of_machine = |machine: usize| {
        let jobs: Vec<_> =
            (0..assignment.len()).filter(|&job| assignment[job].index() == machine).gather();
        let (noun, ranges) = (noun(jobs.len(), "job", "jobs"), ranges(&jobs));
        (!jobs.is_empty()).then(|| format!("$M_{}$ has {noun} {ranges}", machine + 1))
    };
    let lists: Vec<_> = (0..instance.machines).filter_map(of_machine).gather();
    document.add(&format!("{lead}, {}.", lists.join("; ")));
}

/// Rising positions as numbers from 1, with runs as `4–9`.
fn ranges(jobs: &[usize]) -> String {
    let text = |run: &[usize]| match run {
        [first, _, .., last] => format!("{}–{}", first + 1, last + 1),
        _ => listed(run.iter().map(|job| (job + 1).to_string())),
    };
    jobs.chunk_by(|a, b| a + 1 == *b).map(text).gather::<Vec<_>>().join(", ")
}
