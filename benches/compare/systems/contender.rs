//! What can be timed on a workload.

use std::fmt;

use super::protocol::Engine;

/// A peer of the `copar` command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rival {
    Merc,
    Storm,
    OpenFst,
}

/// Something to time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contender {
    Partition { engine: Engine, threads: usize },
    Dynamic,
    Quotient,
    Command { threads: usize },
    Boa,
    Rival(Rival),
}

impl Contender {
    pub const DEFAULT: Self = Self::by(Engine::Auto);

    pub const fn by(engine: Engine) -> Self {
        Self::Partition { engine, threads: 1 }
    }

    pub const fn on_threads(threads: usize) -> Self {
        Self::Partition { engine: Engine::Auto, threads }
    }
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Partition { engine, threads } => write!(f, "{engine:?} on {threads} thread(s)"),
            Self::Dynamic => f.write_str("Dynamic"),
            Self::Quotient => f.write_str("quotient"),
            Self::Command { threads } => write!(f, "copar minimize on {threads} thread(s)"),
            Self::Boa => f.write_str("Boa"),
            Self::Rival(Rival::Merc) => f.write_str("MERC"),
            Self::Rival(Rival::Storm) => f.write_str("Storm"),
            Self::Rival(Rival::OpenFst) => f.write_str("fstminimize"),
        }
    }
}
