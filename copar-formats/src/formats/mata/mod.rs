//! `.mata`: the automata of Mata and of its benchmarks.

pub(crate) mod bits;
mod read;
mod tokens;
mod write;

use copar_core::format::__kit::first_text;

use crate::entry::{Entry, Family, Trust};

pub(crate) static ENTRY: Entry = Entry {
    names: &["mata"],
    extensions: &["mata"],
    flags: &[],
    family: Family::Acceptors,
    trust: Trust::Content,
    is_archive: false,
    detect,
    read: |source, _| read::read(source),
    plan: |model, _| write::plan(model),
};

fn detect(start: &[u8]) -> bool {
    let text = first_text(start);
    let line = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    line.is_some_and(|line| {
        ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|mark| line.starts_with(mark))
    })
}
