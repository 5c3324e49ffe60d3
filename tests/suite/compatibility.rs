//! Files that an earlier version wrote must keep opening. Never regenerate `tests/format-1`.

use schedcert::check::Checker;
use schedcert::store::check_file;

use crate::support::{files, instance, root};

#[test]
fn certificates_of_format_1_stay_valid() {
    let paths = files(&root().join("tests/format-1/certificates"), "ron");
    assert!(paths.len() > 30);
    for path in paths {
        let checked = check_file(&Checker::default(), std::fs::File::open(&path).unwrap());
        assert!(checked.is_ok(), "{}: {checked:?}", path.display());
    }
}

#[test]
fn instances_of_format_1_stay_readable() {
    let paths = files(&root().join("tests/format-1/instances"), "ron");
    let problems =
        paths.iter().map(|path| instance(&std::fs::read_to_string(path).unwrap()).problem());
    assert!(problems.eq(["Batch", "Controllable", "OpenShop", "Parallel", "Rejection"]));
}
