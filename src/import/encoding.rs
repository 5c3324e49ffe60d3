//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{ReadError, ReadFault, offset_in, quoted};
use super::room;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    refuse_other_formats(bytes)?;
    let (encoding, mark) = marked_encoding(bytes).unwrap_or((UTF_8, 0));
    decode_as(encoding, &bytes[mark..], "save the file as UTF-8")
}

/// The text of an instance file, in which every line ends with a line feed.
pub(super) struct Decoded<'a> {
    pub(super) text: Cow<'a, str>,
    encoding: &'static Encoding,
    /// Whether the code page is only the likeliest one. Digits are the same in all of them.
    assumed: bool,
}

impl<'a> Decoded<'a> {
    pub(super) fn new(bytes: &'a [u8], label: Option<&str>) -> Result<Self, ReadError> {
        refuse_other_formats(bytes)?;
        let marked = marked_encoding(bytes);
        let assumed = label.is_none() && marked.is_none() && is_code_page(bytes);
        let (encoding, text) = match label {
            Some(label) => {
                let (encoding, mark) = labelled_encoding(label, marked)?;
                (encoding, decode_as(encoding, &bytes[mark..], "check --encoding")?)
            }
            None if assumed => (WINDOWS_1252, decode_as(WINDOWS_1252, bytes, "")?),
            None => {
                let (encoding, mark) = marked.unwrap_or((UTF_8, 0));
                let remedy = "save the file as UTF-8, or name its code page with --encoding";
                (encoding, decode_as(encoding, &bytes[mark..], remedy)?)
            }
        };
        Ok(Self { text: without_fence(with_line_feeds(text)?)?, encoding, assumed })
    }

    pub(super) fn description(&self) -> String {
        let doubt =
            if self.assumed { " (assumed, as it is not UTF-8; see --encoding)" } else { "" };
        format!("{}{doubt}", self.encoding.name())
    }

    /// Refuses job names that the assumed code page has plainly garbled.
    pub(super) fn confirm_names(
        &self,
        names: &[String],
        place_of_job: impl Fn(usize) -> usize,
    ) -> Result<(), ReadFault> {
        // Western words have few accents in a row; other scripts come out as nothing else.
        let garbled =
            |name: &String| name.split(|c: char| c.is_ascii()).any(|run| run.chars().count() > 2);
        let Some(job) = self.assumed.then(|| names.iter().position(garbled)).flatten() else {
            return Ok(());
        };
        let cause = "the job's name is not UTF-8 or Western European text; save the file as \
                     UTF-8, or name its code page, as in --encoding windows-1251";
        Err(ReadFault::at(place_of_job(job), cause))
    }
}

/// Whether the bytes are something other than UTF-8, and not just UTF-8 with a damaged spot.
fn is_code_page(bytes: &[u8]) -> bool {
    let balance = |chunk: std::str::Utf8Chunk<'_>| {
        let well_formed = chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        chunk.invalid().len() as isize - well_formed as isize
    };
    str::from_utf8(bytes).is_err() && bytes.utf8_chunks().map(balance).sum::<isize>() > 0
}

fn refusal(cause: impl Into<String>) -> ReadError {
    ReadFault::new(cause).locate("")
}

fn refuse_other_formats(bytes: &[u8]) -> Result<(), ReadError> {
    Err(refusal(match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            "this is a workbook or an archive, not text; save the sheet as CSV"
        }
        [0x1F, 0x8B, ..] => "this is compressed data, not text; decompress it first",
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "this is UTF-32; save the file as UTF-8",
        _ => return Ok(()),
    }))
}

/// The encoding that the first bytes show, and the length of its byte-order mark.
fn marked_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    // In UTF-16, every digit, space and line end has a zero byte on the same side.
    let zeros = |side| bytes.iter().take(1024).skip(side).step_by(2).filter(|&&b| b == 0).count();
    let often = bytes.len().min(1024) / 8;
    Encoding::for_bom(bytes).or_else(|| match (zeros(0), zeros(1)) {
        (even, odd) if odd > often + 4 * even => Some((UTF_16LE, 0)),
        (even, odd) if even > often + 4 * odd => Some((UTF_16BE, 0)),
        _ => None,
    })
}

fn labelled_encoding(
    label: &str,
    marked: Option<(&'static Encoding, usize)>,
) -> Result<(&'static Encoding, usize), ReadError> {
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let Some(named) = known(label).or_else(|| known(&label.replace('-', ""))) else {
        let examples = "utf-8, utf-16, windows-1252, windows-1251, shift_jis or gbk";
        return Err(refusal(format!("unknown --encoding {}; try {examples}", quoted(label))));
    };
    let either_order = label.eq_ignore_ascii_case("utf-16");
    match marked {
        None => Ok((named, 0)),
        Some((found, mark)) if found == named || (either_order && found == UTF_16BE) => {
            Ok((found, mark))
        }
        Some((found, _)) => Err(refusal(format!(
            "--encoding {label} contradicts the file, which is {}; leave the option out",
            found.name()
        ))),
    }
}

fn decode_as<'a>(
    encoding: &'static Encoding,
    bytes: &'a [u8],
    remedy: &str,
) -> Result<Cow<'a, str>, ReadError> {
    let (text, malformed) = match str::from_utf8(bytes) {
        Ok(text) if encoding == UTF_8 => (text.into(), false),
        _ => {
            let most = encoding.new_decoder().max_utf8_buffer_length(bytes.len());
            make_room(most.unwrap_or(usize::MAX))?;
            encoding.decode_without_bom_handling(bytes)
        }
    };
    if let Some(offset) = text.find('\0') {
        return Err(
            ReadFault::at(offset, "this is not a text file: it has a zero byte").locate(&text)
        );
    }
    if malformed {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let cause = format!("the text is not valid {}; {remedy}", encoding.name());
        return Err(ReadFault::at(offset, cause).locate(&text));
    }
    // Some tools put a second mark in front of the first, and DOS ended files with Ctrl-Z.
    fn unwrapped(text: &str) -> &str {
        text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}')
    }
    Ok(match text {
        Cow::Borrowed(text) => unwrapped(text).into(),
        Cow::Owned(mut text) => {
            let start = offset_in(&text, unwrapped(&text));
            text.truncate(start + unwrapped(&text).len());
            text.drain(..start);
            text.shrink_to_fit();
            text.into()
        }
    })
}

/// Replaces the line ends of old Macs. Those of Windows need no copy of the text.
fn with_line_feeds(text: Cow<'_, str>) -> Result<Cow<'_, str>, ReadError> {
    let alone = |pair: &[u8]| pair[0] == b'\r' && pair[1] != b'\n';
    if !text.contains('\r') || !(text.ends_with('\r') || text.as_bytes().windows(2).any(alone)) {
        return Ok(text);
    }
    make_room(text.len())?;
    let mut mended = String::with_capacity(text.len());
    for (index, line) in text.split('\r').enumerate() {
        mended.extend((index > 0 && !line.starts_with('\n')).then_some('\n'));
        mended.push_str(line);
    }
    Ok(mended.into())
}

/// Empties the lines of a Markdown code fence around the text, so that the others keep their numbers.
fn without_fence(text: Cow<'_, str>) -> Result<Cow<'_, str>, ReadError> {
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    let Some((opening, code)) = fenced.and_then(|fenced| fenced.split_once('\n')) else {
        return Ok(text);
    };
    make_room(text.len())?;
    Ok([&text[..offset_in(&text, opening) - "```".len()], "\n", code].concat().into())
}

fn make_room(bytes: usize) -> Result<(), ReadError> {
    room::ensure(bytes).map_err(|fault| fault.locate(""))
}
