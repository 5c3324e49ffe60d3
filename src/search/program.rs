//! A rule in any language: one process that answers each instance with a line of JSON.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use serde::Deserialize;

use super::SearchError;
use crate::exact::Rational;
use crate::problem::{LoadObjective, Ordinal, Parallel};
use crate::solve::{Control, SolveError};

/// An answer may be as long as the larger of these.
const MAX_LINE_BYTES: u64 = 1 << 16;
const MAX_BYTES_PER_JOB: u64 = 16;
/// A question of this length fits any pipe, so writing it need not wait for the program.
const PIPE_BYTES: usize = 4096;
/// The most bits that bringing times to a common denominator may add in all.
const MAX_SCALING_BITS: u64 = 1 << 30;
const SHOWN_CHARACTERS: usize = 80;
const POLL: Duration = Duration::from_millis(10);
/// How long a program gets to end by itself once its input or output is closed.
const TIME_TO_END: Duration = Duration::from_millis(500);
/// How long an answer may take once a search that has found nothing is told to stop.
const WAIT_WITH_NO_FIND: Duration = Duration::from_millis(500);

/// A program that assigns jobs to parallel machines.
///
/// It is started once. For each line such as `{"machines":2,"ready":[0,0],"jobs":[3,3,2]}` on its
/// standard input it must print and flush one such as `[1,2,1]`: the machine of each job, counted
/// from 1. The times are whole numbers, in a search up to 2⁴⁰. Three more keys appear only where
/// they apply: `"speeds":["1","3/2"]`, `"objective":"min-load"`, and `"unit":"1/6"` if the true
/// times are fractions and these are their multiples of that unit.
#[derive(Clone, Debug)]
pub struct Program {
    path: OsString,
    arguments: Vec<OsString>,
    timeout: Duration,
}

