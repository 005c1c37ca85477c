//! The writer. Symbols that are no numbers get a table beside the file, which `fstcompile` asks for.

use std::collections::BTreeSet;

use copar_core::format::__kit::{Acceptor, NO_WEIGHT, Output};
use copar_syntax::quote;

use super::arc::{Arc, EPSILONS, escape, is_number, weight};
use crate::entry::{Plan, Request};
use crate::failure::{Result, unsupported};
use crate::formats::acceptors::{EPSILON, acceptor, spelled};
use crate::formats::siblings::Siblings;
use crate::model::Model;
use crate::note::Note;
use crate::output::Destination;

const FORMAT: &str = "an AT&T file";

pub(super) fn plan<'a>(model: &'a Model, request: &mut Request<'_>) -> Result<Plan<'a>> {
    let automaton = acceptor(model, FORMAT, true)?;
    let &[start] = &automaton.initial[..] else {
        return Err(unsupported(format!(
            "{FORMAT} has one initial state: choose it with --initial, or join them with `minimize -e language`"
        )));
    };
    check_final_weights(&automaton)?;
    let arcs: Vec<_> =
        automaton.labels.iter().flatten().map(|label| Arc::of_label(label)).collect();
    let texts: BTreeSet<_> =
        arcs.iter().flat_map(|arc| &arc.symbols).filter(|text| *text != EPSILON).collect();
    let are_numbers = texts.iter().all(|text| is_number(text) && *text != "0");
    let symbol = |text: &str| {
        escape(text, are_numbers)
            .ok_or_else(|| unsupported(format!("{FORMAT} cannot hold the symbol {}", quote(text))))
    };
    let has_pairs = model.origin.is_transducer
        || arcs.iter().any(|arc| arc.symbols[0] != arc.symbols[1] || arc.weight.is_some());
    let columns = spelled(&automaton, |label| {
        let Arc { symbols, weight } = Arc::of_label(label);
        let symbols = symbols.iter().take(1 + usize::from(has_pairs)).map(|text| symbol(text));
        symbols
            .chain(weight.map(Ok))
            .map(|column| Ok(format!("\t{}", column?)))
            .collect::<Result<String>>()
    })?;
    let mut table = format!("{}\t0\n", EPSILONS[0]);
    for (number, text) in (1..).zip(texts) {
        table += &format!("{}\t{number}\n", symbol(text)?);
    }
    let mut plan =
        Plan::with_numbers(move |sink| write(&automaton, start, &columns, Output::new(sink)));
    if let Some(path) =
        request.destination.path().filter(|_| !are_numbers && !request.destination.is_stream())
    {
        let path = Siblings::of(path).named(".syms");
        plan.notes
            .push(Note::remark(format!("its symbol table, for fstcompile, is {}", path.display())));
        plan.beside.push((
            Destination::new(Some(&path))?,
            Box::new(move |sink| Ok(sink.write_all(table.as_bytes())?)),
        ));
    }
    Ok(plan)
}

fn check_final_weights(automaton: &Acceptor) -> Result {
    let is_weight = |text: &String| {
        text != "Infinity"
            && weight(text).is_ok_and(|read| read.as_deref().unwrap_or(NO_WEIGHT) == text)
    };
    match automaton
        .weights
        .iter()
        .find(|weights| weights.len() > 1 || !weights.iter().all(is_weight))
    {
        Some(weights) => Err(unsupported(format!(
            "{FORMAT} gives a state one final weight, and cannot hold {}",
            quote(&weights.join(", "))
        ))),
        None => Ok(()),
    }
}

/// The first line is about the initial state, which is how a reader knows it.
fn write(
    automaton: &Acceptor,
    start: u32,
    columns: &[String],
    mut out: Output<&mut dyn std::io::Write>,
) -> Result {
    let others = (0..automaton.accepting.len() as u32).filter(|&state| state != start);
    for state in [start].into_iter().chain(others) {
        for (label, target) in automaton.steps(state) {
            out.number(state).text("\t").number(target).text(&columns[label]).end_line()?;
        }
        match automaton.weights.get(state as usize).and_then(|weights| weights.first()) {
            Some(weight) if weight != NO_WEIGHT => {
                out.number(state).text("\t").text(weight).end_line()?
            }
            _ if automaton.accepting[state as usize] => out.number(state).end_line()?,
            _ if automaton.steps(state).next().is_none() => {
                out.number(state).text("\tInfinity").end_line()?
            }
            _ => {}
        }
    }
    out.finish()
}
