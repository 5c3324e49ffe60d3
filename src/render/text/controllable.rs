//! Controllable times in words and tables. The evidence is always a set of prices.

use super::document::{Document, MOST_ITEMS, MOST_ROWS, listed};
use crate::certificate::evidence::{PackingProof, PricedStep, Prices, Solution, VertexProof};
use crate::certificate::{ControllableClaim, FrontierClaim, PreemptiveClaim};
use crate::exact::Rational;
use crate::problem::{Controllable, Objective, Ordinal};
use crate::render::label::{count, number};

const WEAK_DUALITY: &str = "No machine's load and no job is longer than $C$, and all jobs together \
    take at most $m*C$. Add these up with prices $y_i$, $z_j$ and $y$, and add $mu*X$. A job whose \
    time is priced at $pi$ in all contributes at least $pi*a_j - u_j*max(0, pi - mu*c_j)$. Prices \
    that are not listed are 0.";

pub(super) fn describe(
    document: &mut Document,
    claim: &ControllableClaim,
    prices: &Prices,
    best: Option<&Solution>,
    tree: &[PricedStep],
) {
    let ControllableClaim { instance, objective, assignment, solution, .. } = claim;
    problem(document, instance, Some(objective));
    let compression = solution.as_ref().map(|solution| solution.compression.as_slice());
    self::solution(document, "Solution", instance, Some(assignment), compression);
    if let Some(Solution { assignment, compression }) = best {
        self::solution(document, "Upper bound", instance, Some(assignment), Some(compression));
    }
    document.say("Evidence", WEAK_DUALITY);
    let own = format!("For this assignment, {}", inequality(instance, Some(assignment), prices));
    let all = match tree {
        [] => None,
        [PricedStep::Close(prices)] => {
            Some(format!("For every assignment, {}", inequality(instance, None, prices)))
        }
        _ => Some(format!(
            "For the other assignments the certificate has a tree of {} steps, with such \
             prices at each leaf.",
            tree.len()
        )),
    };
    document.list([own].into_iter().chain(all));
}

pub(super) fn preemptive(document: &mut Document, claim: &PreemptiveClaim, prices: &Prices) {
    let PreemptiveClaim { instance, objective, solution, pieces } = claim;
    problem(document, instance, Some(objective));
    if let Some(solution) = solution {
        document.say("Solution", "The jobs are compressed as follows, and run in these pieces.");
        job_table(document, instance, None, Some(&solution.compression));
        let columns = pieces.iter().take(MOST_ITEMS).map(|piece| {
            vec![
                piece.job.to_string(),
                piece.machine.to_string(),
                number(&piece.start),
                number(&piece.end),
            ]
        });
        let labels = ["piece of job", "machine", "start", "end"];
        document.table(&labels, columns.collect(), pieces.len().saturating_sub(MOST_ITEMS));
    }
    document.say("Evidence", WEAK_DUALITY);
    document.list([format!("For every schedule, {}", inequality(instance, None, prices))]);
}

pub(super) fn frontier(document: &mut Document, claim: &FrontierClaim, proofs: &[VertexProof]) {
    let FrontierClaim { instance, assignment, vertices, .. } = claim;
    problem(document, instance, None);
    if assignment.is_some() {
        solution(document, "Assignment", instance, assignment.as_deref(), None);
    }
    document.say("Frontier", "It is the line through these vertices.");
    let cells = |index: usize| vec![number(&vertices[index].0), number(&vertices[index].1)];
    document.numbered_table(
        &["vertex", "makespan $C$", "cost $X$"],
        vertices.len(),
        |_, _| false,
        cells,
    );
    if vertices.len() > MOST_ROWS || instance.jobs.len() > MOST_ITEMS {
        let says = "For each vertex the certificate has a compression that reaches it, and prices \
            which show that no solution lies beyond the next segment.";
        return document.say("Evidence", says);
    }
    let says = "Each vertex is reached by changing the compression of the one before, and its \
        prices show that no solution lies beyond the next segment.";
    document.say("Evidence", &format!("{WEAK_DUALITY} {says}"));
    document.list(proofs.iter().zip(1..).map(|(proof, vertex)| {
        let changes =
            proof.compress.iter().map(|(job, cut)| format!("$x_{job} = {}$", number(cut)));
        let changes = if proof.compress.is_empty() { "no change".into() } else { listed(changes) };
        let prices = inequality(instance, assignment.as_deref(), &proof.prices);
        format!("Vertex {vertex}: {changes}; {prices}")
    }));
}

pub(super) fn least_makespan(document: &mut Document, proof: Option<&PackingProof>) {
    let reason = match proof {
        None => return,
        Some(PackingProof::Simple) => "its makespan is the mean load or the longest job".into(),
        Some(PackingProof::Tree { steps, .. }) => {
            format!("a tree of {} shows that none is shorter", count(steps.len(), "step", "steps"))
        }
    };
    document
        .say("Choice of assignment", &format!("On the times from which it is chosen, {reason}."));
}

