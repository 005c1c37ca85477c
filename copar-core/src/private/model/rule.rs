//! Rules whose breach the macro can see, but of which only the functor knows where they hold.

use std::marker::PhantomData;

/// A store at which the rule holds.
pub trait Obeys<Rule> {
    /// The type that the message about a breach names.
    type Culprit;
}

/// Says that a rule holds at a store, and that its message names no type.
macro_rules! obeys {
    ([$($generics:tt)*] $store:ty: $rule:ty) => {
        impl<$($generics)*> $crate::__macros::model::rule::Obeys<$rule> for $store {
            type Culprit = $crate::__macros::model::rule::ModelMistake;
        }
    };
}
pub(super) use obeys;

/// The answer to a breach. Where the rule does not hold, the culprit is `()`.
///
/// It is made of the standard library's types, since a trait that the macro declares names it.
pub type Verdict<Culprit> = PhantomData<(PhantomData<Culprit>,)>;

/// A [`Verdict`] that tells how many arguments a symbol takes.
pub type ArityVerdict<Culprit, const EXPECTED: usize> =
    PhantomData<([(); EXPECTED], PhantomData<Culprit>)>;

pub struct ModelMistake;

pub struct DefinedStates;
pub struct DistinctKeys;
pub struct Integers;
pub struct NoNegatives;
pub struct NoWeights;
pub struct Probabilities;
pub struct Reals;

/// A number must fit the integer type of this kind.
pub struct Range<const SIGNED: bool, const BITS: u32>;

/// For each rule, the bound that turns a verdict into an error.
pub(super) mod excused {
    use super::{ArityVerdict, Verdict};

    #[diagnostic::on_unimplemented(
        message = "wrong arity: the number of arguments of this symbol is {EXPECTED}",
        label = "written here"
    )]
    pub trait ExcusedFromArity<const EXPECTED: usize> {
        fn confirm(_: ArityVerdict<Self, EXPECTED>) {}
    }

    #[diagnostic::do_not_recommend]
    impl<const EXPECTED: usize> ExcusedFromArity<EXPECTED> for () {}

    macro_rules! messages {
        ($($name:ident => $message:tt;)+) => {$(
            #[diagnostic::on_unimplemented(message = $message, label = "written here")]
            pub trait $name {
                fn confirm(_: Verdict<Self>) {}
            }

            #[diagnostic::do_not_recommend]
            impl $name for () {}
        )+};
    }

    messages! {
        ExcusedFromDeclaration => "this is not a functor of `functor!`, or has a label that is not `Clone + Eq + Hash + Send + Sync`";
        ExcusedFromDefinedStates => "undefined state";
        ExcusedFromDistinctKeys => "this key is repeated";
        ExcusedFromIntegers => "this is a fraction, but the weights or labels here are integers";
        ExcusedFromKnownNames => "unknown element or symbol: it is not in `{Self}`";
        ExcusedFromNoNegatives => "this is negative, but the weights or labels here are natural numbers";
        ExcusedFromNoWeights => "a plain set takes no weight: write `{{v, w}}`, or use `B`, `D` or `M^` in place of `P`";
        ExcusedFromProbabilities => "probabilities must not be negative, and must sum to 1";
        ExcusedFromRange => "this is out of range: the weights or labels here have the type `{Self}`";
        ExcusedFromReals => "this is imaginary, but the weights or labels here are real";
    }
}
