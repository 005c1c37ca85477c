//! The same for the run-time functor, once a [`Layout`] has shown that it is a transition system.

use copar_syntax::Expr;

use super::flat::Transitions;
use super::layout::Layout;
use super::typed::{Labelled, Relabel, TransitionSystem, keyed, labels, sets, targets};
use crate::Dynamic;
use crate::column::{
    AnyColumn, AnyConstant, AnyLayer, ByDisplay, Column, Edges, Intern, LayerColumn, Outline,
    PowerColumn, ProductColumn, Rows, with_constant,
};
use crate::functors::Powerset;

#[inline]
fn set_of(edges: Edges<Powerset>, items: AnyColumn) -> AnyColumn {
    AnyColumn::Layer(Box::new(AnyLayer::Powerset(LayerColumn { edges, items })))
}

/// A label or a target.
#[inline]
fn rebuild_item(column: &AnyColumn, flat: &Transitions, silent: u32) -> AnyColumn {
    let mut item = column.select(Rows::span(0..0));
    match &mut item {
        AnyColumn::State(states) => *states = targets(flat),
        AnyColumn::Finite(column) => *column = column.with_ids(labels(flat, silent)),
        AnyColumn::Constant(any) => with_constant!(any, |it| it.ids = labels(flat, silent)),
        AnyColumn::Product(ProductColumn(pair)) => {
            pair.iter_mut().for_each(|part| *part = rebuild_item(part, flat, silent));
        }
        _ => {}
    }
    item
}

/// The column of the labels beside the targets, if they are kept in a table.
#[inline]
pub(super) fn table_of_labels(column: &mut AnyColumn, is_item: bool) -> Option<&mut AnyConstant> {
    match column {
        AnyColumn::Constant(any) if is_item => Some(any),
        AnyColumn::Product(ProductColumn(parts)) => parts
            .iter_mut()
            .filter(|part| is_item || part.mentions_state())
            .find_map(|part| table_of_labels(part, is_item)),
        AnyColumn::Layer(layer) => match &mut **layer {
            AnyLayer::Powerset(set) => table_of_labels(&mut set.items, true),
            _ => None,
        },
        _ => None,
    }
}

impl TransitionSystem for Dynamic {
    #[inline]
    fn rebuild(column: &AnyColumn, flat: &Transitions, silent: u32) -> AnyColumn {
        match column {
            AnyColumn::Product(ProductColumn(parts)) if column.mentions_state() => {
                let parts = parts.iter().map(|part| Self::rebuild(part, flat, silent));
                AnyColumn::Product(ProductColumn(parts.collect()))
            }
            AnyColumn::Power(power) if column.mentions_state() => {
                let (edges, targets) = keyed(flat, power.arity, silent);
                let items = set_of(edges, AnyColumn::State(targets));
                AnyColumn::Power(Box::new(PowerColumn { arity: power.arity, items }))
            }
            AnyColumn::Layer(layer) if column.mentions_state() => {
                set_of(sets(&flat.steps.starts[1..]), rebuild_item(layer.items(), flat, silent))
            }
            output => output.select(Rows::List(&flat.outputs)),
        }
    }
}

impl Labelled for Dynamic {
    type Action = String;

    #[inline]
    fn filter(
        column: &AnyColumn,
        expr: &Expr,
        numbers: &mut Vec<u32>,
        keep: &dyn Fn(&String) -> bool,
    ) {
        let root = Outline::of::<ByDisplay>(column, expr);
        let place = Layout::of(&root).and_then(|layout| layout.label_place());
        numbers.retain(|&number| place.is_some_and(|place| keep(&place.name(number as usize))));
    }

    #[inline]
    fn number(column: &mut AnyColumn, expr: &Expr, action: &String) -> Option<u32> {
        if let Some(any) = table_of_labels(column, false) {
            return with_constant!(any, |labels| labels.table.intern_text(action).ok());
        }
        let root = Outline::of::<ByDisplay>(column, expr);
        let layout = Layout::of(&root)?;
        let (place, count) = (layout.label_place()?, layout.label_count()?);
        let is_it =
            |&number: &u32| (number as usize) < count && place.name(number as usize) == *action;
        // A numeral can be huge, and calls its elements by their numbers.
        let listed = if matches!(place.expr, Expr::Numeral(_)) { 0 } else { count as u32 };
        action.parse().into_iter().chain(0..listed).find(is_it)
    }
}
