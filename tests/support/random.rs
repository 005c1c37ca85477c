//! Random systems with planted copies.
//!
//! Random values are rarely equivalent. So a few states get one, and every state becomes a copy of
//! one of those: its edges lead to any copy of their targets, its weights are split, its members
//! repeat, and it gains pairs that cancel. Now and then a copy is spoiled.

use copar_syntax::{Exponent, Expr, Operator};
use fastrand::Rng;

use super::{Arithmetic, Initial, Model, Value, Weight};

const LABELS: &[&str] = &["a", "b", "\"go home\"", "7"];

impl Model {
    /// A system of at least one state. In one of four, some denominators are the prime.
    pub fn random(functor: &str, states: usize, seed: u64) -> Self {
        let functor = copar_syntax::parse(functor).unwrap_or_else(|_| panic!("`{functor}`"));
        let mut rng = Rng::with_seed(seed);
        let originals = rng.usize(1..=states.div_ceil(2));
        let mut origins: Vec<_> = (0..originals).collect();
        origins.extend((originals..states).map(|_| rng.usize(..originals)));
        rng.shuffle(&mut origins);
        let mut copies = vec![Vec::new(); originals];
        origins.iter().enumerate().for_each(|(state, &origin)| copies[origin].push(state));
        let spoiled_one_in = [4, 4 * states, usize::MAX][rng.usize(..3)];
        let mut maker =
            Maker { grain: seed.is_multiple_of(4), near: rng.bool(), at: 0, rng, copies };
        let original = |at| {
            maker.at = at;
            maker.value(&functor)
        };
        let values: Vec<_> = (0..originals).map(original).collect();
        let copy = |&origin: &usize| {
            let is_spoiled = maker.rng.usize(..spoiled_one_in) == 0;
            maker.copy(&functor, &values[origin], is_spoiled)
        };
        let values = origins.iter().map(copy).collect();
        Self { initial: maker.initial(states), functor, values }
    }
}

struct Maker {
    rng: Rng,
    /// The states that copy each original.
    copies: Vec<Vec<usize>>,
    /// Whether some denominators are the prime.
    grain: bool,
    /// Whether most edges lead from the original `at` to the next ones, which takes many rounds.
    near: bool,
    at: usize,
}

impl Maker {
    /// Mostly 0, so that one step alone tells few states apart.
    fn skewed(&mut self, bound: usize) -> usize {
        if self.rng.u8(..3) == 0 { self.rng.usize(..bound) } else { 0 }
    }

