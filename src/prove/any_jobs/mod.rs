//! The worst ratio for any number of jobs.
//!
//! Rounds of growing effort raise a lower bound, by the finite prover at growing sizes, and try to
//! prove it from above: by head and tail where that applies, and by a search for regions. An attempt
//! that fails on some input raises the lower bound too.

mod frames;
mod graph;
mod induction;
mod polyhedron;
mod probe;
mod runs;
mod solver;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::explorer::{Explorer, Incumbent, Visit};
use super::found::{Found, Trial};
use super::goal::FEW_MACHINES;
use super::polish::peak_of_cell;
use super::{Goal, Proof, ProveError, shortcut};
use crate::certificate::WorstRatio;
use crate::certificate::evidence::{CaseStep, Evidence, Head, Induction};
use crate::check::internal::{Analysis, Case, JOB, MAX_JOBS, RATIO, System, head_cases};
use crate::exact::{Fact, LinearForm, Rational};
use crate::rule::NamedRule;
use crate::solve::{Control, Effort, SolveError};
use frames::{Frames, RegionSearch, Setback};
use graph::{End, Graph};
use runs::Samples;
use solver::SOLVE_COST;

/// The effort on the lower bound in the first round, and without a time limit in the last.
const FIRST_EFFORT: u64 = 500 * SOLVE_COST as u64;
const LAST_EFFORT: u64 = 300_000 * SOLVE_COST as u64;
/// From this effort on, each round also tries for a looser upper bound.
const SETTLE_FOR_LESS: u64 = 16_000 * SOLVE_COST as u64;
/// A proof from above gets this many times the effort.
const UPPER_SHARE: u64 = 8;
const RANDOM_RUNS: usize = 400;
/// A head is held in memory, so it may have at most this many steps.
const MAX_HEAD_STEPS: usize = 2_000_000;

#[inline(never)]
pub(super) fn prove(goal: &Goal, rule: &NamedRule, control: &Control) -> Result<Proof, ProveError> {
    let machines = goal.model.machines;
    let analysis = goal.analysis(machines.clamp(1, MAX_JOBS))?;
    let system = System::new(rule.clone(), &goal.model, &Rational::one(), None)?;
    let mut worst = Found::trivial(&analysis).expect("there is a job for each machine");
    if machines > FEW_MACHINES && rule.sorts() {
        let mut analysis = goal.analysis((2 * machines + 1).min(MAX_JOBS))?;
        shortcut::take(&mut analysis, control);
        worst = shortcut::try_ceilings(&analysis, worst, control)?;
    }
    let mut prover = Prover {
        goal,
        rule,
        control,
        worst,
        size: 1,
        random: ChaCha8Rng::seed_from_u64(0),
        samples: None,
        upper: None,
    };
    // A rule that fails on a small input is better told so than that its modes have no end.
    prover.raise_lower_bound(FIRST_EFFORT)?;
    if !prover.is_refuted() {
        prover.samples =
            Graph::new(&system, control)?.map(|graph| Samples::new(&system, &graph, RANDOM_RUNS));
    }
    let (mut effort, mut frames) = (FIRST_EFFORT, Frames::default());
    let mut hopeless = None;
    while let Some(target) = prover.target().filter(|_| !control.is_stopped()) {
        control.report(|| format!("trying to prove the ratio {target}"));
        let lower = prover.worst.level.clone();
        if prover.prove_at_most(&target, &mut frames, effort.saturating_mul(UPPER_SHARE))? {
            break;
        }
        if prover.worst.level > lower && effort > 4 * FIRST_EFFORT {
            // A better lower bound is progress, but bounds may creep up for ever.
            effort += effort / 8;
        } else {
            prover.raise_lower_bound(effort)?;
            effort = effort.saturating_mul(2);
        }
        if effort >= SETTLE_FOR_LESS && goal.bound.is_none() {
            prover.lower_upper_bound(&mut hopeless, &frames, effort)?;
        }
        if effort > LAST_EFFORT && !control.has_time_limit() {
            break;
        }
    }
    if goal.bound.is_none() && prover.upper.is_some() && !prover.worst.is_attained() {
        prover.raise_lower_bound(effort.clamp(40 * FIRST_EFFORT, 400 * FIRST_EFFORT))?;
    }
    control.mark_result();
    control.report(|| "checking".into());
    prover.conclude()
}

struct Prover<'a> {
    goal: &'a Goal,
    rule: &'a NamedRule,
    control: &'a Control,
    worst: Found,
    /// The fewest jobs that the finite prover has not yet covered.
    size: usize,
    random: ChaCha8Rng,
    samples: Option<Samples>,
    /// The least bound that is proved.
    upper: Option<(Rational, Induction)>,
}

/// How a finite case tree ended.
enum TreeEnd {
    Closed(Vec<CaseStep>),
    Beaten,
    Spent,
}

