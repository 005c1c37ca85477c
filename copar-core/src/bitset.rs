//! A set of numbers below a bound, one bit each.

#[derive(Clone, Default)]
pub(crate) struct BitSet(Vec<u64>);

impl BitSet {
    pub(crate) fn empty(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)])
    }

    pub(crate) fn full(bound: usize) -> Self {
        let mut words = vec![u64::MAX; bound / 64];
        words.push((1 << (bound % 64)) - 1);
        Self(words)
    }

    /// Raises the bound.
    pub(crate) fn grow(&mut self, bound: usize) {
        self.0.resize(bound.div_ceil(64), 0);
    }

    #[inline]
    pub(crate) fn contains(&self, member: u32) -> bool {
        self.0[member as usize / 64] >> (member % 64) & 1 == 1
    }

    /// Adds a member and tells whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, member: u32) -> bool {
        let word = &mut self.0[member as usize / 64];
        let before = *word;
        *word |= 1 << (member % 64);
        *word != before
    }

    #[inline]
    pub(crate) fn remove(&mut self, member: u32) {
        self.0[member as usize / 64] &= !(1 << (member % 64));
    }

    /// Appends the members in ascending order.
    pub(crate) fn list(&self, out: &mut Vec<u32>) {
        list_bits(self.0.iter().copied(), out);
    }

    /// Moves all members of `other` here.
    pub(crate) fn absorb(&mut self, other: &mut Self) {
        self.0
            .iter_mut()
            .zip(&mut other.0)
            .for_each(|(ours, theirs)| *ours |= std::mem::take(theirs));
    }

    /// Empties the set, and appends in ascending order those members that `filter` has too.
    pub(crate) fn drain(&mut self, filter: &Self, out: &mut Vec<u32>) {
        list_bits(
            self.0.iter_mut().zip(&filter.0).map(|(word, filter)| std::mem::take(word) & filter),
            out,
        );
    }
}

fn list_bits(words: impl Iterator<Item = u64>, out: &mut Vec<u32>) {
    // Writing members a block at a time, past the last one, saves a mispredicted branch per word.
    const BLOCK: usize = 4;
    let (mut buffer, mut count) = ([0; 1024], 0);
    for (index, mut word) in words.enumerate().filter(|&(_, word)| word != 0) {
        let end = count + word.count_ones() as usize;
        while count < end {
            for member in &mut buffer[count..count + BLOCK] {
                *member = index as u32 * 64 + word.trailing_zeros();
                word &= word.wrapping_sub(1);
            }
            count += BLOCK;
        }
        count = end;
        if count + 64 > buffer.len() {
            out.extend_from_slice(&buffer[..std::mem::take(&mut count)]);
        }
    }
    out.extend_from_slice(&buffer[..count]);
}
