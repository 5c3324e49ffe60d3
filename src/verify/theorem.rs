//! The proofs of the checker's theorems.
//!
//! A proof is written as a multiplier and a sum, each a polynomial in the *names* of premises. A
//! name stands for that premise's larger side minus its smaller, and `square` for the square of the
//! polynomial given. Multiplying out gives the certificate's terms.

use crate::certificate::evidence::{CaseProof, Evidence, Term};
use crate::certificate::{Certificate, Claim, TheoremClaim};
use crate::check::internal::named;
use crate::exact::Polynomial;
use crate::gather::Gather;

/// Shorthands: m, ρ, 2q − 1 − ρ, q, and k1, k2, t, each in terms of premises.
const SHORTHANDS: [(&str, &str); 7] = [
    ("$m", "(machines + 1)"),
    ("$rho", "(ratio + 1)"),
    ("$mix", "(2*root + ratio)"),
    ("$q", "(root + ratio + 1)"),
    ("$k1", "(early_machines + 1)"),
    ("$k2", "(late_machines + 1)"),
    ("$t", "(gap_jobs + 1)"),
];

/// Theorem, case, multiplier, sum, and what `square` is the square of.
#[rustfmt::skip]
const PROOFS: &[[&str; 5]] = &[
    ["threshold-normal-stop", "ends_in_band", "$m", "band_top + (1 + epsilon)*mean_load", ""],
    ["threshold-normal-stop", "ends_with_rest", "$m", "$m*rest_load + band_bottom + (1 + epsilon)*mean_load", ""],
    ["list-bound", "ends_with_ready_time", "1", "$m*ready_time + machines*optimum", ""],
    ["list-bound", "ends_with_job", "1", "$m*last_job + least_loaded + mean_load + machines*longest_job", ""],
    ["threshold-bound", "ends_in_band", "1", "band_top + (1 + epsilon)*mean_load + paper_epsilon*optimum", ""],
    ["threshold-bound", "ends_with_rest", "1", "$m*rest_load + band_bottom + (1 + epsilon)*mean_load + paper_epsilon*optimum", ""],
    ["threshold-bound", "ends_with_ready_time", "1", "$m*ready_time + machines*optimum", ""],
    ["threshold-bound", "ends_with_job", "1", "$m*last_job + least_loaded + mean_load + machines*longest_job", ""],
    ["h-bound", "heavy_cheap", "1", "compression*(unit_cost*square + full_share*$mix*(unit_cost - $rho))", "q - 1"],
    ["h-bound", "heavy_middle", "$rho", "compression*(square + middle_share*(unit_cost - $rho))", "c*q - rho"],
    ["h-bound", "heavy_dear", "1", "compression*($rho*capped_cost + no_share*$mix*(unit_cost - $rho))", ""],
    ["h-bound", "light_cheap", "1", "compression*unit_cost*(square + full_share*$mix)", "q - 1"],
    ["h-bound", "light_middle", "$rho", "compression*(square + middle_share*unit_cost)", "c*q - rho"],
    ["h-bound", "light_dear", "1", "compression*($rho*capped_cost + no_share*$mix*unit_cost)", ""],
    ["h-bound", "prices", "1", "-root_squared", ""],
    ["h-bound", "total", "1", "$mix*beats_shares + $rho*beats_full + job_sum + $q^2*price_bound + root_squared*optimum", ""],
    ["any-assignment", "total_cost", "1", "borrowed_total + total_time + machines*optimal_cost", ""],
    ["any-assignment", "budget", "1", "borrowed_makespan + total_time", ""],
    ["fptas-step", "end_time", "1", "(1 + deterioration)*close_end + factor*time", ""],
    ["fptas-step", "on_time", "1", "close_cost + (1 + due_date_cost)*close_end + kept_on_time - (factor + 1)*true_on_time", ""],
    ["fptas-step", "tardy", "1", "close_cost + close_end + kept_tardy + factor*tardy_cost - (factor + 1)*true_tardy", ""],
    ["fptas-step", "rejected", "1", "close_cost + factor*penalty", ""],
    ["fptas-step", "trimmed_end", "1", "same_box + (grid_factor + 1)*close_end", ""],
    ["fptas-step", "trimmed_cost", "1", "cheapest_in_box + close_cost + grid_factor*(factor + 1)*true_cost", ""],
    ["fptas-growth", "start", "1", "empty_product - no_steps*power*step_size", ""],
    ["fptas-growth", "next", "1", "invariant + power*(steps + 1)*square", "delta"],
    ["fptas-growth", "end", "small_epsilon + 1", "epsilon*small_epsilon + 2*invariant + power*all_steps", ""],
    ["dense-no-gap", "no_gap", "1", "$m*no_gap + all_busy + machines*job_length", ""],
    [
        "dense-one-gap", "one_gap", "$k2*(1 + $t)",
        "($k1 + $k2)*$k2*(1 + $t)*one_gap + ($k2*($k1 + $k2 - 1) + ($k1 + $k2)*$t*late_machines)*job_length \
         + ($k2 + ($k1 + $k2)*$t)*late_load + $k1*gap_job_length + $k2*early_load",
        "",
    ],
    ["conjecture-algebra", "fraction_falls", "1", "top_drops_more*(top + proper) + bottom_drops*proper", ""],
    ["conjecture-algebra", "wait_piece", "1", "job_counter*(machine_counter + (waits_left + 1)*weight)", ""],
    ["conjecture-algebra", "job_sum", "waits_left + 1", "(waits_left + 1)*(pieces_left + run_pieces) + wait_pieces + busy_waits*few_waits", ""],
    ["conjecture-algebra", "share_falls", "1", "job_sum", ""],
    ["conjecture-algebra", "two_ends", "1", "(spare + 1)*(first_potential + (bound + 1)*never_rises) + (bound + 1)*last_potential", ""],
];

pub(super) fn certificate(name: &str) -> Result<Certificate, String> {
    let theorem = named(name).ok_or(format!("there is no theorem {name}"))?;
    let mut cases = Vec::new();
    for [_, case, multiplier, sum, square] in PROOFS.iter().filter(|proof| proof[0] == name) {
        cases.push(CaseProof {
            case: case.to_string(),
            multiplier: terms(multiplier, square)?,
            sum: terms(sum, square)?,
        });
    }
    let claim = TheoremClaim { name: name.into(), conclusion: theorem.conclusion.into() };
    Ok(Certificate::new(Claim::Theorem(claim), Evidence::Theorem { cases }))
}

fn terms(text: &str, square: &str) -> Result<Vec<Term>, String> {
    let longhand = SHORTHANDS
        .iter()
        .rev()
        .fold(text.to_string(), |text, (short, long)| text.replace(short, long));
    let polynomial = longhand.parse::<Polynomial>().map_err(|error| error.to_string())?;
    let term = |(factors, coefficient): (&[String], &crate::exact::Rational)| Term {
        coefficient: coefficient.clone(),
        premises: factors.iter().filter(|factor| *factor != "square").cloned().gather(),
        square: factors.iter().any(|factor| factor == "square").then(|| square.into()),
    };
    Ok(polynomial.terms().map(term).gather())
}
