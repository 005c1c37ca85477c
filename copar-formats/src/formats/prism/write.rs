//! Writes the set of files, in the dialect that was read, and otherwise in PRISM's.

use std::io::Write;
use std::rc::Rc;

use copar_core::Rational;
use copar_core::format::__kit::{self as kit, Decimals, Matrix, Output, Type};
use copar_syntax::quote;

use super::beside::{REWARD_ENDINGS, Set, default_name, ending};
use crate::entry::{Plan, Request, Writer};
use crate::failure::{Result, unsupported};
use crate::formats::drn;
use crate::formats::markov::{action_numbers, matrix_of};
use crate::formats::siblings::Siblings;
use crate::model::Model;
use crate::note::Note;
use crate::output::Destination;

struct Files {
    matrix: Matrix,
    numbers: Vec<String>,
    is_storms: bool,
}

pub(super) fn plan<'a>(model: &'a Model, request: &mut Request<'_>) -> Result<Plan<'a>> {
    let Some(path) = request.destination.path().filter(|_| !request.destination.is_stream()) else {
        let mut plan = drn::plan(model, request)?;
        plan.notes.push(Note::remark("a set of `.tra` files cannot go here, so this is DRN"));
        return Ok(plan);
    };
    let (matrix, is_storms) = (matrix_of(model, "a `.tra` file")?, model.origin.is_storms);
    check(&matrix, is_storms)?;
    let numbers = matrix.numbers.iter().map(|(number, _)| spell(number)).collect();
    let (files, siblings) = (Rc::new(Files { matrix, numbers, is_storms }), Siblings::of(path));
    let own = files.clone();
    let mut beside: Vec<(_, Writer<'a>)> =
        vec![(siblings.named(".lab"), Box::new(move |sink| own.labels(sink)))];
    for (place, rewards) in files.matrix.rewards.iter().enumerate() {
        let number = (files.matrix.rewards.len() > 1).then_some(place + 1);
        let is_wanted =
            [!rewards.states.is_empty() || rewards.choices.is_empty(), !rewards.choices.is_empty()];
        for kind in (0..2).filter(|&kind| is_wanted[kind] || !is_storms) {
            let (own, path) =
                (files.clone(), siblings.named(&ending(number, REWARD_ENDINGS[kind])));
            beside.push((path, Box::new(move |sink| own.rewards(place, number, kind == 0, sink))));
        }
        if let Some(other) = number.and_then(|_| siblings.find(&ending(number, "tra"))) {
            return Err(unsupported(format!(
                "its rewards would pass for those of {}: choose another name",
                other.display()
            )));
        }
    }
    if let Some(stale) =
        Set::beside(&siblings).paths().find(|old| beside.iter().all(|(new, _)| new != *old))
    {
        return Err(unsupported(format!(
            "{} would be read with it, but is not of this model: move it, or choose another name",
            stale.display()
        )));
    }
    let beside =
        beside.into_iter().map(|(path, write)| Ok((Destination::new(Some(&path))?, write)));
    Ok(Plan {
        beside: beside.collect::<Result<_>>()?,
        ..Plan::with_numbers(move |sink| files.transitions(sink))
    })
}

fn check(matrix: &Matrix, is_storms: bool) -> Result {
    let is_broken = |name: &&String| name.contains(['"', '\n', '\r', '\0']);
    let is_no_word = |name: &&String| {
        name.is_empty()
            || name.starts_with('#')
            || name.contains(|c: char| c.is_whitespace() || c == '\0')
    };
    let labels = matrix.labels.iter().map(|(name, _)| name);
    let name =
        labels.clone().find(|name| if is_storms { is_no_word(name) } else { is_broken(name) });
    let name = name.or(matrix.actions.iter().map(|(name, _)| name).find(is_no_word));
    match name.or(matrix.rewards.iter().map(|rewards| &rewards.name).find(is_broken)) {
        _ if matrix.kind == Type::MarkovAutomaton => {
            Err(unsupported("a `.tra` file cannot hold a Markov automaton: use DRN or UMB"))
        }
        Some(name) => {
            Err(unsupported(format!("a `.tra` file cannot hold the name {}", quote(name))))
        }
        None => Ok(()),
    }
}

/// As a double if that reads back exactly, since Storm takes no fractions here.
fn spell(number: &Rational) -> String {
    let double = format!("{:?}", number.to_f64());
    let reads_back = kit::number(&double, Decimals::ROUNDED).is_ok_and(|read| read == *number);
    if reads_back { double.trim_end_matches(".0").to_owned() } else { number.to_string() }
}

impl Files {
    /// Writes a line for each branch of the choices that `last` has a number for.
    fn branches(
        &self,
        out: &mut Output<&mut dyn Write>,
        last: impl Fn(usize, usize) -> Option<(u32, u32)>,
    ) -> Result {
        let matrix = &self.matrix;
        for state in 0..matrix.states() {
            for (place, choice) in (0..).zip(matrix.choices_of(state)) {
                for branch in matrix.branches_of(choice) {
                    let Some((number, action)) = last(choice, branch) else { break };
                    out.number(state as u32).text(" ");
                    if matrix.kind == Type::Mdp {
                        out.number(place).text(" ");
                    }
                    out.number(matrix.targets[branch])
                        .text(" ")
                        .text(&self.numbers[number as usize]);
                    action.checked_sub(1).inspect(|&action| {
                        _ = out.text(" ").text(&matrix.actions[action as usize].0)
                    });
                    out.end_line()?;
                }
            }
        }
        Ok(())
    }

    fn counts(
        &self,
        out: &mut Output<&mut dyn Write>,
        has_choices: bool,
        entries: usize,
    ) -> Result {
        out.number(self.matrix.states() as u32).text(" ");
        if has_choices && self.matrix.kind == Type::Mdp {
            out.number(self.matrix.all_choices() as u32).text(" ");
        }
        out.number(entries as u32).end_line()
    }

    fn transitions(&self, sink: &mut dyn Write) -> Result {
        let (mut out, matrix, actions) =
            (Output::new(sink), &self.matrix, action_numbers(&self.matrix));
        if self.is_storms {
            out.text(&matrix.kind.name().to_lowercase()).end_line()?;
        } else {
            out.text("# Transitions (").text(matrix.kind.name()).text(")").end_line()?;
            self.counts(&mut out, true, matrix.targets.len())?;
        }
        self.branches(&mut out, |choice, branch| Some((matrix.weights[branch], actions[choice])))?;
        out.finish()
    }

    fn labels(&self, sink: &mut dyn Write) -> Result {
        let (mut out, initial) =
            (Output::new(sink), ("init".to_owned(), self.matrix.initial.clone()));
        let labels: Vec<_> = [&initial].into_iter().chain(&self.matrix.labels).collect();
        let keys = (0..)
            .zip(&labels)
            .map(|(place, it)| if self.is_storms { it.0.clone() } else { place.to_string() });
        let keys: Vec<_> = keys.collect();
        match self.is_storms {
            true => out.text("#DECLARATION\n").text(&keys.join(" ")).text("\n#END"),
            false => out.text("# Labels\n").text(
                &Vec::from_iter(
                    keys.iter().zip(&labels).map(|(key, it)| format!("{key}=\"{}\"", it.0)),
                )
                .join(" "),
            ),
        }
        .end_line()?;
        let mut pairs: Vec<_> = labels
            .iter()
            .enumerate()
            .flat_map(|(place, it)| it.1.iter().map(move |&state| (state, place)))
            .collect();
        pairs.sort_unstable();
        for own in pairs.chunk_by(|left, right| left.0 == right.0) {
            out.number(own[0].0).text(if self.is_storms { "" } else { ":" });
            own.iter()
                .fold(&mut out, |out, &(_, place)| out.text(" ").text(&keys[place]))
                .end_line()?;
        }
        out.finish()
    }

    fn rewards(
        &self,
        place: usize,
        number: Option<usize>,
        is_of_states: bool,
        sink: &mut dyn Write,
    ) -> Result {
        let (mut out, matrix, model) =
            (Output::new(sink), &self.matrix, &self.matrix.rewards[place]);
        if model.name != default_name(number) {
            out.text("# Reward structure \"").text(&model.name).text("\"").end_line()?;
        }
        if !self.is_storms {
            let branches =
                model.choices.iter().map(|&(choice, _)| matrix.branches_of(choice as usize).len());
            out.text(if is_of_states { "# State rewards\n" } else { "# Transition rewards\n" });
            self.counts(
                &mut out,
                !is_of_states,
                if is_of_states { model.states.len() } else { branches.sum() },
            )?;
        }
        if is_of_states {
            for &(state, reward) in &model.states {
                out.number(state).text(" ").text(&self.numbers[reward as usize]).end_line()?;
            }
        } else {
            let entry = |choice: usize| {
                model.choices.binary_search_by_key(&choice, |it| it.0 as usize).ok()
            };
            self.branches(&mut out, |choice, _| Some((model.choices[entry(choice)?].1, 0)))?;
        }
        out.finish()
    }
}
