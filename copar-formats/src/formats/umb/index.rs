//! `index.json`, as far as it concerns the models that are read.

use std::collections::BTreeMap;

use copar_core::format::__kit::{self as kit, Type};
use copar_core::{Error, ErrorKind};
use serde::{Deserialize, Serialize};

use crate::failure::{Result, unsupported};

pub(super) const VERSION: u32 = 1;

pub(super) const INDEX: &str = "index.json";
pub(super) const CHOICES: &str = "state-to-choices.bin";
pub(super) const BRANCHES: &str = "choice-to-branches.bin";
pub(super) const TARGETS: &str = "branch-to-target.bin";
pub(super) const PROBABILITIES: &str = "branch-to-probability.bin";
pub(super) const EXIT_RATES: &str = "state-to-exit-rate.bin";
pub(super) const INITIAL: &str = "state-is-initial.bin";
pub(super) const MARKOVIAN: &str = "state-is-markovian.bin";

/// The identifier of the reward model without a name.
pub(super) const UNNAMED: &str = "default";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Index {
    pub(super) format_version: u32,
    pub(super) format_revision: u32,
    pub(super) transition_system: Counts,
    #[serde(default)]
    pub(super) annotations: BTreeMap<String, BTreeMap<String, Annotation>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Counts {
    pub(super) time: Time,
    #[serde(rename = "#players")]
    pub(super) players: u32,
    #[serde(rename = "#states")]
    pub(super) states: usize,
    #[serde(rename = "#initial-states")]
    pub(super) initial_states: usize,
    #[serde(rename = "#choices")]
    pub(super) choices: usize,
    #[serde(rename = "#choice-actions", default)]
    pub(super) choice_actions: usize,
    #[serde(rename = "#branches")]
    pub(super) branches: usize,
    #[serde(rename = "#branch-actions", default)]
    pub(super) branch_actions: usize,
    #[serde(rename = "#observations", default)]
    pub(super) observations: usize,
    pub(super) branch_probability_type: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) exit_rate_type: Option<Value>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Time {
    Discrete,
    Stochastic,
    UrgentStochastic,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Value {
    #[serde(rename = "type")]
    pub(super) name: String,
    /// In bits.
    pub(super) size: Option<usize>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Annotation {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) alias: Option<String>,
    pub(super) applies_to: Vec<String>,
    #[serde(rename = "type")]
    pub(super) value: Value,
    #[serde(rename = "probability-type", skip_serializing)]
    pub(super) distribution: Option<Value>,
}

pub(super) fn fault(file: &str, cause: impl Into<String>) -> Error {
    kit::about(kit::error(ErrorKind::Syntax, cause), &copar_syntax::quote(file))
}

pub(super) fn required<T>(file: &str, content: Option<T>) -> Result<T> {
    content.ok_or_else(|| fault(file, "the archive lacks this file"))
}

impl Index {
    pub(super) fn parse(text: &[u8]) -> Result<Self> {
        let index: Self = serde_json::from_slice(text)
            .map_err(|error| fault(INDEX, copar_syntax::shorten(&error.to_string(), 200)))?;
        match index.format_version {
            VERSION => Ok(index),
            other => Err(unsupported(format!(
                "this is version {other} of UMB, and only version {VERSION} is read"
            ))),
        }
    }
}

impl Counts {
    pub(super) fn is_ctmc(&self) -> bool {
        self.time == Time::Stochastic
    }

    pub(super) fn kind(&self) -> Result<Type> {
        match (self.time, self.players) {
            _ if self.observations > 0 => Err(kit::unsupported("POMDP")),
            (_, 2..) => Err(kit::unsupported("game")),
            _ if self.branch_probability_type.is_none() => Err(kit::unsupported("LTS")),
            (Time::Discrete, 0) => Ok(Type::Dtmc),
            (Time::Discrete, _) => Ok(Type::Mdp),
            (Time::Stochastic, 0) => Ok(Type::Ctmc),
            (Time::Stochastic, _) => Err(kit::unsupported("CTMDP")),
            (Time::UrgentStochastic, _) => Ok(Type::MarkovAutomaton),
        }
    }
}

impl Value {
    /// Enough for the longest numbers of a system.
    const MOST_BITS: usize = 1 << 19;

    /// `None` for a double, and the bytes of each for rationals.
    pub(super) fn rational_bytes(&self) -> Result<Option<usize>> {
        match (&*self.name, self.size) {
            ("double", None | Some(64)) => Ok(None),
            ("rational", None) => Ok(Some(16)),
            ("rational", Some(bits @ 1..=Self::MOST_BITS)) if bits % 128 == 0 => Ok(Some(bits / 8)),
            (name, _) if name.ends_with("interval") => Err(kit::unsupported("interval")),
            (name, size) => Err(unsupported(format!(
                "numbers of the type {} with {} bits are not supported",
                copar_syntax::quote(name),
                size.unwrap_or(64)
            ))),
        }
    }
}
