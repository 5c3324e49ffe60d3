//! Numbers, names and statements, cut to a length that a page can hold.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::plain::{is_unsafe, with_escapes};
use crate::certificate::{Claim, Method};
use crate::check::Verified;
pub(super) use crate::check::count;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::problem::{LoadObjective, Parallel};
use crate::rule::RuleName;
use crate::solve::approximate;

/// Longer runs of digits in a statement lose their middle.
const MOST_DIGITS: usize = 60;
const MOST_RULE_NAME: usize = 40;

/// [`count`] without its number.
pub(super) fn noun(number: usize, one: &str, many: &str) -> String {
    count(number, one, many).split_off(number.to_string().len() + 1)
}

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// `J₁₂` for the letter J and the position 11.
pub(super) fn indexed(letter: char, index: usize) -> String {
    let digits = (index + 1).to_string().into_bytes().into_iter();
    [letter].into_iter().chain(digits.map(|digit| SUBSCRIPTS[usize::from(digit - b'0')])).gather()
}

/// The digit that a subscript stands for.
pub(super) fn subscript_digit(character: char) -> Option<char> {
    char::from_digit(SUBSCRIPTS.iter().position(|own| *own == character)? as u32, 10)
}

/// A number for a figure.
pub(super) fn short(value: &Rational) -> String {
    within(value, 13)
}

/// A number for a table or a sentence.
pub(super) fn number(value: &Rational) -> String {
    within(value, 25)
}

/// The exact value if it takes at most `length` characters, and otherwise five digits after ≈.
fn within(value: &Rational, length: usize) -> String {
    let exact = (value.bits() <= 4 * length as u64).then(|| value.to_string());
    exact.filter(|text| text.len() <= length).unwrap_or_else(|| rounded(value)).replace('-', "−")
}

/// Five digits after ≈.
pub(super) fn rounded(value: &Rational) -> String {
    let (mantissa, exponent) = binary_parts(value);
    let logarithm = mantissa.abs().log10() + exponent as f64 * 2_f64.log10();
    let mut power = logarithm.floor();
    let mut digits = 10_f64.powf(logarithm - power);
    if digits >= 9.99995 {
        (digits, power) = (1.0, power + 1.0);
    }
    let digits = digits.copysign(mantissa);
    if (-3.0..5.0).contains(&power) {
        format!("≈{:.*}", (4.0 - power) as usize, digits * 10_f64.powf(power))
    } else {
        format!("≈{digits:.4}e{power}")
    }
}

/// `(mantissa, exponent)` with `value` near mantissa·2^exponent, however long it is.
pub(super) fn binary_parts(value: &Rational) -> (f64, i64) {
    if value.to_i64().is_some() {
        return (approximate(value), 0);
    }
    let leading = |whole: &BigInt| {
        let dropped = whole.bits().saturating_sub(63);
        ((whole >> dropped).to_f64().unwrap_or_default(), dropped as i64)
    };
    let big = value.big();
    let (top, bottom) = (leading(big.numer()), leading(big.denom()));
    (top.0 / bottom.0, top.1 - bottom.1)
}

/// A stranger's text on one line, with at most `most` characters, all of them visible.
pub(super) fn clipped(text: &str, most: usize) -> String {
    let visible = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        // XML forbids these two.
        '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if is_unsafe(c) => '\u{fffd}',
        _ => c,
    };
    match text.chars().nth(most) {
        None => text.chars().map(visible).gather(),
        Some(_) => text.chars().take(most.saturating_sub(1)).map(visible).chain(['…']).gather(),
    }
}

/// Whether some machine's speed is not 1.
pub(super) fn has_speeds(instance: &Parallel) -> bool {
    instance.model(LoadObjective::Makespan).has_speeds()
}

/// The rule that a claim is about.
pub(super) fn rule_of(claim: &Claim) -> Option<&RuleName> {
    claim.rule()
}

/// The lines of the source of a rule file, with no character that could hide or mislead.
pub(super) fn source_lines(rule: Option<&RuleName>) -> Vec<String> {
    let Some(RuleName::File(file)) = rule else { return Vec::new() };
    let visible = |line: &str| {
        with_escapes(line.replace('\t', "    ").trim_end(), |c| c.escape_default().to_string())
    };
    file.source().trim_end().split('\n').map(visible).gather()
}

/// The checker's statement, with any very long number or name visibly shortened.
pub(super) fn statement(verified: &Verified) -> String {
    let mut text = verified.statement();
    if let Some(rule @ RuleName::Custom(name)) = rule_of(verified.claim()) {
        let shorter = RuleName::Custom(clipped(name, MOST_RULE_NAME));
        text = text.replacen(&rule.to_string(), &shorter.to_string(), 1);
    }
    let characters: Vec<char> = text.chars().gather();
    let abridged = |run: &[char]| match run.len() {
        length @ MOST_DIGITS.. => {
            let [first, last] = [&run[..8], &run[length - 8..]].map(String::from_iter);
            format!("({first}…{last}, {length} digits)")
        }
        _ => run.iter().gather(),
    };
    characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(abridged).gather()
}

/// A rule's name at the start of a heading.
pub(super) fn rule(rule: Option<&RuleName>) -> String {
    let Some(rule) = rule else { return "Schedule".into() };
    if let RuleName::Custom(name) = rule {
        return format!("{} {:?}", rule.label(), clipped(name, 20));
    }
    let epsilon = rule.epsilon().map(|epsilon| format!(", ε = {}", short(epsilon)));
    format!("{}{}", rule.label(), epsilon.unwrap_or_default())
}

/// Where an assignment of controllable jobs comes from, at the start of a heading.
pub(super) fn method(method: Option<&Method>) -> &'static str {
    match method {
        None => "This assignment",
        Some(Method::HLpt) => "H(LPT)",
        Some(Method::HExact) => "A choice of H(exact)",
        Some(Method::NoCompression) => "An uncompressed optimum, then compressed",
    }
}
