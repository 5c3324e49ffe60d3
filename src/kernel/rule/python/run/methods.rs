//! The methods of lists, tuples, ranges and strings.

use super::super::fault::{Res, Stop, stop};
use super::super::words::find;
use super::Interpreter;
use super::calls::{Arguments, misuse};
use super::items::{Subscript, position};
use super::value::Handle;
use super::value::Value::{self, Dict, List, Set, Str, Tuple};

fn methods(of: &Value) -> &'static str {
    match of {
        List(_) => "append clear copy count extend index insert pop remove reverse sort",
        Tuple(_) | Value::Range(_) => "count index",
        Str(_) => "count endswith find index join lower replace split startswith strip upper",
        Dict(_) => "clear copy get items keys pop popitem setdefault update values",
        Set(_) => {
            "add clear copy difference difference_update discard intersection intersection_update \
             isdisjoint issubset issuperset pop remove symmetric_difference \
             symmetric_difference_update union update"
        }
        _ => "",
    }
}

pub(super) fn has_method(of: &Value, name: &str) -> bool {
    match name {
        "__getitem__" if matches!(of, Set(_)) => false,
        "__getitem__" | "__contains__" | "__len__" => !methods(of).is_empty(),
        _ => find(methods(of), name).is_some(),
    }
}

pub(super) fn no_method(of: &Value, name: &str) -> Stop {
    match methods(of) {
        "" => stop!(Refused, "{} has no `{name}` in the rule language", of.kind()),
        known => stop!(Refused, "{} has no `{name}` in the rule language, but: {known}", of.kind()),
    }
}

fn unfit(of: &Value, name: &str, arguments: &[Value]) -> Stop {
    if has_method(of, name) { misuse(name, arguments) } else { no_method(of, name) }
}

