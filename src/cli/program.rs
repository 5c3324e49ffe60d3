//! `--command`: a rule that is a program of its own.

use std::path::Path;
use std::time::Duration;

use schedcert::search::{Program, SearchError};

use super::limits::seconds;
use super::{Failure, output};

#[derive(clap::Args)]
pub struct ProgramOptions {
    /// Run this program in place of a rule. For each line like
    /// {"machines":2,"ready":[0,0],"jobs":[3,3,2]} it must print and flush one like [1,2,1]
    #[arg(long, value_name = "PROGRAM", help_heading = "A rule in any language")]
    command: Option<String>,
    /// How long the program may take over one answer [default: 5 in a search; else --time-limit, or 60]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true, requires = "command", help_heading = "A rule in any language")]
    answer_timeout: Option<Duration>,
}

impl ProgramOptions {
    /// The name of a file is taken whole. Anything else is split into words as a shell would.
    pub fn program(&self, usual_timeout: Option<Duration>) -> Result<Option<Program>, Failure> {
        let Some(text) = self.command.as_deref() else { return Ok(None) };
        let words =
            if Path::new(text).is_file() { Some(vec![text.into()]) } else { shlex::split(text) };
        let words = words.ok_or(Failure::input("--command has a quote that is not closed"))?;
        let (path, arguments) = words.split_first().ok_or(Failure::input("--command is empty"))?;
        let program = Program::new(path, arguments);
        Ok(Some(match self.answer_timeout.or(usual_timeout) {
            Some(timeout) => program.with_timeout(timeout),
            None => program,
        }))
    }
}

impl From<SearchError> for Failure {
    fn from(error: SearchError) -> Self {
        match error {
            SearchError::Solve(error) => error.into(),
            // Its second line is the instance.
            SearchError::NoAssignment { .. } => {
                let lines: Vec<_> = error.to_string().split('\n').map(output::escaped).collect();
                Self { message: lines.join("\n"), ..Self::input("") }
            }
            _ => Self::input(error),
        }
    }
}
