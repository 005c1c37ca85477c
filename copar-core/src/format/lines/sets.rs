//! Columns whose edges all have one label.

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
    let mut edges = Edges::<E>::default();
    edges.intern(label);
    edges.shapes.table.intern(Unit);
    edges.offsets.0 = offsets;
    let rows = edges.offsets.rows();
    edges.shapes.ids = Ids::Zeros(rows);
    edges.labels.ids = Ids::Zeros(edges.offsets.0[rows] as usize);
    edges
}
