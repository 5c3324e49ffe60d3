//! One open-shop schedule, and the tables that a worst case shares.

use super::document::{Document, MOST_ROWS, math, rival};
use super::table::Heading;
use super::{parallel, standing};
use crate::certificate::OpenShopClaim;
use crate::certificate::evidence::{DenseStep, OrderingProof, OrderingStep};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{LoadObjective, OpenShop, Starts};
use crate::render::label::{count, number};

/// The start times of a larger shop are too many to follow by hand.
const MOST_STARTS: usize = 60;

pub(super) const EXTRA_ROW: &str = "The row below the machines follows the job that ends last.";

#[inline(never)]
pub(super) fn describe(
    document: &mut Document,
    claim: &OpenShopClaim,
    lower: &OrderingProof,
    dense_tree: &[DenseStep],
) {
    let OpenShopClaim {
        instance,
        starts,
        makespan,
        dense,
        lower_bound,
        upper_bound,
        dense_at_most,
    } = claim;
    let (m, jobs) = (instance.machines(), count(instance.times.len(), "job", "jobs"));
    let kind = if *dense { "A dense schedule" } else { "A schedule" };
    let has = match dense {
        true => format!(
            "is dense and has the makespan $C_max = {}$. That is at most $(2 - 1/m)*B$, where \
             $B = {}$ is the larger of the longest job and the heaviest machine load",
            number(makespan),
            number(&instance.load_bound())
        ),
        false => format!("has the makespan $C_max = {}$", number(makespan)),
    };
    let standing = standing(
        ("C_max", makespan),
        (lower_bound, upper_bound),
        (LoadObjective::Makespan, "makespan"),
    );
    let longest =
        dense_at_most.as_ref().map(|most| format!(" No dense schedule ends after {}.", math(most)));
    let says = format!(
        "In the open shop of #times#, with $m = {m}$ machines ($O {m} || C_max$), the schedule {} {has}. {standing}{}",
        document.place(),
        longest.unwrap_or_default()
    );
    document.propose(&format!("{kind}, $m = {m}$, {jobs}"), &says);
    times(document, instance);
    if *dense || dense_at_most.is_some() {
        define_dense(document);
    }
    let first = if *dense { "The dense schedule" } else { "The schedule" };
    let caption = parallel::caption(first, upper_bound < makespan, lower_bound == upper_bound);
    let extra = if makespan.is_positive() { EXTRA_ROW } else { "" };
    document.illustrate(format!("{caption} {extra}").trim_end());

    let density = if *dense { ", and that the schedule is dense" } else { "" };
    document.start_proof(&format!(
        "The checker confirms that no two operations of one job or one machine overlap{density}{}.",
        if document.shows_all { "" } else { document.see() }
    ));
    if upper_bound != makespan {
        document.add(&format!("{} ends at {}.", rival(upper_bound < makespan), math(upper_bound)));
    }
    document.add(&match lower {
        OrderingProof::Simple => format!(
            "No schedule is shorter than the longest job or the heaviest machine load, and the larger of these is {}.",
            math(&instance.load_bound())
        ),
        OrderingProof::Tree(steps) => format!(
            "Splitting on which of two operations comes first gives {}. In each, some job or machine has too little time to end before {}.",
            count(
                steps.iter().filter(|step| **step == OrderingStep::Late).count().max(1),
                "case",
                "cases"
            ),
            math(lower_bound)
        ),
    });
    if let Some(most) = dense_at_most {
        let wait = longest_wait(instance).filter(|terms| terms.iter().sum::<Rational>() == *most);
        let wait = wait.map(|terms| {
            format!("${} = {}$", terms.each_ref().map(number).join(" + "), number(most))
        });
        let (most, by) = (math(most), document.by("dense_starts"));
        document.add(&match dense_tree.iter().filter(|step| **step == DenseStep::Short).count() {
            0 | 1 if wait.is_some() => format!(
                "In a dense schedule, an operation waits only for the other operations of its job and of \
                 its machine{by}. These two totals and its own time add up to at most {}.", wait.unwrap_or_default()
            ),
            0 | 1 => format!( "Bounding how long each operation can wait{by} shows that no dense schedule ends after {most}."
            ),
            cases => format!(
                "Splitting on what a free machine does next gives {cases} cases{by}, and in none does \
                 a dense schedule end after {most}."
            ),
        });
    }
    start_times(document, instance, starts);
}

/// The other work of a job, that of a machine, and their operation, where the three add up to most.
fn longest_wait(instance: &OpenShop) -> Option<[Rational; 3]> {
    let load = |machine: usize| instance.times.iter().map(|job| &job[machine]).sum();
    let loads: Vec<Rational> = (0..instance.machines()).map(load).gather();
    let of_job = |job: &Vec<Rational>| {
        let length: Rational = job.iter().sum();
        let own = job.iter().zip(&loads).filter(|(time, _)| time.is_positive());
        let (time, load) = own.max_by_key(|&(time, load)| load - time)?;
        Some([length - time, load - time, time.clone()])
    };
    instance.times.iter().filter_map(of_job).max_by_key(|terms| terms.iter().sum::<Rational>())
}

pub(super) fn define_dense(document: &mut Document) {
    document.once(
        "A schedule is dense if, at every instant before an operation starts, its job or its machine is busy.",
        "Dense schedules are as in",
    );
}

pub(super) fn times(document: &mut Document, instance: &OpenShop) {
    let caption = "The time of each job on each machine; 0 means no operation.";
    matrix(document, ("times", caption), instance, &instance.times, "0");
}

/// Gives them if they are few and the figure has no room for every label.
pub(super) fn start_times(document: &mut Document, instance: &OpenShop, starts: &Starts) {
    if !document.shows_all && starts.len() * instance.machines() <= MOST_STARTS {
        document.add("The operations start as in #starts#.");
        let caption = "The start times; a dash means no operation.";
        matrix(document, ("starts", caption), instance, starts, "–");
    }
}

fn matrix(
    document: &mut Document,
    (name, caption): Heading,
    instance: &OpenShop,
    entries: &[Vec<Rational>],
    absent: &str,
) {
    let machines = instance.machines();
    let labels = (1..=machines.min(MOST_ROWS)).map(|machine| format!("$M_{machine}$"));
    let labels: Vec<_> = ["job".into()].into_iter().chain(labels).gather();
    let cells = |job: usize| {
        let row = entries[job].iter().zip(&instance.times[job]).take(MOST_ROWS);
        row.map(|(entry, time)| if time.is_zero() { absent.into() } else { number(entry) }).gather()
    };
    let cut =
        (machines > MOST_ROWS).then(|| format!(" {MOST_ROWS} of {machines} machines are shown."));
    let caption = format!("{caption}{}", cut.unwrap_or_default());
    document.numbered_table((name, &caption), &labels, entries.len(), |_, _| false, cells);
}
