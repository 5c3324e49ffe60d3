//! Standard output, standard error and `--out`.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use schedcert::check::Verified;
use schedcert::render::console::{self, PIPE_WIDTH};
use schedcert::render::plain::{self, LongWords, with_escapes};
use schedcert::report::Json;
use schedcert::store;
use serde::Serialize;

use super::{Failure, watchdog};

/// Longer lines of prose are hard to read, however wide the terminal.
const WIDEST_PROSE: usize = 100;

/// The width of the terminal, or 80 if standard output is not one.
pub fn columns() -> usize {
    let size = io::stdout().is_terminal().then(|| ::console::Term::stdout().size_checked());
    size.flatten().map_or(PIPE_WIDTH, |(_, columns)| usize::from(columns).max(40))
}

/// The width of prose, lists and charts.
pub fn width() -> usize {
    columns().min(WIDEST_PROSE)
}

// Where a result goes. A doc comment here would replace the summary of each command.
#[derive(clap::Args)]
pub struct Output {
    /// Write the certificate here; `.gz` compresses it, and `-` prints it in place of the report
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    pub json: bool,
    /// A title for the certificate's caption, which is never checked
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}

#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    claim: Json<'a>,
    #[serde(flatten)]
    extra: serde_json::Value,
}

impl Output {
    /// Fails early on what would otherwise fail only after a long run.
    pub fn validate(&self) -> Result<(), Failure> {
        let Some(path) = &self.out else { return Ok(()) };
        if is_dash(path) {
            let clash = Failure::input("--json and --out - both need standard output");
            return if self.json { Err(clash) } else { Ok(()) };
        }
        let misplaced = || Failure::file(path, "--out needs a file name in a folder that exists");
        if path.is_dir() {
            return Err(misplaced());
        }
        let target = store::destination(path).map_err(|error| Failure::file(path, error))?;
        let Some(target) = target else { return Ok(()) };
        let folder = target.parent().filter(|folder| folder.is_dir()).ok_or_else(misplaced)?;
        watchdog::uninterrupted(|| tempfile::tempfile_in(folder))
            .map(drop)
            .map_err(|error| Failure::file(path, error))
    }

    pub fn entitle(&self, verified: &mut Verified) {
        if let Some(title) = &self.title {
            verified.caption_mut().title.clone_from(title);
        }
    }

    /// The path of `--out`, unless that is a stream.
    pub fn file(&self) -> Option<&Path> {
        let is_file = |path| store::destination(path).is_ok_and(|target| target.is_some());
        self.out.as_deref().filter(|path| !is_dash(path) && is_file(path))
    }

    /// Refuses to write over `input`.
    pub fn spare(&self, input: &Path) -> Result<(), Failure> {
        let real =
            |path: &Path| path.canonicalize().ok().filter(|real| !is_dash(path) && real.is_file());
        match self.out.as_deref().and_then(real) {
            Some(out) if Some(&out) == real(input).as_ref() => {
                Err(Failure::file(input, "--out names the input itself"))
            }
            _ => Ok(()),
        }
    }

    /// Writes the certificate, then reports. `notes` are whole lines for people, and `extra` is
    /// for JSON.
    pub fn deliver(
        &self,
        verified: &Verified,
        notes: &[String],
        extra: serde_json::Value,
    ) -> Result<(), Failure> {
        watchdog::let_finish();
        if let Some(path) = &self.out {
            let text = verified.to_ron().map_err(|error| Failure::file(path, error))?;
            if is_dash(path) {
                return print_with(|out| out.write_all(text.as_bytes()));
            }
            store::write_text(path, &text).map_err(|error| Failure::file(path, error))?;
        }
        self.report(verified, notes, extra)
    }

