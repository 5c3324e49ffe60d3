//! `Rational` and `Surd` against `BigRational` itself.

use std::hash::{BuildHasher, RandomState};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use schedcert::BigRational;
use schedcert::exact::{MAX_DIGITS, NumberError, Rational, Surd};
use schedcert::problem::{Controllable, ControllableJob, Ordinal};

use crate::support::q;

/// Mostly within a few units of where a word, half a word or two words overflow.
fn whole() -> impl Strategy<Value = BigInt> {
    let edge = (
        prop::sample::select(vec![0_u32, 31, 32, 62, 63, 64, 126, 127, 128, 300]),
        -3..=3,
        any::<bool>(),
    );
    let near_edge = edge.prop_map(|(bits, offset, negative)| {
        ((BigInt::from(1) << bits) + offset) * if negative { -1 } else { 1 }
    });
    prop_oneof![3 => near_edge, 1 => (-12..=12).prop_map(BigInt::from), 1 => any::<i64>().prop_map(BigInt::from)]
}

fn fraction() -> impl Strategy<Value = BigRational> {
    let bottom = prop_oneof![1 => Just(BigInt::from(1)), 3 => whole().prop_filter("not 0", |value| !value.is_zero())];
    (whole(), bottom).prop_map(|(top, bottom)| BigRational::new(top, bottom))
}

/// Equal to the expected value, in lowest terms, and stored as a fresh conversion would be.
fn assert_is(found: Rational, expected: BigRational) {
    let (fresh, hasher) = (Rational::from(expected.clone()), RandomState::new());
    assert_eq!((&found, hasher.hash_one(&found)), (&fresh, hasher.hash_one(&fresh)));
    assert_eq!(BigRational::from(found).into_raw(), expected.into_raw());
}

fn surd(a: &BigRational, b: &BigRational, root: &Surd) -> Surd {
    &Surd::from(Rational::from(a.clone())) + &(root * &Rational::from(b.clone()))
}

proptest! {
    #![proptest_config(Config { cases: 4_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn arithmetic_agrees_with_bigrational(a in fraction(), b in fraction()) {
        let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
        assert_is(&x + &y, &a + &b);
        assert_is(&x - &y, &a - &b);
        assert_is(&x * &y, &a * &b);
        assert_is(&x - &x, BigRational::zero());
        assert_is(&x + &y - &y, a.clone());
        assert_is([&x, &y].into_iter().sum(), &a + &b);
        let mut difference = x.clone();
        difference -= &y;
        assert_is(difference, &a - &b);
        assert_is(-&x, -&a);
        assert_is(x.floor(), a.floor());
        assert_is(x.ceil(), a.ceil());
        if !b.is_zero() {
            assert_is(&x / &y, &a / &b);
        }
        assert_eq!((x.cmp(&y), x == y, x.is_positive(), x.is_negative()), (a.cmp(&b), a == b, a.is_positive(), a.is_negative()));
        assert_eq!(x.to_string(), a.to_string());
        assert_eq!(serde_json::to_value(&x).unwrap(), a.to_string());
        assert_is(x.to_string().parse().unwrap(), a);
    }

    #[test]
    fn a_cost_of_compression_agrees_with_bigrational(pairs in prop::collection::vec((fraction(), fraction()), 0..5)) {
        let amounts: Vec<Rational> = pairs.iter().map(|(x, _)| x.abs().into()).collect();
        let jobs = pairs.iter().map(|(x, c)| ControllableJob::new(x.abs(), x.abs(), c.abs()));
        let instance = Controllable::new(1, jobs.collect()).unwrap();
        let (_, cost) = instance.makespan_and_cost(&vec![Ordinal(1); pairs.len()], &amounts).unwrap();
        assert_is(cost, pairs.iter().map(|(x, c)| (x * c).abs()).sum());
    }

    #[test]
    fn surds_with_a_rational_root_agree_with_bigrational(a in fraction(), b in fraction(), root in fraction()) {
        let found = surd(&a, &b, &Surd::sqrt(&(&root * &root).into()).unwrap());
        assert_is(found.to_rational().unwrap().clone(), a + b * root.abs());
    }

    #[test]
    fn surds_order_and_multiply_like_a_close_fraction(a in fraction(), b in fraction(), c in fraction(), d in fraction(), radicand in 2..50_u32) {
        let root = Surd::sqrt(&radicand.into()).unwrap();
        let (x, y) = (surd(&a, &b, &root), surd(&c, &d, &root));
        let close = BigRational::new_raw((BigInt::from(radicand) << 6_000_u32).sqrt(), BigInt::from(1) << 3_000_u32);
        let (rational, coefficient) = (&a - &c, &b - &d);
        let gap = rational.numer() * coefficient.denom() * close.denom() + coefficient.numer() * rational.denom() * close.numer();
        assert_eq!(x.cmp(&y), gap.cmp(&BigInt::zero()));
        assert_eq!(&x * &y, surd(&(&a * &c + &b * &d * BigInt::from(radicand)), &(&a * &d + &b * &c), &root));
        assert_eq!(x.reciprocal().map(|inverse| &inverse * &x), (x != Surd::default()).then(|| Rational::one().into()));
    }
}

#[test]
fn a_surd_is_told_from_its_best_approximations() {
    let (root, mut close) = (Surd::sqrt(&2.into()).unwrap(), Rational::one());
    for step in 0..200 {
        assert_eq!(Surd::from(close.clone()) < root, step % 2 == 0);
        close = Rational::one() + Rational::one() / (Rational::one() + close);
    }
    assert!(Surd::sqrt(&q("-1")).is_none());
}

#[test]
fn an_unreduced_bigrational_is_reduced() {
    assert_eq!(Rational::from(BigRational::new_raw(2.into(), (-4).into())), q("-1/2"));
}

#[test]
fn decimals_are_exact() {
    for (text, value) in [
        ("0.1", "1/10"),
        ("-1.5E-3", "-3/2000"),
        (".5", "1/2"),
        ("2.", "2"),
        ("+4/6", "2/3"),
        ("1e20", "100000000000000000000"),
    ] {
        assert_eq!(q(text).to_string(), value);
    }
}

#[test]
fn bad_numbers_say_why() {
    assert_eq!("1/0".parse::<Rational>(), Err(NumberError::ZeroDenominator));
    for text in ["1e999999999", "1e-100000", &"7".repeat(MAX_DIGITS + 1)] {
        assert_eq!(text.parse::<Rational>(), Err(NumberError::TooLong));
    }
    for text in ["", ".", "1/-2", "--1", "1_000", "1e", "1/2/3", "0x10", "١"] {
        assert_eq!(text.parse::<Rational>(), Err(NumberError::Malformed(text.into())));
    }
}
