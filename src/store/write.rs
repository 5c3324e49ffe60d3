//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use flate2::Compression;
use flate2::write::GzEncoder;

const MAX_LINKS: usize = 40;

/// The temporary files that are being filled.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Whether a write waits until the file is on the disk.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Durability {
    Synced,
    /// For a file that is cheap to make again, and whose reader notices damage.
    Cached,
}

/// Writes a certificate's text, unless it is too large to be read back.
pub fn write_text(path: &Path, text: &str) -> io::Result<()> {
    if text.len() > super::MAX_BYTES {
        return Err(super::too_large());
    }
    write_file(path, |out| out.write_all(text.as_bytes()))
}

/// Lets `fill` write a temporary file, which is synced and then takes the place of `path`, or of
/// the target if `path` is a link. On any error the old file stays as it was. A name that ends in
/// `.gz` is compressed. A device, a pipe or an open stream such as `/dev/stdout` is written to.
pub fn write_file(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write_with(path, Durability::Synced, Box::new(fill))
}

type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

pub(crate) fn write_with(path: &Path, durability: Durability, fill: Fill) -> io::Result<()> {
    let compress = path.extension().is_some_and(|extension| extension == "gz");
    let Some(target) = destination(path)? else {
        return fill_file(&open_stream(path)?, compress, fill);
    };
    let folder = target.parent().unwrap_or(&target);
    let create = |name: &Path| File::options().write(true).create_new(true).open(name);
    let temporary = {
        let mut unfinished = unfinished();
        let made = tempfile::Builder::new().prefix(".schedcert-").make_in(folder, create)?;
        unfinished.push(made.path().into());
        made
    };
    let file = temporary.as_file();
    let filled = fs::metadata(&target)
        .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| fill_file(file, compress, fill))
        .and_then(|()| if durability == Durability::Synced { sync(file) } else { Ok(()) });
    {
        let mut unfinished = unfinished();
        unfinished.retain(|name| name != temporary.path());
        filled.and_then(|()| temporary.persist(&target).map_err(|error| error.error))?;
    }
    if durability == Durability::Synced {
        // This saves the new name. Not every system can open or sync a folder.
        File::open(folder).and_then(|folder| folder.sync_all()).ok();
    }
    Ok(())
}

/// The file that [`write_file`] would replace or create, once links are followed. `None` for a
/// device, a pipe or an open stream, which it would write to.
#[doc(hidden)]
pub fn destination(path: &Path) -> io::Result<Option<PathBuf>> {
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return Ok(None);
    }
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let folder = path.parent().unwrap_or(&path);
        let lists_streams = |real: PathBuf| {
            real == Path::new("/dev/fd") || (real.starts_with("/proc") && real.ends_with("fd"))
        };
        if fs::canonicalize(folder).is_ok_and(lists_streams) {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// For a program that is about to exit while other threads may be in [`write_file`]: removes their
/// temporary files. Until the value is dropped, no file is begun or put in place.
#[must_use]
#[doc(hidden)]
pub fn abandon_writes() -> impl Sized {
    let unfinished = unfinished();
    for name in unfinished.iter() {
        fs::remove_file(name).ok();
    }
    unfinished
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Some file systems report a full disk only now, and some cannot sync at all.
fn sync(file: &File) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};

    match file.sync_data() {
        Err(error) if matches!(error.kind(), InvalidInput | Unsupported) => Ok(()),
        outcome => outcome,
    }
}

/// Standard output and error are shared and not opened again, so that what is printed next
/// follows the text and does not overwrite it.
fn open_stream(path: &Path) -> io::Result<File> {
    let found = fs::metadata(path)?;
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        use std::os::unix::fs::MetadataExt;

        let is_same = |own: fs::Metadata| (own.dev(), own.ino()) == (found.dev(), found.ino());
        let standard =
            [io::stdout().as_fd(), io::stderr().as_fd()].map(|fd| fd.try_clone_to_owned());
        let mut standard = standard.into_iter().flatten().map(File::from);
        if let Some(stream) = standard.find(|stream| stream.metadata().is_ok_and(is_same)) {
            return Ok(stream);
        }
    }
    File::options().write(true).append(found.is_file()).open(path)
}

fn fill_file(file: &File, compress: bool, fill: Fill) -> io::Result<()> {
    if compress {
        let mut out = BufWriter::new(GzEncoder::new(file, Compression::new(3)));
        fill(&mut out)?;
        return out.into_inner()?.finish().map(drop);
    }
    let mut out = BufWriter::with_capacity(1 << 16, file);
    fill(&mut out)?;
    out.flush()
}
