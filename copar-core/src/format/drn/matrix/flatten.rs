//! From a system to the arrays.

use super::{Matrix, Rewards};
use crate::column::{LabelColumn, ProductColumn};
use crate::error::quote;
use crate::format::drn::kinds::{Choices, Type};
use crate::format::drn::rates::{check_rate, exit_rates, probabilities};
use crate::format::drn::write::initial_states;
use crate::format::drn::{Header, INITIAL, Kind, Observation};
use crate::table::Table;
use crate::{Coalgebra, Error, ErrorKind, Merge, Rational};

struct Flattening<'a> {
    matrix: Matrix,
    numbers: Table<Rational>,
    /// The names of labels, of actions and of reward models.
    names: [Table<&'a str>; 3],
    order: Vec<u32>,
}

impl Matrix {
    /// The branches of each choice are sorted by target. No reward is on a branch.
    pub fn of<F: Kind>(header: &Header, system: &Coalgebra<F>) -> Result<Self, Error> {
        let view = F::view(&system.column);
        initial_states(&system.frame.initial, &view)?;
        let (models, (numbers, names, order)) = (view.reward_models(header), Default::default());
        let mut flat = Flattening {
            matrix: Self { is_rational: header.is_rational, ..Self::new(view.kind) },
            numbers,
            names,
            order,
        };
        for name in &models {
            flat.names[2].add(name);
            flat.matrix.rewards.push(Rewards { name: name.to_string(), ..Rewards::default() });
        }
        let rates = view.delays.map(|ProductColumn((_, rates))| rates);
        let sums =
            rates.filter(|_| view.kind == Type::MarkovAutomaton).map(exit_rates).transpose()?;
        let shares =
            rates.zip(sums.as_ref()).map(|(rates, sums)| probabilities(rates, sums)).transpose()?;
        let delays = view.delays.map(|it| flat.numbered(it, shares.as_ref()));
        let choices = view.choices.map(|it| flat.numbered(it, None));
        for state in 0..system.state_count() {
            flat.observe(state as u32, view.states.get(state), false)?;
            if let Some((all, weights)) = view.delays.zip(delays.as_ref()) {
                let (seen, has_rates) =
                    (all.0.0.get(state), !all.0.1.edges.offsets.of(state).is_empty());
                if !has_rates && *seen != Observation::default() {
                    let message = format!(
                        "state {state} has no rates, so nothing can have the observation {seen}"
                    );
                    return Err(Error::new(ErrorKind::Unsupported, message));
                }
                if view.has_delay(state) {
                    flat.choice(all, weights, state)?;
                }
                let rate = sums
                    .as_ref()
                    .map(|sums| has_rates.then(|| flat.numbers.intern(sums.get(state).clone())));
                flat.matrix.exit_rates.extend(rate);
            }
            if let Some((all, weights)) = view.choices.zip(choices.as_ref()) {
                view.choices_of(state).try_for_each(|row| flat.choice(all, weights, row))?;
            }
            flat.matrix.choices.push(flat.matrix.branches.len() as u32 - 1);
        }
        let Flattening { mut matrix, numbers, .. } = flat;
        matrix.numbers = numbers.into_vec().into_iter().map(|number| (number, true)).collect();
        matrix.weights.iter().try_for_each(|&weight| check_rate(matrix.number(weight)))?;
        matrix.initial = system.initial_states().iter().map(|state| state.0).collect();
        matrix.initial.sort_unstable();
        Ok(matrix)
    }
}

impl<'a> Flattening<'a> {
    /// The number of each edge's weight, or of the one that is given for it.
    fn numbered<E: Merge<Label = Rational>>(
        &mut self,
        all: &Choices<E>,
        given: Option<&LabelColumn<Rational>>,
    ) -> Vec<u32> {
        let weights = given.unwrap_or(&all.0.1.edges.labels);
        let mut known = vec![None; weights.table.len()];
        let number = |id: u32| {
            *known[id as usize]
                .get_or_insert_with(|| self.numbers.intern(weights.table[id as usize].clone()))
        };
        weights.ids.iter().map(number).collect()
    }

    fn choice<E: Merge>(
        &mut self,
        ProductColumn((actions, rows)): &'a Choices<E>,
        weights: &[u32],
        row: usize,
    ) -> Result<(), Error> {
        self.observe(self.matrix.branches.len() as u32 - 1, actions.get(row), true)?;
        let Self { matrix, order, .. } = self;
        order.extend(rows.edges.offsets.of(row).map(|edge| edge as u32));
        order.sort_unstable_by_key(|&edge| rows.items.0[edge as usize]);
        for edge in order.drain(..) {
            matrix.targets.push(rows.items.0[edge as usize]);
            matrix.weights.push(weights[edge as usize]);
        }
        matrix.branches.push(matrix.targets.len() as u32);
        Ok(())
    }

    #[inline]
    fn observe(&mut self, owner: u32, seen: &'a Observation, is_choice: bool) -> Result<(), Error> {
        let Self { matrix, numbers, names, .. } = self;
        if let Some(second) = seen.labels().nth(1).filter(|_| is_choice) {
            let message = format!(
                "a choice has the name {} and another, but can have only one",
                quote(second)
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let lists = if is_choice { &mut matrix.actions } else { &mut matrix.labels };
        for label in seen.labels().filter(|&label| is_choice || label != INITIAL) {
            let place = names[usize::from(is_choice)].intern(label) as usize;
            lists.extend((place == lists.len()).then(|| (label.to_owned(), Vec::new())));
            lists[place].1.push(owner);
        }
        for (model, reward) in seen.rewards() {
            let Rewards { states, choices, .. } =
                &mut matrix.rewards[names[2].intern(model) as usize];
            if is_choice { choices } else { states }.push((owner, numbers.intern(reward.clone())));
        }
        Ok(())
    }
}