fn problem(document: &mut Document, instance: &Controllable, objective: Option<&Objective>) {
    let goal = match objective {
        None => String::new(),
        Some(Objective::TotalCost) => " The aim is the least $C + X$.".into(),
        Some(Objective::Budget(most)) => {
            format!(" The aim is the least $C$ with $X <= {}$.", number(most))
        }
        Some(Objective::Deadline(most)) => {
            format!(" The aim is the least $X$ with $C <= {}$.", number(most))
        }
    };
    let says = format!(
        "The number of machines is $m = {}$. Job $j$ takes $a_j - x_j$, where $0 <= x_j <= u_j$. \
         The makespan is $C$, and the compression cost is $X = sum_j c_j*x_j$.{goal}",
        instance.machines
    );
    document.say("Instance", &says);
    let jobs = &instance.jobs;
    let cells =
        |j: usize| [&jobs[j].time, &jobs[j].max_compression, &jobs[j].unit_cost].map(number).into();
    let labels = ["job $j$", "time $a_j$", "limit $u_j$", "unit cost $c_j$"];
    document.numbered_table(&labels, jobs.len(), |a, b| jobs[a] == jobs[b], cells);
}

fn solution(
    document: &mut Document,
    lead: &str,
    instance: &Controllable,
    assignment: Option<&[Ordinal]>,
    compression: Option<&[Rational]>,
) {
    let reached = assignment
        .zip(compression)
        .and_then(|(to, cuts)| instance.makespan_and_cost(to, cuts).ok());
    let says = reached.map_or("The jobs go to these machines.".into(), |(makespan, cost)| {
        format!("This one has $C = {}$ and $X = {}$.", number(&makespan), number(&cost))
    });
    document.say(lead, &says);
    job_table(document, instance, assignment, compression);
}

fn job_table(
    document: &mut Document,
    instance: &Controllable,
    assignment: Option<&[Ordinal]>,
    compression: Option<&[Rational]>,
) {
    let labels =
        [Some("job $j$"), assignment.map(|_| "machine"), compression.map(|_| "compression $x_j$")];
    let labels: Vec<_> = labels.into_iter().flatten().collect();
    let entry = |job: usize| (assignment.map(|to| to[job]), compression.map(|cuts| &cuts[job]));
    let cells = |job| {
        let (machine, cut) = entry(job);
        machine.map(|machine| machine.to_string()).into_iter().chain(cut.map(number)).collect()
    };
    document.numbered_table(&labels, instance.jobs.len(), |a, b| entry(a) == entry(b), cells);
}

/// "the prices … give αC + μX ≥ R.", worked out as the text tells the reader to.
fn inequality(instance: &Controllable, assignment: Option<&[Ordinal]>, prices: &Prices) -> String {
    let Prices { cost, total, machines, jobs } = prices;
    let price_of = |list: &[(Ordinal, Rational)], key: Ordinal| {
        let found = list.binary_search_by_key(&key, |entry| entry.0);
        found.map_or(Rational::zero(), |position| list[position].1.clone())
    };
    let mut least = Rational::zero();
    for (index, job) in instance.jobs.iter().enumerate() {
        let of_machine = assignment.map(|to| price_of(machines, to[index])).unwrap_or_default();
        let pi = total + of_machine + price_of(jobs, Ordinal::from_index(index));
        let saving = (&pi - cost * &job.unit_cost).max(Rational::zero());
        least += pi * &job.time - saving * &job.max_compression;
    }
    let listed_prices: Rational = machines.iter().chain(jobs).map(|(_, price)| price).sum();
    let per_makespan = total * Rational::from(instance.machines) + listed_prices;

    let common = [("mu", cost), ("y", total)].into_iter().filter(|(_, price)| price.is_positive());
    let common: Vec<_> =
        common.map(|(name, price)| format!("${name} = {}$", number(price))).collect();
    let on_machines = machines.iter().map(|(i, price)| format!("$y_{i} = {}$", number(price)));
    let on_jobs = jobs.iter().map(|(j, price)| format!("$z_{j} = {}$", number(price)));
    let terms =
        [(&per_makespan, "C"), (cost, "X")].into_iter().filter(|(factor, _)| factor.is_positive());
    let terms: Vec<_> = terms
        .map(|(factor, name)| match number(factor) {
            factor if factor == "1" => name.into(),
            factor if factor.contains('/') => format!("({factor})*{name}"),
            factor => format!("{factor}*{name}"),
        })
        .collect();
    if terms.is_empty() {
        return "no objective is below 0.".into();
    }
    let prices = listed(common.into_iter().chain(on_machines).chain(on_jobs));
    format!("the prices {prices} give ${} >= {}$.", terms.join(" + "), number(&least))
}
