//! Exit codes, JSON, and files on the command line.

use serde_json::{Value, json};

use crate::support::{command, command_in, committed, outcome, root};

fn example(name: &str) -> String {
    std::fs::read_to_string(root().join(format!("examples/{name}.ron"))).unwrap()
}

fn solve_json(name: &str, options: &str) -> Value {
    let (code, text, errors) =
        outcome(command(&format!("solve - --json {options}")).0.write_stdin(example(name)));
    assert_eq!((code, errors.as_str(), text.lines().count()), (0, "", 1));
    serde_json::from_str(&text).unwrap()
}

#[test]
fn json_has_the_documented_keys() {
    for (name, options, expected) in [
        (
            "parallel",
            "--algorithm lpt",
            json!({"problem": "Parallel", "algorithm": "lpt", "algorithm_checked": true, "optimum": "7/2", "scope": "instance"}),
        ),
        (
            "controllable",
            "--assignment 1,1,2,2",
            json!({"algorithm": "azm", "value": "15/2", "lower_bound": "15/2", "optimum": "15/2", "of_assignment_only": true}),
        ),
        (
            "controllable",
            "--assignment 1,1,2,2 --deadline 4",
            json!({"feasible": false, "instance_feasible": null, "value": null}),
        ),
        (
            "controllable",
            "--algorithm optimal --deadline 3",
            json!({"feasible": false, "instance_feasible": false}),
        ),
        (
            "controllable",
            "--preemptive --frontier",
            json!({"frontier": [["9", "0"], ["17/2", "1/10"], ["7", "7/10"], ["5", "23/10"], ["4", "33/10"]]}),
        ),
        (
            "batch",
            "",
            json!({"feasible": true, "regions": [["-1", "1"], ["2", "5"]], "assumes": ["backward_packing"]}),
        ),
        (
            "rejection",
            "",
            json!({"algorithm": "fptas", "algorithm_checked": false, "epsilon": "1/10", "optimum": "40", "assumes": ["position_weights", "relabelling"]}),
        ),
        (
            "open-shop",
            "--algorithm optimal",
            json!({"problem": "OpenShop", "value": "8", "load_bound": "8", "partial": false}),
        ),
    ] {
        let found = solve_json(name, options);
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(&found[key], value, "{key} of {name} {options}");
        }
    }
}

#[test]
fn solve_reads_its_own_json_and_certificates_as_the_same_instance() {
    for name in ["parallel", "controllable", "batch", "rejection", "open-shop"] {
        let first = solve_json(name, "");
        let certificate = outcome(command("solve - --out -").0.write_stdin(example(name))).1;
        for text in [first.to_string(), certificate] {
            let again: Value =
                serde_json::from_str(&outcome(command("solve - --json").0.write_stdin(text)).1)
                    .unwrap();
            assert_eq!(
                (&again["instance"], &again["statement"]),
                (&first["instance"], &first["statement"])
            );
        }
    }
}

#[test]
fn job_names_travel_in_the_caption_and_an_assignment_can_come_from_a_file() {
    let (mut solve, folder) =
        command("solve jobs.csv --machines 2 --assignment @machines.txt --out c.ron");
    std::fs::write(
        folder.path().join("jobs.csv"),
        "name,time,max_compression,unit_cost\nCut,4,1,0.5\n\"a \"\"b\"\", c\",3,0,0\n",
    )
    .unwrap();
    std::fs::write(folder.path().join("machines.txt"), "\u{feff}2\r\n1\r\n").unwrap();
    assert_eq!(outcome(&mut solve).0, 0);
    let checked: Value =
        serde_json::from_str(&outcome(&mut command_in(folder.path(), "check c.ron --json")).1)
            .unwrap();
    assert_eq!(
        (&checked["job_names"], &checked["value"]),
        (&json!(["Cut", "a \"b\", c"]), &json!("7/2"))
    );
}

