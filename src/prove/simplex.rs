//! An exact simplex method for small programmes with strict inequalities.
//!
//! A strict constraint must hold with a margin δ that is positive but smaller than anything else,
//! so every value is a pair: a number and a multiple of δ. The dictionary expresses the variables
//! in the slacks of the tight constraints, in whole numbers over one determinant. A child node
//! starts from its parent's dictionary.

use std::cmp::Ordering;

use crate::check::worst_case::cases::{Fact, RATIO};
use crate::exact::Rational;

/// Pivots by largest violation before Bland's rule takes over and rules out cycling.
const GREEDY_PIVOTS: usize = 30;

/// A fact, scaled to whole numbers, without its zeros. Variable 0 is the constant.
pub(super) struct Row {
    terms: Vec<(usize, Rational)>,
    strict: bool,
    /// The row is this whole multiple of the fact.
    pub(super) scale: Rational,
}

impl Row {
    pub(super) fn new(fact: &Fact) -> Self {
        let coefficients = fact.form.coefficients();
        let fractions = coefficients.iter().filter(|value| value.to_i64().is_none());
        let unit = fractions.fold(Rational::one(), |unit, value| unit.gcd(value));
        let scale = if unit == Rational::one() { unit } else { Rational::one() / unit };
        let terms = coefficients.iter().enumerate().filter(|(_, value)| !value.is_zero());
        Self {
            terms: terms.map(|(variable, value)| (variable, value * &scale)).collect(),
            strict: fact.strict,
            scale,
        }
    }

    fn sign_of(variable: usize) -> Self {
        Self { terms: vec![(variable, Rational::one())], strict: false, scale: Rational::one() }
    }
}

/// A constraint's name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Constraint {
    /// This variable is not negative.
    Sign(usize),
    /// One of the rising bars that the ratio must clear.
    Bar(usize),
    Fact(usize),
}

/// The constraints in force. Of the bars only the last counts; older ones may still be tight.
pub(super) struct Programme {
    signs: Vec<Row>,
    pub(super) bars: Vec<Row>,
    pub(super) facts: Vec<Row>,
}

impl Programme {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            signs: (0..variables).map(Row::sign_of).collect(),
            bars: Vec::new(),
            facts: Vec::new(),
        }
    }

    /// In Bland's order.
    fn rows(&self) -> impl Iterator<Item = (Constraint, &Row)> {
        let signs =
            self.signs.iter().enumerate().skip(1).map(|(i, row)| (Constraint::Sign(i), row));
        let bar = self.bars.last().map(|row| (Constraint::Bar(self.bars.len() - 1), row));
        signs
            .chain(bar)
            .chain(self.facts.iter().enumerate().map(|(i, row)| (Constraint::Fact(i), row)))
    }
}

/// Whole numbers whose operations may overflow.
trait Whole: Clone + Ord + Default + Into<Rational> {
    fn from_rational(value: &Rational) -> Option<Self>;
    fn add_product(&self, a: &Self, b: &Self) -> Option<Self>;
    fn negated(&self) -> Option<Self>;
    /// (a·b − c·d)/by, which is known to be whole.
    fn eliminate(a: &Self, b: &Self, c: &Self, d: &Self, by: &Self) -> Option<Self>;
}

impl Whole for i64 {
    #[inline]
    fn from_rational(value: &Rational) -> Option<Self> {
        value.to_i64()
    }
    #[inline]
    fn add_product(&self, a: &Self, b: &Self) -> Option<Self> {
        self.checked_add(a.checked_mul(*b)?)
    }
    fn negated(&self) -> Option<Self> {
        self.checked_neg()
    }
    #[inline]
    fn eliminate(a: &Self, b: &Self, c: &Self, d: &Self, by: &Self) -> Option<Self> {
        let top = a.checked_mul(*b)?.checked_sub(c.checked_mul(*d)?)?;
        if top == 0 || *by == 1 { Some(top) } else { top.checked_div(*by) }
    }
}

impl Whole for Rational {
    fn from_rational(value: &Rational) -> Option<Self> {
        Some(value.clone())
    }
    fn add_product(&self, a: &Self, b: &Self) -> Option<Self> {
        Some(self + a * b)
    }
    fn negated(&self) -> Option<Self> {
        Some(-self)
    }
    fn eliminate(a: &Self, b: &Self, c: &Self, d: &Self, by: &Self) -> Option<Self> {
        Some((a * b - c * d) / by)
    }
}

/// A line per variable: its value, its multiple of δ, then a coefficient per tight constraint, all
/// times the determinant. Line 0 is the constant 1, so it starts with the determinant itself.
#[derive(Clone)]
struct Dictionary<T> {
    entries: Vec<T>,
    tight: Vec<Constraint>,
}

/// Positive multiples of constraints that add up to a contradiction.
pub(super) type Farkas = Vec<(Constraint, Rational)>;

impl<T: Whole> Dictionary<T> {
    fn width(&self) -> usize {
        self.tight.len() + 2
    }

    fn line(&self, variable: usize) -> &[T] {
        &self.entries[variable * self.width()..][..self.width()]
    }

    /// Writes the first `slack.len()` entries of the row's slack in terms of the tight constraints.
    #[inline]
    fn express(&self, row: &Row, slack: &mut [T]) -> Option<()> {
        slack.fill(T::default());
        if row.strict {
            slack[1] = self.entries[0].negated()?;
        }
        for (variable, coefficient) in &row.terms {
            let coefficient = T::from_rational(coefficient)?;
            for (sum, entry) in slack.iter_mut().zip(self.line(*variable)) {
                *sum = sum.add_product(&coefficient, entry)?;
            }
        }
        Some(())
    }

