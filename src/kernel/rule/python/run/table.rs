//! What dicts and sets are made of. Nothing is hashed.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::super::fault::{Res, stop};
use super::Interpreter;
use super::heap::HeapContent;
use super::numbers::effort;
use super::value::{Handle, Value, extra_cells};
use crate::exact::Rational;

/// Of tuples in a key.
const MAX_KEY_DEPTH: usize = 20;

/// Equal for equal values, such as `1`, `True` and `2/2`. A set is iterated in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    None,
    Lowest,
    Number(Rational),
    Highest,
    Str(Arc<str>),
    Tuple(Vec<Key>),
}

impl Key {
    fn cells(&self) -> u64 {
        2 + match self {
            Self::Number(number) => extra_cells(number),
            Self::Tuple(parts) => parts.iter().map(Self::cells).sum(),
            _ => 0,
        }
    }
}

/// In a set, every value is `None`.
#[derive(Default)]
pub(super) struct KeyTable {
    serials: BTreeMap<Key, u64>,
    /// Keys and values in the order of their insertion.
    entries: BTreeMap<u64, (Value, Value)>,
    /// How often a key got another value, which a loop may do and the version does not count.
    pub overwrites: u64,
}

impl HeapContent for KeyTable {
    fn cells(&self) -> u64 {
        let entries = self.entries.values().map(|(key, value)| 3 + key.cells() + value.cells());
        let nodes = if self.entries.is_empty() { 0 } else { 40 };
        nodes + entries.chain(self.serials.keys().map(Key::cells)).sum::<u64>()
    }
}

impl KeyTable {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn in_order(&self) -> impl Iterator<Item = &(Value, Value)> {
        self.entries.values()
    }

    /// The entries by rising key.
    pub fn rising(&self) -> Vec<(Value, Value)> {
        self.serials.values().filter_map(|serial| self.entries.get(serial).cloned()).collect()
    }

    pub fn least(&self) -> Option<Value> {
        Some(self.entries.get(self.serials.values().next()?)?.0.clone())
    }

    /// The first or last entry among `serials`, which then leave it out.
    pub fn take_entry(&self, serials: &mut Range<u64>, backwards: bool) -> Option<(Value, Value)> {
        let mut within = self.entries.range(serials.clone());
        let (&serial, entry) = if backwards { within.next_back() } else { within.next() }?;
        *serials = if backwards { serials.start..serial } else { serial + 1..serials.end };
        Some(entry.clone())
    }
}

impl Interpreter<'_> {
    pub(super) fn table(&mut self) -> Handle<KeyTable> {
        self.steps += 16;
        self.add(KeyTable::default())
    }

    /// `weight` is about how many comparisons the key will meet.
    fn key(&mut self, value: &Value, weight: usize, depth: usize) -> Res<Key> {
        self.charge(weight)?;
        Ok(match value {
            _ if let Some(number) = value.number() => {
                self.charge(weight * effort(number.bits()))?;
                Key::Number(number)
            }
            Value::None => Key::None,
            Value::Infinity(true) => Key::Highest,
            Value::Infinity(false) => Key::Lowest,
            Value::Str(text) => {
                self.charge(weight * text.len() / 64)?;
                Key::Str(text.clone())
            }
            Value::Tuple(_) if depth == MAX_KEY_DEPTH => {
                return Err(stop!(
                    Limit,
                    "a key is past the limit of {depth} tuples within each other"
                ));
            }
            Value::Tuple(parts) => {
                let parts = parts.read();
                let keys = parts.iter().map(|part| self.key(part, weight, depth + 1));
                Key::Tuple(keys.collect::<Res<_>>()?)
            }
            Value::Time(_) => {
                let advice = "use the number of the job or machine";
                return Err(stop!(
                    Refused,
                    "in a proof a time cannot be a key or in a set; {advice}"
                ));
            }
            other => {
                return Err(stop!(
                    Refused,
                    "{} cannot be a key or in a set; use a tuple",
                    other.kind()
                ));
            }
        })
    }

    fn find(&mut self, table: &Handle<KeyTable>, key: &Value) -> Res<(Key, Option<u64>)> {
        let weight = 4 + table.read().len().checked_ilog2().unwrap_or(0) as usize;
        let key = self.key(key, weight, 0)?;
        let serial = table.read().serials.get(&key).copied();
        Ok((key, serial))
    }

    /// The key as the table has it, and its value.
    pub(super) fn entry(
        &mut self,
        table: &Handle<KeyTable>,
        key: &Value,
    ) -> Res<Option<(Value, Value)>> {
        Ok(self.find(table, key)?.1.and_then(|serial| table.read().entries.get(&serial).cloned()))
    }

    pub(super) fn look_up(&mut self, table: &Handle<KeyTable>, key: &Value) -> Res<Option<Value>> {
        Ok(self.entry(table, key)?.map(|entry| entry.1))
    }

    /// An equal key that is there already stays, in its place.
    pub(super) fn insert(&mut self, table: &Handle<KeyTable>, key: Value, value: Value) -> Res<()> {
        match self.find(table, &key)? {
            (_, Some(serial)) => {
                let mut table = self.write(table)?;
                table.overwrites += 1;
                table.entries.entry(serial).and_modify(|e| e.1 = value);
            }
            (found, None) => {
                self.steps += 20;
                let mut table = self.reshape(table)?;
                let serial = table.entries.last_key_value().map_or(0, |last| last.0 + 1);
                table.serials.insert(found, serial);
                table.entries.insert(serial, (key, value));
            }
        }
        Ok(())
    }

    pub(super) fn remove(&mut self, table: &Handle<KeyTable>, key: &Value) -> Res<Option<Value>> {
        let (key, Some(serial)) = self.find(table, key)? else { return Ok(None) };
        self.steps += 8;
        let mut table = self.reshape(table)?;
        table.serials.remove(&key);
        Ok(table.entries.remove(&serial).map(|entry| entry.1))
    }
}
