//! Arguments that let the checker pass over some schedules or inputs, which it does not itself
//! check. `docs/trust.md` proves each.

use crate::rule::RuleName;

/// A named fact that a verified claim rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lemma {
    /// Its name in the docs and in JSON.
    pub name: &'static str,
    /// What it says.
    pub says: &'static str,
}

macro_rules! lemmas {
    ($($constant:ident $name:literal $says:literal)*) => {$(
        pub(super) const $constant: Lemma = Lemma { name: $name, says: $says };
    )*};
}

lemmas! {
    PACKING_EXCHANGE "packing_exchange"
    "machines with equal room are alike, and the longest job left may go to one that it fills or that has room for one job only"
    COVERING_EXCHANGE "covering_exchange"
    "machines with equal need are alike, and no job has to go to a machine that needs no more"
    HEAD_AND_TAIL "head_and_tail"
    "of sorted jobs the long ones come first and are few, and a rule that does not know the total places them as if no more came"
    CRITICAL_JOB "critical_job"
    "a rule that knows nothing of later jobs places the earlier ones as if none came, so a worst input ends with the job that ends last"
    GREEDY "greedy"
    "a job that goes where it ends first ends no later than on the average machine, and on identical machines ties do not change the loads"
    MCNAUGHTON "mcnaughton"
    "with preemption, the larger of the mean load and the longest job can be reached"
    LEFT_SHIFT "left_shift"
    "some optimal schedule has all its times on the grid that the data lie on"
    TIME_REVERSAL "time_reversal"
    "an open-shop schedule run backwards is a schedule of the same length"
    POSITION_WEIGHTS "position_weights"
    "some optimal schedule has no idle time and its tardy jobs last, so its cost is linear in the times"
    BACKWARD_PACKING "backward_packing"
    "no schedule starts a set of jobs later than packing their batches backwards around forbidden regions does, nor a batch that would delay them further"
    DENSE_STARTS "dense_starts"
    "a dense schedule starts operations only at 0 and at ends, and one waits only while its job or machine works"
    SCALING "scaling"
    "a ratio does not change with the unit of time"
    RELABELLING "relabelling"
    "like jobs and machines can be renumbered where no rule reads their numbers"
    CUSTOM_RULE "custom_rule"
    "the code given to the checker is the rule of that name, and depends only on its comparisons"
}

/// What a claim about this rule takes on trust.
pub(super) fn of_rule(rule: &RuleName) -> Option<Lemma> {
    matches!(rule, RuleName::Custom(_)).then_some(CUSTOM_RULE)
}
