//! The writer. It writes doubles if all of them read back exactly, and otherwise rationals.

use std::collections::BTreeMap;
use std::io::Write;

use copar_core::Rational;
use copar_core::format::__kit::{self as kit, Decimals, Matrix, Type};

use super::arrays::distinct;
use super::index::{Annotation, Counts, Index, Time, UNNAMED, VERSION, Value};
use super::rate_of_doubles;
use crate::entry::{Plan, Request};
use crate::failure::{Result, unsupported};
use crate::formats::markov::{action_numbers, dense, matrix_of};
use crate::model::Model;
use crate::packing::archive::append;

struct Archive {
    /// Its weights are probabilities, also in a CTMC.
    matrix: Matrix,
    zero: u32,
    value: Value,
    /// The bytes of each number.
    numbers: Vec<Vec<u8>>,
}

pub(super) fn plan<'a>(model: &'a Model, request: &mut Request<'_>) -> Result<Plan<'a>> {
    if request.destination.is_terminal() {
        return Err(unsupported(
            "UMB is binary, and is not written to a terminal: use -o, or a pipe",
        ));
    }
    let mut matrix = matrix_of(model, "a UMB file")?;
    let is_mixed =
        |&state: &usize| matrix.exit_rates[state].is_some() && matrix.choices_of(state).len() > 1;
    if let Some(state) = (0..matrix.exit_rates.len()).find(is_mixed) {
        return Err(unsupported(format!(
            "a UMB file cannot hold state {state}, which has both rates and choices"
        )));
    }
    if matrix.states() == 0 {
        return Err(unsupported("a UMB file needs a state"));
    }
    let mut fits = !matrix.is_rational;
    let reads_back = |(number, _): &(Rational, bool)| {
        kit::number_of_double(number.to_f64(), Decimals::ROUNDED).is_ok_and(|it| it == *number)
    };
    fits &= matrix.numbers.iter().all(reads_back);
    if matrix.kind == Type::Ctmc {
        fits &= divide_rates(&mut matrix)?;
    }
    let zero = matrix.add_number(Rational::ZERO);
    let all = matrix.numbers.iter().map(|(number, _)| number);
    let half =
        all.clone().map(|number| kit::bytes_of_number(number, 8).len() / 2).max().unwrap_or(8);
    let bytes = |number: &Rational| {
        if fits {
            number.to_f64().to_le_bytes().to_vec()
        } else {
            kit::bytes_of_number(number, half)
        }
    };
    let value = Value {
        name: if fits { "double" } else { "rational" }.into(),
        size: Some(if fits { 64 } else { 16 * half }),
    };
    value.rational_bytes()?;
    let archive = Archive { numbers: all.map(bytes).collect(), matrix, zero, value };
    Ok(Plan::with_numbers(move |sink| archive.write(sink)))
}

/// Turns rates into exit rates and probabilities. Tells whether the doubles of those give the rates back.
fn divide_rates(matrix: &mut Matrix) -> Result<bool> {
    let (rates, branches) = (std::mem::take(&mut matrix.weights), matrix.branches.clone());
    let rows = branches.windows(2).map(|ends| &rates[ends[0] as usize..ends[1] as usize]);
    let sums = distinct(rows.clone(), |row| {
        Ok(matrix.add_number(row.iter().map(|&rate| matrix.number(rate)).sum()))
    })?;
    let (pairs, mut fits) =
        (rows.zip(&sums).flat_map(|(row, &sum)| row.iter().map(move |&rate| (rate, sum))), true);
    matrix.weights = distinct(pairs, |(rate, sum)| {
        let (rate, sum) = (matrix.number(rate), matrix.number(sum));
        let share = rate / sum;
        fits = fits
            && rate_of_doubles(share.to_f64(), sum.to_f64(), Decimals::ROUNDED)
                .is_ok_and(|it| it == *rate);
        Ok(matrix.add_number(share))
    })?;
    matrix.exit_rates = sums.into_iter().map(Some).collect();
    Ok(fits)
}

fn words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|&number| u64::from(number).to_le_bytes()).collect()
}

impl Archive {
    fn bits(&self, members: impl IntoIterator<Item = u32>) -> Vec<u8> {
        let mut bytes = vec![0; 8 * self.matrix.states().div_ceil(64)];
        members.into_iter().for_each(|member| bytes[member as usize / 8] |= 1 << (member % 8));
        bytes
    }

    fn values(&self, numbers: impl IntoIterator<Item = u32>) -> Vec<u8> {
        let mut bytes = Vec::new();
        numbers
            .into_iter()
            .for_each(|number| bytes.extend_from_slice(&self.numbers[number as usize]));
        bytes
    }

    /// Identifiers can have few characters, so they are numbers, and names are aliases.
    fn reward_id(&self, place: usize) -> String {
        if self.matrix.rewards[place].name.is_empty() {
            UNNAMED.into()
        } else {
            format!("r{place:04}")
        }
    }

