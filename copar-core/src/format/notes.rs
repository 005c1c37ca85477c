//! What a reader has to say of a file that it accepts.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use crate::Rational;
use crate::error::{quote, shorten};

/// Something in a file that may not be read as its author meant it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// A file does not say whether it was rounded, and has long decimals of both sorts, so all are
    /// literal.
    #[non_exhaustive]
    MixedDecimals {
        /// The first that is the rounding of a simple fraction.
        near_fraction: String,
        /// The first that is not.
        without_fraction: String,
    },
    /// This label of an `.aut` file is a weight to CADP, but was read as text.
    WeightAsLabel(String),
    /// The exit rate that a CTMC gives a state is not the sum of its rates, which is what counts.
    #[non_exhaustive]
    ExitRate {
        /// The number of the first such state.
        state: usize,
        /// What the file says.
        stated: Rational,
        /// What its rates add up to.
        sum: Rational,
    },
    /// No state has this label, which was to be ignored.
    UnknownLabel(String),
}

/// Collects [`Note`]s. Its clones share one list.
///
/// ```
/// use copar_core::format::{Notes, ReadOptions, aut};
///
/// let notes = Notes::new();
/// aut::read_any("des (0,1,1)\n(0,\"rate 2\",0)".as_bytes(), &ReadOptions::new().notes(&notes))?;
/// assert!(notes.take()[0].to_string().contains("`rate 2`"));
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Notes(Arc<Mutex<Vec<Note>>>);

impl Notes {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Removes the notes so far, and returns them.
    pub fn take(&self) -> Vec<Note> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn add(&self, note: Note) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(note);
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |rate: &Rational| shorten(&rate.to_literal().unwrap_or(rate.to_string()), 40);
        match self {
            Self::MixedDecimals { near_fraction, without_fraction } => write!(
                f,
                "all long decimals are taken as literal: {} is near a simple fraction, but {} is not",
                quote(near_fraction),
                quote(without_fraction)
            ),
            Self::WeightAsLabel(label) => {
                write!(
                    f,
                    "{} is read as a label, so equal weights merge and do not add",
                    quote(label)
                )
            }
            Self::ExitRate { state, stated, sum } => write!(
                f,
                "state {state} has the exit rate {}, but its rates sum to {}: the sum is used and \
                 written, where Storm would use the stated rate",
                show(stated),
                show(sum)
            ),
            Self::UnknownLabel(label) => {
                write!(f, "no state has the label {}, which was to be ignored", quote(label))
            }
        }
    }
}
