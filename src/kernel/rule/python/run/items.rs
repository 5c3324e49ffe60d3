//! Subscripts and slices.

use std::rc::Rc;

use super::super::fault::{Res, Stop, stop};
use super::Interpreter;
use super::value::Value::{self, Dict, List, Str, Tuple};
use super::value::{Handle, Range};

pub(super) enum Subscript {
    Index(Value),
    /// Start, stop and step.
    Slice(Vec<Value>),
}

impl Range {
    /// The arguments are as small as [`Value::index`] makes them.
    pub fn new(start: i64, stop: i64, step: i64) -> Res<Self> {
        if step == 0 {
            return Err(stop!(Raised, "the step cannot be zero"));
        }
        let span = (stop - start) * step.signum();
        Ok(Self { start, step, length: if span > 0 { (span - 1) / step.abs() + 1 } else { 0 } })
    }

    /// One form for all ranges with the same items.
    pub fn canonical(self) -> Self {
        let Self { start, step, length } = self;
        Self {
            start: if length > 0 { start } else { 0 },
            step: if length > 1 { step } else { 1 },
            length,
        }
    }

    /// The positions that a slice picks from `length` items.
    fn of_slice(parts: &[Value], length: usize) -> Res<Self> {
        Self::of_long_slice(parts, length as i64)
    }

    /// A range may have more items than a `usize` can count.
    fn of_long_slice(parts: &[Value], length: i64) -> Res<Self> {
        let part = |which: usize| match parts.get(which) {
            None | Some(Value::None) => Ok(None),
            Some(part) => part.index().map(Some),
        };
        let step = part(2)?.unwrap_or(1);
        let (low, high) = if step < 0 { (-1, length - 1) } else { (0, length) };
        let (first, last) = if step < 0 { (high, low) } else { (low, high) };
        let clamp = |index: i64| if index < 0 { index + length } else { index }.clamp(low, high);
        Self::new(part(0)?.map_or(first, clamp), part(1)?.map_or(last, clamp), step)
    }

    pub fn at(self, position: i64) -> i64 {
        self.start + position * self.step
    }

    fn positions(self) -> impl Iterator<Item = usize> {
        (0..self.length).map(move |position| self.at(position) as usize)
    }
}

/// Where `index` points among `length` items.
#[inline]
pub(super) fn position(index: &Value, length: usize) -> Res<usize> {
    long_position(index, length as i64).map(|position| position as usize)
}

#[inline]
fn long_position(index: &Value, length: i64) -> Res<i64> {
    let index = index.index()?;
    Some(if index < 0 { index + length } else { index })
        .filter(|position| (0..length).contains(position))
        .ok_or_else(|| stop!(Raised, "the index {index} is out of range for {length} items"))
}

pub(super) fn missing_key() -> Stop {
    stop!(Raised, "there is no such key; test with `in` first")
}

impl Interpreter<'_> {
    pub(super) fn length(&mut self, value: &Value) -> Option<i64> {
        match value {
            List(items) | Tuple(items) => Some(items.len() as i64),
            Dict(table) | Value::Set(table) | Value::View(_, table) => {
                Some(table.read().len() as i64)
            }
            Value::Range(range) => Some(range.length),
            Str(text) => {
                self.steps += text.len() as u64 / 16;
                Some(text.chars().count() as i64)
            }
            _ => None,
        }
    }

    pub(super) fn item(&mut self, container: &Value, subscript: &Subscript) -> Res<Value> {
        match (container, subscript) {
            (List(items) | Tuple(items), Subscript::Index(index)) => {
                Ok(items.read()[position(index, items.len())?].clone())
            }
            (List(items) | Tuple(items), Subscript::Slice(parts)) => {
                let slice = Range::of_slice(parts, items.len())?;
                self.reserve(slice.length as usize)?;
                let picked = slice.positions().filter_map(|position| items.get(position)).collect();
                Ok(self.like(container, picked))
            }
            (Dict(table), Subscript::Index(key)) => {
                self.look_up(table, key)?.ok_or_else(missing_key)
            }
            (Value::Range(range), Subscript::Index(index)) => {
                Ok(Value::int(range.at(long_position(index, range.length)?)))
            }
            (Value::Range(range), Subscript::Slice(parts)) => {
                let slice = Range::of_long_slice(parts, range.length)?.canonical();
                let (start, step) = (range.at(slice.start), slice.step * range.step);
                Ok(Value::Range(Rc::new(Range { start, step, ..slice }.canonical())))
            }
            (Str(text), _) => {
                self.charge(text.len())?;
                let letters: Vec<char> = text.chars().collect();
                let picked: String = match subscript {
                    Subscript::Index(index) => letters[position(index, letters.len())?].into(),
                    Subscript::Slice(parts) => Range::of_slice(parts, letters.len())?
                        .positions()
                        .map(|at| letters[at])
                        .collect(),
                };
                self.string(&picked)
            }
            (Value::Module("type") | Value::Builtin("list" | "tuple" | "dict" | "set"), _) => {
                Ok(Value::Module("type"))
            }
            _ => Err(stop!(Raised, "{} cannot be subscripted like this", container.kind())),
        }
    }

    pub(super) fn set_item(
        &mut self,
        container: &Value,
        subscript: &Subscript,
        value: Value,
    ) -> Res<()> {
        match (container, subscript) {
            (List(list), Subscript::Index(index)) => {
                let position = position(index, list.len())?;
                self.reshape(list)?[position] = value;
                Ok(())
            }
            (List(list), Subscript::Slice(parts)) => self.set_slice(list, parts, &value),
            (Dict(table), Subscript::Index(key)) => self.insert(table, key.clone(), value),
            _ => Err(stop!(Raised, "the items of {} cannot be assigned", container.kind())),
        }
    }

    fn set_slice(&mut self, list: &Handle<Vec<Value>>, parts: &[Value], value: &Value) -> Res<()> {
        let (version, items) = (list.version.get(), self.collect(value)?);
        if list.version.get() != version {
            return Err(stop!(Refused, "the list changed while its slice was being assigned"));
        }
        let slice = Range::of_slice(parts, list.len())?;
        let (start, length) = (slice.start as usize, slice.length as usize);
        self.charge(length + list.len() / 8)?;
        let mut list = self.reshape(list)?;
        if slice.step == 1 {
            list.splice(start..start + length, items);
        } else if items.len() == length {
            slice.positions().zip(items).for_each(|(position, item)| list[position] = item);
        } else {
            return Err(stop!(Raised, "{} values cannot fill a slice of {length}", items.len()));
        }
        Ok(())
    }

    pub(super) fn delete_item(&mut self, container: &Value, subscript: &Subscript) -> Res<()> {
        match (container, subscript) {
            (List(list), Subscript::Index(index)) => {
                self.remove_at(list, position(index, list.len())?).map(drop)
            }
            (List(list), Subscript::Slice(parts)) => {
                let slice = Range::of_slice(parts, list.len())?;
                self.charge(list.len())?;
                let mut list = self.reshape(list)?;
                slice.positions().for_each(|position| list[position] = Value::Unbound);
                list.retain(|item| !matches!(item, Value::Unbound));
                Ok(())
            }
            (Dict(table), Subscript::Index(key)) => {
                self.remove(table, key)?.map(drop).ok_or_else(missing_key)
            }
            _ => Err(stop!(Raised, "the items of {} cannot be deleted", container.kind())),
        }
    }

    pub(super) fn remove_at(&mut self, list: &Handle<Vec<Value>>, position: usize) -> Res<Value> {
        self.charge((list.len() - position) / 16)?;
        Ok(self.reshape(list)?.remove(position))
    }
}
