//! Arguments, files, progress and exit codes.

mod bundle;
mod check;
mod input;
mod long;
mod output;
mod prove;
mod render;
mod search;
mod slurm;
mod solve;
mod verify;
mod worst;

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use schedcert::prove::ProveError;
use schedcert::solve::SolveError;
use schedcert::store::FileError;

/// Turns claims about scheduling algorithms into certificates that anyone can check exactly.
#[derive(Parser)]
#[command(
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
enum Command {
    Verify(verify::Args),
    Check(check::Args),
    Solve(Box<solve::Args>),
    Worst(worst::Args),
    Search(search::Args),
    Prove(prove::Args),
    Render(render::Args),
    Bundle(bundle::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  schedcert completions bash > schedcert.bash")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// How a command ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Proved = 0,
    Rejected = 1,
    BadInput = 2,
    Stopped = 3,
}

/// An error to print, and the exit code that goes with it.
struct Failure {
    exit: Exit,
    message: String,
}

type Outcome = Result<Exit, Failure>;

impl Failure {
    fn input(message: impl Display) -> Self {
        Self { exit: Exit::BadInput, message: message.to_string() }
    }

    fn rejected(message: impl Display) -> Self {
        Self { exit: Exit::Rejected, message: message.to_string() }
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
        if matches!(error, SolveError::Refused(_)) {
            Self::rejected(error)
        } else {
            Self::input(error)
        }
    }
}

impl From<ProveError> for Failure {
    fn from(error: ProveError) -> Self {
        match error {
            ProveError::Refused(_) | ProveError::MissingParts(_) => Self::rejected(error),
            _ => Self::input(error),
        }
    }
}

pub fn run() -> ExitCode {
    let outcome = match Cli::parse().command {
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
    };
    let exit = outcome.unwrap_or_else(|failure| {
        output::note(format_args!("error: {}", failure.message));
        failure.exit
    });
    ExitCode::from(exit as u8)
}
