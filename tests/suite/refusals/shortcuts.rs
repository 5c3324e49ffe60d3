use schedcert::certificate::Certificate;
use schedcert::check::Reason::*;
use schedcert::check::check;
use serde_json::json;

use super::{assert_refused, edited, sample};
use crate::mutate::through_ron;

/// The edit that makes the claim one about this rule file.
fn about(source: &str) -> String {
    let file = json!({ "File": { "source": source.lines().collect::<Vec<_>>(), "set": [] } });
    format!("claim/subject/Rule/rule = {file}")
}

#[test]
#[rustfmt::skip]
fn a_shortcut_needs_a_rule_that_knows_nothing_of_later_jobs() {
    let critical = |edit: &str| format!(r#"{edit}; evidence/trunk/0 = "Critical""#);
    assert_refused("greedy-pigeonhole", &[
        (r#"claim/subject/Rule/rule = {"Threshold": "1/2"}"#, BadStep, "`Greedy`; claimed: it applies; follows: the rule is told the total"),
        (&critical(&about("def place(job, total): return 0")), BadStep, "`Critical`; claimed: it applies; follows: the rule is told the total"),
        (&critical(&about("def place(job, largest): return 0")), BadStep, "a job that is to come"),
        (&critical(&about("def assign(jobs): return [0] * len(jobs)")), BadStep, "all the jobs at once"),
        (&about("def place(job, loads, memory): return loads.index(min(loads))"), BadStep, "has a memory"),
        (r#"claim/subject = "Dense""#, BadStep, "before the tree of a rule"),
        (r#"evidence/trunk/1 = "Critical""#, BadStep, "before the tree of a rule"),
        (r#"evidence/parts/1/steps/0 = "Critical""#, BadStep, "part 2, step 1 of the tree, a shortcut"),
        (r#"evidence/trunk = ["Greedy"]"#, MissingCase, "the trunk"),
    ]);
    assert_refused("covering-ratio", &[(r#"evidence/trunk/0 = "Critical""#, BadStep, "needs the makespan")]);
    assert_refused("parallel/worst-case-list-2x3", &[
        (r#"evidence/trunk = ["Part"]; evidence/parts = [{"part": 1, "steps": ["Greedy"]}]"#, BadStep, "before the tree of a rule"),
    ]);
}

#[test]
#[rustfmt::skip]
fn the_first_case_after_greedy_closes_only_for_a_greedy_rule() {
    let sorting = |body: &str| about(&format!("LONGEST_FIRST = True\ndef place(job, sorted_loads): {body}"));
    let greedy = edited(sample("greedy-pigeonhole"), &sorting("return 0"));
    let names: Vec<_> = check(through_ron(&greedy).unwrap()).unwrap().assumes().iter().map(|lemma| lemma.name).collect();
    assert_eq!(names, ["scaling", "relabelling", "critical_job", "greedy"]);
    assert_refused("greedy-pigeonhole", &[
        (&sorting("return 1"), NoContradiction, "part 1"),
        (&sorting("return 2"), BadStep, "2 are in force"),
        (r#"evidence/parts/0/steps = ["Split"]"#, MissingCase, "part 1"),
        (r#"evidence/parts/0/steps/1 = "Split""#, BadStep, "`Split`"),
        (r#"evidence/parts/0/steps/1 = {"Place": 1}"#, BadStep, "`Place`"),
        (r#"evidence/parts/0/steps/1 = {"Pigeonhole": [1, 1, 1]}"#, BadStep, "`Pigeonhole`"),
        (r#"claim/subject/Rule/rule = "List""#, BadStep, "are in force"),
        (r#"claim/supremum = {"AtMost": "116/100"}"#, NoContradiction, "part 7"),
        (r#"claim/supremum = {"AtMost": "1/2"}"#, NoContradiction, "part 3"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_pigeonhole_step_needs_falling_weights_on_sorted_jobs_that_are_there() {
    let with = |weights: &str| format!(r#"evidence/parts/5/steps/5 = {{"Pigeonhole": {weights}}}"#);
    let at_once = |weights: &str| format!(r#"evidence/parts/5/steps = [{{"Pigeonhole": {weights}}}]"#);
    let nested = format!("evidence/parts/5/steps = {}", super::repeated(r#"{"Pigeonhole": [1]}"#, 201));
    assert_refused("greedy-pigeonhole", &[
        (&with("[]"), BadStep, "1 to 4 positive weights"),
        (&with("[0]"), BadStep, "1 to 4 positive weights"),
        (&with("[1, 2, 1, 1]"), BadStep, "never rise"),
        (&with("[1, 1, 1, 1, 1]"), BadStep, "1 to 4 positive weights"),
        (&with("[1, 1, 1, 1]"), NoContradiction, "part 6, step 7"),
        (&with("[9, 8]"), PastLimit, "the limit is 8"),
        (&at_once("[2, 1, 1, 1]"), MissingCase, "2 still open"),
        (&nested, PastLimit, "the limit is 200"),
        (r#"evidence/trunk/1 = {"Pigeonhole": [1]}"#, BadStep, "`Pigeonhole`; claimed: it applies here"),
        (r#"claim/subject/Rule/rule = "List"; evidence/trunk/5 = {"Pigeonhole": [1]}"#, BadStep, "`Pigeonhole`; claimed: it applies here"),
    ]);
    let first = r#"evidence/trunk = ["Split", "Part", {"Pigeonhole": [1]}]"#;
    let min_load = format!("{}; {first}", about("LONGEST_FIRST = True\ndef place(job): return 0").replace("subject/Rule/", ""));
    let only_upper = r#"claim/ratio = {"AtMost": "2"}; evidence/witness = null"#;
    assert_refused("covering-ratio", &[(&format!("{only_upper}; {min_load}"), BadStep, "`Pigeonhole`; claimed: it applies here")]);
    assert_refused("parallel/worst-case-lpt-2x5", &[(first, BadStep, "`Pigeonhole`; claimed: it applies here")]);
}

#[test]
fn a_shortcut_needs_format_2() {
    let text = through_ron(&sample("greedy-pigeonhole")).unwrap().to_ron().unwrap();
    let error = Certificate::from_ron(&text.replace("format: 2", "format: 1")).unwrap_err();
    assert_eq!(error.to_string(), "it says format 1, but uses format 2");
}
