//! Everything to attach to a paper, in one folder.

mod folder;
mod names;

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

use super::label::statement;
use super::plain::{LongWords, wrapped};
use super::text::Defined;
use super::{CheckedFile, Format, smt};
use crate::check::Checker;
use crate::gather::Gather;
use crate::store::{FileError, Rereadable};
use folder::Folder;
use names::Names;

const MAIN: &str = include_str!("main.tex");
const APPENDIX: &str = include_str!("appendix.tex");
const README: &str = include_str!("readme.txt");
const ARXIV: &str = include_str!("arxiv.txt");
const BIBTEX: &str = include_str!("schedcert.bib");
const COMPILE: &str = "\n4. To read the claims with their figures and proofs, run this three times:\n\n       pdflatex main.tex\n";
const TRUSTED: &str = "\nIt does not check the lemmas that the proofs cite, which are stated at the end of this section.";
const ROUNDING: &str = "\nA number that is too long to print is marked with $\\approx$; the certificate has it in full.";

/// Certificates with their figures, an appendix, SMT-LIB files, checksums and a note for referees.
///
/// ```
/// use schedcert::check::Checker;
/// use schedcert::render::Bundle;
///
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// let mut bundle = Bundle::new(Checker::default());
/// bundle.add_file("certificates/parallel/threshold-m3.ron".as_ref())?;
/// bundle.write(folder)?;
/// assert!(folder.join("figures/threshold-m3.svg").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Bundle {
    checker: Checker,
    names: Names,
    entries: Vec<BundleEntry>,
    defined: Defined,
    last_caution: Option<&'static str>,
}

/// What [`Bundle::write`] did. Paths are relative to its folder, with `/` between their parts.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Written {
    /// The files of the bundle.
    pub files: Vec<String>,
    /// Files of an earlier bundle that are not part of this one. They are left in place.
    pub left_over: Vec<String>,
}

/// Why a bundle was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BundleError {
    /// No certificate was added.
    #[error("a bundle needs at least one certificate")]
    Empty,
    /// This is in the way, and is not an unchanged file of an earlier bundle.
    #[error("{}: bundle did not write this, or it has changed since; nothing was written", .0.display())]
    InTheWay(PathBuf),
    /// The certificate with this name in the bundle no longer has the bytes that were checked.
    #[error("{0}: the certificate changed after it was checked; nothing was written")]
    Changed(String),
    /// This path could not be read or written.
    #[error("{}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
}

enum Origin {
    /// Opened again when it is copied, so that many files need not be open at once.
    Path(PathBuf),
    Open(Box<dyn Rereadable>),
}

struct BundleEntry {
    origin: Origin,
    /// Where the certificate goes.
    name: String,
    sha256: String,
    /// Its paragraph in the note for referees.
    summary: String,
    latex: String,
    /// Names and contents of its figures, its SMT-LIB file and its rule file.
    extras: Vec<(String, String)>,
}

impl Bundle {
    /// An empty bundle whose certificates must pass `checker`.
    pub fn new(checker: Checker) -> Self {
        Self {
            checker,
            names: Names::default(),
            entries: Vec::new(),
            defined: Defined::default(),
            last_caution: None,
        }
    }

