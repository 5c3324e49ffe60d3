//! The worst ratio over any number of jobs: a witness from below, and an induction from above.
//!
//! The evidence lists *regions* of states. The checker shows that no run starts in one, that no
//! step enters one from outside them all, and that no state outside them all breaks the bound.
//! It finds every mode and step itself, by running the rule.

pub(super) mod system;

use std::collections::BTreeMap;

use super::refusal::{Checked, needed, refuse, require, summable, unused, within_limit};
use super::worst_case::analysis::Analysis;
use super::worst_case::rule_cases::{MAX_JOBS, RuleCases, admit};
use super::worst_case::{contradiction, replay_whole, witness};
use super::{Checker, Lemma, Proved, lemma, tree};
use crate::certificate::evidence::{Head, Induction, InductionStep, Region, RegionFact, Witness};
use crate::certificate::{RatioClaim, WorstRatio};
use crate::exact::{Fact, Rational, allowance};
use crate::problem::{MachineModel, Ordinal};
use crate::rule::NamedRule;
use system::{Mode, RunCase, RunState, Stage, System};

pub(crate) const MAX_MODES: usize = 1_000;
pub(crate) const MAX_MEMORY_TIMES: usize = 32;
const MAX_REGION_FACTS: usize = 10_000;
/// The facts in force and in the open cases of a tree, each counted once for every variable.
const MAX_TREE_VOLUME: usize = 1 << 23;

pub(super) fn check(
    checker: &Checker,
    claim: &RatioClaim,
    witness: Option<&Witness>,
    induction: Option<&Induction>,
) -> Checked<Proved> {
    let RatioClaim { rule, model, jobs, ratio } = claim;
    let about_any = jobs.is_none() && !matches!(ratio, WorstRatio::Approached(_));
    let follows = "an induction shows neither a size, nor that no input reaches the bound";
    require!(about_any, WrongEvidence, "the evidence", "it fits the claim", follows);
    let rule = checker.rule(rule)?;
    admit(&rule, model)?;
    witness::check(ratio, witness, |witness| witness::of_rule(&rule, model, None, witness))?;
    let mut assumes: Vec<Lemma> = lemma::of_rule(rule.name()).into_iter().collect();
    let Some(bound) = ratio.bounds().1 else {
        return unused("the induction", induction.is_none()).map(|()| assumes.into());
    };
    let Induction { head, regions, start, modes } = needed("the induction", induction)?;
    let system = System::new(rule.clone(), model, bound, head.as_ref().map(|h| &h.longer_than))?;
    assumes.extend([lemma::SCALING, lemma::RELABELLING]);
    if let Some(Head { longer_than, steps }) = head {
        let analysis = head_cases(rule, model, longer_than)?;
        let lemmas = replay_whole(analysis, bound, steps);
        assumes.push(lemma::HEAD_AND_TAIL);
        assumes.extend(lemmas.map_err(|refusal| refusal.within("the head"))?);
    }
    let facts = || regions.iter().flat_map(|region| &region.facts);
    within_limit("the regions and their facts", regions.len() + facts().count(), MAX_REGION_FACTS)?;
    summable("regions", facts().flat_map(|fact| &fact.coefficients))?;

    let mut replay =
        Replay { system: &system, regions, modes: Vec::new(), index_of: BTreeMap::new() };
    replay.tree(None, system.start(), start).map_err(|refusal| refusal.within("the start"))?;
    for (index, steps) in modes.iter().enumerate() {
        let step = format!("mode {}", index + 1);
        let Some(mode) = replay.modes.get(index) else {
            return refuse!(ExtraCase, step, "a step leads to it", "none does");
        };
        let root = (system.domain(&system.current(mode)), Stage::Root);
        replay.tree(Some(index), root, steps).map_err(|refusal| refusal.within(step))?;
    }
    let reached = replay.modes.len();
    require!(modes.len() == reached, MissingCase, "the number of modes", modes.len(), reached);
    for (index, region) in regions.iter().enumerate() {
        let width = replay.modes.get(region.mode.index()).map(|mode| system.width(mode));
        let fits =
            width.is_some() && region.facts.iter().all(|f| Some(f.coefficients.len()) == width);
        let claimed = "it has a mode, and a coefficient for each part of that mode's state";
        require!(fits, WrongEvidence, format!("region {}", index + 1), claimed, "it has not");
    }
    Ok(Proved { modes: replay.modes, ..assumes.into() })
}

