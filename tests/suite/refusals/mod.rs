//! Every way that the checker can refuse, as tables of edits to valid certificates.

mod batch;
mod controllable;
mod machine_models;
mod open_shop;
mod parallel;
mod rejection;
mod shortcuts;
mod theorem;
mod worst_case;

use schedcert::certificate::Certificate;
use schedcert::check::{Reason, check};
use schedcert::problem::{LoadObjective, MachineModel, Objective};
use schedcert::prove::Goal;
use schedcert::rule::NamedRule;
use schedcert::solve::{Algorithm, Request, solve};
use serde_json::Value;

use crate::mutate::through_ron;
use crate::support::{committed, instance, proved, q, shelf, text};

/// Within 12, a machine takes a weight of at most 2. The solver would use a tree for so few jobs.
const WEIGHTS: &str = include_str!("../../format-2/certificates/weights.ron");

/// One small certificate of every kind of claim and evidence, with like ones side by side.
pub const SAMPLES: &[&str] = &[
    "parallel/lpt-ready-m2",
    "parallel/threshold-m2",
    "packing-tree",
    "weights",
    "speeds",
    "told-instance",
    "covering-tree",
    "controllable/azm-p1",
    "controllable/azm-p2",
    "controllable/azm-p3-infeasible",
    "controllable/h-lpt",
    "priced-tree",
    "all-infeasible",
    "controllable/azp-p1",
    "controllable/azp3",
    "controllable/azm-frontier",
    "controllable/azp-frontier",
    "batch/example",
    "batch/erratum-single-jump",
    "batch/single-jump-lateness",
    "rejection/fptas-1-in-10",
    "rejection/example-optimal",
    "open-shop/dense-m2",
    "ordering-tree",
    "dense-tree",
    "parallel/worst-case-list-2x3",
    "parallel/worst-case-threshold-2x4",
    "open-shop/worst-case-dense-2x3",
    "greedy-pigeonhole",
    "covering-ratio",
    "told-optimum",
    "regions",
    "head-and-tail",
    "parallel/theorem-list-bound",
    "rejection/theorem-fptas-growth",
];

/// A committed certificate, or one of those made here, as a value to edit.
pub fn sample(name: &str) -> Value {
    let lumpy = "Controllable(machines: 2, jobs: [(time: 6, max_compression: 1, unit_cost: 0.2), \
                 (time: 5, max_compression: 1, unit_cost: 0.3), (time: 5, max_compression: 1, unit_cost: 0.1)])";
    let mut too_soon = Request::from(Algorithm::Optimal);
    too_soon.objective = Objective::Deadline(q("7"));
    let made = |ron, request: Request| solve(&instance(ron), &request).unwrap().to_ron().unwrap();
    let (mut covering, mut stretching) = (Request::from(Algorithm::Optimal), Request::default());
    (covering.load_objective, stretching.rule) =
        (LoadObjective::MinLoad, Some(shelf("stretching_2")));
    let two = || MachineModel::identical(2);
    let proof = |goal| text(&mut proved(&goal));
    let text = match name {
        "speeds" => made(
            "Parallel(machines: 2, speeds: [1, 2], jobs: [12, 12, 7, 7, 7])",
            Algorithm::Lpt.into(),
        ),
        "told-instance" => made("Parallel(machines: 2, jobs: [1, 3, 2])", stretching),
        "covering-tree" => {
            made("Parallel(machines: 2, ready: [0, 1], jobs: [12, 10, 7, 6, 6])", covering)
        }
        "covering-ratio" => proof(
            Goal::any_jobs(NamedRule::list(), two().with_objective(LoadObjective::MinLoad))
                .with_jobs(3),
        ),
        "greedy-pigeonhole" => proof(Goal::rule(NamedRule::lpt(), 2, 6).with_bound(q("7/6"))),
        "told-optimum" => proof(Goal::any_jobs(shelf("stretching_2"), two())),
        "regions" => proof(Goal::any_jobs(shelf("known_total"), two())),
        "head-and-tail" => proof(Goal::any_jobs(NamedRule::lpt(), two())),
        "packing-tree" => made(
            "Parallel(machines: 2, ready: [0, 1], jobs: [12, 10, 7, 6, 6])",
            Algorithm::Optimal.into(),
        ),
        "weights" => WEIGHTS.into(),
        "priced-tree" => made(lumpy, Algorithm::HExact.into()),
        "all-infeasible" => made(lumpy, too_soon),
        "ordering-tree" => {
            made("OpenShop(times: [[6, 1, 3], [1, 5, 4], [3, 4, 3]])", Algorithm::Optimal.into())
        }
        "dense-tree" => {
            made("OpenShop(times: [[3, 2], [1, 4], [2, 2]])", Algorithm::WorstDense.into())
        }
        _ => committed(name),
    };
    serde_json::to_value(Certificate::from_ron(&text).unwrap()).unwrap()
}

