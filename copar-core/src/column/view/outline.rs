//! The described tree: each part of a functor's expression, with the column that holds its values.

use std::ops::Range;

use copar_syntax::{Expr, Name, Operator, Symbol};

use super::layer::LayerOutline;
use super::spelling::Spelled;
use crate::column::pass::exact::Exact;
use crate::column::storage::column::Column;
use crate::column::storage::ids::Ids;
use crate::column::storage::rows::Rows;
use crate::column::storage::scratch::Scratch;
use crate::column::storage::sum::Variants;

/// A value is a row. It has a *tag*, which is all that it says by itself, and *parts*.
pub struct Outline<'a> {
    column: &'a dyn Coded,
    /// For the arguments of a symbol, the signature.
    pub(crate) expr: &'a Expr,
    pub(crate) content: Content<'a>,
    /// One for each factor or variant; otherwise one for all items, if there are any.
    pub(crate) children: Vec<Self>,
    pub(crate) mentions_state: bool,
    /// The names of the arguments, if they are the fields of a user's type.
    pub(crate) fields: &'static [&'static str],
}

/// Lists of names are empty for whatever goes by number.
pub(crate) enum Content<'a> {
    State(&'a [u32]),
    Element(&'a Ids, &'a [Name]),
    Label(Spelled<'a>),
    Tuple,
    /// Those of a symbol, which may have none.
    Arguments,
    Sum(&'a Variants, &'a [Symbol]),
    /// With its arity. Row `r` is the items from `r * arity` on.
    Power(usize, &'a [Name]),
    Sequence(Box<LayerOutline<'a>>),
    /// Its parts have no order, and the edges to equal ones merge.
    Collection(Box<LayerOutline<'a>>),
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
    pub(super) fn new(
        column: &'a impl Column,
        expr: &'a Expr,
        content: Content<'a>,
        children: Vec<Self>,
    ) -> Self {
        let mentions_state =
            matches!(content, Content::State(_)) || children.iter().any(|it| it.mentions_state);
        Self { column, expr, content, children, mentions_state, fields: &[] }
    }

    /// One word per row, equal exactly for the rows whose values are equal up to `classes`.
    pub(crate) fn codes(&self, rows: Rows<'_>, classes: &[u32], scratch: &mut Scratch) -> Vec<u64> {
        let mut codes = vec![0; rows.len()];
        self.column.codes(rows, &mut Exact::new(classes, scratch), &mut codes);
        codes
    }

    pub(crate) fn states(&self) -> Option<&'a [u32]> {
        if let Content::State(states) = self.content { Some(states) } else { None }
    }

    /// The edges of a sequence or a collection.
    pub(crate) fn layer(&self) -> Option<&LayerOutline<'a>> {
        match &self.content {
            Content::Sequence(layer) | Content::Collection(layer) => Some(layer),
            _ => None,
        }
    }

    pub(crate) fn operator(&self) -> Option<&Operator> {
        self.layer().map(|layer| &layer.operator)
    }

    pub(crate) fn is_state(&self) -> bool {
        self.states().is_some()
    }

    pub(crate) fn is_constant(&self) -> bool {
        matches!(self.content, Content::Element(..) | Content::Label(_))
    }

    /// The number of the constant in each row, and a bound on those numbers.
    pub(crate) fn constants(&self) -> Option<(&'a Ids, usize)> {
        match (&self.content, self.expr) {
            (Content::Label(labels), _) => Some((labels.ids, labels.count)),
            (Content::Element(ids, _), Expr::Numeral(count)) => Some((ids, *count as usize)),
            (Content::Element(ids, names), _) => Some((ids, names.len())),
            _ => None,
        }
    }

    /// Whether this is the constant `2`.
    pub(crate) fn is_flag(&self) -> bool {
        *self.expr == Expr::Numeral(2)
    }

    pub(crate) fn is_set(&self) -> bool {
        self.operator() == Some(&Operator::Powerset)
    }

    /// The state in a row, if this is a column of states.
    pub(crate) fn state(&self, row: usize) -> Option<u32> {
        self.states().map(|states| states[row])
    }

    /// The number of a constant, of a variant or of a shape, or the length of a sequence.
    #[inline]
    pub(crate) fn tag(&self, row: usize) -> u32 {
        match &self.content {
            Content::Element(ids, _) | Content::Label(Spelled { ids, .. }) => ids.get(row),
            Content::Sum(variants, _) => variants.get(row).0 as u32,
            Content::Sequence(layer) => layer.offsets.of(row).len() as u32,
            Content::Collection(layer) => layer.shapes.ids.get(row),
            Content::State(_) | Content::Tuple | Content::Arguments | Content::Power(..) => 0,
        }
    }

    /// The text of the constant, the key or the symbol with this number.
    pub(crate) fn name(&self, number: usize) -> String {
        match &self.content {
            Content::Label(labels) => (labels.text)(number as u32),
            Content::Element(_, names @ [_, ..]) | Content::Power(_, names @ [_, ..]) => {
                names[number].text.clone()
            }
            Content::Sum(_, []) => format!("inj {number}"),
            Content::Sum(_, symbols) => symbols[number].name.text.clone(),
            _ => number.to_string(),
        }
    }

    /// The text of the constant or the symbol in a row.
    pub(crate) fn name_at(&self, row: usize) -> String {
        self.name(self.tag(row) as usize)
    }

    /// The indices of the parts of a row. That of a variant is its tag.
    pub(crate) fn indices(&self, row: usize) -> Range<usize> {
        match &self.content {
            Content::Sum(variants, _) => variants.get(row).0..variants.get(row).0 + 1,
            Content::Power(arity, _) => 0..*arity,
            Content::Sequence(layer) | Content::Collection(layer) => 0..layer.offsets.of(row).len(),
            _ => 0..self.children.len(),
        }
    }

    /// The outline of the part with this index.
    pub(crate) fn child(&self, index: usize) -> &Self {
        match self.content {
            Content::Tuple | Content::Arguments | Content::Sum(..) => &self.children[index],
            _ => &self.children[0],
        }
    }

    /// The row of a part in its own column. The index is one of [`Self::indices`].
    pub(crate) fn part(&self, row: usize, index: usize) -> usize {
        match &self.content {
            Content::Sum(variants, _) => variants.get(row).1,
            Content::Power(arity, _) => row * arity + index,
            Content::Sequence(layer) | Content::Collection(layer) => {
                layer.offsets.of(row).start + index
            }
            _ => row,
        }
    }

    pub(crate) fn for_each_state(&self, row: usize, visit: &mut impl FnMut(u32)) {
        if let Some(state) = self.state(row) {
            visit(state);
        } else if self.mentions_state {
            for index in self.indices(row) {
                self.child(index).for_each_state(self.part(row, index), visit);
            }
        }
    }

    /// Each table of labels, weights or shapes, in the order of the functor.
    #[inline]
    pub(crate) fn tables(&self) -> Vec<&Spelled<'a>> {
        let mut tables = match &self.content {
            Content::Label(labels) => vec![labels],
            Content::Sequence(layer) | Content::Collection(layer) => {
                vec![&layer.shapes, &layer.labels]
            }
            _ => Vec::new(),
        };
        tables.extend(self.children.iter().flat_map(Self::tables));
        tables
    }

    /// For a tuple in which only one factor mentions states, that factor.
    pub(crate) fn moving_factor(&self) -> Option<usize> {
        let mut moving = self.children.iter().enumerate().filter(|(_, child)| child.mentions_state);
        match (&self.content, moving.next(), moving.next()) {
            (Content::Tuple, Some((index, _)), None) => Some(index),
            _ => None,
        }
    }

    /// The constant factors beside the moving one: the label of a transition, or a state's output.
    pub(crate) fn label_factors(&self) -> impl Iterator<Item = usize> {
        let count = self.moving_factor().map_or(0, |_| self.children.len());
        (0..count).filter(|&index| self.children[index].is_constant())
    }

    /// The moving factor if there is one, and otherwise the whole.
    pub(crate) fn without_labels(&self) -> &Self {
        self.moving_factor().map_or(self, |index| &self.children[index])
    }
}
