//! A system, seen up to a chosen equivalence.

use std::fmt;

use super::verbs::{Equivalence, Hides};
use crate::explain::Pairing;
use crate::job::Job;
use crate::transitions::{Labelled, Silence};
use crate::watch::Pulse;
use crate::{Coalgebra, Comparison, Error, Functor, Options, Partition, State, UnevenClass, Watch};

/// A system and an [`Equivalence`], from [`Coalgebra::modulo`]. It has the verbs of a system.
///
/// Each verb fails if its [`Watch`] stops it, if a stated limit is passed, or if the equivalence
/// does not fit the functor of a [`Dynamic`](crate::Dynamic) system.
#[must_use]
pub struct Modulo<'a, F: Functor, E> {
    pub(super) system: &'a Coalgebra<F>,
    equivalence: E,
    silence: Silence<'a, F>,
    options: Options,
    watch: Option<Watch>,
}

impl<F: Functor> Coalgebra<F> {
    /// This system up to an equivalence of your choice. One that does not fit is a compile error.
    pub fn modulo<E: Equivalence<F>>(&self, equivalence: E) -> Modulo<'_, F, E> {
        let (silence, options) = (Silence::default(), Options::new());
        Modulo { system: self, equivalence, silence, options, watch: None }
    }
}

impl<'a, F: Functor, E> Modulo<'a, F, E> {
    /// Makes the steps silent whose labels pass a test. Each label is asked once.
    ///
    /// A minimal system gives all silent steps one label: that of [`silent`](Self::silent), or else
    /// the first one that is hidden.
    pub fn hiding(mut self, is_silent: impl Fn(&<F as Labelled>::Action) -> bool + 'a) -> Self
    where
        F: Labelled,
        E: Hides,
    {
        self.silence.hide(is_silent);
        self
    }

    /// Names the silent label, which also stands for all hidden ones in a minimal system.
    pub fn silent(mut self, label: impl Into<<F as Labelled>::Action>) -> Self
    where
        F: Labelled<Action: 'a>,
        E: Hides,
    {
        self.silence.name(label.into());
        self
    }

    /// Chooses the engine, and whether minimizing keeps unreachable states.
    pub fn with(mut self, options: &Options) -> Self {
        self.options = options.clone();
        self
    }

    /// Lets a watch follow the work, and stop it.
    pub fn watched(mut self, watch: &Watch) -> Self {
        self.watch = Some(watch.clone());
        self
    }

    pub(super) fn job<'j>(&'j self, system: &'j Coalgebra<F>) -> Result<Job<'j, F>, Error> {
        let mut pulse = Pulse::of(self.watch.as_ref());
        pulse.beat(0, 0)?;
        Ok(Job { system, silence: &self.silence, options: &self.options, pulse })
    }
}

impl<'a, F: Functor, E: Equivalence<F>> Modulo<'a, F, E> {
    /// The classes of equivalent states.
    ///
    /// [`quotient_by`](Coalgebra::quotient_by) takes only those of [`Strong`](crate::Strong).
    ///
    /// # Errors
    ///
    /// Those of [every verb](Self).
    pub fn partition(&self) -> Result<Partition, Error> {
        self.equivalence.partition(&self.job(self.system)?)
    }

    /// The smallest equivalent system.
    ///
    /// # Errors
    ///
    /// Those of [every verb](Self).
    pub fn minimize(&self) -> Result<E::Minimal, Error> {
        self.equivalence.minimize(&self.job(self.system)?)
    }

    /// Compares the initial states of two systems, as [`Coalgebra::compare`] does. The same labels
    /// are silent in both.
    ///
    /// # Errors
    ///
    /// Those of [`Coalgebra::compare`], and of [every verb](Self).
    pub fn compare(&self, other: &'a Coalgebra<F>) -> Result<Comparison<'a, F>, Error> {
        self.decide(Pairing::of_systems([self.system, other])?)
    }

    /// Counts the members of each class in two systems, as [`Coalgebra::compare_all_states`] does.
    ///
    /// # Errors
    ///
    /// Those of [`Coalgebra::compare_all_states`], and of [every verb](Self).
    pub fn compare_all_states(&self, other: &Coalgebra<F>) -> Result<Option<UnevenClass>, Error> {
        let partition = self.equivalence.partition(&self.job(&self.system.join(other)?)?)?;
        Ok(UnevenClass::find(&partition, self.system.state_count()))
    }

    /// Compares two states of this system.
    ///
    /// # Errors
    ///
    /// If a state is out of range, and those of [every verb](Self).
    pub fn compare_states(&self, left: State, right: State) -> Result<Comparison<'a, F>, Error> {
        self.decide(Pairing::of_states(self.system, [left, right])?)
    }

    fn decide(&self, pairing: Pairing<'a, F>) -> Result<Comparison<'a, F>, Error> {
        Comparison::new(pairing, |both, start| self.equivalence.decide(&self.job(both)?, start))
    }
}

impl<F: Functor, E: fmt::Debug> fmt::Debug for Modulo<'_, F, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Modulo")
            .field("system", self.system)
            .field("equivalence", &self.equivalence)
            .finish_non_exhaustive()
    }
}
