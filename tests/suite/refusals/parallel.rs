use schedcert::check::Reason::*;

use super::assert_refused;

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
        (r#"claim/lower_bound = "601/100""#, BoundNotShown, "the mean load"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_packing_tree_must_close_every_branch() {
    assert_refused("packing-tree", &[
        (r#"evidence/lower = "Simple""#, BoundNotShown, "none does"),
        (r#"claim/lower_bound = "23""#, BoundNotShown, "`Full`"),
        ("evidence/lower/Tree/steps = []", MissingCase, "1 still open"),
        (r#"evidence/lower/Tree/steps = ["Branch"]"#, MissingCase, "2 still open"),
        (r#"evidence/lower/Tree/steps + "Branch""#, ExtraCase, "every case is closed"),
        (r#"evidence/lower/Tree/steps = [{"Full": 0}]"#, BoundNotShown, "step 1 of the tree"),
        (r#"evidence/lower/Tree/steps = [{"Full": 99}]"#, BoundNotShown, "step 1 of the tree"),
        ("evidence/lower/Tree/longest = 7", BadStep, "jobs to pack"),
        (r#"evidence/lower/Tree = {"longest": 0, "steps": ["Branch"]}"#, BadStep, "all fit"),
        ("claim/instance/machines = 10001; claim/instance/ready = []; claim/instance/jobs = []; claim/assignment = []; claim/makespan = \"0\"; claim/upper_bound = \"0\"", PastLimit, "the limit is 10000"),
    ]);
}
