//! When two expressions denote the same functor.

use copar_syntax::{Exponent, Expr, Monoid, Name, Number, Operator, Symbol};

use crate::error::quote_functor;
use crate::{Error, ErrorKind};

/// The expression of a system that must be `expected` and says that it is `found`.
///
/// The two may differ in the names of label sets and in `Q` against `R`, where `found` wins, and in
/// the order of elements and symbols, where `expected` wins because its columns go by that order.
pub(crate) fn agree(expected: &Expr, found: &Expr) -> Result<Expr, Error> {
    common(expected, found).ok_or_else(|| {
        let [expected, found] = [expected, found].map(quote_functor);
        let message = format!("the functors differ: expected {expected}, found {found}");
        Error::new(ErrorKind::Functor, message)
    })
}

fn common(expected: &Expr, found: &Expr) -> Option<Expr> {
    Some(match (expected, found) {
        (Expr::Named(_), Expr::Named(_)) => found.clone(),
        (Expr::Number(ours), Expr::Number(theirs)) if held_as(*ours) == held_as(*theirs) => {
            found.clone()
        }
        (Expr::Finite(ours), Expr::Finite(theirs)) if same_names(ours, theirs) => expected.clone(),
        (Expr::Signature(ours), Expr::Signature(theirs)) => Expr::Signature(symbols(ours, theirs)?),
        (Expr::Product(ours), Expr::Product(theirs)) => Expr::Product(parts(ours, theirs)?),
        (Expr::Sum(ours), Expr::Sum(theirs)) => Expr::Sum(parts(ours, theirs)?),
        (Expr::Power(ours, our_keys), Expr::Power(theirs, their_keys)) => {
            Expr::Power(Box::new(common(ours, theirs)?), exponent(our_keys, their_keys)?.clone())
        }
        (Expr::Apply(our_operator, ours), Expr::Apply(operator, theirs))
            if operator_held_as(our_operator) == operator_held_as(operator) =>
        {
            Expr::Apply(operator.clone(), Box::new(common(ours, theirs)?))
        }
        _ => (expected == found).then(|| found.clone())?,
    })
}

fn parts(expected: &[Expr], found: &[Expr]) -> Option<Vec<Expr>> {
    let pairs = (expected.len() == found.len()).then(|| expected.iter().zip(found))?;
    pairs.map(|(expected, found)| common(expected, found)).collect()
}

fn symbols(expected: &[Symbol], found: &[Symbol]) -> Option<Vec<Symbol>> {
    let mut found: Vec<_> = (expected.len() == found.len()).then_some(found)?.iter().collect();
    found.sort_by_key(|symbol| &symbol.name.text);
    let symbol = |Symbol { name, arguments }: &Symbol| {
        let place = found.binary_search_by_key(&&name.text, |symbol| &symbol.name.text).ok()?;
        Some(Symbol { name: name.clone(), arguments: parts(arguments, &found[place].arguments)? })
    };
    expected.iter().map(symbol).collect()
}

/// A name stands for whichever keys occur, so it fits any list of keys.
fn exponent<'a>(expected: &'a Exponent, found: &'a Exponent) -> Option<&'a Exponent> {
    match (expected, found) {
        (Exponent::Named(_), _) => Some(found),
        (_, Exponent::Named(_)) => Some(expected),
        (Exponent::Finite(ours), Exponent::Finite(theirs)) => {
            same_names(ours, theirs).then_some(expected)
        }
        _ => (expected == found).then_some(expected),
    }
}

fn same_names(left: &[Name], right: &[Name]) -> bool {
    let [left, right] = [left, right].map(|names| {
        let mut texts: Vec<_> = names.iter().map(|name| &name.text).collect();
        texts.sort_unstable();
        texts
    });
    left == right
}

fn held_as(number: Number) -> Number {
    if number == Number::R { Number::Q } else { number }
}

fn operator_held_as(operator: &Operator) -> Operator {
    Operator::Weighted(match *operator {
        Operator::Weighted(Monoid::Sum(number)) => Monoid::Sum(held_as(number)),
        Operator::Weighted(Monoid::Max(number)) => Monoid::Max(held_as(number)),
        Operator::Weighted(Monoid::Min(number)) => Monoid::Min(held_as(number)),
        _ => return operator.clone(),
    })
}
