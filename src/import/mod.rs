//! Reads instances from the files that people have: RON, JSON, spreadsheets and benchmark layouts.
//!
//! The layout is recognised by content. A file with two readings is refused, with the option that
//! settles it. `docs/input-files.md` describes the formats and the limits.
//!
//! ```
//! use schedcert::import::{ReadOptions, read_instance};
//!
//! let mut options = ReadOptions::default();
//! options.machines = Some(2);
//! let imported = read_instance(b"job;time\nmill;1,5\nturn;2\n", &options)?;
//! assert_eq!(imported.instance.problem(), "Parallel");
//! assert_eq!(imported.job_names, ["mill", "turn"]);
//! # Ok::<(), schedcert::import::ReadError>(())
//! ```

mod benchmark;
mod detect;
mod draft;
mod encoding;
mod error;
mod number;
mod options;
mod spelling;
mod structured;
mod table;

pub(crate) use encoding::decode;
pub use error::ReadError;
pub use options::{DecimalMark, Layout, ProblemKind, ReadOptions, UnknownChoice};

use crate::problem::Instance;
use encoding::Decoded;
use error::Fault;

/// A validated instance, and how its file was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Imported {
    /// The instance.
    pub instance: Instance,
    /// One name for each job, or none if the file has no names. They hold no control characters.
    pub job_names: Vec<String>,
    /// One line for people: the layout, the encoding, and whatever was chosen or ignored.
    pub read_as: String,
}

/// Reads an instance from the contents of a file.
///
/// # Errors
///
/// If the file is unreadable, ambiguous, invalid or past a limit, or if an option contradicts it
/// or does not apply to it.
pub fn read_instance(bytes: &[u8], options: &ReadOptions) -> Result<Imported, ReadError> {
    let decoded = Decoded::new(bytes, options.encoding.as_deref())?;
    read_text(&decoded, options).map_err(|fault| fault.locate(&decoded.text))
}

fn read_text(decoded: &Decoded<'_>, options: &ReadOptions) -> Result<Imported, Fault> {
    let text = &*decoded.text;
    if text.trim().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let layout = options.layout.map_or_else(|| detect::layout(text), Ok)?;
    if options.layout.is_none() && layout == Layout::Frangioni && options.machines.is_some() {
        let mend =
            "for the first give --layout frangioni, for the second put the header `time` above it";
        return Err(Fault::new(format!(
            "this may be machines, jobs and times, or a bare list of times; {mend}"
        )));
    }
    let mut draft = match layout {
        Layout::Ron => structured::ron::read(text),
        Layout::Json => structured::json::read(text, options),
        Layout::Csv => table::read(text, options),
        Layout::Plain => benchmark::matrix::read_plain(text),
        Layout::BoundsHeader => benchmark::matrix::read_after_bounds(text),
        Layout::Taillard => benchmark::taillard::read(text, options),
        Layout::MiniZinc => benchmark::minizinc::read(text),
        Layout::PCmax => benchmark::parallel::read_p_cmax(text),
        Layout::Frangioni => benchmark::parallel::read_frangioni(text),
    }?;
    if options.decimal.is_some() && layout != Layout::Csv {
        let found = layout.description();
        return Err(Fault::new(format!("--decimal applies to tables only, not to {found}")));
    }
    if !matches!(layout, Layout::Json | Layout::Taillard) {
        options.confirm_instance(1)?;
    }
    let mut job_names = std::mem::take(&mut draft.job_names);
    decoded.confirm_names(&job_names, |job| draft.place_of_job(job))?;
    for name in job_names.iter_mut().filter(|name| name.contains(char::is_control)) {
        *name = name.replace(char::is_control, " ").trim().to_owned();
    }
    let mut read_as = vec![layout.description().to_owned(), decoded.description()];
    read_as.append(&mut draft.notes);
    let read_as = error::printable(&read_as.join("; "));
    Ok(Imported { instance: draft.into_instance(options)?, job_names, read_as })
}
