use std::fs;
use std::io::Cursor;
use std::path::Path;

use schedcert::render::{Bundle, BundleError, Written};
use schedcert::store::write_text;
use sha2::{Digest, Sha256};
use tempfile::tempdir;

use crate::assert_has;

const LPT: &str = "certificates/parallel/lpt-m2.ron";
const THEOREM: &str = "certificates/parallel/theorem-list-bound.ron";

fn bundle(certificates: &[impl AsRef<Path>], folder: &Path) -> Result<Written, BundleError> {
    let mut bundle = Bundle::new(Default::default());
    for path in certificates {
        bundle.add_file(path.as_ref()).unwrap();
    }
    bundle.write(folder)
}

fn sha256(path: impl AsRef<Path>) -> String {
    format!("{:x}", Sha256::digest(fs::read(path).unwrap()))
}

#[track_caller]
fn assert_in_the_way(outcome: Result<Written, BundleError>, name: &str) {
    assert!(
        matches!(&outcome, Err(BundleError::InTheWay(path)) if path.ends_with(name)),
        "{outcome:?}"
    );
}

#[test]
fn the_checksums_cover_every_other_file() {
    let out = tempdir().unwrap();
    let files = bundle(&[LPT, THEOREM], out.path()).unwrap().files;
    let wanted = "README.txt SHA256SUMS appendix.tex certificates/lpt-m2.ron certificates/theorem-list-bound.ron \
        figures/lpt-m2.svg figures/lpt-m2.tex main.tex schedcert.bib smt/lpt-m2.smt2";
    assert_eq!(files.join(" "), wanted);
    let listed = files.iter().filter(|name| *name != "SHA256SUMS");
    let sums: String =
        listed.map(|name| format!("{}  {name}\n", sha256(out.path().join(name)))).collect();
    assert_eq!(fs::read_to_string(out.path().join("SHA256SUMS")).unwrap(), sums);
    assert_has(
        &fs::read_to_string(out.path().join("appendix.tex")).unwrap(),
        &[&sha256(LPT), &sha256(THEOREM)],
    );
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 8);
}

#[test]
fn a_bundle_names_its_version_and_says_which_exports_are_small() {
    let out = tempdir().unwrap();
    bundle(&[LPT, "certificates/parallel/threshold-m3.ron"], out.path()).unwrap();
    let read = |name| fs::read_to_string(out.path().join(name)).unwrap();
    for name in ["README.txt", "appendix.tex", "schedcert.bib"] {
        assert_has(&read(name), &[env!("CARGO_PKG_VERSION")]);
    }
    let verdicts = ["should finish smt/lpt-m2.smt2", "may not finish smt/threshold-m3.smt2"];
    assert_has(&read("README.txt"), &verdicts);
}

#[test]
fn an_appendix_defines_a_rule_once() {
    let out = tempdir().unwrap();
    bundle(&[LPT, "certificates/parallel/lpt-m3.ron"], out.path()).unwrap();
    let appendix = fs::read_to_string(out.path().join("appendix.tex")).unwrap();
    assert_eq!(appendix.matches("LPT takes the jobs").count(), 1);
    assert_has(&appendix, &[r"LPT is as in Proposition~\ref{cert:lpt-m2}."]);
}

#[test]
fn an_appendix_states_each_lemma_once_and_every_proof_cites_it() {
    let out = tempdir().unwrap();
    let ratios =
        ["lpt-2x5", "list-2x3"].map(|name| format!("certificates/parallel/worst-case-{name}.ron"));
    bundle(&ratios, out.path()).unwrap();
    let appendix = fs::read_to_string(out.path().join("appendix.tex")).unwrap();
    let count = |text: &str| appendix.matches(text).count();
    assert_eq!((count(r"\begin{lemma}"), count("Scaling all times")), (2, 1));
    assert_eq!((count(r"\label{cert:lemma:scaling}"), count(r"\ref{cert:lemma:scaling}")), (1, 2));
    assert_has(&appendix, &["It does not check the lemmas"]);
}

#[test]
fn for_arxiv_all_but_the_tex_is_ancillary_and_can_be_checked_alone() {
    let out = tempdir().unwrap();
    for _ in 0..2 {
        let mut bundle = Bundle::new(Default::default());
        bundle.add_file(LPT.as_ref()).unwrap();
        let files = bundle.write_for_arxiv(out.path()).unwrap().files;
        let wanted = "README.txt SHA256SUMS anc/README.txt anc/SHA256SUMS anc/certificates/lpt-m2.ron \
            anc/figures/lpt-m2.svg anc/smt/lpt-m2.smt2 appendix.tex figures/lpt-m2.tex main.tex schedcert.bib";
        assert_eq!(files.join(" "), wanted);
    }
    let ancillary = out.path().join("anc");
    let sums = fs::read_to_string(ancillary.join("SHA256SUMS")).unwrap();
    assert_eq!(sums.lines().count(), 4);
    for (hash, name) in sums.lines().map(|line| line.split_once("  ").unwrap()) {
        assert_eq!(hash, sha256(ancillary.join(name)));
    }
}

