//! The size of the trusted part. `scripts/guard` checks what it may use.

use std::path::{Path, PathBuf};

use crate::support::{files, root};

/// Files and folders of `src/kernel`, by the job that they do.
const COMMON: &str = "mod.rs certificate exact/mod.rs exact/rational.rs exact/big.rs exact/text.rs \
    exact/allowance.rs problem/mod.rs problem/validity.rs check/mod.rs check/internal.rs \
    check/refusal.rs check/statement.rs check/summary.rs check/verdict.rs check/tree.rs check/lemma.rs";
const RULES: &str = "problem/parallel.rs problem/machines.rs rule/mod.rs rule/named.rs \
    rule/number.rs rule/parallel.rs rule/loads.rs rule/table.rs";
const SCHEDULES: &str = "check/parallel.rs check/packing.rs check/weights.rs";
const CASES: &str = "check/worst_case exact/linear.rs rule/symbolic.rs";
const SHOPS: &str = "problem/open_shop.rs check/open_shop.rs";
const PRICES: &str = "problem/controllable.rs rule/controllable.rs exact/surd.rs check/prices.rs \
    exact/words.rs check/controllable.rs check/frontier.rs";

const KINDS: [(&str, &[&str]); 10] = [
    ("Parallel or Covering", &[COMMON, RULES, SCHEDULES, "check/covering.rs"]),
    ("Controllable, Preemptive or Frontier", &[COMMON, RULES, SCHEDULES, PRICES]),
    ("Batch", &[COMMON, "problem/batch.rs check/batch.rs"]),
    ("Rejection", &[COMMON, "problem/rejection.rs check/rejection.rs"]),
    ("OpenShop", &[COMMON, SHOPS, "check/ordering.rs check/longest_dense.rs"]),
    ("Theorem", &[COMMON, "exact/polynomial.rs check/theorem"]),
    ("A rule's worst case of a size", &[COMMON, RULES, CASES]),
    ("The worst dense schedule of a size", &[COMMON, SHOPS, CASES]),
    ("A ratio for any number of jobs", &[COMMON, RULES, CASES, "check/any_jobs"]),
    ("A rule file adds", &["rule/file.rs rule/python"]),
];

fn is_among(file: &Path, groups: &[&str]) -> bool {
    let mut names = groups.iter().flat_map(|group| group.split_whitespace());
    names.any(|name| file.starts_with(root().join("src/kernel").join(name)))
}

/// A row of the table, with the lines of code to the nearest hundred.
fn row<'a>(label: &str, paths: impl Iterator<Item = &'a PathBuf>) -> String {
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with("//");
    let count = |path| {
        std::fs::read_to_string(path).unwrap().lines().map(str::trim).filter(is_code).count()
    };
    let hundreds = (paths.map(count).sum::<usize>() + 50) / 100;
    format!("| {label} | {},{}00 |\n", hundreds / 10, hundreds % 10)
}

#[test]
fn the_docs_give_the_trusted_lines_of_each_kind_of_claim() {
    let all = files(&root().join("src/kernel"), "rs");
    let unlisted = |file: &&PathBuf| !KINDS.iter().any(|(_, groups)| is_among(file, groups));
    assert_eq!(all.iter().find(unlisted), None);
    let rows = KINDS.map(|(kind, groups)| row(kind, all.iter().filter(|x| is_among(x, groups))));
    let table = rows.concat() + &row("The whole kernel", all.iter());
    let page = std::fs::read_to_string(root().join("docs/trust.md")).unwrap();
    assert!(page.contains(&table), "it is now\n{table}");
}
