//! Hashing of words. No answer depends on its quality, only the time that it takes.

// Binary digits of π, as constants without structure.
const PI: [u64; 4] =
    [0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7345, 0xa409_3822_299f_31d1, 0x082e_fa98_ec4e_6c89];

#[inline]
fn folded_product(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    product as u64 ^ (product >> 64) as u64
}

/// A hash of an ordered pair.
#[inline]
pub(crate) fn pair(left: u64, right: u64, seed: u64) -> u64 {
    folded_product(left ^ seed ^ PI[0], right ^ seed.rotate_left(32) ^ PI[1])
}

/// Spreads a small number over a whole word, as [`pair`] and [`scramble`] need it.
#[inline]
pub(crate) fn widen(number: u32) -> u64 {
    u64::from(number).wrapping_mul(PI[3])
}

/// A hash so far from linear that sums of hashes do not collide more often than by chance.
#[inline]
pub(crate) fn scramble(word: u64, seed: u64) -> u64 {
    folded_product(word ^ seed, PI[2])
}

/// Mixes a number into a word that is a hash already. Only the high bits are good.
#[inline]
pub(crate) fn combine(hash: u64, number: u32) -> u64 {
    hash.wrapping_add(number.into()).wrapping_mul(PI[2])
}

/// A hash whose high bits are good enough to place a word in a table.
#[inline]
pub(crate) fn spread(word: u64, seed: u64) -> u64 {
    folded_product(word ^ seed, PI[2]).wrapping_mul(PI[3])
}

/// A seed that no input can be prepared against.
pub(crate) fn fresh_seed() -> u64 {
    std::hash::BuildHasher::hash_one(&foldhash::quality::RandomState::default(), 0_u8)
}