impl Prover<'_> {
    fn lower(&self) -> Option<Rational> {
        self.worst.ratio(self.goal.model.objective)
    }

    fn is_refuted(&self) -> bool {
        self.lower()
            .is_none_or(|lower| self.goal.bound.as_ref().is_some_and(|bound| lower > *bound))
    }

    /// The bound to prove, unless the witness has settled the goal.
    fn target(&self) -> Option<Rational> {
        self.goal.bound.clone().or(self.lower()).filter(|_| !self.is_refuted())
    }

    /// Runs the finite prover on one size after another, and then climbs at larger sizes.
    fn raise_lower_bound(&mut self, units: u64) -> Result<(), ProveError> {
        let effort = &mut Effort::new(units, self.control);
        while self.size <= MAX_JOBS && !self.is_refuted() {
            let analysis = self.goal.analysis(self.size)?;
            let Analysis::Rule(cases) = &analysis else { break };
            let bound = self.goal.bound.clone();
            let incumbent =
                bound.map_or_else(|| Incumbent::Worst(self.worst.clone()), Incumbent::Bound);
            if let TreeEnd::Spent =
                self.explore(&analysis, cases.with_jobs(self.size), incumbent, effort)?
            {
                break;
            }
            self.size += 1;
        }
        let (model, effort) = (&self.goal.model, &mut Effort::new(units, self.control));
        let fewest = self.size.max(model.machines);
        let most = (3 * model.machines + 2).max(fewest + 2).min(MAX_JOBS);
        let cost = probe::MOVES * SOLVE_COST / if self.rule.is_file() { 2 } else { 8 };
        while fewest <= most && !self.is_refuted() && effort.spend(cost) {
            let jobs = self
                .random
                .random_range(fewest..=most)
                .min(self.random.random_range(fewest..=most));
            let trial = probe::climb(self.rule, model, jobs, &mut self.random);
            self.consider(trial)?;
        }
        Ok(())
    }

    fn explore(
        &mut self,
        analysis: &Analysis,
        root: Case,
        incumbent: Incumbent,
        effort: &mut Effort,
    ) -> Result<TreeEnd, ProveError> {
        let is_short = matches!(analysis, Analysis::Rule(cases) if cases.shortcut().is_some());
        let mut explorer = Explorer::new(analysis, root, incumbent).with_hints(is_short);
        let mut steps = Vec::new();
        let (explored, found) = loop {
            if !effort.spend(SOLVE_COST) || steps.len() > MAX_HEAD_STEPS {
                break (TreeEnd::Spent, None);
            }
            match explorer.visit()? {
                Some(Visit::Step(step)) => steps.push(step),
                Some(Visit::Counterexample(found)) => break (TreeEnd::Beaten, Some(found)),
                None => break (TreeEnd::Closed(steps), None),
            }
        };
        self.worst =
            found.into_iter().chain(explorer.into_find()).fold(self.worst.clone(), Found::or_worse);
        Ok(explored)
    }

    /// Tries a bound between the lower one, or one that was `hopeless`, and the best upper one.
    fn lower_upper_bound(
        &mut self,
        hopeless: &mut Option<Rational>,
        frames: &Frames,
        units: u64,
    ) -> Result<(), ProveError> {
        let Some(lower) = self.lower() else { return Ok(()) };
        let low = hopeless.clone().map_or(lower.clone(), |hopeless| hopeless.max(lower.clone()));
        let bound = match &self.upper {
            None => (low + Rational::new(1, 4)).ceil(),
            Some((upper, _)) if *upper > low => simplest_between(&low, upper),
            Some(_) => return Ok(()),
        };
        if !self.prove_at_most(&bound, &mut frames.clone(), units)? {
            *hopeless = Some(bound);
        }
        Ok(())
    }

    /// Whether it has proved `bound`.
    fn prove_at_most(
        &mut self,
        bound: &Rational,
        frames: &mut Frames,
        units: u64,
    ) -> Result<bool, ProveError> {
        let mut induction = None;
        if let Some((time, mut analysis)) = self.head_for(bound)? {
            let is_large = self.goal.model.machines > FEW_MACHINES;
            let shortcut = is_large.then(|| shortcut::take(&mut analysis, self.control)).flatten();
            let (incumbent, effort) =
                (Incumbent::Bound(bound.clone()), &mut Effort::new(units, self.control));
            match self.explore(&analysis, analysis.root(), incumbent, effort)? {
                TreeEnd::Beaten => return Ok(false),
                TreeEnd::Spent => {}
                TreeEnd::Closed(mut steps) => {
                    steps.splice(..0, shortcut);
                    let tail = self.induction(bound, Some(&time), frames, units)?;
                    induction = tail.map(|tail| Induction {
                        head: Some(Head { longer_than: time, steps }),
                        ..tail
                    });
                }
            }
        }
        if induction.is_none() {
            induction = self.induction(bound, None, frames, units)?;
        }
        let proved = induction.is_some();
        self.upper = induction.map(|induction| (bound.clone(), induction)).or(self.upper.take());
        Ok(proved)
    }

    /// The longest job that can break `bound` in no state at all, and the cases of the longer jobs.
    #[inline(never)]
    fn head_for(&self, bound: &Rational) -> Result<Option<(Rational, Analysis)>, ProveError> {
        let model = &self.goal.model;
        let fastest = model.each_speed().into_iter().max().unwrap_or_default();
        let mut time = &fastest / Rational::from(2);
        let Ok(system) = System::new(self.rule.clone(), model, bound, Some(&time)) else {
            return Ok(None);
        };
        let Some(graph) = Graph::new(&system, self.control)? else { return Ok(None) };
        let spare = LinearForm::constant(fastest.clone()).minus(&LinearForm::variable(JOB));
        let measure = [Fact::at_most(&LinearForm::variable(RATIO), &spare)];
        for edge in graph.edges.iter().filter(|edge| matches!(edge.end, End::Bad(None))) {
            if let Ok(case) = edge.feasible.and(&measure) {
                time = time.min(&fastest - &case.vertex.peak(&case.programme).limit[RATIO]);
            }
        }
        let cases = time.is_positive().then(|| head_cases(self.rule.clone(), model, &time).ok());
        Ok(cases.flatten().map(|analysis| (time, analysis)))
    }

    fn induction(
        &mut self,
        bound: &Rational,
        short_jobs: Option<&Rational>,
        frames: &mut Frames,
        units: u64,
    ) -> Result<Option<Induction>, ProveError> {
        let system = &System::new(self.rule.clone(), &self.goal.model, bound, short_jobs)?;
        let (Some(mut graph), Some(samples)) = (Graph::new(system, self.control)?, &self.samples)
        else {
            return Ok(None);
        };
        let effort = &mut Effort::new(units, self.control);
        match (RegionSearch { system, graph: &mut graph, samples, frames, effort }).invariant() {
            Ok(lemmas) => {
                Ok(induction::evidence(&mut graph, lemmas, &mut Effort::full(self.control)).ok())
            }
            Err(Setback::Reached(Some(trial), fault)) => {
                self.consider(*trial)?;
                // Any other fault may need a total or a largest job that this input does not have.
                fault
                    .filter(|fault| fault.is_refusal())
                    .map_or(Ok(None), |fault| Err(SolveError::from(fault).into()))
            }
            Err(Setback::Reached(None, _) | Setback::Spent) => Ok(None),
        }
    }

    /// Keeps what comes of `trial` if it is the worst so far. It is an error if the rule fails on it.
    fn consider(&mut self, trial: Trial) -> Result<(), ProveError> {
        let trial = trial.in_whole_numbers();
        let (instance, told) = (&trial.instance, trial.told.as_ref());
        self.rule
            .assign_told(instance, told)
            .map_err(|fault| SolveError::rule_failed(fault, instance, told))?;
        if let Some(found) = self.polished(trial) {
            self.worst = self.worst.clone().or_worse(found);
        }
        Ok(())
    }

    /// The worst input that takes the same branches, if the trial is small enough; else itself.
    fn polished(&self, trial: Trial) -> Option<Found> {
        let objective = self.goal.model.objective;
        let reached = trial.instance.value(objective, &trial.best).ok()?;
        // A witness must also run on unknown times, which a rule may refuse on this path alone.
        self.rule.assign_near(&trial.instance, &trial.instance, trial.told.as_ref()).ok()?;
        if trial.told.as_ref().is_some_and(|told| !objective.reaches(&reached, told)) {
            return None;
        }
        if let Ok(analysis @ Analysis::Rule(cases)) = &self.goal.analysis(trial.instance.jobs.len())
            && let Some((best, peak)) = peak_of_cell(analysis, &trial)
        {
            return Some(Found::of_rule(cases, &best, &peak));
        }
        Some(Found { level: trial.level(self.rule, objective)?, witness: trial.into_witness() })
    }

    fn conclude(self) -> Result<Proof, ProveError> {
        let (goal, lower) = (self.goal, self.lower());
        if goal.bound.is_some() && self.is_refuted() {
            return goal.refutation(self.worst);
        }
        let (Some(lower), Some((upper, induction))) = (lower, self.upper) else {
            return goal.whole(goal.lower_side(self.worst));
        };
        let partial = goal.bound.is_none() && lower < upper;
        let (ratio, witness) = match goal.bound {
            Some(_) => (WorstRatio::AtMost(upper), None),
            None if !partial && self.worst.is_attained() => {
                (WorstRatio::Attained(upper), Some(self.worst.witness))
            }
            None => (WorstRatio::Between(lower, upper), Some(self.worst.witness)),
        };
        let mut certificate =
            goal.certificate(ratio, Evidence::AnyJobs { witness, induction: Some(induction) });
        certificate.caption.partial = partial;
        goal.whole(certificate)
    }
}

/// A fraction of small denominator in the lower half of the way from `low` to `high`, above `low`.
fn simplest_between(low: &Rational, high: &Rational) -> Rational {
    let middle = (low + high) / Rational::from(2);
    let above = |parts: i64| {
        ((low * Rational::from(parts)).floor() + Rational::one()) / Rational::from(parts)
    };
    (1..=1_000).map(above).find(|fraction| *fraction <= middle).unwrap_or(middle)
}
