//! Controllable times: P1 to P3 and the frontier, with an assignment, without, or with preemption.

use super::limit_size;
use super::parallel::{assigned_loads, free_loads};
use super::script::SmtScript;
use super::term::{Formula, ZERO, all, any, apart, pairs, real, sum};
use crate::certificate::{
    Compressed, ControllableClaim, FrontierClaim, Method, Overall, PreemptiveClaim,
};
use crate::gather::Gather;
use crate::problem::{Controllable, Objective, Ordinal};
use crate::render::RenderError;

#[derive(Clone, Copy)]
enum Allocation<'a> {
    Fixed(&'a [Ordinal]),
    Free,
    Preemptive,
}

#[inline(never)]
pub(super) fn state(script: &mut SmtScript, claim: &ControllableClaim) -> Result<(), RenderError> {
    let ControllableClaim { instance, objective, method, assignment, solution, overall } = claim;
    limit_size(&[instance.jobs.len(), instance.machines])?;
    let problem = InstanceTerms::new(script, instance);
    problem.state_method(script, method.as_ref(), assignment);
    let goal = ObjectiveTerms::new(script, objective);
    let fixed = problem.solutions(Allocation::Fixed(assignment)).and(goal.limit);
    if let Some(solution) = solution {
        let (mut own, times) = problem.given(script, solution, &goal);
        let loads = assigned_loads(&problem.idle(), &[], &times, assignment);
        define_makespan(&mut own, &loads);
        script.covers(
            "has-value",
            "the claim's compression is feasible and has the claimed value",
            own.holds(),
        );
        let better = fixed.and(format!("(< {} claimed-value)", goal.value));
        script.covers(
            "best-compression",
            "no compression of this assignment does better",
            better.fails(),
        );
    } else {
        script.covers(
            "assignment-fails",
            "this assignment cannot meet the deadline",
            fixed.fails(),
        );
    }

    let free = problem.solutions(Allocation::Free).and(goal.limit);
    match overall {
        None => {}
        Some(Overall::Infeasible) => {
            script.covers("all-fail", "no assignment can meet the deadline", free.fails());
        }
        Some(Overall::Bounds { lower, upper }) => {
            script.constant("claimed-lower", lower);
            let better = free.and(format!("(< {} claimed-lower)", goal.value));
            script.covers("none-better", "no solution is below the lower bound", better.fails());
            if let Some(upper) = upper {
                script.constant("claimed-upper", upper);
                let reached = match solution.as_ref().is_some_and(|own| own.value <= *upper) {
                    true => "(<= claimed-value claimed-upper)".into(),
                    false => free.and(format!("(<= {} claimed-upper)", goal.value)).holds(),
                };
                script.covers("upper-reached", "some solution reaches the upper bound", reached);
            }
        }
    }
    Ok(())
}

#[inline(never)]
pub(super) fn state_preemptive(
    script: &mut SmtScript,
    claim: &PreemptiveClaim,
) -> Result<(), RenderError> {
    let PreemptiveClaim { instance, objective, solution, pieces } = claim;
    limit_size(&[instance.jobs.len() + pieces.len(), pieces.len()])?;
    let problem = InstanceTerms::new(script, instance);
    let goal = ObjectiveTerms::new(script, objective);
    script.assumes("a schedule is no shorter than its longest job or its mean load");
    let relaxed = problem.solutions(Allocation::Preemptive).and(goal.limit);
    let Some(solution) = solution else {
        script.covers("all-fail", "no preemptive schedule meets the deadline", relaxed.fails());
        return Ok(());
    };
    let (mut own, times) = problem.given(script, solution, &goal);
    let starts = script.constants("piece-start", pieces.iter().map(|piece| &piece.start));
    let ends = script.constants("piece-end", pieces.iter().map(|piece| &piece.end));
    let spans: Vec<_> = pieces.iter().zip(starts.iter().zip(&ends)).gather();
    let mut done = vec![Vec::new(); times.len()];
    for (piece, (start, end)) in &spans {
        own.require(format!("(<= {ZERO} {start} {end})"));
        done[piece.job.index()].push(format!("(- {end} {start})"));
    }
    own.require_all(
        done.iter().zip(&times).map(|(done, time)| format!("(= {} {time})", sum(done))),
    );
    let rivals = pairs(&spans).filter(|((a, _), (b, _))| a.job == b.job || a.machine == b.machine);
    own.require_all(rivals.map(|((_, a), (_, b))| apart((a.0, a.1), (b.0, b.1))));
    let breaks = done.iter().map(|done| real(&done.len().saturating_sub(1).into()));
    own.require(format!("(< {} {})", sum(breaks), real(&instance.machines.into())));
    define_makespan(&mut own, &ends);
    let says =
        "the claim's schedule is feasible, has the claimed value and at most m - 1 preemptions";
    script.covers("has-value", says, own.holds());
    let better = relaxed.and(format!("(< {} claimed-value)", goal.value));
    script.covers("none-better", "no preemptive schedule does better", better.fails());
    Ok(())
}

