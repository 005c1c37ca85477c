//! A system with what its file said besides.

use std::borrow::Cow;
use std::collections::BTreeSet;

use copar_core::format::__kit as kit;
use copar_core::format::{aut, drn};
use copar_core::{Coalgebra, Dynamic, Error, ErrorKind, State};
use copar_syntax::quote;

use crate::failure::{Result, unsupported};
use crate::formats::mata::bits::Variables;
use crate::note::Note;
use crate::system::{System, with_markov};
use crate::with_system;

/// The most labels that a warning lists.
const LISTED_LABELS: usize = 5;

/// A [`System`], and what else its file said that is written back with it.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) system: System,
    pub(crate) origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// The name of the format, unless the system came from no file.
    pub(crate) format: Option<&'static str>,
    pub(crate) header: drn::Header,
    /// Whether `a|b` is `b|a`.
    pub(crate) has_multi_actions: bool,
    /// Those of an automaton whose letters are vectors of bits.
    pub(crate) variables: Option<Variables>,
    /// Whether a `.tra` file was in Storm's dialect, and an AT&T file had a column of outputs.
    pub(crate) is_storms: bool,
    pub(crate) is_transducer: bool,
    /// The labels that states had when they were read.
    labels: BTreeSet<String>,
}

/// For a system that was built in Rust. [`Coalgebra::convert`] makes any into a [`Dynamic`] one.
impl<S: Into<System>> From<S> for Model {
    fn from(system: S) -> Self {
        Self { system: system.into(), origin: Origin::default() }
    }
}

impl Model {
    pub(crate) fn of_markov((header, system): (drn::Header, drn::System)) -> Result<Self> {
        let system = System::of_drn(system)?;
        let origin = Origin { header, labels: state_labels(&system), ..Origin::default() };
        Ok(Self { system, origin })
    }

    /// The system.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// The system, to change it or to put another in its place, which may have another type.
    pub fn system_mut(&mut self) -> &mut System {
        &mut self.system
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        with_system!(&self.system, |system| system.state_count())
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        with_system!(&self.system, |system| system.edge_count())
    }

    /// The initial states, or those that the initial distribution gives a weight.
    pub fn initial_states(&self) -> &[State] {
        with_system!(&self.system, |system| system.initial_states())
    }

    /// Whether it is an automaton whose states have an output, such as whether they accept.
    pub fn has_language(&self) -> bool {
        matches!(&self.system, System::Dynamic(system) if kit::has_language(system))
    }

    /// The name of a state, or `None` if it is out of range.
    pub fn name(&self, state: State) -> Option<Cow<'_, str>> {
        with_system!(&self.system, |system| system.name(state))
    }

    /// The state of this name.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn state(&self, name: &str) -> Result<State, Error> {
        let state = with_system!(&self.system, |system| system.state(name));
        state.ok_or_else(|| {
            kit::error(ErrorKind::State, format!("there is no state {}", quote(name)))
        })
    }

    /// Makes exactly the states of these names initial.
    ///
    /// # Errors
    ///
    /// If one is unknown.
    pub fn start_from(&mut self, names: &[impl AsRef<str>]) -> Result<(), Error> {
        let states =
            names.iter().map(|name| self.state(name.as_ref())).collect::<Result<Vec<_>>>()?;
        with_system!(&mut self.system, |system| system.set_initial_states(states))
    }

    /// The same system as one of a run-time functor, in linear time.
    ///
    /// # Errors
    ///
    /// If it then passes the limit on the size of a system.
    pub fn to_dynamic(&self) -> Result<Cow<'_, Coalgebra<Dynamic>>, Error> {
        Ok(Cow::Owned(match &self.system {
            System::Dynamic(system) => return Ok(Cow::Borrowed(system)),
            System::Plain(system) => system.convert()?,
            System::Probabilistic(system) => system.convert()?,
            System::Dtmc(system) => drn::to_dynamic(&self.origin.header, system)?,
            System::Ctmc(system) => drn::to_dynamic(&self.origin.header, system)?,
            System::Mdp(system) => drn::to_dynamic(&self.origin.header, system)?,
            System::MarkovAutomaton(system) => drn::to_dynamic(&self.origin.header, system)?,
        }))
    }

    /// A warning if the file had labels that no state has any more, as when the unreachable states
    /// of a Markov model are dropped. Storm refuses a property with such a label.
    pub fn lost_labels(&self) -> Option<Note> {
        if self.origin.labels.is_empty() || !self.system.is_markov() {
            return None;
        }
        let left = state_labels(&self.system);
        let lost: Vec<_> = self.origin.labels.difference(&left).collect();
        let listed: Vec<_> = lost.iter().take(LISTED_LABELS).map(|label| quote(label)).collect();
        let labels = match lost.len() {
            0 => return None,
            1 => format!("the label {}", listed[0]),
            2..=LISTED_LABELS => format!("the labels {}", listed.join(", ")),
            count => format!("{count} labels such as {}", listed.join(", ")),
        };
        Some(Note::warning(format!(
            "only unreachable states have {labels}, which a property can then no longer mention; \
             --keep-unreachable keeps them"
        )))
    }

    pub(crate) fn with(&self, system: impl Into<System>) -> Self {
        Self { system: system.into(), origin: self.origin.clone() }
    }

    /// The same system as a Markov model.
    pub(crate) fn to_markov(&self) -> Result<Cow<'_, Self>> {
        if self.system.is_markov() {
            return Ok(Cow::Borrowed(self));
        }
        Self::of_markov(drn::from_dynamic(&*self.to_dynamic()?)?).map(Cow::Owned)
    }

    /// The same system as a labelled transition system, plain or probabilistic.
    pub(crate) fn to_labelled(&self) -> Result<Cow<'_, Self>> {
        if self.system.is_labelled() {
            return Ok(Cow::Borrowed(self));
        }
        let mut model = self.with(System::of_aut(aut::from_dynamic(&*self.to_dynamic()?)?)?);
        if self.system.is_markov() {
            let mut unnamed = kit::UNLABELLED.to_owned();
            let labels = model.transition_labels().unwrap_or_default();
            while labels.contains(&unnamed) {
                unnamed.push('_');
            }
            model
                .relabel(&mut |label| if label.is_empty() { &unnamed } else { label }.to_owned())?;
        }
        Ok(Cow::Owned(model))
    }

    /// The labels that some transition has, or `None` if transitions have no labels.
    pub(crate) fn transition_labels(&self) -> Option<Vec<String>> {
        let labels = match &self.system {
            System::Plain(system) => kit::transition_labels(system),
            System::Probabilistic(system) => kit::transition_labels(system),
            System::Dynamic(system) => return kit::any_labels(system),
            _ => return None,
        };
        Some(labels.into_iter().map(String::from).collect())
    }

    /// Renames the labels of transitions. The system is left alone if none changes.
    pub(crate) fn relabel(&mut self, rename: &mut dyn FnMut(&str) -> String) -> Result {
        let labels = self.transition_labels().unwrap_or_default();
        if labels.iter().filter(|label| rename(label) != **label).count() == 0 {
            return Ok(());
        }
        match &mut self.system {
            System::Plain(system) => kit::rename_labels(system, rename),
            System::Probabilistic(system) => kit::rename_labels(system, rename),
            System::Dynamic(system) => kit::rename_any_labels(system, rename).map_err(|label| {
                unsupported(format!("the functor has no label {}", quote(&label)))
            })?,
            _ => {}
        }
        Ok(())
    }
}

fn state_labels(system: &System) -> BTreeSet<String> {
    with_markov!(system, |system| kit::state_labels(system), _ => BTreeSet::new())
}
