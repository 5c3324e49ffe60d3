//! An exact simplex method for small programmes with strict inequalities.
//!
//! A strict constraint must hold with a margin δ that is positive but smaller than anything else,
//! so every value is a pair: a number and a multiple of δ. The dictionary expresses the variables
//! in the slacks of the tight constraints, in whole numbers over one determinant. A child node
//! starts from its parent's dictionary.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::check::internal::RATIO;
use crate::exact::Fact;
use crate::exact::Rational;
use crate::problem::Ordinal;

/// Pivots by largest violation before Bland's rule takes over and rules out cycling.
const GREEDY_PIVOTS: usize = 30;

/// A fact, scaled to whole numbers, without its zeros. Variable 0 is the constant.
#[derive(Clone)]
pub(super) struct Row {
    terms: Terms,
    strict: bool,
    /// The row is this whole multiple of the fact.
    pub(super) scale: Rational,
}

#[derive(Clone)]
enum Terms {
    Words(Vec<(usize, i64)>),
    Exact(Vec<(usize, Rational)>),
}

impl Row {
    pub(super) fn new(fact: &Fact) -> Self {
        let coefficients = fact.form.coefficients();
        let fractions = coefficients.iter().filter(|value| value.to_i64().is_none());
        let unit = fractions.fold(Rational::one(), |unit, value| unit.gcd(value));
        let scale = if unit == Rational::one() { unit } else { Rational::one() / unit };
        let terms = coefficients.iter().enumerate().filter(|(_, value)| !value.is_zero());
        let terms = terms.map(|(variable, value)| (variable, value * &scale));
        let words = terms.clone().map(|(variable, value)| Some((variable, value.to_i64()?)));
        let terms = words
            .collect::<Option<_>>()
            .map_or_else(|| Terms::Exact(terms.collect()), Terms::Words);
        Self { terms, strict: fact.strict, scale }
    }

    fn sign_of(variable: usize) -> Self {
        Self { terms: Terms::Words(vec![(variable, 1)]), strict: false, scale: Rational::one() }
    }
}

/// A constraint's name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Constraint {
    /// This variable is not negative.
    Sign(usize),
    /// The ratio must beat an incumbent: one of these for each, in rising order.
    Cutoff(usize),
    Fact(usize),
}

/// The constraints in force. Of the cutoffs only the last counts; older ones may still be tight.
#[derive(Clone)]
pub(super) struct Programme {
    signs: Rc<[Row]>,
    pub(super) cutoffs: Vec<Row>,
    pub(super) facts: Vec<Row>,
}

impl Programme {
    pub(super) fn new(variables: usize) -> Self {
        Self {
            signs: (0..variables).map(Row::sign_of).collect(),
            cutoffs: Vec::new(),
            facts: Vec::new(),
        }
    }

    /// The multiplier of each fact in `farkas`, which must have no cutoff.
    pub(super) fn of_facts(&self, farkas: Farkas) -> impl Iterator<Item = (usize, Rational)> {
        farkas.into_iter().filter_map(|(constraint, multiplier)| match constraint {
            Constraint::Fact(index) => Some((index, multiplier * &self.facts[index].scale)),
            Constraint::Sign(_) | Constraint::Cutoff(_) => None,
        })
    }

    /// In Bland's order, without the first `kept` facts.
    fn rows_from(&self, kept: usize) -> impl Iterator<Item = (Constraint, &Row)> {
        let signs =
            self.signs.iter().enumerate().skip(1).map(|(i, row)| (Constraint::Sign(i), row));
        let cutoff =
            self.cutoffs.last().map(|row| (Constraint::Cutoff(self.cutoffs.len() - 1), row));
        signs.chain(cutoff).chain(
            self.facts.iter().enumerate().skip(kept).map(|(i, row)| (Constraint::Fact(i), row)),
        )
    }
}

