use std::io::Cursor;

use schedcert::certificate::{Certificate, Claim};
use schedcert::check::{Checker, Reason, check};
use schedcert::exact::Rational;
use schedcert::prove::{Goal, Outcome, Plan, ProveError, prove};
use schedcert::report::Summary;
use schedcert::rule::{Decided, NamedRule, Number, Rule};
use schedcert::solve::Control;
use schedcert::store::{FileError, check_file};

use crate::brute;
use crate::support::{command, command_in, committed, outcome, proved, q, shelf, text};

fn known_values() -> Vec<(Goal, Rational, bool)> {
    let (list, lpt) =
        (|m, n| Goal::rule(NamedRule::list(), m, n), |m, n| Goal::rule(NamedRule::lpt(), m, n));
    let attained = [
        (list(2, 3), "3/2"),
        (list(3, 4), "3/2"),
        (list(3, 5), "5/3"),
        (lpt(2, 5), "7/6"),
        (lpt(3, 6), "7/6"),
        (lpt(3, 7), "11/9"),
        (lpt(4, 9), "5/4"),
        (Goal::rule_with_ready_times(NamedRule::lpt(), 3, 4), "4/3"),
        (Goal::rule_with_ready_times(NamedRule::threshold(q("2/3")), 3, 2), "5/3"),
        (Goal::dense(2, 2), "1"),
        (Goal::dense(2, 3), "3/2"),
        (Goal::dense(3, 2), "3/2"),
        (Goal::dense(3, 3), "3/2"),
        (Goal::dense(4, 1), "1"),
        (Goal::dense(4, 2), "3/2"),
    ];
    let approached = (Goal::rule(NamedRule::threshold(q("1/3")), 2, 4), q("7/5"), false);
    attained.into_iter().map(|(goal, ratio)| (goal, q(ratio), true)).chain([approached]).collect()
}

#[test]
fn the_known_values_are_found_and_check_when_read_whole() {
    for (goal, ratio, attained) in known_values() {
        let verified = check(Certificate::from_ron(&text(&mut proved(&goal))).unwrap()).unwrap();
        let summary = Summary::of(&verified);
        assert_eq!((summary.ratio, summary.attained), (Some(ratio), Some(attained)), "{goal:?}");
    }
}

#[test]
fn a_bound_holds_at_each_known_value_and_is_refuted_just_below() {
    for (goal, ratio, _) in known_values() {
        let held = proved(&goal.clone().with_bound(ratio.clone()));
        let summary = Summary::of(held.verified());
        assert_eq!(
            (held.outcome(), summary.ratio_at_most, summary.ratio),
            (Outcome::Proved, Some(ratio.clone()), None)
        );

        let bound = ratio - q("1/1000000");
        let refuted = proved(&goal.with_bound(bound.clone()));
        assert_eq!(refuted.outcome(), Outcome::Refuted);
        assert!(Summary::of(refuted.verified()).ratio.unwrap() > bound);
    }
}

#[test]
fn no_small_input_beats_a_proved_ratio() {
    let rules = [NamedRule::list(), NamedRule::lpt()]
        .into_iter()
        .chain(["1/5", "1/2", "3/4"].map(|e| NamedRule::threshold(q(e))));
    let goals = rules.flat_map(|rule| {
        [
            Goal::rule(rule.clone(), 2, 4),
            Goal::rule(rule.clone(), 3, 3),
            Goal::rule_with_ready_times(rule, 2, 2),
        ]
    });
    for goal in goals.chain([
        Goal::dense(1, 3),
        Goal::dense(3, 1),
        Goal::dense(2, 4),
        Goal::rule(NamedRule::list(), 1, 3),
    ]) {
        let proof = proved(&goal);
        let Claim::WorstCase(claim) = proof.verified().claim() else { panic!("not a worst case") };
        let seen = brute::worst_on_grid(&claim.subject, claim.machines, claim.jobs).unwrap();
        assert!(
            seen <= *claim.supremum.value()
                && brute::holds(proof.verified().claim()) != Some(false),
            "{claim:?}"
        );
    }
}