#[test]
fn bad_instances_exit_2_with_the_place_and_the_cause() {
    for (text, place, cause) in [
        ("Parallel(machines: 2, jobz: [1])", "line 1, column 23", "jobs"),
        ("Parallel(machines: 2,\n jobs: [1, -2])", "line 2", "negative"),
        (
            "Controllable(machines: 2, jobs: [(time: 1, max_compression: 2, unit_cost: 0)])",
            "job 1",
            "more than the job's time",
        ),
        ("Parallel(machines: 0, jobs: [1])", "machines", "at least one machine"),
        ("Parallel(machines: 2, jobs: [\"1/0\"])", "line 1", "denominator is zero"),
        ("OpenShop(times: [[1, 2], [3]])", "job 2", "job 1 has 2"),
        ("Parallel(machines: 2, jobs: [1, 2", "line 1", "cut off"),
    ] {
        let (code, printed, error) = outcome(command("solve -").0.write_stdin(text));
        assert!(
            code == 2 && printed.is_empty() && error.contains(place) && error.contains(cause),
            "{text}: {error}"
        );
    }
}

#[test]
fn options_that_do_not_apply_exit_2() {
    for (name, arguments, cause) in [
        ("parallel", "solve - --algorithm dense", "choose from threshold, list, lpt, optimal"),
        ("parallel", "solve - --epsilon 1", "0 < ε < 1"),
        ("parallel", "solve - --algorithm lpt --epsilon 0.5", "does not apply"),
        ("parallel", "solve - --budget 1", "do not apply to Parallel"),
        ("parallel", "solve - --out nowhere/c.ron", "a folder that exists"),
        ("parallel", "solve - --out - --json", "both need standard output"),
        ("controllable", "solve - --budget -1", "negative"),
        ("controllable", "solve - --assignment 1,2", "2 entries for 4 jobs"),
        ("controllable", "solve - --assignment 1,2,3,0", "no machine 3"),
        ("controllable", "solve - --assignment 1,x", "entry 2"),
        ("controllable", "solve - --frontier --deadline 5", "takes neither"),
        ("controllable", "solve - --frontier --algorithm optimal", "needs one assignment"),
        ("controllable", "solve - --preemptive --algorithm h-lpt", "always solved exactly"),
        ("controllable", "solve - --preemptive --assignment 1,1,1,1", "AZM alone"),
        ("rejection", "solve - --epsilon 2", "0 < ε ≤ 1"),
        ("batch", "worst lpt --machines 1", "at least 2"),
        ("batch", "worst threshold --machines 1000000000000", "past the limit"),
        ("batch", "worst no-compression --machines 3 --epsilon 1/2", "ε ≤ 1/3"),
        ("batch", "prove threshold --machines 1 --jobs 2", "at least 2 machines"),
        ("batch", "prove lpt --machines 2 --jobs 0", "neither may be 0"),
        ("batch", "prove dense --machines 100 --jobs 100", "limit is 36"),
        ("batch", "verify --out -", "needs a folder"),
        ("batch", "check .", "no .ron"),
    ] {
        let (code, _, error) = outcome(command(arguments).0.write_stdin(example(name)));
        assert!(code == 2 && error.contains(cause), "{arguments}: {error}");
    }
}

