//! The `.coalgebra` text of a model.

use std::fmt;

use super::{Arithmetic, Initial, Model, Value};

fn list<T>(items: &[T], spell: impl Fn(&T) -> String) -> String {
    items.iter().map(spell).collect::<Vec<_>>().join(", ")
}

impl Value {
    fn spell(&self, name: &dyn Fn(usize) -> String) -> String {
        let all = |values: &[Self]| list(values, |value| value.spell(name));
        let keyed = |pairs: &[(String, Self)]| {
            list(pairs, |(key, value)| format!("{key}: {}", value.spell(name)))
        };
        match self {
            Self::State(state) => name(*state),
            Self::Constant(text) => text.clone(),
            Self::Number(numbers, number) => numbers.spell(*number),
            Self::Tuple(values) => format!("({})", all(values)),
            Self::Summand(number, value) => format!("inj {number} {}", value.spell(name)),
            Self::Symbol(symbol, arguments) if arguments.is_empty() => symbol.clone(),
            Self::Symbol(symbol, arguments) => format!("{symbol}({})", all(arguments)),
            Self::Table(pairs) | Self::Encoded(None, pairs) => format!("{{{}}}", keyed(pairs)),
            Self::Encoded(Some(shape), edges) => format!("{shape} {{{}}}", keyed(edges)),
            Self::Sequence(values) => format!("[{}]", all(values)),
            Self::Set(values) => format!("{{{}}}", all(values)),
            Self::Map(monoid, pairs) => {
                let pairs = list(pairs, |(value, weight)| {
                    format!("{}: {}", value.spell(name), monoid.spell(*weight))
                });
                format!("{{{pairs}}}")
            }
        }
    }
}

impl Model {
    /// The text with the definitions in some order, and the states under some names.
    pub fn spell(&self, order: &[usize], name: &dyn Fn(usize) -> String) -> String {
        let initial = match &self.initial {
            Initial::States(states) if states.is_empty() => String::new(),
            Initial::States(states) => format!("@initial {}\n", list(states, |&state| name(state))),
            Initial::Distribution(pairs) => {
                let pairs = pairs.iter().map(|&(state, weight)| (Value::State(state), weight));
                let map = Value::Map(Arithmetic::PROBABILITY, pairs.collect());
                format!("@initial {}\n", map.spell(name))
            }
        };
        let define =
            |&state: &usize| format!("{}: {}\n", name(state), self.values[state].spell(name));
        format!("{}\n{initial}{}", self.functor, order.iter().map(define).collect::<String>())
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order: Vec<_> = (0..self.values.len()).collect();
        f.write_str(&self.spell(&order, &|state| format!("s{state}")))
    }
}

/// A failing case is shown as a file that reproduces it.
impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
