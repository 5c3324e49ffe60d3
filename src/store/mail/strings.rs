//! Repairs inside a string, which depend on what it holds.

use super::{Damage, SOFT_BREAK, Scanner, is_blank, is_break, is_invisible, is_quote, is_word};
use crate::exact::Rational;
use crate::gather::Gather;

/// What the strings of a field hold.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// Words for people, which are never checked.
    Caption,
    /// The name of a theorem, case or premise, which has no spaces.
    Name,
    /// Algebra, in which spaces mean nothing.
    Formula,
    /// A number. A string that is not one is treated as `Verbatim`.
    Number,
    /// Text in which every character may count. It is never repaired.
    Verbatim,
}

impl Content {
    /// Of the field `key`, inside a field that holds `outer`.
    pub(super) fn of(key: &str, outer: Option<Self>, is_theorem: bool) -> Self {
        match (key, outer) {
            (_, Some(inherited @ (Self::Caption | Self::Verbatim))) => inherited,
            ("caption", _) => Self::Caption,
            ("source", _) => Self::Verbatim,
            ("name" | "case" | "premises", _) if is_theorem => Self::Name,
            ("conclusion" | "square", _) if is_theorem => Self::Formula,
            _ => Self::Number,
        }
    }
}

impl Scanner<'_> {
    /// Reads the string that `opening` began, and returns it with straight quotes.
    pub(super) fn string(&mut self, opening: char, content: Content) -> Result<String, Damage> {
        let place = "is inside a string";
        let (mut text, mut damage, mut escaped) = (String::new(), None, false);
        let (is_curly, is_algebra) =
            (opening != '"', matches!(content, Content::Name | Content::Formula));
        let unclosed =
            Damage { line: self.line, character: opening, place: "opens a string that is cut off" };
        loop {
            let line = self.line;
            let c = self.next().ok_or(unclosed)?;
            let may_close = c == '"' || (is_quote(c) && (is_curly || is_algebra));
            // A caption may have had curly quotes of its own.
            let is_inner = || {
                content == Content::Caption
                    && c != '"'
                    && !self
                        .rest
                        .trim_start_matches(|c| is_blank(c) || c == '>')
                        .starts_with([',', ')', ']'])
            };
            if may_close && !escaped && !is_inner() {
                break;
            }
            let is_suspect = is_break(c)
                || (!c.is_ascii() && (is_algebra || is_blank(c) || is_curly))
                || (is_algebra && c == '=' && self.rest.starts_with("3D"));
            if c == SOFT_BREAK {
                continue;
            } else if is_suspect {
                damage.get_or_insert(Damage { line, character: c, place });
            }
            text.push(if escaped && is_quote(c) { '"' } else { c });
            escaped = if is_break(c) { escaped } else { c == '\\' && !escaped };
        }
        if let Some(damage) = damage {
            text = repaired(&text, content).ok_or(damage)?;
            if content != Content::Caption {
                self.altered.get_or_insert(damage);
            }
        }
        Ok(format!("\"{text}\""))
    }
}

/// `None` if it is not certain what was there.
#[inline(never)]
fn repaired(text: &str, content: Content) -> Option<String> {
    let compact = |text: &str| -> String {
        let straight = |c| if matches!(c, '\u{2010}'..='\u{2014}' | '−') { '-' } else { c };
        text.chars().filter(|&c| !is_blank(c)).map(straight).gather()
    };
    match content {
        Content::Caption => {
            let lines = text.split(is_break).map(str::trim).filter(|line| !line.is_empty());
            Some(lines.gather::<Vec<_>>().join(" ").replace("\\ ", "\\").replace('\u{a0}', " "))
        }
        Content::Name => {
            Some(compact(text)).filter(|name| name.chars().all(|c| is_word(c) || c == '-'))
        }
        Content::Formula => {
            let is_algebra = |c| is_word(c) || "+-*/^().<=".contains(c);
            // Only a relation has `=`, so one that stands alone before a break came with it.
            let stray = |(at, _)| !text[..at].ends_with(['<', ' ', '\u{a0}', '\n']);
            let formula = compact(text);
            let is_sure = formula.chars().all(is_algebra)
                && !formula.contains("=3D")
                && !text.match_indices('=').any(stray)
                && formula.matches('=').count() <= usize::from(formula.contains('<'));
            is_sure.then_some(formula)
        }
        Content::Number => {
            let lines = text.split(is_break).map(|line| line.trim_matches(is_blank));
            let number = lines.gather::<String>().replace(is_invisible, "").replace('−', "-");
            number.parse::<Rational>().is_ok().then_some(number)
        }
        Content::Verbatim => None,
    }
}
