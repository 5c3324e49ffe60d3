use std::fs;

use assert_cmd::Command;
use serde_json::Value;
use sha2::{Digest, Sha256};
use tempfile::tempdir;

use crate::assert_has;

const LPT: &str = "certificates/parallel/lpt-m2.ron";

/// The exit code, standard output and standard error.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_schedcert"));
    let output = command.args(arguments).write_stdin(input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

#[test]
fn render_gives_the_hash_of_standard_input() {
    let text = format!("// A comment changes the hash.\n{}", fs::read_to_string(LPT).unwrap());
    let (code, out, _) = run(&["render", "-", "--to", "latex", "--json"], &text);
    let (json, hash): (Value, _) =
        (serde_json::from_str(&out).unwrap(), format!("{:x}", Sha256::digest(&text)));
    assert_eq!((code, json["sha256"].as_str()), (0, Some(hash.as_str())));
    assert_has(json["rendering"].as_str().unwrap(), &[&hash]);
}

#[test]
fn a_file_that_is_no_certificate_is_called_so() {
    for text in ["Config(port: 80)", "(port: 80)", "[1, 2]"] {
        let (code, _, error) = run(&["render", "-", "--to", "latex"], text);
        assert!(code == 2 && error.contains("this is not a certificate"), "{error}");
    }
}

#[test]
fn a_rejected_certificate_exits_1_and_writes_nothing() {
    let work = tempdir().unwrap();
    let out = work.path().join("out").display().to_string();
    let text = fs::read_to_string(LPT).unwrap().replace(r#"makespan: "7""#, r#"makespan: "6""#);
    for arguments in
        [["render", "-", "--to=svg", "--out", &out], ["bundle", LPT, "-", "--out", &out]]
    {
        let (code, printed, error) = run(&arguments, &text);
        assert_eq!((code, printed.as_str()), (1, ""));
        assert_has(&error, &["standard input", "the makespan"]);
        assert_eq!(fs::read_dir(work.path()).unwrap().count(), 0);
    }
}

#[test]
fn a_missing_rendering_exits_2_with_the_reason() {
    let theorem = "certificates/parallel/theorem-list-bound.ron";
    for (format, reason) in [
        ("svg", "there is no figure"),
        ("smt2", "there is no SMT-LIB export"),
        ("pdf", "possible values"),
    ] {
        let (code, printed, error) = run(&["render", theorem, "--to", format], "");
        assert_eq!((code, printed.as_str()), (2, ""));
        assert_has(&error, &[reason]);
    }
}

#[test]
fn render_does_not_write_over_its_certificate() {
    let work = tempdir().unwrap();
    let path = work.path().join("a.ron").display().to_string();
    fs::copy(LPT, &path).unwrap();
    let (code, _, error) = run(&["render", &path, "--to", "svg", "--out", &path], "");
    assert_eq!((code, fs::read(&path).unwrap()), (2, fs::read(LPT).unwrap()));
    assert_has(&error, &["the input itself"]);
}

#[test]
fn text_in_a_pipe_is_80_columns_wide() {
    let work = tempdir().unwrap();
    for arguments in [
        "verify batch rejection open-shop",
        "check certificates",
        "worst threshold --machines 4",
        "worst no-compression --machines 3",
        "worst dense --machines 3",
        "prove lpt --machines 2 --bound 8/7",
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_schedcert"));
        let output = command.args(arguments.split(' ')).current_dir(&work).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(text.lines().count() > 10, "{arguments}: {text}");
        text.lines().for_each(|line| assert!(line.chars().count() <= 80, "{arguments}: {line}"));
    }
}

#[test]
fn a_bundle_of_a_folder_passes_check() {
    let work = tempdir().unwrap();
    let out = work.path().join("new/folder").display().to_string();
    let (code, printed, _) = run(&["bundle", "certificates/batch", "--out", &out, "--json"], "");
    let json: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(code, 0);
    assert!(json["files"].as_array().unwrap().contains(&"figures/example.svg".into()));
    let (code, printed, _) = run(&["check", &out], "");
    assert_eq!(code, 0);
    assert_has(&printed, &[&format!("{} valid", json["certificates"].as_array().unwrap().len())]);
}
