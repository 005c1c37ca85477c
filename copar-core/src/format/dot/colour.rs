//! A colour for each class, light enough for black text.

use std::fmt;

/// Easy to tell apart. Each is an odd number, and no computed colour is.
const FIRST: [u32; 12] = [
    0x9ec9f5, 0xffc27d, 0xa6e3a1, 0xf7a1a1, 0xcfb3f7, 0xfaf08b, 0x8fe5df, 0xf9bde7, 0xd1b799,
    0xd5d5d5, 0xc3cf6f, 0x8fa5c1,
];

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Colour(u32);

impl Colour {
    /// The first million classes all have different colours.
    pub(super) fn of_class(class: u32) -> Self {
        Self(FIRST.get(class as usize).copied().unwrap_or_else(|| {
            // An odd factor permutes the low 20 bits, and this one sends neighbours far apart.
            let bits = class.wrapping_mul(0x9_e9b5);
            let (red, green, blue) = (bits >> 13 & 0x7f, bits >> 6 & 0x7f, bits << 1 & 0x7f);
            0x80_80_80 | red << 16 | green << 8 | blue
        }))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", self.0)
    }
}

#[test]
fn classes_have_different_colours() {
    let colours: foldhash::HashSet<_> = (0..1_000_000).map(Colour::of_class).collect();
    assert_eq!(colours.len(), 1_000_000);
}
