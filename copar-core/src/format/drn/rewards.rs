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
#[derive(Default)]
pub(super) struct RewardModels {
    pub(super) names: Vec<Arc<str>>,
    /// Where the model without a name belongs.
    unnamed_place: usize,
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
        Ok(Self { names, unnamed_place, has_unnamed: false })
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
            rewards.push(numbers.parse(text).map_err(|error| reward.place(error))?);
        }
        if rewards.len() == self.names.len() + 1 && !self.has_unnamed {
            self.names.insert(self.unnamed_place, "".into());
            self.has_unnamed = true;
            check_model_count(self.names.len())?;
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
