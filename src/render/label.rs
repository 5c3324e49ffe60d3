//! Numbers, names and statements, cut to a length that a page can hold.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::certificate::{Claim, Method, Subject, WorstCaseClaim};
use crate::check::Verified;
pub(super) use crate::check::count;
use crate::exact::Rational;
use crate::rule::RuleName;
use crate::solve::approximate;

/// Longer runs of digits in a statement lose their middle.
const MOST_DIGITS: usize = 60;
const MOST_RULE_NAME: usize = 40;
const MOST_CAPTION: usize = 300;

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

fn rounded(value: &Rational) -> String {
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
        // Marks that reorder the text around them, and code points that XML forbids.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    };
    match text.chars().nth(most) {
        None => text.chars().map(visible).collect(),
        Some(_) => text.chars().take(most.saturating_sub(1)).map(visible).chain(['…']).collect(),
    }
}

/// The certificate's title, which is not checked.
pub(super) fn caption(verified: &Verified) -> Option<String> {
    let title = verified.caption().title.trim();
    (!title.is_empty()).then(|| clipped(title, MOST_CAPTION))
}

/// The checker's statement, with any very long number or name visibly shortened.
pub(super) fn statement(verified: &Verified) -> String {
    let mut text = verified.statement();
    let rule = match verified.claim() {
        Claim::Parallel(claim) => claim.rule.as_ref(),
        Claim::WorstCase(WorstCaseClaim { subject: Subject::Rule { rule, .. }, .. }) => Some(rule),
        _ => None,
    };
    if let Some(rule @ RuleName::Custom(name)) = rule {
        let shorter = RuleName::Custom(clipped(name, MOST_RULE_NAME));
        text = text.replacen(&rule.to_string(), &shorter.to_string(), 1);
    }
    let characters: Vec<char> = text.chars().collect();
    let abridged = |run: &[char]| match run.len() {
        length @ MOST_DIGITS.. => {
            let [first, last] = [&run[..8], &run[length - 8..]].map(String::from_iter);
            format!("({first}…{last}, {length} digits)")
        }
        _ => run.iter().collect(),
    };
    characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(abridged).collect()
}

/// A rule's name at the start of a heading.
pub(super) fn rule(rule: Option<&RuleName>) -> String {
    match rule {
        None => "Schedule".into(),
        Some(RuleName::List) => "List rule".into(),
        Some(RuleName::Lpt) => "LPT".into(),
        Some(RuleName::Threshold(epsilon)) => format!("Threshold rule, ε = {}", short(epsilon)),
        Some(RuleName::Custom(name)) => format!("Custom rule {:?}", clipped(name, 20)),
    }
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

/// Breaks `text` at spaces into lines that `fits` accepts, and inside a word only if it must.
pub(super) fn wrapped(text: &str, fits: impl Fn(&str) -> bool) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for character in text.chars() {
        line.push(character);
        if !fits(&line) {
            let rest = line.split_off(line.rfind(' ').unwrap_or(line.len() - character.len_utf8()));
            lines.push(std::mem::replace(&mut line, rest.trim_start().into()));
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}
