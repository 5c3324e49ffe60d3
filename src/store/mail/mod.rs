//! Undoing what mail, chat and word processors do to the text of a certificate.
//!
//! It is never applied to a text that checks as it stands. Each token stays on the line where it
//! began, so that the parser's messages name true lines.

mod quoted_printable;
mod strings;

use std::fmt;

use strings::Content;

use crate::gather::Gather;

/// Stands for a line break that quoted-printable added, which is no part of the text.
const SOFT_BREAK: char = '\u{ffff}';

const SECOND: &str = "opens a second certificate, but a file holds one";

/// The certificate in a text, and nothing else.
pub(super) struct Restored {
    pub(super) text: String,
    /// The first repair inside a string that the checker reads.
    pub(super) altered: Option<Damage>,
}

/// A character that has no place where it is.
#[derive(Clone, Copy)]
pub(super) struct Damage {
    line: usize,
    character: char,
    place: &'static str,
}

impl Damage {
    /// In a text that parses, that one is a comment.
    pub(super) fn is_a_second_certificate(&self) -> bool {
        self.place == SECOND
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, character, place } = *self;
        let name = match character {
            _ if is_break(character) => "a line break".into(),
            '\u{a0}' | '\u{202f}' => "a no-break space".into(),
            _ => format!("{character:?}"),
        };
        let advice = "if it came by mail, ask for the file as an attachment";
        write!(out, "line {line}: {name} (U+{:04X}) {place}; {advice}", u32::from(character))
    }
}

/// `None` if no certificate begins in `text`.
pub(super) fn restore(text: &str) -> Option<Result<Restored, Damage>> {
    let (before, body) = text.split_at(start(text)?);
    let decoded = quoted_printable::decode(body);
    let first_line = before.rsplit('\n').next().unwrap_or_default();
    let line = 1 + before.matches('\n').count();
    let scanner = Scanner {
        rest: decoded.as_deref().unwrap_or(body),
        is_quoted: first_line.trim_start().starts_with('>'),
        line,
        text: String::new(),
        text_line: 1,
        comments: String::new(),
        altered: None,
    };
    Some(scanner.run(before))
}

/// The place of the bracket that opens the first certificate.
fn start(text: &str) -> Option<usize> {
    let opens = |&at: &usize| {
        let word = text[at + 1..].chars().take(200).filter(|&c| !is_blank(c) && c != '>');
        let is_named = || text[..at].trim_end().ends_with("Certificate");
        let begins = |key: &str| word.clone().take(key.len()).eq(key.chars());
        let in_comment = || {
            let line = text[..at].bytes().rev().take(200).take_while(|&byte| byte != b'\n');
            text.as_bytes()[at - line.count()..at].trim_ascii_start().starts_with(b"//")
        };
        let other_starts = ["caption:", "claim:", "evidence:", "//", "/*", "=0", "=2", "=C2"];
        (begins("format:") || (is_named() && other_starts.into_iter().any(begins))) && !in_comment()
    };
    text.match_indices('(').map(|(at, _)| at).find(opens)
}

fn is_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | SOFT_BREAK)
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„' | '‟' | '″' | '«' | '»')
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

struct Scanner<'a> {
    rest: &'a str,
    /// Whether the lines begin with `>`.
    is_quoted: bool,
    line: usize,
    text: String,
    /// The line that `text` has reached.
    text_line: usize,
    comments: String,
    altered: Option<Damage>,
}

