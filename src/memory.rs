//! Asking the system for memory ahead of large work, so that a cap gives an error and not an abort.
//!
//! The estimates are measured, and generous. `scripts/crosscheck limits` tests them.

use crate::certificate::evidence::{Evidence, Witness};
use crate::certificate::{Certificate, Claim};
use crate::exact::{Rational, allowance};
use crate::problem::{Batch, Controllable, Instance, OpenShop, Parallel, Rejection};

const MB: usize = 1 << 20;
/// For all that does not grow with the instance.
const FIXED: usize = 32 * MB;
/// The most that the open cases of one case tree or induction take.
const CASE_TREE: usize = 320 * MB;
/// The most that the tree of an optimum takes, with its text.
const SEARCH_TREE: usize = 160 * MB;
/// The stack and the allocator's arena of a thread.
const THREAD: usize = 80 * MB;
/// The blocks that hold a number that is past a machine word.
pub(crate) const WIDE_NUMBER: usize = 176;
/// The kernel's limits keep one list of long numbers to about this.
const LONG_LIST: usize = 192 * MB;

/// The system cannot give as much memory as some work needs.
#[derive(Debug, thiserror::Error)]
#[error("this needs about {} MB of memory, which is past the limit that the system sets", .0 / 1_000_000)]
pub(crate) struct OutOfMemory(usize);

/// Checks that `bytes` more could be allocated. It touches none of them, so it costs nothing.
pub(crate) fn ensure(bytes: usize) -> Result<(), OutOfMemory> {
    // WebAssembly would never give them back.
    let granted = cfg!(target_family = "wasm") || allowance::system_has(bytes as u64);
    if granted { Ok(()) } else { Err(OutOfMemory(bytes)) }
}

/// How many threads have room to check a part of a case tree each, if that is fewer than the cores.
pub(crate) fn threads_if_short() -> Option<usize> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let fit = |threads: &usize| ensure(threads.saturating_mul(CASE_TREE + THREAD)).is_ok();
    (!fit(&cores)).then(|| (1..cores).take_while(fit).count().max(1))
}

/// Before the checker runs, and its result is shown. No number has more than `longest` bits.
pub(crate) fn ensure_to_check(certificate: &Certificate, longest: u64) -> Result<(), OutOfMemory> {
    let of_witness = |witness: &Witness| match witness {
        Witness::Shop { instance, .. } => Footprint::open_shop(instance),
        // The rule runs on linear forms, which take far more than numbers.
        Witness::Instance { instance, .. } | Witness::Segment { from: instance, .. } => {
            Footprint { check: [400, 6, 6], ..Footprint::parallel(instance) }
        }
    };
    let size = match &certificate.claim {
        Claim::Parallel(claim) => Footprint::parallel(&claim.instance),
        Claim::Covering(claim) => Footprint::parallel(&claim.instance),
        Claim::Controllable(claim) => Footprint::controllable(&claim.instance),
        Claim::Preemptive(claim) => Footprint::controllable(&claim.instance),
        Claim::Frontier(claim) => Footprint::controllable(&claim.instance),
        Claim::Batch(claim) => Footprint::batch(&claim.instance),
        Claim::Rejection(claim) => Footprint::rejection(&claim.instance),
        Claim::OpenShop(claim) => Footprint::open_shop(&claim.instance),
        Claim::WorstCase(_) | Claim::Ratio(_) | Claim::Theorem(_) => {
            certificate.evidence.witness().map(of_witness).unwrap_or_default()
        }
    };
    let open_cases = match certificate.evidence {
        Evidence::WorstCase { .. } | Evidence::AnyJobs { .. } => CASE_TREE,
        _ => size.jobs.saturating_mul(size.machines).min(4 * MB) * 48,
    };
    let size =
        Footprint { bits: if longest > 63 { size.bits + longest } else { size.bits }, ..size };
    ensure(size.bytes(size.check).saturating_add(FIXED + open_cases))
}

/// The largest thing that a solver makes beside one schedule.
#[derive(Clone, Copy)]
pub(crate) enum Extra {
    Nothing,
    Tree,
    Pieces,
    Frontier,
}

