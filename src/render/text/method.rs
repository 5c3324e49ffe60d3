//! Controllable times: why a method gives the assignment.

use super::document::{Document, in_words, math};
use super::parallel;
use crate::certificate::Method;
use crate::certificate::evidence::PackingProof;
use crate::check::internal::times_to_balance;
use crate::exact::{Rational, Surd};
use crate::gather::Gather;
use crate::problem::{Controllable, Ordinal};
use crate::render::label::{count, rounded};
use crate::rule::{HConstants, Number, makespan};

/// The times of more jobs are not listed.
const MOST_TIMES: usize = 8;
const MOST_HALVINGS: usize = 100;

pub(super) fn justify(
    document: &mut Document,
    instance: &Controllable,
    (method, assignment): (Option<&Method>, &[Ordinal]),
    proof: Option<&PackingProof>,
) {
    let Some(method) = method else { return };
    let times = times_to_balance(instance, method)
        .unwrap_or_else(|| HConstants::lpt(instance.machines).times(instance));
    let total: Rational = instance.jobs.iter().map(|job| &job.time).sum();
    let each = (1..=MOST_TIMES).contains(&times.len()).then_some(&times);
    let each = each.and_then(|all| all.iter().map(|time| shown(time, &total)).gather());
    let each = each.map(|all| format!(", namely {}", in_words(all))).unwrap_or_default();
    let exactly = match times.iter().all(|time| time.to_rational().is_some()) {
        true => "",
        false => " The checker computes exactly with the square root in $q$, so no tie is missed.",
    };
    let given = format!("gets the times $a_j - theta*u_j${each}");
    let (lead, so) = match method {
        Method::HLpt => {
            return document.add(&format!("LPT {given}, and returns this assignment.{exactly}"));
        }
        Method::HExact => {
            (format!("Algorithm A {given}.{exactly} On these"), ", so an exact A may return it")
        }
        Method::NoCompression => ("Without compression".into(), ", so none is smaller"),
    };
    let ready = vec![Surd::zero(); instance.machines];
    let Ok(reached) = makespan(&ready, &times, assignment) else { return };
    let reason = match proof {
        Some(PackingProof::Tree { steps, .. }) => format!(
            "the least possible by a search with {}{}",
            count(parallel::packing_cases(steps), "case", "cases"),
            document.by("packing_exchange")
        ),
        _ if times.iter().max() == Some(&reached) => "the longest time".into(),
        _ => "the mean load".into(),
    };
    let value = shown(&reached, &total).map(|value| format!("{value}, ")).unwrap_or_default();
    document.add(&format!("{lead}, the assignment's makespan is {value}{reason}{so}."));
}

/// A time of at most `most`, exactly if it is rational.
fn shown(time: &Surd, most: &Rational) -> Option<String> {
    if let Some(exact) = time.to_rational() {
        return Some(math(exact));
    }
    let (mut low, mut high) = (Rational::zero(), most.clone());
    for _ in 0..MOST_HALVINGS {
        let middle = (&low + &high) / Rational::from(2);
        *(if Surd::from(middle.clone()) < *time { &mut low } else { &mut high }) = middle.clone();
        if low.is_positive() && rounded(&low) == rounded(&high) {
            return Some(format!("about\u{a0}${}$", rounded(&high).trim_start_matches('≈')));
        }
    }
    None
}
