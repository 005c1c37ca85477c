//! `Ranges`: the steps of an automaton, labelled by ranges of letters.

use std::fmt;
use std::marker::PhantomData;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::{ByMerge, Encoding, Merge, Unit};
use crate::error::quote;
use crate::{Error, ErrorKind};

/// The steps of an automaton over bytes or characters, as in `2 × Ranges<char>(X)`.
///
/// A value is a list of ranges, each with its target. `None` in place of a range is an ε-step. The
/// ranges to one target are joined, so an automaton over all of Unicode stays small.
///
/// ```
/// use copar_core::functors::Ranges;
/// use copar_core::{Coalgebra, Language, functor};
///
/// // A letter, or any character before `m`.
/// let (nfa, _) = Coalgebra::<functor!(2 * Ranges<char>(X))>::explore([0], |&state| match state {
///     0 => (false, vec![(Some('a'..='z'), 1), (Some('\0'..='l'), 2)]),
///     _ => (true, vec![]),
/// })?;
/// let dfa = nfa.modulo(Language).minimize()?;
/// assert_eq!(dfa.values().next().unwrap().1[0].0, Some('\0'..='z'));
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Ranges<T>(PhantomData<T>);

/// What [`Ranges`] and a [`Table`](crate::language::Table) take as letters: `u8` and `char`.
pub trait Symbol: Copy + Into<u32> + fmt::Debug + sealed::Numbered {}

pub(crate) mod sealed {
    /// Numbers without a gap.
    pub trait Numbered: Sized {
        const TYPE: &str;

        fn number(self) -> u32;

        fn of_number(number: u32) -> Option<Self>;
    }
}

impl Symbol for u8 {}

impl sealed::Numbered for u8 {
    const TYPE: &str = "u8";

    #[inline]
    fn number(self) -> u32 {
        self.into()
    }

    #[inline]
    fn of_number(number: u32) -> Option<Self> {
        number.try_into().ok()
    }
}

impl Symbol for char {}

/// The code points that are no characters.
const SURROGATES: std::ops::Range<u32> = 0xd800..0xe000;

impl sealed::Numbered for char {
    const TYPE: &str = "char";

    #[inline]
    fn number(self) -> u32 {
        let code = u32::from(self);
        if code < SURROGATES.start { code } else { code - SURROGATES.len() as u32 }
    }

    #[inline]
    fn of_number(number: u32) -> Option<Self> {
        let gap = if number < SURROGATES.start { 0 } else { SURROGATES.len() as u32 };
        Self::from_u32(number.checked_add(gap)?)
    }
}

/// The numbers of a first and a last letter, or `None` for ε. As text, `97-122` or `ε`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span(pub(crate) Option<(u32, u32)>);

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some((first, last)) => write!(f, "{first}-{last}"),
            None => f.write_str("ε"),
        }
    }
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let ends = text
            .split_once('-')
            .and_then(|(first, last)| first.parse().ok().zip(last.parse().ok()));
        match ends.filter(|(first, last)| first <= last) {
            None if text != "ε" => {
                let message =
                    format!("expected a range such as `97-122`, or `ε`, found {}", quote(text));
                Err(Error::new(ErrorKind::Syntax, message))
            }
            ends => Ok(Self(ends)),
        }
    }
}

impl<T: Symbol> Encoding for Ranges<T> {
    type Value<S> = Vec<(Option<RangeInclusive<T>>, S)>;
    type Shape = Unit;
    type Label = Span;

    fn encode<S>(steps: Self::Value<S>, mut edge: impl FnMut(Span, S)) -> Unit {
        for (range, target) in steps {
            let ends = range.map(|range| (range.start().number(), range.end().number()));
            if ends.is_none_or(|(first, last)| first <= last) {
                edge(Span(ends), target);
            }
        }
        Unit
    }

    fn decode<S>(_: &Unit, edges: Vec<(Span, S)>) -> Option<Self::Value<S>> {
        let step = |(Span(ends), target)| match ends {
            Some((first, last)) => Some((Some(T::of_number(first)?..=T::of_number(last)?), target)),
            None => Some((None, target)),
        };
        edges.into_iter().map(step).collect()
    }

    fn name() -> &'static str {
        "Ranges"
    }

    fn spans(labels: &[Span]) -> Option<&[Span]> {
        Some(labels)
    }
}

impl<T: Symbol> Merge for Ranges<T> {
    type Refinement = ByMerge<Self>;

    fn merge(spans: &mut Vec<Span>) {
        spans.sort_unstable();
        spans.dedup_by(|later, earlier| match (later.0, &mut earlier.0) {
            (Some((first, last)), Some((_, end))) if first <= end.saturating_add(1) => {
                *end = last.max(*end);
                true
            }
            (ends, _) => ends.is_none(),
        });
    }
}
