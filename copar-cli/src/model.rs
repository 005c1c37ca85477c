//! A system of whichever type its file has.

use std::borrow::Cow;
use std::io::Write;
use std::mem::{self, ManuallyDrop};

use copar_core::format::{aut, dot, drn, text};
use copar_core::{Coalgebra, Dynamic, Error, Functor, Options, Partition, State};

use copar_syntax::quote;

use crate::failure::{Failure, Result};
use crate::format::{Format, OutputFormat};
use crate::stats::Size;

/// For a kind of system that a later version of the library reads.
const NEWER_KIND: &str = "this kind of system needs a newer version of the command";

/// The formats with fixed functors keep their own types, which are faster than [`Dynamic`].
#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "a command holds two at most")]
pub enum Model {
    Dynamic(Coalgebra<Dynamic>),
    Plain(Coalgebra<aut::Plain>),
    Probabilistic(Coalgebra<aut::Probabilistic>),
    Dtmc(Coalgebra<drn::Dtmc>, drn::Header),
    Ctmc(Coalgebra<drn::Ctmc>, drn::Header),
    Mdp(Coalgebra<drn::Mdp>, drn::Header),
    MarkovAutomaton(Coalgebra<drn::MarkovAutomaton>, drn::Header),
}

/// Matches a model by its format, with one arm for all the types that a format has.
macro_rules! by_format {
    ($model:expr, {
        Coalgebra($any:pat) => $on_any:expr,
        Aut($aut:pat) => $on_aut:expr,
        Drn($drn:pat, $header:pat) => $on_drn:expr,
    }) => {
        match $model {
            Model::Dynamic($any) => $on_any,
            Model::Plain($aut) => $on_aut,
            Model::Probabilistic($aut) => $on_aut,
            Model::Dtmc($drn, $header) => $on_drn,
            Model::Ctmc($drn, $header) => $on_drn,
            Model::Mdp($drn, $header) => $on_drn,
            Model::MarkovAutomaton($drn, $header) => $on_drn,
        }
    };
}

/// Evaluates an expression with the system of a model, whatever its type.
macro_rules! with_system {
    ($model:expr, |$system:ident| $body:expr) => {
        $crate::model::by_format!($model, {
            Coalgebra($system) => $body,
            Aut($system) => $body,
            Drn($system, _) => $body,
        })
    };
}

pub(crate) use {by_format, with_system};

impl TryFrom<aut::System> for Model {
    type Error = Failure;

    fn try_from(system: aut::System) -> Result<Self> {
        match system {
            aut::System::Plain(system) => Ok(Self::Plain(system)),
            aut::System::Probabilistic(system) => Ok(Self::Probabilistic(system)),
            _ => Err(Failure::new(NEWER_KIND)),
        }
    }
}

impl TryFrom<(drn::Header, drn::System)> for Model {
    type Error = Failure;

    fn try_from((header, system): (drn::Header, drn::System)) -> Result<Self> {
        match system {
            drn::System::Dtmc(system) => Ok(Self::Dtmc(system, header)),
            drn::System::Ctmc(system) => Ok(Self::Ctmc(system, header)),
            drn::System::Mdp(system) => Ok(Self::Mdp(system, header)),
            drn::System::MarkovAutomaton(system) => Ok(Self::MarkovAutomaton(system, header)),
            _ => Err(Failure::new(NEWER_KIND)),
        }
    }
}

/// What became of the states of a system that was minimized.
pub struct Map {
    /// `None` for a state that was dropped.
    pub new_states: Vec<Option<State>>,
    pub old_name: Box<dyn Fn(State) -> String>,
}

impl Model {
    pub fn size(&self) -> Size {
        with_system!(self, |system| Size {
            states: system.state_count(),
            edges: system.edge_count()
        })
    }

    /// The format whose reader gives this type.
    pub fn format(&self) -> Format {
        by_format!(self, {
            Coalgebra(_) => Format::Coalgebra,
            Aut(_) => Format::Aut,
            Drn(_, _) => Format::Drn,
        })
    }

    pub fn name(&self, state: State) -> Cow<'_, str> {
        with_system!(self, |system| name(system, state))
    }

    pub fn state(&self, name: &str) -> Result<State> {
        let state = with_system!(self, |system| system.state(name));
        state.ok_or_else(|| Failure::new(format!("there is no state {}", quote(name))))
    }

    pub fn has_initial_state(&self) -> bool {
        with_system!(self, |system| !system.initial_states().is_empty())
    }

    pub fn start_from(&mut self, names: &[String]) -> Result {
        let states = names.iter().map(|name| self.state(name)).collect::<Result<Vec<_>>>()?;
        Ok(with_system!(self, |system| system.set_initial_states(states))?)
    }

    pub fn partition(&self, options: &Options) -> Partition {
        with_system!(self, |system| system.partition_with(options))
    }

    /// Replaces the system by its minimal one.
    pub fn minimize(&mut self, partition: &Partition, keep_unreachable: bool) -> Result<Map> {
        with_system!(self, |system| {
            let quotient = system.quotient_by(partition)?;
            let minimal = if keep_unreachable { quotient } else { quotient.into_reachable() };
            let new_states = system.states().map(|state| minimal.class_of(state)).collect();
            let old = ManuallyDrop::new(mem::replace(system, minimal.into_system()));
            Ok(Map { new_states, old_name: Box::new(move |state| name(&old, state).into_owned()) })
        })
    }

    /// The same system with a type that a format can write.
    pub fn fit(&self, format: OutputFormat) -> Result<Cow<'_, Self>> {
        use {Format::*, OutputFormat::*};
        Ok(Cow::Owned(match (self.format(), format) {
            (Coalgebra | Drn, System(Aut)) => {
                aut::from_dynamic(&*self.to_dynamic()?)?.try_into()?
            }
            (Coalgebra | Aut, System(Drn)) => {
                drn::from_dynamic(&*self.to_dynamic()?)?.try_into()?
            }
            (Drn, System(Coalgebra) | Dot) => Self::Dynamic(self.to_dynamic()?.into_owned()),
            _ => return Ok(Cow::Borrowed(self)),
        }))
    }

    pub fn to_dynamic(&self) -> Result<Cow<'_, Coalgebra<Dynamic>>> {
        Ok(by_format!(self, {
            Coalgebra(system) => Cow::Borrowed(system),
            Aut(system) => Cow::Owned(system.convert()?),
            Drn(system, header) => Cow::Owned(drn::to_dynamic(header, system)?),
        }))
    }

    /// Writes a model that [fits](Self::fit) the format.
    pub fn write(&self, format: Format, sink: &mut dyn Write) -> Result<(), Error> {
        by_format!(self, {
            Coalgebra(system) => text::write(system, sink),
            Aut(system) => match format {
                Format::Coalgebra => text::write(system, sink),
                _ => aut::write(system, sink),
            },
            Drn(system, header) => drn::write(header, system, sink),
        })
    }

    pub fn draw(&self, partition: &Partition, sink: &mut dyn Write) -> Result<(), Error> {
        with_system!(self, |system| dot::write_by(system, partition, sink))
    }
}

fn name<F: Functor>(system: &Coalgebra<F>, state: State) -> Cow<'_, str> {
    system.name(state).expect("the state is one of this system")
}
