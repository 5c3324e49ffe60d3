//! A theorem for all inputs. The proposition is what the checker proves: that in each case the
//! premises imply an inequality. What that says about schedules stands around it, marked as unchecked.

use super::document::{Block, Document, Span, in_words, prose};
use super::theorem_words::{REASONS, SYMBOLS, WORDS};
use super::{controllable, open_shop, parallel, rule};
use crate::certificate::TheoremClaim;
use crate::certificate::evidence::{CaseProof, Term};
use crate::check::internal::{TheoremProblem, named};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::MachineModel;
use crate::render::label::count;
use crate::rule::RuleName;
use crate::sorting;

/// A longer identity is not one to follow by hand.
const LONGEST_IDENTITY: usize = 900;
const LONGEST_FACTOR: usize = 40;

const DIFFERENCES: &str = "Let $g$ be the right side of the inequality to be proved minus its left side. Write the same \
    difference for premise $(k)$ as $h_k$ if that is an inequality, and as $eta_k$ if it is an equation. \
    Then $h_k >= 0$, strictly if the premise is strict, and $eta_k = 0$.";

/// The names and formulas of the premises so far, numbered in the order in which they first appear.
type Premises = Vec<(&'static str, &'static str)>;

pub(super) fn describe(document: &mut Document, claim: &TheoremClaim, proofs: &[CaseProof]) {
    let words = WORDS.iter().find(|words| words.name == claim.name);
    let (Some(theorem), Some(words)) = (named(&claim.name), words) else { return };
    let budget =
        if theorem.name == "any-assignment" { ", or within a budget $C <= m*Copt$" } else { "" };
    // One step of the FPTAS has several inequalities, so its setting gives the aim in words.
    let lead = prose(&match theorem.name {
        "fptas-step" => format!(" {}", words.setting),
        _ => format!(" {} The aim is ${}${budget}.", words.setting, theorem.conclusion),
    });
    let title = Span::Strong(format!("{}.", words.title));
    document.blocks.push(Block::Opening([title].into_iter().chain(lead).gather()));
    if theorem.problem == TheoremProblem::Parallel {
        parallel::define_load(document, &MachineModel::identical(2).with_ready_times());
    }
    match theorem.name {
        "list-bound" => rule::define(document, &RuleName::List),
        "h-bound" => controllable::define_h(document),
        name if name.starts_with("threshold") => {
            rule::define(document, &RuleName::Threshold(Rational::zero()));
            rule::define_stops(document);
        }
        _ if theorem.problem == TheoremProblem::OpenShop => open_shop::define_dense(document),
        _ => {}
    }
    document.say(words.reduction);
    document.add(
        "The checker verifies only the algebra of this argument, which is the proposition below.",
    );

    let (mut known, mut cases, mut identities) = (Premises::new(), Vec::new(), Vec::new());
    for (index, ((case, proof), (_, about))) in
        theorem.cases.iter().zip(proofs).zip(words.cases).enumerate()
    {
        let in_force = theorem.premises.iter().filter(|own| theorem.premise(case, own.0).is_some());
        let given = premises(&mut known, in_force.copied().gather());
        let (name, short) = match proofs.len() {
            1 => Default::default(),
            _ => (
                format!("Case {} ({about}). ", index + 1),
                format!("Case\u{a0}{}:\u{a0}", index + 1),
            ),
        };
        cases.push(prose(&format!("{name}If {given}, then ${}$.", printed(theorem.goal(case)))));
        identities.push((short, identity(&known, proof), proof.sum.len()));
    }
    let numbered = known.iter().zip(1..);
    let numbered: Vec<_> =
        numbered.map(|(own, number)| format!("$({number})$\u{a0}${}$", printed(own.1))).gather();
    let mut statement = prose(&format!(
        "Let all symbols be real, and number the premises as follows: {}.",
        numbered.join("; ")
    ));
    if let [only] = theorem.cases {
        cases.clear();
        statement = prose(&format!(
            "Let all symbols be real. If {}, then ${}$.",
            in_words(numbered),
            printed(theorem.goal(only))
        ));
    }
    let title = prose(&format!("{}: the algebra", words.title));
    document.blocks.push(Block::Proposition { title, statement, cases });
    document.start_proof("");
    document.once(DIFFERENCES, "The symbols $g$, $h_k$ and $eta_k$ are as in the proof of");
    verified_identities(document, &identities);
    document.end_proof();
    reasons(document, theorem.name, &known);
}

