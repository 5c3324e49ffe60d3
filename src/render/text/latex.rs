//! A document as LaTeX that needs only the package `tikz`. It uses the paper's own `proposition`
//! environment, and defines that only if there is none.

use std::collections::BTreeMap;

use super::document::{Block, Document, Span};
use super::lemma::{self, Stated};
use super::math;
use super::table::Table;
use crate::check::Lemma;
use crate::gather::Gather;
use crate::render::escape::{comment, tex, tex_code};

const OPENING: &str = r"\ifcsname proposition\endcsname\else\newtheorem{proposition}{Proposition}\fi
";
/// A line may be loose rather than break a formula.
const GROUP: &str = r"\begingroup
\tolerance=1500 \emergencystretch=8em \finalhyphendemerits=0
\widowpenalty=10000 \clubpenalty=10000 \binoppenalty=10000 \relpenalty=10000
";
/// What `\footnotesize` is in `article`; `llncs` makes that larger.
const SMALL: &str = r"\fontsize{8}{9.5}\selectfont";
/// If the page ends here, its spare room goes to the foot and not between the paragraphs.
const MAY_END_SHORT: &str = r"\vskip0pt plus 100pt\penalty0\vskip0pt plus -100pt";
/// A program of at most this many lines stays on one page.
const SHORT_PROGRAM: usize = 15;
/// A figure of more points than this leaves little room for text, and may have a page to itself.
const PAGE_FIGURE: f64 = 400.0;
const LEMMAS: &str = r"
\ifcsname lemma\endcsname\else\newtheorem{lemma}{Lemma}\fi
\subsection*{Lemmas that the checker takes on trust}
";

/// What an appendix has said so far.
#[derive(Default)]
pub(in crate::render) struct Defined {
    /// The shared definitions, each with the label of its proposition.
    definitions: BTreeMap<String, String>,
    /// The lemmas to state at its end.
    lemmas: Vec<Lemma>,
}

impl Defined {
    /// Lends the document the definitions so far, and puts its lemmas in the order of their numbers.
    pub(super) fn teach(&mut self, document: &mut Document) {
        document.defined = std::mem::take(&mut self.definitions);
        let known = self.lemmas.iter().filter(|own| document.lemmas.contains(own));
        let new = document.lemmas.iter().filter(|own| !self.lemmas.contains(own));
        document.lemmas = known.chain(new).copied().gather();
    }

    pub(super) fn learn(&mut self, document: &mut Document) {
        self.definitions = std::mem::take(&mut document.defined);
        let new: Vec<_> = document.lemmas.iter().filter(|own| !self.lemmas.contains(own)).gather();
        self.lemmas.extend(new);
    }

    /// The last part of an appendix, which is empty if no proof rests on a lemma.
    pub(in crate::render) fn lemmas(&self) -> String {
        let writer = LatexWriter { label: "", lemmas: None };
        let stated = |own: &Lemma| {
            let Stated { title, statement, proof } = lemma::in_full(own);
            let title = title.map(|title| format!("[{title}]")).unwrap_or_default();
            let proof = proof.map(|spans| {
                format!("\\noindent\\textit{{Proof.}} {}{END}\\par\n", writer.inline(&spans))
            });
            format!(
                "\\begin{{lemma}}{title}\\label{{{}}}\n{}\\par\\nopagebreak\n\\end{{lemma}}\n{}",
                lemma_label(own.name),
                writer.inline(&statement),
                proof.unwrap_or_default()
            )
        };
        let lemmas: String = self.lemmas.iter().map(stated).gather();
        if lemmas.is_empty() { lemmas } else { format!("{LEMMAS}{GROUP}{lemmas}\\endgroup\n") }
    }
}

fn lemma_label(name: &str) -> String {
    format!("cert:lemma:{}", name.replace('_', "-"))
}

const END: &str = r"\unskip\nobreak\hfill\penalty50\hskip1em\hbox{}\nobreak\hfill\tikz\draw(0,0)rectangle(1.3ex,1.3ex);";

