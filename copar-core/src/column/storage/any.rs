//! The column of a functor that is known only at run time: the same columns, behind an enum.

use copar_syntax::{Exponent, Expr, Monoid, Number, Operator};

use super::column::{Column, LayerVisitor, Pass, Size, Successors};
use super::constant::FiniteColumn;
use super::labels::LabelColumn;
use super::layer::LayerColumn;
use super::power::PowerColumn;
use super::product::ProductColumn;
use super::rows::Rows;
use super::state::StateColumn;
use super::sum::SumColumn;
use crate::encoding::{Bag, Distribution, Powerset, Seq, Weighted};
use crate::error::quote;
use crate::weight::{And, C, Complex, Max, Min, N, Or, Q, Rational, Z};
use crate::{Error, ErrorKind, Merge};

/// Declares an enum of columns that hands each call to the one it holds.
///
/// The methods are `#[inline]` so that only a program that uses them compiles them.
macro_rules! column_enum {
    ($(#[$doc:meta])* $name:ident, $with:ident { $($variant:ident($column:ty),)+ }) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub enum $name {
            $($variant($column),)+
        }

        impl Column for $name {
            #[inline]
            fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
                match self { $(Self::$variant(column) => column.evaluate(rows, pass, out),)+ }
            }

            #[inline]
            fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors) {
                match self { $(Self::$variant(column) => column.successors(rows, owners, found),)+ }
            }

            #[inline]
            fn is_uniform(&self) -> bool {
                match self { $(Self::$variant(column) => column.is_uniform(),)+ }
            }

            #[inline]
            fn select(&self, rows: Rows<'_>) -> Self {
                match self { $(Self::$variant(column) => Self::$variant(column.select(rows).into()),)+ }
            }

            #[inline]
            fn keep(&mut self, runs: &[std::ops::Range<u32>]) {
                match self { $(Self::$variant(column) => column.keep(runs),)+ }
            }

            #[inline]
            fn append(&mut self, other: &Self, shift: u32) {
                match (self, other) {
                    $((Self::$variant(ours), Self::$variant(theirs)) => ours.append(theirs, shift),)+
                    _ => unreachable!("systems are joined only if their functors agree"),
                }
            }

            #[inline]
            fn rename(&mut self, map: &[u32]) {
                match self { $(Self::$variant(column) => column.rename(map),)+ }
            }

            #[inline]
            fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
                match self { $(Self::$variant(column) => column.for_each_layer(visitor),)+ }
            }

            #[inline]
            fn size(&self) -> Size {
                match self { $(Self::$variant(column) => column.size(),)+ }
            }
        }

        /// Evaluates an expression with the column that the enum holds, whatever its type.
        macro_rules! $with {
            ($any:expr, |$held:ident| $body:expr) => {
                match $any { $($crate::column::$name::$variant($held) => $body,)+ }
            };
        }
        pub(crate) use $with;
    };
}

column_enum!(AnyColumn, with_column {
    State(StateColumn),
    Finite(FiniteColumn),
    Constant(AnyConstant),
    Product(ProductColumn<Vec<AnyColumn>>),
    Sum(SumColumn<Vec<AnyColumn>>),
    Power(Box<PowerColumn<AnyColumn>>),
    Layer(Box<AnyLayer>),
});

column_enum!(AnyConstant, with_constant {
    Text(LabelColumn<String>),
    Natural(LabelColumn<u64>),
    Integer(LabelColumn<i64>),
    Rational(LabelColumn<Rational>),
    Complex(LabelColumn<Complex>),
});

type Over<E> = LayerColumn<E, AnyColumn>;

column_enum!(
    /// `R` has the columns of `Q`.
    AnyLayer, with_layer {
        Powerset(Over<Powerset>),
        Bag(Over<Bag>),
        Distribution(Over<Distribution>),
        Seq(Over<Seq>),
        SumN(Over<Weighted<N>>),
        SumZ(Over<Weighted<Z>>),
        SumQ(Over<Weighted<Q>>),
        SumC(Over<Weighted<C>>),
        MaxN(Over<Weighted<Max<N>>>),
        MaxZ(Over<Weighted<Max<Z>>>),
        MaxQ(Over<Weighted<Max<Q>>>),
        MinN(Over<Weighted<Min<N>>>),
        MinZ(Over<Weighted<Min<Z>>>),
        MinQ(Over<Weighted<Min<Q>>>),
        Or(Over<Weighted<Or>>),
        And(Over<Weighted<And>>),
    }
);

