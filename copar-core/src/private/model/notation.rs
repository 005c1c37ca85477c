//! How a value can be spelled, and which spellings each kind of functor admits.

pub struct FoundWord;
pub struct FoundText;
pub struct FoundNumber;
/// `_`.
pub struct FoundBlank;
/// A Rust expression.
pub struct FoundExpression;
pub struct FoundTuple<const PARTS: usize>;
pub struct FoundInjection<const INDEX: usize>;
pub struct FoundTerm<const SYMBOL: u128, const ARITY: usize>;
/// `[v, w]`.
pub struct FoundList;
/// `{}`.
pub struct FoundEmpty;
/// `{v, w}`.
pub struct FoundMembers;
/// `{k: v}`.
pub struct FoundEntries;
/// `{v, w: 2}`.
pub struct FoundCounts;
/// `shape {label: v}`.
pub struct FoundShaped;
/// `shape {v, w}`.
pub struct FoundShapedMembers;

macro_rules! admitted {
    ($($name:ident: $($notation:ident)* => $message:tt;)+) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "written here")]
        pub trait $name {}
        $(
            #[diagnostic::do_not_recommend]
            impl $name for $notation {}
        )*
    )+};
}

admitted! {
    FitsState: FoundWord FoundText FoundNumber FoundBlank => "expected the name of a state";
    FitsElement: FoundWord FoundText FoundNumber FoundBlank FoundExpression => "expected an element of a finite set";
    FitsSymbol: FoundWord FoundText FoundNumber FoundBlank => "expected a symbol, as in `leaf` or `node(v, w)`";
    FitsExponent: FoundEmpty FoundEntries => "expected a value for each key, as in `{{a: v, b: w}}`";
    FitsSequence: FoundList => "expected a sequence, as in `[v, w]`";
    // A weight in a set breaks a rule, which has a message of its own.
    FitsSet: FoundEmpty FoundMembers FoundEntries FoundCounts => "expected a set, as in `{{v, w}}`";
    FitsBag: FoundEmpty FoundMembers FoundEntries FoundCounts => "expected a bag, as in `{{v, w}}` or `{{v: 2}}`";
    FitsDistribution: FoundEmpty FoundEntries
        => "expected a distribution, with a weight for each member, as in `{{v: 1/3, w: 2/3}}`";
    FitsWeights: FoundEmpty FoundEntries
        => "expected a weighted map, with a weight for each member, as in `{{v: 2, w: 3}}`";
}

#[diagnostic::do_not_recommend]
impl<const SYMBOL: u128, const ARITY: usize> FitsSymbol for FoundTerm<SYMBOL, ARITY> {}

#[diagnostic::on_unimplemented(
    message = "expected a tuple of {FACTORS} factors, with none missing and none extra",
    label = "written here"
)]
pub trait FitsProduct<const FACTORS: usize> {}

#[diagnostic::do_not_recommend]
impl<const FACTORS: usize> FitsProduct<FACTORS> for FoundTuple<FACTORS> {}

#[diagnostic::on_unimplemented(
    message = "expected a summand `inj i v`, with `i` in the range 0..{SUMMANDS}",
    label = "written here"
)]
pub trait FitsSum<const SUMMANDS: usize> {}
