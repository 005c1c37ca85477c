//! A model as it was written. Which functor it has is not known here.

use proc_macro2::{Span, TokenStream};

pub struct Model {
    /// Without the prelude, the compiler knows no `#[diagnostic]` attributes.
    pub has_prelude: bool,
    pub functor: TokenStream,
    pub initial: Initial,
    pub states: Vec<(StateName, Value)>,
}

pub enum Initial {
    States(Vec<StateName>),
    Distribution(Span, Vec<(StateName, Value)>),
}

pub struct StateName {
    pub text: String,
    pub span: Span,
}

pub struct Value {
    pub span: Span,
    pub content: Content,
    /// It is the count of 1 that a member without one has.
    pub is_implied: bool,
}

pub enum Content {
    /// A Rust expression that has the value's own type.
    Rust(TokenStream),
    /// A word, a number or a string: a state, a symbol, a label or a weight, as the functor decides.
    Atom(Atom),
    Compound(Notation, Vec<Value>),
    /// A mistake that has been reported.
    Invalid,
}

pub struct Atom {
    pub notation: Notation,
    /// As it was written, since a number can also be a name.
    pub name: String,
    pub number: Option<Number>,
}

pub struct Number {
    /// In the spelling that the library reads.
    pub text: String,
    /// `None` if it has an imaginary part.
    pub real: Option<Real>,
}

/// What is known of a real number before the library reads it.
#[derive(Clone, Copy)]
pub struct Real {
    pub is_negative: bool,
    pub is_integer: bool,
    pub is_decimal: bool,
    /// Numerator and denominator of the magnitude, unless they are too large or may be rounded.
    pub exact: Option<(u128, u128)>,
    /// Those of a fraction of any size, modulo a prime.
    pub residues: (u128, u128),
    /// The magnitude; NaN for a fraction whose parts an `f64` cannot hold.
    pub approximate: f64,
}

/// How a value is spelled. Each notation has a marker type of the same name in the library.
#[derive(PartialEq, Eq, Hash)]
pub enum Notation {
    Word,
    Text,
    Number,
    /// `_`.
    Blank,
    Expression,
    Tuple(usize),
    Injection(usize),
    /// A symbol and the number of its arguments.
    Term(String, usize),
    List,
    /// `{}`.
    Empty,
    /// `{v, w}`.
    Members,
    /// `{k: v}`; keys and values alternate.
    Entries,
    /// `{v, w: 2}`, with a count of 1 filled in where there is none.
    Counts,
    /// `shape {label: v}`: the shape, then labels and values in turn.
    Shaped,
    /// `shape {v, w}`.
    ShapedMembers,
}

impl Notation {
    /// How many kinds of parts a value of this notation has.
    pub fn slots(&self) -> usize {
        match self {
            Self::Tuple(count) | Self::Term(_, count) => *count,
            Self::Expression | Self::Injection(_) | Self::List | Self::Members => 1,
            Self::Entries | Self::Counts | Self::ShapedMembers => 2,
            Self::Shaped => 3,
            _ => 0,
        }
    }

    /// The kind of the part with this index.
    pub fn slot(&self, part: usize) -> usize {
        match self {
            Self::Shaped if part > 0 => 1 + (part - 1) % 2,
            Self::ShapedMembers => part.min(1),
            _ => part % self.slots(),
        }
    }
}

impl Value {
    pub fn atom(&self) -> Option<&Atom> {
        if let Content::Atom(atom) = &self.content { Some(atom) } else { None }
    }

    pub fn real(&self) -> Option<Real> {
        self.atom()?.number.as_ref()?.real
    }
}
