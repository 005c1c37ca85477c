//! What every column can do, and what a pass over columns must provide.

use std::ops::Range;

use super::edges::Edges;
use super::ids::Ids;
use super::rows::Rows;
use super::scratch::Scratch;
use crate::Merge;

/// The values of one functor, one per row.
pub trait Column: Clone + Send + Sync {
    /// Computes one word for each of the rows, bottom-up.
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]);

    /// Lists the states that occur in the rows, each beside the owner of its row if there are owners.
    fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors);

    /// A column of just these rows, in this order.
    fn select(&self, rows: Rows<'_>) -> Self;

    /// Keeps some runs of rows, in this order.
    fn keep(&mut self, runs: &[Range<u32>]) {
        *self = self.select(Rows::List(&Vec::from_iter(runs.iter().cloned().flatten())));
    }

    /// Adds the rows of a column of the same functor, matching labels by value and moving its
    /// states up by `shift`.
    fn append(&mut self, other: &Self, shift: u32);

    /// Replaces each state by its entry in `map`. Values are out of normal form until they are
    /// merged, unless the map is injective.
    fn rename(&mut self, map: &[u32]);

    /// Hands each collection to `visitor`, the inner ones first.
    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor);

    /// How much is stored.
    fn size(&self) -> Size;

    /// Whether it is plain from its table that all rows are equal.
    #[inline]
    fn is_uniform(&self) -> bool {
        false
    }
}

/// Something to do to the collections of a column.
pub trait LayerVisitor {
    fn visit<E: Merge, C: Column>(&mut self, edges: &mut Edges<E>, items: &mut C);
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
    pub(super) scratch: Scratch,
    pub(super) sources: Vec<u32>,
    pub(super) targets: Vec<u32>,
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

    /// The targets alone, which costs far less.
    #[inline]
    pub(crate) fn targets_of(&mut self, column: &impl Column, states: &[u32]) -> &[u32] {
        self.targets.clear();
        column.successors(Rows::of(states), &[], self);
        &self.targets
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
    pub(super) fn cells(cells: usize) -> Self {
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
