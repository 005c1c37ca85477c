//! The edges of a collection, and the rules of its functor, on the numbers of labels.

use copar_syntax::Operator;

use super::interface::{Interface, interface_of};
use super::spelling::{Spelled, Style};
use crate::Merge;
use crate::column::pass::merger::Merger;
use crate::column::storage::edges::Edges;
use crate::column::storage::offsets::Offsets;

type MergedTexts<'a> = Box<dyn Fn(&[u32]) -> Vec<String> + 'a>;

/// Edge `i` has label `i` and leads to item `i`.
pub(crate) struct LayerOutline<'a> {
    pub(crate) operator: Operator,
    pub(crate) shapes: Spelled<'a>,
    pub(crate) offsets: &'a Offsets,
    pub(crate) labels: Spelled<'a>,
    /// What the numbers of labels stand for, if those are rational weights that add.
    pub(crate) rationals: Option<&'a [crate::Rational]>,
    /// The same, if they are ranges of letters.
    pub(crate) spans: Option<&'a [crate::encoding::Span]>,
    pub(crate) rules: &'a dyn Rules,
    /// The texts of the labels that a bag of label numbers merges to.
    pub(crate) merged_texts: MergedTexts<'a>,
}

/// The rules of a basic functor, on the numbers of a column's labels.
pub(crate) trait Rules {
    /// Whether two bags merge to the same bag.
    fn merge_alike(&self, left: &[u32], right: &[u32]) -> bool;

    /// The refinement interface, with the weight of row `r` for the block of all items in slot `r`.
    fn interface(&self) -> Box<dyn Interface + '_>;
}

impl<'a> LayerOutline<'a> {
    pub(super) fn new<E: Merge, S>(edges: &'a Edges<E>, operator: Operator) -> Self
    where
        S: Style<E::Shape> + Style<E::Label>,
    {
        let merged_texts = Box::new(|bag: &[u32]| {
            let mut labels =
                bag.iter().map(|&id| edges.labels.table[id as usize].clone()).collect();
            E::merge(&mut labels);
            labels.iter().map(S::spell).collect()
        });
        let (shapes, labels) =
            (Spelled::new::<_, S>(&edges.shapes), Spelled::new::<_, S>(&edges.labels));
        let (rationals, spans) = (E::rationals(&edges.labels.table), E::spans(&edges.labels.table));
        Self {
            operator,
            shapes,
            offsets: &edges.offsets,
            labels,
            rationals,
            spans,
            rules: edges,
            merged_texts,
        }
    }
}

impl<E: Merge> Rules for Edges<E> {
    fn merge_alike(&self, left: &[u32], right: &[u32]) -> bool {
        let mut merger = Merger::<E>::new(&self.labels.table);
        let [left, right] = [left, right].map(|bag| {
            let mut merged = merger.merge(bag.iter().copied()).to_vec();
            merged.sort_unstable();
            merged
        });
        left == right
    }

    fn interface(&self) -> Box<dyn Interface + '_> {
        interface_of(self)
    }
}
