//! The silent label of a file, and hiding as mCRL2 and CADP do it.

use std::collections::BTreeSet;

use copar_core::Error;
use copar_core::format::__kit::Spellings;
use copar_core::format::aut::actions;
use copar_syntax::quote;

use crate::failure::unsupported;
use crate::formats::acceptors::EPSILON;
use crate::model::Model;
use crate::note::Note;

/// The silent labels of mCRL2 and of CADP.
const TAU: &str = "tau";
const INTERNAL: &str = "i";

/// Makes the actions of these names silent in some models, and gives them all one silent label.
///
/// A model's own silent label is `silent`, else `tau` if it occurs, else `i`; that of an automaton with
/// outputs is `ε`, else `tau`. The label that is
/// returned is theirs if they agree, and else `tau`. An action's name ends before the first `(`, blank
/// or `!`. Each part of a multi-action is hidden by itself. The notes are about names that match nothing.
///
/// ```
/// use copar_formats::{Format, Input, ReadOptions, hide};
///
/// let file = "des (0,2,2)\n(0,\"log(1)|send\",1)\n(1,\"log(2)\",0)\n";
/// let (mut model, _) = Input::from_reader(file.as_bytes(), "example", &ReadOptions::new())?.read()?;
/// assert_eq!(hide(&mut [&mut model], &["log"], None)?.0, "tau");
///
/// let mut hidden = Vec::new();
/// model.write(Format::named("aut").unwrap(), &mut hidden)?;
/// assert_eq!(hidden, b"des (0,2,2)\n(0,\"send\",1)\n(1,\"tau\",0)\n");
/// # Ok::<(), copar_core::Error>(())
/// ```
///
/// # Errors
///
/// If something is to be hidden in a system whose steps have no labels.
pub fn hide(
    models: &mut [&mut Model],
    names: &[impl AsRef<str>],
    silent: Option<&str>,
) -> Result<(String, Vec<Note>), Error> {
    let names: BTreeSet<_> = names.iter().map(|name| name.as_ref().trim()).collect();
    let mut labels = Vec::new();
    for model in &*models {
        let own = model.transition_labels();
        if own.is_none() && !names.is_empty() {
            let kind = model.system.describe();
            return Err(unsupported(format!(
                "the steps of {kind} have no labels that could be hidden"
            )));
        }
        labels.push(own.unwrap_or_default());
    }
    let own = models.iter().zip(&labels).map(|(model, labels)| {
        // To an automaton, `i` is a letter.
        let usual = if model.has_language() { [EPSILON, TAU] } else { [TAU, INTERNAL] };
        silent.or_else(|| usual.into_iter().find(|it| labels.iter().any(|label| label == it)))
    });
    let own: Vec<_> = own.collect();
    let mut common = match own.iter().flatten().next() {
        Some(first) if own.iter().flatten().all(|other| other == first) => first.to_string(),
        _ if models.iter().all(|model| model.has_language()) => EPSILON.to_owned(),
        _ => TAU.to_owned(),
    };
    let mut notes = unmatched(&names, silent, labels.iter().flatten());
    for ((model, own), labels) in models.iter_mut().zip(own).zip(&labels) {
        let (has_parts, mut spellings) = (model.origin.has_multi_actions, Spellings::default());
        let mut shown = |label: &str| {
            let mut parts = if has_parts { actions(label) } else { vec![label] };
            parts.retain(|part| !names.contains(name_of(part)) && !names.contains(part));
            let is_silent = parts.is_empty() || Some(label) == own;
            let rest = parts.join("|");
            (!is_silent).then(|| if has_parts { spellings.first(&rest).to_owned() } else { rest })
        };
        let outcome = model.relabel(&mut |label| shown(label).unwrap_or_else(|| common.clone()));
        // A functor that lists its labels may have no place for the silent one.
        if let (Err(_), None, Some(first)) =
            (&outcome, silent, labels.iter().find(|it| shown(it).is_none()))
        {
            notes.push(Note::remark(format!(
                "the functor has no label `{common}`, so {} is the silent one",
                quote(first)
            )));
            common.clone_from(first);
            model.relabel(&mut |label| shown(label).unwrap_or_else(|| common.clone()))?;
        } else {
            outcome?;
        }
    }
    Ok((common, notes))
}

fn name_of(action: &str) -> &str {
    action.trim_start().split(['(', ' ', '\t', '!']).next().unwrap_or_default()
}

fn unmatched<'a>(
    names: &BTreeSet<&str>,
    silent: Option<&str>,
    labels: impl Iterator<Item = &'a String>,
) -> Vec<Note> {
    let labels: BTreeSet<_> = labels.map(String::as_str).collect();
    let parts: BTreeSet<_> = labels.iter().flat_map(|label| actions(label)).collect();
    let known: BTreeSet<_> = parts.iter().map(|part| name_of(part)).collect();
    let is_known = |name: &str| [&known, &parts, &labels].iter().any(|all| all.contains(name));
    let hidden = names.iter().filter(|name| !is_known(name)).map(|name| ("--hide", *name, &known));
    let silent = silent.filter(|label| names.is_empty() && !labels.contains(label));
    let notes = hidden.chain(silent.map(|label| ("--silent", label, &labels))).map(
        |(flag, name, known)| {
            let distance = |other: &&&str| {
                strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase())
            };
            let nearest = known
                .iter()
                .filter(|other| other.len() <= 2 * name.len() + 16)
                .min_by_key(distance);
            let hint = nearest.map(|nearest| format!("; the nearest is {}", quote(nearest)));
            Note::warning(format!(
                "{flag} {} matches no label{}",
                quote(name),
                hint.unwrap_or_default()
            ))
        },
    );
    notes.collect()
}
