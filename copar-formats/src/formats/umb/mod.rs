//! UMB, the unified Markov binary format of Storm and PRISM: a tar archive of an index and of arrays.

mod arrays;
mod distinct;
mod index;
mod numbers;
mod rates;
mod read;
mod unpack;
mod write;

use crate::entry::{Entry, Family, Trust};
use crate::options::MARKOV_FLAGS;
use crate::packing::archive;

pub(crate) static ENTRY: Entry = Entry {
    names: &["umb"],
    extensions: &["umb"],
    flags: MARKOV_FLAGS,
    family: Family::Other,
    trust: Trust::Content,
    is_archive: true,
    detect,
    read: read::read,
    plan: write::plan,
};

fn detect(start: &[u8]) -> bool {
    archive::detect(start)
        && archive::first_file(start).0.is_some_and(|path| {
            path.ends_with("index.json") || path.extension().is_some_and(|it| it == "bin")
        })
}
