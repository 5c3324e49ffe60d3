//! The layout of a case tree that can be streamed: the parts come last, with one step to a line.
//! It is ordinary RON, so a file in any other layout is simply read whole.

use std::io::{self, BufRead, Cursor, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::iter::{ParallelBridge, ParallelIterator};

use super::FileError;
use super::scan::Scan;
use crate::certificate::Certificate;
use crate::certificate::evidence::{CaseStep, Evidence};
use crate::check::internal::{MAX_PART_FACTS, OpenParts, PartClosed};
use crate::check::{Checker, Refusal, Verified};
use crate::memory;
use crate::problem::Ordinal;
use crate::sorting;

const PARTS_START: &str = "\n        parts: [\n";
const PARTS_END: &str = "        ],\n    ),\n)\n";
const PART_START: [&str; 2] = ["            (part: ", ", steps: [\n"];
const PART_END: &str = "            ]),\n";

const MAX_HEAD: u64 = 1 << 20;
const MAX_LINE: u64 = 1 << 20;
/// A part up to this size is handed to another thread; a larger one is checked as it is read.
const MAX_BUFFERED: usize = 8 << 20;
/// The first parts, up to this size in all, are checked sooner than another thread would wake.
const NOT_WORTH_THREADS: usize = 32 << 10;

/// Writes `head`, which has no parts, with the steps of each part copied in by `copy_steps`.
pub(crate) fn write(
    out: &mut dyn Write,
    head: &Certificate,
    parts: usize,
    mut copy_steps: impl FnMut(Ordinal, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let text = head.to_ron().map_err(io::Error::other)?;
    let before =
        text.rfind(PARTS_START.trim_end()).ok_or_else(|| io::Error::other("not a case tree"))?;
    write!(out, "{}{PARTS_START}", &text[..before])?;
    for part in (1..=parts).map(Ordinal) {
        write!(out, "{}{part}{}", PART_START[0], PART_START[1])?;
        copy_steps(part, out)?;
        out.write_all(PART_END.as_bytes())?;
    }
    out.write_all(PARTS_END.as_bytes())
}

pub(crate) fn write_step(out: &mut impl Write, step: &CaseStep) -> io::Result<()> {
    match step {
        CaseStep::Split => out.write_all(b"Split,\n"),
        CaseStep::Part => out.write_all(b"Part,\n"),
        CaseStep::Critical => out.write_all(b"Critical,\n"),
        CaseStep::Greedy => out.write_all(b"Greedy,\n"),
        CaseStep::Pigeonhole(weights) => writeln!(out, "Pigeonhole({weights:?}),"),
        CaseStep::Place(job) => writeln!(out, "Place({job}),"),
        CaseStep::Close(multipliers) => {
            out.write_all(b"Close([")?;
            for (position, (fact, multiplier)) in multipliers.iter().enumerate() {
                write!(out, "{}({fact}, \"{multiplier}\")", if position == 0 { "" } else { ", " })?;
            }
            out.write_all(b"]),\n")
        }
    }
}

fn read_step(line: &[u8]) -> Option<CaseStep> {
    let line = std::str::from_utf8(line).ok()?;
    if line == "Split,\n" {
        return Some(CaseStep::Split);
    }
    if let Some(job) = between(line, ["Place(", "),\n"]) {
        return ordinal(job).map(CaseStep::Place);
    }
    if let Some(weights) = between(line, ["Pigeonhole([", "]),\n"]) {
        let weights = weights.split(", ").map(|weight| weight.parse().ok());
        return weights.collect::<Option<_>>().map(CaseStep::Pigeonhole);
    }
    let (mut rest, mut multipliers) = (between(line, ["Close([", "]),\n"])?, Vec::new());
    loop {
        let (fact, after) = digits(rest.strip_prefix('(')?);
        let (multiplier, after) = digits(after.strip_prefix(", \"")?);
        multipliers.push((ordinal(fact)?, multiplier.parse().ok()?));
        match after.strip_prefix("\")")? {
            "" => return Some(CaseStep::Close(multipliers)),
            more => rest = more.strip_prefix(", ")?,
        }
    }
}

fn between<'a>(text: &'a str, [start, end]: [&str; 2]) -> Option<&'a str> {
    text.strip_prefix(start)?.strip_suffix(end)
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn ordinal(text: &str) -> Option<Ordinal> {
    text.parse().ok().map(Ordinal)
}

/// Why streaming gave no verified claim.
enum Halt {
    OtherLayout,
    Refused(Refusal),
}

impl From<Refusal> for Halt {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// `None` if the input is not in the streaming layout.
pub(super) fn check_stream(
    checker: &Checker,
    mut input: impl BufRead + Send,
) -> Result<Option<Verified>, FileError> {
    let mut head = Vec::new();
    while !head.ends_with(PARTS_START.as_bytes()) {
        if (&mut input).take(MAX_HEAD - head.len() as u64).read_until(b'\n', &mut head)? == 0 {
            return Ok(None);
        }
        drop_carriage_return(&mut head);
    }
    head.extend(PARTS_END.as_bytes());
    // A string that runs over a line's end is left to the reader of whole texts.
    let is_whole = |text: &&str| {
        text.lines()
            .all(|line| line.replace("\\\\", "").replace("\\\"", "").matches('"').count() % 2 == 0)
    };
    let Some(text) = std::str::from_utf8(&head).ok().filter(is_whole) else { return Ok(None) };
    let scan = Scan::of(text);
    let head = scan.parse(text)?.ok();
    let has_no_parts = |head: &Certificate| matches!(&head.evidence, Evidence::WorstCase { parts, .. } if parts.is_empty());
    let Some(head) = head.filter(has_no_parts) else { return Ok(None) };
    memory::ensure_to_check(&head, scan.longest_bits())?;
    // The parts have a fixed layout, which leaves no room for anything else.
    let may_mislead = !super::appearance::is_plain(
        &text.replace("[\n        ],\n    ),\n)", "[],\n    ),\n)"),
        &head,
    );
    match checker.check_streamed(head, |open| close_parts(open, input)) {
        Ok(mut verified) => {
            verified.text_may_mislead = may_mislead;
            Ok(Some(verified))
        }
        Err(Halt::OtherLayout) => Ok(None),
        Err(Halt::Refused(refusal)) => Err(refusal.into()),
    }
}

/// Whether `steps`, one to a line, close this part of `head`. It proves nothing about the whole.
pub(crate) fn closes(
    checker: &Checker,
    head: Certificate,
    part: Ordinal,
    steps: impl BufRead,
) -> bool {
    let (mut closed, mut steps) = (false, steps.chain(PART_END.as_bytes()));
    let stopped = checker.check_streamed(head, |open| {
        closed =
            close(open, part, &mut steps).is_ok() && steps.fill_buf().is_ok_and(<[u8]>::is_empty);
        Err(Halt::OtherLayout)
    });
    stopped.is_err() && closed
}

enum Work<'a> {
    Buffered(Ordinal, Vec<u8>),
    Done(Result<PartClosed<'a>, Halt>),
}

/// The first failure in file order is the one reported, at any thread count.
#[inline(never)]
fn close_parts(
    open: &OpenParts,
    mut input: impl BufRead + Send,
) -> Result<Vec<PartClosed<'_>>, Halt> {
    let (mut failed, refused) = (false, AtomicBool::new(false));
    let work = std::iter::from_fn(|| {
        let work = if failed || refused.load(Relaxed) {
            None
        } else {
            next_part(open, &mut input).unwrap_or_else(|halt| Some(Work::Done(Err(halt))))
        };
        failed = matches!(work, None | Some(Work::Done(Err(_))));
        work
    });
    let finish = |(position, work)| match work {
        Work::Buffered(part, text) => {
            let outcome = close(open, part, text.as_slice());
            refused.fetch_or(outcome.is_err(), Relaxed);
            (position, outcome)
        }
        Work::Done(outcome) => (position, outcome),
    };
    // No trunk leaves this many parts, so the checker still sees one that is left over.
    let mut work = work.take(MAX_PART_FACTS).enumerate().peekable();
    let (mut outcomes, mut bytes) = (Vec::new(), 0);
    while let Some((_, Work::Buffered(_, text))) = work.peek() {
        bytes += text.len();
        if bytes > NOT_WORTH_THREADS {
            break;
        }
        outcomes.extend(work.next().map(finish));
    }
    if work.peek().is_some() {
        if let Some(threads) = memory::threads_if_short() {
            // This fails, and changes nothing, if the number of threads has been set already.
            rayon::ThreadPoolBuilder::new().num_threads(threads).build_global().ok();
        }
        outcomes.append(&mut work.par_bridge().map(finish).collect());
    }
    sorting::sort_by_key(&mut outcomes, |(position, _)| *position);
    outcomes.into_iter().map(|(_, outcome)| outcome).collect()
}

#[inline(never)]
fn next_part<'a>(open: &'a OpenParts, input: &mut impl BufRead) -> Result<Option<Work<'a>>, Halt> {
    let mut text = Vec::new();
    read_line(input, &mut text)?;
    let Some(part) =
        std::str::from_utf8(&text).ok().and_then(|line| ordinal(between(line, PART_START)?))
    else {
        return finish_text(input, text).map(|()| None);
    };
    text.clear();
    while text.len() < MAX_BUFFERED {
        if read_line(input, &mut text)? == PART_END.as_bytes() {
            return Ok(Some(Work::Buffered(part, text)));
        }
    }
    Ok(Some(Work::Done(close(open, part, Cursor::new(text).chain(input)))))
}

