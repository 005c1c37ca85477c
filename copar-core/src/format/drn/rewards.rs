//! The reward models of a file, and its lists of rewards such as `[1, 0, 0.5]`.

use std::collections::HashSet;
use std::sync::Arc;

use super::numbers::Numbers;
use super::observation::Rewards;
use super::spelling::{check_model_count, check_model_name};
use crate::error::quote;
use crate::format::lines::Line;
use crate::{Error, ErrorKind};

/// Storm lists the model without a name as one more blank. Blanks are easily lost or added, so
/// such a model counts only when a list of rewards has an entry for it.
#[derive(Clone, Default, PartialEq)]
pub(super) struct RewardModels {
    pub(super) names: Vec<Arc<str>>,
    /// Where the model without a name belongs.
    unnamed_place: usize,
    has_named: bool,
    has_unnamed: bool,
}

impl RewardModels {
    pub(super) fn read(line: &mut Line<'_>) -> Result<Self, Error> {
        let unnamed_place =
            line.whole().split([' ', '\t']).take_while(|name| !name.is_empty()).count();
        let (mut names, mut seen) = (Vec::new(), HashSet::new());
        while line.peek().is_some() {
            let (start, name) = (*line, line.word());
            check_model_count(names.len() + 1)
                .and_then(|()| check_model_name(name))
                .map_err(|error| start.place(error))?;
            if !seen.insert(name) {
                let message = format!("the reward model {} occurs twice", quote(name));
                return Err(start.error(ErrorKind::Syntax, message));
            }
            names.push(name.into());
        }
        Ok(Self { has_named: !names.is_empty(), names, unnamed_place, has_unnamed: false })
    }

    /// All that is known, as text.
    pub(super) fn context(&self) -> String {
        let Self { names, unnamed_place, has_unnamed, .. } = self;
        names.iter().fold(format!("{unnamed_place} {has_unnamed}"), |text, name| text + " " + name)
    }

    /// Takes over the [context](Self::context) of another portion of the file.
    pub(super) fn assume(&mut self, context: &str) {
        let mut words = context.split(' ');
        self.unnamed_place = words.next().and_then(|it| it.parse().ok()).unwrap_or_default();
        self.has_unnamed = words.next() == Some("true");
        self.names = words.map(Arc::from).collect();
    }

    /// If the header names none, Storm calls those after the first `rew1`, `rew2` and so on.
    fn add_unnamed(&mut self, wanted: usize) {
        let is_one_short = wanted == self.names.len() + 1;
        if !self.has_unnamed && (is_one_short || !self.has_named) {
            self.names.insert(self.unnamed_place, "".into());
            self.has_unnamed = true;
        }
        if !self.has_named {
            self.names.extend((self.names.len()..wanted).map(|place| format!("rew{place}").into()));
        }
    }

    /// Reads a list after its `[`. Models for which it has no entry give no reward.
    pub(super) fn list(
        &mut self,
        line: &mut Line<'_>,
        numbers: &mut Numbers,
    ) -> Result<Rewards, Error> {
        let (start, mut rewards) = (*line, Vec::with_capacity(self.names.len()));
        while !line.eat("]") {
            if !rewards.is_empty() && !line.eat(",") {
                return Err(line.expected("`,` or `]`"));
            }
            let reward = *line;
            let text = line.until(|byte| matches!(byte, b',' | b']'));
            rewards.push(numbers.parse(text, line.decimals).map_err(|error| reward.place(error))?);
        }
        if rewards.len() > self.names.len() {
            check_model_count(rewards.len())?;
            self.add_unnamed(rewards.len());
        }
        let models = self.names.len();
        if rewards.len() > models {
            let message =
                format!("{} rewards are listed for {models} reward models", rewards.len());
            return Err(start.error(ErrorKind::Syntax, message));
        }
        // This list has given the named models their places.
        self.unnamed_place = models;
        let earned = self.names.iter().zip(rewards).filter(|(_, reward)| !reward.is_zero());
        Ok(earned.map(|(name, reward)| (name.clone(), reward)).collect())
    }
}