#[test]
fn numbers_that_overflow_a_word_fall_back_to_exact_pivots() {
    let epsilon = q("1/3") + q("1e-30");
    let ratio = Summary::of(proved(&Goal::rule(NamedRule::threshold(epsilon), 2, 3)).verified())
        .ratio
        .unwrap();
    assert!(ratio > q("4/3") && ratio < q("3/2") && ratio.to_string().len() > 40, "{ratio}");
}

/// Each job goes to the second machine, unless the first has strictly less.
struct LastOnTies;

impl Rule for LastOnTies {
    fn name(&self) -> String {
        "last-on-ties".into()
    }

    fn assign<N: Number>(&self, ready: &[N], jobs: &[N]) -> Decided<Vec<usize>> {
        let mut loads = ready.to_vec();
        let place = |job: &N| {
            let machine = usize::from(!loads[0].less_than(&loads[1])?);
            loads[machine] = loads[machine].plus(job);
            Ok(machine)
        };
        jobs.iter().map(place).collect()
    }
}

#[test]
fn a_custom_rule_is_proved_and_only_a_checker_that_knows_it_accepts() {
    let rule = NamedRule::custom(LastOnTies);
    let certificate =
        Certificate::from_ron(&text(&mut proved(&Goal::rule(rule.clone(), 2, 3)))).unwrap();
    let verified = Checker::default().with_rule(rule).check(certificate.clone()).unwrap();
    assert_eq!(Summary::of(&verified).ratio, Some(q("3/2")));
    assert!(verified.assumes().iter().any(|lemma| lemma.name == "custom_rule"));
    let refusal = check(certificate).unwrap_err();
    assert!(refusal.reason == Reason::UnknownRule && refusal.claimed.contains("last-on-ties"));
}

#[test]
fn a_rule_that_names_a_missing_machine_is_an_error() {
    struct Astray;
    impl Rule for Astray {
        fn name(&self) -> String {
            "astray".into()
        }
        fn assign<N: Number>(&self, ready: &[N], jobs: &[N]) -> Decided<Vec<usize>> {
            Ok(vec![ready.len(); jobs.len()])
        }
    }
    let error =
        prove(&Goal::rule(NamedRule::custom(Astray), 2, 2), &Control::default()).unwrap_err();
    assert!(error.to_string().contains("does not put"), "{error}");
}

#[test]
fn parts_proved_apart_merge_to_the_same_bytes_and_a_missing_one_is_named() {
    let (goal, folder, control) =
        (Goal::rule(NamedRule::lpt(), 3, 6), tempfile::tempdir().unwrap(), Control::default());
    let plan = Plan::new(&goal, &control).unwrap();
    for part in (1..=plan.parts()).rev().filter(|part| *part != 3) {
        assert!(plan.prove_part(part, folder.path(), &control).unwrap());
    }
    assert!(
        matches!(plan.merge(folder.path()), Err(ProveError::MissingParts(parts)) if parts == [3])
    );

    let stopped = Control::default();
    stopped.stop();
    let partial = plan.run(folder.path(), &stopped).unwrap();
    assert_eq!(
        (partial.outcome(), Summary::of(partial.verified()).ratio),
        (Outcome::Stopped, None)
    );
    assert_eq!(text(&mut plan.run(folder.path(), &control).unwrap()), text(&mut proved(&goal)));

    let other = Plan::new(&Goal::rule(NamedRule::list(), 3, 6), &control).unwrap();
    assert!(
        other
            .run(folder.path(), &control)
            .unwrap_err()
            .to_string()
            .contains("not a part of this proof")
    );
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    for goal in ["lpt --machines 3 --jobs 7", "list --machines 3 --jobs 6 --bound 3/2"] {
        let [one, many] = [1, 5].map(|threads| {
            outcome(&mut command(&format!("prove {goal} --out - --threads {threads}")).0)
        });
        assert!(one == many && one.1.starts_with("Certificate("), "{goal}");
    }
}

