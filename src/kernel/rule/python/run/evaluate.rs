//! Expressions. Each has a small function of its own, which keeps the stack shallow.

use super::super::fault::{Res, stop};
use super::super::syntax::{Collection, Comparison, Expr, Form, Operator};
use super::super::words::{MODULES, find};
use super::Interpreter;
use super::execute::Env;
use super::items::Subscript;
use super::iterate::{Generator, Iter};
use super::value::{Closure, Value, Variables};

impl Interpreter<'_> {
    pub(super) fn evaluate(&mut self, expr: &Expr, scope: Env) -> Res<Value> {
        self.steps += 1;
        let value = match &*expr.form {
            Form::Name(name) => self.load(*name, scope),
            Form::Int(number) => Ok(Value::Int(number.clone())),
            _ => self.enter().and_then(|()| {
                let value = self.compound(expr, scope);
                self.leave();
                value
            }),
        };
        value.map_err(|stop| stop.at(expr.at))
    }

    fn compound(&mut self, expr: &Expr, scope: Env) -> Res<Value> {
        match &*expr.form {
            Form::None => Ok(Value::None),
            Form::Bool(truth) => Ok(Value::Bool(*truth)),
            Form::Fraction(number) => Ok(Value::Fraction(number.clone())),
            Form::Str(text) => Ok(Value::Str(text.clone())),
            Form::Import(module, None) => Ok(Value::Module(module)),
            Form::Import(module, Some(name)) => self.attribute(Value::Module(module), name),
            Form::Name(_) | Form::Int(_) => self.evaluate(expr, scope),
            Form::Named(target, value) => self.named(target, value, scope),
            Form::Starred(_) => Err(stop!(Refused, "`*` needs a list around it: `[*xs]`")),
            Form::Display(kind, items) => self.display(*kind, items, scope),
            Form::Comprehension(kind, code) => self.comprehension(*kind, *code, scope),
            Form::Function(code) => self.closure(*code, scope),
            Form::Not(operand) => self.holds(operand, scope).map(|truth| Value::Bool(!truth)),
            Form::Unary(sign, operand) => {
                self.evaluate(operand, scope).and_then(|v| self.unary(sign, &v))
            }
            Form::Binary(left, operator, right) => self.operation(left, *operator, right, scope),
            Form::And(left, right) => self.short_circuit(left, false, right, scope),
            Form::Or(left, right) => self.short_circuit(left, true, right, scope),
            Form::Compare(first, chain) => self.chain(first, chain, scope).map(Value::Bool),
            Form::Choice(condition, yes, no) => self
                .holds(condition, scope)
                .and_then(|c| self.evaluate(if c { yes } else { no }, scope)),
            Form::Attribute(of, name) => {
                self.evaluate(of, scope).and_then(|v| self.attribute(v, name))
            }
            Form::Index(..) | Form::Slice(..) => self.element(expr, scope),
            Form::Call(callee, positional, named) => {
                self.call_site(callee, positional, named, scope)
            }
            Form::Format(_) => Err(stop!(Refused, "only `print` can make text of a value")),
            Form::Effects(parts) => self.values(parts, scope).map(|_| Value::None),
        }
    }

    pub(super) fn holds(&mut self, condition: &Expr, scope: Env) -> Res<bool> {
        let value = self.evaluate(condition, scope)?;
        self.truth(&value).map_err(|stop| stop.at(condition.at))
    }

    pub(super) fn iterate_over(&mut self, source: &Expr, scope: Env) -> Res<Iter> {
        let value = self.evaluate(source, scope)?;
        self.iterate(&value).map_err(|stop| stop.at(source.at))
    }

    fn named(&mut self, target: &Expr, value: &Expr, scope: Env) -> Res<Value> {
        let value = self.evaluate(value, scope)?;
        self.assign(target, value.clone(), scope)?;
        Ok(value)
    }

    fn operation(
        &mut self,
        left: &Expr,
        operator: Operator,
        right: &Expr,
        scope: Env,
    ) -> Res<Value> {
        let (left, right) = (self.evaluate(left, scope)?, self.evaluate(right, scope)?);
        self.binary(&left, operator, &right)
    }

    fn short_circuit(
        &mut self,
        left: &Expr,
        decides: bool,
        right: &Expr,
        scope: Env,
    ) -> Res<Value> {
        let left = self.evaluate(left, scope)?;
        if self.truth(&left)? == decides { Ok(left) } else { self.evaluate(right, scope) }
    }

    fn chain(&mut self, first: &Expr, chain: &[(Comparison, Expr)], scope: Env) -> Res<bool> {
        let mut left = self.evaluate(first, scope)?;
        for (comparison, right) in chain {
            let right = self.evaluate(right, scope)?;
            if !self.compare(&left, *comparison, &right)? {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }

    /// The values of `items`, with each `*xs` spread out.
    pub(super) fn values(&mut self, items: &[Expr], scope: Env) -> Res<Vec<Value>> {
        let mut values = Vec::with_capacity(items.len());
        for item in items {
            if let Form::Starred(source) = &*item.form {
                self.evaluate(source, scope)
                    .and_then(|source| self.spread(&source, &mut values))?;
            } else {
                values.push(self.evaluate(item, scope)?);
            }
        }
        Ok(values)
    }

    pub(super) fn spread(&mut self, source: &Value, values: &mut Vec<Value>) -> Res<()> {
        values.append(&mut self.collect(source)?);
        // No object holds these yet, so they count double.
        self.reserve(values.len())
    }

    fn display(&mut self, kind: Collection, items: &[Expr], scope: Env) -> Res<Value> {
        let values = self.values(items, scope)?;
        self.collection(kind, values)
    }

    /// For a dict, `values` alternate between key and value.
    pub(super) fn collection(&mut self, kind: Collection, values: Vec<Value>) -> Res<Value> {
        let table = match kind {
            Collection::List => return Ok(self.list(values)),
            Collection::Tuple => return Ok(self.tuple(values)),
            Collection::Set | Collection::Dict => self.table(),
        };
        let mut values = values.into_iter();
        while let Some(key) = values.next() {
            let value = if kind == Collection::Dict { values.next() } else { None };
            self.insert(&table, key, value.unwrap_or_default())?;
        }
        Ok(if kind == Collection::Dict { Value::Dict(table) } else { Value::Set(table) })
    }

    fn comprehension(&mut self, kind: Collection, code: usize, outer: Env) -> Res<Value> {
        let generator = self.generator(code, outer)?;
        match kind {
            Collection::Tuple => Ok(generator),
            Collection::List => self.collect(&generator).map(|items| self.list(items)),
            Collection::Set => self.set_of(&generator).map(Value::Set),
            Collection::Dict => self.dict_of(&generator).map(Value::Dict),
        }
    }

    fn generator(&mut self, code: usize, outer: Env) -> Res<Value> {
        let comprehension = &self.module.comprehensions[code];
        let open = vec![self.iterate_over(&comprehension.clauses[0].source, outer)?];
        self.charge(comprehension.slots + 4)?;
        let slots = vec![Value::Unbound; comprehension.slots];
        let scope = self.add(Variables { slots, parent: Some(outer.clone()) });
        Ok(self.iterator(Iter::Generator(Generator { code, scope, open })))
    }

    fn closure(&mut self, code: usize, scope: Env) -> Res<Value> {
        let parameters = &self.module.functions[code].parameters;
        let mut defaults = Vec::new();
        self.charge(parameters.len())?;
        for parameter in parameters {
            defaults.push(match &parameter.default {
                Some(default) => self.evaluate(default, scope)?,
                None => Value::Unbound,
            });
        }
        Ok(Value::Function(self.add(Closure { code, scope: Some(scope.clone()), defaults })))
    }

    pub(super) fn attribute(&mut self, of: Value, name: &'static str) -> Res<Value> {
        let member = |module| MODULES.iter().any(|m| m.0 == module && find(m.1, name).is_some());
        match (&of, name, of.number()) {
            (Value::Module("math"), "inf", _) => Ok(Value::Infinity(true)),
            (Value::Module(module), ..) if member(*module) => Ok(Value::Builtin(name)),
            (Value::Builtin("chain"), "from_iterable", _)
            | (Value::Builtin("dict"), "fromkeys", _) => Ok(Value::Builtin(name)),
            (_, "numerator" | "denominator", Some(number)) => {
                self.charge(4 + number.bits() as usize / 64)?;
                let (top, bottom) = number.big().into_owned().into_raw();
                Ok(Value::int(if name == "numerator" { top } else { bottom }))
            }
            (Value::Time(_), "numerator" | "denominator", _) => Err(super::numbers::rounds_time()),
            _ if super::methods::has_method(&of, name) => Ok(Value::Method(self.add((of, name)))),
            _ => Err(super::methods::no_method(&of, name)),
        }
    }

    fn element(&mut self, expr: &Expr, scope: Env) -> Res<Value> {
        let (container, subscript) = self.subscript(expr, scope)?;
        self.item(&container, &subscript)
    }

    /// The two parts of `container[subscript]`.
    pub(super) fn subscript(&mut self, expr: &Expr, scope: Env) -> Res<(Value, Subscript)> {
        match &*expr.form {
            Form::Index(of, index) => {
                Ok((self.evaluate(of, scope)?, Subscript::Index(self.evaluate(index, scope)?)))
            }
            Form::Slice(of, parts) => {
                Ok((self.evaluate(of, scope)?, Subscript::Slice(self.values(parts, scope)?)))
            }
            _ => Err(stop!(Refused, "this cannot be assigned")),
        }
    }
}