/// Whole numbers whose operations may overflow.
trait Whole: Clone + Ord + Default + Into<Rational> {
    /// The row's terms, if they fit.
    fn terms(row: &Row) -> Option<Cow<'_, [(usize, Self)]>>;
    fn add_product(&self, a: &Self, b: &Self) -> Option<Self>;
    fn negated(&self) -> Option<Self>;
    /// (a·b − c·d)/by, which is known to be whole.
    fn eliminate(a: &Self, b: &Self, c: &Self, d: &Self, by: &Self) -> Option<Self>;
}

impl Whole for i64 {
    #[inline]
    fn terms(row: &Row) -> Option<Cow<'_, [(usize, Self)]>> {
        if let Terms::Words(terms) = &row.terms { Some(terms.into()) } else { None }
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
    fn terms(row: &Row) -> Option<Cow<'_, [(usize, Self)]>> {
        Some(match &row.terms {
            Terms::Words(terms) => {
                terms.iter().map(|&(variable, value)| (variable, value.into())).collect()
            }
            Terms::Exact(terms) => terms.into(),
        })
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

/// The multipliers as a certificate has them: by rising fact, in the smallest whole numbers.
pub(super) fn whole_multipliers(
    terms: impl Iterator<Item = (Ordinal, Rational)>,
) -> Vec<(Ordinal, Rational)> {
    let mut multipliers = BTreeMap::<Ordinal, Rational>::new();
    terms.for_each(|(fact, multiplier)| *multipliers.entry(fact).or_default() += multiplier);
    let shared = Rational::common_unit(multipliers.values());
    multipliers.into_iter().map(|(fact, multiplier)| (fact, multiplier / &shared)).collect()
}

impl<T: Whole> Dictionary<T> {
    fn width(&self) -> usize {
        self.tight.len() + 2
    }

    fn line(&self, variable: usize) -> &[T] {
        &self.entries[variable * self.width()..][..self.width()]
    }

    /// Each variable's line.
    fn values(&self) -> impl Iterator<Item = &[T]> {
        self.entries.chunks(self.width())
    }

    /// One entry of the row's slack, in terms of the tight constraints.
    #[inline]
    fn entry(&self, row: &Row, column: usize) -> Option<T> {
        let start =
            if row.strict && column == 1 { self.entries[0].negated()? } else { T::default() };
        let (width, entries) = (self.width(), &self.entries[column..]);
        T::terms(row)?.iter().try_fold(start, |sum, (variable, coefficient)| {
            sum.add_product(coefficient, &entries[variable * width])
        })
    }

