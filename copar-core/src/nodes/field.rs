//! The three traits.

use super::kit::{Column, Pushed};
use crate::Functor;

/// The place of a node in its list. Derive it for a struct around an unsigned integer.
///
/// For any other type, such as the index of an arena crate in a struct of yours, write the methods:
///
/// ```
/// use copar_core::Id;
///
/// # mod arena { #[derive(Clone, Copy)] pub struct Key(pub u16); }
/// #[derive(Clone, Copy, Id)]
/// #[copar(by_hand)]
/// struct Handle(arena::Key);
///
/// impl Id for Handle {
///     fn index(self) -> usize {
///         self.0.0.into()
///     }
///
///     fn from_index(index: usize) -> Option<Self> {
///         Some(Self(arena::Key(index.try_into().ok()?)))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an id",
    note = "wrap the number in a struct, and add `#[derive(Clone, Copy, copar_core::Id)]`"
)]
pub trait Id: Copy + Field<Self> {
    /// The place, counted from 0.
    fn index(self) -> usize;

    /// The id of a place, or `None` if the type has none for it.
    fn from_index(index: usize) -> Option<Self>;
}

/// A struct or an enum whose values lie in a list, and refer to each other by their places in it.
///
/// Two nodes are equal if they have the same variant and plain values, and their ids lead to equal
/// nodes, however far those are followed. [`dedup`](crate::dedup) merges them, also on cycles.
///
/// ```
/// use copar_core::{Id, Node, dedup};
///
/// #[derive(Clone, Copy, Debug, PartialEq, Id)]
/// struct TyId(u32);
///
/// #[derive(Debug, PartialEq, Node)]
/// #[copar(id = TyId)]
/// enum Ty {
///     Int,
///     List { head: TyId, tail: Option<TyId>, #[copar(skip)] line: u32 },
/// }
///
/// let list = |tail, line| Ty::List { head: TyId(0), tail: Some(TyId(tail)), line };
/// let (types, new_ids) = dedup(&[Ty::Int, list(2, 10), list(1, 20)])?;
/// assert_eq!(types, [Ty::Int, list(1, 10)]);
/// assert_eq!(new_ids, [0, 1, 1].map(TyId));
/// # Ok::<(), copar_core::Error>(())
/// ```
///
/// [`Field`] lists what a field can be, and [the derive](macro@crate::Node) its attributes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a node",
    note = "add `#[derive(copar_core::Node)]` and `#[copar(id = YourId)]`"
)]
pub trait Node: Field<Self::Id> {
    /// How it refers to other nodes.
    type Id: Id;
}

/// What a [`Node`](trait@Node) with ids of the type `I` can hold. It is for bounds only.
///
/// | A field | Is equal to another if |
/// |---|---|
/// | An id | the nodes are |
/// | A number, `bool`, `char`, `String`, `&str`, a path, a `Duration` or the like | the values are; floats by their bits |
/// | A type with `#[derive(Node)]`, a tuple, an array, `Option`, `Result`, `Box`, `Rc`, `Arc` | the parts are |
/// | `Vec`, `VecDeque`, a boxed slice | the items are, in order |
/// | `BTreeSet`, `HashSet` | each member has an equal one in the other |
/// | `BTreeMap`, `HashMap`, with keys that hold no id | the keys are, and the values of each |
/// | [`Bag`](super::Bag), [`Distribution`](super::Distribution), [`Weighted`](super::Weighted) | equal items have the same count or total weight |
#[diagnostic::on_unimplemented(
    message = "copar does not know whether `{Self}` holds an id",
    label = "not a known type of field",
    note = "if it holds none, add `#[copar(label)]` to compare it by `Eq`, or `#[copar(skip)]` to ignore it",
    note = "if it does, derive `Node` for it with the same `#[copar(id = …)]`; the keys of a map cannot be ids"
)]
pub trait Field<I>: Sized {
    /// The functor of the [system](crate::Coalgebra::from_nodes) whose values these are.
    type Functor: Functor;

    /// Adds a row, whose ids must be below `nodes`.
    #[doc(hidden)]
    fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed;

    #[doc(hidden)]
    fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self;
}
