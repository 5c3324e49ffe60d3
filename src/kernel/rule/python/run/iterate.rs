//! Iteration, as lazy as Python's.

use super::super::fault::{Res, stop};
use super::Interpreter;
use super::heap::HeapContent;
use super::itertools::Arrangements;
use super::table::KeyTable;
use super::value::{Handle, Range, Value, Variables, View};

/// The state of an iteration. One within another is always one of the first six kinds.
#[derive(Default)]
pub(super) enum Iter {
    #[default]
    Done,
    /// A list or tuple, and the next position.
    Items(Handle<Vec<Value>>, usize),
    Range(Range),
    /// A dict, and the serial numbers of the entries to come.
    Entries {
        table: Handle<KeyTable>,
        version: u64,
        view: View,
        serials: std::ops::Range<u64>,
        backwards: bool,
    },
    /// A set, its version, and its members in falling order.
    Members(Handle<KeyTable>, u64, Vec<Value>),
    Shared(Handle<Iter>),
    /// A list or tuple, and how many items are to come.
    Reversed(Handle<Vec<Value>>, usize),
    Generator(Generator),
    /// The count so far.
    Enumerate(Box<Iter>, Value),
    /// Whether it is strict.
    Zip(Vec<Iter>, bool),
    Map(Value, Vec<Iter>),
    Filter(Option<Value>, Box<Iter>),
    /// The iterables to come, and the current one.
    Chain(Box<[Iter; 2]>),
    Accumulate {
        source: Box<Iter>,
        function: Option<Value>,
        total: Option<Value>,
        initial: bool,
    },
    Pairwise(Box<Iter>, Option<Value>),
    Arrangements(Box<Arrangements>),
    /// Stands in for an iterator while it computes its next item.
    Running,
}

pub(super) struct Generator {
    /// An index into the module's comprehensions.
    pub code: usize,
    pub scope: Handle<Variables>,
    /// One for each `for` that has begun.
    pub open: Vec<Iter>,
}

impl HeapContent for Iter {
    fn cells(&self) -> u64 {
        let all = |inner: &[Iter]| inner.iter().map(HeapContent::cells).sum::<u64>();
        let held = |value: &Option<Value>| value.as_ref().map_or(0, Value::cells);
        3 + match self {
            Self::Members(_, _, members) => members.cells(),
            Self::Generator(Generator { open: inner, .. })
            | Self::Zip(inner, _)
            | Self::Map(_, inner) => all(inner),
            Self::Enumerate(source, count) => source.cells() + count.cells(),
            Self::Filter(value, source)
            | Self::Pairwise(source, value)
            | Self::Accumulate { source, total: value, .. } => source.cells() + held(value),
            Self::Chain(inner) => all(&inner[..]),
            Self::Arrangements(arrangements) => arrangements.cells(),
            _ => 0,
        }
    }
}

impl Iter {
    pub fn entries(table: &Handle<KeyTable>, view: View, backwards: bool) -> Self {
        let (version, serials) = (table.version.get(), 0..u64::MAX);
        Self::Entries { table: table.clone(), version, view, serials, backwards }
    }
}

fn unchanged(table: &Handle<KeyTable>, version: u64) -> Res<()> {
    if table.version.get() == version {
        return Ok(());
    }
    Err(stop!(
        Refused,
        "a dict or set gained or lost a key during a loop; loop over `list(...)` of it"
    ))
}

