//! Arithmetic on numbers, infinities and unknown times.

use std::rc::Rc;

use super::super::fault::{Res, Stop, stop};
use super::super::syntax::Operator::{self, *};
use super::arithmetic::mismatch;
use super::calls::misuse;
use super::value::Value;
use super::{Interpreter, MAX_BITS};
use crate::exact::{LinearForm, Rational};

pub(super) fn rounds_time() -> Stop {
    let advice = "compare it with multiples of another time, such as `k * optimum / 10`";
    stop!(Refused, "in a proof a time is unknown, so it cannot be rounded; {advice}")
}

pub(super) fn needs_unit() -> Stop {
    let advice = "write `load <= 4/3 * optimum` for `load <= 4/3`, and drop any tolerance";
    stop!(
        Refused,
        "in a proof a time has no unit, so it cannot be compared with or added to a number but 0; {advice}"
    )
}

fn too_long() -> Stop {
    stop!(Limit, "a number is past the limit of {MAX_BITS} bits")
}

fn by_zero() -> Stop {
    stop!(Raised, "this divides by zero")
}

/// The steps that one operation on a number of this length takes, beyond the first.
#[inline]
pub(super) fn effort(bits: u64) -> usize {
    let words = bits as usize / 64;
    if bits < 32 {
        0
    } else if words == 0 {
        8
    } else {
        50 + 30 * words + words * words
    }
}

/// A time, or the number 0, as a form.
pub(super) fn form(value: &Value) -> Res<Rc<LinearForm>> {
    match value {
        Value::Time(form) => Ok(form.clone()),
        _ if value.number().is_some_and(|number| number.is_zero()) => Ok(Rc::default()),
        _ => Err(needs_unit()),
    }
}

