//! Suggestions for misspelt names.

use super::error::quoted;
use crate::gather::Gather;

/// No known name is longer, so the rest of a name need not be compared.
const LONGEST_NAME: usize = 40;

/// Only the letters and digits of a name, in lower case.
pub(super) fn folded(name: &str) -> String {
    let kept = name.chars().filter(|c| c.is_alphanumeric());
    kept.take(LONGEST_NAME).flat_map(char::to_lowercase).gather()
}

/// The folded name without the ending of a plural.
pub(super) fn singular(name: &str) -> String {
    let name = folded(name);
    match name.strip_suffix("ies") {
        Some(stem) => format!("{stem}y"),
        None => name.strip_suffix('s').unwrap_or(&name).to_owned(),
    }
}

/// The known name that `found` is a slip of the fingers away from.
pub(super) fn nearest<'a>(found: &str, known: &[&'a str]) -> Option<&'a str> {
    let forms = [folded(found), singular(found)];
    let slips = known.iter().flat_map(|name| {
        forms.iter().map(|form| (strsim::osa_distance(form, &folded(name)), *name))
    });
    slips.filter(|(slips, name)| *slips <= 1 + name.len() / 7).min().map(|(_, name)| name)
}

/// Says that `found` is not one of `known`, and what it could be.
pub(super) fn unknown(noun: &str, found: &str, known: &[&str]) -> String {
    let guess = nearest(found, known).map(|name| format!("did you mean `{name}`? Choose"));
    let remedy = guess.as_deref().unwrap_or("choose");
    format!("unknown {noun} {}; {remedy} from {}", quoted(found), listed(known))
}

/// "`a`, `b` and `c`", cut short if there are many.
pub(super) fn listed(names: &[&str]) -> String {
    const MOST: usize = 10;
    let mut shown: Vec<String> = names.iter().take(MOST).map(|name| quoted(name)).gather();
    if names.len() > MOST {
        shown.push(format!("{} more", names.len() - MOST));
    }
    match shown.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}
