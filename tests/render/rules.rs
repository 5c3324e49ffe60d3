//! Rule files, and proofs for any number of jobs.

use std::fs;
use std::io::Cursor;

use schedcert::check::Verified;
use schedcert::problem::MachineModel;
use schedcert::prove::{Goal, prove};
use schedcert::render::{Bundle, Format, RenderError, console, render};
use schedcert::report::{Json, plain_text};
use schedcert::rule::NamedRule;

use crate::{assert_has, from_text, labels};

/// The list rule, with markup of every output language in a comment and in its memory.
const MARKUP: &str = r##"# \input{x} %$& </svg> #panic("x") ``` (exit) é	調
def place(job, loads, memory):
    memory["$\\evil` \"#panic()"] = 1
    return loads.index(min(loads))
"##;

fn example(name: &str) -> NamedRule {
    let source = fs::read_to_string(format!("examples/rules/{name}.py")).unwrap();
    NamedRule::from_source(&source, &[]).unwrap()
}

fn on_two_machines(rule: NamedRule) -> Goal {
    Goal::any_jobs(rule, MachineModel::identical(2))
}

fn certificate(goal: &Goal) -> String {
    let mut text = Vec::new();
    prove(goal, &Default::default()).unwrap().write_to(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

pub(crate) fn proved(goal: &Goal) -> Verified {
    from_text(&certificate(goal))
}

#[test]
fn an_invariant_is_shown_by_mode_in_named_quantities() {
    let verified = proved(&on_two_machines(example("known_total")));
    let json = serde_json::to_value(Json::of(&verified)).unwrap();
    let modes = json["invariant"]["modes"].as_array().unwrap();
    let memories: Vec<_> = modes.iter().map(|mode| mode["memory"].as_str().unwrap()).collect();
    assert!(memories.len() == 3 && memories[0] == "{}", "{memories:?}");
    assert_eq!(json["invariant"]["symbols"]["T"], "the total work of the whole input");

    let shown = console::proof_idea(&verified, 200);
    let clauses = modes.iter().flat_map(|mode| mode["clauses"].as_array().unwrap());
    for inequality in clauses.flat_map(|clause| clause.as_array().unwrap()) {
        let inequality = inequality.as_str().unwrap();
        assert_has(&shown, &[&inequality.replace('_', "").replace('*', " ").replace("<=", "≤")]);
    }
    assert_has(&shown, &[r#"while memory is {"rest": 1}:"#, "above (4/3) OPT"]);
    assert_has(&render(&verified, Format::Typst).unwrap(), &[r#"#raw("{\"rest\": 1}")"#]);
    assert_has(&render(&verified, Format::Latex).unwrap(), &["knows in advance the total work."]);
    let parts = ["- holds-at-start:", "- is-kept:", "- gives-bound:", "schedcert's interpreter"];
    assert_has(&render(&verified, Format::Smt2).unwrap(), &parts);
}

#[test]
fn a_head_and_tail_proof_gives_its_threshold() {
    let verified = proved(&on_two_machines(NamedRule::lpt()));
    let wanted = ["longer than (1/3) OPT", "at most 4", "end by (7/6) OPT"];
    assert_has(&console::proof_idea(&verified, 200), &wanted);
    assert_has(&render(&verified, Format::Smt2).unwrap(), &["- head-within-bound:"]);
}

#[test]
fn a_witness_is_not_called_optimal_when_the_rule_was_told_a_value() {
    let verified = proved(&on_two_machines(example("stretching_2")));
    let texts: Vec<_> = labels(&verified).into_iter().map(|label| label.text).collect();
    assert_has(&texts.join("\n"), &["The rule, told ", "Schedule to compare"]);
    assert!(!texts.join(" ").contains("Optimum"));
    assert_has(&plain_text(&verified), &["told optimum"]);
    let shown = console::proof_idea(&verified, 400);
    assert_has(&shown, &["3 L1 ≤ 4 V", "a fixed schedule of makespan at most V"]);
    assert!(!shown.contains("OPT"), "{shown}");
    let json = serde_json::to_value(Json::of(&verified)).unwrap();
    assert!(json["invariant"]["symbols"]["OPT"].is_string());
    let latex = render(&verified, Format::Latex).unwrap();
    assert!(
        latex.contains("knows in advance a value $V > {0}$") && !latex.contains("OPT"),
        "{latex}"
    );
}

#[test]
fn a_source_stays_text_and_is_bundled_as_it_is() {
    let text = certificate(&on_two_machines(NamedRule::from_source(MARKUP, &[]).unwrap()));
    let [latex, typst, smt] = [Format::Latex, Format::Typst, Format::Smt2]
        .map(|to| render(&from_text(&text), to).unwrap());
    assert!(latex.is_ascii() && !latex.contains("\\input") && !latex.contains("\\evil"));
    assert_has(&latex, &[r"{\char35}\ {\char92}input{\char123}x{\char125}"]);
    let unescaped = typst.replace("\\\\", "").replace("\\\"", "");
    assert!(!unescaped.split('"').step_by(2).any(|markup| markup.contains("panic")));
    assert_has(&typst, &[r"\n    return loads.index(min(loads))"]);
    assert!(smt.is_ascii() && smt.lines().all(|l| l.starts_with(';') || !l.contains("exit")));
    assert_has(&smt, &[";   |     return loads.index(min(loads))\n"]);

    let (mut bundle, out) = (Bundle::new(Default::default()), tempfile::tempdir().unwrap());
    bundle.add("mine", Cursor::new(text)).unwrap();
    bundle.write(out.path()).unwrap();
    assert_eq!(fs::read_to_string(out.path().join("rules/mine.py")).unwrap(), MARKUP);
}

#[test]
fn a_rule_with_too_many_paths_has_no_export() {
    let source = "def place(job, loads):\n    n = sum(k * job < loads[0] for k in range(2, 40))\n    return 0";
    let source = serde_json::to_string(&source.lines().collect::<Vec<_>>()).unwrap();
    let verified = from_text(&format!(
        r#"Certificate(format: 2,
        claim: Ratio((rule: File((source: {source}, set: [])), jobs: Some(9), ratio: AtLeast("1"),
            model: (machines: 2, speeds: [], ready_times: false, objective: Makespan))),
        evidence: WorstCase(trunk: [], parts: [],
            witness: Some(Instance(instance: (machines: 2, jobs: ["1"]), best: [1]))))"#
    ));
    let refusal = RenderError::NoExport("the problem is past the limit of 50,000 terms");
    assert_eq!(render(&verified, Format::Smt2), Err(refusal));
}
