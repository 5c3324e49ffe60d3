//! A batch machine. The proof packs batches backwards.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::document::{Document, MOST_ITEMS, MOST_ROWS, listed, math, multiples};
use super::table::tuples;
use crate::certificate::evidence::Pair;
use crate::certificate::{BatchAnswer, BatchClaim, CriticalTime};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Batch, BatchRun};
use crate::render::label::{count, noun, number};

const PACKING: &str = "Let $F$, at first empty, hold the starts ruled out so far. The $k >= 1$ jobs \
    with release time at least $r$ and deadline at most $d$ need $⌈k/b⌉$ batches or more. From $d$, go \
    back that many times, each time by $p$ and, if the time reached lies in $F$, on to the latest \
    earlier time outside $F$. Call the result $c(r, d)$.";

pub(super) fn describe(
    document: &mut Document,
    claim: &BatchClaim,
    pairs: &[Pair],
    overload: Option<&Pair>,
) {
    let BatchClaim { instance, answer, regions, critical_times } = claim;
    let Batch { length, capacity, jobs } = instance;
    let (aim, says, caption) = match answer {
        BatchAnswer::Feasible(batches) => {
            let (meet, place) = (noun(batches.len(), "meets", "meet"), document.place());
            let batches = count(batches.len(), "batch", "batches");
            let says = format!("the {batches} {place} {meet} every deadline");
            (
                "feasibility",
                says,
                "The batches, and each job between its release time and its deadline.",
            )
        }
        BatchAnswer::Infeasible => {
            let says = format!("no schedule meets every deadline{}", document.see());
            ("feasibility", says, "Each job's window, from its release time to its deadline.")
        }
        BatchAnswer::LeastLateness { lateness, .. } => {
            let says =
                format!("the least possible maximum lateness is $L_max = {}$", number(lateness));
            ("L_max", says, "A schedule of least maximum lateness.")
        }
    };
    let due =
        if matches!(answer, BatchAnswer::LeastLateness { .. }) { "due date" } else { "deadline" };
    let cells = |job: usize| vec![number(&jobs[job].release), number(&jobs[job].deadline)];
    let few = tuples(jobs.len(), cells);
    let data =
        few.as_ref().map(|few| format!("the release times and {due}s $(r_j, d_j)$ be {few}"));
    let mut says = format!(
        "A machine runs one batch at a time. A batch holds at \
         most $b = {capacity}$ of the jobs, takes the time $p = {}$, and cannot start before its jobs \
         are released ($1 | batch, p_j = p, r_j, d_j | {aim}$). Let {}. Then {says}.",
        number(length),
        data.as_deref().unwrap_or("the jobs be those of #jobs#"),
    );
    let mut facts = Vec::new();
    if !critical_times.is_empty() {
        facts.push(
            "for each entry $c(r, d)$ of #critical#, some job with $r_j >= r$ and $d_j <= d$ starts \
             by $c(r, d)$"
                .into(),
        );
    }
    if !regions.is_empty()
        && (matches!(answer, BatchAnswer::Feasible(_)) || !critical_times.is_empty())
    {
        let regions =
            regions.iter().map(|(from, to)| format!("$({}, {})$", number(from), number(to)));
        facts.push(format!("no batch starts in these open intervals: {}", listed(regions)));
    }
    if !facts.is_empty() {
        says += &format!(" If a schedule meets all deadlines, then {}.", facts.join(", and "));
    }
    let size = count(jobs.len(), "job", "jobs");
    document.propose(&format!("A batch machine, $b = {capacity}$, {size}"), &says);
    if few.is_none() {
        let last = format!("{due} $d_j$");
        let (heading, labels) = (("jobs", "The jobs."), ["job $j$", "release $r_j$", &last]);
        document.numbered_table(heading, &labels, jobs.len(), |a, b| jobs[a] == jobs[b], cells);
    }
    document.illustrate(caption);

    document.start_proof("");
    if let BatchAnswer::Feasible(batches) | BatchAnswer::LeastLateness { batches, .. } = answer {
        let is_cited = document.shows_all && matches!(answer, BatchAnswer::Feasible(_));
        schedule(document, batches, if is_cited { "" } else { document.see() });
    }
    if pairs.is_empty() && overload.is_none() && critical_times.is_empty() {
        return;
    }
    if let BatchAnswer::LeastLateness { lateness, .. } = answer {
        let unit = instance.unit();
        let shift = ((lateness / &unit).ceil() - Rational::one()) * &unit;
        let deadlines = match shift.cmp(&Rational::zero()) {
            Ordering::Less => format!("the due dates minus {}", math(&-&shift)),
            Ordering::Equal => "the due dates".into(),
            Ordering::Greater => format!("the due dates plus {}", math(&shift)),
        };
        let enough = format!(
            "So take {deadlines} as deadlines; it is enough that no schedule meets them all."
        );
        let (unit, by) = (multiples(&unit), document.by("left_shift"));
        document.add(&format!(
            "All data are {unit}, and so are the latenesses in some optimal schedule{by}. {enough}"
        ));
        evidence(document, &instance.with_deadlines_shifted(&shift), pairs, overload);
    } else {
        evidence(document, instance, pairs, overload);
    }
    if !critical_times.is_empty() {
        document.add("With this final $F$, the checker computes each entry of #critical#.");
        matrix(document, instance, critical_times);
    }
}

