//! A tar archive of one file, which is what Storm puts into a `.drn.gz`.

use std::io::{self, Read};

use tar::{Archive, Entries, Entry};

use copar_syntax::quote;

type Source = Box<dyn Read>;

/// Whether these bytes start with a header of tar. No text has the NUL that ends its mark.
pub fn detect(start: &[u8]) -> bool {
    start
        .get(257..)
        .is_some_and(|mark| mark.starts_with(b"ustar\0") || mark.starts_with(b"ustar  \0"))
}

/// Reads the file in an archive, and fails at its end if another follows.
pub struct OnlyFile {
    file: Entry<'static, Source>,
    missing_bytes: u64,
    rest: Entries<'static, Source>,
}

impl OnlyFile {
    pub fn open(source: Source) -> io::Result<Self> {
        // Entries borrow their archive, and a command reads two at most.
        let archive = Box::leak(Box::new(Archive::new(source)));
        // So it reads to the very end, where gzip has its checksum.
        archive.set_ignore_zeros(true);
        let mut rest = archive.entries()?;
        let file = next_file(&mut rest)?.filter(|file| file.header().entry_type().is_file());
        let file = file.ok_or_else(|| io::Error::other("the tar archive holds no regular file"))?;
        Ok(Self { missing_bytes: file.size(), file, rest })
    }
}

impl Read for OnlyFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.missing_bytes -= count as u64;
        if count > 0 || buffer.is_empty() {
            Ok(count)
        } else if self.missing_bytes > 0 {
            Err(io::Error::other("the tar archive is truncated"))
        } else if next_file(&mut self.rest)?.is_some() {
            Err(io::Error::other("the tar archive holds several files: unpack the one to read"))
        } else {
            Ok(0)
        }
    }
}

fn next_file(entries: &mut Entries<'static, Source>) -> io::Result<Option<Entry<'static, Source>>> {
    let is_content = |entry: &Entry<'_, Source>| {
        let kind = entry.header().entry_type();
        !kind.is_dir() && !kind.is_pax_global_extensions()
    };
    entries.find(|entry| entry.as_ref().map_or(true, is_content)).transpose().map_err(|error| {
        io::Error::other(format!("cannot unpack the tar archive: {}", quote(&error.to_string())))
    })
}
