//! Stopping long work, and hearing how it is going.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

type Listener = Arc<dyn Fn(&str) + Send + Sync>;

/// A time limit, a stop switch and a progress listener. Clones share the switch.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    stopped: Arc<AtomicBool>,
    has_result: Arc<AtomicBool>,
    listener: Option<Listener>,
}

impl Control {
    /// Stops the work once `limit` has passed, counted from now.
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Sends a line of text to `listener` whenever there is progress.
    pub fn with_progress(self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// Asks the work to stop soon. It keeps what it has proved.
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    /// Whether [`Control::stop`] was called or the time limit has passed.
    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|end| Instant::now() >= end)
    }

    /// Whether a search or a proof has found something that it has yet to certify. A caller that
    /// would cut off work which overruns its limit can wait for this instead.
    #[doc(hidden)]
    pub fn has_result(&self) -> bool {
        self.has_result.load(Ordering::Relaxed)
    }

    /// A poll for work that may go on for `grace` after it first sees the stop.
    pub(crate) fn stopped_for(&self, grace: Duration) -> impl Fn() -> bool + Sync {
        let seen = OnceLock::new();
        move || self.is_stopped() && seen.get_or_init(Instant::now).elapsed() > grace
    }

    pub(crate) fn mark_result(&self) {
        self.has_result.store(true, Ordering::Relaxed);
    }

    pub(crate) fn has_time_limit(&self) -> bool {
        self.deadline.is_some()
    }

    pub(crate) fn report(&self, progress: impl FnOnce() -> String) {
        if let Some(listener) = &self.listener {
            listener(&progress());
        }
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Control").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}

/// An allowance of work, counted and not timed so that results repeat. A unit is about one
/// arithmetic operation.
pub(crate) struct Effort {
    left: u64,
    until_next_look: u64,
    pub(crate) control: Control,
}

impl Effort {
    /// The most steps in the tree of an optimum, which keeps its certificate under 20 MB.
    pub(crate) const MAX_STEPS: usize = 1_500_000;

    /// What a heuristic's result gets for its bounds on the optimum.
    pub(crate) const SMALL: u64 = 2_000_000;

    pub(crate) fn small() -> Self {
        Self::new(Self::SMALL, &Control::default())
    }

    /// For an exact algorithm: a few minutes' worth, or all the time up to a time limit.
    pub(crate) fn full(control: &Control) -> Self {
        Self::new(if control.has_time_limit() { u64::MAX } else { 30_000_000_000 }, control)
    }

    pub(crate) fn new(left: u64, control: &Control) -> Self {
        Self { left, until_next_look: 0, control: control.clone() }
    }

    /// Takes up to `units` for one attempt.
    fn portion(&mut self, units: u64) -> Self {
        let units = units.min(self.left);
        self.left -= units;
        Self::new(units, &self.control)
    }

    /// Runs `attempt` on up to `units`, and keeps what it does not use.
    pub(crate) fn attempt<T>(&mut self, units: u64, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let mut portion = self.portion(units);
        let outcome = attempt(&mut portion);
        self.left += portion.left;
        outcome
    }

    /// Whether there was this much left.
    pub(crate) fn spend(&mut self, units: usize) -> bool {
        let units = units as u64;
        self.until_next_look = self.until_next_look.checked_sub(units).unwrap_or_else(|| {
            if self.control.is_stopped() {
                self.left = 0;
            }
            20_000
        });
        let enough = self.left >= units.max(1);
        self.left = self.left.saturating_sub(units);
        enough
    }

    /// Differs from one attempt to the next, and repeats from run to run.
    pub(crate) fn seed(&self) -> u64 {
        self.left
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.left == 0 || self.control.is_stopped()
    }
}

/// How many units one operation on numbers of this size costs.
pub(super) fn cost_of_bits(bits: u64) -> usize {
    if bits < 62 { 1 } else { 20 + bits as usize / 32 }
}
