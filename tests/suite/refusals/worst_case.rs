use schedcert::check::Reason::*;

use super::{assert_refused, repeated};

const ONLY_UPPER: &str = r#"claim/supremum = {"AtMost": "3/2"}; evidence/witness = null"#;

#[test]
#[rustfmt::skip]
fn a_case_tree_must_close_every_case_with_its_own_facts() {
    assert_refused("parallel/worst-case-list-2x3", &[
        ("evidence/parts/2/steps/2 -", MissingCase, "part 3, the end of the tree"),
        ("evidence/parts/2/steps = []", MissingCase, "part 3"),
        ("evidence/trunk = []; evidence/parts = []", MissingCase, "the trunk"),
        ("evidence/parts/2 -", MissingCase, "part 3; claimed: it is proved"),
        (r#"evidence/parts/3/steps + "Split""#, ExtraCase, "part 4"),
        (r#"evidence/parts + {"part": 4, "steps": [{"Close": [[4, "1"]]}]}"#, ExtraCase, "given once"),
        ("evidence/parts/0/part = 0", ExtraCase, "no such part"),
        (r#"evidence/parts/0/steps = ["Part"]"#, BadStep, "inside a part"),
        (r#"evidence/parts/0/steps/0/Close/0/1 = "-1""#, WrongSign, "-1"),
        (r#"evidence/parts/3/steps/0/Close/0/1 = "0""#, WrongSign, "claimed: 0"),
        (r#"evidence/parts/3/steps/0/Close/0/1 = "1/2""#, WrongSign, "whole number"),
        ("evidence/parts/0/steps/0/Close = []", NoContradiction, "part 1"),
        ("evidence/parts/0/steps/0/Close/1/0 = 4", BadStep, "3 are in force"),
        (r#"evidence/parts/0/steps = [{"Place": 1}]"#, BadStep, "`Place`"),
        (r#"evidence/parts/0/steps = ["Split"]"#, BadStep, "`Split`"),
    ]);
}

/// Fact 5 differs between these two sibling cases: they name different machines as ending last.
#[test]
#[rustfmt::skip]
fn a_fact_of_one_branch_is_not_in_force_in_its_sibling() {
    assert_refused("parallel/worst-case-list-2x3", &[
        (r#"evidence/parts/2/steps/1/Close = [[1, "1"], [5, "1"]]"#, NoContradiction, "part 3, step 2"),
        (r#"evidence/parts/2/steps/2/Close = [[1, "1"], [6, "1"]]"#, BadStep, "5 are in force"),
    ]);
}

#[test]
#[rustfmt::skip]
fn strict_and_weak_inequalities_are_kept_apart() {
    // Part 4 is the case 0 < 0. Part 3 is its sibling 0 ≤ 0, which is no contradiction.
    assert_refused("parallel/worst-case-list-2x3", &[
        (r#"evidence/parts/2/steps = [{"Close": [[4, "1"]]}]"#, NoContradiction, "≥ 0"),
        (r#"claim/supremum = {"Approached": "3/2"}"#, NoContradiction, "≥ 0"),
    ]);
    let limit = r#"{"Instance": {"instance": {"machines": 2, "jobs": ["1", "2", "1", "5"]}, "best": [2, 2, 2, 1]}}"#;
    assert_refused("parallel/worst-case-threshold-2x4", &[
        (r#"claim/supremum = {"Attained": "7/5"}"#, WrongEvidence, "another kind"),
        (&format!(r#"claim/supremum = {{"Attained": "7/5"}}; evidence/witness = {limit}"#), BoundNotShown, "the witness"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_tree_proves_only_its_own_rule_size_and_ratio() {
    let upper = |edit: &str| format!("{ONLY_UPPER}; {edit}");
    assert_refused("parallel/worst-case-list-2x3", &[
        (&upper("claim/jobs = 4"), MissingCase, "the trunk"),
        (&upper("claim/jobs = 2"), ExtraCase, "the trunk"),
        (&upper("claim/machines = 3"), BadStep, "the trunk"),
        (&upper(r#"claim/subject/Rule/rule = "Lpt""#), NoContradiction, "`Close`"),
        (&upper("claim/subject/Rule/ready_times = true"), NoContradiction, "`Close`"),
        (&upper(r#"claim/subject = "Dense""#), NoContradiction, "`Close`"),
        (&upper(r#"claim/supremum = {"AtMost": "149/100"}"#), NoContradiction, "`Close`"),
        (r#"claim/subject/Rule/rule = {"Custom": "list"}"#, UnknownRule, "\"list\""),
        (r#"claim/subject/Rule/rule = {"Threshold": "0"}"#, NotTheRule, "0 < ε < 1"),
        (&format!(r#"claim/subject/Rule/rule = {{"Threshold": "1/{}"}}"#, "9".repeat(40)), PastLimit, "the bits of ε"),
        ("claim/jobs = 0", InvalidInstance, "neither may be 0"),
        ("claim/jobs = 33", PastLimit, "the limit is 32"),
        ("claim/machines = 17", PastLimit, "the limit is 16"),
        (r#"claim/subject = "Dense"; claim/jobs = 19"#, PastLimit, "the limit is 36"),
    ]);
}

#[test]
fn a_trunk_may_not_leave_too_many_parts() {
    // Down to the placing of 4 jobs on 16 machines, and then to all 65,536 ways to do it.
    let parts = |depth: usize| {
        (0..depth).fold("\"Part\"".to_string(), |below, job| {
            format!("{{\"Place\": {}}},{}", job + 1, vec![below; 16].join(","))
        })
    };
    let skipped = repeated("\"Part\"", 4);
    let trunk = format!(
        "[\"Split\",{},{}{}]",
        &skipped[1..skipped.len() - 1],
        "\"Split\",".repeat(5),
        parts(4)
    );
    let size = "claim/machines = 16; claim/jobs = 4; claim/subject/Rule/ready_times = true";
    assert_refused(
        "parallel/worst-case-list-2x3",
        &[(&format!("{ONLY_UPPER}; {size}; evidence/trunk = {trunk}"), PastLimit, "the parts")],
    );
}

#[test]
#[rustfmt::skip]
fn a_lower_bound_needs_a_witness_of_the_right_size() {
    assert_refused("parallel/worst-case-list-2x3", &[
        ("evidence/witness = null", WrongEvidence, "it is missing"),
        (r#"claim/supremum = {"AtMost": "2"}"#, WrongEvidence, "no use"),
        (r#"claim/supremum = {"AtLeast": "1"}"#, WrongEvidence, "the tree"),
        (r#"claim/supremum = {"Attained": "8/5"}"#, BoundNotShown, "3 against 2"),
        (r#"evidence/witness/Instance/instance/jobs = ["0", "0", "0"]"#, BoundNotShown, "0 against 0"),
        (r#"evidence/witness/Instance/instance/jobs + "0""#, WrongEvidence, "4 jobs"),
        ("evidence/witness/Instance/instance/machines = 3", WrongEvidence, "3 machines"),
        (r#"evidence/witness/Instance/instance/ready = ["1", "1"]"#, WrongEvidence, "ready times"),
        (r#"evidence/witness/Instance/instance/jobs/0 = "-1""#, InvalidInstance, "negative"),
        ("evidence/witness/Instance/best = [1]", Infeasible, "the witness"),
    ]);
    assert_refused("parallel/worst-case-threshold-2x4", &[
        ("evidence/witness/Segment/from/jobs/0 -", WrongEvidence, "the ends of the segment"),
        (r#"evidence/witness/Segment/from/jobs = ["1", "2", "1", "4"]"#, BoundNotShown, "the witness"),
    ]);
    assert_refused("open-shop/worst-case-dense-2x3", &[
        (r#"evidence/witness/Shop/starts/2/1 = "30""#, NotDense, "both idle"),
        (r#"evidence/witness/Shop/instance/times + ["0", "0"]"#, WrongEvidence, "4 jobs"),
        ("evidence/witness/Shop/instance/times = []", InvalidInstance, "a job and a machine"),
        (r#"evidence/trunk/0 = {"Place": 1}"#, BadStep, "`Place`"),
    ]);
}