/// A row for each release and a column for each deadline.
#[inline(never)]
fn matrix(document: &mut Document, instance: &Batch, entries: &[CriticalTime]) {
    let releases: BTreeSet<_> = entries.iter().map(|entry| &entry.release).gather();
    let deadlines: BTreeSet<_> = entries.iter().map(|entry| &entry.deadline).gather();
    let (releases, deadlines): (Vec<_>, Vec<_>) = (
        releases.into_iter().take(MOST_ROWS).gather(),
        deadlines.into_iter().take(MOST_ITEMS).gather(),
    );
    let times: BTreeMap<_, _> =
        entries.iter().map(|own| ((&own.release, &own.deadline), &own.time)).gather();
    let labels = releases.iter().map(|release| format!("$r = {}$", number(release)));
    let labels: Vec<_> = ["$d =$".into()].into_iter().chain(labels).gather();
    // Whether some entry is missing, and whether one is that has jobs.
    let (mut shown, mut has_dash, mut omits) = (0, false, false);
    let columns = deadlines.iter().map(|&deadline| {
        let column: Vec<_> =
            releases.iter().map(|&release| times.get(&(release, deadline))).gather();
        for (&release, _) in releases.iter().zip(&column).filter(|(_, time)| time.is_none()) {
            has_dash = true;
            omits = omits || jobs_within(instance, release, deadline) > 0;
        }
        shown += column.iter().flatten().count();
        let cells = column.into_iter().map(|time| time.map_or("–".into(), |time| number(time)));
        [number(deadline)].into_iter().chain(cells).gather()
    });
    let columns = columns.gather();
    let caption = match (has_dash, omits) {
        (false, _) => "The critical times $c(r, d)$.",
        (true, false) => "The critical times $c(r, d)$; a dash means that no job lies in $[r, d]$.",
        (true, true) => "The critical times $c(r, d)$. A dash means that none is claimed.",
    };
    document.table(("critical", caption), &labels, columns, times.len() - shown);
}

fn schedule(document: &mut Document, batches: &[BatchRun], see: &str) {
    let start = |run: &BatchRun| match document.shows_all {
        true => math(&run.start),
        false => {
            let jobs = listed(run.jobs.iter().map(ToString::to_string));
            format!("{} ({} {jobs})", math(&run.start), noun(run.jobs.len(), "job", "jobs"))
        }
    };
    document.add(&match batches.len() {
        1..=MOST_ROWS => format!(
            "The checker confirms the batches{see}, which start at {}.",
            listed(batches.iter().map(start))
        ),
        _ => format!("The checker goes through the batches one by one{see}."),
    });
}

fn evidence(document: &mut Document, instance: &Batch, pairs: &[Pair], overload: Option<&Pair>) {
    let method = format!(
        "{PACKING} If all deadlines are met, one of those jobs starts by $c(r, d)$, \
         so no batch starts in $(c(r, d) - p, r)${}.",
        document.by("backward_packing")
    );
    document.once(
        &method,
        &format!(
            "We compute times $c(r, d)$ and a set $F$ of impossible starts{}, at first empty, as in the proof of",
            document.by("backward_packing")
        ),
    );
    if pairs.len() > MOST_ROWS {
        let last = if overload.is_some() { ", and then a pair with $c(r, d) < r$" } else { "" };
        return document.add(&format!(
            "The certificate lists {} pairs $(r, d)$, each of which adds its interval to $F$ in turn{last}.",
            pairs.len()
        ));
    }
    let (mut regions, mut steps) = (Vec::new(), Vec::new());
    for (index, pair) in pairs.iter().chain(overload).enumerate() {
        let jobs = jobs_within(instance, &pair.release, &pair.deadline);
        let path = pack_backwards(instance, jobs, &pair.deadline, &regions);
        let critical = path.last().unwrap_or(&pair.deadline);
        let from = critical - &instance.length;
        let [r, d, c] = [&pair.release, &pair.deadline, critical].map(number);
        let outcome = match index < pairs.len() {
            true => format!("$c({r}, {d}) = {c}$; add $({}, {r})$ to\u{a0}$F$", number(&from)),
            false => format!("$c({r}, {d}) = {c} < {r}$, so some deadline is missed"),
        };
        let path = (path.len() <= 8).then(|| path.iter().map(number).gather::<Vec<_>>());
        let path = path.map_or("back".into(), |times| format!("${}$", times.join(" → ")));
        steps.push(format!(
            "For {} in $[{r}, {d}]$, going {path} gives {outcome}.",
            count(jobs, "job", "jobs")
        ));
        regions.push((from, pair.release.clone()));
    }
    document.list(steps);
}

fn jobs_within(instance: &Batch, release: &Rational, deadline: &Rational) -> usize {
    instance.jobs.iter().filter(|job| *release <= job.release && job.deadline <= *deadline).count()
}

/// The times passed on the way from `deadline` to the critical time, as the text tells the reader to.
fn pack_backwards(
    instance: &Batch,
    jobs: usize,
    deadline: &Rational,
    regions: &[(Rational, Rational)],
) -> Vec<Rational> {
    let (mut start, mut path) = (deadline.clone(), vec![deadline.clone()]);
    for _ in 0..jobs.div_ceil(instance.capacity) {
        start -= &instance.length;
        path.push(start.clone());
        while let Some((from, _)) = regions.iter().find(|(from, to)| *from < start && start < *to) {
            start = from.clone();
        }
        if path.last() != Some(&start) {
            path.push(start.clone());
        }
    }
    path
}
