//! The functor that is known only at run time.

use std::borrow::Cow;

use copar_syntax::Expr;

use super::layout::Layout;
use super::{Functor, agree};
use crate::Error;
use crate::column::{AnyColumn, ByDisplay, Column, Fill, Form, Outline, Sink};

/// Whichever functor a file names.
///
/// It runs the same rules and engines as a declared functor, and chooses among them once per batch
/// of states. Labels are text. Users' monoids and functors need a declared type. Only a reader can
/// choose the functor: a system of this type that is built in any other way has the functor `X`.
///
/// ```
/// use copar_core::{Coalgebra, Dynamic};
///
/// let system: Coalgebra<Dynamic> = "Z^X\n a: {b: 1, c: -1}\n b: {}\n c: {}".parse()?;
/// assert_eq!(system.functor(), "Z^X");
/// assert_eq!(system.partition().class_count(), 1);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Dynamic;

/// A value of a [`Dynamic`] system.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DynamicValue<S> {
    /// A value of `X`.
    State(S),
    /// An element of a numeral or of `{a, b}`, by its place. A symbol without arguments holds 0.
    Element(usize),
    /// A label or a number, as text.
    Constant(String),
    /// A value of a product or an exponent, or the arguments of a symbol.
    Tuple(Vec<Self>),
    /// A summand or a symbol, by its place.
    Variant(usize, Box<Self>),
    /// The labelled edges of a collection. A label is a weight, a count, a position or, in a set, `_`.
    Edges(Vec<(String, Self)>),
}

// The methods are generic or `#[inline]`, so that only a program that uses them compiles them.
impl Functor for Dynamic {
    type Value<S> = DynamicValue<S>;
    type Column = AnyColumn;
    const DECLARED: bool = false;

    fn expr() -> Expr {
        Expr::State
    }

    fn column() -> AnyColumn {
        AnyColumn::State(Default::default())
    }

    #[inline]
    fn column_for(expr: &Expr) -> Result<AnyColumn, Error> {
        AnyColumn::new(expr)
    }

    #[inline]
    fn lay_out<'a>(
        column: &'a AnyColumn,
        rows: usize,
        [from, to]: [&Expr; 2],
    ) -> Result<Cow<'a, AnyColumn>, Error> {
        // An agreement has the order of its first expression and the names of its second.
        if agree(from, to)? == *to && agree(to, from)? == *from {
            return Ok(Cow::Borrowed(column));
        }
        let (layout, outline) = (Layout::new(from, to), column.outline_in::<ByDisplay>());
        let mut moved = AnyColumn::new(to)?;
        let mut sink = moved.sink();
        for row in 0..rows {
            let mut value = DynamicValue::read(&outline, row, &mut |state| state);
            layout.apply(&mut value);
            value.push(&mut sink, &mut Ok)?;
        }
        Ok(Cow::Owned(moved))
    }

    fn push<S>(
        column: &mut AnyColumn,
        value: DynamicValue<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        value.push(&mut column.sink(), state)
    }

    fn value<S>(
        column: &AnyColumn,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> DynamicValue<S> {
        DynamicValue::read(&column.outline_in::<ByDisplay>(), row, state)
    }
}

impl<S> DynamicValue<S> {
    fn push(
        self,
        sink: &mut Sink<'_>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        match (self, sink) {
            (Self::State(target), Sink::State(states)) => state(target).map(|id| states.push(id)),
            (Self::Element(place), Sink::Finite(column)) => column.push(place),
            (Self::Constant(text), Sink::Label { table, ids }) => {
                table.intern_text(&text).map(|id| ids.push(id))
            }
            (Self::Tuple(values), Sink::Product(factors)) if values.len() == factors.len() => {
                values
                    .into_iter()
                    .zip(factors)
                    .try_for_each(|(value, sink)| value.push(sink, state))
            }
            (Self::Tuple(values), Sink::Power { arity, items }) if values.len() == **arity => {
                values.into_iter().try_for_each(|value| value.push(items, state))
            }
            (Self::Variant(place, value), Sink::Sum { variants, parts }) if place < parts.len() => {
                variants.push(place);
                value.push(&mut parts[place], state)
            }
            (Self::Edges(values), Sink::Layer { edges, items }) => {
                let mut labels = Vec::with_capacity(values.len());
                for (label, value) in values {
                    labels.push(edges.intern_text(&label)?);
                    value.push(items, state)?;
                }
                edges.push_row("", &labels)
            }
            _ => Err(Error::invalid_value("the value does not have the form of the functor")),
        }
    }

    fn read(outline: &Outline<'_>, row: usize, state: &mut impl FnMut(u32) -> S) -> Self {
        match &outline.form {
            Form::State(states) => Self::State(state(states[row])),
            Form::Finite(places) => Self::Element(places.get(row) as usize),
            Form::Label(labels) => Self::Constant(labels.text_at(row)),
            Form::Product(factors) => {
                Self::Tuple(factors.iter().map(|factor| Self::read(factor, row, state)).collect())
            }
            Form::Sum { variants, parts } => {
                let (place, row) = variants.get(row);
                Self::Variant(place, Box::new(Self::read(&parts[place], row, state)))
            }
            Form::Power { arity, items } => Self::Tuple(
                (0..*arity).map(|key| Self::read(items, row * arity + key, state)).collect(),
            ),
            Form::Layer(layer) => {
                let edge =
                    |edge| (layer.labels.text_at(edge), Self::read(&layer.items, edge, state));
                Self::Edges(layer.offsets.of(row).map(edge).collect())
            }
        }
    }
}
