//! Lower bounds on the makespan: jobs that do not fit on the machines below a given time.

use std::borrow::Cow;

use super::refusal::{Checked, refuse, require, within_limit, within_volume};
use super::{Lemma, lemma, tree, weights};
use crate::certificate::evidence::{PackingProof, PackingStep};
use crate::exact::allowance::Overrun;
use crate::exact::{Rational, allowance};
use crate::problem::{LoadObjective, Parallel};
use crate::rule::Number;

pub(crate) const MAX_TREE_MACHINES: usize = 10_000;

/// Checks that no makespan is below `bound`. Every machine's work is a multiple of the data's common
/// unit, so in that unit it is enough that the jobs do not fit in the last whole number below.
pub(super) fn check_on_grid(
    instance: &Parallel,
    bound: &Rational,
    proof: &PackingProof,
) -> Checked<Vec<Lemma>> {
    let Parallel { machines, ready: _, speeds: _, jobs } = instance;
    let (ready, jobs, limit) = if instance.model(LoadObjective::Makespan).has_speeds() {
        let (unit, jobs) = jobs_in_whole_units(jobs);
        (taken_room(instance, &unit, bound)?, jobs.into(), Rational::zero())
    } else {
        let (unit, ready, jobs) = in_whole_units(instance);
        (ready, jobs, (bound / unit).ceil() - Rational::one())
    };
    if matches!(proof, PackingProof::Tree { .. }) {
        within_volume("the rooms of the machines", *machines, &limit)?;
    }
    let shown = match proof {
        PackingProof::Weights(own) => weights::check(&ready, &jobs, &limit, own).map(|()| vec![]),
        _ => check(&ready, &jobs, &Limit::AtMost(limit), proof),
    };
    shown.map_err(|refusal| refusal.within(format!("the lower bound {bound}")))
}

/// With speeds, each machine has its own room for whole units of work that end before `bound`.
/// That is the packing problem of identical machines with the limit 0 and these ready times.
pub(crate) fn taken_room(
    instance: &Parallel,
    unit: &Rational,
    bound: &Rational,
) -> Result<Vec<Rational>, Overrun> {
    let works = work_until(instance, unit, bound)?;
    Ok(works.into_iter().map(|work| Rational::one() - work.ceil()).collect())
}

/// The work, in multiples of `unit`, that takes each machine from its ready time to `load`.
pub(crate) fn work_until(
    instance: &Parallel,
    unit: &Rational,
    load: &Rational,
) -> Result<Vec<Rational>, Overrun> {
    let machines = instance.ready_times().into_iter().zip(instance.each_speed());
    machines
        .map(|(ready, speed)| allowance::spend(1).map(|()| (load - ready) * speed / unit))
        .collect()
}

/// The jobs' common unit, and the jobs as multiples of it.
pub(crate) fn jobs_in_whole_units(jobs: &[Rational]) -> (Rational, Vec<Rational>) {
    let unit = Rational::common_unit(jobs);
    let whole = jobs.iter().map(|job| job / &unit).collect();
    (unit, whole)
}

/// The common unit, and the ready times and jobs as multiples of it.
pub(crate) fn in_whole_units(
    instance: &Parallel,
) -> (Rational, Vec<Rational>, Cow<'_, [Rational]>) {
    let unit = Rational::common_unit(instance.ready.iter().chain(&instance.jobs));
    if unit == Rational::one() {
        return (unit, instance.ready_times(), Cow::Borrowed(&instance.jobs));
    }
    let scaled = |times: &[Rational]| times.iter().map(|time| time / &unit).collect::<Vec<_>>();
    let (ready, jobs) = (scaled(&instance.ready_times()), scaled(&instance.jobs));
    (unit, ready, jobs.into())
}

/// What every load must keep to.
#[derive(Clone)]
pub(crate) enum Limit<N> {
    AtMost(N),
    Below(N),
}

impl<N: Number + Ord> Limit<N> {
    fn value(&self) -> &N {
        let (Self::AtMost(value) | Self::Below(value)) = self;
        value
    }

    fn fits(&self, size: &N, room: &N) -> bool {
        match self {
            Self::AtMost(_) => size <= room,
            // Surds are slow to compare, and that a job may fit proves nothing.
            Self::Below(_) => allowance::is_spent() || size < room,
        }
    }

    pub(crate) fn allows(&self, load: &N) -> bool {
        self.fits(load, self.value())
    }

    /// Whether the mean load, a ready time or the longest job already breaks the limit.
    pub(crate) fn is_plainly_broken(&self, ready: &[N], jobs: &[N]) -> bool {
        !self.allows(&simple_bound(ready, jobs))
    }
}

/// The largest of the mean load, the ready times, and the longest job on the earliest machine.
pub(crate) fn simple_bound<N: Number + Ord>(ready: &[N], jobs: &[N]) -> N {
    let share = Rational::one() / Rational::from(ready.len().max(1));
    let mean = N::total(ready).plus(&N::total(jobs)).times(&share);
    let longest = ready.iter().min().zip(jobs.iter().max()).map(|(ready, job)| ready.plus(job));
    longest.into_iter().chain(ready.iter().max().cloned()).fold(mean, N::max)
}

