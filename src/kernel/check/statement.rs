//! A claim in words. It must say no more than the checker has checked.

use std::fmt::Display;

use super::theorem;
use super::theorem::TheoremProblem;
use crate::certificate::{
    BatchAnswer, BatchClaim, Claim, Compressed, ControllableClaim, FrontierClaim, Method,
    OpenShopClaim, Overall, PreemptiveClaim, RatioClaim, RejectionClaim, ScheduleClaim, WorstRatio,
};
use crate::exact::Rational;
use crate::problem::{LoadObjective, MachineModel, Objective};
use crate::rule::{RuleFile, RuleName};

pub(super) fn in_words(claim: &Claim) -> String {
    let result = match claim {
        Claim::Parallel(claim) => parallel(claim.into()),
        Claim::Covering(claim) => parallel(claim.into()),
        Claim::Controllable(claim) => controllable(claim),
        Claim::Preemptive(claim) => preemptive(claim),
        Claim::Frontier(claim) => frontier(claim),
        Claim::Batch(claim) => batch(claim),
        Claim::Rejection(claim) => rejection(claim),
        Claim::OpenShop(claim) => open_shop(claim),
        Claim::Ratio(claim) => rule_ratio(claim),
        Claim::WorstCase(worst) => match claim.rule_ratio() {
            Some(claim) => rule_ratio(&claim),
            None => format!(
                "Over all open shops of at most {}, the worst ratio of a dense schedule to the longest job or heaviest machine is {}.",
                size(worst.jobs, worst.machines),
                supremum(&worst.supremum.worst_ratio())
            ),
        },
        Claim::Theorem(claim) => {
            let says = theorem::named(&claim.name).map_or("", |theorem| theorem.says);
            format!("{says}, given its reduction to cases and the premises of each case.")
        }
    };
    let rule =
        if let Some(RuleName::File(file)) = claim.rule() { rule_file(file) } else { String::new() };
    let idle =
        if has_ready_times(claim) { " A machine with no job ends at its ready time." } else { "" };
    format!("{result}{rule} The problem is {}.{idle}", problem(claim))
}

fn has_ready_times(claim: &Claim) -> bool {
    if let Claim::Theorem(claim) = claim {
        let problem = theorem::named(&claim.name).map(|theorem| theorem.problem);
        return matches!(problem, Some(TheoremProblem::Parallel));
    }
    claim.schedule().is_some_and(|claim| claim.model().ready_times)
        || claim.rule_ratio().is_some_and(|claim| claim.model.ready_times)
}

/// The problem that the claim is about, in words and in three-field notation.
pub(super) fn problem(claim: &Claim) -> String {
    let controllable = |m: &dyn Display, preemptive: bool, aim: &str| {
        let (words, field) = if preemptive { (" and preemption", "pmtn, ") } else { ("", "") };
        format!("identical machines with controllable times{words} (P{m} | {field}contr | {aim})")
    };
    let aim = |objective: &Objective| match objective {
        Objective::TotalCost => "Cmax + cost",
        Objective::Budget(_) => "Cmax within a budget",
        Objective::Deadline(_) => "cost within a deadline",
    };
    let open_shop = |m: &dyn Display| format!("the makespan in an open shop (O{m} || Cmax)");
    let rejection = "two machines with deteriorating jobs, due dates and rejection (P2 | rej, p_j = a_j + bt | cost)";
    match claim {
        Claim::Parallel(claim) => ScheduleClaim::from(claim).model().to_string(),
        Claim::Covering(claim) => ScheduleClaim::from(claim).model().to_string(),
        Claim::Ratio(claim) => claim.model.to_string(),
        Claim::WorstCase(worst) => claim
            .rule_ratio()
            .map_or_else(|| open_shop(&worst.machines), |own| own.model.to_string()),
        Claim::Controllable(claim) => {
            controllable(&claim.instance.machines, false, aim(&claim.objective))
        }
        Claim::Preemptive(claim) => {
            controllable(&claim.instance.machines, true, aim(&claim.objective))
        }
        Claim::Frontier(claim) => {
            controllable(&claim.instance.machines, claim.assignment.is_none(), "Cmax, cost")
        }
        Claim::Batch(claim) => {
            let aim = if matches!(claim.answer, BatchAnswer::LeastLateness { .. }) {
                "Lmax"
            } else {
                "feasibility"
            };
            format!("equal-length jobs on a batch machine (1 | p-batch, p_j = p, r_j, d_j | {aim})")
        }
        Claim::Rejection(_) => rejection.into(),
        Claim::OpenShop(claim) => open_shop(&claim.instance.machines()),
        Claim::Theorem(claim) => match theorem::named(&claim.name).map(|theorem| theorem.problem) {
            Some(TheoremProblem::Parallel) => {
                "the makespan on identical machines with ready times (Pm, r_i || Cmax)".into()
            }
            Some(TheoremProblem::Controllable) => controllable(&'m', false, "Cmax, cost"),
            Some(TheoremProblem::Rejection) => rejection.into(),
            Some(TheoremProblem::OpenShop) => open_shop(&'m'),
            None => "unknown".into(),
        },
    }
}

