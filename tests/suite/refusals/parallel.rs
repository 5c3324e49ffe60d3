use schedcert::certificate::Certificate;
use schedcert::check::Reason::*;

use super::{WEIGHTS, assert_refused, repeated};
use crate::support::command;

#[test]
#[rustfmt::skip]
fn a_schedule_must_be_what_the_claim_says() {
    assert_refused("parallel/lpt-m2", &[
        (r#"claim/instance/jobs/0 = "-3""#, InvalidInstance, "negative"),
        ("claim/instance/machines = 0", InvalidInstance, "at least one machine"),
        (r#"claim/instance/ready = ["0"]"#, InvalidInstance, "1 ready times for 2 machines"),
        ("claim/instance/machines = 2000000", PastLimit, "limit of 1000000"),
        ("claim/assignment/0 = 3", Infeasible, "no machine 3"),
        ("claim/assignment/0 = 0", Infeasible, "no machine 0"),
        ("claim/assignment = []", Infeasible, "0 entries for 5 jobs"),
        (r#"claim/makespan = "6""#, WrongValue, "the makespan; claimed: 6; follows: 7"),
        ("claim/assignment = [2, 1, 2, 1, 2]", NotTheRule, "job 1; claimed: 2; follows: 1"),
        (r#"claim/rule = {"Threshold": "1/2"}"#, NotTheRule, "the machine of job"),
        (r#"claim/rule = {"Threshold": "1"}"#, NotTheRule, "0 < ε < 1"),
        (r#"claim/rule = {"Custom": "lpt"}"#, UnknownRule, "custom rule \"lpt\""),
        (r#"claim/upper_bound = "5""#, WrongValue, "the upper bound"),
        ("evidence/best = null", WrongValue, "claimed: 6; follows: 7"),
        ("evidence/best = [1]", Infeasible, "the best assignment"),
        (r#"claim/lower_bound = "601/100""#, BoundNotShown, "a schedule reaches 6"),
        (r#"claim/lower_bound = "601/100"; claim/upper_bound = "7"; evidence/best = null"#, BoundNotShown, "the mean load"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_packing_tree_must_close_every_branch() {
    assert_refused("packing-tree", &[
        (r#"evidence/lower = "Simple""#, BoundNotShown, "none does"),
        (r#"claim/lower_bound = "23"; claim/assignment = [1, 1, 1, 1, 1]; claim/makespan = "41"; claim/upper_bound = "41""#, BoundNotShown, "`Full`"),
        ("evidence/lower/Tree/steps = []", MissingCase, "1 still open"),
        (r#"evidence/lower/Tree/steps = ["Branch"]"#, MissingCase, "2 still open"),
        (r#"evidence/lower/Tree/steps + "Branch""#, ExtraCase, "every case is closed"),
        (r#"evidence/lower/Tree/steps = [{"Full": 0}]"#, BoundNotShown, "step 1 of the tree"),
        (r#"evidence/lower/Tree/steps = [{"Full": 99}]"#, BoundNotShown, "step 1 of the tree"),
        ("evidence/lower/Tree/longest = 7", BadStep, "jobs to pack"),
        (r#"evidence/lower/Tree = {"longest": 0, "steps": ["Branch"]}"#, BadStep, "all fit"),
        ("claim/instance/machines = 10001; claim/instance/ready = []; claim/instance/jobs = []; claim/assignment = []; claim/makespan = \"0\"; claim/upper_bound = \"0\"; claim/lower_bound = \"0\"", PastLimit, "the limit is 10000"),
    ]);
}

#[test]
#[rustfmt::skip]
fn weights_must_be_more_than_the_machines_can_take() {
    let on_one = |time: u64, jobs: usize| format!(
        r#"claim/instance/jobs = {}; claim/assignment = {}; claim/instance/jobs/0 = "1"; claim/makespan = "{total}"; claim/upper_bound = "{total}"; claim/lower_bound = "{time}"; evidence/lower/Weights = {}"#,
        repeated(&format!("\"{time}\""), jobs), repeated("1", jobs), repeated("1", jobs), total = time * (jobs as u64 - 1) + 1,
    );
    assert_refused("weights", &[
        ("evidence/lower/Weights = []", WrongEvidence, "the number of weights; claimed: 0; follows: 5"),
        ("evidence/lower/Weights + 9", WrongEvidence, "the number of weights; claimed: 6; follows: 5"),
        ("evidence/lower/Weights = [0, 0, 0, 0, 0]", BoundNotShown, "the weight 0; follows: they may take 0"),
        ("evidence/lower/Weights/0 = 1", BoundNotShown, "the weight 4; follows: they may take 4"),
        ("evidence/lower/Weights/4 = 1", BoundNotShown, "the weight 6; follows: they may take 6"),
        ("evidence/lower/Weights/0 = 4294967295", BoundNotShown, "they may take 8589934590"),
        (r#"claim/assignment = [1, 1, 2, 2, 1]; claim/makespan = "14"; claim/upper_bound = "14"; claim/lower_bound = "1301/100""#, BoundNotShown, "they may take 6"),
        (&on_one(1_000_002, 2), PastLimit, "the room of a machine under `Weights`; claimed: 1000001"),
        (&on_one(1_000_001, 2000), PastLimit, "the allowance of work"),
    ]);
    assert_refused("priced-tree", &[
        (r#"evidence/least_makespan = {"Weights": [1, 1, 1]}"#, WrongEvidence, "for `Parallel` only"),
    ]);
}

#[test]
fn weights_need_format_2_and_cannot_be_negative() {
    let error =
        |from, to| Certificate::from_ron(&WEIGHTS.replace(from, to)).unwrap_err().to_string();
    assert_eq!(error("format: 2", "format: 1"), "it says format 1, but uses format 2");
    assert!(error("1, 0]", "1, -1]").starts_with("line 13"));
}

#[test]
fn the_paper_text_gives_the_argument_by_weights() {
    let (mut render, folder) = command("render weights.ron --to latex --out weights.tex");
    std::fs::write(folder.path().join("weights.ron"), WEIGHTS).unwrap();
    render.assert().success();
    let text = std::fs::read_to_string(folder.path().join("weights.tex")).unwrap();
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.contains("${1}$, ${0}$; the total is ${5}$"), "{text}");
}

/// Each of the 500 steps opens a case for each of 10,000 machines.
#[test]
fn a_tree_may_not_leave_too_many_cases_open() {
    let ready: Vec<String> = (0..10_000).map(|time| format!("\"{time}\"")).collect();
    let edits = [
        format!("claim/instance/machines = 10000; claim/instance/ready = [{}]", ready.join(",")),
        format!("claim/instance/jobs = {}; claim/assignment = {}", repeated("\"10000\"", 500), repeated("1", 500)),
        r#"claim/makespan = "5000000"; claim/upper_bound = "5000000"; claim/lower_bound = "5000000""#.into(),
        format!(r#"evidence/lower/Tree = {{"longest": 500, "steps": {}}}"#, repeated("\"Branch\"", 500)),
    ];
    assert_refused("packing-tree", &[(&edits.join("; "), PastLimit, "the open cases")]);
}