/// Before a valid instance is solved, and its certificate checked and written.
pub(crate) fn ensure_to_solve(instance: &Instance, extra: Extra) -> Result<(), OutOfMemory> {
    let size = match instance {
        Instance::Parallel(instance) => Footprint::parallel(instance),
        Instance::Controllable(instance) => Footprint::controllable(instance),
        Instance::Batch(instance) => Footprint::batch(instance),
        Instance::Rejection(instance) => Footprint::rejection(instance),
        Instance::OpenShop(instance) => Footprint::open_shop(instance),
    };
    let (tree, per_job) = match extra {
        Extra::Nothing => (0, 0),
        Extra::Tree => (SEARCH_TREE, 0),
        Extra::Pieces => (0, 2),
        // Each vertex may price and compress a job on every machine.
        Extra::Frontier => (SEARCH_TREE, 4 + size.machines.min(size.jobs)),
    };
    let entries = Footprint { jobs: size.jobs.saturating_mul(per_job), machines: 0, ..size };
    let lists = size.bytes(size.solve).saturating_add(entries.bytes([200, 1, 10]));
    ensure(lists.saturating_add(FIXED + tree))
}

/// For each job: the bytes, the wide numbers, and the copies of a long number's digits.
type Rates = [usize; 3];

/// What the memory of work on an instance grows with. It is 0 for one that is not valid.
#[derive(Clone, Copy, Default)]
struct Footprint {
    /// In an open shop, the operations.
    jobs: usize,
    machines: usize,
    /// Of the longest number that the work makes, in whole units.
    bits: u64,
    check: Rates,
    solve: Rates,
}

impl Footprint {
    fn parallel(instance: &Parallel) -> Self {
        let Parallel { machines, ready, speeds, jobs } = instance;
        let Ok(()) = instance.validate() else { return Self::default() };
        let bits = width(jobs.iter().chain(ready)) + 2 * width(speeds.iter());
        let (check, solve) = ([120, 2, 3], [240, 2, 10]);
        Self { jobs: jobs.len(), machines: *machines, bits, check, solve }
    }

    fn controllable(instance: &Controllable) -> Self {
        let Controllable { machines, jobs } = instance;
        let Ok(()) = instance.validate() else { return Self::default() };
        let times = width(jobs.iter().flat_map(|job| [&job.time, &job.max_compression]));
        let bits = times + width(jobs.iter().map(|job| &job.unit_cost));
        let (check, solve) = ([360, 6, 6], [620, 10, 24]);
        Self { jobs: jobs.len(), machines: *machines, bits, check, solve }
    }

    fn batch(instance: &Batch) -> Self {
        let Ok(()) = instance.validate() else { return Self::default() };
        let windows = instance.jobs.iter().flat_map(|job| [&job.release, &job.deadline]);
        let bits = width(windows.chain([&instance.length]));
        let (check, solve) = ([200, 4, 3], [560, 8, 24]);
        Self { jobs: instance.jobs.len(), machines: 0, bits, check, solve }
    }

    fn rejection(instance: &Rejection) -> Self {
        let Rejection { deterioration: _, due_date_cost, tardy_cost, jobs } = instance;
        let Ok(()) = instance.validate() else { return Self::default() };
        let data = jobs.iter().flat_map(|job| [&job.time, &job.penalty]);
        let growth = instance.growth().bits() * jobs.len() as u64;
        let bits = width(data.chain([due_date_cost, tardy_cost])) + growth;
        let (check, solve) = ([200, 4, 4], [4_000, 40, 40]);
        Self { jobs: jobs.len(), machines: 0, bits, check, solve }
    }

    fn open_shop(instance: &OpenShop) -> Self {
        let Ok(()) = instance.validate() else { return Self::default() };
        let (rows, columns) = (instance.times.len(), instance.machines());
        let (jobs, bits) = (rows * columns, width(instance.times.iter().flatten()));
        // A row has lists of its own, as a machine has.
        Self { jobs, machines: rows + columns, bits, check: [200, 2, 3], solve: [380, 5, 16] }
    }

    fn bytes(&self, [narrow, wide, long]: Rates) -> usize {
        let entries = self.jobs.saturating_add(self.machines);
        let sum_bits = self.bits as usize + self.jobs.max(1).ilog2() as usize;
        if sum_bits < 63 {
            return entries.saturating_mul(narrow);
        }
        let digits = entries.saturating_mul(sum_bits / 4).min(LONG_LIST).saturating_mul(long);
        entries.saturating_mul(narrow + wide * WIDE_NUMBER).saturating_add(digits)
    }
}

/// The bits of the largest of `numbers` in whole units, or of that unit.
#[inline(never)]
fn width<'a>(numbers: impl Iterator<Item = &'a Rational> + Clone) -> u64 {
    let unit = Rational::common_unit(numbers.clone());
    numbers.max().map_or(0, |largest| (largest / &unit).bits().max(unit.bits()))
}
