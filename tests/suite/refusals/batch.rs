use schedcert::check::Reason::*;

use super::assert_refused;

#[test]
#[rustfmt::skip]
fn batches_and_regions_must_follow() {
    assert_refused("batch/example", &[
        (r#"claim/instance/length = "0""#, InvalidInstance, "take some time"),
        ("claim/instance/capacity = 0", InvalidInstance, "at least one job"),
        ("claim/answer/Feasible/0/jobs = [1]", Infeasible, "job 2 is left out"),
        ("claim/answer/Feasible/0/jobs + 3", Infeasible, "job 3 appears twice"),
        ("claim/answer/Feasible/0/jobs + 7", Infeasible, "no job 7"),
        ("claim/answer/Feasible/2 -; claim/answer/Feasible/1/jobs + 3", Infeasible, "has 4 jobs"),
        (r#"claim/answer/Feasible/0/start = "0""#, Infeasible, "job 2 starts at 0, before 1"),
        (r#"claim/answer/Feasible/2/start = "7""#, Infeasible, "busy until 8"),
        (r#"claim/answer/Feasible/2/start = "10""#, Infeasible, "late by 1"),
        (r#"claim/regions/1/0 = "1""#, WrongValue, "the regions"),
        ("evidence/regions = []", WrongValue, "the regions"),
        (r#"evidence/regions/0 = {"release": "6", "deadline": "8"}"#, BadStep, "it has none"),
        (r#"evidence/regions/0 = {"release": "5", "deadline": "12"}"#, BadStep, "is empty"),
        (r#"evidence/regions/0/release = "9/2""#, BadStep, "steps of 1"),
        (r#"claim/critical_times/0/time = "8""#, WrongValue, "the critical time of (5, 12)"),
        (r#"evidence/overload = {"release": "0", "deadline": "5"}"#, WrongEvidence, "no use"),
        (r#"claim/answer = "Infeasible""#, WrongEvidence, "it is missing"),
        (r#"claim/answer = "Infeasible"; evidence/overload = {"release": "5", "deadline": "8"}"#, BoundNotShown, "below 5; follows: 5"),
        (r#"claim/answer = "Infeasible"; evidence/overload = {"release": "9", "deadline": "1"}"#, BadStep, "it has none"),
    ]);
}

#[test]
#[rustfmt::skip]
fn the_least_lateness_needs_both_sides() {
    assert_refused("batch/single-jump-lateness", &[
        (r#"claim/answer/LeastLateness/lateness = "0""#, WrongValue, "the lateness"),
        ("claim/answer/LeastLateness/batches = []", Infeasible, "left out"),
        (r#"claim/answer/LeastLateness/lateness = "3/2"; claim/answer/LeastLateness/batches/1/start = "7/2""#, BadStep, "it has none"),
        ("evidence/regions = []", BoundNotShown, "the overloaded pair"),
        (r#"claim/regions = [["0", "1"]]"#, WrongEvidence, "the regions"),
        ("claim/instance/jobs = []; claim/answer/LeastLateness/batches = []", InvalidInstance, "no jobs"),
    ]);
}