/// Checks that `text` and all that is left of the input are the closing lines.
fn finish_text(input: &mut impl BufRead, mut text: Vec<u8>) -> Result<(), Halt> {
    let rest = input.take(MAX_LINE).read_to_end(&mut text).map_err(|_| Halt::OtherLayout)?;
    let closes = String::from_utf8_lossy(&text).trim_end().lines().eq(PARTS_END.lines());
    if closes && (rest as u64) < MAX_LINE { Ok(()) } else { Err(Halt::OtherLayout) }
}

/// Appends one whole line to `text`, and returns it.
#[inline(never)]
fn read_line<'a>(input: &mut impl BufRead, text: &'a mut Vec<u8>) -> Result<&'a [u8], Halt> {
    let start = text.len();
    input.take(MAX_LINE).read_until(b'\n', text).map_err(|_| Halt::OtherLayout)?;
    if text.len() > start {
        drop_carriage_return(text);
    }
    Some(&text[start..]).filter(|line| line.ends_with(b"\n")).ok_or(Halt::OtherLayout)
}

fn drop_carriage_return(text: &mut Vec<u8>) {
    if text.ends_with(b"\r\n") {
        text.remove(text.len() - 2);
    }
}

#[inline(never)]
fn close(open: &OpenParts, part: Ordinal, mut input: impl BufRead) -> Result<PartClosed<'_>, Halt> {
    let (mut text, mut strayed) = (Vec::new(), false);
    let steps = std::iter::from_fn(|| {
        text.clear();
        let line = read_line(&mut input, &mut text).unwrap_or_default();
        let step = read_step(line);
        strayed = step.is_none() && line != PART_END.as_bytes();
        step
    });
    let outcome = open.close(part, steps);
    if strayed { Err(Halt::OtherLayout) } else { Ok(outcome?) }
}
