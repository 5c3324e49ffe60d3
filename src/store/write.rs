//! Writing a file whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

/// Writes a certificate's text, unless it is too large to be read back.
pub fn write_text(path: &Path, text: &str) -> io::Result<()> {
    if text.len() > super::MAX_BYTES {
        return Err(super::too_large());
    }
    write_file(path, |out| out.write_all(text.as_bytes()))
}

/// Lets `fill` write a temporary file, which then takes the place of `path`. On any error the old
/// file stays as it was. A name that ends in `.gz` is compressed. A device or pipe is written to.
pub fn write_file(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let compress = path.extension().is_some_and(|extension| extension == "gz");
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill_file(&fs::OpenOptions::new().write(true).open(path)?, compress, fill);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |name: &Path| fs::OpenOptions::new().write(true).create_new(true).open(name);
    let temporary = tempfile::Builder::new().prefix(".schedcert-").make_in(folder, create)?;
    if let Some(metadata) = &existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    fill_file(temporary.as_file(), compress, fill)?;
    if existing.is_some() {
        // Some file systems report a full disk only now.
        temporary.as_file().sync_data()?;
    }
    temporary.persist(&target).map(drop).map_err(|error| error.error)
}

fn fill_file(
    file: &fs::File,
    compress: bool,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if compress {
        let mut out = BufWriter::new(GzEncoder::new(file, Compression::new(3)));
        fill(&mut out)?;
        return out.into_inner()?.finish().map(drop);
    }
    let mut out = BufWriter::with_capacity(1 << 16, file);
    fill(&mut out)?;
    out.flush()
}
