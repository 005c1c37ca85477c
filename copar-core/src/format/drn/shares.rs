//! What sharing a file out needs to know of its format.

use std::io::BufRead;

use super::body::{ChoiceCount, File};
pub(in crate::format) use super::read::is_comment;
use super::{Header, ReadOptions, System};
use crate::Error;
use crate::format::source::Numbers;
use crate::share::Share;
use crate::weight::Decimals;

/// The share, the states of others that it mentions, and its context.
type Rows = (Share, Vec<u64>, String);

/// The rule that a header states, and how to find the numbers that decide if it states none.
#[inline]
pub(in crate::format) fn numbers(header: &str) -> (Decimals, Numbers) {
    (super::header::stated_decimals(header), super::numbers::numbers_in)
}

#[inline]
pub(in crate::format) fn starts_state(line: &str) -> bool {
    let rest = line.trim_ascii_start().strip_prefix("state");
    rest.is_some_and(|rest| rest.bytes().next().is_none_or(|next| next.is_ascii_whitespace()))
}

pub(in crate::format) fn read(
    source: impl BufRead,
    options: &ReadOptions,
) -> Result<(Rows, Header, ChoiceCount), Error> {
    let File { kind, header, parts, frame, foreign, context, choices } =
        super::read::read(source, options, None)?;
    let share = match parts.assemble_any(kind, frame)? {
        System::Dtmc(rows) => Share::new(rows),
        System::Ctmc(rows) => Share::new(rows),
        System::Mdp(rows) => Share::new(rows),
        System::MarkovAutomaton(rows) => Share::new(rows),
    };
    Ok(((share, foreign, context), header, choices))
}
