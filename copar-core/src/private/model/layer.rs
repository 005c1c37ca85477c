//! The basic functors: the built-in ones, each in its own spelling, and users' by their encoding.

use std::cell::Cell;
use std::ops::Deref;

use super::notation::{
    self, FoundBlank, FoundCounts, FoundEmpty, FoundEntries, FoundList, FoundMembers, FoundShaped,
    FoundShapedMembers,
};
use super::question::{Part, Queried, has_parts};
use super::rule::{NoWeights, Probabilities, obeys};
use super::scalar::{Only, ScalarStore};
use super::{Spelled, Store, Written};
use crate::column::LayerColumn;
use crate::functors::{Bag, Distribution, Layer, Powerset, Seq, Unit, Weighted};
use crate::system::NameList;
use crate::weight::Addition;
use crate::{Encoding, Error, Merge, Rational};

/// Labels, and the items that their edges lead to.
type Edges<E> = Result<Vec<(<E as Encoding>::Label, &'static Spelled)>, Error>;

/// Reads the edges of a built-in functor.
type Spelling<E> = fn(&ScalarStore<<E as Encoding>::Label>, &Spelled) -> Edges<E>;

/// The store of a basic functor. Only for a built-in one is it a [`Queried`]; for any other,
/// `open` falls through to [`EncodingStore`].
pub struct LayerStore<E: Encoding, S> {
    inner: EncodingStore<E, S>,
    built_in: Cell<Option<Spelling<E>>>,
}

/// The store of a functor that is written as `shape {label: v}`.
pub struct EncodingStore<E: Encoding, S> {
    shapes: ScalarStore<E::Shape>,
    labels: ScalarStore<E::Label>,
    items: S,
}

impl<E: Merge, F: Written> Written for Layer<E, F> {
    type Store = LayerStore<E, F::Store>;
}

impl<E: Encoding, S: Default> Default for LayerStore<E, S> {
    fn default() -> Self {
        let (shapes, labels, items) = Default::default();
        Self { inner: EncodingStore { shapes, labels, items }, built_in: Cell::new(None) }
    }
}

impl<E: Encoding, S> Deref for LayerStore<E, S> {
    type Target = EncodingStore<E, S>;

    fn deref(&self) -> &Self::Target {
        &self.inner
    }
}

/// What stands for a shape or a label that is not written.
const BLANK: Spelled = Spelled::Name("_");

impl<E: Merge, S: Store> Store for LayerStore<E, S> {
    type Column = LayerColumn<E, S::Column>;

    fn read(
        &self,
        value: &Spelled,
        column: &mut Self::Column,
        states: &NameList,
    ) -> Result<(), Error> {
        let (shape, value) = match *value {
            Spelled::Shaped(shape, edges) => (shape, edges),
            _ => (&BLANK, value),
        };
        let spelling = self.built_in.get();
        for (label, item) in spelling.unwrap_or(labelled::<E>)(&self.labels, value)? {
            let label = column.edges.intern(label);
            column.edges.push_edge(label);
            self.items.read(item, &mut column.items, states)?;
        }
        column.edges.close_row(self.shapes.value(shape)?)?;
        if spelling.is_none() { column.edges.check_last_row_decodes() } else { Ok(()) }
    }
}

/// `{label: v}`, or `{v}` if there is only one label.
fn labelled<E: Encoding>(labels: &ScalarStore<E::Label>, value: &Spelled) -> Edges<E> {
    match value {
        Spelled::Parts(items) => {
            items.iter().map(|item| Ok((labels.value(&BLANK)?, item))).collect()
        }
        _ => value.entries().map(|(label, item)| Ok((labels.value(label)?, item))).collect(),
    }
}

/// `{v: weight}`.
fn weighted<E: Encoding>(weights: &ScalarStore<E::Label>, value: &Spelled) -> Edges<E> {
    value.entries().map(|(item, weight)| Ok((weights.value(weight)?, item))).collect()
}

pub trait BuiltIn: Encoding<Shape = Unit> {
    const SPELLING: Spelling<Self>;
}

impl<E: BuiltIn, S> Queried for LayerStore<E, S> {
    fn open(&self) -> &Self {
        self.shapes.admit(FoundBlank);
        self.built_in.set(Some(E::SPELLING));
        self
    }
}

impl BuiltIn for Powerset {
    const SPELLING: Spelling<Self> =
        |_, value| Ok(value.parts().iter().map(|item| (Unit, item)).collect());
}

impl<S> LayerStore<Powerset, S> {
    pub fn admit(&self, _: impl notation::FitsSet) {}
}

obeys!([S] LayerStore<Powerset, S>: NoWeights);

has_parts!([S] LayerStore<Powerset, S>; FoundMembers, 0 => items: S;);

impl BuiltIn for Seq {
    const SPELLING: Spelling<Self> = |_, value| Ok((0..).zip(value.parts()).collect());
}

impl<S> LayerStore<Seq, S> {
    pub fn admit(&self, _: impl notation::FitsSequence) {}
}

has_parts!([S] LayerStore<Seq, S>; FoundList, 0 => items: S;);

impl BuiltIn for Bag {
    const SPELLING: Spelling<Self> = |counts, value| match value {
        Spelled::Parts(items) => Ok(items.iter().map(|item| (1, item)).collect()),
        _ => weighted::<Self>(counts, value),
    };
}

impl<S> LayerStore<Bag, S> {
    pub fn admit(&self, _: impl notation::FitsBag) {}
}

has_parts!([S] LayerStore<Bag, S>;
    FoundMembers, 0 => items: S;
    FoundEntries, 0 => items: S;
    FoundEntries, 1 => labels: ScalarStore<u64>;
    FoundCounts, 0 => items: S;
    FoundCounts, 1 => labels: ScalarStore<u64>;
);

impl BuiltIn for Distribution {
    const SPELLING: Spelling<Self> = |weights, value| {
        let weights = weights.probabilities(value.entries().map(|(_, weight)| weight))?;
        Ok(weights.into_iter().zip(value.entries().map(|(item, _)| item)).collect())
    };
}

impl<S> LayerStore<Distribution, S> {
    pub fn admit(&self, _: impl notation::FitsDistribution) {}
}

obeys!([S] LayerStore<Distribution, S>: Probabilities);

has_parts!([S] LayerStore<Distribution, S>;
    FoundEntries, 0 => items: S;
    FoundEntries, 1 => labels: ScalarStore<Rational>;
);

impl<M: Addition> BuiltIn for Weighted<M> {
    const SPELLING: Spelling<Self> = weighted::<Self>;
}

/// Keeps a nested type out of the message about a weighted map.
pub trait Weights: Encoding {}

impl<M: Addition> Weights for Weighted<M> {}

impl<E: Weights, S> LayerStore<E, S> {
    pub fn admit(&self, _: impl notation::FitsWeights) {}
}

has_parts!([M: Addition, S] LayerStore<Weighted<M>, S>;
    FoundEntries, 0 => items: S;
    FoundEntries, 1 => labels: ScalarStore<M::Weight>;
);

impl<E: Encoding, S> Queried for EncodingStore<E, S> {}

impl<E: Encoding, S> EncodingStore<E, S> {
    pub fn admit(&self, found: impl FitsEncoding<E>) {
        found.provide(&self.shapes, &self.labels);
    }
}

has_parts!([E: Encoding, S] EncodingStore<E, S>;
    FoundMembers, 0 => items: S;
    FoundEntries, 0 => labels: ScalarStore<E::Label>;
    FoundEntries, 1 => items: S;
    FoundShaped, 0 => shapes: ScalarStore<E::Shape>;
    FoundShaped, 1 => labels: ScalarStore<E::Label>;
    FoundShaped, 2 => items: S;
    FoundShapedMembers, 0 => shapes: ScalarStore<E::Shape>;
    FoundShapedMembers, 1 => items: S;
);

#[diagnostic::on_unimplemented(
    message = "expected the encoding of a `{E}`, as in `shape {{label: v}}`",
    label = "written here",
    note = "a shape or a label can be left out only if its type is `Unit` or `()`"
)]
pub trait FitsEncoding<E: Encoding> {
    fn provide(&self, shapes: &ScalarStore<E::Shape>, labels: &ScalarStore<E::Label>);
}

macro_rules! leaves_out {
    ($($notation:ty: [$($part:ident),*] |$shapes:pat_param, $labels:pat_param| $($store:ident)*;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<E: Encoding<$($part: Only),*>> FitsEncoding<E> for $notation {
            fn provide(&self, $shapes: &ScalarStore<E::Shape>, $labels: &ScalarStore<E::Label>) {
                $($store.admit(FoundBlank);)*
            }
        }
    )+};
}

leaves_out! {
    FoundShaped: [] |_, _|;
    FoundShapedMembers: [Label] |_, labels| labels;
    FoundEmpty: [Shape] |shapes, _| shapes;
    FoundEntries: [Shape] |shapes, _| shapes;
    FoundMembers: [Shape, Label] |shapes, labels| shapes labels;
}
