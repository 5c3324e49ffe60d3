//! The options that name a rule and the machines that it runs on.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use schedcert::exact::Rational;
use schedcert::problem::{LoadObjective, MachineModel};
use schedcert::rule::{NamedRule, RuleName};

use super::{Failure, input};

#[derive(clap::Args)]
pub struct RuleOptions {
    /// For a rule file: override a default argument of its function. Repeatable
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub set: Vec<(String, String)>,
    /// What parallel machines should make best [default: makespan]
    #[arg(long, value_name = "OBJECTIVE", value_parser = objectives())]
    pub objective: Option<LoadObjective>,
}

#[derive(clap::Args)]
pub struct ModelOptions {
    /// The number of machines
    #[arg(long, value_name = "M")]
    pub machines: Option<usize>,
    /// Uniform machines of these speeds, such as 1,3/2
    #[arg(long, value_name = "S,S,…", value_delimiter = ',', allow_hyphen_values = true)]
    pub speeds: Vec<Rational>,
    /// Let the machines have any ready times
    #[arg(long)]
    pub ready_times: bool,
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it like rounds=3")?;
    Ok((name.trim().into(), value.trim().into()))
}

fn objectives() -> impl TypedValueParser<Value = LoadObjective> {
    const ALL: [LoadObjective; 2] = [LoadObjective::Makespan, LoadObjective::MinLoad];
    let named = |name: String| ALL.into_iter().find(|objective| objective.name() == name);
    PossibleValuesParser::new(ALL.map(LoadObjective::name))
        .map(move |name| named(name).unwrap_or_default())
}

impl ModelOptions {
    pub fn model(&self, objective: Option<LoadObjective>) -> Result<MachineModel, Failure> {
        let machines = self.machines.or((!self.speeds.is_empty()).then_some(self.speeds.len()));
        let machines =
            machines.ok_or(Failure::input("give the machines: --machines M or --speeds S,S"))?;
        let mut model =
            MachineModel::identical(machines).with_objective(objective.unwrap_or_default());
        (model.speeds, model.ready_times) = (self.speeds.clone(), self.ready_times);
        if !self.speeds.is_empty() {
            model.validate().map_err(Failure::input)?;
        }
        Ok(model)
    }
}

/// The help of an argument that is a rule file, a built-in rule or one of `others`.
pub fn help(others: &[&str]) -> String {
    format!("A rule file in Python, or one of {}", listed(others))
}

fn listed(others: &[&str]) -> String {
    [&RuleName::built_in_keys(), others].concat().join(", ")
}

/// Whether `word` is the path of a rule file, where it might also be one of `names` or a built-in rule.
pub fn is_file(word: &str, names: &[&str]) -> bool {
    let is_name = names.contains(&word) || RuleName::built_in_keys().contains(&word);
    !is_name && (word == "-" || word.contains(['.', '/', '\\']) || Path::new(word).is_file())
}

impl RuleOptions {
    /// The rule that `word` names, built in or in a file. `None` if it is one of `others`.
    pub fn rule(
        &self,
        word: &str,
        others: &[&str],
        machines: usize,
        epsilon: Option<&Rational>,
    ) -> Result<Option<NamedRule>, Failure> {
        if is_file(word, others) {
            if epsilon.is_some() {
                return Err(Failure::input("--epsilon does not apply to a rule file; use --set"));
            }
            return self.load(Path::new(word)).map(Some);
        }
        self.refuse_settings(word)?;
        if RuleName::built_in_keys().contains(&word) {
            return NamedRule::built_in(word, machines, epsilon).map(Some).map_err(Failure::input);
        }
        if others.contains(&word) {
            return Ok(None);
        }
        let names = listed(others);
        Err(Failure::input(format!(
            "there is no rule {word:?}; choose from {names}, or give a .py file"
        )))
    }

    pub fn refuse_settings(&self, name: &str) -> Result<(), Failure> {
        match self.set.first() {
            Some(_) => Err(Failure::input(format!("--set applies to a rule file, not to {name}"))),
            None => Ok(()),
        }
    }

    fn load(&self, path: &Path) -> Result<NamedRule, Failure> {
        let source = String::from_utf8(input::read(path)?).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            Failure::file(path, format!("line {line}: this is not UTF-8; save the file as UTF-8"))
        })?;
        let settings: Vec<_> = self.set.iter().map(|(name, value)| (&**name, &**value)).collect();
        NamedRule::from_source(&source, &settings)
            .map_err(|error| Failure::of_rule(error).in_rule(path))
    }
}
