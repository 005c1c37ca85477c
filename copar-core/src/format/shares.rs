//! How a file is shared out among processes: where it can be cut, and what a part of it holds.

#![expect(missing_docs, reason = "it is public only through the hidden kit")]

use std::io::{BufRead, Empty};

use super::drn::body::ChoiceCount;
use super::input::IsComment;
pub use super::portion::Portion;
use super::source::Source;
use super::text::shares::Undefined;
pub use super::text::shares::never_defined;
use super::{aut, drn, text};
use crate::Error;
pub use crate::share::{Fingerprints, Labels, Mentioners, Packed, Share, Start};
use crate::table::Table;
use crate::weight::{Decimals, Tally};

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Aut { is_stochastic: bool },
    Drn,
    Text,
}

/// What some lines hold, as far as can be told without reading them.
#[derive(Default)]
pub struct Survey {
    /// The transitions of an `.aut` file, or the states of a DRN file.
    pub entries: u64,
    /// The least and the greatest source of a transition. One that is no number counts as 0.
    pub sources: Option<(u64, u64)>,
    /// How many lines come before the first at which a portion can start.
    pub cut: Option<u64>,
    /// The multi-actions that the surveyor has not met before.
    pub spellings: Vec<String>,
}

pub struct Surveyor {
    dialect: Dialect,
    numbers: Source<Empty>,
    spellings: Option<Table<String>>,
}

/// The first long decimal that is near a simple fraction, and the first that is not.
pub type LongDecimals = [Option<String>; 2];

/// What a portion of a file says.
pub struct Read {
    pub share: Share,
    /// The states in the slots after its rows: by number or, in a `.coalgebra` file, by name.
    pub numbers: Vec<u64>,
    pub names: Vec<Undefined>,
    /// Portions fit together if this is the same in all.
    pub context: String,
    pub header: drn::Header,
    pub choices: ChoiceCount,
}

impl Dialect {
    #[inline]
    pub fn is_comment(self) -> IsComment {
        match self {
            Self::Aut { .. } => |_| false,
            Self::Drn => drn::shares::is_comment,
            Self::Text => text::shares::is_comment,
        }
    }

    /// If the header ends at a line, whether that is still a part of it.
    #[inline]
    pub fn ends_header(self, line: &str) -> Option<bool> {
        let line = line.trim_start_matches('\u{feff}').trim();
        match self {
            _ if line.is_empty() => None,
            Self::Aut { .. } => Some(true),
            Self::Drn if drn::shares::starts_state(line) => Some(true),
            Self::Drn => line.starts_with("@model").then_some(true),
            Self::Text => (!line.starts_with('#')).then(|| copar_syntax::parse(line).is_ok()),
        }
    }

    /// Reads the header of a file and a portion of the rest.
    pub fn read(
        self,
        source: impl BufRead,
        options: &drn::ReadOptions,
        portion: Portion,
    ) -> Result<Read, Error> {
        let mut options = options.clone();
        options.common.portion = Some(portion);
        let (mut names, mut header, mut choices) = Default::default();
        let (share, numbers, context) = match self {
            Self::Aut { is_stochastic } => {
                aut::shares::read(source, &options.common, is_stochastic)?
            }
            Self::Drn => {
                let rows;
                (rows, header, choices) = drn::shares::read(source, &options)?;
                rows
            }
            Self::Text => {
                let (share, context);
                (share, names, context) = text::shares::read(source, &options.common)?;
                (share, Vec::new(), context)
            }
        };
        Ok(Read { share, numbers, names, context, header, choices })
    }
}

impl Surveyor {
    #[inline]
    pub fn new(
        dialect: Dialect,
        header: &str,
        drn::ReadOptions { common, .. }: &drn::ReadOptions,
    ) -> Self {
        let header = header.trim_start_matches('\u{feff}');
        let (stated, find) = match dialect {
            Dialect::Aut { is_stochastic } => {
                (Decimals::default(), aut::shares::numbers(is_stochastic))
            }
            Dialect::Drn => drn::shares::numbers(header),
            Dialect::Text => (Decimals::default(), text::shares::numbers(header, common)),
        };
        let mut numbers = Source::new(std::io::empty(), |_| false);
        numbers.settle(
            common.decimals.or(stated),
            find,
            if dialect == Dialect::Text { "" } else { header },
        );
        Self { dialect, numbers, spellings: common.has_multi_actions.then(Table::default) }
    }

    #[inline]
    pub fn survey(&mut self, text: &str) -> Survey {
        self.numbers.count(text);
        let mut survey = Survey::default();
        match self.dialect {
            Dialect::Aut { is_stochastic } => self.transitions(text, is_stochastic, &mut survey),
            Dialect::Drn => {
                for (before, _) in
                    (0..).zip(lines(text)).filter(|it| drn::shares::starts_state(it.1))
                {
                    survey.cut.get_or_insert(before);
                    survey.entries += 1;
                }
            }
            Dialect::Text => {
                let mut pairs = lines(text).zip(lines(text).skip(1));
                survey.cut = pairs
                    .position(|it| text::shares::starts_definition(it.0, it.1))
                    .map(|it| it as u64 + 1);
            }
        }
        survey
    }

    #[inline]
    fn transitions(&mut self, text: &str, is_stochastic: bool, survey: &mut Survey) {
        let mut spellings = self.spellings.as_mut().filter(|_| text.contains('|'));
        for line in lines(text).map(str::trim_ascii_start).filter(|line| !line.is_empty()) {
            let digits =
                line.as_bytes()[1..].trim_ascii_start().iter().take_while(|it| it.is_ascii_digit());
            let source = digits
                .fold(0_u64, |sum, digit| sum.wrapping_mul(10).wrapping_add((digit - b'0').into()));
            let (least, greatest) = survey.sources.unwrap_or((source, source));
            (survey.sources, survey.entries) =
                (Some((least.min(source), greatest.max(source))), survey.entries + 1);
            if let Some(known) = &mut spellings
                && let Some(label) = aut::shares::multi_action(line, is_stochastic)
                    .filter(|it| known.find(it).is_none())
            {
                known.add(label.clone());
                survey.spellings.push(label);
            }
        }
    }

    #[inline]
    pub fn long_decimals(&self) -> LongDecimals {
        let Tally { near_fraction, without_fraction } = &self.numbers.tally;
        [near_fraction.clone(), without_fraction.clone()]
    }

    /// The rule for a file that has these, which is noted if it has both.
    #[inline]
    pub fn decide(
        mut self,
        [near_fraction, without_fraction]: LongDecimals,
        options: &drn::ReadOptions,
    ) -> Decimals {
        self.numbers.tally = Tally { near_fraction, without_fraction };
        options.common.note(self.numbers.note());
        self.numbers.decimals()
    }
}

#[inline]
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let (ends, mut start) = (memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]), 0);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

/// The same error on another line.
#[inline]
pub fn on_line(error: Error, line: u64) -> Error {
    error.on_line(line)
}
