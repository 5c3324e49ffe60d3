//! The checker's own polynomial for each premise, evaluated on real runs of the algorithms.
//! A premise that is false of the code fails here, and so does a case that no run reaches.

mod controllable;
mod open_shop;
mod parallel;
mod rejection;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::check::internal::{THEOREMS, named};
use crate::exact::{Inequality, Rational, Relation, Surd};

/// Values for the symbols of a theorem.
#[derive(Clone, Debug, Default)]
struct Symbols(BTreeMap<&'static str, Surd>);

trait Symbol {
    fn surd(&self) -> Surd;
}

impl Symbol for Rational {
    fn surd(&self) -> Surd {
        self.clone().into()
    }
}

impl Symbol for Surd {
    fn surd(&self) -> Surd {
        self.clone()
    }
}

impl<T: Symbol> Symbol for &T {
    fn surd(&self) -> Surd {
        T::surd(self)
    }
}

macro_rules! symbols {
    ($base:expr; $($name:ident: $value:expr),* $(,)?) => {{
        let mut symbols: $crate::verify::premise_tests::Symbols = $base.clone();
        $(symbols.0.insert(stringify!($name), $crate::verify::premise_tests::Symbol::surd(&$value));)*
        symbols
    }};
    ($($name:ident: $value:expr),* $(,)?) => {
        symbols!($crate::verify::premise_tests::Symbols::default(); $($name: $value),*)
    };
}
use symbols;

/// Counts how often each case has been seen to hold.
#[derive(Default)]
struct Runs {
    seen: BTreeMap<(&'static str, &'static str), usize>,
    parsed: BTreeMap<&'static str, Inequality>,
}

impl Runs {
    /// Asserts every premise of the case, and its goal.
    fn observe(&mut self, theorem: &'static str, case: &str, symbols: &Symbols) {
        let theorem = named(theorem).unwrap();
        let case = theorem.cases.iter().find(|own| own.name == case).unwrap();
        let premises = case.premises.split(' ').map(|name| theorem.premise(case, name).unwrap());
        for text in premises.chain([theorem.goal(case)]) {
            let Inequality { slack, relation } =
                self.parsed.entry(text).or_insert_with(|| text.parse().unwrap());
            let value = slack.terms().fold(Surd::default(), |sum, (monomial, coefficient)| {
                &sum + &monomial.iter().fold(coefficient.clone().into(), |product, name| {
                    &product * &symbols.0[name.as_str()]
                })
            });
            let sign = value.cmp(&Surd::default());
            let holds = match relation {
                Relation::AtLeastZero => sign.is_ge(),
                Relation::Positive => sign.is_gt(),
                Relation::Zero => sign.is_eq(),
            };
            assert!(holds, "{}, {}: {text} fails at {symbols:?}", theorem.name, case.name);
        }
        *self.seen.entry((theorem.name, case.name)).or_default() += 1;
    }
}

struct Random(ChaCha8Rng);

impl Random {
    fn count(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0.random_range(range)
    }

    /// A multiple of 1/`steps` from 0 to `most`/`steps`.
    fn share(&mut self, most: usize, steps: usize) -> Rational {
        Rational::from(self.count(0..=most)) / Rational::from(steps)
    }

    fn list<T>(
        &mut self,
        length: RangeInclusive<usize>,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.count(length)).map(|_| item(self)).collect()
    }
}

#[test]
fn every_premise_of_every_case_holds_on_real_runs() {
    let mut runs = Runs::default();
    for seed in 0..300 {
        let random = &mut Random(ChaCha8Rng::seed_from_u64(seed));
        parallel::observe(random, &mut runs);
        controllable::observe(random, &mut runs);
        rejection::observe(random, &mut runs);
        open_shop::observe(random, &mut runs);
    }
    for theorem in THEOREMS {
        for case in theorem.cases {
            let count = runs.seen.get(&(theorem.name, case.name)).copied().unwrap_or(0);
            assert!(count >= 5, "{}, {} was seen {count} times", theorem.name, case.name);
        }
    }
}

/// The checker proves only that a goal's slack is not negative.
#[test]
fn every_goal_is_a_weak_inequality() {
    for theorem in THEOREMS {
        for case in theorem.cases {
            let goal: Inequality = theorem.goal(case).parse().unwrap();
            assert_eq!(goal.relation, Relation::AtLeastZero, "{}: {}", theorem.name, case.name);
        }
    }
}
