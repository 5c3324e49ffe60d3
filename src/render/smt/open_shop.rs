//! Open shops: a schedule, its density, bounds on the optimum, and the longest dense schedule.

use std::collections::BTreeMap;

use super::limit_size;
use super::script::SmtScript;
use super::term::{Formula, ZERO, all, any, apart, is_largest, pairs, real, sum};
use crate::certificate::OpenShopClaim;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::render::RenderError;

pub(super) const FIRST_IDLE_INSTANT: &str = "if a job and a machine are ever both idle, they first \
    are at 0 or \
    when an operation of theirs ends";

pub(super) fn state(script: &mut SmtScript, claim: &OpenShopClaim) -> Result<(), RenderError> {
    let OpenShopClaim {
        instance,
        starts,
        makespan,
        dense,
        lower_bound,
        upper_bound,
        dense_at_most,
    } = claim;
    let rivals = instance.times.len() + instance.machines();
    limit_size(&[
        instance.operations().count(),
        rivals,
        dense_at_most.as_ref().map_or(1, |_| rivals),
    ])?;
    let shop = ShopTerms::new(instance.operations().map(|(job, machine, _)| (job, machine)));
    let mut own = Formula::default();
    for (operation, (job, machine, time)) in shop.operations.iter().zip(instance.operations()) {
        script.constant(&operation.time, time);
        own.define(&operation.start, script.number(&starts[job][machine]));
        own.require(format!("(<= {ZERO} {})", operation.start));
    }
    script.constant("claimed-makespan", makespan);
    script.constant("claimed-lower", lower_bound);
    script.constant("claimed-upper", upper_bound);

    shop.constrain(&mut own);
    let says = "the claim's schedule is feasible and has the claimed makespan";
    script.covers(
        "has-makespan",
        says,
        own.and(is_largest("claimed-makespan", &shop.ends())).holds(),
    );
    if *dense {
        own.unknown("instant");
        own.require(any(shop
            .operations
            .iter()
            .map(|operation| shop.waits_idly(operation, "instant"))));
        script.covers(
            "is-dense",
            "no operation waits while its job and machine are both idle",
            own.fails(),
        );
        let factor = Rational::from(2) - Rational::one() / Rational::from(instance.machines());
        let loads = shop.loads().into_iter().chain([ZERO.into()]);
        let within =
            any(loads.map(|load| format!("(<= claimed-makespan (* {} {load}))", real(&factor))));
        let says = "the makespan is at most 2 - 1/m times the longest job or heaviest machine";
        script.covers("within-factor", says, within);
    }

    let schedules = shop.any_schedule(Formula::default());
    script.assumes("a schedule is no shorter than the work of any job or machine");
    let lengths = || shop.ends().into_iter().chain(shop.loads()).chain([ZERO.into()]);
    let shorter = schedules.and(all(lengths().map(|length| format!("(< {length} claimed-lower)"))));
    script.covers("none-better", "no schedule ends before the lower bound", shorter.fails());
    let reached = match upper_bound >= makespan {
        true => "(<= claimed-makespan claimed-upper)".into(),
        false => schedules
            .and(all(shop.ends().iter().map(|end| format!("(<= {end} claimed-upper)"))))
            .holds(),
    };
    script.covers("upper-reached", "some schedule ends by the upper bound", reached);
    if let Some(most) = dense_at_most {
        script.assumes(FIRST_IDLE_INSTANT);
        let most = script.constant("claimed-longest-dense", most);
        let mut longer =
            schedules.and(any(shop.ends().iter().map(|end| format!("(> {end} {most})"))));
        shop.require_dense(&mut longer);
        script.covers("none-longer", "no dense schedule is longer than claimed", longer.fails());
    }
    Ok(())
}

/// The names of an operation's numbers.
pub(super) struct OperationTerms {
    job: usize,
    machine: usize,
    pub(super) time: String,
    pub(super) start: String,
    end: String,
}

pub(super) struct ShopTerms {
    pub(super) operations: Vec<OperationTerms>,
    /// The positions of the operations of each job, and of each machine.
    of_job: BTreeMap<usize, Vec<usize>>,
    of_machine: BTreeMap<usize, Vec<usize>>,
}

impl ShopTerms {
    pub(super) fn new(operations: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut shop =
            Self { operations: Vec::new(), of_job: BTreeMap::new(), of_machine: BTreeMap::new() };
        for (position, (job, machine)) in operations.enumerate() {
            let [time, start, end] =
                ["time", "start", "end"].map(|stem| format!("{stem}-{}-{}", job + 1, machine + 1));
            shop.operations.push(OperationTerms { job, machine, time, start, end });
            shop.of_job.entry(job).or_default().push(position);
            shop.of_machine.entry(machine).or_default().push(position);
        }
        shop
    }

    fn groups(&self) -> impl Iterator<Item = Vec<&OperationTerms>> {
        let groups = self.of_job.values().chain(self.of_machine.values());
        groups.map(|group| group.iter().map(|&position| &self.operations[position]).gather())
    }

    /// The other operations of its job and of its machine.
    fn rivals(&self, own: &OperationTerms) -> impl Iterator<Item = &OperationTerms> {
        let groups = self.of_job.get(&own.job).into_iter().chain(self.of_machine.get(&own.machine));
        let operations = groups.flatten().map(|&position| &self.operations[position]);
        operations.filter(move |other| (other.job, other.machine) != (own.job, own.machine))
    }

    pub(super) fn ends(&self) -> Vec<String> {
        self.operations.iter().map(|operation| operation.end.clone()).gather()
    }

    /// The work of each job and of each machine.
    pub(super) fn loads(&self) -> Vec<String> {
        self.groups().map(|group| sum(group.iter().map(|operation| &operation.time))).gather()
    }

    fn constrain(&self, formula: &mut Formula) {
        for OperationTerms { time, start, end, .. } in &self.operations {
            formula.define(end, format!("(+ {start} {time})"));
        }
        for group in self.groups() {
            formula.require_all(
                pairs(&group).map(|(a, b)| apart((&a.start, &a.end), (&b.start, &b.end))),
            );
        }
    }

    pub(super) fn any_schedule(&self, mut formula: Formula) -> Formula {
        for operation in &self.operations {
            formula.unknown(&operation.start);
        }
        self.constrain(&mut formula);
        formula
    }

    fn waits_idly(&self, own: &OperationTerms, instant: &str) -> String {
        let busy = self.rivals(own).map(|OperationTerms { start, end, .. }| {
            format!("(and (<= {start} {instant}) (< {instant} {end}))")
        });
        format!("(and (< {instant} {}) (not {}))", own.start, any(busy))
    }

    pub(super) fn require_dense(&self, formula: &mut Formula) {
        for own in &self.operations {
            let instants = self.rivals(own).map(|other| other.end.as_str()).chain([ZERO]);
            formula.require_all(
                instants.map(|instant| format!("(not {})", self.waits_idly(own, instant))),
            );
        }
    }
}
