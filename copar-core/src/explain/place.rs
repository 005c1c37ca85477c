//! The places of a functor: each part of its expression, beside the column that holds its values.

use std::ops::Range;

use copar_syntax::{Exponent, Expr, Name, Operator, Symbol};

use crate::column::{Form, LayerOutline, Outline};

/// A value at a place is a row. It has a *tag*, which is all that it says by itself, and *parts*.
pub(super) struct Place<'a> {
    pub(super) outline: &'a Outline<'a>,
    pub(super) kind: Kind<'a>,
    /// One for each factor or variant; otherwise one for all items, if there are any.
    pub(super) children: Vec<Place<'a>>,
    pub(super) mentions_state: bool,
}

/// Lists of names are empty for whatever goes by number.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    State,
    Constant(&'a [Name]),
    /// The constant `2`.
    Flag,
    Tuple,
    /// Those of a symbol.
    Arguments,
    Sum(&'a [Symbol]),
    Power(&'a [Name]),
    Sequence,
    /// Its parts have no order, and the edges to equal ones merge.
    Collection(&'a Operator, &'a LayerOutline<'a>),
}

impl<'a> Place<'a> {
    pub(super) fn new(expr: &'a Expr, outline: &'a Outline<'a>) -> Self {
        let (kind, children) = match (expr, &outline.form) {
            (Expr::State, _) => (Kind::State, Vec::new()),
            (Expr::Numeral(2), _) => (Kind::Flag, Vec::new()),
            (Expr::Finite(names), _) => (Kind::Constant(names), Vec::new()),
            (Expr::Product(exprs), Form::Product(parts)) => (Kind::Tuple, Self::all(exprs, parts)),
            (Expr::Sum(exprs), Form::Sum { parts, .. }) => {
                (Kind::Sum(&[]), Self::all(exprs, parts))
            }
            (Expr::Signature(symbols), Form::Sum { parts, .. }) => {
                (Kind::Sum(symbols), symbols.iter().zip(parts).map(Self::arguments).collect())
            }
            (Expr::Power(base, keys), Form::Power { items, .. }) => {
                let names = if let Exponent::Finite(names) = keys { &names[..] } else { &[] };
                (Kind::Power(names), vec![Self::new(base, items)])
            }
            (Expr::Apply(operator, inner), Form::Layer(layer)) => {
                let is_sequence = *operator == Operator::Seq;
                let kind =
                    if is_sequence { Kind::Sequence } else { Kind::Collection(operator, layer) };
                (kind, vec![Self::new(inner, &layer.items)])
            }
            _ => (Kind::Constant(&[]), Vec::new()),
        };
        Self::with(outline, kind, children)
    }

    fn all(exprs: &'a [Expr], outlines: &'a [Outline<'a>]) -> Vec<Self> {
        exprs.iter().zip(outlines).map(|(expr, outline)| Self::new(expr, outline)).collect()
    }

    fn arguments((symbol, outline): (&'a Symbol, &'a Outline<'a>)) -> Self {
        let children = match &outline.form {
            Form::Product(parts) => Self::all(&symbol.arguments, parts),
            _ => Vec::new(),
        };
        Self::with(outline, Kind::Arguments, children)
    }

    fn with(outline: &'a Outline<'a>, kind: Kind<'a>, children: Vec<Self>) -> Self {
        let mentions_state =
            matches!(kind, Kind::State) || children.iter().any(|child| child.mentions_state);
        Self { outline, kind, children, mentions_state }
    }

    pub(super) fn is_state(&self) -> bool {
        matches!(self.kind, Kind::State)
    }

    pub(super) fn is_constant(&self) -> bool {
        matches!(self.kind, Kind::Constant(_) | Kind::Flag)
    }

    pub(super) fn is_set(&self) -> bool {
        matches!(self.kind, Kind::Collection(Operator::Powerset, _))
    }

    /// The state in a row, if this is a place of states.
    pub(super) fn state(&self, row: usize) -> Option<u32> {
        match self.outline.form {
            Form::State(states) => Some(states[row]),
            _ => None,
        }
    }

    /// The number of a constant, of a variant or of a shape, or the length of a sequence.
    pub(super) fn tag(&self, row: usize) -> u32 {
        match &self.outline.form {
            Form::Finite(places) => places.get(row),
            Form::Label(labels) => labels.ids.get(row),
            Form::Sum { variants, .. } => variants.get(row).0 as u32,
            Form::Layer(layer) => match self.kind {
                Kind::Sequence => layer.offsets.of(row).len() as u32,
                _ => layer.shapes.ids.get(row),
            },
            Form::State(_) | Form::Product(_) | Form::Power { .. } => 0,
        }
    }

    /// The indices of the parts of a row. That of a variant is its tag.
    pub(super) fn indices(&self, row: usize) -> Range<usize> {
        match &self.outline.form {
            Form::Sum { variants, .. } => variants.get(row).0..variants.get(row).0 + 1,
            Form::Power { arity, .. } => 0..*arity,
            Form::Layer(layer) => 0..layer.offsets.of(row).len(),
            _ => 0..self.children.len(),
        }
    }

    /// The place of the part with this index.
    pub(super) fn child(&self, index: usize) -> &Self {
        match self.kind {
            Kind::Tuple | Kind::Arguments | Kind::Sum(_) => &self.children[index],
            _ => &self.children[0],
        }
    }

    /// The row of a part at its own place. The index is one of [`Self::indices`].
    pub(super) fn part(&self, row: usize, index: usize) -> usize {
        match &self.outline.form {
            Form::Sum { variants, .. } => variants.get(row).1,
            Form::Power { arity, .. } => row * arity + index,
            Form::Layer(layer) => layer.offsets.of(row).start + index,
            _ => row,
        }
    }

    pub(super) fn for_each_state(&self, row: usize, visit: &mut impl FnMut(u32)) {
        if let Some(state) = self.state(row) {
            visit(state);
        } else if self.mentions_state {
            for index in self.indices(row) {
                self.child(index).for_each_state(self.part(row, index), visit);
            }
        }
    }

    /// For a tuple in which only one factor mentions states, that factor.
    pub(super) fn moving_factor(&self) -> Option<usize> {
        let mut moving = self.children.iter().enumerate().filter(|(_, child)| child.mentions_state);
        match (self.kind, moving.next(), moving.next()) {
            (Kind::Tuple, Some((index, _)), None) => Some(index),
            _ => None,
        }
    }

    /// The constant factors beside the moving one: the label of a transition, or a state's output.
    pub(super) fn label_factors(&self) -> impl Iterator<Item = usize> {
        let count = self.moving_factor().map_or(0, |_| self.children.len());
        (0..count).filter(|&index| self.children[index].is_constant())
    }

    /// The moving factor if there is one, and otherwise the whole.
    pub(super) fn without_labels(&self) -> &Self {
        self.moving_factor().map_or(self, |index| &self.children[index])
    }
}
