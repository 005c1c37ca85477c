//! AT&T text: the acceptors and transducers of OpenFst, foma and HFST.

mod arc;
mod read;
mod write;

use copar_core::format::__kit::first_text;

use crate::entry::{Entry, Family, Trust};

pub(crate) static ENTRY: Entry = Entry {
    names: &["att"],
    extensions: &["att", "fst.txt"],
    flags: &["--acceptor", "--isymbols", "--osymbols"],
    family: Family::Acceptors,
    trust: Trust::Content,
    is_archive: false,
    detect,
    read: read::read,
    plan: write::plan,
};

/// Only with the tabs that its tools write, since `.tra` has such lines too.
fn detect(start: &[u8]) -> bool {
    let text = first_text(start);
    let mut fields = text.trim_start().lines().next().unwrap_or_default().split('\t');
    let is_state = |field: Option<&str>| field.is_some_and(|field| field.parse::<u32>().is_ok());
    is_state(fields.next()) && is_state(fields.next()) && fields.next().is_some()
}
