//! The JSON object of a verified claim. `docs/commands.md` lists the keys.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::Summary;
use crate::certificate::evidence::Witness;
use crate::certificate::{
    BatchAnswer, Claim, Compressed, CoveringClaim, Method, ParallelClaim, Subject,
};
use crate::check::{Verified, internal};
use crate::dense::LastJob;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{Objective, Ordinal};
use crate::render::invariant::{Invariant, ModeClauses, NamedInequality};
use crate::render::label::rule_of;
use crate::render::witness::witness_of;
use crate::rule::RuleName;

/// Serialises as the object that `--json` prints.
#[derive(Serialize)]
pub struct Json<'a> {
    #[serde(flatten)]
    claim: Fields<'a>,
    algorithm: Option<String>,
    /// `false` if `algorithm` comes from the caption.
    algorithm_checked: bool,
    #[serde(flatten)]
    summary: Summary,
    partial: bool,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    job_names: &'a [String],
    statement: String,
    scope: crate::check::Scope,
    assumes: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caution: Option<&'static str>,
}

impl<'a> Json<'a> {
    /// The object for this claim.
    pub fn of(verified: &'a Verified) -> Self {
        let (caption, claimed) = (verified.caption(), claimed_algorithm(verified.claim()));
        Self {
            claim: Fields(verified),
            algorithm_checked: claimed.is_some(),
            algorithm: claimed.or(Some(caption.found_by.clone()).filter(|name| !name.is_empty())),
            summary: Summary::of(verified),
            partial: caption.partial,
            job_names: &caption.job_names,
            statement: verified.statement(),
            scope: verified.scope(),
            assumes: verified.assumes().iter().map(|lemma| lemma.name).gather(),
            caution: crate::render::console::caution(verified),
        }
    }
}

fn claimed_algorithm(claim: &Claim) -> Option<String> {
    let method = |method: &Method| match method {
        Method::HLpt => "h-lpt",
        Method::HExact => "h-exact",
        Method::NoCompression => "no-compression",
    };
    match claim {
        Claim::Parallel(_) | Claim::Covering(_) | Claim::Ratio(_) => {
            claim.rule().map(RuleName::key)
        }
        Claim::Controllable(claim) => claim.method.as_ref().map(method).map(String::from),
        Claim::Frontier(claim) => claim.method.as_ref().map(method).map(String::from),
        Claim::WorstCase(claim) => Some(match &claim.subject {
            Subject::Rule { rule, .. } => rule.key(),
            Subject::Dense => "dense".into(),
        }),
        Claim::Preemptive(_)
        | Claim::Batch(_)
        | Claim::Rejection(_)
        | Claim::OpenShop(_)
        | Claim::Theorem(_) => None,
    }
}

#[derive(Default, Serialize)]
struct ScheduleFields<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    assignment: Option<&'a [Ordinal]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    compression: Option<&'a [Rational]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pieces: Option<&'a [crate::problem::Piece]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    batches: Option<&'a [crate::problem::BatchRun]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    starts: Option<&'a crate::problem::Starts>,
}

fn compression(solution: Option<&Compressed>) -> Option<&[Rational]> {
    solution.map(|solution| solution.compression.as_slice())
}

fn invariant_fields(invariant: &Invariant) -> impl Serialize {
    let exact: fn(&Rational) -> String = Rational::to_string;
    let mode = |ModeClauses { memory, condition, clauses, .. }: &ModeClauses| {
        let clause = |any: &Vec<NamedInequality>| any.iter().map(|own| own.formula(exact)).gather();
        let clauses: Vec<Vec<String>> = clauses.iter().map(clause).gather();
        serde_json::json!({ "memory": memory, "while": condition, "clauses": clauses })
    };
    serde_json::json!({
        "symbols": invariant.symbols().into_iter().gather::<BTreeMap<_, _>>(),
        "modes": invariant.modes.iter().map(mode).gather::<Vec<_>>(),
        "head_longer_than": invariant.head().map(|head| head.0),
        "argument": invariant.argument(exact, str::to_string),
    })
}

