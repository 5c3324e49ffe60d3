//! Reads a table's numbers, and works out from all of them which mark is the decimal one.

use super::cell;
use super::rows::Separator;
use crate::exact::{NumberError, Rational};
use crate::import::draft::Draft;
use crate::import::error::{ReadFault, quoted};
use crate::import::number::{MAX_LENGTH, NumberReader};
use crate::import::options::DecimalMark::{self, Comma, Point};
use crate::import::room;

/// What may stand between groups of three digits, whatever the decimal mark.
const GROUP_MARKS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

pub(in crate::import) struct CellReader {
    numbers: NumberReader,
    /// The decimal mark, once it is known, and what showed it.
    mark: Option<(DecimalMark, String)>,
    /// Cells like `1,234` from before that, read as decimals: their index, and their mark.
    undecided: Vec<(usize, DecimalMark)>,
    /// The first such cell with a comma, and the first with a point.
    examples: Vec<(usize, DecimalMark, String)>,
    /// For a number in the plain form, kept so that no cell allocates.
    plain: String,
}

impl CellReader {
    pub(in crate::import) fn new(given: Option<DecimalMark>) -> Self {
        Self {
            numbers: NumberReader::default(),
            mark: given.map(|mark| (mark, format!("--decimal {mark}"))),
            undecided: Vec::new(),
            examples: Vec::new(),
            plain: String::new(),
        }
    }

    /// Reads the cell that will have this index in the draft. The error is the cause.
    #[inline]
    pub(in crate::import) fn read(&mut self, cell: &str, index: usize) -> Result<Rational, String> {
        let is_whole = !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit());
        if is_whole || cell.len() > MAX_LENGTH {
            return self.numbers.read(cell);
        }
        match self.mark {
            Some((mark, _)) if is_plain_decimal(cell, mark) => self.read_with(cell, mark),
            _ => self.read_marked(cell, index),
        }
    }

    #[inline(never)]
    fn read_marked(&mut self, cell: &str, index: usize) -> Result<Rational, String> {
        if let Some(cause) = cell::spreadsheet_cause(cell) {
            return Err(cause);
        }
        if let Some((whole, fraction)) = mixed_fraction(cell) {
            return Ok(self.numbers.read(whole)? + self.numbers.read(fraction)?);
        }
        let mark = match (fits(cell, Point), fits(cell, Comma), &self.mark) {
            (false, false, _)
                if cell.split([' ', ',']).filter(|word| cell::is_number(word)).nth(2).is_some() =>
            {
                let found = quoted(cell);
                return Err(format!(
                    "{found} is not a number, but several; under a title, give --layout list or --layout matrix"
                ));
            }
            (false, false, _) => {
                return Err(NumberError::Malformed(cell.chars().take(40).collect()).to_string());
            }
            (true, _, Some((Point, _))) => Point,
            (_, true, Some((Comma, _))) => Comma,
            (_, _, Some((mark, source))) => {
                let found = quoted(cell);
                return Err(format!("{found} does not go with the decimal {mark} of {source}"));
            }
            (true, true, None) if !cell.contains([',', '.']) => Point,
            (true, true, None) => {
                let mark = if cell.contains(',') { Comma } else { Point };
                room::push(&mut self.undecided, (index, mark)).map_err(ReadFault::into_cause)?;
                if self.examples.iter().all(|example| example.1 != mark) {
                    self.examples.push((index, mark, cell.to_owned()));
                }
                mark
            }
            (point, _, None) => {
                let mark = if point { Point } else { Comma };
                self.mark = Some((mark, format!("{} before it", quoted(cell))));
                mark
            }
        };
        self.read_with(cell, mark)
    }

    fn read_with(&mut self, cell: &str, mark: DecimalMark) -> Result<Rational, String> {
        let decimal = symbols(mark).0;
        self.plain.clear();
        self.plain.extend(cell.chars().filter(|&c| !groups(c, mark)).map(|c| match c {
            '−' => '-',
            _ if c == decimal => '.',
            _ => c,
        }));
        self.numbers.read(&self.plain).map_err(|cause| cause.replace(&self.plain, cell))
    }

    /// Mends the cells whose mark turned out to group thousands, and notes the decimal mark.
    pub(in crate::import) fn decide_decimal_mark(
        self,
        draft: &mut Draft,
        separator: Separator,
    ) -> Result<(), ReadFault> {
        // Where cells are separated by semicolons, the point is as likely to group thousands.
        let doubtful =
            |(_, mark, _): &&(_, _, _)| *mark == Comma || separator == Separator::Byte(b';');
        let decimal = match (self.mark, self.examples.iter().find(doubtful)) {
            (Some((mark, _)), _) => mark,
            (None, Some((index, _, cell))) => {
                let (found, whole) = (quoted(cell), cell.replace([',', '.'], ""));
                let cause = format!(
                    "{found} is ambiguous: it can be {whole} or have three decimals; give \
                     --decimal point or --decimal comma"
                );
                return Err(draft.fault_in(*index, cause));
            }
            (None, None) if self.undecided.is_empty() => return Ok(()),
            (None, None) => Point,
        };
        for (index, _) in self.undecided.into_iter().filter(|cell| cell.1 != decimal) {
            draft.cells.values[index] = &draft.cells.values[index] * Rational::from(1000);
        }
        draft.notes.push(format!("decimal {decimal}"));
        Ok(())
    }
}

/// Whether the marks and spaces in a text are where one number can have them.
pub(in crate::import) fn is_one_number(text: &str) -> bool {
    !text.contains(['\t', ';', '|'])
        && (fits(text, Point) || fits(text, Comma) || mixed_fraction(text).is_some())
}

/// The decimal mark, and the mark that then groups thousands.
fn symbols(mark: DecimalMark) -> (char, char) {
    if mark == Point { ('.', ',') } else { (',', '.') }
}

fn groups(c: char, mark: DecimalMark) -> bool {
    !c.is_ascii_digit() && (c == symbols(mark).1 || GROUP_MARKS.contains(&c))
}

/// Digits with one decimal mark among them.
fn is_plain_decimal(cell: &str, mark: DecimalMark) -> bool {
    let mut others = cell.bytes().filter(|byte| !byte.is_ascii_digit()).map(char::from);
    others.next() == Some(symbols(mark).0) && others.next().is_none() && cell.len() > 1
}

/// Whether the marks in a cell are in the right places if `mark` is the decimal one.
fn fits(cell: &str, mark: DecimalMark) -> bool {
    let (whole, decimals) = cell.split_once(symbols(mark).0).unwrap_or((cell, ""));
    if decimals.contains(|c| c == symbols(mark).0 || groups(c, mark)) {
        return false;
    }
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    match whole.trim_start_matches(['-', '−', '+']).split_once(|c| groups(c, mark)) {
        None => true,
        Some((first, rest)) => {
            let leads = (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0');
            leads && rest.split(|c| groups(c, mark)).all(|group| group.len() == 3 && digits(group))
        }
    }
}

/// The parts of `1 1/2`, as a spreadsheet's fraction format writes 3/2.
fn mixed_fraction(cell: &str) -> Option<(&str, &str)> {
    let (whole, fraction) = cell.split_once(' ')?;
    let (top, bottom) = fraction.trim_start().split_once('/')?;
    let proper = top.parse::<u64>().ok()? < bottom.parse().ok()?;
    // In `1 000/3000` the space would group thousands.
    let plain = whole.bytes().all(|byte| byte.is_ascii_digit()) && top.len() != 3;
    (proper && plain).then(|| (whole, fraction.trim_start()))
}
