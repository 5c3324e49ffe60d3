//! What a Gantt chart shows, before it has a size. Figures and the terminal both draw from it.

mod batch;
mod controllable;
mod open_shop;
mod parallel;
mod rejection;
mod row;
mod scale;

pub(super) use row::{GanttBar, GanttRow, Kind};
pub(super) use scale::Scale;

use super::RenderError;
use super::label::{indexed, short};
use super::witness::RuleWitness;
use crate::certificate::Claim;
use crate::certificate::evidence::{Evidence, Witness};
use crate::check::Verified;
use crate::exact::Rational;
use crate::gather::Gather;

/// What there is to draw.
pub(super) enum Picture<'a> {
    Gantt(Chart),
    /// `(makespan, cost)` by falling makespan.
    Frontier(&'a [(Rational, Rational)]),
}

/// Schedules above one another, on one axis.
pub(super) struct Chart {
    pub(super) scale: Scale,
    pub(super) panels: Vec<Panel>,
    /// Times to label if there are no round ones, the most important first.
    pub(super) ticks: Vec<Rational>,
    /// How many of them, at most, decide the claim, and so go before the round ones.
    pub(super) decisive: usize,
    /// What the label of a job's bar says.
    pub(super) job_key: &'static str,
}

/// One schedule. Positions are shares of the axis.
#[derive(Default)]
pub(super) struct Panel {
    pub(super) title: String,
    pub(super) rows: Vec<GanttRow>,
    /// Says how many rows are left out.
    pub(super) left_out: Option<String>,
    /// What else to know of the schedule, a line each.
    pub(super) notes: Vec<String>,
    /// Whether the notes leave out something that the bars do not show.
    pub(super) cuts_notes: bool,
    pub(super) shading: Option<Shading>,
    /// Where the schedule ends.
    pub(super) end: Option<f64>,
    /// Whether the windows end at dates that may be missed.
    pub(super) has_due_dates: bool,
    /// A bound or deadline, and its name.
    pub(super) limit: Option<(f64, String)>,
}

pub(super) struct Shading {
    pub(super) name: String,
    pub(super) spans: Vec<(f64, f64)>,
}

impl<'a> Picture<'a> {
    /// A panel gets at most `most_rows` machines or jobs.
    pub(super) fn of(verified: &'a Verified, most_rows: usize) -> Result<Self, RenderError> {
        let chart = match (verified.claim(), verified.evidence()) {
            (Claim::Frontier(claim), _) => return Ok(Self::Frontier(&claim.vertices)),
            (Claim::Parallel(claim), Evidence::Parallel { best, .. }) => {
                Some(parallel::chart(claim.into(), best.as_deref(), most_rows))
            }
            (Claim::Covering(claim), Evidence::Covering { best, .. }) => {
                Some(parallel::chart(claim.into(), best.as_deref(), most_rows))
            }
            (Claim::Controllable(claim), Evidence::Controllable { best, .. }) => {
                controllable::chart(claim, best.as_ref(), most_rows)
            }
            (Claim::Preemptive(claim), _) => controllable::preemptive(claim, most_rows),
            (Claim::Batch(claim), Evidence::Batch { overload, .. }) => {
                batch::chart(claim, overload.as_ref(), most_rows)
            }
            (Claim::Rejection(claim), Evidence::Rejection { best, .. }) => {
                Some(rejection::chart(claim, best.as_ref()))
            }
            (Claim::OpenShop(claim), Evidence::OpenShop { best, .. }) => {
                Some(open_shop::chart(claim, best.as_ref(), most_rows))
            }
            (Claim::WorstCase(_) | Claim::Ratio(_), evidence) => match evidence.witness() {
                Some(Witness::Shop { instance, starts }) => {
                    open_shop::witness(instance, starts, most_rows)
                }
                Some(Witness::Instance { .. } | Witness::Segment { .. }) => {
                    RuleWitness::of(verified).and_then(|own| parallel::witness(&own, most_rows))
                }
                None => {
                    return Err(RenderError::NoFigure("an upper bound on a ratio has no witness"));
                }
            },
            (Claim::Theorem(_), _) => {
                return Err(RenderError::NoFigure("a theorem for all inputs has no instance"));
            }
            // The checker accepts no other pairing.
            (
                Claim::Parallel(_)
                | Claim::Covering(_)
                | Claim::Controllable(_)
                | Claim::Batch(_)
                | Claim::Rejection(_)
                | Claim::OpenShop(_),
                _,
            ) => None,
        };
        chart.map(Self::Gantt).ok_or(RenderError::NoFigure("this claim has no schedule"))
    }
}

