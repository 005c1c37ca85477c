//! The writer.

use std::collections::BTreeMap;
use std::io::Write;

use copar_core::Rational;
use copar_core::format::__kit::{Matrix, Type};

use super::index::{
    Annotation, BRANCHES, CHOICES, Counts, EXIT_RATES, INDEX, INITIAL, Index, MARKOVIAN,
    PROBABILITIES, TARGETS, Time, UNNAMED, VERSION, Value,
};
use super::numbers::{Numbers, rows};
use crate::entry::{Plan, Request};
use crate::failure::{Result, unsupported};
use crate::formats::markov::{action_numbers, dense, matrix_of};
use crate::model::Model;
use crate::packing::archive::{append, append_with};

const CHUNK_WORDS: usize = 1 << 15;

struct Archive {
    matrix: Matrix,
    zero: u32,
    value: Value,
    numbers: Numbers,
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
    let zero = matrix.add_number(Rational::ZERO);
    let (numbers, value) = Numbers::of(&mut matrix);
    value.rational_bytes()?;
    let archive = Archive { numbers, matrix, zero, value };
    Ok(Plan::with_numbers(move |sink| archive.write(sink)))
}

type Tar<'a> = tar::Builder<&'a mut dyn Write>;

fn words(
    tar: &mut Tar<'_>,
    file: &str,
    count: usize,
    mut words: impl Iterator<Item = u64>,
) -> Result {
    append_with(tar, file, 8 * count, |sink| {
        let (mut chunk, mut filled) = (vec![[0; 8]; CHUNK_WORDS], 0);
        words.try_for_each(|word| {
            chunk[filled] = word.to_le_bytes();
            filled = (filled + 1) % CHUNK_WORDS;
            if filled == 0 { sink.write_all(chunk.as_flattened()) } else { Ok(()) }
        })?;
        sink.write_all(chunk[..filled].as_flattened())
    })
}

fn counts(tar: &mut Tar<'_>, file: &str, counts: &[u32]) -> Result {
    words(tar, file, counts.len(), counts.iter().map(|&count| count.into()))
}

impl Archive {
    fn bits(&self, members: impl IntoIterator<Item = u32>) -> Vec<u8> {
        let mut bytes = vec![0; 8 * self.matrix.states().div_ceil(64)];
        members.into_iter().for_each(|member| bytes[member as usize / 8] |= 1 << (member % 8));
        bytes
    }

    fn values(&self, tar: &mut Tar<'_>, file: &str, numbers: &[u32]) -> Result {
        match &self.numbers {
            Numbers::Doubles(all) => words(
                tar,
                file,
                numbers.len(),
                numbers.iter().map(|&it| all[it as usize].to_bits()),
            ),
            Numbers::Rationals(all) => {
                append_with(tar, file, numbers.len() * all[0].len(), |sink| {
                    numbers.iter().try_for_each(|&number| sink.write_all(&all[number as usize]))
                })
            }
        }
    }

    fn weights(&self, tar: &mut Tar<'_>) -> Result {
        let matrix = &self.matrix;
        if let (Type::Ctmc, Numbers::Doubles(doubles)) = (matrix.kind, &self.numbers) {
            words(
                tar,
                EXIT_RATES,
                matrix.states(),
                rows(matrix, doubles).map(|(_, sum)| sum.to_bits()),
            )?;
            let shares = rows(matrix, doubles).flat_map(|(rates, sum)| {
                rates.iter().map(move |&rate| (doubles[rate as usize] / sum).to_bits())
            });
            return words(tar, PROBABILITIES, matrix.weights.len(), shares);
        }
        if matrix.kind.has_rates() {
            let rates: Vec<_> =
                matrix.exit_rates.iter().map(|it| it.unwrap_or(self.zero)).collect();
            self.values(tar, EXIT_RATES, &rates)?;
        }
        self.values(tar, PROBABILITIES, &matrix.weights)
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
            let owners = self.reward_files(place).map(|(owners, ..)| owners).collect();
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
            choices: matrix.all_choices(),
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

    /// What a reward model applies to, how many of those there are, and their rewards.
    fn reward_files(
        &self,
        place: usize,
    ) -> impl Iterator<Item = (&'static str, usize, &Vec<(u32, u32)>)> {
        let (matrix, model) = (&self.matrix, &self.matrix.rewards[place]);
        let states = (!model.states.is_empty() || model.choices.is_empty()).then_some((
            "states",
            matrix.states(),
            &model.states,
        ));
        let choices = (!model.choices.is_empty()).then_some((
            "choices",
            matrix.all_choices(),
            &model.choices,
        ));
        states.into_iter().chain(choices)
    }

    fn write(&self, sink: &mut dyn Write) -> Result {
        let (matrix, tar) = (&self.matrix, &mut tar::Builder::new(sink));
        append(
            tar,
            INDEX,
            &serde_json::to_vec_pretty(&self.index()).map_err(std::io::Error::from)?,
        )?;
        if !matrix.kind.is_chain() {
            counts(tar, CHOICES, &matrix.choices)?;
        }
        append(tar, INITIAL, &self.bits(matrix.initial.iter().copied()))?;
        if matrix.kind == Type::MarkovAutomaton {
            let states =
                (0..).zip(&matrix.exit_rates).filter_map(|(state, rate)| rate.and(Some(state)));
            append(tar, MARKOVIAN, &self.bits(states))?;
        }
        counts(tar, BRANCHES, &matrix.branches)?;
        counts(tar, TARGETS, &matrix.targets)?;
        self.weights(tar)?;
        if !matrix.actions.is_empty() {
            let (mut text, mut offsets) = (Vec::new(), vec![0, 0]);
            for (name, _) in &matrix.actions {
                text.extend(name.bytes());
                offsets.push(text.len() as u32);
            }
            let numbers: Vec<_> =
                action_numbers(matrix).into_iter().map(u32::to_le_bytes).collect();
            append(tar, "actions/choices/values.bin", numbers.as_flattened())?;
            counts(tar, "actions/choices/string-mapping.bin", &offsets)?;
            append(tar, "actions/choices/strings.bin", &text)?;
        }
        for (place, (_, states)) in matrix.labels.iter().enumerate() {
            let file = format!("annotations/aps/l{place}/states/values.bin");
            append(tar, &file, &self.bits(states.iter().copied()))?;
        }
        for place in 0..matrix.rewards.len() {
            for (owners, count, listed) in self.reward_files(place) {
                let file =
                    format!("annotations/rewards/{}/{owners}/values.bin", self.reward_id(place));
                self.values(tar, &file, &dense(count, self.zero, listed.iter().copied()))?;
            }
        }
        Ok(tar.finish()?)
    }
}
