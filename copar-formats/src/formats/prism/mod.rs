//! The explicit files of PRISM and of Storm: `.tra`, with `.lab`, `.srew` and `.trew` beside it.

mod beside;
mod chains;
mod numbers;
mod rewards;
mod transitions;
mod write;

use std::io::BufRead;

use copar_core::format::__kit::{self as kit, Decimals, Source, first_text};

use self::beside::Set;
use super::markov::model_of;
use super::siblings::Siblings;
use crate::entry::{Entry, Family, Reading, Trust};
use crate::failure::Result;
use crate::model::Model;
use crate::note::Note;
use crate::options::MARKOV_FLAGS;

pub(crate) static ENTRY: Entry = Entry {
    names: &["tra", "prism"],
    extensions: &["tra"],
    flags: MARKOV_FLAGS,
    family: Family::Other,
    trust: Trust::Content,
    is_archive: false,
    detect,
    read,
    plan: write::plan,
};

/// A source of PRISM can start with the same word as Storm's dialect.
fn detect(start: &[u8]) -> bool {
    let text = first_text(start).to_ascii_lowercase();
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    match (lines.next(), lines.next()) {
        (Some("dtmc" | "ctmc" | "mdp"), Some(second)) => {
            second.starts_with(|first: char| first.is_ascii_digit())
        }
        (first, _) => first.is_some_and(|first| first.starts_with("# transitions")),
    }
}

fn read(source: &mut dyn BufRead, reading: &mut Reading<'_>) -> Result<Model> {
    let decimals =
        kit::decimals(&reading.options.of_core(&reading.core_notes)).or(Decimals::ROUNDED);
    let (mut matrix, is_storms) = transitions::read(source, decimals, reading)?;
    let mut set = reading.path.map(|path| Set::beside(&Siblings::of(path))).unwrap_or_default();
    set.rewards.retain(|_| !reading.options.ignore_rewards);
    set.read(&mut matrix, decimals, is_storms)?;
    let names: Vec<_> = set.paths().filter_map(|path| path.file_name()?.to_str()).collect();
    reading.notes.extend(
        (!names.is_empty()).then(|| Note::remark(format!("also read {}", names.join(", ")))),
    );
    if set.labels.is_none() {
        matrix.initial.extend((matrix.states() > 0).then_some(0));
        reading.notes.push(Note::warning(
            "no `.lab` file lies beside it, so no state has a label, and state 0 is initial",
        ));
    }
    let mut model = model_of(matrix, reading)?;
    model.origin.is_storms = is_storms;
    Ok(model)
}

fn text(bytes: &mut dyn BufRead) -> Source<&mut dyn BufRead> {
    Source::new(bytes, |start| start.trim_ascii_start().starts_with(b"#"))
}
