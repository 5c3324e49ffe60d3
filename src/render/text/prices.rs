//! The inequality that a set of prices gives for controllable times, worked out term by term.

use super::document::{Document, in_words, listed, worked_sum};
use crate::certificate::evidence::Prices;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Controllable, Objective, Ordinal};
use crate::render::invariant::multiple;
use crate::render::label::number;

const INEQUALITY: &str = "lambda*C + mu*X >= sum_j (pi_j*a_j - u_j*max(0, pi_j - mu*c_j))";

/// Derives the inequality, for the prices on machines and on single jobs that `all` use.
pub(super) fn derive<'a>(document: &mut Document, all: impl IntoIterator<Item = &'a Prices>) {
    let mut used = [false; 3];
    for Prices { total, machines, jobs, .. } in all {
        let own = [total.is_positive(), !machines.is_empty(), !jobs.is_empty()];
        used = [0, 1, 2].map(|kind| used[kind] || own[kind]);
    }
    used[0] |= used == [false; 3];
    let kinds = [
        ["the total time is at most $m*C$", "$y$", "m*y", "y"],
        ["the load of machine $i$ is at most $C$", "$y_i$", "sum_i y_i", "y_i"],
        ["the time of job $j$ is at most $C$", "$z_j$", "sum_j z_j", "z_j"],
    ];
    let part = |column: usize| -> Vec<String> {
        kinds.iter().zip(used).filter(|own| own.1).map(|own| own.0[column].into()).gather()
    };
    let (facts, prices) = (in_words(part(0)), in_words(part(1)));
    let (lambda, pi) = (part(2).join(" + "), part(3).join(" + "));
    let machine = if used[1] { " for job $j$ on machine $i$" } else { "" };
    let by = if part(1).len() > 1 { "these by prices" } else { "this by a price" };
    let symbols = format!("$lambda = {lambda}$, and $pi_j = {pi}${machine}");
    document.add(&format!("In any solution, {facts}."));
    let again =
        format!("Multiply {by} {prices}; put {symbols}. Then ${INEQUALITY}$, as in the proof of");
    if document.is_new(INEQUALITY, &again) {
        document.add(&format!(
            "Multiply {by} {prices}, add up, and add $mu*X$. Prices, $mu$ included, are never negative, \
             and 0 unless named. Put {symbols}. Job $j$ then contributes $pi_j*(a_j - x_j) + mu*c_j*x_j$, \
             which is least at $x_j = 0$ or $x_j = u_j$. Hence"
        ));
        document.display(INEQUALITY);
    }
}

/// `per_makespan`·C + `per_cost`·X is at least the sum of `terms`.
pub(super) struct PricedSum {
    /// Those that are not 0.
    pub(super) prices: String,
    per_makespan: Rational,
    per_cost: Rational,
    terms: Vec<Rational>,
}

impl PricedSum {
    pub(super) fn new(
        instance: &Controllable,
        assignment: Option<&[Ordinal]>,
        prices: &Prices,
    ) -> Self {
        let Prices { cost, total, machines, jobs } = prices;
        let price_of = |list: &[(Ordinal, Rational)], key: Ordinal| {
            let found = list.binary_search_by_key(&key, |entry| entry.0);
            found.map_or(Rational::zero(), |position| list[position].1.clone())
        };
        let terms = instance.jobs.iter().enumerate().map(|(index, job)| {
            let of_machine = assignment.map(|to| price_of(machines, to[index])).unwrap_or_default();
            let pi = total + of_machine + price_of(jobs, Ordinal::from_index(index));
            let saving = (&pi - cost * &job.unit_cost).max(Rational::zero());
            pi * &job.time - saving * &job.max_compression
        });
        let listed_prices: Rational = machines.iter().chain(jobs).map(|(_, price)| price).sum();
        let common =
            [("mu", cost), ("y", total)].into_iter().filter(|(_, price)| price.is_positive());
        let common = common.map(|(name, price)| format!("${name} = {}$", number(price)));
        let on_machines = machines.iter().map(|(i, price)| format!("$y_{i} = {}$", number(price)));
        let on_jobs = jobs.iter().map(|(j, price)| format!("$z_{j} = {}$", number(price)));
        Self {
            prices: listed(common.chain(on_machines).chain(on_jobs)),
            per_makespan: total * Rational::from(instance.machines) + listed_prices,
            per_cost: cost.clone(),
            terms: terms.gather(),
        }
    }

    /// The inequality as a formula, with a term for each job if they are few.
    pub(super) fn formula(&self) -> String {
        let left = [(&self.per_makespan, "C"), (&self.per_cost, "X")].into_iter();
        let left = left.filter(|(factor, _)| factor.is_positive());
        let left = left.map(|(factor, name)| multiple(&number(factor), name));
        let left = left.reduce(|sum, term| format!("{sum} + {term}")).unwrap_or("0".into());
        let (terms, least) = worked_sum(&self.terms);
        format!(
            "{left} >= {}{}",
            terms.map(|terms| terms + " = ").unwrap_or_default(),
            number(&least)
        )
    }

    /// What the prices give `whose` solutions, and what follows for the objective.
    pub(super) fn conclusion(&self, whose: &str, objective: &Objective) -> String {
        let Self { prices, per_makespan, per_cost, terms } = self;
        let least: Rational = terms.iter().sum();
        let (rest, factor, symbol, given) = match objective {
            Objective::TotalCost => (least, per_makespan.max(per_cost), "C + X", None),
            Objective::Budget(most) => {
                (least - per_cost * most, per_makespan, "C", Some(("X", most)))
            }
            Objective::Deadline(most) => {
                (least - per_makespan * most, per_cost, "X", Some(("C", most)))
            }
        };
        let given = given.map(|(name, most)| format!("${name} <= {}$", number(most)));
        if !rest.is_positive() {
            return format!("{whose}, no prices are needed, since ${symbol} >= 0$.");
        }
        let is_plain = given.is_none() && per_makespan == per_cost && *per_cost == Rational::one();
        let follows = match (factor.is_positive().then(|| number(&(rest / factor))), given) {
            _ if is_plain => String::new(),
            (Some(floor), Some(given)) => format!(", so {given} forces ${symbol} >= {floor}$"),
            (Some(floor), None) => format!(", so ${symbol} >= {floor}$"),
            (None, given) => format!(", which rules out {}", given.unwrap_or_default()),
        };
        format!("{whose}, taking {prices} gives ${}${follows}.", self.formula())
    }
}
