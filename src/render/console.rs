//! The parts of a report that the command line fits to its terminal.

pub use super::report::details;
pub use super::terminal::chart;

use super::invariant::{Invariant, ModeClauses};
use super::label::{clipped, number, source_lines};
use super::plain::{LongWords, wrapped};
use crate::check::Verified;
use crate::gather::Gather;

/// A warning, if the file that was checked may look like another claim.
pub fn caution(verified: &Verified) -> Option<&'static str> {
    verified.text_may_mislead.then_some(
        "The file has layout or text of its own, which may make it look like another claim. Go \
         by the statement that `check` prints.",
    )
}

/// The width of text that does not go to a terminal.
pub const PIPE_WIDTH: usize = 80;
/// A longer invariant is cut short; the JSON has it whole.
const MOST_CLAUSES: usize = 24;
const MOST_MEMORY: usize = 200;

/// `text` in lines of at most `width` columns, the first after `first` and the others after `rest`.
/// A word that is longer than a line stays whole.
pub fn hanging(first: &str, rest: &str, text: &str, width: usize) -> String {
    let room = |prefix: &str| {
        let room = width.saturating_sub(prefix.chars().count());
        move |line: &str| line.chars().count() <= room
    };
    let opening = wrapped(text, LongWords::Keep, room(first)).into_iter().next();
    let opening = opening.unwrap_or_default();
    let others = text.strip_prefix(&opening).unwrap_or_default().trim_start();
    let others = wrapped(others, LongWords::Keep, room(rest));
    let others: String = others.iter().map(|line| format!("{rest}{line}\n")).gather();
    format!("{}\n{others}", format!("{first}{opening}").trim_end()).replace('\u{a0}', " ")
}

/// A formula such as `3*L_2 <= 4*OPT` as a terminal shows it. Lines break only at its signs.
fn formula(text: &str) -> String {
    text.replace('_', "").replace('*', "\u{a0}").replace("<=", "≤").replace(">=", "≥")
}

/// The numbered lines of the claim's rule file, if it has one. A long line goes on below.
pub fn source(verified: &Verified, width: usize) -> String {
    let mut text = String::new();
    for (line, number) in source_lines(verified.claim().rule()).iter().zip(1..) {
        let characters: Vec<char> = line.chars().gather();
        let mut pieces = characters.chunks(width.saturating_sub(8).max(1)).map(String::from_iter);
        text += format!("  {number:3} | {}", pieces.next().unwrap_or_default()).trim_end();
        text.extend(pieces.map(|piece| format!("\n      : {piece}")));
        text.push('\n');
    }
    text
}

/// The idea of a proof for any number of jobs, or nothing for another claim.
pub fn proof_idea(verified: &Verified, width: usize) -> String {
    let Some(invariant) = Invariant::of(verified) else { return String::new() };
    let named = |text: &str| text.replace("OPT", invariant.base());
    let (mut text, mut room) = (String::new(), MOST_CLAUSES);
    for ModeClauses { memory, condition, clauses, .. } in &invariant.modes {
        if clauses.is_empty() || room == 0 {
            continue;
        }
        let memory =
            memory.as_ref().map(|text| format!("memory is {}", clipped(text, MOST_MEMORY)));
        let conditions: Vec<_> = memory.into_iter().chain(condition.clone()).gather();
        let heading = match conditions.is_empty() {
            true => "Invariant:".into(),
            false => format!("Invariant while {}:", conditions.join(" and ")),
        };
        text += &hanging("  ", "      ", &heading, width);
        for clause in clauses.iter().take(room) {
            let cases = clause.iter().map(|own| formula(&named(&own.formula(number))));
            let cases = cases.map(|own| match own.chars().count() + 10 <= width {
                true => own.replace(' ', "\u{a0}"),
                false => own,
            });
            let line = cases.reduce(|line, own| format!("{line}, or\u{a0}{own}"));
            text +=
                &hanging("    ", "      ", line.as_deref().unwrap_or("no run gets here"), width);
        }
        room = room.saturating_sub(clauses.len());
    }
    if invariant.clauses() > MOST_CLAUSES {
        let more =
            format!("and {} more lines, which --json gives", invariant.clauses() - MOST_CLAUSES);
        text += &hanging("    ", "      ", &more, width);
    }
    let symbols = invariant.symbols().into_iter();
    let symbols: Vec<_> =
        symbols.map(|(name, says)| format!("{} is {says}", formula(name))).gather();
    let argument = invariant.argument(number, formula);
    text + &hanging("  ", "  ", &named(&format!("{argument} Here {}.", symbols.join("; "))), width)
}
