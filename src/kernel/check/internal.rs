//! All that the rest of the crate may borrow from the checker.
//!
//! A solver must list its cases and facts in the order in which the checker derives them, so it
//! uses the same code. Nothing here can make a [`Verified`](super::Verified), and nothing that a
//! solver does with it reaches the checker except as evidence.

pub(crate) use super::any_jobs::system::{JOB, Mode, RunCase, RunState, Stage, System};
pub(crate) use super::any_jobs::{MAX_MEMORY_TIMES, MAX_MODES, head_cases};
pub(crate) use super::controllable::{MAX_TREE_JOBS, times_to_balance};
pub(crate) use super::covering::{Covering, needs};
pub(crate) use super::longest_dense::DenseRun;
pub(crate) use super::ordering::{MAX_TREE_OPERATIONS, Orders, Shop, Windows};
pub(crate) use super::packing::{
    Limit, MAX_TREE_MACHINES, Packing, in_whole_units, jobs_in_whole_units, simple_bound,
    taken_room,
};
pub(crate) use super::prices::Floor;
pub(crate) use super::rejection::TardyRange;
#[cfg(test)]
pub(crate) use super::theorem::THEOREMS;
pub(crate) use super::theorem::{TheoremProblem, named};
pub(crate) use super::tree::placements;
pub(crate) use super::worst_case::analysis::Analysis;
pub(crate) use super::worst_case::cases::{Case, FIRST_TIME, RATIO, RuleState, State};
pub(crate) use super::worst_case::rule_cases::{MAX_JOBS, RuleCases};
pub(crate) use super::worst_case::shortcuts::{MAX_MEAN_WEIGHT, Shortcut};
// The parts of a case tree are checked as they are read, and on several threads.
pub(crate) use super::worst_case::{MAX_PART_FACTS, OpenParts, PartClosed};
