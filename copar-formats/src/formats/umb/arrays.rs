//! The binary files of an archive, each checked against the index before anything is sized.

use std::collections::HashMap;

use copar_core::format::__kit::{self as kit, Decimals, Matrix};
use copar_core::{Error, ErrorKind};
use copar_syntax::quote;
use foldhash::fast::RandomState;

use super::index::Value;
use crate::failure::{About, Result};

pub(super) struct Arrays {
    pub(super) files: HashMap<String, Vec<u8>>,
    pub(super) decimals: Decimals,
}

pub(super) fn fault(file: &str, cause: impl Into<String>) -> Error {
    kit::about(kit::error(ErrorKind::Syntax, cause), &quote(file))
}

pub(super) fn required<T>(file: &str, content: Option<T>) -> Result<T> {
    content.ok_or_else(|| fault(file, "the archive lacks this file"))
}

pub(super) fn words(bytes: &[u8]) -> impl Iterator<Item = u64> + Clone {
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word))
}

impl Arrays {
    /// A file of `count` entries with `size` bytes each.
    pub(super) fn take(
        &mut self,
        file: &str,
        count: usize,
        size: usize,
    ) -> Result<Option<Vec<u8>>> {
        match self.files.remove(file) {
            Some(bytes) if Some(bytes.len()) != count.checked_mul(size) => Err(fault(
                file,
                format!(
                    "it has {} bytes, but the index asks for {count} entries of {size}",
                    bytes.len()
                ),
            )),
            bytes => Ok(bytes),
        }
    }

    /// Where the items of each of `count` owners start. Without the file, each has one.
    pub(super) fn offsets(&mut self, file: &str, count: usize, items: usize) -> Result<Vec<u32>> {
        let Some(bytes) = self.take(file, count + 1, 8)? else {
            return required(file, (count == items).then(|| (0..=count as u32).collect()));
        };
        let all = words(&bytes);
        if !all.clone().is_sorted()
            || all.clone().next() != Some(0)
            || all.clone().last() != Some(items as u64)
        {
            return Err(fault(file, format!("expected offsets that ascend from 0 to {items}")));
        }
        Ok(all.map(|offset| offset as u32).collect())
    }

    /// Numbers below a bound, of `SIZE` bytes each.
    pub(super) fn indices<const SIZE: usize>(
        &mut self,
        file: &str,
        count: usize,
        bound: usize,
    ) -> Result<Option<Vec<u32>>> {
        let Some(bytes) = self.take(file, count, SIZE)? else { return Ok(None) };
        let all = bytes
            .as_chunks::<SIZE>()
            .0
            .iter()
            .map(|bytes| bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)));
        match all.clone().enumerate().find(|&(_, number)| number >= bound as u64) {
            Some((place, number)) => {
                Err(fault(file, format!("entry {place} is {number}, but must be below {bound}")))
            }
            None => Ok(Some(all.map(|number| number as u32).collect())),
        }
    }

    /// The members of a set of bits.
    pub(super) fn members(&mut self, file: &str, count: usize) -> Result<Vec<u32>> {
        let bytes = self.take(file, count.div_ceil(64), 8)?.unwrap_or_default();
        let bits = 0..count.min(8 * bytes.len()) as u32;
        Ok(bits.filter(|bit| bytes[*bit as usize / 8] >> (bit % 8) & 1 == 1).collect())
    }

    /// The places of some numbers in the matrix, which gets each distinct one once.
    pub(super) fn numbers(
        &mut self,
        file: &str,
        count: usize,
        value: &Value,
        matrix: &mut Matrix,
    ) -> Result<Option<Vec<u32>>> {
        let size = value.rational_bytes()?;
        let Some(bytes) = self.take(file, count, size.unwrap_or(8))? else { return Ok(None) };
        let mut add = |number: Result<_>| {
            matrix.numbers.push((number.about(quote(file))?, size.is_some()));
            Ok(matrix.numbers.len() as u32 - 1)
        };
        match size {
            Some(size) => distinct(bytes.chunks(size), |bytes| add(kit::number_of_bytes(bytes))),
            None => distinct(words(&bytes), |bits| {
                add(kit::number_of_double(f64::from_bits(bits), self.decimals))
            }),
        }
        .map(Some)
    }

    /// The names of `count` actions, or else their numbers.
    pub(super) fn names(&mut self, folder: &str, count: usize, most: usize) -> Result<Vec<String>> {
        let file = format!("{folder}/strings.bin");
        let Some(text) = self.files.remove(&file) else {
            return required(
                &file,
                (count <= most + kit::MAX_UNMENTIONED_STATES)
                    .then(|| (0..count).map(|it| it.to_string()).collect()),
            );
        };
        let offsets = self.offsets(&format!("{folder}/string-mapping.bin"), count, text.len())?;
        let name =
            |ends: &[u32]| String::from_utf8(text[ends[0] as usize..ends[1] as usize].to_vec());
        offsets
            .windows(2)
            .map(|ends| name(ends).map_err(|_| fault(&file, "a name is not UTF-8")))
            .collect()
    }
}

/// What `add` gives for each key, which it is asked once.
pub(super) fn distinct<K: Copy + Eq + std::hash::Hash>(
    keys: impl Iterator<Item = K>,
    mut add: impl FnMut(K) -> Result<u32>,
) -> Result<Vec<u32>> {
    let (mut known, mut all) =
        (HashMap::<K, u32, RandomState>::default(), Vec::with_capacity(keys.size_hint().0));
    for key in keys {
        all.push(match known.get(&key) {
            Some(&place) => place,
            None => *known.entry(key).or_insert(add(key)?),
        });
    }
    Ok(all)
}