/// Each case has its name, its identity if that is short enough, and the number of its terms.
fn verified_identities(document: &mut Document, cases: &[(String, Option<String>, usize)]) {
    let unprinted = |terms| format!("an identity of {}", count(terms, "term", "terms"));
    match cases {
        [(_, Some(identity), _)] => {
            document.add("By expanding both sides, the checker confirms the identity");
            document.display(&printed(identity));
        }
        [(_, None, terms)] => document.add(&format!(
            "The checker confirms {} from the certificate, with $g$ on the left.",
            unprinted(*terms)
        )),
        _ => {
            document.add("By expanding both sides, the checker confirms these identities:");
            document.list(cases.iter().map(|(name, identity, terms)| match identity {
                Some(identity) => format!("{name}${}$.", printed(identity)),
                None => format!("{name}{}, in the certificate.", unprinted(*terms)),
            }));
        }
    }
    let is_plain =
        |identity: &Option<String>| identity.as_ref().is_some_and(|own| own.starts_with("g ="));
    let multiplier = match (cases.iter().all(|case| is_plain(&case.1)), cases) {
        (true, _) => "",
        (false, [(_, Some(_), _)]) => ". The multiplier of $g$ on the left is positive",
        (false, _) => ". The multiplier of $g$ on the left, if any, is positive",
    };
    document.add(&format!("On the right, terms with an $eta_k$ vanish and no other is negative{multiplier}. So\u{a0}$g >= 0$."));
}

/// Numbers the premises that are new, and lists the numbers of all.
fn premises(known: &mut Premises, in_force: Premises) -> String {
    let new: Premises = in_force.iter().filter(|own| !known.contains(own)).copied().gather();
    known.extend(new);
    let given = known.iter().zip(1..).filter(|(own, _)| in_force.contains(own));
    in_words(given.map(|(_, number)| format!("$({number})$")).gather())
}

/// Why the premises hold of schedules.
fn reasons(document: &mut Document, theorem: &str, known: &Premises) {
    let own = REASONS
        .iter()
        .filter(|(theorems, ..)| theorems.split(' ').any(|own| theorem.starts_with(own)));
    let mut sentences = Vec::new();
    for (_, names, reason) in own {
        let numbers =
            known.iter().zip(1..).filter(|(own, _)| names.split(' ').any(|name| name == own.0));
        let numbers: Vec<usize> = numbers.map(|(_, number)| number).gather();
        let cited = in_words(numbers.iter().map(|number| format!("({number})")).gather());
        sentences.extend(numbers.first().map(|first| (*first, reason.replace("{}", &cited))));
    }
    sorting::sort(&mut sentences);
    document.blocks.push(Block::Paragraph(vec![Span::Emphasis(
        "Why the premises hold (not checked).".into(),
    )]));
    sentences.iter().for_each(|(_, sentence)| document.add(sentence));
    document.add("The other premises restate a definition or a range.");
}

/// A formula with symbols in place of the checker's longer names.
fn printed(formula: &str) -> String {
    let characters: Vec<char> = formula.chars().gather();
    let in_word = |c: &char| c.is_ascii_alphanumeric() || *c == '_';
    let symbol =
        |word: String| SYMBOLS.iter().find(|own| own.0 == word).map_or(word, |own| own.1.into());
    characters.chunk_by(|a, b| in_word(a) && in_word(b)).map(String::from_iter).map(symbol).gather()
}

fn identity(premises: &Premises, proof: &CaseProof) -> Option<String> {
    let left = match sum(premises, &proof.multiplier)? {
        one if one == "1" => "g".into(),
        factor if proof.multiplier.len() == 1 => format!("{factor}*g"),
        factor => format!("({factor})*g"),
    };
    Some(format!("{left} = {}", sum(premises, &proof.sum)?))
        .filter(|text| text.len() <= LONGEST_IDENTITY)
}

/// The terms that vanish come last.
fn sum(known: &Premises, terms: &[Term]) -> Option<String> {
    let mut written = Vec::new();
    for Term { coefficient, premises, square } in terms {
        let size = if coefficient.is_negative() { -coefficient } else { coefficient.clone() };
        let mut factors = Vec::new();
        if size != Rational::one() || (premises.is_empty() && square.is_none()) {
            factors.push(if size == size.floor() { size.to_string() } else { format!("({size})") });
        }
        let numbers = premises.iter().map(|name| known.iter().position(|own| own.0 == name));
        let mut numbers: Vec<_> = numbers.gather::<Option<_>>()?;
        sorting::sort(&mut numbers);
        let is_equation = |number: usize| known[number].1.contains(" = ");
        for run in numbers.chunk_by(|a, b| a == b) {
            let symbol =
                format!("{}_{}", if is_equation(run[0]) { "eta" } else { "h" }, run[0] + 1);
            factors.push(if run.len() == 1 { symbol } else { format!("{symbol}^{}", run.len()) });
        }
        factors.extend(square.as_ref().map(|base| match base.chars().all(char::is_alphabetic) {
            true => format!("{base}^2"),
            false => format!("({base})^2"),
        }));
        if factors.iter().any(|factor| factor.len() > LONGEST_FACTOR) {
            return None;
        }
        let vanishes = numbers.iter().copied().any(is_equation);
        written.push(((vanishes, numbers), coefficient.is_negative(), factors.join("*")));
    }
    sorting::sort_by(&mut written, |a, b| a.0.cmp(&b.0));
    let mut text = String::new();
    for (_, negative, product) in written {
        text += match (negative, text.is_empty()) {
            (true, _) => " - ",
            (false, true) => "",
            (false, false) => " + ",
        };
        text += &product;
    }
    Some(if text.is_empty() { "0".into() } else { text })
}