    /// Checks the certificate in a regular file and adds it. Returns its path in the bundle.
    pub fn add_file(&mut self, path: &Path) -> Result<String, FileError> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        self.add_from(&name, Box::new(File::open(path)?), Some(path))
    }

    /// Checks a certificate from anywhere else and adds it, under a safe form of `name`.
    /// Returns its path in the bundle.
    pub fn add(
        &mut self,
        name: &str,
        input: impl Read + Seek + Send + 'static,
    ) -> Result<String, FileError> {
        self.add_from(name, Box::new(input), None)
    }

    /// The warning, if any, about the certificate that was added last.
    #[doc(hidden)]
    pub fn last_caution(&self) -> Option<&'static str> {
        self.last_caution
    }

    fn add_from(
        &mut self,
        name: &str,
        mut input: Box<dyn Rereadable>,
        path: Option<&Path>,
    ) -> Result<String, FileError> {
        let mut start = Vec::new();
        input.rewind()?;
        (&mut input).take(2).read_to_end(&mut start)?;
        let stem = self.names.free(name);
        let name =
            format!("certificates/{stem}.ron{}", if start == [0x1f, 0x8b] { ".gz" } else { "" });
        let checked = CheckedFile::check(&self.checker, &name, &mut input)?;
        self.last_caution = super::console::caution(checked.verified());
        let extras = [
            (format!("figures/{stem}.svg"), Format::Svg),
            (format!("figures/{stem}.tex"), Format::Tikz),
            (format!("smt/{stem}.smt2"), Format::Smt2),
        ];
        let extras =
            extras.into_iter().filter_map(|(name, to)| Some((name, checked.render(to).ok()?)));
        let extras: Vec<_> = extras.gather();
        let export = extras.iter().find(|extra| extra.0.starts_with("smt/"));
        let export = export.map(|(name, _)| match smt::is_small(checked.verified()) {
            true => format!("A solver should finish {name} in seconds."),
            false => format!("A solver may not finish {name}."),
        });
        let caution = self.last_caution.map(|caution| format!("Caution: {caution}"));
        let paragraphs = [statement(checked.verified())].into_iter().chain(caution).chain(export);
        let fits = |line: &str| line.chars().count() <= 76;
        let lines: Vec<_> =
            paragraphs.flat_map(|text| wrapped(&text, LongWords::Break, fits)).gather();
        let rule = checked.verified().rule_source().map(|text| (format!("rules/{stem}.py"), text));
        self.entries.push(BundleEntry {
            origin: path.map_or(Origin::Open(input), |path| Origin::Path(path.into())),
            name: name.clone(),
            sha256: checked.sha256().into(),
            summary: format!("\n{name}\n    {}\n", lines.join("\n    ")),
            latex: checked.latex_after(&mut self.defined),
            extras: extras.into_iter().chain(rule).gather(),
        });
        self.names.take(stem);
        Ok(name)
    }

    /// Writes the bundle into `folder`, which is made if need be. It replaces only files that an
    /// earlier bundle wrote and that have not changed since; if any other is in the way, it writes
    /// nothing.
    pub fn write(self, folder: &Path) -> Result<Written, BundleError> {
        self.write_with(folder, "")
    }

    /// Like [`write`](Self::write), but as arXiv wants it: all but the TeX goes under `anc/`, and
    /// the paths that [`add`](Self::add) gave are relative to that.
    pub fn write_for_arxiv(self, folder: &Path) -> Result<Written, BundleError> {
        self.write_with(folder, "anc/")
    }

    /// `ancillary` goes before the name of each supplementary file.
    fn write_with(mut self, folder: &Path, ancillary: &str) -> Result<Written, BundleError> {
        if self.entries.is_empty() {
            return Err(BundleError::Empty);
        }
        let mut folder = Folder::open(folder)?;
        let (mut propositions, mut claims) = (String::new(), String::new());
        for BundleEntry { origin, name, sha256, summary, latex, extras } in &mut self.entries {
            let path = format!("{ancillary}{name}");
            let copied = match origin {
                Origin::Path(from) => {
                    let file =
                        File::open(&from).map_err(|error| BundleError::Io(from.clone(), error))?;
                    folder.stage(&path, file)?
                }
                Origin::Open(input) => {
                    input.rewind().map_err(|error| BundleError::Io(name.as_str().into(), error))?;
                    folder.stage(&path, input)?
                }
            };
            if copied != *sha256 {
                return Err(BundleError::Changed(name.clone()));
            }
            for (name, text) in extras {
                let place = if name.ends_with(".tex") { "" } else { ancillary };
                folder.stage(&format!("{place}{name}"), text.as_bytes())?;
            }
            propositions += &format!("\n{latex}");
            claims += summary;
        }
        let versioned = |text: &str| text.replace("{version}", env!("CARGO_PKG_VERSION"));
        let rounding = if propositions.contains("\\approx") { ROUNDING } else { "" };
        let lemmas = self.defined.lemmas();
        let remarks = [if lemmas.is_empty() { "" } else { TRUSTED }, rounding];
        let appendix =
            versioned(APPENDIX).replace("{remarks}", &remarks.concat()) + &propositions + &lemmas;
        folder.stage("appendix.tex", appendix.as_bytes())?;
        folder.stage("main.tex", MAIN.as_bytes())?;
        folder.stage("schedcert.bib", versioned(BIBTEX).as_bytes())?;
        let readme = |compile| versioned(README).replace("{compile}", compile) + &claims;
        if ancillary.is_empty() {
            return folder.commit(&readme(COMPILE));
        }
        folder.stage_note_and_sums(ancillary, &readme(""))?;
        folder.commit(&versioned(ARXIV))
    }
}
