//! Iterators made of others: `enumerate`, `zip`, `map`, `filter`, `reversed` and `itertools`.

use super::super::fault::{Res, stop};
use super::super::syntax::Operator;
use super::Interpreter;
use super::calls::{Arguments, misuse};
use super::iterate::Iter;
use super::value::{Handle, Range, Value, View, saturated};

/// Tuples of one item from each pool, in the lexicographic order of their positions.
pub(super) struct Arrangements {
    kind: Arrangement,
    pools: Vec<Handle<Vec<Value>>>,
    /// Those of the last tuple, or `None` before the first.
    positions: Option<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Arrangement {
    Product,
    /// Positions rise.
    Combination,
    /// Positions differ.
    Permutation,
}

impl Arrangements {
    pub fn cells(&self) -> u64 {
        3 + self.pools.len() as u64
    }

    /// The least position from `from` on that may follow `before`, and leaves room for the rest.
    fn free(&self, before: &[usize], from: usize) -> Option<usize> {
        let size = self.pools[before.len()].len();
        match self.kind {
            Arrangement::Product => (from < size).then_some(from),
            Arrangement::Combination => {
                let position = before.last().map_or(from, |last| from.max(last + 1));
                (position + self.pools.len() - before.len() <= size).then_some(position)
            }
            Arrangement::Permutation => (from..size).find(|position| !before.contains(position)),
        }
    }

    fn advance(&mut self) -> Option<Vec<Value>> {
        let started = self.positions.is_some();
        let mut positions = self.positions.take().unwrap_or_default();
        if started {
            let raised = loop {
                let last = positions.pop()?;
                if let Some(raised) = self.free(&positions, last + 1) {
                    break raised;
                }
            };
            positions.push(raised);
        }
        while positions.len() < self.pools.len() {
            positions.push(self.free(&positions, 0)?);
        }
        let items = self.pools.iter().zip(&positions).map(|(pool, &at)| pool.get(at)).collect();
        self.positions = Some(positions);
        items
    }
}

impl Interpreter<'_> {
    /// The built-in functions that return an iterator.
    pub(super) fn iterator_function(&mut self, name: &str, mut arguments: Arguments) -> Res<Value> {
        let option = match name {
            "zip" => arguments.take("strict"),
            "product" => arguments.take("repeat"),
            "accumulate" => arguments.option("initial"),
            _ => None,
        };
        match name {
            "enumerate" => arguments.allow(1, "start"),
            "accumulate" => arguments.allow(1, "func"),
            "combinations" | "permutations" => arguments.allow(1, "r"),
            _ => {}
        }
        let iter = match (name, arguments.plain(name)?) {
            ("product" | "combinations" | "permutations", given) => {
                self.arrangements(name, given, option)
            }
            (_, given) => self.derive(name, given, option),
        };
        iter.map(|iter| self.iterator(iter))
    }

    fn derive(&mut self, name: &str, arguments: &[Value], option: Option<Value>) -> Res<Iter> {
        let function = |value: Option<&Value>| value.filter(|v| !matches!(v, Value::None)).cloned();
        Ok(match (name, arguments) {
            ("iter", [source]) => self.iterate(source)?,
            ("enumerate", [source]) => Iter::Enumerate(self.iterate(source)?.into(), Value::int(0)),
            ("enumerate", [source, start]) => {
                Iter::Enumerate(self.iterate(source)?.into(), Value::int(start.index()?))
            }
            ("zip", sources) => {
                let strict = self.truth(&option.unwrap_or_default())?;
                Iter::Zip(self.iterate_all(sources)?, strict)
            }
            ("map", [function, sources @ ..]) if !sources.is_empty() => {
                Iter::Map(function.clone(), self.iterate_all(sources)?)
            }
            ("filter", [test, source]) => {
                Iter::Filter(function(Some(test)), self.iterate(source)?.into())
            }
            ("reversed", [Value::List(items) | Value::Tuple(items)]) => {
                Iter::Reversed(items.clone(), items.len())
            }
            ("reversed", [Value::Range(range)]) => Iter::Range(Range {
                start: range.at(range.length - 1),
                step: -range.step,
                ..**range
            }),
            ("reversed", [Value::Dict(table)]) => Iter::entries(table, View::Keys, true),
            ("reversed", [Value::View(view, table)]) => Iter::entries(table, *view, true),
            ("reversed", [text @ Value::Str(_)]) => {
                let letters = self.pool(text)?;
                Iter::Reversed(letters.clone(), letters.len())
            }
            ("chain", sources) => {
                Iter::Chain([Iter::Items(self.add(sources.to_vec()), 0), Iter::Done].into())
            }
            ("from_iterable", [sources]) => {
                Iter::Chain([self.iterate(sources)?, Iter::Done].into())
            }
            ("accumulate", [source, rest @ ..]) if rest.len() < 2 => Iter::Accumulate {
                source: self.iterate(source)?.into(),
                function: function(rest.first()),
                initial: option.is_some(),
                total: option,
            },
            ("pairwise", [source]) => Iter::Pairwise(self.iterate(source)?.into(), None),
            _ => return Err(misuse(name, arguments)),
        })
    }

    fn iterate_all(&mut self, sources: &[Value]) -> Res<Vec<Iter>> {
        self.reserve(3 * sources.len())?;
        sources.iter().map(|source| self.iterate(source)).collect()
    }

    pub(super) fn pool(&mut self, source: &Value) -> Res<Handle<Vec<Value>>> {
        self.collect(source).map(|items| self.add(items))
    }