impl Interpreter<'_> {
    pub(super) fn method(&mut self, of: &Value, name: &str, arguments: Arguments) -> Res<Value> {
        self.charge(2)?;
        self.enter()?;
        let result = match (of, name) {
            (List(list), "sort") => self.sort_list(list, arguments),
            (Dict(dict), "update") => self.update_by_name(dict, arguments),
            _ => arguments.plain(name).and_then(|given| {
                self.plain_method(of, name, given)?.ok_or_else(|| unfit(of, name, given))
            }),
        };
        self.leave();
        result
    }

    /// `None` if there is no such method, or the arguments do not fit it. So too below.
    fn plain_method(&mut self, of: &Value, name: &str, arguments: &[Value]) -> Res<Option<Value>> {
        match (of, name, arguments) {
            (_, "__getitem__", [index]) if has_method(of, name) => {
                self.item(of, &Subscript::Index(index.clone())).map(Some)
            }
            (_, "__contains__", [item]) if has_method(of, name) => {
                self.contains(of, item).map(|found| Some(Value::Bool(found)))
            }
            (_, "__len__", []) if has_method(of, name) => Ok(self.length(of).map(Value::int)),
            (List(_) | Tuple(_) | Value::Range(_), "count" | "index", _) => {
                self.search_method(of, name, arguments)
            }
            (List(list), "extend", [source]) => {
                self.extend(list, source).map(|()| Some(Value::None))
            }
            (List(list), ..) => self.list_method(list, name, arguments),
            (Str(text), "join", [source]) => self.join(text, source).map(Some),
            (Str(text), ..) => self.string_method(text, name, arguments),
            (Dict(dict), ..) => self.dict_method(dict, name, arguments),
            (Set(set), ..) => self.set_method(set, name, arguments),
            _ => Ok(None),
        }
    }

    fn search_method(&mut self, of: &Value, name: &str, arguments: &[Value]) -> Res<Option<Value>> {
        let [wanted, bounds @ ..] = arguments else { return Ok(None) };
        if bounds.len() > if name == "count" || matches!(of, Value::Range(_)) { 0 } else { 2 } {
            return Ok(None);
        }
        let length = self.length(of).unwrap_or(0);
        let bound =
            |which: usize, default| bounds.get(which).map_or(Ok(default), |b| clamp(b, length));
        let mut count = 0;
        for position in bound(0, 0)?..bound(1, length)? {
            let item = self.item(of, &Subscript::Index(Value::int(position)))?;
            count += usize::from(self.equal(&item, wanted)?);
            if count > 0 && name != "count" {
                return Ok(Some(Value::int(position)));
            }
        }
        if name == "count" { Ok(Some(Value::int(count))) } else { Err(not_found()) }
    }

    fn list_method(
        &mut self,
        list: &Handle<Vec<Value>>,
        name: &str,
        arguments: &[Value],
    ) -> Res<Option<Value>> {
        let length = list.len();
        match (name, arguments) {
            ("append", [item]) => self.reshape(list)?.push(item.clone()),
            ("insert", [index, item]) => {
                let position = clamp(index, length as i64)? as usize;
                self.charge((length - position) / 16)?;
                self.reshape(list)?.insert(position, item.clone());
            }
            ("pop", []) => {
                return self.remove_at(list, position(&Value::int(-1), length)?).map(Some);
            }
            ("pop", [index]) => return self.remove_at(list, position(index, length)?).map(Some),
            ("remove", [_]) => {
                let index = self.search_method(&List(list.clone()), "index", arguments)?;
                self.remove_at(list, position(&index.unwrap_or_default(), length)?)?;
            }
            ("reverse", []) => {
                self.charge(length / 4)?;
                self.reshape(list)?.reverse();
            }
            ("clear", []) => *self.reshape(list)? = Vec::new(),
            ("copy", []) => {
                return self.collect(&List(list.clone())).map(|items| Some(self.list(items)));
            }
            _ => return Ok(None),
        }
        Ok(Some(Value::None))
    }

    fn join(&mut self, separator: &str, source: &Value) -> Res<Value> {
        let mut joined = String::new();
        for (position, part) in self.collect(source)?.iter().enumerate() {
            let Str(part) = part else { return Err(stop!(Raised, "`join` needs strings")) };
            joined.extend([if position > 0 { separator } else { "" }, part]);
            if joined.len() > super::MAX_STRING {
                break;
            }
        }
        self.string(&joined)
    }

    fn string_method(&mut self, text: &str, name: &str, arguments: &[Value]) -> Res<Option<Value>> {
        if !text.bytes().all(|byte| byte.is_ascii_graphic() || b" \t\n".contains(&byte)) {
            return Err(stop!(Refused, "the methods of strings take plain ASCII only"));
        }
        self.charge(
            text.len() + arguments.iter().map(|value| 4 * value.cells() as usize).sum::<usize>(),
        )?;
        let mut pieces = |pieces: Vec<&str>| {
            let pieces = pieces.iter().map(|piece| self.string(piece)).collect::<Res<_>>()?;
            Ok(self.list(pieces))
        };
        Ok(Some(match (name, arguments) {
            ("split", []) => pieces(text.split_whitespace().collect())?,
            ("split", [Str(by)]) if !by.is_empty() => pieces(text.split(&**by).collect())?,
            ("lower", []) => self.string(&text.to_ascii_lowercase())?,
            ("upper", []) => self.string(&text.to_ascii_uppercase())?,
            ("strip", []) => self.string(text.trim())?,
            ("startswith", [Str(part)]) => Value::Bool(text.starts_with(&**part)),
            ("endswith", [Str(part)]) => Value::Bool(text.ends_with(&**part)),
            ("count", [Str(part)]) => Value::int(text.matches(&**part).count()),
            ("find", [Str(part)]) => text.find(&**part).map_or(Value::int(-1), Value::int),
            ("index", [Str(part)]) => Value::int(text.find(&**part).ok_or_else(not_found)?),
            ("replace", [Str(old), Str(new)]) => {
                self.reserve_string(text.matches(&**old).count() * new.len())?;
                self.string(&text.replace(&**old, new))?
            }
            _ => return Ok(None),
        }))
    }
}

fn not_found() -> Stop {
    stop!(Raised, "there is no such item; test with `in` first")
}

/// A position from 0 to `length`, where a negative index counts from the end.
fn clamp(index: &Value, length: i64) -> Res<i64> {
    let index = index.index()?;
    Ok(if index < 0 { index + length } else { index }.clamp(0, length))
}
