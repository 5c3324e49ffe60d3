//! What a caller can say about a file that the file does not say itself.

use std::fmt;
use std::str::FromStr;

use super::error::{Fault, counted};
use super::spelling;
use crate::exact::Rational;

/// How to read a file, and the fields that it lacks.
///
/// Messages call each field by its command-line option, such as `--due-date-cost`. An option may
/// repeat what the file says. One that contradicts the file, or does not apply to it, is an error.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The layout, in place of recognising it by content.
    pub layout: Option<Layout>,
    /// The problem, where a table's header does not settle it.
    pub problem: Option<ProblemKind>,
    /// Which instance to read from a file of several, counted from 1.
    pub instance: Option<usize>,
    /// The number of machines.
    pub machines: Option<usize>,
    /// Parallel: when each machine is ready. It also gives the number of machines.
    pub ready: Option<Vec<Rational>>,
    /// Batch: the time that every batch takes.
    pub length: Option<Rational>,
    /// Batch: the most jobs in a batch.
    pub capacity: Option<usize>,
    /// Rejection: the rate b at which jobs get longer.
    pub deterioration: Option<Rational>,
    /// Rejection: the price α of one unit of due date.
    pub due_date_cost: Option<Rational>,
    /// Rejection: the price β of ending late.
    pub tardy_cost: Option<Rational>,
    /// A table's decimal mark, where its numbers do not settle it.
    pub decimal: Option<DecimalMark>,
    /// The text encoding, by a label such as `windows-1251` or `shift_jis`.
    pub encoding: Option<String>,
}

impl ReadOptions {
    /// The options that stand for a field of one number, by the field's name.
    pub(super) fn settings(&self) -> [(&'static str, Option<Rational>); 6] {
        [
            ("machines", self.machines.map(Rational::from)),
            ("length", self.length.clone()),
            ("capacity", self.capacity.map(Rational::from)),
            ("deterioration", self.deterioration.clone()),
            ("due_date_cost", self.due_date_cost.clone()),
            ("tardy_cost", self.tardy_cost.clone()),
        ]
    }

    /// Whether the instance with this number, from 1, is the one to keep.
    pub(super) fn wants_instance(&self, number: usize) -> bool {
        self.instance.unwrap_or(1) == number
    }

    /// Checks `instance` against a file of `count`, and says which was read if there was a choice.
    pub(super) fn confirm_instance(&self, count: usize) -> Result<Option<String>, Fault> {
        match self.instance {
            None if count == 1 => Ok(None),
            Some(number) if (1..=count).contains(&number) => {
                Ok((count > 1).then(|| format!("instance {number} of {count}")))
            }
            None => Err(Fault::new(format!(
                "the file holds {count} instances; choose one with --instance 1 to {count}"
            ))),
            Some(number) => Err(Fault::new(format!(
                "there is no --instance {number}: the file holds {}, counted from 1",
                counted(count, "instance")
            ))),
        }
    }
}

/// A text that names no [`Layout`], [`ProblemKind`] or [`DecimalMark`]. It lists those that exist.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownChoice(String);

/// An enum with a name for each value. Parsing ignores letter case, hyphens and underscores.
macro_rules! choices {
    ($(#[$doc:meta])* $type:ident, $noun:literal:
     $($(#[$about:meta])* $value:ident $name:literal $(| $alias:literal)*,)+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type { $($(#[$about])* $value,)+ }

        impl FromStr for $type {
            type Err = UnknownChoice;

            fn from_str(text: &str) -> Result<Self, UnknownChoice> {
                let folded = spelling::folded(text);
                $(if folded == spelling::folded($name) $(|| text.eq_ignore_ascii_case($alias))* {
                    return Ok(Self::$value);
                })+
                Err(UnknownChoice(spelling::unknown($noun, text, &[$($name),+])))
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(match self { $(Self::$value => $name,)+ })
            }
        }
    };
}

choices! {
    /// How a file is laid out.
    Layout, "layout":
    /// `Parallel(machines: 2, jobs: [1, 2])` and the like.
    Ron "ron",
    /// Objects with the keys `problem` and `instance`.
    Json "json",
    /// A header and a row per job, separated by commas, semicolons, tabs or bars.
    Csv "csv" | "tsv",
    /// An open shop: `n m`, then a row per job, with `#` comments anywhere.
    Plain "plain" | "commented",
    /// The same after a line `LB UB` or `LB *OPT`.
    BoundsHeader "bounds-header",
    /// Open shops, each as sizes, a block of times and a block of machines.
    Taillard "taillard" | "times-machines",
    /// An open shop as MiniZinc data.
    MiniZinc "minizinc" | "dzn",
    /// Parallel machines: `p p_cmax n m`, the times, and 0.
    PCmax "p-cmax",
    /// Parallel machines: m, n, then the times.
    Frangioni "frangioni",
}

choices! {
    /// One of the five problems.
    ProblemKind, "problem":
    /// Identical machines with ready times.
    Parallel "parallel",
    /// Identical machines with controllable processing times.
    Controllable "controllable",
    /// One batch machine with equal-length jobs.
    Batch "batch",
    /// Two machines with deteriorating jobs and rejection.
    Rejection "rejection",
    /// An open shop.
    OpenShop "open-shop",
}

choices! {
    /// What stands between a number's whole part and its decimals.
    DecimalMark, "decimal mark":
    /// `1,234.5`.
    Point "point" | "." | "dot",
    /// `1.234,5`.
    Comma "comma" | ",",
}

impl Layout {
    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Ron => "RON",
            Self::Json => "JSON",
            Self::Csv => "CSV table",
            Self::Plain => "plain open-shop layout",
            Self::BoundsHeader => "open-shop layout with a bounds header",
            Self::Taillard => "Taillard layout",
            Self::MiniZinc => "MiniZinc data",
            Self::PCmax => "p_cmax layout",
            Self::Frangioni => "Frangioni layout (machines, then jobs)",
        }
    }
}

impl ProblemKind {
    pub(super) const ALL: [Self; 5] =
        [Self::Parallel, Self::Controllable, Self::Batch, Self::Rejection, Self::OpenShop];

    /// The name as files spell it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Parallel => "Parallel",
            Self::Controllable => "Controllable",
            Self::Batch => "Batch",
            Self::Rejection => "Rejection",
            Self::OpenShop => "OpenShop",
        }
    }

    /// The fields of an instance. The last one holds the jobs.
    pub(super) fn fields(self) -> &'static [&'static str] {
        match self {
            Self::Parallel => &["machines", "ready", "jobs"],
            Self::Controllable => &["machines", "jobs"],
            Self::Batch => &["length", "capacity", "jobs"],
            Self::Rejection => &["deterioration", "due_date_cost", "tardy_cost", "jobs"],
            Self::OpenShop => &["times"],
        }
    }

    /// The fields of a job. An open shop's job has a time for each machine instead.
    pub(super) fn job_fields(self) -> &'static [&'static str] {
        match self {
            Self::Parallel => &["time"],
            Self::Controllable => &["time", "max_compression", "unit_cost"],
            Self::Batch => &["release", "deadline"],
            Self::Rejection => &["time", "penalty"],
            Self::OpenShop => &[],
        }
    }
}

/// The option that stands for a field.
pub(super) fn option_for(field: &str) -> String {
    format!("--{}", field.replace('_', "-"))
}
