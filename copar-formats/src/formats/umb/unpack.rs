//! Takes the files out of the archive. The long ones shrink as they come.

use std::collections::HashMap;
use std::io::{BufRead, Read};
use std::path::Component;

use super::distinct::Distinct;
use super::index::{BRANCHES, CHOICES, INDEX, Index, PROBABILITIES, TARGETS, fault, required};
use crate::failure::Result;
use crate::packing::archive::{Member, for_each_file};
use crate::packing::pipe;

const PIECE_BYTES: usize = 64 << 10;

pub(super) struct File {
    pub(super) length: usize,
    pub(super) content: Content,
}

pub(super) enum Content {
    Bytes(Vec<u8>),
    /// Words that count something. One that is too large is `u32::MAX`.
    Counts(Vec<u32>),
    /// The bits of doubles, by their places in a list of the distinct ones.
    Doubles(Vec<u32>, Distinct<u64>),
}

pub(super) fn words(bytes: &[u8]) -> impl ExactSizeIterator<Item = u64> + Clone {
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word))
}

/// What comes out of the archive, in order.
enum Piece {
    /// The name of a file, after all of the one before.
    Name(String),
    /// A whole number of words, unless it ends its file.
    Bytes(Vec<u8>),
}

#[derive(Default)]
struct Files {
    index: Option<Index>,
    closed: HashMap<String, File>,
    open: Option<(String, File)>,
}

/// The index and all other files, but for valuations.
pub(super) fn unpack(source: &mut dyn BufRead) -> Result<(Index, HashMap<String, File>)> {
    let mut files = Files::default();
    pipe(|send| for_each_file(source, |member| cut(member, send)), |piece| files.take(piece))?;
    files.close()?;
    Ok((required(INDEX, files.index)?, files.closed))
}

fn cut(member: &mut Member<'_, impl Read>, send: &mut dyn FnMut(Piece) -> Result) -> Result {
    let parts = member.path.components().filter(|part| matches!(part, Component::Normal(_)));
    let name = parts.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/");
    if name.starts_with("valuations/") {
        return Ok(());
    }
    send(Piece::Name(name))?;
    loop {
        let mut bytes = Vec::with_capacity(PIECE_BYTES);
        match member.take(PIECE_BYTES as u64).read_to_end(&mut bytes)? {
            0 => return Ok(()),
            _ => send(Piece::Bytes(bytes))?,
        }
    }
}

impl Files {
    fn take(&mut self, piece: Piece) -> Result {
        match (piece, &mut self.open) {
            (Piece::Name(name), _) => {
                self.close()?;
                let file = File { length: 0, content: self.content_for(&name) };
                self.open = Some((name, file));
            }
            (Piece::Bytes(bytes), Some((_, File { length, content }))) => {
                *length += bytes.len();
                match content {
                    Content::Bytes(all) => all.extend_from_slice(&bytes),
                    Content::Counts(all) => {
                        all.extend(words(&bytes).map(|it| it.min(u32::MAX.into()) as u32))
                    }
                    Content::Doubles(all, distinct) => {
                        all.extend(words(&bytes).map(|bits| distinct.place(bits)))
                    }
                }
            }
            (Piece::Bytes(_), None) => {}
        }
        Ok(())
    }

    fn content_for(&self, name: &str) -> Content {
        if matches!(name, TARGETS | CHOICES | BRANCHES) || name.ends_with("/string-mapping.bin") {
            Content::Counts(Vec::new())
        } else if self.index.as_ref().is_some_and(|index| repeats_doubles(index, name)) {
            Content::Doubles(Vec::new(), Distinct::new())
        } else {
            Content::Bytes(Vec::new())
        }
    }

    fn close(&mut self) -> Result {
        let Some((name, file)) = self.open.take() else { return Ok(()) };
        if let (INDEX, Content::Bytes(text)) = (&*name, &file.content) {
            self.index = Some(Index::parse(text)?);
        }
        let twice = |_| Err(fault(&name, "the archive has this file twice"));
        self.closed.insert(name.clone(), file).map_or(Ok(()), twice)
    }
}

/// The probabilities of a CTMC are quotients, of which few are equal.
fn repeats_doubles(index: &Index, name: &str) -> bool {
    let counts = &index.transition_system;
    let value = match name.split('/').collect::<Vec<_>>()[..] {
        [PROBABILITIES] if !counts.is_ctmc() => counts.branch_probability_type.as_ref(),
        ["annotations", "rewards", id, _, _] => {
            index.annotations.get("rewards").and_then(|all| Some(&all.get(id)?.value))
        }
        _ => None,
    };
    value.is_some_and(|value| matches!(value.rational_bytes(), Ok(None)))
}
