//! The formats, and how a file's name or first bytes show them.

use std::path::Path;

use clap::ValueEnum;
use clap::builder::PossibleValue;
use copar_core::format::{aut, drn};

/// A format that holds a system. Its name is its extension.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Aut,
    Drn,
    Coalgebra,
}

#[derive(Clone, Copy, PartialEq)]
pub enum OutputFormat {
    System(Format),
    Dot,
}

impl Format {
    /// The text format has no mark of its own, so it is whatever the others are not.
    pub fn of_content(start: &[u8]) -> Self {
        if aut::detect(start) {
            Self::Aut
        } else if drn::detect(start) {
            Self::Drn
        } else {
            Self::Coalgebra
        }
    }
}

impl OutputFormat {
    /// By the extension in any case, which may stand before `.gz`.
    pub fn of_path(path: &Path) -> Option<Self> {
        let path = if names_gzip(path) { Path::new(path.file_stem()?) } else { path };
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

impl ValueEnum for OutputFormat {
    fn value_variants<'a>() -> &'a [Self] {
        use Format::{Aut, Coalgebra, Drn};
        &[Self::System(Aut), Self::System(Drn), Self::System(Coalgebra), Self::Dot]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::System(format) => format.to_possible_value(),
            Self::Dot => Some(PossibleValue::new("dot").aliases(["gv", "graphviz"])),
        }
    }
}

pub fn names_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// Whether a path stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}
