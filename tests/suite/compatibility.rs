//! Files that an earlier version wrote must keep opening. Never regenerate `tests/format-*`.

use schedcert::check::Checker;
use schedcert::store::check_file;

use crate::support::{command_in, files, instance, root};

#[test]
fn certificates_of_each_format_stay_valid() {
    for (format, at_least) in [(1, 31), (2, 23)] {
        let paths = files(&root().join(format!("tests/format-{format}/certificates")), "ron");
        assert!(paths.len() >= at_least);
        for path in paths {
            let checked = check_file(&Checker::default(), std::fs::File::open(&path).unwrap());
            assert!(checked.is_ok(), "{}: {checked:?}", path.display());
        }
    }
}

#[test]
fn an_instance_and_the_parts_of_format_2_stay_readable() {
    let (pinned, folder) = (root().join("tests/format-2"), tempfile::tempdir().unwrap());
    let text = std::fs::read_to_string(pinned.join("instances/speeds.ron")).unwrap();
    assert_eq!(instance(&text).problem(), "Parallel");
    std::fs::copy(pinned.join("lpt.py"), folder.path().join("lpt.py")).unwrap();
    std::fs::create_dir(folder.path().join("parts")).unwrap();
    for entry in std::fs::read_dir(pinned.join("parts")).unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), folder.path().join("parts").join(entry.file_name())).unwrap();
    }
    let merge = "prove lpt.py --machines 2 --jobs 4 --parts parts --merge --json";
    let (code, output, error) = crate::support::outcome(&mut command_in(folder.path(), merge));
    assert!(code == 0 && output.contains(r#""ratio":"1""#), "{output}{error}");
}

#[test]
fn instances_of_format_1_stay_readable() {
    let paths = files(&root().join("tests/format-1/instances"), "ron");
    let problems =
        paths.iter().map(|path| instance(&std::fs::read_to_string(path).unwrap()).problem());
    assert!(problems.eq(["Batch", "Controllable", "OpenShop", "Parallel", "Rejection"]));
}