/// What a rule file is told, and its parameters.
fn rule_file(file: &RuleFile) -> String {
    let sees = if file.places() { "places one job at a time" } else { "sees all the jobs at once" };
    let order = if file.sorts() { "longest first" } else { "in input order" };
    let knowledge = [
        ("loads", "the loads"),
        ("sorted_loads", "the loads in rising order"),
        ("speeds", "the speeds"),
        ("total", "the total work"),
        ("largest", "the largest job"),
        ("optimum", "the optimum"),
    ];
    let mut told: Vec<_> =
        knowledge.iter().filter(|(name, _)| file.asks_for(name)).map(|known| known.1).collect();
    let last = told.pop().unwrap_or("nothing else");
    let told =
        if told.is_empty() { last.into() } else { format!("{} and {last}", told.join(", ")) };
    let memory = if file.asks_for("memory") { " It keeps a memory." } else { "" };
    let set: Vec<_> =
        file.parameters().iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let set = if set.is_empty() { String::new() } else { format!(" It has {}.", set.join(", ")) };
    let sets = if file.may_use_sets() { " Any set in it is read in rising order." } else { "" };
    format!(
        " The rule, whose source is in the certificate, {sees}, {order}, and is told {told}.{memory}{set}{sets}"
    )
}

fn with_speeds(model: &MachineModel) -> String {
    let mut speeds: Vec<_> =
        model.speeds_in_force().iter().take(17).map(Rational::to_string).collect();
    if speeds.len() > 16 {
        speeds[16] = "…".into();
    }
    if speeds.is_empty() { String::new() } else { format!(" of speeds {}", speeds.join(", ")) }
}

/// "1 job" or "2 jobs".
pub(crate) fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

fn size(jobs: usize, machines: usize) -> String {
    format!("{} on {}", count(jobs, "job", "jobs"), count(machines, "machine", "machines"))
}

fn optimum(value: Option<&Rational>, lower: &Rational, upper: &Rational) -> String {
    match value {
        _ if lower != upper => format!("The optimum is between {lower} and {upper}."),
        Some(value) if value == lower => "That is optimal.".into(),
        Some(value) if lower.is_positive() => {
            format!("The optimum is {lower}, so the ratio is {}.", value / lower)
        }
        _ => format!("The optimum is {lower}."),
    }
}

fn parallel(claim: ScheduleClaim) -> String {
    let ScheduleClaim { instance, objective, rule, value, lower_bound, upper_bound, .. } = claim;
    let model = claim.model();
    let size = size(instance.jobs.len(), instance.machines) + &with_speeds(&model);
    let ready = if model.ready_times { " with ready times" } else { "" };
    let source = rule.map_or("this schedule has".into(), |rule| format!("{rule} gives"));
    let beaten = objective == LoadObjective::MinLoad && value < lower_bound;
    let optimum = if beaten && value.is_zero() {
        format!("{} So the ratio has no finite bound.", optimum(None, lower_bound, upper_bound))
    } else if beaten && lower_bound == upper_bound {
        format!("The optimum is {lower_bound}, so the ratio is {}.", lower_bound / value)
    } else {
        optimum(Some(value), lower_bound, upper_bound)
    };
    format!("For this instance of {size}{ready}, {source} {} {value}. {optimum}", objective.noun())
}

