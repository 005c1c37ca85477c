//! What a path given for output stands for.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};

use crate::failure::{Context, Result};
use crate::format::{is_standard, names_gzip};

/// Where links stand for files that some process has open, which must not be replaced.
const DESCRIPTOR_FOLDERS: [&str; 2] = ["/proc", "/dev/fd"];

pub struct Destination {
    name: String,
    pub(super) place: Place,
    pub(super) is_compressed: bool,
}

pub(super) enum Place {
    Stdout,
    /// A device, a pipe or an open descriptor, which is written in place.
    Stream(PathBuf),
    /// A regular file or a free name, at the end of all links.
    File(PathBuf),
}

impl Destination {
    /// Changes nothing, but finds most reasons for failure before any long work is done.
    pub fn new(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| !is_standard(path) && *path != "/dev/stdout") else {
            let name = "standard output".to_owned();
            return Ok(Self { name, place: Place::Stdout, is_compressed: false });
        };
        let mut destination = Self {
            name: path.display().to_string(),
            place: Place::Stdout,
            is_compressed: names_gzip(path),
        };
        destination.place = Place::of(path).context(&destination)?;
        Ok(destination)
    }

    pub fn is_stream(&self) -> bool {
        !matches!(self.place, Place::File(_))
    }

    /// Whether writing here would replace the file at a path.
    pub fn replaces(&self, path: &Path) -> bool {
        let Place::File(own) = &self.place else { return false };
        !is_standard(path) && matches!(Place::follow(path), Ok(Place::File(other)) if other == *own)
    }
}

/// The start of a message about a failure.
impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot write {}", self.name)
    }
}

impl Place {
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