    pub fn report(
        &self,
        verified: &Verified,
        notes: &[String],
        extra: serde_json::Value,
    ) -> Result<(), Failure> {
        if self.json {
            return print_json(&Line { claim: Json::of(verified), extra });
        }
        let mut text =
            format!("{}\n{}", statement(verified, ""), console::details(verified, width()));
        text.extend(console::chart(verified, width()).map(|chart| format!("\n{chart}")));
        let idea = console::proof_idea(verified, width());
        text.extend((!idea.is_empty()).then(|| format!("\n{idea}")));
        let partial = verified
            .caption()
            .partial
            .then(|| "Partial: stopped early, so only the above is proved.\n".to_string());
        let written = self.out.as_ref().map(|path| format!("Certificate: {}\n", shown(path)));
        let mut last_lines = notes.iter().cloned().chain(partial).chain(written).peekable();
        text.extend(last_lines.peek().map(|_| "\n"));
        text.extend(last_lines);
        print_with(|out| out.write_all(text.as_bytes()))
    }
}

pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What is proved and the names of the lemmas that it rests on, each line after `indent`.
pub fn statement(verified: &Verified, indent: &str) -> String {
    let names: Vec<_> = verified.assumes().iter().map(|lemma| lemma.name).collect();
    let rests =
        if names.is_empty() { String::new() } else { format!(" Rests on: {}.", names.join(", ")) };
    wrapped(&(verified.statement() + &rests), indent)
}

pub fn wrapped(text: &str, indent: &str) -> String {
    let width = width();
    let fits = |line: &str| indent.len() + line.chars().count() <= width;
    // A problem's name, such as `P2 || Cmax`, stays on one line.
    let (spaced, tied) = (" || ", "\u{a0}||\u{a0}");
    let lines = plain::wrapped(&text.replace(spaced, tied), LongWords::Keep, fits);
    let lines = lines.join(&format!("\n{indent}")).replace(tied, spaced);
    format!("{indent}{}\n", printable(&lines))
}

/// A stranger's text as one harmless line, with escapes such as `\n` and `\u{202e}`.
pub fn escaped(text: &str) -> String {
    with_escapes(text, |c| c.escape_default().to_string())
}

/// A path as a message shows it.
pub fn shown(path: &Path) -> String {
    escaped(&path.to_string_lossy())
}

/// A sentence that holds `path`. It is wrapped only if no line can then start inside the name.
pub fn about_file(path: &Path, sentence: &str) -> String {
    let sentence = escaped(sentence);
    if shown(path).contains(' ') { sentence + "\n" } else { wrapped(&sentence, "") }
}

/// Escapes all but the line breaks.
fn printable(text: &str) -> String {
    text.split('\n').map(escaped).collect::<Vec<_>>().join("\n")
}

/// A closed pipe is no error: the work goes on, so the exit code still tells the truth.
pub fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::input(format!("standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print(text: impl Display) -> Result<(), Failure> {
    print_with(|out| out.write_all(printable(&text.to_string()).as_bytes()))
}

pub fn print_json(object: &impl Serialize) -> Result<(), Failure> {
    print_with(|out| {
        object.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, SafeJson))?;
        writeln!(out)
    })
}

/// `object`, with the key `caution` if there is one.
pub fn with_caution(caution: Option<&str>, mut object: serde_json::Value) -> serde_json::Value {
    if let Some(caution) = caution {
        object["caution"] = caution.into();
    }
    object
}

/// Compact JSON, with an escape for each unsafe character.
struct SafeJson;

impl serde_json::ser::Formatter for SafeJson {
    fn write_string_fragment<W>(&mut self, out: &mut W, text: &str) -> io::Result<()>
    where
        W: ?Sized + Write,
    {
        out.write_all(with_escapes(text, |c| format!("\\u{:04x}", u32::from(c))).as_bytes())
    }
}

/// A line on standard error. If that is closed too, there is no one left to tell.
pub fn note(text: impl Display) {
    let mut text = printable(&text.to_string());
    if let Some((_, columns)) = ::console::Term::stderr().size_checked() {
        // An indented line quotes a file, and a caret below it must keep its place.
        let fitted = |line: &str| match line.starts_with(' ') || line.contains(" | ") {
            true => format!("{line}\n"),
            false => console::hanging("", "  ", line, columns.into()),
        };
        text = text.lines().map(fitted).collect::<String>().trim_end().into();
    }
    writeln!(io::stderr(), "{text}").ok();
}