#[test]
fn a_gzipped_case_tree_is_copied_byte_for_byte() {
    let work = tempdir().unwrap();
    let (packed, out) = (work.path().join("tree.ron.gz"), work.path().join("out"));
    write_text(
        &packed,
        &fs::read_to_string("certificates/parallel/worst-case-lpt-2x5.ron").unwrap(),
    )
    .unwrap();
    bundle(&[&packed], &out).unwrap();
    assert_eq!(sha256(out.join("certificates/tree.ron.gz")), sha256(&packed));
    assert_has(&fs::read_to_string(out.join("appendix.tex")).unwrap(), &[&sha256(&packed)]);
}

#[test]
fn a_certificate_that_changes_after_its_check_is_not_bundled() {
    let work = tempdir().unwrap();
    let (path, out) = (work.path().join("a.ron"), work.path().join("out"));
    fs::copy(LPT, &path).unwrap();
    let mut bundle = Bundle::new(Default::default());
    bundle.add_file(&path).unwrap();
    fs::copy(THEOREM, &path).unwrap();
    assert!(
        matches!(bundle.write(&out), Err(BundleError::Changed(name)) if name == "certificates/a.ron")
    );
    assert_eq!(fs::read_dir(out).unwrap().count(), 0);
}

#[test]
fn names_are_made_safe_and_distinct() {
    let mut bundle = Bundle::new(Default::default());
    let names = ["../../a b%\n.ron", "A-B.RON", "调度.ron", "", "nul.ron"];
    let names = names.map(|name| bundle.add(name, Cursor::new(fs::read(LPT).unwrap())).unwrap());
    let stems = ["a-b", "a-b-2", "certificate", "certificate-2", "certificate-nul"];
    assert_eq!(names, stems.map(|stem| format!("certificates/{stem}.ron")));
}

#[test]
fn an_earlier_bundle_is_replaced_and_its_other_files_are_left() {
    let out = tempdir().unwrap();
    bundle(&[LPT, THEOREM], out.path()).unwrap();
    fs::write(out.path().join("notes.txt"), "mine").unwrap();
    let written = bundle(&[LPT], out.path()).unwrap();
    assert_eq!(written.left_over, ["certificates/theorem-list-bound.ron"]);
    assert_eq!(fs::read_to_string(out.path().join("notes.txt")).unwrap(), "mine");
}

#[test]
fn a_file_of_the_user_stops_the_whole_bundle() {
    for name in ["main.tex", "README.txt", "SHA256SUMS", "figures"] {
        let out = tempdir().unwrap();
        fs::write(out.path().join(name), "mine").unwrap();
        assert_in_the_way(bundle(&[LPT], out.path()), name);
        assert_eq!(fs::read_to_string(out.path().join(name)).unwrap(), "mine");
        assert_eq!(fs::read_dir(out.path()).unwrap().count(), 1);
    }
}

#[test]
fn an_edited_file_is_kept_even_if_its_checksum_was_brought_up_to_date() {
    let out = tempdir().unwrap();
    let [main, sums] = ["main.tex", "SHA256SUMS"].map(|name| out.path().join(name));
    bundle(&[LPT], out.path()).unwrap();
    let before = sha256(&main);
    fs::write(&main, "mine").unwrap();
    assert_in_the_way(bundle(&[LPT], out.path()), "main.tex");
    fs::write(&sums, fs::read_to_string(&sums).unwrap().replace(&before, &sha256(&main))).unwrap();
    assert_in_the_way(bundle(&[LPT], out.path()), "lpt-m2.ron");
    assert_eq!(fs::read_to_string(main).unwrap(), "mine");
}

#[cfg(unix)]
#[test]
fn links_are_not_followed() {
    for name in ["appendix.tex", "certificates"] {
        let (out, elsewhere) = (tempdir().unwrap(), tempdir().unwrap());
        std::os::unix::fs::symlink(elsewhere.path(), out.path().join(name)).unwrap();
        assert_in_the_way(bundle(&[LPT], out.path()), name);
        assert_eq!(fs::read_dir(elsewhere.path()).unwrap().count(), 0);
    }
}
