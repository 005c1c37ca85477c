//! Reads what a `state` or an `action` line says can be seen.

use super::numbers::Numbers;
use super::observation::Rewards;
use super::rewards::RewardModels;
use super::sieve::Sieve;
use super::{NO_NAME, Observation, is_position};
use crate::column::LabelColumn;
use crate::format::lines::{Line, Memo};
use crate::{Error, ErrorKind};

pub(super) struct Observer<'a> {
    pub(super) sieve: Sieve<'a>,
    pub(super) reward_models: RewardModels,
    pub(super) numbers: Numbers,
}

/// A column of observations that parses each distinct text once.
#[derive(Default)]
pub(super) struct Observations {
    pub(super) column: LabelColumn<Observation>,
    /// The observation that a text spells, and whether it says `init`.
    known: Memo<u8, (u32, bool)>,
    /// For a fork, the main reader's number for each observation.
    joined: Vec<u32>,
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
        position: u32,
        observer: &mut Observer<'_>,
    ) -> Result<(), Error> {
        let mut after = *line;
        let is_numbered = line.peek().is_some_and(|first| first.is_ascii_digit())
            && is_position(after.word(), position)
            && matches!(after.peek(), None | Some(b'['));
        if is_numbered {
            *line = after;
        }
        self.push(line.rest(), || Ok((observer.action(line)?, false))).map(drop)
    }

    /// Moves the rows of a fork here.
    pub(super) fn join(&mut self, fork: &mut Self) {
        self.column.extend_through(&fork.column, &mut fork.joined);
        fork.column.ids.truncate(0);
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
        let (mut labels, mut rewards) = (Vec::new(), None);
        while let Some(next) = line.peek() {
            match next {
                b'[' if rewards.is_some() => return Err(line.expected("a label")),
                b'[' => rewards = Some(self.rewards(line)?),
                b'!' if line.rest()[1..].starts_with(|next: char| next.is_ascii_digit()) => {
                    let message = "an exit rate belongs right after the number of a state, \
                                   and only in a CTMC or a Markov automaton";
                    return Err(line.error(ErrorKind::Syntax, message));
                }
                _ => labels.push(label(line)?),
            }
        }
        Ok(self.sieve.state(&labels, rewards.unwrap_or_default()))
    }

    fn action(&mut self, line: &mut Line<'_>) -> Result<Observation, Error> {
        let name = if line.peek() == Some(b'[') { "" } else { line.word() };
        let rewards = match line.peek() {
            None => Vec::new(),
            Some(b'[') => self.rewards(line)?,
            Some(_) => return Err(line.expected("`[` or the end of the line")),
        };
        line.expect_end()?;
        Ok(self.sieve.choice(if name == NO_NAME { "" } else { name }, rewards))
    }

    fn rewards(&mut self, line: &mut Line<'_>) -> Result<Rewards, Error> {
        line.expect("[")?;
        self.reward_models.list(line, &mut self.numbers)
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
