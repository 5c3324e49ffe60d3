//! Worst-case families: an instance for each admissible size, and its published ratio.

use std::fmt;
use std::iter::repeat_n;
use std::str::FromStr;

use crate::certificate::{Certificate, Method};
use crate::check::Verified;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{
    Controllable, ControllableJob, LoadObjective, MAX_MACHINES, Objective, OpenShop, Ordinal,
    Parallel,
};
use crate::solve::controllable::{Chosen, compress};
use crate::solve::{Algorithm, Effort, SolveError, check_own, open_shop, parallel};

/// The most jobs or operations in a regenerated instance.
const MAX_SIZE: usize = 2_000_000;

/// A family of worst-case instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// The threshold rule reaches 2 − 1/m.
    Threshold,
    /// The list rule reaches 2 − 1/m.
    List,
    /// LPT reaches 4/3 − 1/(3m).
    Lpt,
    /// LPT with ready times reaches 3/2 − 1/(2m).
    LptReady,
    /// H with an exact algorithm reaches (k + 1)/2 on m = k² + 1 machines.
    HExact,
    /// Assigning before compressing nears the factor m.
    NoCompression,
    /// A dense open-shop schedule reaches 2 − 1/m.
    Dense,
}

/// Which member of a family is wanted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FamilyOptions {
    /// m.
    pub machines: usize,
    /// For `no-compression`: the unit cost, at most 1/m. The default is 1/(100·m·(m − 1)).
    pub epsilon: Option<Rational>,
    /// For `no-compression`: the budget of its P2 form.
    pub budget: Option<Rational>,
}

impl FamilyOptions {
    /// The member with this many machines.
    pub fn machines(machines: usize) -> Self {
        Self { machines, epsilon: None, budget: None }
    }
}

/// A family's instance with its ratio certified.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Regenerated {
    /// The computed result.
    pub verified: Verified,
    /// The ratio that the family's formula gives, to compare it with.
    pub published: Rational,
}

type Built = Result<(Certificate, Rational), SolveError>;

fn fraction(top: usize, bottom: usize) -> Rational {
    Rational::from(top) / Rational::from(bottom)
}

fn usage<T>(message: String) -> Result<T, SolveError> {
    Err(SolveError::Usage(message))
}

impl Family {
    /// All of them.
    pub const ALL: &[Self] = &[
        Self::Threshold,
        Self::List,
        Self::Lpt,
        Self::LptReady,
        Self::HExact,
        Self::NoCompression,
        Self::Dense,
    ];

    /// The name, and what the family shows.
    pub fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Threshold => ("threshold", "the threshold rule reaches 2 − 1/m"),
            Self::List => ("list", "the list rule reaches 2 − 1/m"),
            Self::Lpt => ("lpt", "LPT reaches 4/3 − 1/(3m)"),
            Self::LptReady => ("lpt-ready", "LPT with ready times reaches 3/2 − 1/(2m)"),
            Self::HExact => {
                ("h-exact", "H with an exact algorithm reaches (k + 1)/2, for m = k² + 1 and k ≥ 2")
            }
            Self::NoCompression => {
                ("no-compression", "assigning before compressing nears the factor m")
            }
            Self::Dense => ("dense", "a dense open-shop schedule reaches 2 − 1/m"),
        }
    }

    /// Builds the instance, runs the algorithm and proves the optimum.
    pub fn regenerate(self, options: &FamilyOptions) -> Result<Regenerated, SolveError> {
        let m = options.machines;
        if m < 2 {
            return usage(format!("the family {self} needs at least 2 machines"));
        }
        if self != Self::NoCompression && (options.epsilon.is_some() || options.budget.is_some()) {
            return usage(format!("--epsilon and --budget apply to no-compression, not to {self}"));
        }
        let size = match self {
            Self::Threshold => m.saturating_mul(m - 1).saturating_mul(m - 1),
            Self::List | Self::NoCompression | Self::Dense => m.saturating_mul(m),
            Self::Lpt | Self::LptReady | Self::HExact => m,
        };
        if size > MAX_SIZE || m > MAX_MACHINES {
            let limits = format!("{MAX_SIZE} jobs or operations and {MAX_MACHINES} machines");
            return Err(SolveError::PastLimit(format!(
                "{self} on {m} machines is past the limit of {limits}"
            )));
        }
        let (mut certificate, published) = match self {
            Self::Threshold => threshold(m),
            Self::List => list(m),
            Self::Lpt => lpt(m),
            Self::LptReady => lpt_ready(m),
            Self::HExact => h_exact(m),
            Self::NoCompression => no_compression(options),
            Self::Dense => dense(m),
        }?;
        certificate.caption.title = format!("The family {self} on {m} machines");
        Ok(Regenerated { verified: check_own(certificate, None)?, published })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.describe().0)
    }
}

impl FromStr for Family {
    type Err = SolveError;

    fn from_str(name: &str) -> Result<Self, SolveError> {
        super::by_name(Self::ALL, name)
    }
}

fn ordinals(machines: impl Iterator<Item = usize>) -> Option<Vec<Ordinal>> {
    Some(machines.map(Ordinal::from_index).gather())
}

