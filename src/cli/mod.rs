//! Arguments, files, progress and exit codes.

mod bundle;
mod check;
mod help;
mod input;
mod limits;
mod output;
mod program;
mod prove;
mod render;
mod rule;
mod search;
mod slurm;
mod solve;
mod verify;
mod watchdog;
mod worst;

use std::ffi::OsString;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use schedcert::prove::ProveError;
use schedcert::solve::SolveError;
use schedcert::store::FileError;

/// What a script must run to start this program again, if that is not the running executable.
static LAUNCHER: OnceLock<PathBuf> = OnceLock::new();

/// Turns claims about scheduling algorithms into certificates that anyone can check exactly.
#[derive(Parser)]
#[command(
    name = "schedcert",
    version,
    after_help = "\
Examples:
  schedcert verify
  schedcert prove lpt --machines 3 --jobs 7 --out lpt.ron
  schedcert check lpt.ron

Exit codes: 0 proved; 1 rejected or refuted; 2 bad usage or input; 3 stopped early."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
// Only the arguments of the command that runs are built.
#[command(defer = true)]
enum Command {
    /// Re-derive the papers' claims, write their certificates, and check each one
    ///
    /// Also writes the Coq proofs of their theorems to DIR/coq. Only --coq checks those.
    Verify(verify::VerifyArgs),
    /// Check certificates, and say in words what each proves
    Check(check::CheckArgs),
    /// Run an algorithm on an instance and certify the result
    Solve(Box<solve::SolveArgs>),
    /// Regenerate a worst-case instance and certify its ratio
    Worst(worst::WorstArgs),
    /// Hunt for the instance on which a rule does worst, then shrink and certify it
    Search(Box<search::SearchArgs>),
    /// Prove the exact worst-case ratio of a rule, for any number of jobs or up to a size
    Prove(Box<prove::ProveArgs>),
    /// Check a certificate, and turn it into a figure, text for a paper, or a problem for an SMT solver
    Render(render::RenderArgs),
    /// Check certificates, and write everything to attach to a paper
    Bundle(bundle::BundleArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  schedcert completions bash > schedcert.bash")]
    Completions { shell: clap_complete::Shell },
}

/// How a command ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Proved = 0,
    Rejected = 1,
    BadInput = 2,
    Stopped = 3,
}

/// An error to print, and the exit code that goes with it. Its constructors keep it to one line,
/// since any message may hold a file's name.
struct Failure {
    exit: Exit,
    message: String,
    /// Whether the message is about a line of the rule file, whose name is still to be put in front.
    is_of_rule: bool,
}

type CommandResult = Result<Exit, Failure>;

impl Failure {
    fn input(message: impl Display) -> Self {
        Self {
            exit: Exit::BadInput,
            message: output::escaped(&message.to_string()),
            is_of_rule: false,
        }
    }

    fn rejected(message: impl Display) -> Self {
        Self { exit: Exit::Rejected, ..Self::input(message) }
    }

    /// A fault in a rule file. Its lines after the first are indented, so none can pass for a verdict.
    fn of_rule(fault: impl Display) -> Self {
        let lines: Vec<_> = fault.to_string().split('\n').map(output::escaped).collect();
        Self { exit: Exit::BadInput, message: lines.join("\n  "), is_of_rule: true }
    }

    fn in_rule(self, path: &Path) -> Self {
        if !self.is_of_rule {
            return self;
        }
        Self {
            message: format!("{}: {}", output::shown(path), self.message),
            is_of_rule: false,
            ..self
        }
    }

    fn file(path: &Path, cause: impl Display) -> Self {
        Self::input(format!("{}: {cause}", input::name(path)))
    }

    fn certificate(path: &Path, error: &FileError) -> Self {
        let exit =
            if matches!(error, FileError::Rejected(_)) { Exit::Rejected } else { Exit::BadInput };
        Self { exit, ..Self::file(path, error) }
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Refused(_) => Self::rejected(error),
            SolveError::RuleFailed { .. } => Self::of_rule(error),
            _ => Self::input(error),
        }
    }
}

impl From<ProveError> for Failure {
    fn from(error: ProveError) -> Self {
        match error {
            ProveError::Refused(_)
            | ProveError::MissingParts(_)
            | ProveError::DamagedParts { .. } => Self::rejected(error),
            ProveError::Solve(error @ SolveError::RuleFailed { .. }) => error.into(),
            _ => Self::input(error),
        }
    }
}

/// A usage error quotes the arguments, so it is made again from their escaped forms.
fn arguments(words: &[OsString]) -> Result<Cli, clap::Error> {
    Cli::try_parse_from(words).map_err(|error| {
        let escaped = words.iter().map(|word| output::escaped(&word.to_string_lossy()));
        Cli::try_parse_from(escaped).err().unwrap_or(error)
    })
}

/// Prints the help, the version or a usage error.
fn answer_usage(error: &clap::Error) -> CommandResult {
    let fitted = |has_colours: bool| {
        let text = error.render();
        help::fitted(
            &if has_colours { text.ansi().to_string() } else { text.to_string() },
            output::width(),
        )
    };
    match error.kind() {
        ErrorKind::DisplayHelp => {
            let text = fitted(::console::colors_enabled());
            output::print_with(|out| out.write_all(text.as_bytes())).map(|()| Exit::Proved)
        }
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            output::note(format_args!("{}", fitted(false).trim_end()));
            Ok(Exit::BadInput)
        }
        _ => error.exit(),
    }
}

fn dispatch(command: Command) -> CommandResult {
    watchdog::watch_signals().map_err(Failure::input)?;
    match command {
        Command::Verify(args) => verify::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Solve(args) => solve::run(&args),
        Command::Worst(args) => worst::run(&args),
        Command::Search(args) => search::run(&args),
        Command::Prove(args) => prove::run(&args),
        Command::Render(args) => render::run(&args),
        Command::Bundle(args) => bundle::run(&args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "schedcert", &mut script);
            output::print_with(|out| out.write_all(&script)).map(|()| Exit::Proved)
        }
    }
}

/// Runs the command line `words`, and returns its exit code. It takes over the process's signals, so
/// a process may call it only once. The Python package includes this module, and gives `launcher`.
pub fn run(words: &[OsString], launcher: Option<PathBuf>) -> u8 {
    if let Some(launcher) = launcher {
        LAUNCHER.get_or_init(|| launcher);
    }
    let outcome =
        arguments(words).map_or_else(|error| answer_usage(&error), |cli| dispatch(cli.command));
    watchdog::let_finish();
    let exit = outcome.unwrap_or_else(|failure| {
        output::note(format_args!("error: {}", failure.message));
        failure.exit
    });
    exit as u8
}
