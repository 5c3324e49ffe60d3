//! The worst ratio over all inputs of a size: a witness from below, a case tree from above.
//!
//! Suppose that some input beats the bound. The checker splits that supposition into cases that
//! it derives itself, each with linear facts about the unknown times. The evidence must close
//! every case with multipliers that add its facts up to a contradiction.

pub(super) mod analysis;
pub(super) mod cases;
mod dense_cases;
pub(super) mod rule_cases;
pub(super) mod shortcuts;
pub(super) mod witness;

use std::borrow::Borrow;

use super::refusal::{Checked, refuse, require, unused, within_limit};
use super::{Allowance, Checker, Lemma, Proved, lemma, mismatched, tree};
use crate::certificate::evidence::{CaseStep, Witness};
use crate::certificate::{Claim, RatioClaim, Subject, WorstCaseClaim, WorstRatio};
use crate::exact::allowance::{self, WORK_PER_PART};
use crate::exact::{Fact, LinearForm, Rational};
use crate::problem::Ordinal;
use analysis::Analysis;
use cases::Case;

/// Counting one more for each part, so this limits the parts too.
pub(crate) const MAX_PART_FACTS: usize = 200_000;
/// On one branch of the trunk or of a part. Every other kind of step runs out by itself.
const MAX_NESTED_PIGEONHOLES: usize = 200;

/// A worst-case certificate of which all but the parts is checked.
pub(crate) struct OpenParts {
    analysis: Analysis,
    /// What each part must close, with all the facts in force there.
    parts: Vec<Case>,
    assumes: Vec<Lemma>,
    allowance: Allowance,
}

/// Shows that a part of one certificate is closed. Only [`OpenParts::close`] makes one.
pub(crate) struct PartClosed<'a> {
    of: &'a OpenParts,
    part: Ordinal,
    cases: usize,
}

impl OpenParts {
    pub(super) fn new(
        checker: &Checker,
        claim: &Claim,
        witness: Option<&Witness>,
        trunk: &[CaseStep],
    ) -> Checked<Self> {
        let (analysis, ratio) = match (claim.rule_ratio(), claim) {
            (Some(RatioClaim { rule, model, jobs: Some(jobs), ratio }), _) => {
                let rule = checker.rule(&rule)?;
                let analysis = Analysis::of_rule(rule.clone(), &model, jobs)?;
                witness::check(&ratio, witness, |w| {
                    witness::of_rule(&rule, &model, Some(jobs), w)
                })?;
                (analysis, ratio)
            }
            (
                _,
                &Claim::WorstCase(WorstCaseClaim {
                    subject: Subject::Dense,
                    machines,
                    jobs,
                    ref supremum,
                }),
            ) => {
                let (analysis, ratio) =
                    (Analysis::of_dense(machines, jobs)?, supremum.worst_ratio());
                witness::check(&ratio, witness, |w| witness::of_shop(machines, jobs, w))?;
                (analysis, ratio)
            }
            _ => return mismatched(),
        };
        let assumes = claim.rule().and_then(lemma::of_rule).into_iter().collect();
        let mut open = Self { analysis, parts: Vec::new(), assumes, allowance: checker.allowance };
        let Some(bound) = ratio.bounds().1 else {
            return unused("the tree", trunk.is_empty()).map(|()| open);
        };
        // The cases of machine covering leave out ratios below 1.
        let strict = !matches!(ratio, WorstRatio::Approached(_));
        if matches!(claim, Claim::Ratio(_)) {
            let possible = *bound > Rational::one() || (strict && *bound == Rational::one());
            require!(
                possible,
                BoundNotShown,
                "the bound",
                bound,
                "some input has a ratio of 1 or more"
            );
        }
        open.assumes.extend([lemma::SCALING, lemma::RELABELLING]);
        open.assumes.extend(claim.rule().is_none().then_some(lemma::DENSE_STARTS));
        let (lemmas, trunk) = open.analysis.shorten(trunk)?;
        open.assumes.extend(lemmas);
        let mut root = open.analysis.root();
        root.facts.insert(0, open.analysis.supposition(bound, strict));
        let (mut parts, mut facts) = (Vec::new(), 0);
        replay(&open.analysis, root, trunk, |case| {
            facts += 1 + case.facts.len();
            parts.push(case);
            within_limit("the facts in force in all the parts", facts, MAX_PART_FACTS)
        })
        .map_err(|refusal| refusal.within("the trunk"))?;
        Ok(Self { parts, ..open })
    }