impl Interpreter<'_> {
    /// Counts an operation on `number`, and refuses one that is too long.
    #[inline]
    pub(super) fn weigh(&mut self, number: &Rational) -> Res<()> {
        match number.bits() {
            0..32 => Ok(()),
            bits @ ..=MAX_BITS => self.charge(effort(bits)),
            _ => Err(too_long()),
        }
    }

    pub(super) fn weigh_form(&mut self, form: &LinearForm) -> Res<()> {
        self.charge(2 + form.coefficients().len())?;
        form.coefficients().iter().try_for_each(|coefficient| self.weigh(coefficient))
    }

    fn time(&mut self, form: LinearForm) -> Res<Value> {
        self.weigh_form(&form)?;
        Ok(Value::Time(Rc::new(form)))
    }

    /// Both operands are numeric.
    pub(super) fn numeric(
        &mut self,
        left: &Value,
        operator: Operator,
        right: &Value,
    ) -> Res<Value> {
        let (Some(a), Some(b)) = (left.number(), right.number()) else {
            return match (left, right) {
                (Value::Infinity(_), _) | (_, Value::Infinity(_)) => {
                    infinite(left, operator, right)
                }
                _ => self.linear(left, operator, right),
            };
        };
        self.weigh(&a)?;
        self.weigh(&b)?;
        let whole = left.is_whole() && right.is_whole();
        if !whole || matches!(operator, Divide | FloorDivide | Modulo) {
            self.steps += 2;
        }
        let (result, whole) = match operator {
            Add => (a + b, whole),
            Subtract => (a - b, whole),
            Multiply => (a * b, whole),
            Divide | FloorDivide | Modulo if b.is_zero() => return Err(by_zero()),
            Divide => (a / b, false),
            FloorDivide => ((a / b).floor(), true),
            Modulo => (&a - (&a / &b).floor() * &b, whole),
            Power => (self.power(&a, &b)?, left.is_whole() && !b.is_negative()),
            _ if !whole => return Err(mismatch(left, operator, right)),
            ShiftLeft | ShiftRight if b.is_negative() => {
                return Err(stop!(Raised, "this shifts by a negative count"));
            }
            ShiftLeft => (a * self.power(&2.into(), &b)?, true),
            ShiftRight => ((a / self.power(&2.into(), &b)?).floor(), true),
            And | Or | Xor => {
                let result = bitwise(&a, operator, &b);
                if let (Value::Bool(_), Value::Bool(_)) = (left, right) {
                    return Ok(Value::Bool(!result.is_zero()));
                }
                (result, true)
            }
        };
        self.weigh(&result)?;
        Ok(if whole { Value::Int(result) } else { Value::Fraction(result) })
    }

    fn power(&mut self, base: &Rational, exponent: &Rational) -> Res<Rational> {
        if exponent.floor() != *exponent {
            let advice = "write a fraction close to it, such as 1.4142";
            return Err(stop!(Refused, "every number is exact, and a root may not be; {advice}"));
        }
        if base.is_zero() && exponent.is_negative() {
            return Err(by_zero());
        }
        let count = exponent.to_i64().ok_or_else(too_long)?.unsigned_abs();
        let mut result = Rational::one();
        for bit in (0..u64::BITS - count.leading_zeros()).rev() {
            result = &result * &result;
            if count >> bit & 1 == 1 {
                result = result * base;
            }
            self.steps += 2;
            self.weigh(&result)?;
        }
        Ok(if exponent.is_negative() { Rational::one() / result } else { result })
    }

    /// One operand at least is a time, and the other is finite.
    fn linear(&mut self, left: &Value, operator: Operator, right: &Value) -> Res<Value> {
        let (time, factor) = match (left, operator, right, left.number().or(right.number())) {
            (_, Add | Subtract, ..) => {
                let (a, b) = (form(left)?, form(right)?);
                self.weigh_form(&b)?;
                self.weigh_form(&a)?;
                return self.time(if operator == Add { a.plus(&b) } else { a.minus(&b) });
            }
            (Value::Time(time), Multiply, _, Some(factor))
            | (_, Multiply, Value::Time(time), Some(factor)) => (time, factor),
            (Value::Time(_), Divide, _, Some(divisor)) if divisor.is_zero() => {
                return Err(by_zero());
            }
            (Value::Time(time), Divide, _, Some(divisor)) => (time, Rational::one() / divisor),
            (_, Multiply | Divide | Power, ..) => {
                let advice = "for `a / b <= 4/3`, write `a <= 4/3 * b`";
                return Err(stop!(
                    Refused,
                    "in a proof a time can only be scaled by a number; {advice}"
                ));
            }
            (_, FloorDivide | Modulo, ..) => return Err(rounds_time()),
            _ => return Err(mismatch(left, operator, right)),
        };
        self.weigh_form(time)?;
        self.charge(time.coefficients().len() * (1 + effort(factor.bits())))?;
        self.time(time.times(&factor))
    }

    pub(super) fn unary(&mut self, sign: &str, value: &Value) -> Res<Value> {
        match sign {
            "-" if value.is_numeric() => self.numeric(&Value::int(0), Subtract, value),
            "+" if value.is_numeric() => self.numeric(&Value::int(0), Add, value),
            "~" if value.is_whole() => self.numeric(&Value::int(-1), Subtract, value),
            _ => Err(stop!(Raised, "`{sign}` does not apply to {}", value.kind())),
        }
    }

    /// The built-in functions of numbers.
    pub(super) fn number_function(&mut self, name: &str, arguments: &[Value]) -> Res<Value> {
        let rational = |value: &Value| value.is_time() || value.number().is_some();
        match (name, arguments) {
            ("abs", [value]) if value.is_numeric() => {
                let negative = self.less(value, &Value::int(0))?;
                self.unary(if negative { "-" } else { "+" }, value)
            }
            ("pow", [base, exponent]) => self.binary(base, Power, exponent),
            ("divmod", [a, b]) if a.is_numeric() && b.is_numeric() => {
                let parts = vec![self.numeric(a, FloorDivide, b)?, self.numeric(a, Modulo, b)?];
                Ok(self.tuple(parts))
            }
            ("float", [Value::Infinity(sign)]) => Ok(Value::Infinity(*sign)),
            ("float", [Value::Str(text)]) if text.len() < 10 => match &*text.to_ascii_lowercase() {
                "inf" | "+inf" | "infinity" | "+infinity" => Ok(Value::Infinity(true)),
                "-inf" | "-infinity" => Ok(Value::Infinity(false)),
                _ => Err(stop!(Refused, "`float` only reads \"inf\"; write the number itself")),
            },
            ("float", _) => Err(stop!(Refused, "every number is exact; leave `float` out")),
            ("Fraction", []) => Ok(Value::Fraction(Rational::zero())),
            ("Fraction", [a]) if rational(a) => self.numeric(a, Divide, &Value::int(1)),
            ("Fraction", [a, b]) if rational(a) && rational(b) => self.numeric(a, Divide, b),
            ("Fraction", [Value::Str(text)]) => {
                self.charge(10 + effort(4 * text.len() as u64))?;
                let number =
                    (!text.contains(['e', 'E']) && text.len() < 1000).then(|| text.parse().ok());
                let advice = "write it like \"4/3\" or \"1.25\"";
                number.flatten().map(Value::Fraction).ok_or_else(|| stop!(Refused, "{advice}"))
            }
            ("int", []) => Ok(Value::int(0)),
            ("int" | "floor" | "ceil" | "round", [Value::Time(_), ..]) => Err(rounds_time()),
            ("round", [value, digits]) if rational(value) && digits.is_whole() => {
                let scale = self.numeric(&Value::int(10), Power, digits)?;
                let scaled = self.numeric(value, Multiply, &scale)?;
                let rounded = self.number_function("round", &[scaled])?;
                self.numeric(&rounded, if value.is_whole() { FloorDivide } else { Divide }, &scale)
            }
            ("int" | "floor" | "ceil" | "round", [value]) if let Some(number) = value.number() => {
                self.weigh(&number)?;
                Ok(Value::Int(match name {
                    "round" => half_to_even(&number),
                    "ceil" => number.ceil(),
                    "int" if number.is_negative() => number.ceil(),
                    _ => number.floor(),
                }))
            }
            _ => Err(misuse(name, arguments)),
        }
    }
}

