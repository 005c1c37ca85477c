//! The reader. Valuations and other annotations than labels and rewards are passed over.

use std::io::BufRead;

use copar_core::ErrorKind;
use copar_core::format::__kit::{
    self as kit, MAX_STATES, MAX_UNMENTIONED_STATES, Matrix, Rewards, Type,
};

use super::arrays::Arrays;
use super::index::{
    Annotation, BRANCHES, CHOICES, Counts, EXIT_RATES, INDEX, INITIAL, MARKOVIAN, PROBABILITIES,
    TARGETS, UNNAMED, Value, fault, required,
};
use super::rates;
use super::unpack::{Content, File, unpack};
use crate::entry::Reading;
use crate::failure::{Result, unsupported};
use crate::formats::markov::{dense, model_of, name_choices};
use crate::formats::means::BranchRewards;
use crate::model::Model;

pub(super) fn read(source: &mut dyn BufRead, reading: &mut Reading<'_>) -> Result<Model> {
    let (index, files) = unpack(source)?;
    let decimals = kit::decimals(&reading.options.of_core(&reading.core_notes));
    let mut arrays = Arrays { files, decimals };
    let counts = &index.transition_system;
    let mut matrix = transitions(&mut arrays, counts)?;
    matrix.initial = arrays.members(INITIAL, counts.states)?;
    actions(&mut arrays, counts, &mut matrix, reading)?;
    let group = |name: &'static str| {
        index
            .annotations
            .get(name)
            .into_iter()
            .flatten()
            .map(move |(id, it)| (format!("annotations/{name}/{id}"), id, it))
    };
    for (folder, id, label) in group("aps") {
        let states = arrays.members(&format!("{folder}/states/values.bin"), counts.states)?;
        matrix.labels.push((label.alias.clone().unwrap_or(id.clone()), states));
    }
    for (folder, id, model) in group("rewards").filter(|_| !reading.options.ignore_rewards) {
        let name =
            model.alias.clone().unwrap_or(if id == UNNAMED { String::new() } else { id.clone() });
        let rewards =
            Rewards { name, ..rewards(&mut arrays, counts, &folder, model, &mut matrix)? };
        matrix.rewards.push(rewards);
    }
    model_of(matrix, reading)
}

fn transitions(arrays: &mut Arrays, counts: &Counts) -> Result<Matrix> {
    let (mut matrix, &Counts { states, choices, branches, .. }) =
        (Matrix::new(counts.kind()?), counts);
    let (held, most) = (
        arrays.files.values().map(|file| file.length / 8).sum::<usize>(),
        states.max(choices).max(branches),
    );
    if most > MAX_STATES || most > held + MAX_UNMENTIONED_STATES {
        let message = format!(
            "the index declares {most} states, choices or branches: more than the archive holds, or than the limit of {MAX_STATES}"
        );
        return Err(kit::error(ErrorKind::Limit, message));
    }
    matrix.choices = arrays.offsets(CHOICES, states, choices)?;
    matrix.branches = arrays.offsets(BRANCHES, choices, branches)?;
    matrix.targets = arrays
        .indices(TARGETS, (branches, 8), states)?
        .map_or_else(|| required(TARGETS, (branches == 0).then(Vec::new)), Ok)?;
    let value = required(INDEX, counts.branch_probability_type.as_ref())?;
    matrix.is_rational = value.rational_bytes()?.is_some();
    let rate_value = counts.exit_rate_type.as_ref().unwrap_or(value);
    if matrix.kind == Type::Ctmc && !matrix.is_rational && rate_value.rational_bytes()?.is_none() {
        return rates::of_doubles(arrays, &mut matrix).map(|()| matrix);
    }
    matrix.weights = numbers(arrays, PROBABILITIES, branches, value, &mut matrix)?;
    if matrix.kind == Type::MarkovAutomaton {
        let markovian = arrays.members(MARKOVIAN, states)?;
        // The rates of other states can be anything.
        if let (Some(File { content: Content::Bytes(bytes), .. }), size) =
            (arrays.files.get_mut(EXIT_RATES), rate_value.rational_bytes()?)
        {
            let (is_markovian, zero) = (
                dense(states, false, markovian.iter().map(|&it| (it, true))),
                size.map(|size| kit::bytes_of_number(&0.into(), size / 2)),
            );
            let zero = zero.unwrap_or(vec![0; 8]);
            bytes
                .chunks_exact_mut(zero.len())
                .zip(is_markovian)
                .filter(|it| !it.1)
                .for_each(|(rate, _)| rate.copy_from_slice(&zero));
        }
        let rates = numbers(arrays, EXIT_RATES, states, rate_value, &mut matrix)?;
        let is_stuck = |state: &usize| {
            matrix.number(rates[*state]).is_zero() && !matrix.choices_of(*state).is_empty()
        };
        if let Some(state) = markovian.iter().map(|&it| it as usize).find(is_stuck) {
            return Err(fault(
                EXIT_RATES,
                format!("state {state} is Markovian and has a choice, but its rate is 0"),
            ));
        }
        matrix.exit_rates = rates.into_iter().map(Some).collect();
    } else if matrix.kind == Type::Ctmc {
        let exit_rates = numbers(arrays, EXIT_RATES, states, rate_value, &mut matrix)?;
        rates::multiply(&mut matrix, &exit_rates)?;
    }
    Ok(matrix)
}

