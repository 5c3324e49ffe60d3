//! Controllable times. The proof is always a set of prices.

use super::document::{Document, MOST_ROWS, listed, math};
use super::prices::{self, PricedSum};
use super::table::tuples;
use super::{method, parallel, rule, standing};
use crate::certificate::evidence::{PackingProof, PricedStep, Prices, Solution, VertexProof};
use crate::certificate::{ControllableClaim, FrontierClaim, Method, Overall, PreemptiveClaim};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Controllable, LoadObjective, Objective, Ordinal};
use crate::render::label::{count, noun, number};
use crate::rule::RuleName;

/// With more jobs, a frontier's steps are too long for a table.
const MOST_IN_A_STEP: usize = 8;

const ALGORITHM_H: &str = "H(A) assigns the jobs with an algorithm A for the makespan, and then \
    compresses them optimally. If A has the worst-case ratio $rho$, let $q >= rho$ solve \
    $(q - rho)^2 = rho*(m - 1)$, and let $v = rho/q^2$ and $w = 1 - (m - 1)*v$. For a job of time $a$ \
    that may be compressed by $u$ at the unit cost $c$, A is given the time $a - theta*u$. Here \
    $theta = 1$ if $c <= v$, $theta = 0$ if $c >= w$, and $theta = (w - c)/(w - v)$ in between.";

pub(super) fn define_h(document: &mut Document) {
    document.once(ALGORITHM_H, "H(A) is as in");
}

/// The quantity to make small, the side condition, and the end of the problem's notation.
fn aim(objective: &Objective) -> (&'static str, String, String) {
    let within = |symbol: &str, most| format!("{symbol} <= {}", number(most));
    match objective {
        Objective::TotalCost => ("C + X", String::new(), "| C + X".into()),
        Objective::Budget(most) => {
            ("C", format!(" with ${}$", within("X", most)), format!(", {} | C", within("X", most)))
        }
        Objective::Deadline(most) => {
            ("X", format!(" with ${}$", within("C", most)), format!(", {} | X", within("C", most)))
        }
    }
}

/// The data of the jobs as a list, if they are few. Otherwise they go in a table.
fn few_jobs(instance: &Controllable) -> Option<String> {
    tuples(instance.jobs.len(), |job| data(instance, job))
}

fn data(instance: &Controllable, job: usize) -> Vec<String> {
    let job = &instance.jobs[job];
    [&job.time, &job.max_compression, &job.unit_cost].map(number).into()
}

/// States the problem, and then `result`. `fields` are the last two of its notation. A table of the
/// jobs also has their machines and their compression, as far as those are given.
fn propose(
    document: &mut Document,
    instance: &Controllable,
    (name, fields): (&str, &str),
    result: &str,
    (assignment, compression): (Option<&[Ordinal]>, Option<&[Rational]>),
) {
    let (m, jobs, few) = (instance.machines, &instance.jobs, few_jobs(instance));
    let given = few.as_ref().map(|few| format!("$(a_j, u_j, c_j)$ be {few}"));
    let says = format!(
        "On $m = {m}$ identical {} ($P {m} | {fields}$), job $j$ takes the time $a_j - x_j$, where its \
         compression $x_j$ is chosen from $[0, u_j]$. Let $C$ be the makespan and $X = sum_j c_j*x_j$ \
         the cost of compression. Let {}. {result}",
        noun(m, "machine", "machines"),
        given.as_deref().unwrap_or("the jobs be those of #jobs#")
    );
    document.propose(&format!("{name}, $m = {m}$, {}", count(jobs.len(), "job", "jobs")), &says);
    if few.is_some() {
        return;
    }
    let chosen = |job: usize| (assignment.map(|to| to[job]), compression.map(|cuts| &cuts[job]));
    let cells = |job| {
        let (machine, cut) = chosen(job);
        let chosen = machine.map(|own| own.to_string()).into_iter().chain(cut.map(number));
        data(instance, job).into_iter().chain(chosen).gather()
    };
    let mut labels = vec!["job $j$", "time $a_j$", "limit $u_j$", "unit cost $c_j$"];
    labels.extend(
        assignment.map(|_| "machine").into_iter().chain(compression.map(|_| "compression $x_j$")),
    );
    let same = |a: usize, b: usize| jobs[a] == jobs[b] && chosen(a) == chosen(b);
    let caption =
        if labels.len() > 4 { "The jobs, and what is chosen for each." } else { "The jobs." };
    document.numbered_table(("jobs", caption), &labels, jobs.len(), same, cells);
}

