//! The reader. Valuations and other annotations than labels and rewards are passed over.

use std::collections::HashMap;
use std::io::{BufRead, Read};
use std::path::Component;

use copar_core::ErrorKind;
use copar_core::format::__kit::{
    self as kit, MAX_STATES, MAX_UNMENTIONED_STATES, Matrix, Rewards, Type,
};
use copar_syntax::quote;

use super::arrays::{Arrays, distinct, fault, required, words};
use super::index::{Annotation, Counts, Index, UNNAMED, VERSION, Value};
use super::rate_of_doubles;
use crate::entry::Reading;
use crate::failure::{About, Result, unsupported};
use crate::formats::markov::{dense, model_of, name_choices};
use crate::model::Model;
use crate::packing::archive::for_each_file;

const INDEX: &str = "index.json";
const TARGETS: &str = "branch-to-target.bin";
const PROBABILITIES: &str = "branch-to-probability.bin";
const EXIT_RATES: &str = "state-to-exit-rate.bin";

pub(super) fn read(source: &mut dyn BufRead, reading: &mut Reading<'_>) -> Result<Model> {
    let mut arrays = Arrays {
        files: unpack(source)?,
        decimals: kit::decimals(&reading.options.of_core(&reading.core_notes)),
    };
    let index = required(INDEX, arrays.files.remove(INDEX))?;
    let index: Index = serde_json::from_slice(&index)
        .map_err(|error| fault(INDEX, copar_syntax::shorten(&error.to_string(), 200)))?;
    if index.format_version != VERSION {
        return Err(unsupported(format!(
            "this is version {} of UMB, and only version {VERSION} is read",
            index.format_version
        )));
    }
    let counts = &index.transition_system;
    let mut matrix = transitions(&mut arrays, counts)?;
    matrix.initial = arrays.members("state-is-initial.bin", counts.states)?;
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

fn unpack(source: &mut dyn BufRead) -> Result<HashMap<String, Vec<u8>>> {
    let mut files = HashMap::new();
    for_each_file(source, |member| {
        let parts = member.path.components().filter(|part| matches!(part, Component::Normal(_)));
        let name =
            parts.map(|part| part.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/");
        if !name.starts_with("valuations/") {
            let mut bytes = Vec::new();
            member.read_to_end(&mut bytes)?;
            files
                .insert(name.clone(), bytes)
                .map_or(Ok(()), |_| Err(fault(&name, "the archive has this file twice")))?;
        }
        Ok(())
    })?;
    Ok(files)
}

fn transitions(arrays: &mut Arrays, counts: &Counts) -> Result<Matrix> {
    let (mut matrix, &Counts { states, choices, branches, .. }) =
        (Matrix::new(counts.kind()?), counts);
    let (held, most) = (
        arrays.files.values().map(|bytes| bytes.len() / 8).sum::<usize>(),
        states.max(choices).max(branches),
    );
    if most > MAX_STATES || most > held + MAX_UNMENTIONED_STATES {
        let message = format!(
            "the index declares {most} states, choices or branches: more than the archive holds, or than the limit of {MAX_STATES}"
        );
        return Err(kit::error(ErrorKind::Limit, message));
    }
    matrix.choices = arrays.offsets("state-to-choices.bin", states, choices)?;
    matrix.branches = arrays.offsets("choice-to-branches.bin", choices, branches)?;
    matrix.targets = arrays
        .indices::<8>(TARGETS, branches, states)?
        .map_or_else(|| required(TARGETS, (branches == 0).then(Vec::new)), Ok)?;
    let value = required(INDEX, counts.branch_probability_type.as_ref())?;
    matrix.is_rational = value.rational_bytes()?.is_some();
    let rate_value = counts.exit_rate_type.as_ref().unwrap_or(value);
    if matrix.kind == Type::Ctmc && !matrix.is_rational && rate_value.rational_bytes()?.is_none() {
        return rates_of_doubles(arrays, counts, matrix);
    }
    matrix.weights = numbers(arrays, PROBABILITIES, branches, value, &mut matrix)?;
    if matrix.kind == Type::MarkovAutomaton {
        let markovian = arrays.members("state-is-markovian.bin", states)?;
        // The rates of other states can be anything.
        if let (Some(bytes), size) =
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
        matrix.exit_rates = numbers(arrays, EXIT_RATES, states, rate_value, &mut matrix)?
            .into_iter()
            .map(Some)
            .collect();
    } else if matrix.kind == Type::Ctmc {
        let exit_rates = numbers(arrays, EXIT_RATES, states, rate_value, &mut matrix)?;
        let pairs: Vec<_> = matrix
            .weights
            .iter()
            .copied()
            .zip(by_branch(&matrix, exit_rates.into_iter()))
            .collect();
        matrix.weights = distinct(pairs.into_iter(), |(share, sum)| {
            Ok(matrix.add_number(matrix.number(share) * matrix.number(sum)))
        })?;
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

/// For each branch, what its state has.
fn by_branch<T: Clone>(
    matrix: &Matrix,
    of_states: impl Iterator<Item = T>,
) -> impl Iterator<Item = T> {
    let counts = matrix
        .choices
        .windows(2)
        .map(|ends| matrix.branches[ends[1] as usize] - matrix.branches[ends[0] as usize]);
    of_states.zip(counts).flat_map(|(own, count)| std::iter::repeat_n(own, count as usize))
}

fn rates_of_doubles(arrays: &mut Arrays, counts: &Counts, mut matrix: Matrix) -> Result<Matrix> {
    let shares = required(PROBABILITIES, arrays.take(PROBABILITIES, counts.branches, 8)?)?;
    let (sums, mut numbers) =
        (required(EXIT_RATES, arrays.take(EXIT_RATES, counts.states, 8)?)?, Vec::new());
    matrix.weights =
        distinct(words(&shares).zip(by_branch(&matrix, words(&sums))), |(share, sum)| {
            numbers.push((
                rate_of_doubles(f64::from_bits(share), f64::from_bits(sum), arrays.decimals)
                    .about(quote(PROBABILITIES))?,
                false,
            ));
            Ok(numbers.len() as u32 - 1)
        })?;
    Ok(Matrix { numbers, ..matrix })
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
        .indices::<4>(&format!("{folder}/values.bin"), owners, count)?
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
    let mut listed = |owners: &str, count| -> Result<_> {
        let all = arrays.numbers(
            &format!("{folder}/{owners}/values.bin"),
            count,
            &model.value,
            matrix,
        )?;
        Ok((0..)
            .zip(all.unwrap_or_default())
            .filter(|&(_, number)| !matrix.number(number).is_zero())
            .collect())
    };
    let (states, choices) = (listed("states", counts.states)?, listed("choices", counts.choices)?);
    Ok(Rewards {
        name: String::new(),
        states,
        choices,
        branches: listed("branches", counts.branches)?,
    })
}