/// The keys that depend on the kind of claim.
struct Fields<'a>(&'a Verified);

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        macro_rules! put {
            ($($key:literal: $value:expr),+ $(,)?) => {{ $(map.serialize_entry($key, &$value)?;)+ }};
        }
        let none = ScheduleFields::default();
        let mut objective = None;
        match self.0.claim() {
            Claim::Parallel(ParallelClaim { instance, assignment, .. })
            | Claim::Covering(CoveringClaim { instance, assignment, .. }) => {
                let schedule = ScheduleFields { assignment: Some(assignment), ..none };
                put!("problem": "Parallel", "instance": instance, "schedule": schedule);
            }
            Claim::Controllable(claim) => {
                let schedule = ScheduleFields {
                    assignment: Some(&claim.assignment),
                    compression: compression(claim.solution.as_ref()),
                    ..none
                };
                put!("problem": "Controllable", "instance": claim.instance, "schedule": schedule);
                objective = Some(&claim.objective);
            }
            Claim::Preemptive(claim) => {
                let schedule = compression(claim.solution.as_ref()).map(|x| ScheduleFields {
                    compression: Some(x),
                    pieces: Some(&claim.pieces),
                    ..none
                });
                put!("problem": "Controllable", "instance": claim.instance, "schedule": schedule, "preemptive": true);
                objective = Some(&claim.objective);
            }
            Claim::Frontier(claim) => {
                let schedule = claim
                    .assignment
                    .as_ref()
                    .map(|assignment| ScheduleFields { assignment: Some(assignment), ..none });
                put!("problem": "Controllable", "instance": claim.instance, "preemptive": schedule.is_none());
                put!("schedule": schedule, "frontier": claim.vertices);
            }
            Claim::Batch(claim) => {
                let (batches, regions) = match &claim.answer {
                    BatchAnswer::Feasible(batches) => (Some(batches), Some(&claim.regions)),
                    BatchAnswer::LeastLateness { batches, .. } => (Some(batches), None),
                    BatchAnswer::Infeasible => (None, Some(&claim.regions)),
                };
                let schedule =
                    batches.map(|batches| ScheduleFields { batches: Some(batches), ..none });
                put!("problem": "Batch", "instance": claim.instance, "schedule": schedule, "regions": regions);
                if !claim.critical_times.is_empty() {
                    put!("critical_times": claim.critical_times);
                }
            }
            Claim::Rejection(claim) => {
                put!("problem": "Rejection", "instance": claim.instance, "schedule": claim.schedule, "epsilon": claim.epsilon);
            }
            Claim::OpenShop(claim) => {
                put!("problem": "OpenShop", "instance": claim.instance, "schedule": ScheduleFields { starts: Some(&claim.starts), ..none });
                put!("dense": claim.dense.then_some(true), "load_bound": claim.instance.load_bound(), "dense_at_most": claim.dense_at_most);
                put!("last_job": LastJob::of_feasible(&claim.instance, &claim.starts));
            }
            Claim::WorstCase(claim) => {
                match claim.subject {
                    Subject::Rule { ready_times, .. } => {
                        put!("problem": "Parallel", "ready_times": ready_times)
                    }
                    Subject::Dense => put!("problem": "OpenShop"),
                }
                put!("machines": claim.machines, "jobs": claim.jobs);
            }
            Claim::Ratio(claim) => {
                put!("problem": "Parallel", "ready_times": claim.model.ready_times);
                put!("machines": claim.model.machines, "jobs": claim.jobs);
            }
            Claim::Theorem(claim) => {
                let problem = internal::named(&claim.name).map(|theorem| theorem.problem);
                put!("problem": problem, "theorem": claim.name, "cases": self.0.cases());
                put!("reduction": self.0.assumes().first().map(|lemma| lemma.says));
            }
        }
        match witness_of(self.0) {
            Some(Witness::Instance { instance, .. }) => put!("instance": instance),
            Some(Witness::Shop { instance, .. }) => put!("instance": instance),
            Some(Witness::Segment { from, limit, .. }) => put!("segment": [from, limit]),
            None => {}
        }
        if let Some((.., Some(told))) = witness_of(self.0).and_then(Witness::on_machines) {
            put!("told_optimum": told);
        }
        let of_schedule = self.0.claim().schedule().map(|claim| claim.model());
        if let Some(model) = of_schedule.or_else(|| Some(self.0.claim().rule_ratio()?.model)) {
            put!("objective": model.objective.name(), "speeds": model.has_speeds().then_some(&model.speeds));
        }
        if let Some(RuleName::File(file)) = self.0.claim().rule() {
            let parameters: BTreeMap<_, _> = file.parameters().iter().cloned().gather();
            put!("rule_source": file.source(), "rule_parameters": parameters);
        }
        if let Some(invariant) = Invariant::of(self.0) {
            put!("invariant": invariant_fields(&invariant));
        }
        match objective {
            Some(Objective::Budget(budget)) => put!("budget": budget),
            Some(Objective::Deadline(deadline)) => put!("deadline": deadline),
            Some(Objective::TotalCost) | None => {}
        }
        if let Some(epsilon) = rule_of(self.0.claim()).and_then(RuleName::epsilon) {
            put!("epsilon": epsilon);
        }
        map.end()
    }
}
