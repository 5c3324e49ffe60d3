//! `schedcert prove`.

use std::path::{Path, PathBuf};

use schedcert::certificate::Claim;
use schedcert::check::{Verdict, Verified};
use schedcert::exact::Rational;
use schedcert::problem::MachineModel;
use schedcert::prove::{Goal, Outcome, Plan, Proof, prove};
use schedcert::report::Summary;
use schedcert::rule::{NamedRule, RuleName};
use schedcert::solve::Control;
use schedcert::store;
use serde_json::json;

use super::limits::{RunLimits, Running};
use super::output::{
    self, Output, about_file, is_dash, print, print_json, print_with, shown, wrapped,
};
use super::rule::{ModelOptions, RuleOptions};
use super::{CommandResult, Exit, Failure, slurm, watchdog};

/// What can be proved besides a rule.
const OTHERS: [&str; 1] = ["dense"];

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  schedcert prove examples/rules/known_total.py --machines 2 --out proof.ron
  schedcert prove lpt --machines 3 --jobs 7 --out lpt.ron
  schedcert prove list --speeds 1,3/2 --bound 8/5
  schedcert prove threshold --machines 4 --jobs 9 --slurm cluster-run")]
pub struct ProveArgs {
    #[arg(help = super::rule::help(&OTHERS))]
    rule: String,
    #[command(flatten)]
    model: ModelOptions,
    /// The most jobs [default: any number]
    #[arg(long, value_name = "N")]
    jobs: Option<usize>,
    #[command(flatten)]
    options: RuleOptions,
    /// For threshold [default: (m − 1)/m]
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    epsilon: Option<Rational>,
    /// Only settle whether the ratio is at most this; exit 1 with a counterexample if not
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    bound: Option<Rational>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    limits: RunLimits,
    /// Keep finished parts here, and skip those already there [default: FILE.parts until --out FILE is proved]
    #[arg(long, value_name = "DIR", help_heading = "Large proofs")]
    parts: Option<PathBuf>,
    /// Prove only these parts
    #[arg(long, value_name = "K,K,…", value_delimiter = ',', requires = "parts", conflicts_with_all = ["out", "merge"], help_heading = "Large proofs")]
    part: Vec<usize>,
    /// Only join and check the parts; exit 1 if one is missing
    #[arg(long, requires = "parts", help_heading = "Large proofs")]
    merge: bool,
    /// Write an sbatch array job over the parts, and a merge step, into this folder
    #[arg(long, value_name = "DIR", conflicts_with_all = ["parts", "out", "time_limit"], help_heading = "Large proofs")]
    slurm: Option<PathBuf>,
    /// The most tasks in the array job [default: 64]
    #[arg(long, value_name = "N", requires = "slurm", help_heading = "Large proofs")]
    tasks: Option<std::num::NonZeroUsize>,
}

impl ProveArgs {
    /// `None` for dense schedules.
    fn rule(&self, model: &MachineModel) -> Result<Option<NamedRule>, Failure> {
        self.options.rule(&self.rule, &OTHERS, model.machines, self.epsilon.as_ref())
    }

    fn goal(&self, rule: Option<NamedRule>, model: &MachineModel) -> Result<Goal, Failure> {
        let mut goal = match (rule, self.jobs) {
            (Some(rule), None) => Goal::any_jobs(rule, model.clone()),
            (Some(rule), Some(jobs)) => Goal::any_jobs(rule, model.clone()).with_jobs(jobs),
            (None, _)
                if *model != MachineModel::identical(model.machines) || self.epsilon.is_some() =>
            {
                let options = "--speeds, --objective min-load, --ready-times and --epsilon";
                return Err(Failure::input(format!("{options} do not apply to dense")));
            }
            (None, Some(jobs)) => Goal::dense(model.machines, jobs),
            (None, None) => return Err(Failure::input("dense needs --jobs")),
        };
        if let Some(bound) = &self.bound {
            goal = goal.with_bound(bound.clone());
        }
        Ok(goal.with_title(self.output.title.clone().unwrap_or_default()))
    }

