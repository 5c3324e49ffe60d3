//! A rule's definition, in words or as its source.

use super::document::{Block, Document, Span, in_words, prose};
use crate::gather::Gather;
use crate::render::label::{clipped, number, source_lines};
use crate::rule::{RuleFile, RuleName};

/// The most lines of a rule that are shown, and the most characters of each.
const MOST_SOURCE: (usize, usize) = (300, 500);

/// Names the two ways in which the threshold rule stops, for a text that needs them.
pub(super) fn define_stops(document: &mut Document) {
    document.once(
        "The rule makes a normal stop when it gives all later jobs to one machine, and an abnormal \
         stop when it turns to placing each on a least loaded machine.",
        "Its stops are as in",
    );
}

/// What the arguments of a rule's function stand for.
const ARGUMENTS: [(&str, &str); 7] = [
    ("loads", "`loads` lists the loads"),
    ("sorted_loads", "`sorted_loads` lists the loads in rising order, ties by machine number"),
    ("speeds", "`speeds` lists the machines' speeds"),
    ("total", "`total` is all the work"),
    ("largest", "`largest` is the largest job"),
    ("optimum", "`optimum` is the value that the rule is told"),
    ("memory", "`memory`, at first `{}`, is kept between jobs"),
];

/// The rule inside a sentence. A stranger's name for it is left to [`define`].
pub(super) fn name(rule: &RuleName) -> String {
    match (rule, rule.epsilon()) {
        (RuleName::File(_) | RuleName::Custom(_), _) => "the rule below".into(),
        (_, None) => rule.to_string(),
        (_, Some(epsilon)) => {
            format!("the {} with $eps = {}$", rule.label().to_lowercase(), number(epsilon))
        }
    }
}

/// The rule at the start of a title.
pub(super) fn title(rule: Option<&RuleName>) -> &'static str {
    match rule {
        None => "A schedule",
        Some(RuleName::File(file)) if file.places() && !file.sorts() => {
            let knows = ["total", "largest", "optimum"].iter().any(|name| file.asks_for(name));
            if knows { "Semi-online rule" } else { "Online rule" }
        }
        Some(RuleName::File(_)) => "A rule",
        Some(rule) => rule.label(),
    }
}

/// What a rule file knows of the jobs to come, as a sentence after a space. `optimum` says what it
/// is told of that. The other rules are defined in words.
pub(super) fn knowledge(rule: &RuleName, optimum: &str) -> String {
    let RuleName::File(file) = rule else { return String::new() };
    let known =
        [("total", "the total work"), ("largest", "the largest job's time"), ("optimum", optimum)];
    let known = known.iter().filter(|(name, _)| file.asks_for(name));
    let known = in_words(known.map(|(_, says)| says.to_string()).gather());
    let order = if file.sorts() { ", longest first" } else { "" };
    match (file.places(), known.is_empty()) {
        (true, true) => format!(" The rule sees the jobs one at a time{order}."),
        (true, false) => {
            format!(" The rule sees the jobs one at a time{order}, but knows in advance {known}.")
        }
        (false, true) => " The rule sees all jobs at once.".into(),
        (false, false) => format!(" The rule sees all jobs at once, and knows {known}."),
    }
}

pub(super) fn define(document: &mut Document, rule: &RuleName) {
    let key = match rule {
        RuleName::File(file) => format!("{:?} {}", file.parameters(), file.source()),
        named => named.key(),
    };
    let again = match rule.label() {
        _ if !rule.is_built_in() => "The rule is that of".into(),
        label if label.ends_with(" rule") => format!("The {} is as in", label.to_lowercase()),
        label => format!("{label} is as in"),
    };
    if !document.is_new(&key, &again) {
        return;
    }
    match rule {
        RuleName::File(file) => source(document, rule, file),
        RuleName::Custom(name) => {
            let mut spans = prose("The rule is the code that was given to the checker as ");
            spans.push(Span::Text(crate::render::caption::quoted(name, 40) + "."));
            document.blocks.push(Block::Paragraph(spans));
        }
        built_in => document.add(built_in.definition()),
    }
}

#[inline(never)]
fn source(document: &mut Document, rule: &RuleName, file: &RuleFile) {
    let order = if file.sorts() { "from longest to shortest" } else { "in input order" };
    let does = match (file.places(), file.asks_for("sorted_loads")) {
        (true, true) => {
            format!("gets each job {order} and returns a position in the sorted loads")
        }
        (true, false) => format!("gets each job {order} and returns its machine"),
        (false, _) => format!("gets all the jobs, {order}, and returns the machine of each"),
    };
    let function = if file.places() { "place" } else { "assign" };
    let first = if file.places() && file.asks_for("sorted_loads") { "the least" } else { "$M_1$" };
    let lines = source_lines(Some(rule));
    let is_remark =
        |line: &String| line.contains('#') || line.trim_start().starts_with(['"', '\'']);
    let comments = if lines.iter().any(is_remark) { " Comments are not checked." } else { "" };
    document.say(&format!(
        "The Python function `{function}`, with all arithmetic in exact fractions, {does} (0 for {first})."
    ));
    if file.may_use_sets() {
        document.add("Any set is read in rising order.");
    }
    let told = ARGUMENTS.iter().filter(|(name, _)| file.asks_for(name));
    let told: Vec<_> = told.map(|(_, says)| says.to_string()).gather();
    if !told.is_empty() {
        document.add(&format!("Here {}.", in_words(told)));
    }
    document.add(comments.trim_start());
    if let Some(Block::Paragraph(spans)) = document.blocks.last_mut() {
        for (name, value) in file.parameters().iter().take(super::document::MOST_ITEMS) {
            let setting = Span::Code(clipped(&format!("{name} = {value}"), 200));
            spans.extend([
                Span::Text(" The function is called with ".into()),
                setting,
                Span::Text(".".into()),
            ]);
        }
    }
    let shown = lines.iter().take(MOST_SOURCE.0).map(|line| clipped(line, MOST_SOURCE.1));
    document.blocks.push(Block::Code(shown.gather()));
    if lines.len() > MOST_SOURCE.0 {
        document.say(&format!("The certificate has all {} lines.", lines.len()));
    }
}

/// The rule in a caption.
pub(super) fn short_name(rule: &RuleName) -> String {
    match rule {
        RuleName::List | RuleName::Lpt => rule.to_string(),
        _ => "the rule".into(),
    }
}
