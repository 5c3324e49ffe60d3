use schedcert::import::{DecimalMark, Layout, ProblemKind};
use schedcert::problem::{Instance, Parallel};

use crate::{parallel, read, refused};

const RON: &str = "Parallel(machines: 2, jobs: [3])";

#[test]
fn options_fill_in_or_repeat_what_the_file_says() {
    let late = Parallel::new(2, [3]).unwrap().with_ready_times([0, 1]).unwrap();
    for file in [RON, "time\n3\n", "p p_cmax 1 2\n3 0\n"] {
        assert_eq!(read(file, "--ready 0,1").instance, Instance::Parallel(late.clone()));
        let repeated = "--machines 2 --problem parallel --instance 1";
        assert_eq!(read(file, repeated).instance, parallel(2, "3"));
    }
}

#[test]
fn no_option_is_silently_ignored() {
    for (file, line, reason) in [
        (RON, "--machines 3", "column 20: --machines 3 contradicts the file, which has 2"),
        (RON, "--problem batch", "--problem batch contradicts the file"),
        (RON, "--due-date-cost 1", "--due-date-cost does not apply"),
        (RON, "--decimal comma", "--decimal applies to tables only"),
        (RON, "--instance 2", "the file holds 1 instance"),
        (RON, "--ready 1", "1 ready times for 2 machines; check --ready"),
        (RON, "--layout p_cmax", "expected a first line like `p p_cmax 10 3`"),
        ("Parallel(machines: 1, ready: [1], jobs: [])", "--ready 2", "--ready contradicts"),
        ("1 2\n3 4\n", "--machines 3", "--machines 3 contradicts the file, which has 2"),
        ("1 2\n3 4\n", "--ready 0,0", "--ready does not apply"),
        ("time\n3\n", "--machines 0", "at least one machine; check --machines"),
        ("r,d\n1,2\n", "", "give --length and --capacity"),
    ] {
        refused(file, line, reason);
    }
}

#[test]
fn choices_parse_in_any_spelling_and_suggest_on_a_slip() {
    assert_eq!("p_cmax".parse(), Ok(Layout::PCmax));
    assert_eq!("TSV".parse(), Ok(Layout::Csv));
    assert_eq!("OpenShop".parse(), Ok(ProblemKind::OpenShop));
    assert_eq!(",".parse(), Ok(DecimalMark::Comma));
    let error = "tailard".parse::<Layout>().unwrap_err().to_string();
    assert!(error.contains("did you mean `taillard`? Choose from `ron`, `json`"), "{error}");
}
