//! Rejection. The proof puts a price on each position.

use super::document::{Document, MOST_ROWS, listed, math, rival, worked_sum};
use super::table::tuples;
use super::{parallel, standing};
use crate::certificate::RejectionClaim;
use crate::certificate::evidence::TardyStep;
use crate::check::internal::TardyRange;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{LoadObjective, Rejection, RejectionJob};
use crate::render::label::{count, number};

/// The prices of a larger instance are too many to follow by hand.
const MOST_PRICED_JOBS: usize = 10;

const WEIGHTS: &str = "Give the $l$th position from the end of machine $i$ the weight \
    $W_l = (1 + b)*W_{l - 1} + 1$, plus $alpha$ if $l > t_i$, with $W_0 = 0$. Let \
    $w_1 <= w_2 <= …$ be the weights on both machines.";

const BOUND: &str = "beta*(t_1 + t_2) + sum_j min(e_j, min_k (a_j*w_k + y_k)) - sum_k y_k";

pub(super) fn describe(
    document: &mut Document,
    claim: &RejectionClaim,
    has_rival: bool,
    tree: &[TardyStep],
) {
    let RejectionClaim { instance, cost, lower_bound: lower, upper_bound: upper, .. } = claim;
    let Rejection { deterioration, due_date_cost, tardy_cost, jobs } = instance;
    let [b, alpha, beta] = [deterioration, due_date_cost, tardy_cost].map(number);
    let cells = |job: usize| vec![number(&jobs[job].time), number(&jobs[job].penalty)];
    let few = tuples(jobs.len(), cells);
    let data = few.as_ref().map(|few| format!("the pairs $(a_j, e_j)$ be {few}"));
    let says = format!(
        "On two identical machines, job $j$ is rejected at the cost $e_j$, or takes $a_j + b*t$ if it \
         starts at $t$. The schedule also chooses a due date $d_j >= 0$ for each accepted job. If that job ends at $C_j$, it costs \
         $C_j + alpha*d_j$, plus $beta$ if it is tardy ($C_j > d_j$). Let $b = {b}$, $alpha = {alpha}$, \
         $beta = {beta}$, and let {}. Then the schedule {} has the total cost $K = {}$. {}",
        data.as_deref().unwrap_or("the jobs be those of #jobs#"),
        document.place(),
        number(cost),
        standing(("K", cost), (lower, upper), (LoadObjective::Makespan, "cost")),
    );
    document.propose(&format!("Rejection, {}", count(jobs.len(), "job", "jobs")), &says);
    if few.is_none() {
        let (heading, labels) = (("jobs", "The jobs."), ["job $j$", "time $a_j$", "penalty $e_j$"]);
        document.numbered_table(heading, &labels, jobs.len(), |a, b| jobs[a] == jobs[b], cells);
    }
    document.illustrate(&parallel::caption(
        "The schedule",
        has_rival && upper < cost,
        lower == upper,
    ));

    let see = if document.shows_all { "" } else { document.see() };
    document.start_proof(&format!("The checker adds up $K${see}."));
    if upper != cost {
        document.add(&format!("{} costs {}.", rival(has_rival && upper < cost), math(upper)));
    }
    lower_bound(document, instance, lower, tree);
}

#[inline(never)]
fn lower_bound(
    document: &mut Document,
    instance: &Rejection,
    lower: &Rational,
    tree: &[TardyStep],
) {
    let leaves = tree.iter().filter(|step| matches!(step, TardyStep::Close(_))).count();
    let (cases, lower) = (count(leaves, "case", "cases"), math(lower));
    let derivation = format!(
        "For the lower bound, let $t_i$ jobs be tardy on machine $i$, with $t_1 >= t_2$. {WEIGHTS} In the position of weight $w_k$, job $j$ adds $a_j*w_k$ to the cost{}. Charge it a price $y_k >= 0$ as well, and \
         subtract the prices of all positions. Since no position holds two jobs, this does not raise the cost, which is \
         therefore at least",
        document.by("position_weights")
    );
    if document.is_new(&derivation, &format!("We use the lower bound ${BOUND}$ from the proof of"))
    {
        document.add(&derivation);
        document.display(BOUND);
    }
    let ranges = "Where $t_i$ has a range, the first term uses its least value and the weights its greatest.";
    if leaves > MOST_ROWS / 2 || instance.jobs.len() > MOST_PRICED_JOBS {
        return document.add(&format!(
            "{ranges} The certificate covers all $(t_1, t_2)$ with {cases}, and has prices that make \
             this at least {lower} in each."
        ));
    }
    document
        .say(&format!("#cases# covers all $(t_1, t_2)$, and has no bound below {lower}. {ranges}"));
    let (mut open, mut rows) = (vec![TardyRange::all(instance)], Vec::new());
    for step in tree {
        let Some(range) = open.pop() else { break };
        match step {
            TardyStep::Halve(machine) => {
                open.extend(range.halves(machine.index(), instance).into_iter().flatten().rev());
            }
            TardyStep::Close(prices) => rows.push(case(instance, range, prices)),
        }
    }
    let head = ["$t_1$", "$t_2$", "weights $w_k$", "prices $y_k$", "bound"];
    document.steps(("cases", "The bound in each case. All further prices are 0."), &head, &rows);
}

/// A row of the table, worked out as the text tells the reader to.
#[inline(never)]
fn case(instance: &Rejection, range: TardyRange, prices: &[Rational]) -> Vec<String> {
    let (unit, weights) = instance.position_weights(range.most, prices.len() + 1);
    let weights: Vec<_> = weights.into_iter().map(|(weight, _)| weight * &unit).gather();
    let prices: Vec<_> = prices.iter().cloned().chain([Rational::zero()]).gather();
    let cheapest = |job: &RejectionJob| {
        let costs = weights.iter().zip(&prices).map(|(weight, price)| &job.time * weight + price);
        costs.fold(job.penalty.clone(), Ord::min)
    };
    let (terms, chosen) = worked_sum(&instance.jobs.iter().map(cheapest).gather::<Vec<_>>());
    let tardy = &instance.tardy_cost * Rational::from(range.fewest[0] + range.fewest[1]);
    let refund: Rational = prices.iter().sum();
    let bound = format!(
        "${} + {} - {} = {}$",
        number(&tardy),
        terms.map_or_else(|| number(&chosen), |terms| format!("({terms})")),
        number(&refund),
        number(&(&tardy + &chosen - &refund))
    );
    let [first, second] = [0, 1].map(|i| match (range.fewest[i], range.most[i]) {
        (fewest, most) if fewest == most => most.to_string(),
        (fewest, most) => format!("{fewest}–{most}"),
    });
    vec![first, second, listed(weights.iter().map(math)), listed(prices.iter().map(math)), bound]
}
