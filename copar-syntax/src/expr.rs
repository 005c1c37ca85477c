//! The tree of a functor expression.

use std::ops::Range;

/// A functor expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// `X`.
    State,
    /// A number system as a constant.
    Number(Number),
    /// `n`: the numbers below `n`.
    Numeral(u32),
    /// `{a, b}`.
    Finite(Vec<Name>),
    /// `{leaf, node(X, X)}`. At least one symbol has arguments.
    Signature(Vec<Symbol>),
    /// A Rust type or, in a file, a set of labels.
    Named(Name),
    /// Two or more factors.
    Product(Vec<Expr>),
    /// Two or more summands.
    Sum(Vec<Expr>),
    /// `F^{a, b}`.
    Power(Box<Expr>, Exponent),
    /// `P(F)`, `M^F`, `Mine(F)`.
    Apply(Operator, Box<Expr>),
}

impl Expr {
    /// Whether `X` occurs anywhere in the expression.
    pub fn mentions_state(&self) -> bool {
        match self {
            Self::State => true,
            Self::Number(_) | Self::Numeral(_) | Self::Finite(_) | Self::Named(_) => false,
            Self::Signature(symbols) => {
                symbols.iter().flat_map(|symbol| &symbol.arguments).any(Self::mentions_state)
            }
            Self::Product(parts) | Self::Sum(parts) => parts.iter().any(Self::mentions_state),
            Self::Power(inner, _) | Self::Apply(_, inner) => inner.mentions_state(),
        }
    }
}

/// A built-in number system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    /// The natural numbers.
    N,
    /// The integers.
    Z,
    /// The rationals.
    Q,
    /// The reals, held as exact rationals.
    R,
    /// The complex numbers, held as pairs of exact rationals.
    C,
}

impl Number {
    /// The ASCII letter that stands for it.
    pub fn letter(self) -> &'static str {
        match self {
            Self::N => "N",
            Self::Z => "Z",
            Self::Q => "Q",
            Self::R => "R",
            Self::C => "C",
        }
    }

    pub(crate) fn from_letter(word: &str) -> Option<Self> {
        [Self::N, Self::Z, Self::Q, Self::R, Self::C].into_iter().find(|n| n.letter() == word)
    }
}

/// The finite set after a `^`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exponent {
    /// The numbers below this one.
    Numeral(u32),
    /// `{a, b}`.
    Finite(Vec<Name>),
    /// A Rust type or, in a file, whichever keys occur.
    Named(Name),
}

/// A functor that takes one argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `P`.
    Powerset,
    /// `B`.
    Bag,
    /// `D`.
    Distribution,
    /// `Seq`.
    Seq,
    /// `M^`.
    Weighted(Monoid),
    /// A functor that the user declared or implemented.
    Named(Name),
}

/// What the weights of `M^` are, and how they add.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Monoid {
    /// Ordinary addition.
    Sum(Number),
    /// `(N, max)` and the like; never of [`Number::C`].
    Max(Number),
    /// `(N, min)` and the like; never of [`Number::C`].
    Min(Number),
    /// `(Word, or)`.
    Or,
    /// `(Word, and)`.
    And,
    /// A Rust type.
    Named(Name),
}

/// One alternative of a signature.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// What the symbol is called.
    pub name: Name,
    /// Its arguments; none for a constant.
    pub arguments: Vec<Expr>,
}

/// A name and where it was written. Two names are equal when their texts are.
#[derive(Clone, Debug, Eq)]
pub struct Name {
    /// The name, without quotes or escapes.
    pub text: String,
    /// Its place in the source, in the tokenizer's units; empty if it has no source.
    pub place: Range<usize>,
}

impl Name {
    /// A name that was not read from any source.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), place: 0..0 }
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}