/// Applies edits such as `claim/makespan = "8"; evidence/tree/0 -; evidence/tree + "Late"`, which
/// set, remove and append. A path leaves out the variant's name, and a value is JSON.
fn edited(mut certificate: Value, edits: &str) -> Value {
    for edit in edits.split("; ") {
        let mut words = edit.splitn(3, ' ');
        let (path, operation, value) = (words.next().unwrap(), words.next().unwrap(), words.next());
        let side = certificate[path.split('/').next().unwrap()].as_object().unwrap();
        let variant = side.keys().next().unwrap();
        let pointer = format!("/{}", path.replacen('/', &format!("/{variant}/"), 1));
        let (pointer, position) = if operation == "-" {
            pointer.rsplit_once('/').unwrap()
        } else {
            (pointer.as_str(), "")
        };
        let target =
            certificate.pointer_mut(pointer).unwrap_or_else(|| panic!("nothing at {pointer}"));
        match value.map(|text| serde_json::from_str(text).unwrap()) {
            None => drop(target.as_array_mut().unwrap().remove(position.parse().unwrap())),
            Some(value) if operation == "+" => target.as_array_mut().unwrap().push(value),
            Some(value) => *target = value,
        }
    }
    certificate
}

/// Each row has the edits, the reason, and words that the message must hold.
fn assert_refused(name: &str, table: &[(&str, Reason, &str)]) {
    let original = sample(name);
    check(through_ron(&original).unwrap()).unwrap();
    let fault = |&(edits, reason, words): &(&str, Reason, &str)| {
        let outcome = check(
            through_ron(&edited(original.clone(), edits))
                .unwrap_or_else(|| panic!("unreadable: {edits}")),
        );
        let as_expected = outcome
            .as_ref()
            .is_err_and(|refusal| refusal.reason == reason && refusal.to_string().contains(words));
        (!as_expected)
            .then(|| format!("{edits:.200}: {:?}", outcome.map(|verified| verified.statement())))
    };
    let faults: Vec<String> = table.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{name}\n{}", faults.join("\n"));
}

fn repeated(item: &str, count: usize) -> String {
    format!("[{}]", vec![item; count].join(","))
}

/// Two of these have a common denominator past the limit on digits.
fn tiny(last_digit: u8) -> String {
    format!("\"1/1{}{last_digit}\"", "0".repeat(60_000))
}

#[test]
#[rustfmt::skip]
fn numbers_whose_sum_would_be_huge_are_past_a_limit() {
    let (a, b) = (tiny(1), tiny(3));
    for (name, first, second, words) in [
        ("controllable/azm-p1", "claim/solution/compression/0", "claim/solution/compression/1", "`compression`"),
        ("controllable/azm-p1", "evidence/prices/machines/0/1", "evidence/prices/machines/1/1", "`prices`"),
        ("controllable/azp-p1", "claim/pieces/0/end", "claim/pieces/1/end", "`pieces`"),
        ("controllable/azp-frontier", "evidence/vertices/1/compress/0/1", "evidence/vertices/2/compress/0/1", "`compress`"),
        ("rejection/fptas-1-in-10", "claim/schedule/machines/0/0/due_date", "evidence/best/machines/0/0/due_date", "`due_date`"),
        ("batch/example", "evidence/regions/0/release", "evidence/regions/0/deadline", "`regions`"),
        ("rejection/fptas-1-in-10", "evidence/tree/0/Close/0", "evidence/tree/0/Close/1", "`prices`"),
    ] {
        assert_refused(name, &[(&format!("{first} = {a}; {second} = {b}"), Reason::PastLimit, words)]);
    }
    let many = format!("claim/instance/jobs = {}; claim/instance/jobs/0 = {a}", repeated("\"1\"", 9_000));
    assert_refused("parallel/lpt-m2", &[(&many, Reason::PastLimit, "128 MiB")]);
}

#[test]
fn evidence_for_one_kind_of_claim_proves_no_other() {
    let kind = |value: &Value| value.as_object().unwrap().keys().next().cloned();
    let samples: Vec<Value> = SAMPLES.iter().map(|name| sample(name)).collect();
    for (own, other) in samples.iter().flat_map(|own| samples.iter().map(move |other| (own, other)))
    {
        if kind(&own["evidence"]) != kind(&other["evidence"]) {
            let mut mixed = own.clone();
            mixed["evidence"] = other["evidence"].clone();
            mixed["format"] = 2.into();
            assert_eq!(
                check(through_ron(&mixed).unwrap()).unwrap_err().reason,
                Reason::WrongEvidence
            );
        }
    }
}
