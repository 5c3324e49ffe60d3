//! A worst-case ratio in words and tables: the witness, and the size of the case tree.

use super::document::Document;
use super::{open_shop, parallel};
use crate::certificate::WorstCaseClaim;
use crate::certificate::evidence::{CaseStep, Witness};
use crate::render::label::count;
use crate::render::witness::RuleWitness;

pub(super) fn describe(
    document: &mut Document,
    claim: &WorstCaseClaim,
    witness: Option<&Witness>,
    trunk: &[CaseStep],
) {
    if let Some(Witness::Shop { instance, starts }) = witness {
        open_shop::shop(document, "Witness", instance, starts);
    } else if let Some(witness) = witness.and_then(|witness| RuleWitness::of(claim, witness)) {
        rule_witness(document, &witness);
    }
    if !trunk.is_empty() {
        // A streamed tree keeps only its trunk, so the steps of the parts are not counted.
        let parts = match trunk.iter().filter(|step| **step == CaseStep::Part).count() {
            0 => String::new(),
            parts => format!(", in {},", count(parts, "part", "parts")),
        };
        let says = format!(
            "Suppose that some input breaks the bound. The checker splits that into cases, \
             each a system of linear inequalities in the unknown times. The certificate's \
             case tree{parts} gives multipliers that add each system up to a contradiction."
        );
        document.say("Upper bound", &says);
    }
}

fn rule_witness(document: &mut Document, witness: &RuleWitness) {
    let RuleWitness { instance, from, assignment, best, best_is_optimal, .. } = witness;
    if let Some(from) = from {
        document.say(
            "Witness",
            "The ratio tends to at least that value along the straight line from this input",
        );
        parallel::tables(document, from);
        document.say("", "to this limit. The loads below are those in the limit.");
    } else {
        document.say("Witness", "This input has at least that ratio.");
    }
    parallel::tables(document, instance);
    if let Some(assignment) = assignment {
        let near = if from.is_some() { " close to the limit" } else { "" };
        document.say("", &format!("The rule gives the machines these jobs{near}."));
        parallel::schedule(document, instance, assignment);
    }
    let says = if *best_is_optimal {
        "This schedule is optimal."
    } else {
        "The optimum is no longer than this schedule."
    };
    document.say("", says);
    parallel::schedule(document, instance, best);
}