    /// The options that fix the goal, word by word.
    fn goal_options(&self, model: &MachineModel) -> Vec<String> {
        let speeds: Vec<_> = model.speeds.iter().map(Rational::to_string).collect();
        let values = [
            ("machines", Some(model.machines.to_string())),
            ("jobs", self.jobs.map(|jobs| jobs.to_string())),
            ("speeds", (!speeds.is_empty()).then(|| speeds.join(","))),
            ("objective", self.options.objective.map(|objective| objective.name().into())),
            ("epsilon", self.epsilon.as_ref().map(Rational::to_string)),
            ("bound", self.bound.as_ref().map(Rational::to_string)),
        ];
        let settings =
            self.options.set.iter().map(|(name, value)| ("set", Some(format!("{name}={value}"))));
        let words = |(name, value): (&str, Option<String>)| Some([format!("--{name}"), value?]);
        let mut words: Vec<_> =
            values.into_iter().chain(settings).filter_map(words).flatten().collect();
        words.extend(model.ready_times.then(|| "--ready-times".into()));
        words.extend(self.output.title.iter().map(|title| format!("--title={title}")));
        words
    }
}

pub fn run(args: &ProveArgs) -> CommandResult {
    prove_goal(args).map_err(|failure| failure.in_rule(Path::new(&args.rule)))
}

fn prove_goal(args: &ProveArgs) -> CommandResult {
    args.output.validate()?;
    let model = args.model.model(args.options.objective)?;
    let rule = args.rule(&model)?;
    let source = match rule.as_ref().map(NamedRule::name) {
        Some(RuleName::File(file)) => {
            args.output.spare(Path::new(&args.rule)).map(|()| Some(file.source()))?
        }
        _ => None,
    };
    let goal = args.goal(rule, &model)?;
    let running = Running::new(args.limits.start(Exit::Stopped)?);
    if args.jobs.is_none() && args.parts.is_none() && args.slurm.is_none() {
        let proof = prove(&goal, &running.control);
        drop(running);
        watchdog::let_finish();
        return deliver(args, proof?, None);
    }
    let plan = Plan::new(&goal, &running.control)?;
    if let Some(folder) = &args.slurm {
        let parts = plan.parts_in(&folder.join("parts"), &running.control)?;
        if running.control.is_stopped() {
            return Ok(Exit::Stopped);
        }
        drop(running);
        let rule =
            source.map_or(Ok(args.rule.clone()), |source| slurm::keep_rule(folder, &source))?;
        let words = [vec![rule], args.goal_options(&model)].concat();
        let tasks = args.tasks.map_or(64, usize::from);
        return slurm::write(folder, &words, parts, tasks, args.output.json);
    }
    let beside_out = args.output.file().map(|path| path.with_added_extension("parts"));
    if args.parts.is_none()
        && !beside_out.as_deref().is_some_and(Path::exists)
        && let Some(proof) = plan.run_if_quick(&running.control).transpose()
    {
        drop(running);
        watchdog::let_finish();
        return deliver(args, proof?, None);
    }
    let scratch = watchdog::scratch_folder().map_err(Failure::input)?;
    let kept = args.parts.as_deref().or(beside_out.as_deref());
    let folder = kept.unwrap_or(scratch.path());
    if !args.part.is_empty() {
        let exit = some_parts(args, &plan, folder, &running.control);
        drop(running);
        name_discarded(&plan);
        return exit;
    }
    let proof = if args.merge { plan.merge(folder) } else { plan.run(folder, &running.control) };
    drop(running);
    watchdog::let_finish();
    name_discarded(&plan);
    let exit = deliver(args, proof?, kept)?;
    if exit != Exit::Stopped && args.parts.is_none() {
        plan.remove_parts(folder);
    }
    Ok(exit)
}

fn name_discarded(plan: &Plan) {
    for file in plan.discarded_parts() {
        output::note(format_args!(
            "{} was cut off or damaged, and had to be proved again.",
            shown(&file)
        ));
    }
}

