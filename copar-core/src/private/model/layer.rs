//! The basic functors: the built-in ones, each in its own spelling, and users' by their encoding.

use std::cell::Cell;
use std::ops::Deref;

use super::form::{self, Blank, Counts, Empty, Entries, List, Members, Shaped, ShapedMembers};
use super::place::{Part, Place, has_parts};
use super::rule::{NoWeights, Obeys, Probabilities};
use super::scalar::{Only, Scalars};
use super::{Node, Store, Written};
use crate::column::LayerColumn;
use crate::functors::{Bag, Distribution, Layer, Powerset, Seq, Unit, Weighted};
use crate::system::NameList;
use crate::weight::Addition;
use crate::{Encoding, Error, Merge, Rational};

/// Labels, and the items that their edges lead to.
type Edges<E> = Result<Vec<(<E as Encoding>::Label, &'static Node)>, Error>;

/// Reads the edges of a built-in functor.
type Spelling<E> = fn(&Scalars<<E as Encoding>::Label>, &Node) -> Edges<E>;

/// The store of a basic functor. Only for a built-in one is it a [`Place`]; for any other,
/// `open` falls through to [`Encoded`].
pub struct Layered<E: Encoding, S> {
    inner: Encoded<E, S>,
    built_in: Cell<Option<Spelling<E>>>,
}

/// The store of a functor that is written as `shape {label: v}`.
pub struct Encoded<E: Encoding, S> {
    shapes: Scalars<E::Shape>,
    labels: Scalars<E::Label>,
    items: S,
}

impl<E: Merge, F: Written> Written for Layer<E, F> {
    type Store = Layered<E, F::Store>;
}

impl<E: Encoding, S: Default> Default for Layered<E, S> {
    fn default() -> Self {
        let (shapes, labels, items) = Default::default();
        Self { inner: Encoded { shapes, labels, items }, built_in: Cell::new(None) }
    }
}

impl<E: Encoding, S> Deref for Layered<E, S> {
    type Target = Encoded<E, S>;

    fn deref(&self) -> &Self::Target {
        &self.inner
    }
}

/// What stands for a shape or a label that is not written.
const BLANK: Node = Node::Name("_");

impl<E: Merge, S: Store> Store for Layered<E, S> {
    type Column = LayerColumn<E, S::Column>;

    fn read(&self, node: &Node, column: &mut Self::Column, states: &NameList) -> Result<(), Error> {
        let (shape, node) = match *node {
            Node::Shaped(shape, edges) => (shape, edges),
            _ => (&BLANK, node),
        };
        let spelling = self.built_in.get();
        for (label, item) in spelling.unwrap_or(labelled::<E>)(&self.labels, node)? {
            let label = column.edges.intern(label);
            column.edges.push_edge(label);
            self.items.read(item, &mut column.items, states)?;
        }
        column.edges.close_row(self.shapes.value(shape)?)?;
        if spelling.is_none() { column.edges.check_last_row_decodes() } else { Ok(()) }
    }
}

/// `{label: v}`, or `{v}` if there is only one label.
fn labelled<E: Encoding>(labels: &Scalars<E::Label>, node: &Node) -> Edges<E> {
    match node {
        Node::Parts(items) => items.iter().map(|item| Ok((labels.value(&BLANK)?, item))).collect(),
        _ => node.entries().map(|(label, item)| Ok((labels.value(label)?, item))).collect(),
    }
}

/// `{v: weight}`.
fn weighted<E: Encoding>(weights: &Scalars<E::Label>, node: &Node) -> Edges<E> {
    node.entries().map(|(item, weight)| Ok((weights.value(weight)?, item))).collect()
}

pub trait BuiltIn: Encoding<Shape = Unit> {
    const SPELLING: Spelling<Self>;
}

impl<E: BuiltIn, S> Place for Layered<E, S> {
    fn open(&self) -> &Self {
        self.shapes.admit(Blank);
        self.built_in.set(Some(E::SPELLING));
        self
    }
}

impl BuiltIn for Powerset {
    const SPELLING: Spelling<Self> =
        |_, node| Ok(node.parts().iter().map(|item| (Unit, item)).collect());
}

impl<S> Layered<Powerset, S> {
    pub fn admit(&self, _: impl form::OfSet) {}
}

impl<S> Obeys<NoWeights> for Layered<Powerset, S> {}

has_parts!([S] Layered<Powerset, S>; Members, 0 => items: S;);

impl BuiltIn for Seq {
    const SPELLING: Spelling<Self> = |_, node| Ok((0..).zip(node.parts()).collect());
}

impl<S> Layered<Seq, S> {
    pub fn admit(&self, _: impl form::OfSequence) {}
}

has_parts!([S] Layered<Seq, S>; List, 0 => items: S;);

impl BuiltIn for Bag {
    const SPELLING: Spelling<Self> = |counts, node| match node {
        Node::Parts(items) => Ok(items.iter().map(|item| (1, item)).collect()),
        _ => weighted::<Self>(counts, node),
    };
}

impl<S> Layered<Bag, S> {
    pub fn admit(&self, _: impl form::OfBag) {}
}

has_parts!([S] Layered<Bag, S>;
    Members, 0 => items: S;
    Entries, 0 => items: S;
    Entries, 1 => labels: Scalars<u64>;
    Counts, 0 => items: S;
    Counts, 1 => labels: Scalars<u64>;
);

impl BuiltIn for Distribution {
    const SPELLING: Spelling<Self> = |weights, node| {
        let weights = weights.probabilities(node.entries().map(|(_, weight)| weight))?;
        Ok(weights.into_iter().zip(node.entries().map(|(item, _)| item)).collect())
    };
}

impl<S> Layered<Distribution, S> {
    pub fn admit(&self, _: impl form::OfDistribution) {}
}

impl<S> Obeys<Probabilities> for Layered<Distribution, S> {}

has_parts!([S] Layered<Distribution, S>;
    Entries, 0 => items: S;
    Entries, 1 => labels: Scalars<Rational>;
);

impl<M: Addition> BuiltIn for Weighted<M> {
    const SPELLING: Spelling<Self> = weighted::<Self>;
}

impl<M: Addition, S> Layered<Weighted<M>, S> {
    pub fn admit(&self, _: impl form::OfWeights) {}
}

has_parts!([M: Addition, S] Layered<Weighted<M>, S>;
    Entries, 0 => items: S;
    Entries, 1 => labels: Scalars<M::Weight>;
);

impl<E: Encoding, S> Place for Encoded<E, S> {}

impl<E: Encoding, S> Encoded<E, S> {
    pub fn admit<Form: OfEncoding<E>>(&self, _: Form) {
        Form::provide(&self.shapes, &self.labels);
    }
}

has_parts!([E: Encoding, S] Encoded<E, S>;
    Members, 0 => items: S;
    Entries, 0 => labels: Scalars<E::Label>;
    Entries, 1 => items: S;
    Shaped, 0 => shapes: Scalars<E::Shape>;
    Shaped, 1 => labels: Scalars<E::Label>;
    Shaped, 2 => items: S;
    ShapedMembers, 0 => shapes: Scalars<E::Shape>;
    ShapedMembers, 1 => items: S;
);

#[diagnostic::on_unimplemented(
    message = "expected the encoding of a `{E}`, as in `shape {{label: v}}`",
    label = "written here",
    note = "a shape or a label can be left out only if its type is `Unit` or `()`"
)]
pub trait OfEncoding<E: Encoding> {
    fn provide(shapes: &Scalars<E::Shape>, labels: &Scalars<E::Label>);
}

macro_rules! leaves_out {
    ($($form:ty: [$($part:ident),*] |$shapes:pat_param, $labels:pat_param| $($store:ident)*;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<E: Encoding<$($part: Only),*>> OfEncoding<E> for $form {
            fn provide($shapes: &Scalars<E::Shape>, $labels: &Scalars<E::Label>) {
                $($store.admit(Blank);)*
            }
        }
    )+};
}

leaves_out! {
    Shaped: [] |_, _|;
    ShapedMembers: [Label] |_, labels| labels;
    Empty: [Shape] |shapes, _| shapes;
    Entries: [Shape] |shapes, _| shapes;
    Members: [Shape, Label] |shapes, labels| shapes labels;
}