    fn index(&self) -> Index {
        let matrix = &self.matrix;
        let annotation = |name: &String, owners: Vec<&str>, value| Annotation {
            alias: Some(name.clone()).filter(|name| !name.is_empty()),
            applies_to: owners.into_iter().map(String::from).collect(),
            value,
            distribution: None,
        };
        let labels = matrix.labels.iter().enumerate().map(|(place, (name, _))| {
            let label =
                annotation(name, vec!["states"], Value { name: "bool".into(), size: Some(1) });
            (format!("l{place}"), Annotation { alias: Some(name.clone()), ..label })
        });
        let rewards = matrix.rewards.iter().enumerate().map(|(place, model)| {
            let owners = self.reward_files(place).map(|(owners, _)| owners).collect();
            (self.reward_id(place), annotation(&model.name, owners, self.value.clone()))
        });
        let groups = [
            ("aps".to_owned(), BTreeMap::from_iter(labels)),
            ("rewards".to_owned(), BTreeMap::from_iter(rewards)),
        ];
        let transition_system = Counts {
            time: match matrix.kind {
                Type::Dtmc | Type::Mdp => Time::Discrete,
                Type::Ctmc => Time::Stochastic,
                Type::MarkovAutomaton => Time::UrgentStochastic,
            },
            players: u32::from(!matrix.kind.is_chain()),
            states: matrix.states(),
            initial_states: matrix.initial.len(),
            choices: matrix.branches.len() - 1,
            choice_actions: if matrix.actions.is_empty() { 0 } else { matrix.actions.len() + 1 },
            branches: matrix.targets.len(),
            branch_actions: 0,
            observations: 0,
            branch_probability_type: Some(self.value.clone()),
            exit_rate_type: matrix.kind.has_rates().then(|| self.value.clone()),
        };
        let annotations = groups.into_iter().filter(|(_, group)| !group.is_empty()).collect();
        Index { format_version: VERSION, format_revision: 0, transition_system, annotations }
    }

    /// What a reward model applies to, and the reward of each such owner.
    fn reward_files(&self, place: usize) -> impl Iterator<Item = (&'static str, Vec<u32>)> {
        let (matrix, model) = (&self.matrix, &self.matrix.rewards[place]);
        let states = (!model.states.is_empty() || model.choices.is_empty()).then_some((
            "states",
            matrix.states(),
            &model.states,
        ));
        let choices = (!model.choices.is_empty()).then_some((
            "choices",
            matrix.branches.len() - 1,
            &model.choices,
        ));
        states.into_iter().chain(choices).map(|(owners, count, listed)| {
            (owners, dense(count, self.zero, listed.iter().copied()))
        })
    }

    fn write(&self, sink: &mut dyn Write) -> Result {
        let (matrix, mut archive) = (&self.matrix, tar::Builder::new(sink));
        let mut add = |name: &str, bytes: Vec<u8>| append(&mut archive, name, &bytes);
        add("index.json", serde_json::to_vec_pretty(&self.index()).map_err(std::io::Error::from)?)?;
        if !matrix.kind.is_chain() {
            add("state-to-choices.bin", words(&matrix.choices))?;
        }
        add("state-is-initial.bin", self.bits(matrix.initial.iter().copied()))?;
        if matrix.kind == Type::MarkovAutomaton {
            add(
                "state-is-markovian.bin",
                self.bits(
                    (0..).zip(&matrix.exit_rates).filter_map(|(state, rate)| rate.and(Some(state))),
                ),
            )?;
        }
        if matrix.kind.has_rates() {
            add(
                "state-to-exit-rate.bin",
                self.values(matrix.exit_rates.iter().map(|rate| rate.unwrap_or(self.zero))),
            )?;
        }
        add("choice-to-branches.bin", words(&matrix.branches))?;
        add("branch-to-target.bin", words(&matrix.targets))?;
        add("branch-to-probability.bin", self.values(matrix.weights.iter().copied()))?;
        if !matrix.actions.is_empty() {
            let (mut text, mut offsets) = (Vec::new(), vec![0, 0]);
            for (name, _) in &matrix.actions {
                text.extend(name.bytes());
                offsets.push(text.len() as u32);
            }
            add(
                "actions/choices/values.bin",
                action_numbers(matrix).into_iter().flat_map(u32::to_le_bytes).collect(),
            )?;
            add("actions/choices/string-mapping.bin", words(&offsets))?;
            add("actions/choices/strings.bin", text)?;
        }
        for (place, (_, states)) in matrix.labels.iter().enumerate() {
            add(
                &format!("annotations/aps/l{place}/states/values.bin"),
                self.bits(states.iter().copied()),
            )?;
        }
        for place in 0..matrix.rewards.len() {
            for (owners, rewards) in self.reward_files(place) {
                add(
                    &format!("annotations/rewards/{}/{owners}/values.bin", self.reward_id(place)),
                    self.values(rewards),
                )?;
            }
        }
        Ok(archive.finish()?)
    }
}