impl Program {
    /// The program at `path`, or of that name on the `PATH`. No shell is involved.
    pub fn new(
        path: impl Into<OsString>,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Self {
        let arguments = arguments.into_iter().map(Into::into).collect();
        Self { path: path.into(), arguments, timeout: Duration::from_secs(5) }
    }

    /// How long one answer may take before it counts as a hang. The default is 5 seconds.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Starts the program, asks it for one schedule, and ends it.
    #[doc(hidden)]
    pub fn assign(
        &self,
        instance: &Parallel,
        objective: LoadObjective,
        control: &Control,
    ) -> Result<Vec<Ordinal>, SearchError> {
        instance.validate().map_err(SolveError::from)?;
        let times = (instance.jobs.len() + instance.machines) as u64;
        if unit(instance).bits() * times > MAX_SCALING_BITS {
            let cause = "the times are too long for a program once they are whole numbers";
            return Err(SolveError::PastLimit(cause.into()).into());
        }
        let answer = self.start(control)?.assign(instance, objective);
        answer.map_err(|cause| SearchError::NoAssignment {
            instance: instance.clone(),
            objective,
            cause,
        })
    }

    pub(super) fn start(&self, control: &Control) -> Result<Session, SearchError> {
        let failed = |error| SearchError::Usage(format!("cannot start {:?}: {error}", self.path));
        let mut command = Command::new(&self.path);
        command.args(&self.arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        let guard = Guard::over(&mut command);
        let mut child = command.spawn().map_err(failed)?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let ((ask, questions), (reply, answers)) = (mpsc::channel(), mpsc::channel());
        let slowest = Duration::ZERO;
        let process = Process { child, _guard: guard, ask: Some(ask), answers, slowest };
        // Either pipe can block for ever, so a thread of their own works them.
        let work = move || pipes.map(|(input, output)| relay(input, output, &questions, &reply));
        thread::Builder::new().spawn(work).map_err(failed)?;
        Ok(Session { process: process.into(), timeout: self.timeout, control: control.clone() })
    }
}

/// A running [`Program`]. Dropping it ends the process.
pub(super) struct Session {
    process: Mutex<Process>,
    timeout: Duration,
    control: Control,
}

struct Process {
    child: Child,
    _guard: Option<Guard>,
    ask: Option<Sender<Question>>,
    answers: Receiver<Vec<u8>>,
    slowest: Duration,
}

struct Question {
    line: String,
    longest_answer: u64,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Reply {
    List(Vec<Ordinal>),
    Object { assignment: Vec<Ordinal> },
}

impl Session {
    /// The program's assignment, or what went wrong.
    pub(super) fn assign(
        &self,
        instance: &Parallel,
        objective: LoadObjective,
    ) -> Result<Vec<Ordinal>, String> {
        let longest_answer = MAX_LINE_BYTES.max(MAX_BYTES_PER_JOB * instance.jobs.len() as u64);
        let line =
            self.ask(Question { line: json_line(instance, objective) + "\n", longest_answer })?;
        if line.len() as u64 > longest_answer {
            return Err(format!("the program's answer is longer than {longest_answer} bytes"));
        }
        let invalid = |why: &str| {
            let text = String::from_utf8_lossy(line.trim_ascii());
            let mut shown: String = text.chars().take(SHOWN_CHARACTERS).collect();
            shown.extend((shown.len() < text.len()).then_some('…'));
            format!("the program answered {shown:?}, but {why}")
        };
        let (Reply::List(assignment) | Reply::Object { assignment }) =
            serde_json::from_slice(&line)
                .map_err(|_| invalid("that is not a JSON list of machines, such as [1, 2, 1]"))?;
        match instance.makespan(&assignment) {
            Ok(_) => Ok(assignment),
            Err(_) if assignment.contains(&Ordinal(0)) => Err(invalid("machines count from 1")),
            Err(fault) => Err(invalid(&fault.to_string())),
        }
    }

    #[inline(never)]
    fn ask(&self, question: Question) -> Result<Vec<u8>, String> {
        let mut process = self.process.lock().unwrap_or_else(PoisonError::into_inner);
        let asked = Instant::now();
        // If the relay is gone, waiting for the answer says so.
        _ = process.ask.as_ref().map(|ask| ask.send(question));
        loop {
            match process.answers.recv_timeout(POLL) {
                Ok(line) => {
                    process.slowest = process.slowest.max(asked.elapsed());
                    return Ok(line);
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(match process.wait_briefly() {
                        Some(status) => format!("the program ended without an answer ({status})"),
                        None => "the program closed its input or output without an answer".into(),
                    });
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            // A search that is told to stop waits only as long as answers have been taking.
            let patience =
                self.timeout.min(match (self.control.is_stopped(), self.control.has_result()) {
                    (false, _) => self.timeout,
                    (true, true) => Duration::from_secs(2 + 4 * process.slowest.as_secs()),
                    (true, false) => WAIT_WITH_NO_FIND,
                });
            if asked.elapsed() >= patience {
                process.child.kill().ok();
                let advice = "it must print one line for each instance, and flush it";
                return Err(format!("the program gave no answer within {patience:?}; {advice}"));
            }
        }
    }
}

impl Process {
    fn wait_briefly(&mut self) -> Option<ExitStatus> {
        let since = Instant::now();
        loop {
            match self.child.try_wait() {
                Ok(None) if since.elapsed() < TIME_TO_END => thread::sleep(POLL),
                outcome => return outcome.ok().flatten(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // This ends the relay, which closes the program's input.
        self.ask = None;
        if self.wait_briefly().is_none() {
            self.child.kill().and_then(|()| self.child.wait()).ok();
        }
    }
}

/// Passes on questions and answers until either side is done.
#[inline(never)]
fn relay(
    mut input: ChildStdin,
    output: ChildStdout,
    questions: &Receiver<Question>,
    answers: &Sender<Vec<u8>>,
) -> Option<()> {
    let mut output = BufReader::new(output);
    for Question { line, longest_answer } in questions {
        // A program that has stopped reading may still have left a line that says why.
        let mut write = || _ = input.write_all(line.as_bytes());
        let mut pass_answer = || {
            let mut answer = Vec::new();
            let read = output.by_ref().take(longest_answer + 1).read_until(b'\n', &mut answer);
            read.ok().filter(|&bytes| bytes > 0)?;
            answers.send(answer).ok()
        };
        if line.len() <= PIPE_BYTES {
            write();
            pass_answer()?;
        } else {
            // It may begin its answer before it has read the whole question.
            thread::scope(|scope| {
                thread::Builder::new().spawn_scoped(scope, write).ok()?;
                pass_answer()
            })?;
        }
    }
    Some(())
}

/// The largest number 1/k of which all the times are whole multiples.
fn unit(instance: &Parallel) -> Rational {
    let times = instance.ready.iter().chain(&instance.jobs);
    times.fold(Rational::one(), |unit, time| unit.gcd(time))
}

/// What a program is sent.
pub(super) fn json_line(instance: &Parallel, objective: LoadObjective) -> String {
    let (unit, model) = (unit(instance), instance.model(objective));
    let [ready, jobs] = [&instance.ready_times(), &instance.jobs].map(|times| {
        times.iter().map(|time| (time / &unit).to_string()).collect::<Vec<_>>().join(",")
    });
    let mut line = format!(r#"{{"machines":{},"ready":[{ready}],"jobs":[{jobs}]"#, model.machines);
    if model.has_speeds() {
        let speeds: Vec<_> = model.speeds.iter().map(|speed| format!(r#""{speed}""#)).collect();
        line += &format!(r#","speeds":[{}]"#, speeds.join(","));
    }
    if objective != LoadObjective::Makespan {
        line += &format!(r#","objective":"{}""#, objective.name());
    }
    if unit != Rational::one() {
        line += &format!(r#","unit":"{unit}""#);
    }
    line + "}"
}

/// A shell that leads a new process group for the program, and kills that group when its own input
/// closes. So Ctrl-C does not reach the program, and neither the program nor its children outlive
/// this process, however it ends.
pub(crate) struct Guard(Child);

impl Guard {
    #[cfg(unix)]
    pub(crate) fn over(program: &mut Command) -> Option<Self> {
        use std::os::unix::process::CommandExt;

        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", "read line; kill -s KILL 0"]).process_group(0);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let guard = Self(shell.spawn().ok()?);
        program.process_group(guard.0.id().try_into().ok()?);
        Some(guard)
    }

    #[cfg(not(unix))]
    pub(crate) fn over(_: &mut Command) -> Option<Self> {
        None
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        // Waiting closes its input first.
        self.0.wait().ok();
    }
}
