//! What there is to say of work that succeeded.

use std::fmt;

use copar_core::format;

/// One line for the user. It does not name the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    is_warning: bool,
    concerns_option: bool,
    message: String,
}

impl Note {
    pub(crate) fn remark(message: impl Into<String>) -> Self {
        Self { is_warning: false, concerns_option: false, message: message.into() }
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self { is_warning: true, ..Self::remark(message) }
    }

    /// Whether the result may not be what the user meant. Other notes only say what was done.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// Whether it says that an option found nothing in this file. Among several files that are read
    /// with the same options, this matters only if it holds of all.
    pub fn concerns_option(&self) -> bool {
        self.concerns_option
    }
}

impl From<format::Note> for Note {
    fn from(note: format::Note) -> Self {
        match note {
            format::Note::MixedDecimals { .. } => Self::remark(format!(
                "{note}; choose the rule with --literal-decimals or --rounded-decimals"
            )),
            format::Note::WeightAsLabel(_) => {
                Self::warning(format!("{note}; --stochastic reads it as a weight"))
            }
            format::Note::UnknownLabel(_) => {
                Self { concerns_option: true, ..Self::warning(format!("{note} by --ignore-label")) }
            }
            note => Self::warning(note.to_string()),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
