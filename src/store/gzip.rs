//! Input that may be gzipped.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;

const MAGIC: [u8; 2] = [0x1f, 0x8b];
const BUFFER: usize = 1 << 16;

/// Enough for a header with the longest name of a file.
const HEADER: u64 = 300;

pub(super) struct Decompressed<'a> {
    pub(super) text: Box<dyn BufRead + Send + 'a>,
    /// Whether a gzip header holds text that a reader might take for the file's.
    pub(super) has_remarks: bool,
}

pub(super) fn decompressed<'a>(input: impl Read + Send + 'a) -> io::Result<Decompressed<'a>> {
    sniffed(Box::new(input))
}

/// Takes a trait object, so that the decoder is compiled once.
fn sniffed<'a>(mut input: Box<dyn Read + Send + 'a>) -> io::Result<Decompressed<'a>> {
    // A pipe may give one byte at a time.
    let mut start = Vec::new();
    input.by_ref().take(HEADER).read_to_end(&mut start)?;
    let is_gzip = start.starts_with(&MAGIC);
    let has_remarks = is_gzip && super::appearance::has_remarks(&start);
    let input = BufReader::with_capacity(BUFFER, Cursor::new(start).chain(input));
    let text: Box<dyn BufRead + Send> = if is_gzip {
        Box::new(BufReader::with_capacity(BUFFER, Members(Some(GzDecoder::new(input)))))
    } else {
        Box::new(input)
    };
    Ok(Decompressed { text, has_remarks })
}

/// The members of a gzip file in turn, without the zeros that `dd` and tapes pad them with.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let follows = skip_zeros(member.get_mut())?;
            if follows.is_some_and(|byte| byte != MAGIC[0]) {
                return Err(io::Error::other("other data follows the gzipped text"));
            }
            let rest = self.0.take().filter(|_| follows.is_some());
            self.0 = rest.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// The byte that comes next, if any.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<Option<u8>> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(bytes.first().copied()),
            zeros => input.consume(zeros),
        }
    }
}