    fn slack(&self, row: &Row) -> Option<Vec<T>> {
        let mut slack = Vec::with_capacity(self.width());
        for column in 0..self.width() {
            slack.push(self.entry(row, column)?);
        }
        Some(slack)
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
    #[inline(never)]
    fn restore(&mut self, programme: &Programme, kept: usize) -> Option<Result<(), Farkas>> {
        for pivots in 0.. {
            let (mut worst, mut violated) = ([T::default(), T::default()], None);
            for (name, row) in programme.rows_from(if pivots == 0 { kept } else { 0 }) {
                let number = self.entry(row, 0)?;
                if number > worst[0] {
                    continue;
                }
                let value = [number, self.entry(row, 1)?];
                if value < worst {
                    (worst, violated) = (value, Some((name, row)));
                    if pivots > GREEDY_PIVOTS {
                        break;
                    }
                }
            }
            let Some((name, row)) = violated else { break };
            let slack = self.slack(row)?;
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

    /// Whether the row holds here for every small enough δ, by whatever margin.
    fn satisfies(&self, row: &Row) -> Option<bool> {
        let margin = self.entries[0].clone();
        let by = if row.strict { margin.negated()? } else { T::default() };
        let order = self.entry(row, 0)?.cmp(&T::default()).then(self.entry(row, 1)?.cmp(&by));
        Some(order.is_gt() || (order.is_eq() && !row.strict))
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
    /// This one must already keep the first `kept` facts.
    pub(super) fn restored(&self, programme: &Programme, kept: usize) -> Result<Self, Farkas> {
        if let Storage::Words(start) = &self.0 {
            let mut words = start.clone();
            if let Some(outcome) = words.restore(programme, kept) {
                return outcome.map(|()| Self(Storage::Words(words)));
            }
        }
        let mut exact = self.exact();
        exact.restore(programme, kept).expect(NO_OVERFLOW).map(|()| Self(Storage::Exact(exact)))
    }

    pub(super) fn compare(&self, a: usize, b: usize) -> Ordering {
        match &self.0 {
            Storage::Words(words) => words.line(a)[..2].cmp(&words.line(b)[..2]),
            Storage::Exact(exact) => exact.line(a)[..2].cmp(&exact.line(b)[..2]),
        }
    }

    pub(super) fn satisfies(&self, row: &Row) -> bool {
        let in_words =
            if let Storage::Words(words) = &self.0 { words.satisfies(row) } else { None };
        in_words.unwrap_or_else(|| {
            match &self.0 {
                Storage::Words(words) => words.widened().satisfies(row),
                Storage::Exact(exact) => exact.satisfies(row),
            }
            .expect(NO_OVERFLOW)
        })
    }

    /// A multiple of this vertex in whole numbers, with a δ too small to decide between sums of
    /// variables that differ without it.
    pub(super) fn whole_point(&self) -> Vec<Rational> {
        let pairs: Vec<[Rational; 2]> = match &self.0 {
            Storage::Words(words) => words.values().map(|x| [x[0].into(), x[1].into()]).collect(),
            Storage::Exact(exact) => exact.values().map(|x| [x[0].clone(), x[1].clone()]).collect(),
        };
        let spread: Rational = pairs.iter().map(|pair| (-&pair[1]).max(pair[1].clone())).sum();
        let scale = spread + Rational::one();
        pairs.iter().map(|[value, margin]| value * &scale + margin).collect()
    }

    /// A point at or beside this vertex that keeps the constraints, the strict ones too.
    pub(super) fn point(&self, programme: &Programme) -> Vec<Rational> {
        self.exact().ends(programme).inside
    }

    /// Climbs from this vertex, which must keep the constraints, to the largest ratio.
    pub(super) fn peak(&self, programme: &Programme) -> Peak {
        let mut at = self.exact();
        // A row's slack: its value, its multiple of δ, and its coefficient in one column.
        let slack_of = |at: &Dictionary<Rational>, row, column| {
            [0, 1, column].map(|own| at.entry(row, own).expect(NO_OVERFLOW))
        };
        while let Some(column) = (2..at.width())
            .filter(|&c| at.line(RATIO)[c].is_positive())
            .min_by_key(|&c| at.tight[c - 2])
        {
            let slacks =
                programme.rows_from(0).map(|(name, row)| ((name, row), slack_of(&at, row, column)));
            let blocking = slacks.filter(|(_, slack)| slack[2].is_negative());
            let nearest =
                blocking.min_by_key(|(_, slack)| [0, 1].map(|part| &slack[part] / -&slack[2]));
            let ((name, row), _) = nearest.expect("the ratio is bounded");
            let slack = at.slack(row).expect(NO_OVERFLOW);
            at.pivot(name, &slack, column).expect(NO_OVERFLOW);
        }
        at.ends(programme)
    }

    fn exact(&self) -> Dictionary<Rational> {
        match &self.0 {
            Storage::Words(words) => words.widened(),
            Storage::Exact(exact) => exact.clone(),
        }
    }
}

impl Dictionary<Rational> {
    /// The vertex with δ = 0, and with a δ that keeps every constraint.
    fn ends(&self, programme: &Programme) -> Peak {
        let shrinking = programme
            .rows_from(0)
            .map(|(_, row)| [0, 1].map(|part| self.entry(row, part).expect(NO_OVERFLOW)))
            .filter(|slack| slack[1].is_negative());
        let margin =
            shrinking.map(|slack| &slack[0] / -&slack[1]).fold(Rational::one(), Rational::min);
        let point = |margin: &Rational| {
            self.entries
                .chunks(self.width())
                .map(|line| (&line[0] + margin * &line[1]) / &self.entries[0])
                .collect()
        };
        Peak { limit: point(&Rational::zero()), inside: point(&margin) }
    }
}
