//! A claim as a proposition of a paper: one document, written as LaTeX or as Typst.

mod batch;
mod controllable;
mod document;
mod latex;
mod lemma;
mod math;
mod method;
mod open_shop;
mod parallel;
mod prices;
mod rejection;
mod rule;
mod table;
mod theorem;
mod theorem_words;
mod typst;
mod worst_case;

pub(super) use latex::Defined;

use super::caption::{quotable, quoted};
use super::figure::{self, Figure};
use super::file::{Source, sha256};
use super::label::{self, number};
use crate::certificate::Claim;
use crate::certificate::evidence::Evidence;
use crate::check::Verified;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::LoadObjective;
use document::{Block, Document, Span, listed, prose};

/// With no `appendix` to refer to, the text stands alone.
pub(super) fn latex(
    verified: &Verified,
    source: Option<&Source>,
    appendix: Option<&mut Defined>,
) -> String {
    let mut document = start(verified, source, figure::tikz(verified).ok());
    let is_alone = appendix.is_none();
    let mut nothing = Defined::default();
    let appendix = appendix.unwrap_or(&mut nothing);
    appendix.teach(&mut document);
    describe(&mut document, verified, source, is_alone);
    appendix.learn(&mut document);
    latex::write(&document, &label::statement(verified), is_alone)
}

pub(super) fn typst(verified: &Verified, source: Option<&Source>) -> String {
    let mut document = start(verified, source, figure::svg(verified).ok());
    describe(&mut document, verified, source, true);
    typst::write(&document, &label::statement(verified))
}

fn start(verified: &Verified, source: Option<&Source>, figure: Option<Figure>) -> Document {
    // A theorem's premises stand in its statement.
    let is_theorem = matches!(verified.claim(), Claim::Theorem(_));
    let lemmas = if is_theorem { Vec::new() } else { verified.assumes().to_vec() };
    Document::new(reference(verified, source), figure, lemmas)
}

/// The certificate's title, and which program found it, are no part of a claim and are left out.
fn describe(document: &mut Document, verified: &Verified, source: Option<&Source>, is_alone: bool) {
    details(document, verified);
    if !matches!(verified.claim(), Claim::Theorem(_)) {
        document.end_proof();
    }
    let mut notes = source.map(file).unwrap_or_default();
    notes.extend(job_names(verified).map(Span::Text));
    document.blocks.extend((!notes.is_empty()).then_some(Block::Footnote(notes)));
    if is_alone {
        what_is_trusted(document);
    }
}

/// What an appendix says once for all its propositions.
fn what_is_trusted(document: &mut Document) {
    if document.lemmas.is_empty() {
        return;
    }
    let mut spans = prose("The checker takes the following on trust.");
    for own in &document.lemmas {
        spans.extend(prose(&format!(" Lemma\u{a0}@{}@: ", own.name)));
        spans.extend(lemma::brief(own));
    }
    document.blocks.push(Block::Footnote(spans));
}

/// `cert:` and the stem of the file's name, or else the start of a hash.
fn reference(verified: &Verified, source: Option<&Source>) -> String {
    let name = source.and_then(|source| source.name.rsplit('/').next()).unwrap_or_default();
    let stem = name.trim_end_matches(".gz").trim_end_matches(".ron");
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
    if (1..=100).contains(&stem.len()) && stem.chars().all(is_plain) {
        return format!("cert:{stem}");
    }
    let of_claim = || sha256(&(verified.statement() + &crate::report::plain_text(verified)));
    format!("cert:{}", &source.map_or_else(of_claim, |source| source.sha256.clone())[..8])
}

/// A name that could read as words of ours goes in quotes.
fn file(Source { name, sha256 }: &Source) -> Vec<Span> {
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || "._-/".contains(c));
    let (before, after) = match is_plain {
        _ if name.is_empty() => ("Certificate with", " SHA-256 "),
        true => ("Certificate ", ", SHA-256 "),
        false => ("Certificate “", "”, SHA-256 "),
    };
    let name = (!name.is_empty()).then(|| Span::Code(quotable(name, 200)));
    let hash = [Span::Text(after.into()), Span::Hash(sha256.clone()), Span::Text(". ".into())];
    prose(before).into_iter().chain(name).chain(hash).gather()
}