#[test]
fn check_exits_0_only_if_every_certificate_is_valid() {
    let (_, folder) = command("");
    let valid = committed("parallel/lpt-m2");
    for (name, text) in [
        ("valid", valid.clone()),
        ("wrong", valid.replace("makespan: \"7\"", "makespan: \"8\"")),
        ("cut", valid[..200].into()),
    ] {
        std::fs::write(folder.path().join(format!("{name}.ron")), text).unwrap();
    }
    for (arguments, code, words) in [
        ("valid.ron", 0, "ratio is 7/6"),
        ("valid.ron wrong.ron", 1, "step:    the makespan\n  claimed: 8\n  follows: 7"),
        ("valid.ron cut.ron", 2, "UNREADABLE: cut.ron\n  line "),
        ("valid.ron missing.ron --json", 2, r#""verdict":"unreadable""#),
        (". --json", 1, r#""verdict":"rejected""#),
        ("valid.ron --time-limit 0", 2, "not checked within the time limit"),
    ] {
        let (found, printed, _) =
            outcome(&mut command_in(folder.path(), &format!("check {arguments}")));
        assert!(found == code && printed.contains(words), "{arguments}: {printed}");
    }
}

#[test]
fn a_stopped_optimum_exits_3_with_a_certificate_that_checks() {
    let (mut solve, folder) = command("solve - --algorithm optimal --time-limit 0 --out c.ron");
    let (code, printed, _) =
        outcome(solve.write_stdin("Parallel(machines: 2, jobs: [3, 3, 2, 2, 2])"));
    assert!(code == 3 && printed.contains("6 and 7") && printed.contains("Partial"), "{printed}");
    assert!(outcome(&mut command_in(folder.path(), "check c.ron")).1.contains("marked as partial"));
}

#[test]
fn inputs_that_are_easily_mistaken_are_named() {
    let (_, folder) = command("");
    for (name, text) in [
        ("one.ron", "Parallel(machines: 1, jobs: [1, 2])"),
        ("list", "2\n3\n5\n6\n7\n"),
        ("empty", ""),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    for (arguments, code, words) in [
        ("solve one.ron", 0, "the list rule gives makespan 3"),
        ("solve one.ron --out ./one.ron", 2, "names the input itself"),
        ("solve list --machines 2", 2, "a bare list of times"),
        ("solve list --machines 2 --layout frangioni", 0, "3 jobs"),
        ("check one.ron", 2, "an instance, not a certificate"),
        ("check empty", 2, "it is empty"),
    ] {
        let (found, printed, error) = outcome(&mut command_in(folder.path(), arguments));
        assert!(found == code && (printed + &error).contains(words), "{arguments}");
    }
}

#[test]
fn a_refuted_bound_exits_1() {
    let (code, printed, _) =
        outcome(&mut command("prove lpt --machines 2 --jobs 5 --bound 1.16 --json").0);
    assert!(
        code == 1
            && printed.contains(r#""ratio":"7/6""#)
            && printed.contains(r#""bound_holds":false"#),
        "{printed}"
    );
}

#[test]
fn every_help_page_has_an_example_and_no_colour_in_a_pipe() {
    let (_, overview, _) = outcome(&mut command("--help").0);
    for name in [
        "",
        "verify",
        "check",
        "solve",
        "worst",
        "search",
        "prove",
        "render",
        "bundle",
        "completions",
    ] {
        let (code, help, _) = outcome(command(&format!("{name} --help")).0.env("NO_COLOR", "1"));
        assert!(code == 0 && help.contains("Example") && !help.contains('\u{1b}'), "{name}");
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
        let summary: Vec<_> = help.split_whitespace().take(4).collect();
        assert!(overview.contains(&summary.join(" ")), "{name} has another's summary: {help}");
    }
    assert!(outcome(&mut command("completions bash").0).1.contains("--time-limit"));
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_exit_code() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut refuted = std::process::Command::new(env!("CARGO_BIN_EXE_schedcert"));
    let output = refuted
        .args("prove list --machines 2 --jobs 3 --bound 1".split(' '))
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}

#[cfg(unix)]
#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_file() {
    let (_, folder) = command("");
    std::fs::write(folder.path().join("c.ron"), "old").unwrap();
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" worst threshold --machines 8 --out c.ron";
    let mut shell = assert_cmd::Command::new("sh");
    let (code, _, error) = outcome(shell.current_dir(folder.path()).args([
        "-c",
        script,
        env!("CARGO_BIN_EXE_schedcert"),
    ]));
    assert!(code == 2 && error.starts_with("error: c.ron: "), "{error}");
    assert_eq!(std::fs::read_to_string(folder.path().join("c.ron")).unwrap(), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}
