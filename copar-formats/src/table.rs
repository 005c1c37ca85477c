//! The one table of formats.

use std::fmt;
use std::path::Path;

use crate::entry::{Entry, Trust};
use crate::formats::{att, aut, coalgebra, drn, graphviz, mata, picture, prism, umb};
use crate::packing::{Packing, has_extension};

/// Detection goes through them in this order.
static TABLE: &[&Entry] = &[
    &aut::ENTRY,
    &drn::ENTRY,
    &mata::ENTRY,
    &prism::ENTRY,
    &umb::ENTRY,
    &coalgebra::ENTRY,
    &picture::ENTRY,
    &graphviz::MEALY,
    &graphviz::MOORE,
    &graphviz::DFA,
    &graphviz::NFA,
    &att::ENTRY,
];

/// A file format.
#[derive(Clone, Copy)]
pub struct Format(pub(crate) &'static Entry);

impl Format {
    /// A picture of any system for Graphviz, with its states coloured by class.
    pub const PICTURE: Self = Self(&picture::ENTRY);

    /// The format that holds every system, and has no mark of its own.
    pub(crate) const GENERAL: Self = Self(&coalgebra::ENTRY);

    /// Every format.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        TABLE.iter().copied().map(Self)
    }

    /// The format of this name or alias, in any case.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|format| format.0.names.iter().any(|own| own.eq_ignore_ascii_case(name)))
    }

    /// The format with the longest extension that a path has, in any case and before any `.gz` or
    /// the like.
    pub fn of_path(path: &Path) -> Option<Self> {
        let (_, name) = Packing::of_path(path);
        let pairs =
            Self::all().flat_map(|format| format.extensions().iter().map(move |own| (format, own)));
        let fitting = pairs.filter(|(_, extension)| has_extension(&name, extension));
        fitting.max_by_key(|(_, extension)| extension.len()).map(|(format, _)| format)
    }

    /// The format that the start of an unpacked file shows.
    pub(crate) fn of_content(start: &[u8]) -> Option<Self> {
        Self::all().find(|format| (format.0.detect)(start))
    }

    /// The format of a file that has this name and starts so.
    pub(crate) fn of_file(path: Option<&Path>, start: &[u8]) -> Self {
        let is_trusted = |format: &Self| format.0.trust == Trust::Extension;
        match (path.and_then(Self::of_path), Self::of_content(start)) {
            (Some(named), Some(shown)) if !is_trusted(&named) && is_trusted(&shown) => shown,
            (named, shown) => named.or(shown).unwrap_or(Self::GENERAL),
        }
    }

    /// What `--from` and `--to` call it.
    pub fn name(self) -> &'static str {
        self.0.names[0]
    }

    /// Its other names.
    pub fn aliases(self) -> &'static [&'static str] {
        &self.0.names[1..]
    }

    /// The endings of its files' names, without the first dot.
    pub fn extensions(self) -> &'static [&'static str] {
        self.0.extensions
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Format {}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
