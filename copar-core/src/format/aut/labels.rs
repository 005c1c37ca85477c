//! What labels mean to mCRL2 and to CADP.

use std::borrow::Cow;

use crate::table::Table;
use crate::{Error, ErrorKind};

/// The label that a transition without one gets, since mCRL2 cannot read the empty one.
pub const UNLABELLED: &str = "step";

/// The actions of a multi-action: the text between the bars that are outside all brackets.
///
/// A label whose brackets do not balance is one action.
///
/// ```
/// use copar_core::format::aut::actions;
///
/// assert_eq!(actions("lock|send(a|b)|lock"), ["lock", "send(a|b)", "lock"]);
/// assert_eq!(actions("a|b)"), ["a|b)"]);
/// ```
pub fn actions(label: &str) -> Vec<&str> {
    let (mut actions, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, byte) in label.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 0 => return vec![label],
            b')' | b']' | b'}' => depth -= 1,
            b'|' if depth == 0 => actions.push(&label[std::mem::replace(&mut start, at + 1)..at]),
            _ => {}
        }
    }
    actions.push(&label[start..]);
    if depth == 0 { actions } else { vec![label] }
}

/// The first spelling of each multi-action.
#[derive(Default)]
pub struct Spellings {
    bags: Table<Vec<String>>,
    first: Vec<String>,
}

impl Spellings {
    /// Those that the file has, if only a portion of it is read.
    pub(super) fn known_to(options: &crate::format::ReadOptions) -> Self {
        let mut spellings = Self::default();
        options.portion.iter().flat_map(|it| &it.spellings).for_each(|it| _ = spellings.first(it));
        spellings
    }

    /// The first label so far that has the same actions, each as often.
    pub fn first<'a>(&'a mut self, label: &'a str) -> &'a str {
        let mut bag = actions(label);
        if bag.len() == 1 {
            return label;
        }
        bag.sort_unstable();
        let id = self.bags.intern(bag.into_iter().map(String::from).collect()) as usize;
        if id == self.first.len() {
            self.first.push(label.to_owned());
        }
        &self.first[id]
    }
}

/// A label as its line has it.
pub(super) struct Written<'a> {
    pub(super) text: &'a str,
    is_quoted: bool,
}

impl<'a> Written<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Error> {
        let Some(opened) = text.strip_prefix('"') else {
            return Ok(Self { text, is_quoted: false });
        };
        let message = "expected a closing `\"` after this label, then `,` and a target";
        let text =
            opened.strip_suffix('"').ok_or_else(|| Error::new(ErrorKind::Syntax, message))?;
        Ok(Self { text, is_quoted: true })
    }

    /// A part of the label as mCRL2 reads it, which drops the blanks unless there are quotes.
    pub(super) fn as_mcrl2(&self, part: &'a str) -> Cow<'a, str> {
        if self.is_quoted { part.into() } else { part.split_ascii_whitespace().collect() }
    }
}

/// The two kinds of weight that CADP has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Measure {
    Rate,
    Probability,
}

impl Measure {
    pub(super) const ALL: [Self; 2] = [Self::Rate, Self::Probability];

    pub(super) fn keyword(self) -> &'static str {
        if self == Self::Rate { "rate" } else { "prob" }
    }

    /// Takes `rate 2` or `label; prob 0.5` apart: the label or nothing, the measure and the number.
    pub(super) fn split(label: &str) -> Option<(&str, Self, &str)> {
        let (action, weight) = label.rsplit_once(';').unwrap_or(("", label));
        Self::ALL.into_iter().find_map(|measure| {
            let rest = weight.trim_ascii().strip_prefix(measure.keyword())?;
            let number = rest.strip_prefix([' ', '\t'])?.trim_ascii_start();
            let is_number = number.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
            is_number.then_some((action.trim_ascii(), measure, number))
        })
    }
}
