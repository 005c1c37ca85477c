//! Reads a `.tra` file. PRISM's starts with its counts, and Storm's with its type.

use std::io::BufRead;

use copar_core::format::__kit::{
    self as kit, Declared, Line, MAX_STATES, MAX_UNMENTIONED_STATES, Matrix, Memo, Type,
};
use copar_core::{ErrorKind, Rational};

use super::{Numbers, lines};
use crate::entry::Reading;
use crate::failure::Result;
use crate::formats::markov::name_choices;
use crate::note::Note;

/// Consecutive lines of one choice.
struct Run {
    state: u32,
    choice: u32,
    start: u32,
}

struct Reader {
    matrix: Matrix,
    kind: Option<Type>,
    has_begun: bool,
    /// The states, the choices of an MDP, and the transitions. Storm's dialect has none.
    declared: Vec<Declared>,
    runs: Vec<Run>,
    /// The action of each transition, up to the last that has one. The first name is empty.
    actions: Vec<u32>,
    names: Vec<String>,
    known_names: Memo<u8, u32>,
}

/// Also tells whether the file is in Storm's dialect.
pub(super) fn read(
    source: &mut dyn BufRead,
    numbers: &mut Numbers,
    reading: &mut Reading<'_>,
) -> Result<(Matrix, bool)> {
    let (kind, has_begun, declared, runs, actions, known_names) = Default::default();
    let (matrix, names) = (Matrix::new(Type::Dtmc), vec![String::new()]);
    let mut reader =
        Reader { matrix, kind, has_begun, declared, runs, actions, names, known_names };
    let end = lines(source, |line| match line.peek() {
        Some(b'#') => reader.comment(line),
        _ if reader.has_begun => reader.transition(line, numbers),
        _ => reader.header(line),
    })?;
    if !reader.has_begun {
        return Err(end.line().expected("the numbers of states and transitions"));
    }
    let is_storms = reader.declared.is_empty();
    Ok((reader.finish(reading).map_err(|error| end.line().place(error))?, is_storms))
}

fn kind(name: &str) -> Result<Type> {
    match &*name.to_ascii_uppercase() {
        "DTMC" => Ok(Type::Dtmc),
        "CTMC" => Ok(Type::Ctmc),
        "MDP" => Ok(Type::Mdp),
        "MA" => Err(kit::error(
            ErrorKind::Unsupported,
            "a Markov automaton is read from DRN or UMB, and not from `.tra`",
        )),
        "IDTMC" | "IMDP" | "IPOMDP" => Err(kit::unsupported("interval")),
        "SMG" | "STPG" | "CSG" => Err(kit::unsupported("stochastic game")),
        _ => Err(kit::unsupported(&copar_syntax::quote(name))),
    }
}

impl Reader {
    fn comment(&mut self, line: &mut Line<'_>) -> Result {
        if !self.has_begun && line.eat("#") && line.eat("Transitions") && line.eat("(") {
            self.kind = Some(kind(line.rest().trim_end_matches(')'))?);
        }
        Ok(())
    }

