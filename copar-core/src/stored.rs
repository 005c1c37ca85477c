//! serde. What a release has written must stay readable, so each form has a version.

use std::borrow::Cow;
use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::error::quote;
use crate::format::drn::Observation;
use crate::functor::agree;
use crate::refine::Effort;
use crate::system::{Frame, NameList, next_state};
use crate::weight::Decimals;
use crate::{Coalgebra, Error, ErrorKind, Functor, Partition, Rational, State};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Coalgebra", deny_unknown_fields)]
struct System<'a, Values> {
    version: u32,
    functor: String,
    /// `None` if states go by number.
    names: Option<Vec<Cow<'a, str>>>,
    initial: Vec<State>,
    /// One for each initial state, if those are a distribution.
    probabilities: Option<Vec<Rational>>,
    values: Values,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Partition", deny_unknown_fields)]
struct Classes<'a> {
    version: u32,
    classes: Cow<'a, [u32]>,
}

/// The values of a system, made one at a time.
struct Values<'a, F: Functor>(&'a Coalgebra<F>);

fn check_version(version: u32) -> Result<(), Error> {
    let message =
        || format!("this copar reads version {VERSION} of its serialized forms, not {version}");
    (version == VERSION).then_some(()).ok_or_else(|| Error::new(ErrorKind::Unsupported, message()))
}

impl<F: Functor<Value<State>: Serialize>> Serialize for Values<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.values())
    }
}

/// As its functor, its names, where it starts, and the [value](Coalgebra::value) of each state.
impl<F: Functor<Value<State>: Serialize>> Serialize for Coalgebra<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Frame { names, initial, states, .. } = &self.frame;
        let names = names
            .list()
            .map(|list| (0..*states as u32).map(|state| list.get(state).into()).collect());
        let (initial, probabilities) =
            (initial.states().to_vec(), initial.weights().map(<[_]>::to_vec));
        let (functor, values) = (self.functor(), Values(self));
        System { version: VERSION, functor, names, initial, probabilities, values }
            .serialize(serializer)
    }
}

/// It refuses all that a [`Builder`](crate::Builder) does, and a system of another functor.
impl<'de, F: Functor<Value<State>: Deserialize<'de>>> Deserialize<'de> for Coalgebra<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        build(System::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

fn build<F: Functor>(stored: System<'_, Vec<F::Value<State>>>) -> Result<Coalgebra<F>, Error> {
    let System { version, functor, names, initial, probabilities, values } = stored;
    check_version(version)?;
    let expr = copar_syntax::parse(&functor)
        .map_err(|error| Error::new(ErrorKind::Syntax, error.to_string()))?;
    // Keys in another order would give the places of an array another meaning.
    if F::DECLARED && agree(&F::expr(), &expr)? != expr {
        return Err(Error::new(
            ErrorKind::Functor,
            "the functor has its elements or symbols in another order",
        ));
    }
    let (states, mut column) = (values.len(), F::column_for(&expr)?);
    next_state(states.saturating_sub(1))?;
    let mut frame = Frame { expr: Some(Arc::new(expr)), ..Frame::new(states) };
    if let Some(names) = names {
        frame.names = name_list(&names, states)?.into();
    }
    for (state, value) in (0..).zip(values) {
        F::push(&mut column, value, &mut |target| target.below(states))
            .map_err(|error| error.in_state(&frame.names.get(state)))?;
    }
    let mut system = Coalgebra::assemble(column, frame)?;
    match probabilities {
        None => system.set_initial_states(initial)?,
        Some(weights) if weights.len() == initial.len() => {
            system.set_initial_distribution(initial.into_iter().zip(weights))?;
        }
        Some(_) => {
            return Err(Error::invalid_value("expected one probability for each initial state"));
        }
    }
    Ok(system)
}

fn name_list(names: &[Cow<'_, str>], states: usize) -> Result<NameList, Error> {
    let mut list = NameList::default();
    let fault = match (0..).zip(names).find(|&(number, name)| list.intern(name) != number) {
        Some((_, name)) => format!("two states have the name {}", quote(name)),
        None if names.len() != states => {
            format!("there are {} names for {states} states", names.len())
        }
        None => return Ok(list),
    };
    Err(Error::new(ErrorKind::State, fault))
}

/// As the class of each state.
impl Serialize for Partition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Classes { version: VERSION, classes: self.map.classes[..].into() }.serialize(serializer)
    }
}

/// It then belongs to no system, so [`quotient_by`](Coalgebra::quotient_by) checks it first.
impl<'de> Deserialize<'de> for Partition {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Classes { version, classes } = Classes::deserialize(deserializer)?;
        check_version(version)
            .and(next_state(classes.len().saturating_sub(1)))
            .map_err(D::Error::custom)?;
        let mut count = 0;
        for (state, &class) in classes.iter().enumerate() {
            if class > count {
                let cause = "classes are numbered from 0 in the order of their first states";
                return Err(D::Error::custom(format!(
                    "state {state} has the class {class}, but {cause}"
                )));
            }
            count += u32::from(class == count);
        }
        Ok(Self::new(classes.into_owned(), Self::OF_NO_SYSTEM, Effort::default()))
    }
}

/// As text, such as `"-1/3"`.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A decimal is what it says.
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(&String::deserialize(deserializer)?, Decimals::LITERAL)
            .map_err(D::Error::custom)
    }
}

/// As its labels and its rewards.
impl Serialize for Observation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (Vec::from_iter(self.labels()), Vec::from_iter(self.rewards())).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Observation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (labels, rewards) =
            <(Vec<Box<str>>, Vec<(String, Rational)>)>::deserialize(deserializer)?;
        let rewards = std::collections::BTreeMap::from_iter(rewards).into_iter();
        Ok(Self::new(labels, rewards.map(|(model, reward)| (model.into(), reward)).collect()))
    }
}
