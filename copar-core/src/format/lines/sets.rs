//! Columns that are made of whole arrays, and not row by row.

use super::WeightColumn;
use crate::column::{Edges, Ids, LayerColumn, StateColumn};
use crate::functors::{Distribution, Powerset, Unit};
use crate::{Merge, Rational};

/// The column whose row `r` is the set of the items from `offsets[r]` to `offsets[r + 1]`.
pub(crate) fn sets<C>(offsets: Vec<u32>, items: C) -> LayerColumn<Powerset, C> {
    LayerColumn { edges: uniform_edges(offsets, Unit), items }
}

/// The column whose row `r` leads to `states[r]` with probability 1.
pub(crate) fn certain(states: StateColumn) -> WeightColumn<Distribution> {
    let offsets = (0..=states.0.len() as u32).collect();
    LayerColumn { edges: uniform_edges(offsets, Rational::ONE), items: states }
}

fn uniform_edges<E: Merge<Shape = Unit>>(offsets: Vec<u32>, label: E::Label) -> Edges<E> {
    let mut edges = with_rows(Edges::<E>::default(), offsets);
    edges.intern(label);
    edges.labels.ids = Ids::Zeros(edges.offsets.0[edges.offsets.rows()] as usize);
    edges
}

/// Cuts the edges into rows that the functor is known to admit.
pub(crate) fn with_rows<E: Merge<Shape = Unit>>(
    mut edges: Edges<E>,
    offsets: Vec<u32>,
) -> Edges<E> {
    edges.offsets.0 = offsets;
    edges.shapes.table.intern(Unit);
    edges.shapes.ids = Ids::Zeros(edges.offsets.rows());
    edges
}
