//! `schedcert solve`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use schedcert::exact::Rational;
use schedcert::problem::{Instance, Objective, Ordinal};
use schedcert::rule::RuleName;
use schedcert::search::{Program, SearchError};
use schedcert::solve::{Algorithm, Request, solve};
use serde_json::json;

use super::input::{self, Reading};
use super::limits::{RunLimits, Running};
use super::output::{Output, about_file, wrapped};
use super::program::ProgramOptions;
use super::rule::{self, RuleOptions};
use super::{CommandResult, Exit, Failure, watchdog};

/// How long a program may take if no limit is given.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
#[command(mut_arg("command", |command| command.conflicts_with_all([
    "algorithm", "epsilon", "budget", "deadline", "frontier", "preemptive", "assignment", "set",
])))]
#[command(after_help = format!("\
Algorithms, the default first:
  Parallel      {}, optimal, or a rule file
  Controllable  h-lpt, h-exact, optimal
  Batch         forbidden-regions, min-lateness
  Rejection     fptas, dp, optimal
  OpenShop      dense, worst-dense, optimal

Examples:
  schedcert solve examples/parallel.ron --algorithm lpt --out lpt.ron
  schedcert solve examples/parallel.ron --command 'python3 examples/rule.py'
  schedcert solve examples/jobs.csv --machines 3 --algorithm optimal --time-limit 60", rules_default_first()))]
pub struct SolveArgs {
    /// An instance or a certificate; `-` reads standard input
    file: PathBuf,
    /// What to run: one of those below, or a rule file
    #[arg(long, value_name = "A")]
    algorithm: Option<String>,
    /// For threshold [default: (m − 1)/m] and fptas [default: 1/10]
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    epsilon: Option<Rational>,
    /// Controllable, P2: the least makespan within this compression cost
    #[arg(long, value_name = "N", allow_hyphen_values = true, conflicts_with = "deadline")]
    budget: Option<Rational>,
    /// Controllable, P3: the least compression cost within this makespan
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    deadline: Option<Rational>,
    /// Controllable, P4: the whole frontier of makespan against cost
    #[arg(long)]
    frontier: bool,
    /// Controllable: allow preemption, and solve exactly by AZP or AZP3
    #[arg(long)]
    preemptive: bool,
    /// The machine of each job, such as 1,1,2,2 or @FILE: certify it, or for Controllable run AZM on it
    #[arg(long, value_name = "LIST")]
    assignment: Option<String>,
    #[command(flatten)]
    rule: RuleOptions,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: RunLimits,
    #[command(flatten)]
    program: ProgramOptions,
    #[command(flatten)]
    reading: Reading,
}

fn rules_default_first() -> String {
    let (default, mut rules) = (Algorithm::Threshold.name(), RuleName::built_in_keys());
    rules.retain(|&rule| rule != default);
    format!("{default}, {}", rules.join(", "))
}

pub fn run(args: &SolveArgs) -> CommandResult {
    let control = args.limits.start(Exit::BadInput)?;
    args.output.validate()?;
    args.output.spare(&args.file)?;
    let loaded = args.reading.load(&args.file)?;
    let mut request = Request::default();
    request.load_objective = args.rule.objective.unwrap_or_default();
    let word = args.algorithm.as_deref().unwrap_or_default();
    match (word.parse::<Algorithm>(), &loaded.instance) {
        (named, _) if named.is_ok() || args.algorithm.is_none() => {
            args.rule
                .refuse_settings(args.algorithm.as_deref().unwrap_or("the default algorithm"))?;
            (request.algorithm, request.epsilon) = (named.ok(), args.epsilon.clone());
        }
        (Err(unknown), _)
            if !rule::is_file(word, &[]) && !RuleName::built_in_keys().contains(&word) =>
        {
            return Err(Failure::input(format!(
                "there is no algorithm {word:?}; {unknown}, or give a .py file"
            )));
        }
        (_, instance) => {
            args.output.spare(Path::new(word))?;
            let machines = if let Instance::Parallel(own) = instance { own.machines } else { 1 };
            request.rule = args.rule.rule(word, &[], machines, args.epsilon.as_ref())?;
        }
    }
    (request.frontier, request.preemptive) = (args.frontier, args.preemptive);
    let objective = args
        .budget
        .clone()
        .map(Objective::Budget)
        .or(args.deadline.clone().map(Objective::Deadline));
    request.objective = objective.unwrap_or_default();
    request.assignment = args.assignment.as_deref().map(input::assignment).transpose()?;
    let running = Running::new(control);
    request.control = running.control.clone();
    let timeout = args.limits.time.time_limit.unwrap_or(ANSWER_TIMEOUT);
    if let Some(program) = args.program.program(Some(timeout))? {
        request.assignment = Some(ask(&program, &loaded.instance, &request)?);
    }
    let mut verified = solve(&loaded.instance, &request)
        .map_err(|error| Failure::from(error).in_rule(Path::new(word)))?;
    let gave_up = verified.caption().partial && !running.control.is_stopped();
    drop(running);
    watchdog::let_finish();

    args.output.entitle(&mut verified);
    verified.caption_mut().job_names = loaded.job_names;
    let read = format!("Read {} as {}.", input::name(&args.file), loaded.read_as);
    let mut notes = vec![about_file(&args.file, &read)];
    let is_stand_in = matches!(loaded.instance, Instance::Rejection(_))
        && request.algorithm != Some(Algorithm::Optimal)
        && verified.caption().found_by == Algorithm::Optimal.name();
    notes.extend(is_stand_in.then(|| wrapped("The dynamic programme passed its limit of 1,000,000 states, so the exact algorithm `optimal` found this schedule.", "")));
    notes.extend(gave_up.then(|| wrapped("The search reached its fixed effort, which --time-limit lifts, or a limit on the size of trees: 128 operations, 200 controllable jobs or 1,500,000 steps.", "")));
    args.output.deliver(&verified, &notes, json!({ "read_as": loaded.read_as }))?;
    Ok(if verified.caption().partial { Exit::Stopped } else { Exit::Proved })
}

fn ask(program: &Program, instance: &Instance, request: &Request) -> Result<Vec<Ordinal>, Failure> {
    let Instance::Parallel(instance) = instance else {
        return Err(Failure::input(format!("--command does not apply to {}", instance.problem())));
    };
    program.assign(instance, request.load_objective, &request.control).map_err(
        |error| match error {
            // The instance is the user's own, and may be long.
            SearchError::NoAssignment { cause, .. } => Failure::input(cause),
            _ => error.into(),
        },
    )
}