fn assignment(method: Option<&Method>) -> &'static str {
    match method {
        None => "this assignment",
        Some(Method::HLpt) => "the assignment of H(LPT)",
        Some(Method::HExact) => "this assignment, which H with an exact algorithm may choose,",
        Some(Method::NoCompression) => "this assignment, which is optimal without compression,",
    }
}

fn outcome(objective: &Objective, solution: Option<&Compressed>) -> String {
    match (objective, solution.map(|solution| &solution.value)) {
        (Objective::TotalCost, Some(value)) => format!("has least total cost {value}"),
        (Objective::Budget(most), Some(value)) => {
            format!("has least makespan {value} within the budget {most}")
        }
        (Objective::Deadline(most), Some(value)) => {
            format!("has least cost {value} within the deadline {most}")
        }
        (Objective::Deadline(most), None) => format!("cannot meet the deadline {most}"),
        (_, None) => "has no solution".into(),
    }
}

fn controllable(claim: &ControllableClaim) -> String {
    let ControllableClaim { instance, objective, method, solution, overall, .. } = claim;
    let overall = match overall {
        None => "Nothing is claimed about other assignments.".into(),
        Some(Overall::Infeasible) => "Nor can any other assignment.".into(),
        Some(Overall::Bounds { lower, upper: None }) => format!("No solution is below {lower}."),
        Some(Overall::Bounds { lower, upper: Some(upper) }) => {
            optimum(solution.as_ref().map(|solution| &solution.value), lower, upper)
        }
    };
    let (size, outcome) =
        (size(instance.jobs.len(), instance.machines), outcome(objective, solution.as_ref()));
    format!("For this instance of {size}, {} {outcome}. {overall}", assignment(method.as_ref()))
}

fn preemptive(claim: &PreemptiveClaim) -> String {
    let PreemptiveClaim { instance, objective, solution, .. } = claim;
    let breaks = count(instance.machines - 1, "preemption", "preemptions");
    let schedule =
        solution.as_ref().map(|_| format!(" This schedule reaches it with at most {breaks}."));
    let (size, outcome) =
        (size(instance.jobs.len(), instance.machines), outcome(objective, solution.as_ref()));
    format!("With preemption, this instance of {size} {outcome}.{}", schedule.unwrap_or_default())
}

fn frontier(claim: &FrontierClaim) -> String {
    let FrontierClaim { instance, method, assignment: given, vertices } = claim;
    let whose =
        given.as_ref().map_or("the problem with preemption", |_| assignment(method.as_ref()));
    let mut points: Vec<String> =
        vertices.iter().map(|(time, cost)| format!("({time}, {cost})")).collect();
    if points.len() > 8 {
        points.splice(1..points.len() - 1, [format!("{} more", vertices.len() - 2)]);
    }
    let (size, points) = (size(instance.jobs.len(), instance.machines), points.join(", "));
    format!(
        "For this instance of {size}, {whose} has as its efficient pairs of makespan and cost exactly the line through {points}."
    )
}

fn batch(claim: &BatchClaim) -> String {
    let BatchClaim { instance, answer, regions, critical_times } = claim;
    let answer = match answer {
        BatchAnswer::Feasible(runs) => {
            let listed = count(regions.len(), "forbidden region", "forbidden regions");
            let listed =
                format!(", and no feasible schedule starts a batch in the {listed} listed");
            let runs = count(runs.len(), "batch meets", "batches meet");
            format!("{runs} every deadline{}", if regions.is_empty() { "" } else { &listed })
        }
        BatchAnswer::Infeasible => "no schedule meets every deadline".into(),
        BatchAnswer::LeastLateness { lateness, .. } => {
            format!("the least maximum lateness is {lateness}")
        }
    };
    let table = match critical_times.len() {
        0 => String::new(),
        entries => format!(
            " Packing backwards around the regions listed gives the {} in the claim.",
            count(entries, "critical time", "critical times")
        ),
    };
    format!(
        "For this instance of {} on a batch machine, {answer}.{table}",
        count(instance.jobs.len(), "job", "jobs")
    )
}

