//! A proposition with its figure and proof, in no particular markup and of bounded size.

use std::collections::BTreeMap;

use super::table::Table;
use crate::check::Lemma;
use crate::exact::Rational;
use crate::gather::Gather;
use crate::render::figure::Figure;
use crate::render::label::{noun, number};

/// Longer lists and tables are cut short, and say so.
pub(super) const MOST_ITEMS: usize = 40;
pub(super) const MOST_ROWS: usize = 20;

pub(super) enum Span {
    Text(String),
    Emphasis(String),
    Strong(String),
    Code(String),
    /// A formula in the syntax of [`math`](super::math).
    Math(String),
    Hash(String),
    /// "Figure 3".
    Figure,
    /// "Table 2", for the table of this name.
    Table(String),
    /// The number of the lemma of this name.
    Lemma(String),
    /// The number of an earlier proposition of the appendix, which has this label.
    Proposition(String),
    /// The mark at the end of a proof.
    End,
}

pub(super) enum Block {
    Proposition {
        title: Vec<Span>,
        statement: Vec<Span>,
        /// A list that ends the statement.
        cases: Vec<Vec<Span>>,
    },
    /// A paragraph that leads up to a proposition, set off from what came before.
    Opening(Vec<Span>),
    Paragraph(Vec<Span>),
    List(Vec<Vec<Span>>),
    /// A formula on a line of its own.
    Display(String),
    Table(Table),
    /// The lines of a program.
    Code(Vec<String>),
    Figure {
        figure: Figure,
        caption: Vec<Span>,
    },
    /// In small type.
    Footnote(Vec<Span>),
}

#[derive(Default)]
pub(super) struct Document {
    /// What a paper refers to it by: letters, digits, `-`, `_` and `:`.
    pub(super) label: String,
    pub(super) blocks: Vec<Block>,
    /// What the checker took on trust. The writer states them after the blocks.
    pub(super) lemmas: Vec<Lemma>,

    /// What the appendix has defined, each with the label of its proposition.
    pub(super) defined: BTreeMap<String, String>,
    /// Waits for its caption.
    figure: Option<Figure>,
    has_figure: bool,
    /// Whether there is a figure, and it labels every job.
    pub(super) shows_all: bool,
    is_pair: bool,
}

/// Reads `$formula$`, `` `code` ``, `#table#`, `@lemma@` for its number, and `§` for the figure, in text of our own.
/// A stranger's text must be a [`Span`].
pub(super) fn prose(mut text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    while let Some((at, mark)) = text.char_indices().find(|(_, c)| "$`#@§".contains(*c)) {
        spans.extend((at > 0).then(|| Span::Text(text[..at].into())));
        text = &text[at + mark.len_utf8()..];
        let span = match mark {
            '$' => Span::Math,
            '`' => Span::Code,
            '#' => Span::Table,
            '@' => Span::Lemma,
            _ => {
                spans.push(Span::Figure);
                continue;
            }
        };
        let inside;
        (inside, text) = text.split_once(mark).unwrap_or((text, ""));
        spans.push(span(inside.into()));
    }
    spans.extend((!text.is_empty()).then(|| Span::Text(text.into())));
    spans
}

/// A number as a formula.
pub(super) fn math(value: &Rational) -> String {
    format!("${}$", number(value))
}

/// The subject of a sentence about a better schedule than the claim's.
pub(super) fn rival(is_drawn: bool) -> &'static str {
    if is_drawn { "The lower schedule of §" } else { "A second schedule" }
}

/// "integers", or "multiples of $1/2$".
pub(super) fn multiples(unit: &Rational) -> String {
    if *unit == Rational::one() {
        "integers".into()
    } else {
        format!("multiples of {}", math(unit))
    }
}

/// The first few items, and how many more there are.
pub(super) fn listed(items: impl Iterator<Item = String>) -> String {
    let (mut items, mut shown) = (items, Vec::new());
    shown.extend(items.by_ref().take(MOST_ITEMS));
    let more = items.size_hint().1.unwrap_or_default();
    shown.extend((more > 0).then(|| format!("and {more} more")));
    if shown.is_empty() { "none".into() } else { shown.join(", ") }
}

/// The terms as a formula, if they are several and few enough to follow, and their sum.
pub(super) fn worked_sum(terms: &[Rational]) -> (Option<String>, Rational) {
    let shown = (2..=8).contains(&terms.len()).then(|| terms.iter().map(number).gather::<Vec<_>>());
    (shown.map(|all| all.join(" + ")).filter(|text| text.len() <= 50), terms.iter().sum())
}

