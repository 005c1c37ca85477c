//! Tar archives. Nothing in one is ever written to the disk.

use std::io::{self, Read, Write};
use std::path::PathBuf;

use copar_syntax::quote;
use tar::{Archive, Builder, Entry, Header};

use crate::failure::Result;

const BLOCK_BYTES: usize = 512;

/// Whether these bytes start with a header of tar. No text has the NUL that ends its mark.
pub(crate) fn detect(start: &[u8]) -> bool {
    start
        .get(257..)
        .is_some_and(|mark| mark.starts_with(b"ustar\0") || mark.starts_with(b"ustar  \0"))
}

/// One file of an archive. It is an error if that ends first.
pub(crate) struct Member<'a, R: Read> {
    pub(crate) path: PathBuf,
    missing_bytes: u64,
    entry: Entry<'a, R>,
}

impl<R: Read> Read for Member<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.entry.read(buffer)?;
        self.missing_bytes -= count as u64;
        if count == 0 && !buffer.is_empty() && self.missing_bytes > 0 {
            return Err(io::Error::other("the tar archive is truncated"));
        }
        Ok(count)
    }
}

/// Visits each file, but for folders and what macOS adds of its own.
pub(crate) fn for_each_file<R: Read>(
    source: R,
    mut visit: impl FnMut(&mut Member<'_, R>) -> Result,
) -> Result {
    let mut archive = Archive::new(source);
    // So it reads to the very end, where the compression has its checksum.
    archive.set_ignore_zeros(true);
    for entry in archive.entries()? {
        let entry = entry.map_err(|error| {
            io::Error::other(format!(
                "cannot unpack the tar archive: {}",
                quote(&error.to_string())
            ))
        })?;
        let (kind, path) = (entry.header().entry_type(), entry.path()?.into_owned());
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if kind.is_dir()
            || kind.is_pax_global_extensions()
            || name.starts_with("._")
            || name == ".DS_Store"
        {
            continue;
        }
        if !kind.is_file() {
            let message = format!("{} in the tar archive is no regular file", quote(&name));
            return Err(io::Error::other(message).into());
        }
        visit(&mut Member { path, missing_bytes: entry.size(), entry })?;
    }
    Ok(())
}

/// The name and the first bytes of the first file, as far as the start of an archive shows them.
pub(crate) fn first_file(start: &[u8]) -> (Option<PathBuf>, Vec<u8>) {
    let (mut path, mut content) = (None, Vec::new());
    _ = for_each_file(start, |member| {
        if path.is_none() {
            path = Some(member.path.clone());
            member.read_to_end(&mut content)?;
        }
        Ok(())
    });
    (path, content)
}

/// Reads the one file of an archive, which is what Storm puts into a `.drn.gz`.
pub(crate) fn read_only_file<T>(
    source: impl Read,
    mut read: impl FnMut(&mut dyn Read) -> Result<T>,
) -> Result<T> {
    let mut result = None;
    for_each_file(source, |member| {
        if result.is_some() {
            let message = "the tar archive holds several files: unpack the one to read";
            return Err(io::Error::other(message).into());
        }
        read(member).map(|read| result = Some(read))
    })?;
    Ok(result.ok_or_else(|| io::Error::other("the tar archive holds no regular file"))?)
}

/// The size of a file comes before it, so it is written to memory first.
pub(super) fn write_only_file(
    name: &str,
    sink: &mut dyn Write,
    content: &dyn Fn(&mut dyn Write) -> Result,
) -> Result {
    let mut bytes = Vec::new();
    content(&mut bytes)?;
    let mut archive = Builder::new(sink);
    append(&mut archive, name, &bytes)?;
    Ok(archive.finish()?)
}

pub(crate) fn append(archive: &mut Builder<&mut dyn Write>, path: &str, bytes: &[u8]) -> Result {
    Ok(archive.append_data(&mut header(bytes.len()), path, bytes)?)
}

/// For a short path, and a `content` that writes exactly `length` bytes.
pub(crate) fn append_with(
    archive: &mut Builder<&mut dyn Write>,
    path: &str,
    length: usize,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result {
    let (mut header, sink) = (header(length), archive.get_mut());
    header.set_path(path)?;
    header.set_cksum();
    sink.write_all(header.as_bytes())?;
    content(sink)?;
    Ok(sink.write_all(&[0; BLOCK_BYTES][..length.next_multiple_of(BLOCK_BYTES) - length])?)
}

/// It has no owner and no time, so that equal content gives equal bytes.
fn header(length: usize) -> Header {
    let mut header = Header::new_ustar();
    header.set_size(length as u64);
    header.set_mode(0o644);
    header.set_uid(0);
    header.set_gid(0);
    header.set_mtime(0);
    header
}