impl Interpreter<'_> {
    pub(super) fn iterator(&mut self, iter: Iter) -> Value {
        self.steps += 4;
        Value::Iterator(if let Iter::Shared(shared) = iter { shared } else { self.add(iter) })
    }

    pub(super) fn iterate(&mut self, value: &Value) -> Res<Iter> {
        Ok(match value {
            Value::List(items) | Value::Tuple(items) => Iter::Items(items.clone(), 0),
            Value::Range(range) => Iter::Range(**range),
            Value::Iterator(shared) => Iter::Shared(shared.clone()),
            Value::Dict(table) => Iter::entries(table, View::Keys, false),
            Value::View(view, table) => Iter::entries(table, *view, false),
            Value::Set(table) => {
                let members: Vec<_> =
                    table.read().rising().into_iter().rev().map(|e| e.0).collect();
                self.charge(3 * members.len())?;
                Iter::Members(table.clone(), table.version.get(), members)
            }
            Value::Str(text) => {
                self.charge(3 * text.len())?;
                let letters = text.chars().map(|letter| Value::Str(letter.to_string().into()));
                Iter::Items(self.add(letters.collect()), 0)
            }
            other => return Err(stop!(Raised, "{} has no items to loop over", other.kind())),
        })
    }

    /// All the items of an iterable.
    pub(super) fn collect(&mut self, value: &Value) -> Res<Vec<Value>> {
        if let Value::List(items) | Value::Tuple(items) = value {
            self.charge(items.len())?;
            return Ok(items.read().clone());
        }
        // On the heap, they count towards the limit while they come in.
        let list = self.add(Vec::new());
        self.extend(&list, value)?;
        Ok(list.content.take())
    }

    /// Appends items one at a time, so a generator sees those before.
    pub(super) fn extend(&mut self, list: &Handle<Vec<Value>>, source: &Value) -> Res<()> {
        if let Value::List(_) | Value::Tuple(_) = source {
            let mut items = self.collect(source)?;
            self.fits((list.len() + items.len()) as u64)?;
            self.reshape(list)?.append(&mut items);
            return Ok(());
        }
        let mut items = self.iterate(source)?;
        while let Some(item) = self.next(&mut items)? {
            self.reshape(list)?.push(item);
        }
        Ok(())
    }

    pub(super) fn next(&mut self, iter: &mut Iter) -> Res<Option<Value>> {
        self.charge(1)?;
        let item = match iter {
            Iter::Items(items, position) => {
                *position += 1;
                items.get(*position - 1)
            }
            Iter::Range(range) => (range.length > 0).then(|| {
                let item = Value::int(range.start);
                (range.start, range.length) = (range.at(1), range.length - 1);
                item
            }),
            Iter::Shared(shared) => return self.next_shared(shared),
            Iter::Generator(generator) => return self.generate(generator),
            Iter::Done | Iter::Reversed(..) | Iter::Members(..) | Iter::Entries { .. } => {
                self.next_stored(iter)?
            }
            _ => return self.next_derived(iter),
        };
        if item.is_none() {
            *iter = Iter::Done;
        }
        Ok(item)
    }

    fn next_shared(&mut self, shared: &Handle<Iter>) -> Res<Option<Value>> {
        let mut state = std::mem::replace(&mut *self.write(shared)?, Iter::Running);
        let item = self.enter().and_then(|()| {
            let item = self.next(&mut state);
            self.leave();
            item
        });
        shared.content.replace(state);
        item
    }

    fn next_stored(&mut self, iter: &mut Iter) -> Res<Option<Value>> {
        match iter {
            Iter::Reversed(items, left @ 1..) => {
                *left -= 1;
                Ok(items.get(*left))
            }
            Iter::Members(table, version, members) => {
                unchanged(table, *version).map(|()| members.pop())
            }
            Iter::Entries { table, version, view, serials, backwards } => {
                unchanged(table, *version)?;
                self.steps += 3;
                let entry = table.read().take_entry(serials, *backwards);
                Ok(entry.map(|(key, value)| match view {
                    View::Keys => key,
                    View::Values => value,
                    View::Items => self.tuple(vec![key, value]),
                }))
            }
            _ => Ok(None),
        }
    }

    fn generate(&mut self, Generator { code, scope, open }: &mut Generator) -> Res<Option<Value>> {
        let comprehension = &self.module.comprehensions[*code];
        'items: while let Some(innermost) = open.last_mut() {
            let Some(item) = self.next(innermost)? else {
                open.pop();
                continue;
            };
            let clause = &comprehension.clauses[open.len() - 1];
            self.assign(&clause.target, item, scope)?;
            for condition in &clause.conditions {
                if !self.holds(condition, scope)? {
                    continue 'items;
                }
            }
            match comprehension.clauses.get(open.len()) {
                Some(inner) => open.push(self.iterate_over(&inner.source, scope)?),
                None => return self.evaluate(&comprehension.element, scope).map(Some),
            }
        }
        Ok(None)
    }
}
