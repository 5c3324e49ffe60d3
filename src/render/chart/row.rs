//! A row of bars, and how runs of tiny bars become one block.

use super::Scale;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::render::caption::JobName;
use crate::render::label::{count, indexed, short};

/// No drawing can tell apart bars below this share of the axis. Joining them as they arrive keeps
/// a row small however many jobs it has.
const DUST: f64 = 0.001;
/// A narrower block would have no room for its label.
const NARROWEST_BLOCK: f64 = 0.04;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::render) enum Kind {
    Job,
    Batch,
    /// Several jobs drawn as one block.
    Run,
    /// The job that ends last, in the schedule that the claim is about.
    Critical,
    Gap,
    NotReady,
    Tardy,
    Late,
}

impl Kind {
    pub(in crate::render) fn name(self) -> &'static str {
        match self {
            Self::Job => "job",
            Self::Batch => "batch",
            Self::Run => "run of short jobs",
            Self::Critical => "critical job",
            Self::Gap => "its gaps",
            Self::NotReady => "not ready",
            Self::Tardy => "tardy",
            Self::Late => "late",
        }
    }
}

#[derive(Clone)]
pub(in crate::render) struct GanttBar {
    pub(in crate::render) from: f64,
    pub(in crate::render) to: f64,
    kind: Kind,
    /// How many jobs or batches it stands for.
    count: usize,
    job: Option<usize>,
    /// The length of each, if they all have the same.
    length: Option<Rational>,
    /// Labels in place of the job's, the fullest first.
    texts: Vec<String>,
}

impl GanttBar {
    pub(super) fn new(kind: Kind, from: f64, to: f64) -> Self {
        Self { from, to, kind, count: 1, job: None, length: None, texts: Vec::new() }
    }

    pub(super) fn of_job(self, job: usize, length: &Rational) -> Self {
        Self { job: Some(job), length: Some(length.clone()), ..self }
    }

    pub(super) fn with_texts(self, texts: Vec<String>) -> Self {
        Self { texts, ..self }
    }

    pub(in crate::render) fn look(&self) -> Kind {
        match self.kind {
            Kind::Job if self.count > 1 => Kind::Run,
            kind => kind,
        }
    }

    /// Labels to try, the fullest first.
    pub(in crate::render) fn labels(&self) -> Vec<String> {
        let (size, length) = (self.count, self.length.as_ref().map(short));
        if size > 1 {
            let things = match self.kind == Kind::Batch {
                true => count(size, "batch", "batches"),
                false => count(size, "job", "jobs"),
            };
            let each = length.map(|length| format!("{size} × {length}"));
            return each.into_iter().chain([things, format!("{size}×")]).gather();
        }
        let Some(job) = self.job.map(|job| indexed('J', job)) else { return self.texts.clone() };
        length.map(|length| format!("{job} ({length})")).into_iter().chain([job]).gather()
    }

    /// Whether `label` says which jobs the bar holds.
    pub(in crate::render) fn is_told_by(&self, label: Option<&str>) -> bool {
        match self.kind {
            Kind::Batch => label.is_some_and(|label| label.starts_with('J')),
            _ => self.job.is_none() || (self.count == 1 && label.is_some()),
        }
    }

    /// Labels with the job's name, the fullest first. A name that could be taken for the job's
    /// time never stands in for it.
    pub(in crate::render) fn named_labels(&self, names: &[String]) -> Vec<String> {
        let job = self.job.filter(|_| self.count == 1);
        let Some((job, name)) = job.and_then(|job| Some((job, JobName::new(names.get(job)?)?)))
        else {
            return Vec::new();
        };
        let (JobName::Word(text) | JobName::Quoted(text)) = &name;
        let label = format!("{} {text}", indexed('J', job));
        let Some(length) = &self.length else { return vec![label] };
        let full = format!("{label} ({})", short(length));
        match name {
            JobName::Word(_) => vec![full, label],
            JobName::Quoted(_) => vec![full],
        }
    }

    fn continues(&self, earlier: &Self, gap: f64) -> bool {
        self.kind == earlier.kind && self.from - earlier.to < gap
    }

    fn absorb(&mut self, next: &Self) {
        (self.to, self.count) = (next.to, self.count + next.count);
        self.length = self.length.take().filter(|length| next.length.as_ref() == Some(length));
    }
}

#[derive(Default)]
pub(in crate::render) struct GanttRow {
    pub(in crate::render) label: String,
    bars: Vec<GanttBar>,
    /// From release to deadline, and whether the job is among those that cannot fit.
    pub(in crate::render) window: Option<(f64, f64, bool)>,
    /// Where the next bar of `append` starts.
    pub(super) end: f64,
}

impl GanttRow {
    pub(super) fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    /// Bars must come from left to right.
    pub(super) fn push(&mut self, bar: GanttBar) {
        self.end = bar.to;
        let is_dust = |bar: &GanttBar| bar.to - bar.from < DUST * bar.count as f64;
        match self.bars.last_mut() {
            _ if bar.kind == Kind::Gap && is_dust(&bar) => {}
            Some(last) if is_dust(last) && is_dust(&bar) && bar.continues(last, DUST) => {
                last.absorb(&bar);
            }
            _ => self.bars.push(bar),
        }
    }

    /// Adds a job after the last bar, unless it takes no time.
    pub(super) fn append(&mut self, scale: &Scale, kind: Kind, job: usize, length: &Rational) {
        self.append_share(scale.share(length), kind, job, length);
    }

    /// The same for a job that takes this share of the axis, whatever its `length`.
    pub(super) fn append_share(&mut self, share: f64, kind: Kind, job: usize, length: &Rational) {
        if length.is_positive() {
            self.push(GanttBar::new(kind, self.end, self.end + share).of_job(job, length));
        }
    }

    /// The bars, with each run of three or more that are narrower than `tiny` as one block.
    pub(in crate::render) fn gathered(&self, tiny: f64) -> Vec<GanttBar> {
        let is_tiny = |bar: &GanttBar| bar.to - bar.from < tiny * bar.count as f64;
        let joins =
            |a: &GanttBar, b: &GanttBar| is_tiny(a) && is_tiny(b) && b.continues(a, tiny / 5.0);
        let mut bars = Vec::new();
        for run in self.bars.chunk_by(joins) {
            // Equal jobs make the more telling blocks, where each block has room for its label.
            let alike: Vec<_> = run.chunk_by(|a, b| a.length == b.length).map(joined).gather();
            let roomy = |bar: &&GanttBar| bar.to - bar.from >= 3.0 * tiny;
            let block = joined(run);
            match block.count {
                0..=2 => bars.extend_from_slice(run),
                3..=6 if block.to - block.from < NARROWEST_BLOCK => bars.extend_from_slice(run),
                _ if 2 * alike.iter().filter(roomy).count() >= alike.len() => bars.extend(alike),
                _ => bars.push(block),
            }
        }
        bars
    }
}

/// `run` is a chunk, and so is not empty.
fn joined(run: &[GanttBar]) -> GanttBar {
    let mut block = run[0].clone();
    run[1..].iter().for_each(|bar| block.absorb(bar));
    block
}
