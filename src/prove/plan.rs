//! Cutting a proof into a trunk and parts. The same goal always gives the same plan.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use sha2::{Digest, Sha256};

use super::explorer::{Explored, Explorer, Incumbent, Visit};
use super::found::Found;
use super::{Goal, ProveError, part, shortcut};
use crate::certificate::evidence::CaseStep;
use crate::check::internal::{Analysis, Case, Shortcut};
use crate::gather::Gather;
use crate::problem::Ordinal;
use crate::solve::Control;

/// Cases that a first look visits in each part, to start all parts from a good incumbent.
const SCOUTING_VISITS: usize = 150;
const SCOUTING_WAVE: usize = 16;

/// A goal cut into parts that can be proved in any order, on any machine.
pub struct Plan {
    pub(super) goal: Goal,
    pub(super) tree: Tree,
    pub(super) incumbent: Incumbent,
    /// What is known with no search at all.
    pub(super) trivial: Found,
    pub(super) trunk: Vec<CaseStep>,
    /// Each with all the facts in force there.
    pub(super) parts: Vec<Case>,
    /// The first parts, as far as [`Tree::quick_visits`] go.
    quick: OnceLock<Vec<QuickPart>>,
    fingerprint: OnceLock<String>,
    /// For a folder that was begun with the plain tree.
    plain: OnceLock<Box<Plan>>,
    /// Planning was stopped, so these may not be the goal's usual parts.
    pub(super) cut_short: bool,
    /// The damaged part files that have been removed.
    pub(super) discarded: Mutex<Vec<PathBuf>>,
}

/// The cases of a goal, and how they are split.
pub(super) struct Tree {
    analysis: Analysis,
    /// A plain tree has no shortcut and no `Pigeonhole`, and is grown just as version 0.1.0 grew it.
    is_plain: bool,
}

/// A part that was proved in memory.
pub(super) struct QuickPart {
    pub(super) steps: Vec<CaseStep>,
    pub(super) found: Option<Found>,
}

enum Item {
    Step(CaseStep),
    Open(Case),
}

impl Tree {
    /// A proof of up to this many steps is too quick to be worth files, threads or many parts.
    fn quick_visits(&self) -> usize {
        match &self.analysis {
            Analysis::Rule(cases) if cases.shortcut() == Some(Shortcut::Greedy) => 20_000,
            Analysis::Rule(cases) if cases.rule.is_file() => 500,
            Analysis::Rule(_) | Analysis::Dense(_) => 3_000,
        }
    }

    pub(super) fn explorer(&self, case: &Case, incumbent: &Incumbent) -> Explorer<'_> {
        Explorer::new(&self.analysis, case.clone(), incumbent.clone()).with_hints(!self.is_plain)
    }
}

impl Plan {
    /// Makes the plan. If `control` stops this, the plan serves only for a partial result.
    pub fn new(goal: &Goal, control: &Control) -> Result<Self, ProveError> {
        Self::of_kind(goal, goal.is_small(), control)
    }

    pub(super) fn of_kind(goal: &Goal, plain: bool, control: &Control) -> Result<Self, ProveError> {
        let Some(jobs) = goal.jobs else {
            return Err(ProveError::Usage(
                "a proof for any number of jobs has no parts; give --jobs".into(),
            ));
        };
        let (mut analysis, machines) = (goal.analysis(jobs)?, goal.model.machines);
        let trivial = Found::trivial(&analysis).ok_or_else(|| {
            let cause = "with fewer jobs than machines every least load is 0, so there is no ratio";
            ProveError::Usage(format!("{cause}; give --jobs {machines} or more"))
        })?;
        let wanted = match machines * jobs {
            _ if matches!(analysis, Analysis::Dense(_)) && machines * jobs > 6 => 256,
            0..=16 => 8,
            17..=27 => 64,
            _ => 256,
        };
        let shortcut = if plain { None } else { shortcut::take(&mut analysis, control) };
        let allows_pigeonhole =
            matches!(&analysis, Analysis::Rule(cases) if cases.allows_pigeonhole());
        let is_plain = plain || (shortcut.is_none() && !allows_pigeonhole);
        let incumbent = match &goal.bound {
            Some(bound) => Incumbent::Bound(bound.clone()),
            None => Incumbent::Worst(shortcut::try_ceilings(&analysis, trivial.clone(), control)?),
        };
        let mut plan = Self {
            goal: goal.clone(),
            tree: Tree { analysis, is_plain },
            incumbent,
            trivial,
            trunk: Vec::new(),
            parts: Vec::new(),
            quick: OnceLock::new(),
            fingerprint: OnceLock::new(),
            plain: OnceLock::new(),
            cut_short: false,
            discarded: Mutex::default(),
        };
        if is_plain || !plan.find_quick_proof(control)? {
            if let Incumbent::Worst(worst) = &mut plan.incumbent {
                *worst = scout(&plan.tree, worst.clone(), wanted, control)?;
            }
            (plan.trunk, plan.parts) = cut(&plan.tree, &plan.incumbent, wanted, control)?;
        }
        plan.trunk.splice(..0, shortcut);
        Ok(Self { cut_short: control.is_stopped(), ..plan })
    }

