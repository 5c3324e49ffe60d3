//! A changed certificate is refused, or its claim is still true.

use std::collections::HashMap;

use schedcert::certificate::{Certificate, Claim};
use schedcert::check::check;
use schedcert::exact::Rational;
use serde::Deserialize;
use serde_json::Value;

use crate::brute;
use crate::mutate::{mutate, pointers, through_ron};
use crate::random::seeds;
use crate::refusals::{SAMPLES, sample};
use crate::support::q;

/// Counts refusals, and remembers claims so that each is enumerated once.
#[derive(Default)]
struct Judge {
    truths: HashMap<String, Option<bool>>,
    refused: usize,
}

impl Judge {
    /// `None` if the checker accepts a claim too large to enumerate.
    fn judge(&mut self, changed: &Value, original: &Claim) -> Option<()> {
        let Some(Ok(verified)) = through_ron(changed).map(check) else {
            self.refused += 1;
            return Some(());
        };
        let claim = verified.claim();
        let truth = *self
            .truths
            .entry(format!("{claim:?}"))
            .or_insert_with(|| if claim == original { Some(true) } else { brute::holds(claim) });
        assert_ne!(truth, Some(false), "accepted: {}", verified.to_ron().unwrap());
        truth.map(drop)
    }
}

fn claim_of(value: &Value) -> Claim {
    Certificate::deserialize(value).unwrap().claim
}

/// Other values for a number, or for a text with each of its digits changed in turn.
fn changes(value: &Value) -> Vec<Value> {
    match value {
        Value::Number(number) => [-1, 1, 7]
            .map(|step| number.as_u64().unwrap().saturating_add_signed(step).into())
            .into(),
        Value::String(text) => match text.parse::<Rational>() {
            Ok(x) => [
                &x + q("1"),
                &x - q("1"),
                &x + q("1/100"),
                &x - q("1/100"),
                -&x,
                &x * q("2"),
                q("0"),
            ]
            .map(|x| x.to_string().into())
            .into(),
            Err(_) => text
                .match_indices(['1', '2'])
                .map(|(at, _)| format!("{}3{}", &text[..at], &text[at + 1..]).into())
                .collect(),
        },
        _ => Vec::new(),
    }
}

#[test]
fn changing_any_one_number_is_refused_or_leaves_a_true_claim() {
    for name in SAMPLES {
        let (original, mut judge) = (sample(name), Judge::default());
        let (claim, mut changed) = (claim_of(&original), original.clone());
        for pointer in pointers(&original) {
            let own = original.pointer(&pointer).unwrap();
            for change in changes(own) {
                *changed.pointer_mut(&pointer).unwrap() = change;
                assert!(
                    judge.judge(&changed, &claim).is_some(),
                    "{name}{pointer} could not be confirmed"
                );
                *changed.pointer_mut(&pointer).unwrap() = own.clone();
            }
        }
        assert!(judge.refused > 10, "{name}");
    }
}

#[test]
fn dropping_repeating_swapping_and_splicing_prove_nothing_false() {
    let samples: Vec<Value> = SAMPLES.iter().map(|name| sample(name)).collect();
    let claims: Vec<Claim> = samples.iter().map(claim_of).collect();
    let mut judge = Judge::default();
    for mut random in seeds(8_000) {
        let chosen = random.count(0..=samples.len() - 1);
        let (mut changed, donor) =
            (samples[chosen].clone(), &samples[(chosen + random.count(0..=2)) % samples.len()]);
        for _ in 0..random.count(1..=3) {
            mutate(&mut changed, donor, &mut |below| random.count(0..=below - 1));
        }
        judge.judge(&changed, &claims[chosen]);
    }
    assert!(
        judge.refused > 4_000 && judge.truths.len() > 100,
        "{} refused, {} claims",
        judge.refused,
        judge.truths.len()
    );
}
