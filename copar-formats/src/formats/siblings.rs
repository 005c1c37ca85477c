//! The files that lie beside one, and go by its name.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use crate::failure::{About, Result};
use crate::packing::{Compression, Packing, unpack};

pub(crate) struct Siblings<'a> {
    path: &'a Path,
    /// The name without its extension, and the `.gz` or the like after that.
    stem: String,
    packing: String,
}

impl<'a> Siblings<'a> {
    pub(crate) fn of(path: &'a Path) -> Self {
        let (name, inner) =
            (path.file_name().unwrap_or_default().to_string_lossy(), Packing::of_path(path).1);
        let stem = inner.rsplit_once('.').map_or(&*inner, |(stem, _)| stem).to_owned();
        let packing = if Packing::of_path(path).0.is_archive { "" } else { &name[inner.len()..] };
        Self { path, stem, packing: packing.to_owned() }
    }

    /// The one to write, with this in place of the dot and the extension.
    pub(crate) fn named(&self, ending: &str) -> PathBuf {
        self.path.with_file_name([&self.stem, ending, &self.packing].concat())
    }

    /// The one that is there, packed like this file or in any other way.
    pub(crate) fn find(&self, ending: &str) -> Option<PathBuf> {
        let packed = Compression::EXTENSIONS
            .iter()
            .filter(|(.., is_archive)| !is_archive)
            .map(|(it, ..)| format!(".{it}"));
        let others = [String::new()]
            .into_iter()
            .chain(packed)
            .map(|it| self.path.with_file_name([&self.stem, ending, &it].concat()));
        [self.named(ending)].into_iter().chain(others).find(|path| path.is_file())
    }
}

/// Reads a file, packed or not. An error starts with its path.
pub(crate) fn read_file<T>(
    path: &Path,
    read: impl FnOnce(&mut dyn BufRead) -> Result<T>,
) -> Result<T> {
    let (_, bytes) =
        File::open(path).and_then(|file| unpack(Box::new(file))).about(path.display())?;
    read(&mut BufReader::new(bytes)).about(path.display())
}
