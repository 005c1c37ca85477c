//! Composition through sorts: every inner value becomes a node that is refined like a state.
//!
//! The values of each collection are one sort, and those of each maximal polynomial part another,
//! whose edges are labelled by position. The states are the nodes of the first sort.

use std::ops::Range;

use crate::column::{Content, Interface, Outline, Variants, positional_interface};

pub(super) struct Sort<'a> {
    pub(super) outline: &'a Outline<'a>,
    /// Its row `r` is the node `nodes.start + r`.
    pub(super) nodes: Range<u32>,
    /// For a collection, where an edge leads; otherwise, where a row leads.
    targets: Targets<'a>,
}

/// The nodes that the rows of a column lead to.
enum Targets<'a> {
    None,
    State(&'a [u32]),
    /// Each row is a node, counted from this one.
    Sort(u32),
    Product(Vec<Targets<'a>>),
    Sum(&'a Variants, Vec<Targets<'a>>),
    Power(usize, Box<Targets<'a>>),
}

pub(super) fn sorts<'a>(outline: &'a Outline<'a>, states: usize) -> Vec<Sort<'a>> {
    let mut sorts = Vec::new();
    add_sort(outline, states, &mut sorts);
    sorts
}

fn add_sort<'a>(outline: &'a Outline<'a>, rows: usize, sorts: &mut Vec<Sort<'a>>) -> Targets<'a> {
    let (index, first) = (sorts.len(), sorts.last().map_or(0, |sort| sort.nodes.end));
    sorts.push(Sort { outline, nodes: first..first + rows as u32, targets: Targets::None });
    sorts[index].targets = match outline.layer() {
        Some(layer) => match outline.child(0).states() {
            Some(states) => Targets::State(states),
            None => add_sort(outline.child(0), layer.labels.ids.len(), sorts),
        },
        None => polynomial(outline, sorts),
    };
    Targets::Sort(first)
}

fn polynomial<'a>(outline: &'a Outline<'a>, sorts: &mut Vec<Sort<'a>>) -> Targets<'a> {
    let mut all = || outline.children.iter().map(|part| polynomial(part, sorts)).collect();
    match &outline.content {
        Content::Element(..) | Content::Label(_) => Targets::None,
        Content::State(states) => Targets::State(states),
        Content::Tuple | Content::Arguments => Targets::Product(all()),
        Content::Sum(variants, _) => Targets::Sum(variants, all()),
        Content::Power(arity, _) => {
            Targets::Power(*arity, Box::new(polynomial(outline.child(0), sorts)))
        }
        Content::Sequence(layer) | Content::Collection(layer) => {
            add_sort(outline, layer.offsets.rows(), sorts)
        }
    }
}

impl Targets<'_> {
    fn of(&self, row: usize, visit: &mut impl FnMut(u32)) {
        match self {
            Self::None => {}
            Self::State(states) => visit(states[row]),
            Self::Sort(first) => visit(first + row as u32),
            Self::Product(factors) => factors.iter().for_each(|factor| factor.of(row, visit)),
            Self::Sum(variants, parts) => {
                let (variant, row) = variants.get(row);
                parts[variant].of(row, visit);
            }
            Self::Power(arity, items) => {
                (0..*arity).for_each(|key| items.of(row * arity + key, visit))
            }
        }
    }
}

impl<'a> Sort<'a> {
    /// Gives `visit` the row, the label and the target node of every edge.
    pub(super) fn for_each_edge(&self, mut visit: impl FnMut(u32, u32, u32)) {
        for row in 0..self.nodes.len() {
            if let Some(layer) = self.outline.layer() {
                for edge in layer.offsets.of(row) {
                    let label = layer.labels.ids.get(edge);
                    self.targets.of(edge, &mut |target| visit(row as u32, label, target));
                }
            } else {
                let mut position = 0;
                self.targets.of(row, &mut |target| {
                    visit(row as u32, position, target);
                    position += 1;
                });
            }
        }
    }

    /// The refinement interface after `init`, given a bound on the labels of the edges.
    pub(super) fn interface(&self, labels: u32) -> Box<dyn Interface + 'a> {
        self.outline
            .layer()
            .map_or_else(|| positional_interface(labels), |layer| layer.rules.interface())
    }
}
