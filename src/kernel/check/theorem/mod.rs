//! Theorems for all inputs: a goal, times a positive polynomial, is a sum of non-negative terms.

mod table;

use table::TheoremCase;
pub(crate) use table::TheoremProblem;
pub(crate) use table::{THEOREMS, Theorem};

use super::Lemma;
use super::refusal::{Checked, refuse, require, within_limit};
use crate::certificate::TheoremClaim;
use crate::certificate::evidence::{CaseProof, Term};
use crate::exact::{Inequality, Polynomial, PolynomialError, Relation};

const MAX_TERMS: usize = 1_000;

pub(crate) fn named(name: &str) -> Option<&'static Theorem> {
    THEOREMS.iter().find(|theorem| theorem.name == name)
}

/// One implication of a theorem, which is exactly what the checker proves.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct ProvedCase {
    /// The case's name.
    pub name: &'static str,
    /// The names and inequalities of the premises in force.
    pub premises: Vec<(&'static str, &'static str)>,
    /// The inequality that follows from them, for all real values of the symbols.
    pub goal: &'static str,
}

pub(super) fn cases(claim: &TheoremClaim) -> Vec<ProvedCase> {
    let Some(theorem) = named(&claim.name) else { return Vec::new() };
    let proved = |case: &TheoremCase| {
        let premises =
            theorem.premises.iter().filter(|premise| theorem.premise(case, premise.0).is_some());
        ProvedCase {
            name: case.name,
            premises: premises.copied().collect(),
            goal: theorem.goal(case),
        }
    };
    theorem.cases.iter().map(proved).collect()
}

pub(super) fn check(claim: &TheoremClaim, proofs: &[CaseProof]) -> Checked<Vec<Lemma>> {
    let Some(theorem) = named(&claim.name) else {
        return refuse!(
            UnknownTheorem,
            "the name",
            format!("{:?}", claim.name),
            "no theorem has it"
        );
    };
    let printed = |text: &str| text.split_whitespace().collect::<String>();
    let same = printed(&claim.conclusion) == printed(theorem.conclusion);
    require!(
        same,
        UnknownTheorem,
        "the conclusion",
        format!("{:?}", claim.conclusion),
        theorem.conclusion
    );
    for (index, case) in theorem.cases.iter().enumerate() {
        let step = format!("case `{}`", case.name);
        let Some(proof) = proofs.get(index).filter(|proof| proof.case == case.name) else {
            return refuse!(MissingCase, step, "it is proved", "its proof is not in its place");
        };
        check_case(theorem, case, proof).map_err(|refusal| refusal.within(step))?;
    }
    let cases = theorem.cases.len();
    require!(proofs.len() == cases, ExtraCase, "the number of cases", proofs.len(), cases);
    let premises = theorem.premises.iter().map(|&(name, says)| Lemma { name, says });
    Ok([Lemma { name: "reduction", says: theorem.reduction }].into_iter().chain(premises).collect())
}

fn check_case(theorem: &Theorem, case: &TheoremCase, proof: &CaseProof) -> Checked<()> {
    let (multiplier, positive) = expand(theorem, case, &proof.multiplier)?;
    require!(
        positive,
        WrongSign,
        "the multiplier",
        "it is positive",
        "none of its terms is sure to be"
    );
    let goal: Inequality = algebra(theorem.goal(case).parse())?;
    let (sum, _) = expand(theorem, case, &proof.sum)?;
    let left = algebra(multiplier.times(&goal.slack))?;
    let gap =
        || algebra(left.clone().plus(&sum.negated())).map(|gap| format!("they differ by {gap}"));
    require!(left == sum, IdentityFails, "the identity", "multiplier × goal = sum", gap()?);
    Ok(())
}

/// The sum of terms that are never negative, and whether one of them is always positive.
fn expand(theorem: &Theorem, case: &TheoremCase, terms: &[Term]) -> Checked<(Polynomial, bool)> {
    let factors = terms.iter().map(|term| 1 + term.premises.len()).sum();
    within_limit("the terms and their factors", factors, MAX_TERMS)?;
    let (mut sum, mut positive) = (Polynomial::default(), false);
    for Term { coefficient, premises, square } in terms {
        let mut product = Polynomial::constant(coefficient.clone());
        let mut relations = Vec::new();
        for name in premises {
            let Some(text) = theorem.premise(case, name) else {
                return refuse!(
                    UnknownPremise,
                    "a term",
                    format!("premise {name:?}"),
                    "this case has no such premise"
                );
            };
            let premise: Inequality = algebra(text.parse())?;
            product = algebra(product.times(&premise.slack))?;
            relations.push(premise.relation);
        }
        if let Some(base) = square {
            let base: Polynomial = algebra(base.parse())?;
            product = algebra(product.times(&algebra(base.times(&base))?))?;
            relations.push(Relation::AtLeastZero);
        }
        // A term with an equation among its factors is 0, whatever its sign.
        let allowed = !coefficient.is_negative() || relations.contains(&Relation::Zero);
        require!(allowed, WrongSign, "a term", coefficient, "a coefficient may not be negative");
        positive |= coefficient.is_positive() && relations.iter().all(|r| *r == Relation::Positive);
        sum = algebra(sum.plus(&product))?;
    }
    Ok((sum, positive))
}

fn algebra<T>(outcome: Result<T, PolynomialError>) -> Checked<T> {
    outcome.or_else(|error| match error {
        PolynomialError::PastLimit(_) => {
            refuse!(PastLimit, "a polynomial", "it is within the limits", error)
        }
        PolynomialError::Malformed(_) => refuse!(BadStep, "a polynomial", "it is one", error),
    })
}
