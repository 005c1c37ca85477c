//! The types that `functor!` expands to, and how their values enter and leave columns.

mod agreement;
mod constant;
mod dynamic;
mod dynamic_value;
mod finite;
mod layer;
mod layout;
mod power;
mod product;
pub(crate) mod signature;
mod state;
mod sum;

use std::borrow::Cow;

use copar_syntax::Expr;

pub(crate) use agreement::agree;
pub use constant::Const;
pub use dynamic::Dynamic;
pub use dynamic_value::DynamicValue;
pub use finite::{Element, Finite, Numeral};
pub use layer::Layer;
pub use power::{Keys, Power};
pub use product::Product;
pub use signature::Signature;
pub use state::X;
pub use sum::{Sum, Sum2, Sum3, Sum4, Sum5, Sum6, Sum7, Sum8, Sum9, Sum10, Sum11, Sum12};

use crate::Error;
use crate::column::{ByDebug, ByDisplay, Describe, Fill, Silent};

/// The type of a system: what one step from a state looks like.
///
/// Write one with `functor!`, or use [`Dynamic`] for one that a file names. This trait is for
/// bounds only: all but [`Value`](Self::Value) is hidden and may change, so an implementation of
/// your own is not supported. To add a functor of your own, implement [`Encoding`](crate::Encoding) and
/// [`Merge`](crate::Merge).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a functor",
    note = "write one with `functor!`, as in `functor!(P(String * X))`"
)]
pub trait Functor: Sized {
    /// One step, as ordinary Rust, with an `S` wherever a state occurs.
    type Value<S>;

    #[doc(hidden)]
    type Column: Describe<Silent>;

    /// Whether `expr` holds for every system of this type, and is not merely a default.
    #[doc(hidden)]
    const DECLARED: bool = true;

    #[doc(hidden)]
    fn expr() -> Expr;

    /// An empty column for `expr`.
    #[doc(hidden)]
    fn column() -> Self::Column;

    /// An empty column for an expression, which agrees with `expr` if that is declared.
    #[doc(hidden)]
    fn column_for(_: &Expr) -> Result<Self::Column, Error> {
        Ok(Self::column())
    }

    /// The rows of a column for one expression, as a column for a second that agrees with it.
    #[doc(hidden)]
    fn lay_out<'a>(
        column: &'a Self::Column,
        _rows: usize,
        _exprs: [&Expr; 2],
    ) -> Result<Cow<'a, Self::Column>, Error> {
        Ok(Cow::Borrowed(column))
    }

    /// Makes room for this many more rows, as far as their size is known.
    #[doc(hidden)]
    fn reserve(_: &mut Self::Column, _rows: usize) {}

    /// Adds a row. After an error the earlier rows can still be selected, but none can be added.
    #[doc(hidden)]
    fn push<S>(
        column: &mut Self::Column,
        value: Self::Value<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error>;

    #[doc(hidden)]
    fn value<S>(
        column: &Self::Column,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> Self::Value<S>;
}

/// What can be applied to an argument in `functor!`, as in `Lts<A>(D(X))` or `Mine(X)`.
///
/// Like [`Functor`], it is not for you to implement: every [`Merge`](crate::Merge) has it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a functor that can be applied",
    note = "declare it with `functor!`, or implement `Encoding` and `Merge` for it"
)]
pub trait Compose {
    /// This functor with `G` in place of `X`.
    type Of<G>;
}

/// Declares a bound that holds for the functors whose labels have some ability.
macro_rules! ability {
    ($(#[$attribute:meta])* $name:ident: $bound:path) => {
        $(#[$attribute])*
        pub trait $name: Functor<Column: $bound> {}

        #[diagnostic::do_not_recommend]
        impl<F: Functor<Column: $bound>> $name for F {}
    };
}

ability! {
    /// A functor whose labels and weights all implement `Display`, so its systems can be written.
    #[diagnostic::on_unimplemented(
        message = "a label or weight of this system does not implement `Display`"
    )]
    Printable: Describe<ByDisplay>
}

ability! {
    /// A functor whose labels and weights all implement `FromStr`, so its systems can be read.
    #[diagnostic::on_unimplemented(
        message = "a label or weight of this system does not implement `FromStr`"
    )]
    Parsable: Fill
}

ability! {
    /// A functor whose labels and weights all implement `Debug`, so they can be shown to a person.
    #[diagnostic::on_unimplemented(
        message = "a label or weight of this system does not implement `Debug`"
    )]
    Inspectable: Describe<ByDebug>
}
