//! `min`, `max`, sorting, `heapq` and `bisect`.
//!
//! The order in which these compare shapes the case tree, so it is part of the certificate format.

use super::super::fault::{Res, stop};
use super::Interpreter;
use super::calls::{Arguments, misuse};
use super::items::Subscript;
use super::value::{Handle, Value, View, saturated};

type List = Handle<Vec<Value>>;
/// An item after its key.
type Keyed = (Value, Value);

/// What every change to a list, dict or set alters.
fn revision(value: &Value) -> Option<(u64, u64)> {
    match value {
        Value::List(list) => Some((list.version.get(), 0)),
        Value::Dict(table) | Value::Set(table) | Value::View(_, table) => {
            Some((table.version.get(), table.read().overwrites))
        }
        _ => None,
    }
}

impl Interpreter<'_> {
    /// `min` or `max`.
    pub(super) fn extreme(&mut self, name: &str, mut arguments: Arguments) -> Res<Value> {
        let (key, default) = (arguments.option("key"), arguments.take("default"));
        let source = match arguments.plain(name)? {
            [source] => source.clone(),
            [_, _, ..] if default.is_none() => self.tuple(arguments.positional),
            other => return Err(misuse(name, other)),
        };
        let (mut items, mut best, mut waiting) = (self.iterate(&source)?, None, Vec::new());
        while let Some(item) = self.next(&mut items)? {
            let rival = (self.keyed(key.as_ref(), &item)?, item);
            match &mut best {
                Some(best) => self.challenge(best, rival, &mut waiting, name == "max")?,
                None => best = Some(rival),
            }
        }
        match best {
            Some(best) => self.best_of_waiting(best, waiting, name == "max"),
            None => default.ok_or_else(|| stop!(Raised, "`{name}` of nothing; pass `default=`")),
        }
    }

    /// Keeps the better of the two, unless it takes the oracle. Then `rival` waits, so that one
    /// question settles them all.
    fn challenge(
        &mut self,
        best: &mut Keyed,
        rival: Keyed,
        waiting: &mut Vec<Keyed>,
        greatest: bool,
    ) -> Res<()> {
        let finite = |key: &Value| key.is_time() || key.number().is_some();
        let unknown = best.0.is_time() || rival.0.is_time() || !waiting.is_empty();
        if unknown && finite(&best.0) && finite(&rival.0) {
            self.fits(waiting.len() as u64 * (rival.0.cells() + rival.1.cells()))?;
            self.steps += 4;
            waiting.push(rival);
        } else if if greatest {
            self.less(&best.0, &rival.0)
        } else {
            self.less(&rival.0, &best.0)
        }? {
            // If any were waiting, this is an infinity that beats them too.
            waiting.clear();
            *best = rival;
        }
        Ok(())
    }

    fn best_of_waiting(
        &mut self,
        best: Keyed,
        mut waiting: Vec<Keyed>,
        greatest: bool,
    ) -> Res<Value> {
        if waiting.is_empty() {
            return Ok(best.1);
        }
        waiting.insert(0, best);
        let first =
            self.ask(&waiting.iter().map(|keyed| &keyed.0).collect::<Vec<_>>(), greatest)?;
        Ok(waiting.swap_remove(first).1)
    }

    /// `list.sort`. As in Python, the list is empty while the keys are computed.
    pub(super) fn sort_list(&mut self, list: &List, mut arguments: Arguments) -> Res<Value> {
        let (key, reverse) = (arguments.option("key"), arguments.take("reverse"));
        if !arguments.plain("sort")?.is_empty() {
            return Err(stop!(Raised, "name the argument, as in `key=...` or `reverse=True`"));
        }
        let reverse = reverse.map_or(Ok(0), |reverse| reverse.index())?;
        let reverse = i32::try_from(reverse).map_err(|_| stop!(Refused, "write `reverse=True`"))?;
        let items = std::mem::take(&mut *self.reshape(list)?);
        let (items, version) = (self.add(items), list.version.get());
        let sorted = self.sort(&items, key.as_ref(), reverse != 0)?;
        if list.version.get() != version {
            return Err(stop!(Raised, "the list changed while it was being sorted"));
        }
        *self.write(list)? = sorted;
        Ok(Value::None)
    }

    /// A stable merge sort from the bottom up, of a list that the rule cannot reach.
    fn sort(&mut self, items: &List, key: Option<&Value>, reverse: bool) -> Res<Vec<Value>> {
        let keys = self.add(Vec::with_capacity(items.len()));
        for item in items.read().iter() {
            let key = self.keyed(key, item)?;
            self.write(&keys)?.push(key);
        }
        self.reserve(items.len())?;
        let order = self.merge_sort(&keys.read(), reverse)?;
        Ok(order.into_iter().filter_map(|position| items.get(position)).collect())
    }

    fn merge_sort(&mut self, keys: &[Value], reverse: bool) -> Res<Vec<usize>> {
        let mut order: Vec<usize> = (0..keys.len()).collect();
        let (mut merged, mut width) = (Vec::with_capacity(keys.len()), 1);
        while width < keys.len() {
            for pair in order.chunks(2 * width) {
                let (mut left, mut right) = pair.split_at(width.min(pair.len()));
                while let ([l, ..], [r, ..]) = (left, right) {
                    let (low, high) = if reverse { (l, r) } else { (r, l) };
                    let side =
                        if self.less(&keys[*low], &keys[*high])? { &mut right } else { &mut left };
                    merged.extend(side.split_off_first());
                }
                merged.extend(left.iter().chain(right));
            }
            std::mem::swap(&mut order, &mut merged);
            merged.clear();
            width *= 2;
        }
        Ok(order)
    }

    /// `sorted`, `nsmallest` and `nlargest`.
    pub(super) fn sorted(&mut self, name: &str, mut arguments: Arguments) -> Res<Value> {
        let (count, source) = match (name, &std::mem::take(&mut arguments.positional)[..]) {
            ("sorted", [source]) => {
                let list = self.pool(source)?;
                return self.sort_list(&list, arguments).map(|_| Value::List(list));
            }
            ("nsmallest" | "nlargest", [count, source])
                if count.is_whole() && count.index()? > 0 =>
            {
                // Python takes turns between the iterator and the key.
                if matches!(source, Value::Iterator(_)) && !arguments.named.is_empty() {
                    return Err(stop!(
                        Refused,
                        "with a key, `{name}` needs a list, not an iterator"
                    ));
                }
                (saturated(count.index()?), source.clone())
            }
            (
                "nsmallest" | "nlargest",
                [Value::Int(_), Value::List(_) | Value::Tuple(_) | Value::Range(_)],
            ) => {
                arguments.take("key");
                arguments.plain(name)?;
                return Ok(self.list(Vec::new()));
            }
            (_, other) => return Err(misuse(name, other)),
        };
        let (key, items, keys) =
            (arguments.option("key"), self.add(Vec::new()), self.add(Vec::new()));
        arguments.plain(name)?;
        // Python ranks each key as it comes, so no later one may change it, or the source.
        let (before, mut early, mut late) = (revision(&source), Vec::new(), Vec::new());
        let changed = || stop!(Refused, "`{name}` must not change what is being ranked");
        let mut rest = self.iterate(&source)?;
        while let Some(item) = self.next(&mut rest)? {
            let key = self.keyed(key.as_ref(), &item)?;
            if revision(&source) != before {
                return Err(changed());
            }
            self.revisions(&key, &mut early)?;
            self.write(&keys)?.push(key);
            self.write(&items)?.push(item);
        }
        keys.read().iter().try_for_each(|key| self.revisions(key, &mut late))?;
        if early != late {
            return Err(changed());
        }
        let order = self.merge_sort(&keys.read(), name == "nlargest")?;
        Ok(self.list(order.into_iter().take(count).filter_map(|at| items.get(at)).collect()))
    }

    /// Adds the [`revision`] of each list, dict and set in `value`.
    fn revisions(&mut self, value: &Value, found: &mut Vec<(u64, u64)>) -> Res<()> {
        found.extend(revision(value));
        let parts = match value {
            Value::List(_) | Value::Tuple(_) => self.collect(value)?,
            Value::Dict(table) => self.collect(&Value::View(View::Values, table.clone()))?,
            _ => return self.fits(found.len() as u64),
        };
        self.fits(found.len() as u64)?;
        let held = self.add(parts);
        self.enter()?;
        let done = held.read().iter().try_for_each(|part| self.revisions(part, found));
        self.leave();
        done
    }

    /// The functions of `heapq`, step for step as CPython has them.
    pub(super) fn heap_function(&mut self, name: &str, arguments: &[Value]) -> Res<Value> {
        let [Value::List(heap), rest @ ..] = arguments else { return Err(misuse(name, arguments)) };
        let empty = || stop!(Raised, "the heap is empty");
        let new_top = match (name, rest, heap.get(0)) {
            ("heapify", [], _) => {
                (0..heap.len() / 2).rev().try_for_each(|root| self.sink(heap, root))?;
                return Ok(Value::None);
            }
            ("heappush", [item], _) => {
                self.reshape(heap)?.push(item.clone());
                return self.rise(heap, 0, heap.len() - 1).map(|()| Value::None);
            }
            ("heappop", [], _) => {
                let last = self.reshape(heap)?.pop().ok_or_else(empty)?;
                if heap.len() == 0 {
                    return Ok(last);
                }
                last
            }
            ("heapreplace", [item], _) => item.clone(),
            ("heappushpop", [item], Some(top)) if self.less(&top, item)? => item.clone(),
            ("heappushpop", [item], _) => return Ok(item.clone()),
            _ => return Err(misuse(name, arguments)),
        };
        let top = std::mem::replace(self.reshape(heap)?.first_mut().ok_or_else(empty)?, new_top);
        self.sink(heap, 0).map(|()| top)
    }

    fn less_at(&mut self, heap: &List, a: usize, b: usize) -> Res<bool> {
        self.less(&heap.read()[a], &heap.read()[b])
    }

    fn rise(&mut self, heap: &List, root: usize, mut position: usize) -> Res<()> {
        while position > root && self.less_at(heap, position, (position - 1) / 2)? {
            self.reshape(heap)?.swap(position, (position - 1) / 2);
            position = (position - 1) / 2;
        }
        Ok(())
    }

    /// Down to a leaf along the lesser children, and then back up as far as is right.
    fn sink(&mut self, heap: &List, root: usize) -> Res<()> {
        let mut position = root;
        while 2 * position + 1 < heap.len() {
            let left = 2 * position + 1;
            let go_right = left + 1 < heap.len() && !self.less_at(heap, left, left + 1)?;
            let child = left + usize::from(go_right);
            self.reshape(heap)?.swap(position, child);
            position = child;
        }
        self.rise(heap, root, position)
    }

    /// The functions of `bisect`.
    pub(super) fn bisect(&mut self, name: &str, mut arguments: Arguments) -> Res<Value> {
        let key = arguments.option("key");
        arguments.allow(2, "lo");
        let given_high = if arguments.positional.len() < 4 { arguments.take("hi") } else { None };
        let (sequence, item, low, high) = match arguments.plain(name)? {
            [sequence, item] => (sequence, item, 0, given_high),
            [sequence, item, low] => (sequence, item, low.index()?, given_high),
            [sequence, item, low, high] => (sequence, item, low.index()?, Some(high.clone())),
            other => return Err(misuse(name, other)),
        };
        let inserts = name.starts_with("insort");
        let wanted = self.keyed(key.as_ref().filter(|_| inserts), item)?;
        let high = match (sequence, high) {
            (Value::List(_) | Value::Tuple(_) | Value::Range(_), None | Some(Value::None)) => {
                self.length(sequence).unwrap_or(0)
            }
            (Value::List(_) | Value::Tuple(_) | Value::Range(_), Some(high)) => high.index()?,
            _ => return Err(misuse(name, &arguments.positional)),
        };
        if low < 0 || high < 0 {
            return Err(stop!(Refused, "`lo` and `hi` cannot be negative"));
        }
        let position = Value::int(self.search(sequence, &wanted, key.as_ref(), low..high, name)?);
        if !inserts {
            return Ok(position);
        }
        self.method(sequence, "insert", Arguments::of(vec![position, item.clone()]))
    }

    fn search(
        &mut self,
        sequence: &Value,
        wanted: &Value,
        key: Option<&Value>,
        mut within: std::ops::Range<i64>,
        name: &str,
    ) -> Res<i64> {
        while !within.is_empty() {
            let middle = within.start.midpoint(within.end);
            let item = self.item(sequence, &Subscript::Index(Value::int(middle)))?;
            let item = self.keyed(key, &item)?;
            let after = if name.ends_with("left") {
                self.less(&item, wanted)?
            } else {
                !self.less(wanted, &item)?
            };
            if after { within.start = middle + 1 } else { within.end = middle }
        }
        Ok(within.start)
    }
}
