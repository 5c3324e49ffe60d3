//! A document as Typst. All text goes in as string literals, so none of it is markup.

use super::document::{Block, Document, Span};
use super::table::Table;
use super::{lemma, math};
use crate::check::Lemma;
use crate::gather::Gather;
use crate::render::escape::typst as literal;
use crate::render::figure::WIDTH;

/// A word gets a chance to break after this many characters.
const LONGEST_UNBROKEN: usize = 20;

/// A proposition is a figure of its own kind, so that it has a number and can be referred to.
const STYLE: &str = r#"#show figure.where(kind: "proposition"): set block(breakable: true)
#show figure.where(kind: "proposition"): it => block(width: 100%, above: 1.6em, align(left)[
  #strong[#it.supplement #context it.counter.display(it.numbering)] #it.body
])
#show figure.where(kind: table): set figure.caption(position: top)
"#;

pub(super) fn write(document: &Document, statement: &str) -> String {
    let Document { label, blocks, lemmas, .. } = document;
    let figure = blocks.iter().position(|block| matches!(block, Block::Figure { .. }));
    format!(
        "// Written by schedcert {}, for Typst 0.13 or later. The metadata is what the checker says.\n\
         #metadata({})\n#[\n{STYLE}{}]\n",
        env!("CARGO_PKG_VERSION"),
        literal(&crate::render::label::clipped(statement, usize::MAX)),
        TypstWriter { label, lemmas }.blocks(blocks, figure.unwrap_or(0))
    )
}

struct TypstWriter<'a> {
    label: &'a str,
    lemmas: &'a [Lemma],
}

impl TypstWriter<'_> {
    /// The first `sticky` blocks stay on the page of the next.
    fn blocks(&self, blocks: &[Block], sticky: usize) -> String {
        let written = blocks.iter().enumerate().map(|(index, own)| {
            let stays = index < sticky || own.introduces(blocks.get(index + 1));
            let (open, close) =
                if stays { ("#block(sticky: true, width: 100%)[", "]") } else { ("", "") };
            format!("\n{open}{}{close}\n", self.block(own))
        });
        written.gather()
    }

    fn block(&self, block: &Block) -> String {
        let label = self.label;
        match block {
            Block::Proposition { title, statement, cases } => format!(
                "#figure(kind: \"proposition\", supplement: [Proposition], outlined: false)[({}). #emph[{}{}]] <{label}>",
                self.inline(title),
                self.inline(statement),
                self.list(cases)
            ),
            Block::Paragraph(spans) => self.inline(spans),
            Block::Opening(spans) => format!("#block(above: 2em)[{}]", self.inline(spans)),
            Block::List(items) => self.list(items),
            Block::Display(formula) => format!("#align(center)[{}.]", math::typst(formula)),
            Block::Table(table) => self.table(table),
            Block::Code(lines) => {
                let lines: Vec<_> = lines.iter().map(|line| breakable(line)).gather();
                format!(
                    "#pad(left: 1.5em, raw({}, block: true, lang: \"python\"))",
                    literal(&lines.join("\n"))
                )
            }
            Block::Figure { figure, caption } => format!(
                "#figure(layout(size => image(bytes({}), format: \"svg\", width: calc.min(size.width, 1.15 * {WIDTH}pt))),\n  \
                 kind: image, caption: [{}]) <{label}:figure>",
                literal(&figure.markup),
                self.inline(caption)
            ),
            Block::Footnote(spans) => {
                format!("#par(justify: false, text(0.8em)[{}])", self.inline(spans))
            }
        }
    }

    fn list(&self, items: &[Vec<Span>]) -> String {
        items.iter().map(|item| format!("\n- {}\n", self.inline(item))).gather()
    }

    /// One that is wider than the line is shrunk to fit.
    fn table(&self, Table { heading, rows, is_numeric }: &Table) -> String {
        let (columns, side) =
            (rows.first().map_or(1, Vec::len), if *is_numeric { "right" } else { "left" });
        let mut text = format!(
            "layout(size => {{ let body = text(0.9em, table(\n  columns: {columns}, stroke: none, \
             inset: (x: 6pt, y: 4pt), align: (x, _) => if x == 0 {{ left }} else {{ {side} }},\n"
        );
        let rule = "  table.hline(stroke: 0.4pt),\n";
        for (index, cells) in rows.iter().enumerate() {
            text += if index <= 1 { rule } else { "" };
            text.extend(cells.iter().map(|cell| format!(" [{}],", self.inline(cell))));
            text.push('\n');
        }
        text += rule;
        text += ")); let width = measure(body).width\n  \
            scale(calc.min(1, size.width / width) * 100%, reflow: true, box(width: width, body)) })";
        match heading {
            Some((name, caption)) => format!(
                "#figure({text}, kind: table, caption: [{}]) <{}:table-{name}>",
                self.inline(caption),
                self.label
            ),
            None => format!("#align(center, {text})"),
        }
    }

    fn inline(&self, spans: &[Span]) -> String {
        let span = |span: &Span| match span {
            Span::Text(text) => format!("#{};", literal(&breakable(&text.replace("'s ", "’s ")))),
            Span::Emphasis(text) => format!("#emph({});", literal(text)),
            Span::Code(text) => format!("#raw({});", literal(&breakable(text))),
            Span::Math(formula) => math::typst(formula),
            Span::Hash(hash) => format!("#raw({});", literal(hash)),
            Span::Figure => format!("#ref(<{}:figure>);", self.label),
            Span::Table(name) => format!("#ref(<{}:table-{name}>);", self.label),
            Span::Lemma(name) => format!(
                "#ref(<{}>, supplement: none);{}",
                self.label,
                lemma::letter(self.lemmas, name)
            ),
            Span::Proposition(label) => format!("#ref(<{label}>, supplement: none);"),
            Span::Strong(text) => format!("#strong({});", literal(text)),
            Span::End => "#h(1fr);$square.stroked$".into(),
        };
        spans.iter().map(span).gather()
    }
}

/// Puts zero-width spaces into words that could be wider than a line.
fn breakable(text: &str) -> String {
    let word = |word: &str| {
        let characters: Vec<char> = word.chars().gather();
        let size =
            if characters.len() > 2 * LONGEST_UNBROKEN { LONGEST_UNBROKEN } else { usize::MAX };
        characters.chunks(size).map(String::from_iter).gather::<Vec<_>>().join("\u{200b}")
    };
    text.split(' ').map(word).gather::<Vec<_>>().join(" ")
}