    /// Makes `entering`, whose slack is `slack`, tight in place of the constraint of `column`.
    fn pivot(&mut self, entering: Constraint, slack: &[T], column: usize) -> Option<()> {
        let (determinant, width) = (self.entries[0].clone(), self.width());
        for line in self.entries.chunks_exact_mut(width) {
            let factor = line[column].clone();
            if factor == T::default() && slack[column] == determinant {
                continue;
            }
            for (entry, part) in line.iter_mut().zip(slack) {
                *entry = T::eliminate(entry, &slack[column], &factor, part, &determinant)?;
            }
            line[column] = factor;
        }
        if slack[column] < T::default() {
            self.entries = self.entries.iter().map(T::negated).collect::<Option<_>>()?;
        }
        self.tight[column - 2] = entering;
        Some(())
    }

    /// Pivots until every constraint holds or one cannot. The outer `None` is an overflow.
    fn restore(&mut self, programme: &Programme) -> Option<Result<(), Farkas>> {
        let mut slack = vec![T::default(); self.width()];
        for pivots in 0.. {
            let (mut worst, mut violated) = ([T::default(), T::default()], None);
            for (name, row) in programme.rows() {
                let mut value = [T::default(), T::default()];
                self.express(row, &mut value)?;
                if value < worst {
                    (worst, violated) = (value, Some((name, row)));
                    if pivots > GREEDY_PIVOTS {
                        break;
                    }
                }
            }
            let Some((name, row)) = violated else { break };
            self.express(row, &mut slack)?;
            let helpful = (2..slack.len()).filter(|&column| slack[column] > T::default());
            let Some(column) = helpful.min_by_key(|&column| self.tight[column - 2]) else {
                let others =
                    self.tight.iter().zip(&slack[2..]).filter(|(_, part)| **part < T::default());
                let others = others.map(|(name, part)| (*name, -part.clone().into()));
                return Some(Err(others.chain([(name, self.entries[0].clone().into())]).collect()));
            };
            self.pivot(name, &slack, column)?;
        }
        Some(Ok(()))
    }

    fn widened(&self) -> Dictionary<Rational> {
        Dictionary {
            entries: self.entries.iter().cloned().map(Into::into).collect(),
            tight: self.tight.clone(),
        }
    }
}

/// A vertex, on machine words until they overflow.
#[derive(Clone)]
pub(super) struct Vertex(Storage);

#[derive(Clone)]
enum Storage {
    Words(Dictionary<i64>),
    Exact(Dictionary<Rational>),
}

/// The largest ratio in a cell. `inside` keeps every strict constraint; `limit` may only touch
/// them, and the points between are inside too. Both are indexed by variable.
pub(super) struct Peak {
    pub(super) limit: Vec<Rational>,
    pub(super) inside: Vec<Rational>,
}

const NO_OVERFLOW: &str = "rationals do not overflow";

impl Vertex {
    pub(super) fn origin(variables: usize) -> Self {
        let width = variables + 1;
        let mut entries = vec![0; variables * width];
        entries[0] = 1;
        (1..variables).for_each(|variable| entries[variable * width + variable + 1] = 1);
        Self(Storage::Words(Dictionary {
            entries,
            tight: (1..variables).map(Constraint::Sign).collect(),
        }))
    }

    /// A vertex that keeps all the constraints, reached from this one; or why there is none.
    pub(super) fn restored(&self, programme: &Programme) -> Result<Self, Farkas> {
        if let Storage::Words(start) = &self.0 {
            let mut words = start.clone();
            if let Some(outcome) = words.restore(programme) {
                return outcome.map(|()| Self(Storage::Words(words)));
            }
        }
        let mut exact = self.exact();
        exact.restore(programme).expect(NO_OVERFLOW).map(|()| Self(Storage::Exact(exact)))
    }

    pub(super) fn compare(&self, a: usize, b: usize) -> Ordering {
        match &self.0 {
            Storage::Words(words) => words.line(a)[..2].cmp(&words.line(b)[..2]),
            Storage::Exact(exact) => exact.line(a)[..2].cmp(&exact.line(b)[..2]),
        }
    }

    /// Climbs from this vertex, which must keep the constraints, to the largest ratio.
    pub(super) fn peak(&self, programme: &Programme) -> Peak {
        let mut at = self.exact();
        let slack_of = |at: &Dictionary<Rational>, row| {
            let mut slack = vec![Rational::zero(); at.width()];
            at.express(row, &mut slack).expect(NO_OVERFLOW);
            slack
        };
        while let Some(column) = (2..at.width())
            .filter(|&c| at.line(RATIO)[c].is_positive())
            .min_by_key(|&c| at.tight[c - 2])
        {
            let slacks = programme.rows().map(|(name, row)| (name, slack_of(&at, row)));
            let blocking = slacks.filter(|(_, slack)| slack[column].is_negative());
            let nearest =
                blocking.min_by_key(|(_, slack)| [0, 1].map(|part| &slack[part] / -&slack[column]));
            let (name, slack) = nearest.expect("the ratio is bounded");
            at.pivot(name, &slack, column).expect(NO_OVERFLOW);
        }
        let shrinking = programme
            .rows()
            .map(|(_, row)| slack_of(&at, row))
            .filter(|slack| slack[1].is_negative());
        let margin =
            shrinking.map(|slack| &slack[0] / -&slack[1]).fold(Rational::one(), Rational::min);
        let point = |margin: &Rational| {
            at.entries
                .chunks(at.width())
                .map(|line| (&line[0] + margin * &line[1]) / &at.entries[0])
                .collect()
        };
        Peak { limit: point(&Rational::zero()), inside: point(&margin) }
    }

    fn exact(&self) -> Dictionary<Rational> {
        match &self.0 {
            Storage::Words(words) => words.widened(),
            Storage::Exact(exact) => exact.clone(),
        }
    }
}
