//! What the operators do, by the types of their operands.

use super::super::fault::{Res, Stop, stop};
use super::super::syntax::OPERATORS;
use super::super::syntax::Operator::{self, Add, And, Modulo, Multiply, Or, Subtract, Xor};
use super::Interpreter;
use super::value::Value::{self, Dict, List, Set, Str, Tuple};
use super::value::{View, saturated};

pub(super) fn mismatch(left: &Value, operator: Operator, right: &Value) -> Stop {
    let symbol = OPERATORS.iter().find(|known| known.0 == operator).map_or("", |known| known.1);
    stop!(Raised, "`{symbol}` does not apply to {} and {}", left.kind(), right.kind())
}

impl Interpreter<'_> {
    pub(super) fn binary(&mut self, left: &Value, operator: Operator, right: &Value) -> Res<Value> {
        if left.is_numeric() && right.is_numeric() {
            self.numeric(left, operator, right)
        } else {
            self.combine(left, operator, right)
        }
    }

    fn combine(&mut self, left: &Value, operator: Operator, right: &Value) -> Res<Value> {
        match (left, operator, right) {
            (List(a), Add, List(b)) | (Tuple(a), Add, Tuple(b)) => {
                self.reserve(a.len() + b.len())?;
                let items = [&a.read()[..], &b.read()[..]].concat();
                Ok(self.like(left, items))
            }
            (Str(a), Add, Str(b)) => self.string(&[&**a, &**b].concat()),
            (sequence @ (List(items) | Tuple(items)), Multiply, count)
            | (count, Multiply, sequence @ (List(items) | Tuple(items))) => {
                let length = items.len().saturating_mul(saturated(count.index()?));
                self.reserve(length)?;
                let items = items.read().iter().cycle().take(length).cloned().collect();
                Ok(self.like(sequence, items))
            }
            (Str(text), Multiply, count) | (count, Multiply, Str(text)) => {
                let count = saturated(count.index()?);
                self.reserve_string(text.len().saturating_mul(count))?;
                Ok(Str(text.repeat(count).into()))
            }
            (Str(_), Modulo, _) => Err(stop!(Refused, "only `print` can make text of a value")),
            (Set(_), Or | And | Subtract | Xor, Set(_)) => {
                let copy = Set(self.set_of(left)?);
                self.in_place(copy, operator, right)
            }
            (Dict(_), Or, Dict(_)) => {
                let copy = Dict(self.dict_of(left)?);
                self.in_place(copy, operator, right)
            }
            (Value::View(View::Keys | View::Items, _), Or | And | Subtract | Xor, _)
            | (_, Or | And | Subtract | Xor, Value::View(View::Keys | View::Items, _)) => {
                Err(stop!(Refused, "make a set of the dict's view first, as in `set(d)`"))
            }
            (
                Value::Builtin("int" | "float" | "Fraction") | Value::Module("type"),
                Or,
                Value::Builtin("int" | "float" | "Fraction") | Value::None,
            ) => Ok(Value::Module("type")),
            _ => Err(mismatch(left, operator, right)),
        }
    }

    /// A list if `model` is one, or else a tuple.
    pub(super) fn like(&mut self, model: &Value, items: Vec<Value>) -> Value {
        if matches!(model, List(_)) { self.list(items) } else { self.tuple(items) }
    }

    /// `left += right` and its kin, which change a list, set or dict in place.
    pub(super) fn in_place(
        &mut self,
        left: Value,
        operator: Operator,
        right: &Value,
    ) -> Res<Value> {
        match (&left, operator, right) {
            (List(list), Add, _) => self.extend(list, right)?,
            (List(list), Multiply, _) => {
                let repeated = self.combine(&left, operator, right)?;
                let items = self.collect(&repeated)?;
                *self.reshape(list)? = items;
            }
            (Set(set), Or | And | Subtract | Xor, Set(_)) => {
                self.update_set(set, operator, right)?
            }
            (Dict(dict), Or, _) => self.update_dict(dict, right)?,
            _ => return self.binary(&left, operator, right),
        }
        Ok(left)
    }
}