impl Chart {
    /// What a job's window is called.
    pub(super) fn window_key(&self) -> &'static str {
        let is_soft = self.panels.iter().any(|panel| panel.has_due_dates);
        if is_soft { "release to due date" } else { "release to deadline" }
    }

    /// The kinds of bar in use once each row is passed through `bars_of`, in a fixed order.
    pub(super) fn kinds(&self, bars_of: impl Fn(&GanttRow) -> Vec<GanttBar>) -> Vec<Kind> {
        let rows = self.panels.iter().flat_map(|panel| &panel.rows);
        let kinds = rows.flat_map(bars_of).map(|bar| bar.look());
        kinds.gather::<std::collections::BTreeSet<_>>().into_iter().gather()
    }
}

/// What the bounds on the optimum say of a schedule and of the best one known.
struct Standing<'a> {
    measure: &'a str,
    value: &'a Rational,
    /// The bound that some schedule reaches.
    reached: &'a Rational,
    /// The bound that none beats.
    unbeaten: &'a Rational,
    maximised: bool,
}

impl<'a> Standing<'a> {
    /// For a measure that should be small.
    fn new(
        measure: &'a str,
        value: &'a Rational,
        lower: &'a Rational,
        upper: &'a Rational,
    ) -> Self {
        Self { measure, value, reached: upper, unbeaten: lower, maximised: false }
    }

    fn has_rival(&self) -> bool {
        if self.maximised { self.reached > self.value } else { self.reached < self.value }
    }

    fn bound(&self) -> String {
        format!("{} bound {}", if self.maximised { "upper" } else { "lower" }, short(self.unbeaten))
    }

    fn title(&self, name: &str) -> String {
        let Self { measure, value, reached, unbeaten, maximised } = *self;
        let (top, bottom) = if maximised { (reached, value) } else { (value, reached) };
        let verdict = match reached == unbeaten {
            true if value == reached => ", optimal".into(),
            true if bottom.is_positive() => format!(", ratio {}", short(&(top / bottom))),
            _ if self.has_rival() => String::new(),
            _ => format!("; {}", self.bound()),
        };
        format!("{name}: {measure} {}{verdict}", short(value))
    }

    fn rival_title(&self) -> String {
        let (measure, reached) = (self.measure, short(self.reached));
        if self.reached == self.unbeaten {
            format!("Optimum: {measure} {reached}")
        } else {
            format!("Best found: {measure} {reached}; {}", self.bound())
        }
    }

    /// The bound on a load, where it is not the optimum.
    fn limit(&self, scale: &Scale) -> Option<(f64, String)> {
        (self.reached != self.unbeaten && self.unbeaten.is_positive())
            .then(|| (scale.at(self.unbeaten), self.bound()))
    }
}

/// The rows of the first few machines and of one more that matters most.
struct MachineRows {
    rows: Vec<GanttRow>,
    count: usize,
    last_shown: usize,
}

impl MachineRows {
    /// Keeps the machine with the latest of these `ends`.
    fn new(ends: &[f64], most_rows: usize) -> Self {
        let latest = (0..ends.len()).rev().max_by(|&a, &b| ends[a].total_cmp(&ends[b]));
        let first_few = ends.len().min(most_rows).saturating_sub(1);
        let last_shown = latest.unwrap_or(0).max(first_few);
        let shown = (0..first_few).chain([last_shown]);
        let rows = shown.map(|machine| GanttRow::new(indexed('M', machine))).gather();
        Self { rows, count: ends.len(), last_shown }
    }

    fn row(&mut self, machine: usize) -> Option<&mut GanttRow> {
        let (last, first_few) = self.rows.split_last_mut()?;
        if machine == self.last_shown { Some(last) } else { first_few.get_mut(machine) }
    }

    fn into_panel(self, title: String, end: f64) -> Panel {
        let left_out = left_out(self.rows.len(), self.count, "machines");
        Panel { title, rows: self.rows, left_out, end: Some(end), ..Panel::default() }
    }
}

fn left_out(shown: usize, count: usize, what: &str) -> Option<String> {
    (shown < count).then(|| format!("{shown} of {count} {what} are shown"))
}
