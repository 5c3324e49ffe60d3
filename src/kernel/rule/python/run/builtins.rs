//! The built-in and imported functions.

use std::rc::Rc;

use super::super::fault::{Res, stop};
use super::super::syntax::Operator;
use super::Interpreter;
use super::calls::{Arguments, misuse};
use super::iterate::Iter;
use super::value::{Range, Value};

impl Interpreter<'_> {
    pub(super) fn builtin(&mut self, name: &str, arguments: Arguments) -> Res<Value> {
        self.enter()?;
        let result = match name {
            "min" | "max" => self.extreme(name, arguments),
            "sorted" | "nsmallest" | "nlargest" => self.sorted(name, arguments),
            "sum" => self.sum(arguments),
            "dict" => self.dict(arguments),
            "iter" | "enumerate" | "zip" | "map" | "filter" | "reversed" | "chain"
            | "from_iterable" | "accumulate" | "pairwise" | "product" | "combinations"
            | "permutations" => self.iterator_function(name, arguments),
            _ if name.starts_with("bisect") || name.starts_with("insort") => {
                self.bisect(name, arguments)
            }
            _ => arguments.plain(name).and_then(|arguments| self.plain_builtin(name, arguments)),
        };
        self.leave();
        result
    }

    /// Those that take no argument by name.
    fn plain_builtin(&mut self, name: &str, arguments: &[Value]) -> Res<Value> {
        match (name, arguments) {
            ("len", [value]) => self
                .length(value)
                .map(Value::int)
                .ok_or_else(|| stop!(Raised, "{} has no length", value.kind())),
            ("range", _) => range(arguments),
            ("bool", []) => Ok(Value::Bool(false)),
            ("bool", [value]) => self.truth(value).map(Value::Bool),
            ("list", []) => Ok(self.list(Vec::new())),
            ("tuple", []) => Ok(self.tuple(Vec::new())),
            ("set", []) => Ok(Value::Set(self.table())),
            ("list", [source]) => self.collect(source).map(|items| self.list(items)),
            ("tuple", [source]) => self.collect(source).map(|items| self.tuple(items)),
            ("set", [source]) => self.set_of(source).map(Value::Set),
            ("fromkeys", [keys]) => self.table_of(keys, &Value::None).map(Value::Dict),
            ("fromkeys", [keys, value]) => self.table_of(keys, value).map(Value::Dict),
            ("any" | "all", [source]) => self.find_truth(source, name == "any"),
            ("next", [Value::Iterator(iter), default @ ..]) if default.len() < 2 => {
                self.next(&mut Iter::Shared(iter.clone())).and_then(|item| {
                    let item = item.or_else(|| default.first().cloned());
                    // Not `Raised`: within `map`, Python takes the exception for the end.
                    item.ok_or_else(|| {
                        stop!(Refused, "there is no next item; give `next` a default")
                    })
                })
            }
            _ if name.starts_with("heap") => self.heap_function(name, arguments),
            _ => self.number_function(name, arguments),
        }
    }

    /// `wanted` if some item has that truth, or else the opposite.
    fn find_truth(&mut self, source: &Value, wanted: bool) -> Res<Value> {
        let mut items = self.iterate(source)?;
        while let Some(item) = self.next(&mut items)? {
            if self.truth(&item)? == wanted {
                return Ok(Value::Bool(wanted));
            }
        }
        Ok(Value::Bool(!wanted))
    }

    fn sum(&mut self, mut arguments: Arguments) -> Res<Value> {
        arguments.allow(1, "start");
        let (source, mut total) = match arguments.plain("sum")? {
            [source] => (source, Value::int(0)),
            [source, start] if !matches!(start, Value::Str(_)) => (source, start.clone()),
            other => return Err(misuse("sum", other)),
        };
        let mut items = self.iterate(source)?;
        while let Some(item) = self.next(&mut items)? {
            total = self.binary(&total, Operator::Add, &item)?;
        }
        Ok(total)
    }

    fn dict(&mut self, arguments: Arguments) -> Res<Value> {
        let dict = Value::Dict(self.table());
        self.method(&dict, "update", arguments).map(|_| dict)
    }
}

fn range(arguments: &[Value]) -> Res<Value> {
    let range = match arguments {
        [stop] => Range::new(0, stop.index()?, 1),
        [start, stop] => Range::new(start.index()?, stop.index()?, 1),
        [start, stop, step] => Range::new(start.index()?, stop.index()?, step.index()?),
        _ => Err(misuse("range", arguments)),
    };
    Ok(Value::Range(Rc::new(range?)))
}
