//! Finds the files of labels and rewards, and reads the labels.

use std::collections::HashMap;
use std::io::BufRead;
use std::path::PathBuf;
use std::sync::OnceLock;

use copar_core::ErrorKind;
use copar_core::format::__kit::{Decimals, Matrix, Rewards, for_each_line};
use copar_syntax::quote;
use foldhash::fast::RandomState;

use super::rewards::RewardFile;
use super::text;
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

    pub(super) fn read(&self, matrix: &mut Matrix, decimals: Decimals, is_storms: bool) -> Result {
        self.labels.iter().try_for_each(|path| read_file(path, |source| labels(source, matrix)))?;
        let order = OnceLock::new();
        for (number, files) in &self.rewards {
            let mut model = Rewards { name: default_name(*number), ..Rewards::default() };
            for (path, is_of_states) in files.iter().zip([true, false]) {
                let file = RewardFile { decimals, is_of_states, is_storms, order: &order };
                let mut read = |source: &mut dyn BufRead| file.read(source, matrix, &mut model);
                path.iter().try_for_each(|path| read_file(path, &mut read))?;
            }
            matrix.rewards.push(model);
        }
        Ok(())
    }
}

/// PRISM numbers its labels in one line, and Storm names them between `#DECLARATION` and `#END`.
fn labels(source: &mut dyn BufRead, matrix: &mut Matrix) -> Result {
    let (mut places, mut is_declaring, states) =
        (HashMap::<_, _, RandomState>::default(), false, matrix.states() as u32);
    let labels = &mut matrix.labels;
    for_each_line(&mut text(source), |line| {
        let mut declare = |key: &str, name: &str| {
            places.insert(key.to_owned(), labels.len());
            labels.push((name.to_owned(), Vec::new()));
        };
        if line.peek().is_none_or(|first| first == b'#') {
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
