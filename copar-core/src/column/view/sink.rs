//! The described tree of a column that is being filled, for the reader of the text format.

use std::str::FromStr;

use copar_syntax::{Exponent, Expr, Name, Operator, Symbol};

use super::intern::{Intern, LayerSink};
use super::syntax::Syntax;
use crate::column::storage::any::{
    AnyColumn, AnyConstant, AnyLayer, with_column, with_constant, with_layer,
};
use crate::column::storage::constant::FiniteColumn;
use crate::column::storage::ids::Ids;
use crate::column::storage::labels::LabelColumn;
use crate::column::storage::layer::LayerColumn;
use crate::column::storage::parts::{Both, for_tuples};
use crate::column::storage::power::PowerColumn;
use crate::column::storage::product::ProductColumn;
use crate::column::storage::state::StateColumn;
use crate::column::storage::sum::{SumColumn, Variants};
use crate::{Label, Merge};

/// A column whose labels can be parsed.
pub trait Fill {
    fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a>;
}

pub trait FillParts {
    fn sinks<'a>(&'a mut self, whole: Syntax<'a>, out: &mut Vec<Sink<'a>>);
}

/// Lists of names are empty for whatever goes by number.
pub enum Sink<'a> {
    State(&'a mut Vec<u32>),
    Element(&'a mut FiniteColumn, &'a [Name]),
    /// What follows a symbol without arguments.
    NoArguments(&'a mut FiniteColumn),
    Label {
        expr: &'a Expr,
        table: &'a mut dyn Intern,
        ids: &'a mut Ids,
    },
    /// The factors of a product, or the arguments of a symbol.
    Tuple(Vec<Self>),
    Sum {
        variants: &'a mut Variants,
        symbols: &'a [Symbol],
        parts: Vec<Self>,
    },
    /// `unknown` is the name that stands for whichever keys occur, as in `X^A`.
    Power {
        arity: &'a mut usize,
        keys: &'a [Name],
        unknown: Option<&'a Name>,
        items: Box<Self>,
    },
    Layer {
        operator: Operator,
        edges: &'a mut dyn LayerSink,
        items: Box<Self>,
    },
}

fn sinks<'a>(parts: &'a mut impl FillParts, whole: Syntax<'a>) -> Vec<Sink<'a>> {
    let mut sinks = Vec::new();
    parts.sinks(whole, &mut sinks);
    sinks
}

impl Fill for StateColumn {
    fn sink<'a>(&'a mut self, _: Syntax<'a>) -> Sink<'a> {
        Sink::State(&mut self.0)
    }
}

impl Fill for FiniteColumn {
    fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a> {
        match syntax.arguments {
            Some(_) => Sink::NoArguments(self),
            None => Sink::Element(self, syntax.names()),
        }
    }
}

impl<T: Label + FromStr> Fill for LabelColumn<T> {
    fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a> {
        Sink::Label { expr: syntax.expr, table: &mut self.table, ids: &mut self.ids }
    }
}

impl<T: FillParts> Fill for ProductColumn<T> {
    fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a> {
        Sink::Tuple(sinks(&mut self.0, syntax))
    }
}

impl<T: FillParts> Fill for SumColumn<T> {
    fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a> {
        let parts = sinks(&mut self.parts, syntax);
        Sink::Sum { variants: &mut self.variants, symbols: syntax.symbols(), parts }
    }
}

impl<C: Fill> Fill for PowerColumn<C> {
    fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a> {
        let unknown =
            if let Expr::Power(_, Exponent::Named(name)) = syntax.expr { Some(name) } else { None };
        let items = Box::new(self.items.sink(syntax.child(0)));
        Sink::Power { arity: &mut self.arity, keys: syntax.names(), unknown, items }
    }
}

impl<E: Merge<Shape: FromStr, Label: FromStr>, C: Fill> Fill for LayerColumn<E, C> {
    fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a> {
        let items = Box::new(self.items.sink(syntax.child(0)));
        Sink::Layer { operator: syntax.operator::<E>(), edges: &mut self.edges, items }
    }
}

macro_rules! fill_tuple {
    ($($part:ident $index:tt)+) => {
        impl<$($part: Fill),+> FillParts for ($($part,)+) {
            fn sinks<'a>(&'a mut self, whole: Syntax<'a>, out: &mut Vec<Sink<'a>>) {
                $(out.push(self.$index.sink(whole.child(out.len())));)+
            }
        }
    };
}
for_tuples!(fill_tuple);

impl<L: FillParts, R: FillParts> FillParts for Both<L, R> {
    fn sinks<'a>(&'a mut self, whole: Syntax<'a>, out: &mut Vec<Sink<'a>>) {
        self.0.sinks(whole, out);
        self.1.sinks(whole, out);
    }
}

impl<C: Fill> FillParts for Vec<C> {
    fn sinks<'a>(&'a mut self, whole: Syntax<'a>, out: &mut Vec<Sink<'a>>) {
        self.iter_mut().for_each(|part| out.push(part.sink(whole.child(out.len()))));
    }
}

macro_rules! fill_any {
    ($($any:ident $with:ident),+) => {
        $(impl Fill for $any {
            #[inline]
            fn sink<'a>(&'a mut self, syntax: Syntax<'a>) -> Sink<'a> {
                $with!(self, |column| column.sink(syntax))
            }
        })+
    };
}
fill_any!(AnyColumn with_column, AnyConstant with_constant, AnyLayer with_layer);
