//! Copies of values that outlive a run: parameters, and the content of `memory`.

use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::super::fault::{Res, stop};
use super::super::syntax::Collection;
use super::super::words::{BUILTINS, find};
use super::Interpreter;
use super::value::{Object, Range, Value};
use crate::exact::{LinearForm, Rational, allowance};

const MAX_DEPTH: usize = 30;
const MAX_CELLS: u64 = 100_000;

/// A value as a tree. Two are equal only if no rule can tell them apart.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in super::super) struct Stored(StoredNode);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum StoredNode {
    None,
    Bool(bool),
    Int(Rational),
    Fraction(Rational),
    Infinity(bool),
    /// The unknown time with this number, from 0.
    Hole(usize),
    Str(Arc<str>),
    Range(Range),
    Builtin(&'static str),
    /// A dict's items alternate between key and value. A set's rise.
    Collection(Collection, Arc<[StoredNode]>),
}

/// The content of `memory`, with a hole for each unknown time. The default is the empty dict.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MemoryCopy(pub(super) Stored);

impl MemoryCopy {
    /// The most work that comparing it with another can take.
    pub(crate) fn size(&self) -> usize {
        fn of(node: &StoredNode) -> usize {
            1 + match node {
                StoredNode::Collection(_, items) => items.iter().map(of).sum(),
                StoredNode::Str(text) => text.len() / 8,
                _ => 0,
            }
        }
        of(&self.0.0)
    }
}

impl Default for MemoryCopy {
    fn default() -> Self {
        Self(Stored(StoredNode::Collection(Collection::Dict, Arc::default())))
    }
}

#[derive(Default)]
struct Copier {
    times: Vec<LinearForm>,
    /// The addresses of the lists, dicts and sets so far.
    seen: BTreeSet<usize>,
    cells: u64,
    /// Whether objects of the top level may be copied.
    lasting: bool,
}

impl Stored {
    /// The copy, and the times in its holes. It adds to `cells`, the room of those that share its limit.
    pub(super) fn of(
        value: &Value,
        lasting: bool,
        cells: &mut u64,
    ) -> Res<(Self, Vec<LinearForm>)> {
        let mut copier = Copier { lasting, cells: *cells, ..Copier::default() };
        let copy = copier.copy(value, 0)?;
        let own = copier.cells - std::mem::replace(cells, copier.cells);
        // The checker may keep it as a mode, of which only so many small ones are free.
        allowance::hold((super::BYTES_PER_CELL * own.saturating_sub(1_000)) as i64);
        Ok((Self(copy), copier.times))
    }
}

impl Copier {
    fn copy(&mut self, value: &Value, depth: usize) -> Res<StoredNode> {
        self.cells += value.cells();
        if depth > MAX_DEPTH || self.cells > MAX_CELLS {
            return Err(stop!(
                Limit,
                "`memory` or a setting is past the limit of {MAX_CELLS} cells or {MAX_DEPTH} levels"
            ));
        }
        let (kind, items) = match value {
            Value::Tuple(items) => (Collection::Tuple, items.read().clone()),
            Value::List(items) => (Collection::List, self.once(items)?.read().clone()),
            Value::Set(set) => (
                Collection::Set,
                self.once(set)?.read().rising().into_iter().map(|e| e.0).collect(),
            ),
            Value::Dict(dict) => {
                let dict = self.once(dict)?.read();
                (
                    Collection::Dict,
                    dict.in_order().flat_map(|e| [e.0.clone(), e.1.clone()]).collect(),
                )
            }
            _ => return self.leaf(value),
        };
        let items = items.iter().map(|item| self.copy(item, depth + 1));
        Ok(StoredNode::Collection(kind, items.collect::<Res<_>>()?))
    }

    fn leaf(&mut self, value: &Value) -> Res<StoredNode> {
        Ok(match value {
            Value::None => StoredNode::None,
            Value::Bool(truth) => StoredNode::Bool(*truth),
            Value::Int(number) => StoredNode::Int(number.clone()),
            Value::Fraction(number) => StoredNode::Fraction(number.clone()),
            Value::Infinity(sign) => StoredNode::Infinity(*sign),
            Value::Str(text) => StoredNode::Str(text.clone()),
            Value::Range(range) => StoredNode::Range(range.canonical()),
            Value::Builtin(name) if find(BUILTINS, name).is_some() => StoredNode::Builtin(name),
            Value::Time(form) => {
                self.times.push(LinearForm::clone(form));
                StoredNode::Hole(self.times.len() - 1)
            }
            other => {
                let advice = "use numbers, strings, lists, tuples, dicts and sets";
                return Err(stop!(
                    Refused,
                    "`memory` or a setting holds {}; {advice}",
                    other.kind()
                ));
            }
        })
    }