/// A name for a title, and sentences that give the assignment and say where it comes from.
fn chosen(
    instance: &Controllable,
    method: Option<&Method>,
    assignment: &[Ordinal],
) -> (&'static str, String) {
    let place = match few_jobs(instance) {
        Some(_) => {
            format!(
                "to the machines {}, respectively",
                listed(assignment.iter().map(|own| format!("${own}$")))
            )
        }
        None => "as in that table".into(),
    };
    let (name, origin) = match method {
        None => ("A given assignment", ""),
        Some(Method::HLpt) => {
            ("H(LPT)", " This is what H(A) does if A is LPT and $rho = 4/3 - 1/(3*m)$.")
        }
        Some(Method::HExact) => ("H(exact)", " H(A) may choose this if A is exact ($rho = 1$)."),
        Some(Method::NoCompression) => {
            ("Assigning first", " Without compression, no assignment has a smaller makespan.")
        }
    };
    (name, format!("Assign the jobs {place}.{origin}"))
}

fn define_method(document: &mut Document, method: Option<&Method>) {
    if let Some(Method::HLpt | Method::HExact) = method {
        define_h(document);
    }
    if method == Some(&Method::HLpt) {
        rule::define(document, &RuleName::Lpt);
    }
}

#[inline(never)]
pub(super) fn describe(
    document: &mut Document,
    claim: &ControllableClaim,
    least_makespan: Option<&PackingProof>,
    prices: &Prices,
    best: Option<&Solution>,
    tree: &[PricedStep],
) {
    let ControllableClaim { instance, objective, method, assignment, solution, overall } = claim;
    let (symbol, condition, field) = aim(objective);
    let (name, assigned) = chosen(instance, method.as_ref(), assignment);
    let all = match (overall, solution) {
        (None, _) => "Nothing is claimed of other assignments.".into(),
        (Some(Overall::Infeasible), _) => "Nor is there for any other.".into(),
        (Some(Overall::Bounds { lower, upper: None }), _) => {
            format!("No assignment gets below {}.", math(lower))
        }
        (Some(Overall::Bounds { lower, upper: Some(upper) }), Some(own)) => {
            standing(("K", &own.value), (lower, upper), (LoadObjective::Makespan, "value"))
                .replace("No schedule has", "No other assignment has")
                .replace("The least possible", "Over all assignments, the least")
        }
        (Some(Overall::Bounds { lower, upper: Some(upper) }), None) => {
            format!(
                "Over all assignments, the least ${symbol}$ is between {} and {}.",
                math(lower),
                math(upper)
            )
        }
    };
    let own = match solution {
        Some(own) => format!(
            "For this assignment, the least value of ${symbol}${condition} is ${}{}$.",
            if all.contains("$K") { "K = " } else { "" },
            number(&own.value)
        ),
        None => format!("For this assignment, there is no compression{condition}."),
    };
    let compression = solution.as_ref().map(|solution| solution.compression.as_slice());
    let (title, says) = ((name, &*format!("contr {field}")), format!("{assigned} {own} {all}"));
    propose(document, instance, title, &says, (Some(assignment), compression));
    define_method(document, method.as_ref());
    let first = if solution.is_some() {
        "The assignment with its best compression"
    } else {
        "The assignment, fully compressed"
    };
    let (beaten, exact) = match overall {
        Some(Overall::Bounds { lower, upper: Some(upper) }) => {
            (solution.as_ref().is_none_or(|own| *upper < own.value), lower == upper)
        }
        _ => (false, false),
    };
    let has_rival = beaten && best.is_some();
    document.illustrate(&parallel::caption(first, has_rival, exact));

    document.start_proof("");
    method::justify(document, instance, (method.as_ref(), assignment), least_makespan);
    let reached = |lead: &str, to: &[Ordinal], cuts: &[Rational]| {
        let (makespan, cost) = instance.makespan_and_cost(to, cuts).unwrap_or_default();
        format!("{lead} has $C = {}$ and $X = {}$.", number(&makespan), number(&cost))
    };
    let upper = if has_rival { "The upper schedule of §" } else { "The schedule of §" };
    let fully: Vec<_> = instance.jobs.iter().map(|job| job.max_compression.clone()).gather();
    let cuts = compression.unwrap_or(&fully);
    let how = match (compression, few_jobs(instance)) {
        _ if cuts.iter().all(Rational::is_zero) => " compresses nothing and",
        (None, _) => " compresses every job fully and",
        (Some(_), None) => ", with the compression of #jobs#,",
        (Some(_), Some(_)) => "",
    };
    document.add(&reached(&format!("{upper}{how}"), assignment, cuts));
    if let Some(Solution { assignment, compression }) = best {
        let lead = if has_rival { "The lower one" } else { "A second solution" };
        document.add(&reached(lead, assignment, compression));
    }
    let leaves = tree.iter().filter_map(|step| match step {
        PricedStep::Close(prices) => Some(prices),
        PricedStep::Place(_) => None,
    });
    prices::derive(document, leaves.clone().chain([prices]));
    let own = PricedSum::new(instance, Some(assignment), prices);
    document.add(&own.conclusion("For the given assignment", objective));
    document.add(&match tree {
        [] => String::new(),
        [PricedStep::Close(prices)] => {
            PricedSum::new(instance, None, prices).conclusion("For any assignment", objective)
        }
        _ => format!(
            "Branching on the machine of one job after another splits all assignments into {}. For each, \
             the certificate has prices that give the stated bound in the same way.",
            count(leaves.count(), "case", "cases")
        ),
    });
}

