//! How numbers and observations are written, and which of them a file cannot hold.

use std::sync::Arc;

use super::kinds::View;
use super::rates::check_rate;
use super::{COMMENT, Header, INITIAL, NO_NAME, Observation};
use crate::column::LabelColumn;
use crate::error::quote;
use crate::format::lines::{Texts, check_fits_line, used_labels};
use crate::limits::MAX_REWARD_MODELS;
use crate::weight::FEWEST_ROUNDED_DIGITS;
use crate::{Error, ErrorKind, Rational};

pub(super) struct Spelling {
    pub(super) reward_models: Vec<Arc<str>>,
    is_rational: bool,
}

impl Spelling {
    /// Refuses a system whose reward models or rates a file cannot hold.
    pub(super) fn new(header: &Header, view: &View<'_>) -> Result<Self, Error> {
        let reward_models = view.reward_models(header);
        check_model_count(reward_models.len())?;
        reward_models.iter().try_for_each(|name| check_model_name(name))?;
        if let Some(delays) = view.delays {
            let (actions, rates) = &delays.0;
            used_labels(&rates.edges.labels).flatten().try_for_each(check_rate)?;
            let mut without_delay =
                (0..view.states.ids.len()).filter(|&state| !view.has_delay(state));
            if let Some(state) =
                without_delay.find(|&state| *actions.get(state) != Observation::default())
            {
                let why = "it belongs to a Markovian choice without rates";
                return Err(cannot_hold("the observation", &actions.get(state).to_string(), why));
            }
        }
        Ok(Self { reward_models, is_rational: header.is_rational })
    }

    pub(super) fn value_type(&self) -> &'static str {
        if self.is_rational { "rational" } else { "double" }
    }

    pub(super) fn numbers<'a>(&self, column: &'a LabelColumn<Rational>) -> Texts<'a, Rational> {
        Texts::of_numbers(column, |number| self.number(number))
    }

    /// Storm reads fractions among doubles too, so nothing has to be rounded.
    fn number(&self, number: &Rational) -> String {
        let decimal = match self.is_rational {
            true => number.to_literal().filter(|decimal| is_long_decimal(number, decimal)),
            false => number.to_decimal(),
        };
        decimal.unwrap_or_else(|| number.to_string())
    }

    /// Appends what follows the number and the exit rate of a state.
    pub(super) fn state(&self, seen: &Observation, text: &mut String) -> Result<(), Error> {
        self.rewards(seen, text);
        for label in seen.labels().filter(|&label| label != INITIAL) {
            check_fits_line(label, "a DRN file")?;
            if label.is_empty() || label.contains('"') {
                return Err(cannot_hold("the label", label, "a label is some text without `\"`"));
            }
            let quote = if is_word(label, &["[", "!"]) && !label.contains(char::is_whitespace) {
                ""
            } else {
                "\""
            };
            text.extend([" ", quote, label, quote]);
        }
        Ok(())
    }

    /// Appends the name of a choice, if it has one, and its rewards.
    pub(super) fn action(&self, seen: &Observation, text: &mut String) -> Result<(), Error> {
        let mut names = seen.labels();
        if let Some(name) = names.next() {
            let refuse = |why| Err(cannot_hold("the action name", name, why));
            if names.next().is_some() {
                return refuse("its choice has another name too");
            }
            if name == NO_NAME || name.is_empty() {
                return refuse("there it means that a choice has no name");
            }
            if !is_word(name, &["["]) {
                return refuse("such a name is one word that does not start with `[`");
            }
            text.push_str(name);
        }
        self.rewards(seen, text);
        Ok(())
    }

    fn rewards(&self, seen: &Observation, text: &mut String) {
        for (index, model) in self.reward_models.iter().enumerate() {
            text.push_str(if index == 0 { " [" } else { ", " });
            text.push_str(&self.number(&seen.reward(model)));
        }
        if !self.reward_models.is_empty() {
            text.push(']');
        }
    }
}

/// Whether a number has so many digits that it came as a decimal, and not as a simple fraction.
fn is_long_decimal(number: &Rational, decimal: &str) -> bool {
    let digits = decimal.trim_start_matches(['-', '0', '.']).replace('.', "");
    digits.len() >= FEWEST_ROUNDED_DIGITS && decimal.len() < number.to_string().len()
}

pub(super) fn check_model_count(count: usize) -> Result<(), Error> {
    if count <= MAX_REWARD_MODELS {
        return Ok(());
    }
    let message = format!("a DRN file passes the limit of {MAX_REWARD_MODELS} reward models");
    Err(Error::new(ErrorKind::Limit, message))
}

/// Refuses a name of a reward model that could pass for something else at the start of a line.
pub(super) fn check_model_name(name: &str) -> Result<(), Error> {
    if is_word(name, &["@", COMMENT]) {
        return Ok(());
    }
    let why = "such a name is one word that starts with neither `@` nor `//`";
    Err(cannot_hold("the reward model", name, why))
}

/// Whether `text` reads back without quotes, in a place where some starts mean something else.
fn is_word(text: &str, reserved_starts: &[&str]) -> bool {
    let is_blank = |character: char| character.is_ascii_whitespace() || character == '\0';
    !text.contains(is_blank) && !reserved_starts.iter().any(|start| text.starts_with(start))
}

pub(super) fn cannot_hold(what: &str, text: &str, why: &str) -> Error {
    let message = format!("a DRN file cannot hold {what} {}: {why}", quote(text));
    Error::new(ErrorKind::Unsupported, message)
}
