//! Signals and time limits. Each test waits for a state of the program, and measures no time.
#![cfg(unix)]

use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::{command_in, outcome, shell};

/// Its input stays open, and its temporary files go to `folder` too.
fn start(folder: &Path, arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_schedcert"));
    command.current_dir(folder).env("TMPDIR", folder).args(arguments.split(' '));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn send(signal: &str, child: &Child) {
    let script = format!("kill -s {signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

const READERS: [&str; 4] =
    ["solve - --out c.ron", "check -", "render - --to svg --out c.svg", "bundle - --out b"];

#[test]
fn the_time_limit_holds_while_the_input_never_ends() {
    for arguments in READERS {
        let folder = tempfile::tempdir().unwrap();
        let mut child = start(folder.path(), &format!("{arguments} --time-limit 0.1"));
        let _open = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        let all = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.code() == Some(2) && all.contains("within the time limit"), "{all}");
        assert_eq!(names(folder.path()), [""; 0]);
    }
}

#[test]
fn a_signal_ends_a_command_that_has_nothing_to_keep() {
    for (arguments, (signal, number)) in
        READERS.into_iter().zip([("TERM", 15), ("INT", 2)].into_iter().cycle())
    {
        let folder = tempfile::tempdir().unwrap();
        let mut child = start(folder.path(), arguments);
        // This is more than a pipe holds, so it returns once the program is reading.
        let mut input = child.stdin.take().unwrap();
        input.write_all(&vec![b' '; 1 << 21]).unwrap();
        send(signal, &child);
        assert_eq!(child.wait().unwrap().signal(), Some(number), "{arguments}");
        assert_eq!(names(folder.path()), [""; 0]);
    }
}

#[test]
fn a_terminated_proof_writes_what_it_has_and_leaves_nothing_temporary() {
    let folder = tempfile::tempdir().unwrap();
    let mut child =
        start(folder.path(), "prove threshold --machines 3 --jobs 9 --threads 1 --out c.ron");
    while !folder.path().join("c.ron.parts").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(5));
    }
    send("TERM", &child);
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(3));
    assert_eq!(names(folder.path()), ["c.ron", "c.ron.parts"]);
    assert!(names(&folder.path().join("c.ron.parts")).iter().all(|name| name.starts_with("part-")));
    assert!(outcome(&mut command_in(folder.path(), "check c.ron")).1.contains("partial"));
}

/// Searches a rule that puts every job on machine 1, and signals the search at its 50th question.
fn signalled_search(prefix: &str, signal: &str, tries: u64) -> String {
    let folder = tempfile::tempdir().unwrap();
    let rule = format!(
        r#"n=0
        while read -r line; do
            n=$((n + 1)); [ $n != 50 ] || kill -s {signal} $PPID
            case ${{line#*jobs}} in *,*) echo '[1,1]' ;; *) echo '[1]' ;; esac
        done"#
    );
    fs::write(folder.path().join("rule.sh"), rule).unwrap();
    let search = format!("search --command 'sh rule.sh' --machines 2 --jobs 2 --tries {tries}");
    let script = format!("{prefix} exec \"$0\" {search} --out c.ron --json");
    let (code, printed, error) = outcome(&mut shell(folder.path(), &script));
    assert_eq!(
        (code, names(folder.path())),
        (0, vec!["c.ron".into(), "rule.sh".into()]),
        "{error}"
    );
    printed
}

#[test]
fn a_search_keeps_its_find_on_every_signal_and_outlives_a_hangup_under_nohup() {
    // The tests may run under `nohup` themselves, and then a hangup is ignored throughout.
    let hangup_ends =
        !Command::new("sh").args(["-c", "kill -s HUP $$"]).status().unwrap().success();
    for signal in ["INT", "TERM"].into_iter().chain(hangup_ends.then_some("HUP")) {
        assert!(
            signalled_search("", signal, u64::MAX).contains(r#""ending":"stopped""#),
            "{signal}"
        );
    }
    assert!(signalled_search("trap '' HUP;", "HUP", 2_000).contains(r#""ending":"out-of-tries""#));
}
