//! From a system to the arrays.

use super::{Matrix, Rewards};
use crate::column::{Ids, LabelColumn, Offsets, ProductColumn};
use crate::error::quote;
use crate::format::drn::kinds::{Choices, Type};
use crate::format::drn::rates::{check_rate, exit_rates, probabilities};
use crate::format::drn::write::initial_states;
use crate::format::drn::{Header, INITIAL, Kind, Observation};
use crate::format::lines::used_labels;
use crate::table::Table;
use crate::{Coalgebra, Error, ErrorKind, Merge, Rational};

struct Flattening<'a> {
    matrix: Matrix,
    numbers: Table<Rational>,
    /// The names of labels, of actions and of reward models.
    names: [Table<&'a str>; 3],
    order: Vec<u64>,
}

/// A list of the matrix that the owners of some observation join.
#[derive(Clone, Copy)]
enum Entry {
    Label(u32),
    /// The place of a model, and a number.
    Reward(u32, u32),
}

/// A column of observations, and the entries of those that have been met.
struct Observed<'a> {
    column: &'a LabelColumn<Observation>,
    is_of_choices: bool,
    entries: Vec<Option<Vec<Entry>>>,
}

impl<'a> Observed<'a> {
    fn new(column: &'a LabelColumn<Observation>, is_of_choices: bool) -> Self {
        Self { column, is_of_choices, entries: vec![None; column.table.len()] }
    }
}

/// Rows of rates or of probabilities.
struct Numbered<'a> {
    seen: Observed<'a>,
    offsets: &'a Offsets,
    targets: &'a [u32],
    weights: &'a Ids,
    /// The place in the matrix of each of the column's weights.
    numbers: Vec<u32>,
}

impl Matrix {
    /// The branches of each choice are sorted by target.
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
        let mut delays = view.delays.map(|it| flat.numbered(it, shares.as_ref()));
        let mut choices = view.choices.map(|it| flat.numbered(it, None));
        let mut states = Observed::new(view.states, false);
        for state in 0..system.state_count() {
            flat.observe(&mut states, state, state as u32)?;
            if let Some(delays) = &mut delays {
                let (seen, has_rates) =
                    (delays.seen.column.get(state), !delays.offsets.of(state).is_empty());
                if !has_rates && *seen != Observation::default() {
                    let message = format!(
                        "state {state} has no rates, so nothing can have the observation {seen}"
                    );
                    return Err(Error::new(ErrorKind::Unsupported, message));
                }
                if view.has_delay(state) {
                    flat.choice(delays, state)?;
                }
                let rate = sums
                    .as_ref()
                    .map(|sums| has_rates.then(|| flat.numbers.intern(sums.get(state).clone())));
                flat.matrix.exit_rates.extend(rate);
            }
            if let Some(choices) = &mut choices {
                view.choices_of(state).try_for_each(|row| flat.choice(choices, row))?;
            }
            flat.matrix.choices.push(flat.matrix.all_choices() as u32);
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
    /// The weights are the edges' own, unless others are given.
    fn numbered<E: Merge<Label = Rational>>(
        &mut self,
        ProductColumn((actions, rows)): &'a Choices<E>,
        given: Option<&'a LabelColumn<Rational>>,
    ) -> Numbered<'a> {
        let weights = given.unwrap_or(&rows.edges.labels);
        let number =
            |weight: Option<&Rational>| weight.map_or(0, |it| self.numbers.intern(it.clone()));
        let (seen, numbers) =
            (Observed::new(actions, true), used_labels(weights).map(number).collect());
        self.matrix.targets.reserve(rows.items.0.len());
        self.matrix.weights.reserve(rows.items.0.len());
        Numbered {
            seen,
            offsets: &rows.edges.offsets,
            targets: &rows.items.0,
            weights: &weights.ids,
            numbers,
        }
    }

    #[inline]
    fn choice(&mut self, all: &mut Numbered<'a>, row: usize) -> Result<(), Error> {
        self.observe(&mut all.seen, row, self.matrix.all_choices() as u32)?;
        let (Self { matrix, order, .. }, edges) = (self, all.offsets.of(row));
        let (start, targets) = (matrix.targets.len(), &all.targets[edges.clone()]);
        matrix.targets.extend(targets.iter().copied());
        matrix.weights.extend(edges.map(|edge| all.numbers[all.weights.get(edge) as usize]));
        if !targets.is_sorted() {
            let branches = targets.iter().zip(&matrix.weights[start..]);
            order.clear();
            order.extend(
                branches.map(|(target, weight)| u64::from(*target) << 32 | u64::from(*weight)),
            );
            order.sort_unstable();
            for (place, &branch) in (start..).zip(&*order) {
                (matrix.targets[place], matrix.weights[place]) =
                    ((branch >> 32) as u32, branch as u32);
            }
        }
        matrix.branches.push(matrix.targets.len() as u32);
        Ok(())
    }

    /// Puts the owner of a row into the lists of its observation.
    #[inline]
    fn observe(&mut self, seen: &mut Observed<'a>, row: usize, owner: u32) -> Result<(), Error> {
        let Observed { column, is_of_choices, .. } = *seen;
        let entries = match &mut seen.entries[column.ids.get(row) as usize] {
            Some(entries) => entries,
            unknown => unknown.insert(self.entries(column.get(row), is_of_choices)?),
        };
        let Matrix { labels, actions, rewards, .. } = &mut self.matrix;
        for &entry in &*entries {
            match (entry, is_of_choices) {
                (Entry::Label(label), false) => labels[label as usize].1.push(owner),
                (Entry::Label(name), true) => actions[name as usize].1.push(owner),
                (Entry::Reward(model, it), false) => {
                    rewards[model as usize].states.push((owner, it))
                }
                (Entry::Reward(model, it), true) => {
                    rewards[model as usize].choices.push((owner, it))
                }
            }
        }
        Ok(())
    }

    #[cold]
    #[inline]
    fn entries(&mut self, seen: &'a Observation, is_choice: bool) -> Result<Vec<Entry>, Error> {
        let Self { matrix, numbers, names, .. } = self;
        if let Some(second) = seen.labels().nth(1).filter(|_| is_choice) {
            let message = format!(
                "a choice has the name {} and another, but can have only one",
                quote(second)
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let (lists, mut entries) =
            (if is_choice { &mut matrix.actions } else { &mut matrix.labels }, Vec::new());
        for label in seen.labels().filter(|&label| is_choice || label != INITIAL) {
            let place = names[usize::from(is_choice)].intern(label);
            lists.extend((place as usize == lists.len()).then(|| (label.to_owned(), Vec::new())));
            entries.push(Entry::Label(place));
        }
        entries.extend(seen.rewards().map(|(model, reward)| {
            Entry::Reward(names[2].intern(model), numbers.intern(reward.clone()))
        }));
        Ok(entries)
    }
}