#[inline(never)]
pub(super) fn state_frontier(
    script: &mut SmtScript,
    claim: &FrontierClaim,
) -> Result<(), RenderError> {
    let FrontierClaim { instance, method, assignment, vertices } = claim;
    limit_size(&[instance.jobs.len() + instance.machines, vertices.len()])?;
    let problem = InstanceTerms::new(script, instance);
    match assignment {
        Some(assignment) => {
            limit_size(&[instance.jobs.len(), instance.machines])?;
            problem.state_method(script, method.as_ref(), assignment);
        }
        None => script.assumes(
            "McNaughton's rule: the least preemptive makespan is the \
            larger of the longest job and the mean load",
        ),
    }
    script.assumes(
        "a mixture of two compressions is one, so the line between two reached vertices is reached",
    );
    let solutions =
        problem.solutions(assignment.as_deref().map_or(Allocation::Preemptive, Allocation::Fixed));
    let makespans = script.constants("claimed-makespan", vertices.iter().map(|vertex| &vertex.0));
    let costs = script.constants("claimed-cost", vertices.iter().map(|vertex| &vertex.1));
    let points: Vec<_> = makespans.iter().zip(&costs).gather();
    let slopes =
        vertices.iter().zip(vertices.iter().skip(1)).map(|(a, b)| (&b.1 - &a.1) / (&a.0 - &b.0));
    let slopes = script.constants("slope", &slopes.gather::<Vec<_>>());
    let segments = || points.iter().zip(points.iter().skip(1)).zip(&slopes);

    let start = costs.first().map(|cost| format!("(= {cost} {ZERO})"));
    let steps = segments().map(|(((x, y), (next_x, next_y)), slope)| {
        format!(
            "(and (< {next_x} {x}) (< {y} {next_y}) (= {next_y} (+ {y} (* {slope} (- {x} \
            {next_x})))))"
        )
    });
    let says = "the line starts at cost 0, and its cost rises as its makespan falls";
    script.covers("line-falls", says, all(start.into_iter().chain(steps)));
    let reached = points.iter().map(|(makespan, cost)| {
        solutions.and(format!("(and (<= makespan {makespan}) (<= cost {cost}))")).holds()
    });
    script.covers("vertices-reached", "some solution reaches each vertex", all(reached));
    let below = segments().map(|(((x, y), (next_x, _)), slope)| {
        format!("(and (<= {next_x} makespan {x}) (< cost (+ {y} (* {slope} (- {x} makespan)))))")
    });
    let beyond = makespans.last().map(|least| format!("(< makespan {least})"));
    let better = solutions.and(any(below.chain(beyond)));
    script.covers("none-better", "no solution lies below the line or left of it", better.fails());
    Ok(())
}

/// Names the largest of `ends`.
fn define_makespan(formula: &mut Formula, ends: &[String]) {
    let mut latest = ZERO.to_string();
    for (end, count) in ends.iter().zip(1..) {
        let end = formula.define(format!("end-{count}"), end);
        let later = format!("(ite (< {latest} {end}) {end} {latest})");
        latest = formula.define(format!("latest-{count}"), later);
    }
    formula.define("makespan", latest);
}

/// The objective and its side condition, in terms of `makespan` and `cost`.
struct ObjectiveTerms {
    value: &'static str,
    limit: &'static str,
}