fn job_names(verified: &Verified) -> Option<String> {
    let names = &verified.caption().job_names;
    let numbered = names.iter().zip(1..).map(|(name, job)| format!("{job} {}", quoted(name, 40)));
    (!names.is_empty()).then(|| format!("Job names (not checked): {}.", listed(numbered)))
}

fn details(document: &mut Document, verified: &Verified) {
    match (verified.claim(), verified.evidence()) {
        (Claim::Parallel(claim), Evidence::Parallel { best, lower }) => {
            parallel::describe(document, claim.into(), best.as_deref());
            parallel::none_shorter(document, claim, lower);
        }
        (Claim::Covering(claim), Evidence::Covering { best, upper }) => {
            parallel::describe(document, claim.into(), best.as_deref());
            parallel::none_fuller(document, claim, upper);
        }
        (
            Claim::Controllable(claim),
            Evidence::Controllable { least_makespan, prices, best, tree },
        ) => {
            controllable::describe(
                document,
                claim,
                least_makespan.as_ref(),
                prices,
                best.as_ref(),
                tree,
            );
        }
        (Claim::Preemptive(claim), Evidence::Preemptive { prices }) => {
            controllable::preemptive(document, claim, prices);
        }
        (Claim::Frontier(claim), Evidence::Frontier { least_makespan, vertices }) => {
            controllable::frontier(document, claim, least_makespan.as_ref(), vertices);
        }
        (Claim::Batch(claim), Evidence::Batch { regions, overload }) => {
            batch::describe(document, claim, regions, overload.as_ref());
        }
        (Claim::Rejection(claim), Evidence::Rejection { best, tree }) => {
            rejection::describe(document, claim, best.is_some(), tree);
        }
        (Claim::OpenShop(claim), Evidence::OpenShop { lower, dense_tree, .. }) => {
            open_shop::describe(document, claim, lower, dense_tree);
        }
        (Claim::WorstCase(_) | Claim::Ratio(_), _) => worst_case::describe(document, verified),
        (Claim::Theorem(claim), Evidence::Theorem { cases }) => {
            theorem::describe(document, claim, cases);
        }
        // The checker accepts no other pairing.
        (
            Claim::Parallel(_)
            | Claim::Controllable(_)
            | Claim::Preemptive(_)
            | Claim::Frontier(_)
            | Claim::Batch(_)
            | Claim::Rejection(_)
            | Claim::OpenShop(_)
            | Claim::Covering(_)
            | Claim::Theorem(_),
            _,
        ) => {}
    }
}

/// What the bounds on the optimum say of the `value` that `symbol` has, in a sentence. The
/// `noun` names what is measured.
fn standing(
    (symbol, value): (&str, &Rational),
    (lower, upper): (&Rational, &Rational),
    (direction, noun): (LoadObjective, &str),
) -> String {
    let (best, better) = match direction {
        LoadObjective::Makespan => ("least possible", "smaller"),
        LoadObjective::MinLoad => ("largest possible", "larger"),
    };
    let (top, bottom) = direction.ratio_terms(value, lower);
    let (above, below) = direction.ratio_terms(symbol, "OPT");
    let optimum = number(lower);
    if lower != upper {
        format!("The {best} {noun}, $OPT$, satisfies ${optimum} <= OPT <= {}$.", number(upper))
    } else if value == lower {
        format!("No schedule has a {better} {noun}.")
    } else if bottom.is_positive() {
        format!(
            "The {best} {noun} is $OPT = {optimum}$, so ${above}/{below} = {}$.",
            number(&(top / bottom))
        )
    } else {
        format!("The {best} {noun} is $OPT = {optimum}$.")
    }
}
