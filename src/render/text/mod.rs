//! A claim as a section of a paper: one document, written as LaTeX or as Typst.

mod batch;
mod controllable;
mod document;
mod latex;
mod math;
mod open_shop;
mod parallel;
mod rejection;
mod theorem;
mod typst;
mod worst_case;

use super::figure;
use super::file::Source;
use super::label::{self, clipped};
use crate::certificate::Claim;
use crate::certificate::evidence::Evidence;
use crate::check::{Lemma, Verified};
use document::{Block, Document, Span, listed, prose};

pub(super) fn latex(verified: &Verified, source: Option<&Source>) -> String {
    latex::write(&describe(verified, source, figure::tikz(verified).ok()))
}

pub(super) fn typst(verified: &Verified, source: Option<&Source>) -> String {
    typst::write(&describe(verified, source, figure::svg(verified).ok()))
}

fn describe(verified: &Verified, source: Option<&Source>, figure: Option<String>) -> Document {
    let mut document = Document { heading: heading(verified.claim()), blocks: Vec::new() };
    document.paragraph("Claim", vec![Span::Text(label::statement(verified))]);
    document.blocks.extend(figure.map(Block::Figure));
    captions(&mut document, verified);
    details(&mut document, verified);
    if !matches!(verified.claim(), Claim::Theorem(_)) {
        lemmas(&mut document, verified);
    }
    if let Some(Source { name, sha256 }) = source {
        let file = match name.is_empty() {
            true => Span::Text("The file".into()),
            false => Span::Code(clipped(name, 200)),
        };
        let hash = [Span::Text(" has the SHA-256".into()), Span::Hash(sha256.clone())];
        document.paragraph("Certificate", [file].into_iter().chain(hash).collect());
    }
    document
}

fn heading(claim: &Claim) -> &'static str {
    match claim {
        Claim::Parallel(_) => "A schedule on parallel machines",
        Claim::Controllable(_) => "A schedule with controllable times",
        Claim::Preemptive(_) => "Controllable times with preemption",
        Claim::Frontier(_) => "The frontier of cost and makespan",
        Claim::Batch(_) => "Equal jobs on a batch machine",
        Claim::Rejection(_) => "Deteriorating jobs with rejection",
        Claim::OpenShop(_) => "An open-shop schedule",
        Claim::WorstCase(_) => "A worst-case ratio",
        Claim::Theorem(_) => "A theorem for all inputs",
    }
}

fn captions(document: &mut Document, verified: &Verified) {
    let caption = verified.caption();
    let names = caption.job_names.iter().zip(1..);
    let names = names.map(|(name, job)| format!("{job} “{}”", clipped(name, 40)));
    let notes = [
        label::caption(verified).map(|title| format!("“{title}”.")),
        (!caption.found_by.is_empty())
            .then(|| format!("Found by “{}”.", clipped(&caption.found_by, 60))),
        caption.partial.then(|| "Partial: the run was stopped early.".into()),
        (!caption.job_names.is_empty()).then(|| format!("Job names: {}.", listed(names))),
    ];
    let notes: Vec<_> = notes.into_iter().flatten().collect();
    if !notes.is_empty() {
        document.paragraph("Caption (not checked)", vec![Span::Text(notes.join(" "))]);
    }
}

fn details(document: &mut Document, verified: &Verified) {
    match (verified.claim(), verified.evidence()) {
        (Claim::Parallel(claim), Evidence::Parallel { best, lower }) => {
            parallel::describe(document, claim, best.as_deref(), lower);
        }
        (
            Claim::Controllable(claim),
            Evidence::Controllable { least_makespan, prices, best, tree },
        ) => {
            controllable::describe(document, claim, prices, best.as_ref(), tree);
            controllable::least_makespan(document, least_makespan.as_ref());
        }
        (Claim::Preemptive(claim), Evidence::Preemptive { prices }) => {
            controllable::preemptive(document, claim, prices);
        }
        (Claim::Frontier(claim), Evidence::Frontier { least_makespan, vertices }) => {
            controllable::frontier(document, claim, vertices);
            controllable::least_makespan(document, least_makespan.as_ref());
        }
        (Claim::Batch(claim), Evidence::Batch { regions, overload }) => {
            batch::describe(document, claim, regions, overload.as_ref());
        }
        (Claim::Rejection(claim), Evidence::Rejection { best, tree }) => {
            rejection::describe(document, claim, best.as_ref(), tree);
        }
        (Claim::OpenShop(claim), Evidence::OpenShop { best, lower, dense_tree }) => {
            open_shop::describe(document, claim, best.as_ref(), lower, dense_tree);
        }
        (Claim::WorstCase(claim), Evidence::WorstCase { witness, trunk, .. }) => {
            worst_case::describe(document, claim, witness.as_ref(), trunk);
        }
        (Claim::Theorem(claim), Evidence::Theorem { cases }) => {
            theorem::describe(document, claim, cases);
        }
        // The checker accepts no other pairing.
        _ => {}
    }
}

fn lemmas(document: &mut Document, verified: &Verified) {
    if verified.assumes().is_empty() {
        return document.say("Premises", "The checker takes no lemma on trust for this claim.");
    }
    document.say("Premises", "The checker takes the following on trust.");
    let item = |lemma: &Lemma| prose(&format!("`{}`: {}.", lemma.name, lemma.says));
    document.blocks.push(Block::List(verified.assumes().iter().map(item).collect()));
}
