//! Letters that are vectors of bits. A label is a conjunction such as `a1 & !a2`, of all variables.

use std::collections::{BTreeMap, BTreeSet};

use copar_core::format::__kit::{self as kit, Acceptor, AcceptorDraft};
use copar_core::{Coalgebra, Dynamic, ErrorKind};

use crate::failure::Result;
use crate::formats::acceptors::{EPSILON, acceptor};
use crate::model::Model;

/// The most letters that guards may stand for, and the most steps that have them.
const MOST_LETTERS: usize = 1 << 20;
const MOST_STEPS: usize = 100_000_000;

/// Shorter names come first, so that `a2` is before `a10`.
pub(crate) type Variables = BTreeSet<(usize, String)>;

/// What a guard asks of some variables.
pub(super) type Guard = BTreeMap<(usize, String), bool>;

pub(super) fn label(guard: &Guard) -> String {
    let literals =
        guard.iter().map(|((_, name), &is_set)| format!("{}{name}", if is_set { "" } else { "!" }));
    if guard.is_empty() { "\\true".into() } else { literals.collect::<Vec<_>>().join(" & ") }
}

fn guard(label: &str) -> Guard {
    let literals = label.split(" & ").filter(|literal| *literal != "\\true");
    let literal = |text: &str| {
        let name = text.trim_start_matches('!');
        ((name.len(), name.to_owned()), name.len() == text.len())
    };
    literals.map(literal).collect()
}

/// Replaces each guard by all letters over some variables that pass it.
pub(super) fn expand(
    system: Coalgebra<Dynamic>,
    variables: &Variables,
) -> Result<Coalgebra<Dynamic>> {
    let Some(old) = Acceptor::of(&system) else { return Ok(system) };
    let guards = old
        .labels
        .iter()
        .map(|label| label.as_deref().filter(|label| *label != EPSILON).map(guard));
    let guards: Vec<_> = guards.collect();
    let count = |guard: &Option<Guard>| {
        guard.as_ref().map_or(1, |it| 1_usize << (variables.len() - it.len()).min(30))
    };
    if guards.iter().all(|guard| count(guard) == 1) {
        return Ok(system);
    }
    let states = 0..system.state_count() as u32;
    let steps: usize = states
        .clone()
        .flat_map(|state| old.steps(state))
        .map(|(label, _)| count(&guards[label]))
        .sum();
    if steps > MOST_STEPS
        || guards.iter().map(count).sum::<usize>() * variables.len() > 16 * MOST_LETTERS
    {
        let message = format!(
            "over {} variables, the guards stand for more than the limit of {MOST_LETTERS} letters of 16 bits, or of {MOST_STEPS} steps",
            variables.len()
        );
        return Err(kit::error(ErrorKind::Limit, message));
    }
    let mut draft = AcceptorDraft::default();
    let letters = guards.iter().map(|guard| {
        let letter = |bits: usize| {
            let Some(mut letter) = guard.clone() else { return draft.label(EPSILON) };
            let free = variables
                .iter()
                .filter(|&name| guard.iter().all(|guard| !guard.contains_key(name)));
            letter.extend(free.enumerate().map(|(bit, name)| (name.clone(), bits >> bit & 1 == 1)));
            draft.label(&label(&letter))
        };
        (0..count(guard)).map(letter).collect()
    });
    let letters: Vec<Vec<_>> = letters.collect();
    for state in system.states() {
        draft.state(&system.name(state).unwrap_or_default())?;
    }
    for state in states {
        for (label, target) in old.steps(state) {
            letters[label].iter().try_for_each(|&letter| draft.step(state, letter, target))?;
        }
        if old.accepting[state as usize] {
            draft.accept(state, None);
        }
    }
    draft.initial = old.initial;
    draft.finish(&mut str::to_owned)
}

/// Gives two automata over bits the variables of both.
pub(crate) fn share_variables(models: &mut [Model; 2]) -> Result {
    let [Some(first), Some(second)] =
        models.each_ref().map(|model| model.origin.variables.as_ref())
    else {
        return Ok(());
    };
    let all: Variables = first.union(second).cloned().collect();
    for model in models.iter_mut().filter(|model| model.origin.variables.as_ref() != Some(&all)) {
        acceptor(model, "`.mata`", false)?;
        model.system = expand(model.to_dynamic()?.into_owned(), &all)?.into();
        model.origin.variables = Some(all.clone());
    }
    Ok(())
}

/// Whether a label is a letter over exactly these variables.
pub(super) fn is_letter(text: &str, variables: &Variables) -> bool {
    let guard = guard(text);
    guard.keys().eq(variables) && label(&guard) == text
}
