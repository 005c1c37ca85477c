//! The binary files of an archive, each checked against the index before anything is sized.

use std::collections::HashMap;

use copar_core::Rational;
use copar_core::format::__kit::{self as kit, Decimals, Matrix};
use copar_syntax::quote;

use super::distinct::Distinct;
use super::index::{Value, fault, required};
use super::unpack::{Content, File, words};
use crate::failure::{About, Result};

pub(super) struct Arrays {
    pub(super) files: HashMap<String, File>,
    pub(super) decimals: Decimals,
}

impl Arrays {
    /// A file of `count` entries with `size` bytes each.
    fn take(&mut self, file: &str, count: usize, size: usize) -> Result<Option<Content>> {
        match self.files.remove(file) {
            Some(File { length, .. }) if Some(length) != count.checked_mul(size) => {
                let message = format!(
                    "it has {length} bytes, but the index asks for {count} entries of {size}"
                );
                Err(fault(file, message))
            }
            found => Ok(found.map(|file| file.content)),
        }
    }

    /// Such a file, which is one of those that are kept as they are.
    pub(super) fn bytes(
        &mut self,
        file: &str,
        count: usize,
        size: usize,
    ) -> Result<Option<Vec<u8>>> {
        let Some(Content::Bytes(bytes)) = self.take(file, count, size)? else { return Ok(None) };
        Ok(Some(bytes))
    }

    /// Numbers of 4 or 8 bytes each.
    fn counts(&mut self, file: &str, count: usize, size: usize) -> Result<Option<Vec<u32>>> {
        Ok(match self.take(file, count, size)? {
            Some(Content::Counts(counts)) => Some(counts),
            Some(Content::Bytes(bytes)) => {
                Some(bytes.as_chunks().0.iter().map(|&it| u32::from_le_bytes(it)).collect())
            }
            _ => None,
        })
    }

    /// Where the items of each of `count` owners start. Without the file, each has one.
    pub(super) fn offsets(&mut self, file: &str, count: usize, items: usize) -> Result<Vec<u32>> {
        let Some(all) = self.counts(file, count + 1, 8)? else {
            return required(file, (count == items).then(|| (0..=count as u32).collect()));
        };
        if !all.is_sorted() || all[0] != 0 || all[count] as usize != items {
            return Err(fault(file, format!("expected offsets that ascend from 0 to {items}")));
        }
        Ok(all)
    }

    /// Numbers below a bound.
    pub(super) fn indices(
        &mut self,
        file: &str,
        (count, size): (usize, usize),
        bound: usize,
    ) -> Result<Option<Vec<u32>>> {
        let all = self.counts(file, count, size)?;
        match (0_usize..).zip(all.iter().flatten()).find(|&(_, &number)| number as usize >= bound) {
            Some((place, &number)) => {
                let more = if number == u32::MAX { " or more" } else { "" };
                Err(fault(
                    file,
                    format!("entry {place} is {number}{more}, but must be below {bound}"),
                ))
            }
            None => Ok(all),
        }
    }

    /// The members of a set of bits.
    pub(super) fn members(&mut self, file: &str, count: usize) -> Result<Vec<u32>> {
        let (bytes, mut members) = (self.bytes(file, count.div_ceil(64), 8)?, Vec::new());
        for (first, mut word) in (0..).step_by(64).zip(words(&bytes.unwrap_or_default())) {
            while word != 0 {
                members.extend(Some(first + word.trailing_zeros()).filter(|&it| it < count as u32));
                word &= word - 1;
            }
        }
        Ok(members)
    }

    /// The places of some numbers in the matrix, which gets each distinct one once.
    pub(super) fn numbers(
        &mut self,
        file: &str,
        count: usize,
        value: &Value,
        matrix: &mut Matrix,
    ) -> Result<Option<Vec<u32>>> {
        let (size, decimals) = (value.rational_bytes()?, self.decimals);
        let double = |bits| kit::number_of_double(f64::from_bits(bits), decimals);
        let places = match (self.take(file, count, size.unwrap_or(8))?, size) {
            (Some(Content::Doubles(places, bits)), _) => {
                add(matrix, (places, bits.values), false, double)
            }
            (Some(Content::Bytes(all)), None) => {
                add(matrix, Distinct::of(words(&all)), false, double)
            }
            (Some(Content::Bytes(all)), Some(size)) => {
                add(matrix, Distinct::of(all.chunks(size)), true, kit::number_of_bytes)
            }
            _ => return Ok(None),
        };
        places.about(quote(file)).map(Some)
    }

    /// The names of `count` actions, or else their numbers.
    pub(super) fn names(&mut self, folder: &str, count: usize, most: usize) -> Result<Vec<String>> {
        let file = format!("{folder}/strings.bin");
        let Some(File { content: Content::Bytes(text), .. }) = self.files.remove(&file) else {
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

/// Adds the number of each distinct key to the matrix. The places among the keys become those there.
pub(super) fn add<K>(
    matrix: &mut Matrix,
    (mut places, keys): (Vec<u32>, Vec<K>),
    is_exact: bool,
    number: impl Fn(K) -> Result<Rational>,
) -> Result<Vec<u32>> {
    let first = matrix.numbers.len() as u32;
    for key in keys {
        matrix.numbers.push((number(key)?, is_exact));
    }
    places.iter_mut().for_each(|place| *place += first);
    Ok(places)
}