    /// Whether the proof is quick, if need be from a better incumbent.
    fn find_quick_proof(&mut self, control: &Control) -> Result<bool, ProveError> {
        if self.try_by_jobs(control)? {
            return Ok(true);
        }
        let Incumbent::Worst(worst) = &mut self.incumbent else { return Ok(false) };
        let before = worst.level.clone();
        *worst = shortcut::bisect(&self.tree.analysis, worst.clone(), control)?;
        Ok(worst.level > before && self.try_by_jobs(control)?)
    }

    /// Tries a part for each case of the root. Whether that makes a quick proof.
    fn try_by_jobs(&mut self, control: &Control) -> Result<bool, ProveError> {
        let analysis = &self.tree.analysis;
        self.parts = analysis.split(&analysis.root().state, None)?;
        self.trunk = vec![CaseStep::Part; 1 + self.parts.len()];
        self.trunk[0] = CaseStep::Split;
        let mut incumbent = self.incumbent.clone();
        let quick = self.look(Some(&mut incumbent), control)?;
        self.incumbent = incumbent;
        let is_quick = self.is_settled_by(&quick);
        if is_quick {
            self.quick = quick.into();
        }
        Ok(is_quick)
    }

    /// Proves parts in order while that is quick. With `rising`, each starts from the worst so far.
    fn look(
        &self,
        mut rising: Option<&mut Incumbent>,
        control: &Control,
    ) -> Result<Vec<QuickPart>, ProveError> {
        let (mut quick, mut visits) = (Vec::new(), self.tree.quick_visits());
        for part in &self.parts {
            let mut explorer =
                self.tree.explorer(part, rising.as_deref().unwrap_or(&self.incumbent));
            let explored = explorer.explore(&mut visits, control)?;
            let found = explorer.into_find();
            if let (Some(incumbent), Some(found)) = (&mut rising, &found) {
                **incumbent = Incumbent::Worst(found.clone());
            }
            match explored {
                Explored::Closed(steps) => quick.push(QuickPart { steps, found }),
                Explored::Beaten(found) => {
                    quick.push(QuickPart { steps: Vec::new(), found: Some(*found) });
                    break;
                }
                Explored::Spent => break,
            }
        }
        Ok(quick)
    }

    fn is_settled_by(&self, quick: &[QuickPart]) -> bool {
        let refutes = |part: &QuickPart| self.goal.bound.is_some() && part.found.is_some();
        quick.len() == self.parts() || quick.last().is_some_and(refutes)
    }

    /// The parts in memory, if they settle the goal.
    pub(super) fn all_quick(&self, control: &Control) -> Result<Option<&[QuickPart]>, ProveError> {
        if self.cut_short || control.is_stopped() {
            return Ok(None);
        }
        if self.quick.get().is_none() && self.tree.is_plain {
            self.quick.set(self.look(None, control)?).ok();
        }
        Ok(self.quick.get().map(Vec::as_slice).filter(|quick| self.is_settled_by(quick)))
    }

    pub(super) fn quick_part(&self, part: Ordinal) -> Option<&QuickPart> {
        self.quick.get()?.get(part.index())
    }

    /// Tells this plan's part files from another's.
    pub(super) fn fingerprint(&self) -> &str {
        self.fingerprint.get_or_init(|| {
            let Self { goal, trunk, .. } = self;
            let start = match &self.incumbent {
                Incumbent::Worst(found) => Some((&found.level, found.is_attained())),
                Incumbent::Bound(_) => None,
            };
            let facts: Vec<_> = self.parts.iter().map(|part| &part.facts).gather();
            let (machines, jobs) = (goal.model.machines, goal.jobs.unwrap_or_default());
            let mut identity = format!(
                "{:?}",
                (&goal.subject(), machines, jobs, &goal.bound, start, trunk, facts)
            );
            identity.extend((!goal.model.is_classical()).then(|| format!("{:?}", goal.model)));
            identity.extend((!self.tree.is_plain).then_some("short"));
            format!("{:x}", Sha256::digest(identity))
        })
    }

