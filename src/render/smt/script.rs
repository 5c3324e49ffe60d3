//! An SMT-LIB file: what it covers, its constants, and the parts of the claim.

use super::term::{ZERO, all, real};
use crate::exact::Rational;
use crate::gather::Gather;
use crate::render::RenderError;
use crate::render::escape::{code_point, comment};

/// Two million digits, for all the numbers of a script together.
const MOST_BITS: u64 = 6_643_856;

#[derive(Default)]
pub(super) struct SmtScript {
    constants: String,
    /// Of all the numbers so far.
    bits: u64,
    /// A name, what it says, and its formula.
    parts: Vec<(&'static str, String, String)>,
    omissions: Vec<&'static str>,
    assumptions: Vec<String>,
    /// Whether some part has an `exists` inside a `forall`.
    pub(super) alternates: bool,
    /// What it takes from the evidence, if anything.
    pub(super) borrows: Option<&'static str>,
}

impl SmtScript {
    /// A number as a term. Past the limit it is not worked out, and [`Self::finish`] refuses.
    pub(super) fn number(&mut self, value: &Rational) -> String {
        self.bits += value.bits();
        if self.bits > MOST_BITS { ZERO.into() } else { real(value) }
    }

    /// Defines a number of the instance or of the claim, on a line of its own.
    pub(super) fn constant(&mut self, name: impl Into<String>, value: &Rational) -> String {
        let (name, value) = (name.into(), self.number(value));
        self.constants += &format!("(define-fun {name} () Real {value})\n");
        name
    }

    /// Defines a property of real numbers.
    pub(super) fn predicate(&mut self, name: &str, parameters: &[String], body: &str) {
        let parameters: Vec<_> = parameters.iter().map(|name| format!("({name} Real)")).gather();
        self.constants +=
            &format!("\n(define-fun {name} ({}) Bool\n  {body})\n", parameters.join(" "));
    }

    /// Defines `stem-1`, `stem-2` and so on.
    pub(super) fn constants<'a>(
        &mut self,
        stem: &str,
        values: impl IntoIterator<Item = &'a Rational>,
    ) -> Vec<String> {
        let numbered = values.into_iter().zip(1..);
        numbered.map(|(value, number)| self.constant(format!("{stem}-{number}"), value)).gather()
    }

    pub(super) fn covers(&mut self, name: &'static str, says: impl Into<String>, formula: String) {
        self.parts.push((name, says.into(), formula));
    }

    /// Names a part of the claim that `unsat` does not confirm.
    pub(super) fn omits(&mut self, part: &'static str) {
        self.omissions.push(part);
    }

    /// Names a fact that the encoding builds in.
    pub(super) fn assumes(&mut self, fact: impl Into<String>) {
        let fact = fact.into();
        if !self.assumptions.contains(&fact) {
            self.assumptions.push(fact);
        }
    }

    #[inline(never)]
    pub(super) fn finish(self, statement: &str, source: &[String]) -> Result<String, RenderError> {
        if self.bits > MOST_BITS {
            return Err(RenderError::NoExport(
                "the numbers are past the limit of 2,000,000 digits in all",
            ));
        }
        let item = |text: &str| comment(";   - ", ";     ", text);
        let mut text = comment("; Claim: ", ";   ", statement);
        let ascii = |c: char| if c.is_ascii() { c.into() } else { code_point(c) };
        for line in source {
            text += format!(";   | {}", line.chars().map(ascii).gather::<String>()).trim_end();
            text.push('\n');
        }
        text += ";\n; This file asserts that one of the parts below is false, so `unsat` \
            confirms them all.\n";
        let uses = self
            .borrows
            .map_or("none of the evidence".into(), |part| format!("of the evidence only {part}"));
        let origin = format!("It is built from the problem and the claim, and uses {uses}.");
        text += &(comment("; ", "; ", &origin) + ";\n; Covered:\n");
        text.extend(self.parts.iter().map(|(name, says, _)| item(&format!("{name}: {says}"))));
        text += if self.omissions.is_empty() {
            "; Not covered: nothing.\n"
        } else {
            "; Not covered:\n"
        };
        text.extend(self.omissions.iter().map(|part| item(part)));
        if !self.assumptions.is_empty() {
            text += "; Built into the encoding:\n";
            text.extend(self.assumptions.iter().map(|fact| item(fact)));
        }
        // No uninterpreted function is used. The wider logic makes Z3 instantiate quantifiers, which
        // is much faster here than eliminating them, but does not end when they alternate.
        let logic = if self.alternates { "LRA" } else { "UFLRA" };
        text += &format!("\n(set-info :smt-lib-version 2.6)\n(set-logic {logic})\n\n");
        text += &self.constants;
        for (name, _, formula) in &self.parts {
            text += &format!("\n(define-fun {name} () Bool\n  {formula})\n");
        }
        let claim = all(self.parts.iter().map(|(name, ..)| *name));
        Ok(text
            + &format!(
                "\n; To try one part alone, leave the others out here.\n(assert (not \
             {claim}))\n(check-sat)\n"
            ))
    }
}
