use schedcert::check::Reason::*;

use super::{assert_refused, repeated};

#[test]
#[rustfmt::skip]
fn prices_must_prove_the_compression_best() {
    assert_refused("controllable/azm-p1", &[
        (r#"claim/instance/jobs/0/max_compression = "7""#, InvalidInstance, "more than the job's time"),
        (r#"claim/objective = {"Budget": "-1"}"#, InvalidInstance, "`budget`"),
        ("claim/assignment/3 = 3", Infeasible, "the assignment"),
        (r#"claim/solution/compression/0 = "4""#, Infeasible, "outside 0 to 3"),
        (r#"claim/solution/compression/0 = "-1""#, Infeasible, "outside 0 to 3"),
        ("claim/solution/compression/0 -", Infeasible, "3 entries for 4 jobs"),
        (r#"claim/objective = {"Budget": "1"}"#, Infeasible, "over the budget"),
        (r#"claim/objective = {"Deadline": "4"}"#, Infeasible, "is past 4"),
        (r#"claim/solution/value = "7""#, WrongValue, "claimed: 7; follows: 15/2"),
        (r#"claim/solution = {"compression": ["0", "0", "0", "0"], "value": "10"}"#, BoundNotShown, "at least 10; follows: at least 15/2"),
        ("claim/solution = null", BoundNotShown, "claimed: infeasible"),
        ("evidence/prices/machines = []", BoundNotShown, "at least 0"),
        (r#"evidence/prices/machines = [[1, "6"], [2, "4"]]"#, BoundNotShown, "the prices"),
        (r#"evidence/prices/machines/0/1 = "-3/5""#, WrongSign, "-3/5"),
        (r#"evidence/prices/cost = "-1""#, WrongSign, "-1"),
        ("evidence/prices/machines/1/0 = 1", BadStep, "repeated"),
        ("evidence/prices/machines/1/0 = 3", BadStep, "machine 3 has jobs"),
        (r#"evidence/prices/jobs = [[1, "0"]]"#, BadStep, "no such job is free"),
        (r#"evidence/tree = [{"Place": 1}]"#, WrongEvidence, "the tree"),
        (r#"evidence/best = {"assignment": [], "compression": []}"#, WrongEvidence, "the best solution"),
        (r#"evidence/least_makespan = "Simple""#, WrongEvidence, "no use"),
        (r#"claim/method = "HLpt""#, NotTheRule, "job 2"),
        (r#"claim/method = "HExact""#, WrongEvidence, "it is missing"),
        (r#"claim/method = "NoCompression"; evidence/least_makespan = "Simple""#, BoundNotShown, "the least makespan"),
    ]);
    assert_refused("controllable/azm-p3-infeasible", &[
        (r#"claim/objective = {"Deadline": "5"}"#, BoundNotShown, "claimed: infeasible"),
        (r#"claim/overall = {"Bounds": {"lower": "0", "upper": "1"}}"#, WrongEvidence, "it is missing"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_tree_must_bound_every_assignment() {
    let nothing = r#"{"time": "0", "max_compression": "0", "unit_cost": "0"}"#;
    let many = format!(
        r#"claim/instance/jobs = {}; claim/assignment = {}; claim/method = null; claim/solution = {{"compression": {}, "value": "0"}}; claim/overall/Bounds/upper = null; evidence/least_makespan = null; evidence/prices/machines = []; evidence/best = null"#,
        repeated(nothing, 201), repeated("1", 201), repeated("\"0\"", 201),
    );
    assert_refused("priced-tree", &[
        (r#"claim/overall/Bounds/lower = "9""#, BoundNotShown, "of the tree, the prices"),
        (r#"claim/overall = "Infeasible""#, BoundNotShown, "claimed: infeasible"),
        (r#"claim/overall/Bounds/upper = "8""#, WrongValue, "the upper bound"),
        (r#"evidence/best = {"assignment": [1], "compression": []}"#, Infeasible, "the best solution"),
        ("evidence/tree = []", MissingCase, "still open"),
        (r#"evidence/tree = [{"Place": 1}, {"Place": 1}]"#, BadStep, "step 2 of the tree, `Place`"),
        (r#"evidence/tree = [{"Place": 4}]"#, BadStep, "job 4"),
        (&many, PastLimit, "the limit is 200"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_preemptive_schedule_must_be_feasible_and_optimal() {
    assert_refused("controllable/azp-p1", &[
        ("claim/instance/machines = 0", InvalidInstance, "machines"),
        (r#"claim/objective = {"Deadline": "-1"}"#, InvalidInstance, "`deadline`"),
        ("claim/pieces/0/job = 9", Infeasible, "no job 9"),
        ("claim/pieces/0/machine = 3", Infeasible, "no machine 3"),
        (r#"claim/pieces/0/start = "-1""#, Infeasible, "runs from -1 to 3"),
        ("claim/pieces/0 -", Infeasible, "job 1 runs for 0 but needs 3"),
        ("claim/pieces/0/machine = 2", Infeasible, "machine 2 starts work"),
        (r#"claim/pieces/2/start = "3"; claim/pieces/2/end = "5""#, Infeasible, "job 2 starts work"),
        (r#"claim/objective = {"Deadline": "4"}"#, Infeasible, "is past 4"),
        (r#"claim/pieces/0/end = "1"; claim/pieces + {"job": 1, "machine": 1, "start": "1", "end": "3"}"#, WrongValue, "the preemptions"),
        (r#"claim/solution/value = "7""#, WrongValue, "the value"),
        (r#"evidence/prices/total = "1/3""#, BoundNotShown, "the prices"),
        ("claim/solution = null", WrongEvidence, "the schedule"),
        ("claim/solution = null; claim/pieces = []", BoundNotShown, "infeasible"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_frontier_must_be_proved_along_each_segment() {
    assert_refused("controllable/azp-frontier", &[
        ("claim/instance/machines = 0", InvalidInstance, "machines"),
        (r#"claim/method = "HLpt""#, WrongEvidence, "the method"),
        ("claim/vertices = []; evidence/vertices = []", NotAVertex, "start at cost 0"),
        ("claim/vertices/0 -; evidence/vertices/0 -", NotAVertex, "start at cost 0"),
        (r#"claim/vertices/1/1 = "0""#, NotAVertex, "vertex 1"),
        (r#"claim/vertices/1 = ["8", "7/20"]"#, NotAVertex, "vertex 2"),
        ("evidence/vertices/4 -", WrongEvidence, "the vertex proofs"),
        (r#"evidence/vertices/1/compress/0/1 = "2""#, Infeasible, "vertex 2, the compression"),
        ("evidence/vertices/1/compress/0/0 = 5", Infeasible, "no job 5"),
        ("evidence/vertices/1/compress = []", WrongValue, "vertex 2, the makespan"),
        ("evidence/vertices/1/compress/0/0 = 1", WrongValue, "vertex 2, the cost"),
        (r#"claim/vertices/1 -; evidence/vertices/1 -; evidence/vertices/1/compress + [4, "1"]"#, BoundNotShown, "below the segment"),
        ("claim/vertices/4 -; evidence/vertices/4 -", BoundNotShown, "no makespan is smaller"),
        (r#"evidence/vertices/4/prices/total = "0""#, BoundNotShown, "no makespan is smaller"),
    ]);
    assert_refused("controllable/azm-frontier", &[(r#"claim/method = "HLpt""#, NotTheRule, "job 2")]);
}