impl AnyColumn {
    /// An empty column for an expression. The arity of a named exponent is left to the reader.
    #[inline]
    pub(crate) fn new(expr: &Expr) -> Result<Self, Error> {
        let all = |exprs: &[Expr]| exprs.iter().map(Self::new).collect::<Result<Vec<_>, _>>();
        let product = |factors| all(factors).map(|factors| Self::Product(ProductColumn(factors)));
        let finite = |count| Self::Finite(FiniteColumn::new(count));
        Ok(match expr {
            Expr::State => Self::State(StateColumn::default()),
            Expr::Numeral(count) => finite(*count as usize),
            Expr::Finite(names) => finite(names.len()),
            Expr::Named(_) => Self::Constant(AnyConstant::Text(LabelColumn::default())),
            Expr::Number(number) => Self::Constant(AnyConstant::numbers(*number)),
            Expr::Product(factors) => product(factors)?,
            Expr::Sum(summands) => Self::Sum(SumColumn::new(all(summands)?)),
            Expr::Signature(symbols) => {
                let parts = symbols.iter().map(|symbol| match &symbol.arguments[..] {
                    [] => Ok(finite(1)),
                    arguments => product(arguments),
                });
                Self::Sum(SumColumn::new(parts.collect::<Result<_, _>>()?))
            }
            Expr::Power(base, keys) => {
                let arity = match keys {
                    Exponent::Numeral(count) => *count as usize,
                    Exponent::Finite(names) => names.len(),
                    Exponent::Named(_) => 0,
                };
                Self::Power(Box::new(PowerColumn { arity, items: Self::new(base)? }))
            }
            Expr::Apply(operator, inner) => {
                Self::Layer(AnyLayer::new(operator, Self::new(inner)?)?)
            }
        })
    }

    #[inline]
    pub(crate) fn mentions_state(&self) -> bool {
        match self {
            Self::State(_) => true,
            Self::Finite(_) | Self::Constant(_) => false,
            Self::Product(ProductColumn(parts)) | Self::Sum(SumColumn { parts, .. }) => {
                parts.iter().any(Self::mentions_state)
            }
            Self::Power(power) => power.items.mentions_state(),
            Self::Layer(layer) => layer.items().mentions_state(),
        }
    }
}

impl AnyConstant {
    fn numbers(number: Number) -> Self {
        match number {
            Number::N => Self::Natural(LabelColumn::default()),
            Number::Z => Self::Integer(LabelColumn::default()),
            Number::Q | Number::R => Self::Rational(LabelColumn::default()),
            Number::C => Self::Complex(LabelColumn::default()),
        }
    }
}

impl AnyLayer {
    #[inline]
    pub(crate) fn items(&self) -> &AnyColumn {
        with_layer!(self, |layer| &layer.items)
    }

    #[inline]
    fn new(operator: &Operator, items: AnyColumn) -> Result<Box<Self>, Error> {
        fn over<E: Merge>(variant: fn(Over<E>) -> AnyLayer, items: AnyColumn) -> Box<AnyLayer> {
            Box::new(variant(LayerColumn::new(items)))
        }
        Ok(match operator {
            Operator::Powerset => over(Self::Powerset, items),
            Operator::Bag => over(Self::Bag, items),
            Operator::Distribution => over(Self::Distribution, items),
            Operator::Seq => over(Self::Seq, items),
            Operator::Weighted(Monoid::Sum(Number::N)) => over(Self::SumN, items),
            Operator::Weighted(Monoid::Sum(Number::Z)) => over(Self::SumZ, items),
            Operator::Weighted(Monoid::Sum(Number::C)) => over(Self::SumC, items),
            Operator::Weighted(Monoid::Sum(_)) => over(Self::SumQ, items),
            Operator::Weighted(Monoid::Max(Number::N)) => over(Self::MaxN, items),
            Operator::Weighted(Monoid::Max(Number::Z)) => over(Self::MaxZ, items),
            Operator::Weighted(Monoid::Max(_)) => over(Self::MaxQ, items),
            Operator::Weighted(Monoid::Min(Number::N)) => over(Self::MinN, items),
            Operator::Weighted(Monoid::Min(Number::Z)) => over(Self::MinZ, items),
            Operator::Weighted(Monoid::Min(_)) => over(Self::MinQ, items),
            Operator::Weighted(Monoid::Or) => over(Self::Or, items),
            Operator::Weighted(Monoid::And) => over(Self::And, items),
            Operator::Weighted(Monoid::Named(name)) | Operator::Named(name) => {
                let message = format!(
                    "{} is no built-in functor or monoid; only a Rust program that defines it can \
                     read this system",
                    quote(&name.text)
                );
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
        })
    }
}
