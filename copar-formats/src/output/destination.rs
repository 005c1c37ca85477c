//! What a path given for output stands for.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{self, Path, PathBuf};

use copar_core::Error;

use crate::failure::{About, Result};
use crate::packing::Packing;

/// Where links stand for files that some process has open, which must not be replaced.
const DESCRIPTOR_FOLDERS: [&str; 2] = ["/proc", "/dev/fd"];

/// Where a result goes: a file, a device or a pipe, or standard output.
pub struct Destination {
    path: Option<PathBuf>,
    pub(super) outlet: Outlet,
    pub(crate) packing: Packing,
    /// The name of the file without `.gz` or the like.
    pub(crate) inner_name: String,
}

pub(super) enum Outlet {
    Stdout,
    /// A device, a pipe or an open descriptor, which is written in place.
    Stream(PathBuf),
    /// A regular file or a free name, at the end of all links.
    File(PathBuf),
}

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Destination {
    /// A path, or standard output for `None` and `-`. A name that ends in `.gz`, `.xz`, `.bz2`, `.zst`
    /// or `.tar` is packed so.
    ///
    /// # Errors
    ///
    /// It changes nothing, but finds most reasons why writing would fail before any long work is done.
    pub fn new(path: Option<&Path>) -> Result<Self, Error> {
        let Some(path) = path.filter(|path| !is_standard(path) && *path != "/dev/stdout") else {
            return Ok(Self { outlet: Outlet::Stdout, ..Self::of_caller() });
        };
        let (packing, inner_name) = Packing::of_path(path);
        let destination =
            Self { path: Some(path.to_owned()), packing, inner_name, ..Self::of_caller() };
        Ok(Self { outlet: Outlet::of(path).about(&destination)?, ..destination })
    }

    /// Stands for a stream of which nothing is known.
    pub(crate) fn of_caller() -> Self {
        let (outlet, inner_name) = (Outlet::Stream(PathBuf::new()), String::new());
        Self { path: None, outlet, packing: Packing::default(), inner_name }
    }

    /// The path as it was given, unless this is standard output.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Whether it is written in place, and so cannot be taken back.
    pub fn is_stream(&self) -> bool {
        !matches!(self.outlet, Outlet::File(_))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        match &self.outlet {
            Outlet::Stdout => io::stdout().is_terminal(),
            // Opening a pipe would wait for its reader.
            Outlet::Stream(path) => {
                path.starts_with("/dev")
                    && File::options().append(true).open(path).is_ok_and(|it| it.is_terminal())
            }
            Outlet::File(_) => false,
        }
    }

    /// Whether writing here would replace the file at a path.
    pub fn replaces(&self, path: &Path) -> bool {
        let Outlet::File(own) = &self.outlet else { return false };
        !is_standard(path)
            && matches!(Outlet::follow(path), Ok(Outlet::File(other)) if other == *own)
    }
}

/// The start of a message about a failure.
impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path {
            Some(path) => write!(f, "cannot write {}", path.display()),
            None => f.write_str("cannot write standard output"),
        }
    }
}

impl Outlet {
    fn of(path: &Path) -> io::Result<Self> {
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => return Err(io::Error::other("it is a folder")),
            Ok(metadata) if !metadata.is_file() => return Ok(Self::Stream(path.to_owned())),
            // A rename would replace a file that its owner has protected.
            Ok(_) => drop(File::options().write(true).open(path)?),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        Self::follow(path)
    }

    /// Follows links one by one, since the last may lead to a file that does not exist yet.
    fn follow(start: &Path) -> io::Result<Self> {
        // The system reports a cycle of links, which the loop would follow for ever.
        start.try_exists()?;
        let mut path = path::absolute(start)?;
        loop {
            let names_folder = path.to_string_lossy().ends_with(path::is_separator);
            let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), names_folder)
            else {
                return Err(io::Error::other("it names a folder"));
            };
            let folder = folder.canonicalize().map_err(|error| match error.kind() {
                ErrorKind::NotFound => {
                    io::Error::other(format!("the folder {} does not exist", folder.display()))
                }
                _ => error,
            })?;
            if DESCRIPTOR_FOLDERS.iter().any(|descriptors| folder.starts_with(descriptors)) {
                return Ok(Self::Stream(start.to_owned()));
            }
            let file = folder.join(name);
            match fs::read_link(&file) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::File(file)),
            }
        }
    }
}