fn numbers(
    arrays: &mut Arrays,
    file: &str,
    count: usize,
    value: &Value,
    matrix: &mut Matrix,
) -> Result<Vec<u32>> {
    required(file, arrays.numbers(file, count, value, matrix)?.or((count == 0).then(Vec::new)))
}

fn actions(
    arrays: &mut Arrays,
    counts: &Counts,
    matrix: &mut Matrix,
    reading: &mut Reading<'_>,
) -> Result {
    let (folder, owners, count) = match counts.choice_actions {
        0 if counts.branch_actions == 0 => return Ok(()),
        0 => ("actions/branches", counts.branches, counts.branch_actions),
        count => ("actions/choices", counts.choices, count),
    };
    if count > MAX_STATES {
        return Err(fault(
            INDEX,
            format!("it declares {count} actions, above the limit of {MAX_STATES}"),
        ));
    }
    let names = arrays.names(folder, count, owners)?;
    let values = arrays
        .indices(&format!("{folder}/values.bin"), (owners, 4), count)?
        .unwrap_or_else(|| vec![0; owners]);
    if counts.choice_actions == 0 {
        name_choices(matrix, names, |branch| values[branch], reading);
    } else {
        matrix.actions = names.into_iter().map(|name| (name, Vec::new())).collect();
        (0..)
            .zip(values)
            .for_each(|(choice, action)| matrix.actions[action as usize].1.push(choice));
    }
    Ok(())
}

fn rewards(
    arrays: &mut Arrays,
    counts: &Counts,
    folder: &str,
    model: &Annotation,
    matrix: &mut Matrix,
) -> Result<Rewards> {
    if model.distribution.is_some() {
        return Err(unsupported("rewards that are distributions are not supported"));
    }
    let mut listed = |owners: &str, count| -> Result<Vec<_>> {
        let file = format!("{folder}/{owners}/values.bin");
        let all = arrays.numbers(&file, count, &model.value, matrix)?.unwrap_or_default();
        Ok((0..).zip(all).filter(|&(_, number)| !matrix.number(number).is_zero()).collect())
    };
    let (states, mut choices) =
        (listed("states", counts.states)?, listed("choices", counts.choices)?);
    let (mut branches, mut choice) = (BranchRewards::default(), 0);
    for (branch, reward) in listed("branches", counts.branches)? {
        while matrix.branches[choice + 1] <= branch {
            choice += 1;
        }
        branches.push(choice as u32, branch, reward);
    }
    choices.append(&mut branches.means(matrix)?);
    Ok(Rewards { name: String::new(), states, choices })
}
