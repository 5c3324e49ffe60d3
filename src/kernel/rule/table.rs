//! The table of built-in rules. A new one needs its code and a row here, and nothing else.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::RuleFile;
use super::named::Code;
use crate::exact::Rational;
use crate::problem::MachineModel;

/// All that the rest of the crate knows of a built-in rule.
pub(super) struct RuleRow {
    /// Its name on the command line and in JSON.
    pub(super) key: &'static str,
    /// Its name as a heading, and inside a sentence.
    pub(super) names: [&'static str; 2],
    /// In words for a paper, with formulas between `$`.
    pub(super) definition: &'static str,
    pub(super) sorts: bool,
    pub(super) code: Code,
    /// Its published ratio for the makespan on m identical machines, given m, whether there are
    /// ready times, and its ε. No check relies on this.
    pub(super) known_bound: fn(i64, bool, Option<&Rational>) -> Option<Rational>,
}

macro_rules! built_in_rules {
    ($($(#[$doc:meta])* $variant:ident $(($epsilon:ident: $type:ty))? => $row:expr,)*) => {
        /// How a claim refers to a rule.
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum RuleName {
            $($(#[$doc])* $variant $(($type))?,)*
            /// A rule that the checker must be given.
            Custom(String),
            /// A rule in Python, with its source.
            File(RuleFile),
        }

        /// A rule that has a row.
        pub(super) enum BuiltIn {
            $($variant $(($type))?,)*
        }

        impl BuiltIn {
            /// Each one, with this ε if it takes one.
            fn all(epsilon: &Rational) -> Vec<Self> {
                vec![$(Self::$variant $((<$type>::clone(epsilon)))?),*]
            }

            pub(super) fn row(&self) -> RuleRow {
                match self {
                    $(Self::$variant $(($epsilon))? => $row,)*
                }
            }

            pub(super) fn name(self) -> RuleName {
                match self {
                    $(Self::$variant $(($epsilon))? => RuleName::$variant $(($epsilon))?,)*
                }
            }
        }

        impl RuleName {
            pub(super) fn row(&self) -> Option<RuleRow> {
                match self {
                    $(Self::$variant $(($epsilon))? => {
                        Some(BuiltIn::$variant $(($epsilon.clone()))?.row())
                    })*
                    Self::Custom(_) | Self::File(_) => None,
                }
            }

            /// The rule's ε, if it takes one.
            pub(crate) fn epsilon(&self) -> Option<&Rational> {
                match self {
                    $(Self::$variant $(($epsilon))? => None $(.or(Some($epsilon)))?,)*
                    Self::Custom(_) | Self::File(_) => None,
                }
            }
        }
    };
}

built_in_rules! {
    /// Each job in turn goes where it would end first.
    List => RuleRow {
        key: "list",
        names: ["List rule", "the list rule"],
        definition: "The list rule takes the jobs in input order, and puts each on the machine \
            where it would end first. Ties go to the machine with the lowest number.",
        sorts: false,
        code: Code::EarliestFinish,
        known_bound: |m, _, _| Some(Rational::new(2 * m - 1, m)),
    },
    /// List, on the jobs from longest to shortest.
    Lpt => RuleRow {
        key: "lpt",
        names: ["LPT", "LPT"],
        definition: "LPT takes the jobs from longest to shortest, equal ones in input order, and \
            puts each on the machine where it would end first. Ties go to the machine with the \
            lowest number.",
        sorts: true,
        code: Code::EarliestFinish,
        known_bound: |m, ready_times, _| {
            let (top, bottom) = if ready_times { (3 * m - 1, 2 * m) } else { (4 * m - 1, 3 * m) };
            Some(Rational::new(top, bottom))
        },
    },
    /// The threshold rule with this ε.
    Threshold(epsilon: Rational) => RuleRow {
        key: "threshold",
        names: ["Threshold rule", "the threshold rule"],
        definition: "Let $T$ be the sum of all processing times and ready times, and call the \
            closed interval from $(1 - eps/(m - 1))*T/m$ to $(1 + eps)*T/m$ the band. The \
            threshold rule takes the jobs in input order. If some machine can take the job so \
            that at most one load is outside the band, the job goes to the first such machine, \
            whatever its load, and the one machine that is then least loaded gets all later jobs. \
            Otherwise the job goes to a least loaded machine. If it ends above the band there, \
            each later job simply goes to a machine that is least loaded at its turn. Ties go to \
            the machine with the lowest number.",
        sorts: false,
        code: Code::Threshold(epsilon.clone()),
        known_bound: |m, _, epsilon| {
            (epsilon == Some(&default_epsilon(m as usize))).then(|| Rational::new(2 * m - 1, m))
        },
    },
}

/// (m − 1)/m, which the threshold paper takes.
fn default_epsilon(machines: usize) -> Rational {
    Rational::one() - Rational::one() / Rational::from(machines.max(1))
}

impl BuiltIn {
    /// The rule of that name. If it takes an ε, that is `epsilon` or else (m − 1)/m.
    pub(super) fn called(key: &str, machines: usize, epsilon: Option<&Rational>) -> Option<Self> {
        let epsilon = epsilon.cloned().unwrap_or_else(|| default_epsilon(machines));
        Self::all(&epsilon).into_iter().find(|rule| rule.row().key == key)
    }
}

impl RuleName {
    /// The command-line names of the built-in rules.
    #[doc(hidden)]
    pub fn built_in_keys() -> Vec<&'static str> {
        BuiltIn::all(&Rational::zero()).iter().map(|rule| rule.row().key).collect()
    }

    pub(crate) fn is_built_in(&self) -> bool {
        self.row().is_some()
    }

    /// Its name in JSON, and for a built-in rule on the command line.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Custom(name) => format!("custom:{name}"),
            Self::File(_) => "rule-file".into(),
            built_in => built_in.row().map_or("", |row| row.key).into(),
        }
    }

    /// A heading, without its parameters.
    pub(crate) fn label(&self) -> &'static str {
        match self {
            Self::Custom(_) => "Custom rule",
            Self::File(_) => "The rule",
            built_in => built_in.row().map_or("", |row| row.names[0]),
        }
    }

    /// A built-in rule in words.
    pub(crate) fn definition(&self) -> &'static str {
        self.row().map_or("", |row| row.definition)
    }

    /// Whether it is known to take the jobs from longest to shortest.
    pub(crate) fn sorts(&self) -> bool {
        matches!(self, Self::File(file) if file.sorts()) || self.row().is_some_and(|row| row.sorts)
    }

    /// Its published ratio in this model, if there is one.
    pub(crate) fn known_bound(&self, model: &MachineModel) -> Option<Rational> {
        let row = self.row().filter(|_| model.is_classical())?;
        (row.known_bound)(model.machines.try_into().ok()?, model.ready_times, self.epsilon())
    }
}

impl fmt::Display for RuleName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Custom(name) => write!(out, "the custom rule {name:?}")?,
            Self::File(_) => out.write_str("this rule")?,
            built_in => out.write_str(built_in.row().map_or("", |row| row.names[1]))?,
        }
        self.epsilon().map_or(Ok(()), |epsilon| write!(out, " with ε = {epsilon}"))
    }
}
