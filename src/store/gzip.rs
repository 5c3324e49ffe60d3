//! Input that may be gzipped.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::GzDecoder;

const MAGIC: [u8; 2] = [0x1f, 0x8b];
const BUFFER: usize = 1 << 16;

/// The text of `input`. Reading it sets `has_remarks` at any gzip header that has some.
pub(super) fn decompressed<'a>(
    input: &'a mut (dyn Read + Send),
    has_remarks: &'a mut bool,
) -> io::Result<Box<dyn BufRead + Send + 'a>> {
    // A pipe may give one byte at a time.
    let mut start = Vec::new();
    (&mut *input).take(MAGIC.len() as u64).read_to_end(&mut start)?;
    let is_gzip = start == MAGIC;
    let input = BufReader::with_capacity(BUFFER, Cursor::new(start).chain(input));
    if !is_gzip {
        return Ok(Box::new(input));
    }
    let members = Members { current: Some(GzDecoder::new(input)), has_remarks };
    Ok(Box::new(BufReader::with_capacity(BUFFER, members)))
}

/// The members of a gzip file in turn, without the zeros that `dd` and tapes pad them with.
struct Members<'a, R> {
    current: Option<GzDecoder<R>>,
    has_remarks: &'a mut bool,
}

impl<R: BufRead> Read for Members<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.current {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            *self.has_remarks |= member.header().is_some_and(super::appearance::has_remarks);
            let follows = skip_zeros(member.get_mut())?;
            if follows.is_some_and(|byte| byte != MAGIC[0]) {
                return Err(io::Error::other("other data follows the gzipped text"));
            }
            let rest = self.current.take().filter(|_| follows.is_some());
            self.current = rest.map(|member| GzDecoder::new(member.into_inner()));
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
