//! Reads what the library prints, so that its results can be compared in the model.

use std::collections::HashMap;

use copar_syntax::{Expr, Operator};

use super::{Arithmetic, Initial, Model, Value, Weight};

impl Model {
    /// Reads a text with one definition per line and no punctuation in its names.
    pub fn parse(text: &str) -> Self {
        let mut lines = text.lines().peekable();
        let functor = copar_syntax::parse(lines.next().unwrap()).unwrap();
        let initial = lines.next_if(|line| line.starts_with('@'));
        let definitions: Vec<_> = lines.map(|line| line.split_once(": ").unwrap()).collect();
        let states = definitions.iter().map(|&(name, _)| name).zip(0..).collect();
        let parser = |rest| Parser { rest, states: &states };
        let initial = match initial.map(|line| line.trim_start_matches("@initial ")) {
            None => Initial::States(Vec::new()),
            Some(pairs) if pairs.starts_with('{') => {
                Initial::Distribution(parser(pairs).map(Arithmetic::PROBABILITY, Parser::state))
            }
            Some(names) => Initial::States(names.split(", ").map(|name| states[name]).collect()),
        };
        let values = definitions.iter().map(|(_, value)| parser(value).value(&functor)).collect();
        Self { functor, values, initial }
    }
}

struct Parser<'a> {
    rest: &'a str,
    states: &'a HashMap<&'a str, usize>,
}

impl Parser<'_> {
    fn eat(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn word(&mut self) -> String {
        let end = self.rest.find([',', ':', '(', ')', '{', '}', '[', ']']);
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word.trim().to_owned()
    }

    fn state(&mut self) -> usize {
        self.states[&*self.word()]
    }

    fn list<T>(&mut self, brackets: &str, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let ((open, close), mut items) = (brackets.split_at(1), Vec::new());
        assert!(self.eat(open), "expected `{open}` before `{}`", self.rest);
        while !self.eat(close) {
            assert!(items.is_empty() || self.eat(","), "expected `,` before `{}`", self.rest);
            items.push(item(self));
        }
        items
    }

    fn tuple(&mut self, parts: &[Expr]) -> Vec<Value> {
        let mut parts = parts.iter();
        self.list("()", |parser| parser.value(parts.next().unwrap()))
    }

    fn keyed(&mut self, inner: &Expr) -> Vec<(String, Value)> {
        self.list("{}", |parser| {
            let key = parser.word();
            assert!(parser.eat(":"));
            (key, parser.value(inner))
        })
    }

    fn map<T>(&mut self, monoid: Arithmetic, key: impl Fn(&mut Self) -> T) -> Vec<(T, Weight)> {
        self.list("{}", |parser| {
            let key = key(parser);
            (key, if parser.eat(":") { monoid.parse(&parser.word()) } else { Weight(1, 0) })
        })
    }

    fn value(&mut self, functor: &Expr) -> Value {
        match functor {
            Expr::State => Value::State(self.state()),
            Expr::Numeral(_) | Expr::Finite(_) | Expr::Named(_) => Value::Constant(self.word()),
            Expr::Number(number) => {
                let numbers = Arithmetic::Sum((*number).into());
                Value::Number(numbers, numbers.parse(&self.word()))
            }
            Expr::Product(factors) => Value::Tuple(self.tuple(factors)),
            Expr::Sum(summands) => {
                assert!(self.eat("inj"));
                let number = (0..summands.len()).find(|n| self.eat(&format!("{n} "))).unwrap();
                Value::Summand(number, Box::new(self.value(&summands[number])))
            }
            Expr::Signature(symbols) => {
                let name = self.word();
                let symbol = symbols.iter().find(|symbol| symbol.name.text == name).unwrap();
                let arguments = &symbol.arguments;
                Value::Symbol(
                    name,
                    if arguments.is_empty() { vec![] } else { self.tuple(arguments) },
                )
            }
            Expr::Power(base, _) => Value::Table(self.keyed(base)),
            Expr::Apply(Operator::Seq, inner) => {
                Value::Sequence(self.list("[]", |parser| parser.value(inner)))
            }
            Expr::Apply(Operator::Powerset, inner) => {
                Value::Set(self.list("{}", |parser| parser.value(inner)))
            }
            Expr::Apply(Operator::Named(_), inner) => {
                let shape = Some(self.word()).filter(|shape| !shape.is_empty());
                Value::Encoded(shape, self.keyed(inner))
            }
            Expr::Apply(operator, inner) => {
                let monoid = Arithmetic::of(operator);
                Value::Map(monoid, self.map(monoid, |parser| parser.value(inner)))
            }
        }
    }
}