    /// A copy of something shared would not behave as the original does.
    fn once<'o, T>(&mut self, object: &'o Rc<Object<T>>) -> Res<&'o Object<T>> {
        if (self.lasting || !object.lasting) && self.seen.insert(Rc::as_ptr(object).addr()) {
            return Ok(object);
        }
        let advice = "store a copy, such as `list(xs)`";
        Err(stop!(
            Refused,
            "`memory` or a setting shares a list, dict or set with something; {advice}"
        ))
    }
}

impl Interpreter<'_> {
    pub(super) fn restore(&mut self, stored: &Stored, times: &[LinearForm]) -> Res<Value> {
        self.restore_node(&stored.0, times)
    }

    fn restore_node(&mut self, node: &StoredNode, times: &[LinearForm]) -> Res<Value> {
        self.charge(1)?;
        Ok(match node {
            StoredNode::None => Value::None,
            StoredNode::Bool(truth) => Value::Bool(*truth),
            StoredNode::Int(number) => Value::Int(number.clone()),
            StoredNode::Fraction(number) => Value::Fraction(number.clone()),
            StoredNode::Infinity(sign) => Value::Infinity(*sign),
            StoredNode::Str(text) => Value::Str(text.clone()),
            StoredNode::Range(range) => Value::Range(Rc::new(*range)),
            StoredNode::Builtin(name) => Value::Builtin(name),
            StoredNode::Hole(hole) => {
                let time =
                    times.get(*hole).ok_or_else(|| stop!(Refused, "`memory` lacks a time"))?;
                Value::Time(Rc::new(time.clone()))
            }
            StoredNode::Collection(kind, items) => {
                let items = items.iter().map(|item| self.restore_node(item, times));
                let items = items.collect::<Res<_>>()?;
                self.collection(*kind, items)?
            }
        })
    }
}

impl fmt::Display for MemoryCopy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl fmt::Display for Stored {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// ASCII text that the rule language reads as the same value, with `t1`, `t2`... for the holes.
impl fmt::Display for StoredNode {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => write!(out, "None"),
            Self::Bool(truth) => write!(out, "{}", if *truth { "True" } else { "False" }),
            Self::Fraction(number) if number.floor() == *number => write!(out, "{number}.0"),
            Self::Int(number) | Self::Fraction(number) => write!(out, "{number}"),
            Self::Infinity(up) => write!(out, "float(\"{}inf\")", if *up { "" } else { "-" }),
            Self::Hole(hole) => write!(out, "t{}", hole + 1),
            Self::Builtin(name) => write!(out, "{name}"),
            Self::Range(r) => write!(out, "range({}, {}, {})", r.start, r.at(r.length), r.step),
            Self::Str(text) => {
                let escaped = text.chars().map(|c| match u32::from(c) {
                    _ if c == '"' || c == '\\' => format!("\\{c}"),
                    0x20..0x7f => c.into(),
                    code @ ..0x10000 => format!("\\u{code:04x}"),
                    code => format!("\\U{code:08x}"),
                });
                write!(out, "\"{}\"", escaped.collect::<String>())
            }
            Self::Collection(kind, items) => {
                let (open, close) = match (kind, items.len()) {
                    (Collection::List, _) => ("[", "]"),
                    (Collection::Tuple, 1) => ("(", ",)"),
                    (Collection::Tuple, _) => ("(", ")"),
                    (Collection::Set, 0) => ("set(", ")"),
                    _ => ("{", "}"),
                };
                out.write_str(open)?;
                for (position, item) in items.iter().enumerate() {
                    let is_value = *kind == Collection::Dict && position % 2 == 1;
                    let before = if is_value {
                        ": "
                    } else if position > 0 {
                        ", "
                    } else {
                        ""
                    };
                    write!(out, "{before}{item}")?;
                }
                out.write_str(close)
            }
        }
    }
}