impl ObjectiveTerms {
    fn new(script: &mut SmtScript, objective: &Objective) -> Self {
        match objective {
            Objective::TotalCost => Self { value: "(+ makespan cost)", limit: "true" },
            Objective::Budget(budget) => {
                script.constant("budget", budget);
                Self { value: "makespan", limit: "(<= cost budget)" }
            }
            Objective::Deadline(deadline) => {
                script.constant("deadline", deadline);
                Self { value: "cost", limit: "(<= makespan deadline)" }
            }
        }
    }
}

/// The names of an instance's numbers.
struct InstanceTerms {
    machines: usize,
    times: Vec<String>,
    most: Vec<String>,
    prices: Vec<String>,
}

impl InstanceTerms {
    fn new(script: &mut SmtScript, instance: &Controllable) -> Self {
        let jobs = || instance.jobs.iter();
        Self {
            machines: instance.machines,
            times: script.constants("time", jobs().map(|job| &job.time)),
            most: script.constants("max-compression", jobs().map(|job| &job.max_compression)),
            prices: script.constants("unit-cost", jobs().map(|job| &job.unit_cost)),
        }
    }

    fn idle(&self) -> Vec<String> {
        vec![ZERO.into(); self.machines]
    }

    /// Names the `cost` of these cuts, and returns the times that they leave.
    fn compress(&self, formula: &mut Formula, cuts: &[String]) -> Vec<String> {
        formula.require_all(
            cuts.iter().zip(&self.most).map(|(cut, most)| format!("(<= {ZERO} {cut} {most})")),
        );
        formula.define(
            "cost",
            sum(self.prices.iter().zip(cuts).map(|(price, cut)| format!("(* {price} {cut})"))),
        );
        self.times.iter().zip(cuts).map(|(time, cut)| format!("(- {time} {cut})")).gather()
    }

    /// The claim's compression has its value, once the caller has named its `makespan`.
    fn given(
        &self,
        script: &mut SmtScript,
        solution: &Compressed,
        goal: &ObjectiveTerms,
    ) -> (Formula, Vec<String>) {
        let cuts = script.constants("compression", &solution.compression);
        script.constant("claimed-value", &solution.value);
        let mut own = Formula::default();
        let times = self.compress(&mut own, &cuts);
        own.require_all([goal.limit.into(), format!("(= {} claimed-value)", goal.value)]);
        (own, times)
    }

    /// Some solution has this `cost` and ends by `makespan`.
    fn solutions(&self, placement: Allocation) -> Formula {
        let mut formula = Formula::default();
        let cuts: Vec<_> =
            (1..=self.times.len()).map(|job| formula.unknown(format!("cut-{job}"))).gather();
        let times = self.compress(&mut formula, &cuts);
        formula.unknown("makespan");
        let lengths = match placement {
            Allocation::Fixed(assignment) => assigned_loads(&self.idle(), &[], &times, assignment),
            Allocation::Free => free_loads(&mut formula, &self.idle(), &[], &times),
            Allocation::Preemptive => {
                let machines = real(&self.machines.into());
                formula.require(format!("(<= {} (* {machines} makespan))", sum(&times)));
                times
            }
        };
        formula.require_all(lengths.iter().map(|length| format!("(<= {length} makespan)")));
        formula
    }

    fn state_method(
        &self,
        script: &mut SmtScript,
        method: Option<&Method>,
        assignment: &[Ordinal],
    ) {
        match method {
            None => {}
            Some(Method::HLpt | Method::HExact) => {
                script.omits(
                    "that H chooses this assignment, as the times that it sees are \
                    in general irrational",
                );
            }
            Some(Method::NoCompression) => {
                let mut shorter = Formula::default();
                define_makespan(
                    &mut shorter,
                    &assigned_loads(&self.idle(), &[], &self.times, assignment),
                );
                let loads = free_loads(&mut shorter, &self.idle(), &[], &self.times);
                shorter.require_all(loads.iter().map(|load| format!("(< {load} makespan)")));
                let says = "without compression, no assignment is shorter than the claim's";
                script.covers("best-uncompressed", says, shorter.fails());
            }
        }
    }
}