fn half_to_even(number: &Rational) -> Rational {
    let half = Rational::new(1, 2);
    let raised = number + &half;
    if raised.floor() == raised {
        (raised * half).floor() * Rational::from(2)
    } else {
        raised.floor()
    }
}

fn bitwise(a: &Rational, operator: Operator, b: &Rational) -> Rational {
    let both = match (a.to_i64(), b.to_i64()) {
        (Some(a), Some(b)) => Rational::from(a & b),
        _ => Rational::from(a.big().numer() & b.big().numer()),
    };
    match operator {
        And => both,
        Or => a + b - both,
        _ => a + b - &both - &both,
    }
}

/// One operand at least is infinite. Python's result must be infinite too, or it would be a float.
fn infinite(left: &Value, operator: Operator, right: &Value) -> Res<Value> {
    use Value::Infinity;
    let positive = |value: &Value| value.number().filter(|n| !n.is_zero()).map(|n| n.is_positive());
    let sign = match (left, operator, right) {
        (Infinity(a), Add | Subtract, Infinity(b)) => ((a == b) == (operator == Add)).then_some(*a),
        (Infinity(a), Add | Subtract, _) => Some(*a),
        (_, Add | Subtract, Infinity(b)) => Some(*b == (operator == Add)),
        (Infinity(a), Multiply, Infinity(b)) => Some(a == b),
        (Infinity(a), Multiply | Divide, other) | (other, Multiply, Infinity(a)) => {
            positive(other).map(|b| *a == b)
        }
        _ => None,
    };
    sign.map(Infinity)
        .ok_or_else(|| stop!(Refused, "this has no exact value; test for `inf` first"))
}
