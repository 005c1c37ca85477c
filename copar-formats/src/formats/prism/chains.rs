//! What the file of a Markov chain leaves unsaid.

use copar_core::Rational;
use copar_core::format::__kit::{Matrix, Type};

use crate::entry::Reading;
use crate::formats::markov::is_distribution;
use crate::note::Note;

/// An older file of PRISM does not say whether its numbers are probabilities or rates.
pub(super) fn guess(matrix: &Matrix, reading: &mut Reading<'_>) -> Type {
    let doubles: Vec<_> = matrix.numbers.iter().map(|(number, _)| number.to_f64()).collect();
    let row =
        |choice| matrix.weights[matrix.branches_of(choice)].iter().map(|&it| doubles[it as usize]);
    let other = (0..matrix.all_choices()).find(|&choice| !is_distribution(row(choice)));
    let (kind, why) = other.map_or((Type::Dtmc, "every row sums to 1"), |_| {
        (Type::Ctmc, "some row does not sum to 1")
    });
    let message = format!(
        "read as a {}, since {why}; a first line such as `# Transitions (CTMC)` sets the type",
        kind.name()
    );
    reading.notes.push(Note::remark(message));
    kind
}

/// As both tools do, gives a loop to each state of a DTMC that has no transition.
pub(super) fn add_loops(matrix: &mut Matrix, reading: &mut Reading<'_>) {
    let stuck: Vec<_> =
        (0..matrix.states()).filter(|&state| matrix.choices_of(state).is_empty()).collect();
    let Some(first) = stuck.first() else { return };
    reading.notes.push(Note::warning(format!(
        "{} states, such as {first}, have no transition, and get a loop",
        stuck.len()
    )));
    let one = matrix.add_number(Rational::ONE);
    let (mut targets, mut weights, mut branches, mut owners) =
        (Vec::new(), Vec::new(), vec![0], Vec::new());
    for state in 0..matrix.states() {
        let own = matrix.choices_of(state).next().map(|choice| matrix.branches_of(choice));
        owners.extend(own.is_some().then_some(state as u32));
        targets.extend(own.clone().map_or(&[state as u32][..], |own| &matrix.targets[own]));
        weights.extend(own.map_or(&[one][..], |own| &matrix.weights[own]));
        branches.push(targets.len() as u32);
    }
    matrix
        .actions
        .iter_mut()
        .flat_map(|(_, choices)| choices)
        .for_each(|choice| *choice = owners[*choice as usize]);
    matrix.choices = (0..branches.len() as u32).collect();
    (matrix.targets, matrix.weights, matrix.branches) = (targets, weights, branches);
}
