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

    /// Empties the set, and appends the members in ascending order.
    pub(crate) fn drain(&mut self, out: &mut Vec<u32>) {
        list_bits(self.0.iter_mut().map(std::mem::take), out);
    }
}

fn list_bits(words: impl Iterator<Item = u64>, out: &mut Vec<u32>) {
    for (index, mut word) in words.enumerate() {
        out.extend((0..word.count_ones()).map(|_| {
            let member = index as u32 * 64 + word.trailing_zeros();
            word &= word - 1;
            member
        }));
    }
}
