//! Multipliers, branches and witnesses. Evidence never supplies a constraint or a goal.
//!
//! A tree is a flat list of steps in depth-first order; the checker works out each step's children.

use serde::{Deserialize, Serialize};

use crate::exact::Rational;
use crate::problem::{OpenShop, Ordinal, Parallel, RejectionSchedule, Starts};

macro_rules! evidence_types {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        $item
    )*};
}

evidence_types! {
    /// One variant for each variant of `Claim`, but a `Ratio` has `WorstCase` or `AnyJobs`. `best`
    /// is a schedule that reaches the bound on the optimum, where the claim's own does not.
    pub(crate) enum Evidence {
        Parallel { best: Option<Vec<Ordinal>>, lower: PackingProof },
        Controllable {
            least_makespan: Option<PackingProof>,
            prices: Prices,
            best: Option<Solution>,
            tree: Vec<PricedStep>,
        },
        Preemptive { prices: Prices },
        Frontier { least_makespan: Option<PackingProof>, vertices: Vec<VertexProof> },
        Batch { regions: Vec<Pair>, overload: Option<Pair> },
        Rejection { best: Option<RejectionSchedule>, tree: Vec<TardyStep> },
        OpenShop { best: Option<Starts>, lower: OrderingProof, dense_tree: Vec<DenseStep> },
        WorstCase { witness: Option<Witness>, trunk: Vec<CaseStep>, parts: Vec<Part> },
        Theorem { cases: Vec<CaseProof> },
        Covering { best: Option<Vec<Ordinal>>, upper: Vec<CoveringStep> },
        AnyJobs { witness: Option<Witness>, induction: Option<Induction> },
    }

    /// Why no assignment has a makespan below the bound.
    pub(crate) enum PackingProof {
        /// The mean load, a ready time or the longest job says so.
        Simple,
        /// This many of the longest jobs do not fit.
        Tree {
            #[cfg_attr(target_pointer_width = "32", serde(deserialize_with = "crate::problem::narrow::count"))]
            longest: usize,
            steps: Vec<PackingStep>,
        },
        /// With these weights, the jobs weigh more than the machines can take. Under `Parallel` only.
        Weights(Vec<u32>),
    }

    pub(crate) enum PackingStep {
        /// Try the longest job left on each machine.
        Branch,
        /// What is left of this many longest jobs cannot fit.
        Full(
            #[cfg_attr(target_pointer_width = "32", serde(deserialize_with = "crate::problem::narrow::count"))]
            usize,
        ),
    }

    pub(crate) enum CoveringStep {
        /// Try the longest job left on each machine that needs more.
        Branch,
        /// The jobs left cannot meet every need.
        Short,
    }

    /// Multipliers for the constraints of the compression LP.
    pub(crate) struct Prices {
        /// μ, on the compression cost.
        pub(crate) cost: Rational,
        /// On total time ≤ m × makespan.
        pub(crate) total: Rational,
        /// On load ≤ makespan, by rising machine.
        pub(crate) machines: Vec<(Ordinal, Rational)>,
        /// On time ≤ makespan for a job with no machine, by rising job.
        pub(crate) jobs: Vec<(Ordinal, Rational)>,
    }

    pub(crate) struct Solution {
        pub(crate) assignment: Vec<Ordinal>,
        pub(crate) compression: Vec<Rational>,
    }

    pub(crate) enum PricedStep {
        /// Try this job on each machine in use, and on one more.
        Place(Ordinal),
        Close(Prices),
    }

    pub(crate) struct VertexProof {
        /// The jobs whose compression differs from the vertex before, with the new amounts.
        pub(crate) compress: Vec<(Ordinal, Rational)>,
        /// They prove the segment to the next vertex, or that the last cannot be passed.
        pub(crate) prices: Prices,
    }

    /// The jobs released at `release` or later and due by `deadline`.
    pub(crate) struct Pair {
        pub(crate) release: Rational,
        pub(crate) deadline: Rational,
    }

    pub(crate) enum TardyStep {
        /// Halve the range for the number of tardy jobs on this machine.
        Halve(Ordinal),
        /// A price on each position, lightest first.
        Close(Vec<Rational>),
    }

    /// Why no open-shop schedule has a makespan below the bound.
    pub(crate) enum OrderingProof {
        /// The longest job or heaviest machine says so.
        Simple,
        Tree(Vec<OrderingStep>),
    }

    pub(crate) enum OrderingStep {
        /// These two operations, numbered row by row without the zeros, run in either order.
        Order(Ordinal, Ordinal),
        /// The orders so far leave some job or machine too little time.
        Late,
    }

    pub(crate) enum DenseStep {
        /// Try each choice of the next free machine.
        Branch,
        /// No dense way to go on ends late enough.
        Short,
    }

    pub(crate) enum Witness {
        /// The rule's value against that of `best` reaches the ratio. `optimum` is what the rule is
        /// told, if it asks.
        Instance {
            instance: Parallel,
            best: Vec<Ordinal>,
            #[serde(default, skip_serializing_if = "Option::is_none")]
            optimum: Option<Rational>,
        },
        /// It tends to the ratio along the segment that runs from `from` to `limit`.
        Segment {
            from: Parallel,
            limit: Parallel,
            best: Vec<Ordinal>,
            #[serde(default, skip_serializing_if = "Option::is_none")]
            optimum: Option<Rational>,
        },
        Shop { instance: OpenShop, starts: Starts },
    }

    pub(crate) enum CaseStep {
        /// Take the cases that come next.
        Split,
        /// Take each machine that this job can have in an optimal schedule.
        Place(Ordinal),
        /// These multiples of the facts in force add up to a contradiction.
        Close(Vec<(Ordinal, Rational)>),
        /// In the trunk only: the next part deals with this case.
        Part,
        /// Before a tree only: its inputs end with the job that ends last.
        Critical,
        /// The same, and the tree first shows that the rule puts a job where it ends first.
        Greedy,
        /// With these weights on the longest jobs, take each way for an optimal machine to have the
        /// mean weight.
        Pigeonhole(Vec<u8>),
    }

    pub(crate) struct Part {
        pub(crate) part: Ordinal,
        pub(crate) steps: Vec<CaseStep>,
    }

    /// Why no run of any length breaks the bound.
    pub(crate) struct Induction {
        pub(crate) head: Option<Head>,
        pub(crate) regions: Vec<Region>,
        /// The tree of the start, then of each mode in the order in which the trees reach them.
        pub(crate) start: Vec<InductionStep>,
        pub(crate) modes: Vec<Vec<InductionStep>>,
    }

    /// The case tree of the sorted inputs whose jobs are all longer than this.
    pub(crate) struct Head {
        pub(crate) longer_than: Rational,
        pub(crate) steps: Vec<CaseStep>,
    }

    /// The states of a mode in which all these facts hold. No run gets there.
    pub(crate) struct Region {
        pub(crate) mode: Ordinal,
        pub(crate) facts: Vec<RegionFact>,
    }

    /// The sum of these multiples of 1 and of the parts of a state is above 0, or at least 0.
    pub(crate) struct RegionFact {
        pub(crate) coefficients: Vec<Rational>,
        pub(crate) strict: bool,
    }

    pub(crate) enum InductionStep {
        /// Take the cases that come next.
        Split,
        /// Take each way in which the state is outside this region.
        Outside(Ordinal),
        /// These multiples of the facts in force add up to a contradiction.
        Close(Vec<(Ordinal, Rational)>),
    }

    /// `multiplier` × goal = `sum`.
    pub(crate) struct CaseProof {
        pub(crate) case: String,
        pub(crate) multiplier: Vec<Term>,
        pub(crate) sum: Vec<Term>,
    }

    /// `coefficient` × the product of `premises` × `square`².
    pub(crate) struct Term {
        pub(crate) coefficient: Rational,
        pub(crate) premises: Vec<String>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub(crate) square: Option<String>,
    }
}