/// Checks that no assignment keeps to `limit`.
pub(super) fn check<N: Number + Ord>(
    ready: &[N],
    jobs: &[N],
    limit: &Limit<N>,
    proof: &PackingProof,
) -> Checked<Vec<Lemma>> {
    let (longest, steps) = match proof {
        PackingProof::Tree { longest, steps } => (longest, steps),
        PackingProof::Weights(_) => {
            return refuse!(WrongEvidence, "`Weights`", "it applies", "it is for `Parallel` only");
        }
        PackingProof::Simple => {
            let (claimed, follows) = ("one of them reaches it", "none does");
            let step = "the mean load, ready times and longest job";
            require!(limit.is_plainly_broken(ready, jobs), BoundNotShown, step, claimed, follows);
            return Ok(Vec::new());
        }
    };
    within_limit("the machines of a packing tree", ready.len(), MAX_TREE_MACHINES)?;
    require!(*longest <= jobs.len(), BadStep, "the number of jobs to pack", longest, jobs.len());
    let mut sizes = jobs.to_vec();
    sizes.sort_by(|a, b| b.cmp(a));
    let mut packing = Packing::new(ready, &sizes[..*longest], limit.clone());
    tree::replay(None, steps, |placement, step| {
        allowance::spend(8 * ready.len())?;
        packing.enter(placement);
        if let PackingStep::Full(count) = *step {
            require!(
                packing.is_full(count),
                BoundNotShown,
                "`Full`",
                "the jobs cannot fit",
                "they may"
            );
            return Ok(Vec::new());
        }
        require!(packing.placed.len() < *longest, BadStep, "`Branch`", "a job is left", "all fit");
        Ok(packing.branches().into_iter().map(Some).collect())
    })?;
    Ok(vec![lemma::PACKING_EXCHANGE])
}

/// The job of this rank, longest first, goes on this machine.
#[derive(Clone, Copy)]
pub(crate) struct Placement {
    rank: usize,
    pub(crate) machine: usize,
}

/// The longest jobs placed on machines, one by one.
pub(crate) struct Packing<'a, N> {
    /// From longest to shortest.
    sizes: &'a [N],
    /// `sums[k]` is the total of the k longest.
    sums: Vec<N>,
    limit: Limit<N>,
    pub(crate) rooms: Vec<N>,
    /// The machine of each job placed so far.
    pub(crate) placed: Vec<usize>,
}

impl<'a, N: Number + Ord> Packing<'a, N> {
    pub(crate) fn new(ready: &[N], sizes: &'a [N], limit: Limit<N>) -> Self {
        let mut sums = vec![N::zero()];
        for (rank, size) in sizes.iter().enumerate() {
            sums.push(sums[rank].plus(size));
        }
        let rooms = ready.iter().map(|time| limit.value().minus(time)).collect();
        Self { sizes, sums, limit, rooms, placed: Vec::new() }
    }

    /// Takes back the jobs of this rank and later, then makes the placement. `None` is the root.
    pub(crate) fn enter(&mut self, placement: Option<Placement>) {
        let Some(Placement { rank, machine }) = placement else { return };
        for (&machine, size) in self.placed.iter().zip(self.sizes).skip(rank) {
            self.rooms[machine] = self.rooms[machine].plus(size);
        }
        self.placed.truncate(rank);
        self.placed.push(machine);
        self.rooms[machine] = self.rooms[machine].minus(&self.sizes[rank]);
    }

    /// Where the next job may go: one machine for each room that it fits, tightest first. By the
    /// exchange lemma the tightest is enough if the job fills it, or if no two jobs fit there.
    pub(crate) fn branches(&self) -> Vec<Placement> {
        let (rank, count) = (self.placed.len(), self.sizes.len());
        let size = &self.sizes[rank];
        let fits = |&machine: &usize| self.limit.fits(size, &self.rooms[machine]);
        let mut machines: Vec<usize> = (0..self.rooms.len()).filter(fits).collect();
        machines.sort_by_key(|&machine| &self.rooms[machine]);
        machines.dedup_by_key(|machine| &self.rooms[*machine]);
        let tightest = machines.first().map(|&machine| &self.rooms[machine]);
        if tightest.is_some_and(|room| room == size || self.most_jobs(room, count) <= 1) {
            machines.truncate(1);
        }
        machines.into_iter().map(|machine| Placement { rank, machine }).collect()
    }

    /// Whether those of the `count` longest jobs that are left are too many, or too long in total,
    /// for what each machine can still take of them.
    pub(crate) fn is_full(&self, count: usize) -> bool {
        let first = self.placed.len();
        if count <= first || count > self.sizes.len() {
            return false;
        }
        let (mut places, mut usable) = (0, self.sums[first].clone());
        for room in self.rooms.iter().filter(|room| self.limit.fits(&self.sizes[count - 1], room)) {
            let most = self.most_jobs(room, count);
            places += most;
            usable = usable.plus(room.min(&self.sums[first + most].minus(&self.sums[first])));
        }
        places < count - first || usable < self.sums[count]
    }

    /// How many of those jobs fit in `room` together, taking the shortest.
    fn most_jobs(&self, room: &N, count: usize) -> usize {
        let starts = &self.sums[self.placed.len()..count];
        let too_much = |sum: &N| !self.limit.fits(&self.sums[count].minus(sum), room);
        starts.len() - starts.partition_point(too_much)
    }
}
