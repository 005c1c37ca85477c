//! The keys of each `F^A`, which are those that its first value has.

use std::cell::RefCell;
use std::collections::BTreeMap;

use copar_syntax::{Exponent, Expr, Name};

/// The exponents by where their names stand in the functor line.
#[derive(Default)]
pub(super) struct LearnedKeys(RefCell<BTreeMap<usize, Exponent>>);

impl LearnedKeys {
    pub(super) fn insert(&self, name: &Name, keys: &[String]) {
        let exponent = match keys {
            [] => Exponent::Numeral(0),
            _ => Exponent::Finite(keys.iter().map(Name::new).collect()),
        };
        self.0.borrow_mut().insert(name.place.start, exponent);
    }

    /// Puts the keys in place of their names.
    pub(super) fn complete(&self, expr: &mut Expr) {
        if let Expr::Power(_, exponent) = expr
            && let Exponent::Named(name) = exponent
            && let Some(keys) = self.0.borrow_mut().remove(&name.place.start)
        {
            *exponent = keys;
        }
        match expr {
            Expr::Product(parts) | Expr::Sum(parts) => {
                parts.iter_mut().for_each(|part| self.complete(part));
            }
            Expr::Signature(symbols) => {
                let arguments = symbols.iter_mut().flat_map(|symbol| &mut symbol.arguments);
                arguments.for_each(|argument| self.complete(argument));
            }
            Expr::Power(inner, _) | Expr::Apply(_, inner) => self.complete(inner),
            _ => {}
        }
    }
}