impl Evidence {
    /// Whether it is a case tree that starts with a shortcut.
    pub(crate) fn has_shortcut(&self) -> bool {
        matches!(self, Self::WorstCase { trunk, .. }
            if matches!(trunk.first(), Some(CaseStep::Critical | CaseStep::Greedy)))
    }

    pub(crate) fn has_weights(&self) -> bool {
        matches!(self, Self::Parallel { lower: PackingProof::Weights(_), .. })
    }

    /// The input that shows a worst ratio from below.
    pub(crate) fn witness(&self) -> Option<&Witness> {
        match self {
            Self::WorstCase { witness, .. } | Self::AnyJobs { witness, .. } => witness.as_ref(),
            _ => None,
        }
    }
}

impl Witness {
    /// On parallel machines: the two ends, which may be one, `best`, and what the rule is told.
    pub(crate) fn on_machines(
        &self,
    ) -> Option<(&Parallel, &Parallel, &[Ordinal], Option<&Rational>)> {
        match self {
            Self::Instance { instance, best, optimum } => {
                Some((instance, instance, best, optimum.as_ref()))
            }
            Self::Segment { from, limit, best, optimum } => {
                Some((from, limit, best, optimum.as_ref()))
            }
            Self::Shop { .. } => None,
        }
    }
}
