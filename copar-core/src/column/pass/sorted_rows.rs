//! Exact codes for the rows of a collection, by way of their sorted edges.
//!
//! A lone edge, which must fit in 63 bits, is its own code, made odd. The other rows get even
//! numbers. They are often spelled alike, and only the first of those is sorted and merged.

use crate::column::storage::scratch::Scratch;

/// Lists of words, end to end.
struct Lists {
    words: Vec<u64>,
    /// It starts with a zero.
    ends: Vec<u32>,
}

pub(super) struct SortedRows {
    /// The rows that are not one edge, and for each the number of its list.
    rows: Vec<u32>,
    numbers: Vec<u64>,
    count: usize,
    lists: Lists,
}

#[inline]
fn lone(edge: u64) -> u64 {
    edge << 1 | 1
}

impl Lists {
    fn new(scratch: &mut Scratch) -> Self {
        let (mut words, mut ends) = (scratch.words.take(0), scratch.indices.take(0));
        words.clear();
        ends.clear();
        ends.push(0);
        Self { words, ends }
    }

    fn len(&self) -> usize {
        self.ends.len() - 1
    }

    #[inline]
    fn get(&self, index: usize) -> &[u64] {
        &self.words[self.ends[index] as usize..self.ends[index + 1] as usize]
    }

    #[inline]
    fn close(&mut self) {
        self.ends.push(self.words.len() as u32);
    }

    fn release(self, scratch: &mut Scratch) {
        scratch.words.give(self.words);
        scratch.indices.give(self.ends);
    }
}

impl SortedRows {
    /// Sorts the rows, and writes the codes of the lone edges to `out`.
    pub(super) fn new(
        edges: &[u64],
        lengths: &[u32],
        out: &mut [u64],
        scratch: &mut Scratch,
    ) -> Self {
        let (mut rows, mut starts) =
            (scratch.indices.take(out.len()), scratch.indices.take(out.len()));
        let (mut count, mut start) = (0, 0);
        for (row, (out, &length)) in out.iter_mut().zip(lengths).enumerate() {
            *out = lone(edges.get(start as usize).copied().unwrap_or(0));
            (rows[count], starts[count]) = (row as u32, start);
            count += usize::from(length != 1);
            start += length;
        }
        let spelled = |index: usize| {
            &edges[starts[index] as usize..][..lengths[rows[index] as usize] as usize]
        };
        let (mut numbers, mut lists) = (scratch.words.take(count), Lists::new(scratch));
        scratch.repeats.first_lists(spelled, &mut numbers[..count]);
        for index in 0..count {
            let first = numbers[index] as usize;
            numbers[index] = if first == index { lists.len() as u64 } else { numbers[first] };
            if first == index {
                let start = lists.words.len();
                lists.words.extend_from_slice(spelled(index));
                sort(&mut lists.words[start..]);
                lists.close();
            }
        }
        scratch.indices.give(starts);
        Self { rows, numbers, count, lists }
    }

    /// Lets `merge` replace each run of edges that agree in their high halves.
    #[inline]
    pub(super) fn merge(
        &mut self,
        scratch: &mut Scratch,
        mut merge: impl FnMut(&[u64], &mut Vec<u64>),
    ) {
        let mut merged = Lists::new(scratch);
        for index in 0..self.lists.len() {
            let mut rest = self.lists.get(index);
            while let [first, others @ ..] = rest {
                let same = others.iter().take_while(|&other| (other ^ first) >> 32 == 0).count();
                if same == 0 {
                    merged.words.push(*first)
                } else {
                    merge(&rest[..=same], &mut merged.words)
                }
                rest = &others[same..];
            }
            merged.close();
        }
        std::mem::replace(&mut self.lists, merged).release(scratch);
    }

    /// Drops repeated edges.
    pub(super) fn dedup(&mut self) {
        let Lists { words, ends } = &mut self.lists;
        let (mut read, mut written) = (0, 0);
        for end in &mut ends[1..] {
            // No edge has all bits set.
            let mut last = u64::MAX;
            for index in read..*end as usize {
                let word = words[index];
                words[written] = word;
                written += usize::from(word != last);
                last = word;
            }
            read = std::mem::replace(end, written as u32) as usize;
        }
    }

    /// Writes the codes of the other rows to `out`.
    pub(super) fn finish(self, out: &mut [u64], scratch: &mut Scratch) {
        let Self { rows, numbers, count, lists } = self;
        let mut buffer = scratch.words.take(lists.len());
        let codes = &mut buffer[..lists.len()];
        scratch.repeats.first_lists(|index| lists.get(index), codes);
        for (index, code) in codes.iter_mut().enumerate() {
            *code = if let [edge] = *lists.get(index) { lone(edge) } else { *code << 1 };
        }
        rows[..count]
            .iter()
            .zip(&numbers)
            .for_each(|(&row, &list)| out[row as usize] = codes[list as usize]);
        scratch.words.give(buffer);
        lists.release(scratch);
        scratch.words.give(numbers);
        scratch.indices.give(rows);
    }
}

/// Short lists go through a fixed network of comparisons, which has no branch to mispredict.
#[inline]
fn sort(words: &mut [u64]) {
    #[inline]
    fn by_network<const SIZE: usize>(words: &mut [u64], pairs: &[(usize, usize)]) {
        let mut all: [u64; SIZE] =
            std::array::from_fn(|index| words.get(index).copied().unwrap_or(u64::MAX));
        for &(low, high) in pairs {
            (all[low], all[high]) = (all[low].min(all[high]), all[low].max(all[high]));
        }
        words.iter_mut().zip(all).for_each(|(word, sorted)| *word = sorted);
    }
    // Batcher's odd-even merge sort.
    #[rustfmt::skip]
    const PAIRS: [(usize, usize); 19] = [
        (0, 1), (2, 3), (0, 2), (1, 3), (1, 2), (4, 5), (6, 7), (4, 6), (5, 7), (5, 6),
        (0, 4), (1, 5), (2, 6), (3, 7), (2, 4), (3, 5), (1, 2), (3, 4), (5, 6),
    ];
    match words.len() {
        0..=4 => by_network::<4>(words, &PAIRS[..5]),
        5..=8 => by_network::<8>(words, &PAIRS),
        _ => words.sort_unstable(),
    }
}

#[cfg(test)]
mod tests {
    /// A network that sorts every list of zeros and ones sorts every list.
    #[test]
    fn the_networks_sort() {
        for length in 0..=9 {
            for bits in 0..1_u64 << length {
                let mut words: Vec<u64> = (0..length).map(|index| bits >> index & 1).collect();
                super::sort(&mut words);
                assert!(words.is_sorted());
                assert_eq!(words.iter().sum::<u64>(), u64::from(bits.count_ones()));
            }
        }
    }
}