    fn header(&mut self, line: &mut Line<'_>) -> Result {
        self.has_begun = true;
        let things: &[_] = match line.rest().split_ascii_whitespace().count() {
            1 if line.rest().bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                return kind(line.rest()).map(|kind| self.kind = Some(kind));
            }
            _ if line.rest().contains(':') => return Err(kit::unsupported("stochastic game")),
            3 if self.kind.is_none_or(|kind| kind == Type::Mdp) => {
                &["states", "choices", "transitions"]
            }
            4 => return Err(kit::unsupported("POMDP")),
            _ if self.kind == Some(Type::Mdp) => &["states", "choices", "transitions"],
            _ => &["states", "transitions"],
        };
        self.kind = if things.len() == 3 { Some(Type::Mdp) } else { self.kind };
        self.declared = things
            .iter()
            .map(|things| Declared::read(line, things, MAX_STATES))
            .collect::<Result<_>>()?;
        line.expect_end()
    }

    #[inline]
    fn transition(&mut self, line: &mut Line<'_>, numbers: &mut Numbers) -> Result {
        let (limit, count) = (
            self.declared.first().map_or(MAX_STATES as u32, |states| states.count as u32),
            self.matrix.targets.len(),
        );
        if count == MAX_STATES {
            return Err(kit::error(
                ErrorKind::Limit,
                format!("the file passes the limit of {MAX_STATES} transitions"),
            ));
        }
        let state = line.state(limit)?;
        let choice = if self.kind == Some(Type::Mdp) {
            line.natural("the number of a choice")?.min(u32::MAX.into()) as u32
        } else {
            0
        };
        if self.runs.last().is_none_or(|run| (run.state, run.choice) != (state, choice)) {
            self.runs.push(Run { state, choice, start: count as u32 });
        }
        self.matrix.targets.push(line.state(limit)?);
        if !line.is_at_word_start() {
            return Err(line.expected("a blank after the number of the target"));
        }
        let weight = numbers.read(line, &mut self.matrix)?;
        self.matrix.weights.push(weight);
        if line.peek().is_some() {
            let name = line.word();
            self.actions.resize(count, 0);
            self.actions.push(self.known_names.get(name.as_bytes(), || {
                self.names.push(name.to_owned());
                Ok(self.names.len() as u32 - 1)
            })?);
        }
        line.expect_end()
    }

    fn finish(mut self, reading: &mut Reading<'_>) -> Result<Matrix> {
        let count = self.matrix.targets.len();
        self.declared.last().map_or(Ok(()), |transitions| transitions.check(count))?;
        let highest =
            self.runs.iter().map(|run| run.state).chain(self.matrix.targets.iter().copied()).max();
        let states = self
            .declared
            .first()
            .map_or(highest.map_or(0, |it| it + 1), |states| states.count as u32);
        if states as usize > 2 * count + MAX_UNMENTIONED_STATES {
            let message = format!(
                "the file has {states} states, of which more than the limit of {MAX_UNMENTIONED_STATES} are in no line"
            );
            return Err(kit::error(ErrorKind::Limit, message));
        }
        self.actions.resize(if self.actions.is_empty() { 0 } else { count }, 0);
        let choices = self.arrange(states);
        if let [_, declared, _] = &self.declared[..] {
            declared.check(choices)?;
        }
        let Self { mut matrix, kind, actions, names, .. } = self;
        if !actions.is_empty() {
            name_choices(&mut matrix, names, |branch| actions[branch], reading);
        }
        matrix.kind = kind.unwrap_or_else(|| guess(&matrix, reading));
        if matrix.kind == Type::Dtmc {
            add_loops(&mut matrix, reading);
        }
        Ok(matrix)
    }

    /// Puts the transitions in order, and fills the offsets. Gives the number of choices.
    fn arrange(&mut self, states: u32) -> usize {
        let Self { matrix, runs, actions, .. } = self;
        let ends = runs.iter().skip(1).map(|run| run.start).chain([matrix.targets.len() as u32]);
        let mut spans: Vec<_> = runs
            .iter()
            .zip(ends)
            .map(|(run, end)| (run.state, run.choice, run.start, end))
            .collect();
        if !spans.is_sorted() {
            spans.sort_unstable();
            for list in [&mut matrix.targets, &mut matrix.weights, actions]
                .into_iter()
                .filter(|list| !list.is_empty())
            {
                *list = spans
                    .iter()
                    .flat_map(|span| &list[span.2 as usize..span.3 as usize])
                    .copied()
                    .collect();
            }
        }
        let mut end = 0;
        for choice in spans.chunk_by(|left, right| (left.0, left.1) == (right.0, right.1)) {
            matrix.choices.resize(choice[0].0 as usize + 1, matrix.branches.len() as u32 - 1);
            end += choice.iter().map(|span| span.3 - span.2).sum::<u32>();
            matrix.branches.push(end);
        }
        matrix.choices.resize(states as usize + 1, matrix.branches.len() as u32 - 1);
        matrix.branches.len() - 1
    }
}

/// An older file of PRISM does not say whether its numbers are probabilities or rates.
fn guess(matrix: &Matrix, reading: &mut Reading<'_>) -> Type {
    let doubles: Vec<_> = matrix.numbers.iter().map(|(number, _)| number.to_f64()).collect();
    let sum = |choice| {
        matrix
            .branches_of(choice)
            .map(|branch| doubles[matrix.weights[branch] as usize])
            .sum::<f64>()
    };
    let other = (0..matrix.branches.len() - 1).find(|&choice| (sum(choice) - 1.0).abs() > 1e-5);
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
fn add_loops(matrix: &mut Matrix, reading: &mut Reading<'_>) {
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
