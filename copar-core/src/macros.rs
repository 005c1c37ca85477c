//! The macros. Each hands `$crate` to its procedural body, so that the dependency can be renamed.

/// Declares the type of a system: what one step from a state looks like.
///
/// Write the expression as a string, or as tokens with `*` for `×`. As items, the macro declares
/// type aliases, which take a visibility, attributes and parameters. In place of a type it takes
/// one expression. Give a long one an item: in a signature, Clippy counts it as a complex type.
///
/// ```
/// use copar_core::{Coalgebra, functor};
///
/// functor! {
///     /// A choice of actions, each leading to a distribution.
///     pub Segala<A> = "P(A × D(X))";
///     pub Lts<A> = P(A * X);
/// }
///
/// fn same(system: Coalgebra<Segala<char>>) -> Coalgebra<functor!(Lts<char>(D(X)))> {
///     system
/// }
/// ```
///
/// # Expressions and their values
///
/// `^` binds more tightly than `×`, and `×` more tightly than `+`. Below, `F` and `G` are any
/// expressions, and `f` and `g` the types of their values.
///
/// | Expression | Meaning | Value |
/// |---|---|---|
/// | `X` | a state | [`State`](crate::State), or your own type in `explore` |
/// | `1`, `2`, `n` | the numbers below it | `()`, `bool`, `u32` |
/// | `N`, `Z` | a number | `u64`, `i64` |
/// | `Q`, `R`, `C` | an exact number | [`Rational`](crate::Rational), [`Complex`](crate::Complex) |
/// | `Action`, `my::Pair<u8>` | a [`Label`](crate::Label) | that type |
/// | `{a, b}` | a finite set | a generated enum |
/// | `{leaf, node(F, F)}` | a signature | a generated enum |
/// | `F × G` | a product of up to 12 | `(f, g)` |
/// | `F + G` | a coproduct of up to 12 | [`Sum2<f, g>`](crate::functors::Sum2) |
/// | `F^3`, `F^{a, b}`, `F^Letter` | one `F` per element of a [`Finite`](trait@crate::Finite) set | `[f; n]` |
/// | `P(F)`, `B(F)`, `Seq(F)` | a set, a bag, a sequence | `Vec<f>` |
/// | `D(F)` | a distribution | `Vec<(f, Rational)>` |
/// | `Z^F`, `(N, max)^F`, `(Word, or)^F`, `Mine^F` | weights in a [`Monoid`](crate::Monoid) | `Vec<(f, weight)>` |
/// | `Lts<A>(F)`, `Mine(F)` | a declared functor or an [`Encoding`](crate::Encoding), with `F` for `X` | its value |
///
/// These letters keep their meaning beside types of your own that are called the same. Reach such
/// a type by a path, as in `self::P`. A Rust type is always a label, so `Option<X>` or `Vec<X>` is an
/// error, whose message says which functor to write.
///
/// # Generated types
///
/// Braces generate enums, so they need the item form. The enums have the item's visibility.
///
/// - The finite sets of an item `Name` are `NameSet`, `NameSet2`, `NameSet3` and so on, in the
///   order of their opening braces. Its signatures are `NameTerm`, `NameTerm2` and so on. Equal
///   braces in one item are one type under several names.
/// - The enum of a signature has one parameter for each distinct argument, in order: the type of
///   that argument's values.
/// - A variant is its name in `UpperCamelCase`, after a `_` if it starts with a digit. A name that
///   gives no new variant this way, such as `"+"`, is `At0`, `At1` and so on, by its position.
///
/// They derive `Clone`, `Copy`, `Debug`, `Eq`, `Ord` and `Hash`, and whatever a `#[derive]` on the
/// item adds. A set also implements `Display`, `FromStr` and [`Finite`](trait@crate::Finite).
///
/// ```
/// use copar_core::{Coalgebra, State, functor};
///
/// functor! { Tree = {red, black} * {leaf(N), node(X, X)}; }
///
/// let tree = Coalgebra::<Tree>::from_values([
///     (TreeSet::Black, TreeTerm::Node(1, 1)),
///     (TreeSet::Red, TreeTerm::Leaf(7)),
/// ])?;
/// let leaf = tree.state("1").unwrap();
/// let (_, term): (TreeSet, TreeTerm<u64, State>) = tree.value(leaf).unwrap();
/// assert_eq!(term, TreeTerm::Leaf(7));
/// # Ok::<(), copar_core::Error>(())
/// ```
#[macro_export]
macro_rules! functor {
    ($($input:tt)*) => {
        $crate::__macros::functor! { $crate $($input)* }
    };
}

/// Writes a [`Coalgebra`](crate::Coalgebra) in Rust source, checked when it is compiled.
///
/// First come the type of the functor and `;`. Then `@initial a, b;` or `@initial {a: 1/3, b: 2/3};`
/// may follow, and then one `name: value` per state. States are numbered in that order. A name is
/// a word, a numeral or a string.
///
/// ```
/// use copar_core::{coalgebra, functor};
///
/// functor! { Segala<A> = "P(A × D(X))"; }
///
/// let game = coalgebra! { Segala<String>;
///     @initial start;
///     start: {("flip", {heads: 1/2, tails: 0.5})},
///     heads: {("rest", {start: 1})},
///     tails: {(#("REST".to_lowercase()), {start: 1})},
/// };
/// assert_eq!(game.minimize().system().state_count(), 2);
/// ```
///
/// # Values
///
/// | Functor | Value |
/// |---|---|
/// | `X`, `{a, b}` | a name |
/// | `2`, `n` | `0`, `1`, …; for `2` also `false` and `true` |
/// | a label, a number or a weight | a literal, a path such as `Action::Send(1)`, or `#(expression)` |
/// | product, coproduct | `(v, w)`; `inj 0 v` |
/// | `F^{a, b}`, `F^2` | `{a: v, b: w}`; `{0: v, 1: w}`; each key once, in any order |
/// | signature, `Seq` | `leaf`, `node(v, w)`; `[v, w]` |
/// | `P`, `B` | `{v, w}`; a bag also `{v: 2}` |
/// | `D`, `M^` | `{v: 0.5, w: 1/2}`; repeated keys add; `0xff` for `Word`, `1.5 + 2i` for `C` |
/// | an [`Encoding`](crate::Encoding) | `shape {label: v}`, without a shape or labels that are [`Unit`](crate::functors::Unit) |
///
/// A bare `word` or `word(…)` is always a state or a symbol, never a variable. A string becomes any
/// label that is `From<&'static str>`. Numbers are exact, by the rules of the text format.
/// Expressions are evaluated once, in the order in which they are written.
///
/// # Mistakes
///
/// An undefined state, a value of the wrong shape, a label of the wrong type or literal
/// probabilities that do not sum to 1 are errors at that token, also under `cargo check`.
///
/// The messages need an attribute that `#![no_implicit_prelude]` hides. In such a module, start the
/// input with that same line: all mistakes are still errors, but some messages say less.
///
/// # Panics
///
/// Only for what the compiler cannot know: if the result of an expression is wrong for its place,
/// such as a probability that spoils its distribution; if your own `Encoding` refuses a value; or
/// if numbers pass a limit, such as integer weights whose sum overflows. To get these as errors,
/// use a [`Builder`](crate::Builder).
#[macro_export]
macro_rules! coalgebra {
    ($($input:tt)*) => {
        $crate::__macros::coalgebra! { $crate $($input)* }
    };
}
