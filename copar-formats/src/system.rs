//! A system of any type that a file can hold.

use copar_core::format::{aut, drn};
use copar_core::{Coalgebra, Dynamic, Error};

use crate::failure::{Result, unsupported};

/// A system of one of the types that readers give.
///
/// Transition systems and Markov models keep types of their own, which are faster than [`Dynamic`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "there is one per file")]
pub enum System {
    /// A system of any other functor, such as an automaton.
    Dynamic(Coalgebra<Dynamic>),
    /// A labelled transition system.
    Plain(Coalgebra<aut::Plain>),
    /// A labelled transition system whose targets are distributions.
    Probabilistic(Coalgebra<aut::Probabilistic>),
    /// A discrete-time Markov chain.
    Dtmc(Coalgebra<drn::Dtmc>),
    /// A continuous-time Markov chain.
    Ctmc(Coalgebra<drn::Ctmc>),
    /// A Markov decision process.
    Mdp(Coalgebra<drn::Mdp>),
    /// A Markov automaton.
    MarkovAutomaton(Coalgebra<drn::MarkovAutomaton>),
}

/// Evaluates an expression with the [`Coalgebra`] in a [`System`], or behind a reference to one.
///
/// The expression is compiled once for each type, so let it call a generic function.
#[macro_export]
macro_rules! with_system {
    ($any:expr, |$system:pat_param| $body:expr) => {
        match $any {
            $crate::System::Dynamic($system) => $body,
            $crate::System::Plain($system) => $body,
            $crate::System::Probabilistic($system) => $body,
            $crate::System::Dtmc($system) => $body,
            $crate::System::Ctmc($system) => $body,
            $crate::System::Mdp($system) => $body,
            $crate::System::MarkovAutomaton($system) => $body,
            #[allow(unreachable_patterns)]
            _ => ::core::unreachable!("the macro is released with the list of types"),
        }
    };
}

/// Evaluates an expression with two [`System`]s, as `Some`, if they have the same type.
///
/// [`align`](crate::align()) gives them that where it can.
#[macro_export]
macro_rules! with_both {
    (@[$($kind:ident)+] $first:expr, $second:expr, |$left:pat_param, $right:pat_param| $body:expr) => {
        match ($first, $second) {
            $(($crate::System::$kind($left), $crate::System::$kind($right)) => Some($body),)+
            _ => None,
        }
    };
    ($first:expr, $second:expr, |$left:pat_param, $right:pat_param| $body:expr) => {
        $crate::with_both!(
            @[Dynamic Plain Probabilistic Dtmc Ctmc Mdp MarkovAutomaton]
            $first, $second, |$left, $right| $body
        )
    };
}

/// Evaluates the first expression with a Markov model, and the second for any other system.
macro_rules! with_markov {
    ($any:expr, |$system:pat_param| $body:expr, $other:pat => $otherwise:expr) => {
        match $any {
            $crate::System::Dtmc($system) => $body,
            $crate::System::Ctmc($system) => $body,
            $crate::System::Mdp($system) => $body,
            $crate::System::MarkovAutomaton($system) => $body,
            $other => $otherwise,
        }
    };
}
pub(crate) use with_markov;

macro_rules! from_types {
    ($($kind:ident: $functor:ty),+) => {$(
        impl From<Coalgebra<$functor>> for System {
            fn from(system: Coalgebra<$functor>) -> Self {
                Self::$kind(system)
            }
        }
    )+};
}

from_types!(
    Dynamic: Dynamic,
    Plain: aut::Plain,
    Probabilistic: aut::Probabilistic,
    Dtmc: drn::Dtmc,
    Ctmc: drn::Ctmc,
    Mdp: drn::Mdp,
    MarkovAutomaton: drn::MarkovAutomaton
);

impl System {
    pub(crate) fn of_aut(system: aut::System) -> Result<Self> {
        match system {
            aut::System::Plain(system) => Ok(system.into()),
            aut::System::Probabilistic(system) => Ok(system.into()),
            _ => Err(newer_kind()),
        }
    }

    pub(crate) fn of_drn(system: drn::System) -> Result<Self> {
        match system {
            drn::System::Dtmc(system) => Ok(system.into()),
            drn::System::Ctmc(system) => Ok(system.into()),
            drn::System::Mdp(system) => Ok(system.into()),
            drn::System::MarkovAutomaton(system) => Ok(system.into()),
            _ => Err(newer_kind()),
        }
    }

    pub(crate) fn is_labelled(&self) -> bool {
        matches!(self, Self::Plain(_) | Self::Probabilistic(_))
    }

    pub(crate) fn is_markov(&self) -> bool {
        with_markov!(self, |_| true, _ => false)
    }

    /// What a message calls this type: "an MDP", or a functor in backticks.
    pub fn describe(&self) -> String {
        match self {
            Self::Dtmc(_) => "a DTMC".into(),
            Self::Ctmc(_) => "a CTMC".into(),
            Self::Mdp(_) => "an MDP".into(),
            Self::MarkovAutomaton(_) => "a Markov automaton".into(),
            _ => copar_syntax::quote_functor(&with_system!(self, |system| system.functor())),
        }
    }
}

fn newer_kind() -> Error {
    unsupported("this kind of system needs a newer version of copar-formats")
}
