//! Finds the mistakes in an expression that need no knowledge of the user's types.

use copar_syntax::{Exponent, Expr, Monoid, Name, Operator, parse_tokens};

use super::hint;
use super::parse::Item;
use super::source::Source;
use crate::tokens::Errors;

/// The longest tuple for which Rust implements `Clone`, `Eq` and `Hash`.
const WIDEST: usize = 12;

/// The expression of an item, if neither has a mistake.
pub fn item(item: &Item<'_>, source: &Source, errors: &mut Errors) -> Option<Expr> {
    if let Some(mistake) = &item.mistake {
        errors.push(mistake.clone());
        return None;
    }
    for parameter in item.generics.type_params().filter(|parameter| parameter.ident == "X") {
        let message = "`X` stands for the states and needs no parameter; choose another name";
        errors.at(parameter.ident.span(), message);
    }
    errors.is_empty().then(|| expression(source, true, errors))?
}

/// The expression, if it has no mistake. Only an item can declare types.
pub fn expression(source: &Source, is_item: bool, errors: &mut Errors) -> Option<Expr> {
    if let Some(place) = source.braces().next().filter(|_| !is_item) {
        let message = "a set `{a, b}` or a signature generates a type, so it needs the item form: \
                       declare `functor! { Name = …; }` and use `Name` here";
        errors.push(source.error(place, message));
    }
    match parse_tokens(&source.tokens) {
        Ok(expr) => {
            Checker { source, errors }.expr(&expr);
            errors.is_empty().then_some(expr)
        }
        Err(mistakes) => {
            for mistake in mistakes {
                errors.push(source.error(&mistake.place, &mistake.message));
            }
            None
        }
    }
}

struct Checker<'a> {
    source: &'a Source,
    errors: &'a mut Errors,
}

impl Checker<'_> {
    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::State | Expr::Number(_) | Expr::Numeral(_) | Expr::Finite(_) => {}
            Expr::Named(name) => self.name(name),
            Expr::Signature(symbols) => {
                symbols
                    .iter()
                    .flat_map(|symbol| &symbol.arguments)
                    .for_each(|expr| self.expr(expr));
            }
            Expr::Product(parts) => self.parts(parts, "factors"),
            Expr::Sum(parts) => self.parts(parts, "summands"),
            Expr::Power(base, exponent) => {
                self.expr(base);
                if let Exponent::Named(name) = exponent {
                    self.name(name);
                }
            }
            Expr::Apply(operator, argument) => {
                if let Operator::Named(name) | Operator::Weighted(Monoid::Named(name)) = operator {
                    self.name(name);
                }
                self.expr(argument);
            }
        }
    }

    fn parts(&mut self, parts: &[Expr], what: &str) {
        if parts.len() > WIDEST {
            let message = format!(
                "{} {what} are more than the {WIDEST} that Rust values allow: group some in \
                 parentheses, or use an exponent or a signature",
                parts.len()
            );
            self.errors.at(self.source.span(&self.source.tokens[0].place), message);
        }
        parts.iter().for_each(|part| self.expr(part));
    }

    fn name(&mut self, name: &Name) {
        let ty = self.errors.keep(self.source.rust_type(name));
        if let Some(message) = ty.as_ref().and_then(hint::for_type) {
            self.errors.push(self.source.error(&name.place, &message));
        }
    }
}
