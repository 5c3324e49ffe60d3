//! Truth, equality and order. Every question about unknown times is asked from here.

use std::cmp::Ordering;
use std::rc::Rc;

use super::super::fault::{Res, Stop, stop};
use super::super::syntax::Comparison;
use super::Interpreter;
use super::numbers::form;
use super::table::KeyTable;
use super::value::Value::{self, Bool, Dict, Infinity, List, Set, Str, Time, Tuple};
use super::value::{Handle, View};
use crate::exact::{LinearForm, Rational};

impl Interpreter<'_> {
    /// The position of the first least of some times and zeros, or of the first greatest.
    pub(super) fn ask(&mut self, times: &[&Value], greatest: bool) -> Res<usize> {
        let mut forms = times.iter().map(|time| form(time)).collect::<Res<Vec<_>>>()?;
        for form in &mut forms {
            self.weigh_form(form)?;
            if greatest {
                *form = Rc::new(form.times(&Rational::from(-1)));
            }
        }
        let forms: Vec<&LinearForm> = forms.iter().map(|form| &**form).collect();
        self.oracle.first_least(&forms).filter(|&first| first < forms.len()).ok_or(Stop::UNDECIDED)
    }

    /// The order of two numeric values, unless it takes the oracle.
    #[inline]
    fn known_order(&mut self, a: &Value, b: &Value) -> Res<Option<Ordering>> {
        let rank = |value: &Value| if let Infinity(up) = value { 2 * i8::from(*up) - 1 } else { 0 };
        if let (Some(a), Some(b)) = (a.number(), b.number()) {
            self.weigh(&a)?;
            self.weigh(&b)?;
            return Ok(Some(a.cmp(&b)));
        }
        Ok((rank(a) != 0 || rank(b) != 0).then(|| rank(a).cmp(&rank(b))))
    }

    /// `a <= b` for numeric values.
    #[inline]
    fn at_most(&mut self, a: &Value, b: &Value) -> Res<bool> {
        match self.known_order(a, b)? {
            Some(order) => Ok(order.is_le()),
            None => Ok(self.ask(&[a, b], false)? == 0),
        }
    }

    pub(super) fn truth(&mut self, value: &Value) -> Res<bool> {
        Ok(match value {
            Bool(truth) => *truth,
            Value::None => false,
            Value::Int(number) | Value::Fraction(number) => !number.is_zero(),
            Time(_) => !self.equal(value, &Value::int(0))?,
            Str(text) => !text.is_empty(),
            Value::Module(_) => return Err(opaque()),
            _ => self.length(value) != Some(0),
        })
    }

    pub(super) fn compare(&mut self, a: &Value, comparison: Comparison, b: &Value) -> Res<bool> {
        use Comparison::*;
        match (comparison, a, b) {
            (Equal | NotEqual, ..) => Ok(self.equal(a, b)? == (comparison == Equal)),
            (In | NotIn, ..) => Ok(self.contains(b, a)? == (comparison == In)),
            (Is | IsNot, ..) => Ok(identical(a, b)? == (comparison == Is)),
            (Less | AtMost, Set(small), Set(large))
            | (Greater | AtLeast, Set(large), Set(small)) => {
                let proper = small.read().len() < large.read().len();
                Ok((proper || matches!(comparison, AtMost | AtLeast))
                    && self.subset(small, large)?)
            }
            (Less | AtMost, ..) => self.precedes(a, b, comparison == AtMost),
            (Greater | AtLeast, ..) => self.precedes(b, a, comparison == AtLeast),
        }
    }

    pub(super) fn less(&mut self, a: &Value, b: &Value) -> Res<bool> {
        self.precedes(a, b, false)
    }

    /// `a < b`, or `a <= b`.
    fn precedes(&mut self, a: &Value, b: &Value, or_equal: bool) -> Res<bool> {
        self.charge(1)?;
        match (a, b) {
            _ if a.is_numeric() && b.is_numeric() => {
                if or_equal {
                    self.at_most(a, b)
                } else {
                    self.at_most(b, a).map(|holds| !holds)
                }
            }
            (Str(a), Str(b)) => self.charge(a.len() / 64).map(|()| a < b || (or_equal && a == b)),
            (List(a), List(b)) | (Tuple(a), Tuple(b)) => {
                self.enter()?;
                let result = self.lexicographic(&a.read(), &b.read(), or_equal);
                self.leave();
                result
            }
            (Set(_) | Value::View(..), Set(_) | Value::View(..)) => {
                Err(stop!(Refused, "these have no total order; compare `sorted(...)` of each"))
            }
            _ => Err(stop!(Raised, "{} and {} have no order", a.kind(), b.kind())),
        }
    }

    fn lexicographic(&mut self, a: &[Value], b: &[Value], or_equal: bool) -> Res<bool> {
        for (position, (x, y)) in a.iter().zip(b).enumerate() {
            // In `(load, i) < (other, j)` the ints tell how a tie goes, so one question is enough.
            if (x.is_time() || y.is_time())
                && let (Some(Value::Int(i)), Some(Value::Int(j))) =
                    (a.get(position + 1), b.get(position + 1))
                && i != j
            {
                return self.precedes(x, y, i < j);
            }
            if !self.equal(x, y)? {
                return self.precedes(x, y, or_equal);
            }
        }
        Ok(a.len() < b.len() || (or_equal && a.len() == b.len()))
    }

    pub(super) fn equal(&mut self, a: &Value, b: &Value) -> Res<bool> {
        self.charge(1)?;
        if a.is_numeric() && b.is_numeric() {
            return match self.known_order(a, b)? {
                Some(order) => Ok(order.is_eq()),
                None => Ok(self.at_most(a, b)? && self.at_most(b, a)?),
            };
        }
        self.enter()?;
        let result = self.equal_objects(a, b);
        self.leave();
        result
    }

    fn equal_objects(&mut self, a: &Value, b: &Value) -> Res<bool> {
        use Value::{Builtin, Function, Iterator, Method, Module};
        match (a, b) {
            (Module(_), _) | (_, Module(_)) => Err(opaque()),
            (Value::None, Value::None) => Ok(true),
            (Str(a), Str(b)) => self.charge(a.len() / 64).map(|()| a == b),
            (List(a), List(b)) | (Tuple(a), Tuple(b)) => self.equal_items(&a.read(), &b.read()),
            (Value::Range(a), Value::Range(b)) => Ok(a.canonical() == b.canonical()),
            (Dict(a), Dict(b)) | (Set(a), Set(b)) => {
                Ok(a.read().len() == b.read().len() && self.subset(a, b)?)
            }
            (Value::View(..), Value::View(..) | Set(_)) | (Set(_), Value::View(..)) => {
                Err(stop!(Refused, "make a set or a list of the dict's view first"))
            }
            (
                Function(_) | Method(_) | Builtin(_) | Iterator(_),
                Function(_) | Method(_) | Builtin(_) | Iterator(_),
            ) => Err(stop!(
                Refused,
                "functions and iterators cannot be compared; use a name or a list"
            )),
            _ => Ok(false),
        }
    }

    fn equal_items(&mut self, a: &[Value], b: &[Value]) -> Res<bool> {
        if a.len() != b.len() {
            return Ok(false);
        }
        for (x, y) in a.iter().zip(b) {
            if !self.equal(x, y)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether every entry of `small` is in `large`, by rising key.
    pub(super) fn subset(
        &mut self,
        small: &Handle<KeyTable>,
        large: &Handle<KeyTable>,
    ) -> Res<bool> {
        let entries = small.read().rising();
        self.charge(entries.len())?;
        for (key, value) in &entries {
            match self.look_up(large, key)? {
                Some(other) if self.equal(value, &other)? => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    pub(super) fn contains(&mut self, container: &Value, wanted: &Value) -> Res<bool> {
        match (container, wanted) {
            (Dict(table) | Set(table) | Value::View(View::Keys, table), _) => {
                Ok(self.look_up(table, wanted)?.is_some())
            }
            (Value::View(View::Items, _), _) => Err(stop!(Refused, "write `d.get(key) == value`")),
            (Str(text), Str(part)) => {
                self.charge(text.len() + part.len()).map(|()| text.contains(&**part))
            }
            (Str(_), _) => Err(stop!(Raised, "a string cannot contain {}", wanted.kind())),
            _ => {
                let mut items = self.iterate(container)?;
                while let Some(item) = self.next(&mut items)? {
                    if self.equal(&item, wanted)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }
}

/// Nothing may depend on what a type is: in Python, `Union[0]` is the number 0.
fn opaque() -> Stop {
    stop!(Refused, "a module, a type or `__author__` cannot be tested or compared; use a flag")
}

/// `a is b`, where Python defines it.
fn identical(a: &Value, b: &Value) -> Res<bool> {
    match (a, b) {
        (Value::Module(_), _) | (_, Value::Module(_)) => Err(opaque()),
        (Value::None, Value::None) => Ok(true),
        (Bool(a), Bool(b)) => Ok(a == b),
        (Value::None | Bool(_), _) | (_, Value::None | Bool(_)) => Ok(false),
        (List(a), List(b)) if !(a.lasting && b.lasting) => Ok(Rc::ptr_eq(a, b)),
        (Dict(a), Dict(b)) | (Set(a), Set(b)) if !(a.lasting && b.lasting) => Ok(Rc::ptr_eq(a, b)),
        _ => Err(stop!(Refused, "`is` is for None, True and False here; write `==`")),
    }
}
