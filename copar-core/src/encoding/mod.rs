//! The basic functors: their encodings, their `merge` and their refinement interfaces.

mod bag;
mod by_merge;
mod distribution;
mod powerset;
pub(crate) mod ranges;
mod sequence;
mod sum_tree;
mod sums;
mod unit;
mod weighted;

use std::hash::Hash;

use copar_syntax::{Name, Operator};

pub use bag::Bag;
pub use by_merge::ByMerge;
pub use distribution::Distribution;
pub use powerset::Powerset;
pub use ranges::{Ranges, Span, Symbol};
pub use sequence::Seq;
pub use unit::Unit;
pub use weighted::Weighted;

use crate::weight::short_type_name;
use crate::{Error, Label};

/// A functor of your own, given by its *encoding*: a value is a shape and a bag of labelled edges.
///
/// With [`Merge`], the type can be applied anywhere in an expression, as in `2 × Mine(D(X))`.
/// Two laws must hold, which [`laws::encoding`](crate::laws::encoding) tests:
///
/// - The shape and the edges, in any order, determine the value.
/// - The encoding is *uniform*: when states are merged, the shape stays, and so do the labels on
///   the edges to any state that was not merged.
///
/// ```
/// use std::collections::BTreeMap;
///
/// use copar_core::functors::{ByMerge, Unit};
/// use copar_core::{Coalgebra, Encoding, Merge, functor};
///
/// /// A partial map from letters to states.
/// struct Sparse;
///
/// impl Encoding for Sparse {
///     type Value<S> = BTreeMap<char, S>;
///     type Shape = Unit;
///     type Label = char;
///
///     fn encode<S>(map: BTreeMap<char, S>, mut edge: impl FnMut(char, S)) -> Unit {
///         map.into_iter().for_each(|(letter, state)| edge(letter, state));
///         Unit
///     }
///
///     fn decode<S>(_: &Unit, edges: Vec<(char, S)>) -> Option<BTreeMap<char, S>> {
///         Some(edges.into_iter().collect())
///     }
/// }
///
/// impl Merge for Sparse {
///     type Refinement = ByMerge<Self>;
///
///     // Two letters stay two edges when their targets become one.
///     fn merge(_: &mut Vec<char>) {}
/// }
///
/// let system: Coalgebra<functor!(2 * Sparse(X))> =
///     "2 × Sparse(X)\n p: (0, {a: q})\n q: (0, {a: p})\n r: (0, {b: p})".parse()?;
/// assert_eq!(system.partition().class_count(), 2);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a functor that can be applied",
    note = "declare it with `functor!`, or implement `Encoding` and `Merge` for it"
)]
pub trait Encoding: Sized {
    /// A value whose states have the type `S`.
    type Value<S>;

    /// What a value holds besides its edges; [`Unit`] if nothing.
    type Shape: Label;

    /// What an edge carries.
    type Label: Label;

    /// Calls `edge` once for each edge of `value`, and returns its shape.
    ///
    /// It runs once for each value that enters a system. Several edges may lead to one state, as
    /// [`Merge::merge`] is applied to them afterwards.
    fn encode<S>(value: Self::Value<S>, edge: impl FnMut(Self::Label, S)) -> Self::Shape;

    /// The value with this shape and these edges, or `None` if there is none.
    ///
    /// The edges come in any order. Only text and `coalgebra!` can bring a shape and edges that are
    /// no value, and both refuse them.
    fn decode<S>(shape: &Self::Shape, edges: Vec<(Self::Label, S)>) -> Option<Self::Value<S>>;

