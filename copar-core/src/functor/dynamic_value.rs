//! The values of the run-time functor, and how they enter and leave its columns.

use crate::Error;
use crate::column::{AnyColumn, Intern, LayerSink, with_constant, with_layer};

/// A value of a [`Dynamic`](crate::Dynamic) system.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

impl<S> DynamicValue<S> {
    pub(super) fn push(
        self,
        column: &mut AnyColumn,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        match (self, column) {
            (Self::State(target), AnyColumn::State(states)) => {
                state(target).map(|id| states.0.push(id))
            }
            (Self::Element(place), AnyColumn::Finite(column)) => column.push(place),
            (Self::Constant(text), AnyColumn::Constant(any)) => with_constant!(any, |column| {
                column.table.intern_text(&text).map(|id| column.ids.push(id))
            }),
            (Self::Tuple(values), AnyColumn::Product(product))
                if values.len() == product.0.len() =>
            {
                let mut pairs = values.into_iter().zip(&mut product.0);
                pairs.try_for_each(|(value, factor)| value.push(factor, state))
            }
            (Self::Tuple(values), AnyColumn::Power(power)) if values.len() == power.arity => {
                values.into_iter().try_for_each(|value| value.push(&mut power.items, state))
            }
            (Self::Variant(place, value), AnyColumn::Sum(sum)) if place < sum.parts.len() => {
                sum.variants.push(place);
                value.push(&mut sum.parts[place], state)
            }
            (Self::Edges(values), AnyColumn::Layer(any)) => {
                let (edges, items): (&mut dyn LayerSink, _) =
                    with_layer!(&mut **any, |layer| (&mut layer.edges, &mut layer.items));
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

    pub(super) fn read(column: &AnyColumn, row: usize, state: &mut impl FnMut(u32) -> S) -> Self {
        match column {
            AnyColumn::State(states) => Self::State(state(states.0[row])),
            AnyColumn::Finite(places) => Self::Element(places.0.get(row) as usize),
            AnyColumn::Constant(any) => {
                Self::Constant(with_constant!(any, |column| column.get(row).to_string()))
            }
            AnyColumn::Product(product) => {
                Self::Tuple(product.0.iter().map(|it| Self::read(it, row, state)).collect())
            }
            AnyColumn::Sum(sum) => {
                let (place, row) = sum.variants.get(row);
                Self::Variant(place, Box::new(Self::read(&sum.parts[place], row, state)))
            }
            AnyColumn::Power(power) => {
                let rows = row * power.arity..(row + 1) * power.arity;
                Self::Tuple(rows.map(|row| Self::read(&power.items, row, state)).collect())
            }
            AnyColumn::Layer(any) => {
                let (offsets, items) =
                    with_layer!(&**any, |layer| (&layer.edges.offsets, &layer.items));
                let label =
                    |edge| with_layer!(&**any, |layer| layer.edges.labels.get(edge).to_string());
                let edge = |edge| (label(edge), Self::read(items, edge, state));
                Self::Edges(offsets.of(row).map(edge).collect())
            }
        }
    }
}