    pub(crate) fn close(
        &self,
        part: Ordinal,
        steps: impl IntoIterator<Item = impl Borrow<CaseStep>>,
    ) -> Checked<PartClosed<'_>> {
        let step = format!("part {part}");
        let Some(case) = self.parts.get(part.index()) else {
            return refuse!(ExtraCase, step, "the trunk leaves it open", "there is no such part");
        };
        let mut cases = 0;
        let steps = steps.into_iter().inspect(|step| {
            cases += usize::from(matches!(step.borrow(), CaseStep::Close(_)));
        });
        let closed = || replay(&self.analysis, case.clone(), steps, no_part);
        self.allowance.run(WORK_PER_PART, closed).map_err(|refusal| refusal.within(step))?;
        Ok(PartClosed { of: self, part, cases })
    }

    pub(super) fn finish(&self, closed: Vec<PartClosed>) -> Checked<Proved> {
        let mut counts = vec![0_usize; self.parts.len()];
        for own in closed.iter().filter(|own| std::ptr::eq(own.of, self)) {
            counts[own.part.index()] += 1;
        }
        for (index, count) in counts.into_iter().enumerate() {
            require!(
                count > 0,
                MissingCase,
                format!("part {}", index + 1),
                "it is proved",
                "it is missing"
            );
            require!(
                count < 2,
                ExtraCase,
                format!("part {}", index + 1),
                "it is given once",
                count
            );
        }
        let cases_in_parts = closed.iter().map(|closed| closed.cases).sum();
        Ok(Proved { cases_in_parts, ..self.assumes.clone().into() })
    }
}

/// Checks a tree with no parts, which shows that no case has a ratio above `bound`. Returns the
/// lemmas of its shortcut.
pub(super) fn replay_whole(
    mut analysis: Analysis,
    bound: &Rational,
    steps: &[CaseStep],
) -> Checked<&'static [Lemma]> {
    let (lemmas, steps) = analysis.shorten(steps)?;
    let mut root = analysis.root();
    root.facts.insert(0, analysis.supposition(bound, true));
    replay(&analysis, root, steps, no_part).map(|()| lemmas)
}

fn no_part(_: Case) -> Checked<()> {
    refuse!(BadStep, "`Part`", "it is in the trunk", "it is inside a part")
}

/// Each open case knows how many facts it inherits; those of other branches are dropped.
fn replay(
    analysis: &Analysis,
    root: Case,
    steps: impl IntoIterator<Item = impl Borrow<CaseStep>>,
    mut defer: impl FnMut(Case) -> Checked<()>,
) -> Checked<()> {
    let mut facts = Vec::new();
    tree::replay((0, 0, root), steps, |(inherited, mut pigeonholes, case), step| {
        facts.truncate(inherited);
        facts.extend(case.facts);
        let cases = match step.borrow() {
            CaseStep::Split => analysis.split(&case.state, None),
            CaseStep::Place(job) => analysis.split(&case.state, Some(*job)),
            CaseStep::Pigeonhole(weights) => {
                pigeonholes += 1;
                within_limit(
                    "the `Pigeonhole` steps of one branch",
                    pigeonholes,
                    MAX_NESTED_PIGEONHOLES,
                )?;
                analysis.pigeonhole(&case.state, weights)
            }
            CaseStep::Critical | CaseStep::Greedy => {
                refuse!(BadStep, "a shortcut", "it stands before the tree of a rule", "it does not")
            }
            CaseStep::Close(multipliers) => contradiction(&facts, multipliers).map(|()| Vec::new()),
            CaseStep::Part => defer(Case { facts: facts.clone(), ..case }).map(|()| Vec::new()),
        }?;
        Ok(cases.into_iter().map(|case| (facts.len(), pigeonholes, case)).collect())
    })
}

/// No variable is negative. So a positive combination of the facts with no positive coefficient
/// is false if its constant is negative, or is 0 while one of the facts is strict.
pub(super) fn contradiction(facts: &[Fact], multipliers: &[(Ordinal, Rational)]) -> Checked<()> {
    let (mut sum, mut strict) = (LinearForm::default(), false);
    for (number, multiplier) in multipliers {
        let Some(fact) = facts.get(number.index()) else {
            return refuse!(
                BadStep,
                "`Close`",
                format!("fact {number}"),
                format!("{} are in force", facts.len())
            );
        };
        let whole = multiplier.is_positive() && *multiplier == multiplier.floor();
        require!(
            whole,
            WrongSign,
            "`Close`",
            multiplier,
            "a multiplier must be a positive whole number"
        );
        if multiplier.to_i64().is_none() {
            allowance::earn(multiplier.bits());
        }
        allowance::spend(fact.form.coefficients().len())?;
        sum.add_multiple(multiplier, &fact.form);
        strict |= fact.strict;
    }
    let terms = sum.coefficients();
    let absurd = !terms.iter().any(Rational::is_positive)
        && (strict || terms.first().is_some_and(Rational::is_negative));
    let follows = || format!("{terms:?} · (1, ratio, times…) {} 0", if strict { ">" } else { "≥" });
    require!(absurd, NoContradiction, "`Close`", "a contradiction", follows());
    Ok(())
}
