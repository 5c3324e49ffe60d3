//! `schedcert worst`.

use schedcert::exact::Rational;
use schedcert::report::Summary;
use schedcert::verify::{Family, FamilyOptions};
use serde_json::json;

use super::output::{Output, print, print_json, wrapped};
use super::{CommandResult, Exit, Failure};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  schedcert worst threshold --machines 4 --out tight.ron")]
pub struct WorstArgs {
    /// The family; leave it out to list them
    #[arg(requires = "machines")]
    family: Option<Family>,
    /// The number of machines
    #[arg(long, value_name = "M")]
    machines: Option<usize>,
    /// For no-compression: the unit cost, at most 1/m [default: 1/(100·m·(m − 1))]
    #[arg(long, value_name = "E", allow_hyphen_values = true, requires = "family")]
    epsilon: Option<Rational>,
    /// For no-compression: the budget of its P2 form
    #[arg(long, value_name = "N", allow_hyphen_values = true, requires = "family")]
    budget: Option<Rational>,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: &WorstArgs) -> CommandResult {
    args.output.validate()?;
    let (Some(family), Some(machines)) = (args.family, args.machines) else {
        return list(&args.output);
    };
    let mut options = FamilyOptions::machines(machines);
    (options.epsilon, options.budget) = (args.epsilon.clone(), args.budget.clone());
    let mut regenerated = family.regenerate(&options)?;
    args.output.entitle(&mut regenerated.verified);
    let published = &regenerated.published;
    let agrees = Summary::of(&regenerated.verified).ratio.as_ref() == Some(published);
    let note = format!(
        "The family's formula gives {published}, which {}.",
        if agrees { "agrees" } else { "DOES NOT agree" }
    );
    args.output.deliver(
        &regenerated.verified,
        &[wrapped(&note, "")],
        json!({ "family": family.to_string(), "published_ratio": published }),
    )?;
    Ok(if agrees { Exit::Proved } else { Exit::Rejected })
}

fn list(output: &Output) -> CommandResult {
    if output.out.is_some() {
        return Err(Failure::input("--out needs a family to regenerate"));
    }
    for (family, shows) in Family::ALL.iter().map(|family| family.describe()) {
        if output.json {
            print_json(&json!({ "family": family, "shows": shows }))
        } else {
            print(format_args!("{family:16}{shows}\n"))
        }?;
    }
    Ok(Exit::Proved)
}