/// "a, b and c".
pub(super) fn in_words(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

impl Block {
    /// About how many lines it takes, apart from a picture.
    pub(super) fn lines(&self) -> usize {
        let of = |spans: &[Span]| {
            let length = |span: &Span| match span {
                Span::Text(text) | Span::Emphasis(text) | Span::Code(text) => text.len(),
                Span::Strong(text) | Span::Math(text) | Span::Hash(text) => text.len(),
                Span::Figure | Span::Table(_) | Span::End => 8,
                Span::Lemma(_) | Span::Proposition(_) => 2,
            };
            1 + spans.iter().map(length).sum::<usize>() / 85
        };
        match self {
            Self::Proposition { statement, .. } => 1 + of(statement),
            Self::Opening(spans) | Self::Paragraph(spans) | Self::Footnote(spans) => of(spans),
            Self::Figure { caption, .. } => 2 + of(caption),
            Self::List(items) => items.iter().map(|item| of(item)).sum(),
            Self::Display(_) => 2,
            Self::Table(table) => 3 + table.rows.len(),
            Self::Code(lines) => lines.len(),
        }
    }

    /// Whether this leads up to `next`, and so should stay on its page.
    pub(super) fn introduces(&self, next: Option<&Self>) -> bool {
        if let Some(Self::Footnote(_)) = next {
            return matches!(self, Self::Table(_) | Self::Paragraph(_));
        }
        matches!(self, Self::Paragraph(_) | Self::Proposition { .. })
            && matches!(
                next,
                Some(Self::List(_) | Self::Display(_) | Self::Code(_) | Self::Table(_))
            )
    }
}

impl Document {
    pub(super) fn new(label: String, figure: Option<Figure>, lemmas: Vec<Lemma>) -> Self {
        let shows_all = figure.as_ref().is_some_and(|figure| figure.shows_all);
        let is_pair = figure.as_ref().is_some_and(|figure| figure.is_pair);
        Self {
            label,
            lemmas,
            has_figure: figure.is_some(),
            figure,
            shows_all,
            is_pair,
            ..Self::default()
        }
    }

    /// Where the reader finds the claim's schedule.
    pub(super) fn place(&self) -> &'static str {
        match (self.shows_all, self.is_pair) {
            (false, _) => "in the certificate",
            (true, false) => "of §",
            (true, true) => "at the top of §",
        }
    }

    /// " (Figure 3)", if there is one.
    pub(super) fn see(&self) -> &'static str {
        if self.has_figure { " (§)" } else { "" }
    }

    /// A title must be short, since LaTeX may not break it.
    pub(super) fn propose(&mut self, title: &str, statement: &str) {
        let (title, statement) = (prose(title), prose(statement));
        self.blocks.push(Block::Proposition { title, statement, cases: Vec::new() });
    }

    /// " (Lemma 2)", if the check rests on the lemma of this name.
    pub(super) fn by(&self, lemma: &str) -> String {
        let is_used = self.lemmas.iter().any(|own| own.name == lemma);
        if is_used { format!(" (Lemma\u{a0}@{lemma}@)") } else { String::new() }
    }

    /// Puts the figure here, if there is one.
    pub(super) fn illustrate(&mut self, caption: &str) {
        let block = |figure| Block::Figure { figure, caption: prose(caption) };
        self.blocks.extend(self.figure.take().map(block));
    }

    pub(super) fn start_proof(&mut self, text: &str) {
        self.blocks.push(Block::Paragraph(vec![Span::Emphasis("Proof.".into())]));
        self.add(text);
    }

    pub(super) fn say(&mut self, text: &str) {
        self.blocks.push(Block::Paragraph(prose(text)));
    }

    /// The last block of running text. Tables stand outside it.
    fn last_text(&mut self) -> Option<&mut Block> {
        self.blocks.iter_mut().rfind(|block| !matches!(block, Block::Table(_)))
    }

    /// Goes on with the last paragraph, if only tables have come since.
    pub(super) fn add(&mut self, text: &str) {
        match self.last_text() {
            _ if text.is_empty() => {}
            Some(Block::Opening(spans) | Block::Paragraph(spans)) => {
                spans.extend(prose(&format!(" {text}")))
            }
            _ => self.say(text),
        }
    }

    /// Names the lemmas that the proof has not yet named, and marks its end.
    pub(super) fn end_proof(&mut self) {
        let is_named = |lemma: &Lemma| {
            let names = |span: &Span| matches!(span, Span::Lemma(name) if name == lemma.name);
            self.blocks
                .iter()
                .any(|own| matches!(own, Block::Paragraph(spans) if spans.iter().any(names)))
        };
        let others = self.lemmas.iter().filter(|lemma| !is_named(lemma));
        let others: Vec<_> = others.map(|lemma| format!("@{}@", lemma.name)).gather();
        if !others.is_empty() {
            let also = if others.len() < self.lemmas.len() { " also" } else { "" };
            let lemmas = noun(others.len(), "Lemma", "Lemmas");
            self.add(&format!(
                "The check{also} uses {lemmas}\u{a0}{}.",
                in_words(others).replace("and ", "and\u{a0}")
            ));
        }
        match self.last_text() {
            Some(Block::Paragraph(spans)) => spans.push(Span::End),
            Some(Block::List(items)) => {
                items.iter_mut().last().into_iter().for_each(|item| item.push(Span::End))
            }
            _ => self.blocks.push(Block::Paragraph(vec![Span::End])),
        }
    }

    pub(super) fn display(&mut self, formula: &str) {
        self.blocks.push(Block::Display(formula.into()));
    }

    /// Whether the appendix has yet to say what `key` stands for. If it has said it, this adds
    /// `again` and the name of that proposition.
    pub(super) fn is_new(&mut self, key: &str, again: &str) -> bool {
        let Some(first) = self.defined.get(key).cloned() else {
            self.defined.insert(key.into(), self.label.clone());
            return true;
        };
        self.add(&format!("{again} Proposition\u{a0}"));
        if let Some(Block::Opening(spans) | Block::Paragraph(spans)) = self.last_text() {
            spans.extend([Span::Proposition(first), Span::Text(".".into())]);
        }
        false
    }

    /// Adds `text`, which an appendix says only once.
    pub(super) fn once(&mut self, text: &str, again: &str) {
        if self.is_new(text, again) {
            self.add(text);
        }
    }

    pub(super) fn list(&mut self, items: impl IntoIterator<Item = String>) {
        let items: Vec<_> = items.into_iter().map(|item| prose(&item)).gather();
        if !items.is_empty() {
            self.blocks.push(Block::List(items));
        }
    }
}
