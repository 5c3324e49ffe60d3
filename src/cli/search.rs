//! `schedcert search`.

use std::path::{Path, PathBuf};

use schedcert::certificate::Claim;
use schedcert::exact::Rational;
use schedcert::import::{ReadOptions, read_instance};
use schedcert::problem::{Instance, LoadObjective, Parallel};
use schedcert::search::{Ending, Search, search};
use schedcert::store;
use serde_json::json;

use super::limits::{RunLimits, Running};
use super::output::{Output, wrapped};
use super::program::ProgramOptions;
use super::rule::{self, ModelOptions, RuleOptions};
use super::{CommandResult, Exit, Failure, input};

/// The algorithms of the other problems.
const OTHERS: [&str; 4] = ["h-lpt", "h-exact", "fptas", "dense"];

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  schedcert search lpt --machines 4 --out worst.ron
  schedcert search examples/rules/known_total.py --machines 2 --bound 5/4
  schedcert search list --speeds 1,3/2 --ready-times
  schedcert search lpt --from examples/parallel.ron --objective min-load
  schedcert search --command 'python3 examples/rule.py' --machines 3 --time-limit 10")]
pub struct SearchArgs {
    #[arg(
        help = rule::help(&OTHERS),
        required_unless_present = "command",
        conflicts_with_all = ["command", "answer_timeout"]
    )]
    rule: Option<String>,
    #[command(flatten)]
    model: ModelOptions,
    /// Start from this instance or certificate, which also gives the machines
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// The most jobs [default: 3m + 2; h-lpt and h-exact 2m + 1; dense m + 2; fptas 5]
    #[arg(long, value_name = "N")]
    jobs: Option<usize>,
    #[command(flatten)]
    options: RuleOptions,
    /// For threshold [default: (m − 1)/m] and fptas [default: 1/10]
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    epsilon: Option<Rational>,
    /// Look for a ratio above this; exit 1 with a counterexample if one is found
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    bound: Option<Rational>,
    /// The same seed repeats a run
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Try at most this many instances [default: a few seconds' worth, or up to --time-limit]
    #[arg(long, value_name = "N")]
    tries: Option<u64>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: RunLimits,
    #[command(flatten)]
    program: ProgramOptions,
}

impl SearchArgs {
    fn request(&self) -> Result<Search, Failure> {
        let start = self.from.as_deref().map(|path| self.start(path)).transpose()?;
        let (start, own_objective) = start.unzip();
        let word = self.rule.as_deref();
        let implied = start.as_ref().map(|start| start.machines);
        let implied = implied.or((word == Some("fptas")).then_some(2));
        let ModelOptions { machines, speeds, ready_times } = &self.model;
        let machines = machines.or(implied.filter(|_| speeds.is_empty()));
        let model = ModelOptions { machines, speeds: speeds.clone(), ready_times: *ready_times }
            .model(self.options.objective.or(own_objective))?;

        let mut request = self.subject(model.machines)?.with_model(model);
        if let Some(start) = start {
            request = request.with_start(start);
        }
        if let Some(jobs) = self.jobs {
            request = request.with_jobs(jobs);
        }
        if let Some(bound) = &self.bound {
            request = request.with_bound(bound.clone());
        }
        if let Some(tries) = self.tries {
            request = request.with_tries(tries);
        }
        Ok(request.with_seed(self.seed))
    }

    fn subject(&self, machines: usize) -> Result<Search, Failure> {
        let (word, epsilon) = (self.rule.as_deref().unwrap_or_default(), self.epsilon.as_ref());
        if rule::is_file(word, &OTHERS) {
            self.output.spare(Path::new(word))?;
        }
        let request = if let Some(program) = self.program.program(None)? {
            self.options.refuse_settings("a program")?;
            Search::program(program, machines)
        } else if let Some(rule) = self.options.rule(word, &OTHERS, machines, epsilon)? {
            return Ok(Search::rule(rule, machines));
        } else {
            Search::algorithm(word.parse()?, machines)
        };
        Ok(match epsilon {
            Some(epsilon) => request.with_epsilon(epsilon.clone()),
            None => request,
        })
    }

    /// The instance in a file, and the objective if that is a certificate.
    fn start(&self, path: &Path) -> Result<(Parallel, LoadObjective), Failure> {
        self.output.spare(path)?;
        let bytes = input::read(path)?;
        let (instance, objective) = if let Some(certificate) = store::as_certificate(&bytes) {
            let certificate = certificate.map_err(|error| Failure::file(path, error))?;
            let objective = match &certificate.claim {
                Claim::Covering(_) => LoadObjective::MinLoad,
                Claim::Ratio(claim) => claim.model.objective,
                _ => LoadObjective::Makespan,
            };
            let empty = || Failure::file(path, "this certificate holds no instance");
            (certificate.instance().ok_or_else(empty)?, objective)
        } else {
            // A table of times does not say how many machines there are.
            let mut table = ReadOptions::default();
            table.machines = self.model.model(None).ok().map(|model| model.machines);
            let read = read_instance(&bytes, &table)
                .or_else(|error| read_instance(&bytes, &ReadOptions::default()).or(Err(error)));
            (read.map_err(|error| Failure::file(path, error))?.instance, LoadObjective::Makespan)
        };
        match instance {
            Instance::Parallel(instance) => Ok((instance, objective)),
            other => {
                let cause = format!("--from takes a Parallel instance, not {}", other.problem());
                Err(Failure::file(path, cause))
            }
        }
    }
}

pub fn run(args: &SearchArgs) -> CommandResult {
    args.output.validate()?;
    let control = args.limits.start(Exit::BadInput)?;
    let request = args.request()?;
    let running = Running::new(control);
    let finding = search(&request, &running.control);
    drop(running);
    let rule = Path::new(args.rule.as_deref().unwrap_or_default());
    let mut finding = finding.map_err(|error| Failure::from(error).in_rule(rule))?;
    args.output.entitle(&mut finding.verified);
    let refuted = finding.ending == Ending::Refuted;
    let extra = json!({
        "tried": finding.tried,
        "seed": args.seed,
        "max_jobs": finding.max_jobs,
        "ending": finding.ending,
        "bound": args.bound,
        // A search can show that a bound fails, but never that it holds.
        "bound_holds": refuted.then_some(false),
        "proved_bound": finding.proved_bound.as_ref().map(ToString::to_string),
    });

    let notes: Vec<_> = finding.notes().iter().map(|note| wrapped(note, "")).collect();
    args.output.deliver(&finding.verified, &notes, extra)?;
    Ok(if refuted { Exit::Rejected } else { Exit::Proved })
}
