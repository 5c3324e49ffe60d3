//! Weak duality for the compression LP: what a set of prices proves.
//!
//! Each *row* (a machine's jobs, or a job with no machine) is at most the makespan C long, and all
//! jobs together at most m·C. Add these up with prices, and add μ times the cost X. A job whose
//! time is priced at π in all contributes π(a − x) + μcx ≥ πa − u·max(0, π − μc).

use std::collections::BTreeMap;

use super::refusal::{Checked, refuse, require, summable};
use crate::certificate::evidence::Prices;
use crate::exact::{Rational, SumOfProducts, allowance};
use crate::problem::{Controllable, ControllableJob, Objective, Ordinal};

/// A lower bound on an objective. The derived order makes `Infeasible` the strongest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Floor {
    AtLeast(Rational),
    Infeasible,
}

impl std::fmt::Display for Floor {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::AtLeast(value) => write!(out, "at least {value}"),
            Self::Infeasible => write!(out, "infeasible"),
        }
    }
}

/// Every solution has `per_makespan`·C + `per_cost`·X ≥ `least`, and neither factor is negative.
pub(super) struct HalfPlane {
    pub(super) per_makespan: Rational,
    pub(super) per_cost: Rational,
    pub(super) least: Rational,
}

impl HalfPlane {
    fn floor(&self, objective: &Objective) -> Floor {
        let Self { per_makespan, per_cost, least } = self;
        let (rest, factor) = match objective {
            Objective::TotalCost => (least.clone(), per_makespan.max(per_cost)),
            Objective::Budget(budget) => (least - per_cost * budget, per_makespan),
            Objective::Deadline(deadline) => (least - per_makespan * deadline, per_cost),
        };
        match (rest.is_positive(), factor.is_positive()) {
            (true, true) => Floor::AtLeast(rest / factor),
            (true, false) => Floor::Infeasible,
            (false, _) => Floor::AtLeast(Rational::zero()),
        }
    }
}

/// The solutions in which some jobs, or all, or none, have a given machine.
pub(super) struct Priced<'a> {
    instance: &'a Controllable,
    machine_of: &'a [Option<Ordinal>],
    machines: BTreeMap<Ordinal, PricedRow<'a>>,
    all: PricedRow<'a>,
}

impl<'a> Priced<'a> {
    pub(super) fn new(instance: &'a Controllable, machine_of: &'a [Option<Ordinal>]) -> Self {
        let mut machines = BTreeMap::<Ordinal, PricedRow>::new();
        for (job, machine) in instance.jobs.iter().zip(machine_of) {
            if let Some(machine) = machine {
                machines.entry(*machine).or_default().jobs.push(job);
            }
        }
        Self { instance, machine_of, machines, all: PricedRow::new(instance.jobs.iter().collect()) }
    }

    /// Does most of the work once, for all the prices to come.
    pub(super) fn for_many_prices(mut self) -> Checked<Self> {
        self.machines.values_mut().chain([&mut self.all]).try_for_each(PricedRow::sort)?;
        Ok(self)
    }

    /// Checks that `prices` prove `needed` for the objective.
    pub(super) fn prove(
        &self,
        prices: &Prices,
        objective: &Objective,
        needed: &Floor,
    ) -> Checked<()> {
        let shown = self.half_plane(prices)?.floor(objective);
        require!(shown >= *needed, BoundNotShown, "the prices", needed, shown);
        Ok(())
    }

    pub(super) fn half_plane(&self, prices: &Prices) -> Checked<HalfPlane> {
        let Prices { cost, total, machines, jobs } = prices;
        let listed = || machines.iter().chain(jobs).map(|(_, price)| price);
        for price in listed().chain([cost, total]) {
            require!(!price.is_negative(), WrongSign, "the prices", price, "none may be negative");
        }
        summable("prices", listed())?;
        summable("prices", [cost])?;
        summable("prices", [total])?;
        let rising = |list: &[(Ordinal, Rational)]| list.is_sorted_by(|a, b| a.0 < b.0);
        let follows = "they are out of order, or one is repeated";
        require!(
            rising(machines) && rising(jobs),
            BadStep,
            "the prices",
            "one for each row",
            follows
        );

        let mut least = self.all.least(total, cost)?;
        let mut add = |row: &PricedRow, price| -> Checked<()> {
            least += row.least(&(total + price), cost)? - row.least(total, cost)?;
            Ok(allowance::spend(1)?)
        };
        for (machine, price) in machines {
            let Some(row) = self.machines.get(machine) else {
                return refuse!(
                    BadStep,
                    "the prices",
                    format!("machine {machine} has jobs"),
                    "it has none"
                );
            };
            add(row, price)?;
        }
        for (job, price) in jobs {
            let free = self.machine_of.get(job.index()) == Some(&None);
            require!(
                free,
                BadStep,
                "the prices",
                format!("job {job} has no machine yet"),
                "no such job is free"
            );
            add(&PricedRow::new(vec![&self.instance.jobs[job.index()]]), price)?;
        }
        let per_makespan =
            total * Rational::from(self.instance.machines) + listed().sum::<Rational>();
        Ok(HalfPlane { per_makespan, per_cost: cost.clone(), least })
    }
}

/// Jobs whose time has one price.
#[derive(Default)]
struct PricedRow<'a> {
    jobs: Vec<&'a ControllableJob>,
    /// Once the jobs are sorted by unit cost: Σ(a − x) and Σcx with the k cheapest fully
    /// compressed, for each k.
    totals: Vec<(Rational, Rational)>,
}

impl<'a> PricedRow<'a> {
    fn new(jobs: Vec<&'a ControllableJob>) -> Self {
        Self { jobs, totals: Vec::new() }
    }

    fn sort(&mut self) -> Checked<()> {
        self.jobs.sort_by_cached_key(|job| job.unit_cost.clone());
        self.totals = vec![(self.jobs.iter().map(|job| &job.time).sum(), Rational::zero())];
        for (rank, job) in self.jobs.iter().enumerate() {
            allowance::spend(1)?;
            let ((time, cost), most) = (&self.totals[rank], &job.max_compression);
            self.totals.push((time - most, cost + most * &job.unit_cost));
        }
        Ok(())
    }

    /// Σ πa − u·max(0, π − μc) over the row, for π and μ that are not negative. That is
    /// Σ π(a − x) + μcx, with x = u for the jobs that have μc < π, and x = 0 for the others.
    fn least(&self, pi: &Rational, mu: &Rational) -> Checked<Rational> {
        if pi.is_zero() {
            return Ok(Rational::zero());
        }
        let break_even = mu.is_positive().then(|| pi / mu);
        let pays = |job: &ControllableJob| break_even.as_ref().is_none_or(|c| job.unit_cost < *c);
        if !self.totals.is_empty() {
            let (time, cost) = &self.totals[self.jobs.partition_point(|job| pays(job))];
            return Ok(pi * time + mu * cost);
        }
        let (mut time, mut cost) = (Rational::zero(), SumOfProducts::new());
        for job in &self.jobs {
            allowance::spend(1)?;
            time += &job.time;
            if pays(job) {
                time -= &job.max_compression;
                cost.add(&job.unit_cost, &job.max_compression);
            }
        }
        Ok(pi * time + mu * cost.value())
    }
}
