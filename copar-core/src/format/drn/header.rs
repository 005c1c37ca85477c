//! The lines of a DRN file before `@model`.

use std::collections::{HashMap, HashSet};

use super::COMMENT;
use super::kinds::{Type, unsupported};
use super::rewards::RewardModels;
use crate::error::quote;
use crate::format::ReadOptions;
use crate::format::lines::{Declared, Line};
use crate::limits::{MAX_CELLS, MAX_STATES};
use crate::weight::Decimals;
use crate::{Error, ErrorKind};

#[derive(Clone)]
pub(super) struct Sections {
    pub(super) kind: Type,
    pub(super) is_rational: Option<bool>,
    pub(super) reward_models: RewardModels,
    pub(super) placeholders: HashMap<String, String>,
    pub(super) states: Declared,
    pub(super) choices: Option<Declared>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Section {
    Type,
    ValueType,
    Parameters,
    Placeholders,
    RewardModels,
    States,
    Choices,
}

#[derive(Default)]
pub(super) struct HeaderReader {
    seen: HashSet<Section>,
    /// The section whose content may follow.
    open: Option<Section>,
    kind: Option<Type>,
    is_rational: Option<bool>,
    reward_models: RewardModels,
    placeholders: HashMap<String, String>,
    states: Option<Declared>,
    choices: Option<Declared>,
}

impl HeaderReader {
    /// Takes a line that is neither blank nor a comment. Gives the header at `@model`.
    ///
    /// A file must have the type `wanted`, if that is given.
    pub(super) fn read(
        &mut self,
        line: &mut Line<'_>,
        wanted: Option<Type>,
        options: &ReadOptions,
    ) -> Result<Option<Sections>, Error> {
        if line.peek() == Some(b'@') {
            let start = *line;
            let keyword = keyword(line);
            if keyword == "@model" {
                line.expect_end()?;
                return self.finish().map(Some).map_err(|error| start.place(error));
            }
            self.open(keyword).map_err(|error| start.place(error))?;
            line.eat(":");
        }
        if line.peek().is_some() {
            self.content(line, options)?;
        }
        if let Some((kind, wanted)) = self.kind.zip(wanted).filter(|(kind, wanted)| kind != wanted)
        {
            let message = format!("expected the type {}, found {}", wanted.name(), kind.name());
            return Err(Error::new(ErrorKind::Functor, message));
        }
        Ok(None)
    }

    fn open(&mut self, keyword: &str) -> Result<(), Error> {
        let unknown = || syntax(format!("unknown section {}", quote(keyword)));
        let section = section(keyword).ok_or_else(unknown)?;
        if !self.seen.insert(section) {
            return Err(syntax(format!("{} occurs twice", quote(keyword))));
        }
        self.open = Some(section);
        Ok(())
    }

    fn content(&mut self, line: &mut Line<'_>, options: &ReadOptions) -> Result<(), Error> {
        match self.open.take() {
            None => return Err(line.expected("a DRN section such as `@type` or `@model`")),
            Some(Section::Type) => self.kind = Some(kind(line.rest())?),
            Some(Section::ValueType) => self.is_rational = Some(is_rational(line.rest())?),
            Some(Section::Parameters) => return Err(unsupported("parametric")),
            Some(Section::Placeholders) => {
                self.placeholder(line)?;
                self.open = Some(Section::Placeholders);
            }
            Some(Section::RewardModels) => self.reward_models = RewardModels::read(line)?,
            Some(Section::States) => {
                self.states = Some(declared(line, "states", options.limit(MAX_STATES))?)
            }
            Some(Section::Choices) => {
                self.choices = Some(declared(line, "choices", options.limit(MAX_CELLS))?)
            }
        }
        Ok(())
    }

    /// `$name : value`.
    fn placeholder(&mut self, line: &mut Line<'_>) -> Result<(), Error> {
        let start = *line;
        line.expect("$")?;
        let name = line.until(|byte| byte == b':');
        line.expect(":")?;
        match self.placeholders.insert(name.to_owned(), line.rest().to_owned()) {
            None => Ok(()),
            Some(_) => Err(start.error(ErrorKind::Syntax, "this placeholder is defined twice")),
        }
    }

    fn finish(&mut self) -> Result<Sections, Error> {
        let Self { kind, is_rational, reward_models, placeholders, states, choices, .. } =
            std::mem::take(self);
        let missing = |section| syntax(format!("`{section}` must be given before `@model`"));
        let kind = kind.ok_or_else(|| missing("@type"))?;
        let states = states.ok_or_else(|| missing("@nr_states"))?;
        Ok(Sections { kind, is_rational, reward_models, placeholders, states, choices })
    }
}

/// What the start of a file says of its decimals. Before there was a value type, Storm wrote
/// decimals only for doubles.
pub(super) fn stated_decimals(start: &str) -> Decimals {
    let mut stated = Decimals::default();
    for line in start.lines().map(str::trim_ascii).take_while(|line| *line != "@model") {
        if line.starts_with("// Exported by storm") {
            stated = Decimals::ROUNDED;
        } else if let Some(rest) = line.strip_prefix("@value_type") {
            return decimals_of(is_rational(rest.trim_start_matches([':', ' ', '\t'])).ok());
        }
    }
    stated
}

pub(super) fn decimals_of(is_rational: Option<bool>) -> Decimals {
    match is_rational {
        Some(true) => Decimals::LITERAL,
        Some(false) => Decimals::ROUNDED,
        None => Decimals::default(),
    }
}

/// Whether a line can be the first of a file.
pub(super) fn starts_header(line: &mut Line<'_>) -> bool {
    line.eat(COMMENT) || section(keyword(line)).is_some()
}

fn keyword<'a>(line: &mut Line<'a>) -> &'a str {
    line.until(|byte| byte == b':' || byte.is_ascii_whitespace())
}

fn section(keyword: &str) -> Option<Section> {
    Some(match keyword {
        "@type" => Section::Type,
        "@value_type" => Section::ValueType,
        "@parameters" => Section::Parameters,
        "@placeholders" => Section::Placeholders,
        "@reward_models" => Section::RewardModels,
        "@nr_states" => Section::States,
        "@nr_choices" => Section::Choices,
        _ => return None,
    })
}

fn kind(name: &str) -> Result<Type, Error> {
    match name.to_ascii_uppercase().as_str() {
        "DTMC" => Ok(Type::Dtmc),
        "CTMC" => Ok(Type::Ctmc),
        "MDP" => Ok(Type::Mdp),
        "MARKOV AUTOMATON" | "MA" => Ok(Type::MarkovAutomaton),
        "POMDP" => Err(unsupported("POMDP")),
        game @ ("SMG" | "S2PG") => Err(unsupported(&format!("stochastic game ({game})"))),
        _ => Err(syntax(format!("unknown model type {}", quote(name)))),
    }
}

fn is_rational(value_type: &str) -> Result<bool, Error> {
    match value_type {
        "double" => Ok(false),
        "rational" => Ok(true),
        "double-interval" | "rational-interval" => Err(unsupported("interval")),
        "parametric" => Err(unsupported("parametric")),
        _ => Err(syntax(format!("unknown value type {}", quote(value_type)))),
    }
}

fn declared(line: &mut Line<'_>, things: &'static str, limit: usize) -> Result<Declared, Error> {
    let declared = Declared::read(line, things, limit)?;
    line.expect_end()?;
    Ok(declared)
}

fn syntax(message: String) -> Error {
    Error::new(ErrorKind::Syntax, message)
}