impl Scanner<'_> {
    #[inline(never)]
    fn run(mut self, before: &str) -> Result<Restored, Damage> {
        // The field that each open bracket belongs to, the field being read, and the last word.
        let (mut outer, mut field, mut word) = (Vec::new(), Content::Number, String::new());
        let mut is_theorem = false;
        while let Some(c) = self.next() {
            let line = self.line;
            match c {
                _ if is_blank(c) => {}
                '/' if self.rest.starts_with(['/', '*']) => {
                    let from = self.rest;
                    self.skip_comment();
                    self.comments.push_str(&from[..from.len() - self.rest.len()]);
                }
                _ if is_word(c) => {
                    word = self.word(c);
                    is_theorem |= word == "Theorem";
                    self.put(line, &word);
                    self.text.push(' ');
                }
                _ if is_quote(c) => {
                    let string = self.string(c, field)?;
                    self.put(line, &string);
                }
                '(' | '[' | ')' | ']' | ':' | ',' | '.' | '+' | '-' => {
                    self.put(line, c.encode_utf8(&mut [0; 4]));
                    match c {
                        ':' => field = Content::of(&word, outer.last().copied(), is_theorem),
                        // Nothing so deep is a certificate, and the parser will say so.
                        '(' | '[' if outer.len() > 1_000 => break,
                        '(' | '[' => outer.push(field),
                        ')' | ']' => field = outer.pop().unwrap_or(field),
                        _ => {}
                    }
                    if outer.is_empty() {
                        self.refuse_a_second(before)?;
                        break;
                    }
                }
                _ => return Err(Damage { line, character: c, place: "has no place here" }),
            }
        }
        Ok(Restored { text: self.text, altered: self.altered })
    }

    /// Counts the lines, and passes over the `>` that begin them.
    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        self.line += usize::from(c == '\n' || c == SOFT_BREAK);
        if self.is_quoted && (c == '\n' || (c == SOFT_BREAK && self.rest.starts_with('>'))) {
            self.rest = self.rest.trim_start_matches(['>', ' ', '\t', '\u{a0}']);
            // It may have been quoted after it was encoded, so the break counts as a real one.
            return Some('\n');
        }
        Some(c)
    }

    fn put(&mut self, line: usize, token: &str) {
        self.text.extend((self.text_line..line).map(|_| '\n'));
        self.text_line = line;
        self.text.push_str(token);
    }

    /// RON never has two words in a row, so a line break between two was put inside one.
    fn word(&mut self, first: char) -> String {
        let (mut word, mut spaced, mut broken) = (String::from(first), false, false);
        while let Some(c) = self.rest.chars().next() {
            if is_word(c) && (broken || !spaced) {
                word.push(c);
                (spaced, broken) = (false, false);
            } else if is_blank(c) {
                (spaced, broken) = (spaced || c.is_whitespace(), broken || is_break(c));
            } else {
                break;
            }
            self.next();
        }
        word
    }

    /// After its first `/`.
    fn skip_comment(&mut self) {
        if self.next() == Some('/') {
            while self.next().is_some_and(|c| c != '\n') {}
            return;
        }
        let mut depth = 1_usize;
        while depth > 0 {
            match (self.next(), self.rest.chars().next()) {
                (Some('/'), Some('*')) => depth += 1,
                (Some('*'), Some('/')) => depth -= 1,
                (None, _) => return,
                _ => continue,
            }
            self.next();
        }
    }

    /// One verdict on a text with two certificates would pass for a verdict on both.
    fn refuse_a_second(&self, before: &str) -> Result<(), Damage> {
        let dropped = [before, &self.comments, self.rest].into_iter().flat_map(str::chars);
        let bare: String =
            dropped.filter(|&c| c.is_ascii_alphabetic() || ":(".contains(c)).gather();
        // However it is laid out, a certificate has these. One may have been disguised.
        let signs = ["format:", "claim:", "evidence:", "(("];
        let may_hold_one = signs.iter().filter(|sign| bare.contains(*sign)).count() >= 3;
        let lines = |text: &str| text.matches(['\n', SOFT_BREAK]).count();
        let after = start(self.rest).or(self.rest.find('(').filter(|_| may_hold_one));
        let line = match (after, before.find('(').filter(|_| may_hold_one)) {
            (Some(at), _) => self.line + lines(&self.rest[..at]),
            (None, Some(at)) => 1 + lines(&before[..at]),
            (None, None) if may_hold_one => self.line,
            (None, None) => return Ok(()),
        };
        Err(Damage { line, character: '(', place: SECOND })
    }
}