/// A text that `is_alone` has its own lemmas. Any other refers to those of the appendix.
#[inline(never)]
pub(super) fn write(document: &Document, statement: &str, is_alone: bool) -> String {
    let Document { label, lemmas, blocks, .. } = document;
    let body = LatexWriter { label, lemmas: is_alone.then_some(lemmas) }.blocks(blocks);
    let origin = concat!("% Written by schedcert ", env!("CARGO_PKG_VERSION"));
    format!(
        "{origin}. The document that inputs this needs \\usepackage{{tikz}}.\n{}{OPENING}{GROUP}{}{body}\\endgroup\n",
        comment("% The checker says: ", "%   ", statement),
        if is_alone { room_for_figure(document) } else { String::new() }
    )
}

/// Starts a new page if the figure would otherwise part from its proposition, and little of this one is left.
fn room_for_figure(document: &Document) -> String {
    let mut lines = 0;
    for block in &document.blocks {
        lines += block.lines();
        if let Block::Figure { figure, .. } = block {
            let height = format!("\\dimexpr{lines}\\baselineskip+{:.0}pt\\relax", figure.height);
            return format!(
                "\\par\\penalty0 \\ifdim\\dimexpr\\pagegoal-\\pagetotal\\relax<{height}\n\
                 \\ifdim\\pagetotal>0.8\\textheight\\newpage\\fi\\fi\n"
            );
        }
    }
    String::new()
}

struct LatexWriter<'a> {
    label: &'a str,
    /// The text's own lemmas, if it stands alone.
    lemmas: Option<&'a [Lemma]>,
}

