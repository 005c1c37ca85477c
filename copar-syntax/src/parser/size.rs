//! Keeps a tree within the limits while it is built, so that no later walk has to.

use std::ops::Range;

use crate::{MAX_DEPTH, MAX_EXPONENT, MAX_PARTS, SyntaxError};

/// The worst path from the root of a tree to a leaf.
#[derive(Clone, Copy)]
pub(super) struct Size {
    depth: usize,
    exponents: usize,
}

impl Size {
    pub const LEAF: Self = Self { depth: 0, exponents: 1 };

    pub fn max(self, other: Self) -> Self {
        Self { depth: self.depth.max(other.depth), exponents: self.exponents.max(other.exponents) }
    }

    /// The size with one more functor on top.
    pub fn nested(self, place: Range<usize>) -> Result<Self, SyntaxError> {
        if self.depth == MAX_DEPTH {
            return Err(too_deep(place));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }

    /// The size with an exponent of `keys` elements on top.
    pub fn raised(self, keys: usize, place: Range<usize>) -> Result<Self, SyntaxError> {
        let exponents = self.exponents.saturating_mul(keys.max(1));
        if exponents > MAX_EXPONENT {
            let what =
                if keys > MAX_EXPONENT { "the" } else { "the product of this and the inner" };
            let message = format!("{what} exponent is larger than the limit of {MAX_EXPONENT}");
            return Err(SyntaxError::limit(place, message));
        }
        Self { exponents, ..self }.nested(place)
    }
}

pub(super) fn too_deep(place: Range<usize>) -> SyntaxError {
    let message = format!("the expression is nested deeper than the limit of {MAX_DEPTH} levels");
    SyntaxError::limit(place, message)
}

/// Refuses one more part where there are `count` already.
pub(super) fn room_for_part(count: usize, place: Range<usize>) -> Result<(), SyntaxError> {
    if count < MAX_PARTS {
        return Ok(());
    }
    let message = format!("more parts than the limit of {MAX_PARTS} in one product, sum or set");
    Err(SyntaxError::limit(place, message))
}
