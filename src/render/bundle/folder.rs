//! Putting a bundle's files in a folder without harming anything else in it.
//!
//! A file may be replaced only if the folder's `SHA256SUMS` lists it with the hash that it still
//! has. That list counts only if a bundle wrote it, which the last line of `README.txt` shows: it
//! holds the hash of the list's other lines.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::{BundleError, Written};
use crate::gather::Gather;
use crate::render::file::{Hashing, sha256};
use crate::store::write_file;

const SUMS: &str = "SHA256SUMS";
const README: &str = "README.txt";
const MAX_LIST: u64 = 64 << 20;

/// SHA-256 by file name.
type Sums = BTreeMap<String, String>;

pub(super) struct Folder {
    path: PathBuf,
    earlier: Sums,
    /// New files wait here, under numbers, until all are known to have a place.
    staging: TempDir,
    staged: Vec<String>,
    sums: Sums,
}

impl Folder {
    #[inline(never)]
    pub(super) fn open(path: &Path) -> Result<Self, BundleError> {
        fs::create_dir_all(path).map_err(at(path))?;
        let staging =
            tempfile::Builder::new().prefix(".schedcert-").tempdir_in(path).map_err(at(path))?;
        let earlier = earlier_bundle(path).unwrap_or_default();
        Ok(Self { path: path.into(), earlier, staging, staged: Vec::new(), sums: Sums::new() })
    }

    /// Copies `content` as it is, and returns its SHA-256.
    #[inline(never)]
    pub(super) fn stage(&mut self, name: &str, content: impl Read) -> Result<String, BundleError> {
        self.check_free(name)?;
        let mut content = Hashing::new(content);
        let waiting = self.staging.path().join(self.staged.len().to_string());
        write_file(&waiting, |out| io::copy(&mut content, out).map(drop))
            .map_err(at(&self.path.join(name)))?;
        let hash = content.finish();
        self.staged.push(name.into());
        self.sums.insert(name.into(), hash.clone());
        Ok(hash)
    }

    /// Gives the subfolder `prefix` a note and checksums of its own, so that it can travel alone.
    pub(super) fn stage_note_and_sums(
        &mut self,
        prefix: &str,
        readme: &str,
    ) -> Result<(), BundleError> {
        self.stage(&format!("{prefix}{README}"), readme.as_bytes())?;
        let inside = |(name, hash): (&String, &String)| {
            Some((name.strip_prefix(prefix)?.into(), hash.clone()))
        };
        let sums = list(&self.sums.iter().filter_map(inside).gather());
        self.stage(&format!("{prefix}{SUMS}"), sums.as_bytes()).map(drop)
    }

    /// Adds the note and the checksums, and moves everything into place.
    pub(super) fn commit(mut self, readme: &str) -> Result<Written, BundleError> {
        self.stage(README, format!("{readme}{}", seal(&self.sums)).as_bytes())?;
        self.stage(SUMS, list(&self.sums).as_bytes())?;
        for (number, name) in self.staged.iter().enumerate() {
            let target = self.path.join(name);
            fs::create_dir_all(target.parent().unwrap_or(&self.path)).map_err(at(&target))?;
            fs::rename(self.staging.path().join(number.to_string()), &target)
                .map_err(at(&target))?;
        }
        let is_left =
            |name: &String| !self.sums.contains_key(name) && self.path.join(name).exists();
        let left_over = self.earlier.into_keys().filter(is_left).gather();
        Ok(Written { files: self.sums.into_keys().gather(), left_over })
    }

    /// Links are never followed or replaced.
    fn check_free(&self, name: &str) -> Result<(), BundleError> {
        for (end, _) in name.match_indices('/') {
            let parent = self.path.join(&name[..end]);
            if fs::symlink_metadata(&parent).is_ok_and(|found| !found.is_dir()) {
                return Err(BundleError::InTheWay(parent));
            }
        }
        let target = self.path.join(name);
        let ours = match fs::symlink_metadata(&target) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
            Err(error) => return Err(BundleError::Io(target, error)),
            Ok(found) => self.earlier.get(name).filter(|_| found.is_file()),
        };
        match ours {
            Some(hash) if *hash == hash_of(&target).map_err(at(&target))? => Ok(()),
            _ => Err(BundleError::InTheWay(target)),
        }
    }
}

fn at(path: &Path) -> impl FnOnce(io::Error) -> BundleError {
    move |error| BundleError::Io(path.into(), error)
}

fn hash_of(path: &Path) -> io::Result<String> {
    let mut file = Hashing::new(File::open(path)?);
    io::copy(&mut file, &mut io::sink()).map(|_| file.finish())
}

fn list(sums: &Sums) -> String {
    sums.iter().map(|(name, hash)| format!("{hash}  {name}\n")).gather()
}

fn seal(sums: &Sums) -> String {
    format!("\nWritten by schedcert bundle: {}\n", sha256(&list(sums)))
}

/// The files that an earlier bundle wrote in `folder`.
fn earlier_bundle(folder: &Path) -> Option<Sums> {
    let read = |name: &str| {
        let path = folder.join(name);
        fs::symlink_metadata(&path)
            .ok()
            .filter(|found| found.is_file() && found.len() <= MAX_LIST)?;
        fs::read_to_string(path).ok()
    };
    let (text, readme) = (read(SUMS)?, read(README)?);
    let entry = |line: &str| line.split_once("  ").map(|(hash, name)| (name.into(), hash.into()));
    let mut sums: Sums = text.lines().map(entry).gather::<Option<_>>()?;
    let untouched = list(&sums) == text;
    let readme_hash = sums.remove(README)?;
    (untouched && readme.contains(&seal(&sums))).then(|| {
        sums.extend([(README.into(), readme_hash), (SUMS.into(), sha256(&text))]);
        sums
    })
}