    fn arrangements(
        &mut self,
        name: &str,
        arguments: &[Value],
        repeat: Option<Value>,
    ) -> Res<Iter> {
        let (kind, sources, count) = match (name, arguments) {
            ("product", _) => {
                (Arrangement::Product, arguments, repeat.map_or(Ok(1), |r| r.index()).map(Some)?)
            }
            ("combinations", [_, count]) => {
                (Arrangement::Combination, &arguments[..1], Some(count.index()?))
            }
            ("permutations", [_] | [_, Value::None]) => {
                (Arrangement::Permutation, &arguments[..1], None)
            }
            ("permutations", [_, count]) => {
                (Arrangement::Permutation, &arguments[..1], Some(count.index()?))
            }
            _ => return Err(misuse(name, arguments)),
        };
        let mut pools = Vec::new();
        // With `repeat=0`, Python does not look at the iterables.
        for source in sources.iter().filter(|_| kind != Arrangement::Product || count != Some(0)) {
            pools.push(self.pool(source)?);
        }
        if count.is_some_and(i64::is_negative) {
            return Err(stop!(Raised, "`{name}` needs a count that is not negative"));
        }
        let count = count.map_or_else(|| pools[0].len(), saturated);
        let length = pools.len().saturating_mul(count);
        self.reserve(length)?;
        let pools = pools.iter().cycle().take(length).cloned().collect();
        Ok(Iter::Arrangements(Arrangements { kind, pools, positions: None }.into()))
    }

    pub(super) fn next_derived(&mut self, iter: &mut Iter) -> Res<Option<Value>> {
        self.enter()?;
        let item = match iter {
            Iter::Enumerate(source, count) => self.next_numbered(source, count),
            Iter::Zip(sources, strict) => {
                self.next_row(sources, *strict).map(|row| row.map(|row| self.tuple(row)))
            }
            Iter::Map(function, sources) => self
                .next_row(sources, false)
                .and_then(|row| row.map(|row| self.call_with(function, row)).transpose()),
            Iter::Filter(test, source) => self.next_passing(test.as_ref(), source),
            Iter::Chain(state) => self.next_chained(state),
            Iter::Accumulate { total, initial: initial @ true, .. } => {
                *initial = false;
                Ok(total.clone())
            }
            Iter::Accumulate { source, function, total, .. } => {
                self.next_total(source, function.as_ref(), total)
            }
            Iter::Pairwise(source, last) => self.next_pair(source, last),
            Iter::Arrangements(state) => self.next_arrangement(state),
            _ => Err(stop!(Refused, "this iterator asks itself for an item; make a list first")),
        };
        self.leave();
        // The others ask their sources again, if they are asked again.
        if let (Ok(None), Iter::Chain(_) | Iter::Pairwise(..) | Iter::Arrangements(_)) =
            (&item, &iter)
        {
            *iter = Iter::Done;
        }
        item
    }

    fn next_numbered(&mut self, source: &mut Iter, count: &mut Value) -> Res<Option<Value>> {
        let Some(item) = self.next(source)? else { return Ok(None) };
        let following = self.numeric(count, Operator::Add, &Value::int(1))?;
        Ok(Some(self.tuple(vec![std::mem::replace(count, following), item])))
    }

    fn next_row(&mut self, sources: &mut [Iter], strict: bool) -> Res<Option<Vec<Value>>> {
        let (mut row, mut ended) = (Vec::new(), sources.is_empty());
        for source in sources {
            match self.next(source)? {
                Some(item) => row.push(item),
                None if strict => ended = true,
                None => return Ok(None),
            }
        }
        if ended && !row.is_empty() {
            return Err(stop!(Raised, "the arguments of `zip` differ in length"));
        }
        Ok((!ended).then_some(row))
    }

    fn next_passing(&mut self, test: Option<&Value>, source: &mut Iter) -> Res<Option<Value>> {
        while let Some(item) = self.next(source)? {
            let verdict = self.keyed(test, &item)?;
            if self.truth(&verdict)? {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }

    fn next_chained(&mut self, [sources, current]: &mut [Iter; 2]) -> Res<Option<Value>> {
        loop {
            if let Some(item) = self.next(current)? {
                return Ok(Some(item));
            }
            let Some(source) = self.next(sources)? else { return Ok(None) };
            *current = self.iterate(&source)?;
        }
    }

    fn next_total(
        &mut self,
        source: &mut Iter,
        function: Option<&Value>,
        total: &mut Option<Value>,
    ) -> Res<Option<Value>> {
        let Some(item) = self.next(source)? else { return Ok(None) };
        *total = Some(match (total.take(), function) {
            (None, _) => item,
            (Some(total), None) => self.binary(&total, Operator::Add, &item)?,
            (Some(total), Some(function)) => self.call_with(function, vec![total, item])?,
        });
        Ok(total.clone())
    }

    fn next_pair(&mut self, source: &mut Iter, last: &mut Option<Value>) -> Res<Option<Value>> {
        let Some(first) = last.take().map_or_else(|| self.next(source), |last| Ok(Some(last)))?
        else {
            return Ok(None);
        };
        *last = self.next(source)?;
        Ok(last.clone().map(|second| self.tuple(vec![first, second])))
    }

    fn next_arrangement(&mut self, state: &mut Arrangements) -> Res<Option<Value>> {
        let length = state.pools.len();
        if state.kind == Arrangement::Permutation {
            self.steps += (length as u64).saturating_pow(3) / 64;
        }
        self.charge(2 * length)?;
        Ok(state.advance().map(|items| self.tuple(items)))
    }
}
