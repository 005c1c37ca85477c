//! The same for the run-time functor, once a [`Shape`] has shown that it is an automaton.

use copar_syntax::{Expr, Number, Operator};

use super::automaton::{Automaton, Steps, optional};
use super::outputs::{Acceptance, Algebra};
use crate::column::{
    AnyColumn, ByDisplay, Column, Outline, PowerColumn, ProductColumn, Rows, SumColumn,
};
use crate::error::quote_functor;
use crate::transitions::Shape;
use crate::{Dynamic, DynamicValue, Error, ErrorKind, Functor, TransitionSystem};

type Value = DynamicValue<u32>;

/// A set of values: the members of `P(A)`, or else at most one if it can be written. The flag 0 and
/// the number 0 are none.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Joined(Vec<(String, Value)>);

impl Joined {
    #[inline]
    fn new(mut members: Vec<(String, Value)>) -> Self {
        members.sort_by_cached_key(|member| format!("{member:?}"));
        members.dedup();
        Self(members)
    }
}

impl Acceptance for Joined {
    #[inline]
    fn yes() -> Self {
        Self(vec![(String::new(), Value::Element(1))])
    }
}

/// The place and the functor of the output.
#[inline]
fn output_of(expr: &Expr) -> Option<(usize, &Expr)> {
    let Expr::Product(factors) = expr else { return None };
    factors.iter().enumerate().find(|(_, factor)| !factor.mentions_state())
}

#[inline]
fn neutral(output: &Expr) -> Option<Value> {
    match output {
        Expr::Numeral(2) => Some(Value::Element(0)),
        Expr::Number(Number::N) => Some(Value::Constant("0".into())),
        _ => None,
    }
}

impl Automaton for Dynamic {
    type Partial = Self;
    type Letter = String;
    type Output = Joined;

    #[inline]
    fn algebra(expr: &Expr) -> Algebra<Joined> {
        if !matches!(output_of(expr), Some((_, Expr::Number(Number::N)))) {
            return Algebra::new(Joined(Vec::new()), |left, right| {
                Joined::new([&left.0[..], &right.0].concat())
            });
        }
        Algebra::new(Joined(Vec::new()), |left, right| {
            let number = |joined: &&Joined| match joined.0.first() {
                Some((_, Value::Constant(text))) => text.parse::<u64>().ok(),
                _ => None,
            };
            std::cmp::max_by_key(left, right, number).clone()
        })
    }

    #[inline]
    fn output(column: &AnyColumn, expr: &Expr, state: u32) -> Joined {
        let (Some((index, output)), AnyColumn::Product(ProductColumn(parts))) =
            (output_of(expr), column)
        else {
            return Joined::yes();
        };
        match (Self::value(&parts[index], state as usize, &mut |state| state), output) {
            (Value::Edges(members), Expr::Apply(Operator::Powerset, _)) => Joined::new(members),
            (value, _) if Some(&value) == neutral(output).as_ref() => Joined(Vec::new()),
            (value, _) => Joined(vec![(String::new(), value)]),
        }
    }

    #[inline]
    fn letter(column: &AnyColumn, expr: &Expr, number: u32) -> String {
        Shape::of(&Outline::of::<ByDisplay>(column, expr))
            .map(|shape| shape.name(number))
            .unwrap_or_default()
    }

    #[inline]
    fn rebuild(
        column: &AnyColumn,
        expr: &Expr,
        steps: Steps<'_>,
        outputs: &[Joined],
    ) -> Result<(AnyColumn, Option<Expr>), Error> {
        let (column, expr) = rebuild(column, expr, steps, outputs)?;
        Ok((column, Some(expr)))
    }
}

#[inline]
fn rebuild(
    column: &AnyColumn,
    expr: &Expr,
    steps: Steps<'_>,
    outputs: &[Joined],
) -> Result<(AnyColumn, Expr), Error> {
    Ok(match (column, expr) {
        _ if !expr.mentions_state() => {
            let mut own = column.select(Rows::span(0..0));
            for Joined(members) in
                steps.flat.outputs.iter().map(|&output| &outputs[output as usize])
            {
                let value = match (&members[..], expr) {
                    (_, Expr::Apply(Operator::Powerset, _)) => Some(Value::Edges(members.clone())),
                    ([], _) => neutral(expr),
                    ([(_, value)], _) => Some(value.clone()),
                    _ => None,
                };
                Dynamic::push(&mut own, value.ok_or_else(|| no_join(expr))?, &mut Ok)?;
            }
            (own, expr.clone())
        }
        (AnyColumn::Product(ProductColumn(parts)), Expr::Product(factors)) => {
            let parts = parts
                .iter()
                .zip(factors)
                .map(|(part, factor)| rebuild(part, factor, steps, outputs));
            let (parts, factors) = parts.collect::<Result<_, _>>()?;
            (AnyColumn::Product(ProductColumn(parts)), Expr::Product(factors))
        }
        (AnyColumn::Power(power), Expr::Power(item, keys))
            if !matches!(**item, Expr::Apply(..)) =>
        {
            let SumColumn { variants, parts: (none, targets), fields } =
                optional(steps.flat, power.arity);
            let parts = vec![AnyColumn::Finite(none), AnyColumn::State(targets)];
            let items = AnyColumn::Sum(SumColumn { variants, parts, fields });
            let item = Box::new(Expr::Sum(vec![Expr::Numeral(1), Expr::State]));
            (
                AnyColumn::Power(Box::new(PowerColumn { arity: power.arity, items })),
                Expr::Power(item, keys.clone()),
            )
        }
        _ => (<Dynamic as TransitionSystem>::rebuild(column, steps.flat, 0), expr.clone()),
    })
}

#[inline]
fn no_join(output: &Expr) -> Error {
    let message = format!(
        "one word leads to different outputs, and those of {} cannot be joined; `2`, `N` and `P(A)` can",
        quote_functor(output)
    );
    Error::new(ErrorKind::Unsupported, message)
}
