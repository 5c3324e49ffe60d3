//! The methods of dicts and sets.

use super::super::fault::{Res, stop};
use super::super::syntax::Operator;
use super::Interpreter;
use super::calls::{Arguments, misuse};
use super::items::missing_key;
use super::table::KeyTable;
use super::value::{Handle, Value, View};

impl Interpreter<'_> {
    /// A table in which each of `keys` has `value`.
    pub(super) fn table_of(&mut self, keys: &Value, value: &Value) -> Res<Handle<KeyTable>> {
        let table = self.table();
        self.insert_all(&table, keys, value).map(|()| table)
    }

    fn insert_all(&mut self, table: &Handle<KeyTable>, keys: &Value, value: &Value) -> Res<()> {
        let mut keys = self.iterate(keys)?;
        while let Some(key) = self.next(&mut keys)? {
            self.insert(table, key, value.clone())?;
        }
        Ok(())
    }

    pub(super) fn set_of(&mut self, members: &Value) -> Res<Handle<KeyTable>> {
        self.table_of(members, &Value::None)
    }

    pub(super) fn dict_of(&mut self, source: &Value) -> Res<Handle<KeyTable>> {
        let dict = self.table();
        self.update_dict(&dict, source).map(|()| dict)
    }

    /// `source` is a dict, or gives pairs.
    pub(super) fn update_dict(&mut self, dict: &Handle<KeyTable>, source: &Value) -> Res<()> {
        let mut pairs = match source {
            Value::Dict(other) => self.iterate(&Value::View(View::Items, other.clone())),
            _ => self.iterate(source),
        }?;
        while let Some(pair) = self.next(&mut pairs)? {
            let pair = <[Value; 2]>::try_from(self.collect(&pair)?);
            let [key, value] = pair.map_err(|_| stop!(Raised, "a dict is made of pairs"))?;
            self.insert(dict, key, value)?;
        }
        Ok(())
    }

    pub(super) fn update_by_name(
        &mut self,
        dict: &Handle<KeyTable>,
        arguments: Arguments,
    ) -> Res<Value> {
        match &arguments.positional[..] {
            [] => {}
            [source] => self.update_dict(dict, source)?,
            other => return Err(misuse("update", other)),
        }
        for (name, value) in arguments.named {
            let key = self.string(name)?;
            self.insert(dict, key, value)?;
        }
        Ok(Value::None)
    }

    pub(super) fn dict_method(
        &mut self,
        dict: &Handle<KeyTable>,
        name: &str,
        arguments: &[Value],
    ) -> Res<Option<Value>> {
        let default = arguments.get(1).cloned();
        Ok(Some(match (name, arguments) {
            ("keys", []) => Value::View(View::Keys, dict.clone()),
            ("values", []) => Value::View(View::Values, dict.clone()),
            ("items", []) => Value::View(View::Items, dict.clone()),
            ("get", [key] | [key, _]) => self.look_up(dict, key)?.or(default).unwrap_or_default(),
            ("pop", [key] | [key, _]) => {
                self.remove(dict, key)?.or(default).ok_or_else(missing_key)?
            }
            ("setdefault", [key] | [key, _]) => match self.look_up(dict, key)? {
                Some(value) => value,
                None => {
                    self.insert(dict, key.clone(), default.clone().unwrap_or_default())?;
                    default.unwrap_or_default()
                }
            },
            ("popitem", []) => {
                let last = dict.read().take_entry(&mut (0..u64::MAX), true);
                let (key, value) = last.ok_or_else(|| stop!(Raised, "the dict is empty"))?;
                self.remove(dict, &key)?;
                self.tuple(vec![key, value])
            }
            ("copy", []) => Value::Dict(self.dict_of(&Value::Dict(dict.clone()))?),
            ("clear", []) => self.clear(dict)?,
            _ => return Ok(None),
        }))
    }

    fn clear(&mut self, table: &Handle<KeyTable>) -> Res<Value> {
        *self.reshape(table)? = KeyTable::default();
        Ok(Value::None)
    }

    pub(super) fn set_method(
        &mut self,
        set: &Handle<KeyTable>,
        name: &str,
        arguments: &[Value],
    ) -> Res<Option<Value>> {
        let operator = match (name.strip_suffix("_update").unwrap_or(name), arguments) {
            ("union" | "update", _) | ("copy", []) => Operator::Or,
            ("intersection", _) => Operator::And,
            ("difference", _) => Operator::Subtract,
            ("symmetric_difference", [_]) => Operator::Xor,
            _ => return self.member_method(set, name, arguments),
        };
        let in_place = name.ends_with("update");
        let result = if in_place { set.clone() } else { self.set_of(&Value::Set(set.clone()))? };
        if in_place && operator == Operator::And && arguments.len() > 1 {
            return Ok(None);
        }
        for other in arguments {
            self.update_set(&result, operator, other)?;
        }
        Ok(Some(if in_place { Value::None } else { Value::Set(result) }))
    }

    fn member_method(
        &mut self,
        set: &Handle<KeyTable>,
        name: &str,
        arguments: &[Value],
    ) -> Res<Option<Value>> {
        Ok(Some(match (name, arguments) {
            ("add", [member]) => {
                self.insert(set, member.clone(), Value::None).map(|()| Value::None)?
            }
            ("discard", [member]) => self.remove(set, member)?.unwrap_or_default(),
            ("remove", [member]) => self.remove(set, member)?.ok_or_else(missing_key)?,
            ("pop", []) => {
                let least = set.read().least().ok_or_else(|| stop!(Raised, "the set is empty"))?;
                self.remove(set, &least)?;
                least
            }
            ("clear", []) => self.clear(set)?,
            ("issubset" | "issuperset" | "isdisjoint", [other]) => {
                let other = self.operand_set(other)?;
                Value::Bool(match name {
                    "issubset" => self.subset(set, &other)?,
                    "issuperset" => self.subset(&other, set)?,
                    _ => {
                        let before = other.read().len();
                        self.update_set(&other, Operator::Subtract, &Value::Set(set.clone()))?;
                        other.read().len() == before
                    }
                })
            }
            _ => return Ok(None),
        }))
    }

    /// A new set of `other`. How far Python reads an iterator here depends on its version.
    fn operand_set(&mut self, other: &Value) -> Res<Handle<KeyTable>> {
        if matches!(other, Value::Iterator(_)) {
            return Err(stop!(Refused, "make a set of this iterator first, with `set(...)`"));
        }
        self.set_of(other)
    }

    pub(super) fn update_set(
        &mut self,
        set: &Handle<KeyTable>,
        operator: Operator,
        other: &Value,
    ) -> Res<()> {
        if operator == Operator::Or {
            return self.insert_all(set, other, &Value::None);
        }
        let other = self.operand_set(other)?;
        let members = if operator == Operator::And { set } else { &other }.read().rising();
        for (member, _) in members {
            if operator != Operator::And {
                if self.remove(set, &member)?.is_none() && operator == Operator::Xor {
                    self.insert(set, member, Value::None)?;
                }
            } else if let Some((twin, _)) = self.entry(&other, &member)? {
                if !same_types(&member, &twin) {
                    let doubt = "Python may keep either of two equal members, such as 1 and 2/2";
                    return Err(stop!(Refused, "{doubt}; write `{{x for x in a if x in b}}`"));
                }
            } else {
                self.remove(set, &member)?;
            }
        }
        Ok(())
    }
}

/// For two equal keys, whose depth is limited.
fn same_types(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Tuple(a), Value::Tuple(b)) => {
            a.read().iter().zip(b.read().iter()).all(|(a, b)| same_types(a, b))
        }
        _ => a.kind() == b.kind(),
    }
}
