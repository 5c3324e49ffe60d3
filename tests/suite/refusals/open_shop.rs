use schedcert::check::Reason::*;

use super::{assert_refused, repeated};

#[test]
#[rustfmt::skip]
fn a_schedule_must_be_feasible_and_dense() {
    assert_refused("open-shop/dense-m2", &[
        ("claim/instance/times = []", InvalidInstance, "a job and a machine"),
        ("claim/instance/times/1/0 -", InvalidInstance, "the row has 1 times"),
        ("claim/starts/2 -", Infeasible, "the shape"),
        (r#"claim/starts/0/0 = "1""#, Infeasible, "job 1 cannot start at 1"),
        (r#"claim/starts/0/1 = "-1""#, Infeasible, "cannot start at -1"),
        (r#"claim/starts/2/1 = "1""#, Infeasible, "job 3 starts work at 1"),
        (r#"claim/starts/2/0 = "1/2""#, Infeasible, "machine 1 starts work at 1/2"),
        (r#"claim/makespan = "2""#, WrongValue, "the makespan"),
        (r#"claim/starts/2/1 = "5/2"; claim/makespan = "7/2""#, NotDense, "job 3 and machine 2 are both idle at 2"),
        ("evidence/best = []", Infeasible, "the best schedule"),
        ("evidence/best = null", WrongValue, "the upper bound"),
        (r#"claim/lower_bound = "3""#, BoundNotShown, "claimed: 3; follows: 2"),
        (r#"evidence/dense_tree = ["Short"]"#, WrongEvidence, "no use"),
    ]);
}

/// One job with 129 operations, run in order.
fn too_many_operations() -> String {
    let starts: Vec<String> = (0..129).map(|start| format!("\"{start}\"")).collect();
    let numbers = r#"claim/makespan = "129"; claim/upper_bound = "129"; evidence/best = null"#;
    format!(
        "claim/instance/times = [{}]; claim/starts = [[{}]]; {numbers}",
        repeated("\"1\"", 129),
        starts.join(",")
    )
}

/// One job with 128 operations, run in order, of which the last is very long.
fn long_times() -> String {
    let starts: Vec<String> = (0..128).map(|start| format!("\"{start}\"")).collect();
    let (long, end) = (format!("1{}000", "0".repeat(6_000)), format!("1{}127", "0".repeat(6_000)));
    let numbers =
        format!(r#"claim/makespan = "{end}"; claim/upper_bound = "{end}"; evidence/best = null"#);
    let times = format!(
        r#"claim/instance/times = [{}]; claim/instance/times/0/127 = "{long}""#,
        repeated("\"1\"", 128)
    );
    format!("{times}; claim/starts = [[{}]]; {numbers}", starts.join(","))
}

#[test]
#[rustfmt::skip]
fn an_ordering_tree_must_close_both_orders() {
    assert_refused("ordering-tree", &[
        (r#"evidence/lower = "Simple""#, BoundNotShown, "the lower bound"),
        (r#"claim/lower_bound = "99"; evidence/lower/Tree = ["Late"]"#, BoundNotShown, "`Late`"),
        ("evidence/lower/Tree = []", MissingCase, "still open"),
        (r#"claim/lower_bound = "99"; evidence/lower/Tree = [{"Order": [1, 2]}, {"Order": [4, 5]}]"#, MissingCase, "2 still open"),
        (r#"evidence/lower/Tree = [{"Order": [1, 1]}]"#, BadStep, "`Order`"),
        (r#"evidence/lower/Tree = [{"Order": [1, 5]}]"#, BadStep, "`Order`"),
        (r#"evidence/lower/Tree = [{"Order": [1, 200]}]"#, BadStep, "`Order`"),
        (r#"claim/lower_bound = "99"; evidence/lower/Tree = [{"Order": [1, 2]}, {"Order": [2, 1]}]"#, BadStep, "step 2"),
        (&too_many_operations(), PastLimit, "the limit is 128"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_tree_of_dense_schedules_must_cover_them_all() {
    let to_the_end = format!("evidence/dense_tree = {}", repeated("\"Branch\"", 12));
    assert_refused("dense-tree", &[
        (r#"claim/dense_at_most = "7""#, BoundNotShown, "`Short`"),
        (r#"evidence/dense_tree = ["Short"]"#, BoundNotShown, "step 1"),
        (r#"evidence/dense_tree = ["Branch"]"#, MissingCase, "still open"),
        (&to_the_end, BadStep, "none is"),
        (&long_times(), PastLimit, "operations² × bits"),
        (&too_many_operations(), PastLimit, "the limit is 128"),
    ]);
}
