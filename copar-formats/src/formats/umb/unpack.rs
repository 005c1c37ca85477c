//! Takes the files out of the archive. The long ones shrink as they come.

use std::collections::HashMap;
use std::hash::Hash;
use std::io::{self, BufRead, Read};
use std::path::Component;

use foldhash::fast::RandomState;

use super::index::{BRANCHES, CHOICES, INDEX, Index, PROBABILITIES, TARGETS, fault, required};
use crate::failure::Result;
use crate::packing::archive::for_each_file;

const CHUNK_BYTES: u64 = 64 << 10;

pub(super) struct File {
    pub(super) length: usize,
    pub(super) content: Content,
}

pub(super) enum Content {
    Bytes(Vec<u8>),
    /// Words that count something. One that is too large is `u32::MAX`.
    Counts(Vec<u32>),
    /// The bits of doubles, by their places in a list of the distinct ones.
    Doubles(Vec<u32>, Vec<u64>),
}

/// Numbers values in the order of their first sight.
pub(super) struct Distinct<K> {
    pub(super) values: Vec<K>,
    places: HashMap<K, u32, RandomState>,
}

impl<K: Copy + Eq + Hash> Distinct<K> {
    /// The distinct keys, and the place of each key among them.
    pub(super) fn of(keys: impl Iterator<Item = K>) -> (Vec<u32>, Vec<K>) {
        let mut distinct = Self::new();
        let places = keys.map(|key| distinct.place(key)).collect();
        (places, distinct.values)
    }

    pub(super) fn new() -> Self {
        Self { values: Vec::new(), places: HashMap::default() }
    }

    #[inline(always)]
    pub(super) fn place(&mut self, key: K) -> u32 {
        self.places.get(&key).copied().unwrap_or_else(|| self.add(key))
    }

    #[cold]
    fn add(&mut self, key: K) -> u32 {
        self.values.push(key);
        *self.places.entry(key).or_insert(self.values.len() as u32 - 1)
    }
}

pub(super) fn words(bytes: &[u8]) -> impl ExactSizeIterator<Item = u64> + Clone {
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word))
}

/// The index and all other files, but for valuations.
pub(super) fn unpack(source: &mut dyn BufRead) -> Result<(Index, HashMap<String, File>)> {
    let (mut index, mut files) = (None, HashMap::new());
    for_each_file(source, |member| {
        let parts = member.path.components().filter(|part| matches!(part, Component::Normal(_)));
        let parts: Vec<_> = parts.map(|part| part.as_os_str().to_string_lossy()).collect();
        let name = parts.join("/");
        if name.starts_with("valuations/") {
            return Ok(());
        }
        let file = File::read(member, &name, index.as_ref())?;
        if let (INDEX, Content::Bytes(text)) = (&*name, &file.content) {
            index = Some(Index::parse(text)?);
        }
        let twice = |_| Err(fault(&name, "the archive has this file twice"));
        files.insert(name.clone(), file).map_or(Ok(()), twice)
    })?;
    Ok((required(INDEX, index)?, files))
}

impl File {
    fn read(source: &mut dyn Read, name: &str, index: Option<&Index>) -> io::Result<Self> {
        let is_counts =
            matches!(name, TARGETS | CHOICES | BRANCHES) || name.ends_with("/string-mapping.bin");
        let is_doubles = index.is_some_and(|index| repeats_doubles(index, name));
        let (mut bytes, mut numbers, mut distinct) = (Vec::new(), Vec::new(), Distinct::new());
        if !is_counts && !is_doubles {
            let length = source.read_to_end(&mut bytes)?;
            return Ok(Self { length, content: Content::Bytes(bytes) });
        }
        let mut length = 0;
        while let count @ 1.. = source.take(CHUNK_BYTES).read_to_end(&mut bytes)? {
            match is_counts {
                true => numbers.extend(words(&bytes).map(|it| it.min(u32::MAX.into()) as u32)),
                false => numbers.extend(words(&bytes).map(|bits| distinct.place(bits))),
            }
            length += count;
            bytes.clear();
        }
        let content = match is_counts {
            true => Content::Counts(numbers),
            false => Content::Doubles(numbers, distinct.values),
        };
        Ok(Self { length, content })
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
