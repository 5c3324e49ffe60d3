//! The papers' theorems for all inputs, as Coq source.
//!
//! A folder's `Claims.v` defines each `NAME_claim` under a comment that says it in words, and its
//! `Theorems.v` proves it as `NAME`.

use crate::gather::Gather;

mod compile;
mod sources;

pub use compile::CoqError;
pub(super) use sources::proof_of;

/// One paper's Coq files. Nothing in them is checked until [`CoqProof::compile`] succeeds.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct CoqProof {
    folder: &'static str,
    /// Names and texts, in the order of compilation.
    modules: &'static [(&'static str, &'static str)],
}

/// A theorem that a [`CoqProof`] states.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[doc(hidden)]
pub struct CoqTheorem {
    /// Its name in `Theorems.v`.
    pub name: &'static str,
    /// The comment on its claim in `Claims.v`.
    pub statement: String,
}

impl CoqProof {
    /// The name of its folder, and of its library under `Schedcert`.
    pub fn folder(&self) -> &'static str {
        self.folder
    }

    /// The name and text of each file: the sources, and a `_CoqProject` that lists them.
    pub fn files(&self) -> Vec<(String, String)> {
        let source = |(name, text): &(&str, &str)| (format!("{name}.v"), text.to_string());
        let mut files: Vec<_> = self.modules.iter().map(source).gather();
        let mut project = format!("-Q . {}\n", self.library());
        project.extend(files.iter().map(|(name, _)| format!("{name}\n")));
        files.push(("_CoqProject".into(), project));
        files
    }

    /// The theorems, in the order of `Claims.v`.
    pub fn theorems(&self) -> Vec<CoqTheorem> {
        let claims = self.modules.iter().filter(|(name, _)| *name == "Claims");
        claims.flat_map(|(_, text)| text.split("(** ").filter_map(commented_claim)).gather()
    }

    fn library(&self) -> String {
        format!("Schedcert.{}", self.folder)
    }
}

/// Reads `COMMENT *) Definition NAME_claim`.
fn commented_claim(text: &'static str) -> Option<CoqTheorem> {
    let (comment, code) = text.split_once("*)")?;
    let defined = code.trim_start().strip_prefix("Definition ")?.split_whitespace().next()?;
    Some(CoqTheorem { name: defined.strip_suffix("_claim")?, statement: one_line(comment) })
}

fn one_line(text: &str) -> String {
    text.split_whitespace().gather::<Vec<_>>().join(" ")
}
