//! File names that TeX, shells, `sha256sum` and every file system take as they are.

use std::collections::BTreeSet;

use crate::gather::Gather;

const LONGEST: usize = 60;

/// The stems in use.
#[derive(Default)]
pub(super) struct Names(BTreeSet<String>);

impl Names {
    /// A stem like `name` that is not in use, of lower-case ASCII letters, digits, `-` and `_`.
    pub(super) fn free(&self, name: &str) -> String {
        let name = name.to_ascii_lowercase();
        let name = name.trim_end_matches(".gz").trim_end_matches(".ron");
        let words = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let mut stem = words.filter(|word| !word.is_empty()).gather::<Vec<_>>().join("-");
        stem.truncate(LONGEST);
        if stem.is_empty() {
            stem = "certificate".into();
        } else if is_windows_device(&stem) {
            stem.insert_str(0, "certificate-");
        }
        let numbered = (2..).map(|number| format!("{stem}-{number}"));
        std::iter::once(stem.clone())
            .chain(numbered)
            .find(|stem| !self.0.contains(stem))
            .unwrap_or_default()
    }

    pub(super) fn take(&mut self, stem: String) {
        self.0.insert(stem);
    }
}

fn is_windows_device(stem: &str) -> bool {
    let port = stem.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(stem, "con" | "prn" | "aux" | "nul") || matches!(port, Some("com" | "lpt"))
}
