use schedcert::problem::*;

use crate::{number, numbers, open_shop, parallel, read, refused};

#[test]
fn each_problem_is_read() {
    let late = Parallel::new(2, numbers("2 1/3 1/2")).unwrap().with_ready_times(numbers("0 1/6"));
    let compressible = vec![ControllableJob::new(6, 3, number("1/5"))];
    let windows = vec![BatchJob::new(0, 5), BatchJob::new(1, 7)];
    let rejection = Rejection::new(number("1/2"), 1, 3, vec![RejectionJob::new(2, 9)]);
    for (file, expected) in [
        (
            r#"Parallel(machines: 2, ready: [0, "1/6"], jobs: [2, "1/3", 0.5])"#,
            Instance::Parallel(late.unwrap()),
        ),
        (
            r#"Controllable(jobs: [(unit_cost: "1/5", time: 6, max_compression: 3)], machines: 2)"#,
            Instance::Controllable(Controllable::new(2, compressible).unwrap()),
        ),
        (
            "Batch(length: 3, capacity: 4,
                   jobs: [(release: 0, deadline: 5), BatchJob(release: 1, deadline: 7)])",
            Instance::Batch(Batch::new(3, 4, windows).unwrap()),
        ),
        (
            "Rejection(deterioration: 0.5, due_date_cost: 1, tardy_cost: 3,
                       jobs: [(time: 2, penalty: 9)])",
            Instance::Rejection(rejection.unwrap()),
        ),
        ("OpenShop(times: [[1, 0], [0, 2], [3, 4]])", open_shop("1 0 | 0 2 | 3 4")),
    ] {
        assert_eq!(read(file, "").instance, expected);
        assert_eq!(read(format!("/* no shortcut */ {file}"), "").instance, expected);
    }
}

#[test]
fn bare_numbers_are_exact() {
    let file = "Parallel(machines: 1, jobs: [0.1, 1180591620717411303425, 1.5E-3, 1_000, .5,
                                             0.30000000000000000001, 1e400])";
    let jobs = "1/10 1180591620717411303425 3/2000 1000 1/2 0.30000000000000000001 1e400";
    assert_eq!(read(file, "").instance, parallel(1, jobs));
}

#[test]
fn comments_may_stand_anywhere() {
    let file = "// 9, 9\n/* a /* nested */ one */ Parallel ( // 9\n machines: /* 9 */ 2 /* 9 */,
                jobs: [ // 9\n 1, /* \"9\" */ \"1/3\" // 1/9\n, 0.5/**/,],) // end";
    assert_eq!(read(file, "").instance, parallel(2, "1 1/3 1/2"));
}

#[test]
fn mistakes_get_their_place_and_mend() {
    for (file, reason) in [
        (
            "Parallel(machines: 2,\n jobs: [1, 1/3])",
            "line 2, column 12: a fraction needs quotes; write \"1/3\"",
        ),
        ("Parallel(machines: 2, jobs: [10 / 3])", "write \"10/3\""),
        ("Parallel(machnes: 2)", "column 10: unknown field `machnes`; did you mean `machines`?"),
        ("Paralel(machines: 2)", "column 1: unknown problem `Paralel`; did you mean `Parallel`?"),
        ("Batch(jobs: [(release: 0, dedline: 1)])", "did you mean `deadline`?"),
        ("Parallel(jobs: [1], jobs: [2])", "column 21: the field `jobs` is repeated"),
        ("Batch(jobs: [(release: 0, release: 1)])", "column 27: the field `release` is repeated"),
        ("Batch(jobs: [(release: 0)])", "job 1 lacks the field `deadline`"),
        ("Batch(jobs: [(0, 1)])", "column 15: expected a field's name"),
        ("Parallel(machines: 2)", "the field `jobs` is missing"),
        ("Parallel(jobs: [1])", "no `machines`; give --machines"),
        ("Parallel(machines: 2, jobs: [1 2])", "column 32: expected a comma"),
        ("Parallel(machines: 2, jobs: [\"1/0\"])", "column 30: the denominator is zero"),
        ("Parallel(machines: 2, jobs: [NaN])", "column 30: \"NaN\" is not a number"),
        ("Parallel(machines: 2, jobs: [“1/3”])", "expected a straight quote"),
        ("Parallel(machines: 2.5, jobs: [1])", "column 20: `machines`: 5/2 is not a count"),
        ("Parallel(machines: 2, jobs: [1]) x", "column 34: expected the end of the file"),
        ("(machines: 2, jobs: [1])", "expected a problem's name"),
        ("OpenShop(times: [[1, 2],\n [3]])", "line 2, column 3: job 2 has 1 time, but job 1 has 2"),
        ("OpenShop(times: [[]])", "job 1 has 0 times"),
        ("OpenShop(times: [])", "there must be a job and a machine"),
    ] {
        refused(file, "", reason);
    }
}

#[test]
fn invalid_values_are_traced_to_their_place() {
    for (file, reason) in [
        ("Parallel(machines: 0, jobs: [1])", "column 20: `machines`: there must be at least one"),
        ("Parallel(machines: 1, jobs: [1,\n -2])", "line 2, column 2: `time` of job 2: -2 is neg"),
        ("Parallel(machines: 2, ready: [0, -1], jobs: [])", "column 34: `ready` on machine 2"),
        ("Parallel(machines: 2, ready: [0], jobs: [])", "column 31: `ready`: 1 ready times for 2"),
        ("OpenShop(times: [[1, 2], [3, -4]])", "column 30: `times` of job 2 on machine 2"),
        (
            "Controllable(machines: 1, jobs: [\n(max_compression: 3, time: 2, unit_cost: 1)])",
            "line 2, column 19: `max_compression` of job 1: 3 is more than the job's time, 2",
        ),
    ] {
        refused(file, "", reason);
    }
}

#[test]
fn a_file_cut_anywhere_is_called_cut_off() {
    let file = r#"Batch(length: "1/2", capacity: 2, jobs: [(release: 0.5, deadline: 12)])"#;
    for end in "Batch(".len()..file.len() {
        refused(&file[..end], "", "cut off");
    }
}