pub(super) fn preemptive(document: &mut Document, claim: &PreemptiveClaim, prices: &Prices) {
    let PreemptiveClaim { instance, objective, solution, pieces } = claim;
    let (symbol, condition, field) = aim(objective);
    let result = match solution {
        Some(own) => format!(
            "If jobs may be preempted, the least value of ${symbol}${condition} is {}. The schedule {} reaches it with at most {}.",
            math(&own.value),
            document.place(),
            count(instance.machines - 1, "preemption", "preemptions")
        ),
        None => format!("Even if jobs may be preempted, there is no schedule{condition}."),
    };
    let compression = solution.as_ref().map(|solution| solution.compression.as_slice());
    let title = ("Preemption", &*format!("pmtn, contr {field}"));
    propose(document, instance, title, &result, (None, compression));
    document.illustrate("An optimal schedule with preemption.");
    document.start_proof("");
    let reached = compression.map(|cuts| instance.preemptive_makespan_and_cost(pieces, cuts));
    if let Some(Ok((makespan, cost))) = reached {
        document.add(&format!(
            "The checker confirms that no two pieces of one job or one machine overlap, and that the \
             pieces of job $j$ add up to $a_j - x_j$. The schedule of § has $C = {}$ and $X = {}$.",
            number(&makespan),
            number(&cost)
        ));
    }
    prices::derive(document, [prices]);
    document
        .add(&PricedSum::new(instance, None, prices).conclusion("For this instance", objective));
}

#[inline(never)]
pub(super) fn frontier(
    document: &mut Document,
    claim: &FrontierClaim,
    least_makespan: Option<&PackingProof>,
    proofs: &[VertexProof],
) {
    let FrontierClaim { instance, method, assignment, vertices } = claim;
    let (case, fields) = match assignment {
        Some(to) => {
            let assigned = chosen(instance, method.as_ref(), to).1;
            (format!("{assigned} For this assignment,"), "contr | C, X")
        }
        None => ("If jobs may be preempted,".into(), "pmtn, contr | C, X"),
    };
    let point =
        |(time, cost): &(Rational, Rational)| format!("$({}, {})$", number(time), number(cost));
    let is_long = vertices.len() > MOST_ROWS / 2;
    let points =
        if is_long { "the vertices of #line#".into() } else { listed(vertices.iter().map(point)) };
    let result = format!(
        "{case} the efficient (Pareto-optimal) pairs $(C, X)$ are exactly the points of the polygonal line through {points}."
    );
    propose(document, instance, ("A frontier", fields), &result, (assignment.as_deref(), None));
    if is_long {
        let (heading, labels) =
            (("line", "The vertices of the frontier."), ["vertex", "$C$", "$X$"]);
        let cells = |at: usize| vec![number(&vertices[at].0), number(&vertices[at].1)];
        document.numbered_table(heading, &labels, vertices.len(), |_, _| false, cells);
    }
    define_method(document, method.as_ref());
    document.illustrate("The least cost of compression for each makespan.");

    let is_short = !is_long && instance.jobs.len() <= MOST_IN_A_STEP;
    let place = if is_short { "#vertices#" } else { "the certificate" };
    document.start_proof("");
    if let Some(to) = assignment {
        method::justify(document, instance, (method.as_ref(), to), least_makespan);
    }
    document.add(&format!(
        "Each vertex of § is reached by a compression in {place}{}, and each point between two by a \
         convex combination.",
        document.by("mcnaughton")
    ));
    prices::derive(document, proofs.iter().map(|proof| &proof.prices));
    document.add(
        "With the prices of a vertex, this is an equality there and at the next vertex, so no solution \
         lies below the segment between them. The prices of the last vertex show that no makespan is smaller.",
    );
    if !is_short {
        return;
    }
    let mut cuts = vec![Rational::zero(); instance.jobs.len()];
    let row = |(vertex, proof): (_, &VertexProof)| {
        proof.compress.iter().for_each(|(job, cut)| cuts[job.index()] = cut.clone());
        let priced = PricedSum::new(instance, assignment.as_deref(), &proof.prices);
        let inequality = format!("${}$", priced.formula());
        vec![point(vertex), listed(cuts.iter().map(math)), priced.prices, inequality]
    };
    let rows: Vec<_> = vertices.iter().zip(proofs).map(row).gather();
    let heading = ("vertices", "The vertices, with their compressions and prices.");
    document.steps(heading, &["$(C, X)$", "$x_j$", "prices", "inequality"], &rows);
}
