//! Moves values between two expressions that agree, but list elements or symbols in another order.

use copar_syntax::{Exponent, Expr, Name};

use super::dynamic_value::DynamicValue;
use crate::table::Table;

/// What to do to a value of one expression to make it a value of the other.
pub(super) enum Layout {
    Same,
    /// The new place of each element.
    Elements(Vec<usize>),
    Factors(Vec<Layout>),
    /// The new place of each variant.
    Variants(Vec<(usize, Layout)>),
    /// The new place of each key; none if they go by number.
    Keys(Vec<usize>, Box<Layout>),
    Items(Box<Layout>),
}

/// The place in `to` of each name in `from`.
fn places<'a, T>(from: &'a [T], to: &'a [T], name: fn(&T) -> &Name) -> Vec<usize> {
    let mut table = Table::default();
    for entry in to {
        table.intern(&name(entry).text);
    }
    from.iter().map(|entry| table.intern(&name(entry).text) as usize).collect()
}

impl Layout {
    pub(super) fn new(from: &Expr, to: &Expr) -> Self {
        let all = |from: &[Expr], to: &[Expr]| -> Vec<_> {
            from.iter().zip(to).map(|(from, to)| Self::new(from, to)).collect()
        };
        match (from, to) {
            (Expr::Finite(from), Expr::Finite(to)) => Self::Elements(places(from, to, |name| name)),
            (Expr::Product(from), Expr::Product(to)) => Self::Factors(all(from, to)),
            (Expr::Sum(from), Expr::Sum(to)) => {
                Self::Variants(all(from, to).into_iter().enumerate().collect())
            }
            (Expr::Signature(from), Expr::Signature(to)) => {
                let variants =
                    from.iter().zip(places(from, to, |symbol| &symbol.name)).map(|(old, place)| {
                        (place, Self::Factors(all(&old.arguments, &to[place].arguments)))
                    });
                Self::Variants(variants.collect())
            }
            (Expr::Power(from, old), Expr::Power(to, new)) => {
                let keys = match (old, new) {
                    (Exponent::Finite(old), Exponent::Finite(new)) => places(old, new, |key| key),
                    _ => Vec::new(),
                };
                Self::Keys(keys, Box::new(Self::new(from, to)))
            }
            (Expr::Apply(_, from), Expr::Apply(_, to)) => {
                Self::Items(Box::new(Self::new(from, to)))
            }
            _ => Self::Same,
        }
    }

    pub(super) fn apply<S>(&self, value: &mut DynamicValue<S>) {
        match (self, value) {
            (Self::Elements(places), DynamicValue::Element(place)) => *place = places[*place],
            (Self::Factors(layouts), DynamicValue::Tuple(factors)) => {
                layouts.iter().zip(factors).for_each(|(layout, factor)| layout.apply(factor));
            }
            (Self::Variants(variants), DynamicValue::Variant(place, content)) => {
                variants[*place].1.apply(content);
                *place = variants[*place].0;
            }
            (Self::Keys(places, layout), DynamicValue::Tuple(items)) => {
                items.iter_mut().for_each(|item| layout.apply(item));
                let mut moved: Vec<_> = places.iter().zip(items.drain(..places.len())).collect();
                moved.sort_unstable_by_key(|&(place, _)| place);
                items.extend(moved.into_iter().map(|(_, item)| item));
            }
            (Self::Items(layout), DynamicValue::Edges(edges)) => {
                edges.iter_mut().for_each(|(_, item)| layout.apply(item));
            }
            _ => {}
        }
    }
}