    /// Refuses a value that the Rust type admits but the functor does not. It runs once for each
    /// value that enters a system.
    ///
    /// # Errors
    ///
    /// Whatever is wrong with the value, made with [`Error::invalid_value`].
    fn check<'a>(
        _shape: &Self::Shape,
        _labels: impl Iterator<Item = &'a Self::Label> + Clone,
    ) -> Result<(), Error>
    where
        Self::Label: 'a,
    {
        Ok(())
    }

    /// What the functor line of a file calls this functor. By default, the name of the type.
    fn name() -> &'static str {
        short_type_name::<Self>()
    }

    /// The edges that `decode` wants for a stored one. A bag needs this, as it cannot clone an `S`.
    #[doc(hidden)]
    fn unmerge(label: &Self::Label) -> impl Iterator<Item = Self::Label> {
        std::iter::once(label.clone())
    }

    /// Whether the labels of every value count up from 0, so that its items in order tell all.
    #[doc(hidden)]
    const IS_SEQUENCE: bool = false;

    /// The labels, if they are rational numbers that add.
    #[doc(hidden)]
    fn rationals(_labels: &[Self::Label]) -> Option<&[crate::Rational]> {
        None
    }

    /// The labels, if they are ranges of letters.
    #[doc(hidden)]
    fn spans(_labels: &[Self::Label]) -> Option<&[Span]> {
        None
    }

    #[doc(hidden)]
    fn operator() -> Operator {
        Operator::Named(Name::new(Self::name()))
    }
}

/// What becomes of the edges of an [`Encoding`] when states are merged.
///
/// [`Encoding`] has an example. An implementation that breaks the law of [`merge`](Self::merge)
/// gives unspecified results; [`laws::encoding`](crate::laws::encoding()) tests it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a functor that can be applied",
    note = "declare it with `functor!`, or implement `Encoding` and `Merge` for it"
)]
pub trait Merge: Encoding {
    /// The interface that the incremental engine uses. [`ByMerge<Self>`] is always right, but only
    /// one of your own gives the O(m log n) bound.
    ///
    /// What the built-in functors name here, and its `Weight` and `Key`, may change in any release.
    type Refinement: Refinement<Self>;

    /// Turns the labels on the edges to the members of a class into those on the edges to the class.
    ///
    /// The labels are a bag: their order must not matter. The empty bag stays empty. The library's
    /// time bounds assume that this takes time linear in the bag.
    fn merge(labels: &mut Vec<Self::Label>);

    /// An image of a label whose sum over a bag, modulo 2<sup>61</sup> − 1, `merge` does not change.
    /// So labels that all have one must merge to labels that do.
    ///
    /// If every label has one, the signature engine skips [`merge`](Self::merge). Bags that share
    /// a sum cost time, never correctness.
    fn fingerprint(_label: &Self::Label) -> Option<u64> {
        None
    }
}

/// The *refinement interface* of a functor: how a state's view changes when a block is split.
///
/// A state keeps a weight for each compound block C into which it has edges. When a part S is split
/// off C, [`update`](Self::update) sees only the edges into S. If it takes time linear in those,
/// minimization takes O(m log n). `self` is made once per run and can hold what the weights share.
///
/// ```
/// use copar_core::functors::{Powerset, Unit};
/// use copar_core::Refinement;
///
/// /// For sets, it is enough to count the edges into each block.
/// #[derive(Default)]
/// struct Counts;
///
/// impl Refinement<Powerset> for Counts {
///     type Weight = usize;
///     type Key = (bool, bool);
///
///     fn init(&mut self, _: &Unit, labels: &[Unit]) -> usize {
///         labels.len()
///     }
///
///     fn update(&mut self, labels: &[Unit], rest: &mut usize) -> (usize, (bool, bool)) {
///         *rest -= labels.len();
///         (labels.len(), (!labels.is_empty(), *rest > 0))
///     }
/// }
///
/// // Both members lie in S, so none is left in C∖S.
/// let mut weight = Counts.init(&Unit, &[Unit, Unit]);
/// assert_eq!(Counts.update(&[Unit, Unit], &mut weight), (2, (true, false)));
/// ```
pub trait Refinement<E: Encoding>: Default {
    /// What a state remembers of its edges into one compound block.
    type Weight;

    /// What a state looks like through "in S / in C∖S / outside C".
    ///
    /// It is only compared among states that look alike through "in C / outside C", so it may leave
    /// out whatever that view already fixes.
    type Key: Eq + Hash;

    /// The weight for the block of all states, given all the labels of a value.
    fn init(&mut self, shape: &E::Shape, labels: &[E::Label]) -> Self::Weight;

    /// Given the labels on the edges into S, which may be none, turns the `weight` for C into that
    /// for C∖S, and returns the weight for S and the key.
    fn update(
        &mut self,
        labels: &[E::Label],
        weight: &mut Self::Weight,
    ) -> (Self::Weight, Self::Key);
}
