use schedcert::check::Reason::*;

use super::assert_refused;

#[test]
#[rustfmt::skip]
fn the_cost_the_optimum_and_the_guarantee_must_follow() {
    assert_refused("rejection/fptas-1-in-10", &[
        (r#"claim/instance/deterioration = "-1""#, InvalidInstance, "negative"),
        (&format!(r#"claim/instance/deterioration = "1{}""#, "0".repeat(25_000)), PastLimit, "(1 + b)^n"),
        ("claim/schedule/rejected = []", Infeasible, "job 1 is left out"),
        (r#"claim/schedule/machines/0/0/due_date = "-1""#, Infeasible, "due date -1"),
        (r#"claim/cost = "5431""#, WrongValue, "the cost"),
        ("evidence/best/rejected + 1", Infeasible, "the best schedule"),
        (r#"claim/upper_bound = "5430""#, WrongValue, "the upper bound"),
        (r#"claim/lower_bound = "5434""#, BoundNotShown, "at least 5434; follows: 5431"),
        (r#"claim/epsilon = "1/10000""#, BoundNotShown, "the guarantee"),
        (r#"claim/epsilon = "-1""#, WrongSign, "ε"),
        (r#"evidence/tree/0/Close/0 = "-1""#, WrongSign, "the prices"),
        ("evidence/tree/0/Close = []", BoundNotShown, "the prices"),
        (r#"evidence/tree/0/Close = ["1", "1", "1", "1", "1", "1"]"#, BadStep, "at most 5"),
        ("evidence/tree = []", MissingCase, "still open"),
        (r#"evidence/tree = [{"Halve": 1}, {"Close": ["1202", "1202"]}]"#, MissingCase, "1 still open"),
        (r#"evidence/tree = [{"Halve": 3}]"#, BadStep, "machine 3"),
        (r#"evidence/tree = [{"Halve": 2}, {"Halve": 2}, {"Halve": 2}]"#, BadStep, "step 3"),
    ]);
}