/// The case analysis of the inputs whose jobs are all longer than `time`, which is positive. A
/// machine of speed s holds fewer than s/`time` of them.
pub(crate) fn head_cases(
    rule: NamedRule,
    model: &MachineModel,
    time: &Rational,
) -> Checked<Analysis> {
    let held = model.each_speed().into_iter().map(|speed| (speed / time).ceil() - Rational::one());
    let jobs = held.sum::<Rational>().to_i64().and_then(|jobs| jobs.try_into().ok());
    let mut cases = RuleCases::new(rule, model, jobs.unwrap_or(MAX_JOBS + 1))?;
    cases.longer_than = Some(time.clone());
    Ok(Analysis::Rule(cases.into()))
}

impl RegionFact {
    /// What it says of `state`.
    pub(crate) fn at(&self, state: &RunState) -> Fact {
        Fact { form: state.form(&self.coefficients), strict: self.strict }
    }
}

struct Replay<'a> {
    system: &'a System,
    regions: &'a [Region],
    /// The modes that steps lead to, in the order in which they first do.
    modes: Vec<Mode>,
    index_of: BTreeMap<Mode, usize>,
}

impl Replay<'_> {
    /// Checks the tree of the mode with this index, or of the start.
    fn tree(
        &mut self,
        index: Option<usize>,
        root: RunCase,
        steps: &[InductionStep],
    ) -> Checked<()> {
        let mode = index.map(|index| self.modes[index].clone()).unwrap_or_default();
        let (now, mut facts) = (self.system.current(&mode), Vec::new());
        let variables = 2 * (self.system.model.machines + mode.memory.times) + 6;
        // A case knows how many facts it inherits, and how many its ancestors have left open.
        tree::replay((0, 0, root), steps, |(inherited, held, (own, stage)), step| {
            facts.truncate(inherited);
            facts.extend(own);
            let cases = match step {
                InductionStep::Close(sum) => contradiction(&facts, sum).map(|()| Vec::new()),
                InductionStep::Outside(region) => {
                    self.outside(*region, index, &now, &stage, variables)
                }
                InductionStep::Split => self.split(&mode, &now, stage),
            }?;
            let size: usize =
                cases.iter().map(|(facts, _)| (facts.len() + variables) * variables).sum();
            within_limit("the size of the open cases", held + size, MAX_TREE_VOLUME)?;
            allowance::spend(8 * size + self.regions.len())?;
            Ok(cases.into_iter().map(|case| (facts.len(), held + size, case)).collect())
        })
    }

    /// By induction the state is not in this region of its mode, so it breaks one of its facts.
    fn outside(
        &self,
        number: Ordinal,
        mode: Option<usize>,
        now: &RunState,
        stage: &Stage,
        variables: usize,
    ) -> Checked<Vec<RunCase>> {
        let own = |region: &&Region| mode.map(Ordinal::from_index) == Some(region.mode);
        let Some(region) = self.regions.get(number.index()).filter(own) else {
            let claimed = format!("region {number} is one of this mode's");
            return refuse!(BadStep, "`Outside`", claimed, "it is not");
        };
        let size = region.facts.len() * variables * variables;
        within_limit("the size of the open cases", size, MAX_TREE_VOLUME)?;
        Ok(region.facts.iter().map(|fact| (vec![fact.at(now).negated()], stage.clone())).collect())
    }

    fn split(&mut self, mode: &Mode, now: &RunState, stage: Stage) -> Checked<Vec<RunCase>> {
        let Stage::Next { mode: next, state } = stage else {
            let cases = self.system.split(mode, now, stage)?;
            return cases
                .map_or_else(|| refuse!(BadStep, "`Split`", "it applies here", "it does not"), Ok);
        };
        within_limit("the times in the rule's memory", next.memory.times, MAX_MEMORY_TIMES)?;
        allowance::spend(32 * next.memory.values.size())?;
        let index = *self.index_of.entry(next.clone()).or_insert(self.modes.len());
        self.modes.extend((index == self.modes.len()).then_some(next));
        within_limit("the modes", self.modes.len(), MAX_MODES)?;
        let own = self.regions.iter().filter(|region| region.mode == Ordinal::from_index(index));
        Ok(own
            .map(|region| {
                (region.facts.iter().map(|fact| fact.at(&state)).collect(), Stage::Bad(None))
            })
            .collect())
    }
}
