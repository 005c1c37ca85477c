//! How a value can be spelled, and which spellings each kind of functor admits.

pub struct Word;
pub struct Text;
pub struct Number;
/// `_`.
pub struct Blank;
/// A Rust expression.
pub struct Expression;
pub struct Tuple<const PARTS: usize>;
pub struct Injection<const INDEX: usize>;
pub struct Term<const SYMBOL: u128, const ARITY: usize>;
/// `[v, w]`.
pub struct List;
/// `{}`.
pub struct Empty;
/// `{v, w}`.
pub struct Members;
/// `{k: v}`.
pub struct Entries;
/// `{v, w: 2}`.
pub struct Counts;
/// `shape {label: v}`.
pub struct Shaped;
/// `shape {v, w}`.
pub struct ShapedMembers;

macro_rules! admitted {
    ($($name:ident: $($form:ident)* => $message:tt;)+) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "written here")]
        pub trait $name {}
        $(
            #[diagnostic::do_not_recommend]
            impl $name for $form {}
        )*
    )+};
}

admitted! {
    OfState: Word Text Number Blank => "expected the name of a state";
    OfElement: Word Text Number Blank Expression => "expected an element of a finite set";
    OfSymbol: Word Text Number Blank => "expected a symbol, as in `leaf` or `node(v, w)`";
    OfExponent: Empty Entries => "expected a value for each key, as in `{{a: v, b: w}}`";
    OfSequence: List => "expected a sequence, as in `[v, w]`";
    // A weight in a set breaks a rule, which has a message of its own.
    OfSet: Empty Members Entries Counts => "expected a set, as in `{{v, w}}`";
    OfBag: Empty Members Entries Counts => "expected a bag, as in `{{v, w}}` or `{{v: 2}}`";
    OfDistribution: Empty Entries
        => "expected a distribution, with a weight for each member, as in `{{v: 1/3, w: 2/3}}`";
    OfWeights: Empty Entries
        => "expected a weighted map, with a weight for each member, as in `{{v: 2, w: 3}}`";
}

#[diagnostic::do_not_recommend]
impl<const SYMBOL: u128, const ARITY: usize> OfSymbol for Term<SYMBOL, ARITY> {}

#[diagnostic::on_unimplemented(
    message = "expected a tuple of {FACTORS} factors, with none missing and none extra",
    label = "written here"
)]
pub trait OfProduct<const FACTORS: usize> {}

#[diagnostic::do_not_recommend]
impl<const FACTORS: usize> OfProduct<FACTORS> for Tuple<FACTORS> {}

#[diagnostic::on_unimplemented(
    message = "expected a summand `inj i v`, with `i` in the range 0..{SUMMANDS}",
    label = "written here"
)]
pub trait OfSum<const SUMMANDS: usize> {}
