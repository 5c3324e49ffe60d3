//! Statements, variables and assignment.

use super::super::fault::{Res, Stop, stop};
use super::super::syntax::{Action, Expr, Form, Loop, Operator, Place, Statement};
use super::Interpreter;
use super::value::{Handle, Value, Variables};

/// How a statement ended.
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

pub(super) type Env<'e> = &'e Handle<Variables>;

/// Applies `act` to the scope that lies `up` scopes out.
#[inline]
fn outer<T>(scope: Env, up: usize, act: impl FnOnce(Env) -> T) -> T {
    if up == 0 {
        return act(scope);
    }
    let mut scope = scope.clone();
    for _ in 0..up {
        let parent = scope.read().parent.clone();
        scope = parent.unwrap_or(scope);
    }
    act(&scope)
}

fn unbound(name: &str) -> Stop {
    let advice = "assign it first; an inner function needs `nonlocal` to assign an outer one";
    stop!(Raised, "the variable `{name}` has no value yet; {advice}")
}

fn closed() -> Stop {
    stop!(Refused, "this comes from an earlier call; keep plain data in `memory`, not functions")
}

impl Interpreter<'_> {
    pub(super) fn block(&mut self, body: &[Statement], scope: Env) -> Res<Flow> {
        self.enter()?;
        let mut flow = Ok(Flow::Next);
        for statement in body {
            flow = self.execute(statement, scope).map_err(|stop| stop.at(statement.at));
            if !matches!(flow, Ok(Flow::Next)) {
                break;
            }
        }
        self.leave();
        flow
    }

    fn execute(&mut self, statement: &Statement, scope: Env) -> Res<Flow> {
        self.charge(1)?;
        match &statement.action {
            Action::If(branches, otherwise) => self.branch(branches, otherwise, scope),
            Action::While(condition, body) => self.repeat_while(condition, body, scope),
            Action::For(target, source, body) => self.repeat_for(target, source, body, scope),
            Action::Return(value) => self.evaluate(value, scope).map(Flow::Return),
            Action::Evaluate(value) => self.evaluate(value, scope).map(|_| Flow::Next),
            Action::Assign(targets, value) => self.assign_all(targets, value, scope),
            Action::Augment(target, operator, value) => {
                self.augment(target, *operator, value, scope).map(|()| Flow::Next)
            }
            Action::Delete(target) => self.delete(target, scope).map(|()| Flow::Next),
            Action::Assert(condition) => match self.holds(condition, scope)? {
                true => Ok(Flow::Next),
                false => Err(stop!(Raised, "this assertion fails")),
            },
            Action::Raise => Err(stop!(Raised, "the rule raises an exception")),
            Action::Break => Ok(Flow::Break),
            Action::Continue => Ok(Flow::Continue),
            Action::Pass => Ok(Flow::Next),
        }
    }

    fn branch(
        &mut self,
        branches: &[(Expr, Vec<Statement>)],
        otherwise: &[Statement],
        scope: Env,
    ) -> Res<Flow> {
        for (condition, body) in branches {
            if self.holds(condition, scope)? {
                return self.block(body, scope);
            }
        }
        self.block(otherwise, scope)
    }

    fn repeat_while(&mut self, condition: &Expr, body: &Loop, scope: Env) -> Res<Flow> {
        while self.holds(condition, scope)? {
            match self.block(&body.body, scope)? {
                Flow::Next | Flow::Continue => self.charge(1)?,
                Flow::Break => return Ok(Flow::Next),
                returned => return Ok(returned),
            }
        }
        self.block(&body.otherwise, scope)
    }

    fn repeat_for(&mut self, target: &Expr, source: &Expr, body: &Loop, scope: Env) -> Res<Flow> {
        let mut items = self.iterate_over(source, scope)?;
        while let Some(item) = self.next(&mut items)? {
            self.assign(target, item, scope)?;
            match self.block(&body.body, scope)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => return Ok(Flow::Next),
                returned => return Ok(returned),
            }
        }
        self.block(&body.otherwise, scope)
    }

    #[inline]
    pub(super) fn load(&mut self, name: usize, scope: Env) -> Res<Value> {
        let value = match self.module.names[name].1 {
            Place::Slot { up, slot } => {
                self.steps += up as u64 / 4;
                outer(scope, up, |scope| scope.read().slots.get(slot).cloned())
            }
            Place::Builtin(name) => Some(Value::Builtin(name)),
            Place::Nowhere => None,
        };
        match value {
            Some(Value::Unbound) => Err(unbound(&self.module.names[name].0)),
            Some(value) => Ok(value),
            None => Err(closed()),
        }
    }

    #[inline]
    fn store(&mut self, name: usize, value: Value, scope: Env) -> Res<()> {
        let Place::Slot { up, slot } = self.module.names[name].1 else { return Err(closed()) };
        self.steps += 1 + up as u64 / 4;
        outer(scope, up, |scope| {
            *self.write(scope)?.slots.get_mut(slot).ok_or_else(closed)? = value;
            Ok(())
        })
    }

    fn assign_all(&mut self, targets: &[Expr], value: &Expr, scope: Env) -> Res<Flow> {
        let value = self.evaluate(value, scope)?;
        for target in targets {
            self.assign(target, value.clone(), scope)?;
        }
        Ok(Flow::Next)
    }

    pub(super) fn assign(&mut self, target: &Expr, value: Value, scope: Env) -> Res<()> {
        if let Form::Name(name) = *target.form {
            return self.store(name, value, scope);
        }
        self.enter()?;
        let done = match &*target.form {
            Form::Display(_, targets) => self.unpack(targets, &value, scope),
            Form::Starred(target) => self.assign(target, value, scope),
            _ => self.subscript(target, scope).and_then(|(of, at)| self.set_item(&of, &at, value)),
        };
        self.leave();
        done.map_err(|stop| stop.at(target.at))
    }

    fn unpack(&mut self, targets: &[Expr], value: &Value, scope: Env) -> Res<()> {
        let mut items = self.collect(value)?;
        let (wanted, given) = (targets.len(), items.len());
        match targets.iter().position(|target| matches!(*target.form, Form::Starred(_))) {
            Some(star) if given + 1 >= wanted => {
                let middle = items.drain(star..star + given + 1 - wanted).collect();
                items.insert(star, self.list(middle));
            }
            None if given == wanted => {}
            _ => return Err(stop!(Raised, "{given} values cannot be unpacked into {wanted}")),
        }
        targets.iter().zip(items).try_for_each(|(target, item)| self.assign(target, item, scope))
    }

    fn augment(&mut self, target: &Expr, operator: Operator, value: &Expr, scope: Env) -> Res<()> {
        if let Form::Name(name) = *target.form {
            let old = self.load(name, scope)?;
            let new = self.update(old, operator, value, scope)?;
            return self.store(name, new, scope);
        }
        let (container, subscript) = self.subscript(target, scope)?;
        let old = self.item(&container, &subscript)?;
        let new = self.update(old, operator, value, scope)?;
        self.set_item(&container, &subscript, new)
    }

    fn update(&mut self, old: Value, operator: Operator, value: &Expr, scope: Env) -> Res<Value> {
        let value = self.evaluate(value, scope)?;
        self.in_place(old, operator, &value)
    }

    fn delete(&mut self, target: &Expr, scope: Env) -> Res<()> {
        self.enter()?;
        let done = match &*target.form {
            Form::Name(name) => {
                self.load(*name, scope).and_then(|_| self.store(*name, Value::Unbound, scope))
            }
            Form::Display(_, targets) => targets.iter().try_for_each(|t| self.delete(t, scope)),
            _ => self.subscript(target, scope).and_then(|(of, at)| self.delete_item(&of, &at)),
        };
        self.leave();
        done
    }
}
