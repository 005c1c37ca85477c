//! The outline of each column.

use copar_syntax::Expr;

use super::layer::LayerOutline;
use super::outline::{Content, Outline};
use super::spelling::{ByDebug, ByDisplay, Silent, Spelled, Style};
use super::syntax::Syntax;
use crate::column::storage::any::{
    AnyColumn, AnyConstant, AnyLayer, with_column, with_constant, with_layer,
};
use crate::column::storage::column::Column;
use crate::column::storage::constant::FiniteColumn;
use crate::column::storage::labels::LabelColumn;
use crate::column::storage::layer::LayerColumn;
use crate::column::storage::parts::{Both, Parts, for_tuples};
use crate::column::storage::power::PowerColumn;
use crate::column::storage::product::ProductColumn;
use crate::column::storage::state::StateColumn;
use crate::column::storage::sum::SumColumn;
use crate::{Label, Merge};

/// A column whose labels can be spelled in some style.
pub trait Describe<Style>: Column {
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a>;
}

pub trait DescribeParts<Style>: Parts {
    fn describe<'a>(&'a self, whole: Syntax<'a>, out: &mut Vec<Outline<'a>>);
}

impl<'a> Outline<'a> {
    /// The tree of a column of this expression, with labels spelled in some style.
    pub(crate) fn of<Style>(column: &'a impl Describe<Style>, expr: &'a Expr) -> Self {
        column.describe(expr.into())
    }
}

fn children<'a, S>(parts: &'a impl DescribeParts<S>, whole: Syntax<'a>) -> Vec<Outline<'a>> {
    let mut children = Vec::new();
    parts.describe(whole, &mut children);
    children
}

impl<S> Describe<S> for StateColumn {
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
        Outline::new(self, syntax.expr, Content::State(&self.0), Vec::new())
    }
}

impl<S> Describe<S> for FiniteColumn {
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
        let content = syntax
            .arguments
            .map_or(Content::Element(&self.0, syntax.names()), |_| Content::Arguments);
        Outline::new(self, syntax.expr, content, Vec::new())
    }
}

impl<T: Label, S: Style<T>> Describe<S> for LabelColumn<T> {
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
        Outline::new(self, syntax.expr, Content::Label(Spelled::new::<T, S>(self)), Vec::new())
    }
}

impl<S, T: DescribeParts<S>> Describe<S> for ProductColumn<T> {
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
        let content = syntax.arguments.map_or(Content::Tuple, |_| Content::Arguments);
        Outline::new(self, syntax.expr, content, children::<S>(&self.0, syntax))
    }
}

impl<S, T: DescribeParts<S>> Describe<S> for SumColumn<T> {
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
        let content = Content::Sum(&self.variants, syntax.symbols());
        let mut children = children::<S>(&self.parts, syntax);
        children.iter_mut().zip(self.fields).for_each(|(child, fields)| child.fields = fields);
        Outline::new(self, syntax.expr, content, children)
    }
}

impl<S, C: Describe<S>> Describe<S> for PowerColumn<C> {
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
        let content = Content::Power(self.arity, syntax.names());
        Outline::new(self, syntax.expr, content, vec![self.items.describe(syntax.child(0))])
    }
}

impl<S, E: Merge, C: Describe<S>> Describe<S> for LayerColumn<E, C>
where
    S: Style<E::Shape> + Style<E::Label>,
{
    fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
        let layer = Box::new(LayerOutline::new::<E, S>(&self.edges, syntax.operator::<E>()));
        let content =
            if E::IS_SEQUENCE { Content::Sequence(layer) } else { Content::Collection(layer) };
        Outline::new(self, syntax.expr, content, vec![self.items.describe(syntax.child(0))])
    }
}

macro_rules! describe_tuple {
    ($($part:ident $index:tt)+) => {
        impl<Style, $($part: Describe<Style>),+> DescribeParts<Style> for ($($part,)+) {
            fn describe<'a>(&'a self, whole: Syntax<'a>, out: &mut Vec<Outline<'a>>) {
                $(out.push(self.$index.describe(whole.child(out.len())));)+
            }
        }
    };
}
for_tuples!(describe_tuple);

impl<S, L: DescribeParts<S>, R: DescribeParts<S>> DescribeParts<S> for Both<L, R> {
    fn describe<'a>(&'a self, whole: Syntax<'a>, out: &mut Vec<Outline<'a>>) {
        self.0.describe(whole, out);
        self.1.describe(whole, out);
    }
}

impl<S, C: Describe<S>> DescribeParts<S> for Vec<C> {
    fn describe<'a>(&'a self, whole: Syntax<'a>, out: &mut Vec<Outline<'a>>) {
        self.iter().for_each(|part| out.push(part.describe(whole.child(out.len()))));
    }
}

/// The labels of a run-time functor are text already, so `Debug` has nothing to add.
macro_rules! describe_any {
    ($($any:ident $with:ident),+) => {
        $(describe_any!($any $with: Silent as Silent, ByDisplay as ByDisplay, ByDebug as ByDisplay);)+
    };
    ($any:ident $with:ident: $($style:ident as $spelled:ident),+) => {
        $(impl Describe<$style> for $any {
            #[inline]
            fn describe<'a>(&'a self, syntax: Syntax<'a>) -> Outline<'a> {
                $with!(self, |column| column.describe_as::<$spelled>(syntax))
            }
        })+
    };
}
describe_any!(AnyColumn with_column, AnyConstant with_constant, AnyLayer with_layer);

/// Names the style in a method call, which also looks through a `Box`.
trait DescribeAs: Column {
    fn describe_as<'a, S>(&'a self, syntax: Syntax<'a>) -> Outline<'a>
    where
        Self: Describe<S>,
    {
        self.describe(syntax)
    }
}

impl<C: Column> DescribeAs for C {}
