//! Turns the equivalence that is named on the command line into the one of the library.

use clap::ValueEnum;
pub use copar_cli::equivalence_name::Name;
use copar_core::format::{__kit as kit, aut, drn};
use copar_core::{
    Branching, Coalgebra, Comparison, DpBranching, DpWeak, Dynamic, Equivalence, Error,
    Inspectable, Language, Modulo, Options, Partition, Reason, Reduction, State, Strong, Trace,
    UnevenClass, Watch, Weak, WeakTrace,
};

/// A minimal system, with the map to it if there is one.
pub enum Minimal<F: Inspectable> {
    Quotient(Reduction<F>),
    Deterministic(Coalgebra<F>),
}

impl<F: Inspectable> From<Reduction<F>> for Minimal<F> {
    fn from(quotient: Reduction<F>) -> Self {
        Self::Quotient(quotient)
    }
}

impl<F: Inspectable> From<Coalgebra<F>> for Minimal<F> {
    fn from(automaton: Coalgebra<F>) -> Self {
        Self::Deterministic(automaton)
    }
}

/// An equivalence, and all that the command has to say about the work.
pub struct Choice {
    pub name: Name,
    pub silent: String,
    pub options: Options,
    pub watch: Watch,
}

/// A [`Modulo`], whatever its equivalence.
pub trait Verbs<'a, F: Inspectable> {
    fn partition(&self) -> Result<Partition, Error>;

    fn minimize(&self) -> Result<Minimal<F>, Error>;

    fn compare(&self, other: &'a Coalgebra<F>) -> Result<Comparison<'a, F>, Error>;

    fn compare_states(&self, left: State, right: State) -> Result<Comparison<'a, F>, Error>;

    fn compare_all_states(&self, other: &Coalgebra<F>) -> Result<Option<UnevenClass>, Error>;
}

type Chosen<'a, F> = Result<Box<dyn Verbs<'a, F> + 'a>, Error>;

/// A type of system that files can hold.
pub trait Choose: Inspectable + 'static {
    /// Any other equivalence than the strong one.
    fn choose<'a>(system: &'a Coalgebra<Self>, choice: &Choice) -> Chosen<'a, Self> {
        Err(choice.misfit(system))
    }

    fn trim(system: &Coalgebra<Self>) -> Result<Reduction<Self>, Error> {
        Err(kit::misfit("language", system))
    }

    /// Why the words of one are not all words of the other.
    fn excess<'a>(
        [first, _]: [&'a Coalgebra<Self>; 2],
        choice: &Choice,
    ) -> Result<Option<Reason<'a, Self>>, Error> {
        Err(choice.misfit(first))
    }
}

impl Choice {
    pub fn on<'a, F: Choose>(&self, system: &'a Coalgebra<F>) -> Chosen<'a, F> {
        match self.name {
            Name::Strong => self.boxed(system.modulo(Strong)),
            _ => F::choose(system, self),
        }
    }

    fn boxed<'a, F: Choose, E>(&self, modulo: Modulo<'a, F, E>) -> Chosen<'a, F>
    where
        E: Equivalence<F, Minimal: Into<Minimal<F>>> + 'a,
    {
        Ok(Box::new(self.set(modulo)))
    }

    fn set<'a, F: Choose, E>(&self, modulo: Modulo<'a, F, E>) -> Modulo<'a, F, E> {
        modulo.with(&self.options).watched(&self.watch)
    }

    fn misfit<F: Choose>(&self, system: &Coalgebra<F>) -> Error {
        let name = self.name.to_possible_value();
        kit::misfit(name.as_ref().map_or("", |name| name.get_name()), system)
    }
}

macro_rules! transition_systems {
    ($($functor:ty),+) => {$(
        impl Choose for $functor {
            fn choose<'a>(system: &'a Coalgebra<Self>, choice: &Choice) -> Chosen<'a, Self> {
                let silent = &choice.silent;
                match choice.name {
                    Name::Strong => choice.boxed(system.modulo(Strong)),
                    Name::Branching => choice.boxed(system.modulo(Branching).silent(silent)),
                    Name::DpBranching => choice.boxed(system.modulo(DpBranching).silent(silent)),
                    Name::Weak => choice.boxed(system.modulo(Weak).silent(silent)),
                    Name::DpWeak => choice.boxed(system.modulo(DpWeak).silent(silent)),
                    Name::Language => choice.boxed(system.modulo(Language).silent(silent)),
                    Name::Trace => choice.boxed(system.modulo(Trace)),
                    Name::WeakTrace => choice.boxed(system.modulo(WeakTrace).silent(silent)),
                }
            }

            fn trim(system: &Coalgebra<Self>) -> Result<Reduction<Self>, Error> {
                system.trim()
            }

            fn excess<'a>([first, second]: [&'a Coalgebra<Self>; 2], choice: &Choice) -> Result<Option<Reason<'a, Self>>, Error> {
                let inclusion = match choice.name {
                    Name::Language => choice.set(first.modulo(Language).silent(&choice.silent)).included_in(second),
                    Name::WeakTrace => choice.set(first.modulo(WeakTrace).silent(&choice.silent)).included_in(second),
                    _ => choice.set(first.modulo(Trace)).included_in(second),
                };
                Ok(inclusion?.reason())
            }
        }
    )+};
}
transition_systems!(Dynamic, aut::Plain);

macro_rules! chains {
    ($($functor:ty),+) => {$(
        impl Choose for $functor {
            fn choose<'a>(system: &'a Coalgebra<Self>, choice: &Choice) -> Chosen<'a, Self> {
                match choice.name {
                    Name::Weak => choice.boxed(system.modulo(Weak)),
                    _ => Err(choice.misfit(system)),
                }
            }
        }
    )+};
}
chains!(drn::Dtmc, drn::Ctmc);

impl Choose for aut::Probabilistic {}
impl Choose for drn::Mdp {}
impl Choose for drn::MarkovAutomaton {}

impl<'a, F: Inspectable, E: Equivalence<F, Minimal: Into<Minimal<F>>>> Verbs<'a, F>
    for Modulo<'a, F, E>
{
    fn partition(&self) -> Result<Partition, Error> {
        Modulo::partition(self)
    }

    fn minimize(&self) -> Result<Minimal<F>, Error> {
        Modulo::minimize(self).map(Into::into)
    }

    fn compare(&self, other: &'a Coalgebra<F>) -> Result<Comparison<'a, F>, Error> {
        Modulo::compare(self, other)
    }

    fn compare_states(&self, left: State, right: State) -> Result<Comparison<'a, F>, Error> {
        Modulo::compare_states(self, left, right)
    }

    fn compare_all_states(&self, other: &Coalgebra<F>) -> Result<Option<UnevenClass>, Error> {
        Modulo::compare_all_states(self, other)
    }
}