fn rejection(claim: &RejectionClaim) -> String {
    let RejectionClaim { instance, cost, lower_bound, upper_bound, epsilon, .. } = claim;
    let within = epsilon
        .as_ref()
        .map(|e| format!(", at most (1 + {e}) times the optimum"))
        .unwrap_or_default();
    let (size, optimum) =
        (size(instance.jobs.len(), 2), optimum(Some(cost), lower_bound, upper_bound));
    format!(
        "For this instance of {size} with rejection, this schedule costs {cost}{within}. {optimum}"
    )
}

fn open_shop(claim: &OpenShopClaim) -> String {
    let OpenShopClaim {
        instance, makespan, dense, lower_bound, upper_bound, dense_at_most, ..
    } = claim;
    let (m, bound) = (instance.machines(), instance.load_bound());
    let schedule = match dense {
        true => format!(
            "is dense and has makespan {makespan}, at most (2 − 1/{m}) times the load bound {bound}"
        ),
        false => format!("has makespan {makespan}"),
    };
    let longest =
        dense_at_most.as_ref().map(|most| format!(" No dense schedule is longer than {most}."));
    let (size, optimum) =
        (size(instance.times.len(), m), optimum(Some(makespan), lower_bound, upper_bound));
    format!(
        "For this open shop of {size}, this schedule {schedule}. {optimum}{}",
        longest.unwrap_or_default()
    )
}

fn rule_ratio(claim: &RatioClaim) -> String {
    let RatioClaim { rule, model, jobs, ratio } = claim;
    let MachineModel { machines, speeds: _, ready_times, objective } = *model;
    let machines = count(machines, "machine", "machines") + &with_speeds(model);
    let inputs = match (jobs, ready_times) {
        (Some(jobs), _) => {
            let (jobs, ready) =
                (count(*jobs, "job", "jobs"), if ready_times { "any" } else { "no" });
            format!("Over all inputs of at most {jobs} on {machines} with {ready} ready times")
        }
        (None, true) => format!("For any number of jobs on {machines} with any ready times"),
        (None, false) => format!("For any number of jobs on {machines}"),
    };
    let (optimum, told) = match rule {
        RuleName::File(file) if file.asks_for("optimum") => (
            "the value that it is told",
            " What it is told as the optimum may be any positive value that some schedule reaches or betters.",
        ),
        _ => ("the optimum", ""),
    };
    let terms = match objective {
        LoadObjective::Makespan => format!("of {rule} to {optimum}"),
        LoadObjective::MinLoad => format!("of {rule}, {optimum} over its least load,"),
    };
    format!("{inputs}, the worst ratio {terms} is {}.{told}", supremum(ratio))
}

fn supremum(ratio: &WorstRatio) -> String {
    match ratio {
        WorstRatio::AtMost(ratio) => format!("at most {ratio}"),
        WorstRatio::AtLeast(ratio) => format!("at least {ratio}. No upper bound is claimed"),
        WorstRatio::Attained(ratio) => format!("exactly {ratio}, and some input reaches it"),
        WorstRatio::Approached(ratio) => {
            format!("exactly {ratio} as a supremum: inputs approach it, and none reaches it")
        }
        WorstRatio::Between(lower, upper) if lower == upper => {
            format!("exactly {lower} as a supremum: inputs approach it")
        }
        WorstRatio::Between(lower, upper) => format!("at least {lower} and at most {upper}"),
        WorstRatio::Unbounded => "unbounded: no finite ratio holds".into(),
    }
}
