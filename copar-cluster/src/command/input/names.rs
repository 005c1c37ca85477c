//! Finds the states that names stand for. Each name is listed with one process, chosen by its hash.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use crate::Result;
use crate::net::Net;

/// Names end to end, and where each ends.
type List = (String, Vec<usize>);

pub(super) struct Found {
    /// The names here that an earlier process defines.
    pub(super) repeated: Vec<String>,
    /// The state of each name that was asked for.
    pub(super) states: Vec<Option<u64>>,
}

fn push((text, ends): &mut List, name: &str) {
    text.push_str(name);
    ends.push(text.len());
}

fn names((text, ends): &List) -> impl Iterator<Item = &str> {
    [0].iter().chain(ends).zip(ends).map(|(&start, &end)| &text[start..end])
}

/// The names that are `defined` here are those of the states from `first` on.
pub(super) fn find<'a>(
    net: &mut Net,
    defined: impl Iterator<Item = &'a str>,
    first: u64,
    asked: impl Iterator<Item = &'a str> + Clone,
) -> Result<Found> {
    let (mut out, processes) = (net.each::<(List, Vec<u64>, List)>(), net.processes() as u64);
    let keeper =
        |name: &str| ((FixedState::with_seed(0).hash_one(name) >> 32) % processes) as usize;
    for (state, name) in (first..).zip(defined) {
        let (defined, states, _) = &mut out[keeper(name)];
        push(defined, name);
        states.push(state);
    }
    asked.clone().for_each(|name| push(&mut out[keeper(name)].2, name));
    let (arrived, mut states) = (net.exchange(out)?, HashMap::default());
    states.reserve(arrived.iter().map(|it| it.1.len()).sum());
    let repeated = Vec::from_iter(arrived.iter().map(|(defined, numbers, _)| {
        let repeated = names(defined)
            .zip(numbers)
            .filter(|&(name, state)| states.insert(name, *state).is_some());
        Vec::from_iter(repeated.map(|(name, _)| name.to_owned()))
    }));
    let answers =
        arrived.iter().map(|it| Vec::from_iter(names(&it.2).map(|name| states.get(name).copied())));
    let (repeated, answers): (Vec<_>, Vec<_>) =
        net.exchange(repeated.into_iter().zip(answers))?.into_iter().unzip();
    let mut answers = Vec::from_iter(answers.into_iter().map(Vec::into_iter));
    Ok(Found {
        repeated: repeated.concat(),
        states: asked.map(|name| answers[keeper(name)].next().flatten()).collect(),
    })
}