#[test]
fn a_time_limit_exits_3_and_the_same_command_resumes() {
    let goal = "prove lpt --machines 3 --jobs 7 --out lpt.ron.gz --json";
    let (mut stopped, folder) = command(&format!("{goal} --time-limit 0"));
    let (code, report, _) = outcome(&mut stopped);
    assert!(
        code == 3 && report.contains(r#""partial":true"#) && report.contains(r#""ratio":null"#),
        "{report}"
    );
    assert_eq!(outcome(&mut command_in(folder.path(), goal)).0, 0);
    assert!(!folder.path().join("lpt.ron.gz.parts").exists());
    let (code, _, note) =
        outcome(&mut command_in(folder.path(), &format!("{goal} --time-limit 0")));
    assert!(code == 3 && note.contains("left as it is"), "{note}");
    let (code, report, _) = outcome(&mut command_in(folder.path(), "check ."));
    assert!(code == 0 && report.contains("exactly 11/9"), "{report}");
}

#[cfg(unix)]
#[test]
fn the_slurm_scripts_run_from_a_folder_with_an_awkward_name() {
    let (mut write, folder) = command("prove lpt --machines 2 --jobs 5 --tasks 2 --slurm");
    let awkward = folder.path().join("it's $(a) `run` %j");
    assert_eq!(outcome(write.arg(&awkward)).0, 0);
    let run = |script: &str, task: &str| {
        std::process::Command::new("sh")
            .arg(awkward.join(script))
            .env("SLURM_ARRAY_TASK_ID", task)
            .status()
            .unwrap()
            .code()
    };
    assert_eq!(
        [
            run("parts.sbatch", "2"),
            run("merge.sbatch", ""),
            run("parts.sbatch", "1"),
            run("merge.sbatch", "")
        ],
        [0, 1, 0, 0].map(Some)
    );
    assert!(
        outcome(&mut command_in(&awkward, "check certificate.ron.gz")).1.contains("exactly 7/6")
    );
}

#[test]
fn a_stream_is_judged_like_the_whole_text() {
    let whole = committed("parallel/worst-case-lpt-2x5");
    let last_part = whole.rfind("            (part: ").unwrap();
    let tail = whole.rfind("        ],").unwrap();
    let streamed = |text: &str| match check_file(&Checker::default(), Cursor::new(text)) {
        Ok(_) => Ok(()),
        Err(FileError::Rejected(refusal)) => Err(Some(refusal.reason)),
        Err(_) => Err(None),
    };
    for (text, expected) in [
        (whole.replace('\n', "\r\n"), Ok(())),
        (whole.replacen("\nSplit,\n", "\nSplit, // a comment\n", 1), Ok(())),
        (whole.replacen("\nSplit,\n", "\n/*\nSplit,\n*/\n", 1), Err(Some(Reason::BadStep))),
        ([&whole[..last_part], &whole[tail..]].concat(), Err(Some(Reason::MissingCase))),
        ([&whole[..tail], &whole[last_part..]].concat(), Err(Some(Reason::ExtraCase))),
        (whole[..tail].to_string(), Err(None)),
        (format!("{whole}{whole}"), Err(None)),
    ] {
        let in_memory = Certificate::from_ron(&text)
            .map_err(|_| None)
            .and_then(|own| check(own).map(drop).map_err(|r| Some(r.reason)));
        assert_eq!((streamed(&text), in_memory), (expected, expected));
    }
}

#[test]
fn a_bound_that_holds_at_one_size_says_so() {
    let proof = proved(&Goal::rule(NamedRule::lpt(), 2, 4).with_bound(1));
    let verdict = proof.verdict().unwrap();
    let words = verdict.to_string();
    assert!(
        verdict.holds() && words.contains("at most 4 jobs") && words.contains("LPT"),
        "{words}"
    );
}

#[test]
fn a_greedy_rule_takes_its_shortcut_at_a_large_size_and_for_any_number_of_jobs() {
    let four = schedcert::problem::MachineModel::identical(4);
    for (goal, ratio) in [
        (Goal::rule(shelf("lpt"), 6, 13), "23/18"),
        (Goal::any_jobs(NamedRule::lpt(), four), "5/4"),
    ] {
        let proof = proved(&goal);
        let last: Vec<_> = proof.verified().assumes().iter().map(|lemma| lemma.name).collect();
        assert!(last.ends_with(&["critical_job", "greedy"]), "{last:?}");
        assert_eq!(Summary::of(proof.verified()).ratio, Some(q(ratio)));
    }
}
