//! Algorithms that find schedules, optima and the evidence for them.
//!
//! Nothing here is trusted: every result passes through the checker before it is returned.

pub(crate) mod batch;
mod bisection;
mod control;
pub(crate) mod controllable;
pub(crate) mod open_shop;
pub(crate) mod parallel;
pub(crate) mod rejection;
mod request;

pub use control::Control;
pub(crate) use control::Effort;
pub use request::{Algorithm, Request};

use crate::certificate::{Certificate, Method};
use crate::check::{Checker, Reason, Refusal, Verified};
use crate::exact::Rational;
use crate::memory::{self, Extra, OutOfMemory};
use crate::problem::{
    Infeasible, Instance, InvalidInstance, LoadObjective, OpenShop, Ordinal, Parallel, Starts,
};
use crate::rule::{Knowledge, NamedRule, RuleError};

/// Why there is no certified result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The instance is not valid.
    #[error(transparent)]
    Invalid(#[from] InvalidInstance),
    /// The request makes no sense for this instance.
    #[error("{0}")]
    Usage(String),
    /// The work is past a limit, or was stopped before anything was proved.
    #[error("{0}")]
    PastLimit(String),
    /// The checker refused what a solver produced. This is a bug in schedcert or a custom rule.
    #[error("the checker refused the result {0}")]
    Refused(Refusal),
    /// A rule file does something that is not allowed, or fails on some input.
    #[error("{fault}{}", input.as_ref().map(|input| format!("\nThe input was {input}.")).unwrap_or_default())]
    #[non_exhaustive]
    RuleFailed {
        /// The line and the cause.
        fault: RuleError,
        /// The input in words, if the fault depends on one.
        input: Option<String>,
    },
}

impl SolveError {
    /// The error for a rule that gave no assignment for `instance`.
    pub(crate) fn rule_failed(
        fault: RuleError,
        instance: &Parallel,
        told: Option<&Rational>,
    ) -> Self {
        if !fault.is_in_a_file() || fault.is_refusal() {
            return fault.into();
        }
        let list = |times: &[Rational]| {
            let shown = times.iter().take(40).map(Rational::to_string);
            format!(
                "[{}]",
                shown.chain((times.len() > 40).then(|| "…".into())).collect::<Vec<_>>().join(", ")
            )
        };
        let mut input =
            format!("jobs = {}, loads = {}", list(&instance.jobs), list(&instance.ready_times()));
        input.extend(
            (!instance.speeds.is_empty()).then(|| format!(", speeds = {}", list(&instance.speeds))),
        );
        input.extend(told.map(|optimum| format!(", optimum = {optimum}")));
        Self::RuleFailed { fault, input: Some(input) }
    }

    fn stopped() -> Self {
        Self::PastLimit("stopped before the optimum was proved".into())
    }
}

impl From<Refusal> for SolveError {
    fn from(refusal: Refusal) -> Self {
        match refusal.reason {
            Reason::PastLimit => Self::PastLimit(format!(
                "{}: {} is too many; {}",
                refusal.step, refusal.claimed, refusal.follows
            )),
            _ => Self::Refused(refusal),
        }
    }
}

impl From<RuleError> for SolveError {
    fn from(error: RuleError) -> Self {
        if error.is_in_a_file() {
            Self::RuleFailed { fault: error, input: None }
        } else {
            Self::Usage(error.to_string())
        }
    }
}

impl From<OutOfMemory> for SolveError {
    fn from(error: OutOfMemory) -> Self {
        Self::PastLimit(error.to_string())
    }
}

impl From<Infeasible> for SolveError {
    fn from(error: Infeasible) -> Self {
        Self::Usage(format!("the schedule given is not feasible: {error}"))
    }
}

