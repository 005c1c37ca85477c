//! Finds and reads the files of labels and rewards.

use std::collections::BTreeMap;
use std::io::BufRead;
use std::path::PathBuf;

use copar_core::ErrorKind;
use copar_core::format::__kit::{Declared, Line, MAX_STATES, Matrix, Rewards, Type};
use copar_syntax::quote;

use super::{Numbers, lines};
use crate::failure::Result;
use crate::formats::siblings::{Siblings, read_file};

pub(super) const REWARD_ENDINGS: [&str; 2] = ["srew", "trew"];

#[derive(Default)]
pub(super) struct Set {
    pub(super) labels: Option<PathBuf>,
    /// For each reward model, its number if it has one, and its files for states and for transitions.
    pub(super) rewards: Vec<(Option<usize>, [Option<PathBuf>; 2])>,
}

/// The name of a reward model whose files give it none.
pub(super) fn default_name(number: Option<usize>) -> String {
    number.map(|number| format!("rew{number}")).unwrap_or_default()
}

pub(super) fn ending(number: Option<usize>, extension: &str) -> String {
    format!("{}.{extension}", number.map(|number| number.to_string()).unwrap_or_default())
}

impl Set {
    /// Numbers count up from 0 or 1. `x1.srew` belongs to `x1.tra` if there is one.
    pub(super) fn beside(siblings: &Siblings<'_>) -> Self {
        let files = |number: Option<usize>| {
            let is_ours = number.is_none() || siblings.find(&ending(number, "tra")).is_none();
            let files = REWARD_ENDINGS.map(|it| siblings.find(&ending(number, it)));
            (is_ours && files.iter().any(Option::is_some)).then_some((number, files))
        };
        let numbered = (1..).map(Some).map_while(files);
        Self {
            labels: siblings.find(".lab"),
            rewards: [None, Some(0)].into_iter().filter_map(files).chain(numbered).collect(),
        }
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.labels.iter().chain(self.rewards.iter().flat_map(|(_, files)| files).flatten())
    }

    pub(super) fn read(
        &self,
        matrix: &mut Matrix,
        numbers: &mut Numbers,
        is_storms: bool,
    ) -> Result {
        self.labels.iter().try_for_each(|path| read_file(path, |source| labels(source, matrix)))?;
        for (number, files) in &self.rewards {
            let mut model = Rewards { name: default_name(*number), ..Rewards::default() };
            for (path, is_of_states) in files.iter().zip([true, false]) {
                let mut file = RewardFile {
                    matrix,
                    numbers,
                    model: &mut model,
                    is_of_states,
                    is_begun: is_storms,
                    count: 0,
                    sorted: None,
                };
                path.iter().try_for_each(|path| read_file(path, |source| file.read(source)))?;
            }
            matrix.rewards.push(model);
        }
        Ok(())
    }
}

/// PRISM numbers its labels in one line, and Storm names them between `#DECLARATION` and `#END`.
fn labels(source: &mut dyn BufRead, matrix: &mut Matrix) -> Result {
    let (mut places, mut is_declaring, states) = (BTreeMap::new(), false, matrix.states() as u32);
    let labels = &mut matrix.labels;
    lines(source, |line| {
        let mut declare = |key: &str, name: &str| {
            places.insert(key.to_owned(), labels.len());
            labels.push((name.to_owned(), Vec::new()));
        };
        if line.peek() == Some(b'#') {
            is_declaring = line.eat_word("#DECLARATION") || is_declaring && !line.eat_word("#END");
        } else if is_declaring {
            line.rest().split_ascii_whitespace().for_each(|name| declare(name, name));
        } else if line
            .rest()
            .trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ')
            .starts_with('=')
        {
            while line.peek().is_some() {
                let key = line.natural("the number of a label")?.to_string();
                line.expect("=")?;
                let name =
                    line.rest().strip_prefix('"').and_then(|rest| Some(rest.split_once('"')?.0));
                let name = name.ok_or_else(|| line.expected("a name in quotes"))?;
                line.take(name.len() + 2);
                declare(&key, name);
            }
        } else {
            let state = line.state(states)?;
            line.eat(":");
            while line.peek().is_some() {
                let (start, key) = (*line, line.word());
                let unknown = || {
                    start.error(
                        ErrorKind::Syntax,
                        format!("the label {} is not declared", quote(key)),
                    )
                };
                labels[*places.get(key).ok_or_else(unknown)?].1.push(state);
            }
        }
        Ok(())
    })?;
    matrix.initial = labels
        .iter()
        .filter(|(name, _)| name == "init")
        .flat_map(|(_, states)| states)
        .copied()
        .collect();
    Ok(())
}

struct RewardFile<'a> {
    matrix: &'a mut Matrix,
    numbers: &'a mut Numbers,
    model: &'a mut Rewards,
    is_of_states: bool,
    /// Storm's files have no header.
    is_begun: bool,
    count: usize,
    /// All branches, by choice and target.
    sorted: Option<Vec<u32>>,
}

impl RewardFile<'_> {
    fn read(&mut self, source: &mut dyn BufRead) -> Result {
        let mut declared = None;
        lines(source, |line| {
            if line.eat("#") {
                let name = line
                    .eat("Reward structure")
                    .then(|| line.rest().split_once('"')?.1.rsplit_once('"'))
                    .flatten();
                name.inspect(|(name, _)| self.model.name = (*name).to_owned());
            } else if std::mem::replace(&mut self.is_begun, true) {
                self.entry(line)?;
            } else {
                let states = Declared::read(line, "states", MAX_STATES)?;
                states.check(self.matrix.states())?;
                if !self.is_of_states && self.matrix.kind == Type::Mdp {
                    line.natural("the number of choices")?;
                }
                declared = Some(Declared::read(line, "rewards", MAX_STATES)?);
                line.expect_end()?;
            }
            Ok(())
        })?;
        declared.map_or(Ok(()), |declared| declared.check(self.count))
    }

    fn entry(&mut self, line: &mut Line<'_>) -> Result {
        let (start, matrix) = (*line, &mut *self.matrix);
        let state = line.state(matrix.states() as u32)?;
        self.count += 1;
        if self.is_of_states {
            self.model.states.push((state, self.numbers.read(line, matrix)?));
            return line.expect_end();
        }
        let choice =
            if matrix.kind == Type::Mdp { line.natural("the number of a choice")? } else { 0 };
        let (target, reward) =
            (line.state(matrix.states() as u32)?, self.numbers.read(line, matrix)?);
        let sorted = self.sorted.get_or_insert_with(|| {
            let mut sorted: Vec<_> = (0..matrix.targets.len() as u32).collect();
            for choice in 0..matrix.branches.len() - 1 {
                sorted[matrix.branches_of(choice)]
                    .sort_by_key(|&branch| matrix.targets[branch as usize]);
            }
            sorted
        });
        let choice = matrix.choices_of(state as usize).nth(choice.try_into().unwrap_or(usize::MAX));
        let (own, leads) = (
            &sorted[choice.map(|it| matrix.branches_of(it)).unwrap_or_default()],
            |branch: &u32| matrix.targets[*branch as usize],
        );
        let own = &own[own.partition_point(|it| leads(it) < target)
            ..own.partition_point(|it| leads(it) <= target)];
        if own.is_empty() {
            return Err(start.error(ErrorKind::State, "the model has no such transition"));
        }
        self.model.branches.extend(own.iter().map(|&branch| (branch, reward)));
        // PRISM may repeat the name of the action.
        line.word();
        line.expect_end()
    }
}
