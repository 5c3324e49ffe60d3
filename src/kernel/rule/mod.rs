//! The assignment rules that claims are about, and the trait for writing your own.
//!
//! A rule is written once, over any [`Number`]. The same code then runs on rationals to solve an
//! instance, and on linear forms while the prover or the checker follows its branches.

mod controllable;
mod file;
mod loads;
mod named;
mod number;
mod parallel;
pub(crate) mod python;
mod symbolic;
mod table;

pub use controllable::HConstants;
pub use file::RuleFile;
pub use loads::Loads;
pub(crate) use named::{Input, Knowledge, Memory, Sight};
pub use named::{NamedRule, RuleError};
pub(crate) use number::makespan;
pub use number::{Decided, Number, Undecided};
pub(crate) use parallel::{Phase, ThresholdRun, longest_first};
pub(crate) use symbolic::{Followed, Oracle, follow};
pub use table::RuleName;

/// A deterministic way to put jobs on identical machines.
///
/// ```
/// use schedcert::rule::{Decided, Loads, Number, Rule};
///
/// /// Deals the jobs out in turn, except that the last goes to a least loaded machine.
/// struct Deal;
///
/// impl Rule for Deal {
///     fn name(&self) -> String {
///         "deal".into()
///     }
///
///     fn assign<N: Number>(&self, ready: &[N], jobs: &[N]) -> Decided<Vec<usize>> {
///         let mut loads = Loads::new(ready);
///         let mut machines = Vec::new();
///         for (index, job) in jobs.iter().enumerate() {
///             let last = index + 1 == jobs.len();
///             let machine = if last { loads.least()? } else { index % ready.len() };
///             loads.add(machine, job);
///             machines.push(machine);
///         }
///         Ok(machines)
///     }
/// }
/// ```
pub trait Rule: Send + Sync + 'static {
    /// What certificates call the rule. Include any parameters in it.
    fn name(&self) -> String;

    /// Whether [`Rule::assign`] gets the jobs sorted from longest to shortest, ties in input
    /// order. Sorting this way spares a proof from following all n! orders.
    fn longest_first(&self) -> bool {
        false
    }

    /// The machine of each job, counted from 0. `ready` has an entry for each machine.
    ///
    /// The result must depend on nothing but the lengths of the lists and the comparisons made.
    fn assign<N: Number>(&self, ready: &[N], jobs: &[N]) -> Decided<Vec<usize>>;
}