fn some_parts(args: &ProveArgs, plan: &Plan, folder: &Path, control: &Control) -> CommandResult {
    std::fs::create_dir_all(folder).map_err(|error| Failure::file(folder, error))?;
    for &part in &args.part {
        let finished = plan.prove_part(part, folder, control)?;
        let (parts, state) = (
            plan.parts_in(folder, control)?,
            if finished { "is written; --merge will check it" } else { "was stopped" },
        );
        if args.output.json {
            print_json(&json!({ "part": part, "parts": parts, "finished": finished }))?;
        } else {
            print(format_args!("Part {part} of {parts} {state}.\n"))?;
        }
        if !finished {
            return Ok(Exit::Stopped);
        }
    }
    Ok(Exit::Proved)
}

/// Whether the file proves an upper bound for the goal that `partial` is about.
fn holds_more(path: &Path, partial: &Verified) -> bool {
    let is_same_goal = |old: &Verified| match (old.claim(), partial.claim()) {
        (Claim::WorstCase(a), Claim::WorstCase(b)) => {
            (&a.subject, a.machines, a.jobs) == (&b.subject, b.machines, b.jobs)
        }
        (Claim::Ratio(a), Claim::Ratio(b)) => {
            (&a.rule, &a.model, a.jobs) == (&b.rule, &b.model, b.jobs)
        }
        _ => false,
    };
    let is_better = |old: Verified| {
        let ([old_summary, new], same) = ([&old, partial].map(Summary::of), is_same_goal(&old));
        let tighter = |bound| new.ratio_at_most.as_ref().is_none_or(|new| bound <= *new);
        same && (old_summary.unbounded || old_summary.ratio_at_most.is_some_and(tighter))
    };
    path.is_file() && super::check::check_path(path, Default::default()).is_ok_and(is_better)
}

fn deliver(args: &ProveArgs, mut proof: Proof, kept: Option<&Path>) -> CommandResult {
    let (exit, note) = match (proof.outcome(), kept) {
        (Outcome::Proved, _) => (Exit::Proved, None),
        (Outcome::Refuted, _) => {
            (Exit::Rejected, proof.verdict().map(|verdict| wrapped(&verdict.to_string(), "")))
        }
        (Outcome::Stopped, _) if args.jobs.is_none() => {
            let note = "No full proof was found so far. To search for longer, give a long \
                --time-limit. Or settle a looser ratio with --bound, or one size with --jobs.";
            (Exit::Stopped, Some(wrapped(note, "")))
        }
        (Outcome::Stopped, None) => {
            (Exit::Stopped, Some("To be able to resume, give --out or --parts.\n".into()))
        }
        (Outcome::Stopped, Some(folder)) => {
            let note = format!(
                "Finished parts are in {}; the same command goes on from there.",
                folder.display()
            );
            (Exit::Stopped, Some(about_file(folder, &note)))
        }
        (other, _) => return Err(Failure::input(format!("the proof ended as {other:?}"))),
    };
    if let Some(path) = args
        .output
        .file()
        .filter(|path| exit == Exit::Stopped && holds_more(path, proof.verified()))
    {
        let note = format!(
            "{} already holds a finished proof for this rule and size, and is left as it is.",
            shown(path)
        );
        output::note(note);
        Output { out: None, json: args.output.json, title: None }.report(
            proof.verified(),
            &[],
            json!({ "bound": args.bound }),
        )?;
        return Ok(exit);
    }
    match &args.output.out {
        Some(path) if is_dash(path) => return print_with(|out| proof.write_to(out)).map(|()| exit),
        Some(path) => store::write_file(path, |out| proof.write_to(out))
            .map_err(|error| Failure::file(path, error))?,
        None => {}
    }
    let holds = proof.verdict().map(Verdict::holds);
    args.output.report(
        proof.verified(),
        note.as_slice(),
        json!({ "bound": args.bound, "bound_holds": holds }),
    )?;
    Ok(exit)
}
