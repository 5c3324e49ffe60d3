//! What makes an instance invalid or a solution infeasible, and the tests that problems share.

use super::Ordinal;
use crate::exact::allowance::{self, Overrun};
use crate::exact::{MAX_DIGITS, Rational};

/// The most jobs in an instance; for an open shop, the most jobs times machines.
pub const MAX_JOBS: usize = 10_000_000;
/// The most machines in an instance.
pub const MAX_MACHINES: usize = 1_000_000;

/// Where an instance is wrong, and why.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {cause}", self.place())]
#[non_exhaustive]
pub struct InvalidInstance {
    /// The field, as files spell it.
    pub field: &'static str,
    /// The job concerned, if one is.
    pub job: Option<Ordinal>,
    /// The machine concerned, if one is.
    pub machine: Option<Ordinal>,
    /// What is wrong there.
    pub cause: String,
    /// Whether the instance makes sense but is too large.
    pub past_limit: bool,
}

impl InvalidInstance {
    pub(crate) fn new(field: &'static str, cause: impl Into<String>) -> Self {
        Self { field, job: None, machine: None, cause: cause.into(), past_limit: false }
    }

    pub(super) fn too_large(field: &'static str, cause: String) -> Self {
        Self { past_limit: true, ..Self::new(field, cause) }
    }

    pub(super) fn of_job(self, index: usize) -> Self {
        Self { job: Some(Ordinal::from_index(index)), ..self }
    }

    pub(super) fn of_machine(self, index: usize) -> Self {
        Self { machine: Some(Ordinal::from_index(index)), ..self }
    }

    fn place(&self) -> String {
        let job = self.job.map(|job| format!(" of job {job}")).unwrap_or_default();
        let machine = self.machine.map(|machine| format!(" on machine {machine}"));
        format!("`{}`{job}{}", self.field, machine.unwrap_or_default())
    }
}

/// The constraint that a solution breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Infeasible(String);

impl Infeasible {
    pub(crate) fn new(cause: String) -> Self {
        Self(cause)
    }
}

/// The checker reports the overrun itself, so this only ends the work.
impl From<Overrun> for Infeasible {
    fn from(overrun: Overrun) -> Self {
        Self(format!("the allowance of {overrun} is spent"))
    }
}

/// Returns [`Infeasible`] with the message unless the condition holds.
macro_rules! feasible {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::problem::Infeasible::new(format!($($message)+)));
        }
    };
}
pub(super) use feasible;

pub(super) fn at_most(field: &'static str, count: usize, limit: usize) -> Validity {
    let cause = || format!("{count} is past the limit of {limit}");
    if count > limit { Err(InvalidInstance::too_large(field, cause())) } else { Ok(()) }
}

pub(super) fn machine_count(machines: usize) -> Validity {
    if machines == 0 {
        return Err(InvalidInstance::new("machines", "there must be at least one machine"));
    }
    at_most("machines", machines, MAX_MACHINES)
}

pub(super) type Validity = Result<(), InvalidInstance>;

/// The most bits that a list of numbers may take when all are as long as their sum can be.
const MAX_VOLUME: u64 = 1 << 30;

/// Vets numbers one by one. Bounding their common denominator bounds every sum of them. Each earns
/// its share of the allowance.
pub(crate) struct Numbers {
    unit: Rational,
    longest: u64,
    count: u64,
    /// The count that keeps to the limits while `unit` and `longest` stay as they are.
    most: u64,
}

impl Numbers {
    /// `sums` is how many running totals, such as loads, the numbers will be added to.
    pub(crate) fn new(sums: usize) -> Self {
        Self { unit: Rational::one(), longest: 0, count: sums as u64, most: 0 }
    }

    #[inline(always)]
    pub(super) fn admit(&mut self, field: &'static str, value: &Rational) -> Validity {
        if value.is_negative() {
            return Err(negative(field, value));
        }
        self.admit_size(field, value)
    }

    #[inline(always)]
    pub(crate) fn admit_size(&mut self, field: &'static str, value: &Rational) -> Validity {
        let bits = value.bits();
        allowance::earn(bits);
        self.count += 1;
        let is_like_the_rest = bits <= self.longest && self.unit.plainly_divides(value);
        if is_like_the_rest && self.count <= self.most { Ok(()) } else { self.widen(field, value) }
    }

    #[inline(never)]
    fn widen(&mut self, field: &'static str, value: &Rational) -> Validity {
        if value.to_i64().is_none() {
            allowance::spend(1).map_err(|e| InvalidInstance::too_large(field, e.to_string()))?;
            self.unit = self.unit.gcd(value);
        }
        self.longest = self.longest.max(value.bits());
        let unit_bits = self.unit.bits();
        self.most = MAX_VOLUME / (unit_bits + self.longest);
        if self.count > self.most {
            let cause =
                "over their common denominator, the numbers up to it are past the limit of 128 MiB";
            return Err(InvalidInstance::too_large(field, cause.into()));
        }
        if unit_bits.max(self.longest) > Rational::MAX_BITS {
            let what = "it, or the common denominator of the numbers up to it,";
            let cause = format!("{what} is past the limit of {MAX_DIGITS} digits");
            return Err(InvalidInstance::too_large(field, cause));
        }
        Ok(())
    }
}

#[cold]
fn negative(field: &'static str, value: &Rational) -> InvalidInstance {
    InvalidInstance::new(field, format!("{value} is negative"))
}

/// Checks that `listed` names each of `jobs` jobs exactly once.
pub(super) fn each_job_once(
    jobs: usize,
    listed: impl Iterator<Item = Ordinal>,
) -> Result<(), Infeasible> {
    let mut seen = vec![false; jobs];
    for job in listed {
        feasible!(job.index() < jobs, "there is no job {job}");
        feasible!(!std::mem::replace(&mut seen[job.index()], true), "job {job} appears twice");
    }
    let missing = seen.iter().position(|seen| !seen);
    missing.map_or(Ok(()), |job| Err(Infeasible(format!("job {} is left out", job + 1))))
}

/// Sorts the intervals `(start, end)` of one job or machine, and checks that none overlap.
pub(super) fn one_at_a_time<T: Ord + std::fmt::Display>(
    kind: &str,
    index: usize,
    intervals: &mut [(T, T)],
) -> Result<(), Infeasible> {
    intervals.sort();
    for pair in intervals.windows(2) {
        let (end, start) = (&pair[0].1, &pair[1].0);
        feasible!(
            end <= start,
            "{kind} {} starts work at {start} but is busy until {end}",
            index + 1
        );
    }
    Ok(())
}