fn run(algorithm: Algorithm, instance: &Parallel, optimal: Option<Vec<Ordinal>>) -> Built {
    let rule = algorithm.rule(instance.machines, None)?;
    let published = rule.name().known_bound(&instance.model(LoadObjective::Makespan));
    let published =
        published.ok_or(SolveError::Usage(format!("{algorithm} has no known bound")))?;
    Ok((
        parallel::by_rule(instance, LoadObjective::Makespan, &rule, optimal, &mut Effort::small())?,
        published,
    ))
}

#[inline(never)]
fn threshold(m: usize) -> Built {
    let halves = || repeat_n(fraction(1, 2 * m), m - 2);
    let fill = repeat_n(fraction(1, m), m * (m - 1) * (m - 1) + 1 - m);
    let jobs =
        [(m - 1).into(), fraction(1, m)].into_iter().chain(halves()).chain(fill).chain([m.into()]);
    let instance =
        Parallel::new(m, jobs)?.with_ready_times(halves().chain([0.into(), 0.into()]))?;
    run(Algorithm::Threshold, &instance, None)
}

fn list(m: usize) -> Built {
    run(Algorithm::List, &Parallel::new(m, repeat_n(1, m * (m - 1)).chain([m]))?, None)
}

fn lpt(m: usize) -> Built {
    let jobs = (m + 1..2 * m).rev().flat_map(|time| [time, time]).chain([m; 3]);
    let optimal = ordinals((0..m - 1).chain((0..m - 1).rev()).chain([m - 1; 3]));
    run(Algorithm::Lpt, &Parallel::new(m, jobs)?, optimal)
}

fn lpt_ready(m: usize) -> Built {
    let instance = Parallel::new(m, (m..2 * m).rev().chain([m]))?.with_ready_times(0..m)?;
    run(Algorithm::Lpt, &instance, ordinals((1..m).chain([0, 0])))
}

/// `bad` is the optimal assignment that the exact algorithm is taken to return.
fn run_exact(
    instance: &Controllable,
    objective: &Objective,
    method: Method,
    [bad, good]: [Option<Vec<Ordinal>>; 2],
) -> Result<Certificate, SolveError> {
    objective.validate()?;
    let chosen = Chosen::by(instance, method, bad, &mut Effort::full(&Default::default()))?;
    Ok(compress(instance, objective, chosen, good, &mut Effort::small()))
}

fn h_exact(m: usize) -> Built {
    let k = (m - 1).isqrt();
    if k < 2 || k * k + 1 != m {
        return usage(format!(
            "h-exact needs k² + 1 machines with k ≥ 2, such as 5, 10 or 17, not {m}"
        ));
    }
    let job = |time: usize| ControllableJob::new(time, time, fraction(1, k + 1));
    let instance =
        Controllable::new(m, [job(k)].into_iter().chain(repeat_n(job(1), m - 1)).gather())?;
    let assignments = [ordinals((0..m).map(|job| job.div_ceil(k))), ordinals(0..m)];
    Ok((
        run_exact(&instance, &Objective::TotalCost, Method::HExact, assignments)?,
        fraction(k + 1, 2),
    ))
}

#[inline(never)]
fn no_compression(options: &FamilyOptions) -> Built {
    let m = options.machines;
    let epsilon = options.epsilon.clone().unwrap_or_else(|| fraction(1, 100 * m * (m - 1)));
    if !epsilon.is_positive() || epsilon > fraction(1, m) {
        return usage(format!("no-compression needs 0 < ε ≤ 1/{m}, not {epsilon}"));
    }
    let fixed = repeat_n(ControllableJob::new(1, 0, 0), m);
    let instance = Controllable::new(
        m,
        fixed.chain(repeat_n(ControllableJob::new(1, 1, epsilon.clone()), m * m - m)).gather(),
    )?;
    let objective = options.budget.clone().map_or(Objective::TotalCost, Objective::Budget);
    let assignments =
        [ordinals((0..m * m).map(|job| job / m)), ordinals((0..m * m).map(|job| job % m))];
    let certificate = run_exact(&instance, &objective, Method::NoCompression, assignments)?;
    let (one, m) = (Rational::one(), Rational::from(m));
    let optimum = match &options.budget {
        Some(budget) => (&m - budget / (epsilon * &m)).max(one),
        None => &one + epsilon * &m * (&m - &one),
    };
    Ok((certificate, m / optimum))
}

/// Job j ≤ m misses machine j and the last job visits all. Each schedule gives machine i, in the
/// slot `offset` after its own, the job `i + offset`, or `i + spread(offset)`, modulo m.
fn dense(m: usize) -> Built {
    let instance =
        OpenShop::new((0..=m).map(|job| (0..m).map(move |machine| usize::from(job != machine))))?;
    let mut rotation = vec![vec![Rational::zero(); m]; m + 1];
    let mut optimal = rotation.clone();
    // Both `spread` and `spread(d) − d` are one-to-one, so no job or machine is booked twice.
    let spread = |offset: usize| 2 * offset + usize::from(m.is_multiple_of(2) && 2 * offset >= m);
    for machine in 0..m {
        for offset in 1..m {
            rotation[(machine + offset) % m][machine] = (offset - 1).into();
            optimal[(machine + spread(offset)) % m][machine] = ((machine + offset) % m).into();
        }
        (rotation[m][machine], optimal[m][machine]) = ((m - 1 + machine).into(), machine.into());
    }
    let mut certificate =
        open_shop::certify(&instance, rotation, Some(&optimal), &mut Effort::small());
    certificate.caption.found_by = "dense".into();
    Ok((certificate, fraction(2 * m - 1, m)))
}
