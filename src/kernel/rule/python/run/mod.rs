//! Runs a [`Module`] by walking its tree. This file has the state of a run, and its limits.

mod arithmetic;
mod builtins;
mod calls;
mod compare;
mod entry;
mod evaluate;
mod execute;
mod heap;
mod items;
mod iterate;
mod itertools;
mod methods;
mod numbers;
mod order;
mod stored;
mod table;
mod table_methods;
mod value;

use std::cell::RefMut;

pub(super) use entry::Entry;
pub(crate) use stored::MemoryCopy;
pub(super) use stored::Stored;

use super::TimeOracle;
use super::fault::{Res, stop};
use super::syntax::Module;
use crate::exact::allowance;
use heap::Heap;
use value::{Handle, Object, Value};

const STEPS: u64 = 10_000_000;
const STEPS_PER_SIZE: u64 = 10_000;
const CELLS: u64 = 1_500_000;
const CELLS_PER_SIZE: u64 = 200;
/// Of statements, expressions, calls, iterators and compared values within each other.
const MAX_DEPTH: usize = 700;
const MAX_BITS: u64 = 1 << 16;
const MAX_STRING: usize = 10_000;
/// The fewest steps between two sweeps of the heap.
const SWEEP_STEPS: u64 = 20_000;
/// What a cell takes of the checker's allowance.
const BYTES_PER_CELL: u64 = 32;

pub(super) struct Interpreter<'a> {
    module: &'a Module,
    oracle: &'a mut dyn TimeOracle,
    heap: Heap,
    pub steps: u64,
    /// When to sweep the heap and test the limits next.
    checkpoint: u64,
    /// How many steps one instance may take, and the count when this one began.
    allowance: u64,
    began: u64,
    max_cells: u64,
    depth: usize,
    /// The function that the file defines, the values of the settings, and `memory`.
    rule: Value,
    settings: Vec<Value>,
    memory: Value,
}

impl<'a> Interpreter<'a> {
    pub fn new(module: &'a Module, oracle: &'a mut dyn TimeOracle, size: usize) -> Self {
        let size = (size as u64).min(1 << 32);
        Self {
            module,
            oracle,
            heap: Heap::default(),
            steps: 0,
            checkpoint: SWEEP_STEPS,
            allowance: STEPS + STEPS_PER_SIZE * size,
            began: 0,
            max_cells: CELLS + CELLS_PER_SIZE * size,
            depth: 0,
            rule: Value::None,
            settings: Vec::new(),
            memory: Value::None,
        }
    }

    /// Counts work. Whatever takes room is work too, so the heap is measured often enough.
    #[inline]
    fn charge(&mut self, steps: usize) -> Res<()> {
        self.steps += steps as u64;
        if self.steps > self.checkpoint { self.test_limits() } else { Ok(()) }
    }

    #[cold]
    fn test_limits(&mut self) -> Res<()> {
        let (limit, end) = (self.allowance, self.began + self.allowance);
        if self.steps > end {
            return Err(stop!(
                Limit,
                "the rule is past the limit of {limit} steps; does this end?"
            ));
        }
        // A call is paid for when it returns, so a long one pays as it goes too.
        allowance::charge(4 * (SWEEP_STEPS + self.steps - self.checkpoint));
        allowance::spend(0)
            .map_err(|overrun| stop!(Limit, "the allowance of {overrun} is spent"))?;
        let cells = self.heap.sweep();
        allowance::charge(2 * cells);
        self.checkpoint = end.min(self.steps + SWEEP_STEPS.max(cells / 2));
        self.fits(cells)
    }

    fn fits(&self, cells: u64) -> Res<()> {
        let limit = self.max_cells;
        if cells <= limit {
            let has_room = cells <= CELLS || allowance::has_room(BYTES_PER_CELL * cells);
            return if has_room {
                Ok(())
            } else {
                Err(stop!(Limit, "the rule needs more memory than it can have"))
            };
        }
        Err(stop!(
            Limit,
            "the rule is past the limit of {limit} cells of memory; keep less at once"
        ))
    }

    /// Counts the making of `length` items, before they are made.
    fn reserve(&mut self, length: usize) -> Res<()> {
        self.fits(length as u64)?;
        self.charge(length)
    }

    /// Every recursion of the interpreter is between this and [`Self::leave`].
    #[inline]
    fn enter(&mut self) -> Res<()> {
        if self.depth == MAX_DEPTH {
            return Err(stop!(Limit, "calls or values are past the limit on depth; write a loop"));
        }
        self.depth += 1;
        Ok(())
    }

    #[inline]
    fn leave(&mut self) {
        self.depth -= 1;
    }

    /// The content of an object, to change it.
    #[inline]
    fn write<'o, T>(&self, object: &'o Object<T>) -> Res<RefMut<'o, T>> {
        if object.lasting && self.heap.is_sealed() {
            let advice = "make it inside the function, or keep it in the argument `memory`";
            return Err(stop!(Refused, "this changes something that outlives the call; {advice}"));
        }
        Ok(object.content.borrow_mut())
    }

    /// As [`Self::write`], for a change that a loop or a sort in progress must notice.
    #[inline]
    fn reshape<'o, T>(&self, object: &'o Object<T>) -> Res<RefMut<'o, T>> {
        object.version.set(object.version.get() + 1);
        self.write(object)
    }

    fn add<T: heap::HeapContent>(&mut self, content: T) -> Handle<T> {
        self.steps += 2;
        self.heap.add(content)
    }

    fn list(&mut self, items: Vec<Value>) -> Value {
        Value::List(self.add(items))
    }

    fn tuple(&mut self, items: Vec<Value>) -> Value {
        Value::Tuple(self.add(items))
    }

    fn string(&mut self, text: &str) -> Res<Value> {
        self.reserve_string(text.len())?;
        Ok(Value::Str(text.into()))
    }

    fn reserve_string(&mut self, length: usize) -> Res<()> {
        if length > MAX_STRING {
            return Err(stop!(Limit, "a string is past the limit of {MAX_STRING} bytes"));
        }
        self.charge(2 + length / 4)
    }
}