impl LatexWriter<'_> {
    #[inline(never)]
    fn blocks(&self, blocks: &[Block]) -> String {
        let mut text = String::new();
        for (index, own) in blocks.iter().enumerate() {
            text += &self.block(own, own.introduces(blocks.get(index + 1)));
        }
        text
    }

    #[inline(never)]
    fn block(&self, block: &Block, introduces: bool) -> String {
        let (label, stay) = (self.label, if introduces { "\\nopagebreak" } else { "" });
        match block {
            Block::Proposition { title, statement, cases } => format!(
                "\\begin{{proposition}}[{{{}}}]\\label{{{label}}}\n{}{}\\par{}\n{}\\end{{proposition}}\n",
                self.inline(title),
                if cases.is_empty() { "" } else { r"\rightskip=0pt plus 12em " },
                self.inline(statement),
                if cases.is_empty() { stay } else { "\\nopagebreak" },
                self.list(cases)
            ),
            Block::Paragraph(spans) => {
                format!(
                    "\\addvspace{{\\smallskipamount}}\\noindent {}\\par{stay}\n",
                    self.inline(spans)
                )
            }
            Block::Opening(spans) => {
                format!(
                    "\\par\\addvspace{{\\bigskipamount}}\\noindent {}\\par\n",
                    self.inline(spans)
                )
            }
            Block::List(items) => self.list(items),
            Block::Display(formula) => format!(
                "\\smallskip{{\\centering {}.\\par}}\\addvspace{{\\smallskipamount}}\n",
                math::latex(formula)
            ),
            Block::Table(table) => {
                format!("{}\\par{stay}\\addvspace{{\\medskipamount}}\n", self.table(table))
            }
            Block::Code(lines) => {
                // Blank lines are narrow, and have no number.
                let mut count = 0;
                let line = |line: &String| {
                    if line.is_empty() {
                        return "\\vskip0.2\\baselineskip\n".into();
                    }
                    count += 1;
                    let number =
                        format!("\\makebox[1.3em][r]{{\\rmfamily\\tiny {count}}}\\enspace");
                    format!("\\noindent\\hangindent=4em {number}{{}}{}\\par\n", tex_code(line))
                };
                let between = if lines.len() <= SHORT_PROGRAM { "\\nopagebreak" } else { "" };
                let lines = lines.iter().map(line).gather::<Vec<_>>().join(between);
                format!("\\smallskip{{{SMALL}\\ttfamily\\raggedright\\parskip=0pt\n{lines}}}\n")
            }
            // In an appendix, the text goes on if the figure must wait for the next page.
            Block::Figure { figure, caption } if self.lemmas.is_none() => format!(
                "\\begin{{figure}}[{}]\\centering\\abovecaptionskip=3pt\n\
                 {}\\caption{{{}}}\\label{{{label}:figure}}\n\\end{{figure}}\n",
                if figure.height > PAGE_FIGURE { "!htp" } else { "!ht" },
                figure.markup,
                self.inline(caption)
            ),
            // Alone it does not float, and so stays with its proposition.
            Block::Figure { figure, caption } => format!(
                "\\addvspace{{\\medskipamount}}{MAY_END_SHORT}\\noindent\\begin{{minipage}}{{\\linewidth}}\\centering\n\
                 \\expandafter\\def\\csname @captype\\endcsname{{figure}}\\abovecaptionskip=3pt\n\
                 {}\\caption{{{}}}\\label{{{label}:figure}}\n\\end{{minipage}}\\par{MAY_END_SHORT}\\addvspace{{9pt plus 2pt minus 3pt}}\n",
                figure.markup,
                self.inline(caption)
            ),
            Block::Footnote(spans) => format!(
                "\\nopagebreak\\smallskip{{{SMALL}\\raggedright\\interlinepenalty=1000 \\noindent {}\\par}}\n",
                self.inline(spans)
            ),
        }
    }

    fn list(&self, items: &[Vec<Span>]) -> String {
        let items: String =
            items.iter().map(|item| format!("\\item {}\n", self.inline(item))).gather();
        let tight = r"\topsep=2pt \partopsep=0pt \itemsep=1pt \parsep=0pt \leftmargin=1.5em \itemindent=0pt \labelwidth=1em \labelsep=0.5em";
        if items.is_empty() {
            return items;
        }
        format!("\\begin{{list}}{{--}}{{{tight}}}\\rightskip=0pt plus 12em\n{items}\\end{{list}}\n")
    }

    /// It does not float. One that is wider than the line is shrunk to fit.
    fn table(&self, Table { heading, rows, is_numeric }: &Table) -> String {
        let columns = rows.first().map_or(0, |cells| cells.len().saturating_sub(1));
        let columns = if *is_numeric { "r" } else { "l" }.repeat(columns);
        let caption = heading.as_ref().map(|(name, caption)| {
            format!(
                "\\expandafter\\def\\csname @captype\\endcsname{{table}}\\abovecaptionskip=0pt \\belowcaptionskip=3pt\n\
                 \\caption{{{}}}\\label{{{}:table-{name}}}\n",
                self.inline(caption),
                self.label
            )
        });
        let mut text = format!(
            "\\addvspace{{\\medskipamount}}\\noindent\\begin{{minipage}}{{\\linewidth}}\\centering\n{}\
             \\small\\def\\arraystretch{{1.1}}\\tabcolsep=5pt\n\\sbox0{{\\begin{{tabular}}{{l{columns}}}\n\\hline\n",
            caption.unwrap_or_default()
        );
        for (index, cells) in rows.iter().enumerate() {
            text += &cells.iter().map(|cell| self.inline(cell)).gather::<Vec<_>>().join(" & ");
            text += if index == 0 { " \\\\\n\\hline\n" } else { " \\\\\n" };
        }
        text + "\\hline\n\\end{tabular}}\n\
            \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi\n\
            \\end{minipage}"
    }

    fn inline(&self, spans: &[Span]) -> String {
        let span = |span: &Span| match span {
            Span::Text(text) => tex(text),
            Span::Emphasis(text) => format!("\\textit{{{}}}", tex(text)),
            Span::Code(text) => format!("\\texttt{{{}}}", tex_code(text)),
            Span::Math(formula) => math::latex(formula),
            Span::Hash(hash) => format!(
                "{{\\sbox0{{\\texttt{{{hash}}}}}\\ifdim\\wd0>0.98\\linewidth\
                 \\resizebox{{0.98\\linewidth}}{{!}}{{\\usebox0}}\\else\\usebox0\\fi}}"
            ),
            Span::Figure => format!("Figure~\\ref{{{}:figure}}", self.label),
            Span::Table(name) => format!("Table~\\ref{{{}:table-{name}}}", self.label),
            Span::Lemma(name) => match self.lemmas {
                Some(own) => format!("\\ref{{{}}}{}", self.label, lemma::letter(own, name)),
                None => format!("\\ref{{{}}}", lemma_label(name)),
            },
            Span::Proposition(label) => format!("\\ref{{{label}}}"),
            Span::Strong(text) => format!("\\textbf{{{}}}", tex(text)),
            Span::End => END.into(),
        };
        spans.iter().map(span).gather()
    }
}
