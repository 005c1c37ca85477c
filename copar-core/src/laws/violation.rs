//! The laws, and the report that one is broken.

use std::fmt;

/// What a monoid or a functor must obey.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Law {
    /// Adding the neutral element changes nothing.
    Neutrality,
    /// `a + b` is `b + a`.
    Commutativity,
    /// `(a + b) + c` is `a + (b + c)`.
    Associativity,
    /// [`Monoid::SUBTRACT`](crate::Monoid::SUBTRACT) undoes an addition.
    Subtraction,
    /// Adding or merging keeps the sum of the fingerprints.
    Fingerprint,
    /// The shape and the edges of a value, in any order, determine it.
    Decoding,
    /// Merging states changes neither the shape nor the labels on the edges to other states.
    Uniformity,
    /// `merge` turns the labels on the edges to the members of a class into those that F(q) of the
    /// value has on its edges to the class.
    Merge,
    /// The keys of `update` are equal just when the values are, under F(q).
    Update,
    /// There is a sample, so that the other laws are put to a test.
    Samples,
}

/// A broken law. Its message names the law, and prints the values that break it.
#[derive(Clone)]
pub struct Violation {
    law: Law,
    evidence: String,
}

impl Law {
    pub(super) fn broken(self, evidence: String) -> Violation {
        Violation { law: self, evidence }
    }

    pub(super) fn demand(
        self,
        holds: bool,
        evidence: impl FnOnce() -> String,
    ) -> Result<(), Violation> {
        if holds { Ok(()) } else { Err(self.broken(evidence())) }
    }
}

impl Violation {
    /// The law that is broken.
    pub fn law(&self) -> Law {
        self.law
    }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Neutrality => "the law of the neutral element",
            Self::Commutativity => "commutativity",
            Self::Associativity => "associativity",
            Self::Subtraction => "the law of subtraction",
            Self::Fingerprint => "the law that fingerprints add up",
            Self::Decoding => "the law that shape and edges determine the value",
            Self::Uniformity => "uniformity",
            Self::Merge => "the `merge` axiom",
            Self::Samples => "testing on at least one sample",
            Self::Update => "the law that `update` agrees with F(q)",
        })
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is broken: {}", self.law, self.evidence)
    }
}

/// The same as `Display`, because tests show errors this way.
impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Violation {}