/// Runs an algorithm on an instance and certifies the result.
///
/// If `optimal` or `worst-dense` is stopped early, the claim holds the bounds proved so far and
/// its caption is marked `partial`.
pub fn solve(instance: &Instance, request: &Request) -> Result<Verified, SolveError> {
    instance.validate()?;
    let algorithm = request.algorithm_for(instance)?;
    let is_search =
        matches!(algorithm, Algorithm::Optimal | Algorithm::WorstDense | Algorithm::HExact);
    let asks = request.rule.as_ref().is_some_and(|rule| rule.is_told(Knowledge::Optimum));
    let extra = match (request.frontier, request.preemptive) {
        (true, _) => Extra::Frontier,
        (false, true) => Extra::Pieces,
        (false, false) if is_search || asks => Extra::Tree,
        (false, false) => Extra::Nothing,
    };
    memory::ensure_to_solve(instance, extra)?;
    let full = || Effort::full(&request.control);
    let mut certificate = match (instance, algorithm) {
        (Instance::Parallel(instance), Algorithm::Optimal) => {
            parallel::optimal(instance, request.load_objective, &mut full())
        }
        (Instance::Parallel(instance), _) => {
            let (objective, small) = (request.load_objective, &mut Effort::small());
            let rule = match (&request.rule, &request.assignment) {
                (Some(rule), _) => rule.clone(),
                (None, None) => algorithm.rule(instance.machines, request.epsilon.as_ref())?,
                (None, Some(given)) => {
                    return check_own(
                        parallel::certify(instance, objective, None, given.clone(), None, small)?,
                        None,
                    );
                }
            };
            let effort = if rule.is_told(Knowledge::Optimum) { &mut full() } else { small };
            let mut certificate = parallel::by_rule(instance, objective, &rule, None, effort)?;
            if rule.name().is_built_in() {
                certificate.caption.found_by = rule.name().key();
            }
            return check_own(certificate, Some(&rule));
        }
        (
            Instance::Controllable(instance),
            Algorithm::HLpt | Algorithm::HExact | Algorithm::Optimal,
        ) => {
            let objective = &request.objective;
            objective.validate()?;
            let method = if algorithm == Algorithm::HExact { Method::HExact } else { Method::HLpt };
            let chosen = || match &request.assignment {
                Some(given) => controllable::Chosen::given(instance, given),
                None => controllable::Chosen::by(instance, method, None, &mut full()),
            };
            match (request.preemptive, request.frontier) {
                (true, true) => controllable::frontier(instance, None),
                (true, false) => controllable::preemptive(instance, objective),
                (false, true) => controllable::frontier(instance, Some(chosen()?)),
                _ if algorithm == Algorithm::Optimal => {
                    controllable::optimal(instance, objective, &mut full())?
                }
                _ => controllable::compress(
                    instance,
                    objective,
                    chosen()?,
                    None,
                    &mut Effort::small(),
                ),
            }
        }
        (Instance::Batch(instance), Algorithm::MinLateness) => {
            batch::least_lateness(instance, &request.control)?
        }
        (Instance::Batch(instance), Algorithm::ForbiddenRegions) => {
            batch::forbidden_regions(instance, false)
        }
        (Instance::Rejection(instance), Algorithm::Optimal) => {
            rejection::optimal(instance, &request.control)?
        }
        (Instance::Rejection(instance), Algorithm::Dp) => {
            rejection::by_states(instance, None, &request.control)?
        }
        (Instance::Rejection(instance), Algorithm::Fptas) => {
            let epsilon = rejection::states::epsilon(request.epsilon.as_ref())?;
            rejection::by_states(instance, Some(epsilon), &request.control)?
        }
        (Instance::OpenShop(instance), Algorithm::Optimal) => {
            open_shop::optimal(instance, &mut full())
        }
        (Instance::OpenShop(instance), Algorithm::WorstDense) => {
            open_shop::worst_dense(instance, &request.control)
        }
        (Instance::OpenShop(instance), Algorithm::Dense) => open_shop::dense(instance),
        _ => {
            return Err(SolveError::Usage(format!(
                "{algorithm} does not solve {}",
                instance.problem()
            )));
        }
    };
    if certificate.caption.found_by.is_empty() {
        certificate.caption.found_by = request.label(algorithm).into();
    }
    if is_search {
        request.control.mark_result();
    }
    check_own(certificate, None)
}

/// Runs any rule, built in or your own, and certifies its makespan and bounds on the optimum.
pub fn solve_with_rule(instance: &Parallel, rule: &NamedRule) -> Result<Verified, SolveError> {
    instance.validate()?;
    let effort = &mut if rule.is_told(Knowledge::Optimum) {
        Effort::full(&Control::default())
    } else {
        Effort::small()
    };
    check_own(parallel::by_rule(instance, LoadObjective::Makespan, rule, None, effort)?, Some(rule))
}

/// Certifies the makespan of an assignment from anywhere, and bounds on the optimum.
pub fn certify_assignment(
    instance: &Parallel,
    assignment: &[Ordinal],
) -> Result<Verified, SolveError> {
    instance.validate()?;
    let (objective, effort) = (LoadObjective::Makespan, &mut Effort::small());
    check_own(
        parallel::certify(instance, objective, None, assignment.to_vec(), None, effort)?,
        None,
    )
}

/// Certifies an open-shop schedule from anywhere: its makespan, its density if it is dense, and
/// bounds on the optimum.
pub fn certify_starts(instance: &OpenShop, starts: &Starts) -> Result<Verified, SolveError> {
    instance.validate()?;
    instance.makespan(starts)?;
    check_own(open_shop::certify(instance, starts.clone(), None, &mut Effort::small()), None)
}

/// The checker for what this program has just worked out itself, which needs no allowance.
pub(crate) fn own_checker(rule: Option<&NamedRule>) -> Checker {
    let checker = Checker::default().with_allowance(u64::MAX);
    rule.cloned().map_or(checker.clone(), |rule| checker.with_rule(rule))
}

pub(crate) fn check_own(
    certificate: Certificate,
    rule: Option<&NamedRule>,
) -> Result<Verified, SolveError> {
    Ok(own_checker(rule).check(certificate)?)
}

/// A float near `value`, to guide a search or place a mark. It never decides a result.
pub(crate) fn approximate(value: &Rational) -> f64 {
    match value.to_i64() {
        Some(whole) => whole as f64,
        None => num_traits::ToPrimitive::to_f64(&*value.big()).unwrap_or(f64::NAN),
    }
}
