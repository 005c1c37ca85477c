//! Reads what a `state` or an `action` line says can be seen.

use super::numbers::Numbers;
use super::observation::Rewards;
use super::rewards::RewardModels;
use super::{INITIAL, Observation, ReadOptions, is_action_name};
use crate::column::LabelColumn;
use crate::format::lines::{Line, Memo};
use crate::{Error, ErrorKind};

pub(super) struct Observer<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) reward_models: RewardModels,
    pub(super) numbers: Numbers,
}

/// A column of observations that parses each distinct text once.
#[derive(Default)]
pub(super) struct Observations {
    pub(super) column: LabelColumn<Observation>,
    /// The observation that a text spells, and whether it says `init`.
    known: Memo<u8, (u32, bool)>,
}

impl Observations {
    /// Adds the labels and rewards of a state, and tells whether it is initial.
    #[inline]
    pub(super) fn state(
        &mut self,
        line: &mut Line<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<bool, Error> {
        self.push(line.rest(), || observer.state(line))
    }

    /// Adds the name and rewards of a choice.
    #[inline]
    pub(super) fn action(
        &mut self,
        line: &mut Line<'_>,
        observer: &mut Observer<'_>,
    ) -> Result<(), Error> {
        self.push(line.rest(), || Ok((observer.action(line)?, false))).map(drop)
    }

    /// Adds a choice that has no `action` line.
    #[inline]
    pub(super) fn nothing(&mut self) -> Result<(), Error> {
        self.push("", || Ok(Default::default())).map(drop)
    }

    #[inline]
    fn push(
        &mut self,
        text: &str,
        parse: impl FnOnce() -> Result<(Observation, bool), Error>,
    ) -> Result<bool, Error> {
        let (id, is_initial) = self.known.get(text.as_bytes(), || {
            parse().map(|(observation, is_initial)| {
                (self.column.table.intern(observation), is_initial)
            })
        })?;
        self.column.ids.push(id);
        Ok(is_initial)
    }
}

impl Observer<'_> {
    fn state(&mut self, line: &mut Line<'_>) -> Result<(Observation, bool), Error> {
        let (mut labels, mut rewards, mut is_initial) = (Vec::new(), None, false);
        while let Some(next) = line.peek() {
            match next {
                b'[' if rewards.is_some() => return Err(line.expected("a label")),
                b'[' => rewards = Some(self.rewards(line)?),
                b'!' => {
                    let message = "an exit rate belongs right after the number of a state, \
                                   and only in a CTMC or a Markov automaton";
                    return Err(line.error(ErrorKind::Syntax, message));
                }
                _ => match label(line)? {
                    INITIAL => is_initial = true,
                    label if self.options.ignored_labels.iter().any(|ignored| ignored == label) => {
                    }
                    label => labels.push(label.into()),
                },
            }
        }
        Ok((Observation::new(labels, rewards.unwrap_or_default()), is_initial))
    }

    fn action(&mut self, line: &mut Line<'_>) -> Result<Observation, Error> {
        let name = if line.peek() == Some(b'[') { "" } else { line.word() };
        let is_seen = is_action_name(name) && !self.options.ignores_action_names;
        let rewards = match line.peek() {
            None => Vec::new(),
            Some(b'[') => self.rewards(line)?,
            Some(_) => return Err(line.expected("`[` or the end of the line")),
        };
        line.expect_end()?;
        Ok(Observation::new(is_seen.then(|| name.into()).into_iter().collect(), rewards))
    }

    fn rewards(&mut self, line: &mut Line<'_>) -> Result<Rewards, Error> {
        line.expect("[")?;
        let rewards = self.reward_models.list(line, &mut self.numbers)?;
        Ok(if self.options.ignores_rewards { Vec::new() } else { rewards })
    }
}

/// A word, or any text between quotes.
fn label<'a>(line: &mut Line<'a>) -> Result<&'a str, Error> {
    let start = *line;
    let Some(opened) = line.rest().strip_prefix('"') else {
        return Ok(line.until(|byte| byte.is_ascii_whitespace() || byte == b'"'));
    };
    match opened.split_once('"') {
        Some(("", _)) => Err(start.error(ErrorKind::Syntax, "a label cannot be empty")),
        Some((label, _)) => {
            line.take(label.len() + 2);
            Ok(label)
        }
        None => Err(start.error(ErrorKind::Syntax, "expected a closing `\"` after this label")),
    }
}
