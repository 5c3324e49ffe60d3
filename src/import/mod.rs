//! Reads instances from the files that people have: RON, JSON, tables, lists and benchmark layouts.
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

mod assignment;
mod benchmark;
mod detect;
mod draft;
mod encoding;
mod error;
mod list;
mod literal;
mod number;
mod options;
mod room;
mod spelling;
mod structured;
mod table;

pub use assignment::read_assignment;
pub(crate) use encoding::decode;
pub use error::ReadError;
pub use options::{DecimalMark, Layout, ProblemKind, ReadOptions, RowKind, UnknownChoice};

use crate::problem::Instance;
use draft::Draft;
use encoding::Decoded;
use error::ReadFault;

/// The note for a file that may list each job's operations in an order.
const ORDER_DROPPED: &str =
    "the order of the machines is dropped: this is read as an open shop, not a job shop";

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

fn read_text(decoded: &Decoded<'_>, options: &ReadOptions) -> Result<Imported, ReadFault> {
    let text = &*decoded.text;
    if text.trim().is_empty() {
        return Err(ReadFault::new("the file is empty"));
    }
    let (layout, mut draft) = match options.layout {
        Some(Layout::Json) if !structured::json::has_record(text) => {
            (Layout::Python, literal::read(text, options)?)
        }
        Some(layout) => (layout, read_layout(layout, text, options)?),
        None => read_detected(text, options)?,
    };
    let is_table = matches!(layout, Layout::Csv | Layout::Matrix);
    let decimal = options.decimal.filter(|_| layout != Layout::List).map(|_| "--decimal");
    let misplaced = decimal.or(options.table_option().filter(|_| layout != Layout::Python));
    if let Some(option) = misplaced.filter(|_| !is_table) {
        let found = layout.description();
        return Err(ReadFault::new(format!("{option} applies to tables only, not to {found}")));
    }
    if !matches!(layout, Layout::Json | Layout::Taillard) {
        options.confirm_instance(1)?;
    }
    let mut job_names = std::mem::take(&mut draft.job_names);
    decoded.confirm_names(&job_names, |job| draft.place_of_job(job))?;
    for name in job_names.iter_mut().filter(|name| name.contains(char::is_control)) {
        room::ensure(name.len().saturating_mul(3))?;
        *name = name.replace(char::is_control, " ").trim().to_owned();
    }
    let mut read_as =
        vec![draft.description.unwrap_or(layout.description()).to_owned(), decoded.description()];
    read_as.append(&mut draft.notes);
    let read_as = error::printable(&read_as.join("; "));
    Ok(Imported { instance: draft.into_instance(options)?, job_names, read_as })
}

#[inline(never)]
fn read_detected(text: &str, options: &ReadOptions) -> Result<(Layout, Draft), ReadFault> {
    let layout = detect::layout(text, options)?;
    let fault = match read_layout(layout, text, options) {
        Ok(draft) => return Ok((layout, draft)),
        Err(fault) => fault,
    };
    match layout {
        // `m = 2` or `(1) Jobs` may also be the title of a table.
        Layout::Python if !text.trim_start().starts_with(['[', '{']) => {
            let is_titled = |draft: &Draft| draft.description.is_none();
            let table = table::read(text, options).ok().filter(is_titled);
            table.map(|draft| (Layout::Csv, draft)).ok_or(fault)
        }
        Layout::Plain | Layout::BoundsHeader | Layout::Taillard if detect::is_rectangle(text) => {
            Err(fault.with_hint("if the first line is a job too, give --layout matrix"))
        }
        _ => Err(fault),
    }
}

fn read_layout(layout: Layout, text: &str, options: &ReadOptions) -> Result<Draft, ReadFault> {
    match layout {
        Layout::Ron => structured::ron::read(text),
        Layout::Json => structured::json::read(text, options),
        Layout::Csv | Layout::Matrix => table::read(text, options),
        Layout::Plain => benchmark::matrix::read_plain(text),
        Layout::BoundsHeader => benchmark::matrix::read_after_bounds(text),
        Layout::Taillard => benchmark::taillard::read(text, options),
        Layout::MiniZinc => benchmark::minizinc::read(text),
        Layout::PCmax => benchmark::parallel::read_p_cmax(text),
        Layout::Frangioni => benchmark::parallel::read_frangioni(text),
        Layout::List => list::read(text, options),
        Layout::Python => literal::read(text, options),
    }
}
