//! Tests of the interpreter of rule files. They are here because its interface is private, and
//! the trusted part holds no tests.

mod corpus;
mod faults;
mod interface;
mod limits;

use crate::exact::{LinearForm, Rational};
use crate::rule::python::{Fault, Interruption, ParsedRule, Run, Time, TimeOracle, Told};

/// A job, three loads, the total, the longest job and the optimum.
type SamplePoint = [Rational; 7];

fn point(numbers: [&str; 7]) -> SamplePoint {
    numbers.map(|number| number.parse().unwrap())
}

/// The instance of scripts/rule_corpus/reference.py.
fn usual_point() -> SamplePoint {
    point(["3/2", "2", "1/2", "2", "9", "2", "7/2"])
}

fn value_at(point: &SamplePoint, form: &LinearForm) -> Rational {
    form.coefficients().iter().zip(point).map(|(coefficient, x)| coefficient * x).sum()
}

/// Answers as the times at one point would, and keeps the values that it was asked about.
struct AtPoint(SamplePoint, Vec<Vec<Rational>>);

impl TimeOracle for AtPoint {
    fn first_least(&mut self, forms: &[&LinearForm]) -> Option<usize> {
        let values: Vec<_> = forms.iter().map(|form| value_at(&self.0, form)).collect();
        let least = (0..values.len()).min_by_key(|&position| &values[position]);
        self.1.push(values);
        least
    }
}

fn times(point: &SamplePoint, unknown: bool) -> Vec<Time> {
    let time = |i| match unknown {
        true => Time::Unknown(LinearForm::variable(i)),
        false => Time::Known(point[i].clone()),
    };
    (0..point.len()).map(time).collect()
}

fn told<'a>(times: &'a [Time], speeds: &'a [Rational]) -> Told<'a> {
    let (total, largest, optimum) = (times.get(4), times.get(5), times.get(6));
    Told { loads: &times[1..4], speeds, total, largest, optimum }
}

fn decided(halt: Interruption) -> Fault {
    match halt {
        Interruption::Fault(fault) => fault,
        Interruption::Undecided => panic!("the oracle answers everything"),
    }
}

/// The machine of one job, then `memory` with the values at the point in its holes.
fn outcome(program: &ParsedRule, oracle: &mut AtPoint, unknown: bool) -> Result<String, Fault> {
    let point = oracle.0.clone();
    let times = times(&point, unknown);
    let speeds = [Rational::one(), Rational::from(2), Rational::new(1, 2)];
    let mut run = Run::new(program, oracle, 4).map_err(decided)?;
    let machine = match program.places() {
        true => run.place(&times[0], &told(&times, &speeds)),
        false => run.assign(&times[..1], &told(&times, &speeds)).map(|machines| machines[0]),
    };
    let machine = machine.map_err(decided)?;
    let (mode, holes) = run.memory()?;
    run.set_memory(&mode, &holes)?;
    assert_eq!(run.memory()?.0, mode);
    let mut text = mode.to_string();
    for (hole, form) in holes.iter().enumerate().rev() {
        let value = value_at(&point, form);
        let point = if value.floor() == value { ".0" } else { "" };
        text = text.replace(&format!("t{}", hole + 1), &format!("{value}{point}"));
    }
    Ok(format!("{machine} {text}"))
}

fn run(source: &str, unknown: bool) -> Result<String, Fault> {
    outcome(&ParsedRule::parse(source, &[])?, &mut AtPoint(usual_point(), Vec::new()), unknown)
}

/// A rule with these statements, which start on line 2.
fn rule(body: &str) -> String {
    let body: String = body.lines().map(|line| format!("    {line}\n")).collect();
    format!("def place(job, loads, memory, optimum):\n{body}    return 0\n")
}
