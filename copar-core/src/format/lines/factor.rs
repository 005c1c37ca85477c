//! Puts a run-time functor together, along with its column.

use copar_syntax::{Expr, Name, Operator};

use super::sets;
use crate::column::{AnyColumn, AnyConstant, AnyLayer, LabelColumn, ProductColumn};

/// An expression and its column.
pub(crate) type Factor = (Expr, AnyColumn);

pub(crate) fn texts(name: &str, column: LabelColumn<String>) -> Factor {
    (Expr::Named(Name::new(name)), AnyColumn::Constant(AnyConstant::Text(column)))
}

pub(crate) fn set_of(offsets: Vec<u32>, (expr, members): Factor) -> Factor {
    let column = AnyColumn::Layer(Box::new(AnyLayer::Powerset(sets(offsets, members))));
    (Expr::Apply(Operator::Powerset, Box::new(expr)), column)
}

pub(crate) fn product(mut factors: Vec<Factor>) -> Factor {
    if factors.len() == 1 {
        return factors.remove(0);
    }
    let (exprs, columns) = factors.into_iter().unzip();
    (Expr::Product(exprs), AnyColumn::Product(ProductColumn(columns)))
}
