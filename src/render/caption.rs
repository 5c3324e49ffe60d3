//! A certificate's unchecked words, set off so that they never pass for checked ones.

use super::label::clipped;
use crate::check::Verified;
use crate::gather::Gather;

const MOST_TITLE: usize = 300;
const MOST_NAME_IN_FIGURE: usize = 24;

const SINGLE_QUOTES: &str = "'`´‘’‚‛′‵ʹʻʼʽ＇❛❜";
const DOUBLE_QUOTES: &str = "\"“”„‟″‶ʺˮ˝״〃〝〞〟＂❝❞";

/// The certificate's title.
pub(super) fn title(verified: &Verified) -> Option<String> {
    let title = verified.caption().title.trim();
    (!title.is_empty()).then(|| clipped(title, MOST_TITLE))
}

/// At most `most` characters, for use between quotes that they cannot seem to close: whatever
/// looks like a double quote becomes an apostrophe.
pub(super) fn quotable(text: &str, most: usize) -> String {
    let is_quote = |c: &char| SINGLE_QUOTES.contains(*c) || DOUBLE_QUOTES.contains(*c);
    let characters: Vec<char> = clipped(text, most).chars().gather();
    let runs = characters.chunk_by(|a, b| is_quote(a) && is_quote(b));
    runs.map(|run| match run {
        [only] if !DOUBLE_QUOTES.contains(*only) => *only,
        _ => '\'',
    })
    .gather()
}

pub(super) fn quoted(text: &str, most: usize) -> String {
    format!("“{}”", quotable(text, most))
}

/// A job's name as a figure draws it, beside checked numbers.
pub(super) enum JobName {
    /// One word with no digit or bracket.
    Word(String),
    /// Anything else, in quotes.
    Quoted(String),
}

impl JobName {
    pub(super) fn new(name: &str) -> Option<Self> {
        let name = clipped(name, MOST_NAME_IN_FIGURE);
        let is_letter = |c: char| c.is_alphabetic() && !c.is_numeric();
        if name.starts_with(is_letter)
            && name.chars().all(|c| is_letter(c) || "_-#$%&…".contains(c))
        {
            return Some(Self::Word(name));
        }
        (!name.trim().is_empty()).then(|| Self::Quoted(quoted(&name, MOST_NAME_IN_FIGURE)))
    }
}
