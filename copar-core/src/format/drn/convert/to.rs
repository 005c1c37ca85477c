//! Spreads each observation over factors that a run-time functor has.

use std::sync::Arc;

use copar_syntax::{Exponent, Expr, Monoid, Name, Number, Operator};

use crate::column::{
    AnyColumn, AnyConstant, AnyLayer, LabelColumn, LayerColumn, PowerColumn, ProductColumn,
};
use crate::format::drn::kinds::{Choices, View};
use crate::format::drn::{Header, Kind, Observation};
use crate::format::lines::{Factor, product, set_of, texts, used_labels};
use crate::system::Frame;
use crate::{Coalgebra, Dynamic, Error, Label, Merge};

struct Spreader {
    reward_models: Vec<Arc<str>>,
    number: Number,
}

/// The same system in a functor that a `.coalgebra` file can name, in linear time.
///
/// A state's labels become `P(Label)`, an action's name `Action` (empty if it has none), and rewards
/// `R^{model, …}`, or `Q^{…}` if the header says `rational`. What never occurs is left out, so an MDP
/// may become `P(Label) × R^{steps} × P(Action × D(X))` or just `P(D(X))`. [`from_dynamic`](super::from_dynamic)
/// leads back.
///
/// # Errors
///
/// If the result passes the limit on the size of a system.
pub fn to_dynamic<F: Kind>(
    header: &Header,
    system: &Coalgebra<F>,
) -> Result<Coalgebra<Dynamic>, Error> {
    let (expr, column) = spread(header, &F::view(&system.column));
    Coalgebra::assemble(column, Frame { expr: Some(Arc::new(expr)), ..system.frame.clone() })
}

fn spread(header: &Header, view: &View<'_>) -> Factor {
    let number = if header.is_rational { Number::Q } else { Number::R };
    let spreader = Spreader { reward_models: view.reward_models(header), number };
    let rates = Operator::Weighted(Monoid::Sum(number));
    let delays = view.delays.map(|delays| spreader.choices(delays, rates, AnyLayer::SumQ));
    let choices = view.choices.map(|choices| {
        let choice = spreader.choices(choices, Operator::Distribution, AnyLayer::Distribution);
        match view.offsets {
            Some(offsets) => set_of(offsets.to_vec(), choice),
            None => choice,
        }
    });
    let moves: Vec<_> = delays.into_iter().chain(choices).collect();
    // With nothing before them, the factors of a lone choice would pass for those of its state.
    let is_bare = spreader.reward_models.is_empty() && matches!(moves[..], [(Expr::Product(_), _)]);
    let labels =
        (is_bare || any(view.states, has_labels)).then(|| label_sets("Label", view.states));
    let rewards = (!spreader.reward_models.is_empty()).then(|| spreader.rewards(view.states));
    product(labels.into_iter().chain(rewards).chain(moves).collect())
}

impl Spreader {
    fn choices<E: Merge>(
        &self,
        ProductColumn((actions, targets)): &Choices<E>,
        operator: Operator,
        variant: fn(LayerColumn<E, AnyColumn>) -> AnyLayer,
    ) -> Factor {
        let has_odd_names =
            |seen: &Observation| seen.labels().len() > 1 || seen.labels().any(str::is_empty);
        let names = any(actions, has_labels).then(|| match any(actions, has_odd_names) {
            true => label_sets("Action", actions),
            false => texts("Action", spread_over(actions, |seen| [seen.labels().collect()])),
        });
        let rewards = any(actions, |seen| seen.rewards().len() > 0).then(|| self.rewards(actions));
        let items = AnyColumn::State(targets.items.clone());
        let layer = variant(LayerColumn { edges: targets.edges.clone(), items });
        let target =
            (Expr::Apply(operator, Box::new(Expr::State)), AnyColumn::Layer(Box::new(layer)));
        product(names.into_iter().chain(rewards).chain([target]).collect())
    }

    fn rewards(&self, column: &LabelColumn<Observation>) -> Factor {
        let models = &self.reward_models;
        let rewards = spread_over(column, |seen| models.iter().map(|model| seen.reward(model)));
        let items = AnyColumn::Constant(AnyConstant::Rational(rewards));
        let keys = Exponent::Finite(models.iter().map(|model| Name::new(&**model)).collect());
        let column = AnyColumn::Power(Box::new(PowerColumn { arity: models.len(), items }));
        (Expr::Power(Box::new(Expr::Number(self.number)), keys), column)
    }
}

fn has_labels(seen: &Observation) -> bool {
    seen.labels().len() > 0
}

fn any(column: &LabelColumn<Observation>, test: impl Fn(&Observation) -> bool) -> bool {
    used_labels(column).flatten().any(test)
}

/// The `items` of each row, one row after another.
fn spread_over<'a, T: Label, I: IntoIterator<Item = T>>(
    column: &'a LabelColumn<Observation>,
    items: impl Fn(&'a Observation) -> I,
) -> LabelColumn<T> {
    let mut spread = LabelColumn::default();
    let ids: Vec<Vec<u32>> = used_labels(column)
        .map(|seen| {
            seen.into_iter().flat_map(&items).map(|item| spread.table.intern(item)).collect()
        })
        .collect();
    spread.ids.extend(column.ids.iter().flat_map(|id| ids[id as usize].iter().copied()));
    spread
}

fn label_sets(name: &str, column: &LabelColumn<Observation>) -> Factor {
    let (mut offsets, mut end) = (vec![0], 0u32);
    offsets.extend(column.ids.iter().map(|id| {
        end = end.wrapping_add(column.table[id as usize].labels().len() as u32);
        end
    }));
    set_of(offsets, texts(name, spread_over(column, |seen| seen.labels().map(String::from))))
}
