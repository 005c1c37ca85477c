//! What can be seen of a state or a choice.

use std::fmt;
use std::sync::Arc;

use copar_syntax::{is_name_char, quote, read_quoted, write_name};

use crate::{Error, Rational};

/// Rewards, each after the name of its model.
pub(super) type Rewards = Vec<(Arc<str>, Rational)>;

/// What can be seen of a state or a choice: labels and rewards. An action name is a choice's label.
///
/// Two are equal when they have the same labels, and the same reward in each model of the same
/// name, whatever their order in a file. A reward of 0 is no reward. It prints as
/// `{agree, done, steps: 1}`. The default has no labels and no rewards.
///
/// ```
/// use copar_core::format::drn::Observation;
///
/// let seen = Observation::default().with_reward("steps", 2).with_label("done").with_reward("steps", 1);
/// assert_eq!(seen.to_string(), "{done, steps: 1}");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Observation {
    /// Ascending, without repeats.
    labels: Box<[Box<str>]>,
    /// By ascending name, without zeros.
    rewards: Box<[(Arc<str>, Rational)]>,
}

impl Observation {
    /// The names of the reward models are distinct.
    pub(crate) fn new(mut labels: Vec<Box<str>>, mut rewards: Rewards) -> Self {
        labels.sort_unstable();
        labels.dedup();
        rewards.retain(|(_, reward)| !reward.is_zero());
        rewards.sort_unstable_by(|(left, _), (right, _)| left.cmp(right));
        Self { labels: labels.into(), rewards: rewards.into() }
    }

    /// Adds a label, or names a choice. It sorts all labels again.
    #[must_use]
    pub fn with_label(self, label: impl Into<String>) -> Self {
        let mut labels = self.labels.into_vec();
        labels.push(label.into().into());
        Self::new(labels, self.rewards.into())
    }

    /// Sets the reward in the model of this name. It sorts all rewards again.
    #[must_use]
    pub fn with_reward(self, model: &str, reward: impl Into<Rational>) -> Self {
        let mut rewards = self.rewards.into_vec();
        rewards.retain(|(name, _)| **name != *model);
        rewards.push((model.into(), reward.into()));
        Self::new(self.labels.into(), rewards)
    }

    /// The labels, in ascending order. `init` is among them only if it is
    /// [observed](super::ReadOptions::observe_initial).
    pub fn labels(&self) -> impl ExactSizeIterator<Item = &str> {
        self.labels.iter().map(|label| &**label)
    }

    /// The rewards other than 0, each after the name of its model, by ascending name.
    pub fn rewards(&self) -> impl ExactSizeIterator<Item = (&str, &Rational)> {
        self.rewards.iter().map(|(model, reward)| (&**model, reward))
    }

    /// The reward in the model of this name, or 0. It takes logarithmic time.
    pub fn reward(&self, model: &str) -> Rational {
        let found = self.rewards.binary_search_by(|(name, _)| (**name).cmp(model));
        found.map_or(Rational::ZERO, |index| self.rewards[index].1.clone())
    }
}

impl fmt::Display for Observation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = self.labels().map(|label| (label, None));
        let rewards = self.rewards().map(|(model, reward)| (model, Some(reward)));
        f.write_str("{")?;
        for (index, (name, reward)) in labels.chain(rewards).enumerate() {
            f.write_str(if index > 0 { ", " } else { "" })?;
            write_name(f, name)?;
            reward.map_or(Ok(()), |reward| write!(f, ": {reward}"))?;
        }
        f.write_str("}")
    }
}

/// Reads what `Display` writes.
impl std::str::FromStr for Observation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let wrong = || {
            Error::invalid_value(format!(
                "expected labels and rewards in braces, found {}",
                quote(text)
            ))
        };
        let mut rest =
            text.strip_prefix('{').and_then(|it| it.strip_suffix('}')).ok_or_else(wrong)?;
        let mut seen = Self::default();
        while !rest.is_empty() {
            let mut name = String::new();
            let length = read_quoted(rest, &mut name).unwrap_or_else(|_| {
                name = rest.chars().take_while(|&c| is_name_char(c)).collect();
                name.len()
            });
            let reward;
            (reward, rest) = rest[length..].split_once(", ").unwrap_or((&rest[length..], ""));
            seen = match reward.strip_prefix(": ") {
                Some(reward) if length > 0 => seen.with_reward(&name, reward.parse::<Rational>()?),
                None if length > 0 && reward.is_empty() => seen.with_label(name),
                _ => return Err(wrong()),
            };
        }
        Ok(seen)
    }
}

impl fmt::Debug for Observation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
