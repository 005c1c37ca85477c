//! Storage: values lie in columns that mirror their functor, and are worked on a batch at a time.
//!
//! A column holds one value per *row*. A product has one column per factor, with the same rows; a
//! collection has offsets into the column of its items. A declared functor nests these types
//! statically. [`AnyColumn`] nests the same types at run time, at the price of one `match` per batch.

mod any;
mod constant;
mod edges;
mod exact;
mod fingerprint;
mod forms;
mod ids;
mod interface;
mod layer;
mod merger;
mod normal;
mod offsets;
mod outline;
pub(crate) mod parts;
mod power;
mod product;
mod repeats;
mod rows;
mod scratch;
mod sink;
mod state;
mod sum;

pub(crate) use any::{AnyColumn, AnyConstant, AnyLayer};
pub(crate) use constant::{FiniteColumn, LabelColumn};
pub(crate) use edges::Edges;
pub(crate) use exact::Exact;
pub(crate) use fingerprint::Fingerprint;
pub(crate) use ids::Ids;
pub(crate) use interface::{Interface, Touch, positional_interface};
pub(crate) use layer::LayerColumn;
pub(crate) use offsets::Offsets;
pub(crate) use outline::{
    ByDebug, ByDisplay, Describe, Form, LayerOutline, Outline, Silent, Spelled,
};
pub(crate) use parts::{Both, Parts, for_tuples};
pub(crate) use power::PowerColumn;
pub(crate) use product::ProductColumn;
pub(crate) use rows::{Rows, batch_size};
pub(crate) use scratch::Scratch;
pub(crate) use sink::{Fill, Intern, LayerSink, Sink};
pub(crate) use state::StateColumn;
pub(crate) use sum::{SumColumn, Variants};

use crate::Merge;

/// The values of one functor, one per row.
pub trait Column: Clone + Send + Sync + Describe<Silent> {
    /// Computes one word for each of the rows, bottom-up.
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]);

    /// Lists the states that occur in the rows, each beside the owner of its row.
    fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors);

    /// A column of just these rows, in this order.
    fn select(&self, rows: Rows<'_>) -> Self;

    /// Adds the rows of a column of the same functor, matching labels by value and moving its
    /// states up by `shift`.
    fn append(&mut self, other: &Self, shift: u32);

    /// Replaces each state by its entry in `map`. Values are out of normal form until `merge`,
    /// unless the map is injective.
    fn rename(&mut self, map: &[u32]);

    /// Brings every value into normal form: the edges to equal items are merged.
    fn merge(&mut self);

    /// How much is stored.
    fn size(&self) -> Size;

    /// The column without its types, with labels spelled in some style.
    fn outline_in<Style>(&self) -> Outline<'_>
    where
        Self: Describe<Style>,
    {
        Describe::<Style>::outline(self)
    }
}

/// A computation that gives equal words to values that are equal once states are replaced by their
/// classes. The columns decide what is combined, and the pass how.
pub trait Pass {
    fn scratch(&mut self) -> &mut Scratch;

    /// The classes of the states in `rows`.
    fn states(&mut self, states: &[u32], rows: Rows<'_>, out: &mut [u64]);

    /// The numbers of the constants in `rows`.
    fn constants(&mut self, ids: &Ids, rows: Rows<'_>, out: &mut [u64]);

    /// Combines two words per row into the first. It may overwrite the second.
    fn pair(&mut self, left: &mut [u64], right: &mut [u64]);

    /// Combines each run of `arity` words into one.
    fn sequences(&mut self, items: &mut [u64], arity: usize, out: &mut [u64]);

    /// Combines the words of the items of each row with the labels of their edges.
    fn collections<E: Merge>(&mut self, edges: &Edges<E>, batch: Batch<'_>, out: &mut [u64]);
}

/// Some rows of a collection, with the words of their items.
pub struct Batch<'a> {
    /// How many edges each row has.
    pub(crate) lengths: &'a [u32],
    /// The edges of the rows, one row after another.
    pub(crate) edges: Rows<'a>,
    /// One word for the item at the end of each of those edges.
    pub(crate) items: &'a mut [u64],
}

/// Edges from states to states, as [`Column::successors`] lists them.
#[derive(Default)]
pub struct Successors {
    scratch: Scratch,
    sources: Vec<u32>,
    targets: Vec<u32>,
}

impl Successors {
    /// The source and the target of each edge from some states.
    #[inline]
    pub(crate) fn of(&mut self, column: &impl Column, states: &[u32]) -> (&[u32], &[u32]) {
        self.sources.clear();
        self.targets.clear();
        column.successors(Rows::of(states), states, self);
        (&self.sources, &self.targets)
    }
}

/// How much a column stores.
#[derive(Clone, Copy, Default)]
pub struct Size {
    /// The occurrences of states.
    pub(crate) edges: usize,
    /// The rows of all leaves and collections, which is what a pass over everything costs.
    pub(crate) cells: usize,
    /// The rows of collections alone.
    pub(crate) collections: usize,
}

impl Size {
    fn cells(cells: usize) -> Self {
        Self { cells, ..Self::default() }
    }
}

impl std::ops::Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            edges: self.edges + other.edges,
            cells: self.cells + other.cells,
            collections: self.collections + other.collections,
        }
    }
}
