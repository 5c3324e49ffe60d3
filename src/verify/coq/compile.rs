//! Has `coqc` compile a proof, and asks it what each theorem assumes.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use super::{CoqProof, CoqTheorem, one_line};
use crate::gather::Gather;
use crate::search::Guard;
use crate::solve::Control;
use crate::sorting;

/// What Coq's standard real numbers rest on.
const AXIOMS_OF_REALS: [&str; 4] = [
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
];
const POLL: Duration = Duration::from_millis(20);
/// How many of the last lines of Coq's complaint are passed on.
const LINES_SHOWN: usize = 12;

/// Why a [`CoqProof`] was not confirmed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[doc(hidden)]
pub enum CoqError {
    /// `coqc` could not be started.
    #[error("cannot start coqc: {0}. Install Coq 8.16 and put coqc on the path")]
    #[non_exhaustive]
    Missing(io::Error),
    /// The folder to compile in could not be used.
    #[error("cannot use the folder for compiling the Coq proofs: {0}")]
    #[non_exhaustive]
    Folder(#[from] io::Error),
    /// The [`Control`] stopped the work.
    #[error("stopped before Coq had checked the proofs")]
    #[non_exhaustive]
    Stopped,
    /// Coq refused a file, or a theorem rests on something that it may not.
    #[error("{0}")]
    #[non_exhaustive]
    Refused(String),
}

impl CoqProof {
    /// Writes the files into `folder`, which should be empty, and compiles them there with `coqc`.
    /// Coq then checks that each theorem has the type of its claim.
    ///
    /// Returns the axioms under each of [`CoqProof::theorems`], in that order. Only the theorems
    /// on H(A) may have any, and only those of the standard reals.
    pub fn compile(&self, folder: &Path, control: &Control) -> Result<Vec<Vec<String>>, CoqError> {
        for (name, text) in self.files() {
            fs::write(folder.join(name), text)?;
        }
        for (name, _) in self.modules {
            self.coqc(folder, name, control)?;
        }
        let theorems = self.theorems();
        fs::write(folder.join("Audit.v"), self.audit(&theorems))?;
        let printed = self.coqc(folder, "Audit", control)?;
        let Some(axioms) = assumptions(&printed).filter(|all| all.len() == theorems.len()) else {
            let printed = last_lines(&printed);
            return Err(CoqError::Refused(format!(
                "coqc did not say what each theorem assumes; it printed \"{printed}\""
            )));
        };
        for (theorem, axioms) in theorems.iter().zip(&axioms) {
            if let Some(axiom) = axioms.iter().find(|axiom| !self.permits(theorem, axiom)) {
                let name = theorem.name;
                return Err(CoqError::Refused(format!("{name} may not assume {axiom}")));
            }
        }
        Ok(axioms)
    }

    /// H(A) takes a square root, so its theorems speak of real numbers.
    fn permits(&self, theorem: &CoqTheorem, axiom: &str) -> bool {
        self.folder == "Controllable"
            && theorem.name.starts_with("h_")
            && AXIOMS_OF_REALS.contains(&axiom)
    }

    /// Nothing is imported, so no name in this file can have another meaning.
    fn audit(&self, theorems: &[CoqTheorem]) -> String {
        let library = self.library();
        let mut text = format!("Require {library}.Claims {library}.Theorems.\n");
        text.extend(theorems.iter().map(|CoqTheorem { name, .. }| {
            format!(
                "Definition {name} : {library}.Claims.{name}_claim := {library}.Theorems.{name}.\n\
                 Print Assumptions {name}.\n"
            )
        }));
        text
    }

    /// Compiles one module, and returns what it printed.
    fn coqc(&self, folder: &Path, module: &str, control: &Control) -> Result<String, CoqError> {
        control.report(|| format!("compiling {}/{module}.v", self.folder));
        let (printed, errors) = (folder.join("coqc.out"), folder.join("coqc.err"));
        let mut command = Command::new("coqc");
        command.args(["-q", "-noglob", "-Q", ".", &self.library(), &format!("{module}.v")]);
        command.current_dir(folder).stdin(Stdio::null());
        command.stdout(File::create(&printed)?).stderr(File::create(&errors)?);
        let _guard = Guard::over(&mut command);
        let mut child = command.spawn().map_err(CoqError::Missing)?;
        let status = loop {
            if control.is_stopped() {
                child.kill().and_then(|()| child.wait()).ok();
                return Err(CoqError::Stopped);
            }
            if let Some(status) = child.try_wait()? {
                break status;
            }
            std::thread::sleep(POLL);
        };
        let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        if !status.success() {
            let (folder, complaint) = (self.folder, last_lines(&read(errors)?));
            let message = format!("coqc failed on {folder}/{module}.v ({status}). {complaint}");
            return Err(CoqError::Refused(message.trim_end().into()));
        }
        Ok(read(printed)?)
    }
}

/// One list for each answer to `Print Assumptions`. A line that is not understood, such as a
/// notice that a check was turned off, counts as an axiom.
fn assumptions(printed: &str) -> Option<Vec<Vec<String>>> {
    // An indented line goes on with the type of the axiom above it.
    let mut lines = printed.lines().filter(|line| line.starts_with(|c| c != ' ')).peekable();
    let (closed, open) = ("Closed under the global context", "Axioms:");
    let mut answers = Vec::new();
    while let Some(heading) = lines.next() {
        let listed = std::iter::from_fn(|| lines.next_if(|line| ![closed, open].contains(line)));
        let name = |line: &str| line.split_once(" :").map_or(line, |(name, _)| name).to_string();
        let mut axioms: Vec<_> = listed.map(name).gather();
        if heading != if axioms.is_empty() { closed } else { open } {
            return None;
        }
        sorting::sort(&mut axioms);
        answers.push(axioms);
    }
    Some(answers)
}

fn last_lines(text: &str) -> String {
    let lines: Vec<_> = text.lines().gather();
    one_line(&lines[lines.len().saturating_sub(LINES_SHOWN)..].join(" "))
}
