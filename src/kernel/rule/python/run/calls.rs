//! Calls, and how arguments meet parameters.

use super::super::fault::{Res, Stop, stop};
use super::super::syntax::{Expr, Form, Function};
use super::Interpreter;
use super::execute::{Env, Flow};
use super::value::{Closure, Handle, Value, Variables};

pub(super) struct Arguments<'n> {
    pub positional: Vec<Value>,
    pub named: Vec<(&'n str, Value)>,
}

impl Arguments<'_> {
    pub fn of(positional: Vec<Value>) -> Self {
        Self { positional, named: Vec::new() }
    }

    /// Takes out the argument called `name`.
    pub fn take(&mut self, name: &str) -> Option<Value> {
        let position = self.named.iter().position(|named| named.0 == name)?;
        Some(self.named.remove(position).1)
    }

    /// The same, but `None` counts as absent.
    pub fn option(&mut self, name: &str) -> Option<Value> {
        self.take(name).filter(|value| !matches!(value, Value::None))
    }

    /// Lets the argument at `position` be given by name.
    pub fn allow(&mut self, position: usize, name: &str) {
        if self.positional.len() == position {
            let value = self.take(name);
            self.positional.extend(value);
        }
    }

    /// The positional arguments, once every named one has been taken.
    pub fn plain(&self, function: &str) -> Res<&[Value]> {
        match self.named.first() {
            Some((name, _)) => Err(stop!(Refused, "`{function}` takes no `{name}=` here")),
            None => Ok(&self.positional),
        }
    }
}

pub(super) fn misuse(function: &str, arguments: &[Value]) -> Stop {
    let kinds: Vec<_> = arguments.iter().take(8).map(Value::kind).collect();
    let given = if kinds.is_empty() { "no arguments".into() } else { kinds.join(", ") };
    stop!(Refused, "`{function}` cannot be called with {given}")
}

impl Interpreter<'_> {
    pub(super) fn call_site(
        &mut self,
        callee: &Expr,
        positional: &[Expr],
        named: &[(String, Expr)],
        scope: Env,
    ) -> Res<Value> {
        let (callee, method) = self.callee(callee, scope)?;
        let arguments = self.arguments(positional, named, scope)?;
        match method {
            Some(name) => self.method(&callee, name, arguments),
            None => self.call(&callee, arguments),
        }
    }

    /// A function, or a receiver and the name of its method.
    fn callee(&mut self, callee: &Expr, scope: Env) -> Res<(Value, Option<&'static str>)> {
        let Form::Attribute(of, name) = &*callee.form else {
            return Ok((self.evaluate(callee, scope)?, None));
        };
        match self.evaluate(of, scope)? {
            of @ (Value::Module(_) | Value::Builtin(_)) => Ok((self.attribute(of, name)?, None)),
            receiver => Ok((receiver, Some(name))),
        }
    }

    fn arguments<'n>(
        &mut self,
        positional: &[Expr],
        named: &'n [(String, Expr)],
        scope: Env,
    ) -> Res<Arguments<'n>> {
        // Python spreads a lone `*xs` only after it has evaluated the named arguments.
        let (lone, positional) = match positional {
            [only] if let Form::Starred(source) = &*only.form => {
                (true, std::slice::from_ref(source))
            }
            _ => (false, positional),
        };
        let mut arguments = Arguments::of(self.values(positional, scope)?);
        for (name, value) in named {
            arguments.named.push((name, self.evaluate(value, scope)?));
        }
        if let Some(source) = arguments.positional.pop_if(|_| lone) {
            self.spread(&source, &mut arguments.positional)?;
        }
        Ok(arguments)
    }

    pub(super) fn call(&mut self, callee: &Value, arguments: Arguments) -> Res<Value> {
        self.charge(2)?;
        self.enter()?;
        let result = match callee {
            Value::Function(closure) => self.call_closure(closure, arguments),
            Value::Builtin(name) => self.builtin(name, arguments),
            Value::Method(method) => {
                let (receiver, name) = method.read().clone();
                self.method(&receiver, name, arguments)
            }
            other => Err(stop!(Raised, "{} cannot be called", other.kind())),
        };
        self.leave();
        result
    }

    pub(super) fn call_with(&mut self, callee: &Value, positional: Vec<Value>) -> Res<Value> {
        self.call(callee, Arguments::of(positional))
    }

    /// `key(item)`, or the item itself if there is no key.
    pub(super) fn keyed(&mut self, key: Option<&Value>, item: &Value) -> Res<Value> {
        key.map_or_else(|| Ok(item.clone()), |key| self.call_with(key, vec![item.clone()]))
    }

    fn call_closure(&mut self, closure: &Handle<Closure>, arguments: Arguments) -> Res<Value> {
        let function = &self.module.functions[closure.read().code];
        let scope = self.bind(function, &closure.read(), arguments)?;
        let flow = self.block(&function.body, &scope)?;
        drop(scope);
        self.heap.trim();
        Ok(if let Flow::Return(value) = flow { value } else { Value::None })
    }

    fn bind(
        &mut self,
        function: &Function,
        closure: &Closure,
        arguments: Arguments,
    ) -> Res<Handle<Variables>> {
        let Function { name, parameters, positional, .. } = function;
        let (mut slots, given) = (arguments.positional, arguments.named);
        self.charge(function.slots + given.len() * parameters.len())?;
        if slots.len() > *positional && !function.has_rest {
            return Err(stop!(
                Raised,
                "`{name}` takes {positional} arguments, not {}",
                slots.len()
            ));
        }
        let rest = function.has_rest.then(|| slots.split_off(slots.len().min(*positional)));
        slots.resize(function.slots, Value::Unbound);
        if let Some(rest) = rest {
            slots[parameters.len()] = self.tuple(rest);
        }
        for (key, value) in given {
            match parameters.iter().position(|parameter| parameter.name == key) {
                Some(slot) if matches!(slots[slot], Value::Unbound) => slots[slot] = value,
                Some(_) => return Err(stop!(Raised, "`{name}` is given `{key}` twice")),
                None => return Err(stop!(Raised, "`{name}` has no argument `{key}`")),
            }
        }
        for ((slot, default), parameter) in slots.iter_mut().zip(&closure.defaults).zip(parameters)
        {
            match (&slot, default) {
                (Value::Unbound, Value::Unbound) => {
                    return Err(stop!(Raised, "`{name}` needs its argument `{}`", parameter.name));
                }
                (Value::Unbound, _) => *slot = default.clone(),
                _ => {}
            }
        }
        Ok(self.add(Variables { slots, parent: closure.scope.clone() }))
    }
}
