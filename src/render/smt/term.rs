//! Terms of linear real arithmetic, as text.

use num_traits::Signed;

use crate::exact::Rational;
use crate::gather::Gather;

pub(super) const ZERO: &str = "0.0";

pub(super) fn real(value: &Rational) -> String {
    let big = value.big();
    let size = match big.is_integer() {
        true => format!("{}.0", big.numer().abs()),
        false => format!("(/ {}.0 {}.0)", big.numer().abs(), big.denom()),
    };
    if value.is_negative() { format!("(- {size})") } else { size }
}

fn apply(operator: &str, empty: &str, terms: Vec<String>) -> String {
    match terms.as_slice() {
        [] => empty.into(),
        [only] => only.clone(),
        _ => format!("({operator} {})", terms.join(" ")),
    }
}

pub(super) fn sum(terms: impl IntoIterator<Item = impl Into<String>>) -> String {
    apply("+", ZERO, terms.into_iter().map(Into::into).gather())
}

pub(super) fn all(terms: impl IntoIterator<Item = impl Into<String>>) -> String {
    apply("and", "true", terms.into_iter().map(Into::into).gather())
}

pub(super) fn any(terms: impl IntoIterator<Item = impl Into<String>>) -> String {
    apply("or", "false", terms.into_iter().map(Into::into).gather())
}

/// `factor` times `term`.
pub(super) fn scaled(factor: &Rational, term: &str) -> String {
    if *factor == Rational::one() { term.into() } else { format!("(* {} {term})", real(factor)) }
}

/// `top` is the largest of `terms`, or 0 if there are none.
pub(super) fn is_largest(top: &str, terms: &[String]) -> String {
    if terms.is_empty() {
        return format!("(= {top} {ZERO})");
    }
    let reached = any(terms.iter().map(|term| format!("(= {term} {top})")));
    all(terms.iter().map(|term| format!("(<= {term} {top})")).chain([reached]))
}

/// Two intervals `(start, end)` do not overlap.
pub(super) fn apart(first: (&str, &str), second: (&str, &str)) -> String {
    format!("(or (<= {} {}) (<= {} {}))", first.1, second.0, second.1, first.0)
}

/// Each two of `items`, once.
pub(super) fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(|(index, a)| items[index + 1..].iter().map(move |b| (a, b)))
}

/// "There are values of these unknowns for which all these facts hold."
#[derive(Clone, Default)]
pub(super) struct Formula {
    unknowns: Vec<String>,
    definitions: Vec<String>,
    facts: Vec<String>,
}

impl Formula {
    /// A new unknown that is not negative.
    pub(super) fn unknown(&mut self, name: impl Into<String>) -> String {
        let name = name.into();
        self.unknowns.push(format!("({name} Real)"));
        self.require(format!("(<= {ZERO} {name})"));
        name
    }

    pub(super) fn choice(&mut self, name: String) -> String {
        self.unknowns.push(format!("({name} Bool)"));
        name
    }

    /// Gives `term` a name, which must be new.
    pub(super) fn define(&mut self, name: impl Into<String>, term: impl AsRef<str>) -> String {
        let name = name.into();
        self.definitions.push(format!("(let (({name} {}))", term.as_ref()));
        name
    }

    pub(super) fn require(&mut self, fact: impl Into<String>) {
        self.facts.push(fact.into());
    }

    pub(super) fn require_all(&mut self, facts: impl IntoIterator<Item = String>) {
        self.facts.extend(facts);
    }

    /// The same with one more fact.
    pub(super) fn and(&self, fact: impl Into<String>) -> Self {
        let mut formula = self.clone();
        formula.require(fact);
        formula
    }

    pub(super) fn holds(&self) -> String {
        let unknowns: Vec<_> = self.unknowns.chunks(6).map(|line| line.join(" ")).collect();
        let exists =
            (!unknowns.is_empty()).then(|| format!("(exists ({})", unknowns.join("\n    ")));
        let mut lines: Vec<_> =
            exists.into_iter().chain(self.definitions.iter().cloned()).collect();
        let closing = ")".repeat(lines.len());
        lines.push(match self.facts.len() {
            0 | 1 => all(&self.facts),
            _ => format!("(and\n    {})", self.facts.join("\n    ")),
        });
        lines.join("\n  ") + &closing
    }

    pub(super) fn fails(&self) -> String {
        format!("(not {})", self.holds())
    }
}
