//! What the formats of Markov models share, besides DRN.

use copar_core::format::__kit::Matrix;

use crate::entry::Reading;
use crate::failure::{Result, unsupported};
use crate::model::Model;
use crate::note::Note;
use crate::system::with_markov;

pub(crate) fn matrix_of(model: &Model, format: &str) -> Result<Matrix> {
    let model = model.to_markov()?;
    let misfit = |kind| Err(unsupported(format!("{format} cannot hold {kind}")));
    with_markov!(&model.system, |system| Matrix::of(&model.origin.header, system), other => misfit(other.describe()))
}

pub(crate) fn model_of(matrix: Matrix, reading: &Reading<'_>) -> Result<Model> {
    if matrix.rewards.iter().enumerate().any(|(place, it)| {
        matrix.rewards[..place.min(1000)].iter().any(|other| other.name == it.name)
    }) {
        return Err(unsupported("two reward models have the same name"));
    }
    Model::of_markov(matrix.build(&reading.options.of_markov(&reading.core_notes))?)
}

/// Names each choice after its branches, if those agree everywhere. `action_of` gives a place in `names`.
pub(crate) fn name_choices(
    matrix: &mut Matrix,
    names: Vec<String>,
    action_of: impl Fn(usize) -> u32,
    reading: &mut Reading<'_>,
) {
    let mut actions: Vec<_> = names.into_iter().map(|name| (name, Vec::new())).collect();
    for choice in 0..matrix.all_choices() {
        let mut own = matrix.branches_of(choice).map(&action_of);
        let Some(first) = own.next() else { continue };
        if own.any(|other| other != first) {
            let message = "the branches of one choice have different action names, which have no place in a Markov model: all names are dropped";
            return reading
                .notes
                .extend((!reading.options.ignore_action_names).then(|| Note::warning(message)));
        }
        actions[first as usize].1.push(choice as u32);
    }
    matrix.actions = actions;
}

/// Whether some numbers are close enough to a distribution to be taken for one.
#[inline]
pub(crate) fn is_distribution(weights: impl Iterator<Item = f64>) -> bool {
    let (sum, least) = weights.fold((0.0, 0.0_f64), |(sum, least), it| (sum + it, least.min(it)));
    least >= 0.0 && (sum - 1.0_f64).abs() <= 1e-5
}

/// A value for each of `count` owners, of which only some are listed.
pub(crate) fn dense<T: Copy>(
    count: usize,
    default: T,
    listed: impl Iterator<Item = (u32, T)>,
) -> Vec<T> {
    let mut all = vec![default; count];
    listed.for_each(|(owner, value)| all[owner as usize] = value);
    all
}

/// For each choice the place of its name, counted from 1, or 0.
pub(crate) fn action_numbers(matrix: &Matrix) -> Vec<u32> {
    let listed = (1..)
        .zip(&matrix.actions)
        .flat_map(|(number, (_, choices))| choices.iter().map(move |&it| (it, number)));
    dense(matrix.all_choices(), 0, listed)
}
