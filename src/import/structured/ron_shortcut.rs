//! Reads RON instances in their usual form, many times faster than ron's `RawValue` can.
//!
//! It knows names, plain numbers and `//` comments, and has no errors of its own: at anything
//! else it gives up, and ron reads the file from the start.

use crate::exact::Rational;
use crate::import::draft::Draft;
use crate::import::number::NumberReader;
use crate::import::options::ProblemKind;

#[inline(never)]
pub(super) fn read(text: &str) -> Option<Draft> {
    let mut scanner = RonScanner { text, position: 0, numbers: NumberReader::default() };
    let name = scanner.name();
    let kind = ProblemKind::ALL.into_iter().find(|kind| kind.name() == name)?;
    let (mut draft, fields) = (Draft::new(kind), kind.fields());
    let seen = scanner.fields(fields, |scanner, position| match fields[position] {
        "jobs" | "times" => scanner.list(*b"[]", |scanner| scanner.job(&mut draft)),
        field @ ("ready" | "speeds") => scanner.list(*b"[]", |scanner| {
            let (value, place) = scanner.number()?;
            draft.machine_list(field).push_machine(field, value, place).ok()
        }),
        field => scanner.number().map(|(value, place)| draft.set(field, value, place)),
    })?;
    (seen[fields.len() - 1] && scanner.peek().is_none()).then_some(draft)
}

struct RonScanner<'a> {
    text: &'a str,
    position: usize,
    numbers: NumberReader,
}

impl<'a> RonScanner<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let start = self.position;
        self.position += self.rest().iter().take_while(|&&byte| belongs(byte)).count();
        &self.text[start..self.position]
    }

    /// The next byte after space and comments.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match self.rest() {
                [b' ' | b'\t' | b'\r' | b'\n', ..] => self.position += 1,
                [b'/', b'/', ..] => _ = self.take_while(|byte| byte != b'\n'),
                rest => return rest.first().copied(),
            }
        }
    }

    #[inline]
    fn take(&mut self, symbol: u8) -> Option<()> {
        (self.peek()? == symbol).then(|| self.position += 1)
    }

    fn name(&mut self) -> &'a str {
        self.peek();
        self.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'_')
    }

    /// The next number, and its place.
    #[inline]
    fn number(&mut self) -> Option<(Rational, usize)> {
        let (first, place) = (self.peek()?, self.position);
        let quoted = first == b'"';
        self.position += usize::from(quoted);
        let spelt = self.take_while(|byte| {
            matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E' | b'-') || (quoted && byte == b'/')
        });
        if quoted {
            self.rest().starts_with(b"\"").then(|| self.position += 1)?;
        }
        Some((self.numbers.read(spelt).ok()?, place))
    }

    /// Items between brackets, with a comma after each but perhaps the last.
    fn list(
        &mut self,
        [open, close]: [u8; 2],
        mut item: impl FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.take(open)?;
        while self.take(close).is_none() {
            item(self)?;
            if self.take(b',').is_none() {
                return self.take(close);
            }
        }
        Some(())
    }

    /// `(name: value, …)` with each of `known` at most once. Returns which were there.
    fn fields(
        &mut self,
        known: &[&str],
        mut value: impl FnMut(&mut Self, usize) -> Option<()>,
    ) -> Option<[bool; 4]> {
        let mut seen = [false; 4];
        self.list(*b"()", |scanner| {
            let name = scanner.name();
            let position = known.iter().position(|field| *field == name).filter(|&at| !seen[at])?;
            seen[position] = true;
            scanner.take(b':')?;
            value(scanner, position)
        })?;
        Some(seen)
    }

    fn time(&mut self, draft: &mut Draft) -> Option<()> {
        let (value, place) = self.number()?;
        draft.push(value, place).ok()
    }

    fn job(&mut self, draft: &mut Draft) -> Option<()> {
        let first = draft.cells.values.len();
        match draft.kind {
            ProblemKind::Parallel => self.time(draft),
            ProblemKind::OpenShop => {
                self.list(*b"[]", |scanner| scanner.time(draft))?;
                let length = draft.cells.values.len() - first;
                if first == 0 {
                    draft.width = length;
                }
                (length > 0 && length == draft.width).then_some(())
            }
            kind => {
                let fields = kind.job_fields();
                fields.iter().try_for_each(|_| draft.push(Rational::zero(), 0).ok())?;
                let seen = self.fields(fields, |scanner, position| {
                    let cell = first + position;
                    (draft.cells.values[cell], draft.cells.places[cell]) = scanner.number()?;
                    Some(())
                })?;
                seen[..fields.len()].iter().all(|&seen| seen).then_some(())
            }
        }
    }
}