    /// This plan; or the plain one of its goal, if `folder` was begun with that.
    pub(super) fn for_folder(&self, folder: &Path, control: &Control) -> Result<&Self, ProveError> {
        let begun = (!self.tree.is_plain && !self.cut_short).then(|| part::plan_in(folder));
        let Some(begun) = begun.flatten().filter(|begun| begun != self.fingerprint()) else {
            return Ok(self);
        };
        let plain = match self.plain.get() {
            Some(plain) => plain,
            None => {
                let plain = Self::of_kind(&self.goal, true, control)?;
                self.plain.get_or_init(|| plain.into())
            }
        };
        Ok(if plain.cut_short || plain.fingerprint() == begun { plain } else { self })
    }

    /// This plan, and the plain one if a folder has called for it.
    pub(super) fn in_use(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(self.plain.get().map(Box::as_ref))
    }

    /// How many parts there are. They are numbered from 1.
    pub fn parts(&self) -> usize {
        self.parts.len()
    }

    /// The same, unless version 0.1.0 has begun the proof in `folder`. It then keeps those parts.
    #[doc(hidden)]
    pub fn parts_in(&self, folder: &Path, control: &Control) -> Result<usize, ProveError> {
        self.for_folder(folder, control).map(Self::parts)
    }
}

/// The worst case that a first look at every part finds. Parts go in waves of a fixed size, each
/// from the incumbent of the waves before, so the result does not depend on the threads.
fn scout(
    tree: &Tree,
    mut worst: Found,
    wanted: usize,
    control: &Control,
) -> Result<Found, ProveError> {
    let parts = cut(tree, &Incumbent::Worst(worst.clone()), wanted, control)?.1;
    for wave in parts.rchunks(SCOUTING_WAVE).take_while(|_| !control.is_stopped()) {
        let look = |part: &Case| {
            let mut explorer = tree.explorer(part, &Incumbent::Worst(worst.clone()));
            (0..SCOUTING_VISITS)
                .take_while(|_| !control.is_stopped())
                .try_for_each(|_| explorer.visit().map(drop))?;
            Ok(explorer.into_find())
        };
        let finds: Vec<Option<Found>> =
            wave.par_iter().map(look).collect::<Result<_, ProveError>>()?;
        worst = finds.into_iter().flatten().fold(worst, Found::or_worse);
    }
    Ok(worst)
}

/// Grows the tree level by level until `wanted` cases are open, or none can be split.
fn cut(
    tree: &Tree,
    incumbent: &Incumbent,
    wanted: usize,
    control: &Control,
) -> Result<(Vec<CaseStep>, Vec<Case>), ProveError> {
    let mut items = vec![Item::Open(tree.analysis.root())];
    loop {
        let (mut next, mut grew, mut open) = (Vec::new(), false, 0);
        for item in items {
            let Item::Open(case) = item else {
                next.push(item);
                continue;
            };
            let mut explorer = tree.explorer(&case, incumbent);
            let visit =
                if open < 4 * wanted && !control.is_stopped() { explorer.visit()? } else { None };
            let before = next.len();
            match visit {
                // A case that beats the incumbent is left to a part, which reports what it finds.
                Some(Visit::Step(step)) if !explorer.has_new_incumbent() => {
                    grew = true;
                    next.push(Item::Step(step));
                    let inherit = |child: Case| {
                        Item::Open(Case {
                            facts: [case.facts.clone(), child.facts].concat(),
                            ..child
                        })
                    };
                    next.extend(explorer.into_open().map(inherit));
                }
                _ => next.push(Item::Open(case)),
            }
            open += next[before..].iter().filter(|item| matches!(item, Item::Open(_))).count();
        }
        items = next;
        if !grew || open >= wanted || items.len() > 20 * wanted {
            break;
        }
    }
    let mut parts = Vec::new();
    let step = |item| match item {
        Item::Step(step) => step,
        Item::Open(case) => {
            parts.push(case);
            CaseStep::Part
        }
    };
    Ok((items.into_iter().map(step).gather(), parts))
}
