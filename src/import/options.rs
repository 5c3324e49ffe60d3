//! What a caller can say about a file that the file does not say itself.

use std::fmt;
use std::str::FromStr;

use super::error::ReadFault;
use super::spelling;
use crate::check::count;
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
    /// Parallel: how fast each machine is. It also gives the number of machines.
    pub speeds: Option<Vec<Rational>>,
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
    /// What each row of a table is, where its labels do not settle it.
    pub rows: Option<RowKind>,
    /// The columns of a table that hold the jobs' numbers, such as `2-4,6` or `M1,M2`.
    #[doc(hidden)]
    pub columns: Option<String>,
    /// The rows of a table that are jobs, counted from 1 under the header, such as `1-5,7`.
    #[doc(hidden)]
    pub job_rows: Option<String>,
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

    /// The options that stand for a field with a number for each machine.
    pub(super) fn machine_lists(&self) -> [(&'static str, Option<&Vec<Rational>>); 2] {
        [("ready", self.ready.as_ref()), ("speeds", self.speeds.as_ref())]
    }

    /// The number of machines, by whichever option gives it.
    pub(super) fn machine_count(&self) -> Option<usize> {
        self.machines.or(self.ready.as_ref().or(self.speeds.as_ref()).map(Vec::len))
    }

    /// The one problem that has the fields that the options give, if there is one.
    pub(super) fn implied_problem(&self) -> Option<ProblemKind> {
        let given = self.settings().into_iter().skip(1).find(|(_, value)| value.is_some())?.0;
        ProblemKind::ALL.into_iter().find(|kind| kind.fields().contains(&given))
    }

    /// An option that was given, and that only tables take.
    pub(super) fn table_option(&self) -> Option<&'static str> {
        let given = [
            ("--rows", self.rows.is_some()),
            ("--columns", self.columns.is_some()),
            ("--job-rows", self.job_rows.is_some()),
        ];
        given.into_iter().find(|(_, is_given)| *is_given).map(|(option, _)| option)
    }

    /// Whether the instance with this number, from 1, is the one to keep.
    pub(super) fn wants_instance(&self, number: usize) -> bool {
        self.instance.unwrap_or(1) == number
    }

    /// Checks `instance` against a file of `held`, and says which was read if there was a choice.
    pub(super) fn confirm_instance(&self, held: usize) -> Result<Option<String>, ReadFault> {
        match self.instance {
            None if held == 1 => Ok(None),
            Some(number) if (1..=held).contains(&number) => {
                Ok((held > 1).then(|| format!("instance {number} of {held}")))
            }
            None => Err(ReadFault::new(format!(
                "the file holds {held} instances; choose one with --instance 1 to {held}"
            ))),
            Some(number) => Err(ReadFault::new(format!(
                "there is no --instance {number}: the file holds {}, counted from 1",
                count(held, "instance", "instances")
            ))),
        }
    }
}

/// A text that names no [`Layout`], [`ProblemKind`] or other choice. It lists those that exist.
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
    /// Parallel machines: times and nothing else, on any number of lines.
    List "list",
    /// A table with no header.
    Matrix "matrix",
    /// Lists and dictionaries, as Python, numpy, JSON, R and MATLAB write them.
    Python "python",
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

choices! {
    /// What one row of a table stands for.
    RowKind, "kind of row":
    /// A job, as usual.
    Jobs "jobs",
    /// A field or a machine, so that each column is a job.
    Fields "fields" | "machines",
    /// One operation of an open shop: its job, its machine and its time.
    Operations "operations",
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
            Self::List => "a list of times",
            Self::Matrix => "a table with no header",
            Self::Python => "lists in brackets",
        }
    }
}

impl ProblemKind {
    pub(super) const ALL: [Self; 5] =
        [Self::Parallel, Self::Controllable, Self::Batch, Self::Rejection, Self::OpenShop];

    /// The fields that have a number for each machine, and may be left out.
    pub(super) const MACHINE_LISTS: [&str; 2] = ["ready", "speeds"];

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
            Self::Parallel => &["machines", "ready", "speeds", "jobs"],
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
