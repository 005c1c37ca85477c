//! What sharing a file out needs to know of its format.

use std::io::BufRead;

use super::lexical;
pub(in crate::format) use super::lexical::{is_comment, starts_definition};
pub use super::mentions::{Undefined, never_defined};
use crate::format::ReadOptions;
use crate::format::source::Numbers;
use crate::share::Share;
use crate::{Dynamic, Error};

/// How to find the numbers of a file with this header. If that is wrong, its reader will say so.
#[inline]
pub(in crate::format) fn numbers(header: &str, options: &ReadOptions) -> Numbers {
    let functors = header.lines().next_back().into_iter().chain(options.functor.as_deref());
    functors
        .flat_map(|line| copar_syntax::parse(line.trim_start()))
        .next()
        .map_or(|_, _| {}, |it| lexical::numbers_of(&it))
}

/// The share, the names that it leaves to others, and its context.
pub(in crate::format) fn read(
    mut source: impl BufRead,
    options: &ReadOptions,
) -> Result<(Share, Vec<Undefined>, String), Error> {
    let (rows, undefined) = super::read_portion::<Dynamic>(&mut source, options)?;
    let context = rows.functor();
    Ok((Share::new(rows), undefined, context))
}
