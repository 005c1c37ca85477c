//! A view of any column without its types, for code that is not worth compiling once per functor:
//! writers, explanations, and the set-up of the incremental engine.

use std::fmt::{Debug, Display};

use super::interface::interface_of;
use super::merger::Merger;
use super::sum::Variants;
use super::{Column, Edges, Exact, Ids, Interface, Offsets, Rows, Scratch};
use crate::Merge;

/// A column whose labels can be spelled in some style.
pub trait Describe<Style> {
    fn outline(&self) -> Outline<'_>;
}

/// A way to turn a label into text.
pub trait Style<T> {
    fn spell(label: &T) -> String;
}

/// Spells nothing, and so asks nothing of the labels.
pub struct Silent;

pub struct ByDisplay;

/// Spells by `Debug`, without the quotes around a plain string or character.
pub struct ByDebug;

impl<T> Style<T> for Silent {
    fn spell(_: &T) -> String {
        String::new()
    }
}

impl<T: Display> Style<T> for ByDisplay {
    fn spell(label: &T) -> String {
        label.to_string()
    }
}

impl<T: Debug> Style<T> for ByDebug {
    fn spell(label: &T) -> String {
        unquote(format!("{label:?}"))
    }
}

fn unquote(debug: String) -> String {
    let mut text = String::new();
    if debug.starts_with('"')
        && copar_syntax::read_quoted(&debug, &mut text).ok() == Some(debug.len())
    {
        return text;
    }
    match debug.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(character) if character.chars().count() == 1 => character.to_owned(),
        _ => debug,
    }
}

pub struct Outline<'a> {
    column: &'a dyn Coded,
    pub(crate) form: Form<'a>,
}

/// It has the same tree as the functor's expression. A signature is a sum whose parts are products,
/// but for the symbols without arguments, which are `Finite`.
pub(crate) enum Form<'a> {
    State(&'a [u32]),
    /// Places in the list of elements that the expression gives.
    Finite(&'a Ids),
    Label(Spelled<'a>),
    Product(Vec<Outline<'a>>),
    Sum {
        variants: &'a Variants,
        parts: Vec<Outline<'a>>,
    },
    /// Row `r` is the items from `r * arity` on.
    Power {
        arity: usize,
        items: Box<Outline<'a>>,
    },
    Layer(Box<LayerOutline<'a>>),
}

/// Labels by number, and their texts.
pub(crate) struct Spelled<'a> {
    pub(crate) ids: &'a Ids,
    /// Every number is below this.
    pub(crate) count: usize,
    /// The type has only one value.
    pub(crate) is_unit: bool,
    pub(crate) text: Box<dyn Fn(u32) -> String + 'a>,
}

impl Spelled<'_> {
    pub(crate) fn text_at(&self, row: usize) -> String {
        (self.text)(self.ids.get(row))
    }
}

type MergedTexts<'a> = Box<dyn Fn(&[u32]) -> Vec<String> + 'a>;

/// Edge `i` has label `i` and leads to item `i`.
pub(crate) struct LayerOutline<'a> {
    pub(crate) shapes: Spelled<'a>,
    pub(crate) offsets: &'a Offsets,
    pub(crate) labels: Spelled<'a>,
    pub(crate) items: Outline<'a>,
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

trait Coded {
    fn codes(&self, rows: Rows<'_>, pass: &mut Exact<'_>, out: &mut [u64]);
}

impl<C: Column> Coded for C {
    fn codes(&self, rows: Rows<'_>, pass: &mut Exact<'_>, out: &mut [u64]) {
        self.evaluate(rows, pass, out);
    }
}

impl<'a> Outline<'a> {
    pub(super) fn new(column: &'a impl Column, form: Form<'a>) -> Self {
        Self { column, form }
    }

    /// One word per row, equal exactly for the rows whose values are equal up to `classes`.
    pub(crate) fn codes(&self, rows: Rows<'_>, classes: &[u32], scratch: &mut Scratch) -> Vec<u64> {
        let mut codes = vec![0; rows.len()];
        self.column.codes(rows, &mut Exact::new(classes, scratch), &mut codes);
        codes
    }
}

impl<'a> LayerOutline<'a> {
    pub(super) fn new<E: Merge, S>(edges: &'a Edges<E>, items: Outline<'a>) -> Self
    where
        S: Style<E::Shape> + Style<E::Label>,
    {
        let merged_texts = Box::new(|bag: &[u32]| {
            let mut labels =
                bag.iter().map(|&id| edges.labels.table[id as usize].clone()).collect();
            E::merge(&mut labels);
            labels.iter().map(S::spell).collect()
        });
        let (shapes, labels) = (edges.shapes.spelled::<S>(), edges.labels.spelled::<S>());
        Self { shapes, offsets: &edges.offsets, labels, items, rules: edges, merged_texts }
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
