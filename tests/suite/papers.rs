//! `verify`, the committed certificates, and the families.

use schedcert::report::Summary;
use schedcert::verify::{Family, FamilyOptions};

use crate::brute;
use crate::support::{command, committed, files, outcome, q, root};

#[test]
fn the_committed_certificates_are_what_verify_writes() {
    let (mut verify, folder) = command("verify --json");
    let (code, rows, _) = outcome(&mut verify);
    let contents = |root: &std::path::Path| -> Vec<_> {
        let read = |path: std::path::PathBuf| {
            (path.strip_prefix(root).unwrap().to_owned(), std::fs::read_to_string(&path).unwrap())
        };
        files(&root.join("certificates"), "ron").into_iter().map(read).collect()
    };
    let (written, kept) = (contents(folder.path()), contents(root()));
    assert_eq!((code, rows.lines().count(), written.len()), (0, kept.len(), kept.len()));
    for (written, kept) in written.iter().zip(&kept) {
        assert_eq!(written, kept, "run `cargo run --release -- verify`");
    }
    for row in rows.lines().map(|row| serde_json::from_str::<serde_json::Value>(row).unwrap()) {
        assert_eq!((&row["verdict"], &row["agrees"]), (&"valid".into(), &true.into()), "{row}");
    }
}

#[test]
fn the_small_committed_claims_are_true_by_brute_force() {
    let mut confirmed = 0;
    for path in files(&root().join("certificates"), "ron") {
        let certificate =
            schedcert::certificate::Certificate::from_ron(&std::fs::read_to_string(&path).unwrap())
                .unwrap();
        let verdict = brute::holds(&certificate.claim);
        assert_ne!(verdict, Some(false), "{}", path.display());
        confirmed += usize::from(verdict.is_some());
    }
    assert!(confirmed >= 40, "only {confirmed}");
}

#[test]
fn a_caption_never_reaches_the_statement() {
    let text = committed("parallel/lpt-m2").replace("LPT reaches", "P = NP and");
    let verified =
        schedcert::check::check(schedcert::certificate::Certificate::from_ron(&text).unwrap())
            .unwrap();
    assert!(verified.caption().title.contains("P = NP") && !verified.statement().contains("NP"));
}

#[test]
fn every_family_reaches_its_ratio_at_every_small_size() {
    for (family, m) in Family::ALL.iter().flat_map(|&family| (2..=17).map(move |m| (family, m))) {
        match family.regenerate(&FamilyOptions::machines(m)) {
            Ok(found) => assert_eq!(
                Summary::of(&found.verified).ratio,
                Some(found.published),
                "{family} on {m}"
            ),
            Err(error) => assert!(
                family == Family::HExact
                    && ![5, 10, 17].contains(&m)
                    && error.to_string().contains("k² + 1")
            ),
        }
    }
}

#[test]
fn no_compression_takes_a_cost_and_a_budget() {
    for (epsilon, budget, ratio) in [
        ("1/4", None, "1"),
        ("1/24", None, "8/3"),
        ("1/12", Some("1"), "4"),
        ("1/4", Some("1"), "4/3"),
        ("1/4", Some("0"), "1"),
    ] {
        let mut options = FamilyOptions::machines(4);
        (options.epsilon, options.budget) = (Some(q(epsilon)), budget.map(q));
        let found = Family::NoCompression.regenerate(&options).unwrap();
        assert_eq!(
            (Summary::of(&found.verified).ratio, found.published),
            (Some(q(ratio)), q(ratio))
        );
    }
}