    fn some<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..[1, 2, 0, 3][self.skewed(4).max(self.skewed(2))]).map(|_| item(self)).collect()
    }

    fn initial(&mut self, states: usize) -> Initial {
        let state = |maker: &mut Self| maker.rng.usize(..states);
        match self.rng.u8(..4) {
            0 => Initial::States(Vec::new()),
            1 => Initial::Distribution(self.distribution(state)),
            _ => Initial::States(self.some(state)),
        }
    }

    fn distribution<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<(T, Weight)> {
        let (mut rest, mut pairs) = (Arithmetic::PROBABILITY.whole(), Vec::new());
        for _ in 0..self.rng.usize(..4) {
            let weight = Arithmetic::PROBABILITY.random(&mut self.rng, self.grain).0 / 2;
            if (0..=rest).contains(&weight) {
                pairs.push((item(self), Weight(weight, 0)));
                rest -= weight;
            }
        }
        pairs.push((item(self), Weight(rest, 0)));
        pairs
    }

    /// A value over the originals.
    fn value(&mut self, functor: &Expr) -> Value {
        match functor {
            Expr::State if self.near && self.rng.u8(..8) > 0 => {
                Value::State((self.at + 1 + self.skewed(2)) % self.copies.len())
            }
            Expr::State => Value::State(self.rng.usize(..self.copies.len())),
            Expr::Numeral(count) => Value::Constant(self.skewed(*count as usize).to_string()),
            Expr::Finite(names) => Value::Constant(names[self.skewed(names.len())].text.clone()),
            Expr::Named(_) => Value::Constant(LABELS[self.skewed(LABELS.len())].to_owned()),
            Expr::Number(number) => {
                let numbers = Arithmetic::Sum((*number).into());
                let number = numbers.random(&mut self.rng, self.grain);
                Value::Number(numbers, [Weight(0, 0), number][self.skewed(2)])
            }
            Expr::Product(factors) => Value::Tuple(self.values(factors)),
            Expr::Sum(summands) => {
                let number = self.rng.usize(..summands.len());
                Value::Summand(number, Box::new(self.value(&summands[number])))
            }
            Expr::Signature(symbols) => {
                let symbol = &symbols[self.rng.usize(..symbols.len())];
                Value::Symbol(symbol.name.text.clone(), self.values(&symbol.arguments))
            }
            Expr::Power(base, exponent) => {
                let keys: Vec<_> = match exponent {
                    Exponent::Numeral(count) => (0..*count).map(|key| key.to_string()).collect(),
                    Exponent::Finite(keys) => keys.iter().map(|key| key.text.clone()).collect(),
                    Exponent::Named(_) => panic!("an exponent must list its keys"),
                };
                Value::Table(keys.into_iter().map(|key| (key, self.value(base))).collect())
            }
            Expr::Apply(operator, inner) => self.collection(operator, inner),
        }
    }

    fn values(&mut self, functors: &[Expr]) -> Vec<Value> {
        functors.iter().map(|functor| self.value(functor)).collect()
    }

    fn collection(&mut self, operator: &Operator, inner: &Expr) -> Value {
        let item = |maker: &mut Self| maker.value(inner);
        match operator {
            Operator::Seq => Value::Sequence(self.some(item)),
            Operator::Powerset => Value::Set(self.some(item)),
            Operator::Distribution => Value::Map(Arithmetic::PROBABILITY, self.distribution(item)),
            Operator::Named(name) => {
                let letter = |maker: &mut Self| ["a", "b", "c"][maker.skewed(3)].to_owned();
                let mut edges = self.some(|maker| (letter(maker), item(maker)));
                if name.text == "Sparse" {
                    edges.sort();
                    edges.dedup_by(|left, right| left.0 == right.0);
                    return Value::Encoded(None, edges);
                }
                Value::Encoded(Some((self.skewed(2) == 1).to_string()), edges)
            }
            _ => {
                let monoid = Arithmetic::of(operator);
                let pair =
                    |maker: &mut Self| (item(maker), monoid.random(&mut maker.rng, maker.grain));
                Value::Map(monoid, self.some(pair))
            }
        }
    }

    /// A value over the copies that stands for `value`, unless it is `spoiled` in some place.
    fn copy(&mut self, functor: &Expr, value: &Value, spoiled: bool) -> Value {
        if spoiled && self.rng.u8(..4) == 0 {
            let other = self.value(functor);
            return self.copy(functor, &other, false);
        }
        let mut all = |functors: &mut dyn Iterator<Item = &Expr>, values: &[Value]| {
            let pairs = values.iter().zip(functors);
            pairs.map(|(value, functor)| self.copy(functor, value, spoiled)).collect()
        };
        match (functor, value) {
            (_, Value::State(original)) => {
                Value::State(*self.rng.choice(&self.copies[*original]).unwrap())
            }
            (Expr::Product(factors), Value::Tuple(values)) => {
                Value::Tuple(all(&mut factors.iter(), values))
            }
            (Expr::Sum(summands), Value::Summand(number, value)) => {
                Value::Summand(*number, Box::new(self.copy(&summands[*number], value, spoiled)))
            }
            (Expr::Signature(symbols), Value::Symbol(name, values)) => {
                let symbol = symbols.iter().find(|symbol| symbol.name.text == *name).unwrap();
                Value::Symbol(name.clone(), all(&mut symbol.arguments.iter(), values))
            }
            (Expr::Apply(_, inner), Value::Sequence(values)) => {
                Value::Sequence(all(&mut std::iter::repeat(&**inner), values))
            }
            (Expr::Power(base, _), Value::Table(pairs)) => {
                Value::Table(self.copy_pairs(base, pairs.clone(), spoiled))
            }
            (Expr::Apply(_, inner), Value::Encoded(shape, edges)) => {
                let edges = if shape.is_some() { self.repeat(edges) } else { edges.clone() };
                Value::Encoded(shape.clone(), self.copy_pairs(inner, edges, spoiled))
            }
            (Expr::Apply(_, inner), Value::Set(members)) => {
                let members = self.repeat(members).into_iter().map(|member| ((), member)).collect();
                let members = self.copy_pairs(inner, members, spoiled);
                Value::Set(members.into_iter().map(|((), member)| member).collect())
            }
            (Expr::Apply(operator, inner), Value::Map(monoid, pairs)) => {
                let edges = self.split(operator, inner, pairs);
                let edges = self.copy_pairs(inner, edges, spoiled);
                Value::Map(*monoid, edges.into_iter().map(|(weight, key)| (key, weight)).collect())
            }
            _ => value.clone(),
        }
    }

    fn copy_pairs<L>(
        &mut self,
        functor: &Expr,
        mut pairs: Vec<(L, Value)>,
        spoiled: bool,
    ) -> Vec<(L, Value)> {
        self.rng.shuffle(&mut pairs);
        pairs.into_iter().map(|(key, value)| (key, self.copy(functor, &value, spoiled))).collect()
    }

    fn repeat<T: Clone>(&mut self, members: &[T]) -> Vec<T> {
        members.iter().flat_map(|member| vec![member.clone(); 1 + self.skewed(3)]).collect()
    }

    /// Other edges with the same sum for each key.
    fn split(
        &mut self,
        operator: &Operator,
        inner: &Expr,
        pairs: &[(Value, Weight)],
    ) -> Vec<(Weight, Value)> {
        let monoid = Arithmetic::of(operator);
        let mut edges: Vec<_> = pairs.iter().map(|(key, weight)| (*weight, key.clone())).collect();
        if let Some(neutral) = monoid.neutral().filter(|_| self.rng.u8(..3) == 0) {
            edges.push((neutral, self.value(inner)));
        }
        for _ in 0..self.rng.usize(..=edges.len()) {
            let (place, part) =
                (self.rng.usize(..edges.len()), monoid.random(&mut self.rng, self.grain));
            let is_allowed =
                |rest: &Weight| *operator != Operator::Distribution || rest.0.min(part.0) >= 0;
            if let Some(rest) = monoid.complement(edges[place].0, part).filter(is_allowed) {
                edges[place].0 = rest;
                edges.push((part, edges[place].1.clone()));
            }
        }
        edges
    }
}
